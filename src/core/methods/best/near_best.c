/*
 * The k best members of a large family differ from the best one in few elements, the *core*. This finds the
 * core with a few searches for one best member, whatever k is, and ranks only the members that agree with the
 * best one elsewhere. It is the iterated test for persistency of Swoboda and others, with a margin.
 *
 * Give a bonus of d for each element outside the core in which a set differs from the best one. If that is
 * still a best member, then every member that differs there loses at least d. If not, the differences of the
 * new best member join the core. The bonus starts from a guess, and is done once the k-th member loses no
 * more.
 *
 * A change of very many elements collects so many bonuses that it wins, however much it loses. Then only a
 * sample of the elements gets the bonus, and is fixed once it has proved stable.
 */
#include "core/methods/best/branching.h"
#include "core/methods/registry.h"
#include "core/optimize/brancher.h"
#include "core/questions/best.h"

#define USUAL_SEARCHES 5.0

enum {
    FEWEST_ELEMENTS = 150, /* in a family that it is worth trying first */
    FEWEST_IN_BEST = 30,   /* below this, a search for each element of each set is the cheaper way */
    EXPECTED_CHANGES = 4,  /* for each bit of k; the first bonus is meant to find about so many */
    BONUS_GROWTH = 6,
    SWEEPING_SHARE = 5, /* a change of one element in this many is taken for a single one */
    SAMPLE_GROWTH = 4
};

typedef enum Standing {
    UNTESTED,
    SAMPLED,
    STABLE, /* under the present bonus */
    IN_CORE,
} Standing;

typedef struct Core {
    const Task *task;
    Incumbent *incumbent;
    const Score *scores;
    int count, size;
    bool *is_best; /* by element, as are the next two */
    Standing *standings;
    double *weights;
    Score bonus;
    int64_t stride;    /* one untested element in this many gets it */
    double first_work; /* of the search for the best member */
    Ints found;
} Core;

static bool suits(const Task *task)
{
    return task->wanted > 1 && !has_time_limit(task);
}

bool core_is_likely_small(const Task *task)
{
    return suits(task) && task->barred != &near_best_method && task->wanted <= FEW_SETS &&
           task->family->element_count >= FEWEST_ELEMENTS && family_has_relaxation(task->family);
}

static Estimate estimate(const Task *task, double rival)
{
    (void)rival;
    return (Estimate){.ticks = core_is_likely_small(task)
                                   ? polynomial_ticks(task) * (USUAL_SEARCHES + task->wanted / USUAL_SEARCHES)
                                   : INFINITY,
                      .hope = core_is_likely_small(task),
                      .is_promising = core_is_likely_small(task),
                      .perseveres = true,
                      .cause = "the search for one best set, which is made several times",
                      .advice = "Fix some elements with including or excluding.",
                      .is_last_resort = true};
}

static Stream *best_of(const Core *self, const Family *family, int wanted, const double *weights)
{
    return solve_part(
               self->task,
               (Task){
                   .family = family, &best_question, wanted, .weights = weights, .barred = &near_best_method})
        .sets;
}

/* Adds the sets to the incumbent, and leaves the last in `found`. With a search, they are of its open places.
 */
static bool keep_sets(Core *self, Stream *sets, int wanted, const Search *search)
{
    Host *host = self->task->host;
    bool has_any = false;

    for (const Ids *set; wanted-- > 0 && (set = sets->next(sets)); has_any = true) {
        self->found.count = 0;
        if (search)
            APPEND(host, self->found, search->present, search->present_count);
        for (int i = 0; i < set->count; i++)
            PUSH(host, self->found, search ? search->order[set->at[i]] : (int)set->at[i]);
        incumbent_add(self->incumbent, span_of(&self->found));
    }
    return has_any;
}

