/*
 * Lists the closed sets of a closure system by backtracking: each vertex that is made present brings its
 * hull. Absent vertices prune too, since they rule out the vertices behind them on geodesics from the set.
 * Once few vertices are open, the rest is written as implications (Horn rules). The breadth-first searches
 * are kept in a direct-mapped cache.
 */
#include "core/kinds/convex/convex.h"

#include "core/base/sort.h"

enum {
    KEPT_BYTES = 16 << 20
};

void convex_search_from(Convex *self, Search *search, int source)
{
    size_t size = (size_t)self->graph->vertex_count;
    int slot = source % self->kept_count;
    KeptSearch *kept = &self->kept[slot];

    self->order = self->kept_columns + 2 * size * (size_t)slot;
    self->distance = self->order + size;
    if (kept->reached == 0)
        memset(self->distance, -1, size * sizeof(int));
    if (kept->reached == 0 || kept->source != source) {
        for (int i = 0; i < kept->reached; i++)
            self->distance[self->order[i]] = -1;
        *kept = (KeptSearch){source,
                             graph_search_within(search->host, self->graph, source,
                                                 search->family->max_size - 1, self->distance, self->order)};
    }
    self->reached = kept->reached;
    assert(self->reached > 0 && self->order[0] == source);
}

static bool drop_too_far(const Convex *self, Search *search)
{
    if (self->distance[self->order[self->reached - 1]] < search->family->max_size - 1)
        return true;
    for (int i = 0; i < search->present_count; i++)
        if (convex_is_too_far(self, search->present[i]))
            return false;
    if (self->is_connected && self->reached < search->open_count)
        search_keep_only(search, (Span){self->order, self->reached});
    for (int i = search->open_count - 1; i >= 0; i--, host_tick(search->host, 1))
        if (convex_is_too_far(self, search->order[i]))
            search_decide(search, search->order[i], false);
    return true;
}

bool convex_cast_shadow(Convex *self, Search *search, int source, bool all)
{
    convex_search_from(self, search, source);
    if (!drop_too_far(self, search))
        return false;
    marks_clear(&self->marks);
    set_mark(&self->marks, source);
    for (int i = 1; i < self->reached; i++) {
        int vertex = self->order[i], nearer = 0, lit = 0;

        if (is_absent(search, vertex))
            continue;
        for_each_neighbor (neighbor, self->graph, vertex) {
            nearer += convex_is_nearer(self, neighbor, vertex);
            lit += convex_is_nearer(self, neighbor, vertex) && is_marked(&self->marks, neighbor);
        }
        host_tick(search->host, 2 + 2 * (int64_t)graph_degree(self->graph, vertex));
        if (all ? lit == nearer : lit > 0)
            set_mark(&self->marks, vertex);
        else if (!search_decide(search, vertex, false))
            return false;
    }
    return true;
}

static bool propagate(Propagator *propagator, Search *search, SearchMark since)
{
    Convex *self = (Convex *)propagator;

    if (search->present_count > since.present_count && !self->close(self, search, since.present_count))
        return false;
    return search->present_count == 0 || search->open_count == 0 ||
           convex_cast_shadow(self, search, search->present[search->present_count - 1], true);
}

/* What each open vertex brings along, as bits over the open vertices. */
typedef struct Hulls {
    int count, words, *open, *place;
    Mask *of;
    bool *is_possible;
} Hulls;

static Mask *hull_of(const Hulls *hulls, int place)
{
    return hulls->of + (size_t)place * (size_t)hulls->words;
}

/* Adds the rule "these bring the rest of their hull", less what each of the two brings alone. */
static void describe_hull(Convex *self, Search *search, Hulls *hulls, int a, int b, Rules *rules)
{
    SearchMark mark = search_mark(search);
    int premise[2] = {hulls->open[a], hulls->open[b]}, count = 0;

    assert(is_open(search, premise[0]) && is_open(search, premise[1]));
    search_decide(search, premise[0], true);
    search_decide(search, premise[1], true);

    int first_brought = search->present_count;
    bool is_possible = self->close(self, search, mark.present_count);

    for (int i = first_brought; is_possible && i < search->present_count; i++) {
        int place = hulls->place[search->present[i]];

        if (!bitset_has(hull_of(hulls, a), place) && !bitset_has(hull_of(hulls, b), place))
            self->scratch[count++] = search->present[i];
        if (a == b)
            bitset_add(hull_of(hulls, a), place);
    }
    search_undo(search, mark);
    if (a == b)
        hulls->is_possible[a] = is_possible;
    sort_by_key(search->host, self->scratch, count, NULL);
    search_add_rule(search, rules, (Span){premise, a == b ? 1 : 2}, (Span){self->scratch, count},
                    is_possible ? quota_between(count, count) : quota_between(1, 0));
}

