/*
 * Approximate model counting, as an anytime algorithm. An exact count is tried for a share of the time. Then
 * bounds are proven, and the estimators compete for the rest: here their intervals are judged, and put
 * together. Bounds and intervals are binary logarithms.
 */
#include "core/questions/estimate.h"

#include "core/conditions/parts.h"
#include "core/plan/asking.h"
#include "core/plan/scheduler.h"
#include "core/search/search.h"

#define WIDE_BITS 3.0
#define SHORTFALL_WITHOUT_TRUST 1e12 /* more bits than any count has */
/* Getting memory and giving it back cannot be cut short, so a short call takes little. */
#define LEAST_BYTES 64e6
#define BYTES_PER_SECOND 2e8

typedef struct Reckoner {
    Evidence evidence; /* first, since it is all that the estimators see of their task's own input */
    Host *host;
    const Family *family;
    const char *forced;
    double deadline;
    Reckoning result;
    TaskPlan *plan;
    bool is_refused;                /* by every exact method */
    double floor, ceiling;          /* proven */
    Bracket brackets[MOST_METHODS]; /* by candidate */
    int count;
} Reckoner;

static Outcome spend(Reckoner *self, double share, void (*work)(void *))
{
    if (host_clock(self->host) >= self->deadline)
        return OUTCOME_OUT_OF_TICKS;
    return host_attempt_until(self->host, share_of_time(self->host, share, self->deadline), work, self);
}

static void plan_count(void *argument)
{
    Reckoner *self = argument;

    self->plan = plan_new((Task){self->host, self->family, &count_question}, self->forced);
}

static void run_count(void *argument)
{
    Reckoner *self = argument;
    Answer answer;

    self->result.is_exact = plan_run(self->plan, &answer);
    if (self->result.is_exact)
        self->result.count = answer.count;
}

static void try_exact(Reckoner *self)
{
    MemoryMark mark = host_mark(self->host);

    if (spend(self, PLANNING_SHARE, plan_count) == OUTCOME_DONE) {
        self->is_refused = self->plan->count == 0;
        spend(self, self->forced ? 1 - BOUNDING_SHARE : share_for_settling(self->plan, self->deadline),
              run_count);
    }
    if (!self->result.is_exact)
        host_release_since(self->host, mark);
}

/*
 * An upper bound on the logarithm of the number of ways to choose from `least` to `most` of `count` things.
 */
static double bits_of_choices(int count, int least, int most)
{
    int likeliest = MIN(MAX(count / 2, least), most);
    double ways = (lgamma(count + 1.0) - lgamma(likeliest + 1.0) - lgamma(count - likeliest + 1.0)) / M_LN2;

    return MIN(ways + log2(most - least + 1.0) + 1e-6, count);
}

/* An upper bound for packings: each vertex goes into one of the parts. */
static double bits_of_partitions(const Family *family)
{
    if (!family_has_packings(family))
        return INFINITY;
    return family->graph->vertex_count * log2(MAX(family_part_counts(family).most, 1)) + 1e-6;
}

static void prove_bounds(void *argument)
{
    Reckoner *self = argument;
    MemoryMark mark = host_mark(self->host);
    const Search *search = search_new(self->host, self->family);
    int least = MAX(self->family->min_size - search->present_count, 0);

    if (search->is_empty)
        self->ceiling = -INFINITY;
    else if (search->open_count == 0)
        self->floor = self->ceiling = 0;
    else
        self->ceiling =
            MIN(bits_of_choices(search->open_count, least, MIN(search_slack(search), search->open_count)),
                bits_of_partitions(self->family));
    host_release_since(self->host, mark);
}

static void plan_estimate(void *argument)
{
    Reckoner *self = argument;

    self->plan = plan_new((Task){self->host, self->family, &estimate_question, .own = self}, self->forced);
    for (self->count = 0; self->count < self->plan->count; self->count++)
        self->brackets[self->count] = UNKNOWN_BRACKET;
}

/* They are of the simplified family, since that is the one whose elements the estimators know. */
static void take_landmarks(Reckoner *self)
{
    self->evidence.landmarks = find_landmarks(
        self->host, self->plan->task.family, share_of_time(self->host, LANDMARKS_SHARE, self->deadline),
        share_of_time(self->host, MOST_LANDMARKS_SHARE, self->deadline), &self->evidence.random);
    self->floor = self->evidence.landmarks.floor;
}

static double width_of(Bracket bracket)
{
    return bracket_is_exact(bracket) ? 0 : bracket.high - bracket.low;
}

/* The greatest lower bound that holds whichever estimators have missed a part of the family. */
static double common_least(const Reckoner *self)
{
    double least = self->floor;

    for (int i = 0; i < self->count; i++)
        least = MAX(least, self->brackets[i].least);
    return MIN(least, self->ceiling);
}

/*
 * An estimator whose result is far outside the sure bounds has missed a part of the family, or ran too
 * briefly.
 */
static bool is_trusted(const Reckoner *self, Bracket bracket)
{
    return bracket_is_exact(bracket) || (bracket.high < INFINITY && bracket.high > common_least(self) &&
                                         bracket.estimate > common_least(self) - WIDE_BITS &&
                                         bracket.estimate < self->ceiling + WIDE_BITS);
}

/* A run that fails is nearly always too low, so of those that are not trusted the highest is the best. */
static double shortfall_of(const Reckoner *self, Bracket bracket)
{
    return is_trusted(self, bracket) ? MIN(width_of(bracket), SHORTFALL_WITHOUT_TRUST / 2)
                                     : SHORTFALL_WITHOUT_TRUST - bracket.least;
}

