/*
 * Text is parsed by recursive descent into a GraphBuilder, so it may list vertices and edges in any order.
 * The stored form is gap-encoded adjacency lists: for each vertex, the steps between its later neighbors,
 * or in a digraph between the heads of its arcs.
 */
#include "core/graph/graph_io.h"

#include <inttypes.h>

#include "core/base/limits.h"
#include "core/base/sort.h"
#include "core/graph/builder.h"

enum {
    HAS_LABELS = 1,
    HAS_EDGE_IDS = 2,
    HAS_PARALLELS = 4,   /* from format 2 on */
    HAS_EDGE_LABELS = 8, /* from format 3 on, as is the next */
    IS_DIRECTED = 16,
};

static bool list_has_parallels(Host *host, EdgeList list)
{
    for (int i = 1; i < list.edge_count; i++, host_tick(host, 1))
        if (edge_key(list.edges[i - 1]) == edge_key(list.edges[i]))
            return true;
    return false;
}

static void print_label(Text *text, const Interner *labels, int number)
{
    if (!labels)
        return;
    text_add(text, ":");
    text_add_quoted(text, interned_key(labels, number));
}

void print_labelled_ids(Text *text, const int64_t *ids, int count, const Interner *labels)
{
    text_add(text, "{");
    for (int i = 0; i < count; i++) {
        text_add(text, i ? "," : "");
        text_add_integer(text, id_at(ids, i));
        print_label(text, labels, i);
    }
    text_add(text, "}");
}

/* The edges are printed in the order in which they are given. Labels and parallel arcs need their ids. */
static void print_list(Text *text, EdgeList list, bool has_parallels)
{
    text_add(text, "vertices");
    print_labelled_ids(text, list.vertex_ids, list.vertex_count, list.labels);
    text_add(text, list.is_directed ? " arcs{" : has_parallels ? " multiedges{" : " edges{");
    for (int edge = 0; edge < list.edge_count; edge++) {
        text_add(text, edge ? "," : "");
        if (list.edge_ids || list.edge_labels || (list.is_directed && has_parallels)) {
            text_add_integer(text, id_at(list.edge_ids, edge));
            text_add(text, ":");
        }
        text_add(text, "(");
        text_add_integer(text, list.vertex_ids[list.edges[edge].source]);
        text_add(text, ",");
        text_add_integer(text, list.vertex_ids[list.edges[edge].target]);
        text_add(text, ")");
        print_label(text, list.edge_labels, edge);
    }
    text_add(text, "}");
}

void edge_list_print(Text *text, EdgeList list)
{
    print_list(text, list, list_has_parallels(text->host, list));
}

void graph_print(Text *text, const Graph *graph)
{
    Host *host = text->host;
    EdgeList list = {graph->vertex_count,
                     graph->edge_count,
                     graph->vertex_ids,
                     graph_oriented_edges(host, graph),
                     graph_has_own_edge_ids(host, graph) ? graph->edge_ids : NULL,
                     graph->labels,
                     graph->edge_labels,
                     graph->is_directed};

    print_list(text, list, graph->is_directed ? list_has_parallels(host, list) : graph_has_parallels(graph));
    if (graph->is_directed)
        host_release(host, (void *)list.edges);
}

/* The labels in the order in which they were written, and the id before each. */
typedef struct WrittenLabels {
    Interner labels;
    Ids ids;
} WrittenLabels;

static void scan_label(Scanner *scanner, WrittenLabels *written, int64_t id)
{
    Host *host = scanner->host;

    if (!scan_symbol(scanner, ':'))
        return;

    char *label = scan_quoted(scanner);

    if (intern(host, &written->labels, label, strlen(label)) != written->ids.count)
        scan_fail(scanner, "the label \"%s\" is used twice", text_excerpt(host, label));
    PUSH(host, written->ids, id);
    host_release(host, label);
}

static void scan_vertices(Scanner *scanner, GraphBuilder *builder, WrittenLabels *written)
{
    for (int i = 0; scan_item(scanner, i); i++) {
        int64_t id = scan_integer(scanner);

        builder_add(scanner->host, builder, key_integer(id), (Key){0}, (Key){0});
        scan_label(scanner, written, id);
    }
}

static void scan_edges(Scanner *scanner, GraphBuilder *builder, WrittenLabels *written)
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
        if (!with_ids && scan_peek(scanner) == ':')
            scan_fail(scanner, "an edge with a label needs an id, as in 1:(1,2):\"a\"");
        scan_label(scanner, written, id.integer);
    }
}

/* In the order of the ascending ids of the vertices or edges; NULL if none was written. */
static const Interner *labels_by_id(Scanner *scanner, const WrittenLabels *written, const int64_t *ids,
                                    int id_count, const char *what)
{
    if (written->ids.count == 0)
        return NULL;

    Host *host = scanner->host;
    Interner *labels = NEW(host, Interner);
    int count = written->ids.count, *order = ints_ascending(host, count);

    sort_by_key(host, order, count, written->ids.at);
    for (int i = 0; i < count; i++) {
        if (count != id_count || written->ids.at[order[i]] != ids[i])
            scan_fail(scanner, "either every %s has one label, or none has any", what);

        const char *label = interned_key(&written->labels, order[i]);

        intern(host, labels, label, strlen(label));
    }
    return labels;
}

