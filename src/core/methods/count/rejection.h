/* Sampling by rejection, for the methods that have a circuit of a larger family. */
#ifndef WCENUM_REJECTION_H
#define WCENUM_REJECTION_H

#include "core/plan/method.h"

/* Uniform among the circuit's sets that meet the sums. NULL if a trial finds those too rare. */
Stream *samples_within(const Task *task, const Circuit *circuit, Sums sums);

#endif
