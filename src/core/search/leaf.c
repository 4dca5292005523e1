/*
 * The hand-over from the search to the kernel. The rules that are left fall into connected components; each
 * is renumbered into one word and planned, unless it is a single large block. The size up to which planning
 * is tried adapts, by additive increase and multiplicative decrease.
 */
#include "core/search/leaf.h"

#include "core/search/reach.h"

enum {
    /* Improving a plan may take this much for each of its rows, from a fund that each listed row adds to. */
    IMPROVE_TICKS_PER_ROW = 200000,
    IMPROVE_INCOME_PER_ROW = 20,
    KERNEL_BYTES = 2 << 20, /* more saves few rows, and costs cache misses */
};

Leaf *leaf_new(Search *search, RowDraft *draft, RowEffort effort)
{
    Host *host = search->host;
    Leaf *leaf = NEW(host, Leaf);

    *leaf = (Leaf){
        .host = host,
        .search = search,
        .draft = draft,
        .effort = effort,
        .most_to_plan = effort.most_to_plan,
        .improve_fund = effort.improve_ticks,
        .components = components_new(host, search->family->element_count),
        .scratch = NEW_ZEROED(host, int, search->family->element_count),
        .kernel = {.host = host},
        .odometer = {.kernel = &leaf->kernel},
    };
    return leaf;
}

bool leaf_next_row(Leaf *leaf)
{
    leaf->improve_fund = MIN(leaf->improve_fund + IMPROVE_INCOME_PER_ROW, leaf->effort.improve_ticks);
    return odometer_next(&leaf->odometer, leaf->draft);
}

static void add_block(Leaf *leaf, RowBlock block, Span elements)
{
    leaf->listed.count = 0;
    for (int i = 0; i < elements.count; i++, host_tick(leaf->host, 2))
        PUSH(leaf->host, leaf->listed, elements.at[i]);
    block.size = elements.count;
    draft_add(leaf->host, leaf->draft, block, leaf->listed.at);
}

/* The present elements, but for those that only stand in for a block of twins. */
static void add_present(Leaf *leaf)
{
    RowDraft *draft = leaf->draft;
    const Ids *standing_in = &draft->rest.elements;

    for (int i = 0; i < standing_in->count; i++)
        leaf->scratch[standing_in->at[i]] = 1;
    for (int i = 0; i < leaf->search->present_count; i++)
        if (!leaf->scratch[leaf->search->present[i]])
            PUSH(leaf->host, draft->required, leaf->search->present[i]);
    for (int i = 0; i < standing_in->count; i++)
        leaf->scratch[standing_in->at[i]] = 0;
    host_tick(leaf->host, leaf->search->present_count + standing_in->count);
}

Verdict leaf_of_last_level(Leaf *leaf)
{
    Search *search = leaf->search;
    Ints *fitting = &leaf->fitting;
    int count = 0, least = !search_accepts(search, (Span){0});
    bool all_fit = search->present_count + 1 >= search->family->min_size;

    for (int i = 0; i < search->propagators.count; i++)
        all_fit &= search->propagators.at[i]->fits_each_open;

    odometer_reset(&leaf->odometer);
    fitting->count = 0;
    APPEND(leaf->host, *fitting, search->order, search->open_count);
    for (int i = 0; i < fitting->count; i++)
        if (all_fit || search_accepts(search, (Span){fitting->at + i, 1}))
            fitting->at[count++] = fitting->at[i];
    if (count < least)
        return VERDICT_EMPTY;
    add_present(leaf);
    add_block(leaf, (RowBlock){.quota = quota_between(least, MIN(count, 1))}, (Span){fitting->at, count});
    return VERDICT_LEAF;
}

/* A component that is too large for the kernel is no trouble if it is a single block. */
static const Rule *as_large_block(const Leaf *leaf, int component)
{
    Span numbers = component_rules(&leaf->components, component);
    const Rule *rule = &leaf->rules.all.at[numbers.at[0]];

    if (numbers.count > 1 || leaf->search->reach_graph ||
        rule->premise_size + rule->list_size <= leaf->most_to_plan)
        return NULL;
    return rule->premise_size <= 1 || rule->list_size <= 1 ? rule : NULL;
}

static bool is_too_large(const Leaf *leaf, int component)
{
    return component_elements(&leaf->components, component).count > leaf->most_to_plan &&
           !as_large_block(leaf, component);
}

static void add_large_block(Leaf *leaf, const Rule *rule)
{
    Span premise = rule_premise(&leaf->rules, rule), list = rule_list(&leaf->rules, rule);
    Quota not_all = quota_between(0, premise.count - 1);

    if (list.count == 0)
        add_block(leaf, (RowBlock){.quota = not_all}, premise);
    else if (premise.count > 1)
        add_block(leaf, (RowBlock){not_all, GUARD_ABSENT, list.at[0], 0, 0}, premise);
    else
        add_block(leaf,
                  (RowBlock){rule->quota, premise.count ? GUARD_PRESENT : GUARD_NONE,
                             premise.count ? premise.at[0] : 0, 0, 0},
                  list);
}

static Mask mask_of(const int *places, Span elements)
{
    Mask mask = 0;

    for (int i = 0; i < elements.count; i++)
        mask |= bit_at(places[elements.at[i]]);
    return mask;
}

static void improve_plan(Leaf *leaf, int node)
{
    double wanted = IMPROVE_TICKS_PER_ROW * leaf->kernel.nodes.at[node].rows;
    int64_t start = host_ticks(leaf->host);

    if (leaf->improve_fund <= 0)
        return;
    kernel_improve(&leaf->kernel, node, (int64_t)MIN(wanted, (double)leaf->improve_fund));
    leaf->improve_fund -= host_ticks(leaf->host) - start;
}

