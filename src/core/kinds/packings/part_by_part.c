/*
 * Dynamic programming over subsets, as for set partitioning, for packings of a small dense graph: take away
 * the part of the first vertex, and solve the rest once. That has at most 2^n rests, where a table over a bag
 * of n vertices has a state for each partition. It is memoized from the top down, so it meets only the rests
 * that the bounds allow. The recursion is at most twice as deep as there are vertices.
 */
#include "core/conditions/parts.h"
#include "core/methods/registry.h"

enum {
    MOST_VERTICES = 30
};

typedef struct Parter {
    Host *host;
    const Family *family;
    CircuitDraft circuit;
    bool only_cliques;
    /* By vertex. An included edge ties its ends into one part, and an excluded one bars that. */
    Mask adjacent[MOST_VERTICES], tied[MOST_VERTICES], barred[MOST_VERTICES];
    Quota counts;              /* of parts */
    const PartBounds *weighed; /* bounds whose weights only add, by which to prune; or NULL */
    Interner rests, parts;
    Ints rest_nodes, part_nodes;
} Parter;

typedef struct Rest {
    Mask vertices;
    int64_t parts_before; /* without a max_parts, counted only up to min_parts */
} Rest;

static bool suits(const Task *task)
{
    return (task->traits.demands & ~ASKS_COMPLETE) == (ASKS_PARTITION | ASKS_CONNECTED) &&
           task->family->graph->vertex_count <= MOST_VERTICES;
}

static Estimate estimate(const Task *task, double rival)
{
    int size = task->family->graph->vertex_count;
    double density = size > 1 ? 2.0 * task->family->graph->pair_count / size / (size - 1) : 0;
    Estimate estimate = {.ticks = 10 * pow(2 + density * density, size),
                         .perseveres = true,
                         .advice = "Work on fewer vertices."};

    (void)rival;
    estimate.hope = task->traits.conditions & HAS_PART_BOUNDS ? 0.05 : 0;
    set_phrase(estimate.cause, "%d vertices have 2^%d subsets", size, size);
    return estimate;
}

static Amount weight_of(const PartBounds *bounds, Mask vertices)
{
    Amount weight = 0;

    for_each_bit (vertex, vertices)
        weight += part_weight(bounds, vertex);
    return weight;
}

static bool fits_bounds(const Parter *parter, Mask part)
{
    for_each_bit (vertex, part)
        if (!is_subset(parter->tied[vertex], part) || (parter->barred[vertex] & part))
            return false;
    for (int i = 0; i < family_part_bounds(parter->family).count; i++) {
        const PartBounds *bounds = &family_part_bounds(parter->family).at[i];
        Amount weight = weight_of(bounds, part);

        if (weight < bounds->min_weight || weight > bounds->max_weight)
            return false;
    }
    return true;
}

/* The edges inside a part. */
static int part_node(Parter *parter, Mask part)
{
    int number = intern(parter->host, &parter->parts, &part, sizeof part), count = 0;

    if (number < parter->part_nodes.count)
        return parter->part_nodes.at[number];

    int edges[MOST_VERTICES * MOST_VERTICES / 2];

    for_each_bit (vertex, part)
        for_each_bit (other, part & parter->adjacent[vertex] & bits_through(vertex))
            edges[count++] =
                circuit_all_of(&parter->circuit, graph_edges_between(parter->family->graph, vertex, other));
    PUSH(parter->host, parter->part_nodes, circuit_product(&parter->circuit, edges, count));
    return LAST(parter->part_nodes);
}

static Mask component_of(const Parter *parter, int vertex, Mask vertices)
{
    Mask reached = bit_at(vertex);

    for (Mask pending = reached; pending;) {
        Mask fresh = parter->adjacent[lowest_bit(pending)] & vertices & ~reached;

        pending = (pending & (pending - 1)) | fresh;
        reached |= fresh;
    }
    return reached;
}

/*
 * A necessary test. Each component of the rest is partitioned on its own, and its weight bounds into how
 * many.
 */
static bool may_be_parted(const Parter *parter, Rest rest)
{
    const PartBounds *bounds = parter->weighed;
    int64_t fewest = rest.parts_before, most = rest.parts_before;

    host_tick(parter->host, 2 * (int64_t)count_bits(rest.vertices));
    for (Mask left = rest.vertices, component; left; left &= ~component) {
        component = component_of(parter, lowest_bit(left), left);

        Quota parts = bounds ? parts_for_weight(bounds, weight_of(bounds, component), count_bits(component))
                             : quota_between(1, count_bits(component));

        if (quota_is_empty(parts))
            return false;
        fewest += parts.least;
        most += parts.most;
    }
    return MAX(fewest, parter->counts.least) <= MIN(most, parter->counts.most);
}

