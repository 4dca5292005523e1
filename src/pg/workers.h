/* The core's crews, made of the server's parallel workers. */
#ifndef WCENUM_WORKERS_H
#define WCENUM_WORKERS_H

#include "pg/call.h"

/*
 * Lets the host call on up to that many workers, if this backend may start any. Call crew_dismiss() before
 * the host ends; after an error the server stops them.
 */
void allow_workers(Host *host, int count);

#endif
