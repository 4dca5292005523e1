#include "core/methods/union_of_parts.h"

#include "core/base/sort.h"

/* Every vector here has memory from the start, so that it outlives the scope in which it grows. */
struct UnionOfParts {
    const Task *task;
    Natural count;
    Natural *tallies; /* by element, or by size */
    Real odds;
    /* The samples or the best sets so far, among others that they have replaced. */
    SetList sets, spare;
    Ints kept;
    VECTOR(double) weights;
    Random random;
};

UnionOfParts *union_of_parts_new(const Task *task)
{
    Host *host = task->host;
    UnionOfParts *parts = NEW(host, UnionOfParts);
    bool tallies = task->question == QUESTION_FREQUENCIES || task->question == QUESTION_SIZES;

    *parts = (UnionOfParts){.task = task, .random = random_seeded(task->seed)};
    parts->tallies = NEW_ZEROED(host, Natural, tallies ? task->family->element_count + 1 : 0);
    for (int i = 0; tallies && i <= task->family->element_count; i++, host_tick(host, 20))
        RESERVE(host, parts->tallies[i], 1);
    RESERVE(host, parts->count, 1);
    RESERVE(host, parts->sets.elements, 1);
    RESERVE(host, parts->sets.ends, 1);
    RESERVE(host, parts->spare.elements, 1);
    RESERVE(host, parts->spare.ends, 1);
    RESERVE(host, parts->kept, 1);
    RESERVE(host, parts->weights, 1);
    return parts;
}

static void drop_replaced(UnionOfParts *parts)
{
    SetList compact = parts->spare;

    compact.elements.count = compact.ends.count = 0;
    for (int i = 0; i < parts->kept.count; i++) {
        set_list_add(parts->task->host, &compact, set_list_at(&parts->sets, parts->kept.at[i]));
        parts->kept.at[i] = i;
    }
    parts->spare = parts->sets;
    parts->sets = compact;
}

/* Each sample is from the new part with a chance of exactly that part's share of all so far. */
static void take_samples(UnionOfParts *parts, const Answer *part)
{
    Host *host = parts->task->host;
    Natural drawn = {0};

    for (int i = 0; part->count.count && i < parts->task->wanted; i++) {
        natural_draw_below(host, &drawn, limbs_of(&parts->count), &parts->random);
        if (limbs_compare(limbs_of(&drawn), limbs_of(&part->count)) >= 0)
            continue;
        if (i == parts->kept.count)
            PUSH(host, parts->kept, 0);
        parts->kept.at[i] = parts->sets.ends.count;
        set_list_add_ids(host, &parts->sets, part->sets->next(part->sets));
    }
    if (parts->sets.ends.count > 2 * (int64_t)parts->kept.count)
        drop_replaced(parts);
}

static bool is_heavier(const void *weights, int a, int b)
{
    return ((const double *)weights)[a] > ((const double *)weights)[b];
}

static void weigh_sets(UnionOfParts *parts)
{
    for (int number = parts->weights.count; number < parts->sets.ends.count; number++) {
        Span set = set_list_at(&parts->sets, number);

        PUSH(parts->task->host, parts->weights, 0);
        for (int i = 0; i < set.count; i++)
            LAST(parts->weights) += parts->task->weights[set.at[i]];
    }
}

static void take_best(UnionOfParts *parts, Stream *sets)
{
    Host *host = parts->task->host;
    int wanted = parts->task->wanted, before = parts->kept.count;

    for (const Ids *set; parts->kept.count - before < wanted && (set = sets->next(sets));) {
        PUSH(host, parts->kept, parts->sets.ends.count);
        set_list_add_ids(host, &parts->sets, set);
        weigh_sets(parts);
        if (before == wanted && LAST(parts->weights) <= parts->weights.at[wanted - 1])
            break;
    }
    sort_by_test(host, parts->kept.at, parts->kept.count, is_heavier, parts->weights.at);
    parts->kept.count = MIN(parts->kept.count, wanted);
    drop_replaced(parts);
    parts->weights.count = 0;
    weigh_sets(parts);
}

Task union_of_parts_task(UnionOfParts *parts)
{
    Task task = *parts->task;

    task.seed = random_word(&parts->random);
    task.counts_too = true;
    return task;
}

void union_of_parts_add_answer(UnionOfParts *parts, const Answer *part)
{
    const Task *task = parts->task;

    natural_add(task->host, &parts->count, limbs_of(&part->count));
    parts->odds = real_plus(parts->odds, part->odds);
    for (int element = 0; part->frequencies && element < task->family->element_count; element++)
        natural_add(task->host, &parts->tallies[element], limbs_of(&part->frequencies[element]));
    for (int size = part->sizes.low; task->question == QUESTION_SIZES && size <= part->sizes.high; size++)
        natural_add(task->host, &parts->tallies[size], polynomial_coefficient(&part->sizes, size));
    if (task->question == QUESTION_SAMPLE)
        take_samples(parts, part);
    if (task->question == QUESTION_BEST)
        take_best(parts, part->sets);
}

void union_of_parts_add(UnionOfParts *parts, Circuit *circuit)
{
    Task task = union_of_parts_task(parts);
    MemoryMark mark = host_mark(task.host);
    Answer part = {0};

    answer_from_circuit(&task, circuit, &part);
    union_of_parts_add_answer(parts, &part);
    host_release_since(task.host, mark);
}

void union_of_parts_finish(UnionOfParts *parts, Answer *answer)
{
    Host *host = parts->task->host;

    *answer = (Answer){.count = parts->count,
                       .frequencies = parts->tallies,
                       .odds = parts->odds,
                       .sets = set_list_stream(host, parts->sets, parts->kept.at)};
    if (parts->task->question == QUESTION_SIZES)
        answer->sizes = polynomial_of_naturals(host, parts->tallies, parts->task->family->element_count + 1);
}
