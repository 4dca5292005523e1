/*
 * A piece is the family with some elements fixed. The dearest piece is split where the search would
 * branch, until there are enough. Sets that a walk lists are split by ranges of their first vertex.
 */
#include "core/base/limits.h"
#include "core/search/queries.h"
#include "core/search/walk.h"

/* The time for estimating one piece is a share of what the piece will cost, within these bounds. */
#define ESTIMATE_SHARE 0.001
#define SHORTEST_ESTIMATE 3e5
#define LONGEST_ESTIMATE 2e7

/* Pieces are the leaves of a tree of decisions. */
typedef struct Piece {
    int parent, element;
    bool present;
    int advised; /* where to split it, or -1 */
    double cost;
    bool is_leaf;
} Piece;

typedef struct Splitter {
    Search *search;
    VECTOR(Piece) pieces;
    Advice advice;
    double estimate_ticks;
} Splitter;

/* Adds a piece, unless propagation shows it to be empty. Returns whether it did. */
static bool add_piece(Splitter *splitter, Piece piece)
{
    Search *search = splitter->search;
    SearchMark start = search_mark(search);

    for (const Piece *step = &piece; step->parent >= 0; step = &splitter->pieces.at[step->parent])
        search_decide(search, step->element, step->present);

    bool alive = !search->is_empty && search_propagate(search, start);

    if (alive) {
        search_advise(search, &splitter->advice);
        piece.advised = splitter->advice.elements.count ? splitter->advice.elements.at[0]
                        : search->open_count            ? search->order[0]
                                                        : -1;
        /* Among pieces that need no search, the one with the most sets goes first. */
        piece.cost = search_estimate(search, splitter->estimate_ticks) +
                     search->open_count / (search->family->element_count + 1.0);
        piece.is_leaf = true;
        PUSH(search->host, splitter->pieces, piece);
    }
    search_undo(search, start);
    return alive;
}

static int dearest_piece(const Splitter *splitter)
{
    int dearest = -1;

    for (int i = 0; i < splitter->pieces.count; i++) {
        const Piece *piece = &splitter->pieces.at[i];

        if (piece->is_leaf && piece->advised >= 0 &&
            (dearest < 0 || piece->cost > splitter->pieces.at[dearest].cost))
            dearest = i;
    }
    host_tick(splitter->search->host, splitter->pieces.count);
    return dearest;
}

static Family *family_of_piece(const Splitter *splitter, const Piece *piece)
{
    Host *host = splitter->search->host;
    Family *family = family_copy(host, splitter->search->family);
    Ints fixed[2] = {{0}};

    for (; piece->parent >= 0; piece = &splitter->pieces.at[piece->parent])
        PUSH(host, fixed[piece->present], piece->element);
    family_fix(host, family, span_of(&fixed[true]), true);
    family_fix(host, family, span_of(&fixed[false]), false);
    return family;
}

static Families split_by_decisions(Host *host, const Family *family, int count)
{
    Splitter splitter = {.search = search_new(host, family)};
    Families families = {0};
    double share = ESTIMATE_SHARE * search_estimate(splitter.search, 10 * SHORTEST_ESTIMATE) / count;

    splitter.estimate_ticks = MAX(MIN(share, LONGEST_ESTIMATE * 8 / MAX(count, 8)), SHORTEST_ESTIMATE);

    int leaves = add_piece(&splitter, (Piece){.parent = -1}), dearest;

    for (int tries = 0; leaves < count && tries < 16 * count && (dearest = dearest_piece(&splitter)) >= 0;
         tries++) {
        splitter.pieces.at[dearest].is_leaf = false;
        leaves--;
        for (int present = 0; present <= 1; present++)
            leaves += add_piece(&splitter, (Piece){.parent = dearest,
                                                   .element = splitter.pieces.at[dearest].advised,
                                                   .present = present});
    }
    for (int i = 0; i < splitter.pieces.count; i++)
        if (splitter.pieces.at[i].is_leaf)
            PUSH(host, families, family_of_piece(&splitter, &splitter.pieces.at[i]));
    return families;
}

/* Piece i has the sets that hold no earlier root and one of its own; the last has all that are left. */
static Families split_by_roots(Host *host, const Family *family, int count)
{
    Ints roots = {0};
    const double *costs = walk_root_costs(host, family, &roots);
    Families families = {0};
    double left = 0, taken = 0;
    int first = 0;

    for (int i = 0; i < roots.count; i++)
        left += costs[i];
    for (int i = 0; i < roots.count - 1 && families.count < count - 1; i++) {
        taken += costs[i];
        if (taken < left / (count - families.count))
            continue;
        PUSH(host, families, family_copy(host, family));
        family_fix(host, LAST(families), (Span){roots.at, first}, false);
        rules_add(host, &LAST(families)->rules, (Span){0}, (Span){roots.at + first, i + 1 - first},
                  quota_between(1, UNBOUNDED));
        first = i + 1;
        left -= taken;
        taken = 0;
    }
    PUSH(host, families, family_copy(host, family));
    family_fix(host, LAST(families), (Span){roots.at, first}, false);
    return families;
}

void check_piece_count(Host *host, int count)
{
    if (count < 1 || count > MAX_PIECES)
        host_fail(host, FAIL_ARGUMENT, "A few pieces for each worker or server is enough.",
                  "pieces must be from 1 to %d, but is %d", MAX_PIECES, count);
}

Families family_split(Host *host, const Family *family, int count)
{
    check_piece_count(host, count);
    return walk_suits(family) && family->rules.all.count == 0 ? split_by_roots(host, family, count)
                                                              : split_by_decisions(host, family, count);
}
