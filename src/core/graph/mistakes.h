/*
 * Warnings of tables that are most likely not the graph that their owner has in mind. They never change it.
 */
#ifndef WCENUM_MISTAKES_H
#define WCENUM_MISTAKES_H

#include "core/graph/graph.h"

/* What the reader of a table knows beyond its keys. Zeroed, it knows nothing. */
typedef struct TableFacts {
    const char *end_columns[2], *vertex_column; /* their names */
    const char *unused_key_column;              /* what looks like the edges' ids, under another name */
    bool ends_are_guessed;                      /* they were taken for being the only columns */
    bool ends_differ_in_type, has_id_column, one_end_is_array;
} TableFacts;

/* The rows of a table, as two vertex numbers each. Rows of one vertex have it twice. */
typedef struct NumberedRows {
    EdgeList vertices;
    const int64_t *ends;
    int end_count;
} NumberedRows;

/* Gives at most one warning, since one mistake often shows in several ways. */
void warn_of_odd_keys(Host *host, const NumberedRows *rows, const TableFacts *facts);
/* A vertex of the list, for messages. */
const char *vertex_shown(Host *host, const EdgeList *list, int vertex);

#endif