const Interner *scan_labelled_ids(Scanner *scanner, Ids *ids)
{
    WrittenLabels written = {0};

    for (int i = 0; scan_item(scanner, i); i++) {
        PUSH(scanner->host, *ids, scan_integer(scanner));
        scan_label(scanner, &written, LAST(*ids));
    }
    ids->count = sort_distinct_ids(scanner->host, ids->at, ids->count);
    return labels_by_id(scanner, &written, ids->at, ids->count, "element");
}

Graph *graph_scan(Scanner *scanner)
{
    GraphBuilder builder = {0};
    WrittenLabels of_vertices = {0}, of_edges = {0};

    if (scan_word(scanner, "vertices"))
        scan_vertices(scanner, &builder, &of_vertices);
    builder.keeps_parallels = scan_word(scanner, "multiedges");
    builder.is_directed = !builder.keeps_parallels && scan_word(scanner, "arcs");
    if (builder.keeps_parallels || builder.is_directed || scan_word(scanner, "edges"))
        scan_edges(scanner, &builder, &of_edges);

    EdgeList list = builder_finish(scanner->host, &builder, NULL);

    list.labels = labels_by_id(scanner, &of_vertices, list.vertex_ids, list.vertex_count, "vertex");

    Graph *graph = graph_unopened(scanner->host, list);

    graph->edge_labels = labels_by_id(scanner, &of_edges, graph->edge_ids, graph->edge_count, "edge");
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

void write_labels(Writer *writer, const Interner *labels)
{
    for (int i = 0; labels && i < labels->entries.count; i++)
        write_string(writer, interned_key(labels, i));
}

void edge_list_write(Writer *writer, EdgeList list)
{
    bool labelled = list.labels && list.vertex_count,
         has_parallels = !list.is_directed && list_has_parallels(writer->host, list);
    int least_step = !has_parallels && !list.is_directed;

    if (has_parallels)
        writer_needs_format(writer, 2);
    if (list.edge_labels || list.is_directed)
        writer_needs_format(writer, 3);
    write_unsigned(writer, (labelled ? HAS_LABELS : 0) | (list.edge_ids ? HAS_EDGE_IDS : 0) |
                               (has_parallels ? HAS_PARALLELS : 0) |
                               (list.edge_labels ? HAS_EDGE_LABELS : 0) |
                               (list.is_directed ? IS_DIRECTED : 0));
    write_ids(writer, list.vertex_ids, list.vertex_count);
    write_labels(writer, list.labels);
    for (int source = 0, edge = 0; source < list.vertex_count; source++) {
        int end = edge;

        while (end < list.edge_count && list.edges[end].source == source)
            end++;
        write_unsigned(writer, (uint64_t)(end - edge));
        for (int before = list.is_directed ? 0 : source; edge < end; before = list.edges[edge++].target) {
            write_unsigned(writer, (uint64_t)(list.edges[edge].target - before - least_step));
            if (list.edge_ids)
                write_signed(writer, list.edge_ids[edge]);
        }
    }
    write_labels(writer, list.edge_labels);
}

const Interner *read_labels(Reader *reader, int count)
{
    Interner *labels = NEW(reader->host, Interner);
    Bytes label = {0};

    for (int i = 0; i < count; i++) {
        label.count = 0;
        read_string(reader, &label);
        if (intern(reader->host, labels, label.at, (size_t)label.count - 1) != i)
            read_fail(reader, "a label is used twice");
    }
    return labels;
}

Graph *graph_read(Reader *reader)
{
    Host *host = reader->host;
    static const int last_flag[NEWEST_FORMAT + 1] = {
        [1] = HAS_EDGE_IDS, HAS_PARALLELS, IS_DIRECTED, IS_DIRECTED, IS_DIRECTED};
    int flags = read_below(reader, 2 * (int64_t)last_flag[reader_format(reader)]);
    bool is_directed = flags & IS_DIRECTED;
    int least_step = !(flags & HAS_PARALLELS) && !is_directed;
    Ids vertex_ids = {0}, edge_ids = {0};
    VECTOR(Edge) edges = {0};
    int size = read_ids(reader, &vertex_ids, MAX_VERTICES);
    const Interner *labels = flags & HAS_LABELS ? read_labels(reader, size) : NULL;

    for (int source = 0; source < size; source++) {
        for (int left = read_length(reader, MAX_EDGES), target = is_directed ? 0 : source; left > 0; left--) {
            target += least_step + read_below(reader, size - target - least_step);
            if (target == source)
                read_fail(reader, "an edge is a loop");
            PUSH(host, edges, (Edge){source, target});
            if (flags & HAS_EDGE_IDS)
                PUSH(host, edge_ids, read_signed(reader));
        }
    }

    const Interner *edge_labels =
        (flags & HAS_EDGE_LABELS) && edges.count ? read_labels(reader, edges.count) : NULL;

    return graph_unopened(host, (EdgeList){size, edges.count, vertex_ids.at, edges.at, edge_ids.at, labels,
                                           edge_labels, is_directed});
}

Graph *graph_unpack(Host *host, const void *bytes, size_t size)
{
    Reader reader = reader_open(host, bytes, size, "wcgraph");
    Graph *graph = graph_read(&reader);

    reader_close(&reader);
    return graph;
}
