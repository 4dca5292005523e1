/*
 * Counts short paths and cycles breadth first, and merges the beginnings that have the same future: the same
 * tip, and the same *usable* vertices, which are those on some short enough way on to the goal. It is the
 * cached search of Kiesel and Hecher, on bitsets.
 *
 * Twins, which have the same neighbors, stand side by side. A route always takes the last that is left of
 * them, and counts once for each that it could have taken.
 */
#include "core/base/cpu.h"
#include "core/base/sort.h"
#include "core/graph/matrix.h"
#include "core/kinds/registry.h"
#include "core/kinds/routes/route.h"
#include "core/methods/registry.h"

enum {
    MOST_VERTICES = 2048,
    SHORT_SHARE = 3, /* a route is short if it can have less than one in this many of the vertices */
    MOST_WORDS = MOST_VERTICES / 64
};

/* A key is the usable vertices, and then the first twin of the tip. */
typedef struct Layer {
    Interner keys;
    VECTOR(AlignedWide) ways;
} Layer;

typedef struct Merger {
    Host *host;
    Matrix hops[2];              /* by Way */
    int *place;                  /* by vertex */
    Mask is_first[MOST_WORDS];   /* of its twins */
    Mask last_stops[MOST_WORDS]; /* where a route may end, or from where it gets to the goal */
    int closing;                 /* 1 with a goal, for the step there */
    int steps, most_steps;       /* of the present layer, and of all */
    Layer layer, next;
    Mask *near;          /* by distance: the usable vertices that are at most so far from a last stop */
    AlignedWide *counts; /* by length */
    bool has_overflowed;
} Merger;

static inline void add_ways(Merger *self, AlignedWide *sum, Wide ways, uint64_t choices)
{
    Wide product, total;

    self->has_overflowed |=
        __builtin_mul_overflow(ways, choices, &product) | __builtin_add_overflow(*sum, product, &total);
    *sum = total;
}

/* Sets `ends` to where the hops from some vertices lead. */
static inline void follow_hops(Merger *self, Way way, const Mask *from, Mask *restrict ends, int words)
{
    int work = 4;

    for (int word = 0; word < words; word++)
        ends[word] = 0;
    for (int word = 0; word < words; word++) {
        for_each_bit (place, from[word] & self->is_first[word]) {
            const Mask *row = self->hops[way].bits.at + (size_t)(64 * word + place) * (size_t)words;

            for (int i = 0; i < words; i++)
                ends[i] |= row[i];
            work++;
        }
    }
    host_tick(self->host, work * (words + 3) / 4);
}

/* Returns the distance past which `near` would grow no more. */
static inline int measure_near(Merger *self, const Mask *usable, int farthest, int words)
{
    Mask front[MOST_WORDS], ends[MOST_WORDS], any = 1, *near = self->near;
    int distance = 0;

    for (int word = 0; word < words; word++)
        front[word] = near[word] = usable[word] & self->last_stops[word];
    for (; distance < farthest && any && self->closing; distance++, near += words) {
        follow_hops(self, AGAINST, front, ends, words);
        any = 0;
        for (int word = 0; word < words; word++) {
            any |= front[word] = ends[word] & usable[word] & ~near[word];
            near[words + word] = near[word] | front[word];
        }
    }
    return distance;
}

/* Keeps of `usable` what is on a way from the tip to a last stop, of at most `left` steps. */
static inline bool keep_usable(Merger *self, int tip, Mask *usable, int left, int measured, int words)
{
    Mask unseen[MOST_WORDS], front[MOST_WORDS], ends[MOST_WORDS], any = 1;
    bool has_any = false;

    for (int word = 0; word < words; word++) {
        ends[word] = self->hops[ALONG].bits.at[tip * words + word];
        unseen[word] = usable[word];
        usable[word] = 0;
    }
    while (any && left-- > 0) {
        const Mask *near = self->near + (size_t)MIN(left, measured) * (size_t)words;

        any = 0;
        for (int word = 0; word < words; word++) {
            any |= front[word] = ends[word] & unseen[word] & near[word];
            usable[word] |= front[word];
            unseen[word] &= ~ends[word];
        }
        has_any |= any != 0;
        if (any && left > 0)
            follow_hops(self, ALONG, front, ends, words);
    }
    return has_any;
}

static inline int twins_left(const Merger *self, const Mask *usable, int first)
{
    int last = first + 1;

    while (last < self->hops[ALONG].count && bitset_has(usable, last) && !bitset_has(self->is_first, last))
        last++;
    return last - first;
}

static inline int last_stops_after(const Merger *self, int tip, const Mask *usable, int words)
{
    int count = 0;

    for (int word = 0; word < words; word++)
        count +=
            count_bits(self->hops[ALONG].bits.at[tip * words + word] & usable[word] & self->last_stops[word]);
    return count;
}

static void add_beginning(Merger *self, const Mask *key, Wide ways, int choices)
{
    int number =
        intern(self->host, &self->next.keys, key, (size_t)(self->hops[ALONG].words + 1) * sizeof(Mask));

    if (number == self->next.ways.count)
        PUSH(self->host, self->next.ways, 0);
    add_ways(self, &self->next.ways.at[number], ways, (uint64_t)choices);
}

