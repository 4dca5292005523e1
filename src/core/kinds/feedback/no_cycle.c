/*
 * Lazy generation of cycle constraints in a digraph. Propagation searches ahead of and behind each new
 * element, and drops what would close a cycle. For rules, the present elements are contracted, and the
 * chordless cycles of what is left are forbidden, if they can be listed in time.
 */
#include "core/kinds/feedback/feedback.h"

enum {
    MOST_SEARCHED_FROM = 8 /* a larger batch of new elements is judged as a whole */
};

typedef struct NoCycle {
    Propagator propagator;
    Flood ahead, behind;
    Marks is_near; /* by element */
    int *number;   /* by element: its vertex in the contracted graph */
} NoCycle;

int find_way_back(Flood *ahead, const Search *search, int element, Through through)
{
    Edge ends = element_ends(ahead, element);

    flood_from(ahead, search, (Span){&ends.target, 1}, through);
    if (ahead->on_edges)
        return is_flooded(ahead, ends.source) ? ends.source : -1;
    for (int i = 1; i < ahead->count; i++, host_tick(search->host, 4))
        if (graph_edges_from(ahead->graph, ahead->reached[i], element).count)
            return ahead->reached[i];
    return -1;
}

static bool drop_closers(NoCycle *self, Search *search, int element)
{
    const Flood *ahead = &self->ahead, *behind = &self->behind;
    int tail = element_ends(ahead, element).source;

    if (find_way_back(&self->ahead, search, element, THROUGH_PRESENT) >= 0)
        return false;
    flood_from(&self->behind, search, (Span){&tail, 1}, THROUGH_PRESENT);
    marks_clear(&self->is_near);
    for (int i = 0; i < behind->count; i++)
        for_each_hop (hop, behind->graph, AGAINST, behind->reached[i])
            set_mark(&self->is_near, flood_element(behind, hop));
    for (int i = 0; i < ahead->count; i++)
        for_each_hop (hop, ahead->graph, ALONG, ahead->reached[i])
            if (is_marked(&self->is_near, flood_element(ahead, hop)) &&
                is_open(search, flood_element(ahead, hop)))
                search_decide(search, flood_element(ahead, hop), false);
    return true;
}

static bool propagate(Propagator *propagator, Search *search, SearchMark since)
{
    NoCycle *self = (NoCycle *)propagator;

    if (search->present_count - since.present_count > MOST_SEARCHED_FROM)
        return !has_cycle(&self->ahead, search, THROUGH_PRESENT, NULL);
    for (int i = since.present_count; i < search->present_count; i++)
        if (!drop_closers(self, search, search->present[i]))
            return false;
    return true;
}

static bool may_block(Propagator *propagator, Search *search, int element)
{
    return find_way_back(&((NoCycle *)propagator)->ahead, search, element, THROUGH_OPEN_TOO) >= 0;
}

/* Links an open element to those that follow it, with only present ones between. */
static void link_onward(NoCycle *self, Search *search, int element, Groups next[2])
{
    Flood *ahead = &self->ahead;
    int head = element_ends(ahead, element).target;

    flood_from(ahead, search, (Span){&head, 1}, THROUGH_PRESENT);
    marks_clear(&self->is_near);
    for (int i = 0; i < ahead->count; i++) {
        for_each_hop (hop, ahead->graph, ALONG, ahead->reached[i]) {
            int other = flood_element(ahead, hop);

            if (is_open(search, other) && ahead->component[hop.end] == ahead->component[head] &&
                mark_new(&self->is_near, other)) {
                groups_add(search->host, &next[ALONG], self->number[element], self->number[other]);
                groups_add(search->host, &next[AGAINST], self->number[other], self->number[element]);
            }
        }
    }
}

static bool describe(Propagator *propagator, Search *search, Rules *rules)
{
    NoCycle *self = (NoCycle *)propagator;
    Host *host = search->host;
    MemoryMark mark = host_mark(host);
    const int *cyclic = cyclic_components(&self->ahead, search, THROUGH_OPEN_TOO, NULL);
    Groups next[2] = {0};
    Ints elements = {0};
    int linked = 0;

    for (int i = 0; cyclic && i < search->open_count; i++) {
        self->number[search->order[i]] = elements.count;
        if (is_on_some_cycle(&self->ahead, cyclic, search->order[i]))
            PUSH(host, elements, search->order[i]);
    }
    for (Way way = ALONG; way <= AGAINST; way++)
        groups_reset(host, &next[way], elements.count);
    self->ahead.component = cyclic;
    while (linked < elements.count && !search_is_late(search))
        link_onward(self, search, elements.at[linked++], next);
    self->ahead.component = NULL;
    for (Way way = ALONG; way <= AGAINST; way++)
        groups_seal(host, &next[way]);

    bool is_described =
        linked == elements.count && forbid_chordless_cycles(search, rules, span_of(&elements), next);

    host_release_since(host, mark);
    return is_described;
}

static int64_t count_open_hops(const Flood *flood, const Search *search, Way way, int vertex)
{
    int count = 0;

    for_each_hop (hop, flood->graph, way, vertex)
        count += !is_absent(search, flood_element(flood, hop));
    host_tick(search->host, 2 + hop_count(flood->graph, way, vertex));
    return count;
}

/* The open elements on cycles; first the one with the most ways in and out. */
static void advise(Propagator *propagator, Search *search, Advice *advice)
{
    const Flood *flood = &((NoCycle *)propagator)->ahead;
    int *cyclic = cyclic_components(flood, search, THROUGH_OPEN_TOO, NULL);
    int64_t most = 0;

    for (int i = 0; cyclic && i < search->open_count; i++) {
        int element = search->order[i];

        if (!is_on_some_cycle(flood, cyclic, element))
            continue;

        int64_t ways = count_open_hops(flood, search, AGAINST, element_ends(flood, element).source) *
                       count_open_hops(flood, search, ALONG, element_ends(flood, element).target);

        PUSH(search->host, advice->elements, element);
        if (ways > most) {
            most = ways;
            LAST(advice->elements) = advice->elements.at[0];
            advice->elements.at[0] = element;
        }
    }
    host_release(search->host, cyclic);
}

Propagator *no_cycle_propagator_new(Host *host, const Term *term)
{
    NoCycle *self = NEW(host, NoCycle);
    int count = term->kind->elements == ELEMENTS_EDGES ? term->given->edge_count : term->given->vertex_count;

    *self = (NoCycle){{propagate, describe, advise, may_block},
                      flood_new(host, term, ALONG),
                      flood_new(host, term, AGAINST),
                      marks_new(host, count),
                      NEW_ARRAY(host, int, count)};
    return &self->propagator;
}
