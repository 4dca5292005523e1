/* Warnings that are given once a statement, however many groups or rows have their cause. */
#ifndef WCENUM_WARNINGS_H
#define WCENUM_WARNINGS_H

#include "pg/compat.h"

/* Both are UTF-8. The hint stands for the cause. */
void warn_once(const char *message, const char *hint);
/* Keeps a warning about merged rows, for if this statement goes on to use the graph's edges. */
void note_merged_rows(Datum graph, const char *message);
void warn_if_rows_were_merged(Datum graph);

#endif
