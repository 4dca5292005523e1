/*
 * Counts add over disjoint families and multiply over independent ones. A count that may be too long for the
 * caller is first bounded from below, so that hopeless work on its digits is not done.
 */
#include "core/questions/count.h"

#include "core/plan/asking.h"
#include "core/search/lower_bound.h"
#include "core/tables/table_problem.h"

#define TICKS_UNTIL_SUSPICION 3e8
#define LINEAR_TICKS_PER_ELEMENT 2e3
#define ROUNDING_BITS 1e-3

Natural family_count(Host *host, const Family *family)
{
    return family_answer((Task){host, family, &count_question}).count;
}

typedef struct LongCount {
    Task task;
    Tally tally;
    double most_bits;
} LongCount;

static void count_exactly(void *argument)
{
    LongCount *self = argument;

    self->tally.count = family_answer(self->task).count;
}

/* Long numbers make an exact count quadratic, while one in floating point stays linear. */
static void count_in_floating_point(void *argument)
{
    LongCount *self = argument;
    const Family *family = self->task.family;
    Real *odds = NEW_ARRAY(self->task.host, Real, family->element_count);

    for (int element = 0; element < family->element_count; element++)
        odds[element] = REAL_ONE;

    Answer answer = solve_part(&self->task, (Task){.family = family, &probability_question, .odds = odds});

    self->tally.least_bits = MAX(self->tally.least_bits, real_log2(answer.odds) - ROUNDING_BITS);
}

/* The one pause of a slow exact count. It ends the count if that would have too many bits. */
static double look_at_length(void *argument)
{
    LongCount *self = argument;
    Host *host = self->task.host;
    MemoryMark mark = host_mark(host);

    host_attempt(host, LINEAR_TICKS_PER_ELEMENT * self->task.family->element_count, count_in_floating_point,
                 self);
    host_release_since(host, mark);
    return self->tally.least_bits >= self->most_bits ? PAUSE_GIVES_UP : UNLIMITED_TICKS;
}

Tally family_count_up_to(Host *host, const Family *family, double most_bits)
{
    LongCount self = {{host, family, &count_question}, {.least_bits = -INFINITY}, most_bits};

    if (family->element_count >= most_bits) {
        MemoryMark mark = host_mark(host);
        Monotone monotone = monotone_of(host, family);

        self.tally.least_bits = family_lower_bound(host, &monotone, most_bits);
        host_release_since(host, mark);
        if (self.tally.least_bits >= most_bits ||
            host_attempt_with_pauses(host, TICKS_UNTIL_SUSPICION, count_exactly, look_at_length, &self) !=
                OUTCOME_OUT_OF_MEMORY)
            return self.tally;
    }
    count_exactly(&self);
    return self.tally;
}

static void from_circuit(const Task *task, Circuit *circuit, Answer *answer)
{
    if (circuit->root != NODE_EMPTY)
        natural_copy(task->host, &answer->count,
                     node_count(circuit_count_nodes(task->host, circuit), circuit->root));
}

static void from_tables(const Task *task, const TableProblem *tables, Answer *answer)
{
    tables_count(task->host, tables, &answer->count);
}

static void from_sizes(const Task *task, Polynomial sizes, Answer *answer)
{
    for (int size = sizes.low; size <= sizes.high; size++, host_tick(task->host, 20))
        natural_add(task->host, &answer->count, polynomial_coefficient(&sizes, size));
}

static void start_sum(const Task *task, Answer *sum)
{
    RESERVE(task->host, sum->count, 1);
}

static void add(const Task *task, Answer *sum, const Answer *summand)
{
    natural_add(task->host, &sum->count, limbs_of(&summand->count));
}

static void subtract(const Task *task, Answer *sum, const Answer *smaller_sum)
{
    (void)task;
    natural_subtract(&sum->count, limbs_of(&smaller_sum->count));
}

static void start_product(const Task *task, Answer *product)
{
    natural_set(task->host, &product->count, 1);
}

static void multiply(const Task *task, Answer *product, const Answer *factor)
{
    natural_multiply(task->host, &product->count, limbs_of(&factor->count));
}

const Question count_question = {
    .name = "count",
    .way_out = "wc_estimate() gives a count with an interval in a time that you set",
    .from_circuit = from_circuit,
    .from_tables = from_tables,
    .from_sizes = from_sizes,
    .start_sum = start_sum,
    .add = add,
    .subtract = subtract,
    .start_product = start_product,
    .multiply = multiply,
    .can_substitute = can_always_substitute,
};
