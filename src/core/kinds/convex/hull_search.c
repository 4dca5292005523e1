/*
 * DPLL with component caching (circuit/splitter.h) for geodesically convex sets, with a hull operator in
 * place of unit propagation, and failed-literal probing of every open vertex.
 *
 * A present vertex *pulls* the arcs that lead toward it on shortest paths, and a set is convex if no pulled
 * arc leaves it. So a component's key is two bitsets, where rules would take the square of the vertices: the
 * open vertices, and those of their arcs whose head must be present if their tail is.
 */
#include "core/methods/registry.h"

#include "core/base/union_find.h"
#include "core/circuit/splitter.h"
#include "core/decompose/decomposition.h"
#include "core/kinds/registry.h"
#include "core/methods/count/cached_search.h"

#define MOST_BITS 1e8 /* vertices times arcs */

typedef enum Status {
    ABSENT,
    PRESENT,
    UNPROBED,
    ON_TRAIL,
    PROBED,
} Status;

/*
 * The convex hull of a vertex and the present set, as two sets of arcs: those that it pulls, and its *rim*,
 * which leads from it to vertices that it does not hold.
 */
typedef struct Hull {
    Mask *pulled, *rim;
} Hull;

typedef struct Searcher {
    Splitter splitter;
    Host *host;
    const Graph *graph;
    int vertex_words, arc_words;
    int *reverse, *rank;
    Mask *pulls, *pullers; /* the arcs that each vertex pulls, and the vertices that pull each arc */
    Mask *hulls;           /* by vertex, and one more for the present set */
    /*
     * Of the part at hand. A key is the open vertices, then the arcs that must be followed. Such an arc to a
     * vertex outside the part has a present head.
     */
    Mask *key, *son_key, *open, *links, *groups;
    Status *status;
    int *leader;
    Ints added, trail;
} Searcher;

static Mask *row_of(Mask *rows, int row, int words)
{
    return rows + (size_t)row * (size_t)words;
}

static Hull hull_of(const Searcher *self, int vertex)
{
    Mask *both = row_of(self->hulls, vertex, 2 * self->arc_words);

    return (Hull){both, both + self->arc_words};
}

/* The head of a pulled arc that leaves the hull, or -1. */
static int next_brought(const Searcher *self, Hull hull)
{
    for (int word = 0; word < self->arc_words; word++)
        if (hull.pulled[word] & hull.rim[word])
            return self->graph->arc_heads[64 * word + lowest_bit(hull.pulled[word] & hull.rim[word])];
    return -1;
}

/* Adds the vertex and closes the hull again, listing the new vertices in `added`. False if one is absent. */
static bool grow(Searcher *self, Hull hull, int vertex)
{
    for (self->added.count = 0; vertex >= 0; vertex = next_brought(self, hull)) {
        const Mask *pulls = row_of(self->pulls, vertex, self->arc_words);

        if (self->status[vertex] == ABSENT)
            return false;
        for (int word = 0; word < self->arc_words; word++)
            hull.pulled[word] |= pulls[word];
        for_each_arc (arc, self->graph, vertex) {
            if (bitset_has(hull.rim, self->reverse[arc]))
                bitset_remove(hull.rim, self->reverse[arc]);
            else if (self->status[self->graph->arc_heads[arc]] != PRESENT)
                bitset_add(hull.rim, arc);
        }
        self->added.at[self->added.count++] = vertex;
        host_tick(self->host, 4 + self->arc_words / 3 + graph_degree(self->graph, vertex));
    }
    return true;
}

static Hull copy_hull(Searcher *self, int to, int from)
{
    memcpy(hull_of(self, to).pulled, hull_of(self, from).pulled, 2 * (size_t)self->arc_words * sizeof(Mask));
    return hull_of(self, to);
}

/*
 * A neighbor that is not present and that the present set forces into the vertex's hull. If there is none,
 * the number of the present set's hull.
 */
