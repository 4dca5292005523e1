/* The row engine: a family as disjoint wildcard rows over its element numbers, one a call. */
#ifndef WCENUM_ROWS_H
#define WCENUM_ROWS_H

#include "core/family/family.h"
#include "core/row/expand.h"

/* How hard the engine tries. Any values give the same sets. */
typedef struct RowEffort {
    int most_to_plan;       /* elements of a component that goes to the kernel; at most 63 */
    int64_t describe_ticks; /* for writing out the rules of one state */
    int64_t plan_ticks;     /* for planning one component */
    int64_t improve_ticks;  /* in reserve, for looking for plans with fewer rows */
} RowEffort;

/* For rows that people will see, and for rows that will only be expanded or summed. */
extern const RowEffort ROWS_FEWEST, ROWS_SOON;

/* What a kind offers in place of the search, for those of its families that it suits. */
typedef struct OwnListing {
    bool (*suits)(const Family *family);
    RowStream *(*rows)(Host *host, const Family *family);
    double (*ticks_to_count)(Host *host, const Family *family);
    /* As family_split(), for a family without rules. May be NULL. */
    Families (*split)(Host *host, const Family *family, int count);
} OwnListing;

/* NULL if the search lists the family. */
const OwnListing *family_own_listing(const Family *family);

RowStream *family_rows(Host *host, const Family *family, RowEffort effort);

#endif
