/* The text and stored forms of a row, as docs/formats.md defines them, and the paper's notation. */
#ifndef WCENUM_ROW_IO_H
#define WCENUM_ROW_IO_H

#include "core/row/row.h"

void row_print(Text *text, const Row *row);
void block_print(Text *text, const Row *row, const RowBlock *block);
Row row_parse(Host *host, const char *text);

/*
 * Writes each element e as ids[e], if there are `ids`; they ascend. Equal rows give equal bytes, so stored
 * rows are compared and hashed as they are.
 */
void row_write(Writer *writer, const Row *row, const int64_t *ids);
/* Reads what row_write() wrote. Safe on any bytes, but does not make them canonical. */
Row row_unpack(Host *host, const void *bytes, size_t size);
/* Reads bytes from outside: checks that no element repeats, and makes the row canonical. */
Row row_receive(Host *host, const void *bytes, size_t size);

/* One symbol for each element of `universe`, ascending: (n1,1,2,n1,0). */
char *row_pattern(Host *host, const Row *row, const int64_t *universe, int count);

#endif
