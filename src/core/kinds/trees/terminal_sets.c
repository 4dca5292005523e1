/*
 * The cheapest Steiner tree by the recurrence of Dreyfus and Wagner: a tree on a set of terminals and a
 * vertex is two smaller ones that meet somewhere, and a shortest path from there.
 *
 * Most such *labels* are pruned by separators, after Iwata and Shigemura. The rest of a best tree avoids
 * every vertex at which the set could be attached more cheaply; so without those, the label's vertex must
 * still reach all other terminals. And sets need only half of the terminals, since three such meet at the
 * tree's centroid.
 */
#include <math.h>

#include "core/base/heap.h"
#include "core/base/intern.h"
#include "core/base/marks.h"
#include "core/base/union_find.h"
#include "core/kinds/registry.h"
#include "core/methods/registry.h"
#include "core/questions/best.h"
#include "core/questions/registry.h"

#define UNREACHED (-NO_SCORE)

enum {
    MOST_TERMINALS = 127,
    NONE = -1
};

typedef AlignedWide TerminalSet;

/* Two trees that meet at a vertex; or a terminal alone. */
typedef struct Seed {
    Score cost;
    int vertex, parts[2];
    int next; /* of the same set */
} Seed;

typedef struct SetLabel {
    TerminalSet terminals;
    Score cost;
    int set, size;
} SetLabel;

typedef VECTOR(SetLabel) SetLabels;

typedef struct Joiner {
    Host *host;
    const Graph *graph;
    const Score *scores;
    const char *fixings;
    Span terminals;
    int *terminal_at; /* by vertex, or NONE */
    Interner sets, seed_places;
    Ints first_seed; /* by set */
    VECTOR(Seed) seeds;
    Ints by_size[MOST_TERMINALS / 2 + 1];
    SetLabels *labels; /* by vertex, the smallest sets first */
    /* Of the present set. */
    Score *costs;
    int *came_by; /* an edge; or for a seed, -1 less its number */
    Ints reached;
    Heap heap;
    Marks is_reached;
    int *parent, *others; /* the components of what is not cheaper, and their terminals */
    /* The best tree so far. */
    Score least;
    int centroid, branches[3];
} Joiner;

static TerminalSet terminals_of(const Joiner *self, int set)
{
    return *(const TerminalSet *)interned_key(&self->sets, set);
}

static int size_of(TerminalSet terminals)
{
    return count_bits((Mask)terminals) + count_bits((Mask)(terminals >> 64));
}

static void add_seed(Joiner *self, TerminalSet terminals, Seed seed)
{
    int set = intern(self->host, &self->sets, &terminals, sizeof terminals);
    int number = intern(self->host, &self->seed_places, (int[]){set, seed.vertex}, 2 * sizeof(int));

    if (set == self->first_seed.count) {
        PUSH(self->host, self->first_seed, NONE);
        PUSH(self->host, self->by_size[size_of(terminals)], set);
    }
    if (number == self->seeds.count) {
        PUSH(self->host, self->seeds, (Seed){UNREACHED, .next = self->first_seed.at[set]});
        self->first_seed.at[set] = number;
    }
    seed.next = self->seeds.at[number].next;
    if (seed.cost < self->seeds.at[number].cost)
        self->seeds.at[number] = seed;
}

static bool is_other_terminal(const Joiner *self, TerminalSet terminals, int vertex)
{
    return self->terminal_at[vertex] != NONE && !(terminals >> self->terminal_at[vertex] & 1);
}

static void reach(Joiner *self, int vertex, Score cost, int came_by)
{
    if (cost >= self->costs[vertex])
        return;
    self->costs[vertex] = cost;
    self->came_by[vertex] = came_by;
    heap_push(self->host, &self->heap, exact_key(cost), vertex);
}

