#include "cases.h"
#include "logic_cases.h"

#include <stdio.h>

#include "core/base/sort.h"
#include "core/conditions/parts.h"
#include "core/conditions/sums.h"
#include "core/conditions/unions.h"
#include "core/family/family_io.h"
#include "core/family/horn.h"
#include "core/plan/planner.h"
#include "core/plan/scheduler.h"
#include "directed_oracle.h"
#include "harness.h"

static Mask few_of(FamilyCase *made, int size, int most)
{
    Mask set = 0;

    for (int left = size ? random_below(&made->random, most) + 1 : 0; left > 0; left--)
        set |= bit_at(random_below(&made->random, size));
    return set;
}

static Ids ids_in(Host *host, const Family *family, Mask set)
{
    Ids ids = {0};

    for_each_bit (element, set)
        PUSH(host, ids, family->ids[element]);
    return ids;
}

static void add_horn_rule(Host *host, FamilyCase *made, HornDraft *draft)
{
    const Family *family = made->family;
    Mask premise = one_in(made, 40) ? 0 : few_of(made, family->element_count, 5);
    Mask conclusion = few_of(made, family->element_count, 3);
    Ids premise_ids = ids_in(host, family, premise), conclusion_ids = ids_in(host, family, conclusion),
        literals = {0};

    if (one_in(made, 2) || !conclusion) {
        horn_add_noncover(host, draft, &premise_ids);
        KEEP_IF(made->members, set, !is_subset(premise, set));
    } else if (one_in(made, 3)) {
        for (int i = premise_ids.count - 1; i >= 0; i--)
            PUSH(host, literals, -premise_ids.at[i]);
        APPEND(host, literals, conclusion_ids.at, conclusion_ids.count);
        horn_add_any_clause(host, draft, &literals);
        KEEP_IF(made->members, set, !is_subset(premise, set) || (set & conclusion));
    } else if (one_in(made, 2)) {
        horn_add_implication(host, draft, &premise_ids, &conclusion_ids);
        KEEP_IF(made->members, set, !is_subset(premise, set) || is_subset(conclusion, set));
    } else {
        for (int i = premise_ids.count - 1; i >= 0; i--)
            PUSH(host, literals, -premise_ids.at[i]);
        PUSH(host, literals, family->ids[lowest_bit(conclusion)]);
        horn_add_clause(host, draft, &literals);
        KEEP_IF(made->members, set, !is_subset(premise, set) || (set & bit_at(lowest_bit(conclusion))));
    }
}

/* The rules mention only some of the elements, and their own size bound counts only those. */
static void add_horn_rules(Host *host, FamilyCase *made, int count)
{
    HornDraft draft = {0};
    Mask mentioned = 0;

    for (int i = 0; i < count; i++)
        add_horn_rule(host, made, &draft);

    Family *rules = horn_finish(host, &draft, NULL);

    for (int i = 0; i < rules->element_count; i++)
        mentioned |= bit_at(ids_find(made->family->ids, made->family->element_count, rules->ids[i]));
    if (one_in(made, 4)) {
        family_bound_size(host, rules, 1, 4);
        KEEP_IF(made->members, set, (set & mentioned) && count_bits(set & mentioned) <= 4);
    }
    made->family = one_in(made, 2) ? family_intersect(host, made->family, rules)
                                   : family_intersect(host, rules, made->family);
}

static bool parts_fit(const Graph *graph, const PartBounds *bounds, Mask edges)
{
    int count = 0;

    for (int vertex = 0; vertex < graph->vertex_count; vertex++) {
        Mask part = part_of(graph, edges, vertex);
        Amount weight = 0;

        for_each_bit (member, part)
            weight += bounds->weights ? bounds->weights[member] : 1;
        if (weight < bounds->min_weight || weight > bounds->max_weight)
            return false;
        count += lowest_bit(part) == vertex;
    }
    return count >= bounds->min_parts && count <= bounds->max_parts;
}

