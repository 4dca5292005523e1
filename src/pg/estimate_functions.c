/* A count within a time limit. */

#include "pg/listing.h"

#include "core/questions/estimate.h"
#include "pg/datums.h"

#define DEFAULT_SECONDS 1.0
#define LOG10_OF_2 0.30102999566398119521
#define SHOWN_DIGITS 7
#define ROUNDING_SLACK 1e-9

/* 2 to that power as a whole number, with zeros after its first few digits. */
static Datum rounded_numeric(double bits, double (*rounding)(double), double slack)
{
    double digits = bits * LOG10_OF_2, zeros = Max(floor(digits) + 1 - SHOWN_DIGITS, 0);
    char text[64];

    if (bits >= NUMERIC_BITS - 1)
        strlcpy(text, "Infinity", sizeof text);
    else
        snprintf(text, sizeof text, "%.0fe%.0f", rounding(pow(10, digits - zeros) * (1 + slack)), zeros);
    return DirectFunctionCall3(numeric_in, CStringGetDatum(text), ObjectIdGetDatum(InvalidOid),
                               Int32GetDatum(-1));
}

static bool next_estimate(Listing *listing, Datum *value)
{
    const Reckoning *reckoning = listing->source;
    Bracket bracket = reckoning->bracket;
    Datum values[3];

    if (reckoning->is_exact) {
        values[0] = values[1] = values[2] = numeric_datum(listing->host, limbs_of(&reckoning->count));
    } else {
        if (bracket.estimate >= NUMERIC_BITS - 1)
            fail_on_digits("about", (int64)bracket.estimate);
        values[0] = rounded_numeric(bracket.estimate, round, 0);
        values[1] = rounded_numeric(bracket.low, floor, bracket.low > 0 ? -ROUNDING_SLACK : 0);
        values[2] = rounded_numeric(bracket.high, ceil, ROUNDING_SLACK);
    }
    *value = listing_tuple(listing, values, NULL);
    return true;
}

SQL_LISTING(wc_estimate)
{
    Host *host = listing->host;
    double deadline = host_clock(host) + seconds_argument(host, fcinfo, 1, DEFAULT_SECONDS);
    Reckoning *reckoning = listing->source = NEW(host, Reckoning);

    *reckoning = family_estimate(host, asked_in_time(host, fcinfo), deadline, seed_argument(fcinfo, 2));
    listing->next = next_estimate;
    listing->limit = 1;
}
