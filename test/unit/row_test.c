/* The functions of a row, on random rows, against the plain meaning of their blocks. */
#include <stdio.h>

#include "core/row/expand.h"
#include "core/row/measure.h"
#include "core/row/row_io.h"
#include "harness.h"
#include "oracle.h"

typedef struct RowCase {
    Row row;
    Ids sets;
    Random random;
} RowCase;

static Quota random_quota(Random *random, int size)
{
    int a = random_below(random, size + 1), b = random_below(random, size + 1);

    return size > 0 && random_below(random, 4) == 0 ? quota_except(a, size)
                                                    : quota_between(MIN(a, b), MAX(a, b));
}

static char *text_of(Host *host, const Row *row)
{
    Text text = {.host = host};

    row_print(&text, row);
    return text_string(&text);
}

/* The sets come from the blocks as they were drawn, and the row from their text, so it is canonical. */
static RowCase row_case(Host *host, int seed, int most_elements)
{
    RowCase made = {.random = random_seeded((uint64_t)seed)};
    Mask unused = bits_through(most_elements - 1);
    Row raw = {0};

    RESERVE(host, raw.elements, 1);
    while (unused && random_below(&made.random, 8)) {
        RowBlock block = {.first = raw.elements.count,
                          .guard = (Guard)MAX(random_below(&made.random, 5) - 2, 0)};

        for (int left = 1 + random_below(&made.random, 5); left > 0 && unused;) {
            int element = random_below(&made.random, most_elements);

            if (unused & bit_at(element)) {
                PUSH(host, raw.elements, element);
                unused &= ~bit_at(element);
                left--;
            }
        }
        if (block.guard)
            block.guard_element = POP(raw.elements);
        block.size = raw.elements.count - block.first;
        block.quota = random_quota(&made.random, block.size);
        PUSH(host, raw.blocks, block);
    }
    (void)snprintf(test_context, sizeof test_context, "seed %d: %s", seed, text_of(host, &raw));
    made.sets = oracle_row_sets(host, &raw);
    made.row = row_parse(host, text_of(host, &raw));
    return made;
}

static void measures_match(Host *host, int seed)
{
    RowCase made = row_case(host, seed, 11);
    Natural cardinality = {0};
    Polynomial by_size = row_count_by_size(host, &made.row);
    Ids required = row_required(host, &made.row), possible = row_possible(host, &made.row);
    Mask in_all = ~(Mask)0, in_some = 0;
    uint64_t of_size[64] = {0};

    row_cardinality(host, &made.row, &cardinality);
    CHECK(limbs_are(limbs_of(&cardinality), (uint64_t)made.sets.count));
    for (int i = 0; i < made.sets.count; i++) {
        in_all &= (Mask)made.sets.at[i];
        in_some |= (Mask)made.sets.at[i];
        of_size[count_bits((Mask)made.sets.at[i])]++;
        CHECK(count_bits((Mask)made.sets.at[i]) >= by_size.low &&
              count_bits((Mask)made.sets.at[i]) <= by_size.high);
    }
    CHECK(mask_of_ids(&required) == in_all && mask_of_ids(&possible) == in_some);
    for (int size = by_size.low; size <= by_size.high; size++)
        CHECK(limbs_are(polynomial_coefficient(&by_size, size), of_size[size]));
    for (int set = 0; set < 1 << 12; set += 1 + random_below(&made.random, 9)) {
        Ids members = ids_of_mask(host, (Mask)set);

        CHECK(row_contains(host, &made.row, members.at, members.count) ==
              (ids_find(made.sets.at, made.sets.count, set) >= 0));
    }
}

static void nth_follows_the_expansion(Host *host, int seed)
{
    RowCase made = row_case(host, seed, 10);
    Stream *sets = rows_expand(host, row_slices(host, &made.row, 0, UNBOUNDED));
    Ids found = {0}, nth = {0};
    Natural index = {0};

    for (const Ids *set; (set = sets->next(sets));) {
        natural_set(host, &index, (uint64_t)found.count);
        CHECK(row_nth(host, &made.row, &index, &nth) && nth.count == set->count);
        for (int i = 0; i < set->count; i++)
            CHECK(nth.at[i] == set->at[i]);
        PUSH(host, found, (int64_t)mask_of_ids(set));
    }
    natural_set(host, &index, (uint64_t)found.count);
    CHECK(!row_nth(host, &made.row, &index, &nth));
    CHECK(same_sets(host, found, made.sets));
}

