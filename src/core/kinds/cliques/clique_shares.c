#include "core/kinds/cliques/clique_shares.h"

CliqueShares clique_shares_new(Host *host, int vertex_count, int side, int smallest, int largest)
{
    /* There are fewer than 2^31 first vertices, each with at most 2^side cliques. */
    int width = (int)MIN((int64_t)largest * highest_bit(2 * (Mask)side), side) / 64 + 2;

    return (CliqueShares){host,
                          width,
                          side,
                          smallest,
                          largest,
                          NEW_ZEROED(host, Limb, 1),
                          0,
                          NEW_ZEROED(host, Limb, 2 * (size_t)(side + 1) * (size_t)width),
                          NEW_ZEROED(host, Limb, (size_t)vertex_count * (size_t)width),
                          NEW_ARRAY(host, Limb, width)};
}

static inline void add_multiple(const CliqueShares *self, Limb *sum, const Limb *term, uint64_t factor)
{
    Wide carry = 0;

    for (int i = 0; i < self->width; i++, carry >>= 64)
        sum[i] = (Limb)(carry += (Wide)term[i] * factor + sum[i]);
    host_tick(self->host, self->width);
}

static inline Limb *fewer_than(const CliqueShares *self, int things, int size)
{
    return self->choices +
           ((size_t)things * (size_t)(self->largest + 2) + (size_t)MAX(size, 0)) * (size_t)self->width;
}

/* Pascal's rule holds for the partial sums of binomial coefficients too. */
static void fill_choices(CliqueShares *self, int things)
{
    size_t row = (size_t)(self->largest + 2) * (size_t)self->width;

    self->choices = host_resize(self->host, self->choices, (size_t)(things + 1) * row, sizeof(Limb));
    for (int own = self->filled; own <= things; self->filled = ++own) {
        memset(fewer_than(self, own, 0), 0, row * sizeof(Limb));
        for (int size = 1; size <= self->largest + 1; size++) {
            *fewer_than(self, own, size) = own == 0;
            for (int taken = 0; taken <= 1 && own > 0; taken++)
                add_multiple(self, fewer_than(self, own, size), fewer_than(self, own - 1, size - taken), 1);
        }
    }
}

static void add_cliques(CliqueShares *self, Limb *sum, int held, int free, uint64_t count)
{
    if (count == 0 || free < 0 || held > self->largest || self->smallest > self->largest)
        return;
    if (free >= self->filled)
        fill_choices(self, MIN(2 * free, self->side));

    const Limb *all = fewer_than(self, free, self->largest - held + 1),
               *small = fewer_than(self, free, self->smallest - held);

    for (int i = 0, borrow = 0; i < self->width; i++) {
        self->scratch[i] = all[i] - small[i] - (Limb)borrow;
        borrow = all[i] < small[i] || (borrow && all[i] == small[i]);
    }
    add_multiple(self, sum, self->scratch, count);
}

static inline Limb *level_at(const CliqueShares *self, int depth, bool is_free)
{
    return self->levels + (2 * (size_t)depth + is_free) * (size_t)self->width;
}

void shares_add_leaves(CliqueShares *self, int depth, int held, int free, uint64_t count)
{
    add_cliques(self, level_at(self, depth, false), held, free, count);
    add_cliques(self, level_at(self, depth, true), held + 1, free - 1, count);
}

void shares_add_held(CliqueShares *self, int vertex, int held, int free, uint64_t count)
{
    add_cliques(self, self->vertices + (size_t)vertex * (size_t)self->width, held, free, count);
}

void shares_hand_out(CliqueShares *self, int depth, int vertex, bool is_free)
{
    add_multiple(self, self->vertices + (size_t)vertex * (size_t)self->width, level_at(self, depth, is_free),
                 1);
}

void shares_close_level(CliqueShares *self, int depth)
{
    for (int is_free = 0; is_free <= 1; is_free++)
        add_multiple(self, level_at(self, depth - 1, is_free), level_at(self, depth, is_free), 1);
    memset(level_at(self, depth, false), 0, 2 * (size_t)self->width * sizeof(Limb));
}
