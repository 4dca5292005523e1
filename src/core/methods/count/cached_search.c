/*
 * DPLL with component caching, for any family: rules fall into components as elements are decided, and each
 * is solved once. The trace of the search is a circuit (circuit/splitter.h). Unlike a #SAT solver it works on
 * rules with quotas and learns no clauses, and it first branches on the family's propagators until they can
 * be written as rules.
 */
#include "core/methods/registry.h"

#include "core/circuit/splitter.h"
#include "core/methods/count/cached_search.h"
#include "core/search/branching.h"
#include "core/search/clause_set.h"
#include "core/search/components.h"
#include "core/search/explicit.h"
#include "core/search/implied.h"

#define TICKS_PER_LITERAL 3000.0

enum {
    DESCRIBE_TICKS = 300000000
};

typedef struct Solver {
    Splitter splitter;
    Host *host;
    Ints key, nodes;
    Search *bare; /* of the power set: somewhere to try decisions */
    Rules left;
    Components components;
    ImpliedFinder implied;
    Advice advice;
    int64_t *scores;
} Solver;

/* A part is a connected set of rules. Its key is the number of rules, the rules, then their elements. */
static void add_part(Solver *solver, const Rules *rules, Span numbers)
{
    enum {
        RULE_INTS = sizeof(Rule) / sizeof(int)
    };
    Ints *key = &solver->key;
    int first = 0;

    key->count = 0;
    PUSH(solver->host, *key, numbers.count);
    for (int i = 0; i < numbers.count; i++) {
        Rule rule = rules->all.at[numbers.at[i]];

        rule.first = first;
        first += rule.premise_size + rule.list_size;
        APPEND(solver->host, *key, &rule, RULE_INTS);
    }
    for (int i = 0; i < numbers.count; i++) {
        Span elements = rule_elements(rules, &rules->all.at[numbers.at[i]]);

        APPEND(solver->host, *key, elements.at, elements.count);
    }
    splitter_add_part(&solver->splitter, key->at, (size_t)key->count * sizeof(int));
}

/* Valid until the cache next grows. */
static Rules cached_rules(const Solver *solver, int number)
{
    int *key = (int *)interned_key(&solver->splitter.keys, number);
    Rule *rules = (Rule *)(key + 1);

    return (Rules){.all = {rules, key[0], key[0]}, .elements = {(int *)(rules + key[0]), 0, 0}};
}

/*
 * Adds a son for the search's state: its present and free elements, times the components of `solver->left`.
 */
static void record_son(Solver *solver, const Search *search, bool is_alive)
{
    Host *host = solver->host;
    CircuitDraft *draft = &solver->splitter.draft;
    Components *components = &solver->components;

    if (is_alive)
        drop_implied_rules(host, &solver->implied, &solver->left);
    is_alive = is_alive && components_find(host, components, &solver->left);
    solver->nodes.count = 0;
    for (int i = 0; is_alive && i < search->present_count; i++)
        PUSH(host, solver->nodes, element_node(search->present[i]));
    for (int i = 0; is_alive && i < search->open_count; i++)
        if (!is_marked(&components->is_ruled, search->order[i]))
            PUSH(host, solver->nodes, circuit_either(draft, search->order[i]));
    splitter_add_son(&solver->splitter,
                     is_alive ? circuit_product(draft, solver->nodes.at, solver->nodes.count) : NODE_EMPTY);
    for (int i = 0; is_alive && i < components->count; i++)
        add_part(solver, &solver->left, component_rules(components, i));
}

/* Passes go back and forth, so that a chain of implications is followed in either direction at once. */
static bool enforce_all(Search *search, const Rules *rules)
{
    for (int before = -1, pass = 0; before != search->open_count; pass++) {
        before = search->open_count;
        for (int i = 0; i < rules->all.count; i++)
            if (!rule_enforce(search, rules, &rules->all.at[pass % 2 ? rules->all.count - 1 - i : i]))
                return false;
    }
    return true;
}