/* At times in a unit of thirty digits, with small remainders that decide a tie. */
static void add_part_bounds(Host *host, FamilyCase *made)
{
    const Graph *graph = made->family->graph;
    Amount *weights = NEW_ARRAY(host, Amount, graph->vertex_count), lightest = one_in(made, 4) ? -2 : 0;
    PartBounds bounds = {0, UNBOUNDED, NO_MIN_WEIGHT, NO_MAX_WEIGHT, one_in(made, 2) ? weights : NULL};
    Amount unit = bounds.weights && one_in(made, 3) ? AMOUNT_LIMIT / 40 : 1;

    for (int vertex = 0; vertex < graph->vertex_count; vertex++)
        weights[vertex] = unit * (lightest + random_below(&made->random, 5)) +
                          (unit > 1 ? random_below(&made->random, 3) - (int)(lightest < 0) : 0);
    if (one_in(made, 2))
        bounds.min_parts = random_below(&made->random, 5);
    if (one_in(made, 2))
        bounds.max_parts = bounds.min_parts + random_below(&made->random, 4);
    if (one_in(made, 5))
        bounds.min_parts = bounds.max_parts = 2;
    if (one_in(made, 2))
        bounds.min_weight = unit * (lightest + random_below(&made->random, 4)) + (unit > 1);
    if (one_in(made, 2))
        bounds.max_weight =
            MAX(bounds.min_weight, unit * lightest) + unit * random_below(&made->random, 7) + (unit > 1);
    family_bound_parts(host, made->family, bounds);
    KEEP_IF(made->members, set, parts_fit(graph, &bounds, set));
}

static void fix_some(Host *host, FamilyCase *made, bool present)
{
    Mask fixed = few_of(made, made->family->element_count, 2);
    Ids ids = ids_in(host, made->family, fixed);
    Ints elements = family_require_elements(host, made->family, ids.at, ids.count);

    family_fix(host, made->family, span_of(&elements), present);
    KEEP_IF(made->members, set, (set & fixed) == (present ? fixed : 0));
}

static Ints listed(Host *host, Mask set)
{
    Ints list = {0};

    for_each_bit (place, set)
        PUSH(host, list, place);
    return list;
}

static bool is_grouped(const Graph *graph, Mask vertices, bool together, Mask edges)
{
    for_each_bit (vertex, vertices)
        if ((part_of(graph, edges, vertex) & vertices) != (together ? vertices : bit_at(vertex)))
            return false;
    return true;
}

static void add_grouping(Host *host, FamilyCase *made)
{
    Mask vertices = few_of(made, made->family->graph->vertex_count, 4);
    Ints list = listed(host, vertices);
    bool together = one_in(made, 2);

    family_group(host, made->family, span_of(&list), together);
    KEEP_IF(made->members, set, is_grouped(made->family->graph, vertices, together, set));
}

static Amount total_of(const Amount *weights, Mask set)
{
    Amount total = 0;

    for_each_bit (element, set)
        total += weights[element];
    return total;
}

/*
 * Weights that are 0 or 1, small, of either sign, or of thirty digits, and at times all negated; and bounds
 * at the total of some member.
 */
static void add_sum(Host *host, FamilyCase *made)
{
    int count = made->family->element_count, style = random_below(&made->random, 5);
    int sign = one_in(made, 3) ? -1 : 1;
    Amount *weights = NEW_ARRAY(host, Amount, count), totals[2] = {0};

    for (int element = 0; element < count; element++) {
        Amount small = random_below(&made->random, 9),
               large = (Amount)random_word(&made->random) << 36 | (Amount)small;

        weights[element] =
            sign * (Amount[]){small % 2, 3 * small, small - 4, large, large - ((Amount)1 << 99)}[style];
    }
    for (int i = 0; i < 2 && made->members.count; i++)
        totals[i] =
            total_of(weights, (Mask)made->members.at[random_below(&made->random, made->members.count)]) +
            random_below(&made->random, 3) - 1;

    Sum sum = {weights, one_in(made, sign > 0 ? 2 : 3) ? -AMOUNT_LIMIT : MIN(totals[0], totals[1]),
               one_in(made, sign > 0 ? 3 : 2) ? AMOUNT_LIMIT : MAX(totals[0], totals[1])};

    family_bound_sum(host, made->family, sum);
    KEEP_IF(made->members, set, total_of(weights, set) >= sum.least && total_of(weights, set) <= sum.most);
}

