/*
 * An algorithm portfolio on one thread. The *favorite*, which has the least estimate, runs and is paused at
 * times that grow geometrically. In a pause its *rivals* get trials, each from its start: only the favorite
 * keeps its work. So a right estimate loses little, and a wrong one a small factor. The constants are in
 * tuning.h.
 *
 * How long should a trial be? Costs are known only by their order of magnitude, so let a rival's be spread
 * evenly in its logarithm, with a chance h, its *hope*, for each factor of e. If the favorite will need H
 * more ticks, its *horizon*, then making a trial of b ticks longer by db costs db, and saves H with a chance
 * of h db / b. The two are equal at b = h H. Three things adjust that:
 *
 * A rival that expects R > H is less likely to end so soon. Errors have heavy tails, so its hope counts for
 * only sqrt(H / R), its *credit*. A rival that cannot tell has its guess for R.
 *
 * The horizon is the favorite's estimate while that stands, but no more than FORESIGHT times its work so far,
 * in case the estimate is far too high. Without an estimate it is the work so far, since a run that has
 * lasted t is about as likely as not to last 2t. An estimate that was refuted is worse than none: the horizon
 * then grows with the factor by which it was missed, up to MOST_DOUBT.
 *
 * Once a favorite without a valid estimate has spent what a rival expects to need, that rival gets what it
 * asks. This is the ski-rental rule: buy when the rent has come to the price.
 *
 * With pauses that grow by g, the trials of a rival add h / ln g to a run on average; and a rival that wins
 * in r ticks is found after (g - 1) r / (h ln g). Where the favorite is a guess, rivals win often, so g is 2
 * and not 4.
 */
#include "core/plan/scheduler.h"

/* A run that did not finish shows that the method needs more. */
static double cost_of(const Candidate *candidate)
{
    return MAX(expected_ticks(candidate), candidate->tried_for);
}

static double least_ticks(const Candidate *candidate)
{
    return candidate->estimate.least * candidate->pace;
}

/* The cheapest that is within reach; or else the most hopeful that perseveres; or else the cheapest. */
static bool is_better(const Candidate *a, const Candidate *b)
{
    if (a->shortfall != b->shortfall)
        return a->shortfall < b->shortfall;
    if (MIN(cost_of(a), cost_of(b)) >= OUT_OF_REACH_TICKS) {
        if (a->estimate.perseveres != b->estimate.perseveres)
            return a->estimate.perseveres;
        if (a->estimate.perseveres && a->estimate.hope != b->estimate.hope)
            return a->estimate.hope > b->estimate.hope;
    }
    return cost_of(a) < cost_of(b);
}

Candidate *plan_favorite(const TaskPlan *plan)
{
    Candidate *favorite = NULL;

    for_each_candidate (candidate, plan)
        if (candidate_is_in(candidate) && (!favorite || is_better(candidate, favorite)))
            favorite = candidate;
    return favorite;
}

/* Estimates. */

typedef enum Occasion {
    AT_FIRST,
    IN_PAUSE,
    AFTER_FAILURE,
} Occasion;

typedef struct Turn {
    TaskPlan *plan;
    Candidate *candidate;
    double began; /* by the clock, for the trace */
} Turn;

static double least_estimate(const TaskPlan *plan)
{
    double least = plan->rival;

    for_each_candidate (candidate, plan)
        if (candidate_is_in(candidate))
            least = MIN(least, cost_of(candidate));
    return least;
}

static bool has_easy_favorite(const TaskPlan *plan)
{
    const Candidate *favorite = plan_favorite(plan);
    double trivial = TRIVIAL_TICKS + TRIVIAL_TICKS_PER_ELEMENT * (double)plan->task.family->element_count;

    return favorite && (favorite->estimate.is_promising || expected_ticks(favorite) < trivial);
}

static bool is_short_of_memory(const TaskPlan *plan)
{
    for_each_candidate (candidate, plan)
        if (candidate->is_estimated && candidate->estimate.bytes > (double)plan->task.host->memory_limit)
            return true;
    return false;
}

static bool is_worth_asking(const TaskPlan *plan, const Candidate *candidate, Occasion occasion)
{
    if (candidate->is_estimated)
        return occasion == IN_PAUSE && candidate->estimate.is_hasty && !candidate->is_out &&
               candidate != plan->running && plan->spent > HASTE_FACTOR * candidate->estimated_against;
    if (occasion == AT_FIRST && has_easy_favorite(plan))
        return false;
    return !candidate->method->saves_memory || occasion == AFTER_FAILURE || plan->count == 1 ||
           is_short_of_memory(plan);
}

