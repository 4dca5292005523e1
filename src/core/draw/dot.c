/* Each vertex and edge is given a Look, and then all are written as one graph for neato. */
#include "core/draw/dot.h"

#include <inttypes.h>

#include "core/graph/partitions.h"
#include "core/row/row_io.h"

static const char *const PRESENT_COLOR = "#f4b942", *const FREE_COLOR = "#d9d9d9";
static const char *const PALETTE[] = {"#7fb8e6", "#8fd19e", "#f29e8e", "#c3a6e0",
                                      "#6fd0cb", "#f2a7cf", "#c9d36a", "#d2b48c"};

enum {
    PALETTE_SIZE = sizeof PALETTE / sizeof *PALETTE,
    LEGEND_BLOCKS = 12
};

typedef struct Look {
    const char *color; /* NULL for plain */
    bool is_guard;
} Look;

typedef struct Picture {
    Text text;
    const Graph *graph;
    Look *vertices, *edges;
} Picture;

static Picture picture_new(Host *host, const Graph *graph)
{
    Picture picture = {{.host = host},
                       graph,
                       NEW_ZEROED(host, Look, graph->vertex_count),
                       NEW_ZEROED(host, Look, graph->edge_count)};

    text_add(&picture.text, graph->is_directed ? "digraph {\n" : "graph {\n");
    text_add(
        &picture.text,
        "  graph [layout=neato, overlap=scale, outputorder=edgesfirst, fontname=Helvetica];\n"
        "  node [style=filled, fillcolor=white, fontname=Helvetica, width=0.4, height=0.4, margin=0.04];\n"
        "  edge [color=\"#999999\"];\n");
    return picture;
}

/* Graphviz reads backslash escapes and HTML entities inside quotes, and limits the length of one string. */
static void add_label(Text *text, const char *label)
{
    text_add(text, "\"");
    for (int length = 1, length_so_far = 0; *label; label++, length++, length_so_far++) {
        char plain[2] = {*label, '\0'};

        /* XML has no U+FFFE or U+FFFF, so the last byte makes them U+FFFD. */
        if (length_so_far >= 2 && !strncmp(label - 2, "\xef\xbf", 2) &&
            (*label == '\xbe' || *label == '\xbf'))
            plain[0] = '\xbd';

        text_add(text, *label == '"'                 ? "\\\""
                       : *label == '\\'              ? "\\\\"
                       : *label == '&'               ? "&amp;"
                       : *label == '\n'              ? "\\n"
                       : (unsigned char)*label < ' ' ? " "
                                                     : plain);
        if (length >= 2000 && ((unsigned char)label[1] & 0xc0) != 0x80) {
            text_add(text, "\" + \"");
            length = 0;
        }
    }
    text_add(text, "\"");
}

static void add_vertex_name(Picture *picture, int vertex)
{
    text_add(&picture->text, "\"");
    text_add_integer(&picture->text, picture->graph->vertex_ids[vertex]);
    text_add(&picture->text, "\"");
}

static void add_look(Text *text, Look look, const char *coloring, const char *guarding)
{
    if (look.color) {
        text_add(text, coloring);
        text_add(text, look.color);
        text_add(text, look.is_guard ? guarding : "\"]");
    }
    text_add(text, ";\n");
}

static char *finish_picture(Picture *picture)
{
    const Graph *graph = picture->graph;
    Text *text = &picture->text;

    for (int vertex = 0; vertex < graph->vertex_count; vertex++) {
        text_add(text, "  ");
        add_vertex_name(picture, vertex);
        if (graph->labels) {
            text_add(text, " [label=");
            add_label(text, interned_key(graph->labels, vertex));
            text_add(text, "]");
        }
        add_look(text, picture->vertices[vertex], " [fillcolor=\"", "\", peripheries=2]");
    }
    for (int edge = 0; edge < graph->edge_count; edge++) {
        text_add(text, "  ");
        add_vertex_name(picture, graph_oriented(graph, edge).source);
        text_add(text, graph->is_directed ? " -> " : " -- ");
        add_vertex_name(picture, graph_oriented(graph, edge).target);
        add_look(text, picture->edges[edge], " [penwidth=4, color=\"", "\", style=dashed]");
    }
    text_add(text, "}\n");
    return text_string(text);
}

