/*
 * The kept sets are a min-heap by score, whose top gives the floor. A chained hash table of every set that
 * was ever kept finds those that are offered again. Where only one is wanted, each replaces the last.
 */
#include "core/optimize/incumbent.h"

#include "core/base/bits.h"
#include "core/base/sort.h"

static Incumbent *incumbent_of_scores(Host *host, Scores scores, int wanted)
{
    Incumbent *self = NEW(host, Incumbent);
    int element_count = scores.count;

    *self = (Incumbent){host, scores, wanted, NO_SCORE, .best = -1};
    for (int element = 0; element < element_count; element++)
        self->bound += MAX(self->scores.at[element], 0);
    /* Enough that a single best set never moves. */
    RESERVE(host, self->sets.elements, 2 * (int64_t)element_count + 2);
    RESERVE(host, self->sets.ends, 1);
    RESERVE(host, self->known, 1);
    RESERVE(host, self->kept, 1);
    PUSH(host, self->buckets, -1);
    return self;
}

Incumbent *incumbent_new(Host *host, const double *weights, int element_count, int wanted)
{
    return incumbent_of_scores(host, scores_of_weights(host, weights, element_count), wanted);
}

Incumbent *incumbent_beside(const Incumbent *other)
{
    return incumbent_of_scores(other->host, other->scores, 1);
}

static int *bucket_of(const Incumbent *self, uint64_t hash)
{
    assert((self->buckets.count & (self->buckets.count - 1)) == 0);
    return &self->buckets.at[hash & (uint64_t)(self->buckets.count - 1)];
}

static void enter_bucket(Incumbent *self, int number)
{
    int *bucket = bucket_of(self, self->known.at[number].hash);

    self->known.at[number].next = *bucket;
    *bucket = number;
}

static void double_buckets(Incumbent *self)
{
    RESERVE(self->host, self->buckets, self->buckets.count);
    self->buckets.count *= 2;
    memset(self->buckets.at, -1, (size_t)self->buckets.count * sizeof(int));
    for (int number = 0; number < self->known.count; number++)
        enter_bucket(self, number);
}

static bool is_known(const Incumbent *self, Span sorted, uint64_t hash)
{
    for (int number = *bucket_of(self, hash); number >= 0; number = self->known.at[number].next) {
        Span set = set_list_at(&self->sets, number);

        if (self->known.at[number].hash == hash && set.count == sorted.count &&
            memcmp(set.at, sorted.at, (size_t)set.count * sizeof(int)) == 0)
            return true;
    }
    return false;
}

/* All that can fail or be interrupted comes first, so that the incumbent is never left half changed. */
static void keep(Incumbent *self, Span sorted, KnownSet known)
{
    Host *host = self->host;
    SetList *sets = &self->sets;

    assert(known.score > self->floor && self->known.count == sets->ends.count);
    if (self->known.count >= self->buckets.count && self->wanted > 1)
        double_buckets(self);
    RESERVE(host, sets->elements, sorted.count + 1);
    RESERVE(host, sets->ends, 1);
    RESERVE(host, self->known, 1);
    RESERVE(host, self->kept, 1);
    if (self->wanted == 1) {
        sets->elements.count = sets->ends.count = self->known.count = 0;
        self->buckets.at[0] = self->best = -1;
    }

    int number = self->known.count;

    APPEND(host, sets->elements, sorted.at, sorted.count);
    PUSH(host, sets->ends, sets->elements.count);
    PUSH(host, self->known, known);
    enter_bucket(self, number);
    if (self->best < 0 || known.score > self->known.at[self->best].score)
        self->best = number;
    if (self->kept.count == self->wanted)
        heap_pop(&self->kept);
    heap_insert(&self->kept, (double)known.score, number);
    if (self->kept.count == self->wanted)
        self->floor = MAX(self->floor, self->known.at[self->kept.at[0].item].score);
}

void incumbent_add(Incumbent *self, Span member)
{
    Host *host = self->host;
    KnownSet known = {score_of(self->scores.at, member)};
    Ints sorted = {0};

    if (known.score <= self->floor)
        return;
    APPEND(host, sorted, member.at, member.count);
    sort_by_key(host, sorted.at, sorted.count, NULL);
    for (int i = 0; i < sorted.count; i++)
        known.hash = hash_word(known.hash, (uint64_t)sorted.at[i]);
    host_tick(host, 30 + 2 * (int64_t)sorted.count);
    /* A pause may have raised the floor. */
    if (known.score > self->floor && !is_known(self, span_of(&sorted), known.hash))
        keep(self, span_of(&sorted), known);
    host_release(host, sorted.at);
}

static bool is_heavier(const void *incumbent, int a, int b)
{
    const KnownSet *known = ((const Incumbent *)incumbent)->known.at;

    return known[a].score > known[b].score || (known[a].score == known[b].score && a < b);
}

Stream *incumbent_sets(const Incumbent *self)
{
    int *order = NEW_ARRAY(self->host, int, self->kept.count);
    SetList sets = {0};

    for (int i = 0; i < self->kept.count; i++)
        order[i] = self->kept.at[i].item;
    sort_by_test(self->host, order, self->kept.count, is_heavier, self);
    for (int i = 0; i < self->kept.count; i++)
        set_list_add(self->host, &sets, set_list_at(&self->sets, order[i]));
    return set_list_stream(self->host, sets, NULL);
}

bool incumbent_is_sound(const Incumbent *self)
{
    for (int i = 0; i < self->kept.count; i++, host_tick(self->host, 10))
        if (!scores_can_rank(&self->scores, set_list_at(&self->sets, self->kept.at[i].item)))
            return false;
    return true;
}
