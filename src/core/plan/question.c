#include "core/plan/question.h"

#include "core/base/sort.h"
#include "core/base/text.h"

static bool is_word(Host *host, const char *text, const char *word)
{
    Scanner scanner = {host, text, text};

    return word && scan_word(&scanner, word) && !scan_peek(&scanner);
}

const Question *question_named(Host *host, const char *name)
{
    Text hint = {.host = host};

    for (const Question *const *question = all_questions; *question; question++) {
        if (is_word(host, name, (*question)->name) || is_word(host, name, (*question)->alias))
            return *question;
        text_add(&hint, hint.bytes.count ? ", " : "The questions are ");
        text_add(&hint, (*question)->name);
    }
    text_add(&hint, ".");
    host_fail(host, FAIL_ARGUMENT, text_string(&hint), "unknown question \"%s\"", text_excerpt(host, name));
}

AnswerSum answer_sum_new(const Task *task)
{
    AnswerSum sum = {task, .seeds = random_seeded(task->seed)};
    Task first = answer_sum_next_task(&sum);

    task->question->start_sum(&first, &sum.total);
    return sum;
}

Task answer_sum_next_task(AnswerSum *sum)
{
    Task task = *sum->task;

    task.seed = random_word(&sum->seeds);
    task.is_summand = true;
    return task;
}

void answer_sum_add(AnswerSum *sum, const Answer *summand)
{
    sum->task->question->add(sum->task, &sum->total, summand);
}

Answer answer_sum_finish(AnswerSum *sum)
{
    if (sum->task->question->finish_sum)
        sum->task->question->finish_sum(sum->task, &sum->total);
    return sum->total;
}

Natural *naturals_for_sum(Host *host, int count)
{
    Natural *naturals = NEW_ZEROED(host, Natural, count);

    for (int i = 0; i < count; i++, host_tick(host, 20))
        RESERVE(host, naturals[i], 1);
    return naturals;
}

bool can_always_substitute(const Task *task, bool merges)
{
    (void)task, (void)merges;
    return true;
}

bool can_only_drop(const Task *task, bool merges)
{
    (void)task;
    return !merges;
}

typedef struct LiftedSets {
    Stream stream;
    Host *host;
    Stream *smaller;
    Groups by_image;
    Ids set;
} LiftedSets;

static const Ids *next_lifted(Stream *stream)
{
    LiftedSets *self = (LiftedSets *)stream;
    const Ids *images = self->smaller->next(self->smaller);

    self->set.count = 0;
    for (int i = 0; images && i < images->count; i++)
        for (int j = 0; j < group_size(&self->by_image, (int)images->at[i]); j++)
            PUSH(self->host, self->set, group_items(&self->by_image, (int)images->at[i])[j]);
    sort_ids(self->host, self->set.at, self->set.count);
    return images ? &self->set : NULL;
}

void lift_sets(const Task *task, Substitution by, Answer *answer)
{
    LiftedSets *self = NEW(task->host, LiftedSets);

    *self = (LiftedSets){{next_lifted}, task->host, answer->sets, substitution_groups(task->host, by)};
    RESERVE(task->host, self->set, 1);
    answer->sets = &self->stream;
}
