/* Families made of others. */
#include "pg/stored.h"

#include "utils/numeric.h"

#include "core/base/limits.h"
#include "core/conditions/compiled.h"
#include "core/conditions/nested.h"
#include "core/conditions/parts.h"
#include "core/conditions/sums.h"
#include "core/conditions/unions.h"
#include "core/questions/circuit.h"
#include "pg/compiled_values.h"
#include "pg/datums.h"
#include "pg/decimals.h"
#include "pg/read_values.h"
#include "pg/remember.h"

static Datum combine(FunctionCallInfo fcinfo, Family *(*operation)(Host *, const Family *, const Family *))
{
    Host *host = call_begin();

    return call_end(host, family_datum(host, operation(host, unopened_family_argument(host, fcinfo, 0),
                                                       unopened_family_argument(host, fcinfo, 1))));
}

SQL_REMEMBERED(wc_intersect)
{
    Host *host = call_begin();

    return call_end(host, narrowed_datum(host, family_intersect(host, compiled_argument(host, fcinfo, 0),
                                                                compiled_argument(host, fcinfo, 1))));
}

SQL_REMEMBERED(wc_union)
{
    return combine(fcinfo, family_union);
}

SQL_REMEMBERED(wc_except)
{
    return combine(fcinfo, family_except);
}

SQL_REMEMBERED(wc_not)
{
    Host *host = call_begin();

    return call_end(host, family_datum(host, family_not(host, unopened_family_argument(host, fcinfo, 0))));
}

/* As other aggregates do, these pass over NULLs. */
static Datum combine_all(FunctionCallInfo fcinfo, Family *(*operation)(Host *, Families))
{
    Host *host = call_begin();
    ArrayIterator values = array_create_iterator(PG_GETARG_ARRAYTYPE_P(0), 0, NULL);
    Families families = {0};
    Datum value;
    bool is_null;

    while (array_iterate(values, &value, &is_null))
        if (!is_null)
            PUSH(host, families, family_described(host, unopened_family(host, value)));
    fcinfo->isnull = families.count == 0;
    return call_end(host, fcinfo->isnull ? 0 : family_datum(host, operation(host, families)));
}

SQL_FUNCTION(wc_intersect_agg_final)
{
    return combine_all(fcinfo, families_intersect);
}

SQL_FUNCTION(wc_union_agg_final)
{
    return combine_all(fcinfo, families_union);
}

SQL_REMEMBERED(wc_project)
{
    Host *host = call_begin();
    const Family *family = family_argument(host, fcinfo, 0);
    Ids ids = list_argument(fcinfo, 1, "elements");
    Ints elements = family_require_elements(host, family, ids.at, ids.count);

    return call_end(host, family_datum(host, family_projected(host, family, span_of(&elements))));
}

static Datum extremes(FunctionCallInfo fcinfo, bool is_maximal)
{
    Host *host = call_begin();

    return call_end(host, family_datum(host, family_extremes(host, unopened_family_argument(host, fcinfo, 0),
                                                             is_maximal)));
}

SQL_REMEMBERED(wc_minimal)
{
    return extremes(fcinfo, false);
}

SQL_REMEMBERED(wc_maximal)
{
    return extremes(fcinfo, true);
}

SQL_REMEMBERED(wc_compile)
{
    Host *host = call_begin();

    return call_end(host, family_datum(host, family_compile(host, asked_argument(host, fcinfo))));
}

static void fix_elements(Host *host, Family *family, FunctionCallInfo fcinfo, int number, bool present)
{
    if (PG_ARGISNULL(number))
        return;

    Ids ids = list_argument(fcinfo, number, present ? "including" : "excluding");
    Ints elements = family_require_elements(host, family, ids.at, ids.count);

    family_fix(host, family, span_of(&elements), present);
}

SQL_REMEMBERED(wc_restrict)
{
    if (PG_ARGISNULL(0))
        PG_RETURN_NULL();
    if (PG_ARGISNULL(1) && PG_ARGISNULL(2) && PG_ARGISNULL(3) && PG_ARGISNULL(4))
        return PG_GETARG_DATUM(0);

    Host *host = call_begin();
    Family *family = compiled_argument(host, fcinfo, 0);

    family_bound_size(host, family, bigint_argument_or(fcinfo, 1, 0),
                      bigint_argument_or(fcinfo, 2, PG_INT64_MAX));
    fix_elements(host, family, fcinfo, 3, true);
    fix_elements(host, family, fcinfo, 4, false);
    return call_end(host, narrowed_datum(host, family));
}

SQL_FUNCTION(wc_restrict_parts)
{
    if (PG_ARGISNULL(0))
        PG_RETURN_NULL();

    Host *host = call_begin();
    Family *family = unopened_family_argument(host, fcinfo, 0);
    Quota parts = check_bounds(host, "min_parts", bigint_argument_or(fcinfo, 1, 0), "max_parts",
                               bigint_argument_or(fcinfo, 2, PG_INT64_MAX));
    PartBounds bounds = {parts.least, parts.most, PG_ARGISNULL(3) ? NO_MIN_WEIGHT : PG_GETARG_INT64(3),
                         PG_ARGISNULL(4) ? NO_MAX_WEIGHT : PG_GETARG_INT64(4), NULL};

    family_require_packings(host, family, "wc_restrict_parts");
    if (!PG_ARGISNULL(5))
        bounds.weights = read_whole_weights(host, fcinfo, 5, family_given(family));
    family_bound_parts(host, family, bounds);
    return call_end(host, family_datum(host, family));
}

