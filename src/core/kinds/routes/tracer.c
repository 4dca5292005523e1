/*
 * Cycles are found from each vertex in turn, the hubs first, and a finished one is removed. The distances to
 * the goal come from a backward search to half the length, and farther while that is cheap. They ignore the
 * path so far, so a search that has long found nothing checks whether it is walled in, which keeps the delay
 * polynomial. A count does not take the last two steps, but keeps for each vertex the number of ways to do
 * so.
 *
 * An undirected cycle must come back by a later edge of its root than it left by, so it is found once.
 */
#include "core/kinds/routes/tracer.h"

#include "core/base/heap.h"
#include "core/base/marks.h"
#include "core/base/sort.h"
#include "core/conditions/registry.h"
#include "core/kinds/registry.h"
#include "core/kinds/routes/route.h"

#define FAR (INT64_C(1) << 61)

enum {
    BLOCKED = 1 << 30,
    CHEAP_SEARCH = 2000, /* in hops */
    PROBES_PER_ROOT = 16,
};

typedef struct Bundle {
    int end, size;
    int first_arc; /* in Tracer.arcs */
} Bundle;

/* The bundles from a vertex to the goal. */
typedef struct Closing {
    int first, end; /* among those against the arcs */
    int size;       /* of all */
} Closing;

typedef struct Stop {
    int vertex, next; /* the bundle before that is the one taken */
    int closed;       /* likewise, counting from the first of its Closing */
    int64_t spent;
    AlignedWide ways; /* to choose the arcs up to here */
} Stop;

typedef struct Tracer {
    RowStream stream;
    Host *host;
    int shortest, longest;
    bool is_cycle, is_directed;
    Sum budget;       /* it has no weights if there is none */
    int64_t *to_goal; /* by vertex, with a budget: the least cost, or FAR */
    Ints priced;
    Heap heap;
    int goal; /* -1 for a free end */
    int *first[2];
    VECTOR(Bundle) bundles[2]; /* by Way */
    Ids arcs;
    Span roots; /* those to come */
    /* By vertex: `longest` less its distance, or 0 beyond the horizon; BLOCKED less, on the path or once
     * removed. */
    int *closeness, horizon;
    Ints measured;
    Closing *closing; /* by vertex */
    VECTOR(Stop) path;
    int64_t hops, hops_at_root, patience, next_check;
    Marks is_seen;
    Ints queue;
    /* Only in a count. */
    uint64_t *two_steps; /* by vertex: the ways to the goal by one vertex that is not blocked */
    Natural *counts;
    bool has_overflowed;
    /* Only in a listing. */
    bool lists_twice;
    RowDraft draft;
    Row row;
} Tracer;

