/*
 * The cheapest edges that join some terminals, where none gains: the graph is reduced (steiner_problem.h),
 * and what is left goes back to the planner.
 */
#include "core/base/union_find.h"
#include "core/kinds/registry.h"
#include "core/kinds/trees/steiner_problem.h"
#include "core/methods/registry.h"
#include "core/questions/best.h"
#include "core/search/search.h"

static bool suits(const Task *task)
{
    const Kind *kind = task->traits.kind;

    return (kind == &linking_edges_kind || (kind == &steiner_tree_kind && has_only_costs(task))) &&
           task->wanted == 1 && !has_time_limit(task) && task->family->terms.at[0].terminals.count >= 2;
}

static Estimate estimate(const Task *task, double rival)
{
    (void)task;
    (void)rival;
    return (Estimate){.ticks = INFINITY,
                      .hope = 1,
                      .is_promising = true,
                      .perseveres = true,
                      .cause = "the number of terminals, in the part of the graph that reductions leave",
                      .advice = "Use fewer terminals."};
}

static bool is_free(const char *fixings, const Score *scores, int edge)
{
    return fixings[edge] == FIXED_PRESENT || (fixings[edge] == UNFIXED && scores[edge] >= 0);
}

/* The edges that cost nothing are contracted. Those that a tree must have become terminals. */
static SteinerProblem problem_of(const Task *task, const char *fixings, const Score *scores)
{
    Host *host = task->host;
    const Graph *graph = task->family->graph;
    SteinerProblem self = {host,
                           .edges = NEW_ARRAY(host, SteinerEdge, graph->edge_count),
                           term_terminal_flags(host, &task->family->terms.at[0]),
                           .best_known = -NO_SCORE,
                           ints_ascending(host, graph->vertex_count),
                           NEW_ARRAY(host, bool, graph->edge_count),
                           .given_count = graph->edge_count};

    /* They get their memory now, since that of each round is released. */
    RESERVE(host, self.terminals, 1);
    RESERVE(host, self.added, graph->edge_count + 1);
    RESERVE(host, self.joints, 1);
    RESERVE(host, self.taken, 1);
    for (int edge = 0; edge < graph->edge_count; edge++, host_tick(host, 3)) {
        Edge ends = graph->edges[edge];

        self.is_terminal[ends.source] |=
            fixings[edge] == FIXED_PRESENT && task->traits.kind == &steiner_tree_kind;
        if (is_free(fixings, scores, edge))
            unite(self.merged, ends.source, ends.target);
        else if (fixings[edge] == UNFIXED)
            PUSH(host, self.added, (SteinerEdge){ends, -scores[edge], edge});
    }
    steiner_rebuild(&self, graph->vertex_count);
    return self;
}

static void solve_rest(const Task *task, SteinerProblem *problem)
{
    Host *host = task->host;
    double *weights = NEW_ARRAY(host, double, problem->graph->edge_count);
    Family *rest =
        family_of_term(host, (Term){&steiner_tree_kind, problem->graph, NULL, span_of(&problem->terminals)});

    for (int edge = 0; edge < problem->graph->edge_count; edge++)
        weights[edge] = -(double)problem->edges[edge].cost;

    Stream *trees = solve_part(task, (Task){.family = family_open(host, rest),
                                            &best_question,
                                            1,
                                            .weights = weights,
                                            .barred = &steiner_reductions_method})
                        .sets;
    const Ids *tree = trees->next(trees);

    for (int i = 0; i < tree->count; i++)
        steiner_take(problem, (int)tree->at[i]);
}

/* With the free edges that join it up. A tree has no others, and no cycle unless it was asked to. */
static Ints whole_member(const Task *task, const char *fixings, const Score *scores, Span taken)
{
    Host *host = task->host;
    const Graph *graph = task->family->graph;
    bool is_tree = task->traits.kind == &steiner_tree_kind;
    int *parent = ints_ascending(host, graph->vertex_count), count = graph->edge_count, kept = 0;
    Ints member = {0};

    for (int edge = 0; edge < count; edge++) {
        if (fixings[edge] == FIXED_PRESENT || (fixings[edge] == UNFIXED && scores[edge] > 0)) {
            unite(parent, graph->edges[edge].source, graph->edges[edge].target);
            PUSH(host, member, edge);
        }
    }
    for (int i = 0; i < count + taken.count; i++, host_tick(host, 3)) {
        int edge = i < count ? i : taken.at[i - count];

        if ((i >= count || is_free(fixings, scores, edge)) &&
            unite(parent, graph->edges[edge].source, graph->edges[edge].target))
            PUSH(host, member, edge);
    }
    for (int i = 0; i < member.count; i++)
        if (!is_tree || find_root(parent, graph->edges[member.at[i]].source) ==
                            find_root(parent, task->family->terms.at[0].terminals.at[0]))
            member.at[kept++] = member.at[i];
    member.count = kept;
    return member;
}

static void run(const Task *task, Estimate *estimated, Answer *answer)
{
    Incumbent *incumbent = incumbent_of(task);
    const char *fixings = family_fixings(task->host, task->family);
    SteinerProblem problem = problem_of(task, fixings, incumbent->scores.at);

    (void)estimated;
    host_begin(task->host, "reducing the graph", 0);
    if (steiner_reduce(&problem)) {
        if (problem.terminals.count > 1)
            solve_rest(task, &problem);

        Ints taken = steiner_taken_edges(&problem),
             member = whole_member(task, fixings, incumbent->scores.at, span_of(&taken));

        if (!(task->traits.conditions & HAS_FIXED) ||
            search_accepts_exactly(search_new(task->host, task->family), span_of(&member)))
            incumbent_add(incumbent, span_of(&member));
    }
    incumbent_limit(incumbent, incumbent->floor);
    answer_from_incumbent(task, incumbent, answer);
}

const Method steiner_reductions_method = {
    .name = "steiner_reductions",
    .title = "reductions of the graph, then a tree on what is left",
    .questions = {&best_question},
    .knows = HAS_FIXED,
    .suits = suits,
    .estimate = estimate,
    .run = run,
    .simplifies = true,
};
