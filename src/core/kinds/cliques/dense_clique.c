/*
 * Bit-parallel branch and bound with a coloring bound (Tomita; San Segundo), with weight splitting. A clique
 * has at most one vertex of each color class. So classes are taken greedily; each adds its least uncovered
 * weight to the bound, and covers that much of each of its vertices. Only the vertices that are covered after
 * the bound has passed the floor need a branch. The stack is explicit, so the search can return at each
 * better clique.
 */
#include "core/kinds/cliques/dense_clique.h"

#include "core/base/cpu.h"

/* Two sets of scratch come first. */
static Mask *candidates_at(const DenseClique *self, int depth)
{
    return self->sets.at + (size_t)(depth + 2) * (size_t)self->matrix.words;
}

/* Lists an independent set of the vertices that are left, and returns its size. */
static inline int take_class(DenseClique *self, int words)
{
    const Mask *left = self->sets.at;
    Mask *open = self->sets.at + words;
    int *members = self->members.at, size = 0;

    for (int word = 0; word < words; word++)
        open[word] = left[word];
    for (int word = 0; word < words; word++) {
        for (Mask own = open[word]; own;) {
            int vertex = 64 * word + lowest_bit(own);
            const Mask *row = self->matrix.bits.at + (size_t)vertex * (size_t)words;

            members[size++] = vertex;
            own &= (own - 1) & ~row[word];
            for (int later = word + 1; later < words; later++)
                open[later] &= ~row[later];
        }
    }
    return size;
}

static inline void color_in_words(DenseClique *self, int words)
{
    Mask *left = self->sets.at;
    Score *uncovered = self->uncovered.at, paid = 0, slack = self->floor - self->weight;
    int work = 10;

    for (int word = 0; word < words; word++) {
        left[word] = candidates_at(self, self->depth)[word];
        for_each_bit (place, left[word])
            uncovered[64 * word + place] = self->weights.at[64 * word + place];
    }
    for (int size; (size = take_class(self, words)); work += size * (2 + words / 4)) {
        Score least = INT64_MAX;

        for (int i = 0; i < size; i++)
            least = MIN(least, uncovered[self->members.at[i]]);
        assert(least > 0);
        paid += least;
        for (int i = 0; i < size; i++) {
            int vertex = self->members.at[i];

            uncovered[vertex] -= least;
            if (uncovered[vertex] > 0)
                continue;
            bitset_remove(left, vertex);
            if (paid > slack)
                self->colored.at[self->colored.count++] = (Colored){vertex, paid};
        }
    }
    host_tick(self->host, work);
}

/* The usual sizes get loops of their own. */
static void color(DenseClique *self)
{
    int words = self->matrix.words;

    RESERVE(self->host, self->colored, self->matrix.count);
    self->starts.at[self->depth] = self->colored.count;
    if (words == 1)
        color_in_words(self, 1);
    else if (words == 2)
        color_in_words(self, 2);
    else
        color_in_words(self, words);
}

Score dense_clique_start(DenseClique *self)
{
    Host *host = self->host;
    int count = self->matrix.count;

    assert(self->weights.count == count);
    self->depth = self->colored.count = self->best.count = 0;
    self->weight = 0;
    RESERVE(host, self->sets, (int64_t)(count + 4) * self->matrix.words + 1);
    RESERVE(host, self->chosen, count + 1);
    RESERVE(host, self->best, count + 1);
    RESERVE(host, self->starts, count + 1);
    RESERVE(host, self->members, count + 1);
    RESERVE(host, self->uncovered, count + 1);
    bitset_fill(candidates_at(self, 0), count);
    color(self);
    return self->colored.count ? LAST(self->colored).bound : MAX(self->floor, 0);
}

static bool advance(DenseClique *self)
{
    while (self->depth >= 0) {
        if (self->colored.count == self->starts.at[self->depth] ||
            self->weight + LAST(self->colored).bound <= self->floor) {
            self->colored.count = self->starts.at[self->depth--];
            self->weight -= self->depth < 0 ? 0 : self->weights.at[self->chosen.at[self->depth]];
            continue;
        }

        int vertex = self->chosen.at[self->depth] = POP(self->colored).vertex;
        Mask *open = candidates_at(self, self->depth++), *next = candidates_at(self, self->depth), any = 0;

        assert(bitset_has(open, vertex));
        bitset_remove(open, vertex);
        for (int word = 0; word < self->matrix.words; word++)
            any |= next[word] = open[word] & matrix_row(&self->matrix, vertex)[word];
        self->weight += self->weights.at[vertex];
        color(self);
        if (!any && self->weight > self->floor) {
            self->floor = self->weight;
            self->best.count = 0;
            APPEND(self->host, self->best, self->chosen.at, self->depth);
            return true;
        }
    }
    return false;
}

VECTOR_COPY(bool, advance, DenseClique *)

bool dense_clique_next(DenseClique *self)
{
    return FASTEST(self->host, advance)(self);
}
