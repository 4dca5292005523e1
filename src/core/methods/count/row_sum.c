/*
 * Counting by enumeration: any question, as a sum over the disjoint wildcard rows of the search
 * (search/rows.h). The rows are taken a batch at a time, each batch as a circuit, so the memory does not grow
 * with their number. A question without sums gets one circuit of them all.
 */
#include "core/methods/registry.h"

#include "core/conditions/nested.h"
#include "core/methods/count/crew_count.h"
#include "core/methods/count/row_sum.h"
#include "core/row/measure.h"
#include "core/search/queries.h"

#define PROBING_TICKS 3e6
#define PROBING_SHARE 0.0033
#define TICKS_FACTOR_OF_PROBES 5 /* their mean is right, but most samples of them fall short of it */
#define TICKS_FACTOR_OF_CIRCUITS 4
/* Under bounds on parts nearly every probe ends early, and so misses the deep branches. */
#define TICKS_FACTOR_OF_PART_BOUNDS 10

enum {
    BATCH_ARCS = 20000
};

static Estimate estimate(const Task *task, double rival)
{
    Host *host = task->host;
    MemoryMark mark = host_mark(host);

    /* Random probes of a formula end at its first short model, and so see nothing of it. */
    if (task->traits.conditions & (HAS_GATES | HAS_NESTED))
        return (Estimate){.ticks = INFINITY,
                          .hope = 0.03,
                          .is_last_resort = true,
                          .cause = "the number of rows",
                          .advice = ADVICE_ON_SIZE};
    double probing = MIN(PROBING_TICKS, PROBING_SHARE * rival);
    const OwnListing *own = family_own_listing(task->family);
    double ticks = own ? 20 * own->ticks_to_count(host, task->family)
                       : search_estimate(search_new(host, task->family), probing);
    /*
     * A row stands for many states of the search, which the probes cannot see; and they can miss a dear
     * branch.
     */
    Estimate estimate = {.ticks = ticks * TICKS_FACTOR_OF_PROBES *
                                  (task->question == &count_question ? 1 : TICKS_FACTOR_OF_CIRCUITS),
                         .hope = 0.03};

    host_release_since(host, mark);
    estimate.is_hasty = !own && probing < PROBING_TICKS;
    estimate.least = estimate.ticks / 1e3;
    if (task->traits.conditions & HAS_PART_BOUNDS)
        estimate.ticks *= TICKS_FACTOR_OF_PART_BOUNDS;
    estimate.is_last_resort = !(task->traits.conditions & HAS_MAX_SIZE);
    estimate.advice = task->traits.conditions & HAS_MAX_SIZE ? ADVICE_ON_SIZE : ADVICE_ON_WIDTH;
    set_phrase(estimate.cause, "the search has some %.0e states", estimate.ticks / 100 + 1);
    return estimate;
}

static void count_rows(Host *host, RowStream *rows, Natural *count)
{
    Natural cardinality = {0};

    for (const Row *row; (row = rows->next(rows)); host->steps_done++) {
        row_cardinality(host, row, &cardinality);
        natural_add(host, count, limbs_of(&cardinality));
    }
}

static void add_batch(AnswerSum *sum, Circuit *circuit)
{
    Task task = answer_sum_next_task(sum);
    MemoryMark mark = host_mark(task.host);
    Answer summand = {0};

    answer_from_circuit(&task, circuit, &summand);
    answer_sum_add(sum, &summand);
    host_release_since(task.host, mark);
}

void answer_by_rows(const Task *task, RowStream *rows, Answer *answer)
{
    Host *host = task->host;
    /* What each batch costs besides its rows should be the lesser part. */
    double most_arcs =
        task->question->add ? BATCH_ARCS + 4.0 * task->family->element_count + task->wanted : INFINITY;
    AnswerSum sum = {0};

    if (task->question == &rows_question) {
        answer->rows = rows;
        return;
    }
    host_begin(host, "counting by rows", 0);
    if (task->question == &count_question) {
        count_rows(host, rows, &answer->count);
        return;
    }
    for (const Row *row = rows->next(rows);;) {
        CircuitDraft draft = circuit_draft(host, task->family->element_count);
        int root = NODE_EMPTY;

        for (; row && draft.arcs.count < most_arcs; row = rows->next(rows))
            circuit_add(&draft, &root, circuit_row(&draft, row), NODE_UNIT);

        Circuit *circuit = circuit_finish(&draft, root);

        if (!row && !sum.task) {
            answer_from_circuit(task, circuit, answer);
            return;
        }
        sum = sum.task ? sum : answer_sum_new(task);
        add_batch(&sum, circuit);
        circuit_release(host, circuit);
        if (!row)
            break;
    }
    *answer = answer_sum_finish(&sum);
}

static void run_alone(const Task *task, Estimate *estimated, Answer *answer)
{
    (void)estimated;
    answer_by_rows(task, family_rows(task->host, task->family, ROWS_SOON), answer);
}

static void run(const Task *task, Estimate *estimated, Answer *answer)
{
    run_with_any_crew(&row_sum_method, task, estimated, answer);
}

const Method row_sum_method = {
    .name = "row_sum",
    .title = "a sum over rows",
    .builds_circuit = true,
    .knows = ANY_CONDITION,
    .estimate = estimate,
    .run = run,
    .run_alone = run_alone,
};
