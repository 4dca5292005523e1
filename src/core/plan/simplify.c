/*
 * Propagation finds what is forced, and what a bounded path or connected set can reach; all else is dropped
 * from the graph. In a family of rules alone, elements that imply each other also become one (equivalent
 * literal substitution, for positive literals). Splitting at components and separators is left to methods.
 */
#include "core/plan/simplify.h"

#include "core/graph/strong_components.h"
#include "core/plan/tuning.h"
#include "core/search/search.h"

static bool can_simplify(const Task *task)
{
    const Family *family = task->family;
    bool has_terminals = false;

    for (int i = 0; i < family->terms.count; i++)
        has_terminals |= family->terms.at[i].terminals.count > 0;
    for_each_restriction (each, family)
        if (!each.condition->substitute)
            return false;
    return task->question->can_substitute && task->question->can_substitute(task, false) &&
           (task->traits.locality & BY_SUBGRAPH) &&
           (has_terminals || (task->traits.conditions & HAS_FIXED) || family->terms.count == 0);
}

/* A bound on the size would turn into one on weight, which costs more than merging saves. */
static bool may_merge(const Task *task)
{
    return task->family->terms.count == 0 && !(task->traits.conditions & HAS_SIZES) &&
           task->question->can_substitute(task, true);
}

/* Whether it means the same with an element twice in its list. */
static bool ignores_repeats(const Rule *rule)
{
    return rule->quota.most == 0 || rule->quota.least == rule->list_size ||
           quota_is(rule->quota, 1, rule->list_size);
}

/*
 * For each element, the least one that is known to be in just the same members. Those are the strong
 * components of the implications between open elements; and all that are present.
 */
static int *least_equals(Search *search)
{
    Host *host = search->host;
    int count = search->family->element_count, first_present = count;
    bool *is_counted = NEW_ZEROED(host, bool, count);
    Rules rules = {0}, left = {0};
    Groups implied = {0};

    family_write_rules(host, search->family, &rules);
    for (int i = 0; i < rules.all.count; i++) {
        const Rule *rule = &rules.all.at[i];

        for (int j = 0; j < rule->list_size && !ignores_repeats(rule); j++)
            is_counted[rule_list(&rules, rule).at[j]] = true;
        search_add_rule(search, &left, rule_premise(&rules, rule), rule_list(&rules, rule), rule->quota);
    }
    groups_reset(host, &implied, count);
    for (int i = 0; i < left.all.count; i++) {
        const Rule *rule = &left.all.at[i];
        Span elements = rule_elements(&left, rule);

        for (int j = 1; j < elements.count && rule->premise_size == 1 && rule->quota.least == rule->list_size;
             j++)
            if (!is_counted[elements.at[j]])
                groups_add(host, &implied, elements.at[0], elements.at[j]);
    }
    groups_seal(host, &implied);

    int *least = strong_components(host, &implied, count, NULL);

    for (int element = 0; element < count; element++)
        if (is_present(search, element))
            least[element] = first_present = MIN(first_present, element);
    return least;
}

typedef struct Finding {
    const Task *task;
    Substitution by;
    bool is_empty;
} Finding;

/* Nothing is kept if there is no member. A kind finds what is present by itself, so only rules are told. */
static void find_substitution(void *argument)
{
    Finding *finding = argument;
    const Task *task = finding->task;
    Host *host = task->host;
    int count = task->family->element_count, *image = NEW_ARRAY(host, int, count),
        *kept = NEW_ARRAY(host, int, count);
    bool *is_sure = NEW_ARRAY(host, bool, count);
    Substitution found = {{kept, 0}, image, 0, task->family->terms.count == 0 ? is_sure : NULL};
    MemoryMark mark = host_mark(host);
    Search *search = search_new(host, task->family);
    const int *least = may_merge(task) && !search->is_empty ? least_equals(search) : NULL;

    for (int element = 0; element < count; element++, host_tick(host, 2)) {
        image[element] = -1;
        if (search->is_empty || is_absent(search, element))
            continue;
        kept[found.kept.count++] = element;
        image[element] = least && least[element] < element ? image[least[element]] : found.image_count++;
        is_sure[image[element]] = is_present(search, element);
    }
    *finding = (Finding){task, found, search->is_empty};
    host_release_since(host, mark);
}

static Family *substituted(Host *host, const Family *family, Substitution by, bool is_empty)
{
    Family *smaller = family->terms.count ? family_kinds_within(host, family, by.kept)
                                          : family_of_ids(host, NULL, by.image_count);
    Ints sure = {0};

    smaller->min_size = is_empty;
    for_each_restriction (each, family)
        if (!is_empty)
            each.condition->substitute(host, smaller, family, each.own, by);
    for (int image = 0; by.is_sure && image < by.image_count; image++)
        if (by.is_sure[image])
            PUSH(host, sure, image);
    family_fix(host, smaller, span_of(&sure), true);
    return smaller;
}

static bool pays(const Family *family, Substitution by)
{
    int left = by.image_count;

    for (int image = 0; by.is_sure && image < by.image_count; image++)
        left -= by.is_sure[image];
    return family->element_count - left > LEAST_SHARE_DROPPED * family->element_count;
}

/* The tables would keep a count for it. */
static void drop_idle_bound(Task *task)
{
    const Kind *kind = task->traits.kind;

    if (!kind || !kind->is_sparse || !(task->traits.conditions & HAS_MAX_SIZE) ||
        task->family->max_size < task->family->graph->vertex_count)
        return;

    Family *unbounded = NEW(task->host, Family);

    *unbounded = *task->family;
    unbounded->max_size = UNBOUNDED;
    task->traits = family_traits(task->family = unbounded);
}

/* Propagation can take quadratic time, and more memory than some method needs; then it is left out. */
Substitution simplify(Task *task)
{
    drop_idle_bound(task);

    Finding found = {task};
    double ticks = TRIVIAL_TICKS + SIMPLIFYING_TICKS_PER_ITEM * family_size(task->family);
    MemoryMark mark = host_mark(task->host);

    if (!can_simplify(task) || host_attempt(task->host, ticks, find_substitution, &found) != OUTCOME_DONE ||
        !pays(task->family, found.by)) {
        host_release_since(task->host, mark);
        return (Substitution){0};
    }
    task->family = substituted(task->host, task->family, found.by, found.is_empty);
    task->traits = family_traits(task->family);
    if (task->question->lower)
        task->question->lower(task, found.by);
    return found.by;
}
