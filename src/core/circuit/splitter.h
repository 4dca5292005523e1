/*
 * Search with component caching, as in #SAT solvers, whose trace is a circuit (a decision-DNNF): what is left
 * after a decision is split into independent *parts*, and equal parts are solved once. The caller does the
 * branching, and names each part by a key that determines it. A *son* is one side of a decision: a node for
 * what it has decided, times its parts.
 */
#ifndef WCENUM_SPLITTER_H
#define WCENUM_SPLITTER_H

#include "core/circuit/circuit.h"

typedef struct SplitPart {
    int node;      /* in the circuit, once it is solved */
    int first_son; /* in Splitter.sons */
} SplitPart;

typedef struct Splitter Splitter;

struct Splitter {
    CircuitDraft draft;
    /* Adds the two sons of a part. */
    void (*expand)(Splitter *self, int part);
    Interner keys;
    VECTOR(SplitPart) parts;
    Ints sons; /* for each: its node, how many parts it has, and those */
    Ints stack, factors;
    int last_son;
};

/* The draft gets its memory here, so all that is allocated later can be released before it is finished. */
Splitter splitter_new(Host *host, int element_count, void (*expand)(Splitter *self, int part));
/* `decided` is NODE_EMPTY for a son without members. */
void splitter_add_son(Splitter *self, int decided);
/* Adds a part to the last son. Pointers into `keys` may become invalid. */
void splitter_add_part(Splitter *self, const void *key, size_t size);
/* Solves the one son that was added from outside, and adds it to the sum in `*root`. */
void splitter_solve(Splitter *self, int *root);

#endif
