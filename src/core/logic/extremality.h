/* Minimal or maximal members as a formula: each element needs a rule that keeps it as it is. */
#ifndef WCENUM_EXTREMALITY_H
#define WCENUM_EXTREMALITY_H

#include "core/family/rules.h"
#include "core/logic/formula.h"

/*
 * The rules, and that a step toward the extreme by any one of `elements` breaks one. NO_LITERAL unless each
 * rule is either positive or negative, since only then are single steps enough.
 */
Literal build_extremes(FormulaBuilder *builder, const Rules *rules, Span elements, int element_count,
                       bool is_maximal);

#endif
