/* The plan in words. An estimate is worth less than a trial, so the plan is run for a moment first. */
#include "core/plan/asking.h"

#include "core/base/text.h"
#include "core/plan/scheduler.h"

#define TICKS_PER_CALL 3e4
#define TICKS_PER_SET 100  /* for handing it over */
#define TICKS_PER_EDGE 100 /* for reading and unpacking it */

/* The plan for one example of the question's inputs. */
typedef struct Trial {
    TaskPlan *plan;
    const Candidate *chosen;
    const char *example;
    double spent;
    bool is_done;
} Trial;

/* Rows are judged by the first, since there may be no end of them. Other listings must get to their end. */
static void try_plan(void *argument)
{
    TaskPlan *plan = ((Trial *)argument)->plan;
    Answer answer;

    if (!plan_run(plan, &answer))
        return;
    if (answer.rows)
        answer.rows->next(answer.rows);
    while (answer.sets && answer.sets->next(answer.sets) && plan->task.question->is_listing)
        host_tick(plan->task.host, TICKS_PER_SET);
    ((Trial *)argument)->is_done = true;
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

static const char *describe_cost(const Trial *trial)
{
    const TaskPlan *plan = trial->plan;
    Host *host = plan->task.host;
    double ticks = expected_ticks(trial->chosen), spent = trial->spent;

    if (trial->is_done)
        return text_printf(host, "%s%s", describe_time(host, spent, true),
                           plan->task.question->is_listing && plan->task.question->from_circuit
                               ? " until the first row"
                               : "");
    for (const Candidate *rival = plan->candidates; isinf(ticks) && rival < plan->candidates + plan->count;
         rival++)
        if (candidate_is_in(rival) && rival->estimate.ticks > spent &&
            rival->estimate.ticks < OUT_OF_REACH_TICKS)
            return text_printf(host, "at most about %s", describe_time(host, rival->estimate.ticks, false));
    if (trial->chosen->estimate.is_floor && isfinite(ticks))
        return text_printf(host, "cannot tell, but more than %.1e steps",
                           MAX(spent, trial->chosen->estimate.least));
    if (isinf(ticks) || spent > OVERDUE_FACTOR * ticks)
        return text_printf(host, "cannot tell, but more than %.1e steps", spent);
    return text_printf(host, "%s%s", trial->chosen->estimate.least < ticks / 1e3 ? "at most about " : "",
                       describe_time(host, MAX(ticks, 2 * spent), false));
}

static void describe_trial(const Trial *trial, Lines *lines)
{
    const TaskPlan *plan = trial->plan;
    const Candidate *chosen = trial->chosen;
    Host *host = plan->task.host;
    bool is_hopeless = !trial->is_done && plan_looks_hopeless(plan) && plan_obstacle(plan);
    const Estimate *obstacle = is_hopeless ? plan_obstacle(plan) : &chosen->estimate;
    const char *detail = chosen->estimate.detail;

    for (int i = 0; i < plan->count && !*detail; i++)
        detail = plan->candidates[i].estimate.detail;
    PUSH(host, *lines, text_printf(host, "method: %s", chosen->method->title));
    PUSH(host, *lines, *detail ? detail : "width: not needed");
    PUSH(host, *lines, text_printf(host, "estimated cost: %s", describe_cost(trial)));
    PUSH(host, *lines, text_printf(host, "due to: %s", obstacle->cause));
    if (trial->example)
        PUSH(host, *lines, text_printf(host, "assuming: %s", trial->example));
    if (!trial->is_done && chosen->estimate.bytes > (double)host->memory_limit)
        PUSH(host, *lines,
             text_printf(host, "memory: about %.1e MB, which is past wcenum.max_memory",
                         chosen->estimate.bytes / 1e6));
    if (plan->substitution.image)
        PUSH(host, *lines,
             text_printf(host, "simplified: %d of %d elements are left", plan->task.family->element_count,
                         plan->asked.family->element_count));
    for (const Candidate *rival = plan->candidates; !trial->is_done && rival < plan->candidates + plan->count;
         rival++)
        if (rival != chosen && rival->tried_for > 0 && !rival->is_out)
            PUSH(host, *lines, text_printf(host, "also tried: %s", rival->method->title));
    if (is_hopeless)
        PUSH(host, *lines, text_printf(host, "hint: %s", obstacle->advice));
}

static Trial try_task(Task task, const char *example, double ticks)
{
    Host *host = task.host;
    int64_t start = host_all_ticks(host);
    Trial trial = {plan_new(task, host->forced_method), .example = example};
    const Candidate *first = plan_favorite(trial.plan);

    host_attempt(host, MAX(ticks - (double)(host_all_ticks(host) - start), ticks / 4), try_plan, &trial);
    trial.chosen = trial.plan->winner    ? trial.plan->winner
                   : trial.plan->running ? trial.plan->running
                                         : first;
    trial.spent =
        (double)(host_all_ticks(host) - start) + TICKS_PER_CALL + TICKS_PER_EDGE * family_size(task.family);
    return trial;
}

/* Of the question's examples: the first that outlasts its trial, or else the dearest. */
static Trial try_examples(Task task)
{
    const Question *question = task.question;
    Trial dearest = {.is_done = true};
    const char *example;

    if (!question->make_example)
        return try_task(task, NULL, EXPLAINING_TICKS);
    for (int number = 0; dearest.is_done && (example = question->make_example(&task, number)); number++) {
        Trial trial = try_task(task, example, EXPLAINING_TICKS / 2);

        dearest = !trial.is_done || trial.spent > dearest.spent ? trial : dearest;
    }
    return dearest;
}

Lines family_explain(Host *host, const Family *family, const Question *question)
{
    Trial trial = try_examples((Task){host, family, question->settled_by ? question->settled_by : question, 1,
                                      1, .effort = ROWS_FEWEST});
    const TaskPlan *fallback = question->settled_by && !trial.is_done
                                   ? plan_new((Task){host, family, question}, host->forced_method)
                                   : NULL;
    Lines lines = {0};

    if (trial.chosen)
        describe_trial(&trial, &lines);
    else
        PUSH(host, lines, "method: none that takes this family within wcenum.max_memory");
    for (int i = 0; fallback && i < fallback->count; i++)
        if (candidate_is_in(&fallback->candidates[i]))
            PUSH(host, lines,
                 text_printf(host, "if time runs short: %s", fallback->candidates[i].method->title));
    return lines;
}
