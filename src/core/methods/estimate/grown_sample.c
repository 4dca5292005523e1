/*
 * Sequential Monte Carlo for small connected sets, in which only the start depends on the graph's size. A
 * weighted sample of the sets of one size grows into one of the next, along arcs that are drawn uniformly. A
 * new set's weight is divided by the number of ways in which it could have come about, which keeps the total
 * unbiased.
 */
#include "core/methods/registry.h"

#include "core/estimate/replicates.h"
#include "core/questions/estimate.h"
#include "core/search/search.h"

enum {
    LARGEST_SIZE = 64,
    WIDEST_SAMPLE = 1 << 16,
};

/* Sets of one size. Their weights are in units of `scale`. */
typedef struct Sample {
    int size, count;
    int *vertices;  /* `size` for each set */
    Mask *adjacent; /* for each of those vertices: its neighbors, by their places in the set */
    double *weights;
    Real scale;
} Sample;

typedef struct Growing {
    Host *host;
    const Graph *graph;
    Search *whole;
    Search *hereditary; /* of the kinds that are closed under subsets; NULL if there are none */
    bool takes_all;     /* each connected set of the right size is a member */
    bool is_rooted;     /* the first vertex of each set is one that every member has */
} Growing;

static bool is_connected_within(const Mask *adjacent, Mask places)
{
    Mask reached = places & -places;

    for (Mask waiting = reached; waiting;) {
        Mask found = adjacent[lowest_bit(waiting)] & places & ~reached;

        reached |= found;
        waiting = (waiting & (waiting - 1)) | found;
    }
    return reached == places;
}

/*
 * How many vertices could have been the last to come: those that are neither a cut vertex nor a fixed root.
 */
static int count_removable(const Growing *self, const Mask *adjacent, int size)
{
    int count = 0;

    for (int place = self->is_rooted; place < size; place++) {
        bool is_leaf = !has_several_bits(adjacent[place]);

        count += is_leaf || is_connected_within(adjacent, bits_through(size - 1) & ~bit_at(place));
        host_tick(self->host, is_leaf ? 1 : size);
    }
    return count;
}

static void add_grown(Growing *self, const Sample *from, int number, int vertex, Sample *to)
{
    int size = from->size, *vertices = to->vertices + (size_t)to->count * (size_t)to->size;
    Mask *adjacent = to->adjacent + (size_t)to->count * (size_t)to->size;

    host_tick(self->host, 20 + 8 * (int64_t)size);
    if (is_absent(self->whole, vertex))
        return;
    vertices[size] = vertex;
    adjacent[size] = 0;
    for (int place = 0; place < size; place++) {
        vertices[place] = from->vertices[(size_t)number * (size_t)size + (size_t)place];
        if (vertices[place] == vertex)
            return;

        Mask link = graph_find_edge(self->graph, vertex, vertices[place]) >= 0;

        adjacent[place] = from->adjacent[(size_t)number * (size_t)size + (size_t)place] | link << size;
        adjacent[size] |= link << place;
    }
    assert(adjacent[size] != 0); /* so the set is connected */
    if (!self->hereditary || search_accepts(self->hereditary, (Span){vertices, to->size}))
        to->weights[to->count++] =
            1.0 / count_bits(adjacent[size]) / count_removable(self, adjacent, to->size);
}

static Sample sample_new(Host *host, int size, int room)
{
    return (Sample){size,
                    0,
                    NEW_ARRAY(host, int, (size_t)size *(size_t)room),
                    NEW_ARRAY(host, Mask, (size_t)size * (size_t)room),
                    NEW_ARRAY(host, double, room),
                    REAL_ONE};
}

/*
 * Systematic resampling: the arcs of all the sets lie on a line, each as long as its set's weight, and are
 * hit at equal distances.
 */
