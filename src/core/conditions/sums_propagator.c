/*
 * The propagator for a bound on the total weight: a pseudo-Boolean (knapsack) constraint. Each of its two
 * bounds has a slack, here called a margin, and an element that weighs more than a margin is forced. As
 * rules, it is a cardinality constraint if the open weights are equal, and otherwise a clause for each
 * minimal cover.
 */
#include "core/base/sort.h"
#include "core/conditions/sums.h"
#include "core/search/search.h"

enum {
    MOST_DESCRIBED = 48,
    MOST_COVERS = 60,
};

typedef struct Weigher {
    Propagator propagator;
    Sum sum;
    int64_t *rank; /* by element: 0 for the one whose weight is the greatest in size */
    Ints open, sides[2];
    Amount sizes_from[MOST_DESCRIBED + 1];
    int covers_left;
} Weigher;

typedef struct Margins {
    Amount above, below; /* the upper bound less the least total; the greatest total less the lower bound */
    Amount at_stake;     /* all that the open elements can use up */
} Margins;

static Margins margins_of(const Weigher *self, Search *search)
{
    Amount total = sum_total(&self->sum, (Span){search->present, search->present_count});
    Extent open = {0};

    for (int i = 0; i < search->open_count; i++)
        extent_add(&open, self->sum.weights[search->order[i]]);
    host_tick(search->host, 4 + search->present_count + 2 * (int64_t)search->open_count);
    return (Margins){self->sum.most - total - open.lightest, total + open.heaviest - self->sum.least,
                     open.heaviest - open.lightest};
}

static bool propagate(Propagator *propagator, Search *search, SearchMark since)
{
    const Weigher *self = (Weigher *)propagator;
    Margins margins = margins_of(self, search);

    (void)since;
    for (int i = search->open_count - 1; i >= 0; i--) {
        Amount weight = self->sum.weights[search->order[i]];

        if (amount_size(weight) > margins.above)
            search_decide(search, search->order[i], weight < 0);
        else if (amount_size(weight) > margins.below)
            search_decide(search, search->order[i], weight > 0);
    }
    return margins.above >= 0 && margins.below >= 0;
}

/*
 * Forbids each minimal cover: a choice among the open elements from `first` on that uses up more than the
 * margin. The elements descend by absolute weight, which makes each cover minimal. False if they are too
 * many.
 */
static bool forbid_covers(Weigher *self, Search *search, Rules *rules, int first, Amount margin,
                          bool is_upper)
{
    assert(margin >= 0);
    for (int i = first; i < self->open.count && self->sizes_from[i] > margin; i++) {
        Amount weight = self->sum.weights[self->open.at[i]];
        Ints *side = &self->sides[(weight > 0) == is_upper];

        PUSH(search->host, *side, self->open.at[i]);
        if (amount_size(weight) > margin)
            search_add_rule(search, rules, span_of(&self->sides[true]), span_of(&self->sides[false]),
                            quota_between(1, UNBOUNDED));
        if (amount_size(weight) > margin
                ? --self->covers_left < 0
                : !forbid_covers(self, search, rules, i + 1, margin - amount_size(weight), is_upper))
            return false;
        side->count--;
    }
    return true;
}

static bool describe(Propagator *propagator, Search *search, Rules *rules)
{
    Weigher *self = (Weigher *)propagator;
    Margins margins = margins_of(self, search);
    bool are_equal = true;

    if (MIN(margins.above, margins.below) >= margins.at_stake)
        return true;
    self->open.count = self->sides[false].count = self->sides[true].count = 0;
    for (int i = 0; i < search->open_count; i++) {
        if (self->sum.weights[search->order[i]] != 0) {
            PUSH(search->host, self->open, search->order[i]);
            are_equal &= self->sum.weights[search->order[i]] == self->sum.weights[self->open.at[0]];
        }
    }
    assert(self->open.count > 0);
    if (!are_equal && self->open.count > MOST_DESCRIBED)
        return false;
    sort_by_key(search->host, self->open.at, self->open.count, self->rank);
    if (are_equal) {
        Amount weight = self->sum.weights[self->open.at[0]];
        Amount unit = MAX(amount_size(weight), 1);
        Amount present = (weight > 0 ? margins.above : margins.below) / unit;
        Amount absent = (weight > 0 ? margins.below : margins.above) / unit;

        search_add_rule(
            search, rules, (Span){0}, span_of(&self->open),
            quota_between((int)MAX(self->open.count - absent, 0), (int)MIN(present, self->open.count)));
        return true;
    }
    self->sizes_from[self->open.count] = 0;
    for (int i = self->open.count - 1; i >= 0; i--)
        self->sizes_from[i] = self->sizes_from[i + 1] + amount_size(self->sum.weights[self->open.at[i]]);
    self->covers_left = MOST_COVERS;
    return forbid_covers(self, search, rules, 0, margins.above, true) &&
           forbid_covers(self, search, rules, 0, margins.below, false);
}

static void advise(Propagator *propagator, Search *search, Advice *advice)
{
    const Weigher *self = (Weigher *)propagator;
    Margins margins = margins_of(self, search);
    int heaviest = search->order[0];

    for (int i = 1; i < search->open_count; i++)
        heaviest = self->rank[search->order[i]] < self->rank[heaviest] ? search->order[i] : heaviest;
    if (MIN(margins.above, margins.below) < margins.at_stake)
        PUSH(search->host, advice->elements, heaviest);
}

static bool may_block(Propagator *propagator, Search *search, int element)
{
    const Weigher *self = (Weigher *)propagator;
    Margins margins = margins_of(self, search);
    Amount weight = self->sum.weights[element];

    return margins.at_stake + amount_size(weight) > (weight < 0 ? margins.below : margins.above);
}

static bool is_greater(const void *weights, int a, int b)
{
    return amount_size(((const Amount *)weights)[a]) > amount_size(((const Amount *)weights)[b]);
}

Propagator *sum_propagator_new(Host *host, const Family *family, const void *own)
{
    const Sum *sum = own;
    int element_count = family->element_count;
    Weigher *self = NEW(host, Weigher);
    int *order = ints_ascending(host, element_count);
    Extent extent = sum_extent(sum, element_count);

    *self = (Weigher){
        {propagate, describe, advise, may_block, .fits_each_open = extent.lightest == 0 && sum->least == 0},
        *sum,
        NEW_ARRAY(host, int64_t, element_count)};
    sort_by_test(host, order, element_count, is_greater, sum->weights);
    for (int i = 0; i < element_count; i++)
        self->rank[order[i]] = i;
    RESERVE(host, self->open, 1);
    RESERVE(host, self->sides[false], 1);
    RESERVE(host, self->sides[true], 1);
    host_release(host, order);
    return &self->propagator;
}
