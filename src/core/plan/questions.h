/*
 * The questions that users put to an opened family. Each goes to the planner, and fails if no method can
 * answer.
 */
#ifndef WCENUM_QUESTIONS_H
#define WCENUM_QUESTIONS_H

#include "core/methods/method.h"

/* For the questions that need no more than the fields of a Task. */
Answer family_answer(Task task);

Natural family_count(Host *host, const Family *family);

typedef struct Tally {
    Natural count;
    double least_bits; /* a lower bound on its binary logarithm */
} Tally;

/* It may leave out the count, if it soon finds that to have `most_bits` or more. */
Tally family_count_up_to(Host *host, const Family *family, double most_bits);
/* The chance that elements, each drawn with its own chance from 0 to 1, form a member. */
double family_probability(Host *host, const Family *family, const double *chances);
/* The members from the heaviest on, of which `wanted` may be taken. `weights` are finite. */
Stream *family_best(Host *host, const Family *family, const double *weights, int wanted);

typedef struct Optimum {
    const Ids *members; /* NULL if none was found */
    bool is_proven;     /* to be the heaviest; or, without members, that there are none */
    double bound;       /* on the weight of every member, unless it is proven */
} Optimum;

/* The heaviest member that can be found until the clock shows `deadline`. */
Optimum family_optimize(Host *host, const Family *family, const double *weights, double deadline);

typedef VECTOR(const char *) Lines;

/* The question of this name in any letter case. Fails, listing them, if there is none. */
Question question_named(Host *host, const char *name);
/* What the planner would do, what that would cost, and why. It takes well under a second. */
Lines family_explain(Host *host, const Family *family, Question question);

#endif
