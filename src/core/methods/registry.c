/* The methods of registry.h, as an array. */
#include "core/methods/registry.h"

#define LIST(name) &name##_method,

const Method *const all_methods[] = {METHODS(LIST) NULL};