static void add_filters(Host *host, FamilyCase *made)
{
    int min_size = one_in(made, 4) ? random_below(&made->random, 6) : 0;
    int max_size = one_in(made, 3) ? min_size + random_below(&made->random, 6) : UNBOUNDED;

    if (one_in(made, 6))
        add_horn_rules(host, made, 1 + random_below(&made->random, 4));
    if (made->family->element_count && one_in(made, 8))
        add_formula(host, made);
    if (one_in(made, 30))
        add_intersections(host, made);
    for (int present = 0; present <= 1; present++)
        if (one_in(made, 5))
            fix_some(host, made, present);
    for (int i = 1; i <= 2 && family_has_packings(made->family); i++)
        if (one_in(made, i * i + 1))
            add_part_bounds(host, made);
    if (family_has_packings(made->family) && one_in(made, 4))
        add_grouping(host, made);
    for (int i = 0; i < 2 && one_in(made, 4); i++)
        add_sum(host, made);
    family_bound_size(host, made->family, min_size, max_size);
    KEEP_IF(made->members, set, count_bits(set) >= min_size && count_bits(set) <= max_size);
}

static void add_term(Host *host, FamilyCase *made, Term term, Ids members)
{
    Family *family = family_open(host, family_of_term(host, term));

    if (made->family)
        KEEP_IF(members, set, ids_find(made->members.at, made->members.count, (int64_t)set) >= 0);
    made->family = made->family ? family_intersect(host, made->family, family) : family;
    made->members = members;
}

/* The terminals are in any order, and may repeat. */
static void add_directed_kind(Host *host, FamilyCase *made, const Graph *graph, const Kind *kind)
{
    bool has_terminals =
        kind->fewest_terminals || (kind->most_terminals && graph->vertex_count && !one_in(made, 4));
    int vertices[4],
        count = has_terminals ? 1 + random_below(&made->random, MIN(kind->most_terminals, 4)) : 0;
    int64_t ids[4];
    Term term = {kind, made->family && one_in(made, 4) ? graph_reversed(host, graph) : graph};

    for (int i = 0; i < count; i++)
        ids[i] = graph->vertex_ids[vertices[i] = random_below(&made->random, graph->vertex_count)];
    term_set_terminals(host, &term, ids, count);
    add_term(host, made, term, directed_oracle_members(host, term.given, kind, (Span){vertices, count}));
}

/* `graph` has the elements, so a kind on the complement is given the complement of that. */
static void add_kind(Host *host, FamilyCase *made, const Graph *graph, const Kind *kind)
{
    if (kind->is_directed) {
        add_directed_kind(host, made, graph, kind);
        return;
    }
    graph = graph->is_directed ? graph_opened(host, graph_undirected(host, graph)) : graph;

    Mask terminals = kind->fewest_terminals || (kind->most_terminals && !one_in(made, 4))
                         ? few_of(made, graph->vertex_count, MIN(kind->most_terminals, 4))
                         : 0;
    Ints list = listed(host, terminals);

    add_term(host, made,
             (Term){kind, kind->on_complement ? graph_complement(host, graph) : graph, NULL, span_of(&list)},
             oracle_members(host, graph, kind->name, terminals));
}

static bool suits_graph(const Kind *kind, const Graph *graph)
{
    return graph->vertex_count >= kind->fewest_terminals && (graph->is_directed || !kind->is_directed) &&
           !(kind->on_complement && (graph_has_parallels(graph) || graph->is_directed)) &&
           (kind->elements != ELEMENTS_EDGES || (kind->demands & ASKS_PARTITION) ||
            graph->edge_count <= MOST_TRIED);
}

static void start_with_all(Host *host, FamilyCase *made, const int64_t *ids, int count)
{
    made->family = family_of_ids(host, ids, count);
    for (int64_t set = 0; set < 1 << count; set++)
        PUSH(host, made->members, set);
}

static void start_with_rules(Host *host, FamilyCase *made, const int64_t *ids, int count, int rules)
{
    start_with_all(host, made, ids, count);
    add_horn_rules(host, made, rules);
}

/* With a negated union of its own, as the text form can have it and no operator makes it. */
static Family *excepted_as_written(Host *host, const Family *a, const Family *b)
{
    Family *family = family_except(host, a, b);

    for (int i = 0, count = family_unions(family).count; i < count; i++) {
        Families *operands = &family_unions(family).at[i].operands, last = {0};

        if (!family_unions(family).at[i].is_negated || operands->count < 2)
            continue;
        PUSH(host, last, POP(*operands));
        family_restrict(host, family, PLACE_OF_UNIONS, &(Union){true, last});
    }
    return family;
}

static const Kind *any_kind(FamilyCase *made, bool is_directed)
{
    return (is_directed
                ? directed_kinds
                : all_kinds)[random_below(&made->random, is_directed ? directed_kind_count() : kind_count())];
}

