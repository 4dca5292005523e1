/*
 * The reduction tests of Duin and Volgenant, in the fast forms of Polzin and Vahdati Daneshmand: degrees;
 * nearest vertices and short links, which take an edge; bottleneck distances, which drop one; and the reduced
 * costs of a dual ascent. A test that changes many edges at once either drops only what no best tree has, or
 * sees the changes before it.
 */
#include "core/base/bits.h"
#include "core/base/sort.h"
#include "core/base/union_find.h"
#include "core/kinds/connected/ascent.h"
#include "core/kinds/trees/steiner_problem.h"

enum {
    NEAREST = 3,
    MOST_SCANNED = 40,     /* arcs, in the search for a way around one edge */
    WORTHWHILE_SHARE = 40, /* a round must take one edge in this many for another to follow */
    ROOTS_AT_END = 6       /* ascents in a row that gain too little */
};

typedef struct Neighbor {
    int terminal; /* -1 for none */
    Score distance;
} Neighbor;

typedef struct Regions {
    Neighbor (*nearest)[NEAREST]; /* by vertex; no way leads through another terminal */
    /* The terminals' minimum spanning tree, as a union-find by size whose links keep their lengths. */
    int *above;
    Score *link;
} Regions;

static int far_end(const SteinerProblem *self, int edge, int vertex)
{
    return self->edges[edge].ends.source + self->edges[edge].ends.target - vertex;
}

/* The first of a vertex's edges that is left, and is not that one. */
static int other_edge(const SteinerProblem *self, int vertex, int known)
{
    for_each_arc (arc, self->graph, vertex)
        if (!self->is_dropped[self->graph->arc_edges[arc]] && self->graph->arc_edges[arc] != known)
            return self->graph->arc_edges[arc];
    return -1;
}

static void merge_chain(SteinerProblem *self, const int *degrees, int start, int edge)
{
    SteinerEdge whole = self->edges[edge];
    int at = far_end(self, edge, start);

    while (degrees[at] == 2 && !self->is_terminal[at] && at != start) {
        self->is_dropped[edge] = true;
        edge = other_edge(self, at, edge);
        at = far_end(self, edge, at);
        whole = (SteinerEdge){{start, at},
                              whole.cost + self->edges[edge].cost,
                              steiner_join_paths(self, whole.path, self->edges[edge].path)};
        host_tick(self->host, 10);
    }
    if (whole.path != self->edges[edge].path) {
        self->is_dropped[edge] = true;
        PUSH(self->host, self->added, whole);
    }
}

/* Leaves go, or are taken if they are terminals; and chains become one edge. */
static void test_degrees(SteinerProblem *self)
{
    const Graph *graph = self->graph;
    int *degrees = NEW_ZEROED(self->host, int, graph->vertex_count), terminals = self->terminals.count;

    for (int edge = 0; edge < graph->edge_count; edge++) {
        degrees[graph->edges[edge].source] += !self->is_dropped[edge];
        degrees[graph->edges[edge].target] += !self->is_dropped[edge];
    }
    for (int first = 0; first < graph->vertex_count; first++, host_tick(self->host, 4)) {
        for (int leaf = first; degrees[leaf] == 1 && terminals > 1; host_tick(self->host, 10)) {
            int edge = other_edge(self, leaf, -1), next = far_end(self, edge, leaf);

            terminals -= self->is_terminal[leaf] && self->is_terminal[next];
            if (self->is_terminal[leaf])
                steiner_take(self, edge);
            self->is_dropped[edge] = true;
            degrees[leaf] = 0;
            degrees[leaf = next]--;
        }
    }
    for (int vertex = 0; vertex < graph->vertex_count; vertex++)
        for_each_arc (arc, graph, vertex)
            if ((degrees[vertex] != 2 || self->is_terminal[vertex]) &&
                !self->is_dropped[graph->arc_edges[arc]])
                merge_chain(self, degrees, vertex, graph->arc_edges[arc]);
    steiner_rebuild(self, graph->vertex_count);
}

