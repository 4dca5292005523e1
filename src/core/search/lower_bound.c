/*
 * Two witnesses, each sought within a budget that is linear in the family's description: a greedy member far
 * from the base, whose cube is a sum of binomials, and the first row of the listing.
 */
#include "core/search/lower_bound.h"

#include <math.h>
#include <stdlib.h>

#include "core/family/closure.h"
#include "core/family/traits.h"
#include "core/search/rows.h"

#define ROUNDING_BITS 1e-5 /* of logarithms of factorials */

enum {
    TICKS_PER_ELEMENT = 400,
    FIRST_CHECK_DIVISOR = 64,
};

Monotone monotone_of(Host *host, const Family *family)
{
    Family *sizeless = family_copy(host, family);
    const char *fixings = family_fixings(host, family);
    Monotone monotone = {family, sizeless};

    sizeless->min_size = 0;
    sizeless->max_size = UNBOUNDED;

    MemoryMark mark = host_mark(host);

    monotone.is_upward =
        obstacle_to_closure(host, family_without_demands(host, sizeless), CLOSED_UNDER_SUBSETS);
    if (monotone.is_upward &&
        obstacle_to_closure(host, family_without_limits(host, sizeless), CLOSED_UNDER_SUPERSETS))
        monotone.sizeless = NULL;
    host_release_since(host, mark);
    for (int element = 0; element < family->element_count; element++)
        monotone.base_size +=
            monotone.is_upward ? !(fixings[element] & FIXED_ABSENT) : (fixings[element] & FIXED_PRESENT) != 0;
    return monotone;
}

bool monotone_accepts_base(const Monotone *monotone, Search *search)
{
    Ints open = {0};

    APPEND(search->host, open, search->order, monotone->is_upward ? search->open_count : 0);

    bool is_member = search_accepts(search, span_of(&open));

    host_release(search->host, open.at);
    return is_member;
}

double cube_bits(Host *host, const Monotone *monotone, int member_size)
{
    int smallest = MIN(member_size, monotone->base_size), span = abs(member_size - monotone->base_size);
    int least = MAX(monotone->family->min_size - smallest, 0),
        most = MIN(monotone->family->max_size - smallest, span);

    if (least > most || (least == 0 && most == span))
        return least > most ? -INFINITY : (double)span;

    /* The binomials, as multiples of the greatest, from that one outward. */
    int likeliest = MIN(MAX(span / 2, least), most), size = likeliest;
    double total = 1;

    for (double ways = 1; size < most; size++)
        total += ways *= (double)(span - size) / (size + 1);
    size = likeliest;
    for (double ways = 1; size > least; size--)
        total += ways *= (double)size / (span - size + 1);
    host_tick(host, most - least);
    return MAX((lgamma(span + 1.0) - lgamma(likeliest + 1.0) - lgamma(span - likeliest + 1.0) + log(total)) /
                       M_LN2 -
                   ROUNDING_BITS,
               0);
}

typedef struct Finding {
    Host *host;
    const Monotone *monotone;
    double enough, bits;
} Finding;

/* Propagation may miss that the set has gone too far already, so it is judged as a whole. */
static bool take_member(Finding *finding, Search *search)
{
    if (!monotone_accepts_base(finding->monotone, search))
        return false;
    finding->bits =
        cube_bits(finding->host, finding->monotone,
                  search->present_count + (finding->monotone->is_upward ? search->open_count : 0));
    return true;
}

/*
 * Greedily away from the base. The budget may end it at any point, so the bound is recorded each time the
 * number of gained elements has doubled.
 */
static void grow_member(void *argument)
{
    Finding *finding = argument;
    Search *search = search_new(finding->host, finding->monotone->sizeless);
    bool away = !finding->monotone->is_upward;
    int count = search->family->element_count, gained = 0, next_check = 1 + count / FIRST_CHECK_DIVISOR;

    for (int element = 0; element < count && !search->is_empty && finding->bits < finding->enough;
         element++) {
        SearchMark mark = search_mark(search);

        if (!is_open(search, element))
            continue;
        search_decide(search, element, away);
        if (!search_propagate(search, mark)) {
            search_undo(search, mark);
            search_decide(search, element, !away);
            if (!search_propagate(search, mark))
                return;
        } else if (++gained == next_check) {
            next_check *= 2;
            if (!take_member(finding, search))
                return;
        }
    }
    if (!search->is_empty)
        take_member(finding, search);
}

/* Of m elements, "at most k" has 2^k choices or more, and so has "exactly k" if 2k ≤ m. */
static void measure_first_row(void *argument)
{
    Finding *finding = argument;
    RowStream *rows = family_rows(finding->host, finding->monotone->family, ROWS_SOON);
    const Row *row = rows->next(rows);
    double bits = row ? 0 : -INFINITY;

    for (int i = 0; row && i < row->blocks.count; i++) {
        const RowBlock *block = &row->blocks.at[i];
        Quota quota = block->quota;

        bits += block->guard       ? block->size
                : quota.least == 0 ? (quota.gap < 0 ? quota.most : block->size - 1)
                                   : MIN(block->size - quota.least, quota.least);
    }
    finding->bits = MAX(finding->bits, bits);
}

double family_lower_bound(Host *host, const Monotone *monotone, double enough)
{
    const Family *family = monotone->family;
    Finding finding = {host, monotone, enough, -INFINITY};
    double size = (double)family->element_count + family->rules.elements.count +
                  (family->graph ? family->graph->edge_count : 0);

    for (int attempt = !monotone->sizeless; attempt < 2 && finding.bits < enough; attempt++) {
        MemoryMark mark = host_mark(host);

        host_attempt(host, TICKS_PER_ELEMENT * size, attempt ? measure_first_row : grow_member, &finding);
        host_release_since(host, mark);
    }
    return finding.bits;
}
