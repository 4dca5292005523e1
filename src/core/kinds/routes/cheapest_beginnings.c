/*
 * The k cheapest paths with a free end, where no cost is negative: a best-first search. Every beginning of
 * such a path is one too, so nothing that it takes from the heap is in vain.
 */
#include "core/base/marks.h"
#include "core/base/sort.h"
#include "core/kinds/routes/tracer.h"
#include "core/methods/registry.h"
#include "core/questions/best.h"

#define TICKS_PER_ITEM 15
#define TICKS_PER_PATH 300

/* A path without its last edge is its `parent`; a start has none. */
typedef struct Beginning {
    int tip, edge, parent;
} Beginning;

typedef struct Grower {
    Stream stream;
    Host *host;
    const Family *family;
    const double *weights;
    const char *fixings;
    VECTOR(Beginning) beginnings;
    Heap waiting;
    Marks is_on_path;
    Ids found;
} Grower;

static void add_beginning(Grower *self, Beginning beginning, double cost)
{
    heap_push(self->host, &self->waiting, cost, self->beginnings.count);
    PUSH(self->host, self->beginnings, beginning);
}

/* Lists its edges, and queues the paths that have one more. Returns whether it is to be given. */
static bool extend(Grower *self, HeapEntry entry)
{
    Beginning own = self->beginnings.at[entry.item], step = own;

    marks_clear(&self->is_on_path);
    for (self->found.count = 0; step.parent >= 0; host_tick(self->host, 3)) {
        PUSH(self->host, self->found, step.edge);
        step = self->beginnings.at[step.parent];
        set_mark(&self->is_on_path, step.tip);
    }
    for_each_hop (hop, self->family->graph, ALONG, own.tip)
        if (!self->fixings[hop.edge] && !is_marked(&self->is_on_path, hop.end) &&
            self->found.count < self->family->max_size)
            add_beginning(self, (Beginning){hop.end, hop.edge, entry.item},
                          entry.key - self->weights[hop.edge]);
    return own.parent >= 0 && (step.tip < own.tip || !is_found_twice(self->family));
}

static const Ids *next_path(Stream *stream)
{
    Grower *self = (Grower *)stream;

    while (self->waiting.count) {
        if (extend(self, heap_pop(&self->waiting))) {
            sort_ids(self->host, self->found.at, self->found.count);
            return &self->found;
        }
    }
    return NULL;
}

static bool suits(const Task *task)
{
    return is_route_kind(task->traits.kind) && !is_cycle_kind(task->traits.kind) &&
           task->family->terms.at[0].terminals.count < 2 && has_only_costs(task);
}

static Estimate estimate(const Task *task, double rival)
{
    (void)rival;
    return (Estimate){.ticks =
                          TICKS_PER_ITEM * family_size(task->family) + (double)TICKS_PER_PATH * task->wanted,
                      .perseveres = true,
                      .cause = "the size of the graph, and the number of paths",
                      .advice = "Ask for fewer paths."};
}

static void run(const Task *task, Estimate *estimated, Answer *answer)
{
    const Family *family = task->family;
    Span terminals = family->terms.at[0].terminals;
    Grower *self = NEW(task->host, Grower);

    (void)estimated;
    *self = (Grower){{next_path},
                     task->host,
                     family,
                     task->weights,
                     family_fixings(task->host, family),
                     .is_on_path = marks_new(task->host, family->graph->vertex_count)};
    for (int vertex = 0; vertex < family->graph->vertex_count; vertex++)
        if (terminals.count == 0 || vertex == terminals.at[0])
            add_beginning(self, (Beginning){vertex, -1, -1}, 0);
    answer->sets = &self->stream;
}

const Method cheapest_beginnings_method = {
    .name = "cheapest_beginnings",
    .title = "a best-first search for paths with a free end",
    .questions = {&best_question},
    .knows = HAS_EXCLUDED | HAS_MAX_SIZE,
    .suits = suits,
    .estimate = estimate,
    .run = run,
};
