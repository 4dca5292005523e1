/*
 * The inner loop of counting. Each input state is copied, changed by the trackers, and queued for the output
 * (step_output.c) unless one rejects it. A join is a hash join on the choice that the two scopes share;
 * within one choice it tries all pairs of states, with no subset convolution.
 */
#include "core/tables/table_step.h"

#include "core/family/traits.h"
#include "core/tables/sharing.h"
#include "core/tables/step_output.h"

enum {
    EDGES_PER_STEP = 2, /* more would offer each state too often before equal ones are merged */
};

static void enlist(Stepper *stepper, Tracker *tracker)
{
    if (tracker->introduce)
        PUSH(stepper->host, stepper->introducers, tracker);
    if (tracker->join)
        PUSH(stepper->host, stepper->joiners, tracker);
    if (tracker->decide)
        PUSH(stepper->host, stepper->deciders, tracker);
    if (tracker->forget || tracker->ways)
        PUSH(stepper->host, stepper->forgetters, tracker);
    if (tracker->is_viable)
        PUSH(stepper->host, stepper->judges, tracker);
}

Stepper *stepper_new(Host *host, const TableProblem *problem, CircuitDraft *circuit, const Real *odds)
{
    Stepper *stepper = NEW(host, Stepper);

    assert(problem->tree && problem->tree->width <= MAX_SCOPE);
    assert(!(circuit && odds));
    assert(!(problem->crew && (circuit || odds)) && !(problem->has_ways && odds));
    stepper->host = host;
    stepper->problem = problem;
    stepper->circuit = circuit;
    stepper->odds = odds;
    stepper->step.slot_of = problem->tree->slot;
    stepper->state_words = stepper->choice_words = problem->chooses == CHOOSES_PARTITION
                                                       ? label_words(problem->tree->width + 1)
                                                       : problem->chooses == CHOOSES_SUBSET;
    for (int i = 0; i < problem->trackers.count; i++) {
        Tracker *tracker = problem->trackers.at[i];

        tracker->step = &stepper->step;
        if (tracker->start)
            tracker->start(tracker, host, problem->tree);
        tracker->offset = stepper->state_words;
        stepper->state_words += tracker->words;
        stepper->join_ticks += tracker->join_ticks;
        if (!tracker->is_inner)
            enlist(stepper, tracker);
    }
    stepper->sharing = problem->crew ? sharing_new(stepper, problem->crew) : NULL;
    stepper->states = NEW_ZEROED(host, Mask, (BATCH + 1) * stepper->state_words + 1);
    return stepper;
}

void stepper_reset_factor(Stepper *stepper, Factor *factor)
{
    size_t trackers = (size_t)stepper->problem->trackers.count;
    Extent *tallies = factor->tallies ? factor->tallies : NEW_ARRAY(stepper->host, Extent, trackers);

    memset(tallies, 0, trackers * sizeof *tallies);
    *factor =
        (Factor){.table = {factor->table.records, 0, stepper->state_words, stepper->odds ? REAL_WORDS : 1},
                 .tallies = tallies};
    factor->table.records.count = 0;
    table_append(stepper->host, &factor->table,
                 stepper->states + (size_t)BATCH * (size_t)stepper->state_words);
    *table_value(&factor->table, 0) = stepper->circuit ? NODE_UNIT : 1;
    if (stepper->odds)
        store_real(table_value(&factor->table, 0), REAL_ONE);
}

/* A copy of a state, in the place of the next candidate. */
static inline Mask *next_state(Stepper *stepper, const Mask *from)
{
    Mask *state = stepper->states + (size_t)stepper->candidate_count * (size_t)stepper->state_words;

    for (int i = 0; i < stepper->state_words; i++)
        state[i] = from[i];
    return state;
}

static inline bool decide(Stepper *stepper, Mask *state, StepElement decided, bool present)
{
    Tracker *const *trackers = stepper->deciders.at;

    assert(!present || (stepper->step.scope & bit_at(decided.slot)));
    for (int i = 0; i < stepper->deciders.count; i++)
        if (!trackers[i]->decide(trackers[i], state + trackers[i]->offset, decided, present))
            return false;
    return true;
}