/* Fixes the stable elements as they are in the best set, and perhaps the untested ones too. */
static const Family *narrowed(const Core *self, Standing least)
{
    Host *host = self->task->host;
    Family *family = family_copy(host, self->task->family);
    Ints fixed[2] = {0};

    for (int element = 0; element < self->count; element++)
        if (self->standings[element] >= least && self->standings[element] != IN_CORE)
            PUSH(host, fixed[self->is_best[element]], element);
    for (int present = 0; present <= 1; present++)
        if (fixed[present].count)
            family_fix(host, family, span_of(&fixed[present]), present);
    return family;
}

static void add_to_core(Core *self, int element)
{
    self->size += self->standings[element] != IN_CORE;
    self->standings[element] = IN_CORE;
}

/* What a set gains by differing from the best one there. */
static Score gain_at(const Core *self, int element)
{
    return self->is_best[element] ? -self->scores[element] : self->scores[element];
}

static Score bonus_at(const Core *self, int element)
{
    return self->standings[element] == SAMPLED ? self->bonus : 0;
}

/* A score that the bonus would turn over joins the core, since a method may count on its sign. */
static void set_weights(Core *self, bool has_bonus)
{
    for (int element = 0; element < self->count; element++, host_tick(self->task->host, 4)) {
        if (has_bonus && gain_at(self, element) <= 0 && gain_at(self, element) + bonus_at(self, element) > 0)
            add_to_core(self, element);
        self->weights[element] =
            (double)(self->scores[element] +
                     (self->is_best[element] ? -1 : 1) * (has_bonus ? bonus_at(self, element) : 0));
    }
}

/* Returns whether no element is left untested. */
static bool test_sample(Core *self)
{
    Host *host = self->task->host;
    MemoryMark mark = host_mark(host);
    bool *differs = NEW_ARRAY(host, bool, self->count), is_whole = self->stride == 1;
    Score gain = 0, bonuses = 0;
    int changes = 0;

    for (int element = 0, passed = 0; element < self->count; element++)
        if (self->standings[element] <= SAMPLED)
            self->standings[element] = passed++ % self->stride ? UNTESTED : SAMPLED;
    set_weights(self, true);
    keep_sets(self, best_of(self, narrowed(self, STABLE), 1, self->weights), 1, NULL);
    copy_bytes(differs, self->is_best, (size_t)self->count);
    for (int i = 0; i < self->found.count; i++)
        differs[self->found.at[i]] ^= true;
    for (int element = 0; element < self->count; element++) {
        gain += differs[element] ? gain_at(self, element) : 0;
        bonuses += differs[element] ? bonus_at(self, element) : 0;
        changes += differs[element] && self->standings[element] != IN_CORE;
    }

    bool is_stable = gain + bonuses <= 0 || bonuses == 0;
    bool is_sweeping = !is_stable && SWEEPING_SHARE * changes > self->count && gain <= -self->bonus;

    for (int element = 0; element < self->count && !is_sweeping; element++) {
        if (is_stable && bonus_at(self, element))
            self->standings[element] = STABLE;
        else if (!is_stable && differs[element])
            add_to_core(self, element);
    }
    self->stride =
        is_stable ? MAX(self->stride / SAMPLE_GROWTH, 1) : self->stride * (is_sweeping ? SAMPLE_GROWTH : 1);
    host_release_since(host, mark);
    return is_stable && is_whole;
}

/* As rules on the core alone, which mostly fall apart; each node of a search would pay for the whole graph.
 */
static void rank_by_rules(void *argument)
{
    Core *self = argument;
    Host *host = self->task->host;
    Search *search = search_new(host, narrowed(self, UNTESTED));
    Family *rules = family_of_ids(host, NULL, search->open_count);
    double *weights = NEW_ARRAY(host, double, search->open_count);

    if (!search_describe(search, &rules->rules, (int64_t)self->first_work) || search->reach_graph)
        host_abandon_attempt(host);
    for (int i = 0; i < rules->rules.elements.count; i++)
        rules->rules.elements.at[i] = search->place[rules->rules.elements.at[i]];
    for (int place = 0; place < search->open_count; place++)
        weights[place] = self->weights[search->order[place]];
    keep_sets(self, best_of(self, rules, self->task->wanted, weights), self->task->wanted, search);
}