static int follower_of(const Searcher *self, int vertex)
{
    const Graph *graph = self->graph;

    for_each_arc (arc, graph, vertex) {
        Status status = self->status[graph->arc_heads[arc]];

        if (status != PRESENT && status != ON_TRAIL &&
            bitset_has(hull_of(self, graph->vertex_count).pulled, arc))
            return graph->arc_heads[arc];
    }
    return graph->vertex_count;
}

/* Whether the hull of `holder` has this neighbor of it. */
static bool holds(const Searcher *self, int holder, int vertex)
{
    for_each_arc (arc, self->graph, holder)
        if (self->graph->arc_heads[arc] == vertex)
            return !bitset_has(hull_of(self, holder).rim, arc);
    return false;
}

/*
 * Finds the hull of a vertex, or makes it absent if that needs an absent one. A hull holds that of the
 * vertex's follower, so the chain of followers is done from its end, each starting from a copy of the last.
 */
static void probe(Searcher *self, int first)
{
    int present_set = self->graph->vertex_count, known = first;

    for (self->trail.count = 0; known != present_set && self->status[known] == UNPROBED;
         known = follower_of(self, known)) {
        self->status[known] = ON_TRAIL;
        self->trail.at[self->trail.count++] = known;
    }
    for (; self->trail.count; known = self->trail.at[--self->trail.count]) {
        int vertex = LAST(self->trail);
        bool is_possible = known == present_set || self->status[known] != ABSENT;

        if (is_possible) {
            Hull hull = copy_hull(self, vertex, known);

            is_possible = (known != present_set && holds(self, known, vertex)) || grow(self, hull, vertex);
        }
        self->status[vertex] = is_possible ? PROBED : ABSENT;
        host_tick(self->host, 8 + self->arc_words / 4);
    }
}

/*
 * Sets `links` to the vertices that this one is not independent of: its neighbors, and those that pull an arc
 * of its rim that starts at it.
 */
static void find_links(Searcher *self, int vertex)
{
    memset(self->links, 0, (size_t)self->vertex_words * sizeof(Mask));
    for_each_arc (arc, self->graph, vertex) {
        const Mask *pullers = row_of(self->pullers, arc, self->vertex_words);

        bitset_add(self->links, self->graph->arc_heads[arc]);
        if (bitset_has(hull_of(self, vertex).rim, arc))
            for (int word = 0; word < self->vertex_words; word++)
                self->links[word] |= pullers[word];
    }
    host_tick(self->host, 10 + (int64_t)(2 + self->vertex_words / 3) * graph_degree(self->graph, vertex));
}

/*
 * Finds the components under those links, by union-find. Afterwards each leader's row of `groups` is a part.
 */
static void group_open_vertices(Searcher *self)
{
    int words = self->vertex_words;

    for_each_in_bitset (vertex, self->open, words) {
        memset(row_of(self->groups, vertex, words), 0, (size_t)words * sizeof(Mask));
        bitset_add(row_of(self->groups, vertex, words), self->leader[vertex] = vertex);
    }
    for_each_in_bitset (vertex, self->open, words) {
        int leader = find_root(self->leader, vertex);
        Mask *group = row_of(self->groups, leader, words);

        find_links(self, vertex);
        for (int word = 0; word < words; word++) {
            for (Mask news; (news = self->links[word] & self->open[word] & ~group[word]);) {
                int other = find_root(self->leader, 64 * word + lowest_bit(news));

                for (int i = 0; i < words; i++)
                    group[i] |= row_of(self->groups, other, words)[i];
                self->leader[other] = leader;
            }
        }
    }
}

static size_t key_size(const Searcher *self)
{
    return (size_t)(self->vertex_words + self->arc_words) * sizeof(Mask);
}

static void add_part(Searcher *self, const Mask *group)
{
    memset(self->son_key, 0, key_size(self));
    for_each_in_bitset (vertex, group, self->vertex_words) {
        bitset_add(self->son_key, vertex);
        for_each_arc (arc, self->graph, vertex)
            if (!bitset_has(hull_of(self, vertex).rim, arc))
                bitset_add(self->son_key + self->vertex_words, arc);
    }
    splitter_add_part(&self->splitter, self->son_key, key_size(self));
}

