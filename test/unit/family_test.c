/* Every engine and every question against brute force, on the random families of cases.c. */
#include <math.h>

#include "cases.h"
#include "core/circuit/passes.h"
#include "core/family/closure.h"
#include "core/family/family_io.h"
#include "core/methods/cached_search.h"
#include "core/methods/clusters.h"
#include "core/methods/part_by_part.h"
#include "core/plan/circuit_rows.h"
#include "core/plan/count.h"
#include "core/search/queries.h"
#include "core/search/rows.h"
#include "core/tables/table_problem.h"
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

static Ids masks_of_stream(Host *host, Stream *stream)
{
    Ids found = {0};

    for (const Ids *set; (set = stream->next(stream));)
        PUSH(host, found, (int64_t)mask_of_ids(set));
    return found;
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
    CHECK(same_sets(host, masks_of_stream(host, rows_expand(host, family_list(host, made.family, ROWS_SOON))),
                    made.members));
}

static void check_circuit(Host *host, const Circuit *circuit, Ids members)
{
    CHECK(same_sets(host, masks_of_stream(host, circuit_best(host, circuit, NEW_ZEROED(host, double, 64))),
                    members));
    CHECK(same_sets(host, masks_of_stream(host, rows_expand(host, circuit_rows(host, circuit))), members));
}

static void every_method_counts_the_members(Host *host, int seed)
{
    FamilyCase made = family_case(host, seed);
    Natural count = family_count(host, made.family);
    TableProblem *problem = table_problem_new(host, made.family);
    CircuitDraft draft = circuit_draft(host, made.family->element_count);
    RowStream *rows = family_rows(host, made.family, ROWS_SOON);
    int root = NODE_EMPTY;

    CHECK(limbs_are(limbs_of(&count), (uint64_t)made.members.count));
    CHECK(family_explain(host, made.family).count >= 3);
    check_circuit(host, cached_search_compile(host, made.family), made.members);
    if (isfinite(part_by_part_estimate(made.family)))
        check_circuit(host, part_by_part_compile(host, made.family), made.members);
    for (const Row *row; (row = rows->next(rows));)
        circuit_add(&draft, &root, circuit_row(&draft, row), NODE_UNIT);
    check_circuit(host, circuit_finish(&draft, root), made.members);
    if (!problem)
        return;
    table_problem_decompose(host, problem, 1e9);
    tables_count(host, problem, &count);
    CHECK(limbs_are(limbs_of(&count), (uint64_t)made.members.count));
    draft = circuit_draft(host, made.family->element_count);
    check_circuit(host, circuit_finish(&draft, tables_compile(host, problem, &draft)), made.members);
}

static void sizes_and_frequencies_match(Host *host, int seed)
{
    FamilyCase made = family_case(host, seed);
    const Circuit *circuit = family_compile(host, made.family);
    Polynomial by_size = family_count_by_size(host, made.family);
    const Natural *frequencies = circuit_frequencies(host, circuit);

    for (int k = 0; k <= made.family->element_count; k++) {
        uint64_t of_size = 0, holding = 0;

        for (int i = 0; i < made.members.count; i++) {
            of_size += count_bits((Mask)made.members.at[i]) == k;
            holding += (made.members.at[i] >> k) & 1;
        }
        CHECK(k >= by_size.low && k <= by_size.high ? limbs_are(polynomial_coefficient(&by_size, k), of_size)
                                                    : of_size == 0);
        CHECK(k == made.family->element_count || limbs_are(limbs_of(&frequencies[k]), holding));
    }
}

static void best_sets_come_in_order(Host *host, int seed)
{
    FamilyCase made = family_case(host, seed);
    double weights[64], before = INFINITY;

    for (int i = 0; i < 64; i++)
        weights[i] = random_below(&made.random, 41) / 4.0 - 4;

    Ids found = masks_of_stream(host, circuit_best(host, family_compile(host, made.family), weights));

    for (int i = 0; i < found.count; i++) {
        double weight = 0;

        for_each_bit (element, (Mask)found.at[i])
            weight += weights[element];
        CHECK(weight <= before);
        before = weight;
    }
    CHECK(same_sets(host, found, made.members));
}

static void probability_matches(Host *host, int seed)
{
    FamilyCase made = family_case(host, seed);
    double chances[64], expected = 0;

    for (int i = 0; i < 64; i++)
        chances[i] = random_below(&made.random, 21) / 20.0;
    for (int i = 0; i < made.members.count; i++) {
        double chance = 1;

        for (int element = 0; element < made.family->element_count; element++)
            chance *= (made.members.at[i] >> element) & 1 ? chances[element] : 1 - chances[element];
        expected += chance;
    }
    CHECK(fabs(family_probability(host, made.family, chances) - expected) <= 1e-12 * expected);
}

