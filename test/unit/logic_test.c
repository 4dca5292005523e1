/* The text of formulas against brute force; and the engines for formulas against each other, past its reach.
 */
#include <stdio.h>

#include "core/conditions/gates.h"
#include "core/conditions/nested.h"
#include "core/family/names.h"

#include "cases.h"
#include "harness.h"

enum {
    NAMES = 6
};

/* Bit s of a truth table is the value for the set s of the six names. */
static Mask table_of_name(int name)
{
    Mask table = 0;

    for (int set = 0; set < 64; set++)
        table |= (Mask)(set >> name & 1) << set;
    return table;
}

static Mask write_formula(Text *text, Random *random, int depth, int loosest);

static Mask write_counter(Text *text, Random *random, int depth)
{
    int word = random_below(random, 3), k = random_below(random, 4), sums[64] = {0};
    Mask table = 0;

    text_add(text,
             text_printf(text->host, "%s(%d", (const char *[]){"atleast", "AtMost ", "exactly"}[word], k));
    for (int left = 1 + random_below(random, 4); left > 0; left--) {
        text_add(text, ", ");
        for_each_bit (set, write_formula(text, random, depth - 1, 4))
            sums[set]++;
    }
    text_add(text, ")");
    for (int set = 0; set < 64; set++)
        table |= (Mask)(word == 0 ? sums[set] >= k : word == 1 ? sums[set] <= k : sums[set] == k) << set;
    return table;
}

/* With brackets only where the operator is looser than `loosest` allows: 1 for &, 2 for |, 3 for => and 4 for
 * <=>. */
static Mask write_formula(Text *text, Random *random, int depth, int loosest)
{
    int choice = depth ? random_below(random, 8) : 0, name = random_below(random, NAMES);

    if (choice == 0) {
        text_add(text, text_printf(text->host, random_below(random, 4) ? "%c" : " \"%c\"", 'a' + name));
        return table_of_name(name);
    }
    if (choice == 5)
        return write_counter(text, random, depth);
    if (choice > 5) {
        text_add(text, "!");
        return ~write_formula(text, random, depth - 1, 0);
    }
    text_add(text, choice > loosest ? "(" : "");
    Mask left = write_formula(text, random, depth - 1, choice - (choice == 3));

    text_add(text, (const char *[]){"&", " | ", "=>", "\n<=> "}[choice - 1]);
    Mask right = write_formula(text, random, depth - 1, choice);

    text_add(text, choice > loosest ? ")" : "");
    return (Mask[]){left & right, left | right, ~left | right, ~(left ^ right)}[choice - 1];
}

static void texts_match(Host *host, int seed)
{
    Random random = random_seeded((uint64_t)seed);
    Text text = {.host = host};
    Mask table = write_formula(&text, &random, 1 + seed % 5, 4), found = 0;
    Family *family =
        family_intersect(host, family_of_formula(host, formula_parse(host, text_string(&text))),
                         family_of_formula(host, formula_parse(host, "atleast(0, f, e, d, c, b, a)")));
    Ids sets = masks_of_stream(
        host,
        rows_expand(host, family_answer((Task){host, family, &rows_question, .effort = ROWS_SOON}).rows));

    (void)snprintf(test_context, sizeof test_context, "seed %d: %s", seed, text_string(&text));
    for (int i = 0; i < sets.count; i++)
        found |= bit_at((int)sets.at[i]);
    CHECK(found == table && sets.count == count_bits(table) &&
          strcmp(family_label(host, family, 5), "f") == 0);
}

/* Each clause lies within `reach` variables in a row. */
static Family *random_clauses(Host *host, Random *random, int size, int reach, double per_variable,
                              int length)
{
    Family *family = family_of_ids(host, NULL, size);

    for (int left = (int)(per_variable * size); left > 0; left--) {
        int first = family->rules.elements.count, start = random_below(random, size - reach + 1),
            negatives = 0;
        int own_length = random_below(random, 12) ? length : 2;

        for (int i = 0; i < own_length; i++) {
            negatives += random_below(random, 2);
            PUSH(host, family->rules.elements, start + random_below(random, reach));
        }
        if (rules_find_repeat(host, &family->rules, first) < 0)
            rules_close(host, &family->rules, first, negatives, quota_between(1, UNBOUNDED));
        else
            family->rules.elements.count = first;
    }
    return family;
}

static bool have_same_frequencies(Host *host, const Family *family, const char *method, const char *other)
{
    Answer answers[2];

    CHECK(ask_method(method_named(method), (Task){host, family, &frequencies_question}, &answers[0]));
    CHECK(ask_method(method_named(other), (Task){host, family, &frequencies_question}, &answers[1]));
    for (int element = 0; element < family->element_count; element++)
        if (!are_equal(answers[0].frequencies[element], answers[1].frequencies[element]))
            return false;
    return true;
}

/* Near the threshold of satisfiability there are many conflicts, and many parts without a model. */
static void learning_keeps_counts(Host *host, int seed)
{
    Random random = random_seeded((uint64_t)seed);
    double density = 2.6 + 1.4 * random_fraction(&random);

    if (seed % 2)
        CHECK(have_same_frequencies(host, random_clauses(host, &random, 40 + seed % 17, 40, density + 0.4, 3),
                                    "clause_search", "bit_search"));
    else
        CHECK(have_same_frequencies(host, random_clauses(host, &random, 150, 12, density - 0.4, 3),
                                    "clause_search", "tables"));
}

