/*
 * The rejection test for sampling packings whose parts have bounds on their weights. It does not count the
 * parts.
 */
#ifndef WCENUM_PARTS_JUDGE_H
#define WCENUM_PARTS_JUDGE_H

#include "core/circuit/tilted.h"
#include "core/conditions/parts.h"

SetJudge *parts_judge_new(Host *host, const Family *family);

#endif
