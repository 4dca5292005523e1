/*
 * Each move pushes in the vertex that gains the most, or loses the least, and drops those that are not its
 * neighbors. A dropped vertex is barred for a few moves, and now and then the vertex is a random one.
 */
#include "core/kinds/cliques/clique_tabu.h"

#include "core/base/random.h"

enum {
    TENURE = 7,
    MOVES_PER_RANDOM_ONE = 200
};

typedef struct Tabu {
    const Matrix *matrix;
    const Score *weights;
    Score weight, *gains; /* by vertex: its weight, less that of the members that it would drop */
    int64_t *barred_until;
    Mask *members, *all;
} Tabu;

static void toggle(Tabu *self, int vertex)
{
    Score change = bitset_has(self->members, vertex) ? -self->weights[vertex] : self->weights[vertex];

    self->members[vertex / 64] ^= bit_at(vertex);
    self->weight += change;
    for (int word = 0; word < self->matrix->words; word++)
        for_each_bit (place, self->all[word] & ~matrix_row(self->matrix, vertex)[word])
            self->gains[64 * word + place] -= change;
}

/* Ties go to the first from a random start. */
static int best_move(const Tabu *self, int start, int64_t move)
{
    int best = start;
    Score most = NO_SCORE;

    for (int i = 0, vertex = start; i < self->matrix->count;
         i++, vertex = vertex + 1 < self->matrix->count ? vertex + 1 : 0) {
        if (self->gains[vertex] > most && self->barred_until[vertex] <= move) {
            most = self->gains[vertex];
            best = vertex;
        }
    }
    return best;
}

Score search_clique_locally(Host *host, const Matrix *matrix, const Score *weights, Score floor,
                            int64_t ticks, Ints *best)
{
    MemoryMark mark = host_mark(host);
    Tabu self = {matrix,
                 weights,
                 0,
                 NEW_ARRAY(host, Score, matrix->count),
                 NEW_ZEROED(host, int64_t, matrix->count),
                 NEW_ZEROED(host, Mask, matrix->words),
                 NEW_ARRAY(host, Mask, matrix->words)};
    Random random = random_seeded((uint64_t)ticks);

    copy_bytes(self.gains, weights, (size_t)matrix->count * sizeof *weights);
    bitset_fill(self.all, matrix->count);
    for (int64_t move = 1; move * (30 + matrix->count) < ticks; move++, host_tick(host, 30 + matrix->count)) {
        int start = random_below(&random, matrix->count),
            vertex = move % MOVES_PER_RANDOM_ONE ? best_move(&self, start, move) : start;

        if (bitset_has(self.members, vertex))
            continue;
        for (int word = 0; word < matrix->words; word++) {
            for_each_bit (place, self.members[word] & ~matrix_row(matrix, vertex)[word]) {
                toggle(&self, 64 * word + place);
                self.barred_until[64 * word + place] = move + 1 + random_below(&random, 2 * TENURE);
            }
        }
        toggle(&self, vertex);
        self.barred_until[vertex] = INT64_MAX;
        if (self.weight <= floor)
            continue;
        floor = self.weight;
        best->count = 0;
        for_each_in_bitset (member, self.members, matrix->words)
            PUSH(host, *best, member);
    }
    host_release_since(host, mark);
    return floor;
}
