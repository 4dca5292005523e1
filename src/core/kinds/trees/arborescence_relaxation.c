/*
 * The optimum branching of Chu, Liu and Edmonds, in Tarjan's form: each vertex takes its cheapest arc in, and
 * a cycle of those is contracted. The arcs into a node are a leftist heap with lazy additions. A vertex that
 * may be a root has an arc from a super-root, which is very dear if there must be just one.
 */
#include "core/base/amount.h"
#include "core/base/union_find.h"
#include "core/kinds/trees/arborescence.h"

/* An arc in a heap. `shift` is still to be added to the costs below it. */
typedef struct Offer {
    Amount cost, shift;
    int tail, head, element; /* -1 for an arc from the super-root */
    int children[2], rank;
} Offer;

typedef enum Progress {
    UNSEEN,
    ON_PATH,
    ROOTED,
} Progress;

/* Nodes are the vertices, the super-root, and then the contracted cycles. */
typedef struct Contraction {
    Host *host;
    VECTOR(Offer) offers;
    int *heap, *leader, *above, *chosen, *progress; /* by node */
    int node_count;
    Ints path;
} Contraction;

static void shift_heap(Contraction *self, int top, Amount shift)
{
    if (top >= 0) {
        self->offers.at[top].cost += shift;
        self->offers.at[top].shift += shift;
    }
}

static void hand_down(Contraction *self, Offer *offer)
{
    for (int side = 0; side < 2; side++)
        shift_heap(self, offer->children[side], offer->shift);
    offer->shift = 0;
}

static int rank_of(const Contraction *self, int top)
{
    return top < 0 ? 0 : self->offers.at[top].rank;
}

/* It goes down the right spines, which have logarithmic length. */
static int meld(Contraction *self, int a, int b)
{
    if (a < 0 || b < 0)
        return MAX(a, b);

    int top = self->offers.at[a].cost <= self->offers.at[b].cost ? a : b;
    Offer *offer = &self->offers.at[top];

    hand_down(self, offer);

    int left = offer->children[0], right = meld(self, offer->children[1], a + b - top);
    bool swaps = rank_of(self, left) < rank_of(self, right);

    offer->children[swaps] = left;
    offer->children[!swaps] = right;
    offer->rank = rank_of(self, offer->children[1]) + 1;
    host_tick(self->host, 6);
    return top;
}

static void add_offer(Contraction *self, Edge arc, int element, Amount cost)
{
    PUSH(self->host, self->offers, (Offer){cost, 0, arc.source, arc.target, element, {-1, -1}, 1});
    self->heap[arc.target] = meld(self, self->heap[arc.target], self->offers.count - 1);
}

/* Returns the node that its cheapest arc comes from, or -1 if none enters it. */
static int choose_arc(Contraction *self, int node)
{
    while (self->heap[node] >= 0) {
        Offer *offer = &self->offers.at[self->chosen[node] = self->heap[node]];

        hand_down(self, offer);
        self->heap[node] = meld(self, offer->children[0], offer->children[1]);
        if (find_root(self->leader, offer->tail) != node) {
            shift_heap(self, self->heap[node], -offer->cost);
            return find_root(self->leader, offer->tail);
        }
    }
    return -1;
}

static int contract_back_to(Contraction *self, int first)
{
    int cycle = self->node_count++;

    for (int node = -1; node != first;) {
        node = POP(self->path);
        self->above[node] = self->leader[node] = cycle;
        self->heap[cycle] = meld(self, self->heap[cycle], self->heap[node]);
    }
    return cycle;
}

static bool connect_to_root(Contraction *self, int vertex)
{
    for (int node = find_root(self->leader, vertex); self->progress[node] == UNSEEN;
         host_tick(self->host, 10)) {
        self->progress[node] = ON_PATH;
        PUSH(self->host, self->path, node);
        node = choose_arc(self, node);
        if (node < 0)
            return false;
        if (self->progress[node] == ON_PATH)
            node = contract_back_to(self, node);
    }
    while (self->path.count)
        self->progress[POP(self->path)] = ROOTED;
    return true;
}

