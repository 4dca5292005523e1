/*
 * The cheapest Steiner tree by the recurrence of Dreyfus and Wagner: a tree on a set of terminals and a
 * vertex is two smaller ones that meet somewhere, and a shortest path from there.
 *
 * Most such *labels* are pruned by separators, after Iwata and Shigemura. The rest of a best tree avoids
 * every vertex at which the set could be attached more cheaply; so without those, the label's vertex must
 * still reach all other terminals. And sets need only half of the terminals, since three such meet at the
 * tree's centroid.
 *
 * Others are pruned by a bound on the rest of the tree (rest_bounds.h). That needs a tight limit on the cost,
 * so the limit starts near the bound and grows until a tree is found, as in iterative deepening.
 */
#include <math.h>

#include "core/base/heap.h"
#include "core/base/intern.h"
#include "core/base/marks.h"
#include "core/kinds/registry.h"
#include "core/kinds/trees/set_labels.h"
#include "core/kinds/trees/surroundings.h"
#include "core/methods/registry.h"
#include "core/questions/best.h"

#define UNREACHED (-NO_SCORE)
#define FIRST_SHARE 0.08 /* of the gap between the bound and the first tree */
#define WORK_GROWTH 5
#define LITTLE_REFUSED 0.2 /* then a search without a limit takes hardly longer */

enum {
    MOST_TERMINALS = 127,
    NONE = -1
};

/* Two labeled sets that make a larger one; or NONE, for a terminal alone. */
typedef struct Split {
    int parts[2];
    int next; /* of the same set */
} Split;

typedef struct KnownUnion {
    int first_split, labeled;
} KnownUnion;

typedef struct Joiner {
    Host *host;
    const Graph *graph;
    Span terminals;
    Score *arc_costs; /* UNREACHED where an edge is excluded */
    int *terminal_at; /* by vertex, or NONE */
    RestBounds bounds;
    Score limit;   /* on the cost of the trees that it looks for */
    Interner keys; /* of the unions */
    VECTOR(KnownUnion) unions;
    VECTOR(Split) splits;
    Ints by_size[MOST_TERMINALS / 2 + 1];
    SetLabels labeled;
    int64_t refused; /* labels, by the limit */
    /* Of the present set. The pointers are by vertex. */
    Ints reached, touched, partners;
    Heap heap;
    Score *costs;
    int *came_by;  /* an edge; or for a split, -1 less its number */
    int *label_at; /* NONE between uses */
    bool *is_other;
    Marks is_cheaper;
    Surroundings around;
    int walls[MOST_TERMINALS]; /* by terminal: its edges to what is cheaper */
    /* The best tree so far. */
    Score least;
    int centroid, branches[3];
} Joiner;

