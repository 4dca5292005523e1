/*
 * States are hashed into many bins, whose sizes are estimated from a sample. The bins are dealt to the
 * members by the longest-processing-time rule. If the loads come out uneven, more slots are hashed, and at
 * last the whole state.
 */
#include "core/tables/ownership.h"

#include "core/base/random.h"
#include "core/base/sort.h"

#define MOST_UNEVENNESS 1.03

enum {
    SAMPLE_SIZE = 4096,
    FEWEST_SLOTS = 5, /* and one more each time that the crew doubles */
    STEPS_AHEAD = 7,  /* so many slots that are forgotten next are not hashed, if enough remain */
};

/* Of the slots that the step neither introduces nor forgets, those that will be forgotten last. */
static Mask lasting_slots(const Stepper *stepper, Mask steady, int count)
{
    const int *place = stepper->problem->tree->place, *vertex_in = stepper->step.vertex_in;

    while (count_bits(steady) > count) {
        int first = lowest_bit(steady);

        for_each_bit (slot, steady)
            first = place[vertex_in[slot]] < place[vertex_in[first]] ? slot : first;
        steady &= ~bit_at(first);
    }
    return steady;
}

/* Sets how many states of the whole table each bin has, from a sample of each share. */
static void weigh_bins(const Ownership *ownership, const Stepper *stepper, Crew *crew, const Table *share,
                       int64_t *weights)
{
    Host *host = stepper->host;
    Bytes pooled[LARGEST_CREW] = {{0}};
    Random random = random_seeded((uint64_t)crew->rank);
    int size = MIN(share->count / 4 + (share->count > 0), SAMPLE_SIZE);
    float own[BINS] = {0};

    for (int i = 0; i < size; i++, host_tick(host, 10))
        own[ownership_bin(ownership, stepper, table_state(share, random_below(&random, share->count)))] +=
            (float)share->count / (float)size;
    crew_pool(host, crew, own, sizeof own, pooled);
    memset(weights, 0, BINS * sizeof *weights);
    for (int rank = 0; rank < crew->size; rank++)
        for (int bin = 0; bin < BINS; bin++)
            weights[bin] += (int64_t)((const float *)pooled[rank].at)[bin];
}

/* The heaviest bin first, each to the member that has least. Returns whether that came out even. */
static bool deal_bins(Ownership *ownership, Host *host, const int64_t *weights, int members)
{
    int *bins = ints_ascending(host, BINS);
    int64_t loads[LARGEST_CREW] = {0}, total = 0, most = 0;

    sort_by_key(host, bins, BINS, weights);
    for (int i = BINS - 1; i >= 0; i--) {
        int owner = i % members;

        for (int rank = 0; rank < members && weights[bins[i]] > 0; rank++)
            owner = loads[rank] < loads[owner] ? rank : owner;
        ownership->owners[bins[i]] = (unsigned char)owner;
        total += weights[bins[i]];
        loads[owner] += weights[bins[i]];
        most = MAX(most, loads[owner]);
    }
    return (double)most * members <= MOST_UNEVENNESS * (double)total;
}

void ownership_choose(Ownership *ownership, const Stepper *stepper, Crew *crew, const Table *share)
{
    const TableProblem *problem = stepper->problem;
    const TableStep *step = &stepper->step;
    MemoryMark mark = host_mark(stepper->host);
    int64_t *weights = NEW_ARRAY(stepper->host, int64_t, BINS);
    Mask steady = step->scope & ~(step->introduced < 0 ? 0 : bit_at(step->introduced)) &
                  ~(step->deciding < 0 ? 0 : bit_at(step->deciding));

    ownership->teller = NULL;
    for (int i = 0; i < problem->trackers.count && problem->chooses == CHOOSES_NOTHING; i++)
        if (problem->trackers.at[i]->slots_in_use && !problem->trackers.at[i]->is_inner)
            ownership->teller = problem->trackers.at[i];
    if (problem->chooses == CHOOSES_NOTHING && !ownership->teller)
        steady = 0;
    for (int count = MAX(FEWEST_SLOTS + highest_bit((Mask)crew->size), count_bits(steady) - STEPS_AHEAD);;
         count += 2) {
        ownership->slots = count <= count_bits(steady) + 1 ? lasting_slots(stepper, steady, count) : 0;
        weigh_bins(ownership, stepper, crew, share, weights);
        if (deal_bins(ownership, stepper->host, weights, crew->size) || !ownership->slots)
            break;
    }
    host_release_since(stepper->host, mark);
}

bool ownership_outlasts(const Ownership *ownership, const TableStep *step)
{
    Mask touched = step->joined;

    for (int i = 0; i < step->decided.count; i++)
        touched |= bit_at(step->decided.at[i].slot);
    return ownership->slots && !(ownership->teller && (touched & ownership->slots));
}
