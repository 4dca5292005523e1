/*
 * Resolves the argument to a query, checks that it only reads, and runs it through SPI into a DestReceiver.
 */
#include "pg/relation.h"

#include "access/genam.h"
#include "access/table.h"
#include "access/xact.h"
#include "catalog/namespace.h"
#include "executor/spi.h"
#include "miscadmin.h"
#include "nodes/makefuncs.h"

#include "catalog/pg_namespace.h"
#include "catalog/pg_type.h"
#include "nodes/params.h"
#include "storage/lmgr.h"
#include "utils/fmgroids.h"
#include "utils/lsyscache.h"
#include "utils/memutils.h"
#include "utils/plancache.h"
#include "utils/varlena.h"

#include "core/base/text.h"
#include "core/graph/keys.h"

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
        if (!quoted && strchr("({*;'", *c))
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

static bool is_name_in_any_schema(const char *name)
{
    Relation catalog = table_open(RelationRelationId, AccessShareLock);
    ScanKeyData key;

    ScanKeyInit(&key, Anum_pg_class_relname, BTEqualStrategyNumber, F_NAMEEQ, CStringGetDatum(name));

    SysScanDesc scan = systable_beginscan(catalog, ClassNameNspIndexId, true, NULL, 1, &key);
    bool exists = HeapTupleIsValid(systable_getnext(scan));

    systable_endscan(scan);
    table_close(catalog, AccessShareLock);
    return exists;
}

/* The server's caches keep each name that they fail to find, and most texts here are queries or numbers. */
static Oid look_up(const RangeVar *name)
{
    return is_name_in_any_schema(name->relname) ? RangeVarGetRelid(name, AccessShareLock, true) : InvalidOid;
}

static Oid find_relation(char *text)
{
    RangeVar *name = as_name(text);
    Oid relation = name ? look_up(name) : InvalidOid;

    /* People also pass a name such as Borders or "my edges" without its quotes. */
    if (!OidIsValid(relation) && strlen(text) < NAMEDATALEN)
        relation = look_up(makeRangeVar(NULL, text, -1));
    return relation;
}

static bool is_regclass(FunctionCallInfo fcinfo, int number)
{
    Oid *types;
    int count;

    get_func_signature(fcinfo->flinfo->fn_oid, &types, &count);
    return types[number] == REGCLASSOID;
}

Oid relation_named(FunctionCallInfo fcinfo, int number)
{
    if (!is_regclass(fcinfo, number))
        return find_relation(TextDatumGetCString(PG_GETARG_DATUM(number)));

    Oid relation = PG_GETARG_OID(number);

    LockRelationOid(relation, AccessShareLock);
    if (!get_rel_name(relation))
        ereport(ERROR, errcode(ERRCODE_UNDEFINED_TABLE),
                errmsg("relation with OID %u does not exist", relation), errhint("It has been dropped."));
    return relation;
}

static const char *query_of_table(Oid relation)
{
    return psprintf("TABLE %s", quote_qualified_identifier(get_namespace_name(get_rel_namespace(relation)),
                                                           get_rel_name(relation)));
}

static bool starts_with_list(const char *text, const char *word)
{
    size_t length = strlen(word);

    return pg_strncasecmp(text, word, length) == 0 && text[length + strspn(text + length, " \t\r\n")] == '{';
}

static bool is_text_of_graph(const char *text)
{
    return starts_with_list(text, "vertices") || starts_with_list(text, "edges") ||
           starts_with_list(text, "multiedges");
}

/* What to do about a relation that can see nothing of the statement around it. */
static const char *way_around(const RelationReader *reader)
{
    if (reader->takes_json)
        return "pass jsonb_object_agg(id, value)::text";
    if (strcmp(reader->argument, "edges") == 0 || strcmp(reader->argument, "vertices") == 0)
        return "make the graph with wc_graph_agg(source, target), or with wc_multigraph_agg(id, source, "
               "target) to keep parallel edges";
    return "put its rows in a temporary table";
}

/* A restore runs with no schema on the path, and so does every refresh from PostgreSQL 17 on. */
static bool has_no_own_schema(void)
{
    List *path = fetch_search_path(false);

    for (int i = 0; i < list_length(path); i++)
        if (list_nth_oid(path, i) != PG_CATALOG_NAMESPACE && !isAnyTempNamespace(list_nth_oid(path, i)))
            return false;
    return true;
}

static const char *hint_for_unknown_name(const RelationReader *reader, const char *name)
{
    if (!has_no_own_schema())
        return psprintf("The argument %s is the name of a table or view, or a query such as 'SELECT ...'. It "
                        "cannot see a WITH query "
                        "outside it; for that, %s.",
                        reader->argument, way_around(reader));
    if (name && strcmp(reader->argument, "edges") == 0)
        return psprintf(
            "The search_path is empty, as it is in a restore or a refresh. Pass %s::regclass, which is "
            "bound when a view is made.",
            quote_literal_cstr(name));
    return "The search_path is empty, as it is in a restore or a refresh. Give each table its schema, or "
           "pass a "
           "graph's tables as regclass.";
}

typedef struct Source {
    RelationReader *reader;
    const char *query;
    const char *json; /* the query's parameter, or NULL */
    const char *unknown_name_hint;
    bool is_parsing;
} Source;

