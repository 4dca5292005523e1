/* Estimates: the parts against brute force, and the intervals against exact counts. */
#include "cases.h"
#include "core/base/sieve.h"
#include "core/conditions/parts.h"
#include "core/conditions/unions.h"
#include "core/estimate/chain.h"
#include "core/plan/scheduler.h"
#include "core/questions/estimate.h"
#include "harness.h"

static void a_sieve_keeps_every_mean(Host *host, int seed)
{
    enum {
        GRAINS = 40,
        SHAKES = 4000
    };
    Random random = random_seeded((uint64_t)seed);
    Sieve sieve = {&random, 12};
    double weights[GRAINS], totals[GRAINS] = {0}, kept = 0;

    for (int i = 0; i < GRAINS; i++)
        weights[i] = exp2(3 * random_fraction(&random) + (i < 3 ? 20 : 0));
    for (int shake = 0; shake < SHAKES; shake++, sieve.grains.count = 0) {
        for (int i = 0; i < GRAINS; i++) {
            sieve_add(host, &sieve, real_of_double(weights[i]));
            LAST(sieve.grains).trait = seed % 2 ? i / 3 : 0;
        }
        sieve_favor_rare(host, &sieve);
        sieve_shake(host, &sieve);
        for (int i = 0; i < GRAINS; i++) {
            totals[i] += real_to_double(sieve.grains.at[i].weight);
            kept += sieve.grains.at[i].weight.high != 0;
        }
    }
    for (int i = 0; i < GRAINS; i++)
        CHECK(fabs(totals[i] / SHAKES / weights[i] - 1) < 0.4);
    CHECK(fabs(kept / SHAKES - sieve.width) < 1);
}

static bool is_member(const FamilyCase *made, const bool *is_present)
{
    Mask set = 0;

    for (int element = 0; element < made->family->element_count; element++)
        set |= is_present[element] ? bit_at(element) : 0;
    return ids_find(made->members.at, made->members.count, (int64_t)set) >= 0;
}

static void a_chain_without_penalty_is_at_a_member(Host *host, int seed)
{
    FamilyCase made = family_case(host, seed);
    const Search *search = search_new(host, made.family);
    Chain *chain = search->is_empty || search->open_count == 0 ? NULL : chain_new(search, &made.random);

    for (int step = 0; chain && step < 300; step++) {
        if (step % 100 == 50)
            chain_restart(chain);
        chain_wander(chain, step / 20 % 3 ? ENERGY_PENALTIES : ENERGY_DISTANCE, step % 4, 1);
        CHECK((chain->energies[ENERGY_PENALTIES] == 0) == is_member(&made, chain->is_present));
    }
}

static Reckoning estimate_by(Host *host, const Method *method, const Family *family, double seconds, int seed)
{
    host->forced_method = method ? method->name : NULL;

    double start = host_clock(host);
    Reckoning found = family_estimate(host, family, start + seconds, (uint64_t)seed);

    host->forced_method = NULL;
    CHECK(host_clock(host) - start < seconds + 0.002);
    CHECK(found.is_exact ||
          (found.bracket.low <= found.bracket.estimate && found.bracket.estimate <= found.bracket.high &&
           found.bracket.low < found.bracket.high && found.bracket.high <= family->element_count));
    return found;
}

static bool holds(Reckoning found, Natural count)
{
    double bits = real_log2(real_of_limbs(limbs_of(&count)));

    if (found.is_exact)
        CHECK(limbs_compare(limbs_of(&found.count), limbs_of(&count)) == 0);
    return found.is_exact || (found.bracket.low <= bits + 1e-9 && bits - 1e-9 <= found.bracket.high);
}

static bool takes(Host *host, const Method *method, const Family *family)
{
    return method_may_answer(method, &estimate_question) &&
           plan_favorite(plan_new((Task){host, family, &estimate_question}, method->name));
}

/* A single interval may miss, so the misses are counted over many families. */
static void small_families_are_enclosed(Host *host, int seed)
{
    int runs = 0, misses = 0, exact = 0;

    for (int number = 60 * seed; number < 60 * (seed + 1); number++) {
        MemoryMark mark = host_mark(host);
        FamilyCase made = family_case(host, number);
        Natural count = {0};

        natural_set(host, &count, (uint64_t)made.members.count);
        CHECK(holds(estimate_by(host, NULL, made.family, 10, number), count));
        for (const Method *const *method = all_methods; *method; method++) {
            if (!takes(host, *method, made.family))
                continue;

            Reckoning found = estimate_by(host, *method, made.family, 0.01, number);

            runs++;
            exact += found.is_exact;
            misses += !holds(found, count);
        }
        host_release_since(host, mark);
    }
    CHECK(misses <= runs / 30 && exact > runs / 2);
}

/* An estimator that takes no random family would pass the test above. */
static void every_estimator_is_tried(Host *host, int seed)
{
    (void)seed;
    for (const Method *const *method = all_methods; *method; method++)
        for (int number = 0; method_may_answer(*method, &estimate_question) &&
                             !takes(host, *method, family_case(host, number).family);
             number++)
            CHECK(number < 360);
}

