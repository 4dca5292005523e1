#include "core/plan/scheduler.h"

typedef struct Asking {
    const Task *task;
    Candidate *candidate;
    double rival;
} Asking;

static void ask_for_estimate(void *argument)
{
    Asking *asking = argument;
    MemoryMark mark = host_mark(asking->task->host);

    asking->candidate->estimate = asking->candidate->method->estimate(asking->task, asking->rival);
    if (asking->candidate->estimate.declines)
        host_release_since(asking->task->host, mark);
}

static double least_estimate(const TaskPlan *plan)
{
    double least = plan->rival;

    for (int i = 0; i < plan->count; i++)
        if (plan->candidates[i].is_estimated && !plan->candidates[i].is_out)
            least = MIN(least, MAX(plan->candidates[i].estimate.ticks, plan->candidates[i].tried_for));
    return least;
}

/* A method that splits the family up does all that a guess could, on each part. */
static void drop_guesses_on_whole(TaskPlan *plan)
{
    bool splits = false;

    for (int i = 0; i < plan->count; i++) {
        Candidate *candidate = &plan->candidates[i];

        candidate->is_out |= splits && candidate->is_estimated && isinf(candidate->estimate.ticks);
        splits |= candidate->is_estimated && !candidate->is_out && candidate->method->simplifies;
    }
}

static bool has_easy_favorite(const TaskPlan *plan)
{
    const Candidate *favorite = plan_favorite(plan);

    return favorite &&
           (favorite->estimate.is_promising ||
            favorite->estimate.ticks <
                TRIVIAL_TICKS + TRIVIAL_TICKS_PER_ELEMENT * (double)plan->task.family->element_count);
}

typedef enum Occasion {
    AT_FIRST,
    IN_PAUSE,
    AFTER_FAILURE,
} Occasion;

static bool is_short_of_memory(const TaskPlan *plan)
{
    for (const Candidate *candidate = plan->candidates; candidate < plan->candidates + plan->count;
         candidate++)
        if (candidate->is_estimated && candidate->estimate.bytes > (double)plan->task.host->memory_limit)
            return true;
    return false;
}

static void gather_estimates(TaskPlan *plan, Occasion occasion)
{
    for (Candidate *candidate = plan->candidates; candidate < plan->candidates + plan->count; candidate++) {
        double rival = occasion == IN_PAUSE ? plan->spent : least_estimate(plan);

        if (candidate->is_estimated || (occasion == AT_FIRST && has_easy_favorite(plan)))
            continue;
        if (candidate->method->saves_memory && occasion != AFTER_FAILURE && plan->count > 1 &&
            !is_short_of_memory(plan))
            continue;

        Outcome outcome = host_attempt(plan->task.host,
                                       occasion == AFTER_FAILURE ? UNLIMITED_TICKS : ESTIMATING_SHARE * rival,
                                       ask_for_estimate, &(Asking){&plan->task, candidate, rival});

        plan_trace(plan, "%s: %s %.3g ticks", candidate->method->name,
                   outcome != OUTCOME_DONE        ? "no estimate"
                   : candidate->estimate.declines ? "declines"
                                                  : "estimates",
                   candidate->estimate.ticks);
        candidate->is_estimated =
            outcome == OUTCOME_DONE || (outcome == OUTCOME_OUT_OF_MEMORY && occasion != IN_PAUSE);
        candidate->is_unprepared = occasion == IN_PAUSE && candidate->estimate.prepared;
        candidate->is_out =
            candidate->is_estimated && (outcome != OUTCOME_DONE || candidate->estimate.declines);
    }
    drop_guesses_on_whole(plan);
}

void schedule_first_estimates(TaskPlan *plan)
{
    gather_estimates(plan, AT_FIRST);
}

/* The cheapest that is within reach; or else the most hopeful that perseveres; or else the cheapest. */
static bool is_better(const Candidate *a, const Candidate *b)
{
    double ticks[2] = {MAX(a->estimate.ticks, a->tried_for), MAX(b->estimate.ticks, b->tried_for)};

    if (a->shortfall != b->shortfall)
        return a->shortfall < b->shortfall;
    if (MIN(ticks[0], ticks[1]) >= OUT_OF_REACH_TICKS) {
        if (a->estimate.perseveres != b->estimate.perseveres)
            return a->estimate.perseveres;
        if (a->estimate.perseveres && a->estimate.hope != b->estimate.hope)
            return a->estimate.hope > b->estimate.hope;
    }
    return ticks[0] < ticks[1];
}

