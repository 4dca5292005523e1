/*
 * Hash aggregation of a step's new states, in batches so that prefetching hides the cache misses. The values
 * lie in one of three semirings: exact counts, sums of products of odds, or nodes of a circuit. With a sieve,
 * a table that has grown too large is cut down to a weighted sample, as in stochastic enumeration.
 */
#include "core/tables/step_output.h"

#include "core/tables/sharing.h"

enum {
    CACHED_STATES = 1 << 14 /* the records of a larger table are worth a prefetch */
};

/* The elements that a bit of a candidate's `mates` makes present. */
static Span elements_of_mate(const Stepper *stepper, int mate)
{
    const TableStep *step = &stepper->step;

    if (stepper->problem->chooses == CHOOSES_PARTITION)
        return step_edges(step, stepper->problem->edges_of, mate, step->forgotten);
    return (Span){&step->decided.at[stepper->problem->chooses == CHOOSES_SUBSET ? 0 : mate].element, 1};
}

/* The node of the elements that the step makes present. */
static int forgotten_node(Stepper *stepper, Mask mates)
{
    const TableStep *step = &stepper->step;

    if (stepper->problem->chooses == CHOOSES_SUBSET)
        return mates ? element_node(step->vertex_in[step->forgotten]) : NODE_UNIT;

    Mask ends = mates & stepper->around_forgotten;
    int number = intern(stepper->host, &stepper->edge_sets, &ends, sizeof ends);

    if (number == stepper->edge_set_nodes.count) {
        int factors[64], count = 0;

        for_each_bit (slot, ends)
            factors[count++] = circuit_all_of(stepper->circuit, elements_of_mate(stepper, slot));
        PUSH(stepper->host, stepper->edge_set_nodes, circuit_product(stepper->circuit, factors, count));
    }
    return stepper->edge_set_nodes.at[number];
}

static void add_arc(Stepper *stepper, const NewState *candidate, Limb *value, bool is_new)
{
    int node = is_new ? NODE_EMPTY : (int)*value;
    int right = candidate->right   ? (int)*candidate->right
                : candidate->mates ? forgotten_node(stepper, candidate->mates)
                                   : NODE_UNIT;

    if (!stepper->may_repeat && right == NODE_UNIT)
        node = (int)*candidate->left;
    else
        for (uint64_t way = 0; way < candidate->ways; way++)
            circuit_add(stepper->circuit, &node, (int)*candidate->left, right);
    *value = (Limb)node;
}

static inline void add_odds(Stepper *stepper, const NewState *candidate, Limb *sum)
{
    Real term = load_real(candidate->left);

    if (candidate->right)
        term = real_times(term, load_real(candidate->right));
    for_each_bit (slot, candidate->mates & stepper->around_forgotten)
        term = real_times(term, stepper->slot_odds[slot]);
    store_real(sum, real_plus(load_real(sum), term));
}

/* The output is wide enough for every sum, so nothing here can overflow. */
static inline void add_count(Stepper *stepper, const NewState *candidate, Limb *sum)
{
    const Limb *left = candidate->left, *right = candidate->right;
    int width = stepper->output.value_words, left_width = stepper->left->table.value_words;
    int right_width = right ? stepper->right->table.value_words : 1;
    Limb ways = candidate->ways;

    if (width == 1) {
        assert(((Wide)*left * (right ? *right : ways) + *sum) >> 64 == 0);
        *sum += *left * (right ? *right : ways);
    } else if (width == 2) {
        Wide a = left[0] | (left_width > 1 ? (Wide)left[1] << 64 : 0);
        Wide b = right ? right[0] | (right_width > 1 ? (Wide)right[1] << 64 : 0) : ways;
        Wide total = (sum[0] | (Wide)sum[1] << 64) + a * b;

        assert(total >= a * b);
        sum[0] = (Limb)total;
        sum[1] = (Limb)(total >> 64);
    } else {
        limbs_add_product(stepper->host, sum, width, limbs_trimmed(left, left_width),
                          limbs_trimmed(right ? right : &ways, right_width));
    }
}

/* Moves the candidates that other members of the crew own to their outboxes, and keeps the rest. */
static void route_candidates(Stepper *stepper)
{
    size_t words = (size_t)stepper->state_words;
    int kept = 0;

    for (int i = 0; i < stepper->candidate_count; i++) {
        const Mask *state = stepper->states + (size_t)i * words;
        Limb *outgoing = sharing_route(stepper->sharing, state);

        if (outgoing) {
            add_count(stepper, &stepper->candidates[i], outgoing);
            continue;
        }
        for (size_t word = 0; word < words; word++)
            stepper->states[(size_t)kept * words + word] = state[word];
        stepper->candidates[kept++] = stepper->candidates[i];
    }
    host_tick(stepper->host, 6 * (int64_t)(stepper->candidate_count - kept));
    stepper->candidate_count = kept;
}

