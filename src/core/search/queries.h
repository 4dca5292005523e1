/* Questions about single sets, the maximal members, and pieces of a family: all answered by propagation. */
#ifndef WCENUM_QUERIES_H
#define WCENUM_QUERIES_H

#include "core/base/stream.h"
#include "core/search/search.h"

/* Whether the set of these distinct ids is a member. One with an unknown id is not. */
bool search_has_member(Search *search, const int64_t *ids, int count);
/*
 * Sets `hull` to the elements of the least member that holds `elements`. False if no member does.
 * The family is closed under intersection.
 */
bool search_hull(Search *search, Span elements, Ids *hull);

/*
 * The maximal members, as ascending element numbers. But for its min_size and its required elements, the
 * family is closed under subsets.
 */
Stream *search_maximal_sets(Host *host, const Family *family);

/* Fails unless a family may be split into that many pieces. */
void check_piece_count(Host *host, int count);
/* Up to `count` disjoint families that cost about the same to list, and whose union is the family. */
Families family_split(Host *host, const Family *family, int count);

/* The ticks of a search with no wildcards and no cache, from random probes for about `ticks`. */
double search_estimate(Search *search, double ticks);

#endif
