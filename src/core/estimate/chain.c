/*
 * The chain is lazy, and scans the elements in a fixed order instead of drawing them. Energies are kept up to
 * date by the penalties: a move is made in order to learn its cost, and undone if it is rejected.
 */
#include "core/estimate/chain.h"

#include <math.h>

/* One visit in four is skipped; otherwise an unconstrained element would flip in every sweep. */
#define RESTING_BITS 2
#define MOST_FROZEN_SHARE 0.25

static int64_t flip_in(const Penalties *penalties, const bool *is_present, int element)
{
    int64_t total = 0;

    for (int i = 0; i < penalties->count; i++) {
        penalties->at[i]->flip(penalties->at[i], is_present, element);
        assert(penalties->at[i]->value >= 0);
        total += penalties->at[i]->value;
    }
    return total;
}

static int step_in_distance(const Chain *chain, int element)
{
    return chain->is_present[element] == chain->anchor_is_full ? 1 : -1;
}

static void set_element(Chain *chain, int element, bool present)
{
    host_tick(chain->host, 5);
    if (chain->is_present[element] == present)
        return;
    chain->energies[ENERGY_DISTANCE] += step_in_distance(chain, element);
    chain->is_present[element] = present;
    flip_in(&chain->walls, chain->is_present, element);
    chain->energies[ENERGY_PENALTIES] = flip_in(&chain->others, chain->is_present, element);
}

static void set_walls(Chain *chain, bool are_up)
{
    for (int i = 0; i < chain->walls.count; i++)
        chain->walls.at[i]->is_wall = are_up;
}

/* The way to the anchor may pass through the walls. */
void chain_jump(Chain *chain, bool to_full)
{
    set_walls(chain, false);
    for (int i = 0; i < chain->free.count; i++)
        set_element(chain, chain->free.at[i], to_full);
    set_walls(chain, true);
}

void chain_move_to(Chain *chain, const bool *set)
{
    /* Going by way of the anchor keeps the sets on the way within the walls, as `must_be_wall` needs. */
    chain_jump(chain, chain->anchor_is_full);
    set_walls(chain, false);
    for (int i = 0; i < chain->free.count; i++)
        set_element(chain, chain->free.at[i], set[chain->free.at[i]]);
    set_walls(chain, true);
}

void chain_forget_moves(Chain *chain)
{
    for (int i = 0; i < chain->free.count; i++)
        chain->moves[chain->free.at[i]] = 0;
    host_tick(chain->host, chain->free.count / 2);
}

int chain_distance_from(const Chain *chain, const bool *other)
{
    int distance = 0;

    for (int i = 0; i < chain->free.count; i++)
        distance += chain->is_present[chain->free.at[i]] != other[chain->free.at[i]];
    host_tick(chain->host, chain->free.count / 2);
    return distance;
}

bool chain_is_kept_from(const Chain *chain, const bool *other)
{
    int frozen = 0;

    for (int i = 0; i < chain->free.count; i++) {
        int element = chain->free.at[i];

        frozen += chain->is_present[element] != other[element] && chain->moves[element] == 0;
    }
    return frozen > MOST_FROZEN_SHARE * chain_distance_from(chain, other);
}

void chain_restart(Chain *chain)
{
    if (chain->walls.count)
        chain_jump(chain, chain->anchor_is_full);
    for (int i = 0; i < chain->free.count && chain->walls.count == 0; i++)
        set_element(chain, chain->free.at[i], random_word(chain->random) & 1);
}

/* Metropolis' rule. `luck` is uniform from 0 to 1, and `odds` those of a rise by 1. */
static inline bool accepts(int64_t rise, double odds, double luck)
{
    return rise <= 0 || (luck < odds && (rise == 1 || luck < pow(odds, (double)rise)));
}

/* The energy is asked first, since the walls cost more. */
static inline void try_flip(Chain *chain, Energy energy, double odds, double luck, int element)
{
    int step = step_in_distance(chain, element);

    if (energy == ENERGY_DISTANCE && !accepts(step, odds, luck))
        return;
    chain->is_present[element] ^= true;

    int64_t penalties = flip_in(&chain->others, chain->is_present, element);
    bool asks_walls =
        energy == ENERGY_DISTANCE || accepts(penalties - chain->energies[ENERGY_PENALTIES], odds, luck);

    if (asks_walls && flip_in(&chain->walls, chain->is_present, element) == 0) {
        chain->energies[ENERGY_DISTANCE] += step;
        assert(chain->energies[ENERGY_DISTANCE] >= 0);
        chain->energies[ENERGY_PENALTIES] = penalties;
        chain->moves[element] += chain->moves[element] < UINT8_MAX;
        return;
    }
    chain->is_present[element] ^= true;
    flip_in(&chain->others, chain->is_present, element);
    if (asks_walls)
        flip_in(&chain->walls, chain->is_present, element);
}

void chain_step(Chain *chain, int element)
{
    try_flip(chain, ENERGY_PENALTIES, 0, 1, element);
    host_tick(chain->host, 5);
}

void chain_wander(Chain *chain, Energy energy, double coldness, int64_t visits)
{
    double odds = exp(-coldness);

    assert(odds <= 1);
    assert(visits <= 0 || chain->free.count > 0);
    for (; visits > 0; visits--, host_tick(chain->host, 8)) {
        uint64_t word = random_word(chain->random);

        chain->next = chain->next + 1 < chain->free.count ? chain->next + 1 : 0;
        if (word & bits_through(RESTING_BITS - 1))
            try_flip(chain, energy, odds, (double)(int64_t)(word >> 11) * 0x1p-53,
                     chain->free.at[chain->next]);
    }
}

/* Each penalty goes to the walls if it has the anchor and is met there. False if one must, but is not. */
static bool sort_penalties(Chain *chain, const Penalties *all, Anchor anchor)
{
    for (int i = 0; i < all->count; i++) {
        Penalty *penalty = all->at[i];
        penalty->is_wall = anchor != ANCHOR_NONE && penalty->anchor == anchor && penalty->value == 0;
        if (penalty->must_be_wall && !penalty->is_wall)
            return false;
        PUSH(chain->host, *(penalty->is_wall ? &chain->walls : &chain->others), penalty);
        chain->energies[ENERGY_PENALTIES] += penalty->value;
    }
    return true;
}

Chain *chain_new(const Search *search, Random *random)
{
    Host *host = search->host;
    Chain *chain = NEW(host, Chain);
    Penalties all = {0};
    Anchor anchor = ANCHOR_NONE;

    if (!penalties_of(host, search->family, &all))
        return NULL;
    for (int i = 0; i < all.count; i++)
        anchor = MAX(anchor, all.at[i]->anchor);
    *chain = (Chain){host, random, .is_present = NEW_ZEROED(host, bool, search->family->element_count),
                     .moves = NEW_ZEROED(host, uint8_t, search->family->element_count),
                     .anchor_is_full = anchor == ANCHOR_FULL};
    for (int element = 0; element < search->family->element_count; element++, host_tick(host, 5)) {
        if (is_open(search, element))
            PUSH(host, chain->free, element);
        if (is_open(search, element) ? chain->anchor_is_full : is_present(search, element)) {
            chain->is_present[element] = true;
            flip_in(&all, chain->is_present, element);
        }
    }
    return sort_penalties(chain, &all, anchor) ? chain : NULL;
}