Candidate *plan_favorite(const TaskPlan *plan)
{
    Candidate *favorite = NULL;

    for (int i = 0; i < plan->count; i++)
        if (candidate_is_in(&plan->candidates[i]) && (!favorite || is_better(&plan->candidates[i], favorite)))
            favorite = &plan->candidates[i];
    return favorite;
}

static bool has_unasked(const TaskPlan *plan)
{
    for (int i = 0; i < plan->count; i++)
        if (!plan->candidates[i].is_estimated)
            return true;
    return false;
}

typedef struct Run {
    TaskPlan *plan;
    Candidate *candidate;
} Run;

static void run_candidate(void *argument)
{
    const Run *run = argument;
    Answer answer = {0};
    Host *host = run->plan->task.host;
    int64_t start = host_ticks(host);
    double began = host->traced_depths ? host_clock(host) : 0;

    plan_trace(run->plan, "%s: starts", run->candidate->method->name);
    if (run->candidate->is_unprepared)
        run->candidate->estimate.prepared =
            run->candidate->method->estimate(&run->plan->task, run->plan->spent).prepared;
    run->candidate->method->run(&run->plan->task, &run->candidate->estimate, &answer);
    plan_trace(run->plan, "%s: finishes after %.3g ticks and %.3g s", run->candidate->method->name,
               (double)(host_ticks(host) - start), host->traced_depths ? host_clock(host) - began : 0);
    *run->plan->answer = answer;
    run->plan->winner = run->candidate;
}

static double allowance_of(const TaskPlan *plan, const Candidate *rival)
{
    double expected = plan->running->estimate.ticks, spent = MAX(plan->spent, FIRST_PAUSE),
           own = rival->estimate.ticks;

    double trusted = MIN(expected, MARGIN_OF_ERROR * plan->running->estimate.least);

    if (isfinite(expected) && spent <= OVERDUE_FACTOR * expected)
        return rival->estimate.hope *
               MIN(isinf(own) ? sqrt(expected / GUESSED_TICKS) : MAX(sqrt(expected / own), LEAST_CREDIT), 1) *
               MAX(spent, MIN(FORESIGHT * spent, trusted));
    /* A run that cannot tell its cost has a weaker claim against a rival that can. */
    if (own <= (isinf(expected) ? FORESIGHT * spent : spent))
        return MAX(OVERDUE_FACTOR * own, OVERDUE_SHARE * spent);
    if (isinf(expected) && isfinite(own) && rival->tried_for < PAUSE_GROWTH * rival->estimate.least)
        return MAX(rival->estimate.hope * spent, MIN(MIN(FORESIGHT * rival->estimate.hope, 1) * spent,
                                                     PAUSE_GROWTH * rival->estimate.least));
    return rival->estimate.hope * spent;
}

/* A rival that runs out of memory here may yet fit when it has all of it. */
static bool try_rivals(TaskPlan *plan)
{
    for (Candidate *rival = plan->candidates; rival < plan->candidates + plan->count; rival++) {
        if (rival == plan->running || !candidate_is_in(rival))
            continue;

        double ticks = allowance_of(plan, rival);

        if (ticks < MAX(MAX(rival->estimate.least, SHORTEST_TRIAL), 2 * rival->tried_for))
            continue;

        Outcome outcome = host_attempt(plan->task.host, ticks, run_candidate, &(Run){plan, rival});

        if (outcome == OUTCOME_DONE)
            return true;
        rival->tried_for = ticks;
        if (outcome == OUTCOME_OUT_OF_MEMORY)
            rival->estimate.least = INFINITY;
    }
    return false;
}

static double patience_for(const TaskPlan *plan, const Estimate *estimate)
{
    if (estimate->perseveres || plan->count == 1)
        return INFINITY;
    if (estimate->ticks > LONGEST_WAIT || estimate->bytes > 1e4 * (double)plan->task.host->memory_limit)
        return SHORT_TRY;
    return plan->first_out_of_memory ? SHORT_TRY + MARGIN_OF_ERROR * estimate->ticks : INFINITY;
}

static bool is_overdue(const TaskPlan *plan)
{
    double expected = plan->running->estimate.ticks;

    return plan->spent > (isinf(expected) ? 0 : OVERDUE_FACTOR * expected) + TRIVIAL_TICKS;
}

