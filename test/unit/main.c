/* Runs each test in a process of its own and reports in TAP. Usage: unit [NAME-PART [SEED-FACTOR]] */
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "harness.h"

typedef struct Case {
    const Test *test;
    int seed;
} Case;

static void run_case(Host *host, void *argument)
{
    const Case *running = argument;

    running->test->run(host, running->seed);
}

static void run_seeds(const Test *test, double factor)
{
    for (int seed = 0; seed == 0 || (test->seeds > 1 && seed < test->seeds * factor); seed++) {
        TestHost host;

        test_host_init(&host, (size_t)1 << 30);
        /* Both copies of each hot function meet the same oracle. */
        host.host.uses_vectors &= hash_word(0, (uint64_t)seed) & 1;
        (void)snprintf(test_context, sizeof test_context, "seed %d", seed);
        if (!test_host_run(&host, run_case, &(Case){test, seed}))
            check_failed(__FILE__, __LINE__, host.message);
    }
}

static bool passes(const Test *test, double factor)
{
    int status;

    (void)fflush(stdout);

    pid_t child = fork();

    if (child == 0) {
        run_seeds(test, factor);
        exit(0);
    }
    return child > 0 && waitpid(child, &status, 0) == child && status == 0;
}

int main(int count, char **arguments)
{
    const Test *const lists[] = {base_tests,     row_tests,      graph_tests,   family_tests, method_tests,
                                 planner_tests,  estimate_tests, slicing_tests, crew_tests,   large_tests,
                                 optimize_tests, wide_tests,     fault_tests};
    double factor = count > 2 ? strtod(arguments[2], NULL) : 1;
    int number = 0, failed = 0;

    for (size_t i = 0; i < sizeof lists / sizeof *lists; i++) {
        for (const Test *test = lists[i]; test->name; test++) {
            if (count > 1 && !strstr(test->name, arguments[1]))
                continue;

            bool passed = passes(test, factor);

            failed += !passed;
            printf("%s %d - %s\n", passed ? "ok" : "not ok", ++number, test->name);
        }
    }
    printf("1..%d\n", number);
    return failed > 0;
}
