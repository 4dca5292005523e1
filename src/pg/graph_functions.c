/* A graph's components, paths, cycles, cuts and partitions. */
#include "pg/listing.h"

#include "core/draw/dot.h"
#include "core/graph/cuts.h"
#include "core/graph/derived.h"
#include "core/graph/partitions.h"
#include "core/graph/paths.h"
#include "core/search/motifs.h"
#include "pg/datums.h"
#include "pg/read_values.h"
#include "pg/remember.h"
#include "pg/warnings.h"

static const Graph *undirected_graph(Listing *listing, FunctionCallInfo fcinfo, const char *function)
{
    return graph_require_direction(listing->host, listing_graph(listing, fcinfo), false, function);
}

SQL_LISTING(wc_components)
{
    const Graph *graph = undirected_graph(listing, fcinfo, "wc_components");

    listing_arrays(listing, components_of(listing->host, graph, NULL), graph->vertex_ids);
}

SQL_LISTING(wc_strong_components)
{
    const Graph *graph =
        graph_require_direction(listing->host, listing_graph(listing, fcinfo), true, "wc_strong_components");

    listing_arrays(listing, strong_components_in_order(listing->host, graph), graph->vertex_ids);
}

SQL_REMEMBERED(wc_complement)
{
    Host *host = call_begin();
    const Graph *graph =
        graph_require_direction(host, graph_argument(host, fcinfo, 0), false, "wc_complement");

    return call_end(host, graph_datum(host, graph_complement(host, graph)));
}

SQL_REMEMBERED(wc_reverse)
{
    Host *host = call_begin();
    const Graph *graph =
        graph_require_direction(host, unopened_graph_argument(host, fcinfo, 0), true, "wc_reverse");

    return call_end(host, graph_datum(host, graph_reversed(host, graph)));
}

SQL_REMEMBERED(wc_undirected)
{
    Host *host = call_begin();

    return call_end(host,
                    graph_datum(host, graph_undirected(host, unopened_graph_argument(host, fcinfo, 0))));
}

SQL_REMEMBERED(wc_line_graph)
{
    Host *host = call_begin();

    warn_of_edges_in_use(PG_GETARG_DATUM(0));
    return call_end(host, edge_list_datum(host, line_graph(host, graph_argument(host, fcinfo, 0))));
}

SQL_REMEMBERED(wc_subdivide)
{
    Host *host = call_begin();

    warn_of_edges_in_use(PG_GETARG_DATUM(0));
    return call_end(host, edge_list_datum(host, subdivided_graph(host, graph_argument(host, fcinfo, 0))));
}

SQL_FUNCTION(wc_dot_graph)
{
    Host *host = call_begin();

    return call_end(host, text_datum(dot_of_graph(host, unopened_graph_argument(host, fcinfo, 0))));
}

static int length_argument(Host *host, FunctionCallInfo fcinfo, int number)
{
    return check_bounds(host, "the least length", 0, "max_length",
                        bigint_argument_or(fcinfo, number, PG_INT64_MAX))
        .most;
}

static void list_paths(Listing *listing, FunctionCallInfo fcinfo, const Graph *graph,
                       Stream *(*list)(Host *, const Graph *, int, int, int))
{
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
    list_paths(listing, fcinfo, undirected_graph(listing, fcinfo, "wc_chordless_paths")->simple,
               chordless_paths);
}

SQL_LISTING(wc_stream_geodesics)
{
    list_paths(listing, fcinfo, listing_graph(listing, fcinfo), geodesics);
}

SQL_LISTING(wc_stream_chordless_cycles)
{
    const Graph *graph = undirected_graph(listing, fcinfo, "wc_chordless_cycles")->simple;

    listing_arrays(listing, chordless_cycles(listing->host, graph, length_argument(listing->host, fcinfo, 1)),
                   graph->vertex_ids);
}

SQL_LISTING(wc_stream_triangles)
{
    const Graph *graph = undirected_graph(listing, fcinfo, "wc_triangles")->simple;

    listing_arrays(listing, triangles(listing->host, graph), graph->vertex_ids);
}

typedef struct CutSource {
    Stream *sides;
    Marks is_inside;
    Ids edges;
} CutSource;

