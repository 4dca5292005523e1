/*
 * wc_family() of a relation: wc_graph(), or wc_digraph() for a kind that only digraphs have, and then
 * wc_family() of that graph. A CASE in SQL would ask for the privileges on both readers, and so fail for a
 * role that was granted the functions of an earlier release. The calls go through the function manager, so
 * their privileges and settings hold.
 */
#include "pg/compat.h"

#include "catalog/objectaccess.h"
#include "catalog/pg_proc.h"
#include "miscadmin.h"
#include "utils/acl.h"
#include "utils/lsyscache.h"
#include "utils/syscache.h"

#include "core/family/kind.h"
#include "pg/datums.h"

/* Each is looked up when it is first needed. */
typedef struct Callees {
    FmgrInfo readers[2]; /* by whether they keep directions */
    FmgrInfo family;
} Callees;

static void find_callee(FmgrInfo *callee, const FmgrInfo *caller, const char *name, const Oid *types,
                        int count)
{
    Oid function = GetSysCacheOid3(PROCNAMEARGSNSP, Anum_pg_proc_oid, CStringGetDatum(name),
                                   PointerGetDatum(buildoidvector(types, count)),
                                   ObjectIdGetDatum(get_func_namespace(caller->fn_oid)));

    if (!OidIsValid(function))
        ereport(ERROR, errcode(ERRCODE_UNDEFINED_FUNCTION),
                errmsg("the function %s of wcenum is missing", name),
                errhint("If it was renamed or moved, put it back."));

    AclResult permission = object_aclcheck(ProcedureRelationId, function, GetUserId(), ACL_EXECUTE);

    if (permission != ACLCHECK_OK)
        aclcheck_error(permission, OBJECT_FUNCTION, name);
    InvokeFunctionExecuteHook(function);
    fmgr_info_cxt(function, callee, caller->fn_mcxt);
}

static NullableDatum call(FmgrInfo *callee, const NullableDatum *arguments, int count)
{
    LOCAL_FCINFO(fcinfo, 3);

    InitFunctionCallInfoData(*fcinfo, callee, count, InvalidOid, NULL, NULL);
    for (int i = 0; i < count; i++) {
        if (arguments[i].isnull && callee->fn_strict)
            return (NullableDatum){.isnull = true};
        fcinfo->args[i] = arguments[i];
    }

    Datum result = FunctionCallInvoke(fcinfo);

    return (NullableDatum){result, fcinfo->isnull};
}

SQL_FUNCTION(wc_family_of_relation)
{
    FmgrInfo *caller = fcinfo->flinfo;
    const Kind *kind = PG_ARGISNULL(1) ? NULL : kind_find(text_argument(fcinfo, 1));
    bool is_directed = kind && kind->is_directed;

    if (!caller->fn_extra)
        caller->fn_extra = MemoryContextAllocZero(caller->fn_mcxt, sizeof(Callees));

    Callees *callees = caller->fn_extra;
    FmgrInfo *reader = &callees->readers[is_directed];

    if (!OidIsValid(reader->fn_oid) || !OidIsValid(callees->family.fn_oid)) {
        Oid *types;
        int count;

        get_func_signature(caller->fn_oid, &types, &count);
        find_callee(reader, caller, is_directed ? "wc_digraph" : "wc_graph", (Oid[]){types[0], types[0]}, 2);
        types[0] = get_func_rettype(reader->fn_oid);
        find_callee(&callees->family, caller, "wc_family", types, count);
    }

    NullableDatum arguments[3] = {fcinfo->args[0], {.isnull = true}};

    arguments[0] = call(reader, arguments, 2);
    for (int i = 1; i < PG_NARGS(); i++)
        arguments[i] = fcinfo->args[i];

    NullableDatum family = call(&callees->family, arguments, PG_NARGS());

    fcinfo->isnull = family.isnull;
    return family.value;
}
