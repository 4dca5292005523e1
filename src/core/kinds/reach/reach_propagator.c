/*
 * Reachability from a root, by the factoring algorithm: the search branches on the way from what the present
 * elements reach to what must still be reached. Strong connectivity is that twice, along the arcs and against
 * them. The rest is rules once each target is one step away, or once what is not reached has no cycle, since
 * it is then enough that each vertex has a way in.
 */
#include "core/kinds/reach/reach.h"
#include "core/search/flood.h"

typedef struct Reacher {
    Propagator propagator;
    Flood floods[2]; /* by Way */
    Way last_way;
    Span terminals;
    bool is_for_all, on_edges;
    Marks is_listed; /* by element */
    Ints list;
} Reacher;

/* Empty while there is none. */
static Span find_root(const Reacher *self, const Search *search)
{
    static const int first_vertex = 0;

    if (self->terminals.count > 0)
        return (Span){self->terminals.at, 1};
    return self->on_edges ? (Span){&first_vertex, self->floods[ALONG].graph->vertex_count > 0}
                          : (Span){search->present, search->present_count > 0};
}

/* A vertex that must be reached and is not, or -1. */
static int find_missed(const Reacher *self, const Search *search, const Flood *flood)
{
    Span targets = self->is_for_all ? (Span){search->present, search->present_count} : self->terminals;

    if (self->is_for_all && self->on_edges)
        targets = (Span){NULL, flood->graph->vertex_count};
    for (int i = 0; i < targets.count; i++, host_tick(search->host, 1))
        if (!is_flooded(flood, targets.at ? targets.at[i] : i))
            return targets.at ? targets.at[i] : i;
    return -1;
}

static bool propagate(Propagator *propagator, Search *search, SearchMark since)
{
    Reacher *self = (Reacher *)propagator;

    (void)since;
    for (int i = 0; i < self->terminals.count && !self->on_edges; i++)
        if (!search_decide(search, self->terminals.at[i], true))
            return false;
    for (Way way = ALONG; way <= self->last_way && find_root(self, search).count; way++) {
        Flood *flood = &self->floods[way];

        flood_from(flood, search, find_root(self, search), THROUGH_OPEN_TOO);
        if (find_missed(self, search, flood) >= 0)
            return false;
        if (self->is_for_all && !self->on_edges)
            search_keep_only(search, (Span){flood->reached, flood->count});
    }
    return true;
}

/* Lists the open elements by which the flood could enter a vertex. */
static void list_ways_in(Reacher *self, const Search *search, const Flood *flood, int vertex)
{
    for_each_hop (hop, flood->graph, !flood->way, vertex)
        if (!is_absent(search, flood_element(flood, hop)) &&
            mark_new(&self->is_listed, flood_element(flood, hop)))
            PUSH(search->host, self->list, flood_element(flood, hop));
    host_tick(search->host, 2 + hop_count(flood->graph, !flood->way, vertex));
}

static void clear_list(Reacher *self)
{
    self->list.count = 0;
    marks_clear(&self->is_listed);
}

static bool has_reached_neighbor(const Flood *flood, int vertex)
{
    for_each_hop (hop, flood->graph, !flood->way, vertex)
        if (is_flooded(flood, hop.end))
            return true;
    return false;
}

/* A vertex next to the reached ones is as good as reached. */
static bool describe_for_all(Reacher *self, Search *search, Rules *rules, Flood *flood)
{
    for (int i = 0, count = flood->count; i < count && !self->on_edges; i++)
        for_each_hop (hop, flood->graph, flood->way, flood->reached[i])
            if (is_open(search, hop.end))
                set_mark(&flood->is_reached, hop.end);

    bool is_acyclic = !has_cycle(flood, search, THROUGH_OPEN_TOO, &flood->is_reached);

    for (int vertex = 0; is_acyclic && vertex < flood->graph->vertex_count; vertex++) {
        if (is_flooded(flood, vertex) || (!self->on_edges && is_absent(search, vertex)))
            continue;
        clear_list(self);
        list_ways_in(self, search, flood, vertex);
        search_add_rule(search, rules, (Span){&vertex, !self->on_edges}, span_of(&self->list),
                        quota_between(1, UNBOUNDED));
    }
    return is_acyclic;
}

