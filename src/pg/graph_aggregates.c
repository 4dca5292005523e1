/* Graphs from groups: wc_graph_agg(), wc_multigraph_agg() and wc_digraph_agg(). */
#include "pg/read_graph.h"

#include "utils/lsyscache.h"

#include "pg/call.h"
#include "pg/cells.h"
#include "pg/stored.h"

typedef struct GraphState {
    Host *host;
    GraphBuilder builder;
    Oid types[3]; /* of the arguments */
    bool one_end_is_array;
} GraphState;

static GraphState *state_argument(FunctionCallInfo fcinfo)
{
    MemoryContext group_context;

    if (!AggCheckCallContext(fcinfo, &group_context))
        elog(ERROR, "a part of a wcenum aggregate was called on its own");
    if (!PG_ARGISNULL(0))
        return (GraphState *)PG_GETARG_POINTER(0);

    GraphState *state = MemoryContextAllocZero(group_context, sizeof *state);

    state->host = call_begin_sharing(group_context);
    host_begin(state->host, "collecting the graph", 0);
    return state;
}

static Key key_argument(const GraphState *state, FunctionCallInfo fcinfo, int number)
{
    return key_of_cell((Cell){PG_GETARG_DATUM(number), PG_ARGISNULL(number), state->types[number - 1]});
}

/* The ends are the last two arguments. An id before them makes it a multigraph. */
SQL_FUNCTION(wc_graph_agg_step)
{
    GraphState *state = state_argument(fcinfo);
    int source = PG_NARGS() - 2;

    if (PG_ARGISNULL(0)) {
        for (int i = 1; i < PG_NARGS(); i++)
            state->types[i - 1] = getBaseType(get_fn_expr_argtype(fcinfo->flinfo, i));
        state->builder.keeps_parallels = source > 1;
        state->one_end_is_array =
            type_is_array(state->types[source - 1]) != type_is_array(state->types[source]);
    }
    builder_add(state->host, &state->builder, key_argument(state, fcinfo, source),
                key_argument(state, fcinfo, source + 1),
                source > 1 ? key_argument(state, fcinfo, 1) : (Key){0});
    PG_RETURN_POINTER(state);
}

SQL_FUNCTION(wc_graph_agg_serialize)
{
    const GraphState *state = (GraphState *)PG_GETARG_POINTER(0);
    Writer writer = writer_open(call_begin_unlimited());

    write_unsigned(&writer, state->builder.keeps_parallels);
    write_unsigned(&writer, state->one_end_is_array);
    builder_write(&writer, &state->builder);
    return call_end(writer.host, varlena_of(&writer));
}

/* A worker's share is only ever combined into another state, so it stays bytes until then. */
SQL_FUNCTION(wc_graph_agg_deserialize)
{
    PG_RETURN_POINTER(PG_GETARG_BYTEA_PP(0));
}

SQL_FUNCTION(wc_graph_agg_combine)
{
    GraphState *state = state_argument(fcinfo);

    if (!PG_ARGISNULL(1)) {
        const bytea *share = (bytea *)PG_GETARG_POINTER(1);
        Reader reader =
            reader_open(state->host, VARDATA_ANY(share), VARSIZE_ANY_EXHDR(share), "aggregate state");

        state->builder.keeps_parallels |= read_below(&reader, 2);
        state->one_end_is_array |= read_below(&reader, 2);
        builder_add_written(&reader, &state->builder);
    }
    PG_RETURN_POINTER(state);
}

/* Leaves the state as it is, since a window calls this after every row. No rows are the empty graph. */
static Datum finish_graph(FunctionCallInfo fcinfo, bool is_directed)
{
    const GraphState *state = PG_ARGISNULL(0) ? NULL : (GraphState *)PG_GETARG_POINTER(0);
    Host *host = call_begin();
    GraphBuilder builder = state ? builder_snapshot(host, &state->builder) : (GraphBuilder){0};

    builder.is_directed = is_directed;
    return call_end(host,
                    built_graph_datum(host, &builder,
                                      &(TableFacts){.one_end_is_array = state && state->one_end_is_array}));
}

SQL_FUNCTION(wc_graph_agg_final)
{
    return finish_graph(fcinfo, false);
}

SQL_FUNCTION(wc_digraph_agg_final)
{
    return finish_graph(fcinfo, true);
}
