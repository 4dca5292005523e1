/* Samples from disjoint parts: weighted reservoir sampling, with a reservoir of one set for each sample. */
#ifndef WCENUM_RESERVOIR_H
#define WCENUM_RESERVOIR_H

#include "core/plan/question.h"

/* True with a chance of the summand's share of the sum, which has it already. */
typedef bool Toss(Host *host, Random *random, const Answer *sum, const Answer *summand);

void reservoir_start(const Task *task, Answer *sum);
/* For a summand that has a member. */
void reservoir_add(const Task *task, Answer *sum, const Answer *summand, Toss *falls_to_summand);
void reservoir_finish(const Task *task, Answer *sum);

#endif
