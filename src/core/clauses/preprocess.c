/*
 * Rounds of unit propagation, probing for failed literals, and substitution of equivalent literals, which are
 * the strong components of the binary implications. Repeated clauses go too. No variable is eliminated, since
 * a circuit must say what becomes of each.
 */
#include "core/clauses/preprocess.h"

#include "core/base/intern.h"
#include "core/base/sort.h"
#include "core/graph/strong_components.h"

enum {
    MOST_ROUNDS = 4,
    PROBING_TICKS_PER_LITERAL = 100,
    LEAST_SHARE_GONE = 50, /* another round is worth it if one in so many variables went */
};

/* A literal that a probe has implied cannot fail, unless that probe did. */
static bool probe(Solver *solver, int64_t ticks)
{
    Host *host = solver->host;
    int64_t deadline = host_ticks(host) + ticks;
    bool *is_implied = NEW_ZEROED(host, bool, 2 * solver->variable_count);

    for (int literal = 0; literal < 2 * solver->variable_count && host_ticks(host) < deadline; literal++) {
        if (solver->values[literal] || is_implied[literal] || group_size(&solver->implied, literal) == 0)
            continue;
        bool holds = solver_decide(solver, literal);

        for (int i = solver->level_starts.at[0]; holds && i < solver->trail_count; i++)
            is_implied[solver->trail[i]] = true;
        solver_backtrack(solver, 0);
        if (!holds && !solver_settle(solver))
            return false;
    }
    return true;
}

static int image_of(const int *images, int literal)
{
    return images[literal / 2] ^ (literal & 1);
}

/* By variable. NULL if one equals its own negation. */
static int *find_images(const Solver *solver, const Cnf *cnf, int *image_count)
{
    Host *host = solver->host;
    Groups implied = {0};

    groups_reset(host, &implied, 2 * cnf->variable_count);
    for (int number = 0; number < cnf->clauses.ends.count; number++, host_tick(host, 4)) {
        Span clause = set_list_at(&cnf->clauses, number);
        int open[2], count = 0;

        for (int i = 0; i < clause.count && count <= 2; i++) {
            if (solver->values[clause.at[i]] == 0 && count < 2)
                open[count++] = clause.at[i];
            else if (solver->values[clause.at[i]] >= 0)
                count = 3;
        }
        for (int i = 0; i < 2 && count == 2; i++)
            groups_add(host, &implied, open[i] ^ 1, open[!i]);
    }
    groups_seal(host, &implied);
    int *least = strong_components(host, &implied, 2 * cnf->variable_count, NULL),
        *images = NEW_ARRAY(host, int, cnf->variable_count);

    for (int variable = 0; variable < cnf->variable_count; variable++, host_tick(host, 2)) {
        int own = literal_for(variable, true);

        if (least[own] == least[own ^ 1])
            return NULL;
        images[variable] = solver->values[own] ? (solver->values[own] > 0 ? ALWAYS_TRUE : ALWAYS_FALSE)
                           : least[own] == own ? literal_for((*image_count)++, true)
                                               : image_of(images, least[own]);
    }
    return images;
}

/* Returns whether a unit clause came up. */
static bool substitute(Host *host, const Cnf *cnf, const int *images, SetList *to)
{
    Interner known = {0};
    Ids literals = {0};
    bool has_unit = false;

    for (int number = 0; number < cnf->clauses.ends.count; number++) {
        Span clause = set_list_at(&cnf->clauses, number);
        bool holds = false;

        literals.count = 0;
        for (int i = 0; i < clause.count; i++) {
            holds |= image_of(images, clause.at[i]) == ALWAYS_TRUE;
            if (image_of(images, clause.at[i]) >= 0)
                PUSH(host, literals, image_of(images, clause.at[i]));
        }
        literals.count = holds ? 0 : sort_distinct_ids(host, literals.at, literals.count);
        for (int i = 1; i < literals.count; i++)
            holds |= literals.at[i] == (literals.at[i - 1] ^ 1);
        if (!holds &&
            intern(host, &known, literals.at, (size_t)literals.count * sizeof *literals.at) == to->ends.count)
            set_list_add_ids(host, to, &literals);
        has_unit |= !holds && literals.count == 1;
    }
    return has_unit;
}

bool preprocess(Host *host, const Cnf *given, Preprocessed *result)
{
    *result = (Preprocessed){*given, NEW_ARRAY(host, int, given->variable_count)};
    for (int variable = 0; variable < given->variable_count; variable++)
        result->images[variable] = literal_for(variable, true);
    for (int round = 1;; round++) {
        Cnf cnf = result->cnf, smaller = {0};

        RESERVE(host, smaller.clauses.elements, 1);
        RESERVE(host, smaller.clauses.ends, 1);
        MemoryMark mark = host_mark(host);
        Solver *solver = solver_new(host, &cnf);
        int64_t ticks =
            round > MOST_ROUNDS ? 0 : PROBING_TICKS_PER_LITERAL * (int64_t)cnf.clauses.elements.count;
        const int *images = !solver->is_refuted && probe(solver, ticks)
                                ? find_images(solver, &cnf, &smaller.variable_count)
                                : NULL;

        if (!images)
            return false;
        bool has_unit = substitute(host, &cnf, images, &smaller.clauses);

        for (int variable = 0; variable < given->variable_count; variable++, host_tick(host, 1))
            if (result->images[variable] >= 0)
                result->images[variable] = image_of(images, result->images[variable]);
        host_release_since(host, mark);
        result->cnf = smaller;
        if (!has_unit && (round >= MOST_ROUNDS || cnf.variable_count - smaller.variable_count <=
                                                      cnf.variable_count / LEAST_SHARE_GONE))
            return true;
    }
}
