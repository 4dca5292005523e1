/*
 * A Metropolis chain on sets, for annealed importance sampling. It flips single elements, and its stationary
 * distribution is in proportion to exp(-coldness × energy); coldness is the inverse temperature.
 *
 * The constraints that share an anchor (penalty.h) are walls: hard constraints, which it never breaks. Its
 * energy is either its Hamming distance from that anchor, or the penalties of all the other constraints. At
 * coldness 0 both give the uniform distribution within the walls. So warming up from the anchor, which is one
 * set, and then cooling under the penalties leads to the family.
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
/* Moves to the anchor; without walls, to a uniformly random set. */
void chain_restart(Chain *chain);
/* Moves to the full or the empty set, but for what is fixed. That set must break no wall. */
void chain_jump(Chain *chain, bool to_full);
/* Moves to a member of the family. */
void chain_move_to(Chain *chain, const bool *set);
void chain_forget_moves(Chain *chain);
/*
 * Whether many of the elements in which it differs from `other` have never moved, a sign that `other` lies in
 * another phase.
 */
bool chain_is_kept_from(const Chain *chain, const bool *other);
/* The Hamming distance. */
int chain_distance_from(const Chain *chain, const bool *other);
/* Changes an element, unless that breaks a wall or raises the penalties. */
void chain_step(Chain *chain, int element);
/* Takes that many Metropolis steps, going round the free elements in order. */
void chain_wander(Chain *chain, Energy energy, double coldness, int64_t visits);

#endif