static void find_nearest(const SteinerProblem *self, Regions *regions)
{
    Heap heap = {0};
    VECTOR(Neighbor) offers = {0};
    Ints vertices = {0};

    memset(regions->nearest, -1, (size_t)self->graph->vertex_count * sizeof *regions->nearest);
    for (int i = 0; i < self->terminals.count; i++) {
        heap_push(self->host, &heap, exact_key(0), i);
        PUSH(self->host, offers, (Neighbor){self->terminals.at[i], 0});
        PUSH(self->host, vertices, self->terminals.at[i]);
    }
    while (heap.count) {
        int number = heap_pop(&heap).item, vertex = vertices.at[number], rank = 0;
        Neighbor own = offers.at[number], *known = regions->nearest[vertex];

        while (rank < NEAREST && known[rank].terminal >= 0 && known[rank].terminal != own.terminal)
            rank++;
        if (rank == NEAREST || known[rank].terminal >= 0)
            continue;
        known[rank] = own;
        for_each_arc (arc, self->graph, vertex) {
            const Neighbor *there = regions->nearest[self->graph->arc_heads[arc]];

            if (self->is_terminal[self->graph->arc_heads[arc]] || there[NEAREST - 1].terminal >= 0 ||
                there[0].terminal == own.terminal || there[1].terminal == own.terminal)
                continue;
            heap_push(self->host, &heap,
                      exact_key(own.distance + self->edges[self->graph->arc_edges[arc]].cost), offers.count);
            PUSH(self->host, offers,
                 (Neighbor){own.terminal, own.distance + self->edges[self->graph->arc_edges[arc]].cost});
            PUSH(self->host, vertices, self->graph->arc_heads[arc]);
        }
        host_tick(self->host, 20 + 3 * (int64_t)graph_degree(self->graph, vertex));
    }
}

/* Of the way between the terminals that are nearest to its two ends. */
static Score length_through(const SteinerProblem *self, const Regions *regions, int edge)
{
    Edge ends = self->edges[edge].ends;

    return regions->nearest[ends.source]->distance + self->edges[edge].cost +
           regions->nearest[ends.target]->distance;
}

/* Mehlhorn's tree: that of the edges between regions. False if it does not span. */
static bool span_terminals(const SteinerProblem *self, Regions *regions)
{
    int *sizes = ints_filled(self->host, self->graph->vertex_count, 1), links = 0;
    Score *lengths = NEW_ARRAY(self->host, Score, self->graph->edge_count);
    Ints between = {0};

    for (int edge = 0; edge < self->graph->edge_count; edge++, host_tick(self->host, 3)) {
        lengths[edge] = length_through(self, regions, edge);
        if (regions->nearest[self->edges[edge].ends.source]->terminal !=
            regions->nearest[self->edges[edge].ends.target]->terminal)
            PUSH(self->host, between, edge);
    }
    sort_by_key(self->host, between.at, between.count, lengths);
    for (int i = 0; i < self->terminals.count; i++)
        regions->link[self->terminals.at[i]] = PRICELESS;
    for (int i = 0; i < between.count; i++, host_tick(self->host, 10)) {
        Edge ends = self->edges[between.at[i]].ends;
        int a = regions->nearest[ends.source]->terminal, b = regions->nearest[ends.target]->terminal;

        while (regions->link[a] < PRICELESS)
            a = regions->above[a];
        while (regions->link[b] < PRICELESS)
            b = regions->above[b];
        if (a == b)
            continue;

        int smaller = sizes[a] < sizes[b] ? a : b;

        sizes[regions->above[smaller] = a + b - smaller] += sizes[smaller];
        regions->link[smaller] = lengths[between.at[i]];
        links++;
    }
    return links == self->terminals.count - 1;
}

/* Whether a chain of terminals joins the two in steps that are all shorter than `limit`. */
static bool are_close(const Regions *regions, int a, int b, Score limit)
{
    while (regions->link[a] < limit)
        a = regions->above[a];
    while (regions->link[b] < limit)
        b = regions->above[b];
    return a == b;
}

