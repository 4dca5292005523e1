/*
 * The best sets come from a circuit (circuit/best.c), or from the incumbent of a method that searches with
 * bounds. Over disjoint parts they are a top-k merge.
 */
#include "core/questions/best.h"

#include "core/base/sort.h"
#include "core/plan/asking.h"
#include "core/questions/kept_sets.h"

static void check_weights(Host *host, const Family *family, const double *weights)
{
    double total = 0;

    for (int element = 0; element < family->element_count; element++)
        total += fabs(weights[element]);
    if (!isfinite(2 * total))
        host_fail(host, FAIL_LIMIT, "Divide the weights by a common unit.",
                  "the weights sum to more than a float8 holds");
}

Stream *family_best(Host *host, const Family *family, const double *weights, int wanted)
{
    check_weights(host, family, weights);
    return family_answer((Task){host, family, &best_question, wanted, .weights = weights}).sets;
}

Optimum family_optimize(Host *host, const Family *family, const double *weights, double deadline)
{
    check_weights(host, family, weights);

    Incumbent *incumbent = incumbent_new(host, weights, family->element_count, 1);
    Answer answer = {0};
    bool is_proven = family_answer_until(
        (Task){host, family, &best_question, 1, .weights = weights, .own = incumbent}, deadline, &answer);
    Stream *sets = is_proven ? answer.sets : incumbent_sets(incumbent);

    is_proven |= incumbent_is_proven(incumbent) && incumbent_is_sound(incumbent);
    return (Optimum){sets->next(sets), is_proven,
                     scores_weight_at_most(&incumbent->scores, MAX(incumbent->bound, incumbent->floor))};
}

bool has_only_costs(const Task *task)
{
    for (int element = 0; element < task->family->element_count; element++)
        if (task->weights[element] > 0)
            return false;
    return true;
}

Incumbent *incumbent_of(const Task *task)
{
    assert(!has_time_limit(task) || ((Incumbent *)task->own)->scores.count == task->family->element_count);
    return has_time_limit(task)
               ? task->own
               : incumbent_new(task->host, task->weights, task->family->element_count, task->wanted);
}

/*
 * One huge negative weight makes the unit of the scores too coarse for the other weights. But no set as heavy
 * as those found can hold such an element, so the task is solved again without them. Returns false if there
 * are none.
 */
static bool solve_without_penalties(const Task *task, const Incumbent *incumbent, Answer *answer)
{
    Host *host = task->host;
    Stream *found = incumbent_sets(incumbent);
    double *weights = NEW_ARRAY(host, double, task->family->element_count), at_stake = 0;
    Ints hopeless = {0};

    for (const Ids *set; (set = found->next(found));) {
        double size = 0;

        for (int i = 0; i < set->count; i++)
            size += fabs(task->weights[set->at[i]]);
        at_stake = MAX(at_stake, size);
    }
    for (int element = 0; element < task->family->element_count; element++)
        at_stake += MAX(task->weights[element], 0);
    for (int element = 0; element < task->family->element_count; element++) {
        weights[element] = task->weights[element] < -2 * at_stake ? 0 : task->weights[element];
        if (weights[element] != task->weights[element])
            PUSH(host, hopeless, element);
    }
    if (hopeless.count == 0)
        return false;

    Family *rest = family_copy(host, task->family);

    family_fix(host, rest, span_of(&hopeless), false);
    *answer = solve_part(task, (Task){.family = rest, &best_question, task->wanted, .weights = weights});
    return true;
}

void answer_from_incumbent(const Task *task, const Incumbent *incumbent, Answer *answer)
{
    bool is_proven = incumbent_is_proven(incumbent);

    if (is_proven && incumbent_is_sound(incumbent))
        answer->sets = incumbent_sets(incumbent);
    else if (!is_proven || incumbent->floor == NO_SCORE || !solve_without_penalties(task, incumbent, answer))
        host_abandon_attempt(task->host);
}

static void from_circuit(const Task *task, Circuit *circuit, Answer *answer)
{
    answer->sets = circuit_best(task->host, circuit, task->weights);
}