/* For text that names no table. */
static Source source_of_text(RelationReader *reader, char *text)
{
    const char *start = text + strspn(text, " \t\r\n");

    if (reader->takes_json && *start == '{')
        return (Source){reader, "SELECT key AS id, value FROM pg_catalog.json_each_text($1::pg_catalog.json)",
                        text};
    if (is_text_of_graph(start))
        ereport(ERROR, errcode(ERRCODE_UNDEFINED_TABLE),
                errmsg("%s must be a table or a query, but is the text of a graph", reader->argument),
                errhint("Cast it to the type: 'edges{(1,2)}'::wcgraph or $1::wcgraph."));
    if (as_name(text) || !looks_like_query(text))
        ereport(ERROR, errcode(ERRCODE_UNDEFINED_TABLE), errmsg("relation \"%s\" does not exist", text),
                errhint("%s", hint_for_unknown_name(reader, text)));
    return (Source){reader, text, NULL, hint_for_unknown_name(reader, NULL)};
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
    const Source *source = argument;

    if (source->is_parsing && source->unknown_name_hint && geterrcode() == ERRCODE_UNDEFINED_TABLE)
        errhint("%s", source->unknown_name_hint);
    else if (source->is_parsing && geterrcode() == ERRCODE_UNDEFINED_PARAMETER)
        errhint("The argument %s is a query of its own, and has no parameters. Write the value in with "
                "format('... %%L', $1), or %s.",
                source->reader->argument, way_around(source->reader));
    errcontext("reading the argument %s", source->reader->argument);
}

static void run_query(Source *source)
{
    source->is_parsing = true;

    SPIPlanPtr plan = SPI_prepare(source->query, source->json != NULL, (Oid[]){TEXTOID});
    /* Not DestNone or DestSPI, which SPI would treat as its own. */
    Receiver receiver = {{receive_row, start_rows, do_nothing, do_nothing, DestTuplestore},
                         source->reader,
                         AllocSetContextCreate(CurrentMemoryContext, "wcenum row", ALLOCSET_SMALL_SIZES)};
    SPIExecuteOptions options = {.read_only = true, .dest = &receiver.methods};

    source->is_parsing = false;
    if (!plan)
        elog(ERROR, "SPI_prepare failed: %s", SPI_result_code_string(SPI_result));
    check_read_only(source->reader, plan);
    if (source->json) {
        options.params = makeParamList(1);
        options.params->params[0] = (ParamExternData){CStringGetTextDatum(source->json), false, 0, TEXTOID};
    }

    int status = SPI_execute_plan_extended(plan, &options);

    if (status < 0)
        elog(ERROR, "SPI_execute_plan_extended failed: %s", SPI_result_code_string(status));
}

void relation_read(RelationReader *reader, FunctionCallInfo fcinfo, int number)
{
    Oid relation = relation_named(fcinfo, number);
    Source source = OidIsValid(relation)
                        ? (Source){reader, query_of_table(relation)}
                        : source_of_text(reader, TextDatumGetCString(PG_GETARG_DATUM(number)));
    ErrorContextCallback context = {error_context_stack, add_error_context, &source};
    bool was_read_only = XactReadOnly;

    check_stack_depth();
    if (SPI_connect() != SPI_OK_CONNECT)
        elog(ERROR, "SPI_connect failed");
    PG_TRY();
    {
        error_context_stack = &context;
        /*
         * A read-only plan does not stop a function in the query from writing; a read-only transaction does.
         */
        XactReadOnly = true;
        run_query(&source);
    }
    PG_FINALLY();
    {
        XactReadOnly = was_read_only;
    }
    PG_END_TRY();
    SPI_finish();
}

const char *column_name(TupleDesc columns, int column)
{
    return NameStr(TupleDescAttr(columns, column)->attname);
}

static int column_from(TupleDesc columns, int first, const char *name)
{
    for (int column = first; column < columns->natts; column++)
        if (pg_strcasecmp(column_name(columns, column), name) == 0)
            return column;
    return -1;
}

int first_column(TupleDesc columns, const char *name)
{
    return column_from(columns, 0, name);
}

int first_column_among(TupleDesc columns, const char *const *names)
{
    int found = -1;

    for (; *names && found < 0; names++)
        found = first_column(columns, *names);
    return found;
}

int find_column(const RelationReader *reader, TupleDesc columns, const char *name)
{
    int found = first_column(columns, name);

    if (found >= 0 && column_from(columns, found + 1, name) >= 0)
        ereport(ERROR, errcode(ERRCODE_AMBIGUOUS_COLUMN),
                errmsg("%s has two columns named \"%s\"", reader->argument, name),
                errhint("Pass a query that selects just one of them."));
    return found;
}

bool has_repeated_ends(TupleDesc columns)
{
    for (int i = 0; usual_end_names[i / 2][0]; i++) {
        const char *name = usual_end_names[i / 2][i % 2];

        if (column_from(columns, first_column(columns, name) + 1, name) >= 0)
            return true;
    }
    return false;
}

bool find_usual_ends(const RelationReader *reader, TupleDesc columns, int ends[2])
{
    for (int i = 0; usual_end_names[i][0]; i++) {
        ends[0] = find_column(reader, columns, usual_end_names[i][0]);
        ends[1] = find_column(reader, columns, usual_end_names[i][1]);
        if (ends[0] >= 0 && ends[1] >= 0)
            return true;
    }
    return false;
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
