/* Vertex covers: what the independent sets leave out. */
#include "core/kinds/cliques/relaxations.h"
#include "core/kinds/registry.h"

static bool write_rules(Host *host, const Term *term, Rules *rules)
{
    for (int number = 0; number < term->graph->edge_count; number++) {
        Edge edge = term->graph->edges[number];

        rules_add(host, rules, (Span){0}, (Span){(int[]){edge.source, edge.target}, 2}, quota_between(1, 2));
    }
    return true;
}

const Kind vertex_cover_kind = {
    .name = "vertex_cover",
    .description = "every edge has an end in the set",
    .elements = ELEMENTS_VERTICES,
    .is_closed_under_supersets = true,
    .has_no_dead_ends = true,
    .demands = ASKS_MORE,
    .write_rules = write_rules,
    .new_relaxation = independent_relaxation,
};
