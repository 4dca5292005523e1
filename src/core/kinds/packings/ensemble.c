/*
 * Reversible recombination, by Metropolis and Hastings on spanning forests (after Autry, Carter, Herschlag,
 * Hunter and Mattingly). The state is a tree for each part; uniform forests give the plans their
 * distribution.
 *
 * A step links two trees by a uniformly random cut edge, draws a new tree of their region, and cuts it at one
 * of its balanced edges. Its reverse would link by that edge, and cut the old tree at the old link. So it is
 * accepted with a chance of (old cut edges × new balanced edges) / (new cut edges × old balanced edges).
 */
#include "core/kinds/packings/ensemble.h"

#include "core/base/text.h"
#include "core/family/traits.h"
#include "core/graph/partitions.h"
#include "core/kinds/packings/recombination.h"
#include "core/kinds/registry.h"
#include "core/plan/planner.h"
#include "core/questions/registry.h"

#define SHORT_SEARCH_TICKS 3e7
#define EXACT_SEARCH_TICKS 3e8
#define LONG_SEARCH_TICKS 2e9
#define SEARCH_TICKS_PER_EDGE 1e4

enum {
    TREES_PER_STEP = 4, /* the chance that one of them can be cut is the same for a step and its reverse */
    BURN_IN_MOVES_PER_PART = 40,
    MOST_BURN_IN_STEPS_PER_PART = 20000,
    MOVES_PER_PLAN = 6,
};

static const char EXAMPLE[] = "It takes wc_balance(wc_family(graph, 'connected_packing'), parts, tolerance), "
                              "with any of wc_together(), "
                              "wc_apart() and wc_restrict_parts().";

typedef struct Chain {
    Stream stream;
    const Family *family;
    Districting *plan; /* NULL if there is none */
    int64_t steps_per_plan;
    Ints balanced;
    RegionTree old_tree;
    const Ids *exact;
    Ids member;
} Chain;

static bool is_within(const PartBounds *bounds, Amount weight)
{
    return weight >= bounds->min_weight && weight <= bounds->max_weight;
}

/* Lists the vertices below the edges at which the tree falls into two good parts. */
static int find_balanced(Chain *self)
{
    Districting *plan = self->plan;
    int *balanced = self->balanced.at, count = plan->vertices.count - 1;

    for (int i = 0; i < count; i++)
        balanced[i] = i + 1;
    for (const PartBounds *bounds = plan->bounds.at;
         count > 0 && bounds && bounds < plan->bounds.at + plan->bounds.count; bounds++) {
        int kept = 0;

        weigh_subtrees(plan, bounds);
        for (int i = 0; i < count; i++)
            if (is_within(bounds, plan->sums[balanced[i]]) &&
                is_within(bounds, plan->sums[0] - plan->sums[balanced[i]]))
                balanced[kept++] = balanced[i];
        count = kept;
    }
    return count;
}

/* Returns whether the plan has changed. */
static bool take_step(Chain *self)
{
    Districting *plan = self->plan;
    int link = merge_at_random(plan), new_choices = 0;

    for (int i = 0; i < TREES_PER_STEP && new_choices == 0; i++) {
        draw_tree(plan);
        new_choices = find_balanced(self);
    }
    if (new_choices == 0)
        return false;

    int cut = self->balanced.at[random_below(&plan->random, new_choices)], growth = try_cut(plan, cut);

    RegionTree drawn = plan->tree;

    plan->tree = self->old_tree;
    link_trees(plan, link);

    int old_choices = find_balanced(self);

    plan->tree = drawn;
    assert(old_choices > 0);
    return random_fraction(&plan->random) * (plan->cut_edges + growth) * old_choices <
               (double)plan->cut_edges * new_choices &&
           make_cut(plan, cut, growth, plan->part[plan->graph->edges[link].target],
                    plan->part[plan->graph->edges[link].source]);
}

/* The steps between two plans are then fixed: to wait for a move would favor the plans that are easily left.
 */
