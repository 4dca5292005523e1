/* A host on malloc(), and the checks that the core's tests share. */
#ifndef WCENUM_TEST_HARNESS_H
#define WCENUM_TEST_HARNESS_H

#include <setjmp.h>

#include "core/base/natural.h"

typedef struct TestHost {
    Host host;
    jmp_buf escape;
    /* The last failure. */
    FailureCode code;
    char message[512];
    int warnings;
    char notice[512];
    /* If positive, the allocation or the poll that brings it to 0 fails. */
    int64_t allocations_left, polls_left;
    char lowered[256];
} TestHost;

void test_host_init(TestHost *test, size_t memory_limit);
/* Runs `work`, then releases all memory. Returns false if it failed or was cancelled. */
bool test_host_run(TestHost *test, void (*work)(Host *host, void *argument), void *argument);

/* What a failed check prints besides its own words: the case that is being tried. */
extern char test_context[4096], test_method[64];

_Noreturn void check_failed(const char *file, int line, const char *condition);
#define CHECK(condition) ((condition) ? (void)0 : check_failed(__FILE__, __LINE__, #condition))

static inline bool limbs_are(Limbs number, uint64_t value)
{
    return number.count <= 1 && (number.count ? number.at[0] : 0) == value;
}

static inline bool are_equal(Natural a, Natural b)
{
    return limbs_compare(limbs_of(&a), limbs_of(&b)) == 0;
}

static inline bool natural_is(Host *host, Natural number, const char *decimal)
{
    return strcmp(natural_to_decimal(host, limbs_of(&number)), decimal) == 0;
}

/* A test runs once for each seed from 0, each time with a fresh host. */
typedef struct Test {
    const char *name;
    void (*run)(Host *host, int seed);
    int seeds;
} Test;

/* Each list ends with an empty entry. */
extern const Test base_tests[], row_tests[], graph_tests[], family_tests[], method_tests[], planner_tests[],
    simplify_tests[], directed_tests[], logic_tests[], separator_tests[], ensemble_tests[], estimate_tests[],
    slicing_tests[], crew_tests[], large_tests[], optimize_tests[], wide_tests[], growth_tests[],
    fault_tests[];

#endif