/* Each kind on a grid, where the sieves must drop states. Some estimator must also come close. */
static void thinned_counts_are_enclosed(Host *host, int seed)
{
    Random random = random_seeded((uint64_t)seed);
    int runs = 0, misses = 0, close = 0;

    for (const Kind *const *kind = all_kinds; *kind; kind++) {
        MemoryMark mark = host_mark(host);
        int side = (*kind)->new_tracker && (*kind)->elements == ELEMENTS_VERTICES ? 7 : 5;
        const Graph *graph = shuffled_graph(host, &random, grid_graph(host, side, side));
        Family *family = family_of_kind(host, (*kind)->on_complement ? graph_complement(host, graph) : graph,
                                        *kind, seed % 2);
        bool is_close = false;

        if (seed % 2)
            family_bound_size(host, family, family->element_count / 5, family->element_count / 3);

        Natural count = family_count(host, announce(host, seed, family));

        for (const Method *const *method = all_methods; *method; method++) {
            if (!takes(host, *method, family))
                continue;

            Reckoning found = estimate_by(host, *method, family, 0.03, seed);

            runs++;
            misses += !holds(found, count);
            is_close |= found.is_exact || found.bracket.high - found.bracket.low < 2;
        }
        close += is_close;
        host_release_since(host, mark);
    }
    CHECK(misses <= runs / 20 && close >= kind_count() - 3);
}

static void check_estimate(Host *host, const char *method, const Family *family, double seconds,
                           double most_bits)
{
    Reckoning found = estimate_by(host, method_named(method), announce(host, 0, family), seconds, 1);
    double width = found.bracket.high - found.bracket.low;

    /* Three times as wide, a single interval is all but sure to hold. */
    found.bracket.low -= width;
    found.bracket.high += width;
    CHECK(!found.is_exact && holds(found, family_count(host, family)) && width < most_bits);
}

/* Two grids that are apart. */
static const Graph *two_grids(Host *host, int rows, int columns)
{
    const Graph *grid = grid_graph(host, rows, columns);
    VECTOR(Edge) edges = {0};

    for (int i = 0; i < 2 * grid->edge_count; i++) {
        int shift = i % 2 * grid->vertex_count;

        PUSH(host, edges, (Edge){grid->edges[i / 2].source + shift, grid->edges[i / 2].target + shift});
    }
    return graph_from_edges(host, 2 * grid->vertex_count, edges.at, edges.count);
}

static void larger_families_are_enclosed_closely(Host *host, int seed)
{
    const Graph *strip = grid_graph(host, 5, 100), *square = grid_graph(host, 10, 10);
    Family *small = family_of_graph(host, grid_graph(host, 30, 30), kind_find("connected"));
    Family *nothing = family_of_graph(host, square, kind_find("clique"));
    Family *colorings = family_of_graph(host, grid_graph(host, 6, 6), kind_find("independent_packing"));

    (void)seed;
    family_bound_size(host, nothing, 51, UNBOUNDED);
    family_bound_size(host, small, 0, 8);
    family_bound_parts(host, colorings, (PartBounds){0, 4, NO_MIN_WEIGHT, NO_MAX_WEIGHT});
    check_estimate(host, "annealing", family_of_graph(host, strip, kind_find("independent")), 0.2, 6);
    check_estimate(host, "annealing", family_of_graph(host, strip, kind_find("connected")), 0.3, 25);
    check_estimate(host, "grown_sample", small, 0.1, 0.4);
    check_estimate(host, "thinned_colorings", colorings, 0.1, 1);
    check_estimate(host, "component_cases",
                   family_of_graph(host, two_grids(host, 10, 10), kind_find("connected")), 0.25, 3);
    check_estimate(host, "operand_cases",
                   family_union(host, family_of_graph(host, square, kind_find("dissociation")),
                                family_of_graph(host, square, kind_find("independent"))),
                   0.05, 3);
    check_estimate(host, "operand_cases",
                   family_union(host, family_of_graph(host, square, kind_find("dissociation")), nothing),
                   0.05, 3);
}

/* Cooling from all sets of edges ends in the one part, and never sees the many partitions into small ones. */
static void a_trapped_chain_is_not_trusted(Host *host, int seed)
{
    Random random = random_seeded((uint64_t)seed);
    const Family *family =
        family_of_graph(host, random_graph(host, &random, 13, 1), kind_find("connected_packing"));
    Natural bell = {0};

    natural_set(host, &bell, 27644437);
    CHECK(holds(estimate_by(host, method_named("annealing"), family, 0.1, seed), bell));
}

static void the_floor_of_the_landmarks_holds(Host *host, int seed)
{
    FamilyCase made = family_case(host, seed);
    Landmarks found = find_landmarks(host, made.family, 1, 1, &made.random);

    CHECK(exp2(found.floor) <= made.members.count && !found.is_unsure);
}

/* Each pair from different parts is an edge with the given chance. */
static const Graph *multipartite_graph(Host *host, Random *random, const int *sizes, double density)
{
    VECTOR(Edge) edges = {0};
    int count = 0;

    for (; *sizes; count += *sizes++)
        for (int pair = 0; pair < count * *sizes; pair++)
            if (random_fraction(random) < density)
                PUSH(host, edges, (Edge){pair % count, count + pair / count});
    return shuffled_graph(host, random, graph_from_edges(host, count, edges.at, edges.count));
}

