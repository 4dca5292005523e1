#include "core/plan/planner.h"

#include "core/methods/count/crew_count.h"
#include "core/plan/simplify.h"

/* Under an estimate this low, the other methods are not asked until it has proved wrong. */
#define TRIVIAL_TICKS 1e6
#define TRIVIAL_TICKS_PER_ELEMENT 4000
#define ESTIMATING_SHARE 0.0625
#define FIRST_PAUSE 3e5
#define PAUSE_GROWTH 4
#define PAUSE_GROWTH_OF_GUESS 2
/* While a run is within its estimate, its rivals' shares are of up to this many times what it has spent. */
#define FORESIGHT 8
#define LEAST_CREDIT 0.2 /* of its hope, for a rival whose own estimate is far worse */
/* The estimate that a rival without one is credited for, since beside a short run it could save little. */
#define GUESSED_TICKS 2e9
#define OVERDUE_FACTOR 3
#define OVERDUE_SHARE 0.25
#define SHORTEST_TRIAL 5e4
/* What looks hopeless still gets a short try. */
#define SHORT_TRY 5e8
#define LONGEST_WAIT 1e13
#define MARGIN_OF_ERROR 30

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

static double least_estimate(const Plan *plan)
{
    double least = plan->rival;

    for (int i = 0; i < plan->count; i++)
        if (plan->candidates[i].is_estimated && !plan->candidates[i].is_out)
            least = MIN(least, MAX(plan->candidates[i].estimate.ticks, plan->candidates[i].tried_for));
    return least;
}

/* A method that splits the family up does all that a guess could, on each part. */
static void drop_guesses_on_whole(Plan *plan)
{
    bool splits = false;

    for (int i = 0; i < plan->count; i++) {
        Candidate *candidate = &plan->candidates[i];

        candidate->is_out |= splits && candidate->is_estimated && isinf(candidate->estimate.ticks);
        splits |= candidate->is_estimated && !candidate->is_out && candidate->method->simplifies;
    }
}

static bool has_easy_favorite(const Plan *plan)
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

static bool is_short_of_memory(const Plan *plan)
{
    for (const Candidate *candidate = plan->candidates; candidate < plan->candidates + plan->count;
         candidate++)
        if (candidate->is_estimated && candidate->estimate.bytes > (double)plan->task.host->memory_limit)
            return true;
    return false;
}

static void gather_estimates(Plan *plan, Occasion occasion)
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

        candidate->is_estimated =
            outcome == OUTCOME_DONE || (outcome == OUTCOME_OUT_OF_MEMORY && occasion != IN_PAUSE);
        candidate->is_unprepared = occasion == IN_PAUSE && candidate->estimate.prepared;
        candidate->is_out =
            candidate->is_estimated && (outcome != OUTCOME_DONE || candidate->estimate.declines);
    }
    drop_guesses_on_whole(plan);
}

/* For the smaller tasks that methods make. One that fails ends the method's own attempt. */
static void solve_part(Task task, Answer *answer)
{
    Plan *plan = plan_new(task, NULL);

    if (!plan_run(plan, answer))
        host_abandon_attempt(task.host);
    host_release(task.host, plan->candidates);
}

static Estimate foresee_part(Task task, double rival);

static Plan *plan_against(Task task, const char *forced, double rival)
{
    Plan *plan = NEW(task.host, Plan);
    const Method *suited[MOST_METHODS];

    task.traits = family_traits(task.family);
    RESERVE(task.host, plan->best_order, 1);
    task.best_order = &plan->best_order;
    task.solve = solve_part;
    task.foresee = foresee_part;
    plan->rival = rival;
    plan->whole = task.family;
    plan->kept = simplify(&task);
    plan->task = task;
    for (const Method *const *method = all_methods; *method; method++)
        if (((*method)->questions >> task.question & 1) &&
            (!forced || strcmp(forced, (*method)->name) == 0) && (*method)->suits(&plan->task))
            suited[plan->count++] = *method;
    plan->candidates = NEW_ZEROED(task.host, Candidate, plan->count);
    for (int i = 0; i < plan->count; i++)
        plan->candidates[i].method = suited[i];
    gather_estimates(plan, AT_FIRST);
    return plan;
}

