/* From a family to the trackers that count it, and the graph that they need decomposed. */
#include "core/tables/table_problem.h"
#include "core/family/traits.h"
#include "core/tables/condition_trackers.h"

enum {
    LONGEST_CHECKED_LIST = 6 /* a longer one without a premise gets a counter, and makes no bag wider */
};

static bool is_said_by_fixings(const char *fixings, const Rules *rules, const Rule *rule)
{
    Span elements = rule_elements(rules, rule);

    for (int i = 0; i < elements.count; i++)
        if (!(fixings[elements.at[i]] & (rule_only_includes(rule) ? FIXED_PRESENT : FIXED_ABSENT)))
            return false;
    return rule_only_fixes(rule) && elements.count > 0;
}

/* Takes apart the rules that speak of each element on its own, and gives long lists a counter. */
static Rules *shorten_rules(Host *host, TableProblem *problem, const Family *family, const Rules *rules)
{
    Rules *shortened = NEW(host, Rules);
    int counters = 0;

    for (int number = 0; number < rules->all.count; number++) {
        const Rule *rule = &rules->all.at[number];
        Span premise = rule_premise(rules, rule), list = rule_list(rules, rule);
        int each = rule->quota.most > 0;

        if (problem->fixings && is_said_by_fixings(problem->fixings, rules, rule))
            continue;
        if (list.count && (!each || rule->quota.least == list.count)) {
            for (int i = 0; i < list.count; i++)
                rules_add(host, shortened, premise, (Span){list.at + i, 1}, quota_between(each, each));
        } else if (premise.count == 0 && list.count > LONGEST_CHECKED_LIST && counters++ < 4) {
            PUSH(host, problem->trackers, size_tracker_new(host, family, &list, rule->quota));
        } else {
            rules_add(host, shortened, premise, list, rule->quota);
        }
    }
    return shortened;
}

static const Tracker *components_tracker(const TableProblem *problem)
{
    for (int i = 0; i < problem->trackers.count; i++)
        if (problem->trackers.at[i]->labels_components)
            return problem->trackers.at[i];
    return NULL;
}

TableProblem *table_problem_new(Host *host, const Family *family)
{
    TableProblem *problem = NEW(host, TableProblem);
    Rules rules = {0};

    problem->packed = family->elements == ELEMENTS_EDGES ? family->graph : NULL;
    problem->vertex_count = problem->packed ? problem->packed->vertex_count : family->element_count;

    if (!problem->packed && (family_traits(family).conditions & HAS_FIXED))
        problem->fixings = family_fixings(host, family);
    if (!problem->fixings || (family_traits(family).conditions & HAS_RULES))
        rules_append(host, &rules, &family->rules, NULL);
    for (int i = 0; i < family->terms.count; i++) {
        const Term *term = &family->terms.at[i];

        if (term->kind->new_tracker)
            PUSH(host, problem->trackers, term->kind->new_tracker(host, term->graph));
        else if (!term->kind->write_rules || !term->kind->write_rules(host, term->graph, &rules))
            return NULL;
    }
    if (rules.all.count) {
        Tracker *tracker = rule_tracker_new(host, family, shorten_rules(host, problem, family, &rules));

        if (!tracker)
            return NULL;
        /* First, because it rejects the most for the least work. */
        PUSH(host, problem->trackers, tracker);
        LAST(problem->trackers) = problem->trackers.at[0];
        problem->trackers.at[0] = tracker;
    }
    for (int i = 0; i < family->part_bounds.count; i++)
        PUSH(host, problem->trackers,
             parts_tracker_new(host, family->graph, &family->part_bounds.at[i], components_tracker(problem)));
    if (family_has_size_bounds(family))
        PUSH(host, problem->trackers,
             size_tracker_new(host, family, NULL, quota_between(family->min_size, family->max_size)));
    return problem;
}

static const Graph *union_of_graphs(Host *host, const TableProblem *problem)
{
    const Graph *only = NULL;
    VECTOR(Edge) edges = {0};
    bool several = false;

    for (int i = 0; i < problem->trackers.count; i++) {
        const Graph *graph = problem->trackers.at[i]->graph;

        if (graph && graph->edge_count) {
            several |= only && only != graph;
            only = graph;
        }
    }
    if (only && !several)
        return only->simple;
    for (int i = 0; i < problem->trackers.count; i++)
        if (problem->trackers.at[i]->graph)
            APPEND(host, edges, problem->trackers.at[i]->graph->edges,
                   problem->trackers.at[i]->graph->edge_count);
    return graph_from_edges(host, problem->vertex_count, edges.at, edges.count);
}

void table_problem_decompose(Host *host, TableProblem *problem, double ticks)
{
    Growth growth = {.is_packing = problem->packed != NULL};

    for (int i = 0; i < problem->trackers.count; i++) {
        Growth own = problem->trackers.at[i]->growth;

        if (own.most_parts > 0 && (growth.most_parts == 0 || own.most_parts < growth.most_parts))
            growth.most_parts = own.most_parts;
        growth.most_present = MAX(growth.most_present, own.most_present);
        growth.parts_are_cliques |= own.parts_are_cliques;
        growth.choice_relief = MAX(growth.choice_relief, own.choice_relief);
        /* Trackers on one graph largely record the same thing. */
        growth.detail = MAX(growth.detail, own.detail) + 0.2 * MIN(growth.detail, own.detail);
        growth.detail_relief = MAX(growth.detail_relief, own.detail_relief);
        growth.detail_floor += own.detail_floor;
    }
    problem->graph = union_of_graphs(host, problem);
    problem->growth = growth;
    problem->tree = decompose(host, problem->graph, growth, ticks);
}
