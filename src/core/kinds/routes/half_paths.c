/*
 * Counts short paths by meeting in the middle. A path of more than h edges is a *front* of h edges to some
 * vertex, and a *back* from there, that share no other vertex. The pairs that are disjoint are counted by
 * inclusion and exclusion over the vertices in common, so a half of h edges costs 2^h at most, however many
 * paths it is in.
 */
#include <math.h>

#include "core/graph/direction.h"
#include "core/kinds/registry.h"
#include "core/kinds/routes/route.h"
#include "core/kinds/routes/tracer.h"
#include "core/methods/registry.h"

enum {
    SHORTEST = 3,
    LONGEST = 26,
    END = -1,
    FAR = 1000
};

/* What is left of its ascending vertices, up to END. */
typedef struct HalfPath {
    int rest, length;
} HalfPath;

/* A range of Meeting.halves. */
typedef struct Range {
    int first, end;
} Range;

/* The halves of each side, by Way, that have a certain vertex. */
typedef struct Sharing {
    int vertex;
    Range sides[2];
} Sharing;

typedef struct Meeting {
    Host *host;
    const Graph *graph;
    const char *fixings;
    /* By the Way from the middle: the terminal or -1, the distances to it, and the most edges. */
    int ends[2], *distances[2], longest[2];
    bool *is_blocked;
    int path[LONGEST];
    Ints vertices;
    VECTOR(HalfPath) halves;
    VECTOR(Sharing) sharings;
    int (*tallies)[2];         /* by vertex and Way; 0 between uses */
    Mask *holders;             /* by vertex; likewise */
    Amount pairs[LONGEST + 1]; /* by the length of the back */
} Meeting;

static int *distances_to(const Meeting *self, int end, Way way)
{
    int count = self->graph->vertex_count, *distances = ints_filled(self->host, count, end < 0 ? 0 : FAR);
    Ints queue = {0};

    if (end >= 0) {
        distances[end] = 0;
        PUSH(self->host, queue, end);
    }
    for (int next = 0; next < queue.count && distances[queue.at[next]] < LONGEST; next++) {
        for_each_hop (hop, self->graph, way == ALONG ? AGAINST : ALONG, queue.at[next]) {
            host_tick(self->host, 2);
            if (!self->fixings[hop.edge] && distances[hop.end] == FAR) {
                distances[hop.end] = distances[queue.at[next]] + 1;
                PUSH(self->host, queue, hop.end);
            }
        }
    }
    return distances;
}

static Meeting *meeting_new(Host *host, const Family *family)
{
    Span terminals = family->terms.at[0].terminals;
    Meeting *self = NEW(host, Meeting);

    *self = (Meeting){host, family->graph, family_fixings(host, family)};
    self->is_blocked = NEW_ZEROED(host, bool, family->graph->vertex_count);
    self->tallies = host_allocate_zeroed(host, (size_t)family->graph->vertex_count, sizeof *self->tallies);
    self->holders = NEW_ZEROED(host, Mask, family->graph->vertex_count);
    for (Way way = ALONG; way <= AGAINST; way++) {
        int number = way == ALONG;

        self->ends[way] = number < terminals.count ? terminals.at[number] : -1;
        self->distances[way] = distances_to(self, self->ends[way], way);
        self->longest[way] = (family->max_size + (way == AGAINST)) / 2;
        if (self->ends[way] >= 0)
            self->is_blocked[self->ends[way]] = true;
    }
    return self;
}

static void add_half(Meeting *self, int count, int length)
{
    PUSH(self->host, self->halves, (HalfPath){self->vertices.count, length});
    RESERVE(self->host, self->vertices, count + 1);

    int *sorted = self->vertices.at + self->vertices.count;

    for (int i = 0, place; i < count; sorted[place] = self->path[i++])
        for (place = i; place > 0 && sorted[place - 1] > self->path[i]; place--)
            sorted[place] = sorted[place - 1];
    sorted[count] = END;
    self->vertices.count += count + 1;
    host_tick(self->host, 3 * (int64_t)length);
}

/* A half leaves out the middle and the terminal. Recurses once for each edge. */
static void list_halves(Meeting *self, Way way, int vertex, int length)
{
    bool may_end = way == ALONG || length == self->longest[way];

    host_tick(self->host, 3 + hop_count(self->graph, way, vertex));
    for_each_hop (hop, self->graph, way, vertex) {
        if (self->fixings[hop.edge] || length + self->distances[way][hop.end] > self->longest[way])
            continue;
        if (may_end && hop.end == self->ends[way])
            add_half(self, length - 1, length);
        if (self->is_blocked[hop.end])
            continue;
        self->path[length - 1] = hop.end;
        if (may_end && self->ends[way] < 0)
            add_half(self, length, length);
        self->is_blocked[hop.end] = true;
        if (length < self->longest[way])
            list_halves(self, way, hop.end, length + 1);
        self->is_blocked[hop.end] = false;
    }
}

