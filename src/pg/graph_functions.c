/* The parts of a graph, and its paths, cycles, cuts and partitions. */
#include "pg/listing.h"

#include "catalog/pg_type.h"

#include "core/draw/dot.h"
#include "core/graph/cuts.h"
#include "core/graph/partitions.h"
#include "core/graph/paths.h"
#include "pg/datums.h"
#include "pg/read_values.h"

static Datum label_datum(Host *host, const Graph *graph, int vertex)
{
    MemoryMark mark = host_mark(host);
    Datum label = text_datum(graph_label(host, graph, vertex));

    host_release_since(host, mark);
    host_tick(host, 100);
    return label;
}

static bool next_vertex(Listing *listing, Datum *value)
{
    const Graph *graph = listing->subject;
    int vertex = (int)listing->position;

    *value = listing_tuple(
        listing,
        (Datum[]){Int64GetDatum(graph->vertex_ids[vertex]), label_datum(listing->host, graph, vertex)}, NULL);
    return true;
}

SQL_LISTING(wc_vertices)
{
    const Graph *graph = listing->subject = kept_graph(&listing->kept, fcinfo);

    listing->next = next_vertex;
    listing->limit = graph->vertex_count;
}

static bool next_edge(Listing *listing, Datum *value)
{
    const Graph *graph = listing->subject;
    Edge edge = graph->edges[listing->position];
    Datum values[] = {Int64GetDatum(graph->edge_ids[listing->position]),
                      Int64GetDatum(graph->vertex_ids[edge.source]),
                      Int64GetDatum(graph->vertex_ids[edge.target])};

    *value = listing_tuple(listing, values, NULL);
    return true;
}

SQL_LISTING(wc_edges)
{
    const Graph *graph = listing->subject = kept_graph(&listing->kept, fcinfo);

    listing->next = next_edge;
    listing->limit = graph->edge_count;
}

SQL_FUNCTION(wc_labels)
{
    const Graph *graph = kept_graph(kept_for(fcinfo), fcinfo);
    Host *host = call_begin();
    Ids ids = list_argument(fcinfo, 1, "ids");
    Datum *labels = NEW_ARRAY(host, Datum, ids.count);

    for (int i = 0; i < ids.count; i++)
        labels[i] = label_datum(host, graph, graph_require_vertex(host, graph, ids.at[i]));
    return call_end(host,
                    PointerGetDatum(construct_array(labels, ids.count, TEXTOID, -1, false, TYPALIGN_INT)));
}

SQL_FUNCTION(wc_ids)
{
    const Graph *graph = kept_graph(kept_for(fcinfo), fcinfo);
    Host *host = call_begin();
    ArrayType *array = PG_GETARG_ARRAYTYPE_P(1);
    ArrayIterator labels = array_create_iterator(array, 0, NULL);
    Ids vertices = {0};
    Datum label;
    bool is_null;

    check_array(array, "labels");
    while (array_iterate(labels, &label, &is_null)) {
        PUSH(host, vertices, graph_require_label(host, graph, to_utf8(TextDatumGetCString(label))));
        host_tick(host, 100);
    }
    return call_end(host, array_datum(vertices.at, vertices.count, graph->vertex_ids));
}

SQL_FUNCTION(wc_complement)
{
    Host *host = call_begin();

    return call_end(host, graph_datum(host, graph_complement(host, graph_argument(host, fcinfo, 0))));
}

SQL_FUNCTION(wc_dot_graph)
{
    Host *host = call_begin();

    return call_end(host, text_datum(dot_of_graph(host, graph_argument(host, fcinfo, 0))));
}

static int length_argument(Host *host, FunctionCallInfo fcinfo, int number)
{
    return check_bounds(host, "the least length", 0, "max_length",
                        bigint_argument_or(fcinfo, number, PG_INT64_MAX))
        .most;
}

static void list_paths(Listing *listing, FunctionCallInfo fcinfo,
                       Stream *(*list)(Host *, const Graph *, int, int, int))
{
    const Graph *graph = kept_graph(&listing->kept, fcinfo);
    int ends[2];

    for (int i = 0; i < 2; i++)
        ends[i] =
            PG_ARGISNULL(1 + i) ? -1 : graph_require_vertex(listing->host, graph, PG_GETARG_INT64(1 + i));
    listing_arrays(listing,
                   list(listing->host, graph, ends[0], ends[1], length_argument(listing->host, fcinfo, 3)),
                   graph->vertex_ids);
}

SQL_LISTING(wc_stream_chordless_paths)
{
    list_paths(listing, fcinfo, chordless_paths);
}

SQL_LISTING(wc_stream_geodesics)
{
    list_paths(listing, fcinfo, geodesics);
}

SQL_LISTING(wc_stream_chordless_cycles)
{
    const Graph *graph = kept_graph(&listing->kept, fcinfo);

    listing_arrays(listing, chordless_cycles(listing->host, graph, length_argument(listing->host, fcinfo, 1)),
                   graph->vertex_ids);
}

SQL_LISTING(wc_stream_triangles)
{
    const Graph *graph = kept_graph(&listing->kept, fcinfo);

    listing_arrays(listing, triangles(listing->host, graph), graph->vertex_ids);
}

static bool next_cut(Listing *listing, Datum *value)
{
    const Graph *graph = listing->subject;
    Stream *cuts = listing->source;
    const Ids *side = cuts->next(cuts);

    if (!side)
        return false;

    const Ids *edges = minimal_cut_edges(cuts);
    Datum values[] = {array_datum(edges->at, edges->count, graph->edge_ids),
                      array_datum(side->at, side->count, graph->vertex_ids)};

    *value = listing_tuple(listing, values, NULL);
    return true;
}

SQL_LISTING(wc_stream_minimal_cuts)
{
    listing->subject = kept_graph(&listing->kept, fcinfo);
    listing->source = minimal_cuts(listing->host, listing->subject);
    listing->next = next_cut;
}

SQL_FUNCTION(wc_refinement)
{
    Host *host = call_begin();
    const Graph *graph = kept_graph(kept_for(fcinfo), fcinfo);
    Ids edges = {0};

    partition_refinement(host, graph, read_partition(host, PG_GETARG_DATUM(1), graph), &edges);
    return call_end(host, array_datum(edges.at, edges.count, graph->edge_ids));
}

SQL_LISTING(wc_stream_coarsenings)
{
    const Graph *graph = kept_graph(&listing->kept, fcinfo);

    listing_arrays(
        listing,
        partition_coarsenings(listing->host, graph, read_partition(listing->host, PG_GETARG_DATUM(1), graph)),
        graph->edge_ids);
}
