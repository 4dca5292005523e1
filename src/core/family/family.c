/*
 * Making families, opening them, and finding their elements by id. Opening is lazy initialization: adjacency
 * arrays and complements are built only then, and are shared by all the terms on one graph.
 */
#include "core/family/family.h"

#include <inttypes.h>

#include "core/base/limits.h"
#include "core/base/sort.h"
#include "core/family/condition.h"

Family *family_of_ids(Host *host, const int64_t *ids, int count)
{
    Family *family = NEW(host, Family);

    if (count > MAX_ELEMENTS)
        host_fail(host, FAIL_LIMIT, "Use a smaller universe.", "%d elements are past the limit of %d", count,
                  MAX_ELEMENTS);
    *family = (Family){.element_count = count, .ids = ids, .max_size = UNBOUNDED};
    return family;
}

static const int64_t *ids_of_term(const Term *term)
{
    if (term->kind->elements == ELEMENTS_VERTICES)
        return term->given->vertex_ids;
    return !term->kind->on_complement ? term->given->edge_ids : term->graph ? term->graph->edge_ids : NULL;
}

static void check_terminals(Host *host, const Term *term)
{
    const Kind *kind = term->kind;

    if (term->terminals.count > 0 && kind->most_terminals == 0)
        host_fail(host, FAIL_ARGUMENT,
                  kind->elements == ELEMENTS_VERTICES
                      ? "To require vertices, use wc_restrict(family, including => ...)."
                      : "Its elements are edges. wc_restrict_among() can ask for one of those at a vertex.",
                  "the kind %s takes no terminals", kind->name);
    if (term->terminals.count > kind->most_terminals)
        host_fail(host, FAIL_ARGUMENT,
                  kind->is_directed ? "wc_directed_kinds() says what the terminals of each kind are."
                                    : "wc_kinds() says what the terminals of each kind are.",
                  "the kind %s takes at most %d terminal%s, but has %d", kind->name, kind->most_terminals,
                  kind->most_terminals == 1 ? "" : "s", term->terminals.count);
}

Family *family_of_term(Host *host, Term term)
{
    term.kind = kind_on_graph(host, term.kind, term.given);

    const Graph *graph = term.given;
    int64_t edge_count = term.kind->on_complement ? graph_missing_pairs(graph) : graph->edge_count;

    check_terminals(host, &term);
    if (term.terminals.count < term.kind->fewest_terminals)
        term.kind = term.kind->elements == ELEMENTS_EDGES ? &edge_sets_kind : &vertex_sets_kind;
    graph_check_size(host, graph->vertex_count, edge_count);

    Family *family =
        family_of_ids(host, ids_of_term(&term),
                      term.kind->elements == ELEMENTS_EDGES ? (int)edge_count : graph->vertex_count);

    family->elements = term.kind->elements;
    PUSH(host, family->terms, term);
    return family;
}

Family *family_unopened(Host *host, const Graph *graph, const Kind *kind)
{
    return family_of_term(host, (Term){kind, graph});
}

typedef struct OpenedGraph {
    const Graph *unopened, *opened, *complement;
} OpenedGraph;

/* So that a graph is opened once, however many terms have it. */
typedef VECTOR(OpenedGraph) OpenedGraphs;

static void open_term(Host *host, Term *term, OpenedGraphs *graphs)
{
    int number = 0;

    while (number < graphs->count && graphs->at[number].unopened != term->given &&
           graphs->at[number].opened != term->given)
        number++;
    if (number == graphs->count)
        PUSH(host, *graphs, (OpenedGraph){term->given, graph_opened(host, term->given)});

    OpenedGraph *graph = &graphs->at[number];

    term->given = graph->opened;
    if (!term->kind->on_complement) {
        term->graph = term->kind->elements == ELEMENTS_VERTICES ? term->given->simple : term->given;
        return;
    }
    if (!graph->complement)
        graph->complement = term->graph ? term->graph : graph_complement(host, term->given);
    term->graph = graph->complement;
}

static void open_within(Host *host, Family *family, const Family *parent, OpenedGraphs *graphs)
{
    for (int i = 0; i < family->terms.count; i++)
        open_term(host, &family->terms.at[i], graphs);
    family->graph = family->terms.count ? family->terms.at[0].graph : parent->graph;
    family->ids = family->terms.count ? ids_of_term(&family->terms.at[0]) : parent->ids;
    for_each_restriction (each, family) {
        for (int i = 0; i < restriction_operands(each).count; i++) {
            Family *operand = restriction_operands(each).at[i];

            /* Copies share a nested family, so one that is open stays as it is. */
            if (!each.condition->nests || !operand->graph)
                open_within(host, operand, each.condition->nests ? operand : family, graphs);
        }
    }
}

