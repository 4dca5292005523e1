/*
 * The circuit of a search that splits what is left into independent parts, and solves equal parts once. A
 * part goes by a key that says all about it. A *son* is one side of a decision: a node for what it has
 * decided, times its parts.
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

/* Its draft needs nothing that is allocated later, so that can be released before the circuit is finished. */
Splitter splitter_new(Host *host, int element_count, void (*expand)(Splitter *self, int part));
/* `decided` is NODE_EMPTY for a son without members. */
void splitter_add_son(Splitter *self, int decided);
/* To the last son. It may move the keys. */
void splitter_add_part(Splitter *self, const void *key, size_t size);
/* Solves the one son that was added from outside, and adds it to the sum in `*root`. */
void splitter_solve(Splitter *self, int *root);

#endif
