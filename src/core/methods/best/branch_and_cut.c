/*
 * Branch and cut (optimize/cutting.h) as a method. Its nodes cost far more than those of branch and bound,
 * and it pays where the linear program is nearly exact: for kinds that bring inequalities, and for several
 * bounds at once.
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

/* Prices follow bounds on a kind that has a good relaxation, but not rules, nor many terminals. */
bool cuts_are_likely_best(const Task *task)
{
    const Family *family = task->family;

    for (const Term *term = family->terms.at; term && term < family->terms.at + family->terms.count; term++)
        if (term->kind->new_cuts &&
            ((term->kind->leads_with_cuts && (family->min_size > 0 || !has_only_costs(task))) ||
             term->terminals.count > 2 || (task->traits.conditions & HAS_RULES)))
            return family->graph->vertex_count <= MOST_VERTICES;
    return (task->traits.conditions & HAS_SUMS) && !family_has_relaxation(family) &&
           family_sums_and_sizes(task->host, family).count > 1;
}

static Estimate estimate(const Task *task, double rival)
{
    bool is_first = cuts_are_likely_best(task) && !core_is_likely_small(task);

    (void)rival;
    return (Estimate){.ticks = INFINITY,
                      .hope = is_first                             ? 0.25
                              : task->traits.conditions & HAS_SUMS ? 0.15
                                                                   : 0.08,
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
