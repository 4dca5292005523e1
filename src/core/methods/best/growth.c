/*
 * The maximum-weight connected subgraph problem under a small size or budget, by branch and bound over the
 * enumeration of ESU (Wernicke). A set grows from its most *valuable* vertex, by score for each unit of cost.
 * The bound is that of the fractional knapsack (Dantzig), over the vertices within reach of that root. Other
 * constraints do not prune: a set is tested against them only once it would beat the floor.
 */
#include "core/base/sort.h"
#include "core/methods/registry.h"
#include "core/questions/best.h"
#include "core/search/search.h"

enum {
    MOST_GROWN = 64, /* vertices of a typical set; it recurses once for each */
    DEEPEST = 2000,
    GREEDY_ROOTS = 300,
};

typedef struct Grower {
    Host *host;
    const Family *family;
    const Graph *graph;
    Incumbent *incumbent;
    const Score *scores;
    Search *judge;
    Budget budget; /* always with costs */
    int64_t *rank; /* by score for each unit of cost, the best first */
    bool *is_used; /* chosen, or left out for good */
    bool *is_seen;
    double *distance;
    bool has_equal_costs, is_greedy;
    Span valuable; /* what can add to a set from the present root, the most valuable first */
    Ints reach, chosen, waiting, swaps;
    Heap heap;
} Grower;

static bool suits(const Task *task)
{
    return task->family->elements == ELEMENTS_VERTICES && task->traits.has_one_graph &&
           (task->traits.demands & ASKS_CONNECTED) && !(task->traits.demands & ASKS_COMPLETE) &&
           (task->traits.conditions & (HAS_MAX_SIZE | HAS_SUMS));
}

/* How many vertices of average cost the budget allows. */
static double typical_size(Budget budget, int count)
{
    double total = 0;

    for (int vertex = 0; vertex < count; vertex++)
        total += budget.costs[vertex];
    return total > 0 ? budget.most * count / total : count;
}

/* The tighter of the size and the weight. */
static Budget choose_budget(Host *host, const Search *search)
{
    int count = search->family->element_count;
    double *ones = NEW_ARRAY(host, double, count);

    if (search->budget.costs && typical_size(search->budget, count) < search->family->max_size)
        return search->budget;
    for (int vertex = 0; vertex < count; vertex++)
        ones[vertex] = 1;
    return (Budget){ones, MIN(search->family->max_size, count)};
}

static Estimate estimate(const Task *task, double rival)
{
    MemoryMark mark = host_mark(task->host);
    double size = typical_size(choose_budget(task->host, search_new(task->host, task->family)),
                               task->family->element_count);

    (void)rival;
    host_release_since(task->host, mark);
    return size > MOST_GROWN ? DECLINED
                             : (Estimate){.ticks = INFINITY,
                                          .hope = size <= 0.5 * MOST_GROWN ? 1 : 0.1,
                                          .perseveres = true,
                                          .cause = "the number of connected sets that come near the best",
                                          .advice = ADVICE_ON_SIZE};
}

/*
 * Dijkstra's algorithm, for the vertices of positive score that the budget can reach from the root. They end
 * up in `reach`, the most valuable first.
 */
static void find_reach(Grower *self, int root)
{
    Ints *reach = &self->reach;
    int gaining = 0;

    reach->count = 0;
    self->distance[root] = self->budget.costs[root];
    for (heap_push(self->host, &self->heap, self->distance[root], root); self->heap.count;) {
        int vertex = heap_pop(&self->heap).item;

        PUSH(self->host, *reach, vertex);
        host_tick(self->host, 10 + graph_degree(self->graph, vertex));
        for_each_neighbor (next, self->graph, vertex) {
            if (!self->is_used[next] && self->distance[next] < 0 &&
                self->distance[vertex] + self->budget.costs[next] <= self->budget.most) {
                self->distance[next] = self->distance[vertex] + self->budget.costs[next];
                heap_push(self->host, &self->heap, self->distance[next], next);
            }
        }
    }
    for (int i = 0; i < reach->count; i++) {
        self->distance[reach->at[i]] = -1;
        if (self->scores[reach->at[i]] > 0)
            reach->at[gaining++] = reach->at[i];
    }
    reach->count = gaining;
    sort_by_key(self->host, reach->at, reach->count, self->rank);
}

/* The fractional knapsack bound: the most valuable vertices that fit, and a share of the next one. */
static Score most_to_gain(const Grower *self, double room)
{
    Score gain = 0;
    int i = 0;

    for (; i < self->valuable.count && room >= 0; i++) {
        int vertex = self->valuable.at[i];
        double cost = self->budget.costs[vertex];

        if (self->is_used[vertex])
            continue;
        gain += cost <= room ? self->scores[vertex]
                             : (Score)((double)self->scores[vertex] * room / cost * (1 + 1e-12));
        room -= cost;
    }
    host_tick(self->host, 5 + i);
    return gain + (gain >> 48);
}

static void judge_chosen(Grower *self)
{
    if (self->chosen.count >= self->family->min_size &&
        search_accepts_exactly(self->judge, span_of(&self->chosen)))
        incumbent_add(self->incumbent, span_of(&self->chosen));
}

/* Swaps the most valuable of the waiting vertices to `first`, and returns where it was. */
static int promote_best(Grower *self, int first)
{
    int *waiting = self->waiting.at, best = first, vertex = waiting[first];

    for (int i = first + 1; i < self->waiting.count; i++)
        best = self->rank[waiting[i]] < self->rank[waiting[best]] ? i : best;
    waiting[first] = waiting[best];
    waiting[best] = vertex;
    host_tick(self->host, 5 + (self->waiting.count - first) / 2);
    return best;
}