static void test_bottlenecks(SteinerProblem *self, const Regions *regions)
{
    for (int edge = 0; edge < self->graph->edge_count; edge++, host_tick(self->host, 10)) {
        const Neighbor *a = regions->nearest[self->edges[edge].ends.source],
                       *b = regions->nearest[self->edges[edge].ends.target];
        Score cost = self->edges[edge].cost;

        self->is_dropped[edge] |= a->terminal < 0;
        for (int i = 0; i < NEAREST && a[i].terminal >= 0 && a[i].distance < cost; i++)
            for (int j = 0; j < NEAREST && b[j].terminal >= 0 && b[j].distance < cost; j++)
                self->is_dropped[edge] |= are_close(regions, a[i].terminal, b[j].terminal, cost);
    }
}

/* The two cheapest edges of a cut, which are -1 until there are so many. */
static void rank_edge(const SteinerProblem *self, int cheapest[2], int edge)
{
    for (int i = 0; i < 2 && edge >= 0; i++) {
        int held = cheapest[i];

        if (held < 0 || self->edges[edge].cost < self->edges[held].cost) {
            cheapest[i] = edge;
            edge = held;
        }
    }
}

/*
 * Some edge leaves a terminal, and some edge its region. If a way to another terminal through the cheapest of
 * either cut costs no more than the second cheapest alone, that is taken. A cut is not used once one of its
 * edges has been.
 */
static void test_links(SteinerProblem *self, const Regions *regions)
{
    int count = self->graph->vertex_count,
        (*cheapest)[2] = host_allocate(self->host, (size_t)count, sizeof *cheapest);
    bool *is_spoiled = NEW_ZEROED(self->host, bool, count);

    memset(cheapest, -1, (size_t)count * sizeof *cheapest);
    for (int edge = 0; edge < self->graph->edge_count; edge++, host_tick(self->host, 4)) {
        int a = regions->nearest[self->edges[edge].ends.source]->terminal,
            b = regions->nearest[self->edges[edge].ends.target]->terminal;

        if (a != b) {
            rank_edge(self, cheapest[a], edge);
            rank_edge(self, cheapest[b], edge);
        }
    }
    for (int i = 0; i < self->terminals.count; i++) {
        int terminal = self->terminals.at[i], own[] = {-1, -1}, *link = cheapest[terminal], taken = -1;

        for_each_arc (arc, self->graph, terminal)
            rank_edge(self, own, self->graph->arc_edges[arc]);

        const Neighbor *other = regions->nearest[far_end(self, own[0], terminal)];

        other += other->terminal == terminal;
        if (own[1] < 0 ||
            (other->terminal >= 0 && self->edges[own[0]].cost + other->distance <= self->edges[own[1]].cost))
            taken = own[0];
        else if (link[1] < 0 || length_through(self, regions, link[0]) <= self->edges[link[1]].cost)
            taken = link[0];
        if (taken < 0 || is_spoiled[terminal] || self->is_dropped[taken])
            continue;
        is_spoiled[regions->nearest[self->edges[taken].ends.source]->terminal] = true;
        is_spoiled[regions->nearest[self->edges[taken].ends.target]->terminal] = true;
        is_spoiled[terminal] = true;
        steiner_take(self, taken);
    }
}

static bool test_regions(SteinerProblem *self)
{
    int count = self->graph->vertex_count;
    Regions regions = {host_allocate(self->host, (size_t)count, sizeof *regions.nearest),
                       NEW_ARRAY(self->host, int, count), NEW_ARRAY(self->host, Score, count)};

    find_nearest(self, &regions);
    if (!span_terminals(self, &regions))
        return false;
    test_bottlenecks(self, &regions);
    test_links(self, &regions);
    steiner_rebuild(self, count);
    return true;
}

