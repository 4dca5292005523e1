/*
 * Annealed importance sampling (Neal), run both ways as in bidirectional Monte Carlo (Grosse, Ghahramani and
 * Adams), for graphs of any width. In a *trip*, a chain is led from sets whose number is known to the family,
 * and back again. On the way there it gives a number whose mean is the count, and on the way back one whose
 * mean is its inverse. By Markov's inequality the product of either kind over all the trips is seldom far too
 * high, so the two enclose the count however they are distributed. A chain that is led too fast makes them
 * lie far apart.
 *
 * The upper bound needs the way back to start from a uniform member. There is no exact sample here, only the
 * chain's own, and a chain that never gets to some part of the family does not give one. So the way back is
 * also made from the empty and the full set, where those are members; and before it turns back, the chain
 * *roams* among the members, as a test of mixing. If it is *trapped*, kept from the family's landmarks, it
 * bounds nothing from above. If it only *creeps*, staying near its start, it does not lower the upper bound
 * of the faster trips before it.
 */
#include "core/methods/registry.h"

#include "core/conditions/unions.h"
#include "core/estimate/chain.h"
#include "core/estimate/evidence.h"
#include "core/estimate/schedule.h"
#include "core/questions/estimate.h"

#define MARKOV_NATS 3.7 /* a product is this much too high at most once in 40 times */
#define SURE_NATS 5.6

#define MOST_GROWTH 20.0
#define GROWTH_AFTER_FAILURE 4.0
#define AFFORDABLE_SHARE 0.9 /* of the time left, for one trip */
#define HURRIED_SHARE 0.95
#define ROAMING_SHARE 0.25 /* of the sweeps of one way */
/* In a family with fewer bits than this, steps between members are so rare that a chain creeps unnoticed. */
#define LEAST_BITS_PER_ELEMENT 0.2
/* A chain has forgotten its start once it is this share as far from it as from the ends of other trips. */
#define FAIR_DISTANCE 0.6

enum {
    STEPS_PER_SWEEP = 16,
    FIRST_SWEEPS = 2,
    FEWEST_ROAMING_SWEEPS = 8,
    NEARLY_MEMBER = 2, /* in penalties */
    KEPT_MEMBERS = 4,
};

typedef struct Annealer {
    Chain *chain;
    Schedule schedules[2]; /* by energy */
    double sweeps;         /* for each of those, each way */
    bool is_member[2];     /* the empty and the full set, if the way back is made from there */
    /* The first trip at a speed hurries if it would miss the deadline. */
    double deadline, started, stages_done;
    int stages_left;
    const Landmarks *landmarks;
    bool *start; /* the set from which the chain's roaming is measured */
    /* Where the last trips ended, in a ring. */
    bool *members[KEPT_MEMBERS];
    int member_count;
} Annealer;

/* Of the trips at one speed, in natural logarithms. */
typedef struct Trips {
    int count;
    double there, back;
    double more_from[2];          /* what the ways back from the empty and the full set add to `back` */
    double first_middle, squares; /* for the variance of the trips' midpoints */
    double started;
    bool is_trapped, creeps;
} Trips;

/* Fewer than planned if the trip would miss the deadline. */
static double sweeps_for_stage(Annealer *self)
{
    double pace = 1;

    if (self->stages_left > 0) {
        double now = host_clock(self->chain->host);
        double wanted = self->stages_done ? (now - self->started) / self->stages_done * self->stages_left : 0;
        double left = HURRIED_SHARE * MAX(self->deadline - now, 1e-9);

        pace = wanted > left ? left / wanted : 1;
        self->stages_done += pace;
        self->stages_left--;
    }
    return pace * self->sweeps / STAGES;
}

static void keep_set(const Chain *chain, bool *set)
{
    for (int i = 0; i < chain->free.count; i++)
        set[chain->free.at[i]] = chain->is_present[chain->free.at[i]];
    host_tick(chain->host, chain->free.count / 2);
}

static void start_roaming(Annealer *self)
{
    keep_set(self->chain, self->start);
    chain_forget_moves(self->chain);
}

/*
 * One pass through the schedule. Returns the log importance weight, which estimates the ratio of the
 * partition functions: at the end, to at the start. Minus infinity if cooling has not brought the energy to
 * 0.
 */
