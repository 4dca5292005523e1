/*
 * Checks that a circuit is decomposable: that the two factors of an arc share no element. Elements are ranked
 * as the arcs first meet them, so those below a node are mostly a few runs of ranks.
 */
#include <math.h>

#include "core/circuit/circuit_io.h"

#define ROUNDING_BITS 1e-3

typedef struct RankRun {
    int first, end;
} RankRun;

typedef VECTOR(RankRun) RankRuns;

typedef struct Support {
    RankRun *runs;
    int run_count, last_use;
    double bits; /* of its number of sets */
} Support;

/* Returns whether they overlap. */
static bool unite(Host *host, RankRuns *to, const RankRun *a, int a_count, const RankRun *b, int b_count)
{
    bool overlaps = false;

    to->count = 0;
    for (int i = 0, j = 0; i < a_count || j < b_count; host_tick(host, 2)) {
        RankRun run = j == b_count || (i < a_count && a[i].first < b[j].first) ? a[i++] : b[j++];

        overlaps |= to->count > 0 && run.first < LAST(*to).end;
        if (to->count > 0 && run.first <= LAST(*to).end)
            LAST(*to).end = MAX(LAST(*to).end, run.end);
        else
            PUSH(host, *to, run);
    }
    return overlaps;
}

static Support *supports_of_leaves(Host *host, const Circuit *circuit)
{
    Support *supports = NEW_ZEROED(host, Support, circuit->node_count);

    for (int i = 0, rank = 0; i < 2 * circuit->first_arc[circuit->node_count]; i++, host_tick(host, 2)) {
        int factor = i % 2 ? circuit->arcs[i / 2].right : circuit->arcs[i / 2].left;
        Support *own = &supports[factor];

        own->last_use = i / 2;
        if (is_element_node(circuit, factor) && !own->runs) {
            own->runs = NEW(host, RankRun);
            own->runs[own->run_count++] = (RankRun){rank, rank + 1};
            rank++;
        }
    }
    return supports;
}

static double bits_of_sum(double a, double b)
{
    return MAX(a, b) + log2(1 + exp2(-fabs(a - b)));
}

static void release_if_done(Host *host, Support *support, int arc)
{
    if (support->last_use == arc) {
        host_release(host, support->runs);
        support->runs = NULL;
    }
}

static const char *first_fault(Host *host, const Circuit *circuit)
{
    Support *supports = supports_of_leaves(host, circuit);
    RankRuns product = {0}, united[2] = {{0}};

    for (int node = first_inner_node(circuit); node < circuit->node_count; node++) {
        Support *own = &supports[node];
        RankRuns *sum = &united[0];
        int size = 0;

        sum->count = 0;
        for (int i = circuit->first_arc[node]; i < circuit->first_arc[node + 1]; i++, host_tick(host, 10)) {
            Support *left = &supports[circuit->arcs[i].left], *right = &supports[circuit->arcs[i].right];
            RankRuns *next = &united[sum == &united[0]];
            double bits = left->bits + right->bits;

            if (unite(host, &product, left->runs, left->run_count, right->runs, right->run_count))
                return "a product in a circuit has an element twice";
            unite(host, next, sum->at, sum->count, product.at, product.count);
            sum = next;
            own->bits = i == circuit->first_arc[node] ? bits : bits_of_sum(own->bits, bits);
            release_if_done(host, left, i);
            release_if_done(host, right, i);
        }
        own->runs = NEW_ARRAY(host, RankRun, sum->count);
        for (; own->run_count < sum->count; own->run_count++) {
            own->runs[own->run_count] = sum->at[own->run_count];
            size += sum->at[own->run_count].end - sum->at[own->run_count].first;
        }
        if (own->bits > size + ROUNDING_BITS)
            return "a node of a circuit has a set twice";
    }
    return NULL;
}

const char *circuit_fault(Host *host, const Circuit *circuit)
{
    MemoryMark mark = host_mark(host);
    const char *fault = first_fault(host, circuit);

    host_release_since(host, mark);
    return fault;
}
