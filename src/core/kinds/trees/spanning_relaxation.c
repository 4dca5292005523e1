/* Kruskal's algorithm, from the present edges on. Forests are a matroid, so the greedy set is the best. A
 * kind that allows cycles also takes every edge that gains. */
#include "core/kinds/trees/spanning_relaxation.h"
#include "core/base/sort.h"
#include "core/base/union_find.h"

typedef struct Spanning {
    Relaxation relaxation;
    const Term *term;
} Spanning;

static Score bound(Relaxation *relaxation, Probe *probe)
{
    const Term *term = ((Spanning *)relaxation)->term;
    const Search *search = probe->search;
    const Edge *edges = term->graph->edges;
    Host *host = search->host;
    MemoryMark mark = host_mark(host);
    bool may_hold_more = term->kind->is_closed_under_supersets;
    bool must_span = term->terminals.count > 0 || term->kind->most_terminals == 0 || may_hold_more;
    int *parent = ints_ascending(host, term->graph->vertex_count);
    Ints open = {0}, set = {0};

    APPEND(host, open, search->order, search->open_count);
    APPEND(host, set, search->present, search->present_count);
    sort_by_key(host, open.at, open.count, probe->scores);
    for (int i = 1; i < term->terminals.count; i++)
        unite(parent, term->terminals.at[0], term->terminals.at[i]);
    for (int i = 0; i < set.count; i++, host_tick(host, 5))
        unite(parent, edges[set.at[i]].source, edges[set.at[i]].target);
    for (; open.count && (must_span || probe->scores[LAST(open)] > 0); open.count--, host_tick(host, 5))
        if (unite(parent, edges[LAST(open)].source, edges[LAST(open)].target) ||
            (may_hold_more && probe->scores[LAST(open)] > 0))
            PUSH(host, set, LAST(open));

    Score score = score_of(probe->scores, span_of(&set));

    probe->offer(probe, span_of(&set));
    host_release_since(host, mark);
    return score;
}

Relaxation *spanning_relaxation(Host *host, const Term *term)
{
    Spanning *self = NEW(host, Spanning);

    *self = (Spanning){{bound}, term};
    return &self->relaxation;
}
