/*
 * The k best sets by Lawler's partitioning, with each set kept as its deviations from the best one, like the
 * sidetracks in Eppstein's k shortest paths. There are no persistent heaps here: each set is descended anew.
 *
 * A set is a sequence of arcs, in the order of a depth-first descent. The best set takes each node's best
 * arc. Every other is an earlier set with one change, at or after that set's own last change: there it takes
 * the next best arc, and from there on the best ones. A heap keeps the changes by what they lose.
 */
#include <math.h>

#include "core/base/heap.h"
#include "core/base/sort.h"
#include "core/circuit/passes.h"

typedef struct Change {
    int earlier;     /* the last change before this place, or -1 */
    int place, rank; /* the number of the choice in the descent, and the arc that it takes: 0 is the best */
    double loss;     /* in all, against the best set */
} Change;

typedef struct Ranking {
    Stream stream;
    Host *host;
    const Circuit *circuit;
    double *best;     /* by node */
    int *ranked_arcs; /* laid out as the arcs */
    bool *is_ranked;  /* by node */
    VECTOR(Change) changes;
    Heap heap;
    Ints path, pending;
    Ids found;
} Ranking;

static double arc_weight(const Ranking *ranking, int arc)
{
    return ranking->best[ranking->circuit->arcs[arc].left] + ranking->best[ranking->circuit->arcs[arc].right];
}

static bool is_heavier(const void *ranking, int a, int b)
{
    return arc_weight(ranking, a) > arc_weight(ranking, b);
}

/* Few nodes are ever visited, so their arcs are sorted when they are. */
static const int *arcs_by_weight(Ranking *ranking, int node)
{
    int first = ranking->circuit->first_arc[node];

    if (!ranking->is_ranked[node]) {
        for_each_arc (i, ranking->circuit, node)
            ranking->ranked_arcs[i] = i;
        sort_by_test(ranking->host, ranking->ranked_arcs + first,
                     ranking->circuit->first_arc[node + 1] - first, is_heavier, ranking);
        ranking->is_ranked[node] = true;
    }
    return ranking->ranked_arcs + first;
}

static void offer(Ranking *ranking, Change change)
{
    heap_push(ranking->host, &ranking->heap, change.loss, ranking->changes.count);
    PUSH(ranking->host, ranking->changes, change);
}

/* The arc that the set of a change takes at a place. Offers the change to the next arc there. */
static Arc choose_arc(Ranking *ranking, int number, int node, int place)
{
    const int *arcs = arcs_by_weight(ranking, node);
    int arc_count = ranking->circuit->first_arc[node + 1] - ranking->circuit->first_arc[node], rank = 0;
    Change last = ranking->changes.at[number];

    if (ranking->path.count && ranking->changes.at[LAST(ranking->path)].place == place)
        rank = ranking->changes.at[POP(ranking->path)].rank;
    if (place >= last.place && rank + 1 < arc_count)
        offer(ranking,
              (Change){place == last.place ? last.earlier : number, place, rank + 1,
                       last.loss + (arc_weight(ranking, arcs[rank]) - arc_weight(ranking, arcs[rank + 1]))});
    return ranking->circuit->arcs[arcs[rank]];
}

static const Ids *next_best(Stream *stream)
{
    Ranking *ranking = (Ranking *)stream;
    Host *host = ranking->host;

    if (ranking->heap.count == 0)
        return NULL;

    int number = heap_pop(&ranking->heap).item, place = 0;

    ranking->found.count = ranking->path.count = 0;
    for (int step = number; step >= 0; step = ranking->changes.at[step].earlier)
        PUSH(host, ranking->path, step);
    PUSH(host, ranking->pending, ranking->circuit->root);
    while (ranking->pending.count) {
        int node = POP(ranking->pending);

        if (is_element_node(ranking->circuit, node)) {
            PUSH(host, ranking->found, node - element_node(0));
        } else if (node != NODE_UNIT) {
            Arc arc = choose_arc(ranking, number, node, place++);

            PUSH(host, ranking->pending, arc.left);
            PUSH(host, ranking->pending, arc.right);
        }
        host_tick(host, 20);
    }
    assert(ranking->path.count == 0 || place == 0); /* the descent has met each of its changes */
    sort_distinct_ids(host, ranking->found.at, ranking->found.count);
    return &ranking->found;
}

Stream *circuit_best(Host *host, const Circuit *circuit, const double *weights)
{
    Ranking *ranking = NEW(host, Ranking);

    *ranking = (Ranking){
        .stream = {next_best},
        .host = host,
        .circuit = circuit,
        .best = NEW_ZEROED(host, double, circuit->node_count),
        .ranked_arcs = NEW_ARRAY(host, int, circuit->first_arc[circuit->node_count]),
        .is_ranked = NEW_ZEROED(host, bool, circuit->node_count),
    };
    host_begin(host, "finding the best sets", 0);
    for (int element = 0; element < circuit->element_count; element++)
        ranking->best[element_node(element)] = weights[element];
    for (int node = first_inner_node(circuit); node < circuit->node_count; node++) {
        ranking->best[node] = -INFINITY;
        for_each_arc (i, circuit, node) {
            ranking->best[node] = MAX(ranking->best[node], arc_weight(ranking, i));
            host_tick(host, 4);
        }
    }
    if (circuit->root != NODE_EMPTY)
        offer(ranking, (Change){.earlier = -1});
    return &ranking->stream;
}
