/*
 * Tutte's matrix-tree theorem for arborescences, by sparse LU elimination on the pattern of laplacian.c. A
 * pivot is the total weight into its vertex. The trees of the other roots follow by back substitution, as in
 * the Markov chain tree theorem, and the trees with each arc by differentiating the elimination in reverse.
 *
 * An entry has two values, at twice its number plus a Way: ALONG from its column to its head, and AGAINST.
 */
#include "core/graph/direction.h"
#include "core/kinds/trees/laplacian.h"

static int value_of_edge(const Laplacian *self, int edge)
{
    Edge arc = graph_oriented(self->graph, edge);

    return 2 * self->entry_of_edge[edge] + (self->place[arc.source] > self->place[arc.target]);
}

static int column_end(const Laplacian *self, int entry)
{
    return self->first_entry[self->column_of.at[entry] + 1];
}

static Real weigh_all_roots(Host *host, const Laplacian *self, const Real *values, const Real *inverses,
                            Real last)
{
    Real *trees = NEW_ZEROED(host, Real, self->size), total = trees[self->size - 1] = last;

    for (int place = self->size - 2; place >= 0; place--) {
        for_each_entry (entry, self, place)
            trees[place] =
                real_plus(trees[place], real_times(values[2 * entry + ALONG], trees[self->heads.at[entry]]));
        trees[place] = real_times(trees[place], inverses[place]);
        total = real_plus(total, trees[place]);
        host_tick(host, 10 + 5 * (int64_t)(self->first_entry[place + 1] - self->first_entry[place]));
    }
    return total;
}

Real weigh_arborescences(Host *host, const Laplacian *self, const Real *weights)
{
    MemoryMark mark = host_mark(host);
    Real *values = NEW_ZEROED(host, Real, 2 * self->heads.count),
         *meshed = NEW_ZEROED(host, Real, 2 * self->size);
    Real *inverses = NEW_ARRAY(host, Real, self->size), product = REAL_ONE;

    for (int edge = 0; edge < self->graph->edge_count; edge++, host_tick(host, 5))
        values[value_of_edge(self, edge)] =
            real_plus(values[value_of_edge(self, edge)], weights ? weights[edge] : REAL_ONE);
    for (int place = 0; place < self->size - 1; place++) {
        Real pivot = {0};

        for (int i = 0; i < 2 * group_size(&self->rows, place); i++) {
            int entry = group_items(&self->rows, place)[i / 2], way = i % 2, end = column_end(self, entry);
            Real share = real_times(values[2 * entry + !way], inverses[self->column_of.at[entry]]);

            for (int other = entry + 1; other < end && share.high; other++)
                meshed[2 * self->heads.at[other] + way] = real_plus(
                    meshed[2 * self->heads.at[other] + way], real_times(share, values[2 * other + way]));
            host_tick(host, 3 * (int64_t)(end - entry));
        }
        for (int value = 2 * self->first_entry[place]; value < 2 * self->first_entry[place + 1]; value++) {
            Real *sum = &meshed[2 * self->heads.at[value / 2] + value % 2];

            values[value] = real_plus(values[value], *sum);
            *sum = (Real){0};
            pivot = value % 2 == AGAINST ? real_plus(pivot, values[value]) : pivot;
        }
        assert(pivot.high); /* the last vertex reaches all, by arcs that have a weight */
        inverses[place] = real_divided(REAL_ONE, pivot);
        product = real_times(product, pivot);
        host_tick(host, 50);
    }
    if (self->has_any_root)
        product = weigh_all_roots(host, self, values, inverses, product);
    host_release_since(host, mark);
    return product;
}

/* All in Montgomery's form. */
typedef struct Factors {
    Host *host;
    const Laplacian *pattern;
    Modulus modulus;
    uint64_t *values, *inverses; /* the second of the pivots */
    AlignedWide *sums;           /* two for each place; zero between uses */
} Factors;

static uint64_t take_sum(Factors *self, int number)
{
    uint64_t sum = montgomery_reduce(self->modulus, self->sums[number]);

    self->sums[number] = 0;
    return sum;
}

static inline void add_to_sum(Factors *self, int number, uint64_t a, uint64_t b)
{
    self->sums[number] = add_modular_product(self->modulus, self->sums[number], a, b);
}

