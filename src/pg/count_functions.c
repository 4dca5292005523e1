/* The questions that are answered without listing: counts, samples, best sets and probabilities. */

#include "pg/listing.h"

#include "core/base/crew.h"
#include "core/graph/keys.h"
#include "core/plan/asking.h"
#include "core/questions/best.h"
#include "core/questions/count.h"
#include "core/questions/probability.h"
#include "optimizer/cost.h"
#include "pg/datums.h"
#include "pg/read_values.h"
#include "pg/relation.h"
#include "pg/remember.h"
#include "pg/workers.h"

static Datum count_datum(Host *host, FunctionCallInfo fcinfo)
{
    Tally tally = family_count_up_to(host, family_argument(host, fcinfo, 0), NUMERIC_BITS);

    crew_dismiss(host);
    if (tally.least_bits >= NUMERIC_BITS)
        fail_on_digits("at least", (int64)tally.least_bits);
    return call_end(host, numeric_datum(host, limbs_of(&tally.count)));
}

SQL_REMEMBERED(wc_count)
{
    return count_datum(call_begin(), fcinfo);
}

SQL_REMEMBERED(wc_count_parallel)
{
    if (PG_ARGISNULL(0))
        PG_RETURN_NULL();

    Host *host = call_begin();
    int workers = PG_ARGISNULL(1) ? max_parallel_workers_per_gather : PG_GETARG_INT32(1);

    if (workers < 0)
        host_fail(
            host, FAIL_ARGUMENT,
            "It is the number of processes that help this one; NULL takes max_parallel_workers_per_gather.",
            "workers must not be negative, but is %d", workers);
    allow_workers(host, workers);
    return count_datum(host, fcinfo);
}

static bool next_line(Listing *listing, Datum *value)
{
    *value = text_datum(((const char **)listing->source)[listing->position]);
    return true;
}

SQL_LISTING(wc_explain)
{
    const Question *question =
        PG_NARGS() > 1 ? question_named(listing->host, text_argument(fcinfo, 1)) : &count_question;
    Lines lines = family_explain(listing->host, family_argument(listing->host, fcinfo, 0), question);

    listing->next = next_line;
    listing->source = (void *)lines.at;
    listing->limit = lines.count;
}

SQL_LISTING(wc_count_by_size)
{
    listing_sizes(listing, family_answer((Task){listing->host, family_argument(listing->host, fcinfo, 0),
                                                &sizes_question})
                               .sizes);
}

static bool next_frequency(Listing *listing, Datum *value)
{
    const Family *family = listing->subject;
    const Natural *counts = listing->source;
    Datum values[] = {Int64GetDatum(family->ids[listing->position]),
                      numeric_datum(listing->host, limbs_of(&counts[listing->position]))};

    *value = listing_tuple(listing, values, NULL);
    return true;
}

SQL_LISTING(wc_frequencies)
{
    const Family *family = listing->subject = family_argument(listing->host, fcinfo, 0);

    listing->next = next_frequency;
    listing->source = family_answer((Task){listing->host, family, &frequencies_question}).frequencies;
    listing->limit = family->element_count;
}

static int how_many(Host *host, FunctionCallInfo fcinfo, const char *name)
{
    int count = PG_ARGISNULL(1) ? 1 : PG_GETARG_INT32(1);

    if (count < 0)
        host_fail(host, FAIL_ARGUMENT, "It is the number of rows to return.",
                  "%s must not be negative, but is %d", name, count);
    return count;
}

SQL_LISTING(wc_sample)
{
    const Family *family = family_argument(listing->host, fcinfo, 0);
    uint64 seed = seed_argument(fcinfo, 2);

    listing->limit = how_many(listing->host, fcinfo, "n");
    if (listing->limit > 0)
        listing_arrays(
            listing,
            family_answer((Task){listing->host, family, &sample_question, (int)listing->limit, seed}).sets,
            family->ids);
}

static double *same_for_all(Host *host, const Family *family, double value)
{
    double *values = NEW_ARRAY(host, double, family->element_count);

    for (int element = 0; element < family->element_count; element++)
        values[element] = value;
    return values;
}

typedef struct BestSource {
    Stream *sets;
    const double *weights;
} BestSource;

