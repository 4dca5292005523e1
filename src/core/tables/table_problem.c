/*
 * Turns a family into trackers, and finds the graph that must be decomposed for them. Each rule goes to the
 * tracker that suits it: a check inside a bag, a counter, or a sum.
 */
#include "core/tables/table_problem.h"

#include <math.h>

#include "core/family/traits.h"
#include "core/tables/rule_trackers.h"

enum {
    /* A checked rule must lie in one bag. The first few long lists without a premise become sums instead. */
    LONGEST_CHECKED_RULE = 20,
    LONGEST_CHECKED_LIST = 6,
    MOST_SUMMED_RULES = 4,
};

static bool is_said_by_fixings(const char *fixings, const Rules *rules, const Rule *rule)
{
    Span elements = rule_elements(rules, rule);

    for (int i = 0; i < elements.count; i++)
        if (!(fixings[elements.at[i]] & (rule_only_includes(rule) ? FIXED_PRESENT : FIXED_ABSENT)))
            return false;
    return rule_only_fixes(rule) && elements.count > 0;
}

/* The rules of a family, by the tracker that takes them. */
typedef struct SortedRules {
    Rules checked, counted;
    Sums sums;
} SortedRules;

/*
 * A rule that asks for all of its list or for none is checked one element at a time, which keeps bags small.
 */
static void sort_rule(Host *host, const TableProblem *problem, const Family *family, SortedRules *sorted,
                      const Rules *rules, const Rule *rule)
{
    Span premise = rule_premise(rules, rule), list = rule_list(rules, rule);
    int each = rule->quota.most > 0;
    bool is_each = list.count && (!each || rule->quota.least == list.count);
    int size = premise.count + (is_each ? 1 : list.count);
    Rules *to = problem->chooses == CHOOSES_NOTHING || size == 0 || size > LONGEST_CHECKED_RULE
                    ? &sorted->counted
                    : &sorted->checked;

    if (is_each && to == &sorted->checked) {
        for (int i = 0; i < list.count; i++)
            rules_add(host, to, premise, (Span){list.at + i, 1}, quota_between(each, each));
    } else if (premise.count == 0 && list.count > LONGEST_CHECKED_LIST && rule->quota.gap < 0 &&
               sorted->sums.count < MOST_SUMMED_RULES) {
        Amount *weights = NEW_ZEROED(host, Amount, family->element_count);

        for (int i = 0; i < list.count; i++)
            weights[list.at[i]] = 1;
        PUSH(host, sorted->sums, (Sum){weights, rule->quota.least, rule->quota.most});
    } else {
        rules_add(host, to, premise, list, rule->quota);
    }
}

static bool add_tracker(Host *host, TrackerList *list, Tracker *tracker)
{
    for (Tracker *each = tracker; each; each = each->also) {
        PUSH(host, list->problem->trackers, each);
        PUSH(host, list->own, each);
    }
    return tracker != NULL;
}

static bool add_rule_trackers(Host *host, TrackerList *list, const Family *family, const char *fixings)
{
    SortedRules *sorted = NEW(host, SortedRules);
    Rules rules = {0};

    family_write_rules(host, family, &rules);
    for (int i = 0; i < family->terms.count; i++) {
        const Term *term = &family->terms.at[i];

        if (!term->kind->new_tracker &&
            (!term->kind->write_rules || !term->kind->write_rules(host, term, &rules)))
            return false;
    }
    for (int i = 0; i < rules.all.count; i++)
        if (!fixings || !is_said_by_fixings(fixings, &rules, &rules.all.at[i]))
            sort_rule(host, list->problem, family, sorted, &rules, &rules.all.at[i]);
    if (sorted->checked.all.count)
        add_tracker(host, list, rule_tracker_new(host, family, &sorted->checked));
    if (sorted->counted.all.count)
        add_tracker(host, list, counter_tracker_new(host, family, &sorted->counted));
    for (int i = 0; i < sorted->sums.count; i++)
        add_tracker(host, list, sum_tracker_new(host, family, sorted->sums.at[i], NULL));
    return true;
}

/* Rules go first, because they reject the most for the least work. */
bool tracker_list_add_family(Host *host, TrackerList *list, const Family *family, const char *fixings)
{
    Sums sums = family_sums_and_sizes(host, family);

    if ((list->problem->chooses != CHOOSES_PARTITION && family_has_packings(family)) ||
        !add_rule_trackers(host, list, family, fixings))
        return false;
    for (int i = 0; i < family->terms.count; i++)
        if (family->terms.at[i].kind->new_tracker)
            add_tracker(host, list, family->terms.at[i].kind->new_tracker(host, &family->terms.at[i]));
    for (int i = 0; i < sums.count; i++)
        add_tracker(host, list,
                    sum_tracker_new(host, family, sums.at[i], list->is_whole ? &list->own : NULL));
    for_each_restriction (each, family)
        if (!condition_is_linear(each.condition) &&
            (!each.condition->new_tracker ||
             !add_tracker(host, list, each.condition->new_tracker(host, family, each.own, list))))
            return false;
    return true;
}