static Estimate foresee_part(Task task, double rival)
{
    MemoryMark mark = host_mark(task.host);
    const Candidate *favorite = plan_favorite(plan_against(task, NULL, rival));
    Estimate estimate = favorite ? favorite->estimate : DECLINED;

    host_release_since(task.host, mark);
    estimate.prepared = NULL;
    estimate.perseveres = estimate.is_promising = false;
    return estimate;
}

Plan *plan_new(Task task, const char *forced)
{
    return plan_against(task, forced, INFINITY);
}

static bool is_in(const Candidate *candidate)
{
    return candidate->is_estimated && !candidate->is_out;
}

/* The cheapest that is within reach; or else the most hopeful that perseveres; or else the cheapest. */
static bool is_better(const Candidate *a, const Candidate *b)
{
    double ticks[2] = {MAX(a->estimate.ticks, a->tried_for), MAX(b->estimate.ticks, b->tried_for)};

    if (MIN(ticks[0], ticks[1]) >= OUT_OF_REACH_TICKS) {
        if (a->estimate.perseveres != b->estimate.perseveres)
            return a->estimate.perseveres;
        if (a->estimate.perseveres && a->estimate.hope != b->estimate.hope)
            return a->estimate.hope > b->estimate.hope;
    }
    return ticks[0] < ticks[1];
}

Candidate *plan_favorite(const Plan *plan)
{
    Candidate *favorite = NULL;

    for (int i = 0; i < plan->count; i++)
        if (is_in(&plan->candidates[i]) && (!favorite || is_better(&plan->candidates[i], favorite)))
            favorite = &plan->candidates[i];
    return favorite;
}

static bool has_unasked(const Plan *plan)
{
    for (int i = 0; i < plan->count; i++)
        if (!plan->candidates[i].is_estimated)
            return true;
    return false;
}

typedef struct Run {
    Plan *plan;
    Candidate *candidate;
} Run;

static void run_candidate(void *argument)
{
    const Run *run = argument;
    Answer answer = {0};

    if (run->candidate->is_unprepared)
        run->candidate->estimate.prepared =
            run->candidate->method->estimate(&run->plan->task, run->plan->spent).prepared;
    run_with_any_crew(run->candidate->method, &run->plan->task, &run->candidate->estimate, &answer);
    *run->plan->answer = answer;
    run->plan->winner = run->candidate;
}

static double allowance_of(const Plan *plan, const Candidate *rival)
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
static bool try_rivals(Plan *plan)
{
    for (Candidate *rival = plan->candidates; rival < plan->candidates + plan->count; rival++) {
        if (rival == plan->running || !is_in(rival))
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

static double patience_for(const Plan *plan, const Estimate *estimate)
{
    if (estimate->perseveres || plan->count == 1)
        return INFINITY;
    if (estimate->ticks > LONGEST_WAIT || estimate->bytes > 1e4 * (double)plan->task.host->memory_limit)
        return SHORT_TRY;
    return plan->first_out_of_memory ? SHORT_TRY + MARGIN_OF_ERROR * estimate->ticks : INFINITY;
}

static bool is_overdue(const Plan *plan)
{
    double expected = plan->running->estimate.ticks;

    return plan->spent > (isinf(expected) ? 0 : OVERDUE_FACTOR * expected) + TRIVIAL_TICKS;
}

static double pause_run(void *argument)
{
    Plan *plan = ((Run *)argument)->plan;
    double patience = patience_for(plan, &plan->running->estimate);

    plan->spent = plan->next_pause;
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

bool plan_run(Plan *plan, Answer *answer)
{
    plan->answer = answer;
    while (!plan->winner) {
        Candidate *favorite = plan->running = plan_favorite(plan);

        if (!favorite && !has_unasked(plan))
            return false;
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
    if (plan->kept.at)
        lift_answer(&plan->task, plan->whole, plan->kept, answer);
    return true;
}

/*
 * A guess knows least of why it is slow, so a method that can tell, or that has declined with a reason, goes
 * first.
 */
const Estimate *plan_obstacle(const Plan *plan)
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

bool plan_looks_hopeless(const Plan *plan)
{
    for (int i = 0; i < plan->count; i++) {
        const Candidate *candidate = &plan->candidates[i];

        if (is_in(candidate) && candidate->estimate.ticks < OUT_OF_REACH_TICKS &&
            candidate->estimate.bytes < 4 * (double)plan->task.host->memory_limit)
            return false;
    }
    return true;
}