/* False unless each way toward the target starts at a reached vertex. */
static bool describe_last_step(Reacher *self, Search *search, Rules *rules, int target)
{
    const Flood *ahead = &self->floods[ALONG];
    Flood *behind = &self->floods[AGAINST];
    int kept = 0;

    flood_from(behind, search, (Span){&target, 1}, THROUGH_PRESENT);
    clear_list(self);
    for (int i = 0; i < behind->count; i++)
        list_ways_in(self, search, ahead, behind->reached[i]);
    for (int i = 0; i < self->list.count; i++) {
        int element = self->list.at[i],
            tail = self->on_edges ? graph_oriented(ahead->graph, element).source : element;

        if (is_flooded(behind, tail))
            continue;
        if (self->on_edges ? !is_flooded(ahead, tail) : !has_reached_neighbor(ahead, element))
            return false;
        self->list.at[kept++] = element;
    }
    search_add_rule(search, rules, (Span){0}, (Span){self->list.at, kept}, quota_between(1, UNBOUNDED));
    return true;
}

static bool describe(Propagator *propagator, Search *search, Rules *rules)
{
    Reacher *self = (Reacher *)propagator;
    Span root = find_root(self, search);

    if (root.count == 0) {
        bool is_acyclic = !has_cycle(&self->floods[ALONG], search, THROUGH_OPEN_TOO, NULL);

        search_add_rule(search, rules, (Span){0}, (Span){search->order, search->open_count},
                        quota_between(0, 1));
        return is_acyclic;
    }
    for (Way way = ALONG; way <= self->last_way; way++) {
        Flood *flood = &self->floods[way];

        flood_from(flood, search, root, THROUGH_PRESENT);
        if (self->is_for_all && !describe_for_all(self, search, rules, flood))
            return false;
        for (int i = 1; i < self->terminals.count; i++)
            if (!is_flooded(flood, self->terminals.at[i]) &&
                !describe_last_step(self, search, rules, self->terminals.at[i]))
                return false;
    }
    return true;
}

static void advise_way_to(Search *search, const Flood *flood, int target, Ints *way)
{
    for (int vertex = target; flood->came_by[vertex] >= 0; vertex = flood->came_from[vertex])
        if (is_open(search, flood->came_by[vertex]))
            PUSH(search->host, *way, flood->came_by[vertex]);
    ints_reverse_from(way, 0);
}

/* The open elements of a shortest way to a target; or of a tree of such ways, if all may be reached. */
static void advise(Propagator *propagator, Search *search, Advice *advice)
{
    Reacher *self = (Reacher *)propagator;
    Span root = find_root(self, search);

    if (root.count == 0)
        APPEND(search->host, advice->elements, search->order, search->open_count);
    for (Way way = ALONG; way <= self->last_way && root.count && advice->elements.count == 0; way++) {
        Flood *flood = &self->floods[way];

        flood_from(flood, search, root, THROUGH_PRESENT);

        int missed = find_missed(self, search, flood), reached = flood->count;

        flood_on(flood, search, THROUGH_OPEN_TOO, 0);
        advice->present_first = true;
        if (missed >= 0 && !self->is_for_all)
            advise_way_to(search, flood, missed, &advice->elements);
        for (int i = reached; i < flood->count && self->is_for_all; i++)
            if (is_open(search, flood->came_by[flood->reached[i]]))
                PUSH(search->host, advice->elements, flood->came_by[flood->reached[i]]);
        if (advice->elements.count > 0)
            advice->following = FOLLOW_ALL;
    }
}

Propagator *reach_propagator_new(Host *host, const Term *term)
{
    Reacher *self = NEW(host, Reacher);
    bool on_edges = term->kind->elements == ELEMENTS_EDGES;

    *self = (Reacher){{propagate, describe, advise, .leads = true},
                      {flood_new(host, term, ALONG), flood_new(host, term, AGAINST)},
                      term->terminals.count ? ALONG : AGAINST,
                      term->terminals,
                      must_reach_all(term),
                      on_edges,
                      marks_new(host, on_edges ? term->given->edge_count : term->given->vertex_count)};
    RESERVE(host, self->list, 1);
    return &self->propagator;
}
