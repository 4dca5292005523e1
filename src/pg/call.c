/*
 * The core's host methods, in the server's terms: blocks come from a memory context, a poll is
 * CHECK_FOR_INTERRUPTS(), and a failure is an error with a SQLSTATE. The error's longjmp() passes straight
 * through the core, which holds nothing but memory in that context. In an input function a failure may be a
 * soft error (errsave), and then jumps back to call_input().
 */
#include "pg/call.h"

#include <setjmp.h>
#include <sys/mman.h>
#include <unistd.h>

#include "miscadmin.h"
#include "portability/instr_time.h"
#include "utils/memutils.h"
#include "utils/timestamp.h"

#include "pg/settings.h"
#include "pg/warnings.h"

enum {
    HUGE_PAGE = 2 << 20,
    HUGE_PAGES_FROM = 2 * HUGE_PAGE,
};

typedef struct Call {
    Host host;
    MemoryContext context;
    TimestampTz started, last_notice; /* 0 until the first poll, so that short calls never read the clock */
    char *folded;
    /* For an input function: where a soft error goes, and where to go on after it. */
    struct Node *error_context;
    jmp_buf *after_soft_error;
} Call;

/*
 * Large blocks are hash tables and arrays that are read at random, where page faults and TLB misses dominate.
 */
static void *with_huge_pages(void *memory, size_t size)
{
#ifdef MADV_HUGEPAGE
    if (memory && size >= HUGE_PAGES_FROM) {
        size_t into_page = (uintptr_t)memory % (size_t)getpagesize();

        (void)madvise((char *)memory - into_page, size + into_page, MADV_HUGEPAGE);
    }
#endif
    return memory;
}

static void *allocate(Host *host, size_t size)
{
    char *memory = with_huge_pages(
        MemoryContextAllocExtended(((Call *)host)->context, size, MCXT_ALLOC_HUGE | MCXT_ALLOC_NO_OOM), size);

    /* Writes at random would fault in all the pages between two polls, and so delay a cancel. */
    for (size_t at = 0; memory && size >= HUGE_PAGES_FROM && at < size; at += HUGE_PAGE) {
        ((volatile char *)memory)[at] = 0;
        CHECK_FOR_INTERRUPTS();
    }
    return memory;
}

static void *reallocate(Host *host, void *memory, size_t size)
{
    (void)host;
    return with_huge_pages(repalloc_huge(memory, size), size);
}

static void release(Host *host, void *memory)
{
    (void)host;
    pfree(memory);
}

static void report_progress(const Call *call, TimestampTz now)
{
    const Host *host = &call->host;
    char steps[64] = "";

    if (host->steps_total > 0)
        snprintf(steps, sizeof steps, "step %lld of %lld, ", (long long)host->steps_done,
                 (long long)host->steps_total);
    else if (host->steps_done > 0)
        snprintf(steps, sizeof steps, "step %lld, ", (long long)host->steps_done);
    ereport(NOTICE, errmsg("wcenum: %s: %s%.1f s, %zu MB", host->activity ? host->activity : "working", steps,
                           (double)(now - call->started) / USECS_PER_SEC, host->memory_used >> 20));
}

static void poll_server(Host *host)
{
    Call *call = (Call *)host;

    CHECK_FOR_INTERRUPTS();
    if (progress_interval_ms == 0)
        return;

    TimestampTz now = GetCurrentTimestamp();

    if (call->started == 0)
        call->started = call->last_notice = now;
    if (TimestampDifferenceExceeds(call->last_notice, now, progress_interval_ms)) {
        call->last_notice = now;
        report_progress(call, now);
    }
}

static void warn(Host *host, const char *message, const char *hint)
{
    (void)host;
    warn_once(message, hint);
}

static void notice(Host *host, const char *message, const char *hint)
{
    (void)host;
    ereport(NOTICE, errmsg("%s", message), errhint("%s", hint));
}

