/* The recursion is at most twice as deep as the few vertices. */
#include "core/count/part_by_part.h"

#include <math.h>

enum {
    MOST_VERTICES = 30
};

typedef struct Parter {
    Host *host;
    const Family *family;
    CircuitDraft circuit;
    bool only_cliques;
    Mask adjacent[MOST_VERTICES], tied[MOST_VERTICES], barred[MOST_VERTICES];
    Quota counts; /* of parts */
    Interner rests, parts;
    Ints rest_nodes, part_nodes;
} Parter;

typedef struct Rest {
    Mask vertices;
    int64_t parts_before; /* as far as that still matters */
} Rest;

static bool fixes_edges(const Rule *rule)
{
    return rule_only_fixes(rule) && rule->premise_size + rule->list_size > 0;
}

double part_by_part_estimate(const Family *family)
{
    if (family->elements != ELEMENTS_EDGES || family->graph->vertex_count > MOST_VERTICES)
        return INFINITY;
    for (int i = 0; i < family->rules.all.count; i++)
        if (!fixes_edges(&family->rules.all.at[i]))
            return INFINITY;

    for (int i = 0; i < family->terms.count; i++)
        if (!family->terms.at[i].kind->packs_connected && !family->terms.at[i].kind->packs_cliques)
            return INFINITY;

    int size = family->graph->vertex_count;
    double density = size > 1 ? 2.0 * family->element_count / size / (size - 1) : 0;

    return 10 * pow(2 + density * density, size);
}

static bool fits_bounds(const Parter *parter, Mask part)
{
    for_each_bit (vertex, part)
        if (!is_subset(parter->tied[vertex], part) || (parter->barred[vertex] & part))
            return false;
    for (int i = 0; i < parter->family->part_bounds.count; i++) {
        const PartBounds *bounds = &parter->family->part_bounds.at[i];
        int64_t weight = 0;

        for_each_bit (vertex, part)
            weight += part_weight(bounds, vertex);
        if (weight < bounds->min_weight || weight > bounds->max_weight)
            return false;
    }
    return true;
}

/* The edges inside a part, or NODE_EMPTY if it is not allowed. */
static int part_node(Parter *parter, Mask part)
{
    int number = intern(parter->host, &parter->parts, &part, sizeof part), count = 0;

    if (number < parter->part_nodes.count)
        return parter->part_nodes.at[number];

    int edges[MOST_VERTICES * MOST_VERTICES / 2];

    for_each_bit (vertex, part)
        for_each_bit (other, part & parter->adjacent[vertex] & bits_through(vertex))
            edges[count++] = element_node(graph_find_edge(parter->family->graph, vertex, other));
    PUSH(parter->host, parter->part_nodes,
         fits_bounds(parter, part) ? circuit_product(&parter->circuit, edges, count) : NODE_EMPTY);
    return LAST(parter->part_nodes);
}

static int rest_node(Parter *parter, Rest rest);

/* Adds to `sum` the packings whose first part is `part` and some of `open`, which it reaches through `next`.
 */
static void add_first_parts(Parter *parter, int *sum, Rest rest, Mask part, Mask next, Mask open)
{
    int node = part_node(parter, part);

    if (node != NODE_EMPTY)
        circuit_add(&parter->circuit, sum, node,
                    rest_node(parter, (Rest){rest.vertices & ~part, rest.parts_before + 1}));
    for_each_bit (vertex, next) {
        open &= ~bit_at(vertex);

        Mask allowed = parter->only_cliques ? open & parter->adjacent[vertex] : open;

        add_first_parts(parter, sum, rest, part | bit_at(vertex), (next | parter->adjacent[vertex]) & allowed,
                        allowed);
    }
}

static int rest_node(Parter *parter, Rest rest)
{
    if (rest.parts_before + (rest.vertices != 0) > parter->counts.most ||
        rest.parts_before + count_bits(rest.vertices) < parter->counts.least)
        return NODE_EMPTY;
    if (!rest.vertices)
        return NODE_UNIT;
    if (parter->counts.most >= parter->family->graph->vertex_count)
        rest.parts_before = MIN(rest.parts_before, parter->counts.least);

    int number = intern(parter->host, &parter->rests, &rest, sizeof rest), sum = NODE_EMPTY;

    if (number < parter->rest_nodes.count)
        return parter->rest_nodes.at[number];

    int first = lowest_bit(rest.vertices);
    Mask open = rest.vertices & (parter->only_cliques ? parter->adjacent[first] : ~bit_at(first));

    PUSH(parter->host, parter->rest_nodes, NODE_EMPTY);
    add_first_parts(parter, &sum, rest, bit_at(first), open & parter->adjacent[first], open);
    return parter->rest_nodes.at[number] = sum;
}

static void add_edge(Mask *adjacent, Edge edge)
{
    adjacent[edge.source] |= bit_at(edge.target);
    adjacent[edge.target] |= bit_at(edge.source);
}

Circuit *part_by_part_compile(Host *host, const Family *family)
{
    const Graph *graph = family->graph;
    Parter parter = {.host = host,
                     .family = family,
                     .circuit = circuit_draft(host, family->element_count),
                     .counts = family_part_counts(family)};

    host_begin(host, "counting part by part", 0);
    for (int i = 0; i < family->terms.count; i++)
        parter.only_cliques |= family->terms.at[i].kind->packs_cliques;
    for (int edge = 0; edge < graph->edge_count; edge++)
        add_edge(parter.adjacent, graph->edges[edge]);
    for (int i = 0; i < family->rules.all.count; i++) {
        const Rule *rule = &family->rules.all.at[i];
        Span edges = rule_elements(&family->rules, rule);

        for (int j = 0; j < edges.count; j++)
            add_edge(rule_is_negative(rule) ? parter.barred : parter.tied, graph->edges[edges.at[j]]);
    }

    int root = rest_node(&parter, (Rest){bits_through(graph->vertex_count - 1), 0});

    return circuit_within_sizes(host, circuit_finish(&parter.circuit, root), family->min_size,
                                family->max_size);
}
