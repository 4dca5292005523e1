/*
 * The exact methods go first, for a share of the time. Then each estimator has a short trial, and a longer
 * one if none has given an interval. The one with the narrowest gets the rest.
 */
#include "core/plan/estimating.h"

#include "core/conditions/parts.h"
#include "core/plan/planner.h"
#include "core/search/search.h"

/* Shares of the time that is left. */
#define PLANNING_SHARE 0.15
#define HOPELESS_SHARE 0.04
#define EXACT_SHARE 0.1
#define PROMISING_SHARE 0.6
#define BOUNDING_SHARE 0.1
#define LANDMARKS_SHARE 0.04
#define MOST_LANDMARKS_SHARE 0.5
#define FIRST_TRIAL_SHARE 0.04
#define SECOND_TRIAL_SHARE 0.12
/* Cost estimates are rough, so a count is promising even if its own is a few times the time left. */
#define BENEFIT_OF_DOUBT 2.0
#define HOPELESS_FACTOR 1000.0
#define WIDE_BITS 3.0
/* Getting memory and giving it back cannot be cut short, so a short call takes little. */
#define LEAST_BYTES 64e6
#define BYTES_PER_SECOND 2e8

typedef struct Entrant {
    Candidate *candidate;
    Bracket bracket;
    bool is_out; /* more time would not help it */
} Entrant;

typedef struct Reckoner {
    Host *host;
    const Family *family;
    const char *forced;
    double deadline;
    Reckoning result;
    Plan *plan;
    bool is_refused;       /* no method takes the family */
    double floor, ceiling; /* proven */
    Evidence evidence;
    Entrant entrants[MOST_METHODS], *running;
    int entrant_count;
} Reckoner;

static Outcome spend(Reckoner *self, double share, void (*work)(void *))
{
    double now = host_clock(self->host);

    if (now >= self->deadline)
        return OUTCOME_OUT_OF_TICKS;
    self->evidence.deadline = now + share * (self->deadline - now);
    return host_attempt_until(self->host, self->evidence.deadline, work, self);
}

static void plan_count(void *argument)
{
    Reckoner *self = argument;

    self->plan = plan_new((Task){self->host, self->family, QUESTION_COUNT}, self->forced);
}

static void run_count(void *argument)
{
    Reckoner *self = argument;
    Answer answer;

    self->result.is_exact = plan_run(self->plan, &answer);
    if (self->result.is_exact)
        self->result.count = answer.count;
}

static double exact_share(const Reckoner *self)
{
    const Candidate *favorite = plan_favorite(self->plan);
    double seconds = favorite ? favorite->estimate.ticks * SECONDS_PER_TICK : INFINITY;
    double left = self->deadline - host_clock(self->host);

    if (self->forced)
        return 1 - BOUNDING_SHARE;
    if (seconds < BENEFIT_OF_DOUBT * left)
        return PROMISING_SHARE;
    return isfinite(seconds) && seconds > HOPELESS_FACTOR * left ? HOPELESS_SHARE : EXACT_SHARE;
}

static void try_exact(Reckoner *self)
{
    MemoryMark mark = host_mark(self->host);

    if (spend(self, PLANNING_SHARE, plan_count) == OUTCOME_DONE) {
        self->is_refused = self->plan->count == 0;
        spend(self, exact_share(self), run_count);
    }
    if (!self->result.is_exact)
        host_release_since(self->host, mark);
}

/* Of the number of ways to choose from `least` to `most` of `count` things. Not less than it. */
static double bits_of_choices(int count, int least, int most)
{
    int likeliest = MIN(MAX(count / 2, least), most);
    double ways = (lgamma(count + 1.0) - lgamma(likeliest + 1.0) - lgamma(count - likeliest + 1.0)) / M_LN2;

    return MIN(ways + log2(most - least + 1.0) + 1e-6, count);
}

/* Each vertex goes into one of the parts. */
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

static void take_landmarks(Reckoner *self)
{
    double now = host_clock(self->host), left = self->deadline - now;

    self->evidence.landmarks = find_landmarks(self->host, self->family, now + LANDMARKS_SHARE * left,
                                              now + MOST_LANDMARKS_SHARE * left, &self->evidence.random);
    self->floor = self->evidence.landmarks.floor;
}

static Bracket estimate_part(Host *host, const Family *family, double deadline, uint64_t seed);

static void plan_estimate(void *argument)
{
    Reckoner *self = argument;

    self->plan = plan_new((Task){self->host, self->family, QUESTION_ESTIMATE, .evidence = &self->evidence},
                          self->forced);
    for (int i = 0; i < self->plan->count; i++)
        if (!self->plan->candidates[i].is_out)
            self->entrants[self->entrant_count++] = (Entrant){&self->plan->candidates[i], UNKNOWN_BRACKET};
    self->is_refused &= self->entrant_count == 0;
}

static void run_entrant(void *argument)
{
    Reckoner *self = argument;
    Candidate *candidate = self->running->candidate;
    MemoryMark mark = host_mark(self->host);

    candidate->method->run(&self->plan->task, &candidate->estimate, &(Answer){0});
    host_release_since(self->host, mark);
}

static double width_of(Bracket bracket)
{
    return bracket_is_exact(bracket) ? 0 : bracket.high - bracket.low;
}

