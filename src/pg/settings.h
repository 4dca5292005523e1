/* The values of the extension's settings (GUCs), which settings.c defines. */
#ifndef WCENUM_SETTINGS_H
#define WCENUM_SETTINGS_H

extern int max_memory_kb;
extern int progress_interval_ms;
extern bool allows_vectors;

/* The name of the method that wcenum.method forces, or NULL. */
const char *forced_method(void);

#endif
