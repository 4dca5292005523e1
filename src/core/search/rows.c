/*
 * The search branches until what is left can be written out as rules, and each component of those is one
 * block or small enough for the kernel. That is a leaf; its rows are the product of its components' rows.
 * The engine learns as it goes at which sizes describing and planning succeed, and tries few beyond them.
 */
#include "core/search/rows.h"

#include "core/row/slicer.h"
#include "core/search/branching.h"
#include "core/search/components.h"
#include "core/search/explicit.h"
#include "core/search/odometer.h"
#include "core/search/reach.h"
#include "core/search/walk.h"

const RowEffort ROWS_FEWEST = {MASK_ELEMENTS, 3000000, 10000000, 10000000};
const RowEffort ROWS_SOON = {MASK_ELEMENTS, 3000000, 10000000, 0};

enum {
    /* Improving a plan may take this much for each of its rows, out of a reserve that each listed row adds
     * to. */
    IMPROVE_TICKS_PER_ROW = 200000,
    IMPROVE_INCOME_PER_ROW = 60,
    KERNEL_BYTES = 16 << 20,
};

typedef struct RowEngine {
    RowStream stream;
    Host *host;
    Search *search;
    Branching branching;
    Advice advice;
    Rules rules; /* what is left to ask */
    Components components;
    int *scratch;    /* by element; zero between uses */
    int64_t *scores; /* likewise */
    Kernel kernel;
    Odometer odometer;
    int most_to_describe, most_to_plan;
    RowEffort effort;
    int64_t improve_fund;
    bool at_leaf;
    Ids listed;
    Row row;
    Slicer slicer;
} RowEngine;

typedef enum Verdict {
    VERDICT_LEAF,
    VERDICT_EMPTY,
    VERDICT_BRANCH,
} Verdict;

static void add_block(RowEngine *engine, RowBlock block, Span elements)
{
    engine->listed.count = 0;
    for (int i = 0; i < elements.count; i++)
        PUSH(engine->host, engine->listed, elements.at[i]);
    block.size = elements.count;
    draft_add(engine->host, &engine->branching.draft, block, engine->listed.at);
}

/* The present elements, but for those that only stand in for a block of twins. */
static void add_present(RowEngine *engine)
{
    RowDraft *draft = &engine->branching.draft;
    const Ids *standing_in = &draft->rest.elements;

    for (int i = 0; i < standing_in->count; i++)
        engine->scratch[standing_in->at[i]] = 1;
    for (int i = 0; i < engine->search->present_count; i++)
        if (!engine->scratch[engine->search->present[i]])
            PUSH(engine->host, draft->required, engine->search->present[i]);
    for (int i = 0; i < standing_in->count; i++)
        engine->scratch[standing_in->at[i]] = 0;
    host_tick(engine->host, engine->search->present_count + standing_in->count);
}

/* With room for one more element, those that fit are one block. */
static Verdict make_last_level(RowEngine *engine)
{
    Search *search = engine->search;
    Ints *fitting = &engine->advice.elements;
    int count = 0, least = !search_accepts(search, (Span){0});

    fitting->count = 0;
    APPEND(engine->host, *fitting, search->order, search->open_count);
    for (int i = 0; i < fitting->count; i++)
        if (search_accepts(search, (Span){fitting->at + i, 1}))
            fitting->at[count++] = fitting->at[i];
    if (count < least)
        return VERDICT_EMPTY;
    add_present(engine);
    add_block(engine, (RowBlock){.quota = quota_between(least, MIN(count, 1))}, (Span){fitting->at, count});
    return VERDICT_LEAF;
}

/* A component that is too large for the kernel is no trouble if it is a single block. */
static const Rule *as_large_block(const RowEngine *engine, int component)
{
    Span numbers = component_rules(&engine->components, component);
    const Rule *rule = &engine->rules.all.at[numbers.at[0]];

    if (numbers.count > 1 || engine->search->reach_graph ||
        rule->premise_size + rule->list_size <= engine->most_to_plan)
        return NULL;
    return rule->premise_size <= 1 || rule->list_size <= 1 ? rule : NULL;
}

