/*
 * Slicing, as in tensor networks, or cutset conditioning, as in graphical models. An element that lies in the
 * costliest bags is fixed both ways. The two slices share out the states of those bags, and only the cheap
 * bags are filled twice.
 */
#ifndef WCENUM_SLICES_H
#define WCENUM_SLICES_H

#include "core/tables/table_problem.h"

/* The members of a family that agree with some fixed elements, and a good order for their tables. */
typedef struct Slice {
    char *fixings; /* by element */
    int *order;
    double ticks, most_states; /* estimates */
} Slice;

/* `tree` is that of the family's tables. */
Slice slice_of_whole(Host *host, const Family *family, const Decomposition *tree);
void slice_release(Host *host, const Slice *slice);
/* The tables of a slice, with their tree. */
TableProblem *slice_tables(Host *host, const Family *family, const Slice *slice);
Family *slice_family(Host *host, const Family *family, const Slice *slice);
/*
 * Sets `halves`, the dearer first, and returns how many there are: one that is plainly empty is left out.
 * Returns -1 if every element is fixed.
 */
int slice_in_two(Host *host, const Family *family, const Slice *slice, Slice halves[2]);

/* Up to `count` disjoint families that are each cheaper to count, and whose union is the family. */
Families family_slices(Host *host, const Family *family, int count);

#endif
