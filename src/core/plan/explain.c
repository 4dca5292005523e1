/* The plan in words. An estimate is worth less than a trial, so the plan is run for a moment first. */
#include "core/plan/questions.h"

#include "core/base/text.h"
#include "core/plan/planner.h"

#define TRIAL_TICKS 1e8
#define TICKS_PER_CALL 3e4
#define TICKS_PER_EDGE 100 /* for reading and unpacking it */

static const char *const question_names[] = {
    [QUESTION_COUNT] = "count",   [QUESTION_SIZES] = "sizes", [QUESTION_FREQUENCIES] = "frequencies",
    [QUESTION_SAMPLE] = "sample", [QUESTION_BEST] = "best",   [QUESTION_PROBABILITY] = "probability",
    [QUESTION_ROWS] = "rows",
};

Question question_named(Host *host, const char *name)
{
    for (size_t question = 0; question < sizeof question_names / sizeof *question_names; question++) {
        Scanner scanner = {host, name, name};

        if (scan_word(&scanner, question_names[question]) && !scan_peek(&scanner))
            return (Question)question;
    }
    host_fail(host, FAIL_ARGUMENT,
              "The questions are count, sizes, frequencies, sample, best, probability and rows.",
              "unknown question \"%s\"", text_excerpt(host, name));
}

typedef struct Trial {
    Plan *plan;
    bool is_answered;
} Trial;

static void try_plan(void *argument)
{
    Trial *trial = argument;
    Answer answer;

    trial->is_answered = plan_run(trial->plan, &answer);
    if (trial->is_answered && answer.rows)
        answer.rows->next(answer.rows);
}

/* What has outlasted the trial is never called quicker than "seconds". */
static const char *describe_time(Host *host, double ticks, bool is_measured)
{
    static const struct {
        double seconds;
        const char *words;
    } scale[] = {{0.03, "milliseconds"}, {1, "under a second"}, {60, "seconds"},
                 {3600, "minutes"},      {86400, "hours"},      {3e6, "days"}};

    for (size_t i = is_measured ? 0 : 2; i < sizeof scale / sizeof *scale; i++)
        if (ticks * SECONDS_PER_TICK < scale[i].seconds)
            return text_printf(host, "%.1e steps (%s)", ticks, scale[i].words);
    return text_printf(host, "%.1e steps (out of reach)", ticks);
}

static Task task_to_explain(Host *host, const Family *family, Question question)
{
    double *weights = NEW_ARRAY(host, double, question == QUESTION_BEST ? family->element_count : 0);
    Real *odds = NEW_ARRAY(host, Real, question == QUESTION_PROBABILITY ? family->element_count : 0);

    for (int element = 0; element < family->element_count; element++) {
        if (question == QUESTION_BEST)
            weights[element] = 1;
        if (question == QUESTION_PROBABILITY)
            odds[element] = REAL_ONE;
    }
    return (Task){host,
                  family,
                  question,
                  1,
                  1,
                  question == QUESTION_BEST ? weights : NULL,
                  question == QUESTION_PROBABILITY ? odds : NULL,
                  ROWS_FEWEST};
}

static const char *describe_cost(const Plan *plan, const Candidate *chosen, double spent)
{
    Host *host = plan->task.host;
    double ticks = chosen->estimate.ticks;

    if (plan->winner)
        return text_printf(host, "%s%s", describe_time(host, spent, true),
                           plan->task.question == QUESTION_ROWS ? " until the first row" : "");
    for (const Candidate *rival = plan->candidates; isinf(ticks) && rival < plan->candidates + plan->count;
         rival++)
        if (rival->is_estimated && !rival->is_out && rival->estimate.ticks > spent &&
            rival->estimate.ticks < OUT_OF_REACH_TICKS)
            return text_printf(host, "at most about %s", describe_time(host, rival->estimate.ticks, false));
    if (isinf(ticks) || spent > 3 * ticks)
        return text_printf(host, "cannot tell, but more than %.1e steps", spent);
    return text_printf(host, "%s%s", chosen->estimate.least < ticks / 1e3 ? "at most about " : "",
                       describe_time(host, MAX(ticks, 2 * spent), false));
}

static void describe_plan(const Plan *plan, const Candidate *chosen, double spent, Lines *lines)
{
    Host *host = plan->task.host;
    const Estimate *obstacle =
        plan->winner || !plan_looks_hopeless(plan) ? &chosen->estimate : plan_obstacle(plan);
    const char *detail = chosen->estimate.detail;

    for (int i = 0; i < plan->count && !*detail; i++)
        detail = plan->candidates[i].estimate.detail;
    PUSH(host, *lines, text_printf(host, "method: %s", chosen->method->title));
    PUSH(host, *lines, *detail ? detail : "width: not needed");
    PUSH(host, *lines, text_printf(host, "estimated cost: %s", describe_cost(plan, chosen, spent)));
    PUSH(host, *lines, text_printf(host, "due to: %s", obstacle->cause));
    if (!plan->winner && chosen->estimate.bytes > (double)host->memory_limit)
        PUSH(host, *lines,
             text_printf(host, "memory: about %.1e MB, which is past wcenum.max_memory",
                         chosen->estimate.bytes / 1e6));
    if (plan->kept.at)
        PUSH(host, *lines,
             text_printf(host, "simplified: %d of %d elements are left", plan->kept.count,
                         plan->whole->element_count));
    for (const Candidate *rival = plan->candidates; !plan->winner && rival < plan->candidates + plan->count;
         rival++)
        if (rival != chosen && rival->tried_for > 0 && !rival->is_out)
            PUSH(host, *lines, text_printf(host, "also tried: %s", rival->method->title));
    if (!plan->winner && plan_looks_hopeless(plan))
        PUSH(host, *lines, text_printf(host, "hint: %s", obstacle->advice));
}

Lines family_explain(Host *host, const Family *family, Question question)
{
    int64_t start = host_ticks(host);
    Trial trial = {plan_new(task_to_explain(host, family, question), host->forced_method)};
    const Candidate *first = plan_favorite(trial.plan);
    double size =
        family->element_count + (family->graph ? family->graph->edge_count : family->rules.elements.count);
    Lines lines = {0};

    if (host_attempt(host, MAX(TRIAL_TICKS - (double)(host_ticks(host) - start), TRIAL_TICKS / 4), try_plan,
                     &trial) != OUTCOME_DONE)
        trial.plan->winner = NULL;

    const Candidate *chosen = trial.plan->winner    ? trial.plan->winner
                              : trial.plan->running ? trial.plan->running
                                                    : first;

    if (chosen)
        describe_plan(trial.plan, chosen,
                      (double)(host_ticks(host) - start) + TICKS_PER_CALL + TICKS_PER_EDGE * size, &lines);
    else
        PUSH(host, lines, "method: none that takes this family within wcenum.max_memory");
    return lines;
}
