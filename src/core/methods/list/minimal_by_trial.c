/*
 * Minimal members by generate and test, for any family that is closed under supersets, but for its max_size
 * and its excluded elements. Only the least sets of each row can be minimal, and each of those is tried
 * without each of its elements.
 */
#include "core/methods/registry.h"

#include "core/conditions/registry.h"
#include "core/family/closure.h"
#include "core/search/search.h"

typedef struct Trials {
    Stream stream;
    RowStream least_rows, *rows;
    Stream *candidates;
    Search *judge;
    RowDraft draft;
    Row row;
    Ints others;
} Trials;

/* Its rows are few where the rules are long, as in hitting sets; the short rules of a kind make many. */
static Estimate estimate(const Task *task, double rival)
{
    (void)rival;
    if (obstacle_to_extremes(task->host, task->family, false))
        return DECLINED;
    return (Estimate){.ticks = INFINITY,
                      .hope = task->family->terms.count ? 0.5 : 1,
                      .perseveres = true,
                      .cause = "the number of minimal sets",
                      .advice = ADVICE_ON_SIZE};
}

/* The next row, with each block that has no guard held to the least of its quota. */
static const Row *next_least_row(RowStream *stream)
{
    Trials *self = (Trials *)((char *)stream - offsetof(Trials, least_rows));
    Host *host = self->judge->host;
    const Row *row = self->rows->next(self->rows);

    draft_undo(&self->draft, (DraftMark){0});
    for (int i = 0; row && i < row->blocks.count; i++) {
        RowBlock block = row->blocks.at[i];

        if (!block.guard)
            block.quota = quota_between(block.quota.least, block.quota.least);
        draft_add(host, &self->draft, block, block_elements(row, &row->blocks.at[i]));
    }
    draft_finish(host, &self->draft, &self->row);
    return row ? &self->row : NULL;
}

static bool is_minimal(Trials *self, const Ids *set)
{
    Host *host = self->judge->host;

    for (int left_out = 0; left_out < set->count; left_out++, host_tick(host, set->count)) {
        self->others.count = 0;
        for (int i = 0; i < set->count; i++)
            if (i != left_out)
                PUSH(host, self->others, (int)set->at[i]);
        /* What the judge starts with is in every member. */
        if (!is_present(self->judge, (int)set->at[left_out]) &&
            search_accepts(self->judge, span_of(&self->others)))
            return false;
    }
    return true;
}

static const Ids *next_set(Stream *stream)
{
    Trials *self = (Trials *)stream;
    const Ids *set;

    while ((set = self->candidates->next(self->candidates)) && !is_minimal(self, set))
        ;
    return set;
}

static void run(const Task *task, Estimate *estimated, Answer *answer)
{
    Host *host = task->host;
    Trials *self = NEW(host, Trials);

    (void)estimated;
    *answer = solve_part(
        task,
        (Task){.family = family_around_minimal(host, task->family), &rows_question, .effort = ROWS_SOON});
    *self = (Trials){{next_set}, {next_least_row}, answer->rows, .judge = search_new(host, task->family)};
    self->candidates = rows_expand(host, &self->least_rows);
    answer->sets = &self->stream;
}

const Method minimal_by_trial_method = {
    .name = "minimal_by_trial",
    .title = "a trial of the least sets of each row",
    .questions = {&minimal_question},
    /* With these two it may be quick for its first sets, and then far slower than a diagram. */
    .knows = ANY_CONDITION & ~(HAS_GATES | HAS_PROJECTION),
    .estimate = estimate,
    .run = run,
};