static void trace(Host *host, int depth, const char *message)
{
    (void)host;
    ereport(depth == 0 ? DEBUG1 : DEBUG2, errmsg_internal("wcenum: %*s%s", 2 * depth, "", message),
            errhidestmt(true), errhidecontext(true));
}

static const char *fold(Host *host, const char *text)
{
    Call *call = (Call *)host;
    MemoryContext caller = MemoryContextSwitchTo(call->context);

    if (call->folded)
        pfree(call->folded);
    call->folded = fold_utf8(text);
    MemoryContextSwitchTo(caller);
    return call->folded;
}

static double read_clock(Host *host)
{
    instr_time now;

    (void)host;
    INSTR_TIME_SET_CURRENT(now);
    return INSTR_TIME_GET_DOUBLE(now);
}

static void fail(Host *host, const Failure *failure)
{
    static const int sqlstates[] = {
        [FAIL_ARGUMENT] = ERRCODE_INVALID_PARAMETER_VALUE,
        [FAIL_SYNTAX] = ERRCODE_INVALID_TEXT_REPRESENTATION,
        [FAIL_BINARY] = ERRCODE_INVALID_BINARY_REPRESENTATION,
        [FAIL_NULL] = ERRCODE_NULL_VALUE_NOT_ALLOWED,
        [FAIL_NO_METHOD] = ERRCODE_FEATURE_NOT_SUPPORTED,
        [FAIL_LIMIT] = ERRCODE_PROGRAM_LIMIT_EXCEEDED,
        [FAIL_MEMORY_LIMIT] = ERRCODE_CONFIGURATION_LIMIT_EXCEEDED,
        [FAIL_OUT_OF_MEMORY] = ERRCODE_OUT_OF_MEMORY,
    };
    Call *call = (Call *)host;

    /* A lack of memory says nothing about the input, so it is never soft. */
    if (failure->code == FAIL_MEMORY_LIMIT || failure->code == FAIL_OUT_OF_MEMORY)
        call->error_context = NULL;
    errsave(call->error_context, errcode(sqlstates[failure->code]), errmsg("%s", from_utf8(failure->message)),
            errhint("%s", from_utf8(failure->hint)));
    longjmp(*call->after_soft_error, 1);
}

Host *call_begin_sharing(MemoryContext context)
{
    static const HostMethods methods = {allocate, reallocate, release, poll_server, warn,
                                        notice,   trace,      fold,    read_clock,  fail};
    Call *call = MemoryContextAllocZero(context, sizeof *call);

    call->context = context;
    host_init(&call->host, &methods, (size_t)max_memory_kb * 1024);
    call->host.forced_method = forced_method();
    call->host.traced_depths =
        message_level_is_interesting(DEBUG2) ? INT32_MAX : message_level_is_interesting(DEBUG1);
    call->host.uses_vectors &= allows_vectors;
    return &call->host;
}

Host *call_begin_in(MemoryContext parent)
{
    return call_begin_sharing(AllocSetContextCreate(parent, "wcenum", ALLOCSET_DEFAULT_SIZES));
}

Host *call_beside(Host *host, const Host *other)
{
    host->memory_used += other->memory_used;
    return host;
}

Host *call_begin_unlimited(void)
{
    Host *host = call_begin();

    host->memory_limit = SIZE_MAX;
    return host;
}

void call_resume(Host *host)
{
    ((Call *)host)->started = 0;
    host->memory_limit = (size_t)max_memory_kb * 1024;
}

MemoryContext call_context(Host *host)
{
    return ((Call *)host)->context;
}

Datum call_end(Host *host, Datum result)
{
    MemoryContextDelete(call_context(host));
    return result;
}

Datum call_input(FunctionCallInfo fcinfo, Datum (*parse)(Host *host, const char *text))
{
    Call *const call = (Call *)call_begin_unlimited();
    jmp_buf after_soft_error;

    call->error_context = fcinfo->context;
    call->after_soft_error = &after_soft_error;
    if (setjmp(after_soft_error))
        return call_end(&call->host, (Datum)0);
    return call_end(&call->host, parse(&call->host, to_utf8(PG_GETARG_CSTRING(0))));
}
