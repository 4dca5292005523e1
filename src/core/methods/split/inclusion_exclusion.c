/*
 * The inclusion-exclusion principle: counts of a union or a difference, from those of the intersections of
 * its operands, each of which goes back to the planner. It takes apart the last union only, and keeps the
 * positive and the negative terms in two sums, since counts have no sign.
 */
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
    Estimate estimate = foresee_part(task, task_about(task, intersection_of(task, !last->is_negated)), rival);

    estimate.ticks *= exp2(last->operands.count);
    estimate.hope = 0.3;
    return estimate;
}

static void run(const Task *task, Estimate *estimated, Answer *answer)
{
    const Union *last = &LAST(family_unions(task->family));
    AnswerSum added = answer_sum_new(task), taken = answer_sum_new(task);

    (void)estimated;
    for (Mask operands = !last->is_negated; operands < bit_at(last->operands.count); operands++) {
        MemoryMark mark = host_mark(task->host);
        Answer summand = solve_part(task, task_about(task, intersection_of(task, operands)));

        answer_sum_add(count_bits(operands) % 2 == last->is_negated ? &taken : &added, &summand);
        host_release_since(task->host, mark);
    }
    task->question->subtract(task, &added.total, &taken.total);
    *answer = answer_sum_finish(&added);
}

const Method inclusion_exclusion_method = {
    .name = "inclusion_exclusion",
    .title = "inclusion and exclusion",
    .subtracts = true,
    .knows = ANY_CONDITION,
    .suits = suits,
    .estimate = estimate,
    .run = run,
};
