/*
 * Finding a kind by its name, with a spelling suggestion if there is none; and the two kinds that ask
 * nothing.
 */
#include "core/family/kind.h"

#include "core/base/text.h"
#include "core/family/words.h"

enum {
    LONGEST_NAME = 40
};

static void normalize(const char *name, char normal[LONGEST_NAME + 1])
{
    int length = 0;
    bool separated = false;

    for (; *name && length < LONGEST_NAME - 1; name++) {
        bool separates = is_space(*name) || *name == '-' || *name == '_';

        if (!separates && separated && length > 0)
            normal[length++] = '_';
        if (!separates)
            normal[length++] = to_lower(*name);
        separated = separates;
    }
    normal[length] = '\0';
}

static const Kind *find_among(const Kind *const *kinds, const char *name)
{
    for (const Kind *const *kind = kinds; *kind; kind++)
        if (strcmp(name, (*kind)->name) == 0 || ((*kind)->alias && strcmp(name, (*kind)->alias) == 0))
            return *kind;
    return NULL;
}

const Kind *kind_find(const char *name)
{
    char normal[LONGEST_NAME + 1];

    normalize(name, normal);

    const Kind *kind = find_among(all_kinds, normal);

    return kind ? kind : find_among(directed_kinds, normal);
}

const Kind *kind_on_graph(Host *host, const Kind *kind, const Graph *graph)
{
    if (kind->is_directed == graph->is_directed || kind_asks_nothing(kind))
        return kind;

    const Kind *namesake = find_among(graph->is_directed ? directed_kinds : all_kinds, kind->name);

    if (!namesake)
        graph_require_direction(host, graph, kind->is_directed, text_printf(host, "the kind %s", kind->name));
    return namesake;
}

bool *term_terminal_flags(Host *host, const Term *term)
{
    bool *is_terminal = NEW_ZEROED(host, bool, term->graph->vertex_count);

    for (int i = 0; i < term->terminals.count; i++)
        is_terminal[term->terminals.at[i]] = true;
    return is_terminal;
}

static bool write_no_rules(Host *host, const Term *term, Rules *rules)
{
    (void)host;
    (void)term;
    (void)rules;
    return true;
}

const Kind vertex_sets_kind = {
    .name = "vertex_sets",
    .elements = ELEMENTS_VERTICES,
    .closure = CLOSED_UNDER_SUBSETS,
    .is_closed_under_supersets = true,
    .write_rules = write_no_rules,
};

const Kind edge_sets_kind = {
    .name = "edge_sets",
    .elements = ELEMENTS_EDGES,
    .closure = CLOSED_UNDER_SUBSETS,
    .is_closed_under_supersets = true,
    .write_rules = write_no_rules,
};

const Kind *kind_find_stored(const char *name)
{
    char normal[LONGEST_NAME + 1];

    normalize(name, normal);
    return strcmp(normal, vertex_sets_kind.name) == 0 ? &vertex_sets_kind
           : strcmp(normal, edge_sets_kind.name) == 0 ? &edge_sets_kind
                                                      : kind_find(name);
}

/* The restricted Damerau-Levenshtein distance (optimal string alignment): a swap of neighbors is one edit. */
static int distance_to(const char *guess, const char *name)
{
    assert(strlen(guess) <= LONGEST_NAME && strlen(name) <= LONGEST_NAME);

    int cost[LONGEST_NAME + 1][LONGEST_NAME + 1], rows = (int)strlen(name), columns = (int)strlen(guess);

    for (int i = 0; i <= rows; i++) {
        for (int j = 0; j <= columns; j++) {
            cost[i][j] = i == 0 || j == 0 ? i + j
                                          : MIN(cost[i - 1][j - 1] + (name[i - 1] != guess[j - 1]),
                                                MIN(cost[i - 1][j], cost[i][j - 1]) + 1);
            if (i > 1 && j > 1 && name[i - 1] == guess[j - 2] && name[i - 2] == guess[j - 1])
                cost[i][j] = MIN(cost[i][j], cost[i - 2][j - 2] + 1);
        }
    }
    return cost[rows][columns];
}

/* A slip keeps the first letter: "unconnected" and "biconnected" are not misspellings of "connected". */
static bool is_misspelling(const char *guess, const char *name)
{
    return name && guess[0] == name[0] && distance_to(guess, name) <= (strlen(name) < 8 ? 1 : 2);
}

static const char *nearest_among(const Kind *const *kinds, const char *guess)
{
    const char *nearest = NULL;

    for (const Kind *const *kind = kinds; *kind; kind++) {
        const char *names[] = {(*kind)->name, (*kind)->alias};

        for (int i = 0; i < 2; i++)
            if (is_misspelling(guess, names[i]) &&
                (!nearest || distance_to(guess, names[i]) < distance_to(guess, nearest)))
                nearest = names[i];
    }
    return nearest;
}

static const char *hint_for(Host *host, const char *guess)
{
    if (strpbrk(guess, "&,"))
        return "Intersect families with the operator: wc_family(g, 'connected') & wc_family(g, 'forest').";

    const char *advice = advice_on_word(guess), *nearest = nearest_among(all_kinds, guess),
               *list = "wc_kinds";

    if (advice)
        return advice;
    if (!nearest) {
        nearest = nearest_among(directed_kinds, guess);
        list = "wc_directed_kinds";
    }
    return nearest ? text_printf(host, "Perhaps you meant \"%s\". %s() lists them all.", nearest, list)
                   : "wc_kinds() lists the kinds, each with its definition.";
}

const Kind *kind_require(Host *host, const char *name)
{
    const Kind *found = kind_find(name);
    char guess[LONGEST_NAME + 1];

    if (found)
        return found;
    normalize(name, guess);
    host_fail(host, FAIL_ARGUMENT, hint_for(host, guess), "unknown kind \"%s\"", text_excerpt(host, name));
}
