/* Making families, and listing their members. */
#include "pg/listing.h"

#include "core/methods/count/slices.h"
#include "core/plan/asking.h"
#include "core/questions/registry.h"
#include "core/search/queries.h"
#include "pg/datums.h"
#include "pg/remember.h"
#include "pg/warnings.h"

static void read_terminals(Host *host, FunctionCallInfo fcinfo, Term *term)
{
    if (PG_NARGS() < 3 || PG_ARGISNULL(2))
        return;

    Ids ids = list_argument(fcinfo, 2, "terminals");

    term_set_terminals(host, term, ids.at, ids.count);
    if (ids.count == 2 && ids.at[0] == ids.at[1] && term->kind->most_terminals == 2)
        host->methods->warn(
            host,
            text_printf(host, "both terminals are vertex " INT64_FORMAT ", so %s", ids.at[0],
                        term->kind->is_directed ? "there is no path" : "the other end is free"),
            "For the routes that come back to a vertex, use the kind simple_cycle.");
}

SQL_REMEMBERED(wc_family)
{
    if (PG_ARGISNULL(0) || PG_ARGISNULL(1))
        PG_RETURN_NULL();

    Host *host = call_begin();
    Term term = {kind_require(host, text_argument(fcinfo, 1))};

    term.given = unopened_graph_argument(host, fcinfo, 0);
    term.kind = kind_on_graph(host, term.kind, term.given);
    read_terminals(host, fcinfo, &term);
    if (term.terminals.count < term.kind->fewest_terminals)
        warn_once(psprintf("without terminals the kind %s has every set", term.kind->name),
                  "Name their ids in a third argument, as in wc_family(graph, kind, '{1,9}').");
    if (term.kind->elements == ELEMENTS_EDGES && !term.kind->on_complement)
        warn_of_edges_in_use(PG_GETARG_DATUM(0));
    return call_end(host, family_datum(host, family_of_term(host, term)));
}

static bool next_kind(Listing *listing, Datum *value)
{
    const Kind *kind = ((const Kind *const *)listing->subject)[listing->position];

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
    listing->subject = all_kinds;
    listing->next = next_kind;
}

SQL_LISTING(wc_directed_kinds)
{
    (void)fcinfo;
    listing->subject = directed_kinds;
    listing->next = next_kind;
}

static bool next_piece(Listing *listing, Datum *value)
{
    *value = family_datum(listing->host, ((Family **)listing->source)[listing->position]);
    return true;
}

static bool splits_for_count(Host *host, FunctionCallInfo fcinfo)
{
    const char *purpose = PG_NARGS() > 2 ? text_argument(fcinfo, 2) : "rows";

    if (pg_strcasecmp(purpose, "rows") != 0 && pg_strcasecmp(purpose, "count") != 0)
        host_fail(host, FAIL_ARGUMENT, "The purposes are rows, for pieces to list, and count.",
                  "unknown purpose \"%s\"", text_excerpt(host, purpose));
    return pg_strcasecmp(purpose, "count") == 0;
}

SQL_LISTING(wc_split)
{
    Host *host = listing->host;
    Families pieces = (splits_for_count(host, fcinfo) ? family_slices : family_split)(
        host, family_argument(host, fcinfo, 0), PG_GETARG_INT32(1));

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

    const Family *family = asked_argument(listing->host, fcinfo);

    listing->subject = family->ids;
    source->rows = family_answer((Task){listing->host, family, &rows_question, .effort = ROWS_FEWEST}).rows;
    source->scratch.host = listing->host;
    listing->next = next_row;
}

SQL_LISTING(wc_stream_sets)
{
    const Family *family = asked_argument(listing->host, fcinfo);

    listing_arrays(
        listing,
        rows_expand(listing->host,
                    family_answer((Task){listing->host, family, &rows_question, .effort = ROWS_SOON}).rows),
        family->ids);
}

SQL_LISTING(wc_stream_maximal_sets)
{
    const Family *family = family_argument(listing->host, fcinfo, 0);

    listing_arrays(listing, family_answer((Task){listing->host, family, &maximal_question}).sets,
                   family->ids);
}

SQL_LISTING(wc_stream_minimal_sets)
{
    const Family *family = family_argument(listing->host, fcinfo, 0);

    listing_arrays(listing, family_answer((Task){listing->host, family, &minimal_question}).sets,
                   family->ids);
}
