/* The functions of a wildcard row. */
#include "pg/listing.h"

#include <math.h>

#include "utils/numeric.h"

#include "core/draw/dot.h"
#include "core/row/expand.h"
#include "core/row/measure.h"
#include "core/row/row_io.h"
#include "pg/datums.h"

SQL_FUNCTION(wc_cardinality)
{
    Host *host = call_begin();
    Row row = row_argument(host, fcinfo, 0);
    Natural cardinality = {0};

    row_cardinality(host, &row, &cardinality);
    return call_end(host, numeric_datum(host, limbs_of(&cardinality)));
}

static const Row *listed_row(Listing *listing, FunctionCallInfo fcinfo)
{
    Row *row = NEW(listing->host, Row);

    *row = row_argument(listing->host, fcinfo, 0);
    return row;
}

SQL_LISTING(wc_stream_expand)
{
    Quota sizes = check_bounds(listing->host, "min_size", bigint_argument_or(fcinfo, 1, 0), "max_size",
                               bigint_argument_or(fcinfo, 2, PG_INT64_MAX));

    listing_arrays(listing,
                   rows_expand(listing->host, row_slices(listing->host, listed_row(listing, fcinfo),
                                                         sizes.least, sizes.most)),
                   NULL);
}

SQL_FUNCTION(wc_nth)
{
    Host *host = call_begin();
    Row row = row_argument(host, fcinfo, 0);
    const char *digits = numeric_normalize(PG_GETARG_NUMERIC(1));
    bool is_natural = digits[strspn(digits, "0123456789")] == '\0';
    Natural index = {0};
    Ids members = {0};

    natural_from_decimal(host, &index, digits, is_natural ? strlen(digits) : 0);
    if (!is_natural || !row_nth(host, &row, &index, &members))
        host_fail(host, FAIL_ARGUMENT, "An index is a whole number from 0 to wc_cardinality(row) - 1.",
                  "index %s is out of range for this row", text_excerpt(host, digits));
    return call_end(host, array_datum(members.at, members.count, NULL));
}

SQL_LISTING(wc_row_count_by_size)
{
    listing_sizes(listing, row_count_by_size(listing->host, listed_row(listing, fcinfo)));
}

SQL_FUNCTION(wc_row_contains)
{
    Host *host = call_begin();
    Row row = row_argument(host, fcinfo, 0);
    Ids members = set_argument(host, fcinfo, 1, "the set");

    return call_end(host, BoolGetDatum(row_contains(host, &row, members.at, members.count)));
}

static Datum elements_datum(FunctionCallInfo fcinfo, Ids (*list)(Host *, const Row *))
{
    Host *host = call_begin();
    Row row = row_argument(host, fcinfo, 0);
    Ids elements = list(host, &row);

    return call_end(host, array_datum(elements.at, elements.count, NULL));
}

SQL_FUNCTION(wc_required)
{
    return elements_datum(fcinfo, row_required);
}

SQL_FUNCTION(wc_possible)
{
    return elements_datum(fcinfo, row_possible);
}

static bool next_block(Listing *listing, Datum *value)
{
    const Row *row = listing->subject;
    const RowBlock *block = &row->blocks.at[listing->position];
    Datum values[] = {
        Int32GetDatum((int32)listing->position + 1),
        Int64GetDatum(block->guard_element),
        BoolGetDatum(block->guard == GUARD_PRESENT),
        text_datum(quota_name(block->quota, block->size)),
        Int32GetDatum(block->quota.least),
        Int32GetDatum(block->quota.most),
        Int32GetDatum(block->quota.gap),
        array_datum(block_elements(row, block), block->size, NULL),
    };
    bool nulls[] = {false, !block->guard, !block->guard, false, false, false, block->quota.gap < 0, false};

    *value = listing_tuple(listing, values, nulls);
    return true;
}

SQL_LISTING(wc_blocks)
{
    const Row *row = listing->subject = listed_row(listing, fcinfo);

    listing->next = next_block;
    listing->limit = row->blocks.count;
}

SQL_FUNCTION(wc_pattern)
{
    Host *host = call_begin();
    Row row = row_argument(host, fcinfo, 0);
    Ids universe = list_argument(fcinfo, 1, "universe");

    return call_end(host, text_datum(row_pattern(host, &row, universe.at, universe.count)));
}

SQL_FUNCTION(wc_dot_row)
{
    const Graph *graph = kept_graph(kept_for(fcinfo), fcinfo);
    Host *host = call_beside(call_begin(), kept_for(fcinfo)->host);
    Row row = row_argument(host, fcinfo, 1);

    return call_end(host, text_datum(dot_of_row(host, graph, &row)));
}
