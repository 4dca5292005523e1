/* Random families, each with its members by brute force. */
#ifndef WCENUM_TEST_CASES_H
#define WCENUM_TEST_CASES_H

#include "oracle.h"

typedef struct FamilyCase {
    Family *family;
    Ids members;
    Random random;
} FamilyCase;

/*
 * Consecutive seeds go through every kind and every pair of kinds, and through rule families; each comes
 * with and without each filter. Sets test_context to the family's text.
 */
FamilyCase family_case(Host *host, int seed);

#endif
