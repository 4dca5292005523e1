/*
 * A call whose arguments are those of the one before it, at the same place in a statement, gives the same
 * result again at no cost. So a graph or a count that is written once is made once, wherever the planner puts
 * it.
 */
#ifndef WCENUM_REMEMBER_H
#define WCENUM_REMEMBER_H

#include "pg/compat.h"

Datum remembered_call(FunctionCallInfo fcinfo, PGFunction compute);

/* As SQL_FUNCTION, for one that does not return a set. */
#define SQL_REMEMBERED(name)                            \
    static Datum compute_##name(PG_FUNCTION_ARGS);      \
    SQL_FUNCTION(name)                                  \
    {                                                   \
        return remembered_call(fcinfo, compute_##name); \
    }                                                   \
    static Datum compute_##name(PG_FUNCTION_ARGS)

#endif
