/*
 * Stratified estimation (estimate/cases.h) of a union. As in the method of Karp and Luby, a set counts for
 * the first operand that has it; but each of those cases is estimated as a family of its own.
 */
#include "core/methods/registry.h"

#include "core/conditions/unions.h"
#include "core/estimate/cases.h"
#include "core/questions/estimate.h"

typedef struct OperandCases {
    Cases cases;
    const Family *family;
    const Union *split;
} OperandCases;

/* The sets of an operand that are in none of the first `excluded`. */
static const Family *operand_without(Host *host, const OperandCases *self, int number, int excluded)
{
    Family *rest = family_without_union(host, self->family, self->split);

    if (excluded > 0)
        family_restrict(host, rest, PLACE_OF_UNIONS,
                        &(Union){true, {self->split->operands.at, excluded, excluded}});
    return family_intersect(host, rest, self->split->operands.at[number]);
}

static const Family *make_case(Host *host, const Cases *cases, int number)
{
    return operand_without(host, (const OperandCases *)cases, number, number);
}

static const Family *make_cover(Host *host, const Cases *cases, int number)
{
    return operand_without(host, (const OperandCases *)cases, number, 0);
}

static bool suits(const Task *task)
{
    return family_plain_union(task->family) != NULL;
}

static void run(const Task *task, Estimate *estimated, Answer *answer)
{
    const Union *split = family_plain_union(task->family);
    int count = split->operands.count;
    OperandCases self = {
        {count, ints_filled(task->host, count, task->family->element_count), make_case, make_cover},
        task->family,
        split};

    (void)estimated;
    (void)answer;
    add_up_cases(task->host, &self.cases, evidence_of(task));
}

const Method operand_cases_method = {
    .name = "operand_cases",
    .title = "an estimate for each operand",
    .questions = {&estimate_question},
    .knows = ANY_CONDITION,
    .suits = suits,
    .estimate = cannot_tell,
    .run = run,
};