static int rest_node(Parter *parter, Rest rest);

/*
 * Adds to `sum` the packings whose first part is `part` and some of `open`. `next` is the open neighbors of
 * `part`; each in turn is taken and then left out, so that each connected set comes once.
 */
static void add_first_parts(Parter *parter, int *sum, Rest rest, Mask part, Mask next, Mask open)
{
    assert(!(part & open) && is_subset(next, open) && is_subset(part | open, rest.vertices));
    if (parter->weighed && weight_of(parter->weighed, part) > parter->weighed->max_weight)
        return;
    host_tick(parter->host, 10 + count_bits(part));
    if (fits_bounds(parter, part)) {
        int others = rest_node(parter, (Rest){rest.vertices & ~part, rest.parts_before + 1});

        if (others != NODE_EMPTY)
            circuit_add(&parter->circuit, sum, part_node(parter, part), others);
    }
    for_each_bit (vertex, next) {
        open &= ~bit_at(vertex);

        Mask allowed = parter->only_cliques ? open & parter->adjacent[vertex] : open;

        add_first_parts(parter, sum, rest, part | bit_at(vertex), (next | parter->adjacent[vertex]) & allowed,
                        allowed);
    }
}

static int rest_node(Parter *parter, Rest rest)
{
    if (parter->counts.most >= parter->family->graph->vertex_count)
        rest.parts_before = MIN(rest.parts_before, parter->counts.least);

    int number = intern_find(&parter->rests, &rest, sizeof rest), sum = NODE_EMPTY;

    host_tick(parter->host, 20);
    if (number >= 0)
        return parter->rest_nodes.at[number];
    if (!may_be_parted(parter, rest))
        return NODE_EMPTY;
    if (!rest.vertices)
        return NODE_UNIT;

    int first = lowest_bit(rest.vertices);
    Mask open = rest.vertices & (parter->only_cliques ? parter->adjacent[first] : ~bit_at(first));

    /* The last part is all that is left, which is connected. */
    if (rest.parts_before + 1 == parter->counts.most && !parter->only_cliques)
        return fits_bounds(parter, rest.vertices) ? part_node(parter, rest.vertices) : NODE_EMPTY;
    number = intern(parter->host, &parter->rests, &rest, sizeof rest);
    PUSH(parter->host, parter->rest_nodes, NODE_EMPTY);
    add_first_parts(parter, &sum, rest, bit_at(first), open & parter->adjacent[first], open);
    return parter->rest_nodes.at[number] = sum;
}

static void add_edge(Mask *adjacent, Edge edge)
{
    adjacent[edge.source] |= bit_at(edge.target);
    adjacent[edge.target] |= bit_at(edge.source);
}

static void run(const Task *task, Estimate *estimated, Answer *answer)
{
    Host *host = task->host;
    const Family *family = task->family;
    const Graph *graph = family->graph;
    Parter parter = {.host = host,
                     .family = family,
                     .circuit = circuit_draft(host, family->element_count),
                     .counts = family_part_counts(family)};

    host_begin(host, "counting part by part", 0);
    (void)estimated;
    parter.only_cliques = task->traits.demands & ASKS_COMPLETE;
    for (int i = 0; i < family_part_bounds(family).count; i++)
        if (weights_only_add(&family_part_bounds(family).at[i], graph->vertex_count) &&
            (!parter.weighed || family_part_bounds(family).at[i].max_weight < parter.weighed->max_weight))
            parter.weighed = &family_part_bounds(family).at[i];
    for (int edge = 0; edge < graph->edge_count; edge++)
        add_edge(parter.adjacent, graph->edges[edge]);
    for (int i = 0; i < family->rules.all.count; i++) {
        const Rule *rule = &family->rules.all.at[i];
        Span edges = rule_elements(&family->rules, rule);

        for (int j = 0; j < edges.count; j++)
            add_edge(rule_is_negative(rule) ? parter.barred : parter.tied, graph->edges[edges.at[j]]);
    }

    int root = rest_node(&parter, (Rest){bits_through(graph->vertex_count - 1), 0});

    answer_within_bounds(task, circuit_finish(&parter.circuit, root), answer);
}

const Method part_by_part_method = {
    .name = "part_by_part",
    .title = "part by part, over the subsets of the vertices",
    .builds_circuit = true,
    .knows = HAS_FIXED | HAS_SIZES | HAS_PART_BOUNDS,
    .suits = suits,
    .estimate = estimate,
    .run = run,
};
