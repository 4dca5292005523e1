/* Methods sum products of odds (odds.h), in floating point. */
#include "core/questions/probability.h"

#include "core/plan/asking.h"
#include "core/questions/odds.h"
#include "core/tables/table_problem.h"

double family_probability(Host *host, const Family *family, const double *chances)
{
    Odds odds = odds_of_chances(host, chances, family->element_count);
    Task task = {host, family_as_certain(host, family, &odds), &probability_question,
                 .odds = odds.by_element};

    return chance_as_double(host, real_times(odds.of_none, family_answer(task).odds));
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
    .lower = lower_odds,
    .make_example = example_of_odds,
};
