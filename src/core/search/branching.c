/*
 * Branching as in DPLL, without learning or backjumping. It departs in two ways. Twins are decided together,
 * by their count. And on a very large search many advised elements are decided before one propagation; each
 * still gets its own branch, so backtracking is the same.
 */
#include "core/search/branching.h"

enum {
    SHARE_FOLLOWED = 16,
};

/* Takes the top branch's next choice, and pops the branch if that was its last. */
static void take_choice(Branching *branching)
{
    Search *search = branching->search;
    Branch *branch = &LAST(branching->stack);
    Quota choice = branch->choices[--branch->choices_left];
    const int *twins = branching->twins.at + branch->first_twin;

    assert(choice.least >= 0 && choice.most <= branch->twin_count);
    search_undo(search, branch->before);
    draft_undo(&branching->draft, branch->draft);
    for (int i = 0; i < branch->twin_count; i++)
        search_decide(search, twins[i], i < choice.least);
    if (choice.most > 0 && choice.least < branch->twin_count) {
        int64_t *elements = NEW_ARRAY(search->host, int64_t, branch->twin_count);

        for (int i = 0; i < branch->twin_count; i++)
            elements[i] = twins[i];
        draft_add(search->host, &branching->draft, (RowBlock){.quota = choice, .size = branch->twin_count},
                  elements);
        host_release(search->host, elements);
    }
    host_tick(search->host, 10 + branch->twin_count);
    if (branch->choices_left == 0)
        branching->twins.count = POP(branching->stack).first_twin;
}

bool branching_next(Branching *branching)
{
    if (!branching->started) {
        branching->started = true;
        return !branching->search->is_empty;
    }
    while (branching->stack.count) {
        SearchMark quiet = LAST(branching->stack).quiet;

        take_choice(branching);
        if (search_propagate(branching->search, quiet))
            return true;
    }
    return false;
}

static Branch *push_branch(Branching *branching, Span twins, SearchMark quiet)
{
    Host *host = branching->search->host;

    PUSH(host, branching->stack,
         (Branch){.before = search_mark(branching->search),
                  .quiet = quiet,
                  .draft = draft_mark(&branching->draft),
                  .first_twin = branching->twins.count,
                  .twin_count = twins.count});
    APPEND(host, branching->twins, twins.at, twins.count);
    return &LAST(branching->stack);
}

static void add_choice(Branch *branch, int least, int most)
{
    branch->choices[branch->choices_left++] = quota_between(least, most);
}

/* Takes the first of its two choices. */
static void branch_on(Branching *branching, int element, bool first, SearchMark quiet)
{
    assert(is_open(branching->search, element));

    Branch *branch = push_branch(branching, (Span){&element, 1}, quiet);

    add_choice(branch, !first, !first);
    add_choice(branch, first, first);
    take_choice(branching);
}

/*
 * The part of some advice that is followed: `count` elements, `stride` apart, each set to `first` at first.
 */
typedef struct Share {
    const int *elements;
    int count, stride;
    bool first;
} Share;

/* Decides them all and propagates once. If that fails, it leaves all as it was. */
static bool follow_together(Branching *branching, Share share)
{
    Search *search = branching->search;
    SearchMark quiet = search_mark(search);
    int depth = branching->stack.count, twin_count = branching->twins.count;

    for (int i = 0, at = 0; i < share.count; i++, at += share.stride)
        branch_on(branching, share.elements[at], share.first, quiet);
    if (search_propagate(search, quiet))
        return true;
    search_undo(search, quiet);
    branching->stack.count = depth;
    branching->twins.count = twin_count;
    return false;
}

static bool follow_in_turn(Branching *branching, Share share)
{
    Search *search = branching->search;

    for (int i = 0, at = 0; i < share.count; i++, at += share.stride) {
        SearchMark quiet = search_mark(search);

        if (!is_open(search, share.elements[at]))
            continue;
        branch_on(branching, share.elements[at], share.first, quiet);
        if (!search_propagate(search, quiet))
            return branching_next(branching);
    }
    return true;
}

bool branching_follow(Branching *branching, const Advice *advice)
{
    Search *search = branching->search;
    Span advised = span_of(&advice->elements);

    if (advice->choice_count) {
        Branch *branch = push_branch(branching, advised, search_mark(search));

        for (int i = 0; i < advice->choice_count; i++)
            add_choice(branch, advice->choices[i].least, advice->choices[i].most);
        return branching_next(branching);
    }

    Share share = {advised.count ? advised.at : search->order, 1, 1, advice->present_first};

    /* With FOLLOW_ALL even short advice counts as long if much is open, since each propagation is dear. */
    bool is_long = advice->following == FOLLOW_ALL ? advised.count > 1 && search->open_count > LONG_ADVICE
                                                   : advised.count > LONG_ADVICE && !advice->present_first;

    if (!is_long)
        return follow_in_turn(branching, share);
    share.count = advised.count / (advice->following == FOLLOW_ALL ? 1 : SHARE_FOLLOWED);
    share.stride = advice->following == FOLLOW_SCATTERED ? SHARE_FOLLOWED : 1;
    return follow_together(branching, share) || follow_in_turn(branching, share);
}