/* With another random family over the same elements, which is often of the same kind. */
static void combine(Host *host, FamilyCase *made, const Graph *graph, int depth)
{
    const Family *family = made->family;
    FamilyCase other = {.random = random_seeded(random_word(&made->random))};
    const Kind *kind = family->terms.count && one_in(made, 3) ? family->terms.at[0].kind : NULL;

    while (family->terms.count && (!kind || kind_asks_nothing(kind) || kind->elements != family->elements ||
                                   !suits_graph(kind, graph)))
        kind = any_kind(made, graph->is_directed && !one_in(made, 4));
    if (!kind || (family->element_count <= MOST_TRIED && one_in(made, 6)))
        start_with_rules(host, &other, family->ids, family->element_count, random_below(&made->random, 3));
    else
        add_kind(host, &other, graph, kind);
    if (one_in(made, 2))
        add_filters(host, &other);
    if (one_in(made, 8))
        take_extremes(host, &other, one_in(made, 2));
    if (depth > 0 && one_in(made, 3))
        combine(host, &other, graph, depth - 1);
    if (one_in(made, 2)) {
        made->family = one_in(made, 3) ? excepted_as_written(host, family, other.family)
                                       : family_except(host, family, other.family);
        KEEP_IF(made->members, set, ids_find(other.members.at, other.members.count, (int64_t)set) < 0);
    } else {
        made->family = one_in(made, 2) ? family_union(host, family, other.family)
                                       : family_union(host, other.family, family);
        APPEND(host, made->members, other.members.at, other.members.count);
        made->members.count = sort_distinct_ids(host, made->members.at, made->members.count);
    }
}

static const Graph *graph_for(Host *host, FamilyCase *made, const Kind *kind, const Kind *other)
{
    int largest = !kind || kind->elements != ELEMENTS_EDGES ? 11 : kind->demands & ASKS_PARTITION ? 7 : 8;

    for (;;) {
        int size =
            one_in(made, 6) ? random_below(&made->random, largest) : largest - random_below(&made->random, 3);
        const Graph *graph = any_graph(host, &made->random, size);

        if (kind && one_in(made, 3))
            graph = with_parallels(host, &made->random, graph);
        if ((!kind || suits_graph(kind, graph)) && (!other || suits_graph(other, graph)))
            return graph;
    }
}

/* With parallel and opposite arcs. Where they are the elements, the graph is small enough to be dense. */
static const Graph *digraph_for(Host *host, FamilyCase *made, const Kind *kind)
{
    for (;;) {
        int size = one_in(made, 10)
                       ? random_below(&made->random, 4)
                       : (kind->elements == ELEMENTS_EDGES ? 4 : 7) + random_below(&made->random, 4);
        const Graph *graph = any_graph(host, &made->random, size);

        if (one_in(made, 2))
            graph = two_way_graph(host, &made->random, graph, one_in(made, 2) ? 0.9 : 0.6);
        else
            graph = oriented_graph(host, &made->random,
                                   one_in(made, 2) ? with_parallels(host, &made->random, graph) : graph,
                                   one_in(made, 3) ? 1 : 0.5);
        if (suits_graph(kind, graph) && (2 * graph->edge_count > 3 * size || one_in(made, 8)))
            return graph;
    }
}

static const Graph *start_directed(Host *host, FamilyCase *made, int number)
{
    const Kind *kind = directed_kinds[number % directed_kind_count()],
               *other = any_kind(made, one_in(made, 2));
    const Graph *graph = digraph_for(host, made, kind);
    bool has_other = one_in(made, 2) && other->elements == kind->elements && suits_graph(other, graph);
    bool other_leads = has_other && one_in(made, 2);

    add_kind(host, made, graph, other_leads ? other : kind);
    if (has_other)
        add_kind(host, made, graph, other_leads ? kind : other);
    return graph;
}

static const Graph *start_undirected(Host *host, FamilyCase *made, int number)
{
    int kinds = kind_count();
    const Kind *kind = all_kinds[number % (kinds + 1)], *other = all_kinds[number / (kinds + 1) / 2 % kinds];

    if (!kind || number / (kinds + 1) % 2 == 0 || other->elements != kind->elements)
        other = NULL;

    const Graph *graph = graph_for(host, made, kind, other);

    if (kind)
        add_kind(host, made, graph, kind);
    else
        start_with_rules(host, made, graph->vertex_ids, graph->vertex_count, random_below(&made->random, 14));
    if (other)
        add_kind(host, made,
                 kind->elements == ELEMENTS_VERTICES && one_in(made, 4)
                     ? any_graph(host, &made->random, graph->vertex_count)
                     : graph,
                 other);
    return graph;
}

