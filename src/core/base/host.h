/*
 * The core's only door to the outside: memory, polling and failure.
 *
 * Every allocation belongs to the host, which reclaims what is left when it is torn down. A failure
 * or a cancel may therefore jump out of any call, and the core has no clean-up paths.
 */
#ifndef WCENUM_HOST_H
#define WCENUM_HOST_H

#include <assert.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define PRINTF_LIKE(format_at) __attribute__((format(__printf__, format_at, (format_at) + 1)))

typedef enum FailureCode {
    FAIL_ARGUMENT,      /* a value that the function cannot take */
    FAIL_SYNTAX,        /* malformed text */
    FAIL_BINARY,        /* malformed bytes */
    FAIL_NULL,          /* a NULL where a value is needed */
    FAIL_NO_METHOD,     /* the forced one does not apply */
    FAIL_LIMIT,         /* past one of base/limits.h */
    FAIL_MEMORY_LIMIT,  /* past Host.memory_limit */
    FAIL_OUT_OF_MEMORY, /* the host has no more to give */
} FailureCode;

typedef struct Failure {
    FailureCode code;
    const char *message;
    const char *hint;
} Failure;

typedef struct Host Host;

typedef struct HostMethods {
    /* Returns memory aligned to 8 bytes, or NULL. */
    void *(*allocate)(Host *host, size_t size);
    /* As realloc(). */
    void *(*reallocate)(Host *host, void *memory, size_t size);
    void (*release)(Host *host, void *memory);
    /* Called every few dozen microseconds of work. May jump out. */
    void (*poll)(Host *host);
    /* Warnings with one hint have one cause, and the host may give just the first. */
    void (*warn)(Host *host, const char *message, const char *hint);
    void (*notice)(Host *host, const char *message, const char *hint);
    void (*trace)(Host *host, int depth, const char *message);
    /* UTF-8 text in lower case and Unicode's form NFKD. The result lasts until the next call. */
    const char *(*fold)(Host *host, const char *text);
    /* In seconds. Only the questions with a time limit, and the trace, may look at it. */
    double (*clock)(Host *host);
    /* Must jump out. */
    void (*fail)(Host *host, const Failure *failure);
} HostMethods;

struct Host {
    const HostMethods *methods;
    size_t memory_limit, memory_used;
    struct Allocation *newest;
    uint64_t allocation_count;
    int64_t ticks_to_poll, ticks_at_poll, ticks_in_pauses;
    struct Attempt *attempt;
    const char *forced_method;   /* for tests: the only one that the planner may use; or NULL */
    int traced_depths;           /* of plans within plans, for which the trace is wanted; mostly 0 */
    bool uses_vectors;           /* see base/cpu.h */
    struct Recruiter *recruiter; /* of other processes to work with; NULL to work alone */
    /* For progress reports and errors: what is under way, and how far along (total 0 if unknown). */
    const char *activity;
    int64_t steps_done, steps_total;
};

void host_init(Host *host, const HostMethods *methods, size_t memory_limit);

/* `hint` is a sentence; the message is a lower-case phrase. */
_Noreturn void host_fail(Host *host, FailureCode code, const char *hint, const char *format, ...)
    PRINTF_LIKE(4);

/* Memory. No call returns NULL. */

void *host_allocate(Host *host, size_t count, size_t size);
void *host_allocate_zeroed(Host *host, size_t count, size_t size);
void *host_resize(Host *host, void *memory, size_t count, size_t size);
void host_release(Host *host, void *memory);
/* Fails as an allocation of that many bytes would, so that hopeless work is refused before it starts. */
void host_require_memory(Host *host, double bytes);

#define NEW(host, Type) ((Type *)host_allocate_zeroed(host, 1, sizeof(Type)))
#define NEW_ARRAY(host, Type, count) ((Type *)host_allocate(host, (size_t)(count), sizeof(Type)))
#define NEW_ZEROED(host, Type, count) ((Type *)host_allocate_zeroed(host, (size_t)(count), sizeof(Type)))

/* A moment in the history of allocations. Resizing does not change when a block was allocated. */
typedef uint64_t MemoryMark;

static inline MemoryMark host_mark(const Host *host)
{
    return host->allocation_count;
}

/* Whether the last block that was allocated before the mark is still there. */
bool host_holds(const Host *host, MemoryMark mark);
void host_release_since(Host *host, MemoryMark mark);
void host_release_between(Host *host, MemoryMark first, MemoryMark last);
/* What was allocated since the mark counts as being as old as `owner`, and so lasts as long. */
void host_backdate_since(Host *host, MemoryMark mark, void *owner);

/*
 * Work. A tick is about three nanoseconds; budgets count ticks, so the same call always takes the same path.
 */

void host_poll(Host *host);

static inline void host_tick(Host *host, int64_t ticks)
{
    host->ticks_to_poll -= ticks;
    if (host->ticks_to_poll < 0)
        host_poll(host);
}

/*
 * Without what was done in pauses that have ended, so that a method takes the same path whatever its rivals.
 */
static inline int64_t host_ticks(const Host *host)
{
    return host->ticks_at_poll - host->ticks_to_poll;
}

static inline int64_t host_all_ticks(const Host *host)
{
    return host_ticks(host) + host->ticks_in_pauses;
}

static inline void host_begin(Host *host, const char *activity, int64_t steps_total)
{
    host->activity = activity;
    host->steps_done = 0;
    host->steps_total = steps_total;
}

typedef enum Outcome {
    OUTCOME_DONE,
    OUTCOME_OUT_OF_TICKS,
    OUTCOME_OUT_OF_MEMORY, /* or past some other limit of its own */
    OUTCOME_OVERTAKEN,
} Outcome;

#define UNLIMITED_TICKS 4e18

/* Runs `work` within a budget and the memory limit. Unless it is done, all that it allocated is released. */
Outcome host_attempt(Host *host, double ticks, void (*work)(void *), void *argument);

/* What a pause returns, other than the ticks until the next one. */
#define PAUSE_GIVES_UP 0.0
#define PAUSE_OVERTAKES (-1.0)

/*
 * The same, but when its ticks are up the work is only paused, and other work may be attempted meanwhile. A
 * pause releases what it allocates, unless it overtakes the work: then just that is kept.
 */
Outcome host_attempt_with_pauses(Host *host, double ticks, void (*work)(void *), double (*pause)(void *),
                                 void *argument);
static inline double host_clock(Host *host)
{
    return host->methods->clock(host);
}

/* As host_attempt(), until the clock shows `deadline`. */
Outcome host_attempt_until(Host *host, double deadline, void (*work)(void *), void *argument);
/* Ends the innermost attempt as if it were out of memory. Returns if there is none. */
void host_abandon_attempt(Host *host);

#endif
