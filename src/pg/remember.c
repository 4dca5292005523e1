#include "pg/remember.h"

#include "access/transam.h"
#include "lib/stringinfo.h"
#include "utils/datum.h"
#include "utils/lsyscache.h"

#include "pg/planning.h"
#include "pg/relation.h"
#include "pg/stored.h"

enum {
    SMALL_RESULT = 8192
};

typedef struct Remembered {
    Oid *argument_types;
    bool *is_by_value, result_is_by_value;
    bool lasts_one_statement;
    StringInfoData key, next_key;
    bool has_result;
    Datum result;
} Remembered;

static Remembered *remembered_for(FmgrInfo *function)
{
    if (function->fn_extra)
        return function->fn_extra;

    MemoryContext caller = MemoryContextSwitchTo(function->fn_mcxt);
    Remembered *last = palloc0(sizeof *last);
    int count;

    last->result_is_by_value =
        get_typbyval(get_func_signature(function->fn_oid, &last->argument_types, &count));
    last->is_by_value = palloc((Size)count * sizeof(bool));
    for (int i = 0; i < count; i++)
        last->is_by_value[i] = get_typbyval(last->argument_types[i]);
    last->lasts_one_statement = is_deferred_call(function->fn_expr);
    initStringInfo(&last->key);
    initStringInfo(&last->next_key);
    MemoryContextSwitchTo(caller);
    return function->fn_extra = last;
}

static Bytes key_of_argument(const Remembered *last, FunctionCallInfo fcinfo, int number)
{
    if (PG_ARGISNULL(number))
        return (Bytes){"", 0, 0};
    if (last->is_by_value[number])
        return (Bytes){(char *)&fcinfo->args[number].value, sizeof(Datum), 0};
    /* A type that is not built in is a graph or a family. */
    if (last->argument_types[number] >= FirstNormalObjectId)
        return stored_key(PG_GETARG_DATUM(number));

    struct varlena *value = PG_DETOAST_DATUM_PACKED(PG_GETARG_DATUM(number));

    return (Bytes){(char *)value, (int)VARSIZE_ANY(value), 0};
}

/* Returns whether the arguments are those of the last call. */
static bool take_arguments(Remembered *last, FunctionCallInfo fcinfo)
{
    StringInfoData key = last->next_key;

    resetStringInfo(&key);
    for (int i = 0; i < PG_NARGS(); i++) {
        Bytes own = key_of_argument(last, fcinfo, i);

        appendBinaryStringInfo(&key, (const char *)&own.count, sizeof own.count);
        appendBinaryStringInfo(&key, own.at, own.count);
        last->next_key = key;
    }
    if (key.len == last->key.len && memcmp(key.data, last->key.data, (size_t)key.len) == 0)
        return true;
    last->next_key = last->key;
    last->key = key;
    if (last->has_result && !last->result_is_by_value)
        pfree(DatumGetPointer(last->result));
    last->has_result = false;
    return false;
}

static bool is_small(const Remembered *last, Datum result)
{
    return last->result_is_by_value || VARSIZE_ANY(DatumGetPointer(result)) <= SMALL_RESULT;
}

Datum remembered_call(FunctionCallInfo fcinfo, PGFunction compute)
{
    Remembered *last = remembered_for(fcinfo->flinfo);
    bool is_repeat = take_arguments(last, fcinfo);
    RelationReads before = relation_reads;

    if (last->has_result)
        return is_small(last, last->result) ? datumCopy(last->result, last->result_is_by_value, -1)
                                            : last->result;

    Datum result = compute(fcinfo);

    /* PL/pgSQL keeps an expression from one statement to the next, and tables change in between. */
    if (fcinfo->isnull || relation_reads.of_volatile_queries != before.of_volatile_queries ||
        (relation_reads.all != before.all && !last->lasts_one_statement))
        return result;
    if (is_repeat || last->lasts_one_statement || is_small(last, result)) {
        MemoryContext caller = MemoryContextSwitchTo(fcinfo->flinfo->fn_mcxt);

        last->result = datumCopy(result, last->result_is_by_value, -1);
        last->has_result = true;
        MemoryContextSwitchTo(caller);
    }
    return result;
}
