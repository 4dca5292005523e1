/* Proof that a table has the rows that it had at an earlier read. */
#ifndef WCENUM_TABLE_STAMP_H
#define WCENUM_TABLE_STAMP_H

#include "pg/compat.h"

#include "lib/stringinfo.h"

/*
 * Appends all that decides which rows the caller sees in a locked table. False if more than that may: for a
 * view, a foreign table, row security and the like, or where the caller may not read it.
 */
bool stamp_table(StringInfo stamp, Oid table);

#endif