static double pause_run(void *argument)
{
    TaskPlan *plan = ((Run *)argument)->plan;
    double patience = patience_for(plan, &plan->running->estimate);

    plan->spent = plan->next_pause;
    plan_trace(plan, "%s: pauses after %.3g ticks, expects %.3g", plan->running->method->name, plan->spent,
               plan->running->estimate.ticks);
    if (plan->running->estimate.ticks == 0)
        return UNLIMITED_TICKS;
    if (plan->spent >= patience)
        return PAUSE_GIVES_UP;
    if (is_overdue(plan))
        gather_estimates(plan, IN_PAUSE);
    if (try_rivals(plan))
        return PAUSE_OVERTAKES;
    plan->next_pause =
        MIN((isinf(plan->running->estimate.ticks) ? PAUSE_GROWTH_OF_GUESS : PAUSE_GROWTH) * plan->spent,
            patience);
    return plan->next_pause - plan->spent;
}

void schedule_race(TaskPlan *plan)
{
    while (!plan->winner) {
        Candidate *favorite = plan->running = plan_favorite(plan);

        if (!favorite && !has_unasked(plan))
            return;
        if (favorite) {
            plan->spent = 0;
            plan->next_pause = FIRST_PAUSE;

            Outcome outcome = host_attempt_with_pauses(plan->task.host, FIRST_PAUSE, run_candidate, pause_run,
                                                       &(Run){plan, favorite});

            favorite->tried_for = plan->spent;
            favorite->is_out = outcome == OUTCOME_OUT_OF_MEMORY || outcome == OUTCOME_OUT_OF_TICKS;
            if (outcome == OUTCOME_OUT_OF_MEMORY && !plan->first_out_of_memory)
                plan->first_out_of_memory = favorite;
        }
        if (!plan->winner)
            gather_estimates(plan, AFTER_FAILURE);
    }
}

double share_of_time(Host *host, double share, double deadline)
{
    double now = host_clock(host);

    return now + share * MAX(deadline - now, 0);
}

double share_for_settling(const TaskPlan *plan, double deadline)
{
    const Candidate *favorite = plan_favorite(plan);
    double seconds = favorite ? favorite->estimate.ticks * SECONDS_PER_TICK : INFINITY;
    double left = deadline - host_clock(plan->task.host);

    if (seconds < BENEFIT_OF_DOUBT * left)
        return PROMISING_SHARE;
    return isfinite(seconds) && seconds > HOPELESS_FACTOR * left ? HOPELESS_SHARE : EXACT_SHARE;
}

static void run_anytime(void *argument)
{
    const Run *run = argument;
    MemoryMark mark = host_mark(run->plan->task.host);

    run->candidate->method->run(&run->plan->task, &run->candidate->estimate, &(Answer){0});
    host_release_since(run->plan->task.host, mark);
}

static void give_turn(TaskPlan *plan, Candidate *candidate, double share, double deadline)
{
    Host *host = plan->task.host;

    if (host_clock(host) >= deadline)
        return;
    plan_trace(plan, "%s gets %.0f %% of the time that is left", candidate->method->name, 100 * share);
    plan->task.question->start_turn(plan, share_of_time(host, share, deadline));
    candidate->is_out = host_attempt_until(host, share_of_time(host, share, deadline), run_anytime,
                                           &(Run){plan, candidate}) == OUTCOME_OUT_OF_MEMORY;
    plan->task.question->judge_turn(plan, candidate);
}

static int count_in(const TaskPlan *plan)
{
    int count = 0;

    for (int i = 0; i < plan->count; i++)
        count += candidate_is_in(&plan->candidates[i]);
    return count;
}

void schedule_contest(TaskPlan *plan, double deadline)
{
    for (int round = 0; round < 2; round++)
        for (Candidate *rival = plan->candidates; rival < plan->candidates + plan->count; rival++)
            if (candidate_is_in(rival) && count_in(plan) > 1 && !plan->winner &&
                (round == 0 || rival->estimate.hope > 0))
                give_turn(plan, rival, round ? SECOND_TRIAL_SHARE : FIRST_TRIAL_SHARE, deadline);
    for (Candidate *favorite; !plan->winner && (favorite = plan_favorite(plan)); favorite->is_out = true)
        give_turn(plan, favorite, 1, deadline);
}
