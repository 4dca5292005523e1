#include "cases.h"

#include <stdio.h>

#include "core/family/family_io.h"
#include "core/family/horn.h"
#include "core/plan/planner.h"
#include "harness.h"

#define KEEP_IF(members, set, condition)               \
    do {                                               \
        int kept = 0;                                  \
        for (int at = 0; at < (members).count; at++) { \
            Mask(set) = (Mask)(members).at[at];        \
            if (condition)                             \
                (members).at[kept++] = (int64_t)(set); \
        }                                              \
        (members).count = kept;                        \
    } while (0)

static bool one_in(FamilyCase *made, int chances)
{
    return random_below(&made->random, chances) == 0;
}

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
        int64_t weight = 0;

        for_each_bit (member, part)
            weight += bounds->weights ? bounds->weights[member] : 1;
        if (weight < bounds->min_weight || weight > bounds->max_weight)
            return false;
        count += lowest_bit(part) == vertex;
    }
    return count >= bounds->min_parts && count <= bounds->max_parts;
}

static void add_part_bounds(Host *host, FamilyCase *made)
{
    const Graph *graph = made->family->graph;
    int64_t *weights = NEW_ARRAY(host, int64_t, graph->vertex_count), lightest = one_in(made, 4) ? -2 : 0;
    PartBounds bounds = {0, UNBOUNDED, INT64_MIN, INT64_MAX, one_in(made, 2) ? weights : NULL};

    for (int vertex = 0; vertex < graph->vertex_count; vertex++)
        weights[vertex] = lightest + random_below(&made->random, 5);
    if (one_in(made, 2))
        bounds.min_parts = random_below(&made->random, 5);
    if (one_in(made, 2))
        bounds.max_parts = bounds.min_parts + random_below(&made->random, 4);
    if (one_in(made, 2))
        bounds.min_weight = lightest + random_below(&made->random, 4);
    if (one_in(made, 2))
        bounds.max_weight = MAX(bounds.min_weight, lightest) + random_below(&made->random, 7);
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

static void add_filters(Host *host, FamilyCase *made)
{
    int min_size = one_in(made, 4) ? random_below(&made->random, 6) : 0;
    int max_size = one_in(made, 3) ? min_size + random_below(&made->random, 6) : UNBOUNDED;

    if (one_in(made, 6))
        add_horn_rules(host, made, 1 + random_below(&made->random, 4));
    for (int present = 0; present <= 1; present++)
        if (one_in(made, 5))
            fix_some(host, made, present);
    for (int i = 1; i <= 2 && made->family->elements == ELEMENTS_EDGES; i++)
        if (one_in(made, i * i + 1))
            add_part_bounds(host, made);
    family_bound_size(host, made->family, min_size, max_size);
    KEEP_IF(made->members, set, count_bits(set) >= min_size && count_bits(set) <= max_size);
}

/* `graph` has the elements, so a kind on the complement is given the complement of that. */
static void add_kind(Host *host, FamilyCase *made, const Graph *graph, const Kind *kind)
{
    Family *term = family_of_graph(host, kind->on_complement ? graph_complement(host, graph) : graph, kind);
    Ids members = oracle_members(host, graph, kind->name);

    if (made->family)
        KEEP_IF(members, set, ids_find(made->members.at, made->members.count, (int64_t)set) >= 0);
    made->family = made->family ? family_intersect(host, made->family, term) : term;
    made->members = members;
}

FamilyCase family_case(Host *host, int seed)
{
    FamilyCase made = {.random = random_seeded((uint64_t)seed)};
    int kinds = kind_count();

    const Kind *kind = all_kinds[seed % (kinds + 1)], *other = all_kinds[seed / (kinds + 1) / 2 % kinds];
    int largest = kind && kind->elements == ELEMENTS_EDGES ? 7 : 11;
    int size =
        one_in(&made, 6) ? random_below(&made.random, largest) : largest - random_below(&made.random, 3);
    const Graph *graph = any_graph(host, &made.random, size);

    if (kind && !kind->on_complement && !other->on_complement && one_in(&made, 4))
        graph = with_parallels(host, &made.random, graph);
    if (kind) {
        add_kind(host, &made, graph, kind);
    } else {
        made.family = family_of_ids(host, graph->vertex_ids, size);
        for (int64_t set = 0; set < 1 << size; set++)
            PUSH(host, made.members, set);
        add_horn_rules(host, &made, random_below(&made.random, 14));
    }
    if (kind && seed / (kinds + 1) % 2 && other->elements == kind->elements)
        add_kind(host, &made,
                 kind->elements == ELEMENTS_VERTICES && one_in(&made, 4) ? any_graph(host, &made.random, size)
                                                                         : graph,
                 other);
    if (!one_in(&made, 3))
        add_filters(host, &made);
    announce(host, seed, made.family);
    return made;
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
    (void)snprintf(test_method, sizeof test_method, "%s, question %d", method->name, task.question);
    task.host->forced_method = method->name;

    Plan *plan = plan_new(task, method->name);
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

Ids masks_of_stream(Host *host, Stream *stream)
{
    Ids found = {0};

    for (const Ids *set; (set = stream->next(stream));)
        PUSH(host, found, (int64_t)mask_of_ids(set));
    return found;
}
