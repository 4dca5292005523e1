/*
 * Simulated annealing for a heavy independent set. A move pushes in a random vertex, and drops its neighbors.
 * Most are refused at once, since each vertex knows what it would lose.
 */
#include <math.h>

#include "core/base/random.h"
#include "core/kinds/cliques/independent_relaxation.h"

/* In mean weights. */
#define FIRST_TEMPERATURE 0.25
#define LAST_TEMPERATURE 0.08

enum {
    STAGES = 64
};

typedef struct Annealer {
    Piece *piece;
    bool *is_kept;
    Score weight, *losses; /* by vertex: its kept neighbors, less itself */
} Annealer;

static void toggle(Annealer *self, int vertex)
{
    Span around = piece_neighbors(self->piece, vertex);
    Score change =
        (self->is_kept[vertex] ^= true) ? self->piece->at[vertex].weight : -self->piece->at[vertex].weight;

    self->weight += change;
    for (int i = 0; i < around.count; i++)
        self->losses[around.at[i]] += change;
}

static void push_in(Annealer *self, int vertex)
{
    Span around = piece_neighbors(self->piece, vertex);

    for (int i = 0; i < around.count; i++)
        if (self->is_kept[around.at[i]])
            toggle(self, around.at[i]);
    toggle(self, vertex);
}

void anneal_independent(Piece *piece, bool *best, double ticks)
{
    Host *host = piece->host;
    Annealer self = {piece, NEW_ZEROED(host, bool, piece->count), 0, NEW_ARRAY(host, Score, piece->count)};
    Random random = random_seeded((uint64_t)ticks);
    int64_t began = host_ticks(host);
    double mean = 0;
    Score most = 0;

    for (int vertex = 0; vertex < piece->count; vertex++) {
        self.losses[vertex] = -piece->at[vertex].weight;
        mean += (double)piece->at[vertex].weight / piece->count;
        most += best[vertex] ? piece->at[vertex].weight : 0;
    }
    for (int stage = 1; stage <= STAGES; stage++) {
        double temperature =
            mean * FIRST_TEMPERATURE * pow(LAST_TEMPERATURE / FIRST_TEMPERATURE, (double)stage / STAGES);

        while ((double)(host_ticks(host) - began) < ticks * stage / STAGES) {
            uint64_t word = random_word(&random);
            int vertex = (int)(((word & UINT32_MAX) * (uint64_t)piece->count) >> 32);

            /* The leading zeros of a random word are about exponential, which spares a logarithm. */
            host_tick(host, 3);
            if (self.is_kept[vertex] ||
                (double)self.losses[vertex] > temperature * M_LN2 * (63 - highest_bit(word | 1)))
                continue;
            push_in(&self, vertex);
            if (self.weight > most) {
                most = self.weight;
                copy_bytes(best, self.is_kept, (size_t)piece->count);
                host_tick(host, piece->count / 32);
            }
        }
    }
}
