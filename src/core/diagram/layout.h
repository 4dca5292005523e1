/* The order of a module's variables, on which the size of its diagram depends more than on anything else. */
#ifndef WCENUM_LAYOUT_H
#define WCENUM_LAYOUT_H

#include "core/base/marks.h"
#include "core/logic/modules.h"

/* Which operands of a gate are visited first. The earlier a style, the more often it is the best. */
typedef enum LayoutStyle {
    GATES_FIRST,
    SMALL_FIRST, /* but shared variables last */
    LARGE_FIRST,
    LAYOUT_STYLES,
} LayoutStyle;

typedef struct Layout {
    Host *host;
    const Modular *modular;
    int64_t *keys; /* by node: its turn among the operands of a gate */
    int *uses;     /* by node */
    Marks is_met;
    int64_t *turns; /* by node, if they were given: the least below it */

    /* Of the last module, in new memory. */
    Ints variables; /* inputs and lower modules, as nodes, by level */
    Ints gates;     /* its own, each after its operands; the last is the module */
} Layout;

/* With `turns`, which are by element, the variables come in that order whatever the style. */
Layout layout_new(Host *host, const Modular *modular, LayoutStyle style, const int *turns);
void lay_out(Layout *self, int module);

#endif
