/*
 * The cases are estimated one after another, the largest first, and their intervals are added end to end.
 * Time is allotted by the ceilings, since no variances are known beforehand.
 */
#include "core/estimate/cases.h"

#define NEGLIGIBLE_BITS 20
#define COVER_SHARE 0.4
#define USED_SHARE 0.97 /* of the time; the rest allows for a case that ends late */

/* A case's weight in sharing out the time. Small cases are mostly counted at once, or do not matter. */
static double claim_of(const Cases *cases, int number)
{
    return 1 + (double)cases->ceilings[number] * cases->ceilings[number];
}

/*
 * The cover bounds the case from above and the new sum from below, which helps where the case is hard to hit.
 */
static Bracket add_case(Host *host, const Cases *cases, int number, Bracket sum, double deadline,
                        Evidence *evidence)
{
    Bracket cover = UNKNOWN_BRACKET, own = UNKNOWN_BRACKET;

    if (cases->make_cover && number > 0) {
        const Family *family = cases->make_cover(host, cases, number);
        double now = host_clock(host);

        cover = evidence->estimate_part(host, family, now + COVER_SHARE * (deadline - now),
                                        random_word(&evidence->random));
    }
    if (bracket_is_exact(sum) || cover.high > sum.low - NEGLIGIBLE_BITS)
        own = evidence->estimate_part(host, cases->make(host, cases, number), deadline,
                                      random_word(&evidence->random));
    if (bracket_is_exact(sum) && bracket_is_exact(own))
        return bracket_plus(sum, own);
    if (own.high > cover.high && own.low <= cover.high) {
        own.high = cover.high;
        own.estimate = MIN(own.estimate, cover.estimate);
    }
    sum = bracket_plus(sum, own);
    if (cover.low < sum.high) {
        sum.least = MAX(sum.least, cover.least);
        sum.low = MAX(sum.low, cover.low);
        sum.estimate = MIN(MAX(sum.estimate, cover.estimate), sum.high);
    }
    return sum;
}

void add_up_cases(Host *host, const Cases *cases, Evidence *evidence)
{
    double *ceiling_from = NEW_ARRAY(host, double, cases->count + 1), claims = 0;
    Bracket sum = bracket_of_count((Real){0});

    ceiling_from[cases->count] = -INFINITY;
    for (int i = cases->count - 1; i >= 0; i--, host_tick(host, 20)) {
        assert(i == 0 || cases->ceilings[i - 1] >= cases->ceilings[i]);
        ceiling_from[i] = log2_of_sum(ceiling_from[i + 1], cases->ceilings[i]);
        claims += claim_of(cases, i);
    }
    for (int i = 0;
         i < cases->count && (bracket_is_exact(sum) || ceiling_from[i] > sum.low - NEGLIGIBLE_BITS); i++) {
        MemoryMark mark = host_mark(host);
        double now = host_clock(host);
        double deadline = now + USED_SHARE * (evidence->deadline - now) * claim_of(cases, i) / claims;

        sum = add_case(host, cases, i, sum, deadline, evidence);
        evidence->bracket =
            bracket_plus(sum, (Bracket){-INFINITY, -INFINITY, -INFINITY, ceiling_from[i + 1]});
        claims -= claim_of(cases, i);
        host_release_since(host, mark);
    }
}
