/*
 * The usual parts, as in MiniSat and Glucose: two watched literals, clauses learned at the first unique
 * implication point and minimized, activities, saved phases, restarts, and a clause database that is cut by
 * glue.
 *
 * A learned clause may be unit below the caller's level. It is then asserted on that level, and after
 * backtracking its implication is missed until it makes a conflict. That costs a little time, and no
 * correctness.
 */
#include "core/clauses/solver.h"

#include "core/base/bits.h"

#define ACTIVITY_DECAY 0.95
#define MOST_ACTIVITY 1e100

enum {
    /* A reason is a clause of the arena, or none, or below that the other literal of a clause of two. */
    NO_REASON = -1,
    FIRST_PAIR = -2,
    HEADER = 2,
    FIRST_MOST_LEARNED = 4000,
    MORE_LEARNED = 300,
    GLUE_TO_KEEP = 2,
    CONFLICTS_PER_RESTART = 100,
};

static inline void assign(Solver *self, int literal, int reason)
{
    assert(self->values[literal] == 0);
    self->values[literal] = 1;
    self->values[literal ^ 1] = -1;
    self->levels[literal / 2] = solver_level(self);
    self->reasons[literal / 2] = reason;
    self->trail[self->trail_count++] = literal;
}

static void watch_clause(Solver *self, int clause)
{
    const int *literals = self->arena.at + clause + HEADER;

    PUSH(self->host, self->watches[literals[0]], (Watch){literals[1], clause});
    PUSH(self->host, self->watches[literals[1]], (Watch){literals[0], clause});
    host_tick(self->host, 10);
}

static int add_clause(Solver *self, Span literals, int glue)
{
    int clause = self->arena.count;

    APPEND(self->host, self->arena, ((int[]){literals.count, glue}), HEADER);
    APPEND(self->host, self->arena, literals.at, literals.count);
    watch_clause(self, clause);
    return clause;
}

/* Visits the clauses that watch a literal which has become false. */
static inline bool propagate_watches(Solver *self, int falsified)
{
    const signed char *values = self->values;
    Watches *list = &self->watches[falsified];
    Watch *kept = list->at, *end = list->count ? kept + list->count : kept;
    int64_t read = list->count;

    for (Watch *next = kept; next < end;) {
        Watch watch = *kept++ = *next++;

        if (values[watch.blocker] > 0 || self->conflict != NO_REASON)
            continue;
        int *literals = self->arena.at + watch.clause + HEADER, size = literals[-HEADER],
            other = literals[0] ^ literals[1] ^ falsified, place = 2;

        kept[-1].blocker = other;
        if (values[other] > 0)
            continue;
        while (place < size && values[literals[place]] < 0)
            place++;
        read += 2 + place;
        literals[0] = other;
        literals[1] = place < size ? literals[place] : falsified;
        if (place < size) {
            literals[place] = falsified;
            PUSH(self->host, self->watches[literals[1]], *--kept);
        } else if (values[other] < 0) {
            self->conflict = watch.clause;
        } else {
            assign(self, other, watch.clause);
        }
    }
    list->count = (int)(kept - list->at);
    host_tick(self->host, 2 + read);
    return self->conflict == NO_REASON;
}

static bool propagate(Solver *self)
{
    self->conflict = NO_REASON;
    while (self->propagated < self->trail_count) {
        int literal = self->trail[self->propagated++], count = group_size(&self->implied, literal);
        const int *implied = group_items(&self->implied, literal);

        for (int i = 0; i < count; i++) {
            if (self->values[implied[i]] < 0) {
                self->pair[0] = implied[i];
                self->pair[1] = literal ^ 1;
                return false;
            }
            if (self->values[implied[i]] == 0)
                assign(self, implied[i], FIRST_PAIR - (literal ^ 1));
        }
        host_tick(self->host, 1 + count / 2);
        if (!propagate_watches(self, literal ^ 1))
            return false;
    }
    return true;
}

