/* Connected sets with a small max_size are listed and split by the walk of search/walk.h. */
#ifndef WCENUM_WALK_LISTING_H
#define WCENUM_WALK_LISTING_H

#include "core/search/rows.h"

extern const OwnListing walk_listing;

#endif