/* A longer run replaces what a shorter one has found, even if it is less sure: it may have seen more. */
static void give_time(Reckoner *self, Entrant *entrant, double share)
{
    self->running = entrant;
    self->evidence.bracket = UNKNOWN_BRACKET;
    entrant->is_out = spend(self, share, run_entrant) == OUTCOME_OUT_OF_MEMORY;

    Bracket found = self->evidence.bracket;
    double least = MAX(found.least, entrant->bracket.least);

    if (isfinite(found.estimate) || found.high < INFINITY)
        entrant->bracket = found;
    else if (host_clock(self->host) < self->evidence.deadline)
        entrant->is_out = true;
    entrant->bracket.least = least;
}

/* The greatest lower bound that holds whichever estimators have missed a part of the family. */
static double common_least(const Reckoner *self)
{
    double least = self->floor;

    for (int i = 0; i < self->entrant_count; i++)
        least = MAX(least, self->entrants[i].bracket.least);
    return MIN(least, self->ceiling);
}

/* One whose estimate is far outside what is sure has missed something, or was far too hasty. */
static bool is_trusted(const Reckoner *self, Bracket bracket)
{
    return bracket_is_exact(bracket) || (bracket.high < INFINITY && bracket.high > common_least(self) &&
                                         bracket.estimate > common_least(self) - WIDE_BITS &&
                                         bracket.estimate < self->ceiling + WIDE_BITS);
}

/* A run that fails is nearly always too low, so of those that are not trusted the highest is the best. */
static bool is_better(const Reckoner *self, Bracket a, Bracket b)
{
    if (is_trusted(self, a) != is_trusted(self, b))
        return is_trusted(self, a);
    return is_trusted(self, a) ? width_of(a) < width_of(b) : a.least > b.least;
}

static Entrant *best_entrant(Reckoner *self, bool must_be_in)
{
    Entrant *best = NULL;

    for (Entrant *entrant = self->entrants; entrant < self->entrants + self->entrant_count; entrant++)
        if (!(must_be_in && entrant->is_out) && (!best || is_better(self, entrant->bracket, best->bracket)))
            best = entrant;
    return best;
}

static bool is_settled(Reckoner *self)
{
    const Entrant *best = best_entrant(self, false);

    return best && bracket_is_exact(best->bracket);
}

static int count_in(const Reckoner *self)
{
    int count = 0;

    for (int i = 0; i < self->entrant_count; i++)
        count += !self->entrants[i].is_out;
    return count;
}

/* One that has no upper bound yet may get one with more time, and then be far better than a wide leader. */
static bool deserves_second_trial(Reckoner *self, const Entrant *entrant)
{
    Bracket leader = best_entrant(self, false)->bracket;

    return leader.high == INFINITY || leader.high < common_least(self) ||
           (width_of(leader) > WIDE_BITS && entrant->bracket.high == INFINITY &&
            entrant->bracket.estimate > leader.low - WIDE_BITS);
}

static void hold_contest(Reckoner *self)
{
    for (int round = 0; round < 2; round++)
        for (Entrant *entrant = self->entrants; entrant < self->entrants + self->entrant_count; entrant++)
            if (!entrant->is_out && count_in(self) > 1 && !is_settled(self) &&
                (round == 0 || deserves_second_trial(self, entrant)))
                give_time(self, entrant, round ? SECOND_TRIAL_SHARE : FIRST_TRIAL_SHARE);
    while (count_in(self) && !is_settled(self) && host_clock(self->host) < self->deadline) {
        Entrant *best = best_entrant(self, true);

        give_time(self, best, 1);
        best->is_out = true;
    }
}

/* Where another estimator is sure of more than the best one allows, the interval takes in both. */
static Bracket verdict(Reckoner *self)
{
    const Entrant *best = best_entrant(self, false);
    Bracket found = best ? best->bracket : UNKNOWN_BRACKET;
    double least = common_least(self);

    if (bracket_is_exact(found))
        return found;
    if (!is_trusted(self, found))
        found = (Bracket){least, least, found.high < INFINITY ? least : found.estimate, INFINITY};
    for (int i = 0; i < self->entrant_count; i++)
        if (self->entrants[i].bracket.low > found.high)
            found.high = self->entrants[i].bracket.high;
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

static Reckoning reckon(Host *host, const Family *family, const char *forced, double deadline, uint64_t seed)
{
    Reckoner self = {host,
                     family,
                     forced,
                     deadline,
                     .floor = -INFINITY,
                     .ceiling = family->element_count,
                     .evidence = {.random = random_seeded(seed), .estimate_part = estimate_part}};

    try_exact(&self);
    if (self.result.is_exact)
        return self.result;

    MemoryMark mark = host_mark(host);

    spend(&self, BOUNDING_SHARE, prove_bounds);
    if (self.floor < self.ceiling && host_clock(host) < deadline)
        take_landmarks(&self);
    if (self.floor < self.ceiling && spend(&self, 1, plan_estimate) == OUTCOME_DONE) {
        if (self.is_refused)
            host_fail(host, FAIL_NO_METHOD, "RESET wcenum.method lets the planner choose.",
                      "the method \"%s\" does not take this family or this question", forced);
        hold_contest(&self);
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
