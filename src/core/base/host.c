/*
 * Region-based memory and cooperative scheduling, on top of the host's methods.
 *
 * Blocks are linked in the order of their serial numbers, so the region since a mark is one end of that list.
 * Unlike in an arena, each block can also be resized or released on its own.
 *
 * An attempt is a setjmp() point with a deadline in ticks. A poll that finds the deadline passed calls the
 * attempt's pause on top of the work's own stack. Returning resumes the work, and longjmp() ends it, so there
 * is no need for threads or coroutines.
 */
#include "core/base/host.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "core/base/cpu.h"

enum {
    TICKS_PER_POLL = 1 << 15,
    ZEROING_CHUNK = 1 << 20,
};

/* Stands in front of every block. Blocks are linked from the newest to the oldest. */
typedef struct Allocation {
    struct Allocation *older, *newer;
    uint64_t serial;
    size_t size;
} Allocation;

typedef struct Attempt {
    struct Attempt *outer;
    int64_t deadline;
    double (*pause)(void *argument);
    void *argument;
    volatile MemoryMark paused_at;
    jmp_buf escape;
} Attempt;

void host_init(Host *host, const HostMethods *methods, size_t memory_limit)
{
    *host = (Host){
        .methods = methods,
        .memory_limit = memory_limit,
        .ticks_to_poll = TICKS_PER_POLL,
        .ticks_at_poll = TICKS_PER_POLL,
        .uses_vectors = cpu_has_vectors(),
    };
}

void host_fail(Host *host, FailureCode code, const char *hint, const char *format, ...)
{
    char message[512];
    va_list arguments;

    va_start(arguments, format);
    (void)vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    host->attempt = NULL;
    host->methods->fail(host, &(Failure){code, message, hint});
    __builtin_trap();
}

void host_abandon_attempt(Host *host)
{
    if (host->attempt)
        longjmp(host->attempt->escape, OUTCOME_OUT_OF_MEMORY);
}

void host_require_memory(Host *host, double bytes)
{
    double needed = (double)host->memory_used + bytes;

    if (needed <= (double)host->memory_limit)
        return;
    host_abandon_attempt(host);
    host_fail(host, FAIL_MEMORY_LIMIT, "Raise wcenum.max_memory, or work on a smaller input.",
              "%s needs more than wcenum.max_memory (%zu kB): at least %.0f kB",
              host->activity ? host->activity : "the call", host->memory_limit / 1024, needed / 1024 + 1);
}

static void *enter_block(Host *host, Allocation *block, size_t size)
{
    if (!block)
        host_fail(host, FAIL_OUT_OF_MEMORY, "Lower wcenum.max_memory to what the machine can give.",
                  "out of memory on a request of %zu bytes", size);
    block->size = size;
    host->memory_used += size;
    return block + 1;
}

void *host_allocate(Host *host, size_t count, size_t size)
{
    host_require_memory(host, (double)count * (double)size + sizeof(Allocation));

    size_t total = count * size + sizeof(Allocation);
    Allocation *block = host->methods->allocate(host, total);
    void *memory = enter_block(host, block, total);

    block->serial = ++host->allocation_count;
    block->older = host->newest;
    block->newer = NULL;
    if (host->newest)
        host->newest->newer = block;
    host->newest = block;
    return memory;
}

void *host_allocate_zeroed(Host *host, size_t count, size_t size)
{
    char *memory = host_allocate(host, count, size);

    for (size_t done = 0, total = count * size; done < total; done += ZEROING_CHUNK) {
        size_t chunk = total - done < ZEROING_CHUNK ? total - done : ZEROING_CHUNK;

        memset(memory + done, 0, chunk);
        host_tick(host, (int64_t)chunk / 16);
    }
    return memory;
}

void *host_resize(Host *host, void *memory, size_t count, size_t size)
{
    if (!memory)
        return host_allocate(host, count, size);

    Allocation *block = (Allocation *)memory - 1;
    size_t before = block->size;

    host_require_memory(host, (double)count * (double)size + sizeof(Allocation) - (double)before);

    size_t total = count * size + sizeof(Allocation);

    block = host->methods->reallocate(host, block, total);
    memory = enter_block(host, block, total);
    host->memory_used -= before;
    if (block->older)
        block->older->newer = block;
    *(block->newer ? &block->newer->older : &host->newest) = block;
    return memory;
}

void host_release(Host *host, void *memory)
{
    if (!memory)
        return;

    Allocation *block = (Allocation *)memory - 1;

    assert(block->newer ? block->newer->older == block : host->newest == block);
    if (block->older)
        block->older->newer = block->newer;
    *(block->newer ? &block->newer->older : &host->newest) = block->older;
    host->memory_used -= block->size;
    host->methods->release(host, block);
}

bool host_holds(const Host *host, MemoryMark mark)
{
    const Allocation *block = host->newest;

    while (block && block->serial > mark)
        block = block->older;
    return block && block->serial == mark;
}

