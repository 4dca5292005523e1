/*
 * The k best members of a large family differ from the best one in few elements, the *core*. This finds the
 * core with a few searches for one best member, whatever k is, and ranks only the members that agree with the
 * best one elsewhere. It is the iterated test for persistency of Swoboda and others, with a margin.
 *
 * Give a bonus of d for each element outside the core in which a set differs from the best one. If that is
 * still a best member, then every member that differs there loses at least d. If not, the differences of the
 * new best member join the core. The bonus starts from a guess, and is done once the k-th member loses no
 * more.
 */
#include "core/methods/best/branching.h"
#include "core/methods/registry.h"
#include "core/optimize/brancher.h"
#include "core/questions/best.h"

enum {
    FEWEST_ELEMENTS = 150, /* in a family that it is worth trying first */
    EXPECTED_CHANGES = 4,  /* for each bit of k; the first bonus is meant to find about so many */
    BONUS_GROWTH = 6
};

typedef struct Core {
    const Task *task;
    Incumbent *incumbent;
    const Score *scores;
    int count, size;
    bool *is_best, *is_inside; /* by element */
    double *weights;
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
    return (Estimate){.ticks = INFINITY,
                      .hope = core_is_likely_small(task),
                      .is_promising = core_is_likely_small(task),
                      .perseveres = true,
                      .cause = "the search for one best set, which is made several times",
                      .advice = "Fix some elements with including or excluding.",
                      .is_last_resort = true};
}

/* Adds those that it finds to the incumbent, and leaves the last of them in `last`. */
static bool find_best(Core *self, const Family *family, int wanted, Score bonus, Ints *last)
{
    Host *host = self->task->host;
    bool has_any = false;

    for (int element = 0; element < self->count; element++)
        self->weights[element] = (double)(self->scores[element] + (self->is_inside[element] ? 0
                                                                   : self->is_best[element] ? -bonus
                                                                                            : bonus));

    Stream *sets = solve_part(self->task, (Task){.family = family,
                                                 &best_question,
                                                 wanted,
                                                 .weights = self->weights,
                                                 .barred = &near_best_method})
                       .sets;

    for (const Ids *set; wanted-- > 0 && (set = sets->next(sets)); has_any = true) {
        last->count = 0;
        for (int i = 0; i < set->count; i++)
            PUSH(host, *last, (int)set->at[i]);
        incumbent_add(self->incumbent, span_of(last));
    }
    return has_any;
}

static void add_to_core(Core *self, int element)
{
    self->size += !self->is_inside[element];
    self->is_inside[element] = true;
}

/* Returns whether the bonus has led to no better set. A score that it would turn over joins the core first.
 */
static bool is_stable(Core *self, Score bonus, Ints *found)
{
    Host *host = self->task->host;
    MemoryMark mark = host_mark(host);
    bool *differs = NEW_ARRAY(host, bool, self->count);
    Score gain = 0;

    for (int element = 0; element < self->count; element++) {
        Score score = self->is_best[element] ? self->scores[element] : -self->scores[element];

        if (score >= 0 && score < bonus)
            add_to_core(self, element);
    }
    find_best(self, self->task->family, 1, bonus, found);
    copy_bytes(differs, self->is_best, (size_t)self->count);
    for (int i = 0; i < found->count; i++)
        differs[found->at[i]] ^= true;
    for (int element = 0; element < self->count; element++)
        if (differs[element])
            gain += (self->is_best[element] ? -1 : 1) * self->scores[element] +
                    (self->is_inside[element] ? 0 : bonus);

    int before = self->size;

    for (int element = 0; element < self->count && gain > 0; element++)
        if (differs[element])
            add_to_core(self, element);
    host_release_since(host, mark);
    return self->size == before;
}

/* Returns what the k-th member that is known loses; a great deal if there are fewer. */
static Score rank_core(Core *self, Ints *found)
{
    Host *host = self->task->host;
    MemoryMark mark = host_mark(host);
    Family *narrowed = family_copy(host, self->task->family);
    Ints fixed[2] = {0};

    for (int element = 0; element < self->count; element++)
        if (!self->is_inside[element])
            PUSH(host, fixed[self->is_best[element]], element);
    for (int present = 0; present <= 1; present++)
        family_fix(host, narrowed, span_of(&fixed[present]), present);
    find_best(self, narrowed, self->task->wanted, 0, found);
    host_release_since(host, mark);
    return self->incumbent->known.at[self->incumbent->best].score - self->incumbent->floor;
}

/* As if the losses of the changes to the best set were spread evenly, up to its mean score. */
static Score first_bonus(const Core *self, Span best)
{
    double size = 0;

    for (int i = 0; i < best.count; i++)
        size += fabs((double)self->scores[best.at[i]]);
    return 1 + (Score)(size * EXPECTED_CHANGES * log2(self->task->wanted) /
                       pow(best.count + EXPECTED_CHANGES, 2) / 2);
}

static void rank_members(Core *self, Ints *found)
{
    Score bonus = first_bonus(self, span_of(found)), loss = -NO_SCORE, exact = (Score)1 << 52;

    for (int i = 0; i < found->count; i++)
        self->is_best[found->at[i]] = true;
    for (int ranked = -1; loss > 0;) {
        /* With so large a bonus the weights would be rounded. */
        for (int element = 0; element < self->count &&
                              bonus > (self->incumbent->scores.are_exact ? exact : MOST_SCORE) / self->count;
             element++)
            add_to_core(self, element);

        bool is_done = self->size == self->count || is_stable(self, bonus, found);

        if (self->size > ranked && (is_done || loss > MOST_SCORE)) {
            ranked = self->size;
            loss = rank_core(self, found);
        }
        if (is_done && (loss <= bonus || self->size == self->count))
            return;
        bonus = MIN(loss, is_done ? BONUS_GROWTH * bonus : bonus);
    }
}

static void run(const Task *task, Estimate *estimated, Answer *answer)
{
    Host *host = task->host;
    Incumbent *incumbent = incumbent_of(task);
    int count = task->family->element_count;
    Core self = {task,
                 incumbent,
                 incumbent->scores.at,
                 count,
                 0,
                 NEW_ZEROED(host, bool, count),
                 NEW_ZEROED(host, bool, count),
                 NEW_ARRAY(host, double, count)};
    Ints found = {0};

    (void)estimated;
    RESERVE(host, found, 1);
    if (find_best(&self, task->family, 1, 0, &found))
        rank_members(&self, &found);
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
