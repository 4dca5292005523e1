/*
 * All-to-all exchange over non-blocking sends. A member ends its round with an empty message to each of the
 * others, so the round is also a barrier.
 */
#include "core/base/crew.h"

Crew *crew_recruit(Host *host)
{
    Recruiter *recruiter = host->recruiter;

    if (!recruiter || (recruiter->crew && host_holds(host, recruiter->lease)))
        return NULL;
    crew_dismiss(host);
    NEW(host, char); /* the lease */

    recruiter->lease = host_mark(host);
    return recruiter->crew = recruiter->recruit(recruiter);
}

void crew_dismiss(Host *host)
{
    Recruiter *recruiter = host->recruiter;

    if (!recruiter || !recruiter->crew)
        return;
    recruiter->crew->board->is_dismissed = true;
    recruiter->crew = NULL;
    recruiter->dismiss(recruiter);
}

static bool is_delivered(const Exchange *exchange, Delivery delivery)
{
    if (delivery == MEMBER_HAS_LEFT)
        host_abandon_attempt(exchange->host);
    return delivery == DELIVERED;
}

/* An empty message ends a member's round; what follows it is for the next. Returns whether any came. */
static bool take_arrivals(Exchange *exchange)
{
    Crew *crew = exchange->crew;
    bool has_any = false;

    for (int from = 0; from < crew->size; from++) {
        const void *bytes;
        size_t size;

        while (from != crew->rank && !(exchange->finished & bit_at(from)) &&
               is_delivered(exchange, crew->receive(crew, from, &bytes, &size))) {
            has_any = true;
            if (size == 0)
                exchange->finished |= bit_at(from);
            else
                exchange->take(exchange->context, from, bytes, size);
        }
    }
    return has_any;
}

/* A member that waits for room goes on receiving, so that two full queues cannot deadlock. */
static void deliver(Exchange *exchange, int to, const void *bytes, size_t size)
{
    Crew *crew = exchange->crew;

    while (!is_delivered(exchange, crew->send(crew, to, bytes, size)))
        if (!take_arrivals(exchange))
            crew->wait(crew);
}

void exchange_send(Exchange *exchange, int to, const void *bytes, size_t size)
{
    assert(size > 0 && to != exchange->crew->rank && to < exchange->crew->size);
    deliver(exchange, to, bytes, size);
    host_tick(exchange->host, 100 + (int64_t)size / 32);
    take_arrivals(exchange);
}

void exchange_broadcast(Exchange *exchange, const void *bytes, size_t size)
{
    const Crew *crew = exchange->crew;

    for (size_t done = 0; done < size; done += crew->message_size)
        for (int to = 0; to < crew->size; to++)
            if (to != crew->rank)
                exchange_send(exchange, to, (const char *)bytes + done, MIN(size - done, crew->message_size));
}

void exchange_finish(Exchange *exchange)
{
    Crew *crew = exchange->crew;

    for (int to = 0; to < crew->size; to++)
        if (to != crew->rank)
            deliver(exchange, to, "", 0);
    while (count_bits(exchange->finished) < crew->size - 1)
        if (!take_arrivals(exchange))
            crew->wait(crew);
    exchange->finished = 0;
}

typedef struct Pool {
    Host *host;
    Bytes *by_rank;
} Pool;

static void add_to_pool(void *context, int from, const void *bytes, size_t size)
{
    Pool *pool = context;

    APPEND(pool->host, pool->by_rank[from], bytes, size);
}

void crew_pool(Host *host, Crew *crew, const void *bytes, size_t size, Bytes *pooled)
{
    Pool pool = {host, pooled};
    Exchange exchange = {host, crew, add_to_pool, &pool};

    for (int rank = 0; rank < crew->size; rank++)
        pooled[rank].count = 0;
    add_to_pool(&pool, crew->rank, bytes, size);
    exchange_broadcast(&exchange, bytes, size);
    exchange_finish(&exchange);
}
