/*
 * A member's chance is that of the empty set, times the odds p / (1 - p) of each of its elements. So the
 * methods sum products of odds, in which an absent element has no factor.
 */
#include "core/questions/probability.h"

#include <float.h>

#include "core/base/text.h"
#include "core/plan/asking.h"
#include "core/tables/table_problem.h"

static double chance_as_double(Host *host, Real chance)
{
    double rounded = real_to_double(chance);

    if (chance.high && rounded < DBL_MIN)
        host->methods->warn(
            host,
            text_printf(host, "the probability, about 2^%.0f, is too small for a float8, and %s",
                        real_log2(chance), rounded == 0 ? "is given as 0" : "has lost digits"),
            "If all elements have the same chance, its logarithm can be worked out from wc_count_by_size().");
    return MIN(rounded, 1);
}

/*
 * A sure element has no finite odds, and is fixed instead. So is an impossible one, which leaves less to do.
 */
double family_probability(Host *host, const Family *family, const double *chances)
{
    Family *fixed = family_copy(host, family);
    Real *odds = NEW_ARRAY(host, Real, family->element_count), of_none = REAL_ONE, against = REAL_ONE;
    Ints certain[2] = {{0}};

    for (int element = 0; element < family->element_count; element++, host_tick(host, 20)) {
        double chance = chances[element];
        bool is_new = element == 0 || chance != chances[element - 1];

        if (chance == 0 || chance == 1)
            PUSH(host, certain[chance == 1], element);
        if (is_new)
            against = chance == 1 ? REAL_ONE : real_complement(chance);
        odds[element] = is_new ? real_divided(real_of_double(chance), against) : odds[element - 1];
        of_none = real_times(of_none, against);
    }
    family_fix(host, fixed, span_of(&certain[true]), true);
    family_fix(host, fixed, span_of(&certain[false]), false);
    return chance_as_double(
        host,
        real_times(of_none, family_answer((Task){host, fixed, &probability_question, .odds = odds}).odds));
}

static void from_circuit(const Task *task, Circuit *circuit, Answer *answer)
{
    answer->odds = circuit_odds(task->host, circuit, task->odds);
}

static void from_tables(const Task *task, const TableProblem *tables, Answer *answer)
{
    answer->odds = tables_odds(task->host, tables, task->odds);
}

static bool needs_more_than_sizes(const Task *task)
{
    for (int element = 1; element < task->family->element_count; element++)
        if (!real_equals(task->odds[element], task->odds[0]))
            return true;
    return false;
}

/* Where all elements have the same odds, the sum is the generating polynomial at that value. */
static void from_sizes(const Task *task, Polynomial sizes, Answer *answer)
{
    Real power = REAL_ONE;

    assert(!needs_more_than_sizes(task));
    for (int size = 0; size <= sizes.high; size++, host_tick(task->host, 20)) {
        if (size >= sizes.low)
            answer->odds = real_plus(answer->odds,
                                     real_times(power, real_of_limbs(polynomial_coefficient(&sizes, size))));
        if (task->family->element_count > 0)
            power = real_times(power, task->odds[0]);
    }
}

static void start_sum(const Task *task, Answer *sum)
{
    (void)task;
    sum->odds = (Real){0};
}

static void add(const Task *task, Answer *sum, const Answer *summand)
{
    (void)task;
    sum->odds = real_plus(sum->odds, summand->odds);
}

static void start_product(const Task *task, Answer *product)
{
    (void)task;
    product->odds = REAL_ONE;
}

static void multiply(const Task *task, Answer *product, const Answer *factor)
{
    (void)task;
    product->odds = real_times(product->odds, factor->odds);
}

static void lower(Task *task, Substitution by)
{
    Real *odds = NEW_ARRAY(task->host, Real, by.image_count);

    for (int image = 0; image < by.image_count; image++)
        odds[image] = REAL_ONE;
    for (int i = 0; i < by.kept.count; i++, host_tick(task->host, 5))
        odds[by.image[by.kept.at[i]]] = real_times(odds[by.image[by.kept.at[i]]], task->odds[by.kept.at[i]]);
    task->odds = odds;
}

static const char *make_example(Task *task, int number)
{
    Real *odds = NEW_ARRAY(task->host, Real, task->family->element_count);

    for (int element = 0; element < task->family->element_count; element++)
        odds[element] = real_of_double(1 + element % 2);
    task->odds = odds;
    return number == 0 ? "varied chances" : NULL;
}

/* It has no `subtract`: a difference of rounded numbers would lose its digits. */
const Question probability_question = {
    .name = "probability",
    .from_circuit = from_circuit,
    .from_tables = from_tables,
    .from_sizes = from_sizes,
    .needs_more_than_sizes = needs_more_than_sizes,
    .start_sum = start_sum,
    .add = add,
    .start_product = start_product,
    .multiply = multiply,
    .can_substitute = can_always_substitute,
    .lower = lower,
    .make_example = make_example,
};