/* They hold on any level, so conflict analysis passes over them as over those of level 0. */
static bool assert_units(Solver *self)
{
    for (int i = 0; i < self->units.count; i++, host_tick(self->host, 1)) {
        if (self->values[self->units.at[i]] < 0)
            return false;
        if (self->values[self->units.at[i]] == 0) {
            assign(self, self->units.at[i], NO_REASON);
            self->levels[self->units.at[i] / 2] = 0;
        }
    }
    return true;
}

bool solver_settle(Solver *solver)
{
    assert(solver_level(solver) == 0);
    solver->is_refuted = solver->is_refuted || !assert_units(solver) || !propagate(solver);
    solver->units.count = 0;
    return !solver->is_refuted;
}

Solver *solver_new(Host *host, const Cnf *cnf)
{
    int count = cnf->variable_count;
    Solver *self = NEW(host, Solver);

    *self = (Solver){
        .host = host,
        .variable_count = count,
        .values = NEW_ZEROED(host, signed char, 2 * count),
        .levels = NEW_ARRAY(host, int, count),
        .reasons = NEW_ARRAY(host, int, count),
        .trail = NEW_ARRAY(host, int, count),
        .watches = NEW_ZEROED(host, Watches, 2 * count),
        .most_learned = FIRST_MOST_LEARNED,
        .is_seen = marks_new(host, count),
        .activities = NEW_ZEROED(host, double, count),
        .bump = 1,
        .phases = NEW_ZEROED(host, bool, count),
        .is_wanted = marks_new(host, count),
    };
    groups_reset(host, &self->implied, 2 * count);
    for (int number = 0; number < cnf->clauses.ends.count; number++) {
        Span clause = set_list_at(&cnf->clauses, number);

        self->is_refuted |= clause.count == 0;
        if (clause.count == 1)
            PUSH(host, self->units, clause.at[0]);
        for (int i = 0; i < 2 && clause.count == 2; i++)
            groups_add(host, &self->implied, clause.at[i] ^ 1, clause.at[!i]);
        if (clause.count > 2)
            add_clause(self, clause, 0);
    }
    groups_seal(host, &self->implied);
    self->first_learned = self->arena.count;
    solver_settle(self);
    return self;
}

void solver_backtrack(Solver *solver, int level)
{
    if (level >= solver_level(solver))
        return;
    int start = solver->level_starts.at[level];

    host_tick(solver->host, solver->trail_count - start);
    while (solver->trail_count > start) {
        int literal = solver->trail[--solver->trail_count];

        solver->values[literal] = solver->values[literal ^ 1] = 0;
    }
    solver->propagated = start;
    solver->level_starts.count = level;
}

static void bump_activity(Solver *self, int variable)
{
    if ((self->activities[variable] += self->bump) < MOST_ACTIVITY)
        return;
    for (int other = 0; other < self->variable_count; other++, host_tick(self->host, 1))
        self->activities[other] /= MOST_ACTIVITY;
    self->bump /= MOST_ACTIVITY;
}

/* The other literals of the clause that forced a variable, all false. `pair` is room for one. */
static Span reason_of(const Solver *self, int variable, int *pair)
{
    int reason = self->reasons[variable];

    *pair = FIRST_PAIR - reason;
    return reason >= 0 ? (Span){self->arena.at + reason + HEADER + 1, self->arena.at[reason] - 1}
                       : (Span){pair, reason != NO_REASON};
}

/* Adds to the learned clause those of the lower levels, and returns how many are new on this one. */
static int resolve_with(Solver *self, Span literals)
{
    int fresh = 0;

    for (int i = 0; i < literals.count; i++) {
        int variable = literals.at[i] / 2;

        if (self->levels[variable] == 0 || !mark_new(&self->is_seen, variable))
            continue;
        bump_activity(self, variable);
        if (self->levels[variable] == solver_level(self))
            fresh++;
        else
            PUSH(self->host, self->learned, literals.at[i]);
    }
    host_tick(self->host, 3 + 2 * (int64_t)literals.count);
    return fresh;
}

