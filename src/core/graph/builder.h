/* From the rows of an edge table, in any order and with any kind of key, to a graph. */
#ifndef WCENUM_BUILDER_H
#define WCENUM_BUILDER_H

#include "core/graph/key_list.h"
#include "core/graph/mistakes.h"

/* Flags for what has occurred in the rows so far. */
enum {
    SEEN_ROW = 1,
    SEEN_NULL_ID = 2,
    SEEN_INTEGER_ID = 4,
    SEEN_OTHER_ID = 8,
    SEEN_BOTH_ENDS = 16,
};

typedef struct Warning {
    const char *message;
    const char *hint; /* a constant */
} Warning;

/* Zeroed at first, but for its two flags. */
typedef struct GraphBuilder {
    bool keeps_parallels;
    bool is_directed; /* then parallel edges are kept if they have ids */
    int seen;
    int lone_rows;    /* with just one end */
    KeyList ends;     /* two a row */
    KeyList edge_ids; /* one a row, as far as the last that had an id */
    /* Set on finishing: what to tell whoever uses the edges of a simple graph. */
    VECTOR(Warning) edge_warnings;
} GraphBuilder;

/* A loop, or one NULL end, adds only a vertex. */
void builder_add(Host *host, GraphBuilder *builder, Key source, Key target, Key edge_id);
/* Uses the builder up. Given `facts`, it warns of what looks like a mistake. */
EdgeList builder_finish(Host *host, GraphBuilder *builder, const TableFacts *facts);
/* A copy that can be finished while the original goes on. It must not be added to. */
GraphBuilder builder_snapshot(Host *host, const GraphBuilder *builder);

/* For merging builders that have each seen a share of the rows. The bytes are not a stable format. */
void builder_write(Writer *writer, const GraphBuilder *builder);
void builder_add_written(Reader *reader, GraphBuilder *builder);

#endif