Family *family_open(Host *host, Family *family)
{
    OpenedGraphs graphs = {0};

    open_within(host, family, family, &graphs);
    host_release(host, graphs.at);
    return family;
}

Family *family_of_graph(Host *host, const Graph *graph, const Kind *kind)
{
    return family_open(host, family_unopened(host, graph, kind));
}

Family *family_like_term(Host *host, const Term *term, const Kind *kind)
{
    return family_open(host,
                       family_of_term(host, (Term){kind, term->graph, NULL,
                                                   kind->most_terminals ? term->terminals : (Span){0}}));
}

Family *family_of_same_elements(Host *host, const Family *model)
{
    Family *family = family_of_ids(host, model->ids, model->element_count);

    family->elements = model->elements;
    family->graph = model->graph;
    family->labels = model->labels;
    return family;
}

bool family_has_term(const Family *family, const Term *term)
{
    size_t size = (size_t)term->terminals.count * sizeof(int);

    for (const Term *known = family->terms.at; known && known < family->terms.at + family->terms.count;
         known++)
        if (known->kind == term->kind && known->terminals.count == term->terminals.count &&
            (size == 0 || memcmp(known->terminals.at, term->terminals.at, size) == 0) &&
            graph_equals(known->given, term->given))
            return true;
    return false;
}

bool family_has_packings(const Family *family)
{
    for (int i = 0; i < family->terms.count; i++)
        if (family->terms.at[i].kind->demands & ASKS_PARTITION)
            return true;
    return false;
}

int family_require_element(Host *host, const Family *family, int64_t id)
{
    static const char *const hints[] = {
        [ELEMENTS_PLAIN] =
            "The elements are those of the universe, by default the ones that the rules mention.",
        [ELEMENTS_VERTICES] =
            "The elements are vertex ids: wc_vertices() lists them, wc_ids() finds them by label.",
        [ELEMENTS_EDGES] = "The elements here are edges, not vertices; wc_elements() lists their ids.",
    };
    int element = ids_find(family->ids, family->element_count, id);

    if (element < 0)
        host_fail(host, FAIL_ARGUMENT, hints[family->elements], "the family has no element %" PRId64, id);
    return element;
}

static Ints ascending_and_distinct(Host *host, int *numbers, int count)
{
    Ints kept = {numbers, 0, count};

    sort_by_key(host, numbers, count, NULL);
    for (int i = 0; i < count; i++)
        if (kept.count == 0 || LAST(kept) != numbers[i])
            kept.at[kept.count++] = numbers[i];
    return kept;
}

Ints family_require_elements(Host *host, const Family *family, const int64_t *ids, int count)
{
    int *elements = NEW_ARRAY(host, int, count);

    for (int i = 0; i < count; i++, host_tick(host, 10))
        elements[i] = family_require_element(host, family, id_at(ids, i));
    return ascending_and_distinct(host, elements, count);
}

Ints graph_require_vertices(Host *host, const Graph *graph, const int64_t *ids, int count)
{
    int *vertices = NEW_ARRAY(host, int, count);

    for (int i = 0; i < count; i++, host_tick(host, 10))
        vertices[i] = graph_require_vertex(host, graph, ids[i]);
    return ascending_and_distinct(host, vertices, count);
}

void term_set_terminals(Host *host, Term *term, const int64_t *ids, int count)
{
    int roots = term->kind->is_directed && count > 0;
    Ints terminals = graph_require_vertices(host, term->given, ids, roots);
    Ints others = graph_require_vertices(host, term->given, count ? ids + roots : ids, count - roots);

    for (int i = 0; i < others.count; i++)
        if (!roots || others.at[i] != terminals.at[0] || (others.count == 1 && term->kind->tells_root_twice))
            PUSH(host, terminals, others.at[i]);
    host_release(host, others.at);
    term->terminals = span_of(&terminals);
}

void family_require_packings(Host *host, const Family *family, const char *function)
{
    if (!family_has_packings(family))
        host_fail(host, FAIL_ARGUMENT, "Use connected_packing, clique_packing or independent_packing.",
                  "%s needs a family of packings", function);
}
