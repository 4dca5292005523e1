/*
 * The order and hash of all three types. Equal values are stored as equal bytes, so these are of the bytes;
 * indexes on disk depend on that. The functions are named for the type that had them first.
 */
#include "pg/compat.h"

static int compare_rows(FunctionCallInfo fcinfo)
{
    return DatumGetInt32(DirectFunctionCall2(byteacmp, PG_GETARG_DATUM(0), PG_GETARG_DATUM(1)));
}

SQL_FUNCTION(wcrow_cmp)
{
    PG_RETURN_INT32(compare_rows(fcinfo));
}

SQL_FUNCTION(wcrow_eq)
{
    return DirectFunctionCall2(byteaeq, PG_GETARG_DATUM(0), PG_GETARG_DATUM(1));
}

SQL_FUNCTION(wcrow_ne)
{
    return DirectFunctionCall2(byteane, PG_GETARG_DATUM(0), PG_GETARG_DATUM(1));
}

SQL_FUNCTION(wcrow_lt)
{
    PG_RETURN_BOOL(compare_rows(fcinfo) < 0);
}

SQL_FUNCTION(wcrow_le)
{
    PG_RETURN_BOOL(compare_rows(fcinfo) <= 0);
}

SQL_FUNCTION(wcrow_gt)
{
    PG_RETURN_BOOL(compare_rows(fcinfo) > 0);
}

SQL_FUNCTION(wcrow_ge)
{
    PG_RETURN_BOOL(compare_rows(fcinfo) >= 0);
}

SQL_FUNCTION(wcrow_hash)
{
    return DirectFunctionCall1(hashvarlena, PG_GETARG_DATUM(0));
}

SQL_FUNCTION(wcrow_hash_extended)
{
    return DirectFunctionCall2(hashvarlenaextended, PG_GETARG_DATUM(0), PG_GETARG_DATUM(1));
}
