/* The module's entry point, which defines its settings. */
#include "pg/compat.h"

#include <limits.h>

#include "pg/settings.h"

PG_MODULE_MAGIC;

int max_memory_kb = 1024 * 1024;
int progress_interval_ms = 10000;

PGDLLEXPORT void _PG_init(void);

void _PG_init(void)
{
    DefineCustomIntVariable(
        "wcenum.max_memory", "The most memory that one call of a wcenum function may use.", NULL,
        &max_memory_kb, max_memory_kb, 64, INT_MAX, PGC_USERSET, GUC_UNIT_KB, NULL, NULL, NULL);
    DefineCustomIntVariable("wcenum.progress_interval", "How often long work sends a progress notice.",
                            "Zero turns the notices off.", &progress_interval_ms, progress_interval_ms, 0,
                            INT_MAX, PGC_USERSET, GUC_UNIT_MS, NULL, NULL, NULL);
    MarkGUCPrefixReserved("wcenum");
}
