/*
 * Message passing among processes that all run the same code (SPMD), in bulk-synchronous rounds. Each has a
 * host of its own, and they share messages and little else. When one leaves early, the attempts of the others
 * end as if out of memory.
 */
#ifndef WCENUM_CREW_H
#define WCENUM_CREW_H

#include <stdatomic.h>

#include "core/base/bits.h"
#include "core/base/vector.h"

enum {
    LARGEST_CREW = 32
};

typedef enum Delivery {
    DELIVERED,
    DELIVERY_WAITS, /* the same call must be made again */
    MEMBER_HAS_LEFT,
} Delivery;

/* In memory that all members see. Zeroed at first. */
typedef struct CrewBoard {
    atomic_int next_ticket;
    atomic_bool is_dismissed; /* tells members that are computing, not receiving, that the leader has left */
} CrewBoard;

typedef struct Crew Crew;

struct Crew {
    int rank, size;      /* the leader has rank 0 */
    size_t message_size; /* the size that the transport carries best; a multiple of 8 */
    int least_states;    /* a smaller table is not worth the delay of messages */
    /*
     * Neither blocks. Messages between two members keep their order. A received message is aligned, and is
     * valid until the next one is received from that member.
     */
    Delivery (*send)(Crew *crew, int to, const void *bytes, size_t size);
    Delivery (*receive)(Crew *crew, int from, const void **bytes, size_t *size);
    /* Until another try may succeed. May jump out. */
    void (*wait)(Crew *crew);
    CrewBoard *board;
};

typedef struct Recruiter Recruiter;

/* It has one crew at a time, whose other members call crew_serve(). */
struct Recruiter {
    double least_ticks; /* shorter work is not worth the start of a crew */
    /* NULL if nobody is free. */
    Crew *(*recruit)(Recruiter *recruiter);
    /* Leaves the crew and waits for its end. Jumps out if a member has failed. */
    void (*dismiss)(Recruiter *recruiter);
    /*
     * Kept by the two functions below. The lease marks a block that the crew's user allocated: once the host
     * no longer holds that block, the work is over or abandoned, and the crew may be replaced.
     */
    Crew *crew;
    MemoryMark lease;
};

/* NULL if the host works alone, nobody is free, or the crew is with work that is paused. */
Crew *crew_recruit(Host *host);
/* Ends the crew, if there is one. A recruiter's owner calls it last, in case some work was abandoned. */
void crew_dismiss(Host *host);

/* A round in which each member sends any number of messages to any other. */
typedef struct Exchange {
    Host *host;
    Crew *crew;
    /* Gets each message that arrives, during any of the calls below. */
    void (*take)(void *context, int from, const void *bytes, size_t size);
    void *context;
    Mask finished; /* the members that have sent their last; zero at first, and again after a round */
} Exchange;

/* `size` is not 0. */
void exchange_send(Exchange *exchange, int to, const void *bytes, size_t size);
/* Sends to every other member, in as many messages as it takes. */
void exchange_broadcast(Exchange *exchange, const void *bytes, size_t size);
/* Returns once all that the others sent in this round has been taken. */
void exchange_finish(Exchange *exchange);

/* All-gather: a round after which pooled[rank] has that member's bytes. They start zeroed or are reused. */
void crew_pool(Host *host, Crew *crew, const void *bytes, size_t size, Bytes *pooled);

#endif
