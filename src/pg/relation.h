/* Reads a relation argument: the name of a table or view, or one query. As the caller, and read-only. */
#ifndef WCENUM_RELATION_H
#define WCENUM_RELATION_H

#include "pg/call.h"

#include "executor/tuptable.h"

typedef struct RelationReader RelationReader;

/* The first member of each reader's own state. */
struct RelationReader {
    const char *argument; /* its name, for errors */
    bool takes_json;      /* then the text of an object is a relation of its keys and values */
    void (*choose_columns)(RelationReader *reader, TupleDesc columns);
    /* Runs in a memory context that is reset after each row. */
    void (*take_row)(RelationReader *reader, TupleTableSlot *row);
};

/* Reads an argument of type text or regclass. Returns after the last row, with the query finished. */
void relation_read(RelationReader *reader, FunctionCallInfo fcinfo, int number);
/* The table or view that such an argument names, locked; InvalidOid if it names none. */
Oid relation_named(FunctionCallInfo fcinfo, int number);

const char *column_name(TupleDesc columns, int column);
/* Sets `ends` to the columns with the usual names for the two ends of an edge, if there are such. */
bool find_usual_ends(const RelationReader *reader, TupleDesc columns, int ends[2]);
/* Whether two columns have one of those names, on which that may fail. */
bool has_repeated_ends(TupleDesc columns);

/* The column of this name in any letter case, from 0, or -1. Two such columns are an error. */
int find_column(const RelationReader *reader, TupleDesc columns, const char *name);
/* The same for a column that nothing depends on, of which there may be two. */
int first_column(TupleDesc columns, const char *name);
/* With the first of these names that some column has. They end with NULL. */
int first_column_among(TupleDesc columns, const char *const *names);
/* Fills `found` with the columns other than `except`, and returns whether there are just `count`. */
bool find_other_columns(TupleDesc columns, int except, int *found, int count);
/* Fails, listing the columns that there are. */
_Noreturn void fail_on_columns(const RelationReader *reader, TupleDesc columns, const char *wanted,
                               const char *hint);

#endif
