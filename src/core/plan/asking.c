#include "core/plan/asking.h"

#include <math.h>
#include <stdio.h>

#include "core/base/text.h"
#include "core/plan/scheduler.h"

enum {
    HINT_SIZE = 3 * PHRASE_SIZE
};

typedef struct Job {
    Task task;
    TaskPlan *plan;
    Answer answer;
    bool is_answered;
} Job;

/* In the caller's memory, since none may be left to allocate. */
static void write_hint(char hint[HINT_SIZE], const Question *question, const char *advice, const char *more)
{
    (void)snprintf(hint, HINT_SIZE, "%s %swc_explain() shows the cost%s%s.", advice, more,
                   question->way_out ? ", and " : "", question->way_out ? question->way_out : "");
}

static double give_notice(void *argument)
{
    const Job *job = argument;
    Host *host = job->task.host;
    const Estimate *obstacle = plan_obstacle(job->plan);
    char message[HINT_SIZE], hint[HINT_SIZE];

    if (!obstacle || !plan_looks_hopeless(job->plan))
        return TICKS_UNTIL_NOTICE;
    /* Where no method can tell, a second or two says little. */
    if (!obstacle->declines && isinf(obstacle->ticks) && job->plan->spent < GUESSED_TICKS)
        return TICKS_UNTIL_NOTICE;
    (void)snprintf(message, sizeof message, "wcenum: this may be out of reach: %s", obstacle->cause);
    write_hint(hint, job->task.question, obstacle->advice, "");
    host->methods->notice(host, message, hint);
    return UNLIMITED_TICKS;
}

static void run_job(void *argument)
{
    Job *job = argument;

    job->is_answered = plan_run(job->plan, &job->answer);
}

void fail_without_method(const Task *task)
{
    Host *host = task->host;

    host_fail(host, FAIL_NO_METHOD, "RESET wcenum.method lets the planner choose.",
              "the method \"%s\" does not take this family or this question",
              host->forced_method ? host->forced_method : "auto");
}

static void plan_require_method(const TaskPlan *plan)
{
    for (int i = 0; i < plan->count; i++)
        if (!plan->candidates[i].estimate.declines)
            return;
    fail_without_method(&plan->asked);
}

Answer family_answer(Task task)
{
    Host *host = task.host;
    int64_t start = host_ticks(host);
    Job job = {task, plan_new(task, host->forced_method)};
    double until_notice = MAX(TICKS_UNTIL_NOTICE - (double)(host_ticks(host) - start), 1);

    plan_require_method(job.plan);
    if (host_attempt_with_pauses(host, until_notice, run_job, give_notice, &job) == OUTCOME_DONE &&
        job.is_answered)
        return job.answer;

    const Estimate *obstacle = plan_obstacle(job.plan);
    char hint[HINT_SIZE];

    write_hint(hint, task.question, obstacle ? obstacle->advice : ADVICE_ON_WIDTH,
               "Or raise wcenum.max_memory. ");
    host_fail(host, FAIL_MEMORY_LIMIT, hint, "%s needs more than wcenum.max_memory (%zu kB): %s",
              task.question->activity ? task.question->activity : "counting", host->memory_limit / 1024,
              obstacle ? obstacle->cause : "the family is too large");
}

static void plan_and_run_job(void *argument)
{
    Job *job = argument;

    job->plan = plan_new(job->task, job->task.host->forced_method);
    if (job->plan->count == 0)
        fail_without_method(&job->task);
    run_job(job);
}

bool family_answer_until(Task task, double deadline, Answer *answer)
{
    Job job = {task};
    bool is_answered =
        host_attempt_until(task.host, deadline, plan_and_run_job, &job) == OUTCOME_DONE && job.is_answered;

    *answer = job.answer;
    return is_answered;
}
