/* The table that a step makes: equal states are merged, and their counts, odds or nodes added up. */
#ifndef WCENUM_STEP_OUTPUT_H
#define WCENUM_STEP_OUTPUT_H

#include "core/tables/table_step.h"

/* Empties the output, and makes its values wide enough for any sum that the step can make from `factor`. */
void output_open(Stepper *stepper, const Factor *factor);
/* Empties the stepper's queue of candidates into it. */
void output_take_candidates(Stepper *stepper);
/* Takes the last candidates, and thins the table if there is a sieve. */
void output_close(Stepper *stepper);

#endif
