/*
 * Edmonds's primal-dual algorithm. One alternating tree grows at a time, as Dijkstra's search does, so it
 * stays local in a large sparse graph. Its duals move with a common clock, and a heap has the times at which
 * something becomes tight. Scores are doubled, which keeps the duals whole.
 *
 * A *node* is a vertex or a blossom. A *half* is an edge with one of its ends: 2 × edge + side.
 */
#include "core/optimize/blossoms.h"

#include "core/base/heap.h"
#include "core/base/marks.h"

#define NEVER (INT64_C(1) << 60)

/* Each is the rate at which the duals of a node's vertices move. */
typedef enum Label {
    EVEN = -1,
    UNLABELED,
    ODD
} Label;

typedef struct BlossomNode {
    Score dual; /* as it would be at time 0 */
    Label label;
    int parent, base;
    int first;      /* of a blossom: the child with its base */
    int next, link; /* the following child of its parent, and the half that ends there */
    int entry;      /* if it is odd: the half that ends in the even node above it */
} BlossomNode;

typedef struct Matcher {
    Host *host;
    const Graph *graph;
    const Score *scores;
    const bool *usable;
    bool is_perfect;
    BlossomNode *nodes;
    int *top, *mate; /* by vertex: its outermost node; the half that ends at its partner, or -1 */
    Score now;
    Heap events; /* edges, and after them nodes */
    Ints unused, labeled, stack, leaves, unscanned, ring;
    Marks is_passed;
} Matcher;

static inline int end_of(const Matcher *self, int half)
{
    return half % 2 ? self->graph->edges[half / 2].target : self->graph->edges[half / 2].source;
}

static inline bool is_blossom(const Matcher *self, int node)
{
    return node >= self->graph->vertex_count;
}

static inline int half_above(const Matcher *self, int node)
{
    return self->nodes[node].label == ODD ? self->nodes[node].entry : self->mate[self->nodes[node].base];
}

static inline int node_above(const Matcher *self, int node)
{
    return half_above(self, node) < 0 ? -1 : self->top[end_of(self, half_above(self, node))];
}

/* Valid until the next call. */
static Span leaves_of(Matcher *self, int node)
{
    self->leaves.count = 0;
    for (PUSH(self->host, self->stack, node); self->stack.count; host_tick(self->host, 3)) {
        int own = POP(self->stack), child = self->nodes[own].first;

        if (!is_blossom(self, own))
            PUSH(self->host, self->leaves, own);
        else
            do
                PUSH(self->host, self->stack, child);
            while ((child = self->nodes[child].next) != self->nodes[own].first);
    }
    return span_of(&self->leaves);
}

static inline Score slack_at_start(const Matcher *self, int edge)
{
    Edge ends = self->graph->edges[edge];

    return self->nodes[ends.source].dual + self->nodes[ends.target].dual - 2 * self->scores[edge];
}

/* Twice its time, plus 1 unless it ends the search. */
static Score rank_of_event(const Matcher *self, int event)
{
    if (event >= self->graph->edge_count) {
        int node = event - self->graph->edge_count;

        if (is_blossom(self, node))
            return self->nodes[node].label == ODD ? self->nodes[node].dual + 1 : NEVER;
        return !self->is_perfect && self->nodes[self->top[node]].label == EVEN ? 2 * self->nodes[node].dual
                                                                               : NEVER;
    }

    const BlossomNode *a = &self->nodes[self->top[self->graph->edges[event].source]],
                      *b = &self->nodes[self->top[self->graph->edges[event].target]];

    if (a == b || a->label + b->label >= 0)
        return NEVER;
    if (a->label == b->label)
        return slack_at_start(self, event) + 1;
    return 2 * slack_at_start(self, event) + (self->mate[(a->label == EVEN ? b : a)->base] >= 0);
}

static void schedule(Matcher *self, int event)
{
    Score rank = rank_of_event(self, event);

    if (rank < NEVER)
        heap_push(self->host, &self->events, exact_key(rank), event);
}

static void scan_vertices(Matcher *self)
{
    while (self->unscanned.count) {
        int vertex = POP(self->unscanned);

        schedule(self, self->graph->edge_count + vertex);
        for_each_arc (arc, self->graph, vertex)
            if (self->usable[self->graph->arc_edges[arc]])
                schedule(self, self->graph->arc_edges[arc]);
        host_tick(self->host, 3 + 3 * (int64_t)graph_degree(self->graph, vertex));
    }
}