static void enter_part(Searcher *self)
{
    const Mask *followed = self->key + self->vertex_words;
    Hull present = hull_of(self, self->graph->vertex_count);

    memcpy(present.pulled, followed, (size_t)self->arc_words * sizeof(Mask));
    memset(present.rim, 0, (size_t)self->arc_words * sizeof(Mask));
    for_each_in_bitset (vertex, self->key, self->vertex_words)
        for_each_arc (arc, self->graph, vertex)
            self->status[self->graph->arc_heads[arc]] = bitset_has(followed, arc) ? PRESENT : ABSENT;
    for_each_in_bitset (vertex, self->key, self->vertex_words)
        self->status[vertex] = UNPROBED;
}

/* Makes a vertex present, and returns the node of all that this adds. */
static int take(Searcher *self, int vertex)
{
    Hull present = hull_of(self, self->graph->vertex_count);

    if (self->status[vertex] == PRESENT)
        return NODE_UNIT;
    if (!grow(self, present, vertex))
        return NODE_EMPTY;
    for (int i = 0; i < self->added.count; i++)
        self->status[self->added.at[i]] = PRESENT;
    /* Their pulls already make each open vertex bring what it must, so the present set needs no rim. */
    memset(present.rim, 0, (size_t)self->arc_words * sizeof(Mask));
    return circuit_all_of(&self->splitter.draft, span_of(&self->added));
}

static void add_son(Searcher *self, int decided)
{
    splitter_add_son(&self->splitter, decided);
    if (decided == NODE_EMPTY)
        return;
    memset(self->open, 0, (size_t)self->vertex_words * sizeof(Mask));
    for_each_in_bitset (vertex, self->key, self->vertex_words) {
        probe(self, vertex);
        if (self->status[vertex] == PROBED)
            bitset_add(self->open, vertex);
    }
    group_open_vertices(self);
    for_each_in_bitset (vertex, self->open, self->vertex_words)
        if (self->leader[vertex] == vertex)
            add_part(self, row_of(self->groups, vertex, self->vertex_words));
}

static void expand(Splitter *splitter, int part)
{
    Searcher *self = (Searcher *)splitter;
    int chosen = -1;

    memcpy(self->key, interned_key(&splitter->keys, part), key_size(self));
    for_each_in_bitset (vertex, self->key, self->vertex_words)
        if (chosen < 0 || self->rank[vertex] > self->rank[chosen])
            chosen = vertex;
    enter_part(self);
    self->status[chosen] = ABSENT;
    add_son(self, NODE_UNIT);
    enter_part(self);
    add_son(self, take(self, chosen));
}

/*
 * The order of branching: from the root of a tree decomposition down, so that what is left falls apart soon.
 */
static int *rank_vertices(Host *host, const Graph *graph)
{
    const Decomposition *tree = decompose(host, graph, (Growth){0}, 0);
    int *rank = NEW_ARRAY(host, int, graph->vertex_count);

    for (int vertex = 0; vertex < graph->vertex_count; vertex++)
        rank[vertex] = tree ? tree->place[vertex] : graph_degree(graph, vertex);
    return rank;
}

/* What these arcs reach from another vertex is its interval with the target: all their shortest paths. */
static void mark_arcs_toward(Host *host, const Graph *graph, int target, Mask *arcs)
{
    int *distance = ints_filled(host, 2 * (int64_t)graph->vertex_count, -1);
    int *order = distance + graph->vertex_count, reached = graph_search(host, graph, target, distance, order);

    for (int i = 1; i < reached; i++)
        for_each_arc (arc, graph, order[i])
            if (distance[graph->arc_heads[arc]] < distance[order[i]])
                bitset_add(arcs, arc);
    host_release(host, distance);
}

