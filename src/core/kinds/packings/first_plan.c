/*
 * Simulated annealing on recombinations. A part's *strain* is the sum of the squares of how far it is outside
 * each bound. A move takes the cut of a random tree that leaves the least, and the temperature follows the
 * strain that remains. It starts anew after ever longer runs.
 */
#include <math.h>

#include "core/kinds/packings/recombination.h"

#define TEMPERATURE 0.5 /* times the mean strain of a part */

enum {
    FIRST_STEPS_PER_PART = 500
};

typedef struct Seeker {
    Districting *plan;
    int part_count;
    double *scales;        /* by bound: the size of a part's weight */
    double *strains;       /* by part */
    double *below, *above; /* by vertex of the region: the strains if the edge above it is cut */
} Seeker;

static double strain_of(const Seeker *self, int number, Amount weight)
{
    const PartBounds *bounds = &self->plan->bounds.at[number];
    Amount excess = MAX(MAX(bounds->min_weight - weight, weight - bounds->max_weight), 0);
    double share = (double)excess / self->scales[number];

    return share * share;
}

/* below[0] is then the strain of the whole region. */
static void weigh_cuts(Seeker *self)
{
    Districting *plan = self->plan;

    for (int at = 0; at < plan->vertices.count; at++)
        self->below[at] = self->above[at] = 0;
    for (int i = 0; i < plan->bounds.count; i++) {
        weigh_subtrees(plan, &plan->bounds.at[i]);
        for (int at = 0; at < plan->vertices.count; at++, host_tick(plan->host, 6)) {
            self->below[at] += strain_of(self, i, plan->sums[at]);
            self->above[at] += strain_of(self, i, plan->sums[0] - plan->sums[at]);
        }
    }
}

static int easiest_cut(Seeker *self)
{
    int best = 1, ties = 0;

    for (int at = 1; at < self->plan->vertices.count; at++) {
        double gain = (self->below[best] + self->above[best]) - (self->below[at] + self->above[at]);

        ties = gain > 0 ? 0 : ties;
        if (gain >= 0 && random_below(&self->plan->random, ++ties) == 0)
            best = at;
    }
    return best;
}

static void cut_into(Seeker *self, int cut, int below, int above)
{
    make_cut(self->plan, cut, try_cut(self->plan, cut), below, above);
    self->strains[below] = self->below[cut];
    self->strains[above] = self->above[cut];
}

/* Cuts the part of a random vertex in two, until there are enough. */
static void split_component(Seeker *self, int root, int count)
{
    Districting *plan = self->plan;
    int first = self->part_count++;
    Ints component = {0};

    merge_parts(plan, root, -1, -1);
    APPEND(plan->host, component, plan->vertices.at, plan->vertices.count);
    for (int i = 0; i < component.count; i++)
        plan->part[component.at[i]] = first;
    draw_tree(plan);
    weigh_cuts(self);
    keep_tree(plan, -1);
    self->strains[first] = self->below[0];
    while (self->part_count < first + count) {
        int vertex = component.at[random_below(&plan->random, component.count)], part = plan->part[vertex];

        merge_parts(plan, vertex, part, part);
        if (plan->vertices.count == 1)
            continue;
        draw_tree(plan);
        weigh_cuts(self);
        cut_into(self, easiest_cut(self), self->part_count++, part);
    }
    host_release(plan->host, component.at);
}

static void start_anew(Seeker *self, const int *part_counts)
{
    self->part_count = self->plan->cut_edges = 0;
    for (int vertex = 0; vertex < self->plan->graph->vertex_count; vertex++)
        self->plan->part[vertex] = -1;
    for (int vertex = 0; vertex < self->plan->graph->vertex_count; vertex++)
        if (part_counts[vertex] > 0)
            split_component(self, vertex, part_counts[vertex]);
}

static double total_strain(const Seeker *self)
{
    double total = 0;

    for (int part = 0; part < self->part_count; part++)
        total += self->strains[part];
    host_tick(self->plan->host, 1 + self->part_count / 4);
    return total;
}

static void take_step(Seeker *self, double temperature)
{
    Districting *plan = self->plan;
    Edge link = plan->graph->edges[merge_at_random(plan)];
    int a = plan->part[link.source], b = plan->part[link.target];

    draw_tree(plan);
    weigh_cuts(self);

    int cut = easiest_cut(self);
    double rise = self->below[cut] + self->above[cut] - self->strains[a] - self->strains[b];

    if (rise <= -temperature * log1p(-random_fraction(&plan->random)))
        cut_into(self, cut, a, b);
}

static Seeker seeker_new(Districting *plan, const int *part_counts)
{
    int count = plan->graph->vertex_count, parts = 0;
    Seeker self = {plan,
                   0,
                   NEW_ZEROED(plan->host, double, plan->bounds.count),
                   NEW_ARRAY(plan->host, double, count),
                   NEW_ARRAY(plan->host, double, count),
                   NEW_ARRAY(plan->host, double, count)};

    for (int vertex = 0; vertex < count; vertex++)
        parts += part_counts[vertex];
    for (int i = 0; i < plan->bounds.count; i++) {
        for (int vertex = 0; vertex < count; vertex++, host_tick(plan->host, 2))
            self.scales[i] += (double)amount_size(part_weight(&plan->bounds.at[i], vertex)) / parts;
        self.scales[i] = MAX(self.scales[i], 1);
    }
    return self;
}

bool seek_plan(Districting *plan, const int *part_counts, double ticks)
{
    Seeker self = seeker_new(plan, part_counts);
    double end = (double)host_ticks(plan->host) + ticks;

    host_begin(plan->host, "seeking a first plan", 0);
    for (int64_t steps = FIRST_STEPS_PER_PART; (double)host_ticks(plan->host) < end; steps += steps / 2) {
        start_anew(&self, part_counts);
        for (int64_t left = steps * self.part_count; left >= 0 && (double)host_ticks(plan->host) < end;
             left--) {
            double strain = total_strain(&self);

            if (strain == 0 || plan->cut_edges == 0)
                return strain == 0;
            take_step(&self, TEMPERATURE * strain / self.part_count);
        }
    }
    return false;
}
