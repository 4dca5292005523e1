/*
 * The graph that branch and reduce works on: weighted, perhaps with parallel edges, and shrinking as its
 * vertices are kept or dropped. Reductions leave a reconstruction stack, which lifts a solution of what is
 * left to one of the whole.
 */
#ifndef WCENUM_PIECE_H
#define WCENUM_PIECE_H

#include "core/base/marks.h"
#include "core/graph/graph.h"
#include "core/optimize/scores.h"

typedef struct PieceVertex {
    int first, count, room; /* of its list in Piece.heads, which may still name vertices that are gone */
    int degree;
    Score weight;
    float price; /* the problem's own, for a warm start */
    int origin;  /* its number in the piece that this one came from */
    bool is_gone, is_queued;
    bool is_special; /* it is not there to be chosen; what else that means is up to the problem */
} PieceVertex;

/* An entry of the reconstruction stack: it decides a removed vertex once the rest is solved. */
typedef struct Afterthought {
    int vertex;
    int first, count; /* in Piece.reasons */
    bool follows;     /* it is kept if its one reason is; or else, if none of its reasons is */
} Afterthought;

typedef struct Piece {
    Host *host;
    int count;
    PieceVertex *at;
    Ints heads;
    int *queue, queued; /* the vertices at which a reduction may have become possible */
    bool *is_kept;
    Score gained; /* by the vertices that are gone */
    Score bound;  /* on the others */
    bool is_impossible;
    VECTOR(Afterthought) afterthoughts;
    Ints reasons;
} Piece;

/* With no weights yet, and with all vertices queued. */
Piece *piece_of_edges(Host *host, int count, const Edge *edges, int edge_count);
Piece *piece_copy(const Piece *piece);
/* The piece on some whole components. `number` has each vertex's place in the list. */
Piece *piece_part(Piece *piece, Span vertices, const int *number);

static inline void piece_queue(Piece *piece, int vertex)
{
    if (!piece->at[vertex].is_queued) {
        assert(piece->queued < piece->count);
        piece->at[vertex].is_queued = true;
        piece->queue[piece->queued++] = vertex;
    }
}

/*
 * The neighbors that are not gone. The span survives removals, but not a new edge or another call for this
 * vertex.
 */
static inline Span piece_neighbors(Piece *piece, int vertex)
{
    PieceVertex *own = &piece->at[vertex];
    int *heads = piece->heads.at + own->first;

    host_tick(piece->host, 2 + own->count);
    if (own->count != own->degree) {
        int kept = 0;

        for (int i = 0; i < own->count; i++) {
            heads[kept] = heads[i];
            kept += !piece->at[heads[i]].is_gone;
        }
        assert(own->is_gone || kept == own->degree);
        own->count = own->degree = kept;
    }
    return (Span){heads, own->count};
}

/* Takes the vertex out, and queues its neighbors. */
void piece_remove(Piece *piece, int vertex);
/* The same, and counts it as kept. */
void piece_keep(Piece *piece, int vertex);
void piece_link(Piece *piece, int a, int b);
void piece_keep_unless(Piece *piece, int vertex, Span others);
void piece_keep_with(Piece *piece, int vertex, int other);
/* Once `is_kept` is set for the vertices that are left, sets it for those that are gone. */
void piece_unfold(Piece *piece);

#endif
