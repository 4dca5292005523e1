/*
 * Model enumeration with don't-cares and wider wildcards (AllSAT), by a DPLL search that stops early: it
 * branches only until what is left can be written out as rules that make a leaf (leaf.h). Writing them out
 * may run out of time, so the search adapts the number of open elements up to which it tries.
 */
#include "core/search/rows.h"

#include "core/family/traits.h"
#include "core/row/slicer.h"
#include "core/search/branching.h"
#include "core/search/explicit.h"
#include "core/search/leaf.h"

const RowEffort ROWS_FEWEST = {MASK_ELEMENTS, 3000000, 10000000, 10000000};
const RowEffort ROWS_SOON = {MASK_ELEMENTS, 3000000, 10000000, 0};

typedef struct RowEngine {
    RowStream stream;
    Host *host;
    Search *search;
    Branching branching;
    Advice advice;
    int64_t *scores; /* by element; zero between uses */
    int most_to_describe;
    Leaf *leaf;
    bool at_leaf;
    Row row;
    Slicer slicer;
} RowEngine;

/*
 * Narrows the advice, which lists all elements of the rules, to the twins of its first, if that makes three
 * or more. Twins may only be in premises and in packed cycles. Then three cases are enough to branch on: all
 * are present, all but one, or fewer.
 */
static bool narrow_to_twins(RowEngine *engine, bool *in_packed_cycle)
{
    const Rules *rules = &engine->leaf->rules;
    Ints *advised = &engine->advice.elements;
    int first = advised->at[0], *together = engine->leaf->scratch, shared = 0, count = 0;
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

static bool have_no_dead_ends(const Rules *rules)
{
    bool are_horn = true, are_positive = true;

    for (int number = 0; number < rules->all.count; number++) {
        are_horn &= rule_is_horn(&rules->all.at[number]);
        are_positive &= rule_is_positive(&rules->all.at[number]);
    }
    return are_horn || are_positive;
}

static bool branch_in_rules(RowEngine *engine)
{
    Search *search = engine->search;
    bool in_packed_cycle = false;

    engine->advice.choice_count = 0;
    engine->advice.following = FOLLOW_FIRST_SHARE;
    if (search->reach_graph) {
        search_advise(search, &engine->advice);
        return branching_follow(&engine->branching, &engine->advice);
    }
    /* Under a max_size, rules that need an element go first; put off, they pile up until no room is left. */
    if (search_slack(search) < search->open_count &&
        advise_demanded(engine->host, &engine->leaf->rules, &engine->advice))
        return branching_follow(&engine->branching, &engine->advice);
    leaf_keep_large_components(engine->leaf);
    advise_most_shared(engine->host, &engine->leaf->rules, engine->scores, &engine->advice);
    engine->advice.present_first = search->present_count < search->family->min_size;
    if (engine->advice.elements.count > LONG_ADVICE && !family_has_size_bounds(search->family) &&
        have_no_dead_ends(&engine->leaf->rules))
        engine->advice.following = FOLLOW_SCATTERED;
    if (!family_has_size_bounds(search->family) && narrow_to_twins(engine, &in_packed_cycle)) {
        int twins = engine->advice.elements.count;

        advise_choice(&engine->advice, twins, twins);
        if (in_packed_cycle)
            advise_choice(&engine->advice, twins - 1, twins - 1);
        advise_choice(&engine->advice, 0, twins - 1 - in_packed_cycle);
    }
    return branching_follow(&engine->branching, &engine->advice);
}

/* Describes what is left if that looks affordable, and otherwise gets advice. */
static bool describe_or_advise(RowEngine *engine)
{
    Search *search = engine->search;
    bool only_rules = search->propagators.count == (search->explicit_rules != NULL);
    int64_t start = host_ticks(engine->host),
            ticks = engine->leaf->effort.describe_ticks + 100 * (int64_t)search->open_count;

    if (!only_rules && search->open_count > engine->most_to_describe) {
        search_advise(search, &engine->advice);
        if (engine->advice.elements.count)
            return false;
    }
    search->most_in_reach = engine->leaf->most_to_plan;
    if (search_describe(search, &engine->leaf->rules, ticks)) {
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

        if (search_slack(search) == 1) {
            verdict = leaf_of_last_level(engine->leaf);
        } else if (!is_too_small(engine)) {
            if (!describe_or_advise(engine)) {
                alive = branching_follow(&engine->branching, &engine->advice);
                continue;
            }
            verdict = leaf_of_rules(engine->leaf);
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
        while (!engine->at_leaf || !leaf_next_row(engine->leaf)) {
            engine->at_leaf = find_leaf(engine);
            if (!engine->at_leaf)
                return NULL;
        }

        draft_finish(engine->host, &engine->branching.draft, &engine->row);
        if (!family_has_size_bounds(family))
            return &engine->row;
        slicer_start(engine->host, &engine->slicer, &engine->row, family->min_size, family->max_size);
    }
}

const OwnListing *family_own_listing(const Family *family)
{
    const Kind *kind = family_traits(family).kind;

    return kind && kind->own_listing && kind->own_listing->suits(family) ? kind->own_listing : NULL;
}

RowStream *family_rows(Host *host, const Family *family, RowEffort effort)
{
    const OwnListing *own = family_own_listing(family);

    if (own)
        return own->rows(host, family);

    RowEngine *engine = NEW(host, RowEngine);
    Search *search = search_new(host, family);

    search->takes_twins = search->propagators.count == 1 && !family_has_size_bounds(family);
    *engine = (RowEngine){
        .stream = {next_row},
        .host = host,
        .search = search,
        .branching = {.search = search},
        .scores = NEW_ZEROED(host, int64_t, family->element_count),
        .most_to_describe = UNBOUNDED,
        .leaf = leaf_new(search, &engine->branching.draft, effort),
    };
    return &engine->stream;
}
