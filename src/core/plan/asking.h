/* Puts a user's question to the planner, and tells the user why if it is slow or fails. */
#ifndef WCENUM_ASKING_H
#define WCENUM_ASKING_H

#include "core/plan/planner.h"

/* Fails if no method can answer. */
Answer family_answer(Task task);
/* Returns false if there is no answer when the clock shows `deadline`. */
bool family_answer_until(Task task, double deadline, Answer *answer);
_Noreturn void fail_without_method(const Task *task);

typedef VECTOR(const char *) Lines;

/* What the planner would do, what that would cost, and why: explain.c. It takes well under a second. */
Lines family_explain(Host *host, const Family *family, const Question *question);

#endif
