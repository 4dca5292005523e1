/*
 * Closed sets and antichains by a cached search (circuit/splitter.h) on the condensation, with its transitive
 * closure in bitsets. A part is a connected set of undecided nodes, and nothing else is needed to know it. In
 * a closed set a present node brings all below it, and an absent one takes all above it; in an antichain a
 * present node takes both.
 */
#include "core/methods/registry.h"

#include "core/base/cpu.h"
#include "core/circuit/splitter.h"
#include "core/kinds/orders/orders.h"
#include "core/methods/count/cached_search.h"

enum {
    MOST_NODES = 8192 /* the closure is quadratic */
};

/* The nodes are the strong components that have an open vertex. */
typedef struct Poset {
    Splitter splitter;
    Host *host;
    bool is_antichain;
    int count, words;
    Mask *beyond[2]; /* by Way and node: what it reaches, and what reaches it, itself included */
    int *alone;      /* by node: the circuit's node for its being present */
    int *either;     /* and for its being present or not */
    Mask *part, *left, *piece;
    Ints factors, queue;
    Words pieces;
} Poset;

static inline Mask *beyond(const Poset *self, Way way, int node)
{
    return self->beyond[way] + (size_t)node * (size_t)self->words;
}

/* Moves the component of a node from `left` to `piece`, and returns its size. */
static int take_piece(Poset *self, int first)
{
    memset(self->piece, 0, (size_t)self->words * sizeof(Mask));
    self->queue.count = 0;
    self->queue.at[self->queue.count++] = first;
    bitset_remove(self->left, first);
    bitset_add(self->piece, first);
    for (int next = 0; next < self->queue.count; next++, host_tick(self->host, 2 + self->words / 4)) {
        const Mask *below = beyond(self, ALONG, self->queue.at[next]),
                   *above = beyond(self, AGAINST, self->queue.at[next]);
        Mask any_left = 0;

        for (int word = first / 64; word < self->words; word++) {
            Mask found = self->left[word] & (below[word] | above[word]);

            any_left |= self->left[word] ^= found;
            self->piece[word] |= found;
            for_each_bit (place, found)
                self->queue.at[self->queue.count++] = 64 * word + place;
        }
        if (!any_left)
            break;
    }
    return self->queue.count;
}

/* The son is `factors`, times the parts of `left`. */
static void add_son(Poset *self)
{
    self->pieces.count = 0;
    for_each_in_bitset (node, self->left, self->words) {
        if (take_piece(self, node) == 1)
            PUSH(self->host, self->factors, self->either[node]);
        else
            APPEND(self->host, self->pieces, self->piece, self->words);
    }
    splitter_add_son(&self->splitter,
                     circuit_product(&self->splitter.draft, self->factors.at, self->factors.count));
    for (int first = 0; first < self->pieces.count; first += self->words)
        splitter_add_part(&self->splitter, self->pieces.at + first, (size_t)self->words * sizeof(Mask));
}

/* For closed sets, the node that decides the most on both of its sides; for antichains, the most comparable
 * one. */
static int choose_node(const Poset *self)
{
    int most = 0, chosen = -1;

    for_each_in_bitset (node, self->part, self->words) {
        int below = bitset_count_common(beyond(self, ALONG, node), self->part, self->words);
        int above = bitset_count_common(beyond(self, AGAINST, node), self->part, self->words);
        int worth = self->is_antichain ? below + above : below * above;

        if (worth > most) {
            most = worth;
            chosen = node;
        }
        host_tick(self->host, 2 + self->words / 2);
    }
    return chosen;
}

VECTOR_COPY(int, choose_node, const Poset *)

static void expand(Splitter *splitter, int number)
{
    Poset *self = (Poset *)splitter;

    memcpy(self->part, interned_key(&splitter->keys, number), (size_t)self->words * sizeof(Mask));

    int node = FASTEST(self->host, choose_node)(self);
    const Mask *below = beyond(self, ALONG, node), *above = beyond(self, AGAINST, node);

    self->factors.count = 0;
    for (int word = 0; word < self->words; word++)
        self->left[word] = self->part[word] & ~(self->is_antichain ? 0 : above[word]);
    bitset_remove(self->left, node);
    add_son(self);
    self->factors.count = 0;
    for (int word = 0; word < self->words; word++) {
        self->left[word] = self->part[word] & ~below[word] & ~(self->is_antichain ? above[word] : 0);
        for_each_bit (place, self->is_antichain ? 0 : self->part[word] & below[word])
            PUSH(self->host, self->factors, self->alone[64 * word + place]);
    }
    if (self->is_antichain)
        PUSH(self->host, self->factors, self->alone[node]);
    add_son(self);
}

