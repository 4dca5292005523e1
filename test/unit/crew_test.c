/* Counts by a crew, whose members are threads here. Their queues are short, so that sending often waits. */
#include <pthread.h>
#include <sched.h>
#include <stdlib.h>

#include "cases.h"
#include "core/methods/count/crew_count.h"
#include "core/plan/planner.h"
#include "harness.h"

enum {
    MOST_THREADS = 4,
    QUEUE_LENGTH = 4,
};

typedef struct Queue {
    void *messages[QUEUE_LENGTH], *last_received;
    size_t sizes[QUEUE_LENGTH];
    atomic_uint sent, received;
} Queue;

typedef struct Threads Threads;

typedef struct Thread {
    Crew crew;
    Threads *all;
    pthread_t id;
    atomic_bool has_left;
} Thread;

struct Threads {
    Recruiter recruiter;
    Crew model;
    CrewBoard board;
    size_t memory_limit; /* of each but the leader */
    int crews;
    Thread members[MOST_THREADS];
    Queue queues[MOST_THREADS][MOST_THREADS];
};

static Delivery send_message(Crew *crew, int to, const void *bytes, size_t size)
{
    Threads *all = ((Thread *)crew)->all;
    Queue *queue = &all->queues[crew->rank][to];
    unsigned place = queue->sent % QUEUE_LENGTH;

    if (all->members[to].has_left)
        return MEMBER_HAS_LEFT;
    if (queue->sent - queue->received == QUEUE_LENGTH)
        return DELIVERY_WAITS;
    queue->messages[place] = malloc(size + 1);
    CHECK(queue->messages[place]);
    memcpy(queue->messages[place], bytes, size);
    queue->sizes[place] = size;
    queue->sent++;
    return DELIVERED;
}

static Delivery receive_message(Crew *crew, int from, const void **bytes, size_t *size)
{
    Threads *all = ((Thread *)crew)->all;
    Queue *queue = &all->queues[from][crew->rank];
    bool has_left = all->members[from].has_left;

    if (queue->sent == queue->received)
        return has_left ? MEMBER_HAS_LEFT : DELIVERY_WAITS;
    free(queue->last_received);
    *bytes = queue->last_received = queue->messages[queue->received % QUEUE_LENGTH];
    *size = queue->sizes[queue->received % QUEUE_LENGTH];
    queue->received++;
    return DELIVERED;
}

static void yield(Crew *crew)
{
    (void)crew;
    sched_yield();
}

static void serve(Host *host, void *crew)
{
    crew_serve(host, crew);
}

static void *run_thread(void *argument)
{
    Thread *thread = argument;
    TestHost test;

    test_host_init(&test, thread->all->memory_limit);
    CHECK(test_host_run(&test, serve, &thread->crew));
    thread->has_left = true;
    return NULL;
}

static Crew *recruit(Recruiter *recruiter)
{
    Threads *all = (Threads *)recruiter;

    all->crews++;
    all->board = (CrewBoard){0};
    for (int rank = 0; rank < all->model.size; rank++) {
        all->members[rank] = (Thread){all->model, all};
        all->members[rank].crew.rank = rank;
    }
    for (int rank = 1; rank < all->model.size; rank++)
        CHECK(pthread_create(&all->members[rank].id, NULL, run_thread, &all->members[rank]) == 0);
    return &all->members[0].crew;
}

static void dismiss(Recruiter *recruiter)
{
    Threads *all = (Threads *)recruiter;

    all->members[0].has_left = true;
    for (int rank = 1; rank < all->model.size; rank++)
        CHECK(pthread_join(all->members[rank].id, NULL) == 0);
    for (int i = 0; i < MOST_THREADS * MOST_THREADS; i++) {
        Queue *queue = &all->queues[i / MOST_THREADS][i % MOST_THREADS];

        for (; queue->received != queue->sent; queue->received++)
            free(queue->messages[queue->received % QUEUE_LENGTH]);
        free(queue->last_received);
        queue->last_received = NULL;
    }
}