static void add_large_block(RowEngine *engine, const Rule *rule)
{
    Span premise = rule_premise(&engine->rules, rule), list = rule_list(&engine->rules, rule);
    Quota not_all = quota_between(0, premise.count - 1);

    if (list.count == 0)
        add_block(engine, (RowBlock){.quota = not_all}, premise);
    else if (premise.count > 1)
        add_block(engine, (RowBlock){not_all, GUARD_ABSENT, list.at[0], 0, 0}, premise);
    else
        add_block(engine,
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

static void improve_plan(RowEngine *engine, int node)
{
    double wanted = IMPROVE_TICKS_PER_ROW * engine->kernel.nodes.at[node].rows;
    int64_t start = host_ticks(engine->host);

    if (engine->improve_fund <= 0)
        return;
    kernel_improve(&engine->kernel, node, (int64_t)MIN(wanted, (double)engine->improve_fund));
    engine->improve_fund -= host_ticks(engine->host) - start;
}

/* Tells the kernel the graph on `names`, whose places are in `scratch`. */
static int set_reach_graph(RowEngine *engine, Span names)
{
    Mask adjacent[MASK_ELEMENTS] = {0};

    for (int i = 0; i < names.count; i++) {
        for_each_neighbor (neighbor, engine->search->reach_graph, names.at[i])
            if (names.at[engine->scratch[neighbor]] == neighbor)
                adjacent[i] |= bit_at(engine->scratch[neighbor]);
        host_tick(engine->host, 2 * (int64_t)graph_degree(engine->search->reach_graph, names.at[i]));
    }
    return kernel_set_graph(&engine->kernel, adjacent, names.count);
}

/* Multiplies the odometer by a component's plan. */
static Verdict plan_component(RowEngine *engine, int component)
{
    Span elements = component_elements(&engine->components, component), names = elements;
    Span numbers = component_rules(&engine->components, component);
    int identity[MASK_ELEMENTS];

    /* Where all elements fit, each keeps its place, so that plans are shared between leaves. */
    if (engine->search->family->element_count <= MASK_ELEMENTS) {
        names = (Span){identity, engine->search->family->element_count};
        for (int i = 0; i < names.count; i++)
            identity[i] = i;
    }
    for (int i = 0; i < names.count; i++)
        engine->scratch[names.at[i]] = i;
    for (int i = 0; i < numbers.count; i++) {
        const Rule *rule = &engine->rules.all.at[numbers.at[i]];

        Mask premise = mask_of(engine->scratch, rule_premise(&engine->rules, rule));
        Mask list = mask_of(engine->scratch, rule_list(&engine->rules, rule));

        PUSH(engine->host, engine->kernel.stack,
             engine->search->reach_graph ? reach_rule(premise, list, set_reach_graph(engine, names))
                                         : (MaskRule){premise, list, counts_of_quota(rule->quota)});
    }
    for (int i = 0; i < names.count; i++)
        engine->scratch[names.at[i]] = 0;

    int node = kernel_plan(&engine->kernel, engine->effort.plan_ticks);

    if (node < 0) {
        engine->most_to_plan = MAX(elements.count - 1 - elements.count / 10, 1);
        return VERDICT_BRANCH;
    }
    if (engine->kernel.nodes.at[node].sons.count == 0)
        return VERDICT_EMPTY;
    improve_plan(engine, node);
    odometer_add(&engine->odometer, node, names);
    return VERDICT_LEAF;
}

static Verdict make_leaf(RowEngine *engine)
{
    Search *search = engine->search;
    const Components *components = &engine->components;
    int64_t start = host_ticks(engine->host);
    int loose = search->open_count; /* how many elements outside the plans may be present */

    for (int i = 0; i < components->count; i++)
        if (component_elements(components, i).count > engine->most_to_plan && !as_large_block(engine, i))
            return VERDICT_BRANCH;
    kernel_trim(&engine->kernel, MIN(KERNEL_BYTES, engine->host->memory_limit / 8));
    for (int i = 0; i < components->count; i++) {
        Verdict verdict = as_large_block(engine, i) ? VERDICT_LEAF : plan_component(engine, i);

        if (verdict != VERDICT_LEAF)
            return verdict;
        loose -= as_large_block(engine, i) ? 0 : component_elements(components, i).count;
    }
    engine->odometer.sizes =
        quota_between(search->family->min_size - search->present_count - loose, search_slack(search));
    add_present(engine);
    for (int i = 0; i < search->open_count; i++)
        if (!is_marked(&components->is_ruled, search->order[i]))
            PUSH(engine->host, engine->branching.draft.free, search->order[i]);
    for (int i = 0; i < components->count; i++)
        if (as_large_block(engine, i))
            add_large_block(engine, as_large_block(engine, i));
    if (host_ticks(engine->host) - start < engine->effort.plan_ticks / 8)
        engine->most_to_plan = MIN(engine->most_to_plan + 1, engine->effort.most_to_plan);
    return VERDICT_LEAF;
}

/* Keeps, of the rules left, only the largest component that is not one block. */
static void keep_largest_component(RowEngine *engine)
{
    const Components *components = &engine->components;
    int largest = 0, largest_size = 0;

    for (int i = 0; i < components->count; i++) {
        if (component_elements(components, i).count > largest_size && !as_large_block(engine, i)) {
            largest = i;
            largest_size = component_elements(components, i).count;
        }
    }

    Span numbers = component_rules(components, largest);

    for (int i = 0; i < numbers.count; i++)
        engine->rules.all.at[i] = engine->rules.all.at[numbers.at[i]];
    engine->rules.all.count = numbers.count;
}

/*
 * Narrows the advice, which lists all elements of the rules, to the twins of its first. They count as
 * twins only in premises and in packed cycles, where at most three of their counts differ.
 */
static bool narrow_to_twins(RowEngine *engine, bool *in_packed_cycle)
{
    const Rules *rules = &engine->rules;
    Ints *advised = &engine->advice.elements;
    int first = advised->at[0], *together = engine->scratch, shared = 0, count = 0;
    bool eligible = true;

    for (int number = 0; number < rules->all.count; number++) {
        const Rule *rule = &rules->all.at[number];
        Span roles[2] = {rule_premise(rules, rule), rule_list(rules, rule)};

        for (int role = 0; role < 2; role++) {
            bool holds = false;

            for (int i = 0; i < roles[role].count; i++)
                holds |= roles[role].at[i] == first;
            for (int i = 0; i < roles[role].count; i++)
                together[roles[role].at[i]] = holds ? together[roles[role].at[i]] + 1 : INT32_MIN;
            shared += holds;
            *in_packed_cycle |= holds && role == 1;
            eligible &= !holds || role == 0 || rule->quota.gap == rule->list_size - 1;
            host_tick(engine->host, 3 * (int64_t)roles[role].count);
        }
    }
    for (int i = 0; i < advised->count; i++) {
        int element = advised->at[i];

        if (eligible && together[element] == shared) {
            advised->at[i] = advised->at[count];
            advised->at[count++] = element;
        }
        together[element] = 0;
    }
    if (count > 2)
        advised->count = count;
    return count > 2;
}

static bool branch_in_rules(RowEngine *engine)
{
    Search *search = engine->search;
    bool in_packed_cycle = false;

    if (search->reach_graph) {
        search_advise(search, &engine->advice);
        return branching_follow(&engine->branching, &engine->advice);
    }
    keep_largest_component(engine);
    advise_most_shared(engine->host, &engine->rules, engine->scores, &engine->advice);
    engine->advice.present_first = search->present_count < search->family->min_size;
    if (!family_has_size_bounds(search->family) && narrow_to_twins(engine, &in_packed_cycle))
        return branching_split_twins(&engine->branching, span_of(&engine->advice.elements), in_packed_cycle);
    return branching_follow(&engine->branching, &engine->advice);
}

/* Describes what is left if that looks affordable, and otherwise gets advice. */
static bool describe_or_advise(RowEngine *engine)
{
    Search *search = engine->search;
    bool only_rules = search->propagators.count == (search->explicit_rules != NULL);
    int64_t start = host_ticks(engine->host),
            ticks = engine->effort.describe_ticks + 100 * (int64_t)search->open_count;

    if (!only_rules && search->open_count > engine->most_to_describe) {
        search_advise(search, &engine->advice);
        if (engine->advice.elements.count)
            return false;
    }
    search->most_in_reach = engine->most_to_plan;
    if (search_describe(search, &engine->rules, ticks)) {
        if (host_ticks(engine->host) - start < ticks / 8 && engine->most_to_describe < UNBOUNDED)
            engine->most_to_describe++;
        return true;
    }
    if (search_is_late(search))
        engine->most_to_describe = search->open_count - 1 - search->open_count / 8;
    search_advise(search, &engine->advice);
    return false;
}

static bool is_too_small(const RowEngine *engine)
{
    Search *search = engine->search;

    return search->present_count < search->family->min_size && search->explicit_rules &&
           explicit_rules_size_bound(search->explicit_rules, search) < search->family->min_size;
}

static bool find_leaf(RowEngine *engine)
{
    Search *search = engine->search;

    for (bool alive = branching_next(&engine->branching); alive;) {
        Verdict verdict = VERDICT_EMPTY;

        odometer_reset(&engine->odometer, quota_between(0, UNBOUNDED));
        if (search_slack(search) == 1) {
            verdict = make_last_level(engine);
        } else if (!is_too_small(engine)) {
            if (!describe_or_advise(engine)) {
                alive = branching_follow(&engine->branching, &engine->advice);
                continue;
            }
            if (components_find(engine->host, &engine->components, &engine->rules))
                verdict = make_leaf(engine);
        }
        if (verdict == VERDICT_LEAF)
            return true;
        alive = verdict == VERDICT_EMPTY ? branching_next(&engine->branching) : branch_in_rules(engine);
    }
    return false;
}

static const Row *next_row(RowStream *stream)
{
    RowEngine *engine = (RowEngine *)stream;
    const Family *family = engine->search->family;

    for (;;) {
        const Row *slice = slicer_next(engine->host, &engine->slicer);

        if (slice)
            return slice;
        while (!engine->at_leaf || !odometer_next(&engine->odometer, &engine->branching.draft)) {
            engine->at_leaf = find_leaf(engine);
            if (!engine->at_leaf)
                return NULL;
        }
        engine->improve_fund =
            MIN(engine->improve_fund + IMPROVE_INCOME_PER_ROW, engine->effort.improve_ticks);
        draft_finish(engine->host, &engine->branching.draft, &engine->row);
        if (!family_has_size_bounds(family))
            return &engine->row;
        slicer_start(engine->host, &engine->slicer, &engine->row, family->min_size, family->max_size);
    }
}

RowStream *family_rows(Host *host, const Family *family, RowEffort effort)
{
    if (walk_suits(family))
        return walk_rows(host, family);

    RowEngine *engine = NEW(host, RowEngine);
    Search *search = search_new(host, family);

    *engine = (RowEngine){
        .stream = {next_row},
        .host = host,
        .search = search,
        .branching = {.search = search},
        .components = components_new(host, family->element_count),
        .scratch = NEW_ZEROED(host, int, family->element_count),
        .scores = NEW_ZEROED(host, int64_t, family->element_count),
        .kernel = {.host = host},
        .odometer = {.kernel = &engine->kernel},
        .most_to_describe = UNBOUNDED,
        .most_to_plan = effort.most_to_plan,
        .effort = effort,
        .improve_fund = effort.improve_ticks,
    };
    return &engine->stream;
}
