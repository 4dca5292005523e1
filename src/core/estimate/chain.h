/*
 * A set that wanders by single elements, with a chance in proportion to exp(-coldness × energy).
 *
 * The constraints that share an anchor are walls, which it never breaks. Its energy is either its distance
 * from that anchor, or the penalties of all the other constraints. At no coldness both give the same sets. So
 * warming up from the anchor, which is one set, and then cooling under the penalties leads to the family.
 */
#ifndef WCENUM_CHAIN_H
#define WCENUM_CHAIN_H

#include "core/base/random.h"
#include "core/estimate/penalty.h"
#include "core/search/search.h"

typedef enum Energy {
    ENERGY_DISTANCE,
    ENERGY_PENALTIES,
} Energy;

typedef struct Chain {
    Host *host;
    Random *random;
    Ints free; /* the elements that the family does not fix */
    int next;  /* of those */
    bool *is_present;
    uint8_t *moves; /* by element, since chain_forget_moves(); at most 255 */
    Penalties walls, others;
    bool anchor_is_full;
    int64_t energies[2];
} Chain;

/* NULL if some constraint has no penalty. `search` is at its start, and not empty. */
Chain *chain_new(const Search *search, Random *random);
/* To the anchor; without walls, to any set with the same chance. */
void chain_restart(Chain *chain);
/* To the full or the empty set, but for what is fixed. With walls, that must be the anchor. */
void chain_jump(Chain *chain, bool to_full);
/* To a member. */
void chain_move_to(Chain *chain, const bool *set);
void chain_forget_moves(Chain *chain);
/* Whether much of what sets it apart from another set has never moved: then that lies in another phase. */
bool chain_is_kept_from(const Chain *chain, const bool *other);
/* The elements in which it differs from another set. */
int chain_distance_from(const Chain *chain, const bool *other);
/* Changes an element, unless that breaks a wall or raises the penalties. */
void chain_step(Chain *chain, int element);
/* Gives that many elements, in turn, their chance to change. */
void chain_wander(Chain *chain, Energy energy, double coldness, int64_t visits);

#endif
