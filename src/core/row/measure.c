/*
 * A block's count is a sum of binomials and a row's is their product; by size, it is a product of generating
 * polynomials. Unranking reads the index as a mixed-radix number with a digit for each block, and each digit
 * as the lexicographic rank of a combination.
 */
#include "core/row/measure.h"

#include <math.h>

#include "core/base/sort.h"

/* Turns C(n, k) into C(n, k + 1). */
static void next_binomial(Host *host, Natural *binomial, int n, int k)
{
    natural_multiply_word(host, binomial, (uint64_t)(n - k));
    natural_divide_word(host, binomial, (uint64_t)k + 1);
}

/* Adds C(n, from) + ... + C(n, to), working from the nearer end of Pascal's row. */
static void add_binomials(Host *host, Natural *sum, int n, int from, int to)
{
    bool mirrored = n - from < to;
    int first = mirrored ? n - to : from, last = mirrored ? n - from : to;
    Natural binomial = {0};

    if (from > to)
        return;
    natural_set(host, &binomial, 1);
    for (int k = 0; k <= last; k++) {
        if (k >= first)
            natural_add(host, sum, limbs_of(&binomial));
        next_binomial(host, &binomial, n, k);
    }
    host_release(host, binomial.at);
}

/* Sums whichever is shorter: the counts that are allowed, or the others. */
static void add_choices(Host *host, Natural *sum, Quota quota, int size)
{
    if (quota.gap < 0 && quota.most - quota.least < size / 2) {
        add_binomials(host, sum, size, quota.least, quota.most);
        return;
    }

    Natural term = {0};

    natural_set(host, &term, 1);
    natural_shift_left(host, &term, size);
    natural_add(host, sum, limbs_of(&term));
    term.count = 0;
    add_binomials(host, &term, size, 0, quota.least - 1);
    add_binomials(host, &term, size, quota.most + 1, size);
    if (quota.gap >= 0)
        add_binomials(host, &term, size, quota.gap, quota.gap);
    natural_subtract(sum, limbs_of(&term));
    host_release(host, term.at);
}

enum {
    WORD_BLOCK = 56 /* up to this size, a binomial times the size fits in a word */
};

static uint64_t small_block_cardinality(const RowBlock *block)
{
    uint64_t sum = block->guard ? bit_at(block->size) : 0, binomial = 1;

    if (quota_is_free(block->quota, block->size))
        return sum + bit_at(block->size);
    if (block->quota.least == block->size)
        return sum + 1;
    for (int k = 0; k <= block->quota.most; k++) {
        sum += quota_allows(block->quota, k) ? binomial : 0;
        binomial = binomial * (uint64_t)(block->size - k) / (uint64_t)(k + 1);
    }
    return sum;
}

static void block_cardinality(Host *host, const RowBlock *block, Natural *cardinality)
{
    natural_set(host, cardinality, block->size <= WORD_BLOCK ? small_block_cardinality(block) : 0);
    for (int guard_present = 0; block->size > WORD_BLOCK && guard_present <= 1; guard_present++)
        add_choices(host, cardinality, block_quota_when(block, guard_present), block->size);
}

void row_cardinality(Host *host, const Row *row, Natural *cardinality)
{
    Natural factor = {0};

    natural_set(host, cardinality, 1);
    for (int i = 0; i < row->blocks.count; i++) {
        const RowBlock *block = &row->blocks.at[i];

        if (block->size <= WORD_BLOCK) {
            natural_multiply_word(host, cardinality, small_block_cardinality(block));
        } else {
            block_cardinality(host, block, &factor);
            natural_multiply(host, cardinality, limbs_of(&factor));
        }
    }
    host_release(host, factor.at);
}

static Polynomial block_count_by_size(Host *host, const RowBlock *block, int width)
{
    Quota sizes = block_sizes(block);
    Polynomial counts = polynomial_new(host, sizes.least, sizes.most, width);
    Natural binomial = {0};
    const Limb one = 1;

    natural_set(host, &binomial, 1);
    for (int k = block_is_required(block) ? block->size : 0; k <= MIN(block->size, sizes.most); k++) {
        for (int guard_present = 0; guard_present <= 1; guard_present++)
            if (quota_allows(block_quota_when(block, guard_present), k))
                limbs_add_product(host, polynomial_slot(&counts, k + guard_present), width,
                                  limbs_of(&binomial), (Limbs){&one, 1});
        next_binomial(host, &binomial, block->size, k);
    }
    host_release(host, binomial.at);
    return counts;
}

Polynomial row_count_by_size(Host *host, const Row *row)
{
    Polynomial counts = polynomial_one(host);
    Natural total = {0}, factor = {0};

    natural_set(host, &total, 1);
    for (int i = 0; i < row->blocks.count; i++) {
        block_cardinality(host, &row->blocks.at[i], &factor);
        natural_multiply(host, &total, limbs_of(&factor));

        Polynomial block = block_count_by_size(host, &row->blocks.at[i], factor.count);
        Polynomial product =
            polynomial_new(host, counts.low + block.low, counts.high + block.high, total.count);

        polynomial_add_product(host, &product, &counts, &block);
        host_release(host, counts.limbs);
        host_release(host, block.limbs);
        counts = product;
    }
    return counts;
}

