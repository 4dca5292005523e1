/* Knuth's estimate of a search tree, from random descents. */
#include <math.h>

#include "core/base/random.h"
#include "core/search/queries.h"

#define TICKS_PER_STATE 100
#define SHARE_OF_SEARCH 0.003 /* more probes than cost this much tell nothing that is worth it */

enum {
    FEWEST_PROBES = 3,
    MOST_PROBES = 2000,
};

/* The ticks of the search, if each of its states cost what the one on a random descent does at that depth. */
static double probe(Search *search, Advice *advice, Random *random, int64_t deadline)
{
    SearchMark start = search_mark(search);
    double ways = 1, ticks = 0;

    for (bool alive = true; alive;) {
        SearchMark mark = search_mark(search);
        int64_t before = host_ticks(search->host);
        double open[2], slack = search_slack(search);

        /* With room for one more element there is no branch, but a look at each open one. */
        if (slack > 1)
            search_advise(search, advice);
        /* Rules that are quick to describe still make many rows once they are sliced by size. */
        if (slack > 1 && slack < search->open_count && advice->elements.count == 0)
            PUSH(search->host, advice->elements, search->order[0]);
        if (slack <= 1 || advice->elements.count == 0) {
            ticks += ways * (TICKS_PER_STATE + 10.0 * search->open_count);
            break;
        }
        for (int present = 0; present <= 1; present++) {
            search_decide(search, advice->elements.at[0], present);
            open[present] = search_propagate(search, mark) ? search->open_count : -1;
            search_undo(search, mark);
        }

        double cost = TICKS_PER_STATE + (double)(host_ticks(search->host) - before) / 2;

        ticks += ways * cost;
        if (host_ticks(search->host) > deadline) {
            ticks +=
                ways * cost * exp2(MIN(MIN(mark.open_count / 2.0, (slack - 1) * log2(mark.open_count)), 300));
            break;
        }

        /* A son is drawn the more often the more it leaves open, and weighted the less. */
        double chance = MIN(MAX(1 / (1 + exp2((open[0] - open[1]) / 3)), 0.03), 0.97);

        chance = open[0] < 0 ? 1 : open[1] < 0 ? 0 : chance;

        bool present = random_fraction(random) < chance;

        search_decide(search, advice->elements.at[0], present);
        alive = search_propagate(search, mark);
        ways = MIN(ways / (present ? chance : 1 - chance), 1e150);
    }
    search_undo(search, start);
    return ticks;
}

double search_estimate(Search *search, double ticks)
{
    Random random = random_seeded(1);
    Advice advice = {0};
    int64_t start = host_ticks(search->host);
    double total = 0, spent = 0;
    int done = 0;

    if (search->is_empty)
        return 0;
    do {
        total += probe(search, &advice, &random, start + (int64_t)(4 * ticks));
        spent = (double)(host_ticks(search->host) - start);
    } while (++done < MOST_PROBES && spent < ticks &&
             (done < FEWEST_PROBES || spent < SHARE_OF_SEARCH * total / done));
    host_release(search->host, advice.elements.at);
    return total / done;
}
