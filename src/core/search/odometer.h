/* Lists the rows of a product of kernel plans, by choosing one son at each node. */
#ifndef WCENUM_ODOMETER_H
#define WCENUM_ODOMETER_H

#include "core/search/kernel.h"

/* A node that still needs a son. They form linked lists that share their tails. */
typedef struct PendingPlan {
    int node, next;
    int naming; /* where the elements of the node's 63 places start in Odometer.names */
} PendingPlan;

typedef struct Wheel {
    int task, son;
    int task_count; /* before the son added its own */
    DraftMark mark;
    int min_size, max_size; /* of the rows that the other choices allow, without this node */
} Wheel;

/* Zeroed at first, but for `kernel`. */
typedef struct Odometer {
    Kernel *kernel;
    Ints names;
    VECTOR(PendingPlan) tasks;
    VECTOR(Wheel) wheels;
    Quota sizes; /* rows with no set of such a size are skipped */
    int min_size, max_size;
    bool started;
} Odometer;

/* Makes it the product of no plans, for rows of any size. */
void odometer_reset(Odometer *odometer);
/* Multiplies by a plan, in which place i stands for the element `names.at[i]`. */
void odometer_add(Odometer *odometer, int node, Span names);
/* Adds the next row's blocks to the draft, in place of the previous row's. False at the end. */
bool odometer_next(Odometer *odometer, RowDraft *draft);

#endif
