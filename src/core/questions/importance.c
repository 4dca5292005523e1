/*
 * The sum of the members' odds is linear in each element's, so its derivatives say everything; reverse-mode
 * differentiation finds them all in one more pass. An importance is a difference of nearly equal sums, which
 * is why these have 256 bits.
 */
#include "core/questions/importance.h"

#include <math.h>

#include "core/base/long_real.h"
#include "core/conditions/sums.h"
#include "core/plan/asking.h"
#include "core/questions/odds.h"
#include "core/questions/registry.h"

/* A difference that is this far below its terms, which is 1e-60, may have fewer than ten true digits. */
#define NOISE_BITS 200

typedef struct Gradient {
    LongReal total;
    LongReal *by_element;
} Gradient;

static void start_sum(const Task *task, Answer *sum)
{
    Gradient *gradient = sum->own = NEW(task->host, Gradient);

    gradient->by_element = NEW_ZEROED(task->host, LongReal, task->family->element_count);
}

static inline void add_scaled(LongReal *sum, const LongReal *term, const LongReal *values, int factor)
{
    if (factor == NODE_UNIT)
        long_add(sum, term);
    else
        long_add_product(sum, term, &values[factor]);
}

static LongReal *values_of_nodes(Host *host, const Circuit *circuit, const Real *odds)
{
    LongReal *values = NEW_ZEROED(host, LongReal, circuit->node_count);

    values[NODE_UNIT] = LONG_ONE;
    for (int element = 0; element < circuit->element_count; element++, host_tick(host, 5))
        values[element_node(element)] = long_of_real(odds[element]);
    for (int node = first_inner_node(circuit); node < circuit->node_count; node++)
        for (int i = circuit->first_arc[node]; i < circuit->first_arc[node + 1]; i++, host_tick(host, 8))
            add_scaled(&values[node], &values[circuit->arcs[i].left], values, circuit->arcs[i].right);
    return values;
}

static void from_circuit(const Task *task, Circuit *circuit, Answer *answer)
{
    Host *host = task->host;

    start_sum(task, answer);
    if (circuit->root == NODE_EMPTY)
        return;
    host_begin(host, "weighing each element", 0);

    Gradient *gradient = answer->own;
    LongReal *values = values_of_nodes(host, circuit, task->odds);
    LongReal *around = NEW_ZEROED(host, LongReal, circuit->node_count);

    around[circuit->root] = LONG_ONE;
    for (int node = circuit->node_count - 1; node >= first_inner_node(circuit); node--) {
        for (int i = circuit->first_arc[node]; i < circuit->first_arc[node + 1]; i++, host_tick(host, 16)) {
            Arc arc = circuit->arcs[i];

            if (arc.left != NODE_UNIT)
                add_scaled(&around[arc.left], &around[node], values, arc.right);
            if (arc.right != NODE_UNIT)
                add_scaled(&around[arc.right], &around[node], values, arc.left);
        }
    }
    gradient->total = values[circuit->root];
    copy_bytes(gradient->by_element, around + element_node(0),
               (size_t)circuit->element_count * sizeof *around);
    host_release(host, values);
    host_release(host, around);
}

static void add(const Task *task, Answer *sum, const Answer *summand)
{
    Gradient *own = sum->own;
    const Gradient *more = summand->own;

    long_add(&own->total, &more->total);
    for (int element = 0; element < task->family->element_count; element++, host_tick(task->host, 3))
        long_add(&own->by_element[element], &more->by_element[element]);
}

static void lift(const Task *task, Substitution by, Answer *answer)
{
    Gradient *gradient = answer->own;
    LongReal *lifted = NEW_ZEROED(task->host, LongReal, task->family->element_count);

    for (int i = 0; i < by.kept.count; i++)
        lifted[by.kept.at[i]] = gradient->by_element[by.image[by.kept.at[i]]];
    gradient->by_element = lifted;
}

static const Gradient *gradient_of(Host *host, const Family *family, const Odds *odds)
{
    return family_answer((Task){host, family, &importance_question, .odds = odds->by_element}).own;
}

static double difference_of(const LongReal *with, const LongReal *without, Real factor)
{
    bool is_negative;
    LongReal distance = long_distance(with, without, &is_negative);
    Real size = long_to_real(&distance);

    if (!size.high || size.exponent < long_to_real(is_negative ? without : with).exponent - NOISE_BITS)
        return 0;

    double rounded = MIN(real_to_double(real_times(size, factor)), 1);

    return is_negative && rounded > 0 ? -rounded : rounded;
}

/* What would be without a sure element is in the members that lack just one of those. */
static void weigh_sure(Host *host, const Family *family, const Odds *odds, const LongReal *total,
                       Importance *result)
{
    Family *lacking = family_copy(host, family);
    Amount *weights = NEW_ZEROED(host, Amount, family->element_count);

    for (int i = 0; i < odds->sure.count; i++)
        weights[odds->sure.at[i]] = 1;
    family_bound_sum(host, lacking, (Sum){weights, odds->sure.count - 1, odds->sure.count - 1});
    family_fix(host, lacking, span_of(&odds->impossible), false);

    const Gradient *gradient = gradient_of(host, lacking, odds);

    for (int i = 0; i < odds->sure.count; i++, host_tick(host, 50)) {
        LongReal with = *total;

        long_add(&with, &gradient->by_element[odds->sure.at[i]]);
        result[odds->sure.at[i]].importance = difference_of(&with, &gradient->total, odds->of_none);
    }
}

Importance *family_importance(Host *host, const Family *family, const double *chances)
{
    Odds odds = odds_of_chances(host, chances, family->element_count);
    Family *fixed = family_copy(host, family);
    Importance *result = NEW_ARRAY(host, Importance, family->element_count);

    family_fix(host, fixed, span_of(&odds.sure), true);

    const Gradient *gradient = gradient_of(host, fixed, &odds);
    Real total = long_to_real(&gradient->total);

    for (int element = 0; element < family->element_count; element++, host_tick(host, 150)) {
        const LongReal *derivative = &gradient->by_element[element];
        LongReal own = long_of_real(odds.by_element[element]), with = *derivative;
        Real holding = real_times(long_to_real(derivative), odds.by_element[element]);

        /* With odds w, the chance against it is 1 / (1 + w). */
        long_add_product(&with, derivative, &own);
        result[element] = (Importance){
            total.high ? MIN(real_to_double(real_divided(holding, total)), 1) : NAN,
            difference_of(&with, &gradient->total,
                          real_times(odds.of_none, real_plus(REAL_ONE, odds.by_element[element])))};
    }
    if (odds.sure.count > 0)
        weigh_sure(host, family, &odds, &gradient->total, result);
    return result;
}

const Question importance_question = {
    .name = "importance",
    .from_circuit = from_circuit,
    .start_sum = start_sum,
    .add = add,
    .can_substitute = can_only_drop,
    .lower = lower_odds,
    .lift = lift,
    .make_example = example_of_odds,
};