static void set_label(Matcher *self, int node, Label label)
{
    Score shift = (self->nodes[node].label - label) * self->now;
    Span leaves = leaves_of(self, node);

    for (int i = 0; i < leaves.count; i++)
        self->nodes[leaves.at[i]].dual += shift;
    self->nodes[node].dual -= is_blossom(self, node) ? 2 * shift : 0;
    self->nodes[node].label = label;
    if (label != UNLABELED)
        PUSH(self->host, self->labeled, node);
    if (label == EVEN)
        APPEND(self->host, self->unscanned, leaves.at, leaves.count);
    if (label == ODD && is_blossom(self, node))
        schedule(self, self->graph->edge_count + node);
}

static Span make_top(Matcher *self, int node)
{
    Span leaves = leaves_of(self, node);

    self->nodes[node].parent = -1;
    for (int i = 0; i < leaves.count; i++)
        self->top[leaves.at[i]] = node;
    return leaves;
}

/* Matches the inside of a node anew so that it leaves out the vertex, which then gets that half. */
static void rebase(Matcher *self, int node, int vertex, int half)
{
    BlossomNode *nodes = self->nodes;

    self->mate[vertex] = half;
    for (APPEND(self->host, self->stack, ((int[]){node, vertex}), 2); self->stack.count;) {
        int base = POP(self->stack), whole = POP(self->stack);

        for (int child = base; child != whole; child = nodes[child].parent) {
            nodes[nodes[child].parent].first = child;
            nodes[nodes[child].parent].base = base;
            for (int a = nodes[child].next; a != child;
                 a = nodes[nodes[a].next].next, host_tick(self->host, 5)) {
                int link = nodes[a].link, own = end_of(self, link ^ 1), other = end_of(self, link);

                if (self->mate[own] == link)
                    continue;
                self->mate[own] = link;
                self->mate[other] = link ^ 1;
                APPEND(self->host, self->stack, ((int[]){a, own, nodes[a].next, other}), 4);
            }
        }
    }
}

/* Flips the path from an even vertex to the root. The vertex gets that half. */
static void flip_path(Matcher *self, int vertex, int half)
{
    for (;;) {
        int odd = node_above(self, self->top[vertex]);

        rebase(self, self->top[vertex], vertex, half);
        if (odd < 0)
            return;
        half = self->nodes[odd].entry ^ 1;
        rebase(self, odd, end_of(self, half), half ^ 1);
        vertex = end_of(self, half ^ 1);
    }
}

static int common_ancestor(Matcher *self, int a, int b)
{
    for (marks_clear(&self->is_passed);; host_tick(self->host, 4)) {
        if (a >= 0 && !mark_new(&self->is_passed, a))
            return a;

        int above = a < 0 ? -1 : node_above(self, a);

        a = b;
        b = above < 0 ? -1 : node_above(self, above);
    }
}

static void join_ring(Matcher *self, int node, int half)
{
    self->nodes[node].next = self->top[end_of(self, half)];
    self->nodes[node].link = half;
}

/* The half joins two even nodes. */
static void shrink(Matcher *self, int half)
{
    int a = self->top[end_of(self, half ^ 1)], b = self->top[end_of(self, half)];
    int stem = common_ancestor(self, a, b), blossom = POP(self->unused), child = stem;

    join_ring(self, a, half);
    for (; a != stem; a = node_above(self, a))
        join_ring(self, node_above(self, a), half_above(self, a) ^ 1);
    for (; b != stem; b = node_above(self, b))
        join_ring(self, b, half_above(self, b));
    do {
        if (self->nodes[child].label == ODD)
            set_label(self, child, EVEN);
        self->nodes[child].dual += is_blossom(self, child) ? 2 * self->now : 0;
        self->nodes[child].label = UNLABELED;
        self->nodes[child].parent = blossom;
    } while ((child = self->nodes[child].next) != stem);
    self->nodes[blossom] = (BlossomNode){-2 * self->now, EVEN, .base = self->nodes[stem].base, .first = stem};
    make_top(self, blossom);
    PUSH(self->host, self->labeled, blossom);
}

/* Of an odd blossom's ring, the way of even length from its entry to its base stays in the tree. */
static void expand(Matcher *self, int blossom)
{
    BlossomNode *nodes = self->nodes;
    int half = nodes[blossom].entry, child = nodes[blossom].first, place = 0;

    set_label(self, blossom, UNLABELED);
    PUSH(self->host, self->unused, blossom);
    self->ring.count = 0;
    do {
        Span leaves = make_top(self, child);

        APPEND(self->host, self->unscanned, leaves.at, leaves.count);
        PUSH(self->host, self->ring, child);
    } while ((child = nodes[child].next) != nodes[blossom].first);
    while (self->ring.at[place] != self->top[end_of(self, half ^ 1)])
        place++;
    for (int step = place % 2 ? 1 : -1;; place = (place + 2 * step) % self->ring.count) {
        nodes[self->ring.at[place]].entry = half;
        set_label(self, self->ring.at[place], ODD);
        if (place == 0)
            return;
        set_label(self, self->ring.at[place + step], EVEN);
        half = step > 0 ? nodes[self->ring.at[place + 1]].link ^ 1 : nodes[self->ring.at[place - 2]].link;
    }
}