static Sample grow(Growing *self, const Sample *from, Sieve *sieve)
{
    Sample to = sample_new(self->host, from->size + 1, sieve->width);
    int64_t places = (int64_t)from->count * from->size;
    double length = 0;

    for (int64_t i = 0; i < places; i++, host_tick(self->host, 2))
        length += from->weights[i / from->size] * graph_degree(self->graph, from->vertices[i]);

    double gap = length / sieve->width, ahead = gap * random_fraction(sieve->random);

    to.scale = real_times(from->scale, real_of_double(gap));
    for (int64_t i = 0; i < places && gap > 0; i++, host_tick(self->host, 2)) {
        Span around = graph_neighbors(self->graph, from->vertices[i]);
        int number = (int)(i / from->size);

        while (ahead < from->weights[number] * around.count && to.count < sieve->width) {
            add_grown(self, from, number, around.at[random_below(sieve->random, around.count)], &to);
            ahead += gap;
        }
        ahead -= from->weights[number] * around.count;
    }
    return to;
}

static Sample single_vertices(const Growing *self)
{
    Span roots = self->is_rooted ? (Span){self->whole->present, 1}
                                 : (Span){self->whole->order, self->whole->open_count};
    Sample sample = sample_new(self->host, 1, roots.count);

    for (; sample.count < roots.count; sample.count++, host_tick(self->host, 1)) {
        sample.vertices[sample.count] = roots.at[sample.count];
        sample.adjacent[sample.count] = 0;
        sample.weights[sample.count] = 1;
    }
    return sample;
}

static Real weigh_members(Growing *self, const Sample *sample)
{
    double total = 0;

    for (int i = 0; i < sample->count && sample->size >= self->whole->family->min_size;
         i++, host_tick(self->host, 1)) {
        Span set = {sample->vertices + (size_t)i * (size_t)sample->size, sample->size};

        total += self->takes_all || search_accepts_exactly(self->whole, set) ? sample->weights[i] : 0;
    }
    return real_times(sample->scale, real_of_double(total));
}

static Search *hereditary_search(Host *host, const Family *family)
{
    Family *wider = family_of_same_elements(host, family);

    for (int i = 0; i < family->terms.count; i++)
        if (family->terms.at[i].kind->closure == CLOSED_UNDER_SUBSETS)
            PUSH(host, wider->terms, family->terms.at[i]);
    return wider->terms.count ? search_new(host, wider) : NULL;
}

static Real count_by_growing(Host *host, void *problem, Sieve *sieve)
{
    const Task *task = problem;
    Search *whole = search_new(host, task->family);

    if (whole->is_empty)
        return (Real){0};

    Growing self = {host,
                    task->family->graph,
                    whole,
                    hereditary_search(host, task->family),
                    task->traits.demands == ASKS_CONNECTED &&
                        has_only(task->traits, HAS_SIZES | HAS_EXCLUDED),
                    whole->present_count > 0};
    Real total = real_of_double(search_accepts_exactly(whole, (Span){0}));
    Sample sample = single_vertices(&self);

    sieve->has_dropped = true;
    host_begin(host, "estimating by growth", 0);
    while (sample.size < task->family->max_size) {
        Sample smaller = sample;

        total = real_plus(total, weigh_members(&self, &smaller));
        sample = grow(&self, &smaller, sieve);
        host_release(host, smaller.vertices);
        host_release(host, smaller.adjacent);
        host_release(host, smaller.weights);
    }
    return real_plus(total, weigh_members(&self, &sample));
}

/* Cliques are too rare among the sets that would be grown. */
static bool suits(const Task *task)
{
    return task->family->elements == ELEMENTS_VERTICES && task->family->max_size <= LARGEST_SIZE &&
           task->family->max_size > 1 &&
           (task->traits.demands & (ASKS_CONNECTED | ASKS_COMPLETE)) == ASKS_CONNECTED;
}

static void run(const Task *task, Estimate *estimated, Answer *answer)
{
    Task own = *task;

    (void)estimated;
    (void)answer;
    replicate(task->host, (ThinnedCount){count_by_growing, &own, WIDEST_SAMPLE}, evidence_of(task));
}

const Method grown_sample_method = {
    .name = "grown_sample",
    .title = "a sample of connected sets that grows",
    .questions = {&estimate_question},
    .knows = ANY_CONDITION,
    .suits = suits,
    .estimate = cannot_tell,
    .run = run,
};