static Bracket best_bracket(const Reckoner *self)
{
    Bracket best = self->count ? self->brackets[0] : UNKNOWN_BRACKET;

    for (int i = 1; i < self->count; i++)
        best = shortfall_of(self, self->brackets[i]) < shortfall_of(self, best) ? self->brackets[i] : best;
    return best;
}

/*
 * An estimator without an upper bound may get one with more time, and then be far better than a wide leader.
 */
static bool deserves_second_trial(const Reckoner *self, Bracket own, Bracket leader)
{
    return leader.high == INFINITY || leader.high < common_least(self) ||
           (width_of(leader) > WIDE_BITS && own.high == INFINITY && own.estimate > leader.low - WIDE_BITS);
}

static void start_turn(TaskPlan *plan, double deadline)
{
    evidence_of(&plan->task)->deadline = deadline;
    evidence_of(&plan->task)->bracket = UNKNOWN_BRACKET;
}

/* A longer run replaces what a shorter one has found, even if it is less sure: it may have seen more. */
static void judge_turn(TaskPlan *plan, Candidate *candidate)
{
    Reckoner *self = plan->task.own;
    Bracket found = self->evidence.bracket, *own = &self->brackets[candidate - plan->candidates];
    double least = MAX(found.least, own->least);

    if (isfinite(found.estimate) || found.high < INFINITY)
        *own = found;
    else if (host_clock(self->host) < self->evidence.deadline)
        candidate->is_out = true;
    own->least = least;
    plan_trace(plan, "%s finds from 2^%.6g to 2^%.6g", candidate->method->name, found.low, found.high);
    for (int i = 0; i < self->count; i++) {
        plan->candidates[i].shortfall = shortfall_of(self, self->brackets[i]);
        plan->candidates[i].estimate.hope =
            deserves_second_trial(self, self->brackets[i], best_bracket(self));
    }
    plan->winner = bracket_is_exact(*own) ? candidate : NULL;
}

/*
 * The best interval, cut to the sure bounds. If another lies wholly above it, it is widened to take in both.
 */
static Bracket verdict(const Reckoner *self)
{
    Bracket found = best_bracket(self);
    double least = common_least(self);

    if (bracket_is_exact(found))
        return found;
    if (!is_trusted(self, found))
        found = (Bracket){least, least, found.high < INFINITY ? least : found.estimate, INFINITY};
    for (int i = 0; i < self->count; i++)
        if (self->brackets[i].low > found.high)
            found.high = self->brackets[i].high;
    found.least = least;
    found.high = MIN(found.high, self->ceiling);
    found.low = MAX(found.low, least) < found.high ? MAX(found.low, least) : self->floor;
    found.estimate = MIN(MAX(found.estimate, found.low), found.high);
    return found;
}

/* An exact bracket is of a small count, or of a power of two. */
static Reckoning reckoning_of(Host *host, Bracket bracket)
{
    Reckoning result = {bracket_is_exact(bracket), .bracket = bracket};

    if (result.is_exact && bracket.low >= 0) {
        double shift = bracket.low > 62 ? bracket.low : 0;

        natural_set(host, &result.count, (uint64_t)round(exp2(bracket.low - shift)));
        natural_shift_left(host, &result.count, (int)shift);
    }
    return result;
}

static Bracket estimate_part(Host *host, const Family *family, double deadline, uint64_t seed);

static Reckoning reckon(Host *host, const Family *family, const char *forced, double deadline, uint64_t seed)
{
    Reckoner self = {{.random = random_seeded(seed), .estimate_part = estimate_part},
                     host,
                     family,
                     forced,
                     deadline,
                     .floor = -INFINITY,
                     .ceiling = family->element_count};

    try_exact(&self);
    if (self.result.is_exact)
        return self.result;

    MemoryMark mark = host_mark(host);

    spend(&self, BOUNDING_SHARE, prove_bounds);
    if (self.floor < self.ceiling && spend(&self, 1, plan_estimate) == OUTCOME_DONE) {
        if (self.is_refused && !plan_favorite(self.plan))
            fail_without_method(&self.plan->asked);
        take_landmarks(&self);
        if (self.floor < self.ceiling)
            schedule_contest(self.plan, deadline);
    }

    Bracket bracket = verdict(&self);

    host_release_since(host, mark);
    return reckoning_of(host, bracket);
}

static Bracket estimate_part(Host *host, const Family *family, double deadline, uint64_t seed)
{
    Reckoning part = reckon(host, family, NULL, deadline, seed);

    return part.is_exact ? bracket_of_count(real_of_limbs(limbs_of(&part.count))) : part.bracket;
}

Reckoning family_estimate(Host *host, const Family *family, double deadline, uint64_t seed)
{
    size_t memory_limit = host->memory_limit;
    double allowed =
        (double)host->memory_used + LEAST_BYTES + BYTES_PER_SECOND * MAX(deadline - host_clock(host), 0);

    if (allowed < (double)memory_limit)
        host->memory_limit = (size_t)allowed;

    Reckoning result = reckon(host, family, host->forced_method, deadline, seed);

    host->memory_limit = memory_limit;
    return result;
}

const Question estimate_question = {
    .name = "estimate",
    .can_substitute = can_always_substitute,
    .settled_by = &count_question,
    .start_turn = start_turn,
    .judge_turn = judge_turn,
};
