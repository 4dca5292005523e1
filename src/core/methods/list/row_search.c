/*
 * Lists rows by backtracking (search/rows.h), with knowledge compilation as a fallback. Under a high
 * min_size, tight bounds or rules that are not Horn, the members can be isolated sets that the search finds
 * only after many dead ends, where a circuit has none.
 *
 * The search still goes first, since it may well give all the rows that are wanted. While it is slow, its
 * pauses try to build that circuit; the rest of the sets are then read off it, without those that were listed
 * already.
 */
#include "core/methods/registry.h"

#include "core/conditions/nested.h"
#include "core/plan/tuning.h"
#include "core/row/measure.h"

#define TRIAL_TICKS 2e7
#define TICKS_PER_SET 500      /* a search that needs more is slower than reading a circuit */
#define PRICE_OF_DEAD_ENDS 6e8 /* what a circuit may cost, once the search has proved slow */
#define MOST_REMEMBERED 2e6    /* elements, over all the sets that were listed */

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

typedef struct GuardedSearch {
    RowStream stream;
    Task task;
    RowStream *search, *fallback;
    const Row *row;
    bool is_watched;                     /* until it has proved quick, or has listed too much to remember */
    double spent, next_pause, tried_for; /* in ticks */
    double sets, elements;
    /* The rows so far. They are expanded into `listed_sets` only once there is a fallback. */
    CircuitDraft listed;
    int root;
    Interner listed_sets;
} GuardedSearch;

/* In bytes, as a key. The row is one set, in the one block of what is required. */
static size_t size_of_set(const Row *row)
{
    assert(row->blocks.count == 0 || (row->blocks.count == 1 && block_is_required(row->blocks.at)));
    return (size_t)row->elements.count * sizeof *row->elements.at;
}

static const Row *next_unlisted(GuardedSearch *self)
{
    const Row *row;

    while ((row = self->fallback->next(self->fallback)) && self->sets > 0 &&
           intern_find(&self->listed_sets, row->elements.at, size_of_set(row)) >= 0)
        ;
    return row;
}

static void remember_listed_sets(GuardedSearch *self)
{
    assert(self->is_watched); /* or some rows would be missing from `listed` */

    Host *host = self->task.host;
    RowStream *sets =
        rows_of_sets(host, rows_expand(host, circuit_rows(host, circuit_finish(&self->listed, self->root))));

    if (self->sets > 0)
        self->fallback = rows_of_sets(host, rows_expand(host, self->fallback));

    for (const Row *row; (row = sets->next(sets));)
        intern(host, &self->listed_sets, row->elements.at, size_of_set(row));
}

static void build_fallback(void *argument)
{
    GuardedSearch *self = argument;

    self->fallback = solve_part(&self->task, self->task).rows;
}

/*
 * Until the first row, a circuit gets about as much time as the search, so it cannot delay that row by much.
 */
static void try_fallback(void *argument)
{
    GuardedSearch *self = argument;
    bool is_slow = self->sets > 0 && self->spent >= TRIAL_TICKS;
    double price = MAX(2 * self->spent, is_slow ? PRICE_OF_DEAD_ENDS : 0);
    Estimate estimate = foresee_part(&self->task, self->task, price);
    double ticks = MAX(2 * self->spent, is_slow ? OVERDUE_FACTOR * estimate.ticks : 0);

    if (estimate.declines || estimate.ticks > price || ticks < 2 * self->tried_for)
        return;
    self->tried_for = host_attempt(self->task.host, ticks, build_fallback, self) == OUTCOME_OUT_OF_MEMORY
                          ? INFINITY
                          : ticks;
}

static double pause_search(void *argument)
{
    GuardedSearch *self = argument;
    Host *host = self->task.host;
    MemoryMark mark = host_mark(host);

    self->spent = self->next_pause;
    self->next_pause *= PAUSE_GROWTH;
    if (self->sets * TICKS_PER_SET < self->spent && isfinite(self->tried_for))
        host_attempt(host, MAX(4 * self->spent, 2 * OVERDUE_FACTOR * PRICE_OF_DEAD_ENDS * (self->sets > 0)),
                     try_fallback, self);
    if (self->fallback)
        return PAUSE_OVERTAKES;
    host_release_since(host, mark);
    return self->next_pause - self->spent;
}