/* The pigeonhole principle takes enough conflicts to cut the learned clauses several times. */
static void permutations_are_counted(Host *host, int seed)
{
    enum {
        HOLES = 8
    };
    Ints line = {0};

    (void)seed;
    for (int pigeons = HOLES; pigeons <= HOLES + 1; pigeons++) {
        Family *family = family_of_ids(host, NULL, pigeons * HOLES);

        for (int i = 0; i < pigeons + HOLES; i++) {
            for (line.count = 0; line.count < (i < pigeons ? HOLES : pigeons);)
                PUSH(host, line, i < pigeons ? i * HOLES + line.count : line.count * HOLES + i - pigeons);
            rules_add(host, &family->rules, (Span){0}, span_of(&line),
                      i < pigeons ? quota_between(1, HOLES) : quota_between(0, 1));
        }
        CHECK(natural_is(host, count_by(host, "clause_search", family), pigeons == HOLES ? "40320" : "0"));
    }
}

/* Long clauses make long keys and a small circuit, so the cache is emptied before the memory runs out. */
static void cache_may_be_emptied(Host *host, int seed)
{
    Random random = random_seeded((uint64_t)seed);
    const Family *family = random_clauses(host, &random, 22, 22, 60, 8);
    Natural expected = count_by(host, "bit_search", family);

    host->memory_limit = host->memory_used + (6 << 20);
    CHECK(are_equal(count_by(host, "clause_search", family), expected));
}

static void projections_agree(Host *host, int seed)
{
    Random random = random_seeded((uint64_t)seed);
    Ints kept = {0};

    for (int element = 0; element < 60; element++)
        if (random_below(&random, 4) <= seed % 3)
            PUSH(host, kept, element);
    CHECK(have_same_frequencies(
        host,
        family_projected(host, random_clauses(host, &random, 60, 9, 2 + random_fraction(&random), 3),
                         span_of(&kept)),
        "clause_search", "set_diagram"));
}

/* As a fault tree: "and" and "or" by turns, with some events and gates that are used again. */
static Literal random_tree(FormulaBuilder *builder, Random *random, int depth, bool has_negations,
                           int *events)
{
    Literal operands[4];
    int size = 2 + random_below(random, 2);

    if (builder->formula.gates.count && random_below(random, 12) == 0)
        return gate_literal(random_below(random, builder->formula.gates.count));
    if (depth == 0)
        return input_literal(*events && random_below(random, 8) == 0 ? random_below(random, *events)
                                                                     : (*events)++);
    for (int i = 0; i < size; i++)
        operands[i] = negated_if(
            random_tree(builder, random, random_below(random, 5) ? depth - 1 : 0, has_negations, events),
            has_negations && random_below(random, 6) == 0);
    return build_at_least(builder, (Span){operands, size},
                          random_below(random, 8) ? 1 + depth % 2 * (size - 1) : 2);
}

static void fault_trees_agree(Host *host, int seed)
{
    Random random = random_seeded((uint64_t)seed);
    FormulaBuilder *builder = formula_builder_new(host);
    Answer by_rules;
    int events = 0;
    Literal top = random_tree(builder, &random, 4 + seed % 2, seed % 3 == 0, &events);
    Family *family = family_of_ids(host, NULL, events);

    family_add_formula(host, family, builder, top);
    if (ask_method(method_named("unfolding"), (Task){host, family, &count_question}, &by_rules))
        CHECK(are_equal(count_by(host, "decision_diagram", family), by_rules.count));
    CHECK(have_same_frequencies(host, family_extremes(host, family, seed % 6 == 0), "decision_diagram",
                                "set_diagram"));
}

/* More than a word of elements, and of sets. */
static void hitting_sets_agree(Host *host, int seed)
{
    Random random = random_seeded((uint64_t)seed);
    int size = 60 + seed % 20;
    Family *family = family_of_ids(host, NULL, size);
    Ints set = {0};

    for (int left = 20 + seed % 130; left > 0; left--) {
        set.count = 0;
        for (int element = 0; element < size; element++)
            if (random_below(&random, 8))
                PUSH(host, set, element);
        rules_add(host, &family->rules, (Span){0}, span_of(&set),
                  quota_between(seed % 2, set.count - 1 + seed % 2));
    }
    CHECK(have_same_frequencies(host, family_extremes(host, family, seed % 2 == 0), "hitting_sets",
                                "decision_diagram"));
}

/* OEIS A197054 and A290382. */
static void extremes_of_grids_are_known(Host *host, int seed)
{
    static const char *const methods[] = {"unfolding", "set_diagram"};
    const Family *independent = family_of_graph(host, grid_graph(host, 8, 8), kind_find("independent"));
    const Family *dominating = family_of_graph(host, grid_graph(host, 5, 5), kind_find("dominating"));

    (void)seed;
    for (int i = 0; i < 2; i++) {
        CHECK(natural_is(host, count_by(host, methods[i], family_extremes(host, independent, true)),
                         "2745186"));
        CHECK(natural_is(host, count_by(host, methods[i], family_extremes(host, dominating, false)), "6958"));
    }
}

const Test logic_tests[] = {
    {"the text of a formula means its truth table", texts_match, 4000},
    {"clause learning keeps the counts", learning_keeps_counts, 200},
    {"clause learning counts permutations", permutations_are_counted, 1},
    {"the cache of clauses may be emptied", cache_may_be_emptied, 3},
    {"projections by clauses and by diagrams agree", projections_agree, 100},
    {"fault trees by diagrams and by rules agree", fault_trees_agree, 200},
    {"hitting sets by search and by diagrams agree", hitting_sets_agree, 30},
    {"the extremes of grids are as published", extremes_of_grids_are_known, 1},
    {0},
};