/* A short search for a walk around the edge on which no stretch between terminals costs more than it does. */
static bool has_way_around(SteinerProblem *self, int edge, Marks *is_reached, Score *stretches, Heap *heap)
{
    const Graph *graph = self->graph;
    Edge ends = self->edges[edge].ends;
    int start =
        graph_degree(graph, ends.source) < graph_degree(graph, ends.target) ? ends.source : ends.target;

    marks_clear(is_reached);
    set_mark(is_reached, start);
    heap->count = 0;
    heap_push(self->host, heap, exact_key(stretches[start] = 0), start);
    for (int scanned = 0; heap->count && scanned < MOST_SCANNED;) {
        int vertex = heap_pop(heap).item;

        for_each_arc (arc, graph, vertex) {
            int own = graph->arc_edges[arc], head = graph->arc_heads[arc];
            Score stretch = stretches[vertex] + self->edges[own].cost;

            if (own == edge || self->is_dropped[own] || stretch > self->edges[edge].cost)
                continue;
            if (head == far_end(self, edge, start))
                return true;
            stretch *= !self->is_terminal[head];
            if (mark_new(is_reached, head) || stretch < stretches[head])
                heap_push(self->host, heap, exact_key(stretches[head] = stretch), head);
        }
        scanned += MIN(graph_degree(graph, vertex), MOST_SCANNED / 4);
        host_tick(self->host, 5 + graph_degree(graph, vertex));
    }
    return false;
}

static void test_ways_around(SteinerProblem *self)
{
    Marks is_reached = marks_new(self->host, self->graph->vertex_count);
    Score *stretches = NEW_ARRAY(self->host, Score, self->graph->vertex_count);
    Heap heap = {0};

    for (int edge = 0; edge < self->graph->edge_count; edge++)
        self->is_dropped[edge] = has_way_around(self, edge, &is_reached, stretches, &heap);
}

/* Where the bound meets the ascent's own tree, that is taken whole. */
static void test_reduced_costs(SteinerProblem *self, int root)
{
    const Graph *graph = self->graph;
    Ascent ascent = ascent_new(self->host, graph);
    Score *from_root = NEW_ARRAY(self->host, Score, graph->vertex_count),
          *to_terminal = NEW_ARRAY(self->host, Score, graph->vertex_count), cost = 0;
    Ints tree = {0};

    for (int arc = 0; arc < 2 * graph->edge_count; arc++)
        ascent.costs[arc] = self->edges[graph->arc_edges[arc]].cost;
    for (int vertex = 0; vertex < graph->vertex_count; vertex++)
        ascent.prizes[vertex] = self->is_terminal[vertex] ? PRICELESS : 0;
    ascent.root = root;

    Score bound = ascent_bound(&ascent, PRICELESS);

    ascent_tree(&ascent, &tree);
    for (int i = 0; i < tree.count; i++)
        cost += ascent.costs[tree.at[i]];
    self->best_known = MIN(self->best_known, self->paid + cost);

    Score slack = self->best_known - self->paid - bound;

    for (int i = 0; i < tree.count && cost == bound; i++)
        steiner_take(self, graph->arc_edges[tree.at[i]]);
    ascent.prizes[root] = 0;
    ascent_distances(&ascent, true, slack, from_root);
    ascent_distances(&ascent, false, slack, to_terminal);
    memset(self->is_dropped, true, (size_t)graph->edge_count);
    for (int vertex = 0; vertex < graph->vertex_count && cost > bound; vertex++)
        for_each_arc (arc, graph, vertex)
            if (vertex != root &&
                from_root[graph->arc_heads[arc]] + ascent.unpaid[arc] + to_terminal[vertex] <= slack)
                self->is_dropped[graph->arc_edges[arc]] = false;
    steiner_rebuild(self, graph->vertex_count);
}

bool steiner_reduce(SteinerProblem *self)
{
    MemoryMark mark = host_mark(self->host);

    for (int round = 0, idle = 0; self->terminals.count > 1 && idle < ROOTS_AT_END; round++) {
        int before = self->graph->edge_count;
        MemoryMark own = host_mark(self->host);

        if (idle == 0)
            test_ways_around(self);
        test_degrees(self);
        if (self->terminals.count > 1 && idle == 0 && !test_regions(self))
            return false;
        if (self->terminals.count > 1 && (before - self->graph->edge_count) < before / 10)
            test_reduced_costs(
                self, self->terminals.at[hash_word(1, (uint64_t)round) % (uint64_t)self->terminals.count]);
        idle = (int64_t)(before - self->graph->edge_count) * WORTHWHILE_SHARE > before ? 0 : idle + 1;
        host_release_between(self->host, mark, own);
        mark = own;
    }
    return true;
}