/* Returns the pivot. */
static uint64_t eliminate(Factors *self, int place)
{
    const Laplacian *pattern = self->pattern;
    uint64_t pivot = 0;

    for (int i = 0; i < 2 * group_size(&pattern->rows, place); i++) {
        int entry = group_items(&pattern->rows, place)[i / 2], way = i % 2, end = column_end(pattern, entry);
        uint64_t share = montgomery_times(self->modulus, self->values[2 * entry + !way],
                                          self->inverses[pattern->column_of.at[entry]]);

        for (int other = entry + 1; other < end && share; other++)
            add_to_sum(self, 2 * pattern->heads.at[other] + way, share, self->values[2 * other + way]);
        host_tick(self->host, end - entry);
    }
    for (int value = 2 * pattern->first_entry[place]; value < 2 * pattern->first_entry[place + 1]; value++) {
        self->values[value] = modular_plus(self->modulus, self->values[value],
                                           take_sum(self, 2 * pattern->heads.at[value / 2] + value % 2));
        pivot = value % 2 == AGAINST ? modular_plus(self->modulus, pivot, self->values[value]) : pivot;
    }
    host_tick(self->host, 150);
    return pivot;
}

static uint64_t count_for_all_roots(Factors *self, uint64_t last)
{
    const Laplacian *pattern = self->pattern;
    uint64_t *trees = NEW_ARRAY(self->host, uint64_t, pattern->size), total = trees[pattern->size - 1] = last;

    for (int place = pattern->size - 2; place >= 0; place--) {
        for_each_entry (entry, pattern, place)
            add_to_sum(self, 0, self->values[2 * entry + ALONG], trees[pattern->heads.at[entry]]);
        trees[place] = montgomery_times(self->modulus, take_sum(self, 0), self->inverses[place]);
        total = modular_plus(self->modulus, total, trees[place]);
        host_tick(self->host, 10 + pattern->first_entry[place + 1] - pattern->first_entry[place]);
    }
    return total;
}

/* Sets a column's `slopes`, the derivatives of the determinant's logarithm by its values, from the later
 * ones. */
static void differentiate(Factors *self, int place, uint64_t *slopes)
{
    const Laplacian *pattern = self->pattern;
    Modulus modulus = self->modulus;
    uint64_t through = 0;

    for_each_entry (entry, pattern, place) {
        int head = pattern->heads.at[entry], other = pattern->first_entry[head];

        /* The later heads of this column are all in that of the head. */
        for (int next = entry + 1; next < pattern->first_entry[place + 1]; next++) {
            while (pattern->heads.at[other] != pattern->heads.at[next])
                other++;
            for (int way = ALONG; way <= AGAINST; way++) {
                add_to_sum(self, 2 * pattern->heads.at[next] + way, slopes[2 * other + way],
                           self->values[2 * entry + !way]);
                add_to_sum(self, 2 * head + !way, slopes[2 * other + way], self->values[2 * next + way]);
            }
        }
        for (int way = ALONG; way <= AGAINST; way++)
            slopes[2 * entry + way] =
                montgomery_times(modulus, take_sum(self, 2 * head + way), self->inverses[place]);
        through = modular_plus(
            modulus, through,
            montgomery_times(modulus, slopes[2 * entry + AGAINST], self->values[2 * entry + AGAINST]));
        host_tick(self->host, 10 + 4 * (int64_t)(other - pattern->first_entry[head]));
    }

    uint64_t by_pivot =
        montgomery_times(modulus, modular_plus(modulus, to_montgomery(modulus, 1), modulus.prime - through),
                         self->inverses[place]);

    for_each_entry (entry, pattern, place)
        slopes[2 * entry + AGAINST] = modular_plus(modulus, slopes[2 * entry + AGAINST], by_pivot);
}

bool count_arborescences(Host *host, const Laplacian *self, Modulus modulus, bool by_edge, uint64_t *residues)
{
    MemoryMark mark = host_mark(host);
    Factors work = {host,
                    self,
                    modulus,
                    NEW_ZEROED(host, uint64_t, 2 * self->heads.count),
                    NEW_ARRAY(host, uint64_t, self->size),
                    NEW_ZEROED(host, AlignedWide, 2 * self->size)};
    uint64_t one = to_montgomery(modulus, 1), product = one;
    uint64_t *slopes = NEW_ARRAY(host, uint64_t, by_edge ? 2 * self->heads.count : 0);

    for (int edge = 0; edge < self->graph->edge_count; edge++, host_tick(host, 3))
        work.values[value_of_edge(self, edge)] =
            modular_plus(modulus, work.values[value_of_edge(self, edge)], one);
    for (int place = 0; place < self->size - 1 && product; place++) {
        uint64_t pivot = eliminate(&work, place);

        work.inverses[place] = pivot == one ? one : montgomery_inverse(modulus, pivot);
        product = montgomery_times(modulus, product, pivot);
    }
    residues[0] = montgomery_reduce(
        modulus, product && self->has_any_root ? count_for_all_roots(&work, product) : product);
    for (int place = self->size - 2; place >= 0 && by_edge && product; place--)
        differentiate(&work, place, slopes);
    for (int edge = 0; edge < self->graph->edge_count && by_edge && product; edge++, host_tick(host, 3))
        residues[edge + 1] = montgomery_times(modulus, residues[0], slopes[value_of_edge(self, edge)]);
    host_release_since(host, mark);
    return product != 0;
}
