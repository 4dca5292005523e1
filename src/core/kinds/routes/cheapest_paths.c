/*
 * The k cheapest paths between two terminals, where no cost is negative: Yen's algorithm with Lawler's
 * partition. The paths that are left fall into *branches*, each leaving a known path at one place. A branch
 * waits under a lower bound from the distances to the goal, and is searched only if it comes to the top; then
 * by A*, with the same distances as its guide.
 */
#include "core/methods/registry.h"

#include "core/base/marks.h"
#include "core/base/sort.h"
#include "core/kinds/registry.h"
#include "core/kinds/routes/route.h"
#include "core/questions/best.h"

#define TICKS_PER_ITEM 15
#define TICKS_PER_PATH 3000

typedef struct Detour {
    int parent; /* the branch whose path it leaves; -1 for all paths */
    int shared; /* the edges that it has in common with that */
    int path;   /* its cheapest one; -1 until it is searched */
} Detour;

typedef struct Ranker {
    Stream stream;
    Host *host;
    const Graph *graph;
    const double *weights;
    const char *fixings;
    int start, goal;
    double *to_goal, *cost; /* by vertex */
    int *came_by;
    Marks is_reached, is_closed, is_banned; /* the last by edge */
    Heap frontier, waiting;
    VECTOR(Detour) branches;
    SetList paths; /* their edges in order */
    Ints path;
    int last_given; /* a branch that is not yet split; or -1 */
    Ids found;
} Ranker;

static int other_end(const Ranker *self, int edge, int vertex)
{
    return self->graph->edges[edge].source + self->graph->edges[edge].target - vertex;
}

/* Dijkstra's algorithm against the arcs; or along them, guided to the goal. It passes no closed vertex. */
static void search_from(Ranker *self, int source, Way way, double *cost)
{
    marks_clear(&self->is_reached);
    cost[source] = 0;
    self->frontier.count = 0;
    heap_push(self->host, &self->frontier, 0, source);
    while (self->frontier.count && !(way == ALONG && is_marked(&self->is_closed, self->goal))) {
        int vertex = heap_pop(&self->frontier).item;

        if (!mark_new(&self->is_closed, vertex))
            continue;
        for_each_hop (hop, self->graph, way, vertex) {
            double total = cost[vertex] - self->weights[hop.edge],
                   guide = way == ALONG ? self->to_goal[hop.end] : 0;

            if (self->fixings[hop.edge] || is_marked(&self->is_banned, hop.edge) ||
                is_marked(&self->is_closed, hop.end) || isinf(guide) ||
                (!mark_new(&self->is_reached, hop.end) && total >= cost[hop.end]))
                continue;
            cost[hop.end] = total;
            self->came_by[hop.end] = hop.edge;
            heap_push(self->host, &self->frontier, total + guide, hop.end);
        }
        host_tick(self->host, 15 + 3 * (int64_t)hop_count(self->graph, way, vertex));
    }
}

/* A branch must not take the edge of its parent's path, nor of the ancestors that parted at the same place.
 */
static void ban_edges(Ranker *self, Detour branch)
{
    marks_clear(&self->is_banned);
    for (int shared = branch.shared; branch.parent >= 0 && branch.shared == shared;
         host_tick(self->host, 3)) {
        branch = self->branches.at[branch.parent];
        set_mark(&self->is_banned, set_list_at(&self->paths, branch.path).at[shared]);
    }
}

static void search_branch(Ranker *self, int number)
{
    Detour branch = self->branches.at[number];
    int spur = self->start;
    double cost = 0;

    marks_clear(&self->is_closed);
    for (self->path.count = 0; self->path.count < branch.shared; host_tick(self->host, 3)) {
        int edge = set_list_at(&self->paths, self->branches.at[branch.parent].path).at[self->path.count];

        PUSH(self->host, self->path, edge);
        set_mark(&self->is_closed, spur);
        spur = other_end(self, edge, spur);
        cost -= self->weights[edge];
    }
    ban_edges(self, branch);
    search_from(self, spur, ALONG, self->cost);
    if (!is_marked(&self->is_closed, self->goal))
        return;
    for (int vertex = self->goal; vertex != spur; vertex = other_end(self, self->came_by[vertex], vertex))
        PUSH(self->host, self->path, 0);
    for (int vertex = self->goal, place = self->path.count; vertex != spur;
         vertex = other_end(self, self->came_by[vertex], vertex))
        self->path.at[--place] = self->came_by[vertex];
    self->branches.at[number].path = self->paths.ends.count;
    set_list_add(self->host, &self->paths, span_of(&self->path));
    heap_push(self->host, &self->waiting, cost + self->cost[self->goal], number);
}