/* Tells the kernel the graph on `names`, whose places are in `scratch`. */
static int set_reach_graph(Leaf *leaf, Span names)
{
    Mask adjacent[MASK_ELEMENTS] = {0};

    for (int i = 0; i < names.count; i++) {
        for_each_neighbor (neighbor, leaf->search->reach_graph, names.at[i])
            if (names.at[leaf->scratch[neighbor]] == neighbor)
                adjacent[i] |= bit_at(leaf->scratch[neighbor]);
        host_tick(leaf->host, 2 * (int64_t)graph_degree(leaf->search->reach_graph, names.at[i]));
    }
    return kernel_set_graph(&leaf->kernel, adjacent, names.count);
}

/* Multiplies the odometer by a component's plan. */
static Verdict plan_component(Leaf *leaf, int component)
{
    Span elements = component_elements(&leaf->components, component), names = elements;
    Span numbers = component_rules(&leaf->components, component);
    int identity[MASK_ELEMENTS];

    assert(elements.count <= MASK_ELEMENTS);
    /* Where all elements fit, each keeps its place, so that plans are shared between leaves. */
    if (leaf->search->family->element_count <= MASK_ELEMENTS) {
        names = (Span){identity, leaf->search->family->element_count};
        for (int i = 0; i < names.count; i++)
            identity[i] = i;
    }
    for (int i = 0; i < names.count; i++)
        leaf->scratch[names.at[i]] = i;
    for (int i = 0; i < numbers.count; i++) {
        const Rule *rule = &leaf->rules.all.at[numbers.at[i]];

        Mask premise = mask_of(leaf->scratch, rule_premise(&leaf->rules, rule));
        Mask list = mask_of(leaf->scratch, rule_list(&leaf->rules, rule));

        PUSH(leaf->host, leaf->kernel.stack,
             leaf->search->reach_graph ? reach_rule(premise, list, set_reach_graph(leaf, names))
                                       : (MaskRule){premise, list, counts_of_quota(rule->quota)});
    }
    for (int i = 0; i < names.count; i++)
        leaf->scratch[names.at[i]] = 0;

    int node = kernel_plan(&leaf->kernel, leaf->effort.plan_ticks);

    if (node < 0) {
        leaf->most_to_plan = MAX(elements.count - 1 - elements.count / 10, 1);
        return VERDICT_BRANCH;
    }
    if (leaf->kernel.nodes.at[node].sons.count == 0)
        return VERDICT_EMPTY;
    improve_plan(leaf, node);
    odometer_add(&leaf->odometer, node, names);
    return VERDICT_LEAF;
}

Verdict leaf_of_rules(Leaf *leaf)
{
    Search *search = leaf->search;
    const Components *components = &leaf->components;
    int64_t start = host_ticks(leaf->host);
    int loose = search->open_count; /* how many elements outside the plans may be present */

    odometer_reset(&leaf->odometer);
    if (!components_find(leaf->host, &leaf->components, &leaf->rules))
        return VERDICT_EMPTY;
    for (int i = 0; i < components->count; i++)
        if (is_too_large(leaf, i))
            return VERDICT_BRANCH;
    kernel_trim(&leaf->kernel, MIN(KERNEL_BYTES, leaf->host->memory_limit / 8));
    for (int i = 0; i < components->count; i++) {
        Verdict verdict = as_large_block(leaf, i) ? VERDICT_LEAF : plan_component(leaf, i);

        if (verdict != VERDICT_LEAF)
            return verdict;
        loose -= as_large_block(leaf, i) ? 0 : component_elements(components, i).count;
    }
    leaf->odometer.sizes =
        quota_between(search->family->min_size - search->present_count - loose, search_slack(search));
    add_present(leaf);
    for (int i = 0; i < search->open_count; i++)
        if (!is_marked(&components->is_ruled, search->order[i]))
            PUSH(leaf->host, leaf->draft->free, search->order[i]);
    for (int i = 0; i < components->count; i++)
        if (as_large_block(leaf, i))
            add_large_block(leaf, as_large_block(leaf, i));
    if (host_ticks(leaf->host) - start < leaf->effort.plan_ticks / 8)
        leaf->most_to_plan = MIN(leaf->most_to_plan + 1, leaf->effort.most_to_plan);
    return VERDICT_LEAF;
}

/*
 * Branching in one component at a time describes all of them again for each. So if the oversized ones have
 * more than LONG_ADVICE elements together, all those are kept, and are branched in at once.
 */
void leaf_keep_large_components(Leaf *leaf)
{
    const Components *components = &leaf->components;
    int largest = 0, largest_size = 0, too_many = 0, kept = 0;
    bool *is_kept = NEW_ZEROED(leaf->host, bool, leaf->rules.all.count);

    for (int i = 0; i < components->count; i++) {
        too_many += is_too_large(leaf, i) ? component_elements(components, i).count : 0;
        if (component_elements(components, i).count > largest_size && !as_large_block(leaf, i)) {
            largest = i;
            largest_size = component_elements(components, i).count;
        }
    }
    for (int i = 0; i < components->count; i++) {
        Span numbers = component_rules(components, i);

        for (int j = 0;
             j < numbers.count && (i == largest || (too_many > LONG_ADVICE && is_too_large(leaf, i))); j++)
            is_kept[numbers.at[j]] = true;
    }
    for (int number = 0; number < leaf->rules.all.count; number++)
        if (is_kept[number])
            leaf->rules.all.at[kept++] = leaf->rules.all.at[number];
    leaf->rules.all.count = kept;
    host_release(leaf->host, is_kept);
}
