/* A resumable listing of sets or sequences: one a call, in memory that does not grow with the output. */
#ifndef WCENUM_STREAM_H
#define WCENUM_STREAM_H

#include "core/base/vector.h"

typedef struct Stream Stream;

/* The first member of each lister's own state. */
struct Stream {
    /* The next item, valid until the following call, or NULL at the end. Not called after that. */
    const Ids *(*next)(Stream *stream);
};

#endif