static void add_branch(Ranker *self, Detour branch, double bound)
{
    heap_push(self->host, &self->waiting, bound, self->branches.count);
    PUSH(self->host, self->branches, branch);
}

static void split_branch(Ranker *self, int number)
{
    Span path = set_list_at(&self->paths, self->branches.at[number].path);
    double cost = 0;

    marks_clear(&self->is_closed);
    for (int shared = 0, spur = self->start; shared < path.count;
         spur = other_end(self, path.at[shared++], spur)) {
        double least = INFINITY;

        set_mark(&self->is_closed, spur);
        for_each_hop (hop, self->graph, ALONG, spur)
            if (hop.edge != path.at[shared] && !self->fixings[hop.edge] &&
                !is_marked(&self->is_closed, hop.end))
                least = MIN(least, self->to_goal[hop.end] - self->weights[hop.edge]);
        if (shared >= self->branches.at[number].shared && isfinite(least))
            add_branch(self, (Detour){number, shared, -1}, cost + least);
        cost -= self->weights[path.at[shared]];
        host_tick(self->host, 5 + 2 * (int64_t)hop_count(self->graph, ALONG, spur));
    }
}

static const Ids *next_path(Stream *stream)
{
    Ranker *self = (Ranker *)stream;

    if (self->last_given >= 0)
        split_branch(self, self->last_given);
    for (self->last_given = -1; self->last_given < 0;) {
        if (self->waiting.count == 0)
            return NULL;

        int number = heap_pop(&self->waiting).item;

        if (self->branches.at[number].path < 0)
            search_branch(self, number);
        else
            self->last_given = number;
    }

    Span path = set_list_at(&self->paths, self->branches.at[self->last_given].path);

    self->found.count = 0;
    for (int i = 0; i < path.count; i++)
        PUSH(self->host, self->found, path.at[i]);
    sort_ids(self->host, self->found.at, self->found.count);
    return &self->found;
}

static bool suits(const Task *task)
{
    const Kind *kind = task->traits.kind;

    return is_route_kind(kind) && !is_cycle_kind(kind) && task->family->terms.at[0].terminals.count == 2 &&
           !route_ends_at_start(task->family->terms.at[0].terminals) && has_only_costs(task);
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
    Host *host = task->host;
    const Graph *graph = task->family->graph;
    const int *ends = task->family->terms.at[0].terminals.at;
    int size = graph->vertex_count;
    Ranker *self = NEW(host, Ranker);

    (void)estimated;
    *self = (Ranker){{next_path},
                     host,
                     graph,
                     task->weights,
                     family_fixings(host, task->family),
                     ends[0],
                     ends[1],
                     NEW_ARRAY(host, double, size),
                     NEW_ARRAY(host, double, size),
                     NEW_ARRAY(host, int, size),
                     marks_new(host, size),
                     marks_new(host, size),
                     marks_new(host, graph->edge_count),
                     .last_given = -1};
    for (int vertex = 0; vertex < size; vertex++)
        self->to_goal[vertex] = INFINITY;
    search_from(self, self->goal, AGAINST, self->to_goal);
    add_branch(self, (Detour){-1, 0, -1}, 0);
    answer->sets = &self->stream;
}

const Method cheapest_paths_method = {
    .name = "cheapest_paths",
    .title = "shortest paths, and the detours from them",
    .questions = {&best_question},
    .knows = HAS_EXCLUDED,
    .suits = suits,
    .estimate = estimate,
    .run = run,
};
