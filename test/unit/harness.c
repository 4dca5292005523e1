#include "harness.h"

#include <stdio.h>
#include <stdlib.h>

#include "core/base/text.h"

char test_context[4096], test_method[64];

static bool runs_out(int64_t *left)
{
    return *left > 0 && --*left == 0;
}

static void *allocate(Host *host, size_t size)
{
    return runs_out(&((TestHost *)host)->allocations_left) ? NULL : malloc(size);
}

static void *reallocate(Host *host, void *memory, size_t size)
{
    return runs_out(&((TestHost *)host)->allocations_left) ? NULL : realloc(memory, size);
}

static void release(Host *host, void *memory)
{
    (void)host;
    free(memory);
}

static void fail(Host *host, const Failure *failure)
{
    TestHost *test = (TestHost *)host;

    test->code = failure->code;
    (void)snprintf(test->message, sizeof test->message, "%s", failure->message);
    longjmp(test->escape, 1);
}

static void poll(Host *host)
{
    if (runs_out(&((TestHost *)host)->polls_left))
        fail(host, &(Failure){FAIL_ARGUMENT, "cancelled", NULL});
}

static void warn(Host *host, const char *message, const char *hint)
{
    (void)message;
    (void)hint;
    ((TestHost *)host)->warnings++;
}

static void notice(Host *host, const char *message, const char *hint)
{
    (void)hint;
    (void)snprintf(((TestHost *)host)->notice, sizeof((TestHost *)host)->notice, "%s", message);
}

static void trace(Host *host, int depth, const char *message)
{
    (void)host;
    printf("# %*s%s\n", 2 * depth, "", message);
}

static const char *fold(Host *host, const char *text)
{
    TestHost *test = (TestHost *)host;
    size_t size = MIN(strlen(text), sizeof test->lowered - 1);

    for (size_t i = 0; i < size; i++)
        test->lowered[i] = to_lower(text[i]);
    test->lowered[size] = '\0';
    return test->lowered;
}

/* It goes by the work done, so that a test with a time limit always takes the same path. */
static double read_clock(Host *host)
{
    return (double)host_all_ticks(host) * 3e-9;
}

void test_host_init(TestHost *test, size_t memory_limit)
{
    static const HostMethods methods = {allocate, reallocate, release, poll,       warn,
                                        notice,   trace,      fold,    read_clock, fail};

    memset(test, 0, sizeof *test);
    host_init(&test->host, &methods, memory_limit);
    test->host.traced_depths = getenv("WCENUM_TRACE") ? INT32_MAX : 0;
}

bool test_host_run(TestHost *test, void (*work)(Host *host, void *argument), void *argument)
{
    volatile bool finished = false;

    if (setjmp(test->escape) == 0) {
        work(&test->host, argument);
        finished = true;
    }
    host_release_since(&test->host, 0);
    CHECK(test->host.memory_used == 0);
    return finished;
}

void check_failed(const char *file, int line, const char *condition)
{
    printf("# %s:%d: %s\n# %s\n# %s\n", file, line, condition, test_method, test_context);
    (void)fflush(stdout);
    abort();
}
