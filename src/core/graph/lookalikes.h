/* Names that a reader would take for one another. They only serve hints and warnings. */
#ifndef WCENUM_LOOKALIKES_H
#define WCENUM_LOOKALIKES_H

#include "core/base/intern.h"

/* The one of `labels`, which may be NULL, that `label` is most likely a slip for; or NULL. */
const char *nearest_label(Host *host, const Interner *labels, const char *label);
/* A hint that names it, or else `otherwise`. */
const char *hint_at_nearest(Host *host, const Interner *labels, const char *label, const char *otherwise);
/* As pump1 and pump2 do, which are seldom a slip. */
bool differ_in_digits(const char *a, const char *b);
/* Warns of one name that is damaged, or that differs from another only in letter case, spaces and the like.
 */
void warn_of_odd_names(Host *host, const Interner *names);

#endif
