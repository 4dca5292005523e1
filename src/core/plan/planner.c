#include "core/plan/planner.h"

#include <stdarg.h>
#include <stdio.h>

#include "core/plan/scheduler.h"
#include "core/plan/simplify.h"

void plan_trace(const TaskPlan *plan, const char *format, ...)
{
    Host *host = plan->task.host;
    char message[2 * PHRASE_SIZE];
    va_list arguments;

    if (plan->task.depth >= host->traced_depths)
        return;
    va_start(arguments, format);
    (void)vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    host->methods->trace(host, plan->task.depth, message);
}

#define PACE_IF_NAMED(method, pace) strcmp(name, #method) == 0 ? (pace):

static double pace_of_method(const char *name)
{
    return PACES(PACE_IF_NAMED) 1;
}

static TaskPlan *plan_against(Task task, const char *forced, double rival)
{
    TaskPlan *plan = NEW(task.host, TaskPlan);
    const Method *taking[MOST_METHODS];

    task.traits = family_traits(task.family);
    RESERVE(task.host, plan->best_order, 1);
    task.best_order = &plan->best_order;
    plan->rival = rival;
    plan->asked = plan->task = task;
    plan->substitution = simplify(&plan->task);
    plan_trace(plan, "plan for %s: %d elements, of which simplifying leaves %d", task.question->name,
               task.family->element_count, plan->task.family->element_count);
    for (const Method *const *method = all_methods; *method; method++)
        if ((!forced || strcmp(forced, (*method)->name) == 0) && *method != task.barred &&
            method_takes(*method, &plan->task))
            taking[plan->count++] = *method;
    plan->candidates = NEW_ZEROED(task.host, Candidate, plan->count);
    for (int i = 0; i < plan->count; i++)
        plan->candidates[i] = (Candidate){taking[i], pace_of_method(taking[i]->name)};
    schedule_first_estimates(plan);
    return plan;
}

TaskPlan *plan_new(Task task, const char *forced)
{
    return plan_against(task, forced, INFINITY);
}

bool plan_run(TaskPlan *plan, Answer *answer)
{
    plan->answer = answer;
    schedule_race(plan);
    if (plan->winner && plan->substitution.image && plan->asked.question->lift)
        plan->asked.question->lift(&plan->asked, plan->substitution, answer);
    return plan->winner != NULL;
}

Task task_about(const Task *task, const Family *family)
{
    Task part = *task;

    part.family = family;
    return part;
}

static TaskPlan *plan_for_part(const Task *task, Task part, double rival)
{
    part.host = task->host;
    part.depth = task->depth + 1;
    return plan_against(part, NULL, rival);
}

Answer solve_part(const Task *task, Task part)
{
    TaskPlan *plan = plan_for_part(task, part, INFINITY);
    Answer answer = {0};

    if (!plan_run(plan, &answer))
        host_abandon_attempt(task->host);
    host_release(task->host, plan->candidates);
    return answer;
}

Estimate foresee_part(const Task *task, Task part, double rival)
{
    MemoryMark mark = host_mark(task->host);
    const Candidate *favorite = plan_favorite(plan_for_part(task, part, rival));
    Estimate estimate = favorite ? favorite->estimate : DECLINED;

    estimate.ticks = favorite ? expected_ticks(favorite) : 0;
    host_release_since(task->host, mark);
    estimate.prepared = NULL;
    estimate.is_hasty = estimate.perseveres = estimate.is_promising = false;
    return estimate;
}

/*
 * A guess knows least of why it is slow, so a method that can tell, or that has declined with a reason, goes
 * first.
 */
const Estimate *plan_obstacle(const TaskPlan *plan)
{
    const Estimate *best = NULL;

    if (plan->first_out_of_memory && isfinite(plan->first_out_of_memory->estimate.ticks) &&
        !plan->first_out_of_memory->estimate.is_last_resort)
        return &plan->first_out_of_memory->estimate;
    for (int i = 0; i < plan->count; i++) {
        const Estimate *estimate = &plan->candidates[i].estimate;
        double ticks = estimate->declines ? LONGEST_WAIT : estimate->ticks;

        if (estimate->cause[0] && !estimate->is_last_resort &&
            (!best || ticks < (best->declines ? LONGEST_WAIT : best->ticks)))
            best = estimate;
    }
    return best || !plan->running ? best : &plan->running->estimate;
}

/* Not while a method that was asked has yet to find the time for its estimate. */
bool plan_looks_hopeless(const TaskPlan *plan)
{
    for_each_candidate (candidate, plan)
        if (candidate->is_estimated
                ? !candidate->is_out && expected_ticks(candidate) < OUT_OF_REACH_TICKS &&
                      candidate->estimate.bytes < 4 * (double)plan->task.host->memory_limit
                : candidate->estimated_against > 0)
            return false;
    return true;
}
