/* Finds a family's traits from its description alone, and puts its kinds on an induced subgraph. */
#include "core/family/traits.h"

#include "core/base/sort.h"

Traits family_traits(const Family *family)
{
    Traits traits = {
        .locality = BY_SUBGRAPH | BY_COMPONENT | BY_BLOCK,
        .has_one_graph = family->terms.count > 0,
    };

    for_each_restriction (each, family)
        traits.conditions |=
            each.condition->traits ? each.condition->traits(family) : HAS_CONDITION_AT(each.place);
    for (int i = 0; i < family->terms.count; i++) {
        const Term *term = &family->terms.at[i];

        traits.demands |= term->kind->demands;
        traits.locality &= term->kind->locality;
        traits.has_one_graph &= term->graph == family->graph || family->elements == ELEMENTS_EDGES;
    }
    if (family->terms.count > 0 && !traits.has_one_graph)
        traits.demands = ASKS_MORE;
    for (int i = 0; i < family->terms.count && !traits.kind; i++)
        if (family->terms.count == 1 ||
            (family->terms.at[i].kind->demands == traits.demands && !(traits.demands & ASKS_MORE)))
            traits.kind = family->terms.at[i].kind;
    return traits;
}

char *family_fixings(Host *host, const Family *family)
{
    char *fixings = NEW_ZEROED(host, char, family->element_count);

    for (int i = 0; i < family->rules.all.count; i++, host_tick(host, 3)) {
        const Rule *rule = &family->rules.all.at[i];
        Span elements = rule_elements(&family->rules, rule);

        for (int j = 0; j < elements.count && rule_only_fixes(rule); j++)
            fixings[elements.at[j]] =
                (char)(fixings[elements.at[j]] | (rule_only_includes(rule) ? FIXED_PRESENT : FIXED_ABSENT));
    }
    return fixings;
}

/* `number` has each vertex's number in the subgraph. Its edge i is kept.at[i]. */
static const Graph *subgraph_of_edges(Host *host, const Graph *whole, Span kept, const int *number, int count)
{
    int *order = ints_ascending(host, kept.count);
    int64_t *keys = NEW_ARRAY(host, int64_t, kept.count), *ids = NEW_ARRAY(host, int64_t, kept.count);
    Edge *edges = NEW_ARRAY(host, Edge, kept.count);

    for (int i = 0; i < kept.count; i++, host_tick(host, 2))
        keys[i] = edge_key(graph_oriented(whole, kept.at[i]));
    sort_by_key(host, order, kept.count, keys);
    for (int i = 0; i < kept.count; i++, host_tick(host, 2)) {
        Edge edge = graph_oriented(whole, kept.at[order[i]]);

        edges[i] = (Edge){number[edge.source], number[edge.target]};
        ids[i] = order[i] + 1;
    }
    return graph_from_list(host, (EdgeList){count, kept.count, .edges = edges, .edge_ids = ids,
                                            .is_directed = whole->is_directed});
}

/*
 * The subgraph has the `kept` edges, their ends and the terminals. Vertices keep their order, and element i
 * is kept.at[i].
 */
static Family *kinds_on_edges(Host *host, const Family *family, Span kept)
{
    const Graph *whole = family->graph;
    Family *within = family_of_ids(host, NULL, kept.count);
    int *number = ints_filled(host, whole->vertex_count, 0), count = 0;

    for (int i = 0; i < kept.count; i++, host_tick(host, 2))
        number[whole->edges[kept.at[i]].source] = number[whole->edges[kept.at[i]].target] = 1;
    for (int i = 0; i < family->terms.count; i++)
        for (int j = 0; j < family->terms.at[i].terminals.count; j++)
            number[family->terms.at[i].terminals.at[j]] = 1;
    for (int vertex = 0; vertex < whole->vertex_count; vertex++)
        number[vertex] = number[vertex] ? count++ : -1;
    within->elements = ELEMENTS_EDGES;
    for (const Term *term = family->terms.at; term < family->terms.at + family->terms.count; term++) {
        int *terminals = NEW_ARRAY(host, int, term->terminals.count), sharing = 0;

        for (int i = 0; i < term->terminals.count; i++)
            terminals[i] = number[term->terminals.at[i]];
        while (!graph_equals(family->terms.at[sharing].graph, term->graph))
            sharing++;

        const Graph *graph = sharing < within->terms.count
                                 ? within->terms.at[sharing].graph
                                 : subgraph_of_edges(host, term->graph, kept, number, count);

        PUSH(host, within->terms, (Term){term->kind, graph, graph, {terminals, term->terminals.count}});
    }
    return family_open(host, within);
}

Family *family_kinds_within(Host *host, const Family *family, Span elements)
{
    if (family->elements == ELEMENTS_EDGES)
        return kinds_on_edges(host, family, elements);

    Family *within = family_of_ids(host, NULL, elements.count);

    within->elements = family->elements;
    for (int i = 0; i < family->terms.count; i++) {
        int sharing = 0;

        assert(family->terms.at[i].terminals.count == 0 && !family->terms.at[i].kind->is_directed);
        while (family->terms.at[sharing].graph != family->terms.at[i].graph)
            sharing++;

        const Graph *graph = sharing < i ? within->terms.at[sharing].graph
                                         : graph_induced(host, family->terms.at[i].graph, elements);

        PUSH(host, within->terms, (Term){family->terms.at[i].kind, graph, graph});
    }
    return family_open(host, within);
}