/* Dijkstra's algorithm from the set's seeds, as far as the nearest other terminal. */
static void spread_set(Joiner *self, int set)
{
    TerminalSet terminals = terminals_of(self, set);
    double farthest = INFINITY;

    for (int vertex = 0; vertex < self->graph->vertex_count; vertex++)
        self->costs[vertex] = UNREACHED;
    marks_clear(&self->is_reached);
    self->heap.count = self->reached.count = 0;
    for (int seed = self->first_seed.at[set]; seed != NONE; seed = self->seeds.at[seed].next)
        reach(self, self->seeds.at[seed].vertex, self->seeds.at[seed].cost, -1 - seed);
    while (self->heap.count && self->heap.at[0].key <= farthest) {
        int vertex = heap_pop(&self->heap).item;

        if (!mark_new(&self->is_reached, vertex))
            continue;
        PUSH(self->host, self->reached, vertex);
        if (is_other_terminal(self, terminals, vertex))
            farthest = exact_key(self->costs[vertex]);
        for_each_arc (arc, self->graph, vertex)
            if (!self->fixings[self->graph->arc_edges[arc]])
                reach(self, self->graph->arc_heads[arc],
                      self->costs[vertex] - self->scores[self->graph->arc_edges[arc]],
                      self->graph->arc_edges[arc]);
        host_tick(self->host, 10 + graph_degree(self->graph, vertex));
    }
}

static void give_back(Joiner *self, int vertex)
{
    clear_mark(&self->is_reached, vertex);
    for_each_arc (arc, self->graph, vertex) {
        if (self->fixings[self->graph->arc_edges[arc]] ||
            is_marked(&self->is_reached, self->graph->arc_heads[arc]))
            continue;

        int a = find_root(self->parent, vertex), b = find_root(self->parent, self->graph->arc_heads[arc]);

        if (unite(self->parent, a, b))
            self->others[MIN(a, b)] = self->others[a] + self->others[b];
    }
    host_tick(self->host, 2 + 2 * (int64_t)graph_degree(self->graph, vertex));
}

static void offer_centroid(Joiner *self, int vertex, SetLabel own, const SetLabel *other)
{
    TerminalSet rest = (((TerminalSet)1 << self->terminals.count) - 1) ^ own.terminals ^ other->terminals;
    int set = rest ? intern_find(&self->sets, &rest, sizeof rest) : NONE, size = size_of(rest), low = 0;
    const SetLabels *labels = &self->labels[vertex];
    Score cost = own.cost + other->cost;

    host_tick(self->host, 15);
    if (rest && set == NONE)
        return;
    for (int high = labels->count - 1; rest && low < high;) {
        const SetLabel *middle = &labels->at[(low + high) / 2];

        if (middle->size < size || (middle->size == size && middle->set < set))
            low = (low + high) / 2 + 1;
        else
            high = (low + high) / 2;
    }
    if ((rest && labels->at[low].set != set) || (cost += rest ? labels->at[low].cost : 0) >= self->least)
        return;
    self->least = cost;
    self->centroid = vertex;
    memcpy(self->branches, (int[]){own.set, other->set, set}, sizeof self->branches);
}

/* It meets each earlier label at its vertex. Of three at a centroid, it is the last. */
static void add_label(Joiner *self, int vertex, SetLabel own)
{
    SetLabels *labels = &self->labels[vertex];
    int count = self->terminals.count;

    for (const SetLabel *other = labels->at; other && other < labels->at + labels->count; other++) {
        if ((other->terminals & own.terminals) || own.cost + other->cost >= self->least)
            continue;
        if (2 * (own.size + other->size) <= count)
            add_seed(self, own.terminals | other->terminals,
                     (Seed){own.cost + other->cost, vertex, {own.set, other->set}});
        if (own.size + 2 * other->size >= count)
            offer_centroid(self, vertex, own, other);
    }
    host_tick(self->host, 5 + labels->count / 2);
    PUSH(self->host, *labels, own);
}

/* Gives the vertices back from the dearest on, until the other terminals are joined. */
static void label_set(Joiner *self, int set)
{
    SetLabel label = {terminals_of(self, set), 0, set, size_of(terminals_of(self, set))};
    const int *reached = self->reached.at;

    for (int vertex = 0; vertex < self->graph->vertex_count; vertex++) {
        self->parent[vertex] = vertex;
        self->others[vertex] = is_other_terminal(self, label.terminals, vertex);
    }
    for (int vertex = 0; vertex < self->graph->vertex_count; vertex++)
        if (!is_marked(&self->is_reached, vertex))
            give_back(self, vertex);
    for (int end = self->reached.count, first = end; end > 0; end = first) {
        label.cost = self->costs[reached[end - 1]];
        while (first > 0 && self->costs[reached[first - 1]] == label.cost)
            give_back(self, reached[--first]);
        for (int i = first; i < end; i++)
            if (self->others[find_root(self->parent, reached[i])] == self->terminals.count - label.size)
                add_label(self, reached[i], label);
    }
}