void host_release_since(Host *host, MemoryMark mark)
{
    while (host->newest && host->newest->serial > mark) {
        host_release(host, host->newest + 1);
    }
}

/*
 * Moves each such block to just before the owner's and gives it that serial, which keeps the list in order.
 */
void host_backdate_since(Host *host, MemoryMark mark, void *owner)
{
    Allocation *anchor = (Allocation *)owner - 1;

    assert(anchor->serial <= mark);
    while (host->newest->serial > mark) {
        Allocation *block = host->newest;

        host->newest = block->older;
        host->newest->newer = NULL;
        *block = (Allocation){anchor->older, anchor, anchor->serial, block->size};
        if (anchor->older)
            anchor->older->newer = block;
        anchor->older = block;
    }
}

static int64_t deadline_after(const Host *host, double ticks)
{
    return host_ticks(host) + (int64_t)(ticks < UNLIMITED_TICKS ? ticks : UNLIMITED_TICKS);
}

/*
 * What a pause does is charged to the attempts around the paused one. The paused work must not see it, or its
 * own budgets would depend on its rivals. So the count of ticks is set back, and the outer deadlines with it.
 */
static void take_pause(Host *host, Attempt *attempt)
{
    Attempt *innermost = host->attempt;
    const char *activity = host->activity;
    int64_t start = host_ticks(host), steps_done = host->steps_done, steps_total = host->steps_total;

    attempt->paused_at = host_mark(host);
    host->attempt = attempt->outer;

    double ticks = attempt->pause ? attempt->pause(attempt->argument) : PAUSE_GIVES_UP;

    if (ticks <= 0)
        longjmp(attempt->escape, ticks == PAUSE_GIVES_UP ? OUTCOME_OUT_OF_TICKS : OUTCOME_OVERTAKEN);

    int64_t taken = host_ticks(host) - start;

    host->ticks_in_pauses += taken;
    for (Attempt *around = attempt->outer; around; around = around->outer)
        around->deadline -= taken;
    host->ticks_to_poll = TICKS_PER_POLL;
    host->ticks_at_poll = start + TICKS_PER_POLL;
    attempt->deadline = deadline_after(host, ticks);
    host->attempt = innermost;
    host_begin(host, activity, steps_total);
    host->steps_done = steps_done;
}

void host_poll(Host *host)
{
    int64_t now = host_ticks(host);

    host->ticks_to_poll = TICKS_PER_POLL;
    host->ticks_at_poll = now + TICKS_PER_POLL;
    host->methods->poll(host);
    for (Attempt *attempt = host->attempt; attempt; attempt = attempt->outer)
        if (host_ticks(host) > attempt->deadline)
            take_pause(host, attempt);
}

/* A function of its own, so that longjmp() cannot clobber the caller's local variables. */
static Outcome run_attempt(Attempt *attempt, void (*work)(void *))
{
    switch (setjmp(attempt->escape)) {
    case OUTCOME_DONE:
        work(attempt->argument);
        return OUTCOME_DONE;
    case OUTCOME_OUT_OF_TICKS:
        return OUTCOME_OUT_OF_TICKS;
    case OUTCOME_OVERTAKEN:
        return OUTCOME_OVERTAKEN;
    default:
        return OUTCOME_OUT_OF_MEMORY;
    }
}

void host_release_between(Host *host, MemoryMark first, MemoryMark last)
{
    assert(first <= last);
    for (Allocation *block = host->newest, *older; block && block->serial > first; block = older) {
        older = block->older;
        if (block->serial <= last)
            host_release(host, block + 1);
    }
}

Outcome host_attempt_with_pauses(Host *host, double ticks, void (*work)(void *), double (*pause)(void *),
                                 void *argument)
{
    Attempt attempt = {host->attempt, deadline_after(host, ticks), pause, argument};
    MemoryMark mark = host_mark(host);

    host->attempt = &attempt;

    Outcome outcome = run_attempt(&attempt, work);

    host->attempt = attempt.outer;
    if (outcome != OUTCOME_DONE)
        host_release_between(host, mark, outcome == OUTCOME_OVERTAKEN ? attempt.paused_at : host_mark(host));
    return outcome;
}

Outcome host_attempt(Host *host, double ticks, void (*work)(void *), void *argument)
{
    return host_attempt_with_pauses(host, ticks, work, NULL, argument);
}

typedef struct TimedWork {
    Host *host;
    double deadline;
    void (*work)(void *argument);
    void *argument;
} TimedWork;

static void do_timed_work(void *argument)
{
    const TimedWork *timed = argument;

    timed->work(timed->argument);
}

/* A pause after one more tick is a pause at the next poll. */
static double look_at_clock(void *argument)
{
    const TimedWork *timed = argument;

    return host_clock(timed->host) < timed->deadline ? 1 : PAUSE_GIVES_UP;
}

Outcome host_attempt_until(Host *host, double deadline, void (*work)(void *), void *argument)
{
    return host_attempt_with_pauses(host, 1, do_timed_work, look_at_clock,
                                    &(TimedWork){host, deadline, work, argument});
}