static void make_estimate(void *argument)
{
    const Turn *turn = argument;
    const Task *task = &turn->plan->task;
    MemoryMark mark = host_mark(task->host);

    turn->candidate->estimate = turn->candidate->method->estimate(task, turn->candidate->estimated_against);
    if (turn->candidate->estimate.declines)
        host_release_since(task->host, mark);
}

static void ask_for_estimate(TaskPlan *plan, Candidate *candidate, Occasion occasion)
{
    const char *name = candidate->method->name;

    candidate->estimated_against = occasion == IN_PAUSE ? plan->spent : least_estimate(plan);

    double ticks =
        occasion == AFTER_FAILURE ? UNLIMITED_TICKS : ESTIMATING_SHARE * candidate->estimated_against;
    Outcome outcome = host_attempt(plan->task.host, ticks, make_estimate, &(Turn){plan, candidate});

    candidate->is_estimated =
        outcome == OUTCOME_DONE || (outcome == OUTCOME_OUT_OF_MEMORY && occasion != IN_PAUSE);
    candidate->is_unprepared = occasion == IN_PAUSE && candidate->estimate.prepared;
    candidate->is_out = candidate->is_estimated && (outcome != OUTCOME_DONE || candidate->estimate.declines);
    if (!candidate->is_estimated)
        plan_trace(plan, "%s has no estimate within %.3g ticks", name, ticks);
    else if (candidate->is_out)
        plan_trace(plan, "%s declines", name);
    else
        plan_trace(plan, "%s estimates %.3g ticks, with a hope of %g", name, expected_ticks(candidate),
                   candidate->estimate.hope);
}

static void gather_estimates(TaskPlan *plan, Occasion occasion)
{
    bool splits = false;

    for_each_candidate (candidate, plan)
        if (is_worth_asking(plan, candidate, occasion))
            ask_for_estimate(plan, candidate, occasion);
    /* A method that splits the family up does all that a later guess could, on each part. */
    for_each_candidate (candidate, plan) {
        candidate->is_out |= splits && candidate->is_estimated && isinf(candidate->estimate.ticks);
        splits |= candidate_is_in(candidate) && candidate->method->simplifies;
    }
}

void schedule_first_estimates(TaskPlan *plan)
{
    gather_estimates(plan, AT_FIRST);
}

/* The race. */

static double traced_clock(const TaskPlan *plan)
{
    return plan->task.host->traced_depths ? host_clock(plan->task.host) : 0;
}

/* A listing does its work while it is read, so the race is for its first sets. */
static bool needs_audition(const TaskPlan *plan, const Candidate *candidate)
{
    return plan->task.question->is_listing && plan->count > 1 && candidate->estimate.ticks > 0;
}

static void run_candidate(void *argument)
{
    const Turn *turn = argument;
    TaskPlan *plan = turn->plan;
    Candidate *candidate = turn->candidate;
    int64_t start = host_ticks(plan->task.host);
    Answer answer = {0};

    if (candidate->is_unprepared)
        candidate->estimate.prepared = candidate->method->estimate(&plan->task, plan->spent).prepared;
    candidate->method->run(&plan->task, &candidate->estimate, &answer);
    if (answer.sets && needs_audition(plan, candidate))
        answer.sets = stream_read_ahead(plan->task.host, answer.sets, AUDITION_SETS, AUDITION_TICKS);
    plan_trace(plan, "%s finishes after %.3g of its ticks and %.3g s", candidate->method->name,
               (double)(host_ticks(plan->task.host) - start), traced_clock(plan) - turn->began);
    *plan->answer = answer;
    plan->winner = candidate;
}

/*
 * By what factor the favorite has passed the margin of its estimate. Below 1 that stands; 0 if there is none.
 */
static double lateness(const TaskPlan *plan)
{
    return plan->spent / (OVERDUE_FACTOR * expected_ticks(plan->running));
}

static double credit_of(const Candidate *rival, double horizon)
{
    double own = expected_ticks(rival), guess = rival->estimate.guess ? rival->estimate.guess : GUESSED_TICKS;

    return MIN(isinf(own) ? sqrt(horizon / guess) : MAX(sqrt(horizon / own), LEAST_CREDIT), 1);
}