/*
 * Nearly all members lie within one side, or two of three, and single steps do not lead from one such phase
 * to another. The counts leave out terms that are less than a millionth.
 */
static void phases_are_enclosed(Host *host, int seed)
{
    static const char *const methods[] = {NULL, "annealing", "thinned_search", "thinned_tables"};
    const struct {
        const char *kind;
        int sizes[4], size; /* of the parts; of the members, if that is given */
        double density, count, floor;
    } cases[] = {
        {"independent", {200, 230}, 0, 0.3, exp2(230), 230},
        {"vertex_cover", {150, 152}, 0, 0.4, exp2(150) + exp2(152), 152},
        {"independent",
         {100, 130},
         40,
         0.5,
         exp(lgamma(131) - lgamma(41) - lgamma(91)) + exp(lgamma(101) - lgamma(41) - lgamma(61)),
         112},
        {"forest", {50, 60}, 0, 1, 61 * exp2(50) + 51 * exp2(60), 61},
        {"triangle_free", {28, 28, 30}, 0, 1, exp2(56) + 2 * exp2(58), 58},
    };
    int runs = 0, misses = 0;

    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        MemoryMark mark = host_mark(host);
        Random random = random_seeded((uint64_t)seed);
        Family *family =
            family_of_graph(host, multipartite_graph(host, &random, cases[i].sizes, cases[i].density),
                            kind_find(cases[i].kind));

        if (cases[i].size)
            family_bound_size(host, family, cases[i].size, cases[i].size);
        CHECK(find_landmarks(host, family, 1e9, 1e9, &random).floor >= cases[i].floor);
        for (int run = 0; run < 12; run++, runs++) {
            const char *method = methods[run % 4];
            Reckoning found = estimate_by(host, method ? method_named(method) : NULL, family,
                                          0.02 * (1 << run / 4), 12 * seed + run);
            double bits = log2(cases[i].count);

            misses +=
                !found.is_exact && (found.bracket.low > bits + 1e-5 || found.bracket.high < bits - 1e-5);
        }
        host_release_since(host, mark);
    }
    CHECK(misses <= runs / 20);
}

/*
 * Sides of 90 and 100 vertices come after 300 that are excluded. So the estimators get a smaller family, and
 * the landmarks must be of that one.
 */
static void phases_are_enclosed_after_simplifying(Host *host, int seed)
{
    Edge *edges = NEW_ARRAY(host, Edge, 9000);

    for (int pair = 0; pair < 9000; pair++)
        edges[pair] = (Edge){300 + pair % 90, 390 + pair / 90};

    Family *family =
        family_of_graph(host, graph_from_edges(host, 490, edges, 9000), kind_find("independent"));

    family_fix(host, family, (Span){ints_ascending(host, 300), 300}, false);

    Bracket found = estimate_by(host, method_named("annealing"), family, 0.1, seed).bracket;

    CHECK(found.low <= 100.01 && found.high >= 100);
}

/*
 * The connected sets of a long path or cycle: cooling ends near the empty set, from where a chain only
 * creeps.
 */
static void a_creeping_chain_is_not_trusted(Host *host, int seed)
{
    const Family *family = family_of_graph(host, grid_graph(host, 1, 300), kind_find("connected"));
    Natural count = {0};

    natural_set(host, &count, 300 * 301 / 2 + 1);
    CHECK(holds(estimate_by(host, method_named("annealing"), family, 0.05, seed), count));
}

/* Any time at all gives proven bounds. */
static void no_time_is_enough_for_bounds(Host *host, int seed)
{
    const Family *family = family_of_graph(host, grid_graph(host, 9, 40), kind_find("independent"));

    CHECK(holds(estimate_by(host, NULL, family, 1e-6 * pow(4, seed), seed), family_count(host, family)));
}

const Test estimate_tests[] = {
    {"estimates: a sieve keeps every mean", a_sieve_keeps_every_mean, 4},
    {"estimates: a chain without penalty is at a member", a_chain_without_penalty_is_at_a_member, 1500},
    {"estimates: small families are enclosed", small_families_are_enclosed, 6},
    {"estimates: every estimator is tried", every_estimator_is_tried, 1},
    {"estimates: thinned counts are enclosed", thinned_counts_are_enclosed, 2},
    {"estimates: larger families are enclosed closely", larger_families_are_enclosed_closely, 1},
    {"estimates: a trapped chain is not trusted", a_trapped_chain_is_not_trusted, 3},
    {"estimates: a creeping chain is not trusted", a_creeping_chain_is_not_trusted, 6},
    {"estimates: the floor of the landmarks holds", the_floor_of_the_landmarks_holds, 3000},
    {"estimates: phases are enclosed", phases_are_enclosed, 2},
    {"estimates: phases are enclosed after simplifying", phases_are_enclosed_after_simplifying, 3},
    {"estimates: no time is enough for bounds", no_time_is_enough_for_bounds, 8},
    {0},
};
