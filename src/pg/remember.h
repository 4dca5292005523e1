/*
 * The last result at one place in a statement, under a key that holds all that it depends on. The planner may
 * move a call that was written once to where it runs for each row, and then it is still worked out once.
 *
 * The server only ever gets copies, since it may hold a result for as long as it likes.
 */
#ifndef WCENUM_REMEMBER_H
#define WCENUM_REMEMBER_H

#include "pg/compat.h"

#include "lib/stringinfo.h"

/* Sets `result` if there is one under that key. */
bool recall(FunctionCallInfo fcinfo, const StringInfoData *key, Datum *result);
/* After a recall() that found nothing. Returns `result`. */
Datum remember(FunctionCallInfo fcinfo, const StringInfoData *key, Datum result);

/* Both, with the arguments for the key. */
Datum remembered_call(FunctionCallInfo fcinfo, PGFunction compute);

/* As SQL_FUNCTION, for one whose single result depends on nothing but its arguments. */
#define SQL_REMEMBERED(name)                            \
    static Datum compute_##name(PG_FUNCTION_ARGS);      \
    SQL_FUNCTION(name)                                  \
    {                                                   \
        return remembered_call(fcinfo, compute_##name); \
    }                                                   \
    static Datum compute_##name(PG_FUNCTION_ARGS)

#endif
