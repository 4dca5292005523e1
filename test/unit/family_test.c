/*
 * The row engine, single members and the stored forms against brute force, on the random families of cases.c.
 */

#include "cases.h"
#include "core/family/closure.h"
#include "core/family/family_io.h"
#include "core/search/queries.h"
#include "core/search/rows.h"
#include "harness.h"

static void add_sets_of_rows(Host *host, const Family *family, RowEffort effort, Ids *found)
{
    RowStream *rows = family_rows(host, family, effort);

    for (const Row *row; (row = rows->next(rows));) {
        Ids sets = oracle_row_sets(host, row);

        CHECK(sets.count > 0);
        APPEND(host, *found, sets.at, sets.count);
    }
}

/* Small efforts make small families take the paths that only large ones otherwise would. */
static void rows_are_the_members(Host *host, int seed)
{
    FamilyCase made = family_case(host, seed);
    const RowEffort efforts[] = {
        ROWS_FEWEST, {1, 1000000, 1000000, 0}, {4, 0, 1000000, 5000}, {63, 1500, 600, 0}};

    for (size_t i = 0; i < sizeof efforts / sizeof *efforts; i++) {
        Ids found = {0};

        add_sets_of_rows(host, made.family, efforts[i], &found);
        CHECK(same_sets(host, found, made.members));
    }
}

static void membership_matches(Host *host, int seed)
{
    FamilyCase made = family_case(host, seed);
    Search *search = search_new(host, made.family);

    for (int i = 0; i < 200; i++) {
        Mask set =
            made.members.count ? (Mask)made.members.at[random_below(&made.random, made.members.count)] : 0;
        int64_t ids[64];
        int count = 0;

        set ^= bit_at(random_below(&made.random, 2 * made.family->element_count + 1));
        set &= bits_through(made.family->element_count - 1);
        for_each_bit (element, set)
            ids[count++] = made.family->ids[element];
        CHECK(search_has_member(search, ids, count) ==
              (ids_find(made.members.at, made.members.count, (int64_t)set) >= 0));
    }
}

static void pieces_make_up_the_family(Host *host, int seed)
{
    FamilyCase made = family_case(host, seed);
    int most = 1 + random_below(&made.random, 9);
    Families pieces = family_split(host, made.family, most);
    Ids found = {0};

    CHECK(pieces.count <= most);
    for (int i = 0; i < pieces.count; i++) {
        int before = found.count;
        Natural count = family_count(host, pieces.at[i]);

        add_sets_of_rows(host, pieces.at[i], ROWS_SOON, &found);
        CHECK(limbs_are(limbs_of(&count), (uint64_t)(found.count - before)));
    }
    CHECK(same_sets(host, found, made.members));
}

static void hulls_match(Host *host, int seed)
{
    FamilyCase made = family_case(host, seed);
    Search *search = search_new(host, made.family);
    Ids hull = {0};

    for (int round = 0; round < 20 && !obstacle_to_closure(host, made.family, CLOSED_UNDER_INTERSECTION);
         round++) {
        Mask start = 0, expected = ~(Mask)0;
        int elements[4], count = made.family->element_count ? round % 4 : 0;

        for (int i = 0; i < count; i++)
            start |= bit_at(elements[i] = random_below(&made.random, made.family->element_count));
        for (int i = 0; i < made.members.count; i++)
            expected &= is_subset(start, (Mask)made.members.at[i]) ? (Mask)made.members.at[i] : expected;
        CHECK(search_hull(search, (Span){elements, count}, &hull) ? mask_of_ids(&hull) == expected
                                                                  : expected == ~(Mask)0);
    }
}

static char *text_of(Host *host, const Family *family)
{
    Text text = {.host = host};

    family_print(&text, family);
    return text_string(&text);
}

static Bytes bytes_of(Host *host, const Family *family)
{
    Writer writer = writer_open(host);

    family_write(&writer, family);
    return writer.bytes;
}

/* Equality is that of the bytes, so a dump must bring back the very same. */
static void both_forms_keep_the_family(Host *host, int seed)
{
    FamilyCase made = family_case(host, seed);
    Bytes before = bytes_of(host, made.family),
          after = bytes_of(host, family_parse(host, text_of(host, made.family)));
    Family *restored = family_unpack(host, after.at, (size_t)after.count);
    Ids found = {0};

    CHECK(before.count == after.count && memcmp(before.at, after.at, (size_t)after.count) == 0);
    CHECK(strcmp(text_of(host, restored), text_of(host, made.family)) == 0);
    add_sets_of_rows(host, family_open(host, restored), ROWS_SOON, &found);
    CHECK(same_sets(host, found, made.members));
}

static void the_lower_bound_holds(Host *host, int seed)
{
    FamilyCase made = family_case(host, seed);
    Tally tally = family_count_up_to(host, made.family, made.family->element_count);

    CHECK(exp2(tally.least_bits) <= made.members.count);
}

/* Closed under supersets, and empty; but that shows only once the last vertex is decided. */
static void an_empty_family_has_no_floor(Host *host, int seed)
{
    const Family *family = family_open(
        host, family_parse(host, "linking_vertices(edges{(1,2),(1,3)}) terminals{2,3} & not(forest(same))"));

    (void)seed;
    CHECK(family_count_up_to(host, family, 1).least_bits == -INFINITY);
}

static void clusters_match(Host *host, int seed)
{
    Random random = random_seeded((uint64_t)seed);
    const Kind *kind = all_kinds[seed % kind_count()];
    const Graph *graph = any_graph(host, &random, seed % 11);
    Family *family = family_of_graph(host, graph, kind->fewest_terminals ? all_kinds[0] : kind);
    uint64_t expected[64] = {0};

    family_bound_size(host, family, 0, seed % (graph->edge_count > 15 ? 6 : 9));
    Answer answer;

    if (!ask_method(method_named("clusters"), (Task){host, family, &sizes_question}, &answer))
        return;

    Ids members = oracle_members(host, graph, family->terms.at[0].kind->name, 0);

    for (int i = 0; i < members.count; i++)
        expected[count_bits((Mask)members.at[i])]++;
    for (int size = 0; size <= family->max_size; size++)
        CHECK(size > answer.sizes.high
                  ? expected[size] == 0
                  : limbs_are(polynomial_coefficient(&answer.sizes, size), expected[size]));
}

const Test family_tests[] = {
    {"rows are exactly the members", rows_are_the_members, 6000},
    {"a tally of connected sets matches brute force", clusters_match, 2000},
    {"membership matches brute force", membership_matches, 1300},
    {"pieces make up the family", pieces_make_up_the_family, 1300},

    {"an empty family has no floor", an_empty_family_has_no_floor, 1},
    {"the quick lower bound on a count holds", the_lower_bound_holds, 2000},
    {"hulls match brute force", hulls_match, 2000},
    {"text and bytes keep a family", both_forms_keep_the_family, 1300},
    {0},
};
