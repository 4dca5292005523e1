/*
 * What is done to a family before any method sees it: what cannot be in a member is dropped from the graph.
 */
#ifndef WCENUM_SIMPLIFY_H
#define WCENUM_SIMPLIFY_H

#include "core/methods/method.h"

/*
 * Makes the task one about fewer elements, if that pays. Returns the elements that are kept, ascending; `at`
 * is NULL if nothing has changed.
 */
Span simplify(Task *task);
/* Turns the answer to a simplified task into the one for the `whole` family. */
void lift_answer(const Task *task, const Family *whole, Span kept, Answer *answer);

#endif