/* Numbers the nodes, by the least vertex of their components, and makes their circuits. */
static int *find_nodes(Poset *self, const Search *search, const int *least, const int *order)
{
    CircuitDraft *draft = &self->splitter.draft;
    int size = search->family->element_count, *node_of = ints_filled(self->host, size, -1);
    Ints open = {0};

    self->alone = NEW_ARRAY(self->host, int, size);
    self->either = NEW_ARRAY(self->host, int, size);
    for (int place = 0; place < size; place++, host_tick(self->host, 3)) {
        if (is_open(search, order[place]))
            PUSH(self->host, open, order[place]);
        if (open.count == 0 || (place + 1 < size && least[order[place + 1]] == least[order[place]]))
            continue;

        int alone = self->is_antichain ? NODE_EMPTY : circuit_all_of(draft, span_of(&open)),
            either = NODE_EMPTY;

        for (int i = 0; i < open.count && self->is_antichain; i++)
            circuit_add(draft, &alone, element_node(open.at[i]), NODE_UNIT);
        circuit_add(draft, &either, NODE_UNIT, NODE_UNIT);
        circuit_add(draft, &either, alone, NODE_UNIT);
        self->alone[self->count] = alone;
        self->either[self->count] = either;
        node_of[least[order[place]]] = self->count++;
        open.count = 0;
    }
    return node_of;
}

/* Components without an open vertex pass on what they reach too. */
static void close_transitively(Poset *self, const Graph *graph, const int *least, const int *order,
                               const int *node_of)
{
    size_t words = (size_t)self->words;
    Mask *reached = NEW_ZEROED(self->host, Mask, words * (size_t)graph->vertex_count);

    for (Way way = ALONG; way <= AGAINST; way++)
        self->beyond[way] = NEW_ZEROED(self->host, Mask, words * (size_t)self->count);
    for (int place = graph->vertex_count - 1; place >= 0; place--) {
        int component = least[order[place]], node = node_of[component];
        Mask *own = reached + words * (size_t)component;

        for_each_hop (hop, graph, ALONG, order[place])
            for (size_t word = 0; word < words; word++)
                own[word] |= reached[words * (size_t)least[hop.end] + word];
        if (node >= 0) {
            bitset_add(own, node);
            memcpy(beyond(self, ALONG, node), own, words * sizeof(Mask));
        }
        host_tick(self->host, (int64_t)words * (1 + hop_count(graph, ALONG, order[place])));
    }
    for (int node = 0; node < self->count; node++)
        for (int below = node; (below = bitset_next(beyond(self, ALONG, node), self->words, below)) >= 0;
             below++, host_tick(self->host, 1))
            bitset_add(beyond(self, AGAINST, below), node);
    host_release(self->host, reached);
}

static int solve(Poset *self, const Search *search)
{
    Host *host = self->host;
    const Graph *graph = search->family->terms.at[0].given;
    int *order = NEW_ARRAY(host, int, graph->vertex_count), root = NODE_EMPTY;
    const int *least = graph_strong_components(host, graph, order),
              *node_of = find_nodes(self, search, least, order);

    self->words = bitset_words(self->count);
    close_transitively(self, graph, least, order, node_of);
    self->part = NEW_ARRAY(host, Mask, 3 * self->words);
    self->left = self->part + self->words;
    self->piece = self->left + self->words;
    RESERVE(host, self->queue, self->count);
    bitset_fill(self->left, self->count);
    PUSH(host, self->factors,
         circuit_all_of(&self->splitter.draft, (Span){search->present, search->present_count}));
    host_begin(host, "counting by search", 0);
    add_son(self);
    splitter_solve(&self->splitter, &root);
    return root;
}

static bool suits(const Task *task)
{
    return (task->traits.kind == &successor_closed_kind || task->traits.kind == &antichain_kind) &&
           task->family->element_count <= MOST_NODES;
}

static Estimate estimate(const Task *task, double rival)
{
    (void)rival;
    return estimate_cached_search(task, 0.5);
}

static void run(const Task *task, Estimate *estimated, Answer *answer)
{
    Host *host = task->host;
    Poset self = {splitter_new(host, task->family->element_count, expand), host,
                  task->traits.kind == &antichain_kind};
    MemoryMark mark = host_mark(host);
    const Search *search = search_new(host, family_without_sums_and_sizes(host, task->family));
    int root = search->is_empty ? NODE_EMPTY : solve(&self, search);

    (void)estimated;
    host_release_since(host, mark);
    answer_within_bounds(task, circuit_finish(&self.splitter.draft, root), answer);
}

const Method order_search_method = {
    .name = "order_search",
    .title = "search in the order, with component splitting and a cache",
    .builds_circuit = true,
    .knows = HAS_FIXED | HAS_SIZES | HAS_SUMS,
    .suits = suits,
    .estimate = estimate,
    .run = run,
};
