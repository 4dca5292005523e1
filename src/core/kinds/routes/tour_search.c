/*
 * A nearest-neighbor tour, improved by iterated local search. The moves are 2-opt, which only an undirected
 * graph allows, and the 3-opt move that swaps two stretches without turning either. Both start at a vertex
 * whose edges have changed, and try only its nearest neighbors. A *kick* swaps two short stretches at random,
 * and is taken back unless the moves after it make up for that. A missing edge costs more than any tour.
 */
#include "core/kinds/routes/tour_search.h"

#include <math.h>

#include "core/base/random.h"

enum {
    NEAREST = 8,
    FEWEST_VERTICES = 8,
    MOST_IN_MATRIX = 1500,
    KICKS_PER_VERTEX = 2,
    LONGEST_KICK = 30
};

struct TourSearch {
    Host *host;
    const Graph *graph;
    const Score *scores;
    Edge closing;
    int count;
    double missing, *matrix; /* the second may be NULL */
    int (*nearest)[NEAREST]; /* up to a -1 */
    int *order, *place, *best, *spare;
    double length;
    Ints waiting, edges;
    bool *is_waiting;
    Random random;
};

/* Of the parallel ones the best, or -1. */
static int edge_from(const TourSearch *self, int tail, int head)
{
    Span edges = graph_edges_from(self->graph, tail, head);
    int best = -1;

    for (int i = 0; i < edges.count; i++)
        best = best < 0 || self->scores[edges.at[i]] > self->scores[best] ? edges.at[i] : best;
    return best;
}

static bool is_closing(const TourSearch *self, int tail, int head)
{
    return (tail == self->closing.source && head == self->closing.target) ||
           (!self->graph->is_directed && head == self->closing.source && tail == self->closing.target);
}

static double look_up_cost(const TourSearch *self, int tail, int head)
{
    int edge = edge_from(self, tail, head);

    return is_closing(self, tail, head) ? -self->missing
           : edge < 0                   ? self->missing
                                        : -(double)self->scores[edge];
}

static inline double cost(const TourSearch *self, int tail, int head)
{
    return self->matrix ? self->matrix[(size_t)tail * (size_t)self->count + (size_t)head]
                        : look_up_cost(self, tail, head);
}

static void find_nearest(TourSearch *self, int vertex)
{
    int *nearest = memset(self->nearest[vertex], -1, sizeof *self->nearest), before = -1;

    for_each_hop (hop, self->graph, ALONG, vertex) {
        for (int i = 0, next = hop.end; i < NEAREST && next >= 0 && hop.end != before; i++) {
            int held = nearest[i];

            if (held < 0 || cost(self, vertex, next) < cost(self, vertex, held)) {
                nearest[i] = next;
                next = held;
            }
        }
        before = hop.end;
        host_tick(self->host, NEAREST);
    }
}

TourSearch *tour_search_new(Host *host, const Graph *graph, Edge closing, const Score *scores)
{
    int count = graph->vertex_count;

    if (count < FEWEST_VERTICES)
        return NULL;

    TourSearch *self = NEW(host, TourSearch);
    double largest = 1;

    for (int edge = 0; edge < graph->edge_count; edge++)
        largest = MAX(largest, fabs((double)scores[edge]));
    *self = (TourSearch){host,
                         graph,
                         scores,
                         closing,
                         count,
                         2 * largest * count,
                         .nearest = host_allocate(host, (size_t)count, sizeof *self->nearest),
                         NEW_ARRAY(host, int, count),
                         NEW_ARRAY(host, int, count),
                         NEW_ARRAY(host, int, count),
                         NEW_ARRAY(host, int, count),
                         .is_waiting = NEW_ZEROED(host, bool, count),
                         random_seeded(1)};
    if (count <= MOST_IN_MATRIX) {
        self->matrix = NEW_ARRAY(host, double, (size_t)count *(size_t)count);
        for (int pair = 0; pair < count * count; pair++, host_tick(host, 8))
            self->matrix[pair] = look_up_cost(self, pair / count, pair % count);
    }
    for (int vertex = 0; vertex < count; vertex++)
        find_nearest(self, vertex);
    return self;
}

static inline int wrapped(const TourSearch *self, int place)
{
    return place >= self->count ? place - self->count : place < 0 ? place + self->count : place;
}

/* The vertex that is up to a whole turn further on, or back. */
static inline int beyond(const TourSearch *self, int vertex, int steps)
{
    return self->order[wrapped(self, self->place[vertex] + steps)];
}

static inline int steps_between(const TourSearch *self, int from, int to)
{
    return wrapped(self, self->place[to] - self->place[from]);
}

static void put(TourSearch *self, int place, int vertex)
{
    self->order[self->place[vertex] = wrapped(self, place)] = vertex;
}

static void wake(TourSearch *self, const int *vertices, int count)
{
    for (int i = 0; i < count; i++) {
        if (!self->is_waiting[vertices[i]])
            PUSH(self->host, self->waiting, vertices[i]);
        self->is_waiting[vertices[i]] = true;
    }
}

/* Or else turns the rest, which is the same tour. */
static void turn_stretch(TourSearch *self, int first, int last)
{
    int size = steps_between(self, first, last) + 1, start = self->place[first];

    if (2 * size > self->count) {
        start = wrapped(self, self->place[last] + 1);
        size = self->count - size;
    }
    for (int i = 0; 2 * i + 1 < size; i++) {
        int a = self->order[wrapped(self, start + i)], b = self->order[wrapped(self, start + size - 1 - i)];

        put(self, start + i, b);
        put(self, start + size - 1 - i, a);
    }
    host_tick(self->host, size);
}

