/*
 * Functions that return a set, one value a call. A listing may be abandoned at any point, so all it has is in
 * its host's memory, which goes when the executor rescans or ends.
 */
#ifndef WCENUM_LISTING_H
#define WCENUM_LISTING_H

#include "pg/stored.h"

#include "access/tupdesc.h"

#include "core/base/polynomial.h"
#include "core/base/stream.h"

typedef struct Listing Listing;

struct Listing {
    Host *host; /* NULL between listings */
    /* Sets the next value and returns true, or returns false at the end. */
    bool (*next)(Listing *listing, Datum *value);
    void *source;
    const void *subject;
    int64 position, limit; /* the values given so far, and the most to give */
    TupleDesc columns;
    Kept kept; /* lasts from one listing to the next */
};

/* `start` sets `next` and what it needs. It is not called, and there are no rows, if argument 0 is NULL. */
Datum listing_call(FunctionCallInfo fcinfo, void (*start)(Listing *listing, FunctionCallInfo fcinfo));

/* Declares a SQL function that returns a set, and begins its `start`. */
#define SQL_LISTING(name)                                                \
    static void start_##name(Listing *listing, FunctionCallInfo fcinfo); \
    SQL_FUNCTION(name)                                                   \
    {                                                                    \
        return listing_call(fcinfo, start_##name);                       \
    }                                                                    \
    static void start_##name(Listing *listing, FunctionCallInfo fcinfo)

/* The first argument, kept from one listing to the next. Its memory counts against this listing's limit. */
const Graph *listing_graph(Listing *listing, FunctionCallInfo fcinfo);
/* Makes the listing give a stream's items as bigint[], through `ids` if that is not NULL. */
void listing_arrays(Listing *listing, Stream *stream, const int64_t *ids);
/* Makes the listing give the rows (size, count) of a polynomial, without the zeros. */
void listing_sizes(Listing *listing, Polynomial counts);

/* One row of the function's OUT parameters. `nulls` may be NULL. */
Datum listing_tuple(const Listing *listing, Datum *values, bool *nulls);

#endif
