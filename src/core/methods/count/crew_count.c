/*
 * All members run work_together(), in which the leader broadcasts the method and the family in its stored
 * form. Pieces are handed out by an atomic counter, and their counts are added up after an all-gather.
 */
#include "core/methods/count/crew_count.h"

#include "core/conditions/parts.h"
#include "core/family/family_io.h"
#include "core/methods/registry.h"
#include "core/search/queries.h"

#define TICKS_BETWEEN_LOOKS 1e6

enum {
    PIECES_PER_MEMBER = 12
};

/* Methods make some families that the stored form cannot express. */
static bool is_storable(const Family *family)
{
    for (const Term *term = family->terms.at; term && term < family->terms.at + family->terms.count; term++)
        if ((!term->kind->is_directed && kind_find_stored(term->kind->name) != term->kind) ||
            (term->kind->on_complement && term->graph == term->given))
            return false;
    for_each_restriction (each, family)
        for (int i = 0; i < restriction_operands(each).count; i++)
            if (!is_storable(restriction_operands(each).at[i]))
                return false;
    return !family_has_loose_parts(family);
}

bool crew_suits(const Task *task)
{
    return task->host->recruiter && task->question == &count_question && is_storable(task->family);
}

/* Members other than the leader start with only the host and the crew. */
typedef struct Job {
    Host *host;
    Crew *crew;
    const Task *task;
    const Method *method; /* that counts the pieces; NULL for tables */
    Families pieces;
    const Decomposition *tree;
    Estimate *estimate;
    Natural count;
} Job;

/* A broadcast. Only the leader's `bytes` are read. */
static Bytes from_leader(const Job *job, const void *bytes, size_t size)
{
    Bytes pooled[LARGEST_CREW] = {{0}};

    crew_pool(job->host, job->crew, bytes, job->crew->rank == 0 ? size : 0, pooled);
    return pooled[0];
}

/*
 * `given` is NULL but for the leader, which also goes on with what it reads back, so that all have the very
 * same family. One that a method has made may have no ids, which the stored form needs.
 */
static Family *family_from_leader(const Job *job, const Family *given)
{
    Host *host = job->host;
    Writer writer = writer_open(host);

    if (given) {
        Family named = *given;
        int64_t *ids = NEW_ARRAY(host, int64_t, given->element_count);

        for (int element = 0; element < given->element_count; element++)
            ids[element] = id_at(given->ids, element);
        named.ids = ids;
        family_write(&writer, &named);
        host_release(host, ids);
    }

    Bytes bytes = from_leader(job, writer.bytes.at, (size_t)writer.bytes.count);
    Family *family = family_unpack(host, bytes.at, (size_t)bytes.count);

    host_release(host, writer.bytes.at);
    host_release(host, bytes.at);
    return family_open(host, family);
}

static TableProblem *agree_on_problem(const Job *job, const Family *family)
{
    const Decomposition *given = job->tree;
    Bytes order =
        from_leader(job, given ? given->order : NULL, given ? (size_t)given->vertex_count * sizeof(int) : 0);
    Bytes search = from_leader(job, given ? &given->search : NULL, sizeof given->search);
    TableProblem *problem = table_problem_new(job->host, family);

    table_problem_survey(job->host, problem);

    Decomposition *tree =
        decompose_in_order(job->host, problem->graph, problem->growth, (const int *)order.at);

    memcpy(&tree->search, search.at, sizeof tree->search);
    tree->heuristic = given ? given->heuristic : tree->heuristic;
    problem->tree = tree;
    problem->crew = job->crew;
    return problem;
}

static void fill_tables_together(Job *job, const Family *family)
{
    TableProblem *problem = agree_on_problem(job, family);

    for (Decomposition *own = NULL;;) {
        if (job->estimate)
            judge_tree(job->task, problem, 1.0 / job->crew->size, job->estimate);
        if (problem->tree->search.is_over)
            break;

        Decomposition *better =
            decompose_with_crew(job->host, problem->graph, problem->growth, problem->tree, job->crew);

        decomposition_release(job->host, own);
        problem->tree = own = better;
    }
    if (job->estimate)
        keep_own_tree(job->task, problem->tree);
    tables_count(job->host, problem, &job->count);
}

/* A piece is the family with other rules, and only those are sent. */
static Families agree_on_pieces(const Job *job, const Family *family)
{
    int count = *(const int *)from_leader(job, &job->pieces.count, sizeof(int)).at;
    Families pieces = {0};

    for (int i = 0; i < count; i++) {
        Family *rules = job->task ? family_of_ids(job->host, NULL, family->element_count) : NULL;

        if (rules)
            rules->rules = job->pieces.at[i]->rules;
        PUSH(job->host, pieces, NEW(job->host, Family));
        *LAST(pieces) = *family;
        LAST(pieces)->rules = family_from_leader(job, rules)->rules;
    }
    return pieces;
}

