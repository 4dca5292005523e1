#include "core/plan/questions.h"

#include <float.h>
#include <stdio.h>

#include "core/base/text.h"
#include "core/family/closure.h"
#include "core/optimize/incumbent.h"
#include "core/plan/planner.h"
#include "core/search/lower_bound.h"

#define TICKS_UNTIL_NOTICE 3e8
#define LINEAR_TICKS_PER_ELEMENT 2e3
#define ROUNDING_BITS 1e-3

typedef struct Job {
    Task task;
    Plan *plan;
    Answer answer;
    bool is_answered;
    /* Of a count: it is not wanted if it has `most_bits`. */
    bool may_be_too_long;
    double least_bits, most_bits;
} Job;

/* It names what still answers where the exact question does not. */
static const char *way_out(Question question)
{
    switch (question) {
    case QUESTION_COUNT:
        return "wc_explain() shows the cost, and wc_estimate() gives a count with an interval in a time that "
               "you set.";
    case QUESTION_BEST:
        return "wc_explain() shows the cost, and wc_optimize() gives a good set and a bound in a time that "
               "you set.";
    default:
        return "wc_explain() shows the cost.";
    }
}

static double give_notice(const Job *job)
{
    Host *host = job->task.host;
    const Estimate *obstacle = plan_obstacle(job->plan);
    MemoryMark mark = host_mark(host);

    if (!obstacle || !plan_looks_hopeless(job->plan))
        return TICKS_UNTIL_NOTICE;
    host->methods->notice(host, text_printf(host, "wcenum: this may be out of reach: %s", obstacle->cause),
                          text_printf(host, "%s %s", obstacle->advice, way_out(job->task.question)));
    host_release_since(host, mark);
    return UNLIMITED_TICKS;
}

/* Long numbers make an exact count quadratic, while one in floating point stays linear. */
static void count_in_floating_point(void *argument)
{
    Job *job = argument;
    Host *host = job->task.host;
    const Family *family = job->task.family;
    Real *odds = NEW_ARRAY(host, Real, family->element_count);
    Answer answer = {0};

    for (int element = 0; element < family->element_count; element++)
        odds[element] = REAL_ONE;
    if (plan_run(plan_new((Task){host, family, QUESTION_PROBABILITY, .odds = odds}, NULL), &answer))
        job->least_bits = MAX(job->least_bits, real_log2(answer.odds) - ROUNDING_BITS);
}

static double take_stock(void *argument)
{
    Job *job = argument;
    Host *host = job->task.host;

    if (job->may_be_too_long) {
        MemoryMark mark = host_mark(host);

        job->may_be_too_long = false;
        host_attempt(host, LINEAR_TICKS_PER_ELEMENT * job->task.family->element_count,
                     count_in_floating_point, job);
        host_release_since(host, mark);
    }
    return job->least_bits >= job->most_bits ? PAUSE_GIVES_UP : give_notice(job);
}

static void run_job(void *argument)
{
    Job *job = argument;

    job->is_answered = plan_run(job->plan, &job->answer);
}

static _Noreturn void fail_without_method(const Task *task)
{
    Host *host = task->host;

    if (!host->forced_method && task->question == QUESTION_MAXIMAL)
        family_require_closure(host, family_without_demands(host, task->family), CLOSED_UNDER_SUBSETS,
                               "wc_maximal_sets");
    if (!host->forced_method && task->question == QUESTION_MINIMAL)
        host_fail(host, FAIL_ARGUMENT,
                  "wc_best(), with weight -1, finds the smallest members of any family. Those are minimal, "
                  "but larger ones can be too.",
                  "wc_minimal_sets needs a family that is closed under supersets, and %s",
                  obstacle_to_supersets(host, family_without_limits(host, task->family)));
    host_fail(host, FAIL_NO_METHOD, "RESET wcenum.method lets the planner choose.",
              "the method \"%s\" does not take this family or this question", host->forced_method);
}

static bool all_decline(const Plan *plan)
{
    for (int i = 0; i < plan->count; i++)
        if (!plan->candidates[i].estimate.declines)
            return false;
    return true;
}

static void do_job(Job *job)
{
    Host *host = job->task.host;
    Question question = job->task.question;
    int64_t start = host_ticks(host);

    job->plan = plan_new(job->task, host->forced_method);
    if (all_decline(job->plan))
        fail_without_method(&job->task);

    Outcome outcome = host_attempt_with_pauses(
        host, MAX(TICKS_UNTIL_NOTICE - (double)(host_ticks(host) - start), 1), run_job, take_stock, job);

    if ((outcome == OUTCOME_DONE && job->is_answered) || job->least_bits >= job->most_bits)
        return;

    const Estimate *obstacle = plan_obstacle(job->plan);
    char hint[2 * PHRASE_SIZE];

    /* There may be no memory left to make a hint in. */
    (void)snprintf(hint, sizeof hint, "%s Or raise wcenum.max_memory. %s",
                   obstacle ? obstacle->advice : ADVICE_ON_WIDTH, way_out(question));
    host_fail(host, FAIL_MEMORY_LIMIT, hint, "%s needs more than wcenum.max_memory (%zu kB): %s",
              question >= QUESTION_ROWS   ? "listing"
              : question == QUESTION_BEST ? "finding the best sets"
                                          : "counting",
              host->memory_limit / 1024, obstacle ? obstacle->cause : "the family is too large");
}

