/*
 * A thinned count is unbiased but heavy-tailed: with a narrow sieve most runs are far too low, and a rare one
 * makes up for them. So the time goes into few runs with a wide sieve. They bound the count from above only
 * if they agree, and then by Student's t with an allowance for the unseen tail. From below they always bound
 * it: by Markov's inequality, few are far too high.
 */
#include "core/estimate/replicates.h"

#define PLANNED_RUNS 16.0
#define MOST_GROWTH 8.0
#define MARKOV_BITS 8.0         /* a mean is this much too high at most once in 256 times */
#define MOST_TRUSTED_SPREAD 2.5 /* the standard deviation of the runs' natural logarithms */
/*
 * The rule of three: a part of the family that no grain has hit may still be this many grains' share of it.
 */
#define UNSEEN_GRAINS 3.0

enum {
    FIRST_WIDTH = 4,
    FEWEST_TRUSTED_RUNS = 6,
};

/* Of the runs at one width. */
typedef struct Runs {
    int count;
    Real total, total_of_squares;
    double first_bits, bits, squared_bits; /* sums of logarithms, less that of the first run */
    double started;
} Runs;

static void add_run(Runs *runs, Real count)
{
    if (runs->count++ == 0)
        runs->first_bits = real_log2(count);
    runs->total = real_plus(runs->total, count);
    runs->total_of_squares = real_plus(runs->total_of_squares, real_times(count, count));

    double bits = count.high && isfinite(runs->first_bits) ? real_log2(count) - runs->first_bits : -INFINITY;

    runs->bits += bits;
    runs->squared_bits += bits * bits;
}

/* Close to the 99 % quantile of Student's t, from four degrees of freedom on. */
static double student_quantile(int freedom)
{
    assert(freedom >= 4);
    return 2.33 + 3.7 / freedom + 8.0 / freedom / freedom;
}

static Bracket judge_runs(const Runs *runs, int width, double least)
{
    double count = runs->count, mean = real_log2(runs->total) - log2(count);

    if (runs->total.high)
        least = MAX(MAX(least, 0),
                    MAX(mean - MARKOV_BITS, runs->first_bits + (runs->bits - MARKOV_BITS) / count));
    if (runs->count < FEWEST_TRUSTED_RUNS || isinf(runs->bits))
        return (Bracket){least, least, mean, INFINITY};

    double spread = M_LN2 * sqrt(MAX(runs->squared_bits - runs->bits * runs->bits / count, 0) / (count - 1));
    double relative_variance = (exp2(real_log2(runs->total_of_squares) - 2 * mean) - count) / (count - 1);

    if (spread > MOST_TRUSTED_SPREAD)
        return (Bracket){least, least, mean, INFINITY};

    double margin =
        student_quantile(runs->count - 1) * sqrt(MAX(relative_variance, spread * spread) / count) +
        UNSEEN_GRAINS / count / width;
    /*
     * The logarithm of a log-normal mean exceeds that of the median by spread^2 / 2. Real tails may be
     * heavier.
     */
    double hidden = spread * spread * MAX(spread, 1);

    return (Bracket){least, MAX(mean - margin / M_LN2, least), mean,
                     MAX(mean, least) + (margin + hidden) / M_LN2};
}

typedef struct Run {
    Host *host;
    const ThinnedCount *count;
    Sieve sieve;
    Real result;
} Run;

static void run_once(void *argument)
{
    Run *run = argument;
    MemoryMark mark = host_mark(run->host);

    run->result = run->count->run(run->host, run->count->problem, &run->sieve);
    host_release_since(run->host, mark);
}

void replicate(Host *host, ThinnedCount count, Evidence *evidence)
{
    Runs runs = {.started = host_clock(host)};

    for (int width = FIRST_WIDTH; width > 0;) {
        Run run = {host, &count, {&evidence->random, width}};
        bool fits = host_attempt(host, UNLIMITED_TICKS, run_once, &run) == OUTCOME_DONE;
        double now = host_clock(host);

        if (!fits) {
            width = count.widest = width / 2;
            runs = (Runs){.started = now};
            continue;
        }
        if (!run.sieve.has_dropped) {
            evidence->bracket = bracket_of_count(run.result);
            return;
        }
        add_run(&runs, run.result);
        evidence->bracket = judge_runs(&runs, width, evidence->bracket.least);
        /* Runs that all miss the same phase agree as well as any. */
        if (evidence->landmarks.has_phases || evidence->landmarks.is_unsure)
            evidence->bracket.high = INFINITY;
        host_tick(host, 100);

        /*
         * By what factor a run could be longer, if the planned number of runs is to fill the time that is
         * left.
         */
        double growth =
            (evidence->deadline - now) / PLANNED_RUNS * runs.count / MAX(now - runs.started, 1e-9);

        if (growth > (runs.count == 1 ? 1.4 : 2) && width < count.widest) {
            width = (int)MIN(ceil(width * MIN(growth, MOST_GROWTH)), count.widest);
            runs = (Runs){.started = now};
        }
    }
}
