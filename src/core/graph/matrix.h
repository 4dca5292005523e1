/*
 * Two forms of a graph for searches for cliques and other dense patterns: adjacency arrays that are oriented
 * by an order of the vertices, and adjacency matrices of bits.
 */
#ifndef WCENUM_MATRIX_H
#define WCENUM_MATRIX_H

#include "core/base/bits.h"
#include "core/graph/graph.h"

/* A simple graph renumbered by some order. A vertex's neighbors ascend, so the later ones are a range. */
typedef struct Ranked {
    int count;
    const int *vertices; /* by rank */
    int *first, *first_later, *heads;
    int most_later;
} Ranked;

/* On the vertices of `order`, which it keeps. */
Ranked ranked_graph(Host *host, const Graph *graph, Span order);

static inline Span ranked_later(const Ranked *ranked, int vertex)
{
    return (Span){ranked->heads + ranked->first_later[vertex],
                  ranked->first[vertex + 1] - ranked->first_later[vertex]};
}

static inline Span ranked_earlier(const Ranked *ranked, int vertex)
{
    return (Span){ranked->heads + ranked->first[vertex], ranked->first_later[vertex] - ranked->first[vertex]};
}

static inline Span ranked_neighbors(const Ranked *ranked, int vertex)
{
    return (Span){ranked->heads + ranked->first[vertex], ranked->first[vertex + 1] - ranked->first[vertex]};
}

/* Rows of bits. */
typedef struct Matrix {
    int count, words; /* of rows, and in each */
    Words bits;
} Matrix;

static inline Mask *matrix_row(const Matrix *matrix, int row)
{
    return matrix->bits.at + (size_t)row * (size_t)matrix->words;
}

void matrix_clear(Host *host, Matrix *matrix, int rows, int columns);
/* The adjacency among some vertices, numbered as listed. `number` is by vertex, and -1 before and after. */
void matrix_among(Host *host, Matrix *matrix, const Ranked *ranked, Span vertices, int *number);

#endif
