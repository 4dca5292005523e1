/* Accounting of memory and work on top of the host's methods. */
#include "core/base/host.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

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
    jmp_buf escape;
} Attempt;

void host_init(Host *host, const HostMethods *methods, size_t memory_limit)
{
    *host = (Host){
        .methods = methods,
        .memory_limit = memory_limit,
        .ticks_to_poll = TICKS_PER_POLL,
        .ticks_at_poll = TICKS_PER_POLL,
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

void host_require_memory(Host *host, double bytes)
{
    double needed = (double)host->memory_used + bytes;

    if (needed <= (double)host->memory_limit)
        return;
    if (host->attempt)
        longjmp(host->attempt->escape, OUTCOME_OUT_OF_MEMORY);
    host_fail(host, FAIL_MEMORY_LIMIT, "Raise wcenum.max_memory, or work on a smaller graph or family.",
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

    if (block->older)
        block->older->newer = block->newer;
    *(block->newer ? &block->newer->older : &host->newest) = block->older;
    host->memory_used -= block->size;
    host->methods->release(host, block);
}

void host_release_since(Host *host, MemoryMark mark)
{
    while (host->newest && host->newest->serial > mark) {
        host_release(host, host->newest + 1);
    }
}

void host_poll(Host *host)
{
    int64_t now = host_ticks(host);

    host->ticks_to_poll = TICKS_PER_POLL;
    host->ticks_at_poll = now + TICKS_PER_POLL;
    host->methods->poll(host);
    if (host->attempt && now > host->attempt->deadline)
        longjmp(host->attempt->escape, OUTCOME_OUT_OF_TICKS);
}

static Outcome run_attempt(Attempt *attempt, void (*work)(void *), void *argument)
{
    switch (setjmp(attempt->escape)) {
    case OUTCOME_DONE:
        work(argument);
        return OUTCOME_DONE;
    case OUTCOME_OUT_OF_TICKS:
        return OUTCOME_OUT_OF_TICKS;
    default:
        return OUTCOME_OUT_OF_MEMORY;
    }
}

Outcome host_attempt(Host *host, double ticks, void (*work)(void *), void *argument)
{
    Attempt attempt = {.outer = host->attempt};
    MemoryMark mark = host_mark(host);

    attempt.deadline = host_ticks(host) + (int64_t)(ticks < UNLIMITED_TICKS ? ticks : UNLIMITED_TICKS);
    if (attempt.outer && attempt.outer->deadline < attempt.deadline)
        attempt.deadline = attempt.outer->deadline;
    host->attempt = &attempt;

    Outcome outcome = run_attempt(&attempt, work, argument);

    host->attempt = attempt.outer;
    if (outcome != OUTCOME_DONE)
        host_release_since(host, mark);
    return outcome;
}