/* Any work is worth a crew to it. */
static Threads *allow_threads(Host *host, int size, int least_states)
{
    Threads *all = NEW(host, Threads);

    all->recruiter = (Recruiter){0, recruit, dismiss};
    all->model = (Crew){
        0,     size,       8 * (size_t)MAX(least_states, 32), least_states, send_message, receive_message,
        yield, &all->board};
    all->memory_limit = host->memory_limit;
    host->recruiter = &all->recruiter;
    return all;
}

static void a_crew_counts_the_members(Host *host, int seed)
{
    static const char *const methods[] = {"tables", "tables", "slicing", "components", "walk", "row_sum"};
    FamilyCase made = family_case(host, seed);
    Threads *all = allow_threads(host, 2 + random_below(&made.random, MOST_THREADS - 1),
                                 1 << random_below(&made.random, 4));
    int method = random_below(&made.random, 6);
    Answer answer;

    if (ask_method(method_named(methods[method]), (Task){host, made.family, &count_question}, &answer))
        CHECK(limbs_are(limbs_of(&answer.count), (uint64_t)made.members.count) &&
              (method > 1 || all->crews == 1));
    crew_dismiss(host);
}

/* Here the counts have several limbs. */
static void a_crew_agrees_on_larger_graphs(Host *host, int seed)
{
    static const char *const kinds[] = {"connected",   "independent",   "forest",   "dominating",
                                        "simple_path", "linking_edges", "matching", "connected_packing"};
    const Kind *kind = kind_find(kinds[seed % 8]);
    Random random = random_seeded((uint64_t)seed);
    const Graph *graph =
        shuffled_graph(host, &random, grid_graph(host, kind->elements == ELEMENTS_EDGES ? 6 : 8, 20));
    const Family *family = announce(host, seed, family_of_kind(host, graph, kind, true));
    Natural alone = count_by(host, "tables", family);
    Threads *all = allow_threads(host, 2 + seed % 3, 100);
    Natural together = count_by(host, "tables", family);

    CHECK(all->crews == 1 && limbs_compare(limbs_of(&alone), limbs_of(&together)) == 0);
}

static void a_crew_shares_a_walk(Host *host, int seed)
{
    Random random = random_seeded((uint64_t)seed);
    Family *family = family_of_graph(host, random_graph(host, &random, 60, 0.06), kind_find("connected"));

    family_bound_size(host, family, seed % 3, 3 + seed % 4);

    Natural alone = count_by(host, "walk", family);
    Threads *all = allow_threads(host, 2 + seed % 3, 100);
    Natural together = count_by(host, "walk", family);

    CHECK(all->crews == 1 && all->board.next_ticket > 2 * all->model.size &&
          limbs_compare(limbs_of(&alone), limbs_of(&together)) == 0);
}

typedef struct Asked {
    Task task;
    const char *method;
    bool is_answered;
} Asked;

static void ask(void *argument)
{
    Asked *asked = argument;

    asked->is_answered = plan_run(plan_new(asked->task, asked->method), &(Answer){0});
}

/* Work that is cut short leaves its crew behind, and a member that runs short ends the work of all. */
static void a_crew_ends_cleanly(Host *host, int seed)
{
    Family *family = family_of_graph(host, grid_graph(host, 12, 12), kind_find("connected"));
    Asked asked = {{host, family, &count_question}, seed % 2 ? "walk" : "tables"};
    Threads *all = allow_threads(host, 2 + seed % 3, 1000);

    family_bound_size(host, family, 0, seed % 2 ? 25 : UNBOUNDED);
    CHECK(host_attempt(host, 3e7, ask, &asked) == OUTCOME_OUT_OF_TICKS && all->crews == 1 &&
          all->recruiter.crew);
    family->max_size = UNBOUNDED;
    asked.method = "tables";
    all->memory_limit = (size_t)30000 << seed % 4;
    ask(&asked);
    CHECK(!asked.is_answered && all->crews == 2 && !all->recruiter.crew);
}

const Test crew_tests[] = {
    {"a crew counts the members", a_crew_counts_the_members, 1500},
    {"a crew agrees on larger graphs", a_crew_agrees_on_larger_graphs, 8},
    {"a crew shares a walk", a_crew_shares_a_walk, 12},
    {"a crew ends cleanly", a_crew_ends_cleanly, 4},
    {0},
};
