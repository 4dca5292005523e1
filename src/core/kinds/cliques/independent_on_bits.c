/* The heaviest independent set of a piece, as the heaviest clique of its complement (dense_clique.h). */
#include "core/kinds/cliques/dense_clique.h"
#include "core/kinds/cliques/independent_relaxation.h"

enum {
    ALWAYS_DENSE = 48,
    MOST_DENSE = 4096,
    DENSE_SHARE = 14, /* a piece is dense if its mean degree is one in this many of its vertices */
    /* With equal weights the bound on bits is stronger. Below this mean degree, folding still gains more. */
    DENSE_SHARE_IF_EQUAL = 28,
    LEAST_MEAN_DEGREE = 6,
    /* A sparser piece may have a tight coloring, or else good separators. A short try tells. */
    MOST_TRIED = 600,
    TRY_PER_PAIR = 40
};

typedef struct OnBits {
    Piece *piece;
    DenseClique dense;
    int *order;
} OnBits;

/* Of the vertices that are left, the one with the most neighbors for its weight goes last. */
static int *order_for_bits(Piece *piece, int *places)
{
    int *order = ints_ascending(piece->host, piece->count),
        *degrees = NEW_ARRAY(piece->host, int, piece->count);

    for (int vertex = 0; vertex < piece->count; vertex++)
        degrees[vertex] = piece->at[vertex].degree;
    for (int left = piece->count; left > 0; left--, host_tick(piece->host, left)) {
        int place = 0;

        for (int i = 1; i < left; i++)
            if ((double)(degrees[order[i]] + 1) * (double)piece->at[order[place]].weight >
                (double)(degrees[order[place]] + 1) * (double)piece->at[order[i]].weight)
                place = i;

        int vertex = order[place];
        Span around = piece_neighbors(piece, vertex);

        order[place] = order[left - 1];
        order[left - 1] = vertex;
        places[vertex] = left - 1;
        for (int i = 0; i < around.count; i++)
            degrees[around.at[i]]--;
    }
    return order;
}

static void search_complement(void *argument)
{
    OnBits *self = argument;
    Piece *piece = self->piece;
    DenseClique *dense = &self->dense;
    int *places = NEW_ARRAY(piece->host, int, piece->count);

    self->order = order_for_bits(piece, places);
    matrix_clear(piece->host, &dense->matrix, piece->count, piece->count);
    for (int i = 0; i < piece->count; i++) {
        Span around = piece_neighbors(piece, self->order[i]);

        PUSH(piece->host, dense->weights, piece->at[self->order[i]].weight);
        bitset_fill(matrix_row(&dense->matrix, i), piece->count);
        bitset_remove(matrix_row(&dense->matrix, i), i);
        for (int j = 0; j < around.count; j++)
            bitset_remove(matrix_row(&dense->matrix, i), places[around.at[j]]);
    }
    dense_clique_start(dense);
    while (dense->floor < piece->bound && dense_clique_next(dense))
        continue;
}

static bool has_equal_weights(const Piece *piece)
{
    for (int vertex = 0; vertex < piece->count; vertex++)
        if (piece->at[vertex].weight != piece->at[0].weight)
            return false;
    return true;
}

bool solve_on_bits(Piece *piece, Score *floor, bool is_root)
{
    int64_t count = piece->count, arcs = piece->heads.count;
    bool has_strong_bound = arcs >= LEAST_MEAN_DEGREE * count && has_equal_weights(piece);
    OnBits self = {piece, {piece->host, .floor = *floor}};

    if (count <= ALWAYS_DENSE ||
        (count <= MOST_DENSE &&
         arcs * (has_strong_bound ? DENSE_SHARE_IF_EQUAL : DENSE_SHARE) >= count * count))
        search_complement(&self);
    else if (!is_root || !has_strong_bound || count > MOST_TRIED ||
             host_attempt(piece->host, (double)(TRY_PER_PAIR * count * count), search_complement, &self) !=
                 OUTCOME_DONE)
        return false;
    for (int i = 0; i < self.dense.best.count; i++)
        piece_keep(piece, self.order[self.dense.best.at[i]]);
    for (int vertex = 0; vertex < piece->count; vertex++)
        piece->at[vertex].is_gone = true;
    *floor = self.dense.floor;
    return true;
}
