/* The family as a circuit (knowledge compilation). Methods ask it of the families that they put together. */
#ifndef WCENUM_CIRCUIT_QUESTION_H
#define WCENUM_CIRCUIT_QUESTION_H

#include "core/questions/registry.h"

/* The same sets, with their circuit. */
Family *family_compile(Host *host, const Family *family);
Circuit *circuit_of(const Task *task, const Family *part);
/* The sets of a circuit that have the family's fixed elements as they must be. */
Circuit *circuit_as_fixed(const Task *task, Circuit *circuit);
/* Answers the task from a circuit of its family without the bounds on size and weight. */
void answer_within_bounds(const Task *task, Circuit *circuit, Answer *answer);

#endif