static bool follows_from_others(const Solver *self, int variable)
{
    int pair;
    Span reason = reason_of(self, variable, &pair);

    for (int i = 0; i < reason.count; i++, host_tick(self->host, 1))
        if (self->levels[reason.at[i] / 2] > 0 && !is_marked(&self->is_seen, reason.at[i] / 2))
            return false;
    return self->reasons[variable] != NO_REASON;
}

/* Sets `learned`, with the literal of this level first. False if the conflict has none of this level. */
static bool analyze(Solver *self)
{
    Ints *learned = &self->learned;
    int place = self->trail_count, pair, kept = 1;

    self->conflict_count++;
    self->bump /= ACTIVITY_DECAY;
    marks_clear(&self->is_seen);
    learned->count = 0;
    PUSH(self->host, *learned, 0);
    int open =
        resolve_with(self, self->conflict == NO_REASON ? (Span){self->pair, 2}
                                                       : (Span){self->arena.at + self->conflict + HEADER,
                                                                self->arena.at[self->conflict]});

    if (open == 0)
        return false;
    for (; open > 0; open--) {
        while (!is_marked(&self->is_seen, self->trail[--place] / 2))
            ;
        if (open > 1)
            open += resolve_with(self, reason_of(self, self->trail[place] / 2, &pair));
    }
    learned->at[0] = self->trail[place] ^ 1;
    for (int i = 1; i < learned->count; i++)
        if (!follows_from_others(self, learned->at[i] / 2))
            learned->at[kept++] = learned->at[i];
    learned->count = kept;
    return true;
}

/* Stores the learned clause, with its second highest level watched. Returns it as a reason. */
static int keep_learned(Solver *self)
{
    int *literals = self->learned.at;
    Mask levels = 0;

    if (self->learned.count == 1) {
        PUSH(self->host, self->units, literals[0]);
        return NO_REASON;
    }
    for (int i = 1; i < self->learned.count; i++) {
        int literal = literals[i];

        levels |= bit_at(self->levels[literal / 2]);
        if (self->levels[literal / 2] > self->levels[literals[1] / 2]) {
            literals[i] = literals[1];
            literals[1] = literal;
        }
    }
    self->learned_count++;
    return add_clause(self, span_of(&self->learned), 1 + count_bits(levels));
}

/* Drops the half of the learned clauses that have the most glue, and among equals the older. */
static void reduce_learned(Solver *self)
{
    int *arena = self->arena.at, tally[66] = {0}, limit = 0, room = self->learned_count / 2,
        end = self->arena.count;

    for (int clause = self->first_learned; clause < end; clause += HEADER + arena[clause])
        tally[arena[clause + 1]]++;
    for (; tally[limit] <= room; limit++)
        room -= tally[limit];
    for (int literal = 0; literal < 2 * self->variable_count; literal++, host_tick(self->host, 1))
        self->watches[literal].count = 0;
    self->arena.count = self->learned_count = 0;
    for (int clause = 0, size; clause < end; clause += HEADER + size) {
        int first = arena[clause + HEADER], glue = arena[clause + 1];
        bool is_reason = self->values[first] > 0 && self->reasons[first / 2] == clause;

        size = arena[clause];
        if (!is_reason && glue > GLUE_TO_KEEP && (glue > limit || (glue == limit && tally[limit]-- > room)))
            continue;
        if (is_reason)
            self->reasons[first / 2] = self->arena.count;
        memmove(arena + self->arena.count, arena + clause, (size_t)(HEADER + size) * sizeof *arena);
        watch_clause(self, self->arena.count);
        self->arena.count += HEADER + size;
        self->learned_count += glue > 0;
    }
    self->most_learned = MAX(self->most_learned, self->learned_count * 5 / 4) + MORE_LEARNED;
}

static void open_level(Solver *self, int literal)
{
    if (self->learned_count > self->most_learned)
        reduce_learned(self);
    PUSH(self->host, self->level_starts, self->trail_count);
    assign(self, literal, NO_REASON);
}

