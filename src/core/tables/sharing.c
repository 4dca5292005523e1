/*
 * New states travel in batches, from one outbox for each member, and are merged into the receiver's output as
 * they arrive (an all-to-all exchange). A table that has become small again, or is the second of a join, is
 * copied to every member (an all-gather).
 */
#include "core/tables/sharing.h"

#include <math.h>

/* A join pairs states, so its tables are worth sharing when far smaller. */
#define PAIRS_FOR_EACH_STATE 256
#define SHRINKING_BEFORE_GATHERING 4
#define UNEVEN 1.1

static size_t record_size(const Table *table)
{
    return (size_t)(table->state_words + table->value_words) * sizeof(Mask);
}

static inline void add_value(Limb *sum, const Limb *term, int words)
{
    Wide carry = 0;

    for (int i = 0; i < words; i++) {
        carry += (Wide)sum[i] + term[i];
        sum[i] = (Limb)carry;
        carry >>= 64;
    }
    assert(carry == 0);
}

static void take_batch(Stepper *stepper, Table *table, const Mask *records, int count)
{
    size_t words = record_size(table) / sizeof(Mask);
    uint64_t hashes[BATCH];

    while (3 * (int64_t)(table->count + count) > 2 * (int64_t)stepper->index.buckets.count)
        index_grow(stepper->host, &stepper->index);
    for (int i = 0; i < count; i++) {
        hashes[i] = hash_state(records + (size_t)i * words, table->state_words);
        index_prefetch(&stepper->index, hashes[i]);
    }
    for (int i = 0; i < count && table->count > 0; i++)
        index_prefetch_record(&stepper->index, table, hashes[i]);
    for (int i = 0; i < count; i++, records += words) {
        uint64_t *bucket = index_find(&stepper->index, table, records, hashes[i]);

        if (!*bucket)
            *bucket = bucket_for(hashes[i], table_append(stepper->host, table, records));
        add_value(table_value(table, bucket_record(*bucket)), records + table->state_words,
                  table->value_words);
    }
    host_tick(stepper->host, 4 * (int64_t)count);
}

static void take_states(void *context, int from, const void *bytes, size_t size)
{
    const Sharing *sharing = context;
    size_t each = record_size(sharing->arriving);

    (void)from;
    assert(size % each == 0);
    for (size_t done = 0; done < size; done += BATCH * each)
        take_batch(sharing->stepper, sharing->arriving, (const Mask *)bytes + done / sizeof(Mask),
                   (int)MIN((size - done) / each, BATCH));
}

Sharing *sharing_new(Stepper *stepper, Crew *crew)
{
    Sharing *sharing = NEW(stepper->host, Sharing);

    sharing->exchange = (Exchange){stepper->host, crew, take_states, sharing};
    sharing->stepper = stepper;
    return sharing;
}

static void send_outboxes(Sharing *sharing, size_t least_size)
{
    for (int to = 0; to < sharing->exchange.crew->size; to++) {
        Table *outbox = &sharing->outboxes[to];
        size_t size = (size_t)outbox->records.count * sizeof(Mask);

        if (size < least_size)
            continue;
        exchange_send(&sharing->exchange, to, outbox->records.at, size);
        outbox->count = outbox->records.count = 0;
    }
}

void sharing_send_full_outboxes(Sharing *sharing)
{
    send_outboxes(sharing, sharing->exchange.crew->message_size);
}

/* What each member tells the others of its share. */
typedef struct Share {
    int64_t count;
    double magnitude;
} Share;

static void pool_shares(Sharing *sharing, Share own, Share *shares)
{
    Crew *crew = sharing->exchange.crew;

    crew_pool(sharing->exchange.host, crew, &own, sizeof own, sharing->pooled);
    for (int rank = 0; rank < crew->size; rank++)
        memcpy(&shares[rank], sharing->pooled[rank].at, sizeof *shares);
}

static void copy_arrival(void *places, int from, const void *bytes, size_t size)
{
    char **place = (char **)places + from;

    memcpy(*place, bytes, size);
    *place += size;
}

