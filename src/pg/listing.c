/* The value-per-call protocol of set-returning functions, over the core's streams. */
#include "pg/listing.h"

#include "access/htup_details.h"
#include "executor/executor.h"
#include "funcapi.h"

#include "pg/datums.h"

enum {
    MOST_COLUMNS = 16
};

static void end_listing(Datum argument)
{
    Listing *listing = (Listing *)DatumGetPointer(argument);

    if (listing->host)
        call_end(listing->host, 0);
    listing->host = NULL;
}

static Listing *listing_for(FunctionCallInfo fcinfo)
{
    ReturnSetInfo *result = (ReturnSetInfo *)fcinfo->resultinfo;

    if (!result || !IsA(result, ReturnSetInfo) || !(result->allowedModes & SFRM_ValuePerCall))
        ereport(ERROR, errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
                errmsg("set-valued function called in context that cannot accept a set"));
    if (fcinfo->flinfo->fn_extra)
        return fcinfo->flinfo->fn_extra;

    MemoryContext caller = MemoryContextSwitchTo(fcinfo->flinfo->fn_mcxt);
    Listing *listing = palloc0(sizeof *listing);

    if (get_call_result_type(fcinfo, NULL, &listing->columns) == TYPEFUNC_COMPOSITE)
        listing->columns = BlessTupleDesc(listing->columns);
    MemoryContextSwitchTo(caller);
    return fcinfo->flinfo->fn_extra = listing;
}

static Listing *start_listing(FunctionCallInfo fcinfo,
                              void (*start)(Listing *listing, FunctionCallInfo fcinfo))
{
    Listing *listing = listing_for(fcinfo);

    listing->host = call_begin_in(fcinfo->flinfo->fn_mcxt);
    listing->position = listing->limit = 0;
    RegisterExprContextCallback(((ReturnSetInfo *)fcinfo->resultinfo)->econtext, end_listing,
                                PointerGetDatum(listing));
    if (PG_NARGS() == 0 || !PG_ARGISNULL(0)) {
        listing->limit = PG_INT64_MAX;
        start(listing, fcinfo);
    }
    return listing;
}

Datum listing_call(FunctionCallInfo fcinfo, void (*start)(Listing *listing, FunctionCallInfo fcinfo))
{
    Listing *listing = fcinfo->flinfo->fn_extra;
    Datum value;

    if (!listing || !listing->host)
        listing = start_listing(fcinfo, start);

    ReturnSetInfo *result = (ReturnSetInfo *)fcinfo->resultinfo;

    if (listing->position < listing->limit && listing->next(listing, &value)) {
        listing->position++;
        result->isDone = ExprMultipleResult;
        return value;
    }
    UnregisterExprContextCallback(result->econtext, end_listing, PointerGetDatum(listing));
    end_listing(PointerGetDatum(listing));
    result->isDone = ExprEndResult;
    PG_RETURN_NULL();
}

Datum listing_tuple(const Listing *listing, Datum *values, bool *nulls)
{
    bool none[MOST_COLUMNS] = {false};

    return HeapTupleGetDatum(heap_form_tuple(listing->columns, values, nulls ? nulls : none));
}

const Graph *listing_graph(Listing *listing, FunctionCallInfo fcinfo)
{
    const Graph *graph = kept_graph(&listing->kept, fcinfo);

    call_beside(listing->host, listing->kept.host);
    return graph;
}

static bool next_array(Listing *listing, Datum *value)
{
    Stream *stream = listing->source;
    const Ids *item = stream->next(stream);

    if (item)
        *value = array_datum(item->at, item->count, listing->subject);
    return item != NULL;
}

void listing_arrays(Listing *listing, Stream *stream, const int64_t *ids)
{
    listing->next = next_array;
    listing->source = stream;
    listing->subject = ids;
}

typedef struct Sizes {
    Polynomial counts;
    int next;
} Sizes;

static bool next_size(Listing *listing, Datum *value)
{
    Sizes *sizes = listing->source;

    while (sizes->next <= sizes->counts.high) {
        int size = sizes->next++;
        Limbs count = polynomial_coefficient(&sizes->counts, size);

        if (count.count) {
            *value = listing_tuple(listing,
                                   (Datum[]){Int32GetDatum(size), numeric_datum(listing->host, count)}, NULL);
            return true;
        }
    }
    return false;
}

void listing_sizes(Listing *listing, Polynomial counts)
{
    Sizes *sizes = NEW(listing->host, Sizes);

    *sizes = (Sizes){counts, counts.low};
    listing->next = next_size;
    listing->source = sizes;
}
