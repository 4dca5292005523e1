/* Preprocessing: what is done to a task before any method sees it. */
#ifndef WCENUM_SIMPLIFY_H
#define WCENUM_SIMPLIFY_H

#include "core/plan/question.h"

/* Makes the task one about fewer elements, if that pays. The result has no `image` if nothing has changed. */
Substitution simplify(Task *task);

#endif
