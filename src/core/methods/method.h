/* A way to answer questions about families. Each has a file in this folder and a line in registry.h. */
#ifndef WCENUM_METHOD_H
#define WCENUM_METHOD_H

#include <math.h>

#include "core/circuit/passes.h"
#include "core/conditions/registry.h"
#include "core/family/traits.h"
#include "core/search/rows.h"

typedef enum Question {
    QUESTION_COUNT,
    QUESTION_SIZES,
    QUESTION_FREQUENCIES,
    QUESTION_SAMPLE,
    QUESTION_BEST,
    QUESTION_PROBABILITY,
    QUESTION_ROWS,
    QUESTION_MAXIMAL,
    QUESTION_MINIMAL,
    QUESTION_ESTIMATE,
    QUESTION_CIRCUIT, /* asked only by methods, of the smaller families that they put together */
} Question;

#define ANSWERS(question) (1U << QUESTION_##question)
/* What a method that builds a circuit can answer. */
#define ANSWERS_BY_CIRCUIT                                                                      \
    (ANSWERS(COUNT) | ANSWERS(SIZES) | ANSWERS(FREQUENCIES) | ANSWERS(SAMPLE) | ANSWERS(BEST) | \
     ANSWERS(PROBABILITY) | ANSWERS(CIRCUIT))

/* Zeroed at first. Each question sets its own field. */
typedef struct Answer {
    Natural count;
    Polynomial sizes;     /* zero coefficients and all; `high` is below `low` if there is no member */
    Natural *frequencies; /* by element */
    Real odds;            /* the sum over the members of the product of their elements' odds */
    Stream *sets;         /* samples, the heaviest first, or the extreme ones; as ascending element numbers */
    RowStream *rows;
    Circuit *circuit;
} Answer;

typedef struct Estimate Estimate;
typedef struct Task Task;

struct Task {
    Host *host;
    const Family *family; /* opened */
    Question question;
    int wanted;            /* how many samples or best sets will be taken */
    uint64_t seed;         /* of samples */
    const double *weights; /* of the best sets, by element */
    const Real *odds;      /* of a probability, by element */
    RowEffort effort;      /* for rows */
    /* For a question with a time limit: what is known so far. It outlasts a run that is cut short. */
    struct Evidence *evidence;   /* of a count */
    struct Incumbent *incumbent; /* of the best set; NULL if only the final answer matters */
    bool counts_too; /* with samples from a circuit, so that they can be mixed with those of another */
    /* Set by the planner. */
    Traits traits;
    Ints *best_order; /* for the family's own tables; it outlasts the run whose search found it */
    /*
     * The planner itself, for a method that makes smaller tasks; and its best estimate, with nothing
     * prepared.
     */
    void (*solve)(Task task, Answer *answer);
    Estimate (*foresee)(Task task, double rival);
};

enum {
    PHRASE_SIZE = 160
};

/* It holds no memory but `prepared`, so a run may correct it on the way. */
struct Estimate {
    bool declines;
    double ticks; /* INFINITY if it cannot tell; 0 if no other method could do better */
    double least; /* fewer ticks than these are not worth giving it */
    double bytes;
    /* The share of another method's time that it deserves, in case it is far quicker than `ticks`. */
    double hope;
    bool is_promising; /* it cannot tell, but the methods after it need not be asked until it proves slow */
    bool perseveres;   /* it may yet finish however long it has run, so it is never given up */
    /* For people: what the cost is mostly due to, and a sentence on what would help; any further line. */
    char cause[PHRASE_SIZE];
    const char *advice;
    char detail[PHRASE_SIZE];
    bool is_last_resort; /* its cause holds for any large family, and so explains little */
    void *prepared;      /* for the run, which must leave it fit for another */
};

#define DECLINED ((Estimate){.declines = true})

typedef struct Method {
    const char *name, *title;
    unsigned questions;
    /* It hands smaller families back to the planner. Where it applies, no guess is tried on the whole. */
    bool simplifies;
    /* From the family's description alone, at next to no cost. */
    bool (*suits)(const Task *task);
    /* `rival` is the least estimate so far, of which this should take a small share. */
    Estimate (*estimate)(const Task *task, double rival);
    /* It needs no clock: the planner pauses or ends it at a poll, and releases what it has allocated. */
    void (*run)(const Task *task, Estimate *estimate, Answer *answer);
    /* It trades time for memory, and so is asked only once another method has run short or expects to. */
    bool saves_memory;
    /*
     * Its count of the pieces of family_split() costs about that of the whole, and it asks nothing of the
     * planner.
     */
    bool counts_by_pieces;
} Method;

/* In the order in which they are asked. Ends with NULL. */
extern const Method *const all_methods[];

/* What methods share. */

void set_phrase(char phrase[PHRASE_SIZE], const char *format, ...) PRINTF_LIKE(2);
/* The `estimate` of a method that knows nothing of its cost. */
Estimate cannot_tell(const Task *task, double rival);
void answer_from_circuit(const Task *task, Circuit *circuit, Answer *answer);
/* The same for a circuit of the family without its bounds on size and weight. */
void answer_within_bounds(const Task *task, Circuit *circuit, Answer *answer);
/* The sets of a circuit that have the family's fixed elements as they must be. */
Circuit *circuit_as_fixed(const Task *task, Circuit *circuit);
/* Whether the question is a count, or another that the counts by size are enough for. */
bool follows_from_sizes(const Task *task);
void answer_from_sizes(const Task *task, Polynomial sizes, Answer *answer);
/* Asks the planner. */
Circuit *circuit_of(const Task *task, const Family *family);
Natural count_of(const Task *task, const Family *family);

extern const char ADVICE_ON_WIDTH[], ADVICE_ON_SIZE[], ADVICE_ON_WEIGHTS[];

#endif
