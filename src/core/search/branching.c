#include "core/search/branching.h"

enum {
    /* Advice costs about its length. Past this, a share of it is followed, which keeps a descent linear. */
    LONG_ADVICE = 256,
    SHARE_FOLLOWED = 16,
};

/* Takes the top branch's next choice, and pops the branch if that was its last. */
static void take_choice(Branching *branching)
{
    Search *search = branching->search;
    Branch *branch = &LAST(branching->stack);
    Quota choice = branch->choices[--branch->choices_left];
    const int *twins = branching->twins.at + branch->first_twin;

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

bool branching_follow(Branching *branching, const Advice *advice)
{
    Search *search = branching->search;
    SearchMark quiet = search_mark(search);
    if (advice->choice_count) {
        Branch *branch = push_branch(branching, span_of(&advice->elements), quiet);

        for (int i = 0; i < advice->choice_count; i++)
            add_choice(branch, advice->choices[i].least, advice->choices[i].most);
        return branching_next(branching);
    }

    int first = advice->present_first;
    int count = advice->elements.count > LONG_ADVICE && !first ? advice->elements.count / SHARE_FOLLOWED : 1;

    for (int i = 0; i < count; i++) {
        Branch *branch = push_branch(
            branching, (Span){advice->elements.count ? advice->elements.at + i : search->order, 1}, quiet);

        add_choice(branch, !first, !first);
        add_choice(branch, first, first);
        take_choice(branching);
    }
    return search_propagate(search, quiet) || branching_next(branching);
}
