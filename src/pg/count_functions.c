/* The questions that are answered without listing: counts, samples and best sets. */

#include "pg/listing.h"

#include "core/base/crew.h"
#include "core/graph/keys.h"
#include "core/kinds/packings/ensemble.h"
#include "core/plan/asking.h"
#include "core/questions/best.h"
#include "core/questions/count.h"
#include "core/questions/count_by_weight.h"
#include "optimizer/cost.h"
#include "pg/datums.h"
#include "pg/read_values.h"
#include "pg/relation.h"
#include "pg/remember.h"
#include "pg/workers.h"

static Datum count_datum(Host *host, FunctionCallInfo fcinfo)
{
    Tally tally = family_count_up_to(host, asked_argument(host, fcinfo), NUMERIC_BITS);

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
    Lines lines = family_explain(listing->host, asked_argument(listing->host, fcinfo), question);

    listing->next = next_line;
    listing->source = (void *)lines.at;
    listing->limit = lines.count;
}

SQL_LISTING(wc_count_by_size)
{
    listing_sizes(
        listing,
        family_answer((Task){listing->host, asked_argument(listing->host, fcinfo), &sizes_question}).sizes);
}

typedef struct WeightSource {
    Histogram histogram;
    Datum unit;
    int next;
} WeightSource;

static bool next_weight(Listing *listing, Datum *value)
{
    WeightSource *source = listing->source;

    while (source->next < source->histogram.weights.count) {
        Amount weight = source->histogram.weights.at[source->next];
        Limbs count = histogram_count(&source->histogram, source->next++);

        if (count.count) {
            *value = listing_tuple(listing,
                                   (Datum[]){multiple_of(listing->host, weight, source->unit),
                                             numeric_datum(listing->host, count)},
                                   NULL);
            return true;
        }
    }
    return false;
}

SQL_LISTING(wc_count_by_weight)
{
    Host *host = listing->host;
    const Family *family = asked_argument(host, fcinfo);
    WeightSource *source = listing->source = NEW(host, WeightSource);
    Decimals weights = read_exact_weights(host, fcinfo, 1, family);
    Datum unit = unit_of_scale(weights.scale);

    if (!PG_ARGISNULL(2))
        round_to_units(host, weights, family->element_count,
                       unit = PointerGetDatum(PG_DETOAST_DATUM(PG_GETARG_DATUM(2))));
    source->unit = PointerGetDatum(memcpy(host_allocate(host, VARSIZE(DatumGetPointer(unit)), 1),
                                          DatumGetPointer(unit), VARSIZE(DatumGetPointer(unit))));
    source->histogram = family_count_by_weight(host, family, weights.amounts);
    listing->next = next_weight;
}

SQL_LISTING(wc_ensemble)
{
    if (PG_ARGISNULL(1)) {
        listing->limit = 0;
        return;
    }

    const Family *family = family_argument(listing->host, fcinfo, 0);

    listing->limit = how_many(listing->host, fcinfo, 1, "n");
    if (listing->limit > 0)
        listing_arrays(listing, family_ensemble(listing->host, family, seed_argument(fcinfo, 2)),
                       family->ids);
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
    const Family *family = listing->subject = asked_argument(listing->host, fcinfo);

    listing->next = next_frequency;
    listing->source = family_answer((Task){listing->host, family, &frequencies_question}).frequencies;
    listing->limit = family->element_count;
}

SQL_LISTING(wc_sample)
{
    const Family *family = asked_argument(listing->host, fcinfo);
    uint64 seed = seed_argument(fcinfo, 2);

    listing->limit = how_many(listing->host, fcinfo, 1, "n");
    if (listing->limit > 0)
        listing_arrays(
            listing,
            family_answer((Task){listing->host, family, &sample_question, (int)listing->limit, seed}).sets,
            family->ids);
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
    const Family *family = listing->subject = asked_argument(host, fcinfo);
    BestSource *source = listing->source = NEW(host, BestSource);
    double *gains = NEW_ARRAY(host, double, family->element_count);

    listing->next = next_best;
    listing->limit = how_many(host, fcinfo, 1, "k");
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
    const Family *family = listing->subject = asked_in_time(host, fcinfo);
    const double *weights =
        PG_ARGISNULL(1) ? same_for_all(host, family, 1) : read_weights(host, fcinfo, 1, family);
    OptimumSource *source = listing->source = NEW(host, OptimumSource);

    source->optimum = family_optimize(host, family, weights, deadline);
    source->weight = source->optimum.members ? weight_of_set(weights, source->optimum.members) : 0;
    listing->next = next_optimum;
    listing->limit = source->optimum.members || !source->optimum.is_proven;
}
