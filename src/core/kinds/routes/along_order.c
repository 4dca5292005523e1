/*
 * The paths of an acyclic digraph, by dynamic programming in a topological order: those from a vertex are an
 * arc and then those from its head. That is a circuit as large as the graph, at any width. A path crosses
 * each gap between two places of the order at most once, so an included arc just rules out the others across
 * its gaps.
 */
#include "core/methods/registry.h"

#include "core/kinds/registry.h"

#define TICKS_PER_ITEM 40

typedef struct Ordering {
    int *order, *place;
    const char *fixings;
    int *covered; /* by place: the gaps before it that an included arc crosses, each as often as one does */
    int last_start, first_end; /* places */
} Ordering;

static bool suits(const Task *task)
{
    return task->traits.kind == &directed_path_kind;
}

static Estimate estimate(const Task *task, double rival)
{
    const Family *family = task->family;
    int size = family->graph->vertex_count, *order = NEW_ARRAY(task->host, int, size);
    const int *least = graph_strong_components(task->host, family->graph, order);
    bool is_bounded = task->traits.conditions & (HAS_SIZES | HAS_SUMS);

    (void)rival;
    for (int vertex = 0; vertex < size; vertex++)
        if (least[vertex] != vertex)
            return DECLINED;
    return (Estimate){.ticks = TICKS_PER_ITEM * family_size(family) * (is_bounded ? 10 : 1),
                      .is_floor = is_bounded,
                      .cause = "the number of arcs, and of the totals that the bounds must tell apart",
                      .advice = ADVICE_ON_WEIGHTS,
                      .prepared = order};
}

static Ordering ordering_of(const Task *task, int *order)
{
    const Graph *graph = task->family->graph;
    int size = graph->vertex_count;
    Ordering self = {order,
                     NEW_ARRAY(task->host, int, size),
                     family_fixings(task->host, task->family),
                     NEW_ZEROED(task->host, int, size + 1),
                     size,
                     0};

    for (int place = 0; place < size; place++)
        self.place[order[place]] = place;
    for (int edge = 0; edge < graph->edge_count; edge++, host_tick(task->host, 1)) {
        if (!(self.fixings[edge] & FIXED_PRESENT))
            continue;

        int from = self.place[graph_oriented(graph, edge).source],
            to = self.place[graph_oriented(graph, edge).target];

        self.covered[from + 1]++;
        self.covered[to + 1]--;
        self.last_start = MIN(self.last_start, from);
        self.first_end = MAX(self.first_end, to);
    }
    for (int place = 1, crossing = 0; place < size; place++) {
        crossing += self.covered[place];
        self.covered[place] = self.covered[place - 1] + MIN(crossing, 2);
    }
    return self;
}

static bool may_take(const Ordering *self, int tail, Hop hop)
{
    int from = self->place[tail], to = self->place[hop.end];

    return !(self->fixings[hop.edge] & FIXED_ABSENT) &&
           self->covered[to] - self->covered[from] == (self->fixings[hop.edge] ? to - from : 0);
}

static void run(const Task *task, Estimate *estimated, Answer *answer)
{
    const Graph *graph = task->family->graph;
    Span ends = task->family->terms.at[0].terminals;
    Ordering self = ordering_of(task, estimated->prepared);
    CircuitDraft draft = circuit_draft(task->host, graph->edge_count);
    int *rest =
        NEW_ARRAY(task->host, int, graph->vertex_count); /* by vertex: how a path goes on, or stops there */
    int root = NODE_EMPTY;
    Ints starts = {0};

    for (int place = graph->vertex_count - 1; place >= 0; place--) {
        int vertex = self.order[place], onward = NODE_EMPTY;

        for_each_hop (hop, graph, ALONG, vertex)
            if (may_take(&self, vertex, hop))
                circuit_add(&draft, &onward, element_node(hop.edge), rest[hop.end]);
        rest[vertex] = onward;
        if (place >= self.first_end && (ends.count < 2 || ends.at[1] == vertex)) {
            rest[vertex] = NODE_EMPTY;
            circuit_add(&draft, &rest[vertex], NODE_UNIT, NODE_UNIT);
            circuit_add(&draft, &rest[vertex], onward, NODE_UNIT);
        }
        if (place <= self.last_start && (ends.count == 0 || ends.at[0] == vertex))
            PUSH(task->host, starts, onward);
        host_tick(task->host, 5 + hop_count(graph, ALONG, vertex));
    }
    for (int i = 0; i < starts.count; i++)
        circuit_add(&draft, &root, starts.at[i], NODE_UNIT);
    answer_within_bounds(task, circuit_finish(&draft, root), answer);
}

const Method along_order_method = {
    .name = "along_order",
    .title = "a pass along the topological order",
    .builds_circuit = true,
    .knows = HAS_FIXED | HAS_SIZES | HAS_SUMS,
    .suits = suits,
    .estimate = estimate,
    .run = run,
};
