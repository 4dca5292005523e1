/* What the methods share that list a family to answer for it. */
#ifndef WCENUM_ROW_SUM_H
#define WCENUM_ROW_SUM_H

#include "core/plan/question.h"

/* The rows are disjoint, and have the members of the task's family. */
void answer_by_rows(const Task *task, RowStream *rows, Answer *answer);

#endif
