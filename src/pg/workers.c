/*
 * A crew as a parallel context, with a shared-memory queue from each member to each other one. A member
 * leaves by detaching from its queues, which the others see. The reason reaches the leader only through the
 * server's own error queue, so the leader always waits for the workers before it goes on.
 */
#include "pg/workers.h"

#include "access/parallel.h"
#include "access/xact.h"
#include "miscadmin.h"
#include "pgstat.h"
#include "storage/latch.h"
#include "storage/proc.h"
#include "tcop/tcopprot.h"
#include "utils/snapmgr.h"

#include "core/methods/count/crew_count.h"
#include "pg/settings.h"

/* Starting a worker takes some milliseconds, and waking one some tens of microseconds. */
#define LEAST_TICKS 5e6

enum {
    LEAST_STATES = 4000,
    LARGEST_QUEUE = 1 << 19,
    ALL_QUEUES = 1 << 24,
    MESSAGES_PER_QUEUE = 16,
    TRIES_BEFORE_SLEEP = 2000,
    KEY_QUEUES = 1,
};

/* In shared memory, before the queues. */
typedef struct Switchboard {
    int places;            /* for so many members there are queues */
    pg_atomic_uint32 size; /* how many there are; 0 until the leader knows */
    Size queue_size;
    CrewBoard for_crew;
} Switchboard;

typedef struct Member {
    Crew crew;
    shm_mq_handle *to[LARGEST_CREW], *from[LARGEST_CREW];
} Member;

static void *queue_at(Switchboard *board, int sender, int receiver)
{
    int number = sender * (board->places - 1) + receiver - (receiver > sender);

    return (char *)board + BUFFERALIGN(sizeof *board) + (Size)number * board->queue_size;
}

static Delivery delivery_of(shm_mq_result result)
{
    return result == SHM_MQ_SUCCESS       ? DELIVERED
           : result == SHM_MQ_WOULD_BLOCK ? DELIVERY_WAITS
                                          : MEMBER_HAS_LEFT;
}

static Delivery send_message(Crew *crew, int to, const void *bytes, size_t size)
{
    return delivery_of(shm_mq_send(((Member *)crew)->to[to], size, bytes, true, true));
}

static Delivery receive_message(Crew *crew, int from, const void **bytes, size_t *size)
{
    return delivery_of(shm_mq_receive(((Member *)crew)->from[from], size, (void **)bytes, true));
}

/* The others are mostly about to end the same step, so a short spin saves going to sleep. */
static void wait_for_others(Crew *crew)
{
    (void)crew;
    for (int tries = 0; tries < TRIES_BEFORE_SLEEP && !((volatile Latch *)MyLatch)->is_set; tries++)
        pg_spin_delay();
    (void)WaitLatch(MyLatch, WL_LATCH_SET | WL_EXIT_ON_PM_DEATH, 0, PG_WAIT_EXTENSION);
    ResetLatch(MyLatch);
    CHECK_FOR_INTERRUPTS();
}

static void join_crew(Member *member, Switchboard *board, dsm_segment *segment, int rank)
{
    *member = (Member){{rank, (int)pg_atomic_read_u32(&board->size),
                        MAXALIGN_DOWN(board->queue_size / MESSAGES_PER_QUEUE), LEAST_STATES, send_message,
                        receive_message, wait_for_others, &board->for_crew}};
    for (int other = 0; other < member->crew.size; other++) {
        if (other == rank)
            continue;
        shm_mq_set_sender(queue_at(board, rank, other), MyProc);
        shm_mq_set_receiver(queue_at(board, other, rank), MyProc);
        member->to[other] = shm_mq_attach(queue_at(board, rank, other), segment, NULL);
        member->from[other] = shm_mq_attach(queue_at(board, other, rank), segment, NULL);
    }
}

static void leave_crew(Member *member)
{
    for (int other = 0; other < member->crew.size; other++) {
        if (other == member->crew.rank)
            continue;
        shm_mq_detach(member->to[other]);
        shm_mq_detach(member->from[other]);
    }
}

PGDLLEXPORT void wcenum_worker_main(dsm_segment *segment, shm_toc *contents);

void wcenum_worker_main(dsm_segment *segment, shm_toc *contents)
{
    Switchboard *board = shm_toc_lookup(contents, KEY_QUEUES, false);
    Member member;

    /* The leader's notices tell the progress of all. */
    progress_interval_ms = 0;
    pgstat_report_activity(STATE_RUNNING, "wc_count_parallel");
    while (pg_atomic_read_u32(&board->size) == 0) {
        CHECK_FOR_INTERRUPTS();
        pg_usleep(100);
    }
    join_crew(&member, board, segment, ParallelWorkerNumber + 1);

    Host *host = call_begin();

    crew_serve(host, &member.crew);
    leave_crew(&member);
    call_end(host, 0);
}

typedef struct Leader {
    Recruiter recruiter;
    int most_workers;
    ParallelContext *workers;
    Member member;
} Leader;

static Switchboard *set_up_queues(ParallelContext *workers)
{
    int places = workers->nworkers + 1, queues = places * (places - 1);
    Size queue_size = BUFFERALIGN_DOWN(Min(LARGEST_QUEUE, ALL_QUEUES / queues));
    Size size = BUFFERALIGN(sizeof(Switchboard)) + (Size)queues * queue_size;

    shm_toc_estimate_chunk(&workers->estimator, size);
    shm_toc_estimate_keys(&workers->estimator, 1);
    InitializeParallelDSM(workers);

    Switchboard *board = shm_toc_allocate(workers->toc, size);

    *board = (Switchboard){.places = places, .queue_size = queue_size};
    pg_atomic_init_u32(&board->size, 0);
    for (int sender = 0; sender < places; sender++)
        for (int receiver = 0; receiver < places; receiver++)
            if (receiver != sender)
                shm_mq_create(queue_at(board, sender, receiver), queue_size);
    shm_toc_insert(workers->toc, KEY_QUEUES, board);
    return board;
}

static void dismiss(Recruiter *recruiter)
{
    Leader *leader = (Leader *)recruiter;

    leave_crew(&leader->member);
    WaitForParallelWorkersToFinish(leader->workers);
    DestroyParallelContext(leader->workers);
    ExitParallelMode();
}

static Crew *recruit(Recruiter *recruiter)
{
    Leader *leader = (Leader *)recruiter;

    EnterParallelMode();
    leader->workers = CreateParallelContext("$libdir/wcenum", "wcenum_worker_main", leader->most_workers);

    Switchboard *board = set_up_queues(leader->workers);

    LaunchParallelWorkers(leader->workers);
    pg_atomic_write_u32(&board->size, (uint32)leader->workers->nworkers_launched + 1);
    join_crew(&leader->member, board, leader->workers->seg, 0);
    /* One that could not start would otherwise be waited for without end. */
    WaitForParallelWorkersToAttach(leader->workers);
    elog(DEBUG1, "wcenum: counting with %d of %d workers", leader->workers->nworkers_launched,
         leader->most_workers);
    if (leader->workers->nworkers_launched > 0)
        return &leader->member.crew;
    dismiss(recruiter);
    return NULL;
}

void allow_workers(Host *host, int count)
{
    count = Min(Min(count, max_parallel_workers), LARGEST_CREW - 1);
    if (count == 0 || !IsUnderPostmaster || IsInParallelMode() || !ActiveSnapshotSet())
        return;

    Leader *leader = NEW(host, Leader);

    *leader = (Leader){{LEAST_TICKS, recruit, dismiss}, count};
    host->recruiter = &leader->recruiter;
}
