/*
 * A *module* of a formula is a gate that shares nothing below it with the rest. It can be solved on its own,
 * and is then one variable to the gates above it.
 */
#ifndef WCENUM_MODULES_H
#define WCENUM_MODULES_H

#include "core/logic/formula.h"

typedef struct Modular {
    Formula formula; /* finished */
    bool *is_module; /* by gate */
} Modular;

/* An equivalent of a finished formula, with fewer gates and more modules. */
Modular formula_in_modules(Host *host, const Formula *formula);

#endif
