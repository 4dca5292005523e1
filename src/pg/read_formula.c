/* Families from formulas: wc_formula(), wc_gates() and wc_dimacs(). */
#include "pg/compat.h"

#include <math.h>

#include "core/conditions/gates.h"
#include "core/graph/lookalikes.h"
#include "pg/call.h"
#include "pg/cells.h"
#include "pg/datums.h"
#include "pg/encoding.h"
#include "pg/relation.h"
#include "pg/remember.h"
#include "pg/stored.h"

SQL_REMEMBERED(wc_formula)
{
    Host *host = call_begin();
    NamedFormula formula = formula_parse(host, text_argument(fcinfo, 0));

    warn_of_odd_names(host, &formula.names);
    return call_end(host, family_datum(host, family_of_formula(host, formula)));
}

SQL_REMEMBERED(wc_dimacs)
{
    Host *host = call_begin();

    return call_end(host, family_datum(host, dimacs_parse(host, text_argument(fcinfo, 0))));
}

typedef enum GateColumn {
    COLUMN_GATE,
    COLUMN_TYPE,
    COLUMN_K,
    COLUMN_INPUT,
    GATE_COLUMNS,
} GateColumn;

static const char *const column_names[GATE_COLUMNS] = {"gate", "type", "k", "input"};

typedef struct GateReader {
    RelationReader reader;
    GateTable *table;
    Column columns[GATE_COLUMNS];
    bool has_text_input;
} GateReader;

/* By name, where k may be left out; or else in that order, if there are four and no name is at another place.
 */
static void choose_columns(RelationReader *reader, TupleDesc columns)
{
    GateReader *self = (GateReader *)reader;
    int found[GATE_COLUMNS];
    bool has_names = true, is_in_order = columns->natts == GATE_COLUMNS;

    for (int i = 0; i < GATE_COLUMNS; i++) {
        found[i] = find_column(reader, columns, column_names[i]);
        has_names &= found[i] >= 0 || i == COLUMN_K;
        is_in_order &= found[i] < 0 || found[i] == i;
    }
    if (!has_names && !is_in_order)
        fail_on_columns(reader, columns, "the columns gate, type, k and input",
                        "Name them in a query: 'SELECT a AS gate, b AS type, c AS k, d AS input FROM t'.");
    for (int i = 0; i < GATE_COLUMNS; i++)
        self->columns[i] = column_at(columns, is_in_order ? i : found[i]);
}

static int64 whole_k(Cell cell, const char *gate)
{
    double k = 0;

    number_of_cell(cell, &k);
    if (k != floor(k) || !(fabs(k) < 0x1p53))
        ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                errmsg("the gate \"%s\" has k = %g", from_utf8(gate), k),
                errhint("k is a whole number, from 1 to the number of the gate's inputs."));
    return (int64)k;
}

/* A row of blanks is a blank line of a file. */
static void take_row(RelationReader *reader, TupleTableSlot *row)
{
    GateReader *self = (GateReader *)reader;
    const char *texts[GATE_COLUMNS];

    for (int i = 0; i < GATE_COLUMNS; i++)
        texts[i] = key_spelled(key_in(row, self->columns[i]));
    if (!texts[COLUMN_GATE] && !texts[COLUMN_TYPE] && !texts[COLUMN_INPUT])
        return;
    for (int i = 0; i < GATE_COLUMNS; i++)
        if (!texts[i] && i != COLUMN_K)
            ereport(ERROR, errcode(ERRCODE_NULL_VALUE_NOT_ALLOWED),
                    texts[COLUMN_GATE] ? errmsg("a row of the gate \"%s\" has no %s",
                                                from_utf8(texts[COLUMN_GATE]), column_names[i])
                                       : errmsg("a row of gates has no gate"),
                    errhint("Each row is (gate, type, k, input), and only k may be NULL."));
    self->has_text_input |= key_in(row, self->columns[COLUMN_INPUT]).type == KEY_TEXT;
    gate_table_add(self->table,
                   (GateRow){texts[COLUMN_GATE], texts[COLUMN_TYPE], texts[COLUMN_INPUT],
                             texts[COLUMN_K] != NULL,
                             whole_k(cell_in(row, self->columns[COLUMN_K]), texts[COLUMN_GATE])});
}

SQL_FUNCTION(wc_gates)
{
    if (PG_ARGISNULL(0))
        PG_RETURN_NULL();

    Host *host = call_begin();
    GateReader self = {{"gates", false, choose_columns, take_row}, gate_table_new(host)};

    host_begin(host, "reading the gates", 0);
    relation_read(&self.reader, fcinfo, 0);
    Family *family = family_of_formula(
        host, gate_table_finish(self.table, PG_ARGISNULL(1) ? NULL : text_argument(fcinfo, 1)));

    if (!self.has_text_input)
        family->labels = NULL;
    return call_end(host, family_datum(host, family));
}