/* The tour is cut after each of three vertices, which are in its order. Swaps the last two stretches. */
static void swap_stretches(TourSearch *self, int a, int b, int c)
{
    int ends[] = {a, b, c, beyond(self, a, 1), beyond(self, b, 1), beyond(self, c, 1)};
    int first = steps_between(self, a, b), both = steps_between(self, a, c);

    self->length += cost(self, a, ends[4]) + cost(self, c, ends[3]) + cost(self, b, ends[5]) -
                    cost(self, a, ends[3]) - cost(self, b, ends[4]) - cost(self, c, ends[5]);
    for (int i = 0; i < both; i++)
        self->spare[i] = beyond(self, a, 1 + (i + first) % both);
    for (int i = 0; i < both; i++)
        put(self, self->place[a] + 1 + i, self->spare[i]);
    wake(self, ends, 6);
    host_tick(self->host, 2 * (int64_t)both);
}

static bool try_two_opt(TourSearch *self, int a, int step)
{
    int b = beyond(self, a, step);

    for (int i = 0, c; i < NEAREST && (c = self->nearest[a][i]) >= 0 && cost(self, a, c) < cost(self, a, b);
         i++) {
        int d = beyond(self, c, step);
        double change = cost(self, a, c) + cost(self, b, d) - cost(self, a, b) - cost(self, c, d);

        host_tick(self->host, 4);
        if (change < -1e-13 * self->missing && d != a) {
            turn_stretch(self, step > 0 ? b : c, step > 0 ? c : b);
            self->length += change;
            wake(self, (int[]){a, b, c, d}, 4);
            return true;
        }
    }
    return false;
}

static bool try_swap(TourSearch *self, int a)
{
    int after_a = beyond(self, a, 1);

    for (int i = 0, after_b; i < NEAREST && (after_b = self->nearest[a][i]) >= 0; i++) {
        int b = beyond(self, after_b, -1);
        double gain = cost(self, a, after_a) - cost(self, a, after_b);

        if (gain <= 0)
            break;
        gain += cost(self, b, after_b);
        for (int j = 0, after_c;
             j < NEAREST && (after_c = self->nearest[b][j]) >= 0 && cost(self, b, after_c) < gain; j++) {
            int c = beyond(self, after_c, -1);

            host_tick(self->host, 5);
            if (steps_between(self, a, c) > steps_between(self, a, b) &&
                gain - cost(self, b, after_c) + cost(self, c, after_c) - cost(self, c, after_a) >
                    1e-13 * self->missing) {
                swap_stretches(self, a, b, c);
                return true;
            }
        }
    }
    return false;
}

static void descend(TourSearch *self)
{
    while (self->waiting.count) {
        int vertex = POP(self->waiting);

        self->is_waiting[vertex] = false;
        host_tick(self->host, 10);
        if (self->graph->is_directed || !(try_two_opt(self, vertex, 1) || try_two_opt(self, vertex, -1)))
            try_swap(self, vertex);
    }
}

static void start_greedily(TourSearch *self, const CutPool *pool)
{
    int vertex = self->closing.target >= 0 ? self->closing.target : random_below(&self->random, self->count);

    memset(self->place, -1, (size_t)self->count * sizeof(int));
    if (self->closing.source >= 0)
        put(self, self->count - 1, self->closing.source);
    for (int place = 0, unplaced = 0; place < self->count - (self->closing.source >= 0); place++) {
        double least = INFINITY;

        while (self->place[unplaced] >= 0)
            unplaced++;
        put(self, place, vertex < 0 ? unplaced : vertex);
        vertex = -1;
        for_each_hop (hop, self->graph, ALONG, self->order[place]) {
            double own = -(double)self->scores[hop.edge] -
                         (pool ? self->missing * share_of_element(pool, hop.edge) : 0);

            if (self->place[hop.end] < 0 && own < least) {
                least = own;
                vertex = hop.end;
            }
        }
        host_tick(self->host, 5 + hop_count(self->graph, ALONG, self->order[place]));
    }
    wake(self, self->order, self->count);
}

void tour_search_offer(TourSearch *self, Probe *probe, const CutPool *pool)
{
    int count = self->count, longest = MIN(LONGEST_KICK, (count - 1) / 2);

    start_greedily(self, pool);
    descend(self);
    for (int kick = 0; kick < KICKS_PER_VERTEX * count; kick++, host_tick(self->host, count / 2)) {
        int a = random_below(&self->random, count),
            b = beyond(self, a, 1 + random_below(&self->random, longest));

        self->length = 0;
        copy_bytes(self->best, self->order, (size_t)count * sizeof(int));
        swap_stretches(self, a, b, beyond(self, b, 1 + random_below(&self->random, longest)));
        descend(self);
        for (int place = 0; place < count && self->length > 0; place++)
            put(self, place, self->best[place]);
    }
    self->edges.count = 0;
    for (int vertex = 0; vertex < count; vertex++) {
        if (is_closing(self, vertex, beyond(self, vertex, 1)))
            continue;
        PUSH(self->host, self->edges, edge_from(self, vertex, beyond(self, vertex, 1)));
        if (LAST(self->edges) < 0)
            return;
    }
    probe->offer(probe, span_of(&self->edges));
}
