/*
 * The planner runs an IMMUTABLE function of constants, and to estimate a condition a STABLE one too. It never
 * runs one that returns a record. So a dear call f(x) is rewritten to f(wc_deferred(x, wc_run_time())).
 *
 * That rewriting comes too late for an IMMUTABLE f. So a count is declared STABLE, and rewritten to an
 * IMMUTABLE twin; indexes and generated columns are judged after that.
 */
#include "pg/planning.h"

#include "access/htup_details.h"
#include "catalog/pg_proc.h"
#include "catalog/pg_type.h"
#include "nodes/makefuncs.h"
#include "nodes/nodeFuncs.h"
#include "nodes/pathnodes.h"
#include "nodes/supportnodes.h"
#include "optimizer/optimizer.h"
#include "utils/lsyscache.h"
#include "utils/syscache.h"

#include "core/row/measure.h"
#include "core/row/row_io.h"
#include "pg/call.h"

SQL_FUNCTION(wc_run_time)
{
    PG_RETURN_NULL();
}

SQL_FUNCTION(wc_deferred)
{
    fcinfo->isnull = PG_ARGISNULL(0);
    return PG_GETARG_DATUM(0);
}

/* A function in the same schema as `sibling`, or InvalidOid. */
static Oid find_function(Oid sibling, const char *name, const Oid *types, int count)
{
    return GetSysCacheOid3(PROCNAMEARGSNSP, Anum_pg_proc_oid, CStringGetDatum(name),
                           PointerGetDatum(buildoidvector(types, count)),
                           ObjectIdGetDatum(get_func_namespace(sibling)));
}

static Oid deferring_function(Oid sibling)
{
    return find_function(sibling, "wc_deferred", (Oid[]){ANYELEMENTOID, RECORDOID}, 2);
}

/* A function of that name may be anyone's, so a twin must have the same support. */
static Oid immutable_twin(Oid function)
{
    Oid *types;
    int count;

    get_func_signature(function, &types, &count);

    Oid twin = find_function(function, psprintf("%s_now", get_func_name(function)), types, count);

    return OidIsValid(twin) && get_func_support(twin) == get_func_support(function) ? twin : InvalidOid;
}

bool is_deferred_call(const Node *call)
{
    if (!call || !IsA(call, FuncExpr))
        return false;

    const FuncExpr *first = linitial(((const FuncExpr *)call)->args);

    return IsA(first, FuncExpr) && first->funcid == deferring_function(((const FuncExpr *)call)->funcid);
}

/* Such an expression has nothing to estimate, and PL/pgSQL would keep its state between statements. */
static bool is_lone_expression(const PlannerInfo *root)
{
    if (!root || !root->parse)
        return true;
    for (int i = 0; i < list_length(root->parse->rtable); i++)
        if (list_nth_node(RangeTblEntry, root->parse->rtable, i)->rtekind != RTE_RESULT)
            return false;
    return root->query_level == 1 && !root->parse->hasTargetSRFs && !root->parse->limitCount &&
           !root->parse->limitOffset;
}

static Node *defer(const SupportRequestSimplify *request)
{
    Oid function = request->fcall->funcid, twin = immutable_twin(function);

    if (!OidIsValid(twin) && (is_deferred_call((Node *)request->fcall) || is_lone_expression(request->root)))
        return NULL;

    FuncExpr *call = copyObjectImpl(request->fcall);
    Node *first = linitial(call->args);
    FuncExpr *moment = makeFuncExpr(find_function(function, "wc_run_time", NULL, 0), RECORDOID, NIL,
                                    InvalidOid, InvalidOid, COERCE_EXPLICIT_CALL);

    linitial(call->args) =
        makeFuncExpr(deferring_function(function), exprType(first), list_make2(first, moment),
                     exprCollation(first), exprCollation(first), COERCE_EXPLICIT_CALL);
    call->funcid = OidIsValid(twin) ? twin : function;
    return (Node *)call;
}

/* A call on which no row has a bearing is remembered, and so paid for once. */
static Node *charge_once(SupportRequestCost *request)
{
    if (!is_deferred_call(request->node) || contain_var_clause(request->node))
        return NULL;

    HeapTuple entry = SearchSysCache1(PROCOID, ObjectIdGetDatum(request->funcid));

    request->startup = ((Form_pg_proc)GETSTRUCT(entry))->procost * cpu_operator_cost;
    request->per_tuple = cpu_operator_cost;
    ReleaseSysCache(entry);
    return (Node *)request;
}

SQL_FUNCTION(wc_defer_support)
{
    Node *request = (Node *)PG_GETARG_POINTER(0);

    if (IsA(request, SupportRequestSimplify))
        PG_RETURN_POINTER(defer((SupportRequestSimplify *)request));
    PG_RETURN_POINTER(IsA(request, SupportRequestCost) ? charge_once((SupportRequestCost *)request) : NULL);
}

static int size_bound(Node *argument, int otherwise)
{
    if (!IsA(argument, Const) || ((Const *)argument)->constisnull)
        return otherwise;
    return (int)Max(Min(DatumGetInt64(((Const *)argument)->constvalue), INT32_MAX), 0);
}

/* Tells the planner about how many sets a constant row has. */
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
