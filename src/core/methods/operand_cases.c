/* An estimate of a union: a case for the sets of each operand that are in none before it. */
#include "core/methods/method.h"

#include "core/estimate/cases.h"

typedef struct OperandCases {
    Cases cases;
    const Family *family;
    const Union *split;
} OperandCases;

static const Union *first_union(const Family *family)
{
    for (int i = 0; i < family->unions.count; i++)
        if (!family->unions.at[i].is_negated)
            return &family->unions.at[i];
    return NULL;
}

static const Family *make_case(Host *host, const Cases *cases, int number)
{
    const OperandCases *self = (const OperandCases *)cases;
    Family rest = *self->family;

    memset(&rest.unions, 0, sizeof rest.unions);
    for (int i = 0; i < self->family->unions.count; i++)
        if (&self->family->unions.at[i] != self->split)
            PUSH(host, rest.unions, self->family->unions.at[i]);
    if (number > 0)
        PUSH(host, rest.unions, (Union){true, {self->split->operands.at, number, number}});
    return family_intersect(host, &rest, self->split->operands.at[number]);
}

static bool suits(const Task *task)
{
    return first_union(task->family) != NULL;
}

static void run(const Task *task, Estimate *estimated, Answer *answer)
{
    const Union *split = first_union(task->family);
    int count = split->operands.count;
    OperandCases self = {
        {count, ints_filled(task->host, count, task->family->element_count), make_case}, task->family, split};

    (void)estimated;
    (void)answer;
    add_up_cases(task->host, &self.cases, task->evidence);
}

const Method operand_cases_method = {
    "operand_cases", "an estimate for each operand", ANSWERS(ESTIMATE), false, suits, cannot_tell, run,
};
