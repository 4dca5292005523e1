/*
 * The state of a search through a family, as in a constraint solver: each element is present, absent or still
 * open.
 *
 * The open elements are a sparse set (Briggs and Torczon): a prefix of one array, behind which lies the
 * trail. So undoing costs only the present elements, and "all but these are absent" costs only the ones that
 * stay.
 */
#ifndef WCENUM_SEARCH_H
#define WCENUM_SEARCH_H

#include "core/family/family.h"

typedef struct Search Search;
typedef struct Propagator Propagator;

typedef struct SearchMark {
    int open_count, present_count;
} SearchMark;

/*
 * Working out advice costs about its length, so following one element at a time would make a descent
 * quadratic. Of advice that is longer than this, a whole share is followed.
 */
enum {
    LONG_ADVICE = 256
};

/* Which share of long advice is followed. */
typedef enum Following {
    FOLLOW_FIRST_SHARE,
    FOLLOW_SCATTERED, /* evenly spaced: cuts components soonest, but would show a dead end late */
    FOLLOW_ALL,       /* each would be the next advice after those before it */
} Following;

/* Where to branch. */
typedef struct Advice {
    /* The first is the best. Where more are given, a very large search may decide many in one go. */
    Ints elements;
    bool present_first;
    Following following;
    /* If there are any: the elements are twins, and these are the numbers of them that must be told apart. */
    Quota choices[3];
    int choice_count;
} Advice;

static inline void advise_choice(Advice *advice, int least, int most)
{
    assert(advice->choice_count < 3 && least <= most);
    advice->choices[advice->choice_count++] = quota_between(least, most);
}

/* No member costs more than `most`. Costs are not negative, and are whole so that they add exactly. */
typedef struct Budget {
    const double *costs; /* by element; NULL for 1 each */
    double most;
} Budget;

/* Enforces one constraint. It reads all from the search and keeps no state that would need undoing. */
struct Propagator {
    /*
     * Decides open elements that are forced, given that it had nothing to do at `since`. Returns false
     * if no member is left. It may miss either while elements are open, but is exact once none is.
     */
    bool (*propagate)(Propagator *self, Search *search, SearchMark since);
    /* Adds, with search_add_rule(), rules that say exactly what it still asks. False if they are too many. */
    bool (*describe)(Propagator *self, Search *search, Rules *rules);
    /* Names open elements that bring a description nearer; none if it can describe itself cheaply. */
    void (*advise)(Propagator *self, Search *search, Advice *advice);
    /*
     * For constraints closed under subsets: might the absent `element` be kept out by the present and
     * open elements? Exact once none is open. NULL if only a trial can tell.
     */
    bool (*may_block)(Propagator *self, Search *search, int element);
    const Graph *only_neighbors; /* if set, a present vertex keeps out all but its neighbors in this graph */
    /* After propagating, the present elements meet it, alone or with any one open element. */
    bool fits_each_open;
    bool leads; /* its advice goes first, because it grows the set in an order of its own */
};

struct Search {
    Host *host;
    const Family *family;
    int *order, *place; /* inverse permutations; order[0] to order[open_count - 1] are open */
    int open_count;
    bool *is_present;
    int *present, present_count; /* in the order in which they came */
    VECTOR(Propagator *) propagators;
    Propagator *explicit_rules; /* one of the propagators, or NULL */
    bool is_empty;              /* known to be, from the start */
    /*
     * Set by a caller that can plan reach rules (search/reach.h): the most elements of one. A propagator that
     * is the only one may then describe itself in those, each the front and what lies beyond, and sets their
     * graph.
     */
    int most_in_reach;
    const Graph *reach_graph;
    /* Set by a caller that can follow advice on twins; only with one propagator and no size bound. */
    bool takes_twins;
    Budget budget;    /* from a bound on weights; without one, it has no costs */
    int64_t deadline; /* in ticks, for describing */
};

/* With all decided that the family forces at the start. */
Search *search_new(Host *host, const Family *family);

static inline bool is_open(const Search *search, int element)
{
    assert(element >= 0 && element < search->family->element_count);
    return search->place[element] < search->open_count;
}

static inline bool is_present(const Search *search, int element)
{
    return search->is_present[element];
}

static inline bool is_absent(const Search *search, int element)
{
    return !is_open(search, element) && !is_present(search, element);
}

static inline void search_move(Search *search, int element, int place)
{
    int displaced = search->order[place];

    assert(search->order[search->place[element]] == element && search->place[displaced] == place);
    search->order[search->place[element]] = displaced;
    search->place[displaced] = search->place[element];
    search->order[place] = element;
    search->place[element] = place;
}

/* Returns false if the element was decided the other way. */
static inline bool search_decide(Search *search, int element, bool present)
{
    if (!is_open(search, element))
        return is_present(search, element) == present;
    search_move(search, element, --search->open_count);
    if (present) {
        search->is_present[element] = true;
        search->present[search->present_count++] = element;
    }
    return true;
}

/* Makes every open element absent, but for the distinct `kept` ones. Those that are not open do not count. */
void search_keep_only(Search *search, Span kept);

static inline SearchMark search_mark(const Search *search)
{
    return (SearchMark){search->open_count, search->present_count};
}

static inline void search_undo(Search *search, SearchMark mark)
{
    assert(mark.open_count >= search->open_count && mark.present_count <= search->present_count);
    while (search->present_count > mark.present_count)
        search->is_present[search->present[--search->present_count]] = false;
    search->open_count = mark.open_count;
}

/* How many more elements a member may have. */
static inline int search_slack(const Search *search)
{
    return search->family->max_size - search->present_count;
}

/* What the open elements may still cost: by weight if there is such a bound, or else by number. */
Budget search_budget_left(const Search *search);

/* Runs the propagators to a fixed point. `since` is the last one. False if no member is left. */
bool search_propagate(Search *search, SearchMark since);
/* Whether the present elements and `extra` make a member, after a propagation. Changes nothing. */
bool search_accepts(Search *search, Span extra);
/* Whether just these distinct elements do. */
bool search_accepts_exactly(Search *search, Span set);

/* Adds what is left of a rule, given the decisions so far. */
void search_add_rule(Search *search, Rules *rules, Span premise, Span list, Quota quota);
void search_forbid(Search *search, Rules *rules, Span set);
/* Sets `rules` to all that is still asked, size bounds aside. False if that takes more than `ticks`. */
bool search_describe(Search *search, Rules *rules, int64_t ticks);
/* Asks the propagators in turn. Gives no element if none has advice. */
void search_advise(Search *search, Advice *advice);

static inline bool search_is_late(const Search *search)
{
    return host_ticks(search->host) > search->deadline;
}

/* For a propagator that foresees being late: the engines then back off as if it had tried. */
static inline void search_make_late(Search *search)
{
    search->deadline = host_ticks(search->host) - 1;
}

/* Takes from the time for describing what a long rule will cost later, when it is planned. */
static inline void search_charge_for_cycle(Search *search)
{
    search->deadline -= 1500;
}

/* For advice on where to start: the next open element of `order`, going round from `*cursor`. */
int search_next_open(const Search *search, const int *order, int *cursor);

#endif
