#include "core/plan/method.h"

#include <stdarg.h>
#include <stdio.h>

const char ADVICE_ON_WIDTH[] =
    "Ask for small sets with max_size, or fix some elements with including or excluding.";
const char ADVICE_ON_FORMULAS[] = "Fix some elements with including or excluding.";
const char ADVICE_ON_SIZE[] = "Lower max_size, or name an element with including.";

const char ADVICE_ON_WEIGHTS[] =
    "If an approximate answer will do, round the weights and their bounds to a larger unit.";

void set_phrase(char phrase[PHRASE_SIZE], const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    (void)vsnprintf(phrase, PHRASE_SIZE, format, arguments);
    va_end(arguments);
}

Estimate cannot_tell(const Task *task, double rival)
{
    (void)task;
    (void)rival;
    return (Estimate){.ticks = INFINITY};
}

static unsigned conditions_known(const Method *method)
{
    unsigned known = method->knows;

    for (int place = 0; all_conditions[place]; place++) {
        const Condition *condition = all_conditions[place];

        if (((known & ANY_WITH_TRACKER) && (condition_is_linear(condition) || condition->new_tracker)) ||
            ((known & ANY_WITH_PENALTY) && (condition_is_linear(condition) || condition->add_penalties)))
            known |= HAS_CONDITION_AT(place) | HAS_FIXED | HAS_RULES | HAS_SIZES;
    }
    return known;
}

bool method_names_question(const Method *method, const Question *question)
{
    for (int i = 0; i < MOST_NAMED_QUESTIONS; i++)
        if (method->questions[i] == question)
            return true;
    return false;
}

bool method_may_answer(const Method *method, const Question *question)
{
    return method_names_question(method, question) ||
           (method->builds_circuit && question->from_circuit && !question->is_listing) ||
           (method->adds_circuits && question->from_circuit && question->add) ||
           (method->counts_by_size && question->from_sizes) || (method->subtracts && question->subtract);
}

bool method_takes(const Method *method, const Task *task)
{
    return method_may_answer(method, task->question) && has_only(task->traits, conditions_known(method)) &&
           (!method->counts_by_size || follows_from_sizes(task) ||
            method_names_question(method, task->question)) &&
           (!method->suits || method->suits(task));
}
