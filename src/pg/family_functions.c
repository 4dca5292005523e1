/* Making families, narrowing them, and listing their members. */
#include "pg/listing.h"

#include "core/search/queries.h"

#include "core/plan/questions.h"
#include "pg/datums.h"
#include "pg/read_values.h"
#include "pg/remember.h"
#include "pg/warnings.h"

SQL_REMEMBERED(wc_family)
{
    Host *host = call_begin();
    const Kind *kind = kind_require(host, text_argument(fcinfo, 1));

    if (kind->elements == ELEMENTS_EDGES && !kind->on_complement)
        warn_if_rows_were_merged(PG_GETARG_DATUM(0));
    return call_end(
        host, family_datum(host, family_unopened(host, unopened_graph_argument(host, fcinfo, 0), kind)));
}

static bool next_kind(Listing *listing, Datum *value)
{
    const Kind *kind = all_kinds[listing->position];

    if (kind)
        *value = listing_tuple(listing,
                               (Datum[]){text_datum(kind->name),
                                         text_datum(kind->elements == ELEMENTS_EDGES ? "edges" : "vertices"),
                                         text_datum(kind->description)},
                               NULL);
    return kind != NULL;
}

SQL_LISTING(wc_kinds)
{
    (void)fcinfo;
    listing->next = next_kind;
}

SQL_REMEMBERED(wc_intersect)
{
    Host *host = call_begin();

    return call_end(host, family_datum(host, family_intersect(host, unopened_family_argument(host, fcinfo, 0),
                                                              unopened_family_argument(host, fcinfo, 1))));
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
    Family *family = unopened_family_argument(host, fcinfo, 0);

    family_bound_size(host, family, bigint_argument_or(fcinfo, 1, 0),
                      bigint_argument_or(fcinfo, 2, PG_INT64_MAX));
    fix_elements(host, family, fcinfo, 3, true);
    fix_elements(host, family, fcinfo, 4, false);
    return call_end(host, family_datum(host, family));
}

SQL_REMEMBERED(wc_restrict_parts)
{
    if (PG_ARGISNULL(0))
        PG_RETURN_NULL();

    Host *host = call_begin();
    Family *family = unopened_family_argument(host, fcinfo, 0);
    Quota parts = check_bounds(host, "min_parts", bigint_argument_or(fcinfo, 1, 0), "max_parts",
                               bigint_argument_or(fcinfo, 2, PG_INT64_MAX));
    PartBounds bounds = {parts.least, parts.most, bigint_argument_or(fcinfo, 3, PG_INT64_MIN),
                         bigint_argument_or(fcinfo, 4, PG_INT64_MAX), NULL};

    family_require_packings(host, family, "wc_restrict_parts");
    if (!PG_ARGISNULL(5))
        bounds.weights = read_whole_weights(host, fcinfo, 5, family_given(family));
    family_bound_parts(host, family, bounds);
    return call_end(host, family_datum(host, family));
}

static bool next_piece(Listing *listing, Datum *value)
{
    *value = family_datum(listing->host, ((Family **)listing->source)[listing->position]);
    return true;
}

SQL_LISTING(wc_split)
{
    Families pieces =
        family_split(listing->host, family_argument(listing->host, fcinfo, 0), PG_GETARG_INT32(1));

    listing->next = next_piece;
    listing->source = pieces.at;
    listing->limit = pieces.count;
}

typedef struct RowSource {
    RowStream *rows;
    Writer scratch;
} RowSource;

static bool next_row(Listing *listing, Datum *value)
{
    RowSource *source = listing->source;
    const Row *row = source->rows->next(source->rows);

    if (row)
        *value = row_datum(&source->scratch, row, listing->subject);
    return row != NULL;
}

SQL_LISTING(wc_stream_rows)
{
    RowSource *source = listing->source = NEW(listing->host, RowSource);

    const Family *family = family_argument(listing->host, fcinfo, 0);

    listing->subject = family->ids;
    source->rows = family_answer((Task){listing->host, family, QUESTION_ROWS, .effort = ROWS_FEWEST}).rows;
    source->scratch.host = listing->host;
    listing->next = next_row;
}

SQL_LISTING(wc_stream_sets)
{
    const Family *family = family_argument(listing->host, fcinfo, 0);

    listing_arrays(
        listing,
        rows_expand(listing->host,
                    family_answer((Task){listing->host, family, QUESTION_ROWS, .effort = ROWS_SOON}).rows),
        family->ids);
}

SQL_LISTING(wc_stream_maximal_sets)
{
    const Family *family = family_argument(listing->host, fcinfo, 0);

    listing_arrays(listing, family_answer((Task){listing->host, family, QUESTION_MAXIMAL}).sets, family->ids);
}