static inline bool forget(Stepper *stepper, Mask *state, NewState *candidate)
{
    Tracker *const *trackers = stepper->forgetters.at;
    const TableStep *step = &stepper->step;
    ScopeChoice chooses = stepper->problem->chooses;
    int slot = step->forgotten;

    if (chooses == CHOOSES_PARTITION)
        candidate->mates = labels_class(state, stepper->choice_words, label_of(state, slot));
    else if (chooses == CHOOSES_SUBSET)
        candidate->mates = *state & bit_at(slot) ? *state : 0;
    for (int i = 0; stepper->deciders.count && chooses != CHOOSES_NOTHING && i < step->decided.count; i++)
        if (!decide(stepper, state, step->decided.at[i], candidate->mates & bit_at(step->decided.at[i].slot)))
            return false;
    for (int i = 0; i < stepper->forgetters.count; i++) {
        if (trackers[i]->ways)
            candidate->ways = trackers[i]->ways(trackers[i], candidate->mates, state);
        else if (!trackers[i]->forget(trackers[i], state + trackers[i]->offset, candidate->mates, state))
            return false;
    }
    if (chooses == CHOOSES_PARTITION)
        labels_remove(state, stepper->choice_words, slot);
    else if (chooses == CHOOSES_SUBSET)
        *state &= ~bit_at(slot);
    return true;
}

/* Finishes the step for the state that next_state() gave, and queues it unless it is rejected. */
static inline void offer(Stepper *stepper, Mask *state, NewState from)
{
    Tracker *const *trackers = stepper->judges.at;
    NewState *candidate = &stepper->candidates[stepper->candidate_count];

    *candidate = from;
    candidate->ways = 1;
    if (stepper->step.forgotten >= 0 && !forget(stepper, state, candidate))
        return;
    for (int i = 0; i < stepper->judges.count; i++)
        if (!trackers[i]->is_viable(trackers[i], state + trackers[i]->offset, state))
            return;
    if (stepper->may_repeat) {
        candidate->hash = hash_state(state, stepper->state_words);
        index_prefetch(&stepper->index, candidate->hash);
    }
    if (++stepper->candidate_count == BATCH)
        output_take_candidates(stepper);
}

static inline void offer_introduced(Stepper *stepper, Mask *state, Mask mates, const Limb *left)
{
    Tracker *const *trackers = stepper->introducers.at;

    host_tick(stepper->host, 8);
    for (int i = 0; i < stepper->introducers.count; i++)
        if (!trackers[i]->introduce(trackers[i], state + trackers[i]->offset, mates, state))
            return;
    offer(stepper, state, (NewState){.left = left});
}

/* Each choice among the step's edges that their fixings allow. */
static void choose_edges(Stepper *stepper, const Table *table)
{
    const TableStep *step = &stepper->step;
    Mask fixed[FIXED_BOTH_WAYS] = {0}, choices[1 << EDGES_PER_STEP];
    int count = 0;

    assert(step->decided.count <= EDGES_PER_STEP);
    for (int i = 0; stepper->problem->fixings && i < step->decided.count; i++)
        for (int way = FIXED_ABSENT; way <= FIXED_PRESENT; way++)
            fixed[way] |= stepper->problem->fixings[step->decided.at[i].element] & way ? bit_at(i) : 0;
    for (Mask taken = 0; taken < bit_at(step->decided.count); taken++)
        if (!(taken & fixed[FIXED_ABSENT]) && is_subset(fixed[FIXED_PRESENT], taken))
            choices[count++] = taken;
    for (int number = 0; number < table->count; number++, host_tick(stepper->host, 5 * (int64_t)count)) {
        for (int choice = 0; choice < count; choice++) {
            Mask *state = next_state(stepper, table_state(table, number));
            int i = 0;

            while (i < step->decided.count &&
                   decide(stepper, state, step->decided.at[i], choices[choice] & bit_at(i)))
                i++;
            if (i == step->decided.count)
                offer(stepper, state,
                      (NewState){.left = table_value(table, number), .mates = choices[choice]});
        }
    }
}

static void introduce_into_subsets(Stepper *stepper, const Table *table)
{
    const char *fixings = stepper->problem->fixings;
    int fixing = fixings ? fixings[stepper->step.vertex_in[stepper->step.introduced]] : UNFIXED;

    for (int number = 0; number < table->count; number++) {
        const Mask *from = table_state(table, number);

        if (!(fixing & FIXED_PRESENT))
            offer_introduced(stepper, next_state(stepper, from), 0, table_value(table, number));
        if (fixing & FIXED_ABSENT)
            continue;

        Mask *state = next_state(stepper, from);

        *state |= bit_at(stepper->step.introduced);
        offer_introduced(stepper, state, *state, table_value(table, number));
    }
}

