/*
 * A method is a way to answer questions. Each has a file in methods/, or beside the kind that it serves, and
 * a line in methods/registry.h.
 */
#ifndef WCENUM_METHOD_H
#define WCENUM_METHOD_H

#include <math.h>

#include "core/plan/question.h"

enum {
    PHRASE_SIZE = 160,
    MOST_NAMED_QUESTIONS = 4,
};

/* It holds no memory but `prepared`, so a run may correct it on the way. */
typedef struct Estimate {
    bool declines;
    double ticks; /* INFINITY if it cannot tell; 0 if no other method could do better */
    double least; /* fewer ticks than these are not worth giving it */
    double guess; /* if it cannot tell: what it takes on such a task when it does well; 0 for no idea */
    double bytes;
    /* The chance, for each factor of e in time, that it is far quicker than `ticks`. See scheduler.c. */
    double hope;
    bool is_hasty;     /* with more time for estimating, `ticks` might be far lower */
    bool is_floor;     /* `ticks` leaves out a part of the work that it cannot tell */
    bool is_promising; /* it cannot tell, but the methods after it need not be asked until it proves slow */
    bool perseveres;   /* it may yet finish however long it has run, so it is never given up */
    /* For people: what the cost is mostly due to, and a sentence on what would help; any further line. */
    char cause[PHRASE_SIZE];
    const char *advice;
    char detail[PHRASE_SIZE];
    bool is_last_resort; /* its cause holds for any large family, and so explains little */
    void *prepared;      /* for the run, which must leave it fit for another */
} Estimate;

#define DECLINED ((Estimate){.declines = true})

/* For Method.knows, if a method leaves the conditions to an engine: those that have a part in that. */
#define ANY_WITH_TRACKER (1U << 30)
#define ANY_WITH_PENALTY (1U << 31)
/* The search takes every condition, and so does the planner, if it is handed all that the family has. */
#define ANY_CONDITION (ANY_WITH_TRACKER - 1)

typedef struct Method {
    const char *name, *former_name; /* for wcenum.method */
    const char *title;              /* for wc_explain */

    /* It answers the questions that it names, and all that follow from what it makes (question.h). */
    const Question *questions[MOST_NAMED_QUESTIONS];
    bool builds_circuit, counts_by_size, adds_circuits, subtracts;
    /* The conditions that it knows, as HAS_ bits. It is never asked about a family that has another. */
    unsigned knows;
    /* Whatever else it needs, from the family's description and at next to no cost. NULL if nothing. */
    bool (*suits)(const Task *task);

    /* `rival` is the least estimate so far, of which this should take a small share. */
    Estimate (*estimate)(const Task *task, double rival);
    /* It needs no clock: the scheduler pauses or ends it at a poll, and releases what it has allocated. */
    void (*run)(const Task *task, Estimate *estimate, Answer *answer);
    /* If a count of the pieces of family_split() costs about that of the whole: `run`, without a crew. */
    void (*run_alone)(const Task *task, Estimate *estimate, Answer *answer);

    /* It hands smaller families back to the planner. Where it applies, no guess is tried on the whole. */
    bool simplifies;
    /* It trades time for memory, and so is asked only once another method has run short or expects to. */
    bool saves_memory;
} Method;

/* In the order in which they are asked. Ends with NULL. */
extern const Method *const all_methods[];

bool method_names_question(const Method *method, const Question *question);
/* For some task. */
bool method_may_answer(const Method *method, const Question *question);
bool method_takes(const Method *method, const Task *task);

/* What methods share. */

void set_phrase(char phrase[PHRASE_SIZE], const char *format, ...) PRINTF_LIKE(2);
/* The `estimate` of a method that knows nothing of its cost. */
Estimate cannot_tell(const Task *task, double rival);

extern const char ADVICE_ON_WIDTH[], ADVICE_ON_SIZE[], ADVICE_ON_WEIGHTS[], ADVICE_ON_FORMULAS[];

#endif
