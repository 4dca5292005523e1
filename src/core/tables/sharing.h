/*
 * Tables that a crew fills together. All members take the same steps. A small table is whole and alike at
 * each; of a large one each holds the states that it owns, and sends on those it makes for others. A
 * step is linear in its first table, so the shares always add up to the table that one process would have.
 */
#ifndef WCENUM_SHARING_H
#define WCENUM_SHARING_H

#include "core/tables/ownership.h"

/* Of one table. */
typedef struct Shares {
    Ownership ownership;
    bool are_uneven;
} Shares;

typedef struct Sharing {
    Exchange exchange;
    Stepper *stepper;
    const Ownership *routed; /* if states may change hands in this step */
    Table *arriving;         /* where those from the others go */
    Table outboxes[LARGEST_CREW];
    Bytes pooled[LARGEST_CREW];
} Sharing;

Sharing *sharing_new(Stepper *stepper, Crew *crew);
/* Shares the first table out if the step is dear, and makes the second whole. */
void sharing_begin_step(Sharing *sharing, Factor *factor, Factor *right);
/* For a step on a shared table that can make a state twice, once the output is ready. */
void sharing_route_output(Sharing *sharing, const Factor *factor);
/* For a shared table, once it has the step's output. Sets its magnitude. */
void sharing_end_step(Sharing *sharing, Factor *factor);
void sharing_send_full_outboxes(Sharing *sharing);

/* A value of zeros that will go to the state's owner; or NULL if the state stays here. */
static inline Limb *sharing_route(Sharing *sharing, const Mask *state)
{
    int owner = owner_of(sharing->routed, sharing->stepper, state);
    Table *outbox = &sharing->outboxes[owner];

    return owner == sharing->exchange.crew->rank
               ? NULL
               : table_value(outbox, table_append(sharing->exchange.host, outbox, state));
}

#endif