/* Gives each member the whole table. The shares go in the order of the ranks, so all copies are equal. */
static void gather(Sharing *sharing, Factor *factor)
{
    Host *host = sharing->exchange.host;
    Crew *crew = sharing->exchange.crew;
    Table *table = &factor->table;
    size_t each = record_size(table), own_size = (size_t)table->count * each, before = 0;
    Share shares[LARGEST_CREW];
    char *places[LARGEST_CREW];
    Exchange exchange = {host, crew, copy_arrival, (void *)places};

    pool_shares(sharing, (Share){table->count}, shares);
    /* One more, so that an empty table has an address too. */
    RESERVE(host, table->records,
            1 + (factor->shared_states - table->count) * (int64_t)(each / sizeof(Mask)));
    for (int rank = 0; rank < crew->size; before += (size_t)shares[rank++].count * each)
        places[rank] = (char *)table->records.at + before;
    memmove(places[crew->rank], table->records.at, own_size);
    exchange_broadcast(&exchange, places[crew->rank], own_size);
    exchange_finish(&exchange);
    assert(before == (size_t)factor->shared_states * each);
    table->count = (int)factor->shared_states;
    table->records.count = (int)(before / sizeof(Mask));
    host_release(host, factor->shares);
    factor->shares = NULL;
}

static void share_out(Sharing *sharing, Factor *factor)
{
    Crew *crew = sharing->exchange.crew;
    Table *table = &factor->table;
    int kept = 0;

    factor->shares = NEW(sharing->exchange.host, Shares);
    ownership_choose(&factor->shares->ownership, sharing->stepper, crew, table);
    for (int number = 0; number < table->count; number++, host_tick(sharing->exchange.host, 3))
        if (owner_of(&factor->shares->ownership, sharing->stepper, table_state(table, number)) == crew->rank)
            memmove(table_state(table, kept++), table_state(table, number), record_size(table));
    table->count = kept;
    table->records.count = kept * (table->state_words + table->value_words);
}

void sharing_begin_step(Sharing *sharing, Factor *factor, Factor *right)
{
    const Stepper *stepper = sharing->stepper;
    int64_t states = factor->table.count;

    if (right && right->shares)
        gather(sharing, right);
    if (right && stepper->state_words > stepper->choice_words)
        states = MAX(states, states * right->table.count / PAIRS_FOR_EACH_STATE);
    if (!factor->shares && states >= sharing->exchange.crew->least_states)
        share_out(sharing, factor);
}

void sharing_route_output(Sharing *sharing, const Factor *factor)
{
    Stepper *stepper = sharing->stepper;
    Crew *crew = sharing->exchange.crew;
    Ownership *ownership = &factor->shares->ownership;
    int deciding = stepper->step.deciding;

    if (factor->shares->are_uneven || (deciding >= 0 && (ownership->slots & bit_at(deciding))))
        ownership_choose(ownership, stepper, crew, &factor->table);
    else if (ownership_outlasts(ownership, &stepper->step))
        return;
    sharing->routed = ownership;
    sharing->arriving = &stepper->output;
    for (Table *outbox = sharing->outboxes; outbox < sharing->outboxes + crew->size; outbox++)
        *outbox = (Table){outbox->records, 0, stepper->output.state_words, stepper->output.value_words};
}

void sharing_end_step(Sharing *sharing, Factor *factor)
{
    const Crew *crew = sharing->exchange.crew;
    Share shares[LARGEST_CREW];
    double greatest = 0, sum = 0;

    if (sharing->routed) {
        sharing->arriving = &factor->table;
        send_outboxes(sharing, 1);
        exchange_finish(&sharing->exchange);
        sharing->routed = NULL;
    }
    pool_shares(sharing,
                (Share){factor->table.count, table_magnitude(sharing->exchange.host, &factor->table)},
                shares);
    factor->shared_states = 0;
    for (int rank = 0; rank < crew->size; rank++) {
        factor->shared_states += shares[rank].count;
        greatest = MAX(greatest, shares[rank].magnitude);
    }
    factor->shares->are_uneven = false;
    for (int rank = 0; rank < crew->size; rank++) {
        sum += exp2(shares[rank].magnitude - greatest);
        factor->shares->are_uneven |=
            (double)shares[rank].count * crew->size > UNEVEN * (double)factor->shared_states;
    }
    factor->magnitude = greatest + log2(sum) + 1e-4;
    if (sharing->stepper->step.is_last ||
        factor->shared_states < crew->least_states / SHRINKING_BEFORE_GATHERING)
        gather(sharing, factor);
}
