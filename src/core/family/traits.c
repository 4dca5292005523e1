#include "core/family/traits.h"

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

Family *family_kinds_within(Host *host, const Family *family, Span vertices)
{
    Family *within = family_of_ids(host, NULL, vertices.count);

    within->elements = family->elements;
    for (int i = 0; i < family->terms.count; i++) {
        int sharing = 0;

        while (family->terms.at[sharing].graph != family->terms.at[i].graph)
            sharing++;

        const Graph *graph = sharing < i ? within->terms.at[sharing].graph
                                         : graph_induced(host, family->terms.at[i].graph, vertices);

        PUSH(host, within->terms, (Term){family->terms.at[i].kind, graph, graph});
    }
    return family_open(host, within);
}
