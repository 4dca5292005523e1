/*
 * Which member of a crew holds which states of a table. That goes by what a state says of a few slots that
 * will stay for long, so in most steps most states stay where they are, and in the order that suits the
 * cache.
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
    Mask slots;            /* 0 to go by the whole state */
    const Tracker *teller; /* where the scope has no choice: one that tells which slots are in use */
    unsigned char owners[BINS];
} Ownership;

/* By the whole crew, from its shares of the table that the step is about to take. */
void ownership_choose(Ownership *ownership, const Stepper *stepper, Crew *crew, const Table *share);
/* Whether the step leaves the states with their owners. If some stray, they are only merged later. */
bool ownership_outlasts(const Ownership *ownership, const TableStep *step);

static inline int ownership_bin(const Ownership *ownership, const Stepper *stepper, const Mask *state)
{
    Mask key[8];
    int words = 1;

    /* Other bits than those that the index goes by. */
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