static bool next_cut(Listing *listing, Datum *value)
{
    const Graph *graph = listing->subject;
    CutSource *source = listing->source;
    const Ids *side = source->sides->next(source->sides);

    if (!side)
        return false;
    edges_leaving(listing->host, graph, side, &source->is_inside, &source->edges);

    Datum values[] = {array_datum(source->edges.at, source->edges.count, graph->edge_ids),
                      array_datum(side->at, side->count, graph->vertex_ids)};

    *value = listing_tuple(listing, values, NULL);
    return true;
}

static int max_size_argument(Host *host, FunctionCallInfo fcinfo)
{
    return check_bounds(host, "the least size", 0, "max_size",
                        PG_NARGS() > 1 ? bigint_argument_or(fcinfo, 1, PG_INT64_MAX) : PG_INT64_MAX)
        .most;
}

/* Returns whether there are a source and a target. */
static bool ends_to_part(Host *host, FunctionCallInfo fcinfo, const Graph *graph, int ends[2])
{
    static const char hint[] = "Name two different vertices, or neither.";

    if (PG_NARGS() < 4 || (PG_ARGISNULL(2) && PG_ARGISNULL(3)))
        return false;
    if (PG_ARGISNULL(2) || PG_ARGISNULL(3))
        host_fail(host, FAIL_NULL, hint, "there is a %s",
                  PG_ARGISNULL(2) ? "target but no source" : "source but no target");
    for (int i = 0; i < 2; i++)
        ends[i] = graph_require_vertex(host, graph, PG_GETARG_INT64(2 + i));
    if (ends[0] == ends[1])
        host_fail(host, FAIL_ARGUMENT, hint, "the source and the target are both vertex " INT64_FORMAT,
                  PG_GETARG_INT64(2));
    return true;
}

SQL_LISTING(wc_stream_separators)
{
    Host *host = listing->host;
    const Graph *graph = listing_graph(listing, fcinfo);
    int max_size = max_size_argument(host, fcinfo), ends[2];

    listing_arrays(listing,
                   ends_to_part(host, fcinfo, graph, ends)
                       ? separators_between(host, graph, max_size, ends[0], ends[1])
                       : separators(host,
                                    graph_require_direction(host, graph, false,
                                                            "wc_separators without a source and a target"),
                                    max_size),
                   graph->vertex_ids);
}

SQL_LISTING(wc_stream_minimal_cuts)
{
    Host *host = listing->host;
    const Graph *graph = listing->subject = listing_graph(listing, fcinfo);
    int max_size = max_size_argument(host, fcinfo), ends[2];
    CutSource *source = listing->source = NEW(host, CutSource);

    source->sides = ends_to_part(host, fcinfo, graph, ends)
                        ? minimal_cuts_between(host, graph, max_size, ends[0], ends[1])
                    : graph->is_directed ? minimal_directed_cuts(host, graph, max_size)
                                         : small_minimal_cuts(host, graph, max_size);
    source->is_inside = marks_new(host, graph->vertex_count);
    listing->next = next_cut;
    warn_of_edges_in_use(PG_GETARG_DATUM(0));
}

SQL_FUNCTION(wc_refinement)
{
    const Graph *graph = kept_graph(kept_for(fcinfo), fcinfo);
    Host *host = call_beside(call_begin(), kept_for(fcinfo)->host);
    Ids edges = {0};

    graph_require_direction(host, graph, false, "wc_refinement");
    partition_refinement(host, graph, read_partition(host, fcinfo, 1, graph), &edges);
    return call_end(host, array_datum(edges.at, edges.count, graph->edge_ids));
}

SQL_LISTING(wc_stream_coarsenings)
{
    const Graph *graph = undirected_graph(listing, fcinfo, "wc_coarsenings");

    listing_arrays(
        listing, partition_coarsenings(listing->host, graph, read_partition(listing->host, fcinfo, 1, graph)),
        graph->edge_ids);
}

static bool next_motif(Listing *listing, Datum *value)
{
    const Motif *motif = (const Motif *)listing->source + listing->position;
    Datum values[] = {graph_datum(listing->host, motif->shape),
                      numeric_datum(listing->host, (Limbs){(Limb[]){motif->count}, 1})};

    *value = listing_tuple(listing, values, NULL);
    return true;
}

SQL_LISTING(wc_motifs)
{
    Motifs motifs = graph_motifs(listing->host, listing_graph(listing, fcinfo), PG_GETARG_INT32(1));

    listing->next = next_motif;
    listing->source = motifs.at;
    listing->limit = motifs.count;
}
