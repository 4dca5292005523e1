/*
 * Backtracking over an AND/OR graph. A *task* is a node that needs a son, and a *wheel* is the choice of that
 * son; the last wheel turns fastest. Running bounds on the size prune the sons that cannot fit.
 */
#include "core/search/odometer.h"

void odometer_reset(Odometer *odometer)
{
    odometer->names.count = odometer->tasks.count = odometer->wheels.count = 0;
    odometer->min_size = odometer->max_size = 0;
    odometer->sizes = quota_between(0, INT32_MAX);
    odometer->started = false;
}

void odometer_add(Odometer *odometer, int node, Span names)
{
    assert(!odometer->started && odometer->kernel->nodes.at[node].is_planned);

    Host *host = odometer->kernel->host;
    PendingPlan task = {node, odometer->tasks.count - 1, odometer->names.count};

    PUSH(host, odometer->tasks, task);
    APPEND(host, odometer->names, names.at, names.count);
    odometer->min_size += odometer->kernel->nodes.at[node].min_size;
    odometer->max_size += odometer->kernel->nodes.at[node].max_size;
}

static inline int name_all(int64_t *to, const int *names, Mask places)
{
    int count = 0;

    for_each_bit (place, places)
        to[count++] = names[place];
    return count;
}

static void add_son(Host *host, RowDraft *draft, const Son *son, const int *names)
{
    RESERVE(host, draft->required, MASK_ELEMENTS);
    RESERVE(host, draft->free, MASK_ELEMENTS);
    draft->required.count += name_all(draft->required.at + draft->required.count, names, son->present);
    draft->free.count += name_all(draft->free.at + draft->free.count, names, son->free);
    if (son->block.list) {
        int64_t elements[MASK_ELEMENTS];
        RowBlock block = {son->block.quota, son->block.guard,
                          son->block.guard ? names[son->block.guard_element] : 0, 0,
                          name_all(elements, names, son->block.list)};

        draft_add(host, draft, block, elements);
    }
}

static void add_wheel(Odometer *odometer, const RowDraft *draft, int task)
{
    const KernelNode *node = &odometer->kernel->nodes.at[odometer->tasks.at[task].node];

    PUSH(odometer->kernel->host, odometer->wheels,
         (Wheel){task, 0, odometer->tasks.count, draft_mark(draft), odometer->min_size - node->min_size,
                 odometer->max_size - node->max_size});
}

/* Puts a son's factors in front of the `next` tasks. Those with a choice go last, where they turn fastest. */
static int add_tasks(Odometer *odometer, const Son *son, int naming, int next)
{
    const Kernel *kernel = odometer->kernel;

    for (int with_choice = 1; with_choice >= 0; with_choice--) {
        for (int i = 0; i < son->factors.count; i++) {
            int node = kernel->factors.at[son->factors.first + i];

            if ((kernel->nodes.at[node].rows > 1) == with_choice) {
                PUSH(kernel->host, odometer->tasks, (PendingPlan){node, next, naming});
                next = odometer->tasks.count - 1;
            }
        }
    }
    return next;
}

bool odometer_next(Odometer *odometer, RowDraft *draft)
{
    const Kernel *kernel = odometer->kernel;

    if (!odometer->started) {
        odometer->started = true;
        if (odometer->tasks.count == 0)
            return true;
        add_wheel(odometer, draft, odometer->tasks.count - 1);
    }
    while (odometer->wheels.count) {
        Wheel *wheel = &LAST(odometer->wheels);
        PendingPlan task = odometer->tasks.at[wheel->task];
        Range sons = kernel->nodes.at[task.node].sons;

        if (wheel->son == sons.count) {
            odometer->wheels.count--;
            continue;
        }

        const Son *son = &kernel->sons.at[sons.first + wheel->son++];

        host_tick(kernel->host, 20);
        odometer->min_size = wheel->min_size + son->min_size;
        odometer->max_size = wheel->max_size + son->max_size;
        if (odometer->min_size > odometer->sizes.most || odometer->max_size < odometer->sizes.least)
            continue;
        draft_undo(draft, wheel->mark);
        add_son(kernel->host, draft, son, odometer->names.at + task.naming);
        odometer->tasks.count = wheel->task_count;

        int next = add_tasks(odometer, son, task.naming, task.next);

        /* A wheel at its last son is never turned again. */
        odometer->wheels.count -= wheel->son == sons.count;
        if (next < 0)
            return true;
        add_wheel(odometer, draft, next);
    }
    return false;
}
