#include "core/graph/graph_io.h"

#include <inttypes.h>

#include "core/base/limits.h"
#include "core/base/sort.h"
#include "core/graph/builder.h"

enum {
    HAS_LABELS = 1,
    HAS_EDGE_IDS = 2,
};

void graph_print(Text *text, const Graph *graph)
{
    bool own_ids = graph_has_own_edge_ids(text->host, graph);

    text_add(text, "vertices{");
    for (int vertex = 0; vertex < graph->vertex_count; vertex++) {
        text_add(text, vertex ? "," : "");
        text_add_integer(text, graph->vertex_ids[vertex]);
        if (graph->labels) {
            text_add(text, ":");
            text_add_quoted(text, interned_key(graph->labels, vertex));
        }
    }
    text_add(text, "} edges{");
    for (int edge = 0; edge < graph->edge_count; edge++) {
        text_add(text, edge ? "," : "");
        if (own_ids) {
            text_add_integer(text, graph->edge_ids[edge]);
            text_add(text, ":");
        }
        text_add(text, "(");
        text_add_integer(text, graph->vertex_ids[graph->edges[edge].source]);
        text_add(text, ",");
        text_add_integer(text, graph->vertex_ids[graph->edges[edge].target]);
        text_add(text, ")");
    }
    text_add(text, "}");
}

/* The labels in the order in which they were written, and the id before each. */
typedef struct WrittenLabels {
    Interner labels;
    Ids ids;
} WrittenLabels;

static void scan_vertices(Scanner *scanner, GraphBuilder *builder, WrittenLabels *written)
{
    Host *host = scanner->host;

    for (int i = 0; scan_item(scanner, i); i++) {
        int64_t id = scan_integer(scanner);

        builder_add(host, builder, key_integer(id), (Key){0}, (Key){0});
        if (!scan_symbol(scanner, ':'))
            continue;

        char *label = scan_quoted(scanner);

        if (intern(host, &written->labels, label, strlen(label)) != written->ids.count)
            scan_fail(scanner, "the label \"%s\" is used twice", text_excerpt(host, label));
        PUSH(host, written->ids, id);
        host_release(host, label);
    }
}

static void scan_edges(Scanner *scanner, GraphBuilder *builder)
{
    bool with_ids = false;

    for (int i = 0; scan_item(scanner, i); i++) {
        Key id = {0};

        if (i == 0)
            with_ids = scan_peek(scanner) != '(';
        if (with_ids) {
            id = key_integer(scan_integer(scanner));
            scan_expect(scanner, ':');
        }
        scan_expect(scanner, '(');
        Key source = key_integer(scan_integer(scanner));
        scan_expect(scanner, ',');
        Key target = key_integer(scan_integer(scanner));
        scan_expect(scanner, ')');
        builder_add(scanner->host, builder, source, target, id);
    }
}

static const Interner *labels_by_vertex(Scanner *scanner, const Graph *graph, const WrittenLabels *written)
{
    Host *host = scanner->host;
    Interner *labels = NEW(host, Interner);
    int count = written->ids.count, *order = ints_ascending(host, count);

    sort_by_key(host, order, count, written->ids.at);
    for (int vertex = 0; vertex < count || vertex < graph->vertex_count; vertex++) {
        if (count != graph->vertex_count || written->ids.at[order[vertex]] != graph->vertex_ids[vertex])
            scan_fail(scanner, "either every vertex has one label, or none has any");

        const char *label = interned_key(&written->labels, order[vertex]);

        intern(host, labels, label, strlen(label));
    }
    return labels;
}

Graph *graph_scan(Scanner *scanner)
{
    GraphBuilder builder = {0};
    WrittenLabels written = {0};
    bool has_vertices = scan_word(scanner, "vertices");

    if (has_vertices)
        scan_vertices(scanner, &builder, &written);
    if (scan_word(scanner, "edges"))
        scan_edges(scanner, &builder);
    else if (!has_vertices)
        scan_fail(scanner, "expected \"vertices\" or \"edges\"");

    Graph *graph = graph_from_list(scanner->host, builder_finish(scanner->host, &builder));

    if (written.ids.count)
        graph->labels = labels_by_vertex(scanner, graph, &written);
    return graph;
}

Graph *graph_parse(Host *host, const char *text)
{
    Scanner scanner = {
        host, text, text, "wcgraph",
        "A graph looks like vertices{1,2,3} edges{(1,2),(2,3)}; wc_graph() reads one from a table."};
    Graph *graph = graph_scan(&scanner);

    scan_end(&scanner);
    return graph;
}

void edge_list_write(Writer *writer, EdgeList list)
{
    bool labelled = list.labels && list.vertex_count;

    write_unsigned(writer, (labelled ? HAS_LABELS : 0) | (list.edge_ids ? HAS_EDGE_IDS : 0));
    write_ids(writer, list.vertex_ids, list.vertex_count);
    for (int vertex = 0; labelled && vertex < list.vertex_count; vertex++)
        write_string(writer, interned_key(list.labels, vertex));
    for (int source = 0, edge = 0; source < list.vertex_count; source++) {
        int end = edge;

        while (end < list.edge_count && list.edges[end].source == source)
            end++;
        write_unsigned(writer, (uint64_t)(end - edge));
        for (int before = source; edge < end; before = list.edges[edge++].target) {
            write_unsigned(writer, (uint64_t)(list.edges[edge].target - before - 1));
            if (list.edge_ids)
                write_signed(writer, list.edge_ids[edge]);
        }
    }
}

static const Interner *read_labels(Reader *reader, int count)
{
    Interner *labels = NEW(reader->host, Interner);
    Bytes label = {0};

    for (int vertex = 0; vertex < count; vertex++) {
        label.count = 0;
        read_string(reader, &label);
        if (intern(reader->host, labels, label.at, (size_t)label.count - 1) != vertex)
            read_fail(reader, "a label is used twice");
    }
    return labels;
}

Graph *graph_read(Reader *reader)
{
    Host *host = reader->host;
    int flags = read_below(reader, (HAS_LABELS | HAS_EDGE_IDS) + 1);
    Ids vertex_ids = {0}, edge_ids = {0};
    VECTOR(Edge) edges = {0};
    int size = read_ids(reader, &vertex_ids, MAX_VERTICES);
    const Interner *labels = flags & HAS_LABELS ? read_labels(reader, size) : NULL;

    for (int source = 0; source < size; source++) {
        for (int left = read_length(reader, size), target = source; left > 0; left--) {
            target += 1 + read_below(reader, size - target - 1);
            PUSH(host, edges, (Edge){source, target});
            if (flags & HAS_EDGE_IDS)
                PUSH(host, edge_ids, read_signed(reader));
        }
    }
    return graph_from_list(host, (EdgeList){size, edges.count, vertex_ids.at, edges.at, edge_ids.at, labels});
}

Graph *graph_unpack(Host *host, const void *bytes, size_t size)
{
    Reader reader = reader_open(host, bytes, size, "wcgraph");
    Graph *graph = graph_read(&reader);

    reader_close(&reader);
    return graph;
}
