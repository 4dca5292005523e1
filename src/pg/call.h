/* The core's host inside the server: a memory context, interrupts, progress notices and errors. */
#ifndef WCENUM_CALL_H
#define WCENUM_CALL_H

#include "pg/compat.h"

#include "core/base/host.h"

/* A host with a memory context of its own below `parent`. An error leaves the cleaning up to the parent. */
Host *call_begin_in(MemoryContext parent);
/* A host that allocates straight in `context`, for states of which there may be millions. */
Host *call_begin_sharing(MemoryContext context);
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

/* The core's text is UTF-8, so that stored values mean the same in every database. These may return their
 * argument. */
const char *to_utf8(const char *text);
const char *from_utf8(const char *text);

#endif
