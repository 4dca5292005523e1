/*
 * Stochastic enumeration over the tables of a dynamic program: a beam search whose beam is a weighted random
 * sample, so that the count is unbiased. Equal states merge, as they do not in a search tree. Two samples
 * would hardly meet in a join, so the decomposition is a path.
 */
#include "core/methods/registry.h"

#include "core/estimate/fronts.h"
#include "core/estimate/replicates.h"
#include "core/questions/estimate.h"
#include "core/tables/table_problem.h"

enum {
    WIDEST_SIEVE = 1 << 18
};

/* With an edge from each vertex to the next, each is the parent of the one before. NULL if it is too wide. */
static Decomposition *path_in_order(Host *host, const TableProblem *problem, const int *order)
{
    VECTOR(Edge) edges = {0};

    APPEND(host, edges, problem->graph->edges, problem->graph->edge_count);
    for (int i = 1; i < problem->vertex_count; i++)
        PUSH(host, edges, edge_between(order[i - 1], order[i]));
    return decompose_in_order(host, graph_from_edges(host, problem->vertex_count, edges.at, edges.count),
                              problem->growth, order);
}

static const Decomposition *cheapest_path(Host *host, const TableProblem *problem)
{
    const Decomposition *best = NULL;

    for (int variant = 0; variant < FRONT_VARIANTS; variant++) {
        MemoryMark mark = host_mark(host);
        const Decomposition *path =
            path_in_order(host, problem, order_with_short_front(host, problem->graph, variant));

        if (path && (!best || path->ticks < best->ticks))
            best = path;
        else
            host_release_since(host, mark);
    }
    return best;
}

static Real count_thinned(Host *host, void *problem, Sieve *sieve)
{
    return tables_thinned(host, problem, sieve);
}

static bool suits(const Task *task)
{
    for (int i = 0; i < task->family->terms.count; i++)
        if (!task->family->terms.at[i].kind->new_tracker && !task->family->terms.at[i].kind->write_rules)
            return false;
    return true;
}

static void run(const Task *task, Estimate *estimated, Answer *answer)
{
    Host *host = task->host;
    TableProblem *problem = table_problem_new(host, task->family);

    (void)estimated;
    (void)answer;
    if (!problem)
        return;
    table_problem_survey(host, problem);
    problem->tree = cheapest_path(host, problem);
    if (problem->tree)
        replicate(host, (ThinnedCount){count_thinned, problem, WIDEST_SIEVE}, evidence_of(task));
}

const Method thinned_tables_method = {
    .name = "thinned_tables",
    .title = "tables that keep a sample of their states",
    .questions = {&estimate_question},
    .knows = ANY_WITH_TRACKER,
    .suits = suits,
    .estimate = cannot_tell,
    .run = run,
};
