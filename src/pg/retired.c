/*
 * What the SQL of 1.1.0 names and later versions do not need.
 *
 * That version declares wc_count() and wc_probability() STABLE, each with an IMMUTABLE twin, and its indexes
 * and generated columns are legal only because the support function puts the twin in. So that goes on in a
 * database that has not run the update, under the conditions on which the server inlines a function.
 */
#include "pg/compat.h"

#include "access/htup_details.h"
#include "catalog/pg_proc.h"
#include "miscadmin.h"
#include "nodes/supportnodes.h"
#include "optimizer/optimizer.h"
#include "optimizer/planmain.h"
#include "utils/acl.h"
#include "utils/lsyscache.h"
#include "utils/syscache.h"

SQL_FUNCTION(wc_run_time)
{
    PG_RETURN_NULL();
}

SQL_FUNCTION(wc_deferred)
{
    fcinfo->isnull = PG_ARGISNULL(0);
    return PG_GETARG_DATUM(0);
}

static bool may_execute(Oid function)
{
    return object_aclcheck(ProcedureRelationId, function, GetUserId(), ACL_EXECUTE) == ACLCHECK_OK;
}

/* InvalidOid if there is none, or if calling it would not be the same. */
static Oid immutable_twin(Oid function)
{
    HeapTuple entry = SearchSysCache1(PROCOID, ObjectIdGetDatum(function));

    if (!HeapTupleIsValid(entry))
        elog(ERROR, "cache lookup failed for function %u", function);

    Form_pg_proc own = (Form_pg_proc)GETSTRUCT(entry);
    Oid twin = GetSysCacheOid3(PROCNAMEARGSNSP, Anum_pg_proc_oid,
                               CStringGetDatum(psprintf("%s_now", NameStr(own->proname))),
                               PointerGetDatum(&own->proargtypes), ObjectIdGetDatum(own->pronamespace));
    /* A function of that name may be anyone's, but only a superuser can give it this support. */
    bool is_same = OidIsValid(twin) && get_func_support(twin) == own->prosupport && !own->prosecdef &&
                   heap_attisnull(entry, Anum_pg_proc_proconfig, NULL);

    ReleaseSysCache(entry);
    return is_same && may_execute(function) && may_execute(twin) ? twin : InvalidOid;
}

SQL_FUNCTION(wc_defer_support)
{
    const SupportRequestSimplify *request = (SupportRequestSimplify *)PG_GETARG_POINTER(0);
    Oid twin = IsA(request, SupportRequestSimplify) ? immutable_twin(request->fcall->funcid) : InvalidOid;

    if (!OidIsValid(twin))
        PG_RETURN_POINTER(NULL);

    FuncExpr *call = copyObjectImpl(request->fcall);

    if (request->root)
        record_plan_function_dependency(request->root, call->funcid);
    call->funcid = twin;
    PG_RETURN_POINTER(eval_const_expressions(request->root, (Node *)call));
}
