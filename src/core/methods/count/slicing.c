/*
 * Tables that do not fit in memory, one slice at a time (slices.h), which trades time for space. The cost
 * model cannot tell well enough what fits. So slices are tried depth first, and one that runs out of memory
 * is halved again, and shows what size the others may have.
 */
#include "core/methods/count/slices.h"
#include "core/methods/count/tables.h"
#include "core/methods/registry.h"

/* All the slices may cost this many times the whole, or next to nothing. */
#define MOST_OVERHEAD 100
#define NEGLIGIBLE_TICKS 1e7
#define USUAL_OVERHEAD 2
#define MOST_SLICES 1e5
#define MOST_TICKS 1e13
/* How the size that is thought to fit follows each failure, and each success. */
#define SHRINKING 0.7
#define STEEPEST_SHRINKING (1.0 / 32)
#define GROWING 1.05

/*
 * A slice that waits. `overhead` is by what factor all slices would cost more than the whole, if each were
 * cut as those on the way to this one.
 */
typedef struct Pending {
    Slice slice;
    double overhead;
} Pending;

typedef struct Slicing {
    const Task *task;
    AnswerSum sum;
    VECTOR(Pending) stack;
    double size_that_fits;
} Slicing;

static Estimate estimate(const Task *task, double rival)
{
    TableProblem *problem = table_problem_new(task->host, task->family);
    Estimate estimate = problem ? estimate_tables(task, problem, USUAL_OVERHEAD, rival) : DECLINED;
    double limit = (double)task->host->memory_limit;

    /*
     * Only a first estimate may decline for the cost: one that prepares a run anew has no time for a good
     * tree.
     */
    if (estimate.declines ||
        (rival > 0 && (estimate.bytes > MOST_SLICES * limit || estimate.ticks > MOST_TICKS)))
        return DECLINED;
    estimate.bytes = MIN(estimate.bytes, limit);
    estimate.least = INFINITY; /* a trial beside another method would lack the memory */
    estimate.perseveres = false;
    return estimate;
}

/*
 * What memory is in proportion to, in the model: all the work if a circuit is kept, or else the largest
 * table.
 */
static double size_of(const Task *task, double ticks, double most_states)
{
    return keeps_circuit(task) ? ticks : most_states;
}

/* The size of the tables as far as they got, which their progress tells. */
static double size_at_failure(const Task *task, const Decomposition *tree)
{
    const Host *host = task->host;
    int64_t last = host->steps_total == tree->vertex_count ? host->steps_done : tree->vertex_count;
    double ticks = 0, most_states = 0;

    for (int i = 0; i < tree->vertex_count && i <= last; i++) {
        ticks += tree->costs[tree->order[i]].ticks;
        most_states = MAX(most_states, tree->costs[tree->order[i]].states);
    }
    return size_of(task, ticks, most_states);
}

typedef struct Filling {
    Task task;
    TableProblem *problem;
    Answer answer;
} Filling;

static void fill_tables(void *argument)
{
    Filling *filling = argument;

    answer_by_tables(&filling->task, filling->problem, &filling->answer);
}

/* Adds the slice's answer to the others, and returns true, if it fits. */
static bool try_slice(Slicing *slicing, const Slice *slice)
{
    const Task *task = slicing->task;
    double size = size_of(task, slice->ticks, slice->most_states);

    if (size > slicing->size_that_fits)
        return false;

    MemoryMark mark = host_mark(task->host);
    Filling filling = {answer_sum_next_task(&slicing->sum), slice_tables(task->host, task->family, slice)};

    filling.task.family = slice_family(task->host, task->family, slice);

    bool fits = host_attempt(task->host, UNLIMITED_TICKS, fill_tables, &filling) == OUTCOME_DONE;

    if (fits) {
        answer_sum_add(&slicing->sum, &filling.answer);
        slicing->size_that_fits *= GROWING;
    } else {
        slicing->size_that_fits =
            MAX(SHRINKING * size_at_failure(task, filling.problem->tree), STEEPEST_SHRINKING * size);
    }
    host_release_since(task->host, mark);
    return fits;
}

/*
 * The dearer half comes first, so that a hopeless case shows early. Returns false if nothing is left to fix.
 */
static bool push_halves(Slicing *slicing, const Pending *pending)
{
    Slice halves[2];
    int count = slice_in_two(slicing->task->host, slicing->task->family, &pending->slice, halves);
    double ticks = 0;

    for (int i = 0; i < count; i++)
        ticks += halves[i].ticks;
    for (int i = count - 1; i >= 0; i--)
        PUSH(slicing->task->host, slicing->stack,
             (Pending){halves[i], pending->overhead * ticks / pending->slice.ticks});
    return count >= 0;
}

static void run(const Task *task, Estimate *estimated, Answer *answer)
{
    Host *host = task->host;
    int64_t start = host_ticks(host);
    Estimate whole = *estimated;
    const Decomposition *tree = settle_own_tree(task, &whole).tree;
    Slicing slicing = {task, answer_sum_new(task), .size_that_fits = INFINITY};
    Pending first = {slice_of_whole(host, task->family, tree), 1};

    memcpy(estimated->detail, whole.detail, sizeof whole.detail);
    /* The whole is for the plain tables to try. */
    if (!push_halves(&slicing, &first))
        PUSH(host, slicing.stack, first);
    while (slicing.stack.count > 0) {
        Pending next = POP(slicing.stack);
        double ticks = whole.ticks * next.overhead;

        /* The model can be far too low, and slices that get on are not to be given up for that. */
        estimated->ticks =
            MAX(whole.ticks * MAX(next.overhead, USUAL_OVERHEAD), (double)(host_ticks(host) - start));
        if (ticks > MOST_TICKS || ticks > MAX(MOST_OVERHEAD * whole.ticks, NEGLIGIBLE_TICKS) ||
            !(try_slice(&slicing, &next.slice) || push_halves(&slicing, &next)))
            host_abandon_attempt(host);
        slice_release(host, &next.slice);
    }
    *answer = answer_sum_finish(&slicing.sum);
}

const Method slicing_method = {
    .name = "slicing",
    .title = "tables over a tree decomposition, in slices that fit in memory",
    .adds_circuits = true,
    .knows = ANY_WITH_TRACKER,
    .estimate = estimate,
    .run = run,
    .saves_memory = true,
};