static double lead(Annealer *self, Energy energy, bool cools)
{
    Chain *chain = self->chain;
    Schedule *schedule = &self->schedules[energy];
    double coldness = schedule_coldness(schedule, cools ? 0 : STAGES - 1, !cools), ratio = 0;

    schedule->energy[cools ? 0 : STAGES] += (double)chain->energies[energy];
    for (int done = 0; done < STAGES; done++) {
        int stage = cools ? done : STAGES - 1 - done;
        double sweeps = sweeps_for_stage(self),
               steps = ceil(sweeps * MIN(STEPS_PER_SWEEP, chain->free.count));
        int64_t visits = (int64_t)ceil(sweeps * chain->free.count / steps);

        for (int64_t step = 1; step <= (int64_t)steps; step++, host_tick(chain->host, 15)) {
            double next =
                schedule_coldness(schedule, stage, cools ? (double)step / steps : 1 - (double)step / steps);
            ratio -= (next - coldness) * (double)chain->energies[energy];
            chain_wander(chain, energy, coldness = next, visits);
        }
        schedule->energy[stage + cools] += (double)chain->energies[energy];
        if (cools && energy == ENERGY_PENALTIES && (stage == 0 || chain->energies[energy] > NEARLY_MEMBER))
            start_roaming(self);
    }
    for (int sweep = 0; cools && chain->energies[energy] && sweep < 10 + self->sweeps / 4; sweep++)
        chain_wander(chain, energy, coldness, chain->free.count);
    return cools && chain->energies[energy] ? -INFINITY : ratio;
}

/*
 * Where no single step leads from one member to another, as under an exact size, the chain can only have
 * roamed while it was nearly one.
 */
static bool can_step(Annealer *self)
{
    Chain *chain = self->chain;
    bool *before = self->members[self->member_count % KEPT_MEMBERS];

    keep_set(chain, before);
    for (int sweep = 0; sweep < FEWEST_ROAMING_SWEEPS; sweep++) {
        chain_wander(chain, ENERGY_PENALTIES, INFINITY, chain->free.count);
        if (chain_distance_from(chain, before) > 0)
            return true;
    }
    return false;
}

static bool has_roamed_far(const Annealer *self)
{
    int covered = chain_distance_from(self->chain, self->start);

    for (int back = 1; back <= MIN(self->member_count, KEPT_MEMBERS - 1); back++)
        if (covered <
            FAIR_DISTANCE *
                chain_distance_from(self->chain, self->members[(self->member_count - back) % KEPT_MEMBERS]))
            return false;
    return true;
}

/* Whether too many elements have never moved that would in another phase of the family. */
static bool misses_a_phase(const Annealer *self)
{
    const Landmarks *landmarks = self->landmarks;
    int frozen = 0;

    for (int i = 0; i < landmarks->contested.count; i++)
        frozen += self->chain->moves[landmarks->contested.at[i]] == 0;
    return frozen >= SMALLEST_PHASE ||
           (landmarks->farthest && chain_is_kept_from(self->chain, landmarks->farthest));
}

static void roam(Annealer *self, Trips *trips)
{
    assert(self->chain->energies[ENERGY_PENALTIES] == 0); /* it is at a member */

    Chain *chain = self->chain;
    double sweeps = can_step(self) ? FEWEST_ROAMING_SWEEPS + ROAMING_SHARE * self->sweeps : 0;

    if (sweeps > 0)
        start_roaming(self);
    for (int done = 0;; done++) {
        bool is_trapped = misses_a_phase(self), creeps = !has_roamed_far(self);

        if (done >= sweeps || !(is_trapped || creeps)) {
            trips->is_trapped |= is_trapped;
            trips->creeps |= creeps;
            break;
        }
        chain_wander(chain, ENERGY_PENALTIES, INFINITY, chain->free.count);
    }
    keep_set(chain, self->members[self->member_count++ % KEPT_MEMBERS]);
}

/* False if the chain has not arrived at either end. */
static bool make_trip(Annealer *self, Trips *trips)
{
    Chain *chain = self->chain;
    double there = chain->walls.count ? 0 : chain->free.count * M_LN2, back = there;

    self->stages_left = trips->count ? 0
                                     : STAGES * (2 * !!chain->walls.count + 2 * !!chain->others.count +
                                                 self->is_member[false] + self->is_member[true]);
    self->stages_done = 0;
    self->started = trips->started;
    chain_restart(chain);
    if (chain->walls.count)
        there += lead(self, ENERGY_DISTANCE, false);
    if (chain->others.count)
        there += lead(self, ENERGY_PENALTIES, true);
    if (isinf(there))
        return false;
    roam(self, trips);

    double melting = chain->others.count ? lead(self, ENERGY_PENALTIES, false) : 0;

    for (int full = 0; full <= 1; full++) {
        if (self->is_member[full]) {
            chain_jump(chain, full);
            trips->more_from[full] += melting - lead(self, ENERGY_PENALTIES, false);
        }
    }
    back -= melting;
    if (chain->walls.count)
        back -= lead(self, ENERGY_DISTANCE, true);
    if (trips->count++ == 0)
        trips->first_middle = (there + back) / 2;
    trips->there += there;
    trips->back += back;
    trips->squares += pow((there + back) / 2 - trips->first_middle, 2);
    return isfinite(back);
}

static double highest_back(const Trips *trips)
{
    return MAX(trips->back + MAX(MAX(trips->more_from[false], trips->more_from[true]), 0), trips->there);
}

/*
 * If the chain gets trapped in one of several places, the trips differ by more than their gaps account for.
 */
