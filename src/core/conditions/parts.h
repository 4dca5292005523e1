/* Bounds on the parts of a packing: how many there are, and what each weighs, as in a balanced partition. */
#ifndef WCENUM_PARTS_H
#define WCENUM_PARTS_H

#include "core/conditions/registry.h"

#define NO_MIN_WEIGHT (-AMOUNT_LIMIT)
#define NO_MAX_WEIGHT AMOUNT_LIMIT

/* The weights are limited as those of a Sum. */
typedef struct PartBounds {
    int min_parts, max_parts;
    Amount min_weight, max_weight;
    const Amount *weights; /* by vertex; NULL for 1 each */
    bool is_loose;         /* for rejection sampling: a method may keep packings that break the weights */
} PartBounds;

typedef VECTOR(PartBounds) PartBoundsList;

static inline PartBoundsList family_part_bounds(const Family *family)
{
    return (PartBoundsList){family->restrictions[PLACE_OF_PART_BOUNDS].at,
                            family->restrictions[PLACE_OF_PART_BOUNDS].count};
}

static inline Amount part_weight(const PartBounds *bounds, int vertex)
{
    return bounds->weights ? bounds->weights[vertex] : 1;
}

static inline bool weighs_parts(const PartBounds *bounds)
{
    return bounds->min_weight > NO_MIN_WEIGHT || bounds->max_weight < NO_MAX_WEIGHT;
}

void family_bound_parts(Host *host, Family *family, PartBounds bounds);
/* Keeps the packings that have these vertices all in one part, or each in its own. */
void family_group(Host *host, Family *family, Span vertices, bool together);
/* The amounts divided by their greatest common divisor, and the total of those. NULL if each is then 1. */
const Amount *part_weights_of(Host *host, const Amount *amounts, int count, Amount *total);

/* Whether the weights and their bounds are stored as bigints, as the formats before 3 have them. */
bool has_narrow_weights(const PartBounds *bounds, int vertex_count);
/* Whether no weight is negative. */
bool weights_only_add(const PartBounds *bounds, int vertex_count);
/*
 * Bounds on how many parts a connected subgraph can be cut into, given its weight and its number of
 * indivisible pieces.
 */
Quota parts_for_weight(const PartBounds *bounds, Amount weight, int pieces);
/* How many parts a packing may have. */
Quota family_part_counts(const Family *family);
bool family_weighs_parts(const Family *family);
bool family_has_loose_parts(const Family *family);

struct Propagator *parts_propagator_new(Host *host, const Family *family, const void *own);
struct Tracker *parts_tracker_new(Host *host, const Family *family, const void *own,
                                  const struct TrackerList *beside);

#endif
