/* The methods for wide graphs against the general ones, at sizes past one word of bits. */
#include "cases.h"
#include "core/conditions/parts.h"
#include "harness.h"

/* The same for the same sets in any order. */
static uint64_t digest_of(Stream *sets)
{
    uint64_t digest = 0;

    for (const Ids *set; (set = sets->next(sets));) {
        uint64_t hash = 1;

        for (int i = 0; i < set->count; i++)
            hash = hash_word(hash, (uint64_t)set->at[i]);
        digest += hash;
    }
    return digest;
}

/* Sparse, but for two hubs and a large clique with a few edges missing. */
static Graph *lumpy_graph(Host *host, Random *random, int size, int lump)
{
    VECTOR(Edge) edges = {0};
    bool *is_flawed = NEW_ZEROED(host, bool, size);

    for (int i = 0; i < 10; i++)
        is_flawed[random_below(random, lump)] = true;
    for (int b = 1; b < size; b++)
        for (int a = 0; a < b; a++)
            if (random_fraction(random) < (b < lump ? 1 - 0.5 * (is_flawed[a] && is_flawed[b])
                                           : a < 2  ? 0.6
                                                    : 0.05))
                PUSH(host, edges, (Edge){a, b});
    return shuffled_graph(host, random, graph_from_edges(host, size, edges.at, edges.count));
}

static void cliques_agree(Host *host, int seed)
{
    Random random = random_seeded((uint64_t)seed);
    const Graph *graph = lumpy_graph(host, &random, 160, 20 + random_below(&random, 120));
    Family *family = seed % 2
                         ? family_of_graph(host, graph, kind_find("clique"))
                         : family_of_graph(host, graph_complement(host, graph), kind_find("independent"));
    Answer by_pivots, by_search;

    if (seed % 3 == 0)
        family_fix(host, family, (Span){(int[]){seed % 160}, 1}, seed % 4 < 2);
    CHECK(are_equal(count_by(host, "pivots", announce(host, seed, family)),
                    count_by(host, "cached_search", family)));
    CHECK(seed % 2 || are_equal(count_by(host, "pivots", family), count_by(host, "bit_search", family)));
    CHECK(ask_method(method_named("maximal_cliques"), (Task){host, family, &maximal_question}, &by_pivots));
    CHECK(ask_method(method_named("maximal_search"), (Task){host, family, &maximal_question}, &by_search));
    CHECK(digest_of(by_pivots.sets) == digest_of(by_search.sets));
    family_bound_size(host, family, seed % 5, seed % 4 ? 160 : 6 + seed);
    CHECK(ask_method(method_named("pivots"), (Task){host, family, &frequencies_question}, &by_pivots));
    CHECK(ask_method(method_named("cached_search"), (Task){host, family, &frequencies_question}, &by_search));
    for (int vertex = 0; vertex < 160; vertex++)
        CHECK(are_equal(by_pivots.frequencies[vertex], by_search.frequencies[vertex]));
}

static void rules_on_bits_agree_with_tables(Host *host, int seed)
{
    static const char *const kinds[] = {"independent", "triangle_free", "dominating", "vertex_cover",
                                        "matching"};
    Random random = random_seeded((uint64_t)seed);
    const Graph *graph = shuffled_graph(
        host, &random,
        narrow_graph(host, &random, 40 + random_below(&random, seed % 5 == 4 ? 20 : 100), 3, 2.5));
    const Family *family = announce(host, seed, family_of_graph(host, graph, kind_find(kinds[seed % 5])));

    CHECK(are_equal(count_by(host, "bit_search", family), count_by(host, "tables", family)));
}

static void formulas_agree_with_the_walk(Host *host, int seed)
{
    Random random = random_seeded((uint64_t)seed);
    Family *family =
        family_of_graph(host, seed % 2 ? lumpy_graph(host, &random, 70, 14) : any_graph(host, &random, 25),
                        kind_find("connected"));
    Answer by_formulas, by_walk;

    family_bound_size(host, family, seed % 5, 4 + (seed % 3 > 0));
    CHECK(ask_method(method_named("formulas"),
                     (Task){host, announce(host, seed, family), &frequencies_question}, &by_formulas));
    CHECK(ask_method(method_named("walk"), (Task){host, family, &frequencies_question}, &by_walk));
    for (int vertex = 0; vertex < family->element_count; vertex++)
        CHECK(are_equal(by_formulas.frequencies[vertex], by_walk.frequencies[vertex]));
}

/* With so few colors that the search jumps back a long way. */
static void colorings_agree_with_the_polynomial(Host *host, int seed)
{
    Random random = random_seeded((uint64_t)seed);
    int colors = 3 + seed % 2;
    Family *family =
        family_of_graph(host, random_graph(host, &random, 20 - 2 * (colors - 3), colors == 3 ? 0.22 : 0.42),
                        kind_find("coloring"));

    family_bound_parts(host, family, (PartBounds){0, colors, NO_MIN_WEIGHT, NO_MAX_WEIGHT});
    CHECK(are_equal(count_by(host, "color_search", announce(host, seed, family)),
                    count_by(host, "colorings", family)));
}

/* Only a very large graph goes without rules, so here the kind is made to. */
static void clique_packings_need_no_rules(Host *host, int seed)
{
    Random random = random_seeded((uint64_t)seed);
    const Graph *graph = any_graph(host, &random, 2 + seed % 5);
    Kind without_rules = *kind_find("clique_packing");

    graph = seed % 3 == 0 && graph->edge_count < 8 ? with_parallels(host, &random, graph) : graph;
    without_rules.write_rules = NULL;

    const Family *family = family_of_graph(host, graph, &without_rules);
    Ids members = oracle_members(host, graph, "clique_packing", 0);
    RowEffort hasty = {2, 1000000, 1000000};

    CHECK(same_sets(
        host,
        masks_of_stream(host, rows_expand(host, family_rows(host, family, seed % 2 ? hasty : ROWS_SOON))),
        members));
}

const Test wide_tests[] = {
    {"clique packings need no rules", clique_packings_need_no_rules, 300},
    {"pivots agree with the general searches", cliques_agree, 12},
    {"rules on bits agree with tables", rules_on_bits_agree_with_tables, 60},
    {"formulas agree with the walk", formulas_agree_with_the_walk, 60},
    {"colorings agree with the chromatic polynomial", colorings_agree_with_the_polynomial, 100},
    {0},
};
