/*
 * Hash partitioning of a table's states among the members of a crew. The hash reads only what a state says of
 * a few slots that will be forgotten late. So most steps leave most states with their owner, and in an order
 * that suits the cache.
 */
#ifndef WCENUM_OWNERSHIP_H
#define WCENUM_OWNERSHIP_H

#include "core/base/crew.h"
#include "core/tables/table_step.h"

enum {
    BIN_BITS = 10,
    BINS = 1 << BIN_BITS,
};

typedef struct Ownership {
    Mask slots;            /* that are hashed; 0 to hash the whole state */
    const Tracker *teller; /* where the scope has no choice: one that tells which slots are in use */
    unsigned char owners[BINS];
} Ownership;

/* All members call it together, each with its share of the step's input, and get the same result. */
void ownership_choose(Ownership *ownership, const Stepper *stepper, Crew *crew, const Table *share);
/*
 * Whether the step's output can stay with the owners of its input. It may err: two copies of a state at
 * different members are merged later, and the counts stay right.
 */
bool ownership_outlasts(const Ownership *ownership, const TableStep *step);

static inline int ownership_bin(const Ownership *ownership, const Stepper *stepper, const Mask *state)
{
    Mask key[8];
    int words = 1;

    /* The table's index uses the high half of the hash, so the bin comes from the low half. */
    if (!ownership->slots)
        return (int)((uint32_t)hash_state(state, stepper->state_words) >> (32 - BIN_BITS));
    if (stepper->problem->chooses == CHOOSES_PARTITION) {
        words = stepper->choice_words;
        memcpy(key, state, (size_t)words * sizeof *key);
        for_each_bit (slot, stepper->step.scope & ~ownership->slots)
            labels_remove(key, words, slot);
    } else {
        const Tracker *teller = ownership->teller;

        *key = ownership->slots & (teller ? teller->slots_in_use(teller, state + teller->offset) : *state);
    }
    return (int)(hash_state(key, words) >> (64 - BIN_BITS));
}

static inline int owner_of(const Ownership *ownership, const Stepper *stepper, const Mask *state)
{
    return ownership->owners[ownership_bin(ownership, stepper, state)];
}

#endif
