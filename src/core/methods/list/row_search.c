/*
 * Lists rows by the search. Under a high min_size, tight bounds or rules that are not Horn, the members can
 * be isolated sets that it finds only after many dead ends. So there it gets a trial, and if that yields
 * little it asks a high price, which lets a method without dead ends go first.
 */
#include "core/methods/registry.h"

#include "core/row/measure.h"

#define TRIAL_TICKS 2e7
#define TICKS_PER_SET 500 /* a search that needs more is slower than reading a circuit */
#define PRICE_OF_DEAD_ENDS 6e8
#define PRICE_PER_ELEMENT 1e4 /* above what any linear method asks */

static bool may_have_dead_ends(const Task *task)
{
    const Family *family = task->family;

    for (int i = 0; i < family->terms.count; i++)
        if (family->terms.at[i].kind->closure == CLOSED_UNDER_NOTHING &&
            !(family->terms.count == 1 && family->terms.at[0].kind->has_no_dead_ends))
            return true;
    for (int i = 0; i < family->rules.all.count; i++, host_tick(task->host, 2))
        if (!rule_is_horn(&family->rules.all.at[i]) && !family_own_listing(family))
            return true;
    return (family->min_size > 2 || !has_only(task->traits, HAS_FIXED | HAS_RULES | HAS_SIZES)) &&
           !family_own_listing(family);
}

/* Ends once it has found enough sets for its budget, or all of them. */
static void try_search(void *argument)
{
    const Task *task = argument;
    MemoryMark mark = host_mark(task->host);
    RowStream *rows = family_rows(task->host, task->family, ROWS_SOON);
    double sets = 0;

    for (const Row *row; sets < TRIAL_TICKS / TICKS_PER_SET && (row = rows->next(rows));)
        sets += row_rough_count(task->host, row, 0, UNBOUNDED);
    host_release_since(task->host, mark);
}

static Estimate estimate(const Task *task, double rival)
{
    bool flows = !may_have_dead_ends(task) ||
                 host_attempt(task->host, TRIAL_TICKS, try_search, (void *)task) == OUTCOME_DONE;
    double price = MAX(PRICE_OF_DEAD_ENDS, PRICE_PER_ELEMENT * task->family->element_count);
    Estimate estimate = {.ticks = flows ? 0 : price, .perseveres = true, .advice = "Loosen the bounds."};

    (void)rival;
    /* It must not overtake another method just by finding its first row. */
    estimate.least = estimate.ticks;
    set_phrase(estimate.cause,
               flows ? "the number of rows" : "the members are rare, so the search meets many dead ends");
    return estimate;
}

typedef struct Peeked {
    RowStream stream;
    RowStream *rows;
    const Row *first;
    bool has_first;
} Peeked;

static const Row *next_row(RowStream *stream)
{
    Peeked *peeked = (Peeked *)stream;

    if (!peeked->has_first)
        return peeked->rows->next(peeked->rows);
    peeked->has_first = false;
    return peeked->first;
}

/* The first row is part of the run, so that another method can overtake a search that finds none. */
static void run(const Task *task, Estimate *estimated, Answer *answer)
{
    RowStream *rows = family_rows(task->host, task->family, task->effort);
    Peeked *peeked = NEW(task->host, Peeked);

    answer->rows = estimated->ticks > 0 ? &peeked->stream : rows;
    if (estimated->ticks > 0)
        *peeked = (Peeked){{next_row}, rows, rows->next(rows), true};
}

const Method row_search_method = {
    .name = "row_search",
    .title = "a search for wildcard rows",
    .questions = {&rows_question},
    .knows = ANY_CONDITION,
    .estimate = estimate,
    .run = run,
};
