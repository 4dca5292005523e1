#include "pg/relation.h"

#include "access/xact.h"
#include "catalog/namespace.h"
#include "executor/spi.h"
#include "miscadmin.h"
#include "nodes/makefuncs.h"

#include "utils/lsyscache.h"
#include "utils/memutils.h"
#include "utils/plancache.h"
#include "utils/varlena.h"

#include "core/base/text.h"

/* Rows come straight from the executor, so none is stored or copied on the way. */
typedef struct Receiver {
    DestReceiver methods;
    RelationReader *reader;
    MemoryContext row_context;
} Receiver;

static void start_rows(DestReceiver *self, int operation, TupleDesc columns)
{
    RelationReader *reader = ((Receiver *)self)->reader;

    (void)operation;
    reader->choose_columns(reader, columns);
}

static bool receive_row(TupleTableSlot *row, DestReceiver *self)
{
    Receiver *receiver = (Receiver *)self;
    MemoryContext executor = MemoryContextSwitchTo(receiver->row_context);

    slot_getallattrs(row);
    receiver->reader->take_row(receiver->reader, row);
    MemoryContextSwitchTo(executor);
    MemoryContextReset(receiver->row_context);
    return true;
}

static void do_nothing(DestReceiver *self)
{
    (void)self;
}

/* The text as a possibly qualified name, or NULL if it must be a query. */
static RangeVar *as_name(const char *text)
{
    List *parts;
    bool quoted = false;

    for (const char *c = text; *c; c++) {
        quoted ^= *c == '"';
        if (!quoted && strchr("(*;'", *c))
            return NULL;
    }
    if (!SplitIdentifierString(pstrdup(text), '.', &parts) || list_length(parts) < 1 ||
        list_length(parts) > 3)
        return NULL;
    for (int i = 0; i < list_length(parts); i++)
        lfirst(list_nth_cell(parts, i)) = makeString(list_nth(parts, i));
    return makeRangeVarFromNameList(parts);
}

static bool looks_like_query(const char *text)
{
    while (is_space(*text))
        text++;
    return strpbrk(text, " \t\r\n(") != NULL;
}

static char *query_for(const RelationReader *reader, char *text)
{
    RangeVar *name = as_name(text);
    Oid relation = name ? RangeVarGetRelid(name, AccessShareLock, true) : InvalidOid;

    /* People also pass a name such as Borders or "my edges" without its quotes. */
    if (!OidIsValid(relation) && *text && strlen(text) < NAMEDATALEN)
        relation = RangeVarGetRelid(makeRangeVar(NULL, text, -1), AccessShareLock, true);
    if (OidIsValid(relation))
        return psprintf("TABLE %s",
                        quote_qualified_identifier(get_namespace_name(get_rel_namespace(relation)),
                                                   get_rel_name(relation)));
    if (name || !looks_like_query(text))
        ereport(ERROR, errcode(ERRCODE_UNDEFINED_TABLE), errmsg("relation \"%s\" does not exist", text),
                errhint("The argument %s is the name of a table or view, or a query such as 'SELECT ...'.",
                        reader->argument));
    return text;
}

static void check_read_only(const RelationReader *reader, SPIPlanPtr plan)
{
    List *statements = SPI_plan_get_plan_sources(plan);
    const CachedPlanSource *statement = list_length(statements) == 1 ? linitial(statements) : NULL;
    const Query *query =
        statement && list_length(statement->query_list) == 1 ? linitial(statement->query_list) : NULL;

    if (!statement)
        ereport(
            ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
            errmsg("%s must be one query, but has %d statements", reader->argument, list_length(statements)),
            errhint("Pass the name of a table or view, or a single SELECT."));
    if (!query || query->commandType != CMD_SELECT || query->utilityStmt || query->hasModifyingCTE ||
        query->rowMarks)
        ereport(ERROR, errcode(ERRCODE_READ_ONLY_SQL_TRANSACTION),
                errmsg("%s must be a read-only query", reader->argument),
                errhint("Pass the name of a table or view, or a SELECT that changes and locks nothing."));
}

static void add_error_context(void *argument)
{
    errcontext("reading the argument %s", ((const RelationReader *)argument)->argument);
}

static void run_query(RelationReader *reader, const char *query)
{
    SPIPlanPtr plan = SPI_prepare(query, 0, NULL);
    /* Not DestNone or DestSPI, which SPI would treat as its own. */
    Receiver receiver = {{receive_row, start_rows, do_nothing, do_nothing, DestTuplestore},
                         reader,
                         AllocSetContextCreate(CurrentMemoryContext, "wcenum row", ALLOCSET_SMALL_SIZES)};

    if (!plan)
        elog(ERROR, "SPI_prepare failed: %s", SPI_result_code_string(SPI_result));
    check_read_only(reader, plan);

    int status =
        SPI_execute_plan_extended(plan, &(SPIExecuteOptions){.read_only = true, .dest = &receiver.methods});

    if (status < 0)
        elog(ERROR, "SPI_execute_plan_extended failed: %s", SPI_result_code_string(status));
}

void relation_read(RelationReader *reader, Datum relation)
{
    const char *query = query_for(reader, TextDatumGetCString(relation));
    ErrorContextCallback context = {error_context_stack, add_error_context, reader};
    bool was_read_only = XactReadOnly;

    check_stack_depth();
    if (SPI_connect() != SPI_OK_CONNECT)
        elog(ERROR, "SPI_connect failed");
    PG_TRY();
    {
        error_context_stack = &context;
        /* A read-only plan does not stop a function in the query from writing; a read-only transaction does.
         */
        XactReadOnly = true;
        run_query(reader, query);
    }
    PG_FINALLY();
    {
        XactReadOnly = was_read_only;
    }
    PG_END_TRY();
    SPI_finish();
}

static const char *column_name(TupleDesc columns, int column)
{
    return NameStr(TupleDescAttr(columns, column)->attname);
}

int find_column(const RelationReader *reader, TupleDesc columns, const char *name)
{
    int found = -1;

    for (int column = 0; column < columns->natts; column++) {
        if (pg_strcasecmp(column_name(columns, column), name) != 0)
            continue;
        if (found >= 0)
            ereport(ERROR, errcode(ERRCODE_AMBIGUOUS_COLUMN),
                    errmsg("%s has two columns named \"%s\"", reader->argument, name),
                    errhint("Pass a query that selects just one of them."));
        found = column;
    }
    return found;
}

bool find_other_columns(TupleDesc columns, int except, int *found, int count)
{
    if (columns->natts - (except >= 0) != count)
        return false;
    for (int i = 0; i < count; i++)
        found[i] = i + (except >= 0 && i >= except);
    return true;
}

void fail_on_columns(const RelationReader *reader, TupleDesc columns, const char *wanted, const char *hint)
{
    StringInfoData names;

    initStringInfo(&names);
    for (int column = 0; column < columns->natts; column++)
        appendStringInfo(&names, "%s%s", column ? ", " : "", quote_identifier(column_name(columns, column)));
    ereport(ERROR, errcode(ERRCODE_UNDEFINED_COLUMN),
            errmsg("%s needs %s, but has the columns (%s)", reader->argument, wanted, names.data),
            errhint("%s", hint));
    pg_unreachable();
}
