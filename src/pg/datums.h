/* Between PostgreSQL's own types and the core's. Results are made in the current memory context. */
#ifndef WCENUM_DATUMS_H
#define WCENUM_DATUMS_H

#include "pg/call.h"

#include "utils/array.h"

#include "core/base/natural.h"

/* Fails unless the array has at most one dimension and no NULL. `what` names it in the error. */
void check_array(ArrayType *array, const char *what);
/* A bigint[] argument in its own order, read in place. */
Ids list_argument(FunctionCallInfo fcinfo, int number, const char *name);
/* The same, ascending and distinct. */
Ids set_argument(Host *host, FunctionCallInfo fcinfo, int number, const char *name);
/* A text argument in UTF-8. */
const char *text_argument(FunctionCallInfo fcinfo, int number);

static inline int64 bigint_argument_or(FunctionCallInfo fcinfo, int number, int64 if_null)
{
    return PG_ARGISNULL(number) ? if_null : PG_GETARG_INT64(number);
}

/* A bigint[] of the values; of ids[value] for each if `ids` is not NULL. */
Datum array_datum(const int64_t *values, int count, const int64_t *ids);
Datum text_datum(const char *utf8);
Datum cstring_datum(const char *utf8);
enum {
    NUMERIC_BITS = 435412 /* no count of 2 to this power fits a numeric */
};

/* For a count that is "about" or "at least" 2 to that power. */
_Noreturn void fail_on_digits(const char *relation, int64 bits);
/* Fails if the count has more digits than numeric holds. */
Datum numeric_datum(Host *host, Limbs count);

/* A number of rows, which is 1 if it is NULL. */
int how_many(Host *host, FunctionCallInfo fcinfo, int number, const char *name);
/* A time limit, or that of a NULL one. Fails unless it is positive. */
double seconds_argument(Host *host, FunctionCallInfo fcinfo, int number, double if_null);

/* Without one it comes from random(), so that setseed() governs it. */
uint64 seed_argument(FunctionCallInfo fcinfo, int number);

#endif