bool solver_decide(Solver *solver, int literal)
{
    open_level(solver, literal);
    if (!assert_units(solver))
        return false;
    if (propagate(solver))
        return true;
    if (analyze(solver))
        keep_learned(solver);
    return false;
}

static void queue_variable(Solver *self, int variable)
{
    heap_push(self->host, &self->heap, -self->activities[variable], variable);
}

/* Saves the phases of what it undoes, and queues that again. The heap may have a variable twice. */
static void jump_back(Solver *self, int level)
{
    for (int i = level < solver_level(self) ? self->level_starts.at[level] : self->trail_count;
         i < self->trail_count; i++) {
        if (is_marked(&self->is_wanted, self->trail[i] / 2)) {
            self->phases[self->trail[i] / 2] = !(self->trail[i] & 1);
            queue_variable(self, self->trail[i] / 2);
        }
    }
    solver_backtrack(self, level);
}

/* Learns, and goes back as far as `base` allows. False if the conflict is on that level. */
static bool resolve_conflict(Solver *self, int base)
{
    if (!analyze(self))
        return false;
    int reason = keep_learned(self), literal = self->learned.at[0];

    if (solver_level(self) == base)
        return false;
    jump_back(self, MAX(base, reason == NO_REASON ? 0 : self->levels[self->learned.at[1] / 2]));
    assign(self, literal, reason);
    if (reason == NO_REASON)
        self->levels[literal / 2] = 0;
    return true;
}

static void queue_all(Solver *self, Span variables)
{
    marks_clear(&self->is_wanted);
    self->heap.count = 0;
    for (int i = 0; i < variables.count; i++) {
        set_mark(&self->is_wanted, variables.at[i]);
        queue_variable(self, variables.at[i]);
    }
}

/* Luby's sequence 1, 1, 2, 1, 1, 2, 4, ..., from index 1. */
static int64_t luby(int64_t index)
{
    while (has_several_bits((Mask)index + 1))
        index -= (int64_t)bit_at(highest_bit((Mask)index)) - 1;
    return (index + 1) / 2;
}

static bool search_by_activity(Solver *self, Span variables, int base)
{
    int64_t restarts = 1, next_restart = self->conflict_count + CONFLICTS_PER_RESTART;

    queue_all(self, variables);
    for (bool has_conflict = true;; has_conflict = !propagate(self)) {
        if (has_conflict) {
            if (!resolve_conflict(self, base))
                return false;
            continue;
        }
        if (self->conflict_count >= next_restart) {
            next_restart = self->conflict_count + CONFLICTS_PER_RESTART * luby(++restarts);
            jump_back(self, base);
        }
        if (self->heap.count > 4 * variables.count)
            queue_all(self, variables);
        while (self->heap.count && is_assigned(self, self->heap.at[0].item))
            heap_pop(&self->heap);
        if (self->heap.count == 0)
            return true;
        int variable = heap_pop(&self->heap).item;

        open_level(self, literal_for(variable, self->phases[variable]));
    }
}

/* Mostly the old phases need few changes, so the heap is made only at the first conflict. */
bool solver_extend(Solver *solver, Span variables)
{
    int base = solver_level(solver);
    bool is_quiet = true;

    for (int i = 0; i < variables.count && is_quiet; i++) {
        if (!is_assigned(solver, variables.at[i])) {
            open_level(solver, literal_for(variables.at[i], solver->phases[variables.at[i]]));
            is_quiet = propagate(solver);
        }
    }
    bool has_model = is_quiet || search_by_activity(solver, variables, base);

    for (int i = 0; i < variables.count && has_model; i++)
        solver->phases[variables.at[i]] = solver->values[literal_for(variables.at[i], true)] > 0;
    host_tick(solver->host, variables.count);
    solver_backtrack(solver, base);
    solver->is_refuted |= !has_model && base == 0;
    return has_model;
}
