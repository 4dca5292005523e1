/* The core's host inside the server: a memory context, interrupts, progress notices and errors. */
#ifndef WCENUM_CALL_H
#define WCENUM_CALL_H

#include "pg/compat.h"

#include "core/base/host.h"
#include "pg/encoding.h"

/* A host with a memory context of its own below `parent`. An error leaves the cleaning up to the parent. */
Host *call_begin_in(MemoryContext parent);
/* A host that allocates straight in `context`, for states of which there may be millions. */
Host *call_begin_sharing(MemoryContext context);
/* Counts what another host holds for the same call against this one's limit. */
Host *call_beside(Host *host, const Host *other);
/*
 * For input and output, which must work under any setting so that backups do. Their memory follows the
 * value's size.
 */
Host *call_begin_unlimited(void);
/* Starts the clock and the memory limit anew, for a host that is kept from one call to the next. */
void call_resume(Host *host);
MemoryContext call_context(Host *host);

static inline Host *call_begin(void)
{
    return call_begin_in(CurrentMemoryContext);
}

/* Frees all the host's memory, and passes on a result that lies outside it. */
Datum call_end(Host *host, Datum result);

/* The body of a type's input function. Bad input is a soft error where the caller asks for that. */
Datum call_input(FunctionCallInfo fcinfo, Datum (*parse)(Host *host, const char *text));

#endif
