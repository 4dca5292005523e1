/* The conditions of registry.h, as an array. */
#include "core/conditions/registry.h"

#define LIST(name, NAME) &name##_condition,

const Condition *const all_conditions[MOST_CONDITIONS + 1] = {&rules_condition,
                                                              CONDITIONS(LIST) & sizes_condition};