#define for_each_bundle(bundle, self, way, vertex)                                                \
    for (const Bundle *(bundle) = (self)->bundles[way].at + (self)->first[way][vertex],           \
                      *bundle##_end = (self)->bundles[way].at + (self)->first[way][(vertex) + 1]; \
         (bundle) < bundle##_end; (bundle)++)

static int bundle_count(const Tracer *self, Way way, int vertex)
{
    return self->first[way][vertex + 1] - self->first[way][vertex];
}

static inline int64_t cost_of(const Tracer *self, const Bundle *bundle)
{
    return self->budget.weights ? (int64_t)self->budget.weights[self->arcs.at[bundle->first_arc]] : 0;
}

/* Two parallel edges are a cycle, so there they must be told apart. */
static bool joins_last_bundle(const Tracer *self, Way way, Hop hop)
{
    const Bundle *last = &LAST(self->bundles[way]);

    return last->end == hop.end && (self->is_directed || !self->is_cycle) &&
           (!self->budget.weights || self->budget.weights[hop.edge] == cost_of(self, last));
}

/* A cycle stays within its strong component. */
static void make_bundles(Tracer *self, const Family *family, Way way, const char *fixings,
                         const int *component)
{
    const Graph *graph = family->graph;

    self->first[way] = NEW_ZEROED(self->host, int, graph->vertex_count + 1);
    RESERVE(self->host, self->bundles[way], graph->edge_count + 1);
    for (int vertex = 0; vertex < graph->vertex_count; vertex++) {
        for_each_hop (hop, graph, way, vertex) {
            if (fixings[hop.edge] || (component && component[hop.end] != component[vertex]))
                continue;
            if (self->bundles[way].count == self->first[way][vertex] || !joins_last_bundle(self, way, hop))
                PUSH(self->host, self->bundles[way], (Bundle){hop.end, 0, self->arcs.count});
            LAST(self->bundles[way]).size++;
            PUSH(self->host, self->arcs, hop.edge);
        }
        self->first[way][vertex + 1] = self->bundles[way].count;
        host_tick(self->host, 3 + 3 * (int64_t)hop_count(graph, way, vertex));
    }
}

/* Ties are scattered, so that a long ring is halved again and again. */
static Span hubs_first(const Tracer *self, int size)
{
    int *order = ints_ascending(self->host, size);
    int64_t *keys = NEW_ARRAY(self->host, int64_t, size);

    for (int vertex = 0; vertex < size; vertex++, host_tick(self->host, 3))
        keys[vertex] =
            (int64_t)(hash_word(1, (uint64_t)vertex) >> 44) -
            MIN((int64_t)bundle_count(self, ALONG, vertex) * bundle_count(self, AGAINST, vertex), INT32_MAX) *
                (1 << 20);
    sort_by_key(self->host, order, size, keys);
    host_release(self->host, keys);
    return (Span){order, size};
}

/* The last of its bounds on weight; without weights if it has none. */
static Sum budget_of(const Family *family)
{
    Sum sum = {0};

    for_each_restriction (each, family)
        if (each.condition == &sums_condition)
            each.condition->as_sum(family, each.own, &sum);
    return sum;
}

static Tracer *tracer_new(Host *host, const Family *family)
{
    Tracer *self = NEW(host, Tracer);
    Span terminals = family->terms.at[0].terminals;
    int size = family->graph->vertex_count;
    bool is_cycle = is_cycle_kind(family->terms.at[0].kind);
    const char *fixings = family_fixings(host, family);
    const int *component =
        is_cycle && family->graph->is_directed ? graph_strong_components(host, family->graph, NULL) : NULL;

    *self = (Tracer){.host = host,
                     MAX(family->min_size, 1),
                     MIN(family->max_size, size),
                     is_cycle,
                     family->graph->is_directed,
                     budget_of(family),
                     .goal = terminals.count == 2 ? terminals.at[1] : -1,
                     .closeness = NEW_ZEROED(host, int, size),
                     .closing = NEW_ZEROED(host, Closing, size),
                     .is_seen = marks_new(host, size)};
    for (Way way = ALONG; way <= AGAINST; way++)
        make_bundles(self, family, way, fixings, component);
    if (self->budget.weights) {
        self->budget.most = MIN(self->budget.most, FAR - 1);
        self->to_goal = NEW_ARRAY(host, int64_t, size);
        for (int vertex = 0; vertex < size; vertex++)
            self->to_goal[vertex] = is_cycle || self->goal >= 0 ? FAR : 0;
    }
    self->roots = terminals.count ? (Span){terminals.at, 1} : hubs_first(self, size);
    if (self->shortest > self->longest || route_ends_at_start(terminals))
        self->roots.count = 0;
    return self;
}

static void count_steps_by(Tracer *self, int vertex, int sign)
{
    int64_t ways = self->two_steps ? sign * (int64_t)self->closing[vertex].size : 0;

    if (ways == 0)
        return;
    for_each_bundle (bundle, self, AGAINST, vertex)
        self->two_steps[bundle->end] += (uint64_t)(ways * bundle->size);
    host_tick(self->host, bundle_count(self, AGAINST, vertex));
}

static void measure_distances(Tracer *self, int64_t budget)
{
    int64_t hops = 0;

    PUSH(self->host, self->measured, self->goal);
    self->horizon = 0;
    for (int next = 0; next < self->measured.count && self->horizon < self->longest - 1; self->horizon++) {
        if (2 * self->horizon >= self->longest && hops > budget)
            return;
        for (int end = self->measured.count; next < end; next++) {
            for_each_bundle (bundle, self, AGAINST, self->measured.at[next]) {
                if (self->closeness[bundle->end] == 0) {
                    self->closeness[bundle->end] = self->longest - self->horizon - 1;
                    PUSH(self->host, self->measured, bundle->end);
                }
            }
            hops += bundle_count(self, AGAINST, self->measured.at[next]);
            host_tick(self->host, 2 + bundle_count(self, AGAINST, self->measured.at[next]));
        }
    }
    self->horizon = self->longest;
}

/* Dijkstra's algorithm, as far as the budget goes. */
static void measure_costs(Tracer *self)
{
    while (self->priced.count)
        self->to_goal[POP(self->priced)] = FAR;
    for (heap_push(self->host, &self->heap, exact_key(self->to_goal[self->goal] = 0), self->goal);
         self->heap.count;) {
        HeapEntry next = heap_pop(&self->heap);

        if (next.key != exact_key(self->to_goal[next.item]))
            continue;
        PUSH(self->host, self->priced, next.item);
        for_each_bundle (bundle, self, AGAINST, next.item) {
            int64_t cost = self->to_goal[next.item] + cost_of(self, bundle);

            if (cost <= self->budget.most && cost < self->to_goal[bundle->end] &&
                self->closeness[bundle->end] >= 0)
                heap_push(self->host, &self->heap, exact_key(self->to_goal[bundle->end] = cost), bundle->end);
        }
        host_tick(self->host, 10 + 2 * (int64_t)bundle_count(self, AGAINST, next.item));
    }
}

/* It keeps the bundles from `first` on. */
static void set_closing(Tracer *self, int vertex, int first, int end)
{
    count_steps_by(self, vertex, -1);
    self->closing[vertex] = (Closing){first, end};
    for (int i = first; i < end; i++)
        self->closing[vertex].size += self->bundles[AGAINST].at[i].size;
    count_steps_by(self, vertex, 1);
}

static void aim_at_goal(Tracer *self)
{
    const Bundle *bundles = self->bundles[AGAINST].at;

    self->closeness[self->goal] = -BLOCKED;
    for (int first = self->first[AGAINST][self->goal], end = first,
             stop = self->first[AGAINST][self->goal + 1];
         first < stop; first = end) {
        while (end < stop && bundles[end].end == bundles[first].end)
            end++;
        if (self->closeness[bundles[first].end] >= 0)
            set_closing(self, bundles[first].end, first, end);
    }
    if (self->budget.weights)
        measure_costs(self);
    measure_distances(self,
                      CHEAP_SEARCH + (self->is_cycle ? (self->hops - self->hops_at_root) / 4 : INT32_MAX));
    self->hops_at_root = self->hops;
}

static void forget_goal(Tracer *self)
{
    for_each_bundle (bundle, self, AGAINST, self->goal)
        set_closing(self, bundle->end, 0, 0);
    for (; self->measured.count > 1; self->measured.count--)
        self->closeness[LAST(self->measured)] = 0;
    self->measured.count = 0;
}

/* The least closeness of a vertex that is `length` arcs along a route. */
static inline int least_closeness(const Tracer *self, int length)
{
    return self->goal < 0 ? (length > self->longest) : self->longest - length > self->horizon ? 0 : length;
}

static inline bool can_take(const Tracer *self, const Bundle *bundle, int least)
{
    return self->closeness[bundle->end] >= least &&
           (!self->to_goal ||
            LAST(self->path).spent + cost_of(self, bundle) + self->to_goal[bundle->end] <= self->budget.most);
}

static inline void push(Tracer *self, int vertex, int64_t spent, Wide ways)
{
    PUSH(self->host, self->path, (Stop){vertex, self->first[ALONG][vertex], 0, spent, ways});
    self->closeness[vertex] -= vertex == self->goal ? 0 : BLOCKED;
    count_steps_by(self, vertex, -1);
    self->hops += bundle_count(self, ALONG, vertex);
    host_tick(self->host, 5 + bundle_count(self, ALONG, vertex) / 2);
}

static inline void pop(Tracer *self)
{
    int vertex = POP(self->path).vertex;

    self->closeness[vertex] += vertex == self->goal ? 0 : BLOCKED;
    count_steps_by(self, vertex, 1);
    if (self->path.count == 0 && self->goal >= 0)
        forget_goal(self);
}

static void start_at_next_root(Tracer *self)
{
    int root = *self->roots.at++;

    self->roots.count--;
    if (self->is_cycle)
        self->goal = root;
    if (self->goal >= 0)
        aim_at_goal(self);
    push(self, root, 0, 1);
    self->next_check = self->hops + CHEAP_SEARCH + self->patience;
}

static bool can_reach_goal(Tracer *self)
{
    marks_clear(&self->is_seen);
    self->queue.count = 0;
    PUSH(self->host, self->queue, LAST(self->path).vertex);
    for (int next = 0, length = self->path.count; next < self->queue.count; length++) {
        for (int end = self->queue.count; next < end; next++) {
            int vertex = self->queue.at[next];

            if (next > 0 && self->closing[vertex].size)
                return true;
            for_each_bundle (bundle, self, ALONG, vertex)
                if (self->closeness[bundle->end] >= least_closeness(self, length) &&
                    mark_new(&self->is_seen, bundle->end))
                    PUSH(self->host, self->queue, bundle->end);
            self->patience += 4 * (int64_t)bundle_count(self, ALONG, vertex);
            host_tick(self->host, 3 + bundle_count(self, ALONG, vertex));
        }
    }
    return false;
}

static void leave_dead_ends(Tracer *self)
{
    do
        self->patience = 0;
    while (!can_reach_goal(self) && (pop(self), self->path.count > 0));
    self->next_check = self->hops + CHEAP_SEARCH + self->patience;
}

static Wide times(Tracer *self, Wide a, Wide b)
{
    Wide product;

    self->has_overflowed |= __builtin_mul_overflow(a, b, &product);
    return product;
}

static void tally(Tracer *self, int length, Wide last_steps)
{
    if (last_steps)
        natural_add_wide(self->host, &self->counts[length], times(self, LAST(self->path).ways, last_steps));
}

static void tally_last_steps(Tracer *self)
{
    Wide by_one = 0, by_two = 0;

    for_each_bundle (bundle, self, ALONG, LAST(self->path).vertex) {
        Wide size = self->closeness[bundle->end] < 0 ? 0 : (uint64_t)bundle->size;

        by_one += size * (uint64_t)self->closing[bundle->end].size;
        by_two += size * self->two_steps[bundle->end];
    }
    tally(self, self->longest - 1, by_one);
    tally(self, self->longest, by_two);
    if (by_one || by_two)
        self->next_check = self->hops + CHEAP_SEARCH + self->patience;
}

/* Goes one step further or back. */
static inline void step(Tracer *self)
{
    if (self->goal >= 0 && self->hops > self->next_check) {
        leave_dead_ends(self);
        return;
    }

    Stop *tip = &LAST(self->path);
    int least = self->path.count < self->longest + (self->goal < 0) ? least_closeness(self, self->path.count)
                                                                    : BLOCKED;

    if (self->two_steps && self->path.count == self->longest - 2) {
        tally_last_steps(self);
        least = BLOCKED;
    }
    for (int end = self->first[ALONG][tip->vertex + 1]; tip->next < end && least < BLOCKED;) {
        const Bundle *bundle = &self->bundles[ALONG].at[tip->next++];

        if (can_take(self, bundle, least)) {
            if (self->path.count == 1 && self->is_cycle && !self->is_directed)
                set_closing(self, bundle->end, tip->next, self->closing[bundle->end].end);
            push(self, bundle->end, tip->spent + cost_of(self, bundle),
                 bundle->size == 1 ? tip->ways : times(self, tip->ways, (Wide)bundle->size));
            return;
        }
    }
    pop(self);
}

static inline const Bundle *closing_bundle(const Tracer *self)
{
    return &self->bundles[AGAINST]
                .at[self->closing[LAST(self->path).vertex].first + LAST(self->path).closed - 1];
}

/* Goes on to the next way to end a route at the tip, if there is one. */
static inline bool end_here(Tracer *self)
{
    Stop *tip = &LAST(self->path);
    const Closing *closing = &self->closing[tip->vertex];

    while (tip->closed < (self->goal < 0 ? self->path.count > 1 : closing->end - closing->first)) {
        tip->closed++;

        int64_t cost = tip->spent + (self->goal < 0 ? 0 : cost_of(self, closing_bundle(self)));

        if (!self->budget.weights || (cost >= self->budget.least && cost <= self->budget.most))
            return true;
    }
    return false;
}

/* Returns the length of the next route, or 0 at the end. It may be too short. */
static inline int trace(Tracer *self)
{
    while (self->path.count == 0 || !end_here(self)) {
        if (self->path.count == 0 && self->roots.count == 0)
            return 0;
        if (self->path.count == 0)
            start_at_next_root(self);
        else
            step(self);
    }
    self->next_check = self->hops + CHEAP_SEARCH + self->patience;
    return self->path.count - (self->goal < 0);
}

bool count_traced_routes(Host *host, const Family *family, Polynomial *sizes)
{
    Tracer *self = tracer_new(host, family);

    self->counts = NEW_ZEROED(host, Natural, self->longest + 1);
    if ((self->is_cycle || self->goal >= 0) && !self->budget.weights && self->longest > 3)
        self->two_steps = NEW_ZEROED(host, uint64_t, family->graph->vertex_count);
    host_begin(host, "counting routes", 0);
    for (int length; !self->has_overflowed && (length = trace(self));)
        tally(self, length, self->goal < 0 ? 1 : (Wide)closing_bundle(self)->size);
    for (int length = 0; length < self->shortest && length <= self->longest; length++)
        self->counts[length].count = 0;
    /* Without a direction or an end, each path was found from both of its ends. */
    for (int length = 0; length <= self->longest && is_found_twice(family); length++)
        natural_divide_word(host, &self->counts[length], 2);
    *sizes = polynomial_of_naturals(host, self->counts, self->longest + 1);
    return !self->has_overflowed;
}

static const Row *next_row(RowStream *stream)
{
    Tracer *self = (Tracer *)stream;
    int length;

    while (
        (length = trace(self)) &&
        (length < self->shortest || (self->lists_twice && self->path.at[0].vertex > LAST(self->path).vertex)))
        ;
    draft_undo(&self->draft, (DraftMark){0});
    for (int i = 0; i < length; i++) {
        const Stop *stop = &self->path.at[i];
        const Bundle *bundle =
            i < self->path.count - 1 ? &self->bundles[ALONG].at[stop->next - 1] : closing_bundle(self);

        draft_add(self->host, &self->draft, (RowBlock){quota_between(1, 1), .size = bundle->size},
                  self->arcs.at + bundle->first_arc);
    }
    draft_finish(self->host, &self->draft, &self->row);
    return length ? &self->row : NULL;
}

static RowStream *rows(Host *host, const Family *family)
{
    Tracer *self = tracer_new(host, family);

    self->stream.next = next_row;
    self->lists_twice = is_found_twice(family);
    return &self->stream;
}

/* Knuth's estimate of the search below the root: one random descent. */
static double probe_below(Tracer *self, Random *random)
{
    double ticks = 0, nodes = 1;

    for (int choices = 1; choices > 0 && self->path.count <= self->longest && nodes < 1e30;) {
        const Bundle *chosen = NULL;
        int vertex = LAST(self->path).vertex;

        choices = 0;
        ticks += nodes * (8 + bundle_count(self, ALONG, vertex) / 2.0);
        for_each_bundle (bundle, self, ALONG, vertex)
            if (can_take(self, bundle, least_closeness(self, self->path.count)) &&
                random_below(random, ++choices) == 0)
                chosen = bundle;
        nodes *= choices;
        if (choices > 0)
            push(self, chosen->end, LAST(self->path).spent + cost_of(self, chosen), 1);
    }
    while (self->path.count > 1)
        pop(self);
    return ticks;
}

/* The roots that are probed lie ever farther apart, since the first cost the most. */
static double ticks_to_count(Host *host, const Family *family)
{
    MemoryMark mark = host_mark(host);
    Tracer *self = tracer_new(host, family);
    Random random = random_seeded(1);
    double ticks = 30 * family_size(family);

    for (int stride = 1; self->roots.count > 0; stride += 1 + stride / 2) {
        int share = MIN(stride, self->roots.count);

        start_at_next_root(self);
        ticks += 10.0 * share * (self->measured.count + 3 * self->priced.count);
        for (int i = 0; i < PROBES_PER_ROOT; i++)
            ticks += share * probe_below(self, &random) / PROBES_PER_ROOT;
        pop(self);
        for (; --share > 0; self->roots.count--)
            self->closeness[*self->roots.at++] = self->is_cycle ? -BLOCKED : 0;
    }
    host_release_since(host, mark);
    return ticks;
}

bool can_trace(const Family *family)
{
    Traits traits = family_traits(family);
    Sum budget = budget_of(family);
    Extent extent = sum_extent(&budget, budget.weights ? family->element_count : 0);
    int budgets = 0;

    for_each_restriction (each, family)
        budgets += each.condition == &sums_condition;
    return is_route_kind(traits.kind) && has_only(traits, HAS_EXCLUDED | HAS_SIZES | HAS_SUMS) &&
           family->terms.at[0].terminals.count <= 2 - is_cycle_kind(traits.kind) &&
           budgets == (budget.weights != NULL) && extent.lightest == 0 && extent.heaviest < FAR;
}

/* Without a direction or a bound, the search makes fewer rows, and meets no dead end. */
static bool suits(const Family *family)
{
    return can_trace(family) &&
           (family->graph->is_directed || budget_of(family).weights ||
            (family->max_size < family->element_count &&
             (is_cycle_kind(family->terms.at[0].kind) || family->terms.at[0].terminals.count == 2)));
}

const OwnListing traced_listing = {.suits = suits, .rows = rows, .ticks_to_count = ticks_to_count};