static void expand(Splitter *splitter, int number)
{
    Solver *solver = (Solver *)splitter;
    Search *bare = solver->bare;
    Rules rules = cached_rules(solver, number);

    advise_most_shared(solver->host, &rules, solver->scores, &solver->advice);
    for (int present = 0; present <= 1; present++) {
        rules = cached_rules(solver, number);
        search_undo(bare, (SearchMark){bare->family->element_count, 0});
        search_keep_only(bare, span_of(&solver->advice.elements));
        search_decide(bare, solver->advice.elements.at[0], present);

        bool is_alive = enforce_all(bare, &rules);

        rules_reset(solver->host, &solver->left);
        for (int i = 0; is_alive && i < rules.all.count; i++)
            search_add_rule(bare, &solver->left, rule_premise(&rules, &rules.all.at[i]),
                            rule_list(&rules, &rules.all.at[i]), rules.all.at[i].quota);
        record_son(solver, bare, is_alive);
    }
}

/* Branches on the family itself until all that is left can be written as rules. */
static int solve_family(Solver *solver, const Family *family)
{
    Search *search = search_new(solver->host, family);
    Branching branching = {.search = search};
    int root = NODE_EMPTY, most_to_describe = UNBOUNDED;

    host_begin(solver->host, "counting by search", 0);
    for (bool alive = branching_next(&branching); alive;) {
        bool tries = search->open_count <= most_to_describe;

        if (tries && search_describe(search, &solver->left, DESCRIBE_TICKS)) {
            record_son(solver, search, true);
            splitter_solve(&solver->splitter, &root);
            alive = branching_next(&branching);
            continue;
        }
        if (tries && search_is_late(search))
            most_to_describe = search->open_count / 2;
        search_advise(search, &solver->advice);
        alive = branching_follow(&branching, &solver->advice);
    }
    return root;
}

/*
 * Whether it can hope for components. A kind with a tracker and no rules gives few, and bounds on parts or
 * sums tie all elements together.
 */
static bool can_split(const Task *task)
{
    for (int i = 0; i < task->family->terms.count; i++)
        if (!task->family->terms.at[i].kind->write_rules && task->family->terms.at[i].kind->new_tracker)
            return false;
    return !(task->traits.conditions & (HAS_PART_BOUNDS | HAS_SUMS));
}

Estimate estimate_cached_search(const Task *task, double hope)
{
    bool is_bounded = task->traits.conditions & (HAS_MAX_SIZE | HAS_SUMS);

    /* It must account for every member, where a search for the best ones prunes nearly all. */
    hope /= task->question == &best_question ? 2 : 1;

    Estimate estimate = {.ticks = INFINITY,
                         .hope = is_bounded ? MIN(hope, 0.03) : hope,
                         .is_promising = hope > 0 && !is_bounded,
                         .perseveres = hope > 0,
                         .advice = ADVICE_ON_WIDTH};

    /* Rules that people write have far more structure than their width shows, and a search often finds it. */
    if (task->family->terms.count == 0 && !is_bounded)
        estimate.guess = TICKS_PER_LITERAL * task->family->rules.elements.count + 1;
    set_phrase(estimate.cause, "the family does not fall apart as its %d elements are decided",
               task->family->element_count);
    return estimate;
}

static Estimate estimate(const Task *task, double rival)
{
    (void)rival;
    return estimate_cached_search(task, can_split(task) ? 0.03 : 0);
}

static void run(const Task *task, Estimate *estimated, Answer *answer)
{
    Host *host = task->host;
    const Family *family = task->family;
    Solver solver = {splitter_new(host, family->element_count, expand), host};
    MemoryMark mark = host_mark(host);

    (void)estimated;
    solver.bare = search_new(host, family_of_ids(host, family->ids, family->element_count));
    solver.components = components_new(host, family->element_count);
    solver.implied = implied_finder_new(host, family->element_count);
    solver.scores = NEW_ZEROED(host, int64_t, family->element_count);

    int root = solve_family(&solver, family);

    host_release_since(host, mark);
    answer_within_bounds(task, circuit_finish(&solver.splitter.draft, root), answer);
}

const Method cached_search_method = {
    .name = "cached_search",
    .title = "search with component splitting and a cache",
    .builds_circuit = true,
    .knows = ANY_CONDITION,
    .estimate = estimate,
    .run = run,
};