/* Returns whether that has ended the search. */
static bool take_edge(Matcher *self, int edge)
{
    int half = 2 * edge + (self->nodes[self->top[self->graph->edges[edge].source]].label == EVEN);
    int far = self->top[end_of(self, half)], matched = self->mate[self->nodes[far].base];

    if (self->nodes[far].label == EVEN) {
        shrink(self, half);
        return false;
    }
    if (matched < 0) {
        rebase(self, far, end_of(self, half), half ^ 1);
        flip_path(self, end_of(self, half ^ 1), half);
        return true;
    }
    self->nodes[far].entry = half ^ 1;
    set_label(self, far, ODD);
    set_label(self, self->top[end_of(self, matched)], EVEN);
    return false;
}

/* Until the root is matched, or some vertex may be left out since its dual is 0. False if neither comes. */
static bool grow_tree(Matcher *self, int root)
{
    bool has_ended = false;

    self->now = self->events.count = 0;
    set_label(self, root, EVEN);
    for (scan_vertices(self); self->events.count && !has_ended; scan_vertices(self)) {
        HeapEntry event = heap_pop(&self->events);
        Score rank = rank_of_event(self, event.item);
        int node = event.item - self->graph->edge_count;

        if (exact_key(rank) != event.key)
            continue;
        self->now = rank / 2;
        if (node < 0)
            has_ended = take_edge(self, event.item);
        else if (is_blossom(self, node))
            expand(self, node);
        else
            has_ended = (flip_path(self, node, -1), true);
    }
    for (; self->labeled.count; self->labeled.count--)
        if (self->nodes[LAST(self->labeled)].label != UNLABELED)
            set_label(self, LAST(self->labeled), UNLABELED);
    return has_ended;
}

/* Each dual starts at its greatest score. Then each falls as far as it can, and takes a free partner there.
 */
static void start_greedily(Matcher *self)
{
    const Graph *graph = self->graph;

    for (int is_falling = 0; is_falling <= 1; is_falling++) {
        for (int vertex = 0; vertex < graph->vertex_count; vertex++) {
            Score least = self->is_perfect ? -2 * MOST_SCORE : 0;
            int half = -1;

            for_each_arc (arc, graph, vertex) {
                int edge = graph->arc_edges[arc], head = graph->arc_heads[arc];
                Score needed =
                    is_falling ? 2 * self->scores[edge] - self->nodes[head].dual : self->scores[edge];

                if (self->usable[edge] && (needed > least || (needed == least && half < 0))) {
                    least = needed;
                    half = self->mate[head] < 0 ? 2 * edge + (head > vertex) : -1;
                }
            }
            host_tick(self->host, 3 + 2 * (int64_t)graph_degree(graph, vertex));
            if (self->mate[vertex] >= 0)
                continue;
            self->nodes[vertex].dual = least;
            if (is_falling && half >= 0)
                self->mate[end_of(self, self->mate[vertex] = half)] = half ^ 1;
        }
    }
}

Matching heaviest_matching(Host *host, const Graph *graph, const Score *scores, const bool *usable,
                           const bool *is_covered, bool is_perfect)
{
    int count = graph->vertex_count;
    Matcher self = {host,
                    graph,
                    scores,
                    usable,
                    is_perfect,
                    NEW_ZEROED(host, BlossomNode, 2 * count),
                    ints_ascending(host, count),
                    ints_filled(host, count, -1),
                    .is_passed = marks_new(host, 2 * count)};
    Matching found = {true, .losses = NEW_ZEROED(host, Score, graph->edge_count)};

    for (int vertex = 0; vertex < count; vertex++, host_tick(host, 3)) {
        self.nodes[vertex] = (BlossomNode){.parent = -1, .base = vertex};
        PUSH(host, self.unused, 2 * count - 1 - vertex);
    }
    start_greedily(&self);
    for (int vertex = 0; vertex < count && found.exists; vertex++)
        if (self.mate[vertex] < 0 && !is_covered[vertex] && (is_perfect || self.nodes[vertex].dual > 0))
            found.exists = grow_tree(&self, vertex);
    for (int edge = 0; edge < graph->edge_count; edge++, host_tick(host, 3)) {
        Edge ends = graph->edges[edge];

        if (self.mate[ends.source] == 2 * edge + 1)
            PUSH(host, found.edges, edge);
        if (self.top[ends.source] != self.top[ends.target])
            found.losses[edge] = slack_at_start(&self, edge) / 2;
    }
    return found;
}
