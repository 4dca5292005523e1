/*
 * Minimal members by duality, as minimal hitting sets are the complements of maximal independent sets. It
 * takes the families that are all rules and sums, and lists the maximal members of their *mirror*.
 */
#include "core/methods/registry.h"

#include "core/conditions/sums.h"
#include "core/family/closure.h"

typedef struct Complements {
    Stream stream;
    Host *host;
    Stream *maximal;
    int element_count;
    Ids found;
} Complements;

static bool suits(const Task *task)
{
    for (int i = 0; i < task->family->terms.count; i++)
        if (task->family->terms.at[i].kind->new_propagator)
            return false;
    return true;
}

static Estimate estimate(const Task *task, double rival)
{
    (void)rival;
    if (obstacle_to_extremes(task->host, task->family, false))
        return DECLINED;
    return (Estimate){.ticks = INFINITY,
                      .hope = task->family->terms.count ? 1 : 0.5,
                      .perseveres = true,
                      .cause = "the number of minimal sets",
                      .advice = ADVICE_ON_SIZE};
}

/* The family of the members' complements: each quota and each sum then counts the absent elements. */
static Family *mirror_of(Host *host, const Family *family)
{
    int count = family->element_count;
    Family *mirror = family_of_ids(host, NULL, count);
    Rules rules = {0};

    rules_append(host, &rules, &family->rules, NULL);
    for (int i = 0; i < family->terms.count; i++)
        family->terms.at[i].kind->write_rules(host, &family->terms.at[i], &rules);
    for (const Rule *rule = rules.all.at; rule && rule < rules.all.at + rules.all.count; rule++) {
        assert(rule_is_positive(rule) || rule_only_excludes(rule));
        rules_add(host, &mirror->rules, (Span){0}, rule_elements(&rules, rule),
                  rule->list_size
                      ? quota_between(rule->list_size - rule->quota.most, rule->list_size - rule->quota.least)
                      : quota_between(1, UNBOUNDED));
    }
    for (const Sum *sum = family_sums(family).at;
         sum && sum < family_sums(family).at + family_sums(family).count; sum++) {
        Extent extent = sum_extent(sum, count);
        Amount total = extent.lightest + extent.heaviest;

        family_bound_sum(host, mirror, (Sum){sum->weights, total - sum->most, total - sum->least});
    }
    family_bound_sum(host, mirror,
                     (Sum){NULL, (Amount)count - family->max_size, (Amount)count - family->min_size});
    /* Its graph only guides the order of the search. */
    mirror->elements = family->elements;
    mirror->graph = family->graph;
    return mirror;
}

static const Ids *next_set(Stream *stream)
{
    Complements *list = (Complements *)stream;
    const Ids *maximal = list->maximal->next(list->maximal);

    list->found.count = 0;
    for (int element = 0, next = 0; maximal && element < list->element_count; element++) {
        if (next < maximal->count && maximal->at[next] == element)
            next++;
        else
            PUSH(list->host, list->found, element);
    }
    host_tick(list->host, list->element_count);
    return maximal ? &list->found : NULL;
}

static void run(const Task *task, Estimate *estimated, Answer *answer)
{
    Complements *list = NEW(task->host, Complements);

    (void)estimated;
    *answer = solve_part(task, (Task){.family = mirror_of(task->host, task->family), &maximal_question});
    *list = (Complements){{next_set}, task->host, answer->sets, task->family->element_count};
    answer->sets = &list->stream;
}

const Method minimal_by_complement_method = {
    .name = "minimal_by_complement",
    .title = "the complements of maximal sets",
    .questions = {&minimal_question},
    .knows = HAS_FIXED | HAS_RULES | HAS_SIZES | HAS_SUMS,
    .suits = suits,
    .estimate = estimate,
    .run = run,
};
