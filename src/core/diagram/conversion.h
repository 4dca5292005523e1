/* Between decision diagrams and circuits. */
#ifndef WCENUM_CONVERSION_H
#define WCENUM_CONVERSION_H

#include "core/circuit/circuit.h"
#include "core/diagram/diagram.h"

/* What the variable of a level stands for, as nodes of a circuit: an element, or a whole family of its own.
 */
typedef struct Meaning {
    int if_value[2];
    int if_skipped; /* in a BDD their union, and in a ZDD the first */
} Meaning;

/*
 * Sets `nodes` to the circuits of `count` diagrams over the levels that have a meaning, and returns the node
 * for skipping them all.
 */
int diagrams_to_circuit(const Diagrams *diagrams, Sort sort, const Ref *roots, int count,
                        const Meaning *meanings, int level_count, CircuitDraft *draft, int *nodes);

/* The elements of a circuit, in an order in which its diagram is likely to be small. */
int *circuit_element_order(Host *host, const Circuit *circuit);
/* As a ZDD. An element whose level is -1 is left out of every set, and sets that are then equal become one.
 */
Ref circuit_to_zdd(Diagrams *diagrams, const Circuit *circuit, const int *levels);

#endif