static void count_pieces_together(Job *job, const Method *method, const Family *family)
{
    Host *host = job->host;
    Families pieces = agree_on_pieces(job, family);
    Bytes sums[LARGEST_CREW] = {{0}};

    RESERVE(host, job->count, 1);
    for (int number; (number = job->crew->board->next_ticket++) < pieces.count;) {
        MemoryMark mark = host_mark(host);
        Task task = {host, pieces.at[number], &count_question, .traits = family_traits(pieces.at[number])};
        Estimate estimate = method->estimate(&task, 0);
        Answer answer = {0};

        if (estimate.declines)
            host_abandon_attempt(host);
        method->run_alone(&task, &estimate, &answer);
        natural_add(host, &job->count, limbs_of(&answer.count));
        host_release_since(host, mark);
    }
    crew_pool(host, job->crew, job->count.at, (size_t)job->count.count * sizeof(Limb), sums);
    job->count.count = 0;
    for (int rank = 0; rank < job->crew->size; rank++)
        natural_add(host, &job->count,
                    (Limbs){(const Limb *)sums[rank].at, sums[rank].count / (int)sizeof(Limb)});
}

static void work_together(void *argument)
{
    Job *job = argument;
    int number = 0;

    while (all_methods[number] && all_methods[number] != job->method)
        number++;

    const Method *method = all_methods[*(const int *)from_leader(job, &number, sizeof number).at];
    const Family *family = family_from_leader(job, job->task ? job->task->family : NULL);

    if (method)
        count_pieces_together(job, method, family);
    else
        fill_tables_together(job, family);
}

static double look_at_board(void *job)
{
    return ((Job *)job)->crew->board->is_dismissed ? PAUSE_GIVES_UP : TICKS_BETWEEN_LOOKS;
}

void crew_serve(Host *host, Crew *crew)
{
    host_attempt_with_pauses(host, TICKS_BETWEEN_LOOKS, work_together, look_at_board, &(Job){host, crew});
}

/* Returns false if the method does not take one of the pieces. */
static bool split_up(Job *job)
{
    job->pieces = family_split(job->host, job->task->family, PIECES_PER_MEMBER * job->crew->size);
    for (int i = 0; i < job->pieces.count; i++)
        if (!method_takes(job->method, &(Task){job->host, job->pieces.at[i], &count_question,
                                               .traits = family_traits(job->pieces.at[i])}))
            return false;
    return true;
}

/* Returns false if there is no crew, or the method does not take its pieces. */
static bool lead(Job job, Natural *count)
{
    Host *host = job.host;

    RESERVE(host, *count, 1);

    MemoryMark mark = host_mark(host);

    job.crew = crew_recruit(host);

    bool is_taken = job.crew && (!job.method || split_up(&job));
    Outcome outcome = is_taken ? host_attempt(host, UNLIMITED_TICKS, work_together, &job) : OUTCOME_DONE;

    if (job.crew)
        crew_dismiss(host);
    if (outcome != OUTCOME_DONE)
        host_abandon_attempt(host);
    natural_copy(host, count, limbs_of(&job.count));
    host_release_since(host, mark);
    return is_taken;
}

bool crew_count_by_tables(const Task *task, const Decomposition *tree, Estimate *estimate, Natural *count)
{
    return lead((Job){task->host, .task = task, .tree = tree, .estimate = estimate}, count);
}

bool is_done_without_crew(Host *host, void (*work)(void *), void *argument)
{
    double ticks = host->recruiter->least_ticks;

    return ticks > 0 && host_attempt(host, ticks, work, argument) == OUTCOME_DONE;
}

typedef struct Trial {
    const Method *method;
    const Task *task;
    Estimate *estimate;
    Answer answer;
} Trial;

static void try_method(void *argument)
{
    Trial *trial = argument;

    trial->method->run_alone(trial->task, trial->estimate, &trial->answer);
}

void run_with_any_crew(const Method *method, const Task *task, Estimate *estimate, Answer *answer)
{
    Trial trial = {method, task, estimate};
    bool may_share = crew_suits(task);

    if (may_share && is_done_without_crew(task->host, try_method, &trial))
        *answer = trial.answer;
    else if (!may_share || !lead((Job){task->host, .task = task, .method = method}, &answer->count))
        method->run_alone(task, estimate, answer);
}
