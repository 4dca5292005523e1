/*
 * Bonds by backtracking with binary partition: a vertex either joins the near side or is *pinned* to the far
 * side.
 *
 * The near side grows from the component's least vertex. Both it and the rest are connected at every step, so
 * each step is a cut. A step takes one neighbor of the near side, and with it every piece that this severs
 * from the pinned vertices; after backtracking, that neighbor is pinned itself. So that something is always
 * pinned, the cuts are grouped by their first far vertex in breadth-first order.
 */
#include "core/graph/cuts.h"

#include "core/base/sort.h"
#include "core/graph/direction.h"

typedef enum Side {
    FAR,
    PINNED,
    NEAR,
} Side;

/* How to take a step back, and the vertex to pin then. */
typedef struct CutStep {
    int near_count, pinned_count, vertex;
} CutStep;

typedef struct Cuts {
    Stream stream;
    Host *host;
    const Graph *graph;
    int *distance, *component, component_size; /* in breadth-first order from `root` */
    int root, first_far;                       /* the vertices of `component` before `first_far` are near */
    char *side;
    Ints near, pinned;
    VECTOR(CutStep) steps;
    Marks reached;
    int *queue;
    Ids found;
} Cuts;

static void put(Cuts *cuts, int vertex, Side side)
{
    Ints *list = side == NEAR ? &cuts->near : &cuts->pinned;

    assert(cuts->side[vertex] == FAR);
    cuts->side[vertex] = (char)side;
    PUSH(cuts->host, *list, vertex);
}

static void take_back(Cuts *cuts, int near_count, int pinned_count)
{
    while (cuts->near.count > near_count)
        cuts->side[POP(cuts->near)] = FAR;
    while (cuts->pinned.count > pinned_count)
        cuts->side[POP(cuts->pinned)] = FAR;
}

/* Moves to the near side all that is severed from the pinned vertices. False if they are severed too. */
static bool absorb_severed(Cuts *cuts)
{
    int count = 1, pinned = 0;

    marks_clear(&cuts->reached);
    cuts->queue[0] = cuts->pinned.at[0];
    set_mark(&cuts->reached, cuts->queue[0]);
    for (int next = 0; next < count; next++) {
        pinned += cuts->side[cuts->queue[next]] == PINNED;
        for_each_neighbor (neighbor, cuts->graph, cuts->queue[next])
            if (cuts->side[neighbor] != NEAR && mark_new(&cuts->reached, neighbor))
                cuts->queue[count++] = neighbor;
        host_tick(cuts->host, 2 + graph_degree(cuts->graph, cuts->queue[next]));
    }
    if (pinned < cuts->pinned.count)
        return false;
    for (int i = 0; cuts->near.count + count < cuts->component_size; i++)
        if (cuts->side[cuts->component[i]] == FAR && !is_marked(&cuts->reached, cuts->component[i]))
            put(cuts, cuts->component[i], NEAR);
    return true;
}

static int unpinned_neighbor(const Cuts *cuts)
{
    for (int i = cuts->near.count - 1; i >= 0; i--) {
        host_tick(cuts->host, 2 + graph_degree(cuts->graph, cuts->near.at[i]));
        for_each_neighbor (neighbor, cuts->graph, cuts->near.at[i])
            if (cuts->side[neighbor] == FAR)
                return neighbor;
    }
    return -1;
}

/* Starts the cuts in which the next vertex is the first far one. False when no component is left. */
static bool pin_next_vertex(Cuts *cuts)
{
    take_back(cuts, 0, 0);
    cuts->first_far++;
    while (cuts->first_far >= cuts->component_size) {
        while (cuts->root < cuts->graph->vertex_count && cuts->distance[cuts->root] >= 0)
            cuts->root++;
        if (cuts->root == cuts->graph->vertex_count)
            return false;
        cuts->component_size =
            graph_search(cuts->host, cuts->graph, cuts->root, cuts->distance, cuts->component);
        cuts->first_far = 1;
    }
    for (int i = 0; i < cuts->first_far; i++)
        put(cuts, cuts->component[i], NEAR);
    put(cuts, cuts->component[cuts->first_far], PINNED);
    return absorb_severed(cuts);
}

static bool advance(Cuts *cuts)
{
    for (;;) {
        int vertex = unpinned_neighbor(cuts);

        if (vertex >= 0) {
            PUSH(cuts->host, cuts->steps, (CutStep){cuts->near.count, cuts->pinned.count, vertex});
            put(cuts, vertex, NEAR);
            if (absorb_severed(cuts))
                return true;
        }
        if (cuts->steps.count == 0)
            return pin_next_vertex(cuts);

        CutStep step = POP(cuts->steps);

        take_back(cuts, step.near_count, step.pinned_count);
        put(cuts, step.vertex, PINNED);
    }
}

static const Ids *next_cut(Stream *stream)
{
    Cuts *cuts = (Cuts *)stream;

    if (!advance(cuts))
        return NULL;
    cuts->found.count = 0;
    for (int i = 0; i < cuts->near.count; i++)
        PUSH(cuts->host, cuts->found, cuts->near.at[i]);
    sort_distinct_ids(cuts->host, cuts->found.at, cuts->found.count);
    return &cuts->found;
}

void edges_leaving(Host *host, const Graph *graph, const Ids *side, Marks *is_inside, Ids *edges)
{
    edges->count = 0;
    marks_clear(is_inside);
    for (int i = 0; i < side->count; i++)
        set_mark(is_inside, (int)side->at[i]);
    for (int i = 0; i < side->count; i++) {
        for_each_hop (hop, graph, ALONG, side->at[i])
            if (!is_marked(is_inside, hop.end))
                PUSH(host, *edges, hop.edge);
        host_tick(host, 3 + graph_degree(graph, (int)side->at[i]));
    }
    sort_distinct_ids(host, edges->at, edges->count);
}

Stream *minimal_cuts(Host *host, const Graph *graph)
{
    Cuts *cuts = NEW(host, Cuts);
    int size = graph->vertex_count;

    *cuts = (Cuts){
        .stream = {next_cut},
        .host = host,
        .graph = graph,
        .distance = ints_filled(host, size, -1),
        .component = NEW_ARRAY(host, int, size),
        .side = NEW_ZEROED(host, char, size),
        .reached = marks_new(host, size),
        .queue = NEW_ARRAY(host, int, size),
    };
    return &cuts->stream;
}
