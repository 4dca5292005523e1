/*
 * Runs each test in a process of its own, one to a core, and reports in TAP. Usage: unit [NAME-PART
 * [SEED-FACTOR]]
 */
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

enum {
    MOST_AT_ONCE = 8
};

typedef struct Runner {
    struct {
        pid_t child;
        const Test *test;
    } running[MOST_AT_ONCE];
    int running_count, ended, failed;
} Runner;

static void start(Runner *runner, const Test *test, double factor)
{
    (void)fflush(stdout);

    pid_t child = fork();

    CHECK(child >= 0);
    if (child == 0) {
        run_seeds(test, factor);
        exit(0);
    }
    runner->running[runner->running_count].child = child;
    runner->running[runner->running_count++].test = test;
}

static void report_next_to_end(Runner *runner)
{
    int status, place = 0;
    pid_t child = wait(&status);

    CHECK(child > 0);
    while (place < runner->running_count - 1 && runner->running[place].child != child)
        place++;
    runner->failed += status != 0;
    printf("%s %d - %s\n", status == 0 ? "ok" : "not ok", ++runner->ended, runner->running[place].test->name);
    runner->running[place] = runner->running[--runner->running_count];
}

int main(int count, char **arguments)
{
    const Test *const lists[] = {base_tests,    row_tests,       graph_tests,    family_tests,
                                 method_tests,  planner_tests,   simplify_tests, directed_tests,
                                 logic_tests,   separator_tests, ensemble_tests, estimate_tests,
                                 slicing_tests, crew_tests,      large_tests,    optimize_tests,
                                 wide_tests,    growth_tests,    fault_tests};
    double factor = count > 2 ? strtod(arguments[2], NULL) : 1;
    long cores = sysconf(_SC_NPROCESSORS_ONLN);
    Runner runner = {0};

    for (size_t i = 0; i < sizeof lists / sizeof *lists; i++) {
        for (const Test *test = lists[i]; test->name; test++) {
            if (count > 1 && !strstr(test->name, arguments[1]))
                continue;
            start(&runner, test, factor);
            if (runner.running_count >= MIN(cores, MOST_AT_ONCE))
                report_next_to_end(&runner);
        }
    }
    while (runner.running_count > 0)
        report_next_to_end(&runner);
    printf("1..%d\n", runner.ended);
    return runner.failed > 0;
}
