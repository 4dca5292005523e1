/*
 * The heaviest closed set, convex set and antichain, each as a closure problem (optimize/min_cut.h). A convex
 * set is the difference of two closed ones, an *outer* and an *inner*. An antichain is such a difference in
 * which all the successors of the outer set are in the inner; that is the weighted form of Dilworth's
 * theorem.
 */
#include "core/kinds/orders/orders.h"
#include "core/optimize/min_cut.h"

typedef struct OrderSolver {
    Relaxation relaxation;
    const Term *term;
    const int *component;
} OrderSolver;

static void imply(Host *host, ClosureProblem *problem, int from, int to)
{
    PUSH(host, problem->implications, (Edge){from, to});
    host_tick(host, 2);
}

static void pose_closed(const Probe *probe, const Graph *graph, ClosureProblem *problem)
{
    const Search *search = probe->search;

    for (int vertex = 0; vertex < graph->vertex_count; vertex++) {
        problem->weights[vertex] = probe->scores[vertex];
        problem->fixings[vertex] = (char)(is_open(search, vertex)      ? UNFIXED
                                          : is_present(search, vertex) ? FIXED_PRESENT
                                                                       : FIXED_ABSENT);
        for_each_hop (hop, graph, ALONG, vertex)
            imply(search->host, problem, vertex, hop.end);
    }
}

/* Node v stands for the outer set, and node v + size for the inner. */
static void pose_convex(const Probe *probe, const Graph *graph, ClosureProblem *problem)
{
    Host *host = probe->search->host;
    int size = graph->vertex_count;

    pose_closed(probe, graph, problem);
    for (int vertex = 0; vertex < size; vertex++) {
        problem->weights[size + vertex] = -probe->scores[vertex];
        imply(host, problem, size + vertex, vertex);
        for_each_hop (hop, graph, ALONG, vertex)
            imply(host, problem, size + vertex, size + hop.end);
        if (problem->fixings[vertex] == FIXED_PRESENT)
            problem->fixings[size + vertex] = FIXED_ABSENT;
        if (problem->fixings[vertex] == FIXED_ABSENT) {
            problem->fixings[vertex] = UNFIXED;
            imply(host, problem, vertex, size + vertex);
        }
    }
}

/*
 * Each strong component is one pair of nodes, for its heaviest open vertex, which is set in `stands_for`. The
 * search has dropped all that is comparable with a present vertex, so those need no nodes.
 */
static void pose_antichain(const OrderSolver *self, const Probe *probe, ClosureProblem *problem,
                           int *stands_for)
{
    const Graph *graph = self->term->given;
    Host *host = probe->search->host;
    int size = graph->vertex_count;

    for (int vertex = 0; vertex < size; vertex++) {
        int node = self->component[vertex];

        stands_for[vertex] = -1;
        if (node == vertex)
            imply(host, problem, size + node, node);
        for_each_hop (hop, graph, ALONG, vertex)
            if (self->component[hop.end] != node)
                imply(host, problem, node, size + self->component[hop.end]);
        if (is_open(probe->search, vertex) && probe->scores[vertex] > problem->weights[node]) {
            problem->weights[node] = probe->scores[vertex];
            problem->weights[size + node] = -probe->scores[vertex];
            stands_for[node] = vertex;
        }
    }
}

static Score bound(Relaxation *relaxation, Probe *probe)
{
    const OrderSolver *self = (OrderSolver *)relaxation;
    const Search *search = probe->search;
    const Kind *kind = self->term->kind;
    Host *host = search->host;
    MemoryMark mark = host_mark(host);
    int size = self->term->given->vertex_count, *stands_for = ints_ascending(host, size);
    ClosureProblem problem = closure_problem_new(host, kind == &successor_closed_kind ? size : 2 * size);
    Ints set = {0};

    if (kind == &antichain_kind)
        pose_antichain(self, probe, &problem, stands_for);
    else
        (kind == &order_convex_kind ? pose_convex : pose_closed)(probe, self->term->given, &problem);

    const bool *is_held = heaviest_closure(host, &problem);

    APPEND(host, set, search->present, search->present_count);
    for (int node = 0; is_held && node < size; node++)
        if (is_held[node] && !(problem.node_count > size && is_held[size + node]) && stands_for[node] >= 0 &&
            is_open(search, stands_for[node]))
            PUSH(host, set, stands_for[node]);

    Score score = is_held ? score_of(probe->scores, span_of(&set)) : NO_SCORE;

    if (is_held)
        probe->offer(probe, span_of(&set));
    host_release_since(host, mark);
    return score;
}

Relaxation *order_relaxation(Host *host, const Term *term)
{
    OrderSolver *self = NEW(host, OrderSolver);

    *self = (OrderSolver){{bound}, term, graph_strong_components(host, term->given, NULL)};
    return &self->relaxation;
}