/* Returns what the k-th member that is known loses; a great deal if there are fewer. */
static Score rank_core(Core *self)
{
    Host *host = self->task->host;
    MemoryMark mark = host_mark(host);
    int wanted = self->task->wanted;

    set_weights(self, false);
    if (self->size == self->count || !has_only(self->task->traits, HAS_FIXED | HAS_RULES) ||
        host_attempt(host, wanted * self->first_work, rank_by_rules, self) != OUTCOME_DONE)
        keep_sets(self, best_of(self, narrowed(self, UNTESTED), wanted, self->weights), wanted, NULL);
    host_release_since(host, mark);
    return self->incumbent->known.at[self->incumbent->best].score - self->incumbent->floor;
}

/* Where the weights with the bonus would be rounded, the core is everything. */
static void start_with_bonus(Core *self, Score bonus)
{
    Score most = (self->incumbent->scores.are_exact ? (Score)1 << 52 : MOST_SCORE) / MAX(self->count, 1);

    self->bonus = bonus;
    for (int element = 0; element < self->count; element++) {
        if (bonus > most)
            add_to_core(self, element);
        else if (self->standings[element] == STABLE)
            self->standings[element] = UNTESTED;
    }
}

/* As if the losses of the changes to the best set were spread evenly, up to its mean score. */
static Score first_bonus(const Core *self, Span best)
{
    double size = 0;

    if (best.count < FEWEST_IN_BEST && self->count >= FEWEST_ELEMENTS)
        return MOST_SCORE + 1;
    for (int i = 0; i < best.count; i++)
        size += fabs((double)self->scores[best.at[i]]);
    return 1 + (Score)(size * EXPECTED_CHANGES * log2(self->task->wanted) /
                       pow(best.count + EXPECTED_CHANGES, 2) / 2);
}

/* The core is also ranked as soon as it may hold k members, since their loss may lower the bonus. */
static void rank_members(Core *self)
{
    Score loss = -NO_SCORE;

    for (int i = 0; i < self->found.count; i++)
        self->is_best[self->found.at[i]] = true;
    start_with_bonus(self, first_bonus(self, span_of(&self->found)));
    for (int ranked = -1; loss > 0;) {
        bool is_done = self->size == self->count || test_sample(self);

        if (self->size > ranked && (is_done || (loss > MOST_SCORE && self->size > 2 * ranked))) {
            ranked = self->size;
            loss = rank_core(self);
        }
        if (is_done && (loss <= self->bonus || self->size == self->count))
            return;
        if (is_done)
            start_with_bonus(self, MIN(loss, BONUS_GROWTH * self->bonus));
        self->bonus = MIN(self->bonus, loss);
    }
}

static void run(const Task *task, Estimate *estimated, Answer *answer)
{
    Host *host = task->host;
    Incumbent *incumbent = incumbent_of(task);
    int count = task->family->element_count;
    int64_t began = host_ticks(host);
    Core self = {task,
                 incumbent,
                 incumbent->scores.at,
                 count,
                 0,
                 NEW_ZEROED(host, bool, count),
                 NEW_ZEROED(host, Standing, count),
                 NEW_ARRAY(host, double, count),
                 .stride = 1};

    (void)estimated;
    RESERVE(host, self.found, 1);
    set_weights(&self, false);
    if (keep_sets(&self, best_of(&self, task->family, 1, self.weights), 1, NULL)) {
        self.first_work = (double)(host_ticks(host) - began);
        rank_members(&self);
    }
    incumbent_limit(incumbent, incumbent->floor);
    answer_from_incumbent(task, incumbent, answer);
}

const Method near_best_method = {
    .name = "near_best",
    .title = "the best set, and the few elements in which the next ones differ",
    .questions = {&best_question},
    .knows = ANY_CONDITION,
    .suits = suits,
    .estimate = estimate,
    .run = run,
};
