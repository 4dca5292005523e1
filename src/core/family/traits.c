#include "core/family/traits.h"

static unsigned condition_of_rule(const Rule *rule)
{
    if (!rule_only_fixes(rule) || rule->premise_size + rule->list_size == 0)
        return HAS_RULES;
    return rule_only_includes(rule) ? HAS_INCLUDED : HAS_EXCLUDED;
}

Traits family_traits(const Family *family)
{
    Traits traits = {
        .conditions = (family->min_size > 0 ? HAS_MIN_SIZE : 0) |
                      (family->max_size < family->element_count ? HAS_MAX_SIZE : 0) |
                      (family->part_bounds.count ? HAS_PART_BOUNDS : 0) |
                      (family->sums.count ? HAS_SUMS : 0) | (family->unions.count ? HAS_UNIONS : 0),
        .locality = BY_SUBGRAPH | BY_COMPONENT | BY_BLOCK,
        .has_one_graph = family->terms.count > 0,
    };

    for (int i = 0; i < family->rules.all.count; i++)
        traits.conditions |= condition_of_rule(&family->rules.all.at[i]);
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

typedef struct Surroundings {
    const Family *family;
    const struct Surroundings *outer;
} Surroundings;

static Family *without_repeats(Host *host, const Family *family, const Surroundings *around)
{
    Family *copy = NEW(host, Family);

    *copy = *family;
    memset(&copy->terms, 0, sizeof copy->terms);
    memset(&copy->unions, 0, sizeof copy->unions);
    for (int i = 0; i < family->terms.count; i++) {
        const Surroundings *having = around;

        while (having && !family_has_term(having->family, &family->terms.at[i]))
            having = having->outer;
        if (!having)
            PUSH(host, copy->terms, family->terms.at[i]);
    }
    for (int i = 0; i < family->unions.count; i++) {
        PUSH(host, copy->unions, (Union){family->unions.at[i].is_negated});
        for (int j = 0; j < family->unions.at[i].operands.count; j++)
            PUSH(host, LAST(copy->unions).operands,
                 without_repeats(host, family->unions.at[i].operands.at[j], &(Surroundings){family, around}));
    }
    return copy;
}

const Family *family_without_repeats(Host *host, const Family *family)
{
    return without_repeats(host, family, NULL);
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