Answer family_answer(Task task)
{
    Job job = {task, .most_bits = INFINITY};

    do_job(&job);
    return job.answer;
}

Tally family_count_up_to(Host *host, const Family *family, double most_bits)
{
    Job job = {{host, family, QUESTION_COUNT}, .least_bits = -INFINITY, .most_bits = most_bits};

    job.may_be_too_long = family->element_count >= most_bits;
    if (job.may_be_too_long) {
        MemoryMark mark = host_mark(host);
        Monotone monotone = monotone_of(host, family);

        job.least_bits = family_lower_bound(host, &monotone, most_bits);
        host_release_since(host, mark);
    }
    if (job.least_bits < most_bits)
        do_job(&job);
    return (Tally){job.answer.count, job.least_bits};
}

Natural family_count(Host *host, const Family *family)
{
    return family_answer((Task){host, family, QUESTION_COUNT}).count;
}

static double chance_as_double(Host *host, Real chance)
{
    double rounded = real_to_double(chance);

    if (chance.high && rounded < DBL_MIN)
        host->methods->warn(
            host,
            text_printf(host, "the probability, about 2^%.0f, is too small for a float8, and %s",
                        real_log2(chance), rounded == 0 ? "is given as 0" : "has lost digits"),
            "If all elements have the same chance, its logarithm can be worked out from wc_count_by_size().");
    return MIN(rounded, 1);
}

/*
 * A member's chance is that of the empty set, times the odds of each of its elements. A sure element has no
 * odds, and is fixed instead; so is an impossible one, which leaves less to do.
 */
double family_probability(Host *host, const Family *family, const double *chances)
{
    Family *fixed = family_copy(host, family);
    Real *odds = NEW_ARRAY(host, Real, family->element_count), of_none = REAL_ONE, against = REAL_ONE;
    Ints certain[2] = {{0}};

    for (int element = 0; element < family->element_count; element++, host_tick(host, 20)) {
        double chance = chances[element];
        bool is_new = element == 0 || chance != chances[element - 1];

        if (chance == 0 || chance == 1)
            PUSH(host, certain[chance == 1], element);
        if (is_new)
            against = chance == 1 ? REAL_ONE : real_complement(chance);
        odds[element] = is_new ? real_divided(real_of_double(chance), against) : odds[element - 1];
        of_none = real_times(of_none, against);
    }
    family_fix(host, fixed, span_of(&certain[true]), true);
    family_fix(host, fixed, span_of(&certain[false]), false);
    return chance_as_double(
        host,
        real_times(of_none, family_answer((Task){host, fixed, QUESTION_PROBABILITY, .odds = odds}).odds));
}

static void check_weights(Host *host, const Family *family, const double *weights)
{
    double total = 0;

    for (int element = 0; element < family->element_count; element++)
        total += fabs(weights[element]);
    if (!isfinite(2 * total))
        host_fail(host, FAIL_LIMIT, "Divide the weights by a common unit.",
                  "the weights sum to more than a float8 holds");
}

Stream *family_best(Host *host, const Family *family, const double *weights, int wanted)
{
    check_weights(host, family, weights);
    return family_answer((Task){host, family, QUESTION_BEST, wanted, .weights = weights}).sets;
}

static void plan_and_run_job(void *argument)
{
    Job *job = argument;

    job->plan = plan_new(job->task, job->task.host->forced_method);
    if (job->plan->count == 0)
        fail_without_method(&job->task);
    run_job(job);
}

Optimum family_optimize(Host *host, const Family *family, const double *weights, double deadline)
{
    check_weights(host, family, weights);

    Incumbent *incumbent = incumbent_new(host, weights, family->element_count, 1);
    Job job = {{host, family, QUESTION_BEST, 1, .weights = weights, .incumbent = incumbent}};
    bool is_proven =
        host_attempt_until(host, deadline, plan_and_run_job, &job) == OUTCOME_DONE && job.is_answered;
    Stream *sets = is_proven ? job.answer.sets : incumbent_sets(incumbent);

    is_proven |= incumbent_is_proven(incumbent) && incumbent_is_sound(incumbent);
    return (Optimum){sets->next(sets), is_proven,
                     scores_weight_at_most(&incumbent->scores, MAX(incumbent->bound, incumbent->floor))};
}
