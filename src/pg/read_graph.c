/* Graphs from tables: wc_graph() and the aggregate wc_graph_agg(). */
#include "pg/cells.h"

#include "utils/lsyscache.h"

#include "pg/relation.h"
#include "pg/stored.h"

typedef struct GraphReader {
    RelationReader reader;
    Host *host;
    GraphBuilder builder;
    Column source, target, id;
} GraphReader;

static bool find_usual_pair(const RelationReader *reader, TupleDesc columns, int ends[2])
{
    static const char *const pairs[][2] = {
        {"source", "target"},
        {"src", "dst"},
        {"from", "to"},
        {"source_id", "target_id"},
        {"src_id", "dst_id"},
        {"from_id", "to_id"},
        {"src", "dest"},
        {"src", "tgt"},
        {"source", "destination"},
        {"origin", "destination"},
        {"from_node", "to_node"},
        {"start_id", "end_id"},
        {"node1", "node2"},
        {"u", "v"},
        {"parent", "child"},
    };

    for (size_t i = 0; i < lengthof(pairs); i++) {
        ends[0] = find_column(reader, columns, pairs[i][0]);
        ends[1] = find_column(reader, columns, pairs[i][1]);
        if (ends[0] >= 0 && ends[1] >= 0)
            return true;
    }
    return false;
}

static void choose_edge_columns(RelationReader *reader, TupleDesc columns)
{
    GraphReader *self = (GraphReader *)reader;
    int id = find_column(reader, columns, "id"), ends[2];

    if (!find_usual_pair(reader, columns, ends) && !find_other_columns(columns, id, ends, 2))
        fail_on_columns(reader, columns, "the columns source and target",
                        "Name the endpoints in a query: 'SELECT a AS source, b AS target FROM t'.");
    self->source = column_at(columns, ends[0]);
    self->target = column_at(columns, ends[1]);
    self->id = column_at(columns, id);
}

static void choose_vertex_column(RelationReader *reader, TupleDesc columns)
{
    GraphReader *self = (GraphReader *)reader;
    int id = find_column(reader, columns, "id");

    if (id < 0 && !find_other_columns(columns, -1, &id, 1))
        fail_on_columns(reader, columns, "a column id, or just one column",
                        "Name it in a query: 'SELECT code AS id FROM t'.");
    self->source = column_at(columns, id);
    self->target = self->id = column_at(columns, -1);
}

static void take_row(RelationReader *reader, TupleTableSlot *row)
{
    GraphReader *self = (GraphReader *)reader;

    builder_add(self->host, &self->builder, key_in(row, self->source), key_in(row, self->target),
                key_in(row, self->id));
}

SQL_FUNCTION(wc_graph)
{
    if (PG_ARGISNULL(0))
        PG_RETURN_NULL();

    Host *host = call_begin();
    GraphReader self = {.reader = {"edges", choose_edge_columns, take_row}, .host = host};

    host_begin(host, "reading the graph", 0);
    relation_read(&self.reader, PG_GETARG_DATUM(0));
    if (!PG_ARGISNULL(1)) {
        self.reader = (RelationReader){"vertices", choose_vertex_column, take_row};
        relation_read(&self.reader, PG_GETARG_DATUM(1));
    }
    return call_end(host, edge_list_datum(host, builder_finish(host, &self.builder)));
}

typedef struct GraphState {
    Host *host;
    GraphBuilder builder;
    Oid types[2];
} GraphState;

SQL_FUNCTION(wc_graph_agg_step)
{
    GraphState *state = PG_ARGISNULL(0) ? NULL : (GraphState *)PG_GETARG_POINTER(0);
    MemoryContext group_context;

    if (!AggCheckCallContext(fcinfo, &group_context))
        elog(ERROR, "wc_graph_agg_step called outside an aggregate");
    if (!state) {
        state = MemoryContextAllocZero(group_context, sizeof *state);
        state->host = call_begin_sharing(group_context);
        host_begin(state->host, "collecting the graph", 0);
        for (int end = 0; end < 2; end++)
            state->types[end] = getBaseType(get_fn_expr_argtype(fcinfo->flinfo, 1 + end));
    }
    builder_add(state->host, &state->builder,
                key_of_datum(PG_GETARG_DATUM(1), PG_ARGISNULL(1), state->types[0]),
                key_of_datum(PG_GETARG_DATUM(2), PG_ARGISNULL(2), state->types[1]), (Key){0});
    PG_RETURN_POINTER(state);
}

/* Leaves the state as it is, since a window calls this after every row. No rows are the empty graph. */
SQL_FUNCTION(wc_graph_agg_final)
{
    Host *host = call_begin();
    GraphBuilder builder = {0};

    if (!PG_ARGISNULL(0))
        builder = builder_snapshot(host, &((GraphState *)PG_GETARG_POINTER(0))->builder);
    return call_end(host, edge_list_datum(host, builder_finish(host, &builder)));
}
