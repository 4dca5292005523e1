/*
 * Small connected sets of a large graph, in work that depends only on each set's neighborhood: Wernicke's ESU
 * (enumerate subgraphs), with its last two levels given as blocks and not visited.
 *
 * A set grows from its first vertex in the order of roots. The vertices next to it *wait* in one list, ESU's
 * extension set; each in turn is taken, which adds its unseen neighbors to the list, and then left out for
 * good. One with no unseen neighbor needs no branch, and goes to a *pool*. With room for two more vertices
 * the sets are "any two that wait" and, for each that waits, "it and one unseen neighbor": no more branches
 * either.
 */
#ifndef WCENUM_WALK_H
#define WCENUM_WALK_H

#include "core/family/family.h"
#include "core/row/expand.h"

typedef struct Step {
    int next;                      /* the first vertex of `waiting` that is neither taken nor left out */
    int waiting_count, pool_count; /* before this step added to them */
    int pair;                      /* with room for two: the next of `waiting` to pair with a neighbor */
} Step;

typedef struct Walk {
    RowStream stream;
    Host *host;
    const Graph *graph;
    int min_size, max_size;
    bool has_empty_set;
    Ints roots;
    int next_root;
    char *is_seen; /* or excluded, or an earlier root */
    Ints chosen, waiting, pool;
    VECTOR(Step) steps;
    RowDraft draft;
    Ids listed;
    Row row;
} Walk;

/* It reads the family's graph and sizes, the rules that exclude vertices, and one that lists the roots. */
Walk *walk_new(Host *host, const Family *family);

static inline int walk_room(const Walk *walk)
{
    return walk->max_size - walk->chosen.count;
}

static inline void walk_take(Walk *walk, int vertex, int next)
{
    Host *host = walk->host;
    Ints *waiting = &walk->waiting;

    assert(walk->is_seen[vertex] && walk_room(walk) > 0);
    PUSH(host, walk->steps, (Step){next, waiting->count, walk->pool.count, next});
    PUSH(host, walk->chosen, vertex);
    RESERVE(host, *waiting, graph_degree(walk->graph, vertex) + 1);
    for_each_neighbor (neighbor, walk->graph, vertex) {
        waiting->at[waiting->count] = neighbor;
        waiting->count += !walk->is_seen[neighbor];
        walk->is_seen[neighbor] = true;
    }
    host_tick(host, 5 + graph_degree(walk->graph, vertex) / 2);
}

static inline void walk_take_back(Walk *walk)
{
    Step step = POP(walk->steps);

    while (walk->waiting.count > step.waiting_count)
        walk->is_seen[POP(walk->waiting)] = false;
    walk->pool.count = step.pool_count;
    walk->chosen.count--;
}

/*
 * `for (; walk_advance(walk); walk_take_back(walk))` stops at each step without branches. Its sets are the
 * chosen vertices with the last block, and, if there is room for two, with a waiting vertex and an unseen
 * neighbor of that.
 */
static inline bool walk_advance(Walk *walk)
{
    while (walk->steps.count == 0) {
        if (walk->next_root == walk->roots.count)
            return false;

        int root = walk->roots.at[walk->next_root++];

        walk->host->steps_done = walk->next_root;
        if (!walk->is_seen[root]) {
            walk->is_seen[root] = true;
            walk_take(walk, root, 0);
        }
    }
    while (walk_room(walk) > 2 && LAST(walk->steps).next < walk->waiting.count) {
        int next = ++LAST(walk->steps).next, vertex = walk->waiting.at[next - 1];

        walk_take(walk, vertex, next);
        if (walk->waiting.count == LAST(walk->steps).waiting_count) {
            walk_take_back(walk);
            PUSH(walk->host, walk->pool, vertex);
        }
    }
    return true;
}

static inline Span walk_waiting(const Walk *walk)
{
    return (Span){walk->waiting.at + LAST(walk->steps).next, walk->waiting.count - LAST(walk->steps).next};
}

/* The block over the pool and the waiting vertices. */
static inline RowBlock walk_last_block(const Walk *walk)
{
    int size = walk->pool.count + walk_waiting(walk).count;

    return (RowBlock){.quota =
                          quota_left(quota_between(walk->min_size, walk->max_size), walk->chosen.count, size),
                      .size = size};
}

static inline int walk_block_vertex(const Walk *walk, int place)
{
    return place < walk->pool.count ? walk->pool.at[place] : walk_waiting(walk).at[place - walk->pool.count];
}

/* The sets of the step that reach beyond the waiting vertices. */
static inline uint64_t walk_count_pairs(const Walk *walk)
{
    const int *first_arc = walk->graph->first_arc, *heads = walk->graph->arc_heads;
    uint64_t arcs = 0, seen = 0;

    for (int i = LAST(walk->steps).next; walk_room(walk) == 2 && i < walk->waiting.count; i++) {
        int arc = first_arc[walk->waiting.at[i]], end = first_arc[walk->waiting.at[i] + 1];

        arcs += (uint64_t)(end - arc);
        for (; arc < end; arc++)
            seen += (uint64_t)walk->is_seen[heads[arc]];
    }
    host_tick(walk->host, (int64_t)arcs / 2);
    return arcs - seen;
}

/*
 * Sets `roots`, in the walk's order, and estimates from random probes the ticks that counting spends on each.
 */
double *walk_root_costs(Host *host, const Family *family, Ints *roots);
/* Their sum. */
double walk_estimate(Host *host, const Family *family);

#endif