SQL_REMEMBERED(wc_restrict_among)
{
    if (PG_ARGISNULL(0) || PG_ARGISNULL(1))
        PG_RETURN_NULL();

    Host *host = call_begin();
    Family *family = compiled_argument(host, fcinfo, 0);
    Quota counts = check_bounds(host, "min_count", bigint_argument_or(fcinfo, 2, 0), "max_count",
                                bigint_argument_or(fcinfo, 3, PG_INT64_MAX));
    Ids ids = list_argument(fcinfo, 1, "among");
    Ints elements = family_require_elements(host, family, ids.at, ids.count);

    rules_add(host, &family->rules, (Span){0}, span_of(&elements), counts);
    return call_end(host, narrowed_datum(host, family));
}

static const char *numeric_shown(Datum number)
{
    return DatumGetCString(DirectFunctionCall1(numeric_out, number));
}

static void check_weight_bounds(Host *host, FunctionCallInfo fcinfo)
{
    for (int number = 2; number <= 3; number++)
        if (!PG_ARGISNULL(number) && numeric_is_nan(PG_GETARG_NUMERIC(number)))
            host_fail(host, FAIL_ARGUMENT, "Leave the argument out, or pass NULL, for no bound.",
                      "%s is not a number", number == 2 ? "min_weight" : "max_weight");
    if (!PG_ARGISNULL(2) && !PG_ARGISNULL(3) &&
        DatumGetBool(DirectFunctionCall2(numeric_gt, PG_GETARG_DATUM(2), PG_GETARG_DATUM(3))))
        host_fail(host, FAIL_ARGUMENT, "Swap the bounds, or leave one out.",
                  "min_weight (%s) is greater than max_weight (%s)", numeric_shown(PG_GETARG_DATUM(2)),
                  numeric_shown(PG_GETARG_DATUM(3)));
}

SQL_FUNCTION(wc_restrict_weight)
{
    if (PG_ARGISNULL(0))
        PG_RETURN_NULL();

    Host *host = call_begin();
    Family *family = asked_argument(host, fcinfo);

    check_weight_bounds(host, fcinfo);

    Decimals weights = read_exact_weights(host, fcinfo, 1, family);

    family_bound_sum(
        host, family,
        (Sum){weights.amounts,
              PG_ARGISNULL(2) ? -AMOUNT_LIMIT : bound_from_below(PG_GETARG_DATUM(2), weights.scale),
              PG_ARGISNULL(3) ? AMOUNT_LIMIT : bound_from_above(PG_GETARG_DATUM(3), weights.scale)});
    return call_end(host, narrowed_datum(host, family));
}

static Datum group_vertices(FunctionCallInfo fcinfo, bool together)
{
    Host *host = call_begin();
    Family *family = unopened_family_argument(host, fcinfo, 0);
    Ids ids = list_argument(fcinfo, 1, "vertices");

    family_require_packings(host, family, together ? "wc_together" : "wc_apart");

    Ints vertices = graph_require_vertices(host, family_given(family), ids.at, ids.count);

    family_group(host, family, span_of(&vertices), together);
    return call_end(host, family_datum(host, family));
}

SQL_REMEMBERED(wc_together)
{
    return group_vertices(fcinfo, true);
}

SQL_REMEMBERED(wc_apart)
{
    return group_vertices(fcinfo, false);
}

static void check_balance(Host *host, FunctionCallInfo fcinfo)
{
    static const char hint[] =
        "wc_balance(family, 4, 0.05) asks for four parts, each within 5 % of their mean.";

    if (PG_ARGISNULL(1) || PG_ARGISNULL(2))
        host_fail(host, FAIL_NULL, hint, "%s must not be NULL", PG_ARGISNULL(1) ? "parts" : "tolerance");
    if (PG_GETARG_INT64(1) < 1)
        host_fail(host, FAIL_ARGUMENT, hint, "parts must be at least 1, but is " INT64_FORMAT,
                  PG_GETARG_INT64(1));
    if (numeric_is_nan(PG_GETARG_NUMERIC(2)) || bound_from_above(PG_GETARG_DATUM(2), 0) < 0)
        host_fail(host, FAIL_ARGUMENT, hint, "tolerance must be a number from 0 up, but is %s",
                  numeric_shown(PG_GETARG_DATUM(2)));
    if (bound_from_below(PG_GETARG_DATUM(2), 0) > 1)
        host->methods->warn(
            host,
            text_printf(host, "a tolerance of %s is more than 100 %%", numeric_shown(PG_GETARG_DATUM(2))),
            hint);
}

SQL_FUNCTION(wc_balance)
{
    if (PG_ARGISNULL(0))
        PG_RETURN_NULL();

    Host *host = call_begin();
    Family *family = unopened_family_argument(host, fcinfo, 0);

    family_require_packings(host, family, "wc_balance");
    check_balance(host, fcinfo);

    int parts = (int)Min(PG_GETARG_INT64(1), UNBOUNDED - 1);
    int vertex_count = family_given(family)->vertex_count;
    Amount total, least, most;
    PartBounds bounds = {parts, parts};

    bounds.weights = part_weights_of(
        host, read_exact_vertex_weights(host, fcinfo, 3, family_given(family)).amounts, vertex_count, &total);
    range_around_mean(host, total, parts, PG_GETARG_DATUM(2), &least, &most);

    Amount limit = has_narrow_weights(&bounds, vertex_count) ? NARROW_TOTAL_WEIGHT : AMOUNT_LIMIT;

    bounds.min_weight = Max(least, -limit);
    bounds.max_weight = Min(most, limit);
    if (least > most)
        family_make_empty(host, family);
    else
        family_bound_parts(host, family, bounds);
    return call_end(host, family_datum(host, family));
}
