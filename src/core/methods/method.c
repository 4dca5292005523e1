#include "core/methods/method.h"

#include <stdarg.h>
#include <stdio.h>

const char ADVICE_ON_WIDTH[] =
    "Ask for small sets with max_size, or fix some elements with including or excluding.";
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

void answer_from_circuit(const Task *task, Circuit *circuit, Answer *answer)
{
    Host *host = task->host;

    switch (task->question) {
    case QUESTION_SIZES:
        answer->sizes = circuit_count_by_size(host, circuit);
        return;
    case QUESTION_BEST:
        answer->sets = circuit_best(host, circuit, task->weights);
        return;
    case QUESTION_PROBABILITY:
        answer->odds = circuit_odds(host, circuit, task->odds);
        return;
    case QUESTION_ROWS:
        answer->rows = circuit_rows(host, circuit);
        return;
    case QUESTION_CIRCUIT:
        answer->circuit = circuit;
        return;
    case QUESTION_SAMPLE:
        answer->sets = circuit_samples(host, circuit, task->seed, FULL_PRECISION);
        if (!task->counts_too)
            return;
        break;
    default:
        break;
    }

    const NodeCounts *counts = circuit_count_nodes(host, circuit);

    if (circuit->root != NODE_EMPTY)
        natural_copy(host, &answer->count, node_count(counts, circuit->root));
    if (task->question == QUESTION_FREQUENCIES)
        answer->frequencies = circuit_frequencies(host, circuit, counts);
}

void answer_within_bounds(const Task *task, Circuit *circuit, Answer *answer)
{
    Sums sums = family_sums_and_sizes(task->host, task->family);

    for (int i = 0; i < sums.count; i++)
        circuit = circuit_within(task->host, circuit, sums.at[i]);
    answer_from_circuit(task, circuit, answer);
}

/* Those are the sets of the greatest weight, if the included elements weigh 1 and the excluded ones -1. */
Circuit *circuit_as_fixed(const Task *task, Circuit *circuit)
{
    if (!(task->traits.conditions & HAS_FIXED))
        return circuit;

    const char *fixings = family_fixings(task->host, task->family);
    Amount *weights = NEW_ARRAY(task->host, Amount, circuit->element_count), included = 0;

    for (int element = 0; element < circuit->element_count; element++) {
        included += (fixings[element] & FIXED_PRESENT) != 0;
        weights[element] = fixings[element] & FIXED_ABSENT ? -1 : fixings[element] == FIXED_PRESENT;
    }
    return circuit_within(task->host, circuit, (Sum){weights, included, included});
}

bool follows_from_sizes(const Task *task)
{
    for (int element = 1; task->question == QUESTION_PROBABILITY && element < task->family->element_count;
         element++)
        if (!real_equals(task->odds[element], task->odds[0]))
            return false;
    return task->question == QUESTION_COUNT || task->question == QUESTION_SIZES ||
           task->question == QUESTION_PROBABILITY;
}

void answer_from_sizes(const Task *task, Polynomial sizes, Answer *answer)
{
    Real power = REAL_ONE;

    answer->sizes = sizes;
    for (int size = 0; size <= sizes.high; size++, host_tick(task->host, 20)) {
        Limbs count = size < sizes.low ? (Limbs){0} : polynomial_coefficient(&sizes, size);

        natural_add(task->host, &answer->count, count);
        answer->odds = real_plus(answer->odds, real_times(power, real_of_limbs(count)));
        if (task->question == QUESTION_PROBABILITY && task->family->element_count > 0)
            power = real_times(power, task->odds[0]);
    }
}

Circuit *circuit_of(const Task *task, const Family *family)
{
    Answer answer = {0};

    task->solve((Task){task->host, family, QUESTION_CIRCUIT}, &answer);
    return answer.circuit;
}

Natural count_of(const Task *task, const Family *family)
{
    Answer answer = {0};

    task->solve((Task){task->host, family, QUESTION_COUNT}, &answer);
    return answer.count;
}
