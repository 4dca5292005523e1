/* The vertices, edges and elements of a value, and the way between their ids and their names. */
#include "pg/listing.h"

#include "catalog/pg_type.h"

#include "core/family/names.h"
#include "pg/call.h"
#include "pg/datums.h"
#include "pg/remember.h"
#include "pg/warnings.h"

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
    const Graph *graph = listing->subject = listing_graph(listing, fcinfo);

    listing->next = next_vertex;
    listing->limit = graph->vertex_count;
}

static bool next_edge(Listing *listing, Datum *value)
{
    const Graph *graph = listing->subject;
    Edge edge = graph_oriented(graph, (int)listing->position);
    Datum values[] = {Int64GetDatum(graph->edge_ids[listing->position]),
                      Int64GetDatum(graph->vertex_ids[edge.source]),
                      Int64GetDatum(graph->vertex_ids[edge.target])};

    *value = listing_tuple(listing, values, NULL);
    return true;
}

SQL_LISTING(wc_edges)
{
    const Graph *graph = listing->subject = listing_graph(listing, fcinfo);

    listing->next = next_edge;
    listing->limit = graph->edge_count;
}

SQL_FUNCTION(wc_labels)
{
    const Graph *graph = kept_graph(kept_for(fcinfo), fcinfo);
    Host *host = call_beside(call_begin(), kept_for(fcinfo)->host);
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
    Host *host = call_beside(call_begin(), kept_for(fcinfo)->host);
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

static Datum element_label_datum(Host *host, const Family *family, int element)
{
    MemoryMark mark = host_mark(host);
    Datum label = text_datum(family_label(host, family, element));

    host_release_since(host, mark);
    host_tick(host, 100);
    return label;
}

static bool next_element(Listing *listing, Datum *value)
{
    const Family *family = listing->subject;
    int element = (int)listing->position;
    bool is_edge = family->elements == ELEMENTS_EDGES;
    Datum values[4] = {Int64GetDatum(family->ids[element]),
                       element_label_datum(listing->host, family, element)};

    if (is_edge) {
        values[2] =
            Int64GetDatum(family->graph->vertex_ids[graph_oriented(family_oriented(family), element).source]);
        values[3] =
            Int64GetDatum(family->graph->vertex_ids[graph_oriented(family_oriented(family), element).target]);
    }
    *value = listing_tuple(listing, values, (bool[]){false, false, !is_edge, !is_edge});
    return true;
}

SQL_LISTING(wc_elements)
{
    const Family *family = listing->subject = kept_family(&listing->kept, fcinfo);

    listing->next = next_element;
    listing->limit = family->element_count;
}

/* Edges give an array of pairs. */
SQL_FUNCTION(wc_names)
{
    const Family *family = kept_family(kept_for(fcinfo), fcinfo);
    Host *host = call_beside(call_begin(), kept_for(fcinfo)->host);
    Ids ids = list_argument(fcinfo, 1, "members");
    int each = family->elements == ELEMENTS_EDGES ? 2 : 1;
    Datum *names = NEW_ARRAY(host, Datum, (size_t)each * (size_t)ids.count), *name = names;

    for (int i = 0; i < ids.count; i++, host_tick(host, 50)) {
        int element = family_require_element(host, family, ids.at[i]);

        if (each == 1) {
            *name++ = element_label_datum(host, family, element);
        } else {
            *name++ =
                label_datum(host, family->graph, graph_oriented(family_oriented(family), element).source);
            *name++ =
                label_datum(host, family->graph, graph_oriented(family_oriented(family), element).target);
        }
    }
    return call_end(host,
                    PointerGetDatum(construct_md_array(names, NULL, each, (int[]){ids.count, 2},
                                                       (int[]){1, 1}, TEXTOID, -1, false, TYPALIGN_INT)));
}

SQL_FUNCTION(wc_element_ids)
{
    Kept *kept = kept_for(fcinfo);
    const LabelIndex *index = kept_label_index(kept, fcinfo);
    Host *host = call_beside(call_begin(), kept->host);
    ArrayType *array = PG_GETARG_ARRAYTYPE_P(1);
    ArrayIterator names = array_create_iterator(array, 0, NULL);
    Ids elements = {0};
    Datum name;
    bool is_null;

    check_array(array, "names");
    while (array_iterate(names, &name, &is_null)) {
        PUSH(host, elements, label_index_require(host, index, to_utf8(TextDatumGetCString(name))));
        host_tick(host, 100);
    }
    return call_end(host, array_datum(elements.at, elements.count, index->family->ids));
}

SQL_REMEMBERED(wc_graph_of)
{
    Host *host = call_begin();
    const Family *family = unopened_family_argument(host, fcinfo, 0);

    for (int i = 1; i < family->terms.count; i++)
        if (family->terms.at[i].given != family_given(family))
            warn_once("the family was made of several graphs, and this is the first",
                      "They have the same vertices, so any of them gives their labels.");
    fcinfo->isnull = !family_given(family);
    return call_end(host, fcinfo->isnull ? 0 : graph_datum(host, family_given(family)));
}
