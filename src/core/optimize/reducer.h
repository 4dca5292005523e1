/*
 * Branch and reduce, for maximum-weight hereditary problems: keep the heaviest vertices of a piece, where
 * dropping one never hurts the others. Weights are positive, and each component is solved on its own. A
 * problem brings its reduction rules, its bounds and its choice of vertex.
 */
#ifndef WCENUM_REDUCER_H
#define WCENUM_REDUCER_H

#include "core/optimize/piece.h"
#include "core/optimize/relaxation.h"

typedef struct Reducer Reducer;

/* A problem's own state starts with this. It may use the marks and the list within any one call. */
struct Reducer {
    void (*decide)(Reducer *self, Piece *piece, int vertex, bool is_kept);
    /* Applies a reduction rule at the vertex, if one fits. Some best solution must survive it. */
    void (*reduce)(Reducer *self, Piece *piece, int vertex);
    /* These take a piece that is connected and reduced, and has lost no vertex. */
    Score (*bound)(Reducer *self, Piece *piece);
    /*
     * Optional, and dearer: a second bound. It may also decide vertices, as long as some best solution
     * survives if that is above the floor.
     */
    Score (*tighten)(Reducer *self, Piece *piece, Score floor);
    /* How good a candidate for dropping the vertex is. The search branches on the greatest. */
    double (*urgency)(Piece *piece, int vertex);
    /* Optional: keeps what still fits beside the kept vertices, of a piece that has lost none. */
    void (*fill)(Reducer *self, Piece *piece);
    /* Optional: a local search on such a piece, which changes `best` only for the better. */
    void (*improve)(Piece *piece, bool *best, double ticks);
    /* Optional, before a branch drops the vertex: drops others that only the sets of the other branch need.
     */
    void (*drop_with)(Reducer *self, Piece *piece, int vertex);
    Host *host;
    const struct Root *root;
    Score outside; /* the most that all but the present piece can add */
    int depth;
    Marks marks[2];
    Ints list;
    int *numbers;
};

/* The track record of a costly step. One that seldom succeeds is seldom tried. */
typedef struct Record {
    int64_t chances, tries, successes;
} Record;

static inline bool is_worth_trying(Record *record)
{
    bool is_worth = record->tries < 6 * (record->successes + 4) || ++record->chances % 32 == 0;

    record->tries += is_worth;
    return is_worth;
}

/* How the vertices of a piece stand for the open elements of a search. */
typedef struct Reading {
    const int *elements; /* by vertex, or -1 */
    bool keeps_absent;   /* a kept vertex is an absent element, and every other open one is present */
    Score base;          /* the score where nothing is kept */
} Reading;

/*
 * The piece of the open vertices that gain by being present, or by being absent; and after them, if
 * `with_present`, of the present ones, which are special.
 */
Piece *piece_of_search(const Probe *probe, const Graph *graph, bool with_present, Reading *reading);
/* Solves the piece, offers what it finds, and returns what Relaxation.bound does. It spoils the piece. */
Score reducer_solve(Reducer *self, Probe *probe, Piece *piece, Reading reading);

#endif
