/*
 * Search-space splitting, as in cube-and-conquer: a *piece* is the family with some elements fixed. The piece
 * with the greatest estimated cost is split where the search would branch, until there are enough.
 */
#include "core/base/limits.h"
#include "core/search/queries.h"
#include "core/search/rows.h"

/* The time for estimating one piece is a share of what the piece will cost, within these bounds. */
#define ESTIMATE_SHARE 0.001
#define SHORTEST_ESTIMATE 3e5
#define LONGEST_ESTIMATE 2e7

/* Pieces are the leaves of a tree of decisions. */
typedef struct SplitNode {
    int parent, element;
    bool present;
    int advised; /* where to split it, or -1 */
    double cost;
    bool is_leaf;
} SplitNode;

typedef struct SplitTree {
    Search *search;
    VECTOR(SplitNode) pieces;
    Advice advice;
    double estimate_ticks;
} SplitTree;

/* Adds a piece, unless propagation shows it to be empty. Returns whether it did. */
static bool add_piece(SplitTree *tree, SplitNode piece)
{
    Search *search = tree->search;
    SearchMark start = search_mark(search);

    for (const SplitNode *step = &piece; step->parent >= 0; step = &tree->pieces.at[step->parent])
        search_decide(search, step->element, step->present);

    bool alive = !search->is_empty && search_propagate(search, start);

    if (alive) {
        search_advise(search, &tree->advice);
        piece.advised = tree->advice.elements.count ? tree->advice.elements.at[0]
                        : search->open_count        ? search->order[0]
                                                    : -1;
        /* Among pieces that need no search, the one with the most sets goes first. */
        piece.cost = search_estimate(search, tree->estimate_ticks) +
                     search->open_count / (search->family->element_count + 1.0);
        piece.is_leaf = true;
        PUSH(search->host, tree->pieces, piece);
    }
    search_undo(search, start);
    return alive;
}

static int dearest_piece(const SplitTree *tree)
{
    int dearest = -1;

    for (int i = 0; i < tree->pieces.count; i++) {
        const SplitNode *piece = &tree->pieces.at[i];

        if (piece->is_leaf && piece->advised >= 0 &&
            (dearest < 0 || piece->cost > tree->pieces.at[dearest].cost))
            dearest = i;
    }
    host_tick(tree->search->host, tree->pieces.count);
    return dearest;
}

static Family *family_of_piece(const SplitTree *tree, const SplitNode *piece)
{
    Host *host = tree->search->host;
    Family *family = family_copy(host, tree->search->family);
    Ints fixed[2] = {{0}};

    for (; piece->parent >= 0; piece = &tree->pieces.at[piece->parent])
        PUSH(host, fixed[piece->present], piece->element);
    family_fix(host, family, span_of(&fixed[true]), true);
    family_fix(host, family, span_of(&fixed[false]), false);
    return family;
}

static Families split_by_decisions(Host *host, const Family *family, int count)
{
    SplitTree tree = {.search = search_new(host, family)};
    Families families = {0};
    double share = ESTIMATE_SHARE * search_estimate(tree.search, 10 * SHORTEST_ESTIMATE) / count;

    tree.estimate_ticks = MAX(MIN(share, LONGEST_ESTIMATE * 8 / MAX(count, 8)), SHORTEST_ESTIMATE);

    int leaves = add_piece(&tree, (SplitNode){.parent = -1}), dearest;

    for (int tries = 0; leaves < count && tries < 16 * count && (dearest = dearest_piece(&tree)) >= 0;
         tries++) {
        tree.pieces.at[dearest].is_leaf = false;
        leaves--;
        for (int present = 0; present <= 1; present++)
            leaves += add_piece(&tree, (SplitNode){.parent = dearest,
                                                   .element = tree.pieces.at[dearest].advised,
                                                   .present = present});
    }
    for (int i = 0; i < tree.pieces.count; i++)
        if (tree.pieces.at[i].is_leaf)
            PUSH(host, families, family_of_piece(&tree, &tree.pieces.at[i]));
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
    const OwnListing *own = family->rules.all.count == 0 ? family_own_listing(family) : NULL;

    check_piece_count(host, count);
    return own && own->split ? own->split(host, family, count) : split_by_decisions(host, family, count);
}
