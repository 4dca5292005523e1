/* Answers a question about a family that comes in disjoint parts, with only one part in memory at a time. */
#ifndef WCENUM_UNION_OF_PARTS_H
#define WCENUM_UNION_OF_PARTS_H

#include "core/methods/method.h"

typedef struct UnionOfParts UnionOfParts;

/* For any question but rows, maximal sets and the circuit itself. */
UnionOfParts *union_of_parts_new(const Task *task);
/* Keeps nothing of the circuit. It may be called inside a scope of memory that is released afterwards. */
void union_of_parts_add(UnionOfParts *parts, Circuit *circuit);
/* Or in two steps: the task to answer for the next part, and its answer, of which nothing is kept either. */
Task union_of_parts_task(UnionOfParts *parts);
void union_of_parts_add_answer(UnionOfParts *parts, const Answer *part);
void union_of_parts_finish(UnionOfParts *parts, Answer *answer);

#endif
