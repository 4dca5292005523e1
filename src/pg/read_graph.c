/* Graphs from tables: wc_graph(), wc_multigraph() and wc_digraph(). */
#include "pg/read_graph.h"

#include "parser/parse_coerce.h"
#include "utils/lsyscache.h"

#include "pg/call.h"
#include "pg/cells.h"
#include "pg/relation.h"
#include "pg/remember.h"
#include "pg/stored.h"
#include "pg/table_stamp.h"
#include "pg/warnings.h"

typedef struct GraphReader {
    RelationReader reader;
    Host *host;
    GraphBuilder builder;
    TableFacts facts;
    Column source, target, id;
    Column costs[2]; /* by Way, as pgRouting has them; none once they have been warned of */
    bool keys_follow_settings;
} GraphReader;

static const char *kept_name(const GraphReader *self, TupleDesc columns, int column)
{
    return text_printf(self->host, "%s", to_utf8(column_name(columns, column)));
}

static Column key_column(GraphReader *self, TupleDesc columns, int number)
{
    Column column = column_at(columns, number);

    self->keys_follow_settings |= number >= 0 && !has_fixed_spelling(column.type);
    return column;
}

static const char *unused_key_column(const GraphReader *self, TupleDesc columns)
{
    static const char *const of_edges[] = {"edge_id", "link_id", NULL};
    int key = first_column_among(columns, other_key_names);

    key = key >= 0 ? key : first_column_among(columns, of_edges);
    return key < 0 || key == self->source.number || key == self->target.number
               ? NULL
               : kept_name(self, columns, key);
}

static void choose_edge_columns(RelationReader *reader, TupleDesc columns)
{
    GraphReader *self = (GraphReader *)reader;
    int id = find_column(reader, columns, "id"), ends[2];

    if (id < 0 && self->builder.is_directed)
        id = find_column(reader, columns, "gid");

    bool are_named = find_usual_ends(reader, columns, ends);

    if (!are_named && !find_other_columns(columns, id, ends, 2))
        fail_on_columns(reader, columns, "the columns source and target",
                        "Name the endpoints in a query: 'SELECT a AS source, b AS target FROM t'.");
    self->source = key_column(self, columns, ends[0]);
    self->target = key_column(self, columns, ends[1]);
    self->id = key_column(self, columns, id);
    self->costs[0] = column_at(columns, first_column(columns, "cost"));
    self->costs[1] = column_at(columns, first_column(columns, "reverse_cost"));
    self->facts = (TableFacts){
        .end_columns = {kept_name(self, columns, ends[0]), kept_name(self, columns, ends[1])},
        .unused_key_column = id < 0 ? unused_key_column(self, columns) : NULL,
        .ends_are_guessed = !are_named,
        .ends_differ_in_type = TypeCategory(self->source.type) != TypeCategory(self->target.type),
        .has_id_column = id >= 0,
        .one_end_is_array = type_is_array(self->source.type) != type_is_array(self->target.type),
    };
}

static void choose_vertex_column(RelationReader *reader, TupleDesc columns)
{
    GraphReader *self = (GraphReader *)reader;
    int id = find_column(reader, columns, "id");

    if (id < 0 && !find_other_columns(columns, -1, &id, 1))
        fail_on_columns(reader, columns, "a column id, or just one column",
                        "Name it in a query: 'SELECT code AS id FROM t'.");
    self->source = key_column(self, columns, id);
    self->target = self->id = self->costs[0] = column_at(columns, -1);
    self->facts.vertex_column = kept_name(self, columns, id);
}

static void warn_if_one_way(GraphReader *self, const TupleTableSlot *row)
{
    bool is_closed = is_negative(cell_in(row, self->costs[0]));

    if (!is_closed && !is_negative(cell_in(row, self->costs[1])))
        return;
    warn_once(
        to_utf8(psprintf("the row from %s to %s has a negative %s, which closes that direction, but is read "
                         "as an edge both ways",
                         key_shown(key_in(row, self->source)), key_shown(key_in(row, self->target)),
                         is_closed ? "cost" : "reverse_cost")),
        "This graph is undirected, so its paths may run against one-way streets; wc_digraph() follows them. "
        "To ignore them, "
        "select only id, source and target in a query.");
    self->costs[0].number = -1;
}