static void burn_in(Chain *self, int64_t parts)
{
    Host *host = self->plan->host;
    int64_t steps = 0;

    host_begin(host, "leaving the first plan behind", BURN_IN_MOVES_PER_PART * parts);
    for (; host->steps_done < host->steps_total && steps < MOST_BURN_IN_STEPS_PER_PART * parts; steps++)
        host->steps_done += take_step(self);
    self->steps_per_plan = host->steps_done ? MOVES_PER_PLAN * steps / host->steps_done : 1;
    if (host->steps_done < host->steps_total)
        host->methods->warn(host,
                            text_printf(host, "the chain has moved only %d times in %.0f steps",
                                        (int)host->steps_done, (double)steps),
                            "There may be few plans, or the tolerance may be too tight for it to reach the "
                            "others. wc_count() can tell on a small map.");
    host_begin(host, "drawing plans", 0);
}

static const Ids *next_plan(Stream *stream)
{
    Chain *self = (Chain *)stream;
    Districting *plan = self->plan;

    if (!plan)
        return NULL;
    for (int64_t step = 0; step < self->steps_per_plan; step++)
        take_step(self);
    self->member.count = 0;
    for (int edge = 0; edge < plan->graph->edge_count; edge++)
        if (plan->part[plan->graph->edges[edge].source] == plan->part[plan->graph->edges[edge].target])
            PUSH(plan->host, self->member, edge);
    host_tick(plan->host, 5 + plan->graph->edge_count);
    return &self->member;
}

static bool is_plainly_empty(const Family *family)
{
    for (int i = 0; i < family->rules.all.count; i++)
        if (rule_elements(&family->rules, &family->rules.all.at[i]).count == 0)
            return true;
    return family_part_counts(family).least > family_part_counts(family).most;
}

static void check_family(Host *host, const Family *family)
{
    if (family->terms.count != 1 || family->terms.at[0].kind != &connected_packing_kind)
        host_fail(host, FAIL_ARGUMENT, EXAMPLE,
                  "wc_ensemble needs a family of the kind connected_packing alone");
    if (is_plainly_empty(family))
        return;
    if (!has_only(family_traits(family), HAS_PART_BOUNDS))
        host_fail(host, FAIL_ARGUMENT, EXAMPLE,
                  "wc_ensemble cannot keep a condition on the edges, only those on the parts");
    if (family_part_counts(family).least != family_part_counts(family).most)
        host_fail(host, FAIL_ARGUMENT, EXAMPLE, "wc_ensemble needs a fixed number of parts");
}

/* By the least vertex of each component: how many parts its weights allow. */
static Quota *parts_of_components(Districting *plan)
{
    int count = plan->graph->vertex_count, *component = graph_components(plan->host, plan->graph);
    int *sizes = NEW_ZEROED(plan->host, int, count);
    Quota *parts = NEW_ARRAY(plan->host, Quota, count);

    for (int vertex = 0; vertex < count; vertex++)
        sizes[component[vertex]]++;
    for (int vertex = 0; vertex < count; vertex++)
        parts[vertex] = quota_between(sizes[vertex] > 0, sizes[vertex]);
    for (int i = 0; i < plan->bounds.count; i++) {
        memset(plan->sums, 0, (size_t)count * sizeof *plan->sums);
        for (int vertex = 0; vertex < count; vertex++, host_tick(plan->host, 4))
            plan->sums[component[vertex]] += part_weight(&plan->bounds.at[i], vertex);
        for (int vertex = 0; vertex < count; vertex++) {
            Quota own = sizes[vertex]
                            ? parts_for_weight(&plan->bounds.at[i], plan->sums[vertex], sizes[vertex])
                            : parts[vertex];

            parts[vertex] =
                quota_between(MAX(parts[vertex].least, own.least), MIN(parts[vertex].most, own.most));
        }
    }
    return parts;
}

