/*
 * Graphlet orbit counts for up to four vertices: how often each rooted *shape* lies on each vertex of a
 * graph, whatever other edges there are. Most are counted as homomorphisms, in which two vertices of the
 * shape may fall on one, because that is easier and the formulas allow for it. The square and the tetrahedron
 * are counted as subgraphs. scripts/five_sets.py defines each count exactly.
 */
#ifndef WCENUM_SHAPES_H
#define WCENUM_SHAPES_H

#include "core/graph/matrix.h"

/* One for each orbit: a place that a vertex can have in a connected graph of up to four vertices. */
typedef enum Shape {
    SHAPE_VERTEX,
    SHAPE_EDGE,
    SHAPE_WEDGE_CENTER,
    SHAPE_WEDGE_END,
    SHAPE_TRIANGLE,
    SHAPE_STAR_CENTER,
    SHAPE_STAR_LEAF,
    SHAPE_PATH_INNER,
    SHAPE_PATH_END,
    SHAPE_PAW_CENTER,
    SHAPE_PAW_SIDE,
    SHAPE_PAW_TAIL,
    SHAPE_SQUARE,
    SHAPE_DIAMOND_SPINE,
    SHAPE_DIAMOND_TIP,
    SHAPE_TETRAHEDRON,
    SHAPES,
} Shape;

/* With no greater degree, every count fits a word. */
#define MOST_DEGREE_FOR_SHAPES (1 << 17)

typedef struct VertexShapes {
    uint64_t of[SHAPES];
} VertexShapes;

/* For graphs of up to the size that it was made for, with the vertices ranked by ascending degree. */
typedef struct ShapeCounter {
    Host *host;
    VertexShapes *vertices;
    int *triangles;       /* by arc to a later vertex */
    int *arc_to, *wedges; /* by vertex: -1 and 0 between uses */
    int *listed;
    bool *is_listed;
} ShapeCounter;

ShapeCounter shape_counter_new(Host *host, int vertex_count, int arc_count);
void count_shapes(ShapeCounter *self, const Ranked *graph);

#endif
