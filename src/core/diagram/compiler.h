/* From a formula to a circuit, by a BDD for each module. */
#ifndef WCENUM_COMPILER_H
#define WCENUM_COMPILER_H

#include "core/circuit/circuit.h"
#include "core/logic/formula.h"

typedef enum Models {
    ALL_MODELS,
    MINIMAL_MODELS,
    MAXIMAL_MODELS,
} Models;

/* Input e of the builder is element e. `turns` may be NULL, or has by element an order that is likely to be
 * good. */
Circuit *compile_formula(FormulaBuilder *builder, Literal top, int element_count, Models models,
                         const int *turns);

#endif
