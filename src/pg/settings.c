/* The module's entry point, which defines its settings. */
#include "pg/compat.h"

#include <limits.h>

#include "core/plan/planner.h"
#include "pg/settings.h"

PG_MODULE_MAGIC;

int max_memory_kb = 1024 * 1024;
int progress_interval_ms = 10000;
bool allows_vectors = true;

static int method_number;
static struct config_enum_entry method_names[2 * MOST_METHODS + 2] = {{"auto", 0, false}};

const char *forced_method(void)
{
    return method_number ? all_methods[method_number - 1]->name : NULL;
}

PGDLLEXPORT void _PG_init(void);

/*
 * glibc hands freed memory back to the kernel until it has seen a large block freed. Faulting the pages in
 * again would double the time of a count of a few milliseconds. This block is never touched, and so costs
 * nothing.
 */
static void keep_small_heaps(void)
{
    pfree(palloc((Size)3 << 20));
}

void _PG_init(void)
{
    keep_small_heaps();
    DefineCustomIntVariable(
        "wcenum.max_memory", "The most memory that one call of a wcenum function may use.", NULL,
        &max_memory_kb, max_memory_kb, 64, INT_MAX, PGC_USERSET, GUC_UNIT_KB, NULL, NULL, NULL);
    DefineCustomIntVariable("wcenum.progress_interval", "How often long work sends a progress notice.",
                            "Zero turns the notices off.", &progress_interval_ms, progress_interval_ms, 0,
                            INT_MAX, PGC_USERSET, GUC_UNIT_MS, NULL, NULL, NULL);
    for (int i = 0, count = 1; all_methods[i]; i++) {
        method_names[count++] = (struct config_enum_entry){all_methods[i]->name, i + 1, false};
        if (all_methods[i]->former_name)
            method_names[count++] = (struct config_enum_entry){all_methods[i]->former_name, i + 1, true};
    }
    DefineCustomEnumVariable("wcenum.method", "For tests: the one method that the planner may use.", NULL,
                             &method_number, 0, method_names, PGC_USERSET, 0, NULL, NULL, NULL);
    DefineCustomBoolVariable("wcenum.vector_instructions", "Whether AVX2 is used where the processor has it.",
                             NULL, &allows_vectors, allows_vectors, PGC_USERSET, 0, NULL, NULL, NULL);
    MarkGUCPrefixReserved("wcenum");
}