/* Rules or gates alone, of the sorts that have methods of their own. */
static const Graph *start_plain(Host *host, FamilyCase *made)
{
    const Graph *graph = graph_for(host, made, NULL, NULL);
    int style = graph->vertex_count ? random_below(&made->random, 8) : -1;

    start_with_all(host, made, graph->vertex_ids, graph->vertex_count);
    for (int left = style == 0 || style == 1 ? random_below(&made->random, 12) : 0; left > 0; left--) {
        Mask edge = few_of(made, graph->vertex_count, 6);
        Ints list = listed(host, edge);

        rules_add(host, &made->family->rules, (Span){0}, span_of(&list),
                  quota_between(style, list.count - 1 + style));
        KEEP_IF(made->members, set, (set & edge) != (style ? 0 : edge));
    }
    if (style == 2)
        add_intersections(host, made);
    if (style == 3)
        add_horn_rules(host, made, random_below(&made->random, 14));
    for (int i = 4; i <= style; i += 3)
        add_formula(host, made);
    return graph;
}

/* What makes a new family of a whole one. A projection has other elements than the graph, and so comes last.
 */
static void transform(Host *host, FamilyCase *made)
{
    bool is_small = made->family->element_count <= MOST_TRIED;
    int choice = random_below(&made->random, 8);

    if (choice == 0 && is_small)
        take_complement(host, made);
    else if (choice <= 3)
        take_projection(host, made, choice == 1 && is_small);
    else
        take_extremes(host, made, choice % 2);
    if (one_in(made, 3))
        add_filters(host, made);
}

FamilyCase family_case(Host *host, int seed)
{
    FamilyCase made = {.random = random_seeded((uint64_t)seed)};
    int round = seed / 9, turn = seed % 9;
    const Graph *graph = turn >= 7   ? start_plain(host, &made)
                         : turn >= 5 ? start_directed(host, &made, 2 * round + turn - 5)
                                     : start_undirected(host, &made, 5 * round + turn);

    if (one_in(&made, 3) == (turn >= 7))
        add_filters(host, &made);
    for (int chances = turn >= 7 ? 6 : 4; one_in(&made, chances); chances = 3) {
        combine(host, &made, graph, 2);
        if (one_in(&made, 4))
            add_filters(host, &made);
    }
    for (int chances = turn >= 7 ? 2 : 7; one_in(&made, chances); chances = 6)
        transform(host, &made);
    announce(host, seed, made.family);
    return made;
}

Family *family_of_kind(Host *host, const Graph *graph, const Kind *kind, bool may_have_terminals)
{
    bool has_terminals = kind->fewest_terminals || (kind->most_terminals && may_have_terminals);
    int *ends = ints_filled(host, 2, graph->vertex_count - 1);

    ends[0] = 0;
    return family_open(
        host, family_of_term(
                  host, (Term){kind,
                               graph,
                               NULL,
                               {ends, has_terminals ? MIN(graph->vertex_count, MIN(kind->most_terminals, 2))
                                                    : 0}}));
}

const Family *announce(Host *host, int seed, const Family *family)
{
    Text text = {.host = host};

    family_print(&text, family);
    (void)snprintf(test_context, sizeof test_context, "seed %d: %s", seed, text_string(&text));
    return family;
}

bool ask_method(const Method *method, Task task, Answer *answer)
{
    (void)snprintf(test_method, sizeof test_method, "%s, %s", method->name, task.question->name);
    task.host->forced_method = method->name;

    TaskPlan *plan = plan_new(task, method->name);
    bool takes = plan_favorite(plan) != NULL;

    CHECK(!takes || plan_run(plan, answer));
    task.host->forced_method = NULL;
    return takes;
}

const Method *method_named(const char *name)
{
    const Method *const *method = all_methods;

    while (strcmp((*method)->name, name) != 0)
        method++;
    return *method;
}

Natural count_by(Host *host, const char *method, const Family *family)
{
    Answer answer;

    CHECK(ask_method(method_named(method), (Task){host, family, &count_question}, &answer));
    return answer.count;
}

Ids masks_of_stream(Host *host, Stream *stream)
{
    Ids found = {0};

    for (const Ids *set; (set = stream->next(stream));)
        PUSH(host, found, (int64_t)mask_of_ids(set));
    return found;
}