static bool is_open_way(const GraphReader *self, const TupleTableSlot *row, Way way)
{
    double cost;

    if (!number_of_cell(cell_in(row, self->costs[way]), &cost))
        ereport(ERROR, errcode(ERRCODE_NULL_VALUE_NOT_ALLOWED),
                errmsg("the row from %s to %s has a NULL %s", from_utf8(key_shown(key_in(row, self->source))),
                       from_utf8(key_shown(key_in(row, self->target))),
                       way == ALONG ? "cost" : "reverse_cost"),
                errhint("A negative cost closes a direction: use coalesce(reverse_cost, -1) in a query if "
                        "NULL means that."));
    return !(cost < 0);
}

/* As pgRouting reads it: up to two arcs. */
static void take_street(GraphReader *self, const TupleTableSlot *row)
{
    Key ends[] = {key_in(row, self->source), key_in(row, self->target)}, id = key_in(row, self->id);

    for (Way way = ALONG; way <= AGAINST; way++) {
        if (ends[0].type != KEY_NULL && ends[1].type != KEY_NULL && is_open_way(self, row, way))
            builder_add(self->host, &self->builder, ends[way], ends[!way],
                        way == ALONG ? id : key_of_reverse_arc(id));
        else
            builder_add(self->host, &self->builder, ends[way], (Key){0}, (Key){0});
    }
}

static void take_row(RelationReader *reader, TupleTableSlot *row)
{
    GraphReader *self = (GraphReader *)reader;
    bool has_costs = self->costs[ALONG].number >= 0 && self->costs[AGAINST].number >= 0;

    if (has_costs && self->builder.is_directed) {
        take_street(self, row);
        return;
    }
    if (has_costs)
        warn_if_one_way(self, row);
    builder_add(self->host, &self->builder, key_in(row, self->source), key_in(row, self->target),
                key_in(row, self->id));
}

Datum built_graph_datum(Host *host, GraphBuilder *builder, const TableFacts *facts)
{
    Datum graph = edge_list_datum(host, builder_finish(host, builder, facts));

    for (int i = 0; i < builder->edge_warnings.count; i++)
        put_off_warning(graph, builder->edge_warnings.at[i].message, builder->edge_warnings.at[i].hint);
    return graph;
}

static bool stamp_tables(StringInfo stamp, FunctionCallInfo fcinfo)
{
    initStringInfo(stamp);
    return stamp_table(stamp, relation_named(fcinfo, 0)) &&
           (PG_ARGISNULL(1) || stamp_table(stamp, relation_named(fcinfo, 1)));
}

static Datum read_graph(FunctionCallInfo fcinfo, GraphBuilder builder)
{
    if (PG_ARGISNULL(0))
        PG_RETURN_NULL();

    StringInfoData stamp;
    bool is_stamped = stamp_tables(&stamp, fcinfo);
    Datum graph;

    if (is_stamped && recall(fcinfo, &stamp, &graph))
        return graph;

    Host *host = call_begin();
    GraphReader self = {
        .reader = {"edges", false, choose_edge_columns, take_row}, .host = host, .builder = builder};

    host_begin(host, "reading the graph", 0);
    relation_read(&self.reader, fcinfo, 0);
    if (!PG_ARGISNULL(1)) {
        self.reader = (RelationReader){"vertices", false, choose_vertex_column, take_row};
        relation_read(&self.reader, fcinfo, 1);
    }
    graph = call_end(host, built_graph_datum(host, &self.builder, &self.facts));
    return is_stamped && !self.keys_follow_settings ? remember(fcinfo, &stamp, graph) : graph;
}

SQL_FUNCTION(wc_graph)
{
    return read_graph(fcinfo, (GraphBuilder){0});
}

SQL_FUNCTION(wc_multigraph)
{
    return read_graph(fcinfo, (GraphBuilder){.keeps_parallels = true});
}

SQL_FUNCTION(wc_digraph)
{
    return read_graph(fcinfo, (GraphBuilder){.is_directed = true});
}