/*
 * Takes the vertex, and then each that waits from `first` on, after leaving out those before it. Returns
 * false if the bound rules the vertex out; under equal costs, it then rules out the less valuable ones too.
 */
static bool grow(Grower *self, int vertex, int first, Score score, double room)
{
    int waited = self->waiting.count, next = first, swaps = self->swaps.count;

    assert(self->is_used[vertex] && self->is_seen[vertex] && self->budget.costs[vertex] <= room);
    if (self->chosen.count == DEEPEST)
        host_abandon_attempt(self->host);
    PUSH(self->host, self->chosen, vertex);
    score += self->scores[vertex];
    room -= self->budget.costs[vertex];
    bool is_hopeful = score + most_to_gain(self, room) > self->incumbent->floor;

    if (score > self->incumbent->floor)
        judge_chosen(self);
    if (is_hopeful && self->chosen.count < self->family->max_size) {
        RESERVE(self->host, self->waiting, graph_degree(self->graph, vertex));
        for_each_neighbor (neighbor, self->graph, vertex) {
            self->waiting.at[self->waiting.count] = neighbor;
            self->waiting.count += !self->is_seen[neighbor];
            self->is_seen[neighbor] = true;
        }
        host_tick(self->host, graph_degree(self->graph, vertex));
        for (bool goes_on = true; goes_on && next < self->waiting.count; next++) {
            PUSH(self->host, self->swaps, promote_best(self, next));

            int taken = self->waiting.at[next];

            self->is_used[taken] = true;
            if (self->budget.costs[taken] <= room)
                goes_on =
                    (grow(self, taken, next + 1, score, room) || !self->has_equal_costs) && !self->is_greedy;
        }
    }
    for (; self->swaps.count > swaps; self->swaps.count--) {
        int taken = self->waiting.at[--next];

        self->is_used[taken] = false;
        self->waiting.at[next] = self->waiting.at[LAST(self->swaps)];
        self->waiting.at[LAST(self->swaps)] = taken;
    }
    assert(next == first);
    while (self->waiting.count > waited)
        self->is_seen[POP(self->waiting)] = false;
    self->chosen.count--;
    return is_hopeful;
}

static bool is_more_valuable(const void *growth, int a, int b)
{
    const Grower *self = growth;
    const double *costs = self->budget.costs;

    if (self->scores[a] <= 0 || self->scores[b] <= 0)
        return self->scores[a] > self->scores[b];
    return (long double)self->scores[a] * costs[b] > (long double)self->scores[b] * costs[a];
}

/*
 * `gaining` has the vertices of positive score, wherever they lie. Narrowing it to those within reach is
 * skipped while the last reach was a large share of it, as in a small-world graph.
 */
static void grow_from(Grower *self, int root, Span gaining)
{
    double room = self->budget.most - self->budget.costs[root];

    if (self->is_used[root])
        return;
    self->is_used[root] = self->is_seen[root] = true;
    self->valuable = gaining;
    if (room >= 0 && self->scores[root] + most_to_gain(self, room) > self->incumbent->floor) {
        if (!self->is_greedy && 4 * self->reach.count < gaining.count + 400) {
            find_reach(self, root);
            self->valuable = span_of(&self->reach);
        }
        self->reach.count -= self->valuable.at == gaining.at ? self->reach.count / 16 : 0;
        grow(self, root, 0, 0, self->budget.most);
    }
    self->is_used[root] = self->is_seen[root] = !self->is_greedy;
}

/* A greedy pass first, so that the floor is high before any root is searched in full. */
static void grow_from_all(Grower *self, const int *order)
{
    const Search *judge = self->judge;
    int count = self->family->element_count, gaining = 0;

    while (gaining < count && self->scores[order[gaining]] > 0)
        gaining++;
    if (judge->present_count) {
        grow_from(self, judge->present[0], (Span){order, gaining});
        return;
    }
    self->is_greedy = true;
    for (int i = 0; i < MIN(gaining, GREEDY_ROOTS); i++)
        grow_from(self, order[i], (Span){order, gaining});
    self->is_greedy = false;
    for (int i = 0; i < count && !incumbent_is_proven(self->incumbent); self->host->steps_done = ++i)
        grow_from(self, order[i], (Span){order + i, MAX(gaining - i, 0)});
}

static void run(const Task *task, Estimate *estimated, Answer *answer)
{
    Host *host = task->host;
    const Family *family = task->family;
    int count = family->element_count, *order = ints_ascending(host, count);
    Incumbent *incumbent = incumbent_of(task);
    Search *judge = search_new(host, family);
    Grower self = {host,
                   family,
                   family->graph,
                   incumbent,
                   incumbent->scores.at,
                   judge,
                   choose_budget(host, judge),
                   NEW_ARRAY(host, int64_t, count),
                   NEW_ARRAY(host, bool, count),
                   NEW_ARRAY(host, bool, count),
                   NEW_ARRAY(host, double, count)};

    (void)estimated;
    sort_by_test(host, order, count, is_more_valuable, &self);
    for (int i = 0; i < count; i++) {
        self.rank[order[i]] = i;
        self.is_used[i] = self.is_seen[i] = judge->is_empty || is_absent(judge, i);
        self.distance[i] = -1;
        self.has_equal_costs =
            i == 0 || (self.has_equal_costs && self.budget.costs[i] == self.budget.costs[0]);
    }
    host_begin(host, "growing the best sets", count);
    judge_chosen(&self);
    grow_from_all(&self, order);
    incumbent_limit(incumbent, incumbent->floor);
    answer_from_incumbent(task, incumbent, answer);
}

const Method growth_method = {
    .name = "growth",
    .title = "growing connected sets, with bounds",
    .questions = {&best_question},
    .knows = ANY_CONDITION,
    .suits = suits,
    .estimate = estimate,
    .run = run,
};
