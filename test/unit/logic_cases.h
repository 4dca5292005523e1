/* Random formulas, and what the other conditions make of a random family: each with its members by brute
 * force. */
#ifndef WCENUM_TEST_LOGIC_CASES_H
#define WCENUM_TEST_LOGIC_CASES_H

#include "cases.h"

/* The members of `made` are cut down by a formula over its elements, of which there is at least one. */
void add_formula(Host *host, FamilyCase *made);
void add_intersections(Host *host, FamilyCase *made);
void take_extremes(Host *host, FamilyCase *made, bool is_maximal);
/* These two need few elements. The first keeps them all, and leaves free those that the projection lacks. */
void take_projection(Host *host, FamilyCase *made, bool keeps_elements);
void take_complement(Host *host, FamilyCase *made);

Ids extremes_of(Host *host, Ids members, bool is_maximal);

#endif