/* A beginning counts the routes that have one more step. The last two steps need no beginnings. */
static inline void extend(Merger *self, const Mask *usable, Wide ways, int words)
{
    int tip = (int)usable[words], left = self->most_steps - self->steps - 1;
    int measured = left > 1 ? measure_near(self, usable, left, words) : 0;
    AlignedWide *counts = self->counts + self->steps + self->closing;
    Mask key[MOST_WORDS + 1];

    add_ways(self, &counts[1], ways, (uint64_t)last_stops_after(self, tip, usable, words));
    for (int word = 0; word < words && left > 0; word++) {
        Mask nexts = self->hops[ALONG].bits.at[tip * words + word] & usable[word] & self->is_first[word];

        for_each_bit (place, left > 1 ? nexts & self->near[measured * words + word] : nexts) {
            int next = 64 * word + place, choices = twins_left(self, usable, next);

            for (int i = 0; i < words; i++)
                key[i] = usable[i];
            key[words] = (Mask)next;
            bitset_remove(key, next + choices - 1);
            if (left == 1)
                add_ways(self, &counts[2], ways,
                         (uint64_t)choices * (uint64_t)last_stops_after(self, next, key, words));
            else if (keep_usable(self, next, key, left, measured, words))
                add_beginning(self, key, ways, choices);
            host_tick(self->host, 4 + words);
        }
    }
}

static void extend_layer(Merger *self)
{
    int words = self->hops[ALONG].words;

    for (int number = 0; number < self->layer.ways.count; number++, host_tick(self->host, 5)) {
        const Mask *usable = interned_key(&self->layer.keys, number);

        if (words == 1)
            extend(self, usable, self->layer.ways.at[number], 1);
        else if (words == 2)
            extend(self, usable, self->layer.ways.at[number], 2);
        else
            extend(self, usable, self->layer.ways.at[number], words);
    }
}

VECTOR_COPY(void, extend_layer, Merger *)

static void count_from_beginnings(Merger *self)
{
    for (self->steps = 0; self->next.ways.count > 0; self->host->steps_done = ++self->steps) {
        Layer spent = self->layer;

        self->layer = self->next;
        self->next = spent;
        self->next.ways.count = 0;
        intern_clear(&self->next.keys);
        if (self->steps < self->most_steps)
            FASTEST(self->host, extend_layer)(self);
        if (self->has_overflowed)
            host_abandon_attempt(self->host);
    }
}

/* False if two edges lead the same way. */
static bool fill_hops(Merger *self, const Graph *graph, const char *fixings)
{
    for (Way way = ALONG; way <= AGAINST; way++) {
        matrix_clear(self->host, &self->hops[way], graph->vertex_count, graph->vertex_count);
        for (int vertex = 0; vertex < graph->vertex_count; vertex++) {
            Mask *row = matrix_row(&self->hops[way], self->place[vertex]);

            for_each_hop (hop, graph, way, vertex) {
                if (!fixings[hop.edge] && bitset_has(row, self->place[hop.end]))
                    return false;
                row[self->place[hop.end] / 64] |= fixings[hop.edge] ? 0 : bit_at(self->place[hop.end]);
            }
            host_tick(self->host, 3 * (int64_t)hop_count(graph, way, vertex));
        }
    }
    return true;
}

/* A vertex has twins that are its neighbors, or twins that are not; never both. */
static void order_twins(Merger *self, const bool *is_terminal)
{
    int count = self->hops[ALONG].count, words = self->hops[ALONG].words,
        *leaders = ints_filled(self->host, 2 * (int64_t)count, -1);
    int64_t *keys = NEW_ARRAY(self->host, int64_t, count);
    int *order = ints_ascending(self->host, count);
    Interner known = {0};
    Mask rows[2 * MOST_WORDS];

    for (int vertex = 0; vertex < count; vertex++) {
        keys[vertex] = vertex;
        for (Way way = ALONG; way <= AGAINST; way++)
            copy_bytes(rows + (size_t)way * (size_t)words, matrix_row(&self->hops[way], vertex),
                       (size_t)words * sizeof(Mask));
        for (int is_closed = 0; is_closed <= 1 && !is_terminal[vertex]; is_closed++) {
            int *leader = &leaders[intern(self->host, &known, rows, 2 * (size_t)words * sizeof(Mask))];

            *leader = *leader < 0 ? vertex : *leader;
            keys[vertex] = MIN(keys[vertex], *leader);
            bitset_add(rows, vertex);
            bitset_add(rows + words, vertex);
        }
    }
    sort_by_key(self->host, order, count, keys);
    for (int place = 0; place < count; place++) {
        self->place[order[place]] = place;
        if (keys[order[place]] == order[place])
            bitset_add(self->is_first, place);
    }
}

