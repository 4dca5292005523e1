/*
 * Iterated greedy search with restarts: a member is made maximal in a random order, loses a random half, and
 * is made maximal again. The few elements that belong to another phase are soon lost, and then have no way
 * back. Every other restart prefers the elements that the farthest member lacks, and so tends to another
 * phase. For a core that is closed under supersets, all this is done to the complements.
 */
#include "core/estimate/landmarks.h"

#include <math.h>

#include "core/estimate/chain.h"
#include "core/search/lower_bound.h"

enum {
    MOST_STARTS = 24,
    FRUITLESS_ROUNDS = 2,
    /* An element that nothing holds moves in three sweeps of four. */
    WATCHED_SWEEPS = 12,
    BUSY_MOVES = 7,
    SWEEPS_TO_CROSS = 80,
    NEGLIGIBLE_BITS = 10, /* a phase with so many free elements fewer than another does not matter */
};

typedef struct Survey {
    Host *host;
    const Family *family;
    double soon;
    Random *random;
    Landmarks found;
    Monotone core;
    Chain *chain;
    int *order; /* the chain's free elements */
    int fixed_size;
    int span; /* of the farthest from the base, in free elements */
    bool *farthest;
} Survey;

static bool is_away(const Survey *self, const bool *set, int element)
{
    return set[element] != self->core.is_upward;
}

/*
 * Moves greedily away from the base, and returns the distance from it. The elements in which `shunned` (if
 * any) differs from the base are tried last.
 */
static int complete(Survey *self, const bool *shunned)
{
    Chain *chain = self->chain;
    int count = chain->free.count, span = 0;

    for (int i = 0; i < count; i++, host_tick(self->host, 3)) {
        int other = random_below(self->random, i + 1), held = self->order[other];

        self->order[other] = self->order[i];
        self->order[i] = held;
    }
    for (int late = 0; late <= (shunned != NULL); late++)
        for (int i = 0; i < count; i++)
            if (!is_away(self, chain->is_present, self->order[i]) &&
                (shunned && is_away(self, shunned, self->order[i])) == late)
                chain_step(chain, self->order[i]);
    for (int i = 0; i < count; i++)
        span += is_away(self, chain->is_present, self->order[i]);
    return span;
}

static void drop_half(Survey *self)
{
    for (int i = 0; i < self->chain->free.count; i++, host_tick(self->host, 3))
        if (is_away(self, self->chain->is_present, self->order[i]) && (random_word(self->random) & 1))
            chain_step(self->chain, self->order[i]);
}

static void take_if_farther(Survey *self, int span)
{
    if (span <= self->span)
        return;
    if (self->found.is_monotone)
        self->found.floor =
            cube_bits(self->host, &self->core,
                      self->fixed_size + (self->core.is_upward ? self->chain->free.count - span : span));
    self->found.farthest =
        memcpy(self->farthest, self->chain->is_present, (size_t)self->family->element_count);
    self->span = span;
}

static void make_start(Survey *self, const bool *shunned)
{
    chain_jump(self->chain, self->core.is_upward);
    for (int best = -1, fruitless = 0; fruitless < FRUITLESS_ROUNDS; shunned = NULL) {
        int span = complete(self, shunned);

        take_if_farther(self, span);
        fruitless = span > best + best / 50 ? 0 : fruitless + 1;
        best = MAX(best, span);
        drop_half(self);
    }
}

/* Lets the chain wander from its present set, and returns the elements that flipped often. */
static Ints watch(Survey *self)
{
    Chain *chain = self->chain;
    Ints busy = {0};

    chain_forget_moves(chain);
    chain_wander(chain, ENERGY_PENALTIES, INFINITY, (int64_t)WATCHED_SWEEPS * chain->free.count);
    for (int i = 0; i < chain->free.count; i++)
        if (chain->moves[chain->free.at[i]] >= BUSY_MOVES)
            PUSH(self->host, busy, chain->free.at[i]);
    return busy;
}

static void keep_frozen(Ints *elements, const uint8_t *moves)
{
    int count = 0;

    for (int i = 0; i < elements->count; i++)
        if (moves[elements->at[i]] == 0)
            elements->at[count++] = elements->at[i];
    elements->count = count;
}

/*
 * There are phases if enough elements flip often near the farthest member, but never in a long run from a
 * start elsewhere.
 */