static void find_pulls(Searcher *self)
{
    const Graph *graph = self->graph;
    int *next = NEW_ARRAY(self->host, int, graph->vertex_count);

    memcpy(next, graph->first_arc, (size_t)graph->vertex_count * sizeof(int));
    for (int vertex = 0; vertex < graph->vertex_count; vertex++) {
        Mask *pulls = row_of(self->pulls, vertex, self->arc_words);

        mark_arcs_toward(self->host, graph, vertex, pulls);
        for_each_in_bitset (arc, pulls, self->arc_words)
            bitset_add(row_of(self->pullers, arc, self->vertex_words), vertex);
        for_each_arc (arc, graph, vertex) {
            self->reverse[arc] = next[graph->arc_heads[arc]]++;
            assert(graph->arc_heads[self->reverse[arc]] == vertex); /* since neighbors ascend */
        }
        host_tick(self->host, graph->edge_count);
    }
}

static Searcher *searcher_new(Host *host, const Graph *graph, Splitter splitter)
{
    Searcher *self = NEW(host, Searcher);
    size_t vertices = (size_t)graph->vertex_count, arcs = 2 * (size_t)graph->edge_count;
    int vertex_words = bitset_words((int)vertices), arc_words = bitset_words((int)arcs);

    *self = (Searcher){
        .splitter = splitter,
        .host = host,
        .graph = graph,
        .vertex_words = vertex_words,
        .arc_words = arc_words,
        .reverse = NEW_ARRAY(host, int, arcs),
        .rank = rank_vertices(host, graph),
        .pulls = NEW_ZEROED(host, Mask, vertices * (size_t)arc_words),
        .pullers = NEW_ZEROED(host, Mask, arcs * (size_t)vertex_words),
        .hulls = NEW_ARRAY(host, Mask, 2 * (vertices + 1) * (size_t)arc_words),
        .key = NEW_ZEROED(host, Mask, vertex_words + arc_words),
        .son_key = NEW_ARRAY(host, Mask, vertex_words + arc_words),
        .open = NEW_ARRAY(host, Mask, vertex_words),
        .links = NEW_ARRAY(host, Mask, vertex_words),
        .groups = NEW_ARRAY(host, Mask, vertices * (size_t)vertex_words),
        .status = NEW_ARRAY(host, Status, vertices),
        .leader = NEW_ARRAY(host, int, vertices),
    };
    RESERVE(host, self->added, graph->vertex_count);
    RESERVE(host, self->trail, graph->vertex_count);
    return self;
}

static int solve_whole(Searcher *self, const char *fixings)
{
    int count = self->graph->vertex_count, decided = NODE_UNIT, root = NODE_EMPTY;

    bitset_fill(self->key, count);
    enter_part(self);
    for (int vertex = 0; vertex < count; vertex++)
        if (fixings[vertex] & FIXED_ABSENT)
            self->status[vertex] = ABSENT;
    for (int vertex = 0; vertex < count && decided != NODE_EMPTY; vertex++)
        if (fixings[vertex] & FIXED_PRESENT)
            decided = circuit_product(&self->splitter.draft, (int[]){decided, take(self, vertex)}, 2);
    add_son(self, decided);
    splitter_solve(&self->splitter, &root);
    return root;
}

static bool suits(const Task *task)
{
    const Family *family = task->family;

    return task->traits.kind == &geodesic_convex_kind &&
           family->element_count * (family->element_count + 2.0 * family->graph->pair_count) <= MOST_BITS;
}

static Estimate estimate(const Task *task, double rival)
{
    (void)rival;
    return estimate_cached_search(task, 0.25);
}

static void run(const Task *task, Estimate *estimated, Answer *answer)
{
    Host *host = task->host;
    const Family *family = task->family;
    Splitter splitter = splitter_new(host, family->element_count, expand);
    MemoryMark mark = host_mark(host);
    Searcher *self = searcher_new(host, family->graph->simple, splitter);

    (void)estimated;
    host_begin(host, "counting by search", 0);
    find_pulls(self);

    int root = solve_whole(self, family_fixings(host, family));

    splitter = self->splitter;
    host_release_since(host, mark);
    answer_within_bounds(task, circuit_finish(&splitter.draft, root), answer);
}

const Method hull_search_method = {
    .name = "hull_search",
    .title = "search on hulls, with component splitting and a cache",
    .builds_circuit = true,
    .knows = HAS_FIXED | HAS_SIZES | HAS_SUMS,
    .suits = suits,
    .estimate = estimate,
    .run = run,
};
