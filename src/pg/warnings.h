/* Warnings that are given once a statement, however many groups or rows have their cause. */
#ifndef WCENUM_WARNINGS_H
#define WCENUM_WARNINGS_H

#include "pg/compat.h"

/* Both are UTF-8. The hint stands for the cause. */
void warn_once(const char *message, const char *hint);
/* Keeps a warning for if this statement goes on to use the graph's edges. The hint is a constant. */
void put_off_warning(Datum graph, const char *message, const char *hint);
void warn_of_edges_in_use(Datum graph);

#endif
