#include "core/estimate/cases.h"

#define NEGLIGIBLE_BITS 20
#define USED_SHARE 0.97 /* of the time; the rest allows for a case that ends late */

/* On the time. Small cases are mostly counted at once, or do not matter. */
static double claim_of(const Cases *cases, int number)
{
    return 1 + (double)cases->ceilings[number] * cases->ceilings[number];
}

void add_up_cases(Host *host, const Cases *cases, Evidence *evidence)
{
    double *ceiling_from = NEW_ARRAY(host, double, cases->count + 1), claims = 0;
    Bracket sum = bracket_of_count((Real){0});

    ceiling_from[cases->count] = -INFINITY;
    for (int i = cases->count - 1; i >= 0; i--, host_tick(host, 20)) {
        ceiling_from[i] = log2_of_sum(ceiling_from[i + 1], cases->ceilings[i]);
        claims += claim_of(cases, i);
    }
    for (int i = 0;
         i < cases->count && (bracket_is_exact(sum) || ceiling_from[i] > sum.low - NEGLIGIBLE_BITS); i++) {
        MemoryMark mark = host_mark(host);
        const Family *family = cases->make(host, cases, i);
        double now = host_clock(host);
        double deadline = now + USED_SHARE * (evidence->deadline - now) * claim_of(cases, i) / claims;

        sum = bracket_plus(sum,
                           evidence->estimate_part(host, family, deadline, random_word(&evidence->random)));
        evidence->bracket =
            bracket_plus(sum, (Bracket){-INFINITY, -INFINITY, -INFINITY, ceiling_from[i + 1]});
        claims -= claim_of(cases, i);
        host_release_since(host, mark);
    }
}
