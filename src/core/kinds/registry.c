/* The kinds of registry.h, as arrays. */
#include "core/kinds/registry.h"

#define LIST(name) &name##_kind,

const Kind *const all_kinds[] = {KINDS(LIST) NULL};
const Kind *const directed_kinds[] = {DIRECTED_KINDS(LIST) NULL};
