/* The questions about elements that are drawn independently. Each takes one chance for all, or a relation. */
#include "pg/compat.h"

#include <math.h>

#include "core/questions/importance.h"
#include "core/questions/probability.h"
#include "core/questions/sample_weighted.h"
#include "pg/call.h"
#include "pg/cells.h"
#include "pg/datums.h"
#include "pg/listing.h"
#include "pg/read_values.h"
#include "pg/relation.h"
#include "pg/remember.h"

typedef const double *ChanceReader(Host *host, FunctionCallInfo fcinfo, const Family *family);

static const double *one_chance_for_all(Host *host, const Family *family, double chance)
{
    check_probability(chance);
    return same_for_all(host, family, chance);
}

static const double *chances_of_number(Host *host, FunctionCallInfo fcinfo, const Family *family)
{
    return one_chance_for_all(host, family, PG_GETARG_FLOAT8(1));
}

/* A number that a driver sends without a type arrives here too. */
static const double *chances_of_text(Host *host, FunctionCallInfo fcinfo, const Family *family)
{
    char *given = TextDatumGetCString(PG_GETARG_DATUM(1)), *end;

    (void)strtod(given, &end);
    if (end != given && key_text(end).type == KEY_NULL && !OidIsValid(relation_named(fcinfo, 1)))
        return one_chance_for_all(host, family, float8_of_text(given));
    return read_probabilities(host, fcinfo, 1, family);
}

static Datum probability_datum(FunctionCallInfo fcinfo, ChanceReader *read)
{
    Host *host = call_begin();
    const Family *family = asked_argument(host, fcinfo);

    return call_end(host, Float8GetDatum(family_probability(host, family, read(host, fcinfo, family))));
}

SQL_REMEMBERED(wc_probability)
{
    return probability_datum(fcinfo, chances_of_number);
}

SQL_FUNCTION(wc_probability_each)
{
    return probability_datum(fcinfo, chances_of_text);
}

static bool next_importance(Listing *listing, Datum *value)
{
    const Family *family = listing->subject;
    Importance own = ((const Importance *)listing->source)[listing->position];
    Datum values[] = {Int64GetDatum(family->ids[listing->position]), Float8GetDatum(own.posterior),
                      Float8GetDatum(own.importance)};

    *value = listing_tuple(listing, values, (bool[]){false, isnan(own.posterior), false});
    return true;
}

static void list_importance(Listing *listing, FunctionCallInfo fcinfo, ChanceReader *read)
{
    const Family *family = listing->subject = asked_argument(listing->host, fcinfo);

    listing->source = family_importance(listing->host, family, read(listing->host, fcinfo, family));
    listing->next = next_importance;
    listing->limit = family->element_count;
}

SQL_LISTING(wc_importance)
{
    list_importance(listing, fcinfo, chances_of_number);
}

SQL_LISTING(wc_importance_each)
{
    list_importance(listing, fcinfo, chances_of_text);
}

static void list_draws(Listing *listing, FunctionCallInfo fcinfo, ChanceReader *read)
{
    Host *host = listing->host;

    listing->limit = PG_ARGISNULL(1) ? 0 : how_many(host, fcinfo, 2, "n");
    if (listing->limit == 0)
        return;

    const Family *family = asked_argument(host, fcinfo);
    const double *chances = read(host, fcinfo, family);

    listing_arrays(
        listing, family_sample_weighted(host, family, chances, (int)listing->limit, seed_argument(fcinfo, 3)),
        family->ids);
}

SQL_LISTING(wc_sample_weighted)
{
    list_draws(listing, fcinfo, chances_of_number);
}

SQL_LISTING(wc_sample_weighted_each)
{
    list_draws(listing, fcinfo, chances_of_text);
}