char *dot_of_graph(Host *host, const Graph *graph)
{
    Picture picture = picture_new(host, graph);

    return finish_picture(&picture);
}

static bool are_all_among(const Ids *ids, const int64_t *known, int count)
{
    for (int i = 0; i < ids->count; i++)
        if (ids_find(known, count, ids->at[i]) < 0)
            return false;
    return true;
}

/* A line of the legend has no text of the user's, only a color and a rule. */
static void add_legend_line(Text *text, const RowBlock *block, const char *color)
{
    text_add(text, "<td bgcolor=\"");
    text_add(text, color);
    text_add(text, block->guard == GUARD_PRESENT ? "\">if ringed: "
                   : block->guard                ? "\">if not ringed: "
                                                 : "\">");
    quota_print(text, block->quota, block->size);
    text_add(text, "</td>");
}

char *dot_of_row(Host *host, const Graph *graph, const Row *row)
{
    Picture picture = picture_new(host, graph);
    Ids possible = row_possible(host, row);
    bool on_edges = !are_all_among(&possible, graph->vertex_ids, graph->vertex_count) &&
                    are_all_among(&possible, graph->edge_ids, graph->edge_count);
    int wildcards = 0;

    text_add(&picture.text, row->blocks.count ? "  label=<<table border=\"0\" cellspacing=\"6\"><tr>" : "");
    for (int i = 0; i < row->blocks.count; i++) {
        const RowBlock *block = &row->blocks.at[i];
        const char *color = quota_is_free(block->quota, block->size) ? FREE_COLOR
                            : block_is_required(block)               ? PRESENT_COLOR
                                                                     : PALETTE[wildcards++ % PALETTE_SIZE];

        for (int j = block->guard ? -1 : 0; j < block->size; j++) {
            int64_t id = j < 0 ? block->guard_element : block_elements(row, block)[j];
            Look *look = on_edges ? &picture.edges[ids_find(graph->edge_ids, graph->edge_count, id)]
                                  : &picture.vertices[graph_require_vertex(host, graph, id)];

            *look = (Look){color, j < 0};
            host_tick(host, 20);
        }
        if (i < LEGEND_BLOCKS)
            add_legend_line(&picture.text, block, color);
    }
    text_add(&picture.text, row->blocks.count ? "</tr></table>>;\n" : "");
    return finish_picture(&picture);
}

static void color_parts(Host *host, Picture *picture, const int *part)
{
    const Graph *graph = picture->graph;
    int count = 0;

    for (int vertex = 0; vertex < graph->vertex_count; vertex++) {
        picture->vertices[vertex].color =
            part[vertex] == vertex ? PALETTE[count++ % PALETTE_SIZE] : picture->vertices[part[vertex]].color;
        for_each_arc (arc, graph, vertex)
            if (part[graph->arc_heads[arc]] == part[vertex])
                picture->edges[graph->arc_edges[arc]] = picture->vertices[vertex];
        host_tick(host, 2 + graph_degree(graph, vertex));
    }
}

char *dot_of_member(Host *host, const Family *family, const Ints *elements)
{
    /* A family of rules alone is drawn as its elements. */
    const Graph *graph = family->graph
                             ? family_most_directed(family)
                             : graph_from_list(host, (EdgeList){family->element_count, 0, family->ids,
                                                                .labels = family->labels});
    Picture picture = picture_new(host, graph);

    if (family->elements == ELEMENTS_EDGES && !family_has_packings(family)) {
        for (int i = 0; i < elements->count; i++, host_tick(host, 3)) {
            Edge edge = graph->edges[elements->at[i]];

            picture.edges[elements->at[i]].color = picture.vertices[edge.source].color =
                picture.vertices[edge.target].color = PRESENT_COLOR;
        }
        return finish_picture(&picture);
    }
    if (family->elements == ELEMENTS_EDGES) {
        color_parts(host, &picture, partition_of_edges(host, family->graph, elements));
        return finish_picture(&picture);
    }
    for (int i = 0; i < elements->count; i++)
        picture.vertices[elements->at[i]].color = PRESENT_COLOR;
    for (int edge = 0; edge < graph->edge_count; edge++, host_tick(host, 3))
        if (picture.vertices[graph->edges[edge].source].color &&
            picture.vertices[graph->edges[edge].target].color)
            picture.edges[edge].color = PRESENT_COLOR;
    return finish_picture(&picture);
}
