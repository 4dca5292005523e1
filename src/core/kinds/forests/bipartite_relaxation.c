/*
 * The usual reduction of odd cycle transversal to vertex cover: an induced bipartite subgraph is an
 * independent set of the Cartesian product with K2, which has each vertex once for each side, the two copies
 * adjacent. Here each component of the present vertices is contracted to one such pair, which weighs enough
 * to be kept.
 */
#include "core/kinds/cliques/independent_relaxation.h"
#include "core/kinds/forests/relaxations.h"

typedef struct Bipartite {
    Relaxation relaxation;
    const Graph *graph;
} Bipartite;

/*
 * Gives each present vertex one of the two copies of its component, from `count` on. Returns the next copy.
 */
static int number_present(const Search *search, const Graph *graph, int *copy, int count)
{
    Ints stack = {0};

    for (int i = 0; i < search->present_count; i++) {
        if (copy[search->present[i]] >= 0)
            continue;
        copy[search->present[i]] = count;
        count += 2;
        for (PUSH(search->host, stack, search->present[i]); stack.count;) {
            int vertex = POP(stack);

            host_tick(search->host, 3 + graph_degree(graph, vertex));
            for_each_neighbor (neighbor, graph, vertex) {
                if (is_present(search, neighbor) && copy[neighbor] < 0) {
                    copy[neighbor] = copy[vertex] ^ 1;
                    PUSH(search->host, stack, neighbor);
                }
            }
        }
    }
    return count;
}

static Piece *double_of(Host *host, const Graph *graph, Span open, const int *copy, int count)
{
    VECTOR(Edge) edges = {0};
    int *linked_to = ints_filled(host, count, -1);

    for (int vertex = 0; vertex < count; vertex += 2)
        PUSH(host, edges, (Edge){vertex, vertex + 1});
    for (int own = 0; own < open.count; own += 2) {
        host_tick(host, 3 + 2 * (int64_t)graph_degree(graph, open.at[own]));
        for_each_neighbor (neighbor, graph, open.at[own]) {
            if (copy[neighbor] > own && linked_to[copy[neighbor]] != own) {
                linked_to[copy[neighbor]] = own;
                PUSH(host, edges, (Edge){own, copy[neighbor]});
                PUSH(host, edges, (Edge){own + 1, copy[neighbor] ^ 1});
            }
        }
    }
    return piece_of_edges(host, count, edges.at, edges.count);
}

static Score bound(Relaxation *relaxation, Probe *probe)
{
    const Graph *graph = ((Bipartite *)relaxation)->graph;
    const Search *search = probe->search;
    Host *host = search->host;
    MemoryMark mark = host_mark(host);
    int *copy = ints_filled(host, graph->vertex_count, -1);
    Ints elements = {0};
    Score all = 0;

    for (int i = 0; i < search->open_count; i++) {
        if (probe->scores[search->order[i]] > 0) {
            copy[search->order[i]] = elements.count;
            all += probe->scores[search->order[i]];
            APPEND(host, elements, ((int[]){search->order[i], search->order[i]}), 2);
        }
    }

    int open = elements.count, count = number_present(search, graph, copy, open), pairs = (count - open) / 2;
    Piece *piece = double_of(host, graph, span_of(&elements), copy, count);
    /* If the cap against overflow applies, a pair may be dropped; the result is still an upper bound. */
    Score enough = MIN(2 * all + 1, MOST_SCORE / MAX(pairs, 1));

    for (int vertex = 0; vertex < count; vertex++) {
        piece->at[vertex].weight = vertex < open ? probe->scores[elements.at[vertex]] : enough;
        if (vertex >= open)
            PUSH(host, elements, -1);
    }
    /* Break the symmetry between the two sides. */
    if (count > 0)
        piece_remove(piece, count - 1);

    Score most = solve_independent(
        probe, piece, (Reading){elements.at, false, probe_present_score(probe) - pairs * enough});

    host_release_since(host, mark);
    return most;
}

Relaxation *bipartite_relaxation(Host *host, const Term *term)
{
    Bipartite *self = NEW(host, Bipartite);

    *self = (Bipartite){{bound}, term->graph};
    return &self->relaxation;
}
