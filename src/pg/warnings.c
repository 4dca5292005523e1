/* Keeps the causes that the current statement has warned of, and warnings put off until a graph is used. */
#include "pg/warnings.h"

#include "access/xact.h"
#include "common/hashfn.h"
#include "tcop/pquery.h"

#include "pg/encoding.h"
#include "pg/stored.h"

enum {
    MOST_CAUSES = 32,
    MOST_PUT_OFF = 16,
};

typedef struct PutOff {
    uint64 graph_hash;
    char message[512];
    const char *hint;
} PutOff;

static struct {
    TimestampTz started;
    uint64 causes[MOST_CAUSES];
    int cause_count;
    PutOff put_off[MOST_PUT_OFF];
    int64 put_off_count;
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
    statement.put_off_count = 0;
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

void put_off_warning(Datum graph, const char *message, const char *hint)
{
    enter_statement();

    PutOff *warning = &statement.put_off[statement.put_off_count++ % MOST_PUT_OFF];

    *warning = (PutOff){hash_of_graph(graph), .hint = hint};
    strlcpy(warning->message, message, sizeof warning->message);
}

void warn_of_edges_in_use(Datum graph)
{
    if (!is_same_statement() || statement.put_off_count == 0)
        return;

    uint64 hash = hash_of_graph(graph);

    for (int i = 0; i < Min(statement.put_off_count, MOST_PUT_OFF); i++)
        if (statement.put_off[i].graph_hash == hash)
            warn_once(statement.put_off[i].message, statement.put_off[i].hint);
}
