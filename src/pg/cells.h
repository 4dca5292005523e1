/* Reads one cell of a table, of whatever type people keep it in. */
#ifndef WCENUM_CELLS_H
#define WCENUM_CELLS_H

#include "pg/call.h"

#include "executor/tuptable.h"

#include "core/graph/keys.h"

typedef struct Column {
    int number; /* from 0; -1 if there is no such column */
    Oid type;   /* below any domain */
} Column;

Column column_at(TupleDesc columns, int number);

char *output_of(Datum value, Oid type);
/* Whether a value of this type makes the same key under any settings. */
bool has_fixed_spelling(Oid base_type);
/* Text in a key lasts as long as the current memory context. */
Key key_of_datum(Datum value, bool is_null, Oid base_type);

static inline Key key_in(const TupleTableSlot *row, Column column)
{
    return column.number < 0
               ? (Key){0}
               : key_of_datum(row->tts_values[column.number], row->tts_isnull[column.number], column.type);
}

/* A key as text, for messages. */
const char *key_shown(Key key);
/* False for NULL or blank text. Fails on text that is no number. */
bool number_in(const TupleTableSlot *row, Column column, double *number);
/* An array of integers, or its text, as an ascending set. False for NULL or blank text. */
bool set_in(Host *host, const TupleTableSlot *row, Column column, const char *what, Ids *set);

#endif