/* The statistic has mean k - 1 and variance 2(k - 1); the bound is far enough out for thousands of seeds. */
static void samples_are_uniform(Host *host, int seed)
{
    FamilyCase made = family_case(host, seed);
    Stream *samples = circuit_samples(host, family_compile(host, made.family), (uint64_t)seed);
    int count = made.members.count, each = 20, *hits = NEW_ZEROED(host, int, count);
    double statistic = 0;

    CHECK(count > 0 || !samples->next(samples));
    for (int i = 0; i < each * count; i++) {
        int place = ids_find(made.members.at, count, (int64_t)mask_of_ids(samples->next(samples)));

        CHECK(place >= 0);
        hits[place]++;
    }
    for (int i = 0; i < count; i++)
        statistic += (double)(hits[i] - each) * (hits[i] - each) / each;
    CHECK(statistic < count + 6 * sqrt(2.0 * count) + 15);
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

typedef struct ClosureProbe {
    const Family *family;
    Closure closure;
} ClosureProbe;

static void require_closure(Host *host, void *argument)
{
    const ClosureProbe *probe = argument;

    family_require_closure(host, probe->family, probe->closure, "a test");
}

static bool is_declared_closed(const Family *family, Closure closure)
{
    TestHost test;

    test_host_init(&test, SIZE_MAX);
    return test_host_run(&test, require_closure, &(ClosureProbe){family, closure});
}

static void maximal_sets_match(Host *host, int seed)
{
    FamilyCase made = family_case(host, seed);
    Ids expected = {0};

    if (!is_plain_connectivity(made.family) &&
        !is_declared_closed(family_without_demands(host, made.family), CLOSED_UNDER_SUBSETS))
        return;
    for (int i = 0; i < made.members.count; i++) {
        int above = i + 1;

        while (above < made.members.count &&
               !is_subset((Mask)made.members.at[i], (Mask)made.members.at[above]))
            above++;
        if (above == made.members.count)
            PUSH(host, expected, made.members.at[i]);
    }
    CHECK(same_sets(host, masks_of_stream(host, family_maximal_sets(host, made.family)), expected));
}

static void hulls_match(Host *host, int seed)
{
    FamilyCase made = family_case(host, seed);
    Search *search = search_new(host, made.family);
    Ids hull = {0};

    for (int round = 0; round < 20 && is_declared_closed(made.family, CLOSED_UNDER_INTERSECTION); round++) {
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
    int64_t bits = family_bits_at_least(host, made.family, made.family->element_count);

    CHECK(bits == 0 || made.members.count >> bits > 0);
}

static void clusters_match(Host *host, int seed)
{
    Random random = random_seeded((uint64_t)seed);
    const Kind *kind = all_kinds[seed % kind_count()];
    const Graph *graph = any_graph(host, &random, seed % 11);
    Family *family = family_of_graph(host, graph, kind);
    uint64_t expected[64] = {0};

    family_bound_size(host, family, 0, seed % (graph->edge_count > 15 ? 6 : 9));
    CHECK(clusters_suit(family) == (kind->is_local || kind->is_connectivity));
    if (!clusters_suit(family))
        return;

    Ids members = oracle_members(host, graph, kind->name);
    Polynomial sizes = clusters_count_by_size(host, family);

    for (int i = 0; i < members.count; i++)
        expected[count_bits((Mask)members.at[i])]++;
    for (int size = 0; size <= family->max_size; size++)
        CHECK(limbs_are(polynomial_coefficient(&sizes, size), expected[size]));
}

const Test family_tests[] = {
    {"rows are exactly the members", rows_are_the_members, 6000},
    {"every method counts the members", every_method_counts_the_members, 6000},
    {"sizes and frequencies match brute force", sizes_and_frequencies_match, 1300},
    {"a tally of connected sets matches brute force", clusters_match, 2000},
    {"best sets come in order", best_sets_come_in_order, 1300},
    {"probabilities match brute force", probability_matches, 1300},
    {"samples are uniform", samples_are_uniform, 650},
    {"membership matches brute force", membership_matches, 1300},
    {"pieces make up the family", pieces_make_up_the_family, 1300},
    {"maximal sets match brute force", maximal_sets_match, 4000},
    {"the quick lower bound on a count holds", the_lower_bound_holds, 2000},
    {"hulls match brute force", hulls_match, 2000},
    {"text and bytes keep a family", both_forms_keep_the_family, 1300},
    {0},
};
