/* The connected sets of up to five vertices that hold each vertex, from the shapes that lie on it. */
#ifndef WCENUM_FIVE_SETS_H
#define WCENUM_FIVE_SETS_H

#include "core/base/natural.h"
#include "core/kinds/connected/shapes.h"

typedef Wide SetCount __attribute__((aligned(8))); /* as the host's memory is */

/* `size` is from 1 to 4. */
SetCount small_sets_at(const VertexShapes *shapes, int size);
/* By vertex. `counter` has counted the graph's shapes. */
SetCount *five_sets_at_each(const ShapeCounter *counter, const Ranked *graph);

#endif