/* From a start to a goal, which may be the same, or -1. Both leave `usable` for good. */
static void count_between(Merger *self, Mask *usable, int start, int goal)
{
    int words = self->hops[ALONG].words;

    bitset_remove(usable, start);
    if (goal >= 0) {
        bitset_remove(usable, goal);
        copy_bytes(self->last_stops, matrix_row(&self->hops[AGAINST], goal), (size_t)words * sizeof(Mask));
        self->counts[1] += bitset_has(self->last_stops, start);
    }
    usable[words] = (Mask)start;
    add_beginning(self, usable, 1, 1);
    count_from_beginnings(self);
}

static void count_from_all(Merger *self, Mask *usable)
{
    for_each_in_bitset (first, self->is_first, self->hops[ALONG].words) {
        int choices = twins_left(self, usable, first);

        usable[self->hops[ALONG].words] = (Mask)first;
        bitset_remove(usable, first + choices - 1);
        add_beginning(self, usable, 1, choices);
        bitset_add(usable, first + choices - 1);
    }
    count_from_beginnings(self);
}

static void count_routes(Merger *self, Span terminals, bool is_cycle)
{
    Mask usable[MOST_WORDS + 1];
    int start = terminals.count ? self->place[terminals.at[0]] : -1;

    bitset_fill(usable, self->hops[ALONG].count);
    bitset_fill(self->last_stops, self->hops[ALONG].count);
    if (start >= 0)
        count_between(self, usable, start,
                      is_cycle              ? start
                      : terminals.count > 1 ? self->place[terminals.at[1]]
                                            : -1);
    else if (!is_cycle)
        count_from_all(self, usable);
    for (int root = self->hops[ALONG].count - 1; root >= 0 && is_cycle && start < 0; root--)
        count_between(self, usable, root, root);
}

static void run(const Task *task, Estimate *estimated, Answer *answer)
{
    Host *host = task->host;
    const Family *family = task->family;
    const Term *term = &family->terms.at[0];
    int count = family->graph->vertex_count, longest = MIN(family->max_size, count);
    bool is_cycle = is_cycle_kind(term->kind), has_goal = is_cycle || term->terminals.count == 2;
    bool is_found_twice = !family->graph->is_directed && (is_cycle || term->terminals.count == 0);
    Merger *self = estimated->prepared;
    Merger own = {host,
                  {self->hops[ALONG], self->hops[AGAINST]},
                  self->place,
                  .closing = has_goal,
                  .most_steps = longest - has_goal,
                  .near = NEW_ARRAY(host, Mask, (longest + 2) * bitset_words(count)),
                  NEW_ZEROED(host, AlignedWide, longest + 3)};
    Natural *counts = NEW_ZEROED(host, Natural, longest + 1);

    memcpy(own.is_first, self->is_first, sizeof own.is_first);
    host_begin(host, "counting routes by their length", longest);
    count_routes(&own, term->terminals, is_cycle);
    /* There and back by one edge is no cycle. */
    for (int length = MAX(family->min_size, 1 + is_cycle + (is_cycle && is_found_twice)); length <= longest;
         length++)
        natural_add_wide(host, &counts[length], own.counts[length] >> is_found_twice);
    answer_from_sizes(task, polynomial_of_naturals(host, counts, longest + 1), answer);
}

static bool suits(const Task *task)
{
    const Term *term = task->family->terms.at;

    return is_route_kind(task->traits.kind) && task->family->graph->vertex_count <= MOST_VERTICES &&
           term->terminals.count <= 2 - is_cycle_kind(term->kind) && !route_ends_at_start(term->terminals);
}

static Estimate estimate(const Task *task, double rival)
{
    const Graph *graph = task->family->graph;
    const char *fixings = family_fixings(task->host, task->family);
    Merger *self = NEW(task->host, Merger);

    (void)rival;
    *self = (Merger){task->host, .place = ints_ascending(task->host, graph->vertex_count)};
    if (!fill_hops(self, graph, fixings))
        return DECLINED;
    order_twins(self, term_terminal_flags(task->host, task->family->terms.at));
    fill_hops(self, graph, fixings);
    /* The first twin stands for the last, whose neighbor it may be. */
    for (int place = 1; place < graph->vertex_count; place++)
        for (Way way = ALONG; way <= AGAINST && !bitset_has(self->is_first, place); way++)
            if (bitset_has(matrix_row(&self->hops[way], place - 1), place))
                bitset_add(matrix_row(&self->hops[way], place - 1), place - 1);

    bool has_twins =
        4 * bitset_count_common(self->is_first, self->is_first, MOST_WORDS) < 3 * graph->vertex_count;
    bool is_short = SHORT_SHARE * (int64_t)task->family->max_size < graph->vertex_count;

    return (Estimate){.ticks = INFINITY,
                      .is_promising = is_short && task->family->terms.at[0].terminals.count == 2,
                      .guess = has_twins ? 1e6 : 3e7,

                      .hope = is_short || has_twins ? 0.2 : 0.02,
                      .cause = "the number of ways in which a route can begin",
                      .advice = "Lower max_size.",
                      .is_last_resort = true,
                      .prepared = self};
}

const Method merged_search_method = {
    .name = "merged_search",
    .title = "a search by length, in which routes with the same future merge",
    .counts_by_size = true,
    .knows = HAS_EXCLUDED | HAS_SIZES,
    .suits = suits,
    .estimate = estimate,
    .run = run,
};