static double unexplained_variance(const Trips *trips)
{
    double shift = (trips->there + trips->back) / 2 - trips->count * trips->first_middle;
    double variance = (trips->squares - shift * shift / trips->count) / MAX(trips->count - 1, 1);

    return MAX(variance - MAX(trips->back - trips->there, 0) / trips->count, 0);
}

static Bracket judge_trips(const Trips *trips)
{
    double there = MIN(trips->there, trips->back), scale = trips->count * M_LN2;

    return (Bracket){MAX((there - SURE_NATS) / scale, 0), (there - MARKOV_NATS) / scale,
                     (trips->there + trips->back) / 2 / scale,
                     (highest_back(trips) + MARKOV_NATS) / scale + unexplained_variance(trips) / M_LN2};
}

/*
 * By what factor the next trips should be slower, or 1. The interval is narrowest if in the end the gaps
 * between there and back add up to the two margins of Markov's inequality.
 */
static double slowing(const Trips *trips, bool has_arrived, double now, double deadline)
{
    double spent = MAX(now - trips->started, 1e-9), gap = highest_back(trips) - trips->there;
    double affordable = AFFORDABLE_SHARE * (deadline - now) * MAX(trips->count, 1) / spent;
    double wanted =
        has_arrived ? sqrt(gap * (deadline - now) / spent / (2 * MARKOV_NATS)) : GROWTH_AFTER_FAILURE;
    double factor = MIN(wanted, affordable);

    /* The step before the last is short, so that little is spent on it. */
    if (factor > MOST_GROWTH)
        factor = MIN(MAX(factor / MOST_GROWTH, 2), MOST_GROWTH);

    return factor > 1.5 && (!has_arrived || gap > MARKOV_NATS) ? factor : 1;
}

/* `hastier` is what the trips at the speed before have found, and `best` what all the earlier ones have. */
static Bracket conclude(const Annealer *self, const Trips *trips, Bracket hastier, Bracket best)
{
    Bracket latest = judge_trips(trips);
    bool is_blind =
        trips->is_trapped || self->landmarks->is_unsure ||
        (!self->landmarks->is_monotone && latest.low < LEAST_BITS_PER_ELEMENT * self->chain->free.count);

    if (is_blind || trips->creeps) {
        latest.high = is_blind ? INFINITY : MAX(latest.high, hastier.high);
        return latest;
    }
    return latest.high - latest.low < best.high - best.low ? latest : best;
}

static void anneal(Annealer *self, Evidence *evidence)
{
    Host *host = self->chain->host;
    Trips trips = {.started = host_clock(host)};
    Bracket hastier = UNKNOWN_BRACKET, best = UNKNOWN_BRACKET;

    host_begin(host, "estimating by annealing", 0);
    for (;;) {
        bool has_arrived = make_trip(self, &trips);
        double now = host_clock(host), factor = slowing(&trips, has_arrived, now, evidence->deadline);

        evidence->bracket = has_arrived ? conclude(self, &trips, hastier, best) : best;
        if (factor == 1 && has_arrived)
            continue;
        self->sweeps *= factor;
        schedule_revise(&self->schedules[ENERGY_DISTANCE]);
        schedule_revise(&self->schedules[ENERGY_PENALTIES]);
        hastier = has_arrived ? judge_trips(&trips) : hastier;
        best = evidence->bracket;
        trips = (Trips){.started = now};
    }
}

static bool suits(const Task *task)
{
    return kinds_may_have_penalties(task->family) && !family_plain_union(task->family);
}

static void run(const Task *task, Estimate *estimated, Answer *answer)
{
    const Search *search = search_new(task->host, task->family);
    Annealer self = {NULL,
                     {schedule_even(), schedule_even()},
                     FIRST_SWEEPS,
                     .deadline = evidence_of(task)->deadline,
                     .landmarks = &evidence_of(task)->landmarks,
                     .start = NEW_ZEROED(task->host, bool, task->family->element_count)};

    (void)estimated;
    (void)answer;
    if (search->is_empty || search->open_count == 0)
        return;
    self.chain = chain_new(search, &evidence_of(task)->random);
    if (!self.chain)
        return;
    for (int i = 0; i < KEPT_MEMBERS; i++)
        self.members[i] = NEW_ARRAY(task->host, bool, task->family->element_count);
    for (int full = 0; full <= 1 && self.chain->others.count; full++) {
        if (self.chain->walls.count == 0 || full == self.chain->anchor_is_full) {
            chain_jump(self.chain, full);
            self.is_member[full] = self.chain->energies[ENERGY_PENALTIES] == 0;
        }
    }
    anneal(&self, evidence_of(task));
}

const Method annealing_method = {
    .name = "annealing",
    .title = "annealed importance sampling",
    .questions = {&estimate_question},
    .knows = ANY_WITH_PENALTY,
    .suits = suits,
    .estimate = cannot_tell,
    .run = run,
};