/*
 * The best sets of the parts so far. Between two parts, `best` holds only the kept ones, the heaviest first.
 */
typedef struct Ranking {
    KeptSets best;
    VECTOR(double) weights;
} Ranking;

static void start_sum(const Task *task, Answer *sum)
{
    Ranking *self = sum->own = NEW(task->host, Ranking);

    kept_sets_start(task->host, &self->best);
    RESERVE(task->host, self->weights, 1);
}

static bool is_heavier(const void *weights, int a, int b)
{
    return ((const double *)weights)[a] > ((const double *)weights)[b];
}

static void weigh_new_sets(const Task *task, Ranking *self)
{
    for (int number = self->weights.count; number < self->best.sets.ends.count; number++) {
        Span set = set_list_at(&self->best.sets, number);

        PUSH(task->host, self->weights, 0);
        for (int i = 0; i < set.count; i++)
            LAST(self->weights) += task->weights[set.at[i]];
    }
}

/* A part's sets come from the heaviest on, so the first that does not make the ranking ends it. */
static void add(const Task *task, Answer *sum, const Answer *summand)
{
    Ranking *self = sum->own;
    KeptSets *best = &self->best;
    int wanted = task->wanted, before = best->kept.count;

    assert(before <= wanted && best->sets.ends.count == before && self->weights.count == before);
    for (const Ids *set; best->kept.count - before < wanted && (set = summand->sets->next(summand->sets));) {
        PUSH(task->host, best->kept, best->sets.ends.count);
        set_list_add_ids(task->host, &best->sets, set);
        weigh_new_sets(task, self);
        if (before == wanted && LAST(self->weights) <= self->weights.at[wanted - 1])
            break;
    }
    sort_by_test(task->host, best->kept.at, best->kept.count, is_heavier, self->weights.at);
    best->kept.count = MIN(best->kept.count, wanted);
    kept_sets_compact(task->host, best);
    self->weights.count = 0;
    weigh_new_sets(task, self);
}

static void finish_sum(const Task *task, Answer *sum)
{
    sum->sets = set_list_stream(task->host, ((Ranking *)sum->own)->best.sets, NULL);
}

/* An incumbent holds sets of the family as it was asked. */
static bool can_substitute(const Task *task, bool merges)
{
    (void)merges;
    return !has_time_limit(task);
}

/* Decimals are added as scores, since 0.1 + 0.2 in floating point would no longer be one. */
static void lower(Task *task, Substitution by)
{
    double *weights = NEW_ZEROED(task->host, double, by.image_count);
    Scores scores = by.image_count < by.kept.count
                        ? scores_of_weights(task->host, task->weights, LAST(by.kept) + 1)
                        : (Scores){0};

    for (int i = 0; i < by.kept.count; i++)
        weights[by.image[by.kept.at[i]]] += scores.are_exact
                                                ? (double)scores.at[by.kept.at[i]] * scores.divisor
                                                : task->weights[by.kept.at[i]];
    for (int image = 0; image < by.image_count && scores.are_exact; image++)
        weights[image] /= scores.scale;
    task->weights = weights;
}

/* The cost depends on the weights: the largest vertex cover is trivial to find, and the smallest is not. */
static const char *make_example(Task *task, int number)
{
    static const char *const examples[] = {"equal weights", "equal costs", "varied weights", "varied costs",
                                           NULL};
    double *weights = NEW_ARRAY(task->host, double, task->family->element_count);
    Random random = random_seeded(1);

    for (int element = 0; element < task->family->element_count; element++)
        weights[element] = (number % 2 ? -1 : 1) * (number < 2 ? 1 : 1 + random_below(&random, 100));
    task->weights = weights;
    return examples[number];
}

const Question best_question = {
    .name = "best",
    .alias = "optimize",
    .activity = "finding the best sets",
    .way_out = "wc_optimize() gives a good set and a bound in a time that you set",
    .from_circuit = from_circuit,
    .start_sum = start_sum,
    .add = add,
    .finish_sum = finish_sum,
    .can_substitute = can_substitute,
    .lower = lower,
    .lift = lift_sets,
    .make_example = make_example,
};