static bool needs_rule(const Convex *self, const Hulls *hulls, int a, int b)
{
    return hulls->is_possible[a] && hulls->is_possible[b] && !bitset_has(hull_of(hulls, a), b) &&
           !bitset_has(hull_of(hulls, b), a) &&
           graph_find_edge(self->graph, hulls->open[a], hulls->open[b]) < 0;
}

/* Convexity is a matter of pairs, so the hulls of single vertices and of pairs say it all (paper, 5.1). */
static bool describe(Propagator *propagator, Search *search, Rules *rules)
{
    Convex *self = (Convex *)propagator;
    Host *host = search->host;
    int count = search->open_count, words = bitset_words(count);

    if ((double)count * count * 20 > (double)(search->deadline - host_ticks(host)))
        return false;

    MemoryMark mark = host_mark(host);
    Hulls hulls = {count,
                   words,
                   NEW_ARRAY(host, int, count),
                   NEW_ARRAY(host, int, self->graph->vertex_count),
                   NEW_ZEROED(host, Mask, (size_t)count * (size_t)words),
                   NEW_ARRAY(host, bool, count)};

    memcpy(hulls.open, search->order, (size_t)count * sizeof(int));
    sort_by_key(host, hulls.open, count, NULL);
    for (int a = 0; a < count; a++)
        hulls.place[hulls.open[a]] = a;
    for (int a = 0; a < count && !search_is_late(search); a++)
        describe_hull(self, search, &hulls, a, a, rules);
    for (int a = 0; a < count; a++)
        for (int b = a + 1; b < count && !search_is_late(search); b++)
            if (needs_rule(self, &hulls, a, b))
                describe_hull(self, search, &hulls, a, b, rules);
    host_release_since(host, mark);
    return !search_is_late(search);
}

/* A root, then the open neighbors of the set, the best-connected first. */
static void advise(Propagator *propagator, Search *search, Advice *advice)
{
    Convex *self = (Convex *)propagator;
    Ints *front = &advice->elements;
    int best = -1, best_score = 0;

    marks_clear(&self->marks);
    for (int i = 0; i < search->present_count; i++) {
        for_each_neighbor (neighbor, self->graph, search->present[i]) {
            if (!is_open(search, neighbor))
                continue;
            if (mark_new(&self->marks, neighbor)) {
                self->scratch[neighbor] = graph_degree(self->graph, neighbor);
                PUSH(search->host, *front, neighbor);
            }
            if (++self->scratch[neighbor] > best_score)
                best_score = self->scratch[best = neighbor];
        }
        host_tick(search->host, 2 + 3 * (int64_t)graph_degree(self->graph, search->present[i]));
    }
    advice->present_first |= best < 0;
    if (best < 0)
        PUSH(search->host, *front, search_next_open(search, self->roots, &self->cursor));
    for (int i = 1; i < front->count && front->at[0] != best; i++) {
        if (front->at[i] == best) {
            front->at[i] = front->at[0];
            front->at[0] = best;
        }
    }
}

Convex *convex_new(Host *host, const Graph *graph, bool (*close)(Convex *self, Search *search, int first_new))
{
    Convex *self = NEW(host, Convex);
    int size = graph->vertex_count;
    size_t room = MIN(KEPT_BYTES, host->memory_limit / 16) / (2 * sizeof(int) * ((size_t)size + 1));
    int kept_count = (int)MAX(MIN(room, (size_t)size), 1);

    *self = (Convex){
        .propagator = {propagate, describe, advise, .leads = true},
        .graph = graph,
        .close = close,
        .kept = NEW_ZEROED(host, KeptSearch, kept_count),
        .kept_count = kept_count,
        .kept_columns = NEW_ARRAY(host, int, 2 * (size_t)size * (size_t)kept_count),
        .component = graph_components(host, graph),
        .is_connected = true,
        .marks = marks_new(host, size),
        .other_marks = marks_new(host, size),
        .queue = NEW_ARRAY(host, int, size),
        .scratch = NEW_ARRAY(host, int, size),
        .roots = graph_hubs_first(host, graph),
    };
    for (int vertex = 0; vertex < size; vertex++)
        self->is_connected &= self->component[vertex] == 0;
    return self;
}
