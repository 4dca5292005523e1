/*
 * Renumbering transposes the adjacency arrays: vertices are visited by rank and appended to their neighbors'
 * lists, which therefore ascend without a sort.
 */
#include "core/graph/matrix.h"

Ranked ranked_graph(Host *host, const Graph *graph, Span order)
{
    Ranked ranked = {order.count, order.at, NEW_ARRAY(host, int, order.count + 1),
                     NEW_ARRAY(host, int, order.count)};
    int *rank = ints_filled(host, graph->vertex_count, -1), *next = NEW_ARRAY(host, int, order.count),
        arcs = 0;

    for (int i = 0; i < order.count; i++)
        rank[order.at[i]] = i;
    for (int i = 0; i < order.count; i++, host_tick(host, 3)) {
        next[i] = ranked.first[i] = arcs;
        if (order.count == graph->vertex_count) {
            arcs += graph_degree(graph, order.at[i]);
            continue;
        }
        for_each_neighbor (neighbor, graph, order.at[i])
            arcs += rank[neighbor] >= 0;
    }
    ranked.first[order.count] = arcs;
    ranked.heads = NEW_ARRAY(host, int, arcs);
    for (int i = 0; i < order.count; i++) {
        assert(rank[order.at[i]] == i); /* or it is listed twice */
        ranked.first_later[i] = next[i];
        ranked.most_later = MAX(ranked.most_later, ranked.first[i + 1] - next[i]);
        for_each_neighbor (neighbor, graph, order.at[i])
            if (rank[neighbor] >= 0)
                ranked.heads[next[rank[neighbor]]++] = i;
        host_tick(host, 3 + 2 * (int64_t)graph_degree(graph, order.at[i]));
    }
    host_release(host, rank);
    host_release(host, next);
    return ranked;
}

void matrix_clear(Host *host, Matrix *matrix, int rows, int columns)
{
    int64_t size = (int64_t)rows * bitset_words(columns);

    matrix->count = rows;
    matrix->words = bitset_words(columns);
    RESERVE(host, matrix->bits, size + 1);
    memset(matrix->bits.at, 0, (size_t)size * sizeof(Mask));
    host_tick(host, 5 + size / 8);
}

void matrix_among(Host *host, Matrix *matrix, const Ranked *ranked, Span vertices, int *number)
{
    matrix_clear(host, matrix, vertices.count, vertices.count);
    for (int i = 0; i < vertices.count; i++)
        number[vertices.at[i]] = i;
    for (int i = 0; i < vertices.count; i++) {
        Span later = ranked_later(ranked, vertices.at[i]);

        for (int j = 0; j < later.count; j++) {
            if (number[later.at[j]] >= 0) {
                bitset_add(matrix_row(matrix, i), number[later.at[j]]);
                bitset_add(matrix_row(matrix, number[later.at[j]]), i);
            }
        }
        host_tick(host, 3 + later.count);
    }
    for (int i = 0; i < vertices.count; i++)
        number[vertices.at[i]] = -1;
}
