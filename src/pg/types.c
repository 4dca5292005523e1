/* Text and binary input and output of the three types. */
#include "pg/datums.h"

#include "libpq/pqformat.h"

#include "core/conditions/compiled.h"
#include "core/family/family_io.h"
#include "core/graph/graph_io.h"
#include "core/row/row_io.h"
#include "pg/stored.h"

static Bytes received_bytes(FunctionCallInfo fcinfo)
{
    StringInfo message = (StringInfo)PG_GETARG_POINTER(0);
    int size = message->len - message->cursor;

    return (Bytes){(char *)pq_getmsgbytes(message, size), size, 0};
}

/* A label must be UTF-8 that this database can hold, or the value could never be shown or dumped. */
static void check_labels(Host *host, const Interner *labels)
{
    for (int i = 0; labels && i < labels->entries.count; i++) {
        const char *label = interned_key(labels, i), *converted = from_utf8(label);

        if (converted != label)
            pfree((char *)converted);
        host_tick(host, 50);
    }
}

static void check_graph(Host *host, const Graph *graph)
{
    check_labels(host, graph->labels);
    check_labels(host, graph->edge_labels);
}

static void check_family(Host *host, const Family *family, bool has_own_elements)
{
    check_labels(host, has_own_elements ? family->labels : NULL);
    for (int i = 0; i < family->terms.count; i++)
        check_graph(host, family->terms.at[i].given);
    for_each_restriction (each, family)
        for (int i = 0; i < restriction_operands(each).count; i++)
            check_family(host, restriction_operands(each).at[i], each.condition->nests);
}

static Datum parse_graph(Host *host, const char *text)
{
    return graph_datum(host, graph_parse(host, text));
}

SQL_FUNCTION(wcgraph_in)
{
    return call_input(fcinfo, parse_graph);
}

SQL_FUNCTION(wcgraph_out)
{
    Text text = {.host = call_begin_unlimited()};

    graph_print(&text, unopened_graph_argument(text.host, fcinfo, 0));
    return call_end(text.host, cstring_datum(text_string(&text)));
}

SQL_FUNCTION(wcgraph_recv)
{
    Host *host = call_begin_unlimited();
    Bytes bytes = received_bytes(fcinfo);
    const Graph *graph = graph_unpack(host, bytes.at, (size_t)bytes.count);

    check_graph(host, graph);
    return call_end(host, graph_datum_of_any_size(host, graph));
}

/* Sends a graph or a family. */
SQL_FUNCTION(wc_send_payload)
{
    Bytes payload = stored_payload(PG_GETARG_DATUM(0));
    StringInfoData message;

    pq_begintypsend(&message);
    pq_sendbytes(&message, payload.at, payload.count);
    PG_RETURN_BYTEA_P(pq_endtypsend(&message));
}

static Datum parse_family(Host *host, const char *text)
{
    return family_datum(host, family_parse(host, text));
}

SQL_FUNCTION(wcfamily_in)
{
    return call_input(fcinfo, parse_family);
}

SQL_FUNCTION(wcfamily_out)
{
    Text text = {.host = call_begin_unlimited()};

    family_print(&text, unopened_family(text.host, PG_GETARG_DATUM(0)));
    return call_end(text.host, cstring_datum(text_string(&text)));
}

SQL_FUNCTION(wcfamily_recv)
{
    Host *host = call_begin_unlimited();
    Bytes bytes = received_bytes(fcinfo);
    const Family *family = family_unpack(host, bytes.at, (size_t)bytes.count);

    check_family(host, family, true);
    family_check_circuits(host, family);
    return call_end(host, family_datum_of_any_size(host, family));
}

static Datum parse_row(Host *host, const char *text)
{
    Row row = row_parse(host, text);

    return row_datum(&(Writer){.host = host}, &row, NULL);
}

SQL_FUNCTION(wcrow_in)
{
    return call_input(fcinfo, parse_row);
}

SQL_FUNCTION(wcrow_out)
{
    Text text = {.host = call_begin_unlimited()};
    Row row = row_argument(text.host, fcinfo, 0);

    row_print(&text, &row);
    return call_end(text.host, cstring_datum(text_string(&text)));
}

SQL_FUNCTION(wcrow_recv)
{
    Host *host = call_begin_unlimited();
    Bytes bytes = received_bytes(fcinfo);
    Row row = row_receive(host, bytes.at, (size_t)bytes.count);

    return call_end(host, row_datum_of_any_size(&(Writer){.host = host}, &row, NULL));
}

SQL_FUNCTION(wcrow_send)
{
    PG_RETURN_BYTEA_P(PG_GETARG_BYTEA_P_COPY(0));
}
