/*
 * A multigraph without loops: a list of edges and, once it is opened, adjacency arrays in compressed sparse
 * row (CSR) form. Vertices and edges are numbered from 0 in the order of their ids.
 *
 * A digraph is the same with a direction on each edge (direction.h). All that is declared here sees only its
 * undirected *skeleton*, in which two opposite edges are parallel.
 */
#ifndef WCENUM_GRAPH_H
#define WCENUM_GRAPH_H

#include "core/base/intern.h"

typedef struct Edge {
    int source, target; /* source < target, unless it is said to be oriented */
} Edge;

/* For one way of following edges. Those from vertex v are first[v] up to first[v + 1], by their far ends. */
typedef struct Hops {
    const int *first, *ends, *edges;
} Hops;

typedef struct Graph {
    int vertex_count, edge_count;
    const int64_t *vertex_ids;
    const int64_t *edge_ids;
    const Edge *edges;
    bool is_directed;
    const bool *is_reversed; /* by edge of a digraph: it leads from its target to its source */
    /* Of adjacent vertices: fewer than the edges if some are parallel. A digraph has it once it is opened. */
    int pair_count;
    /* Label number v belongs to vertex v. NULL where each key was its id. */
    const Interner *labels;
    bool labels_spell_ids;       /* as "01001" does 1001 */
    const Interner *edge_labels; /* likewise by edge; NULL unless their keys were not integers */
    /*
     * The rest is NULL until the graph is opened. The arcs of vertex v are first_arc[v] up to
     * first_arc[v + 1], in the order of their heads, and then of their edges.
     */
    const int *first_arc, *arc_heads, *arc_edges;
    const struct Graph *simple; /* with one edge for each pair; mostly the graph itself */
    Hops hops[2];               /* by Way */
} Graph;

#define for_each_arc(arc, graph, vertex)                                                      \
    for (int(arc) = (graph)->first_arc[vertex], arc##_end = (graph)->first_arc[(vertex) + 1]; \
         (arc) < arc##_end; (arc)++)

#define for_each_neighbor(neighbor, graph, vertex)                                                           \
    for (int neighbor##_arc = (graph)->first_arc[vertex], neighbor##_end = (graph)->first_arc[(vertex) + 1], \
             (neighbor);                                                                                     \
         neighbor##_arc < neighbor##_end && ((neighbor) = (graph)->arc_heads[neighbor##_arc], true);         \
         neighbor##_arc++)

static inline int graph_degree(const Graph *graph, int vertex)
{
    return graph->first_arc[vertex + 1] - graph->first_arc[vertex];
}

static inline Span graph_neighbors(const Graph *graph, int vertex)
{
    return (Span){graph->arc_heads + graph->first_arc[vertex], graph_degree(graph, vertex)};
}

static inline Span graph_edges_at(const Graph *graph, int vertex)
{
    return (Span){graph->arc_edges + graph->first_arc[vertex], graph_degree(graph, vertex)};
}

static inline bool graph_has_parallels(const Graph *graph)
{
    return graph->pair_count < graph->edge_count;
}

static inline Edge edge_between(int a, int b)
{
    return a < b ? (Edge){a, b} : (Edge){b, a};
}

/* From its tail to its head, if the graph is directed. */
static inline Edge graph_oriented(const Graph *graph, int edge)
{
    Edge ends = graph->edges[edge];

    return graph->is_directed && graph->is_reversed[edge] ? (Edge){ends.target, ends.source} : ends;
}

/* Keys sort as edges do. */
static inline int64_t edge_key(Edge edge)
{
    return (int64_t)edge.source << 32 | edge.target;
}

/* A graph as it is stored. */
typedef struct EdgeList {
    int vertex_count, edge_count;
    const int64_t *vertex_ids; /* NULL to number them from 1 */
    const Edge *edges;         /* oriented, in (source, target, id) order */
    const int64_t *edge_ids;   /* in that order too; NULL to number them from 1 */
    const Interner *labels;
    const Interner *edge_labels; /* in the order of the ids */
    bool is_directed;
} EdgeList;

void graph_check_size(Host *host, int64_t vertex_count, int64_t edge_count);
/* The list has no edge ids if they are just 1, 2, 3 and so on in its order. */
EdgeList edge_list_of_graph(Host *host, const Graph *graph);

/* Those of graph_oriented(). */
const Edge *graph_oriented_edges(Host *host, const Graph *graph);

/* Enough to print, store and compare it, in a third of the memory. It keeps the list's arrays. */
Graph *graph_unopened(Host *host, EdgeList list);
/* The graph with its arcs, which is the same one if it has them. */
const Graph *graph_opened(Host *host, const Graph *graph);
/* Both at once. */
Graph *graph_from_list(Host *host, EdgeList list);
/* From edges in any order, repeats allowed, for graphs that have no ids. */
Graph *graph_from_edges(Host *host, int vertex_count, const Edge *edges, int edge_count);
/* The simple graph on some distinct vertices, which are numbered as they are listed. It has no ids. */
Graph *graph_induced(Host *host, const Graph *graph, Span vertices);
Graph *graph_complement(Host *host, const Graph *graph);

static inline int64_t graph_missing_pairs(const Graph *graph)
{
    return (int64_t)graph->vertex_count * (graph->vertex_count - 1) / 2 - graph->pair_count;
}

/* The last edge between two vertices, or -1. O(log degree). */
int graph_find_edge(const Graph *graph, int a, int b);
/* All of them, ascending. */
Span graph_edges_between(const Graph *graph, int a, int b);
/* The vertex, or -1. Where keys are integers, any spelling of one will do. */
int graph_find_label(const Graph *graph, const char *label);
/* These fail, naming it, if there is no such vertex. */
int graph_require_vertex(Host *host, const Graph *graph, int64_t id);
int graph_require_label(Host *host, const Graph *graph, const char *label);
/* A vertex without a label goes by its id. */
const char *graph_label(Host *host, const Graph *graph, int vertex);

/* As "a -- b", or in a digraph "a -> b". */
const char *graph_ends_label(Host *host, const Graph *graph, Edge ends);
/* An edge without a label goes by its ends. */
const char *graph_edge_label(Host *host, const Graph *graph, int edge);

/* The spelling of integer keys does not count, and nor do the labels of edges. */
bool graph_same_vertices(const Graph *a, const Graph *b);
bool graph_same_edges(const Graph *a, const Graph *b);
/* And the same directions. */
bool graph_equals(const Graph *a, const Graph *b);
bool graph_has_own_edge_ids(Host *host, const Graph *graph);

/*
 * Searches breadth first from `source`, up to `radius`, through the vertices whose `distance` is -1. Sets
 * their distances, lists them in `order` as they are reached, and returns how many there are.
 */
int graph_search_within(Host *host, const Graph *graph, int source, int radius, int *distance, int *order);

static inline int graph_search(Host *host, const Graph *graph, int source, int *distance, int *order)
{
    return graph_search_within(host, graph, source, INT32_MAX, distance, order);
}

/* For each vertex, the least one of its component. */
int *graph_components(Host *host, const Graph *graph);
/* A degeneracy order of a simple graph: no vertex has more neighbors after it than the degeneracy. */
int *graph_degeneracy_order(Host *host, const Graph *graph);
/* The vertices by descending degree. */
int *graph_hubs_first(Host *host, const Graph *graph);

_Noreturn void graph_fail_shared_id(Host *host, int64_t id);
extern const char ADVICE_ON_EDGE_IDS[];

#endif
