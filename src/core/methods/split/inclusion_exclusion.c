/* Counts of a union or a difference, from those of intersections, each of which gets its own method. */
#include "core/conditions/unions.h"
#include "core/methods/registry.h"

enum {
    MOST_OPERANDS = 8
};

static bool suits(const Task *task)
{
    return family_unions(task->family).count > 0 && family_operand_count(task->family) <= MOST_OPERANDS;
}

static Family *intersection_of(const Task *task, Mask operands)
{
    Family *family = family_without_union(task->host, task->family, &LAST(family_unions(task->family)));

    for_each_bit (number, operands)
        family = family_intersect(task->host, family, LAST(family_unions(task->family)).operands.at[number]);
    return family;
}

/* The intersection that asks the least is mostly the dearest. */
static Estimate estimate(const Task *task, double rival)
{
    const Union *last = &LAST(family_unions(task->family));
    Estimate estimate =
        task->foresee((Task){task->host, intersection_of(task, !last->is_negated), task->question}, rival);

    estimate.ticks *= exp2(last->operands.count);
    estimate.hope = 0.3;
    return estimate;
}

/* The count; or one for each size, or for each element. */
static int number_count(const Task *task)
{
    return task->question == QUESTION_COUNT
               ? 1
               : task->family->element_count + (task->question == QUESTION_SIZES);
}

static Limbs number_in(const Task *task, const Answer *answer, int place)
{
    if (task->question != QUESTION_SIZES)
        return limbs_of(task->question == QUESTION_COUNT ? &answer->count : &answer->frequencies[place]);
    return place < answer->sizes.low || place > answer->sizes.high
               ? (Limbs){0}
               : polynomial_coefficient(&answer->sizes, place);
}

static void run(const Task *task, Estimate *estimated, Answer *answer)
{
    Host *host = task->host;
    const Union *last = &LAST(family_unions(task->family));
    int count = number_count(task);
    Natural *added = NEW_ZEROED(host, Natural, 2 * (size_t)count), *taken = added + count;

    (void)estimated;
    for (int i = 0; i < 2 * count; i++, host_tick(host, 20))
        RESERVE(host, added[i], 1);
    for (Mask operands = !last->is_negated; operands < bit_at(last->operands.count); operands++) {
        MemoryMark mark = host_mark(host);
        Natural *sums = count_bits(operands) % 2 == last->is_negated ? taken : added;
        Answer part = {0};

        task->solve((Task){host, intersection_of(task, operands), task->question}, &part);
        for (int i = 0; i < count; i++)
            natural_add(host, &sums[i], number_in(task, &part, i));
        host_release_since(host, mark);
    }
    for (int i = 0; i < count; i++)
        natural_subtract(&added[i], limbs_of(&taken[i]));
    if (task->question == QUESTION_COUNT)
        answer->count = added[0];
    if (task->question == QUESTION_SIZES)
        answer->sizes = polynomial_of_naturals(host, added, count);
    answer->frequencies = added;
}

const Method inclusion_exclusion_method = {
    "inclusion_exclusion",
    "inclusion and exclusion",
    ANSWERS(COUNT) | ANSWERS(SIZES) | ANSWERS(FREQUENCIES),
    false,
    suits,
    estimate,
    run,
};
