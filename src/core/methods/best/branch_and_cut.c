/*
 * Branch and cut (optimize/cutting.h) as a method. Its nodes cost far more than those of branch and bound,
 * and it pays where the linear program is nearly exact: for kinds that bring inequalities, and for several
 * bounds at once, of which a Lagrangian price can follow only one.
 */
#include "core/methods/best/branching.h"
#include "core/methods/registry.h"
#include "core/optimize/brancher.h"
#include "core/optimize/cutting.h"
#include "core/questions/best.h"

enum {
    MOST_VERTICES = 1500 /* past this, one program takes as long as thousands of other bounds */
};

static bool suits(const Task *task)
{
    return isinf(polynomial_ticks(task)) &&
           (family_has_cuts(task->family) || (task->traits.conditions & (HAS_SUMS | HAS_RULES)));
}

bool cuts_are_likely_best(const Task *task)
{
    const Family *family = task->family;
    bool has_bounds = task->traits.conditions & (HAS_MIN_SIZE | HAS_SUMS | HAS_RULES);

    for (int i = 0; i < family->terms.count; i++)
        if (family->terms.at[i].kind->new_cuts && (has_bounds || family->terms.at[i].kind->leads_with_cuts ||
                                                   family->terms.at[i].terminals.count > 2))
            return family->graph->vertex_count <= MOST_VERTICES;
    return (task->traits.conditions & HAS_SUMS) && family_sums_and_sizes(task->host, family).count > 1;
}

static Estimate estimate(const Task *task, double rival)
{
    bool is_first = cuts_are_likely_best(task) && !core_is_likely_small(task);

    (void)rival;
    return (Estimate){.ticks = INFINITY,
                      .hope = is_first ? 0.25 : 0.08,
                      .is_promising = is_first && task->wanted <= FEW_SETS,
                      .perseveres = true,
                      .cause = "the gap between the best sets and the linear program",
                      .advice = "Fix some elements with including or excluding.",
                      .is_last_resort = true};
}

static void run(const Task *task, Estimate *estimated, Answer *answer)
{
    Incumbent *incumbent = incumbent_of(task);

    (void)estimated;
    optimize_by_branching(task->family, incumbent, has_time_limit(task), BY_CUTS);
    answer_from_incumbent(task, incumbent, answer);
}

const Method branch_and_cut_method = {
    .name = "branch_and_cut",
    .title = "linear programs, with branch and cut",
    .questions = {&best_question},
    .knows = ANY_CONDITION,
    .suits = suits,
    .estimate = estimate,
    .run = run,
};