#define for_each_rest(each, self, half) \
    for (const int *(each) = (self)->vertices.at + (half).rest; *(each) != END; (each)++)

/* Pushes a Sharing for each vertex of a front, with its halves if a back has it too. */
static void find_sharings(Meeting *self, const Range sides[2])
{
    int first = self->sharings.count, end = self->halves.count;

    for (int i = sides[AGAINST].first; i < sides[AGAINST].end; i++, host_tick(self->host, 4))
        for_each_rest (at, self, self->halves.at[i])
            if (self->tallies[*at][AGAINST]++ == 0)
                PUSH(self->host, self->sharings, (Sharing){*at});
    for (int i = sides[ALONG].first; i < sides[ALONG].end && self->sharings.count > first;
         i++, host_tick(self->host, 4))
        for_each_rest (at, self, self->halves.at[i])
            self->tallies[*at][ALONG] += self->tallies[*at][AGAINST] > 0;
    /* A tally becomes the place for the next such half; or 0, which no later half has. */
    for (int i = first; i < self->sharings.count; i++) {
        int *tally = self->tallies[self->sharings.at[i].vertex];
        bool is_shared = tally[ALONG] > 0;

        for (Way way = ALONG; way <= AGAINST; way++) {
            self->sharings.at[i].sides[way] = (Range){end, end + is_shared * tally[way]};
            tally[way] = is_shared ? end : 0;
            end = self->sharings.at[i].sides[way].end;
        }
    }
    RESERVE(self->host, self->halves, end - self->halves.count);
    for (Way way = ALONG; way <= AGAINST && end > self->halves.count; way++)
        for (int i = sides[way].first; i < sides[way].end; i++, host_tick(self->host, 4))
            for_each_rest (at, self, self->halves.at[i])
                if (self->tallies[*at][way])
                    self->halves.at[self->tallies[*at][way]++] =
                        (HalfPath){(int)(at + 1 - self->vertices.at), self->halves.at[i].length};
    self->halves.count = end;
    for (int i = first; i < self->sharings.count; i++)
        self->tallies[self->sharings.at[i].vertex][ALONG] =
            self->tallies[self->sharings.at[i].vertex][AGAINST] = 0;
}

/* The vertices of the fewer halves get a bit for each of those. They are at most 64. */
static void try_each_pair(Meeting *self, const Range sides[2], int sign)
{
    Way few =
        sides[ALONG].end - sides[ALONG].first < sides[AGAINST].end - sides[AGAINST].first ? ALONG : AGAINST;
    const HalfPath *halves = self->halves.at + sides[few].first;
    int count = sides[few].end - sides[few].first;
    Mask of_length[LONGEST / 2 + 1] = {0}, lengths = 0;

    for (int i = 0; i < count; i++) {
        of_length[halves[i].length] |= bit_at(i);
        lengths |= bit_at(halves[i].length);
        for_each_rest (at, self, halves[i])
            self->holders[*at] |= bit_at(i);
    }
    for (int i = sides[!few].first; i < sides[!few].end && count > 0; i++, host_tick(self->host, 4)) {
        Mask met = 0;

        for_each_rest (at, self, self->halves.at[i])
            met |= self->holders[*at];
        if (few == AGAINST)
            self->pairs[self->halves.at[i].length] += (Amount)sign * (count - count_bits(met));
        for_each_bit (length, few == ALONG ? lengths : 0)
            self->pairs[length] += (Amount)sign * count_bits(of_length[length] & ~met);
    }
    for (int i = 0; i < count; i++)
        for_each_rest (at, self, halves[i])
            self->holders[*at] = 0;
    host_tick(self->host, 5 + 4 * count);
}

/* All pairs, less those whose least further vertex in common is each one in turn. */
static void count_disjoint(Meeting *self, Sharing all, int sign)
{
    int sharings = self->sharings.count, halves = self->halves.count;
    int64_t fronts = sign * (int64_t)(all.sides[AGAINST].end - all.sides[AGAINST].first),
            backs = all.sides[ALONG].end - all.sides[ALONG].first;

    if (MIN(fronts * sign, backs) <= 64) {
        try_each_pair(self, all.sides, sign);
        return;
    }
    for (int i = all.sides[ALONG].first; i < all.sides[ALONG].end; i++)
        self->pairs[self->halves.at[i].length] += fronts;
    find_sharings(self, all.sides);
    while (self->sharings.count > sharings)
        count_disjoint(self, POP(self->sharings), -sign);
    self->halves.count = halves;
    host_tick(self->host, 10);
}

