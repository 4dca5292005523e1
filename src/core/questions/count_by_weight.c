/*
 * The generating polynomial of the weights. It is kept sparse, so its cost follows the number of totals that
 * occur, and not the size of the numbers. A product is a merge for each term of its shorter factor.
 */
#include "core/questions/count_by_weight.h"

#include "core/conditions/sums.h"
#include "core/plan/asking.h"
#include "core/questions/registry.h"

/* A histogram, and room for the next merge. */
typedef struct Merger {
    Histogram sum, spare;
} Merger;

static const Limb ONE = 1;

Histogram family_count_by_weight(Host *host, const Family *family, const Amount *weights)
{
    sum_check_weights(host, &(Sum){weights}, family->element_count);
    return ((Merger *)family_answer((Task){host, family, &count_by_weight_question, .own = (void *)weights})
                .own)
        ->sum;
}

/* Adds `factor` times a histogram, with `shift` added to each of its weights. */
static void merge(Host *host, Merger *self, const Histogram *more, Amount shift, Limbs factor)
{
    const Histogram old = self->sum;
    Histogram *next = &self->spare;
    int width = next->width = old.width, count = 0;

    next->weights.count = next->limbs.count = 0;
    RESERVE(host, next->weights, (int64_t)old.weights.count + more->weights.count);
    RESERVE(host, next->limbs, ((int64_t)old.weights.count + more->weights.count) * width);
    for (int i = 0, j = 0; i < old.weights.count || j < more->weights.count;
         count++, host_tick(host, width)) {
        Amount own = i < old.weights.count ? old.weights.at[i] : 2 * AMOUNT_LIMIT;
        Amount other = j < more->weights.count ? more->weights.at[j] + shift : 2 * AMOUNT_LIMIT;
        Limb *slot = next->limbs.at + (size_t)count * (size_t)width;

        next->weights.at[count] = MIN(own, other);
        for (int k = 0; k < width; k++)
            slot[k] = own <= other ? old.limbs.at[i * width + k] : 0;
        if (other <= own)
            limbs_add_padded_product(host, slot, width,
                                     (Limbs){more->limbs.at + (size_t)j++ * (size_t)more->width, more->width},
                                     factor);
        i += own <= other;
    }
    next->weights.count = count;
    next->limbs.count = count * width;
    self->sum = *next;
    self->spare = old;
}

static Merger *merger_new(Host *host, int width)
{
    Merger *self = NEW(host, Merger);

    RESERVE(host, self->sum.weights, 1);
    RESERVE(host, self->sum.limbs, 1);
    RESERVE(host, self->spare.weights, 1);
    RESERVE(host, self->spare.limbs, 1);
    self->sum.width = width;
    return self;
}

static void add_single(Host *host, Merger *self, Amount weight, Limbs count)
{
    if (count.count)
        merge(host, self, &(Histogram){{&weight, 1}, {(Limb *)&ONE, 1}, 1}, 0, count);
}

static void add_product(Host *host, Merger *self, const Histogram *a, const Histogram *b)
{
    const Histogram *shorter = a->weights.count < b->weights.count ? a : b, *longer = shorter == a ? b : a;

    for (int i = 0; i < shorter->weights.count; i++)
        merge(host, self, longer, shorter->weights.at[i], histogram_count(shorter, i));
}

static void release_if_done(Host *host, Histogram *histogram, int *uses_left)
{
    if (--*uses_left > 0)
        return;
    host_release(host, histogram->weights.at);
    host_release(host, histogram->limbs.at);
}

/* A node's histogram is released after its last use, so only a front of the circuit is in memory. */
static void from_circuit(const Task *task, Circuit *circuit, Answer *answer)
{
    Host *host = task->host;
    const Amount *weights = task->own;
    Merger *self = answer->own = merger_new(host, 1);
    const NodeCounts *counts = circuit_count_nodes(host, circuit);
    Histogram *histograms = NEW_ZEROED(host, Histogram, circuit->node_count);
    int *uses_left = circuit_uses(host, circuit);

    host_begin(host, "counting by weight", circuit->node_count);
    for (int node = 0; node <= circuit->root; host->steps_done = ++node) {
        self->sum.weights.count = self->sum.limbs.count = 0;
        self->sum.width = node_count(counts, node).count;
        if (node < first_inner_node(circuit))
            add_single(host, self, node == NODE_UNIT ? 0 : weights[node - element_node(0)], (Limbs){&ONE, 1});
        for_each_arc (i, circuit, node) {
            Arc arc = circuit->arcs[i];

            add_product(host, self, &histograms[arc.left], &histograms[arc.right]);
            release_if_done(host, &histograms[arc.left], &uses_left[arc.left]);
            release_if_done(host, &histograms[arc.right], &uses_left[arc.right]);
        }
        histograms[node].width = self->sum.width;
        APPEND(host, histograms[node].weights, self->sum.weights.at, self->sum.weights.count);
        APPEND(host, histograms[node].limbs, self->sum.limbs.at, self->sum.limbs.count);
    }
}

static bool needs_more_than_sizes(const Task *task)
{
    const Amount *weights = task->own;

    for (int element = 1; element < task->family->element_count; element++)
        if (weights[element] != weights[0])
            return true;
    return false;
}

static void start_sum(const Task *task, Answer *sum)
{
    sum->own = merger_new(task->host, task->family->element_count / 64 + 1);
}

static void from_sizes(const Task *task, Polynomial sizes, Answer *answer)
{
    Merger *self = answer->own = merger_new(task->host, sizes.width + 1);
    Amount each = task->family->element_count ? *(const Amount *)task->own : 0;

    for (int size = sizes.low; size <= MIN(sizes.high, task->family->element_count); size++)
        add_single(task->host, self, each * size, polynomial_coefficient(&sizes, size));
}

static void add(const Task *task, Answer *sum, const Answer *summand)
{
    merge(task->host, sum->own, &((const Merger *)summand->own)->sum, 0, (Limbs){&ONE, 1});
}

/* Each weight of the smaller sum is in the larger one too. */
static void subtract(const Task *task, Answer *sum, const Answer *smaller_sum)
{
    Histogram *own = &((Merger *)sum->own)->sum;
    const Histogram *less = &((const Merger *)smaller_sum->own)->sum;

    for (int i = 0; i < less->weights.count; i++, host_tick(task->host, 20)) {
        Limbs count = histogram_count(own, amounts_find(&own->weights, less->weights.at[i]));

        natural_subtract(&(Natural){(Limb *)count.at, count.count}, histogram_count(less, i));
    }
}

static void lower(Task *task, Substitution by)
{
    Amount *weights = NEW_ZEROED(task->host, Amount, by.image_count);

    for (int i = 0; i < by.kept.count; i++, host_tick(task->host, 2))
        weights[by.image[by.kept.at[i]]] += ((const Amount *)task->own)[by.kept.at[i]];
    task->own = weights;
}

static const char *make_example(Task *task, int number)
{
    Amount *weights = task->own = NEW_ARRAY(task->host, Amount, task->family->element_count);

    for (int element = 0; element < task->family->element_count; element++)
        weights[element] = 1 + element % 2;
    return number == 0 ? "varied weights" : NULL;
}

const Question count_by_weight_question = {
    .name = "count_by_weight",
    .way_out = "a larger unit makes fewer totals",
    .from_circuit = from_circuit,
    .from_sizes = from_sizes,
    .needs_more_than_sizes = needs_more_than_sizes,
    .start_sum = start_sum,
    .add = add,
    .subtract = subtract,
    .can_substitute = can_always_substitute,
    .lower = lower,
    .make_example = make_example,
};
