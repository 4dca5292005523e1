/* The BDD of one module, in whichever order of its variables gets there first. */
#ifndef WCENUM_MODULE_BDD_H
#define WCENUM_MODULE_BDD_H

#include "core/diagram/diagram.h"
#include "core/logic/modules.h"

typedef struct ModuleBdd {
    Diagrams *diagrams;
    Ref root;
    Span variables; /* nodes of the formula, by level */
} ModuleBdd;

typedef struct ModuleBuilder ModuleBuilder;

/* `is_negated` is by node: the variable of an input or a lower module then stands for its negation. For
 * `turns`, see layout.h. */
ModuleBuilder *module_builder_new(Host *host, const Modular *modular, const bool *is_negated,
                                  const int *turns);
/* The result is in new memory. If no order fits in that, it ends the attempt. */
ModuleBdd build_module(ModuleBuilder *builder, int module);

#endif