static void look_for_phases(Survey *self)
{
    Chain *chain = self->chain;
    size_t size = (size_t)self->family->element_count;

    chain_move_to(chain, self->farthest);

    Ints here = watch(self);
    const uint8_t *moves_here = memcpy(NEW_ARRAY(self->host, uint8_t, size), chain->moves, size);

    make_start(self, self->farthest);

    Ints there = watch(self);

    keep_frozen(&there, moves_here);
    keep_frozen(&here, chain->moves);
    for (int sweep = 0; sweep < SWEEPS_TO_CROSS && here.count >= SMALLEST_PHASE; sweep++) {
        chain_wander(chain, ENERGY_PENALTIES, INFINITY, chain->free.count);
        keep_frozen(&here, chain->moves);
    }
    self->found.has_phases = here.count >= SMALLEST_PHASE;
    if (self->found.has_phases && here.count >= there.count - NEGLIGIBLE_BITS)
        APPEND(self->host, self->found.contested, here.at, here.count);
    if (self->found.has_phases && there.count >= here.count - NEGLIGIBLE_BITS)
        APPEND(self->host, self->found.contested, there.at, there.count);
}

/* The kinds, and the rules, that are closed one way. NULL if none is. */
static Family *part_closed_one_way(Host *host, const Family *family, bool upward)
{
    Family *part = family_of_same_elements(host, family);
    bool asks = false;

    for (const Term *term = family->terms.at; term && term < family->terms.at + family->terms.count; term++)
        if (!kind_asks_nothing(term->kind) &&
            (upward ? term->kind->is_closed_under_supersets
                    : term->kind->closure == CLOSED_UNDER_SUBSETS && term->terminals.count == 0))
            PUSH(host, part->terms, *term);
    for (int i = 0; i < family->rules.all.count; i++) {
        const Rule *rule = &family->rules.all.at[i];

        if (!rule_only_fixes(rule) && !(upward ? rule_is_positive(rule) : rule_is_negative(rule)))
            continue;
        asks |= !rule_only_fixes(rule);
        rules_add(host, &part->rules, rule_premise(&family->rules, rule), rule_list(&family->rules, rule),
                  rule->quota);
    }
    return asks || part->terms.count ? part : NULL;
}

static Monotone core_of(Host *host, const Family *family)
{
    Family *part = part_closed_one_way(host, family, false);

    part = part ? part : part_closed_one_way(host, family, true);
    return part ? monotone_of(host, part) : (Monotone){0};
}

static void survey(void *argument)
{
    Survey *self = argument;
    Host *host = self->host;
    Monotone whole = monotone_of(host, self->family);

    self->found.is_monotone = whole.sizeless != NULL;
    self->core = whole.sizeless ? whole : core_of(host, self->family);

    Search *search = self->core.sizeless ? search_new(host, self->core.sizeless) : NULL;

    if (search && search->open_count && monotone_accepts_base(&self->core, search))
        self->chain = chain_new(search, self->random);
    if (self->chain) {
        self->fixed_size = search->present_count;
        self->order = memcpy(NEW_ARRAY(host, int, search->open_count), self->chain->free.at,
                             (size_t)search->open_count * sizeof(int));
        make_start(self, NULL);
        for (int start = 1; start < MOST_STARTS && host_clock(host) < self->soon; start++)
            make_start(self, start % 2 ? self->farthest : NULL);
        look_for_phases(self);
    }
    self->found.is_unsure = false;
}

/* Where the survey has proved no lower bound, that of a single greedy member may still serve. */
static void prove_floor(void *argument)
{
    Survey *self = argument;
    Monotone whole = monotone_of(self->host, self->family);

    self->found.floor = family_lower_bound(self->host, &whole, self->family->element_count);
}

Landmarks find_landmarks(Host *host, const Family *family, double soon, double deadline, Random *random)
{
    Survey self = {host,
                   family,
                   soon,
                   random,
                   {-INFINITY, .is_unsure = true},
                   .span = -1,
                   .farthest = NEW_ARRAY(host, bool, family->element_count)};
    double brief = soon - host_clock(host);

    RESERVE(host, self.found.contested, 1);

    MemoryMark mark = host_mark(host);

    host_attempt_until(host, deadline, survey, &self);
    if (isinf(self.found.floor) && !self.found.is_unsure)
        host_attempt_until(host, MIN(host_clock(host) + brief, deadline), prove_floor, &self);
    host_release_since(host, mark);
    return self.found;
}
