#include "pg/warnings.h"

#include "access/xact.h"
#include "common/hashfn.h"
#include "tcop/pquery.h"

#include "core/graph/builder.h"
#include "pg/encoding.h"
#include "pg/stored.h"

enum {
    MOST_CAUSES = 32,
    RECENT_GRAPHS = 8,
};

typedef struct MergedGraph {
    uint64 hash;
    char message[512];
} MergedGraph;

static struct {
    TimestampTz started;
    uint64 causes[MOST_CAUSES];
    int cause_count;
    MergedGraph merged[RECENT_GRAPHS];
    int64 merged_count;
} statement;

static void end_statement(void *argument)
{
    (void)argument;
    statement.started = 0;
}

static bool is_same_statement(void)
{
    return statement.started == GetCurrentStatementStartTimestamp();
}

/* Statements that came in one message have one timestamp, but each has a portal of its own. */
static void enter_statement(void)
{
    if (is_same_statement())
        return;
    statement.started = GetCurrentStatementStartTimestamp();
    statement.cause_count = 0;
    statement.merged_count = 0;
    if (ActivePortal && ActivePortal->name[0] == '\0') {
        MemoryContextCallback *callback =
            MemoryContextAllocZero(ActivePortal->portalContext, sizeof *callback);

        callback->func = end_statement;
        MemoryContextRegisterResetCallback(ActivePortal->portalContext, callback);
    }
}

static uint64 hash_of(const char *bytes, int size)
{
    return hash_bytes_extended((const unsigned char *)bytes, size, 0);
}

void warn_once(const char *message, const char *hint)
{
    uint64 cause = hash_of(hint, (int)strlen(hint));

    enter_statement();
    for (int i = 0; i < statement.cause_count; i++)
        if (statement.causes[i] == cause)
            return;
    if (statement.cause_count < MOST_CAUSES)
        statement.causes[statement.cause_count++] = cause;
    ereport(WARNING, errmsg("%s", from_utf8(message)), errhint("%s", from_utf8(hint)));
}

static uint64 hash_of_graph(Datum graph)
{
    Bytes payload = stored_payload(graph);

    return hash_of(payload.at, payload.count);
}

void note_merged_rows(Datum graph, const char *message)
{
    enter_statement();

    MergedGraph *merged = &statement.merged[statement.merged_count++ % RECENT_GRAPHS];

    merged->hash = hash_of_graph(graph);
    strlcpy(merged->message, message, sizeof merged->message);
}

void warn_if_rows_were_merged(Datum graph)
{
    if (!is_same_statement() || statement.merged_count == 0)
        return;

    uint64 hash = hash_of_graph(graph);

    for (int i = 0; i < Min(statement.merged_count, RECENT_GRAPHS); i++)
        if (statement.merged[i].hash == hash)
            warn_once(statement.merged[i].message, MULTIGRAPH_HINT);
}
