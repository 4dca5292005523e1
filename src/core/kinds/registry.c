/* The kinds of registry.h, as an array. */
#include "core/kinds/registry.h"

#define LIST(name) &name##_kind,

const Kind *const all_kinds[] = {KINDS(LIST) NULL};
