/*
 * A member's chance is the chance of the empty set, times the odds of each of its elements. Both factors
 * can be far outside the range of a double, so each number carries its own exponent.
 */
#include <math.h>

#include "core/circuit/passes.h"
#include "core/plan/count.h"

typedef struct Scaled {
    double fraction;
    int64_t exponent;
} Scaled;

static Scaled scaled(double value, int64_t exponent)
{
    int shift;
    double fraction = frexp(value, &shift);

    return (Scaled){fraction, exponent + shift};
}

static Scaled times(Scaled a, Scaled b)
{
    return scaled(a.fraction * b.fraction, a.exponent + b.exponent);
}

static double unscaled(Scaled number, int64_t exponent)
{
    return ldexp(number.fraction, (int)MAX(MIN(number.exponent - exponent, 4096), -4096));
}

static Scaled plus(Scaled a, Scaled b)
{
    if (a.fraction == 0 || b.fraction == 0)
        return a.fraction == 0 ? b : a;

    int64_t exponent = MAX(a.exponent, b.exponent);

    return scaled(unscaled(a, exponent) + unscaled(b, exponent), exponent);
}

/*
 * A sure element has no odds; it is fixed instead. So is an impossible one, which makes the circuit smaller.
 */
static const Family *fix_certainties(Host *host, const Family *family, const double *chances)
{
    Family *fixed = family_copy(host, family);
    Ints certain[2] = {{0}};

    for (int element = 0; element < family->element_count; element++)
        if (chances[element] == 0 || chances[element] == 1)
            PUSH(host, certain[chances[element] == 1], element);
    family_fix(host, fixed, span_of(&certain[true]), true);
    family_fix(host, fixed, span_of(&certain[false]), false);
    return fixed;
}

double family_probability(Host *host, const Family *family, const double *chances)
{
    const Circuit *circuit = family_compile(host, fix_certainties(host, family, chances));
    Scaled *odds = NEW_ZEROED(host, Scaled, circuit->node_count), of_none = scaled(1, 0);

    if (circuit->root == NODE_EMPTY)
        return 0;
    odds[NODE_UNIT] = scaled(1, 0);
    for (int element = 0; element < family->element_count; element++) {
        double against = chances[element] == 1 ? 1 : 1 - chances[element];

        odds[element_node(element)] = scaled(chances[element] / against, 0);
        of_none = times(of_none, scaled(against, 0));
        host_tick(host, 20);
    }
    for (int node = first_inner_node(circuit); node < circuit->node_count; node++) {
        for_each_arc (i, circuit, node) {
            odds[node] = plus(odds[node], times(odds[circuit->arcs[i].left], odds[circuit->arcs[i].right]));
            host_tick(host, 20);
        }
    }
    return MIN(unscaled(times(odds[circuit->root], of_none), 0), 1);
}
