/* A smaller formula with the same models. */
#ifndef WCENUM_PREPROCESS_H
#define WCENUM_PREPROCESS_H

#include "core/clauses/solver.h"

enum {
    ALWAYS_FALSE = -2,
    ALWAYS_TRUE = -1,
};

typedef struct Preprocessed {
    Cnf cnf;
    int *images; /* by variable of the given formula: the literal that equals it, or one of those constants */
} Preprocessed;

/* False if there is no model. The result has no clause of fewer than two literals. */
bool preprocess(Host *host, const Cnf *given, Preprocessed *result);

#endif
