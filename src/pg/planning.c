/* The planner support function of wc_expand(): estimates how many sets a constant wildcard row has. */
#include "pg/call.h"

#include "nodes/supportnodes.h"
#include "optimizer/optimizer.h"

#include "core/row/measure.h"
#include "core/row/row_io.h"

static int size_bound(Node *argument, int otherwise)
{
    if (!IsA(argument, Const) || ((Const *)argument)->constisnull)
        return otherwise;
    return (int)Max(Min(DatumGetInt64(((Const *)argument)->constvalue), INT32_MAX), 0);
}

SQL_FUNCTION(wc_expand_support)
{
    SupportRequestRows *request = (SupportRequestRows *)PG_GETARG_POINTER(0);

    if (!IsA(request, SupportRequestRows) || !request->root || !request->node ||
        !IsA(request->node, FuncExpr))
        PG_RETURN_POINTER(NULL);

    List *arguments = ((FuncExpr *)request->node)->args;
    Const *constant = (Const *)eval_const_expressions(request->root, linitial(arguments));

    if (!IsA(constant, Const) || constant->constisnull || list_length(arguments) != 3)
        PG_RETURN_POINTER(NULL);

    Host *host = call_begin_unlimited();
    bytea *bytes = DatumGetByteaPP(constant->constvalue);
    Row row = row_unpack(host, VARDATA_ANY(bytes), VARSIZE_ANY_EXHDR(bytes));

    request->rows = row_rough_count(host, &row, size_bound(lsecond(arguments), 0),
                                    size_bound(lthird(arguments), INT32_MAX));
    return call_end(host, PointerGetDatum(request));
}
