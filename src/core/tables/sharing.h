/*
 * Dynamic programming on distributed tables, by the owner-computes rule. All members of a crew take the same
 * steps. Each has a full copy of a small table; of a large one it holds the states that it owns, and sends on
 * those that it makes for others. A step is linear in its first table, so the shares always add up to the
 * table that one process would have.
 */
#ifndef WCENUM_SHARING_H
#define WCENUM_SHARING_H

#include "core/tables/ownership.h"

/* How one table is spread over the crew. */
typedef struct Shares {
    Ownership ownership;
    bool are_uneven;
} Shares;

typedef struct Sharing {
    Exchange exchange;
    Stepper *stepper;
    const Ownership *routed; /* NULL unless states may change owner in this step */
    Table *arriving;         /* where those from the others go */
    Table outboxes[LARGEST_CREW];
    Bytes pooled[LARGEST_CREW];
} Sharing;

Sharing *sharing_new(Stepper *stepper, Crew *crew);
/* Distributes the first table if the step is costly, and gives each member all of the second. */
void sharing_begin_step(Sharing *sharing, Factor *factor, Factor *right);
/*
 * Decides whether new states are sent to their owners. Call it once the output is open, in a step on a shared
 * table that can make one state twice.
 */
void sharing_route_output(Sharing *sharing, const Factor *factor);
/* For a shared table, once it has the step's output. Sets its magnitude. */
void sharing_end_step(Sharing *sharing, Factor *factor);
void sharing_send_full_outboxes(Sharing *sharing);

/*
 * Puts the state into its owner's outbox and returns its value there, zeroed; NULL if the state stays here.
 */
static inline Limb *sharing_route(Sharing *sharing, const Mask *state)
{
    int owner = owner_of(sharing->routed, sharing->stepper, state);
    Table *outbox = &sharing->outboxes[owner];

    return owner == sharing->exchange.crew->rank
               ? NULL
               : table_value(outbox, table_append(sharing->exchange.host, outbox, state));
}

#endif
