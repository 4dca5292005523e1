/* Heuristics for elimination orders, and the cost model by which they are judged. */
#ifndef WCENUM_ORDERS_H
#define WCENUM_ORDERS_H

#include "core/base/random.h"
#include "core/base/stream.h"
#include "core/decompose/decomposition.h"

/* The fixed elements among some vertices. */
typedef struct FixedCount {
    int absent, present;
} FixedCount;

/* What the model knows of a subtree's table. `forgotten` is the number of vertices in the subtree. */
typedef struct TableShape {
    int scope_size, scope_edges, forgotten;
    FixedCount fixed;
} TableShape;

/* The tables below a bag, as the model sees them. Zeroed, there are none. */
typedef struct BagInputs {
    double largest, others; /* in states for each choice */
} BagInputs;

FixedCount model_fixed_in(const Growth *growth, const int *scope, int size);
/* The choices on the bag of a vertex, which has `degree` edges into the scope of its table. */
double model_choices(const Growth *growth, int vertex, int degree, const int *scope, TableShape table);
/* The trackers' states for each choice. */
double model_details(const Growth *growth, TableShape table);

static inline void model_add_input(BagInputs *inputs, double details)
{
    inputs->others += MIN(inputs->largest, details);
    inputs->largest = MAX(inputs->largest, details);
}

/* The states visited at a bag: the largest input is carried through, and paired with each other one. */
static inline double model_bag_cost(double choices, BagInputs inputs)
{
    return choices * MAX(inputs.largest, 1) * (1 + inputs.others);
}

/* Tree-shaped: always the vertex that adds the fewest edges. NULL if a scope passes MAX_SCOPE. */
int *order_by_min_fill(Host *host, const Graph *graph, Random *random);
/*
 * The same as far as no scope passes `widest`. Adds the scopes to a list that has its memory already, if
 * there is one.
 */
Ints eliminate_by_min_fill(Host *host, const Graph *graph, Random *random, int widest, SetList *scopes);
/* Path-like: a front that moves across each component. Each `variant` takes another direction. */
int *order_by_sweep(Host *host, const Graph *graph, int variant, Random *random);
/* Either shape: simulated annealing over rotations of the tree. */
int *order_by_annealing(Host *host, const Graph *graph, const Growth *growth, const Decomposition *start,
                        double ticks, Random *random);

/* For decision diagrams. A front is the decided vertices that are next to undecided ones. */
typedef struct Turns {
    int *by_vertex;
    double bits; /* of the mean number of subsets of a front */
} Turns;

/* The best of a few. */
Turns narrowest_sweep(Host *host, const Graph *graph);

#endif
