/* Numbers against GMP's own integers, and sorting against the C library's. */
#include <gmp.h>
#include <stdlib.h>

#include "core/base/sort.h"
#include "harness.h"

static Natural random_natural(Host *host, Random *random, mpz_t twin)
{
    Natural number = {0};

    for (int left = random_below(random, 6); left > 0; left--)
        PUSH(host, number, random_below(random, 3) ? random_word(random) | 1 : ~(Limb)0);
    mpz_import(twin, (size_t)number.count, -1, sizeof(Limb), 0, 0, number.at);
    return number;
}

static bool agrees(Host *host, Natural number, const mpz_t twin)
{
    return natural_is(host, number,
                      mpz_get_str(NEW_ARRAY(host, char, mpz_sizeinbase(twin, 10) + 2), 10, twin));
}

static void naturals_agree_with_gmp(Host *host, int seed)
{
    Random random = random_seeded((uint64_t)seed);
    mpz_t x, y, z;

    mpz_inits(x, y, z, NULL);

    Natural a = random_natural(host, &random, x), b = random_natural(host, &random, y),
            c = random_natural(host, &random, z);

    natural_add_product(host, &a, limbs_of(&b), limbs_of(&c));
    mpz_addmul(x, y, z);
    CHECK(agrees(host, a, x));
    natural_shift_left(host, &a, seed % 200);
    mpz_mul_2exp(x, x, (unsigned)seed % 200);
    natural_add(host, &a, limbs_of(&c));
    mpz_add(x, x, z);
    CHECK(agrees(host, a, x));
    if (b.count) {
        natural_divide(host, &a, limbs_of(&b), &c);
        mpz_tdiv_qr(x, z, x, y);
        CHECK(agrees(host, a, x) && agrees(host, c, z));
    }

    const char *decimal = natural_to_decimal(host, limbs_of(&a));

    natural_from_decimal(host, &b, decimal, strlen(decimal));
    CHECK(agrees(host, b, x));
    mpz_clears(x, y, z, NULL);
}

static int compare_ids(const void *a, const void *b)
{
    return (*(const int64_t *)a > *(const int64_t *)b) - (*(const int64_t *)a < *(const int64_t *)b);
}

static void sorting_agrees_with_qsort(Host *host, int seed)
{
    Random random = random_seeded((uint64_t)seed);
    int count = random_below(&random, 400), *order = ints_ascending(host, count), distinct = 0;
    int64_t *keys = NEW_ARRAY(host, int64_t, count), *sorted = NEW_ARRAY(host, int64_t, count);

    for (int i = 0; i < count; i++)
        keys[i] = sorted[i] =
            seed % 2 ? (int64_t)random_word(&random) >> seed % 64 : random_below(&random, 1100);
    qsort(sorted, (size_t)count, sizeof *sorted, compare_ids);
    sort_by_key(host, order, count, keys);
    for (int i = 0; i < count; i++)
        CHECK(keys[order[i]] == sorted[i] &&
              (i == 0 || sorted[i - 1] < sorted[i] || order[i - 1] < order[i]));

    int kept = sort_distinct_ids(host, keys, count);

    for (int i = 0; i < count; i++) {
        distinct += i == 0 || sorted[i - 1] < sorted[i];
        CHECK(ids_find(keys, kept, sorted[i]) == distinct - 1);
    }
    CHECK(kept == distinct);
}

const Test base_tests[] = {
    {"naturals agree with GMP's integers", naturals_agree_with_gmp, 5000},
    {"sorting agrees with qsort", sorting_agrees_with_qsort, 1000},
    {0},
};