static void slices_hold_the_sets_of_those_sizes(Host *host, int seed)
{
    RowCase made = row_case(host, seed, 12);
    int min_size = random_below(&made.random, 8), max_size = min_size + random_below(&made.random, 6);
    RowStream *slices = row_slices(host, &made.row, min_size, max_size);
    Ids found = {0}, expected = {0};

    for (const Row *slice; (slice = slices->next(slices));) {
        Ids sets = oracle_row_sets(host, slice);

        CHECK(sets.count > 0);
        APPEND(host, found, sets.at, sets.count);
    }
    for (int i = 0; i < made.sets.count; i++)
        if (quota_allows(quota_between(min_size, max_size), count_bits((Mask)made.sets.at[i])))
            PUSH(host, expected, made.sets.at[i]);
    CHECK(same_sets(host, found, expected));
}

static void both_forms_keep_the_row(Host *host, int seed)
{
    RowCase made = row_case(host, seed, 12);
    Writer writer = {.host = host};

    write_unsigned(&writer, FIRST_FORMAT);
    row_write(&writer, &made.row, NULL);

    Row restored = row_receive(host, writer.bytes.at, (size_t)writer.bytes.count);

    CHECK(strcmp(text_of(host, &restored), text_of(host, &made.row)) == 0);
    CHECK(same_sets(host, oracle_row_sets(host, &restored), made.sets));
}

/* Equality and hashing rest on this. On four elements, the draws meet each set of sets in many spellings. */
static void equal_sets_are_equal_rows(Host *host, int seed)
{
    const char **spelling = NEW_ZEROED(host, const char *, 1 << 16);

    for (int draw = seed; draw < 60000; draw++) {
        RowCase made = row_case(host, draw, 4);
        const char **known = &spelling[mask_of_ids(&made.sets)];

        CHECK(!*known || strcmp(*known, text_of(host, &made.row)) == 0);
        *known = text_of(host, &made.row);
    }
}

/* Blocks past a word take another path. The values are Python's math.comb() summed. */
static void large_blocks_are_exact(Host *host, int seed)
{
    const char *cases[][2] = {
        {"free", "1267650600228229401496703205376"},
        {"atmost(99)", "1267650600228229401496703205375"},
        {"exactly(50)", "100891344545564193334812497256"},
        {"except(50)", "1166759255682665208161890708120"},
        {"between(2,3)", "166650"},
        {"if(0)atleast(98)", "1267650600228229401496703210427"},
    };
    Natural count = {0};
    Ids nth = {0};

    (void)seed;
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        Text text = {.host = host};

        text_add_ids(&text, grid_graph(host, 10, 10)->vertex_ids, 100);

        Row row = row_parse(host, text_printf(host, "[%s%s]", cases[i][0], text_string(&text)));

        row_cardinality(host, &row, &count);
        CHECK(natural_is(host, count, cases[i][1]));
        natural_subtract(&count, (Limbs){&(Limb){1}, 1});
        CHECK(row_nth(host, &row, &count, &nth) && row_contains(host, &row, nth.at, nth.count) &&
              LAST(nth) == 100);
    }
}

const Test row_tests[] = {
    {"a row's measures match its sets", measures_match, 1500},
    {"nth follows the expansion", nth_follows_the_expansion, 1500},
    {"slices hold the sets of those sizes", slices_hold_the_sets_of_those_sizes, 10000},
    {"text and bytes keep a row", both_forms_keep_the_row, 1500},
    {"rows of equal sets are equal", equal_sets_are_equal_rows, 1},
    {"large blocks are exact", large_blocks_are_exact, 1},
    {0},
};
