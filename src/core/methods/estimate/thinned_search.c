/*
 * Stochastic enumeration (Rubinstein), for any family: Knuth's estimate of a search tree, with a population
 * of *particles* in place of one path. The search goes breadth first, and the particles are thinned without
 * bias (base/sieve.h).
 *
 * Its levels are by the number of open elements, and not by depth. So a state that has given up many elements
 * at once, as the root of a large clique has, competes only with its like.
 */
#include "core/methods/registry.h"

#include "core/conditions/parts.h"
#include "core/conditions/sums.h"
#include "core/conditions/unions.h"
#include "core/estimate/fronts.h"
#include "core/estimate/replicates.h"
#include "core/questions/estimate.h"
#include "core/search/search.h"

enum {
    WIDEST_SIEVE = 1 << 15
};

/* A state of the search, which stands for `weight` of them. */
typedef struct Particle {
    Real weight;
    /* The open ones, then those made present since the start. NULL while the search is at this state. */
    int *elements;
    int present_count;
    int next; /* in the order: none before it is open */
} Particle;

typedef VECTOR(Particle) Particles;

typedef struct Problem {
    const Family *family;
    const int *order;
} Problem;

typedef struct Population {
    Host *host;
    Search *search;
    SearchMark start;
    const int *order;
    Sieve *sieve;
    Advice advice;
    Particles *by_open_count;
    bool is_resident; /* the search is at the state of the newest particle */
} Population;

/* A particle's state is copied out only when the search is about to leave it. */
static void save_resident(Population *self)
{
    const Search *search = self->search;

    if (!self->is_resident)
        return;

    Particle *particle = &LAST(self->by_open_count[search->open_count]);

    assert(!particle->elements);
    particle->elements = NEW_ARRAY(self->host, int, search->open_count + particle->present_count);
    copy_bytes(particle->elements, search->order, (size_t)search->open_count * sizeof(int));
    copy_bytes(particle->elements + search->open_count, search->present + self->start.present_count,
               (size_t)particle->present_count * sizeof(int));
    host_tick(self->host, 20 + (search->open_count + particle->present_count) / 8);
    self->is_resident = false;
}

static void restore(Population *self, const Particle *particle, int open_count)
{
    search_undo(self->search, self->start);
    for (int i = 0; i < particle->present_count; i++)
        search_decide(self->search, particle->elements[open_count + i], true);
    search_keep_only(self->search, (Span){particle->elements, open_count});
    assert(self->search->open_count == open_count);
    host_tick(self->host, 20 + 2 * (int64_t)particle->present_count);
    host_release(self->host, particle->elements);
}

/* Stratifies the next thinning by the particles' totals under the sum, or by their sizes if it is NULL. */
static void favor_rare_totals(Population *self, const Particles *particles, int open_count, const Sum *sum)
{
    for (int i = 0; i < particles->count; i++) {
        Span present = {particles->at[i].elements + open_count, particles->at[i].present_count};

        self->sieve->grains.at[i].trait = sum ? (double)sum_total(sum, present) : present.count;
        host_tick(self->host, 1 + (sum ? present.count / 2 : 0));
    }
    sieve_favor_rare(self->host, self->sieve);
}

static void thin(Population *self, int open_count)
{
    const Family *family = self->search->family;
    Particles *particles = &self->by_open_count[open_count];
    Sieve *sieve = self->sieve;
    int kept = 0;

    save_resident(self);
    for (int i = 0; i < particles->count; i++)
        sieve_add(self->host, sieve, particles->at[i].weight);
    if (family_has_size_bounds(family) || family_part_bounds(family).count || family_unions(family).count)
        favor_rare_totals(self, particles, open_count, NULL);
    for (int i = 0; i < family_sums(family).count; i++)
        favor_rare_totals(self, particles, open_count, &family_sums(family).at[i]);
    sieve_shake(self->host, sieve);
    for (int i = 0; i < particles->count; i++) {
        particles->at[i].weight = sieve->grains.at[i].weight;
        if (particles->at[i].weight.high)
            particles->at[kept++] = particles->at[i];
        else
            host_release(self->host, particles->at[i].elements);
    }
    particles->count = kept;
    sieve->grains.count = 0;
}

/*
 * The search's state becomes a particle. Those without open elements are members, and only their total is
 * kept.
 */
static void add_particle(Population *self, Real weight, int next)
{
    const Search *search = self->search;
    Particles *particles = &self->by_open_count[search->open_count];

    if (search->open_count == 0 && particles->count) {
        LAST(*particles).weight = real_plus(LAST(*particles).weight, weight);
        return;
    }
    PUSH(self->host, *particles,
         (Particle){weight, NULL, search->present_count - self->start.present_count, next});
    self->is_resident = true;
    if (particles->count > 3 * self->sieve->width)
        thin(self, search->open_count);
}

/* A fixed order keeps the particles alike, but a propagator that grows the set knows better. */
static int element_to_decide(Population *self, int *next)
{
    Search *search = self->search;

    self->advice.elements.count = self->advice.choice_count = 0;
    for (int i = 0; i < search->propagators.count; i++) {
        if (search->propagators.at[i]->leads)
            search->propagators.at[i]->advise(search->propagators.at[i], search, &self->advice);
        if (self->advice.elements.count)
            return self->advice.elements.at[0];
    }
    for (; !is_open(search, self->order[*next]); ++*next)
        host_tick(self->host, 1);
    return self->order[*next];
}

static void branch(Population *self, Particle particle)
{
    Search *search = self->search;
    int element = element_to_decide(self, &particle.next);
    SearchMark mark = search_mark(search);

    for (int present = 1; present >= 0; present--) {
        save_resident(self);
        search_undo(search, mark);
        search_decide(search, element, present);
        if (search_propagate(search, mark))
            add_particle(self, particle.weight, particle.next);
    }
}

static void branch_all(Population *self, int open_count)
{
    Particles *particles = &self->by_open_count[open_count];

    if (particles->count > self->sieve->width)
        thin(self, open_count);
    for (int i = 0; i < particles->count; i++) {
        if (particles->at[i].elements) {
            save_resident(self);
            restore(self, &particles->at[i], open_count);
        }
        self->is_resident = false;
        branch(self, particles->at[i]);
    }
    host_release(self->host, particles->at);
}

/* Propagators allocate as they go, so each run has a search of its own. */
static Real count_thinned(Host *host, void *problem, Sieve *sieve)
{
    const Problem *asked = problem;
    Search *search = search_new(host, asked->family);
    Population self = {host, search, search_mark(search), asked->order, sieve};

    if (search->is_empty)
        return (Real){0};
    RESERVE(host, self.advice.elements, 1);
    self.by_open_count = NEW_ZEROED(host, Particles, search->open_count + 1);
    add_particle(&self, REAL_ONE, 0);
    host_begin(host, "estimating by search", 0);
    for (int open_count = self.start.open_count; open_count > 0; open_count--)
        branch_all(&self, open_count);
    return self.by_open_count[0].count ? self.by_open_count[0].at[0].weight : (Real){0};
}

static void run(const Task *task, Estimate *estimated, Answer *answer)
{
    Problem problem = {task->family, elements_with_short_front(task->host, task->family)};

    (void)estimated;
    (void)answer;
    replicate(task->host, (ThinnedCount){count_thinned, &problem, WIDEST_SIEVE}, evidence_of(task));
}

const Method thinned_search_method = {
    .name = "thinned_search",
    .title = "a search that keeps a sample of its states",
    .questions = {&estimate_question},
    .knows = ANY_CONDITION,
    .estimate = cannot_tell,
    .run = run,
};
