/*
 * The min-fill elimination ordering. A vertex's *fill* is the number of pairs of its neighbors that are not
 * adjacent. It is updated edge by edge, in an indexed heap, and never counted again. Vertices of too high a
 * degree go last whatever their fill.
 */
#include "core/decompose/orders.h"

/* An adjacency matrix pays on small graphs, and on larger ones that will get much fill. */
enum {
    SMALL_VERTICES = 4096,
    MATRIX_VERTICES = 30000,
};

typedef struct Link {
    int head, next;
} Link;

typedef struct Vertex {
    int64_t fill;
    int degree, first_link;
    int heap_place; /* -1 once eliminated */
    int tiebreak;
} Vertex;

typedef struct Filler {
    Host *host;
    const Graph *graph;
    Vertex *vertices;
    VECTOR(Link) links; /* those to eliminated vertices are dropped when next met */
    Mask *matrix;       /* of a small graph; a large one has its own edges and `added` */
    Interner added;
    int *heap, heap_size;
    int widest;
    Ints scope; /* of the last vertex that was eliminated */
} Filler;

static inline bool are_adjacent(const Filler *filler, int a, int b)
{
    if (filler->matrix)
        return bitset_has(filler->matrix, a * filler->graph->vertex_count + b);

    Edge edge = edge_between(a, b);

    return graph_find_edge(filler->graph, a, b) >= 0 || intern_find(&filler->added, &edge, sizeof edge) >= 0;
}

static inline bool goes_before(const Filler *filler, const Vertex *a, const Vertex *b)
{
    if ((a->degree > filler->widest) != (b->degree > filler->widest))
        return b->degree > filler->widest;
    return a->fill != b->fill ? a->fill < b->fill : a->tiebreak < b->tiebreak;
}

static void put_in_heap(Filler *filler, int vertex, int place)
{
    filler->heap[place] = vertex;
    filler->vertices[vertex].heap_place = place;
}

static void sift(Filler *filler, int vertex)
{
    const Vertex *vertices = filler->vertices;
    int place = vertices[vertex].heap_place, *heap = filler->heap;

    for (; place > 0 && goes_before(filler, &vertices[vertex], &vertices[heap[(place - 1) / 2]]);
         place = (place - 1) / 2)
        put_in_heap(filler, heap[(place - 1) / 2], place);
    for (int child = 2 * place + 1; child < filler->heap_size; place = child, child = 2 * place + 1) {
        child += child + 1 < filler->heap_size &&
                 goes_before(filler, &vertices[heap[child + 1]], &vertices[heap[child]]);
        if (!goes_before(filler, &vertices[heap[child]], &vertices[vertex]))
            break;
        put_in_heap(filler, heap[child], place);
    }
    put_in_heap(filler, vertex, place);
    host_tick(filler->host, 15);
}

static void change_fill(Filler *filler, int vertex, int64_t change)
{
    filler->vertices[vertex].fill += change;
    if (filler->heap_size)
        sift(filler, vertex);
}

/* The link at `*at`, after dropping those to eliminated vertices; NULL at the end of the list. */
static inline Link *live_link(Filler *filler, int *at)
{
    while (*at >= 0 && filler->vertices[filler->links.at[*at].head].heap_place < 0)
        *at = filler->links.at[*at].next;
    return *at < 0 ? NULL : &filler->links.at[*at];
}

static void add_link(Filler *filler, int from, int to)
{
    Vertex *vertex = &filler->vertices[from];

    PUSH(filler->host, filler->links, (Link){to, vertex->first_link});
    vertex->first_link = filler->links.count - 1;
    vertex->degree++;
    if (filler->matrix)
        bitset_add(filler->matrix, from * filler->graph->vertex_count + to);
}

static void add_fill_edge(Filler *filler, int a, int b)
{
    Vertex *vertices = filler->vertices;
    int smaller = vertices[a].degree < vertices[b].degree ? a : b, common = 0;
    Edge edge = edge_between(a, b);

    for (Link *link = live_link(filler, &vertices[smaller].first_link); link;
         link = live_link(filler, &link->next)) {
        if (are_adjacent(filler, link->head, a + b - smaller)) {
            change_fill(filler, link->head, -1);
            common++;
        }
        host_tick(filler->host, 4);
    }
    add_link(filler, a, b);
    change_fill(filler, a, vertices[a].degree - 1 - common);
    add_link(filler, b, a);
    change_fill(filler, b, vertices[b].degree - 1 - common);
    if (!filler->matrix)
        intern(filler->host, &filler->added, &edge, sizeof edge);
}