/* The vertex starts a part, or goes into any part of the scope, to which it may be connected only later. */
static void introduce_into_partitions(Stepper *stepper, const Table *table)
{
    int slot = stepper->step.introduced, words = stepper->choice_words;

    for (int number = 0; number < table->count; number++) {
        const Mask *from = table_state(table, number);

        assert(labels_are_canonical(from, words, stepper->step.scope & ~bit_at(slot)));
        for_each_bit (leader, stepper->step.scope & ~labels_followers(from, words)) {
            Mask *state = next_state(stepper, from);

            label_toggle(state, slot, leader + 1);

            Mask mates = labels_class(state, words, leader + 1);

            if (slot < leader)
                labels_replace(state, words, leader + 1, slot + 1);
            offer_introduced(stepper, state, mates, table_value(table, number));
        }
    }
}

/* The state's choice on the joined table's scope alone. */
static inline void restrict_choice(const Stepper *stepper, const Mask *state, Mask *key)
{
    for (int i = 0; i < stepper->choice_words; i++)
        key[i] = state[i];
    if (stepper->problem->chooses == CHOOSES_SUBSET)
        *key &= stepper->step.joined;
    else if (stepper->problem->chooses == CHOOSES_PARTITION)
        for_each_bit (slot, stepper->step.scope & ~stepper->step.joined)
            labels_remove(key, stepper->choice_words, slot);
}

static void group_by_choice(Stepper *stepper, const Table *table)
{
    Host *host = stepper->host;
    Table *keys = &stepper->keys;

    *keys = (Table){keys->records, 0, stepper->choice_words, 1};
    keys->records.count = 0;
    index_reset(host, &stepper->key_index, stepper->choice_words, 0);
    groups_reset(host, &stepper->by_key, table->count);
    for (int number = 0; number < table->count; number++) {
        const Mask *state = table_state(table, number);
        uint64_t hash = hash_state(state, stepper->choice_words);

        if (2 * keys->count >= stepper->key_index.buckets.count)
            index_grow(host, &stepper->key_index);

        uint64_t *bucket = index_find(&stepper->key_index, keys, state, hash);

        if (!*bucket)
            *bucket = bucket_for(hash, table_append(host, keys, state));
        groups_add(host, &stepper->by_key, bucket_record(*bucket), number);
        host_tick(host, 10);
    }
    groups_seal(host, &stepper->by_key);
}

static inline void offer_joined(Stepper *stepper, const Mask *left, const Mask *right)
{
    Tracker *const *trackers = stepper->joiners.at;
    Mask *state = next_state(stepper, left);

    host_tick(stepper->host, 12 + stepper->join_ticks);
    for (int i = 0; i < stepper->joiners.count; i++)
        if (!trackers[i]->join(trackers[i], state + trackers[i]->offset, right + trackers[i]->offset, state))
            return;
    offer(stepper, state,
          (NewState){.left = (const Limb *)left + stepper->state_words,
                     .right = (const Limb *)right + stepper->state_words});
}

static void join(Stepper *stepper, const Table *left, const Table *right)
{
    group_by_choice(stepper, right);
    for (int number = 0; number < left->count; number++) {
        Mask key[8] = {0};

        restrict_choice(stepper, table_state(left, number), key);

        int group = bucket_record(
            *index_find(&stepper->key_index, &stepper->keys, key, hash_state(key, stepper->choice_words)));

        host_tick(stepper->host, 8);
        for (int i = 0; group >= 0 && i < group_size(&stepper->by_key, group); i++)
            offer_joined(stepper, table_state(left, number),
                         table_state(right, group_items(&stepper->by_key, group)[i]));
    }
}

static void prepare_trackers(Stepper *stepper, Factor *factor)
{
    const TableStep *step = &stepper->step;

    for (int i = 0; i < stepper->problem->trackers.count; i++) {
        Tracker *tracker = stepper->problem->trackers.at[i];

        if (tracker->graph && step->introduced >= 0)
            tracker->around_introduced = step_neighbors(step, tracker->graph, step->introduced);
        if (tracker->graph && step->forgotten >= 0)
            tracker->around_forgotten = step_neighbors(step, tracker->graph, step->forgotten);
        if (stepper->right) {
            factor->tallies[i].lightest += stepper->right->tallies[i].lightest;
            factor->tallies[i].heaviest += stepper->right->tallies[i].heaviest;
        }
        if (tracker->prepare)
            tracker->prepare(tracker, &factor->tallies[i]);
        host_tick(stepper->host, 10);
    }
}