/* The arc into a cycle replaces those of the nodes in it that hold its head. Returns the number of roots. */
static int expand(Contraction *self, Ints *set)
{
    int roots = 0;

    for (int node = self->node_count - 1; node >= 0; node--, host_tick(self->host, 5)) {
        if (self->chosen[node] < 0)
            continue;

        const Offer *offer = &self->offers.at[self->chosen[node]];

        for (int inner = offer->head; inner != node; inner = self->above[inner])
            self->chosen[inner] = -1;
        roots += offer->element < 0;
        if (offer->element >= 0)
            PUSH(self->host, *set, offer->element);
    }
    return roots;
}

typedef struct Edmonds {
    Relaxation relaxation;
    const Term *term;
    const bool *is_root;
    bool may_hold_more; /* than the tree: then the present arcs and those that gain are free */
} Edmonds;

static bool is_free(const Edmonds *self, const Probe *probe, int edge)
{
    return self->may_hold_more &&
           (is_present(probe->search, edge) || (is_open(probe->search, edge) && probe->scores[edge] > 0));
}

static void add_free_arcs(const Edmonds *self, const Probe *probe, Ints *set)
{
    int kept = 0;

    for (int i = 0; i < set->count; i++)
        if (!is_free(self, probe, set->at[i]))
            set->at[kept++] = set->at[i];
    set->count = kept;
    for (int edge = 0; edge < self->term->graph->edge_count; edge++)
        if (is_free(self, probe, edge))
            PUSH(probe->search->host, *set, edge);
}

static Score bound(Relaxation *relaxation, Probe *probe)
{
    const Edmonds *self = (Edmonds *)relaxation;
    const Graph *graph = self->term->graph;
    Host *host = probe->search->host;
    MemoryMark mark = host_mark(host);
    int size = graph->vertex_count, nodes = 2 * size + 1;
    bool is_one_tree = self->term->kind == &directed_spanning_tree_kind, is_rooted = true;
    Contraction work = {host,
                        {0},
                        ints_filled(host, nodes, -1),
                        ints_ascending(host, nodes),
                        NEW_ARRAY(host, int, nodes),
                        ints_filled(host, nodes, -1),
                        NEW_ZEROED(host, int, nodes),
                        size + 1};
    Ints set = {0};

    for (int vertex = 0; vertex < size; vertex++) {
        bool may_be_root = self->term->terminals.count == 0 || self->is_root[vertex];

        for_each_hop (hop, graph, AGAINST, vertex) {
            may_be_root &= self->may_hold_more || !is_present(probe->search, hop.edge);
            if (!is_absent(probe->search, hop.edge))
                add_offer(&work, (Edge){hop.end, vertex}, hop.edge,
                          is_free(self, probe, hop.edge) ? 0 : -probe->scores[hop.edge]);
        }
        if (may_be_root)
            add_offer(&work, (Edge){size, vertex}, -1, is_one_tree ? -NO_SCORE : 0);
    }
    work.progress[size] = ROOTED;
    for (int vertex = 0; vertex < size && is_rooted; vertex++)
        is_rooted = connect_to_root(&work, vertex);

    bool is_found = is_rooted && (expand(&work, &set) == 1 || !is_one_tree);

    add_free_arcs(self, probe, &set);

    Score score = is_found ? score_of(probe->scores, span_of(&set)) : NO_SCORE;

    if (is_found)
        probe->offer(probe, span_of(&set));
    host_release_since(host, mark);
    return score;
}

Relaxation *arborescence_relaxation(Host *host, const Term *term)
{
    Edmonds *self = NEW(host, Edmonds);

    *self =
        (Edmonds){{bound}, term, arborescence_root_flags(host, term), term->kind->is_closed_under_supersets};
    return &self->relaxation;
}
