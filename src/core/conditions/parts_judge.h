/* Judges the weights of a packing's parts while its edges are drawn. */
#ifndef WCENUM_PARTS_JUDGE_H
#define WCENUM_PARTS_JUDGE_H

#include "core/circuit/tilted.h"
#include "core/conditions/parts.h"

SetJudge *parts_judge_new(Host *host, const Family *family);

#endif