static double allowance_of(const TaskPlan *plan, const Candidate *rival)
{
    double expected = expected_ticks(plan->running), own = expected_ticks(rival), spent = plan->spent;
    double hope = rival->estimate.hope;

    if (isfinite(expected) && lateness(plan) <= 1) {
        /*
         * An estimate that is only an upper bound makes no horizon, unless the rival has reason to be quick.
         */
        double trusted =
            rival->estimate.guess ? expected : MIN(expected, MARGIN_OF_ERROR * least_ticks(plan->running));

        return hope * credit_of(rival, expected) * MAX(spent, MIN(FORESIGHT * spent, trusted));
    }

    double share = MIN(hope * MIN(1 + lateness(plan), MOST_DOUBT), 1);

    if (own <= spent)
        return MAX(OVERDUE_FACTOR * own, MAX(share, OVERDUE_SHARE) * spent);
    /* Against a guess, an estimate is believed ahead of time, but just once. */
    if (isinf(expected) && own <= FORESIGHT * spent && rival->tried_for < own)
        return MIN(OVERDUE_FACTOR * own, FORESIGHT * spent);
    /* And one that may be far too high gets an early try. */
    if (isinf(expected) && isfinite(own) && rival->tried_for < PAUSE_GROWTH * least_ticks(rival))
        return MAX(share * spent, MIN(MIN(FORESIGHT * hope, 1) * spent, PAUSE_GROWTH * least_ticks(rival)));
    return share * spent;
}

/* Returns whether it has won. One that runs out of memory here may yet fit when it has all of it. */
static bool try_rival(TaskPlan *plan, Candidate *rival)
{
    double ticks = allowance_of(plan, rival);

    if (ticks < MAX(MAX(least_ticks(rival), SHORTEST_TRIAL), TRIAL_GROWTH * rival->tried_for))
        return false;
    plan_trace(plan, "%s gets a trial of %.3g ticks", rival->method->name, ticks);

    Outcome outcome = host_attempt(plan->task.host, ticks / rival->pace, run_candidate,
                                   &(Turn){plan, rival, traced_clock(plan)});

    if (outcome == OUTCOME_DONE)
        return true;
    rival->tried_for = ticks;
    if (outcome == OUTCOME_OUT_OF_MEMORY)
        rival->estimate.least = INFINITY;
    return false;
}

/* How long the favorite may run before it is given up. */
static double patience_of(const TaskPlan *plan)
{
    const Estimate *estimate = &plan->running->estimate;

    if (estimate->perseveres || plan->count == 1)
        return INFINITY;
    if (estimate->ticks > LONGEST_WAIT ||
        estimate->bytes > HOPELESS_MEMORY_FACTOR * (double)plan->task.host->memory_limit)
        return SHORT_TRY;
    return plan->first_out_of_memory ? SHORT_TRY + MARGIN_OF_ERROR * estimate->ticks : INFINITY;
}

/* No later than when the favorite is overdue and a rival can have what it asks. */
static double next_pause_of(const TaskPlan *plan)
{
    double expected = expected_ticks(plan->running);
    double next = (isinf(expected) ? PAUSE_GROWTH_OF_GUESS : PAUSE_GROWTH) * plan->spent;

    for_each_candidate (rival, plan) {
        double due = MAX(OVERDUE_FACTOR * expected, expected_ticks(rival)) + 1;

        if (rival != plan->running && candidate_is_in(rival) && due > plan->spent)
            next = MIN(next, due);
    }
    return next;
}

static double pause_run(void *argument)
{
    const Turn *turn = argument;
    TaskPlan *plan = turn->plan;
    double expected = expected_ticks(plan->running), patience = patience_of(plan);

    plan->spent = plan->next_pause;
    plan_trace(plan, "%s pauses after %.3g of its ticks and %.3g s, and expects %.3g ticks",
               plan->running->method->name, plan->spent / plan->running->pace,
               traced_clock(plan) - turn->began, expected);
    if (expected == 0)
        return UNLIMITED_TICKS;
    if (plan->spent >= patience)
        return PAUSE_GIVES_UP;
    if (plan->spent > (isinf(expected) ? 0 : OVERDUE_FACTOR * expected) + TRIVIAL_TICKS)
        gather_estimates(plan, IN_PAUSE);
    for_each_candidate (rival, plan)
        if (rival != plan->running && candidate_is_in(rival) && try_rival(plan, rival))
            return PAUSE_OVERTAKES;
    plan->next_pause = MIN(next_pause_of(plan), patience);
    return (plan->next_pause - plan->spent) / plan->running->pace;
}

