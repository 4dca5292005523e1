/*
 * The first phase of push-relabel (Goldberg and Tarjan), first in first out and with global relabeling. Gains
 * are excess and losses are deficits, so there is no source or sink. An implication has no limit on its flow.
 * In the end the heaviest closure is all that cannot reach a deficit.
 */
#include "core/optimize/min_cut.h"

#include "core/base/groups.h"

typedef struct Preflow {
    Host *host;
    const ClosureProblem *problem;
    Groups arcs;   /* by node: twice the number of an implication, plus 1 at its target */
    Score *excess; /* by node */
    Score *flow;   /* by implication */
    int *height, *cursor, *queue;
    int first_queued, queued;
} Preflow;

ClosureProblem closure_problem_new(Host *host, int node_count)
{
    return (ClosureProblem){node_count, NEW_ZEROED(host, Score, node_count),
                            NEW_ZEROED(host, char, node_count)};
}

static inline int far_end(const Preflow *self, int arc)
{
    Edge implication = self->problem->implications.at[arc / 2];

    return arc % 2 ? implication.source : implication.target;
}

static inline bool has_room(const Preflow *self, int arc)
{
    return arc % 2 == 0 || self->flow[arc / 2] > 0;
}

/* Spreads one fixing along the implications, or against them. False if it meets the other. */
static bool spread_fixing(Preflow *self, Fixing fixing)
{
    char *fixings = self->problem->fixings;
    int count = 0;

    for (int node = 0; node < self->problem->node_count; node++)
        if (fixings[node] & fixing)
            self->queue[count++] = node;
    for (int next = 0; next < count; next++) {
        int node = self->queue[next];

        if (fixings[node] == FIXED_BOTH_WAYS)
            return false;
        for (int i = 0; i < group_size(&self->arcs, node); i++, host_tick(self->host, 2)) {
            int arc = group_items(&self->arcs, node)[i], end = far_end(self, arc);

            if (arc % 2 == (fixing == FIXED_ABSENT) && !(fixings[end] & fixing)) {
                fixings[end] = (char)(fixings[end] | fixing);
                self->queue[count++] = end;
            }
        }
    }
    return true;
}

static void enqueue(Preflow *self, int node)
{
    self->queue[(self->first_queued + self->queued++) % self->problem->node_count] = node;
}

/* Heights become the distances to a deficit. The farthest excess is queued first, so that it gathers the
 * rest. */
static void relabel_all(Preflow *self)
{
    int size = self->problem->node_count, count = 0, *order = self->cursor;

    for (int node = 0; node < size; node++) {
        self->height[node] = self->excess[node] < 0 ? 0 : size;
        if (self->excess[node] < 0)
            order[count++] = node;
    }
    for (int next = 0; next < count; next++) {
        for (int i = 0; i < group_size(&self->arcs, order[next]); i++, host_tick(self->host, 2)) {
            int arc = group_items(&self->arcs, order[next])[i], end = far_end(self, arc);

            if (self->height[end] == size && !self->problem->fixings[end] && has_room(self, arc ^ 1)) {
                self->height[end] = self->height[order[next]] + 1;
                order[count++] = end;
            }
        }
    }
    for (self->queued = 0; count > 0; count--)
        if (self->excess[order[count - 1]] > 0)
            enqueue(self, order[count - 1]);
    memset(self->cursor, 0, (size_t)size * sizeof *self->cursor);
    host_tick(self->host, size);
}

/* Returns the number of arcs that it has scanned to relabel. */
static int64_t discharge(Preflow *self, int node)
{
    const int *arcs = group_items(&self->arcs, node);
    int degree = group_size(&self->arcs, node), size = self->problem->node_count;

    for (; self->cursor[node] < degree; self->cursor[node]++, host_tick(self->host, 2)) {
        int arc = arcs[self->cursor[node]], end = far_end(self, arc);

        if (self->height[end] >= self->height[node] || !has_room(self, arc))
            continue;

        Score amount = arc % 2 ? MIN(self->excess[node], self->flow[arc / 2]) : self->excess[node];

        self->flow[arc / 2] += arc % 2 ? -amount : amount;
        if (self->excess[end] <= 0 && self->excess[end] + amount > 0)
            enqueue(self, end);
        self->excess[end] += amount;
        if ((self->excess[node] -= amount) == 0)
            return 0;
    }
    self->height[node] = size;
    self->cursor[node] = 0;
    for (int i = 0; i < degree; i++)
        if (has_room(self, arcs[i]))
            self->height[node] = MIN(self->height[node], self->height[far_end(self, arcs[i])] + 1);
    if (self->height[node] < size)
        enqueue(self, node);
    host_tick(self->host, 2 * (int64_t)degree + 5);
    return degree + 5;
}

bool *heaviest_closure(Host *host, const ClosureProblem *problem)
{
    int size = problem->node_count, count = problem->implications.count;
    bool *is_held = NEW_ARRAY(host, bool, size);
    Preflow self = {host,
                    problem,
                    .excess = NEW_ARRAY(host, Score, size),
                    NEW_ZEROED(host, Score, count),
                    NEW_ARRAY(host, int, size),
                    NEW_ARRAY(host, int, size),
                    NEW_ARRAY(host, int, size)};

    groups_reset(host, &self.arcs, size);
    for (int i = 0; i < count; i++) {
        groups_add(host, &self.arcs, problem->implications.at[i].source, 2 * i);
        groups_add(host, &self.arcs, problem->implications.at[i].target, 2 * i + 1);
    }
    groups_seal(host, &self.arcs);
    if (!spread_fixing(&self, FIXED_PRESENT) || !spread_fixing(&self, FIXED_ABSENT))
        return NULL;
    for (int node = 0; node < size; node++)
        self.excess[node] = problem->fixings[node] ? 0 : problem->weights[node];
    for (relabel_all(&self); self.queued > 0; relabel_all(&self)) {
        for (int64_t work = 0; self.queued > 0 && work < size + count;) {
            int node = self.queue[self.first_queued];

            self.first_queued = (self.first_queued + 1) % size;
            self.queued--;
            work += discharge(&self, node);
        }
    }
    for (int node = 0; node < size; node++)
        is_held[node] =
            problem->fixings[node] ? problem->fixings[node] == FIXED_PRESENT : self.height[node] == size;
    return is_held;
}