/* The step has its slots, and what it decides. */
static void take_step(Stepper *stepper, Factor *factor, Factor *right)
{
    TableStep *step = &stepper->step;

    factor->forgotten_count += right ? right->forgotten_count : 0;
    step->joined = right ? right->scope : 0;
    step->scope = factor->scope;
    step->vertices_to_come =
        stepper->problem->vertex_count - factor->forgotten_count - count_bits(factor->scope);
    assert(step->vertices_to_come >= 0);
    assert(is_subset(step->joined, step->scope));
    assert(step->deciding < 0 || (step->scope & bit_at(step->deciding)));
    stepper->left = factor;
    stepper->right = right;
    if (stepper->sharing)
        sharing_begin_step(stepper->sharing, factor, right);

    Table input = factor->table;

    prepare_trackers(stepper, factor);
    output_open(stepper, factor);
    if (right)
        join(stepper, &input, &right->table);
    else if (step->introduced >= 0)
        (stepper->problem->chooses == CHOOSES_PARTITION ? introduce_into_partitions
                                                        : introduce_into_subsets)(stepper, &input);
    else if (stepper->problem->chooses == CHOOSES_NOTHING)
        choose_edges(stepper, &input);
    else
        for (int number = 0; number < input.count; number++, host_tick(stepper->host, 4))
            offer(stepper, next_state(stepper, table_state(&input, number)),
                  (NewState){.left = table_value(&input, number)});
    output_close(stepper);
    factor->table = stepper->output;
    stepper->output = input;
    factor->scope &= ~(step->forgotten < 0 ? 0 : bit_at(step->forgotten));
    factor->forgotten_count += step->forgotten >= 0;
    if (factor->shares)
        sharing_end_step(stepper->sharing, factor);
    else if (!stepper->circuit && !stepper->odds)
        factor->magnitude = table_magnitude(stepper->host, &factor->table);
    host_tick(stepper->host, 60);
}

/* The vertex in a slot, or its edges to the vertices that are forgotten after it. */
static void list_elements(Stepper *stepper, int slot)
{
    TableStep *step = &stepper->step;
    const Graph *graph = stepper->problem->edges_of;
    const int *place = stepper->problem->tree->place;
    int vertex = step->vertex_in[slot];

    if (!graph) {
        PUSH(stepper->host, step->decided, (StepElement){vertex, slot});
        return;
    }
    for_each_arc (arc, graph, vertex)
        if (place[graph->arc_heads[arc]] > place[vertex])
            PUSH(stepper->host, step->decided,
                 (StepElement){graph->arc_edges[arc], step->slot_of[graph->arc_heads[arc]]});
    host_tick(stepper->host, graph_degree(graph, vertex));
}

void stepper_apply(Stepper *stepper, Factor *factor, int introduced, Factor *right, int forgotten)
{
    TableStep *step = &stepper->step;

    assert(introduced < 0 || (!right && !(factor->scope & bit_at(introduced))));
    assert(!right || forgotten < 0 || !(stepper->circuit || stepper->problem->has_ways));
    factor->scope |= introduced < 0 ? 0 : bit_at(introduced);
    step->introduced = introduced;
    step->deciding = step->forgotten = forgotten;
    step->decided.count = 0;
    if (forgotten >= 0)
        list_elements(stepper, forgotten);
    take_step(stepper, factor, right);
}

void stepper_decide_edges(Stepper *stepper, Factor *factor, int slot)
{
    TableStep *step = &stepper->step;

    assert(stepper->problem->chooses == CHOOSES_NOTHING);
    step->introduced = -1;
    step->deciding = slot;
    step->decided.count = 0;
    list_elements(stepper, slot);

    StepElement *all = step->decided.at;

    /* The list is taken from its end, a few edges a step; the last step, with its start, forgets the slot. */
    for (int left = step->decided.count, done = 0; done == 0 || left > 0; done++) {
        step->decided.count = left > 0 ? (left - 1) % EDGES_PER_STEP + 1 : 0;
        left -= step->decided.count;
        step->decided.at = all ? all + left : NULL;
        step->forgotten = left ? -1 : slot;
        take_step(stepper, factor, NULL);
    }
}