static void eliminate(Filler *filler, int vertex)
{
    Vertex *vertices = filler->vertices;
    int *scope = filler->scope.at, size = 0;

    for (Link *link = live_link(filler, &vertices[vertex].first_link); link;
         link = live_link(filler, &link->next))
        scope[size++] = link->head;
    assert(size == vertices[vertex].degree);
    filler->scope.count = size;
    for (int i = 0; i < size && vertices[vertex].fill > 0; i++)
        for (int j = 0; j < i; j++)
            if (!are_adjacent(filler, scope[i], scope[j]))
                add_fill_edge(filler, scope[i], scope[j]);
    assert(vertices[vertex].fill == 0);

    int last = filler->heap[--filler->heap_size];

    put_in_heap(filler, last, vertices[vertex].heap_place);
    if (last != vertex)
        sift(filler, last);
    vertices[vertex].heap_place = -1;
    /*
     * The scope is a clique now, so what each of its vertices loses in fill is the pairs of the eliminated
     * vertex with its own neighbors outside the scope.
     */
    for (int i = 0; i < size; i++)
        change_fill(filler, scope[i], size - vertices[scope[i]].degree--);
}

static void count_fill(Filler *filler)
{
    const Graph *graph = filler->graph;

    for (int i = 0; i < graph->edge_count; i++) {
        add_link(filler, graph->edges[i].source, graph->edges[i].target);
        add_link(filler, graph->edges[i].target, graph->edges[i].source);
        host_tick(filler->host, 10);
    }
    for (int vertex = 0; vertex < graph->vertex_count; vertex++)
        filler->vertices[vertex].fill =
            (int64_t)graph_degree(graph, vertex) * (graph_degree(graph, vertex) - 1) / 2;
    for (int i = 0; i < graph->edge_count; i++) {
        Edge edge = graph->edges[i];
        int smaller =
            graph_degree(graph, edge.source) < graph_degree(graph, edge.target) ? edge.source : edge.target;

        for_each_neighbor (third, graph, smaller)
            filler->vertices[third].fill -= are_adjacent(filler, third, edge.source + edge.target - smaller);
        host_tick(filler->host, 4 * (int64_t)graph_degree(graph, smaller));
    }
}

Ints eliminate_by_min_fill(Host *host, const Graph *graph, Random *random, int widest, SetList *scopes)
{
    assert(!graph_has_parallels(graph));

    int size = graph->vertex_count;
    Ints order = {NEW_ARRAY(host, int, size), 0, size};
    MemoryMark mark = host_mark(host);
    bool has_matrix = size <= (graph->edge_count > 2 * size ? MATRIX_VERTICES : SMALL_VERTICES) &&
                      (size_t)size * (size_t)size < host->memory_limit;
    Filler filler = {
        .host = host,
        .graph = graph,
        .vertices = NEW_ARRAY(host, Vertex, size),
        .matrix = has_matrix ? NEW_ZEROED(host, Mask, bitset_words(size * size)) : NULL,
        .heap = NEW_ARRAY(host, int, size),
        .widest = widest,
        .scope.at = NEW_ARRAY(host, int, widest),
    };

    RESERVE(host, filler.links, 3 * graph->edge_count);
    for (int vertex = 0; vertex < size; vertex++)
        filler.vertices[vertex] =
            (Vertex){.first_link = -1, .tiebreak = random ? random_below(random, INT32_MAX) : vertex};
    count_fill(&filler);
    for (int vertex = 0; vertex < size; vertex++) {
        put_in_heap(&filler, vertex, filler.heap_size++);
        sift(&filler, vertex);
    }
    while (order.count < size && filler.vertices[filler.heap[0]].degree <= widest) {
        order.at[order.count++] = filler.heap[0];
        eliminate(&filler, LAST(order));
        if (scopes)
            set_list_add(host, scopes, span_of(&filler.scope));
    }
    host_release_since(host, mark);
    return order;
}

int *order_by_min_fill(Host *host, const Graph *graph, Random *random)
{
    Ints order = eliminate_by_min_fill(host, graph, random, MAX_SCOPE, NULL);

    return order.count == graph->vertex_count ? order.at : NULL;
}