#define for_each_label(label, self, set)                                                             \
    for (const SetLabel *(label) = (self)->labeled.labels.at + (self)->labeled.sets.at[set].first,   \
                        *label##_end = (self)->labeled.labels.at + (self)->labeled.sets.at[set].end; \
         (label) < label##_end; (label)++)

static void add_split(Joiner *self, TerminalSet terminals, int first, int second)
{
    int number = intern(self->host, &self->keys, &terminals, sizeof terminals);

    if (number == self->unions.count) {
        PUSH(self->host, self->unions, (KnownUnion){NONE, NONE});
        PUSH(self->host, self->by_size[terminal_set_size(terminals)], number);
    }
    PUSH(self->host, self->splits, (Split){{first, second}, self->unions.at[number].first_split});
    self->unions.at[number].first_split = self->splits.count - 1;
    host_tick(self->host, 20);
}

static bool is_other_terminal(const Joiner *self, TerminalSet terminals, int vertex)
{
    return self->terminal_at[vertex] != NONE && !(terminals >> self->terminal_at[vertex] & 1);
}

static inline bool improves(Joiner *self, int vertex, Score cost, int came_by)
{
    if (cost >= self->costs[vertex])
        return false;
    if (self->costs[vertex] == UNREACHED)
        self->touched.at[self->touched.count++] = vertex;
    self->costs[vertex] = cost;
    self->came_by[vertex] = came_by;
    return true;
}

/* Makes `label_at` point to a set's labels, or no longer. */
static void lay_out(Joiner *self, int set, bool is_wanted)
{
    for_each_label (label, self, set)
        self->label_at[label->vertex] = is_wanted ? (int)(label - self->labeled.labels.at) : NONE;
    host_tick(self->host, 3 + self->labeled.sets.at[set].end - self->labeled.sets.at[set].first);
}

static void meet_parts(Joiner *self, int number)
{
    const int *parts = self->splits.at[number].parts;

    lay_out(self, parts[0], true);
    for_each_label (label, self, parts[1])
        if (self->label_at[label->vertex] != NONE)
            improves(self, label->vertex,
                     label->cost + self->labeled.labels.at[self->label_at[label->vertex]].cost, -1 - number);
    lay_out(self, parts[0], false);
}

/* Whether the search has now closed in another terminal, so that no dearer vertex can reach them all. */
static bool closes_in(Joiner *self, TerminalSet terminals, int vertex)
{
    bool is_closed = is_other_terminal(self, terminals, vertex);

    for (int arc = self->graph->first_arc[vertex];
         arc < self->graph->first_arc[vertex + 1] && self->terminals.count > 2; arc++) {
        int head = self->graph->arc_heads[arc];

        is_closed |= is_other_terminal(self, terminals, head) &&
                     ++self->walls[self->terminal_at[head]] == graph_degree(self->graph, head);
    }
    return is_closed;
}

/* Dijkstra's algorithm from where the parts meet, until it closes in another terminal. */
static void spread_set(Joiner *self, TerminalSet terminals)
{
    double farthest = INFINITY;

    while (self->touched.count)
        self->costs[POP(self->touched)] = UNREACHED;
    marks_clear(&self->is_cheaper);
    memset(self->walls, 0, sizeof self->walls);
    self->heap.count = self->reached.count = 0;
    for (int split = self->unions.at[intern_find(&self->keys, &terminals, sizeof terminals)].first_split;
         split != NONE; split = self->splits.at[split].next) {
        if (self->splits.at[split].parts[0] == NONE)
            improves(self, self->splits.at[split].parts[1], 0, -1 - split);
        else
            meet_parts(self, split);
    }
    for (int i = 0; i < self->touched.count; i++)
        heap_push(self->host, &self->heap, exact_key(self->costs[self->touched.at[i]]), self->touched.at[i]);
    while (self->heap.count && self->heap.at[0].key <= farthest) {
        int vertex = heap_pop(&self->heap).item;

        if (!mark_new(&self->is_cheaper, vertex))
            continue;
        PUSH(self->host, self->reached, vertex);
        if (closes_in(self, terminals, vertex))
            farthest = exact_key(self->costs[vertex]);
        for_each_arc (arc, self->graph, vertex)
            if (improves(self, self->graph->arc_heads[arc], self->costs[vertex] + self->arc_costs[arc],
                         self->graph->arc_edges[arc]))
                heap_push(self->host, &self->heap, exact_key(self->costs[vertex] + self->arc_costs[arc]),
                          self->graph->arc_heads[arc]);
        host_tick(self->host, 10 + graph_degree(self->graph, vertex));
    }
}

static inline bool is_within_limit(const Joiner *self, int vertex, const ByRoot *a, const ByRoot *b)
{
    bool is_within = true;

    for (int root = 0; root < ROOTS; root++)
        is_within &= a->at[root] + b->at[root] + self->bounds.rests[vertex].at[root] <= self->limit;
    return is_within;
}

static void try_label(Joiner *self, TerminalSet terminals, int vertex)
{
    const ByRoot *discounts = self->bounds.discounts + (size_t)vertex * (size_t)self->terminals.count;
    SetLabel label = {self->costs[vertex], .vertex = vertex};

    for (int root = 0; root < ROOTS; root++)
        label.net.at[root] = label.cost;
    for_each_terminal (number, terminals)
        for (int root = 0; root < ROOTS; root++)
            label.net.at[root] -= discounts[number].at[root];
    host_tick(self->host, 5 + terminal_set_size(terminals));
    if (is_within_limit(self, vertex, &label.net, &(ByRoot){0}))
        PUSH(self->host, self->labeled.labels, label);
    else
        self->refused++;
}

/* Gives the vertices back from the dearest on, and labels those that then reach all other terminals. */
static void label_set(Joiner *self, TerminalSet terminals)
{
    const int *reached = self->reached.at;
    int others = self->terminals.count - terminal_set_size(terminals);

    for (int i = 0; i < self->terminals.count; i++)
        self->is_other[self->terminals.at[i]] = !(terminals >> i & 1);
    surroundings_explore(&self->around, span_of(&self->reached), &self->is_cheaper, others);
    for (int end = self->reached.count, first = end; end > 0; end = first) {
        while (first > 0 && self->costs[reached[first - 1]] == self->costs[reached[end - 1]])
            surroundings_give_back(&self->around, reached[--first]);
        for (int i = first; i < end; i++)
            if (surroundings_count(&self->around, reached[i]) == others)
                try_label(self, terminals, reached[i]);
    }
}

/* The newest set is laid out, and is the last of up to three that meet. */
static void try_centroids(Joiner *self, int partner)
{
    int own = self->labeled.sets.count - 1, third = NONE;
    TerminalSet rest = (((TerminalSet)1 << self->terminals.count) - 1) ^ LAST(self->labeled.sets).terminals ^
                       self->labeled.sets.at[partner].terminals;
    int number = rest ? intern_find(&self->keys, &rest, sizeof rest) : NONE;

    host_tick(self->host, 15);
    if (rest && (number == NONE || (third = self->unions.at[number].labeled) == NONE || third > partner))
        return;

    const SetLabel *labels = self->labeled.labels.at;
    Score *sums = self->costs;

    /* The search is over, so its costs can be used for those of the first two. */
    for (int i = 0; i < self->touched.count; i++)
        sums[self->touched.at[i]] = UNREACHED;
    for_each_label (label, self, partner)
        if (self->label_at[label->vertex] != NONE)
            sums[label->vertex] = label->cost + labels[self->label_at[label->vertex]].cost;
    for_each_label (label, self, rest ? third : partner) {
        if (sums[label->vertex] + (rest ? label->cost : 0) < self->least) {
            self->least = sums[label->vertex] + (rest ? label->cost : 0);
            self->limit = MIN(self->limit, self->least - 1);
            self->centroid = label->vertex;
            memcpy(self->branches, (int[]){own, partner, third}, sizeof self->branches);
        }
    }
    host_tick(self->host, self->touched.count);
}

static bool can_meet(const Joiner *self, int partner)
{
    for_each_label (label, self, partner) {
        int own = self->label_at[label->vertex];

        host_tick(self->host, 1);
        if (own != NONE &&
            is_within_limit(self, label->vertex, &label->net, &self->labeled.labels.at[own].net))
            return true;
    }
    return false;
}

static void take_union(Joiner *self, int number)
{
    TerminalSet terminals = *(const TerminalSet *)interned_key(&self->keys, number);
    int before = self->labeled.labels.count, own = self->labeled.sets.count, count = self->terminals.count;

    spread_set(self, terminals);
    label_set(self, terminals);
    if (self->labeled.labels.count == before)
        return;
    self->unions.at[number].labeled = own;
    set_labels_close(&self->labeled, terminals, &self->partners);
    lay_out(self, own, true);
    for (int i = 0; i < self->partners.count; i++, host_tick(self->host, 3)) {
        const LabeledSet *partner = &self->labeled.sets.at[self->partners.at[i]];

        if (2 * (LAST(self->labeled.sets).size + partner->size) <= count &&
            can_meet(self, self->partners.at[i]))
            add_split(self, terminals | partner->terminals, own, self->partners.at[i]);
        if (LAST(self->labeled.sets).size + 2 * partner->size >= count)
            try_centroids(self, self->partners.at[i]);
    }
    lay_out(self, own, false);
}

/* Where edges cost nothing, its parts may overlap; `forest` keeps it a tree. Recurses once for each terminal.
 */
static void trace_tree(Joiner *self, int set, int vertex, int *forest, Ints *edges)
{
    if (set == NONE)
        return;
    spread_set(self, self->labeled.sets.at[set].terminals);
    for (int edge; (edge = self->came_by[vertex]) >= 0;) {
        Edge ends = self->graph->edges[edge];

        if (unite(forest, ends.source, ends.target))
            PUSH(self->host, *edges, edge);
        vertex = ends.source + ends.target - vertex;
    }

    Split split = self->splits.at[-1 - self->came_by[vertex]];

    for (int i = 0; i < 2 && split.parts[0] != NONE; i++)
        trace_tree(self, split.parts[i], vertex, forest, edges);
}

static bool suits(const Task *task)
{
    const Kind *kind = task->traits.kind;

    return (kind == &steiner_tree_kind || kind == &linking_edges_kind) && task->wanted == 1 &&
           task->family->terms.at[0].terminals.count >= 2 &&
           task->family->terms.at[0].terminals.count <= MOST_TERMINALS && has_only_costs(task);
}

/* It has no good member before its end, so under a time limit it comes second. */
static Estimate estimate(const Task *task, double rival)
{
    (void)rival;
    return (Estimate){.ticks = INFINITY,
                      .hope = has_time_limit(task) ? 0.25 : 1,
                      .is_promising = !has_time_limit(task),
                      .perseveres = true,
                      .cause = "the number of sets of terminals that lie close together",
                      .advice = "Use fewer terminals."};
}

/*
 * Finds a best tree if one is within the limit, and perhaps a dearer one if not. Returns the share of the
 * labels that the limit has refused.
 */
static double join_sets(Joiner joiner, Incumbent *incumbent)
{
    Joiner *self = &joiner;
    Host *host = self->host;
    MemoryMark mark = host_mark(host);
    int count = self->graph->vertex_count;
    Ints edges = {0};

    self->labeled = (SetLabels){host, count, self->terminals.count};
    self->is_cheaper = marks_new(host, count);
    self->around = surroundings_new(host, self->graph, self->is_other);
    self->least = -incumbent->floor;
    RESERVE(host, self->touched, count);
    for (int vertex = 0; vertex < count; vertex++)
        self->costs[vertex] = UNREACHED;
    for (int i = 0; i < self->terminals.count; i++)
        add_split(self, (TerminalSet)1 << i, NONE, self->terminals.at[i]);
    host_begin(host, "joining sets of terminals", self->terminals.count / 2);
    for (int size = 1; 2 * size <= self->terminals.count; host->steps_done = size++)
        for (int i = 0; i < self->by_size[size].count; i++)
            take_union(self, self->by_size[size].at[i]);
    if (self->centroid != NONE) {
        int *forest = ints_ascending(host, count);

        for (int i = 0; i < 3; i++)
            trace_tree(self, self->branches[i], self->centroid, forest, &edges);
        incumbent_add(incumbent, span_of(&edges));
    }
    incumbent_limit(incumbent, MAX(-self->limit - 1, incumbent->floor));
    host_release_since(host, mark);
    return (double)self->refused / (double)(self->refused + self->labeled.labels.count + 1);
}

/* The slack grows so that each search is likely to take a few times as long as the last. */
static void deepen(Joiner *self, Incumbent *incumbent)
{
    double slack = 0, step = FIRST_SHARE * (double)(-incumbent->floor - self->bounds.bound), last_work = 0;

    while (!incumbent_is_proven(incumbent)) {
        int64_t began = host_ticks(self->host);

        slack = MIN(slack + MAX(step, 1), (double)MOST_SCORE);
        self->limit = MIN(self->bounds.bound + (Score)slack, -incumbent->floor - 1);

        double refused = join_sets(*self, incumbent), work = (double)(host_ticks(self->host) - began);

        step *= last_work > 0 ? MAX(MIN(log(WORK_GROWTH) / log(MAX(work / last_work, 1.01)), 4), 0.5) : 1.5;
        step = refused < LITTLE_REFUSED ? INFINITY : step;
        last_work = work;
    }
}

static void run(const Task *task, Estimate *estimated, Answer *answer)
{
    Host *host = task->host;
    const Graph *graph = task->family->graph;
    const char *fixings = family_fixings(host, task->family);
    Incumbent *incumbent = incumbent_of(task);
    int count = graph->vertex_count;
    Joiner self = {host,
                   graph,
                   task->family->terms.at[0].terminals,
                   NEW_ARRAY(host, Score, 2 * graph->edge_count),
                   ints_filled(host, count, NONE),
                   .costs = NEW_ARRAY(host, Score, count),
                   NEW_ARRAY(host, int, count),
                   ints_filled(host, count, NONE),
                   NEW_ZEROED(host, bool, count),
                   .centroid = NONE};

    (void)estimated;
    for (int arc = 0; arc < 2 * graph->edge_count; arc++)
        self.arc_costs[arc] =
            fixings[graph->arc_edges[arc]] ? UNREACHED : -incumbent->scores.at[graph->arc_edges[arc]];
    for (int i = 0; i < self.terminals.count; i++)
        self.terminal_at[self.terminals.at[i]] = i;
    self.bounds = rest_bounds(host, graph, self.terminals, self.arc_costs);
    if (self.bounds.bound < UNREACHED)
        incumbent_add(incumbent, span_of(&self.bounds.tree));
    incumbent_limit(incumbent, -self.bounds.bound);
    deepen(&self, incumbent);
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
