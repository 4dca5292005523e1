/* Included first by every file here. All that differs among PostgreSQL 14 to 18 is in this one. */
#ifndef WCENUM_COMPAT_H
#define WCENUM_COMPAT_H

#include "pg_config.h"

#if PG_VERSION_NUM < 140000
#error "wcenum needs PostgreSQL 14 or later"
#endif

/* Everything else is hidden, so that no name of the core can meet one of the server's. */
#if PG_VERSION_NUM < 160000
#define PGDLLEXPORT __attribute__((visibility("default")))
#endif

#include "postgres.h"

#include "fmgr.h"
#include "storage/shm_mq.h"
#include "utils/builtins.h"
#include "utils/guc.h"

#if PG_VERSION_NUM >= 160000
#include "varatt.h"
#else
/* Before soft errors, every input error is a hard one. */
#define errsave(context, ...) ereport(ERROR, __VA_ARGS__)
/* Each catalog had a check of its own. This one is only for functions. */
#define object_aclcheck(catalog, function, role, mode) pg_proc_aclcheck(function, role, mode)
#endif

#if PG_VERSION_NUM < 150000
#define MarkGUCPrefixReserved(prefix) EmitWarningsOnPlaceholders(prefix)
/* Every message was flushed. */
#define shm_mq_send(handle, size, bytes, nowait, flush) shm_mq_send(handle, size, bytes, nowait)
#endif

/* Declares and begins a function that SQL calls. */
#define SQL_FUNCTION(name)     \
    PG_FUNCTION_INFO_V1(name); \
    PGDLLEXPORT Datum name(PG_FUNCTION_ARGS)

#endif
