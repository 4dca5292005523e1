/* The stated limits. They keep every index within an int; docs/operating.md lists them for users. */
#ifndef WCENUM_LIMITS_H
#define WCENUM_LIMITS_H

enum {
    MAX_VERTICES = 100000000,
    MAX_EDGES = 250000000,
    /* Of a row, and of a family that is not made from a graph. */
    MAX_ELEMENTS = 250000000,
    /* Graph kinds, part bounds, weight bounds and unions that are intersected in one family. */
    MAX_TERMS = 100,
    /* The families under all the unions and differences of one, and how deep those may nest. */
    MAX_OPERANDS = 1000,
    MAX_NESTING = 50,
    MAX_PIECES = 10000,
    /* The inputs of all the gates of one formula, and how deep the brackets of its text may nest. */
    MAX_FORMULA_SIZE = 20000000,
    MAX_BRACKETS = 100000,
};

/* Parts whose absolute weights sum to no more are stored as bigints. */
#define NARROW_TOTAL_WEIGHT (INT64_C(1) << 60)

#endif
