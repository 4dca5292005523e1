/*
 * Vertices that join the terminals: the working states of network reliability where vertices fail. The search
 * branches along shortest paths from the first terminal to the others; once all are joined, the rest is free.
 */
#include "core/kinds/connected/joining_cuts.h"
#include "core/kinds/connected/linking.h"
#include "core/kinds/connected/linking_relaxation.h"
#include "core/kinds/reach/reach.h"
#include "core/kinds/registry.h"
#include "core/search/spread.h"

typedef struct VertexLinker {
    Propagator propagator;
    Span terminals;
    Spread spread;
    Marks is_advised;
} VertexLinker;

/* From the first terminal, within the budget. Leaves the shortest paths in `spread`. */
static bool reaches_terminals(VertexLinker *self, Search *search, Budget budget)
{
    spread_from(&self->spread, search, (Span){self->terminals.at, 1}, budget);
    for (int i = 0; i < self->terminals.count; i++)
        if (!is_marked(&self->spread.is_reached, self->terminals.at[i]))
            return false;
    return true;
}

static bool propagate(Propagator *propagator, Search *search, SearchMark since)
{
    VertexLinker *self = (VertexLinker *)propagator;

    (void)since;
    for (int i = 0; i < self->terminals.count; i++)
        if (!search_decide(search, self->terminals.at[i], true))
            return false;
    return reaches_terminals(self, search, search_budget_left(search));
}

static bool describe(Propagator *propagator, Search *search, Rules *rules)
{
    (void)rules;
    return reaches_terminals((VertexLinker *)propagator, search, (Budget){NULL, 0});
}

/* The open vertices on the ways to the terminals, each way from its start. */
static void advise(Propagator *propagator, Search *search, Advice *advice)
{
    VertexLinker *self = (VertexLinker *)propagator;
    Ints *way = &advice->elements;

    if (describe(propagator, search, NULL) || !reaches_terminals(self, search, (Budget){NULL, UNBOUNDED}))
        return;
    marks_clear(&self->is_advised);
    for (int i = 0; i < self->terminals.count; i++) {
        int first = way->count;

        for (int vertex = self->terminals.at[i];
             self->spread.cost[vertex] > 0 && mark_new(&self->is_advised, vertex);
             vertex = self->spread.before[vertex])
            if (is_open(search, vertex))
                PUSH(search->host, *way, vertex);
        ints_reverse_from(way, first);
    }
    advice->present_first = true;
    advice->following = FOLLOW_ALL;
}

static Propagator *new_propagator(Host *host, const Term *term)
{
    VertexLinker *self = NEW(host, VertexLinker);

    *self = (VertexLinker){{propagate, describe, advise, .leads = true},
                           term->terminals,
                           spread_new(host, term->graph),
                           marks_new(host, term->graph->vertex_count)};
    return &self->propagator;
}

static Tracker *new_tracker(Host *host, const Term *term)
{
    return linking_tracker_new(host, term, (Linking){JOINS_TERMINALS});
}

/*
 * A minimal one is connected, and each vertex but the terminals has at least two neighbors in it. Between two
 * terminals it is a chordless path.
 */
static Family *around_minimal(Host *host, const Term *term)
{
    Family *family = family_like_term(host, term, &connected_kind);
    const bool *is_terminal = term_terminal_flags(host, term);

    family_fix(host, family, term->terminals, true);
    for (int vertex = 0; vertex < term->graph->vertex_count; vertex++)
        if (!is_terminal[vertex] || term->terminals.count <= 2)
            rules_add(host, &family->rules, (Span){&vertex, 1}, graph_neighbors(term->graph, vertex),
                      is_terminal[vertex] ? quota_between(0, term->terminals.count - 1)
                                          : quota_between(2, term->terminals.count == 2 ? 2 : UNBOUNDED));
    return family;
}

static Penalty *new_penalty(Host *host, const Term *term)
{
    return linking_penalty_new(host, term, (Linking){JOINS_TERMINALS});
}

const Kind linking_vertices_kind = {
    .name = "linking_vertices",
    .description = "the terminals lie in one component of the subgraph that the set induces",
    .elements = ELEMENTS_VERTICES,
    .is_closed_under_supersets = true,
    .fewest_terminals = 1,
    .most_terminals = UNBOUNDED,
    .has_no_dead_ends = true,
    .demands = ASKS_MORE,
    .new_propagator = new_propagator,
    .new_tracker = new_tracker,
    .new_penalty = new_penalty,
    .around_minimal = around_minimal,
    .new_relaxation = linking_relaxation,
    .new_cuts = separator_cuts,
};

const Kind directed_linking_vertices_kind = {
    .name = "linking_vertices",
    .description = "the set holds the terminals, and within it the first reaches the others",
    .elements = ELEMENTS_VERTICES,
    .is_directed = true,
    .is_closed_under_supersets = true,
    .fewest_terminals = 1,
    .most_terminals = UNBOUNDED,
    .has_no_dead_ends = true,
    .demands = ASKS_MORE,
    .new_propagator = reach_propagator_new,
    .new_tracker = reach_tracker_new,
    .new_relaxation = linking_relaxation,
    .new_cuts = separator_cuts,
};