static void run_favorite(TaskPlan *plan, Candidate *favorite)
{
    plan->spent = 0;
    plan->next_pause = FIRST_PAUSE;
    plan_trace(plan, "%s runs", favorite->method->name);

    Outcome outcome = host_attempt_with_pauses(plan->task.host, FIRST_PAUSE / favorite->pace, run_candidate,
                                               pause_run, &(Turn){plan, favorite, traced_clock(plan)});

    favorite->tried_for = plan->spent;
    favorite->is_out = outcome == OUTCOME_OUT_OF_MEMORY || outcome == OUTCOME_OUT_OF_TICKS;
    if (outcome == OUTCOME_OUT_OF_MEMORY && !plan->first_out_of_memory)
        plan->first_out_of_memory = favorite;
    if (outcome != OUTCOME_DONE)
        plan_trace(plan, "%s %s", favorite->method->name,
                   outcome == OUTCOME_OVERTAKEN      ? "is overtaken"
                   : outcome == OUTCOME_OUT_OF_TICKS ? "is given up"
                                                     : "runs out of memory, or past a limit of its own");
}

static bool has_unasked(const TaskPlan *plan)
{
    for_each_candidate (candidate, plan)
        if (!candidate->is_estimated)
            return true;
    return false;
}

void schedule_race(TaskPlan *plan)
{
    while ((plan->running = plan_favorite(plan)) || has_unasked(plan)) {
        if (plan->running)
            run_favorite(plan, plan->running);
        if (plan->winner)
            return;
        gather_estimates(plan, AFTER_FAILURE);
    }
}

/*
 * Anytime questions. No method finishes, so there is no race to win, and work that is cut short is lost. Each
 * candidate gets a short trial, and a longer one if its judge still has hope for it. The best then gets the
 * rest.
 */

double share_of_time(Host *host, double share, double deadline)
{
    double now = host_clock(host);

    return now + share * MAX(deadline - now, 0);
}

double share_for_settling(const TaskPlan *plan, double deadline)
{
    const Candidate *favorite = plan_favorite(plan);
    double seconds = favorite ? expected_ticks(favorite) * SECONDS_PER_TICK : INFINITY;
    double left = deadline - host_clock(plan->task.host);

    if (seconds < BENEFIT_OF_DOUBT * left)
        return PROMISING_SHARE;
    return isfinite(seconds) && seconds > HOPELESS_FACTOR * left ? HOPELESS_SHARE : EXACT_SHARE;
}

static void run_anytime(void *argument)
{
    const Turn *turn = argument;
    MemoryMark mark = host_mark(turn->plan->task.host);

    turn->candidate->method->run(&turn->plan->task, &turn->candidate->estimate, &(Answer){0});
    host_release_since(turn->plan->task.host, mark);
}

static void give_turn(TaskPlan *plan, Candidate *candidate, double share, double deadline)
{
    Host *host = plan->task.host;

    if (host_clock(host) >= deadline)
        return;
    plan_trace(plan, "%s gets %.0f %% of the time that is left", candidate->method->name, 100 * share);
    plan->task.question->start_turn(plan, share_of_time(host, share, deadline));
    candidate->is_out = host_attempt_until(host, share_of_time(host, share, deadline), run_anytime,
                                           &(Turn){plan, candidate}) == OUTCOME_OUT_OF_MEMORY;
    plan->task.question->judge_turn(plan, candidate);
}

static int count_in(const TaskPlan *plan)
{
    int count = 0;

    for_each_candidate (candidate, plan)
        count += candidate_is_in(candidate);
    return count;
}

void schedule_contest(TaskPlan *plan, double deadline)
{
    for (int round = 0; round < 2; round++)
        for_each_candidate (rival, plan)
            if (candidate_is_in(rival) && count_in(plan) > 1 && !plan->winner &&
                (round == 0 || rival->estimate.hope > 0))
                give_turn(plan, rival, round ? SECOND_TRIAL_SHARE : FIRST_TRIAL_SHARE, deadline);
    for (Candidate *favorite; !plan->winner && (favorite = plan_favorite(plan)); favorite->is_out = true)
        give_turn(plan, favorite, 1, deadline);
}