static void search_on(void *argument)
{
    GuardedSearch *self = argument;

    if (!self->search)
        self->search = family_rows(self->task.host, self->task.family, self->task.effort);
    self->row = self->search->next(self->search);
}

static void note_row(GuardedSearch *self, const Row *row)
{
    double sets = row_rough_count(self->task.host, row, 0, UNBOUNDED);

    self->sets += sets;
    self->elements += sets * (row->elements.count + 1);
    self->is_watched = self->elements <= MOST_REMEMBERED &&
                       (self->sets * TICKS_PER_SET < TRIAL_TICKS || self->spent > TRIAL_TICKS);
    if (self->is_watched)
        circuit_add(&self->listed, &self->root, circuit_row(&self->listed, row), NODE_UNIT);
}

static const Row *next_row(RowStream *stream)
{
    GuardedSearch *self = (GuardedSearch *)stream;
    Host *host = self->task.host;

    if (self->fallback)
        return next_unlisted(self);
    if (!self->is_watched)
        return self->search->next(self->search);

    int64_t start = host_ticks(host);
    double before = self->spent;

    if (host_attempt_with_pauses(host, MAX(self->next_pause - before, 1), search_on, pause_search, self) ==
        OUTCOME_DONE) {
        self->spent = before + (double)(host_ticks(host) - start);
        if (self->row)
            note_row(self, self->row);
        return self->row;
    }
    /* Unless it was overtaken, the search has run out of memory. */
    if (!self->fallback && host_attempt(host, UNLIMITED_TICKS, build_fallback, self) != OUTCOME_DONE) {
        host_abandon_attempt(host);
        host_fail(host, FAIL_MEMORY_LIMIT, "Loosen the bounds, or raise wcenum.max_memory.",
                  "listing needs more than wcenum.max_memory (%zu kB)", host->memory_limit / 1024);
    }
    remember_listed_sets(self);
    return next_unlisted(self);
}

/* The task for the fallback is marked by its `own`, so that this method does not take it again. */
static bool suits(const Task *task)
{
    return !task->own;
}

static Estimate estimate(const Task *task, double rival)
{
    Estimate estimate = {.perseveres = true, .advice = "Loosen the bounds."};

    (void)rival;
    /* There each row is one set, and most branches are dead ends. */
    if (task->traits.conditions & HAS_NESTED)
        estimate = (Estimate){.ticks = INFINITY,
                              .least = PATIENCE_FOR_CIRCUITS,
                              .hope = 0.03,
                              .perseveres = true,
                              .advice = estimate.advice};
    set_phrase(estimate.cause, "the number of rows%s",
               may_have_dead_ends(task) ? ", and of the search's dead ends" : "");
    return estimate;
}

static void run(const Task *task, Estimate *estimated, Answer *answer)
{
    (void)estimated;
    if ((task->host->forced_method && task->depth == 0) || (task->traits.conditions & HAS_NESTED) ||
        !may_have_dead_ends(task)) {
        answer->rows = family_rows(task->host, task->family, task->effort);
        return;
    }

    GuardedSearch *self = NEW(task->host, GuardedSearch);

    *self = (GuardedSearch){{next_row},
                            *task,
                            .is_watched = true,
                            .next_pause = TRIAL_TICKS / PAUSE_GROWTH,
                            .listed = circuit_draft(task->host, task->family->element_count),
                            .root = NODE_EMPTY};
    self->task.own = self;
    RESERVE(task->host, self->listed.arcs, 1);
    answer->rows = &self->stream;
}

const Method row_search_method = {
    .name = "row_search",
    .title = "a search for wildcard rows",
    .questions = {&rows_question},
    .knows = ANY_CONDITION,
    .suits = suits,
    .estimate = estimate,
    .run = run,
};
