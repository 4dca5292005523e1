/*
 * A question about a family, such as its count or its best sets. Each has a file in questions/ and a line in
 * questions/registry.h. It says how its answer follows from what methods can make, and how the answers for
 * parts combine. Any method that makes those then answers it, without naming it.
 */
#ifndef WCENUM_QUESTION_H
#define WCENUM_QUESTION_H

#include "core/circuit/passes.h"
#include "core/family/traits.h"
#include "core/search/rows.h"

typedef struct Question Question;

/* A question, put to a family. Each question reads the inputs that it needs. */
typedef struct Task {
    Host *host;
    const Family *family; /* opened */
    const Question *question;
    int wanted; /* how many sets will be taken */
    uint64_t seed;
    const double *weights; /* by element */
    const Real *odds;      /* by element */
    RowEffort effort;
    void *own;                   /* any other input, in a struct of the question's */
    bool is_summand;             /* the answer will be added to others */
    const struct Method *barred; /* it has made this task, and would only make it again */
    /* Set by the planner. */
    Traits traits;
    int depth;        /* 0, or one more than that of the task whose method has made this one */
    Ints *best_order; /* for the family's own tables; it outlasts the run whose search found it */
} Task;

/* Zeroed at first. Each question sets the field that it needs. */
typedef struct Answer {
    Natural count;
    Polynomial sizes;     /* zero coefficients and all; `high` is below `low` if there is no member */
    Natural *frequencies; /* by element */
    Real odds;            /* the sum over the members of the product of their elements' odds */
    Stream *sets;         /* as ascending element numbers */
    RowStream *rows;
    Circuit *circuit;
    void *own; /* any other value, or the state of a sum, in a struct of the question's */
} Answer;

struct Candidate;
struct TaskPlan;
struct TableProblem;

/* Any of the functions may be NULL, and the methods that would need it then leave the question alone. */
struct Question {
    const char *name, *alias;
    /* For errors: what needs the memory, if not "counting"; and a sentence on what may still answer. */
    const char *activity, *way_out;
    /* Its answer is worked out while it is read, so a method gets it only by naming it. */
    bool is_listing;

    /* Its value, from what a method has made. */
    void (*from_circuit)(const Task *task, Circuit *circuit, Answer *answer);
    /* In one pass that keeps no circuit. */
    void (*from_tables)(const Task *task, const struct TableProblem *tables, Answer *answer);
    void (*from_sizes)(const Task *task, Polynomial sizes, Answer *answer);
    bool (*needs_more_than_sizes)(const Task *task);

    /*
     * For a union of disjoint families. A sum gets its memory at the start and then only resizes it, so that
     * it outlasts the memory of its summands. One that is not yet finished can be taken from another.
     */
    void (*start_sum)(const Task *task, Answer *sum);
    void (*add)(const Task *task, Answer *sum, const Answer *summand);
    void (*subtract)(const Task *task, Answer *sum, const Answer *smaller_sum);
    void (*finish_sum)(const Task *task, Answer *sum);
    /* Likewise for a product of families over disjoint elements. */
    void (*start_product)(const Task *task, Answer *product);
    void (*multiply)(const Task *task, Answer *product, const Answer *factor);

    /*
     * For a smaller family with as many members. Without these, the inputs and the answer stay as they are.
     */
    bool (*can_substitute)(const Task *task, bool merges); /* NULL for never */
    void (*lower)(Task *task, Substitution by);
    void (*lift)(const Task *task, Substitution by, Answer *answer);

    /* For wc_explain: makes up the inputs of that number, and describes them. NULL past the last. */
    const char *(*make_example)(Task *task, int number);
    /*
     * For an *anytime* question, whose methods improve an answer until a deadline: the question that would
     * settle it; and what is done before and after each turn. The judge sets each candidate's shortfall, and
     * its hope if it deserves another trial; and the winner, once the answer is exact.
     */
    const Question *settled_by;
    void (*start_turn)(struct TaskPlan *plan, double deadline);
    void (*judge_turn)(struct TaskPlan *plan, struct Candidate *candidate);
};

/* Ends with NULL. */
extern const Question *const all_questions[];

/* In any letter case. Fails, listing them, if there is none. */
const Question *question_named(Host *host, const char *name);

static inline bool follows_from_sizes(const Task *task)
{
    return task->question->from_sizes &&
           !(task->question->needs_more_than_sizes && task->question->needs_more_than_sizes(task));
}

static inline void answer_from_sizes(const Task *task, Polynomial sizes, Answer *answer)
{
    task->question->from_sizes(task, sizes, answer);
}

static inline void answer_from_circuit(const Task *task, Circuit *circuit, Answer *answer)
{
    task->question->from_circuit(task, circuit, answer);
}

/* The answer for a family that comes in disjoint parts, with only one part in memory at a time. */
typedef struct AnswerSum {
    const Task *task;
    Answer total;
    Random seeds;
} AnswerSum;

AnswerSum answer_sum_new(const Task *task);
/* The task for the next part, but for its family. */
Task answer_sum_next_task(AnswerSum *sum);
void answer_sum_add(AnswerSum *sum, const Answer *summand);
Answer answer_sum_finish(AnswerSum *sum);

/* What questions share. */

/* Zeros that have their memory already. */
Natural *naturals_for_sum(Host *host, int count);
bool can_always_substitute(const Task *task, bool merges);
bool can_only_drop(const Task *task, bool merges);
void lift_sets(const Task *task, Substitution by, Answer *answer);

#endif
