/* Between families, rules and formulas. Element e is input e. */
#ifndef WCENUM_TRANSLATION_H
#define WCENUM_TRANSLATION_H

#include "core/family/family.h"
#include "core/logic/formula.h"

/* Of some inputs: that the number of true ones is within the quota. */
Literal build_quota(FormulaBuilder *builder, Span operands, Quota quota);
Literal build_rules(FormulaBuilder *builder, const Rules *rules);
/* Appends the rules of a family's kinds and conditions. False if a kind has none, or too many. */
bool family_write_all_rules(Host *host, const Family *family, Rules *rules);
/* The conditions that are no rules. NO_LITERAL if one has no formula. */
Literal build_beyond_rules(FormulaBuilder *builder, const Family *family);
/* Both together, or NO_LITERAL. */
Literal build_family(FormulaBuilder *builder, const Family *family);

/* Adds as rules the conjuncts of `top` that are rules as they stand, and returns the conjunction of the
 * others. */
Literal take_rules(FormulaBuilder *builder, Literal top, Rules *rules);

#endif