TableProblem *table_problem_new(Host *host, const Family *family)
{
    TableProblem *problem = NEW(host, TableProblem);

    problem->edges_of = family->elements == ELEMENTS_EDGES ? family->graph : NULL;
    problem->vertex_count = problem->edges_of ? problem->edges_of->vertex_count : family->element_count;
    problem->chooses = !problem->edges_of            ? CHOOSES_SUBSET
                       : family_has_packings(family) ? CHOOSES_PARTITION
                                                     : CHOOSES_NOTHING;
    if (family_traits(family).conditions & HAS_FIXED)
        problem->fixings = family_fixings(host, family);
    return tracker_list_add_family(host, &(TrackerList){problem, .is_whole = true}, family,
                                   problem->chooses == CHOOSES_PARTITION ? NULL : problem->fixings)
               ? problem
               : NULL;
}

/* The graph of the edges that are fixed that way, or of all the others. */
static const Graph *edges_by_fixing(Host *host, const TableProblem *problem, Fixing fixing, bool is_so)
{
    VECTOR(Edge) edges = {0};

    for (int edge = 0; edge < problem->edges_of->edge_count; edge++, host_tick(host, 2))
        if ((problem->fixings[edge] == (char)fixing) == is_so)
            PUSH(host, edges, problem->edges_of->edges[edge]);
    return graph_from_edges(host, problem->vertex_count, edges.at, edges.count);
}

static void add_fixings(Host *host, const TableProblem *problem, Growth *growth)
{
    if (problem->chooses == CHOOSES_SUBSET) {
        growth->fixed_vertices = problem->fixings;
    } else if (problem->chooses == CHOOSES_PARTITION) {
        growth->fixed_edges[false] = edges_by_fixing(host, problem, FIXED_ABSENT, true);
        growth->fixed_edges[true] = edges_by_fixing(host, problem, FIXED_PRESENT, true);
    } else {
        const Graph *present = edges_by_fixing(host, problem, FIXED_PRESENT, true);
        char *ends = NEW_ARRAY(host, char, problem->vertex_count);

        for (int vertex = 0; vertex < problem->vertex_count; vertex++)
            ends[vertex] = graph_degree(present, vertex) ? FIXED_PRESENT : UNFIXED;
        growth->fixed_vertices = ends;
    }
}

/*
 * Without a choice on the scope, the ends of an absent edge need never meet: no tracker looks at their slots.
 */
static const Graph *union_of_graphs(Host *host, const TableProblem *problem)
{
    VECTOR(const Graph *) graphs = {0};
    VECTOR(Edge) edges = {0};

    for (int i = -1; i < problem->trackers.count; i++) {
        const Graph *graph = i < 0 ? problem->edges_of : problem->trackers.at[i]->graph;

        if (graph == problem->edges_of && problem->chooses == CHOOSES_NOTHING && problem->fixings)
            graph = i < 0 ? edges_by_fixing(host, problem, FIXED_ABSENT, false) : NULL;
        if (graph && graph->edge_count && (graphs.count == 0 || graph != graphs.at[0]))
            PUSH(host, graphs, graph);
    }
    if (graphs.count == 1)
        return graphs.at[0]->simple;
    for (int i = 0; i < graphs.count; i++)
        APPEND(host, edges, graphs.at[i]->edges, graphs.at[i]->edge_count);
    return graph_from_edges(host, problem->vertex_count, edges.at, edges.count);
}

void table_problem_survey(Host *host, TableProblem *problem)
{
    Growth growth = {.is_packing = problem->chooses == CHOOSES_PARTITION,
                     .has_no_choice = problem->chooses == CHOOSES_NOTHING};

    for (int i = 0; i < problem->trackers.count; i++) {
        Growth own = problem->trackers.at[i]->growth;

        if (problem->trackers.at[i]->is_inner)
            continue;
        if (own.most_parts > 0 && (growth.most_parts == 0 || own.most_parts < growth.most_parts))
            growth.most_parts = own.most_parts;
        growth.most_present = MAX(growth.most_present, own.most_present);
        growth.parts_are_cliques |= own.parts_are_cliques;
        growth.choice_relief = MAX(growth.choice_relief, own.choice_relief);
        /* Trackers on one graph largely record the same thing. */
        growth.detail = MAX(growth.detail, own.detail) + 0.2 * MIN(growth.detail, own.detail);
        growth.detail_relief = MAX(growth.detail_relief, own.detail_relief);
        growth.detail_floor += own.detail_floor;
        growth.details_the_absent |= own.details_the_absent;
    }
    if (problem->fixings)
        add_fixings(host, problem, &growth);
    problem->graph = union_of_graphs(host, problem);
    /* The model is fitted to planar graphs. Past their degrees, a vertex has far more pairs of edges to
     * choose. */
    if (growth.has_no_choice && problem->graph->edge_count > 3 * (int64_t)problem->vertex_count)
        growth.crowding = 4 * log2(problem->graph->edge_count / (3.0 * problem->vertex_count));
    problem->growth = growth;
}

void table_problem_decompose(Host *host, TableProblem *problem, double ticks)
{
    table_problem_survey(host, problem);
    problem->tree = decompose(host, problem->graph, problem->growth, ticks);
}
