/* Formulas as people write them: as text, as a table of gates, and as a DIMACS file. All three trust nothing.
 */
#ifndef WCENUM_READERS_H
#define WCENUM_READERS_H

#include "core/family/family.h"
#include "core/logic/formula.h"

/* Input i of the builder is name i. A name need not occur below `top`, where it has cancelled out. */
typedef struct NamedFormula {
    FormulaBuilder *builder;
    Literal top;
    Interner names;
} NamedFormula;

NamedFormula formula_parse(Host *host, const char *text);

typedef struct GateRow {
    const char *gate, *type, *input; /* not NULL */
    bool has_k;
    int64_t k;
} GateRow;

typedef struct GateTable GateTable;

GateTable *gate_table_new(Host *host);
void gate_table_add(GateTable *table, GateRow row);
/* Its names are the inputs below the top, which may be NULL for the one gate that is no input. */
NamedFormula gate_table_finish(GateTable *table, const char *top);

Family *dimacs_parse(Host *host, const char *text);

#endif