static double weight_of_set(const double *weights, const Ids *set)
{
    double weight = 0;

    for (int i = 0; i < set->count; i++)
        weight += weights[set->at[i]];
    return weight;
}

static bool next_best(Listing *listing, Datum *value)
{
    const Family *family = listing->subject;
    const BestSource *source = listing->source;
    const Ids *set = source->sets->next(source->sets);

    if (!set)
        return false;
    *value = listing_tuple(listing,
                           (Datum[]){array_datum(set->at, set->count, family->ids),
                                     Float8GetDatum(weight_of_set(source->weights, set))},
                           NULL);
    return true;
}

/* The members by `sign` times their total, the greatest first. Without values, each element has 1. */
static void list_best(Listing *listing, FunctionCallInfo fcinfo, int sign,
                      double *(*read)(Host *, FunctionCallInfo, int, const Family *))
{
    Host *host = listing->host;
    const Family *family = listing->subject = family_argument(host, fcinfo, 0);
    BestSource *source = listing->source = NEW(host, BestSource);
    double *gains = NEW_ARRAY(host, double, family->element_count);

    listing->next = next_best;
    listing->limit = how_many(host, fcinfo, "k");
    source->weights = PG_ARGISNULL(2) ? same_for_all(host, family, 1) : read(host, fcinfo, 2, family);
    for (int element = 0; element < family->element_count; element++)
        gains[element] = sign * source->weights[element] + 0.0;
    if (listing->limit > 0)
        source->sets = family_best(host, family, gains, (int)listing->limit);
}

SQL_LISTING(wc_best)
{
    list_best(listing, fcinfo, 1, read_weights);
}

SQL_LISTING(wc_cheapest)
{
    list_best(listing, fcinfo, -1, read_costs);
}

typedef struct OptimumSource {
    Optimum optimum;
    double weight;
} OptimumSource;

static bool next_optimum(Listing *listing, Datum *value)
{
    const Family *family = listing->subject;
    const OptimumSource *source = listing->source;
    const Ids *set = source->optimum.members;
    Datum values[] = {set ? array_datum(set->at, set->count, family->ids) : (Datum)0,
                      Float8GetDatum(source->weight),
                      Float8GetDatum(source->optimum.is_proven ? source->weight : source->optimum.bound)};

    *value = listing_tuple(listing, values, (bool[]){!set, !set, false});
    return true;
}

SQL_LISTING(wc_optimize)
{
    Host *host = listing->host;
    double deadline = host_clock(host) + seconds_argument(host, fcinfo, 2, 10);
    const Family *family = listing->subject = family_argument(host, fcinfo, 0);
    const double *weights =
        PG_ARGISNULL(1) ? same_for_all(host, family, 1) : read_weights(host, fcinfo, 1, family);
    OptimumSource *source = listing->source = NEW(host, OptimumSource);

    source->optimum = family_optimize(host, family, weights, deadline);
    source->weight = source->optimum.members ? weight_of_set(weights, source->optimum.members) : 0;
    listing->next = next_optimum;
    listing->limit = source->optimum.members || !source->optimum.is_proven;
}

static double *one_chance_for_all(Host *host, const Family *family, double chance)
{
    check_probability(chance);
    return same_for_all(host, family, chance);
}

SQL_REMEMBERED(wc_probability)
{
    Host *host = call_begin();
    const Family *family = family_argument(host, fcinfo, 0);

    return call_end(host, Float8GetDatum(family_probability(
                              host, family, one_chance_for_all(host, family, PG_GETARG_FLOAT8(1)))));
}

/* A number that a driver sends without a type arrives here, as text. */
SQL_FUNCTION(wc_probability_each)
{
    Host *host = call_begin();
    const Family *family = family_argument(host, fcinfo, 0);
    char *given = TextDatumGetCString(PG_GETARG_DATUM(1)), *end;

    (void)strtod(given, &end);

    bool is_number = end != given && key_text(end).type == KEY_NULL && !OidIsValid(relation_named(fcinfo, 1));
    const double *chances = is_number ? one_chance_for_all(host, family, float8_of_text(given))
                                      : read_probabilities(host, fcinfo, 1, family);

    return call_end(host, Float8GetDatum(family_probability(host, family, chances)));
}