#define ROUGH_CEILING 1e100

static double rough_binomial(int n, int k)
{
    double binomial = 1;

    for (int i = 0; i < MIN(k, n - k) && binomial < ROUGH_CEILING; i++)
        binomial = binomial * (n - i) / (i + 1);
    return MIN(binomial, ROUGH_CEILING);
}

static double rough_block_count(const RowBlock *block, int max_size)
{
    double count = 0;

    for (int guard_present = 0; guard_present <= 1; guard_present++) {
        Quota quota = block_quota_when(block, guard_present);

        for (int k = quota.least; k <= MIN(quota.most, max_size) && count < ROUGH_CEILING; k++)
            count += k == quota.gap ? 0 : rough_binomial(block->size, k);
    }
    return count;
}

/* Multiplies the counts of the sizes up to `top` by a block's. */
static void add_rough_block(const RowBlock *block, const double *from, double *to, int top)
{
    memset(to, 0, ((size_t)top + 1) * sizeof *to);
    for (int guard_present = 0; guard_present <= 1; guard_present++) {
        Quota quota = block_quota_when(block, guard_present);

        for (int k = quota.least; k <= MIN(quota.most, top); k++) {
            double ways = k == quota.gap ? 0 : rough_binomial(block->size, k);

            for (int size = k + guard_present; size <= top; size++)
                to[size] = MIN(to[size] + ways * from[size - k - guard_present], ROUGH_CEILING);
        }
    }
}

double row_rough_count(Host *host, const Row *row, int min_size, int max_size)
{
    int elements = row->elements.count + row->blocks.count, top = MIN(max_size, elements);
    double count = 1;

    if ((min_size == 0 && top == elements) || (double)elements * top > 1e6) {
        for (int i = 0; i < row->blocks.count && count < ROUGH_CEILING; i++, host_tick(host, 50))
            count *= rough_block_count(&row->blocks.at[i], max_size);
        return MIN(count, ROUGH_CEILING);
    }

    double *counts[2] = {NEW_ZEROED(host, double, top + 1), NEW_ARRAY(host, double, top + 1)};

    counts[0][0] = 1;
    for (int i = 0; i < row->blocks.count; i++, host_tick(host, 50 + top))
        add_rough_block(&row->blocks.at[i], counts[i % 2], counts[!(i % 2)], top);
    count = 0;
    for (int size = min_size; size <= top; size++)
        count += counts[row->blocks.count % 2][size];
    return MIN(count, ROUGH_CEILING);
}

/*
 * Appends the combination of `count` elements at `index`, in lexicographic order; `ways` is C(size, count).
 */
static void pick_combination(Host *host, const int64_t *elements, int size, int count, Natural *ways,
                             Natural *index, Ids *members)
{
    Natural with_first = {0};

    for (int i = 0; count > 0; i++) {
        assert(count <= size - i && limbs_compare(limbs_of(index), limbs_of(ways)) < 0);
        natural_copy(host, &with_first, limbs_of(ways));
        natural_multiply_word(host, &with_first, (uint64_t)count);
        natural_divide_word(host, &with_first, (uint64_t)(size - i));
        if (limbs_compare(limbs_of(index), limbs_of(&with_first)) < 0) {
            PUSH(host, *members, elements[i]);
            natural_copy(host, ways, limbs_of(&with_first));
            count--;
        } else {
            natural_subtract(index, limbs_of(&with_first));
            natural_subtract(ways, limbs_of(&with_first));
        }
    }
    host_release(host, with_first.at);
}

static void block_nth(Host *host, const Row *row, const RowBlock *block, Natural *index, Natural *ways,
                      Ids *members)
{
    for (int guard_present = 0; guard_present <= 1; guard_present++) {
        Quota quota = block_quota_when(block, guard_present);

        natural_set(host, ways, 1);
        for (int k = quota.least == block->size ? block->size : 0; k <= quota.most; k++) {
            if (quota_allows(quota, k) && limbs_compare(limbs_of(index), limbs_of(ways)) < 0) {
                if (guard_present)
                    PUSH(host, *members, block->guard_element);
                pick_combination(host, block_elements(row, block), block->size, k, ways, index, members);
                return;
            }
            if (quota_allows(quota, k))
                natural_subtract(index, limbs_of(ways));
            next_binomial(host, ways, block->size, k);
        }
    }
}

bool row_nth(Host *host, const Row *row, Natural *index, Ids *members)
{
    Natural radix = {0}, digit = {0};

    int widest = row_widest_block(row);

    members->count = 0;
    for (int turn = row->blocks.count; turn >= 0; turn--) {
        int i = turn == row->blocks.count ? widest : turn == widest ? -1 : turn;

        if (i < 0)
            continue;
        block_cardinality(host, &row->blocks.at[i], &radix);
        natural_divide(host, index, limbs_of(&radix), &digit);
        block_nth(host, row, &row->blocks.at[i], &digit, &radix, members);
    }
    sort_ids(host, members->at, members->count);
    return index->count == 0;
}