static bool may_be_middle(const Meeting *self, int vertex)
{
    return !self->is_blocked[vertex] && self->distances[ALONG][vertex] <= self->longest[ALONG] &&
           self->distances[AGAINST][vertex] <= self->longest[AGAINST];
}

static void meet_at(Meeting *self, int vertex)
{
    Sharing all = {vertex};

    self->vertices.count = self->halves.count = 0;
    self->is_blocked[vertex] = true;
    for (Way way = ALONG; way <= AGAINST; way++) {
        all.sides[way].first = self->halves.count;
        list_halves(self, way, vertex, 1);
        all.sides[way].end = self->halves.count;
    }
    self->is_blocked[vertex] = false;
    /* The places of the halves are ints. */
    host_require_memory(self->host, self->vertices.count < INT32_MAX / LONGEST ? 0 : INFINITY);
    count_disjoint(self, all, 1);
}

static bool suits(const Task *task)
{
    const Family *family = task->family;

    return (task->traits.kind == &simple_path_kind || task->traits.kind == &directed_path_kind) &&
           family->max_size >= SHORTEST && family->max_size <= LONGEST &&
           !route_ends_at_start(family->terms.at[0].terminals);
}

/* By the walks that do not turn back at once, which are somewhat more. */
static double ticks_of_side(const Meeting *self, Way way)
{
    const Graph *graph = self->graph;
    int count = graph->vertex_count;
    double *walks = NEW_ARRAY(self->host, double, count), *longer = NEW_ARRAY(self->host, double, count),
           ticks = 0;

    for (int vertex = 0; vertex < count; vertex++)
        walks[vertex] = self->ends[way] < 0 || vertex == self->ends[way];
    for (int length = 1; length <= self->longest[way]; length++) {
        for (int vertex = 0; vertex < count; vertex++, host_tick(self->host, 10)) {
            longer[vertex] = 0;
            for_each_hop (hop, graph, way, vertex)
                longer[vertex] +=
                    walks[hop.end] *
                    (graph->is_directed || length == 1 ? 1 : 1 - 1.0 / graph_degree(graph, hop.end));
            if (may_be_middle(self, vertex))
                ticks += longer[vertex] * (20 + exp2(0.7 * length));
        }
        copy_bytes(walks, longer, (size_t)count * sizeof *walks);
    }
    return ticks;
}

static Estimate estimate(const Task *task, double rival)
{
    MemoryMark mark = host_mark(task->host);
    const Meeting *self = meeting_new(task->host, task->family);
    Estimate estimate = {.ticks = 30 * family_size(task->family) + ticks_of_side(self, ALONG) +
                                  ticks_of_side(self, AGAINST),
                         .hope = 0.05,
                         .cause = "the number of paths of half the length",
                         .advice = "Lower max_size."};

    (void)rival;
    host_release_since(task->host, mark);
    estimate.least = estimate.ticks / 100;
    return estimate;
}

static void run(const Task *task, Estimate *estimated, Answer *answer)
{
    Host *host = task->host;
    const Family *family = task->family;
    Meeting *self = meeting_new(host, family);
    Family *shorter = family_copy(host, family);
    Natural counts[LONGEST + 1] = {0};
    Polynomial sizes;

    (void)estimated;
    shorter->max_size = self->longest[AGAINST];
    if (!count_traced_routes(host, shorter, &sizes))
        host_abandon_attempt(host);
    for (int length = sizes.low; length <= sizes.high; length++)
        natural_copy(host, &counts[length], polynomial_coefficient(&sizes, length));
    host_begin(host, "joining half paths", family->graph->vertex_count);
    for (int vertex = 0; vertex < family->graph->vertex_count; host->steps_done = ++vertex)
        if (may_be_middle(self, vertex))
            meet_at(self, vertex);
    for (int length = MAX(family->min_size, shorter->max_size + 1); length <= family->max_size; length++)
        natural_add_wide(host, &counts[length],
                         (Wide)self->pairs[length - shorter->max_size] >> is_found_twice(family));
    answer_from_sizes(
        task, polynomial_of_naturals(host, counts, MIN(family->max_size, family->element_count) + 1), answer);
}

const Method half_paths_method = {
    .name = "half_paths",
    .title = "halves of paths that meet in the middle",
    .counts_by_size = true,
    .knows = HAS_EXCLUDED | HAS_SIZES,
    .suits = suits,
    .estimate = estimate,
    .run = run,
};
