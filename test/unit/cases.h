/* Random families, each with its members by brute force. */
#ifndef WCENUM_TEST_CASES_H
#define WCENUM_TEST_CASES_H

#include "core/plan/asking.h"
#include "core/questions/best.h"
#include "core/questions/count.h"
#include "core/questions/probability.h"
#include "oracle.h"

typedef struct FamilyCase {
    Family *family;
    Ids members;
    Random random;
} FamilyCase;

enum {
    MOST_TRIED = 12 /* elements, of which every subset is tried */
};

#define KEEP_IF(members, set, condition)               \
    do {                                               \
        int kept = 0;                                  \
        for (int at = 0; at < (members).count; at++) { \
            Mask(set) = (Mask)(members).at[at];        \
            if (condition)                             \
                (members).at[kept++] = (int64_t)(set); \
        }                                              \
        (members).count = kept;                        \
    } while (0)

static inline bool one_in(FamilyCase *made, int chances)
{
    return random_below(&made->random, chances) == 0;
}

/*
 * Consecutive seeds go through every kind, directed or not, through pairs of kinds and through rule families;
 * each comes with and without each filter. Sets test_context to the family's text.
 */
FamilyCase family_case(Host *host, int seed);

/* The same compiled, through its text and its bytes, and then perhaps with fixed elements and bounds. */
FamilyCase compiled_case(Host *host, FamilyCase made);
/*
 * With the first and the last vertex as terminals, if the kind needs some or takes some and
 * `may_have_terminals`.
 */
Family *family_of_kind(Host *host, const Graph *graph, const Kind *kind, bool may_have_terminals);
/* Sets test_context to the family's text. */
const Family *announce(Host *host, int seed, const Family *family);
/* Asks that one method. False if it does not take the task. */
bool ask_method(const Method *method, Task task, Answer *answer);
const Method *method_named(const char *name);
Natural count_by(Host *host, const char *method, const Family *family);
Ids masks_of_stream(Host *host, Stream *stream);

#endif
