/* Reads one cell of a table, of whatever type people keep it in. */
#ifndef WCENUM_CELLS_H
#define WCENUM_CELLS_H

#include "pg/call.h"

#include "executor/tuptable.h"

#include "core/family/keyed_sets.h"
#include "core/graph/keys.h"

typedef struct Column {
    int number; /* from 0; -1 if there is no such column */
    Oid type;   /* below any domain */
} Column;

Column column_at(TupleDesc columns, int number);

typedef struct Cell {
    Datum value;
    bool is_null;
    Oid type;
} Cell;

/* NULL if there is no such column. */
static inline Cell cell_in(const TupleTableSlot *row, Column column)
{
    return column.number < 0
               ? (Cell){.is_null = true}
               : (Cell){row->tts_values[column.number], row->tts_isnull[column.number], column.type};
}

char *output_of(Datum value, Oid type);
/* Whether a value of this type makes the same key under any settings. */
bool has_fixed_spelling(Oid base_type);
/* Text in a key lasts as long as the current memory context. */
Key key_of_cell(Cell cell);

static inline Key key_in(const TupleTableSlot *row, Column column)
{
    return key_of_cell(cell_in(row, column));
}

/* The key of the arc against a row of a pgRouting table: -7 for 7, and "-a" for "a". */
Key key_of_reverse_arc(Key key);
/* In UTF-8; NULL if the key is. */
const char *key_spelled(Key key);
/* A key as text, for messages. */
const char *key_shown(Key key);
/* The cell's text, or NULL if that or the cell is blank. Fails on text that is no number. */
char *text_of_number(Cell cell);
/* The same as a float8; false for none. */
bool number_of_cell(Cell cell, double *number);
/* Of text that is a number. Fails if that would become 0 or infinite. */
double float8_of_text(const char *text);
/* Whatever is no number is not. */
bool is_negative(Cell cell);
/* Adds an array of integers or names, or its text, to the sets. False for NULL or blank text. */
bool set_in(Host *host, const TupleTableSlot *row, Column column, const char *what, KeyedSets *sets);

#endif
