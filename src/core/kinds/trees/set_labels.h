/*
 * The *labels* of the search over sets of terminals: for a set and a vertex, the cost of a tree on both. It
 * finds the earlier sets that have no terminal in common with a new one, and a label at one of its vertices.
 */
#ifndef WCENUM_SET_LABELS_H
#define WCENUM_SET_LABELS_H

#include "core/base/bits.h"
#include "core/base/natural.h"
#include "core/kinds/trees/rest_bounds.h"

typedef AlignedWide TerminalSet;

typedef struct SetLabel {
    Score cost;
    ByRoot net; /* of its discounts */
    int vertex;
} SetLabel;

typedef struct LabeledSet {
    TerminalSet terminals;
    int size;
    int first, end; /* of its labels */
} LabeledSet;

/* Zeroed but for the first three. */
typedef struct SetLabels {
    Host *host;
    int vertex_count, terminal_count;
    VECTOR(SetLabel) labels;
    VECTOR(LabeledSet) sets;
    /* For each run of sets: a bitset over them for each vertex, and then one for each terminal. */
    VECTOR(Mask *) index;
} SetLabels;

/* Makes a set of the labels that were pushed since the last one, and lists its partners among the earlier. */
void set_labels_close(SetLabels *self, TerminalSet terminals, Ints *partners);

static inline int terminal_set_size(TerminalSet terminals)
{
    return count_bits((Mask)terminals) + count_bits((Mask)(terminals >> 64));
}

#define for_each_terminal(number, terminals)                                \
    for (int number##_half = 0; number##_half < 128; number##_half += 64)   \
        for_each_bit (number##_place, (Mask)((terminals) >> number##_half)) \
            for (int(number) = number##_half + number##_place; (number) >= 0; (number) = -1)

#endif
