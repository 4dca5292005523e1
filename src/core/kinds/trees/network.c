/*
 * Deletion and contraction. Terminals become one vertex, and so do the ends of an included edge. In a digraph
 * an included arc is instead the only way into its head, and a forest with any roots gets one more vertex
 * above all.
 */
#include "core/kinds/trees/network.h"

#include "core/base/sort.h"
#include "core/base/union_find.h"
#include "core/family/traits.h"
#include "core/kinds/trees/arborescence.h"

typedef struct NetworkDraft {
    Ids keys;
    Ints elements;
} NetworkDraft;

static void add_edge(Host *host, NetworkDraft *draft, Edge edge, int element)
{
    PUSH(host, draft->keys, edge_key(edge));
    PUSH(host, draft->elements, element);
    host_tick(host, 5);
}

static void set_graph(Host *host, Network *network, int size, const NetworkDraft *draft, bool is_directed)
{
    int count = draft->keys.count, *order = ints_ascending(host, count);
    Edge *edges = NEW_ARRAY(host, Edge, count);

    sort_by_key(host, order, count, draft->keys.at);
    network->element_of = order;
    for (int i = 0; i < count; i++, host_tick(host, 3)) {
        edges[i] = (Edge){(int)(draft->keys.at[order[i]] >> 32), (int)(uint32_t)draft->keys.at[order[i]]};
        order[i] = draft->elements.at[order[i]];
    }
    network->graph =
        graph_from_list(host, (EdgeList){size, count, .edges = edges, .is_directed = is_directed});
}

/*
 * Numbers the contracted vertices, and returns how many there are; 0 if the included edges cannot all be
 * present.
 */
static int contract(Host *host, const Family *family, const char *fixings, int *cluster, Ints *included)
{
    const Graph *graph = family->graph;
    Span terminals = family->terms.at[0].terminals;
    int count = 0;

    for (int i = 0; i < terminals.count; i++)
        cluster[terminals.at[i]] = terminals.at[0];
    for (int edge = 0; edge < graph->edge_count; edge++, host_tick(host, 3)) {
        if (!(fixings[edge] & FIXED_PRESENT))
            continue;
        if (fixings[edge] == FIXED_BOTH_WAYS ||
            !unite(cluster, graph->edges[edge].source, graph->edges[edge].target))
            return 0;
        PUSH(host, *included, edge);
    }
    for (int vertex = 0; vertex < graph->vertex_count; vertex++)
        cluster[vertex] = cluster[vertex] == vertex ? count++ : cluster[cluster[vertex]];
    return count;
}

static Network *undirected_network(Host *host, const Family *family)
{
    const Graph *graph = family->graph;
    const char *fixings = family_fixings(host, family);
    Network *network = NEW(host, Network);
    int *cluster = ints_ascending(host, graph->vertex_count),
        count = contract(host, family, fixings, cluster, &network->included);
    int *joined = ints_ascending(host, count), components = count, size = network->included.count + count - 1;
    NetworkDraft draft = {0};

    for (int edge = 0; edge < graph->edge_count && count > 0; edge++, host_tick(host, 10)) {
        Edge ends = edge_between(cluster[graph->edges[edge].source], cluster[graph->edges[edge].target]);

        if (fixings[edge] == UNFIXED && ends.source != ends.target) {
            add_edge(host, &draft, ends, edge);
            components -= unite(joined, ends.source, ends.target);
        }
    }
    network->root = -1;
    if (components != 1 || size < family->min_size || size > family->max_size)
        return network;
    set_graph(host, network, count, &draft, false);
    return network;
}

/* The vertex that reaches all, if any does. Sets `has_rivals` if others do too. */
static int find_mother(Host *host, const Graph *graph, bool *has_rivals)
{
    int size = graph->vertex_count, *order = NEW_ARRAY(host, int, size);
    const int *least = graph_strong_components(host, graph, order);
    bool *is_entered = NEW_ZEROED(host, bool, size);

    for (int edge = 0; edge < graph->edge_count; edge++, host_tick(host, 2)) {
        Edge arc = graph_oriented(graph, edge);

        is_entered[least[arc.target]] |= least[arc.source] != least[arc.target];
    }
    for (int vertex = 0; vertex < size; vertex++)
        if (!is_entered[least[vertex]] && least[vertex] != least[order[0]])
            return -1;
    *has_rivals = size > 1 && least[order[0]] == least[order[1]];
    return size > 0 ? order[0] : -1;
}

/* The included arc into a vertex: -1 for none, and -2 for several. */
static int included_arc_into(const Graph *graph, const char *fixings, int vertex)
{
    int included = -1;

    for_each_hop (hop, graph, AGAINST, vertex)
        if (fixings[hop.edge] & FIXED_PRESENT)
            included = included == -1 ? hop.edge : -2;
    return included;
}

/* A given root becomes vertex 0. Without one no arc may be included, since its head could not be a root. */
static Network *directed_network(Host *host, const Family *family, const Real *odds)
{
    const Term *term = family->terms.at;
    const Graph *graph = family->graph;
    const char *fixings = family_fixings(host, family);
    const bool *is_root = term_terminal_flags(host, term);
    bool is_branching = term->kind == &directed_spanning_forest_kind && term->terminals.count == 0;
    bool is_rooted = is_branching || term->terminals.count > 0, has_rivals = false;
    int *number = NEW_ARRAY(host, int, graph->vertex_count), size = is_rooted;
    Network *network = NEW(host, Network);
    NetworkDraft draft = {0};

    for (int vertex = 0; vertex < graph->vertex_count; vertex++)
        number[vertex] = is_root[vertex] ? 0 : size++;
    for (int vertex = 0; vertex < graph->vertex_count; vertex++) {
        int included = included_arc_into(graph, fixings, vertex);

        assert(is_rooted || included == -1);
        if (included < -1 || (included >= 0 && is_root[vertex]))
            return network;
        if (is_branching && included < 0)
            add_edge(host, &draft, (Edge){0, number[vertex]}, -1);
        for_each_hop (hop, graph, AGAINST, vertex)
            if (!is_root[vertex] && (included < 0 || included == hop.edge) &&
                !(fixings[hop.edge] & FIXED_ABSENT) && (!odds || odds[hop.edge].high))
                add_edge(host, &draft, (Edge){number[hop.end], number[vertex]}, hop.edge);
    }
    set_graph(host, network, size, &draft, true);
    network->root = find_mother(host, network->graph, &has_rivals);
    network->has_any_root = has_rivals;
    if (network->root < 0 || (!is_branching && (size - 1 < family->min_size || size - 1 > family->max_size)))
        network->graph = NULL;
    return network;
}

Network *network_of(Host *host, const Family *family, const Real *odds)
{
    return family->graph->is_directed ? directed_network(host, family, odds)
                                      : undirected_network(host, family);
}
