/*
 * Triangle-free sets: the noncovers of the triangles (paper, 6.3). The trimming of 10.1 follows from the
 * engine's choice of the most shared vertex: with it present, its triangles are pairs, and so (a,c) blocks.
 */
#include "core/graph/paths.h"
#include "core/kinds/registry.h"
#include "core/optimize/relaxation.h"

static bool write_rules(Host *host, const Term *term, Rules *rules)
{
    Stream *list = triangles(host, term->graph);

    for (const Ids *corners; (corners = list->next(list));)
        rules_forbid(host, rules,
                     (Span){(int[]){(int)corners->at[0], (int)corners->at[1], (int)corners->at[2]}, 3});
    return true;
}

const Kind triangle_free_kind = {
    .name = "triangle_free",
    .description = "the set induces no triangle",
    .elements = ELEMENTS_VERTICES,
    .closure = CLOSED_UNDER_SUBSETS,
    .demands = ASKS_MORE,
    .locality = BY_SUBGRAPH | BY_COMPONENT | BY_BLOCK,
    .write_rules = write_rules,
    .new_relaxation = clause_relaxation,
};
