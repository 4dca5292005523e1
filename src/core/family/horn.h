/* Families given by rules on ids: noncovers (paper, 2.1), closed sets (2.2) and Horn models (3.1). */
#ifndef WCENUM_HORN_H
#define WCENUM_HORN_H

#include "core/family/family.h"

/* Rules whose universe is not known yet. Zeroed at first. */
typedef struct HornDraft {
    Ids ids;             /* the premise, then the conclusion, of one rule after another */
    Ints sizes;          /* of each premise and conclusion; then how many of the conclusion must hold */
    const Family *named; /* if the ids stand for names: all subsets of those */
} HornDraft;

/* The arrays are ascending and distinct. */
void horn_add_noncover(Host *host, HornDraft *draft, const Ids *set);
void horn_add_implication(Host *host, HornDraft *draft, const Ids *premise, const Ids *conclusion);
void horn_add_clause(Host *host, HornDraft *draft, const Ids *literals);
/* One that need not be Horn. */
void horn_add_any_clause(Host *host, HornDraft *draft, const Ids *literals);

/* `universe` is ascending and distinct, or NULL for the elements mentioned. */
Family *horn_finish(Host *host, const HornDraft *draft, const Ids *universe);

#endif