/* Where edges cost nothing, its parts may overlap; `forest` keeps it a tree. Recurses once for each terminal.
 */
static void trace_tree(Joiner *self, int set, int vertex, int *forest, Ints *edges)
{
    if (set == NONE)
        return;
    spread_set(self, set);
    for (int edge; (edge = self->came_by[vertex]) >= 0;) {
        Edge ends = self->graph->edges[edge];

        if (unite(forest, ends.source, ends.target))
            PUSH(self->host, *edges, edge);
        vertex = ends.source + ends.target - vertex;
    }

    Seed seed = self->seeds.at[-1 - self->came_by[vertex]];

    for (int i = 0; i < 2; i++)
        trace_tree(self, seed.parts[i], vertex, forest, edges);
}

static bool suits(const Task *task)
{
    const Kind *kind = task->traits.kind;

    if ((kind != &steiner_tree_kind && kind != &linking_edges_kind) || task->wanted != 1 ||
        task->family->terms.at[0].terminals.count < 2 ||
        task->family->terms.at[0].terminals.count > MOST_TERMINALS)
        return false;
    for (int edge = 0; edge < task->family->element_count; edge++)
        if (task->weights[edge] > 0)
            return false;
    return true;
}

/* It has no member before its end, so under a time limit it comes second. */
static Estimate estimate(const Task *task, double rival)
{
    (void)rival;
    return (Estimate){.ticks = INFINITY,
                      .hope = has_time_limit(task)                              ? 0.25
                              : task->family->terms.at[0].terminals.count <= 32 ? 0.8
                                                                                : 0.45,
                      .perseveres = true,
                      .cause = "the number of sets of terminals that lie close together",
                      .advice = "Use fewer terminals."};
}

static void run(const Task *task, Estimate *estimated, Answer *answer)
{
    Host *host = task->host;
    const Graph *graph = task->family->graph;
    Incumbent *incumbent = incumbent_of(task);
    Joiner *self = NEW(host, Joiner);
    int count = graph->vertex_count;
    Ints edges = {0};

    (void)estimated;
    *self = (Joiner){host,
                     graph,
                     incumbent->scores.at,
                     family_fixings(host, task->family),
                     task->family->terms.at[0].terminals,
                     ints_filled(host, count, NONE),
                     .labels = NEW_ZEROED(host, SetLabels, count),
                     NEW_ARRAY(host, Score, count),
                     NEW_ARRAY(host, int, count),
                     .is_reached = marks_new(host, count),
                     NEW_ARRAY(host, int, count),
                     NEW_ARRAY(host, int, count),
                     UNREACHED};
    for (int i = 0; i < self->terminals.count; i++) {
        self->terminal_at[self->terminals.at[i]] = i;
        add_seed(self, (TerminalSet)1 << i, (Seed){0, self->terminals.at[i], {NONE, NONE}});
    }
    host_begin(host, "joining sets of terminals", self->terminals.count / 2);
    for (int size = 1; 2 * size <= self->terminals.count; host->steps_done = size++) {
        for (int i = 0; i < self->by_size[size].count; i++, host_tick(host, count)) {
            spread_set(self, self->by_size[size].at[i]);
            label_set(self, self->by_size[size].at[i]);
        }
    }
    if (self->least < UNREACHED) {
        int *forest = ints_ascending(host, count);

        for (int i = 0; i < 3; i++)
            trace_tree(self, self->branches[i], self->centroid, forest, &edges);
        incumbent_add(incumbent, span_of(&edges));
    }
    incumbent_limit(incumbent, incumbent->floor);
    answer_from_incumbent(task, incumbent, answer);
}

const Method terminal_sets_method = {
    .name = "terminal_sets",
    .title = "trees on growing sets of terminals",
    .questions = {&best_question},
    .knows = HAS_EXCLUDED,
    .suits = suits,
    .estimate = estimate,
    .run = run,
};
