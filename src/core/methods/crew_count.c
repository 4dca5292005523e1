#include "core/methods/crew_count.h"

#include "core/family/family_io.h"

/* Methods make some families that the stored form cannot tell. */
static bool is_storable(const Family *family)
{
    for (const Term *term = family->terms.at; term && term < family->terms.at + family->terms.count; term++)
        if (kind_find_stored(term->kind->name) != term->kind ||
            (term->kind->on_complement && term->graph == term->given))
            return false;
    for (int i = 0; i < family->part_bounds.count; i++)
        if (family->part_bounds.at[i].is_loose)
            return false;
    for (int i = 0; i < family->unions.count; i++)
        for (int j = 0; j < family->unions.at[i].operands.count; j++)
            if (!is_storable(family->unions.at[i].operands.at[j]))
                return false;
    return true;
}

bool crew_suits(const Task *task)
{
    return task->host->recruiter && task->question == QUESTION_COUNT && is_storable(task->family);
}

/* But for the host and the crew, only the leader's is filled in. */
typedef struct Job {
    Host *host;
    Crew *crew;
    const Task *task;
    const Decomposition *tree;
    Estimate *estimate;
    Natural count;
} Job;

static Bytes from_leader(const Job *job, const void *bytes, size_t size)
{
    Bytes pooled[LARGEST_CREW] = {{0}};

    crew_pool(job->host, job->crew, bytes, size, pooled);
    return pooled[0];
}

/* A family that a method has made may have no ids. */
static void write_with_ids(Writer *writer, Family family)
{
    int64_t *ids = NEW_ARRAY(writer->host, int64_t, family.element_count);

    for (int element = 0; element < family.element_count; element++)
        ids[element] = id_at(family.ids, element);
    family.ids = ids;
    family_write(writer, &family);
    host_release(writer->host, ids);
}

/* The leader too takes its problem from the messages, so that the states of all are laid out alike. */
static TableProblem *agree_on_problem(const Job *job)
{
    Host *host = job->host;
    const Decomposition *given = job->tree;
    Writer writer = writer_open(host);

    if (given)
        write_with_ids(&writer, *job->task->family);

    Bytes family = from_leader(job, writer.bytes.at, given ? (size_t)writer.bytes.count : 0);
    Bytes order =
        from_leader(job, given ? given->order : NULL, given ? (size_t)given->vertex_count * sizeof(int) : 0);
    Bytes search = from_leader(job, given ? &given->search : NULL, given ? sizeof given->search : 0);
    TableProblem *problem =
        table_problem_new(host, family_open(host, family_unpack(host, family.at, (size_t)family.count)));

    table_problem_shape(host, problem);

    Decomposition *tree = decompose_in_order(host, problem->graph, problem->growth, (const int *)order.at);

    memcpy(&tree->search, search.at, sizeof tree->search);
    tree->heuristic = given ? given->heuristic : tree->heuristic;
    problem->tree = tree;
    problem->crew = job->crew;
    return problem;
}

static void work_together(void *argument)
{
    Job *job = argument;
    TableProblem *problem = agree_on_problem(job);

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
    tables_count(job->host, problem, &job->count);
}

bool crew_count(const Task *task, const Decomposition *tree, Estimate *estimate, Natural *count)
{
    Host *host = task->host;

    RESERVE(host, *count, 1);

    MemoryMark mark = host_mark(host);
    Job job = {host, crew_recruit(host), task, tree, estimate};

    if (job.crew) {
        Outcome outcome = host_attempt(host, UNLIMITED_TICKS, work_together, &job);

        crew_dismiss(host);
        if (outcome != OUTCOME_DONE)
            host_abandon_attempt(host);
        natural_copy(host, count, limbs_of(&job.count));
    }
    host_release_since(host, mark);
    return job.crew != NULL;
}

void crew_serve(Host *host, Crew *crew)
{
    host_attempt(host, UNLIMITED_TICKS, work_together, &(Job){host, crew});
}