/* No step moves a part to another component, so there must be one way to share them out. NULL if none. */
static int *share_out_parts(Districting *plan, int wanted)
{
    int count = plan->graph->vertex_count, *shares = NEW_ARRAY(plan->host, int, count), with_room = 0;
    const Quota *parts = parts_of_components(plan);
    int64_t spare = wanted, room = 0;

    for (int vertex = 0; vertex < count; vertex++) {
        if (parts[vertex].least > parts[vertex].most)
            return NULL;
        spare -= parts[vertex].least;
        room += parts[vertex].most - parts[vertex].least;
        with_room += parts[vertex].most > parts[vertex].least;
    }
    if (spare < 0 || spare > room)
        return NULL;
    if (spare > 0 && spare < room && with_room > 1)
        host_fail(plan->host, FAIL_ARGUMENT,
                  "Join the islands by edges, or draw the plans of each on its own.",
                  "wc_ensemble cannot move parts between the components of the graph");
    for (int vertex = 0; vertex < count; vertex++) {
        shares[vertex] = (int)MIN(parts[vertex].least + spare, parts[vertex].most);
        spare -= shares[vertex] - parts[vertex].least;
    }
    return shares;
}

static void sample_exactly(void *argument)
{
    Chain *self = argument;
    TaskPlan *plan = plan_new(
        (Task){self->plan->host, self->family, &sample_question, 1, random_word(&self->plan->random)}, NULL);
    Answer answer = {0};

    if (!plan_run(plan, &answer))
        host_abandon_attempt(self->plan->host);
    self->exact = answer.sets->next(answer.sets);
}

static void adopt(Districting *plan, const Ids *member)
{
    Ints edges = {0};

    for (int i = 0; i < member->count; i++)
        PUSH(plan->host, edges, (int)member->at[i]);
    plan->part = partition_of_edges(plan->host, plan->graph, &edges);
    plan->cut_edges = plan->graph->edge_count - edges.count;
    memset(plan->in_forest, 0, (size_t)plan->graph->edge_count);
    for (int vertex = 0; vertex < plan->graph->vertex_count; vertex++) {
        if (plan->part[vertex] == vertex) {
            merge_parts(plan, vertex, vertex, vertex);
            draw_tree(plan);
            keep_tree(plan, -1);
        }
    }
}

/* Only an exact method can tell that there is none, and it also finds a rare one on a small map. */
static bool find_first_plan(Chain *self, const int *shares)
{
    Districting *plan = self->plan;
    double by_size = SEARCH_TICKS_PER_EDGE * plan->graph->edge_count;

    if (seek_plan(plan, shares, SHORT_SEARCH_TICKS + by_size))
        return true;
    if (host_attempt(plan->host, EXACT_SEARCH_TICKS, sample_exactly, self) == OUTCOME_DONE) {
        if (self->exact)
            adopt(plan, self->exact);
        return self->exact != NULL;
    }
    if (!seek_plan(plan, shares, LONG_SEARCH_TICKS + 10 * by_size))
        host_fail(plan->host, FAIL_LIMIT, "There may be none. Allow a larger tolerance, or drop a condition.",
                  "wc_ensemble found no first plan");
    return true;
}

Stream *family_ensemble(Host *host, const Family *family, uint64_t seed)
{
    Chain *self = NEW(host, Chain);

    check_family(host, family);
    *self = (Chain){{next_plan}, family};
    if (is_plainly_empty(family))
        return &self->stream;

    int count = family->graph->vertex_count, parts = family_part_counts(family).least;
    const int *shares = share_out_parts(self->plan = districting_new(host, family, seed), parts);

    RESERVE(host, self->member, 1);
    RESERVE(host, self->balanced, count);
    self->old_tree = region_tree_new(host, family->graph);
    if (!shares || !find_first_plan(self, shares))
        self->plan = NULL;
    else if (self->plan->cut_edges > 0)
        burn_in(self, parts);
    return &self->stream;
}