void output_take_candidates(Stepper *stepper)
{
    Table *output = &stepper->output;
    const Mask *state = stepper->states;

    while (stepper->may_repeat && 3 * (int64_t)(output->count + stepper->candidate_count) >
                                      2 * (int64_t)stepper->index.buckets.count)
        index_grow(stepper->host, &stepper->index);
    if (stepper->sharing && stepper->sharing->routed)
        route_candidates(stepper);
    for (int i = 0; stepper->may_repeat && output->count > CACHED_STATES && i < stepper->candidate_count; i++)
        index_prefetch_record(&stepper->index, output, stepper->candidates[i].hash);
    for (int i = 0; i < stepper->candidate_count; i++, state += stepper->state_words) {
        const NewState *candidate = &stepper->candidates[i];
        uint64_t unindexed = 0;
        uint64_t *bucket =
            stepper->may_repeat ? index_find(&stepper->index, output, state, candidate->hash) : &unindexed;
        bool is_new = *bucket == 0;

        if (is_new)
            *bucket = bucket_for(candidate->hash, table_append(stepper->host, output, state));
        if (stepper->circuit)
            add_arc(stepper, candidate, table_value(output, bucket_record(*bucket)), is_new);
        else if (stepper->odds)
            add_odds(stepper, candidate, table_value(output, bucket_record(*bucket)));
        else
            add_count(stepper, candidate, table_value(output, bucket_record(*bucket)));
    }
    host_tick(stepper->host, 10 * (int64_t)stepper->candidate_count);
    stepper->candidate_count = 0;
    if (stepper->sharing && stepper->sharing->routed)
        sharing_send_full_outboxes(stepper->sharing);
}

/* Gets ready to account for the elements that the step decides. */
static void prepare_elements(Stepper *stepper)
{
    const TableStep *step = &stepper->step;

    stepper->around_forgotten = 0;
    for (int i = 0; i < step->decided.count; i++)
        stepper->around_forgotten |=
            bit_at(stepper->problem->chooses == CHOOSES_NOTHING ? i : step->decided.at[i].slot);
    stepper->edge_set_nodes.count = 0;
    intern_clear(&stepper->edge_sets);
    for_each_bit (mate, stepper->odds ? stepper->around_forgotten : 0) {
        Span elements = elements_of_mate(stepper, mate);

        stepper->slot_odds[mate] = REAL_ONE;
        for (int i = 0; i < elements.count; i++)
            stepper->slot_odds[mate] = real_times(stepper->slot_odds[mate], stepper->odds[elements.at[i]]);
    }
}

void output_open(Stepper *stepper, const Factor *factor)
{
    const TableStep *step = &stepper->step;
    double magnitude = factor->magnitude + (stepper->right ? stepper->right->magnitude : 0);

    if (step->deciding >= 0 && (stepper->circuit || stepper->odds))
        prepare_elements(stepper);
    /* One input state can add to an output state once for each choice that the step makes and forgets. */
    if (step->introduced >= 0 && step->forgotten >= 0)
        magnitude += stepper->problem->chooses == CHOOSES_PARTITION ? 6 : 1;
    if (stepper->problem->chooses == CHOOSES_NOTHING)
        magnitude += step->decided.count;
    if (step->forgotten >= 0 && stepper->problem->has_ways)
        magnitude += 32;
    stepper->output = (Table){stepper->output.records, 0, stepper->state_words,
                              stepper->circuit ? 1
                              : stepper->odds  ? REAL_WORDS
                                               : (int)(magnitude / 64) + 1};
    stepper->output.records.count = 0;
    stepper->may_repeat = step->deciding >= 0 || stepper->problem->chooses == CHOOSES_NOTHING ||
                          stepper->state_words > stepper->choice_words;
    if (stepper->may_repeat)
        index_reset(stepper->host, &stepper->index, stepper->state_words, factor->table.count);
    if (stepper->may_repeat && factor->shares)
        sharing_route_output(stepper->sharing, factor);
}

static void thin(Stepper *stepper, Table *table)
{
    Sieve *sieve = stepper->sieve;
    int count = table->count, record_words = table->state_words + table->value_words;

    for (int i = 0; i < count; i++, host_tick(stepper->host, 1))
        sieve_add(stepper->host, sieve, load_real(table_value(table, i)));
    /* Stratify by the number of present slots: a rare state may have by far the most completions. */
    if (stepper->problem->chooses == CHOOSES_SUBSET) {
        for (int i = 0; i < count; i++, host_tick(stepper->host, 1))
            sieve->grains.at[i].trait = count_bits(*table_state(table, i));
        sieve_favor_rare(stepper->host, sieve);
    }
    for (int number = 0; number < stepper->problem->trackers.count; number++) {
        const Tracker *tracker = stepper->problem->trackers.at[number];

        if (!tracker->progress)
            continue;
        for (int i = 0; i < count; i++, host_tick(stepper->host, 3))
            sieve->grains.at[i].trait =
                tracker->progress(tracker, table_state(table, i) + tracker->offset, table_state(table, i));
        sieve_favor_rare(stepper->host, sieve);
    }
    sieve_shake(stepper->host, sieve);
    table->count = sieve->grains.count = 0;
    for (int i = 0; i < count; i++, host_tick(stepper->host, 2)) {
        if (!sieve->grains.at[i].weight.high)
            continue;
        memmove(table_state(table, table->count), table_state(table, i),
                (size_t)table->state_words * sizeof(Mask));
        store_real(table_value(table, table->count++), sieve->grains.at[i].weight);
    }
    table->records.count = table->count * record_words;
}

void output_close(Stepper *stepper)
{
    output_take_candidates(stepper);
    if (stepper->sieve && stepper->output.count > 2 * stepper->sieve->width)
        thin(stepper, &stepper->output);
}
