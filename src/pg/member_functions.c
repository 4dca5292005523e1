/* Questions about single members. They come with every row of a query, so the family is kept unpacked. */
#include "pg/listing.h"

#include "core/base/groups.h"
#include "core/draw/dot.h"
#include "core/family/closure.h"
#include "core/graph/itinerary.h"
#include "core/graph/partitions.h"
#include "core/search/queries.h"
#include "pg/datums.h"

SQL_FUNCTION(wc_family_contains)
{
    Host *host = call_begin();
    Ids members = set_argument(host, fcinfo, 1, "the set");
    Kept *kept = kept_for(fcinfo);
    bool is_member = search_has_member(kept_search(kept, fcinfo), members.at, members.count);

    kept_put_back(kept);
    return call_end(host, BoolGetDatum(is_member));
}

static Ints elements_argument(Host *host, const Family *family, FunctionCallInfo fcinfo, int number,
                              const char *name)
{
    Ids ids = list_argument(fcinfo, number, name);

    return family_require_elements(host, family, ids.at, ids.count);
}

static Ints member_argument(Host *host, Search *search, FunctionCallInfo fcinfo, int number, const char *name)
{
    Ints elements = elements_argument(host, search->family, fcinfo, number, name);
    Ids ids = set_argument(host, fcinfo, number, name);

    if (!search_has_member(search, ids.at, ids.count))
        host_fail(host, FAIL_ARGUMENT,
                  "family @> set tells whether a set is a member; wc_hull() finds the least one around it.",
                  "the argument %s is not a member of the family", name);
    return elements;
}

static Search *lattice_argument(Host *host, FunctionCallInfo fcinfo, const char *function)
{
    Kept *kept = kept_for(fcinfo);
    Search *search = kept_search(kept, fcinfo);

    call_beside(host, kept->host);
    if (!kept->is_lattice)
        family_require_lattice(host, search->family, function);
    kept->is_lattice = true;
    return search;
}

/* Ends the call with the least member that holds the elements, or NULL if none does. */
static Datum end_with_hull(Host *host, Search *search, FunctionCallInfo fcinfo, const Ints *elements)
{
    Ids hull = {0};

    fcinfo->isnull = !search_hull(search, span_of(elements), &hull);

    Datum result = array_datum(hull.at, hull.count, search->family->ids);

    host_release(search->host, hull.at);
    kept_put_back(kept_for(fcinfo));
    return call_end(host, result);
}

SQL_FUNCTION(wc_hull)
{
    Host *host = call_begin();
    Search *search = lattice_argument(host, fcinfo, "wc_hull");
    Ints elements = elements_argument(host, search->family, fcinfo, 1, "members");

    return end_with_hull(host, search, fcinfo, &elements);
}

SQL_FUNCTION(wc_join)
{
    Host *host = call_begin();
    Search *search = lattice_argument(host, fcinfo, "wc_join");
    Ints a = member_argument(host, search, fcinfo, 1, "a"), b = member_argument(host, search, fcinfo, 2, "b");

    APPEND(host, a, b.at, b.count);
    return end_with_hull(host, search, fcinfo, &a);
}

SQL_FUNCTION(wc_meet)
{
    Host *host = call_begin();
    Search *search = lattice_argument(host, fcinfo, "wc_meet");
    Ints a = member_argument(host, search, fcinfo, 1, "a"), b = member_argument(host, search, fcinfo, 2, "b");
    int shared = 0;

    for (int i = 0, j = 0; i < a.count; i++) {
        while (j < b.count && b.at[j] < a.at[i])
            j++;
        if (j < b.count && b.at[j] == a.at[i])
            a.at[shared++] = a.at[i];
    }
    a.count = shared;
    return end_with_hull(host, search, fcinfo, &a);
}

static bool next_part(Listing *listing, Datum *value)
{
    const Graph *graph = listing->subject;
    int part = (int)listing->position, size = group_size(listing->source, part);
    int64_t *vertices = palloc((Size)size * sizeof *vertices);

    for (int i = 0; i < size; i++)
        vertices[i] = group_items(listing->source, part)[i];
    *value = listing_tuple(
        listing, (Datum[]){Int32GetDatum(part + 1), array_datum(vertices, size, graph->vertex_ids)}, NULL);
    return true;
}

SQL_LISTING(wc_parts)
{
    Host *host = listing->host;
    Search *search = kept_search(&listing->kept, fcinfo);
    const Graph *graph = listing->subject = search->family->graph;

    call_beside(host, listing->kept.host);
    family_require_packings(host, search->family, "wc_parts");

    Ints edges = member_argument(host, search, fcinfo, 1, "members");
    int *part = partition_of_edges(host, graph, &edges), count = 0;
    Groups *parts = listing->source = NEW(host, Groups);

    kept_put_back(&listing->kept);
    groups_reset(host, parts, graph->vertex_count);
    for (int vertex = 0; vertex < graph->vertex_count; vertex++) {
        part[vertex] = part[vertex] == vertex ? count++ : part[part[vertex]];
        groups_add(host, parts, part[vertex], vertex);
    }
    groups_seal(host, parts);
    listing->next = next_part;
    listing->limit = count;
}

static bool next_stop(Listing *listing, Datum *value)
{
    const Graph *graph = listing->subject;
    const Itinerary *route = listing->source;
    int step = (int)listing->position;
    bool is_last = step == route->edges.count;
    Datum values[] = {Int32GetDatum(step + 1), Int64GetDatum(graph->vertex_ids[route->vertices.at[step]]),
                      Int64GetDatum(is_last ? 0 : graph->edge_ids[route->edges.at[step]])};

    *value = listing_tuple(listing, values, (bool[]){false, false, is_last});
    return true;
}

SQL_LISTING(wc_route)
{
    Host *host = listing->host;
    const Family *family = kept_family(&listing->kept, fcinfo);

    call_beside(host, listing->kept.host);
    if (family->elements != ELEMENTS_EDGES)
        host_fail(host, FAIL_ARGUMENT,
                  "A route is a set of edges, as of the kinds simple_path and simple_cycle.",
                  "wc_route needs a family of edge sets");
    listing->next = next_stop;
    listing->limit = 0;
    if (PG_ARGISNULL(1))
        return;

    const Graph *graph = listing->subject = family_oriented(family);
    Itinerary *route = listing->source = NEW(host, Itinerary);
    Ints edges = elements_argument(host, family, fcinfo, 1, "members"), terminals = {0};

    for (int i = 0; i < family->terms.count; i++)
        APPEND(host, terminals, family->terms.at[i].terminals.at, family->terms.at[i].terminals.count);
    *route = itinerary_of(host, graph, span_of(&edges),
                          PG_ARGISNULL(2) ? -1 : graph_require_vertex(host, graph, PG_GETARG_INT64(2)),
                          span_of(&terminals));
    listing->limit = route->vertices.count;
}

SQL_FUNCTION(wc_dot_member)
{
    Host *host = call_begin();
    const Family *family = family_argument(host, fcinfo, 0);
    Ints elements = elements_argument(host, family, fcinfo, 1, "members");

    return call_end(host, text_datum(dot_of_member(host, family, &elements)));
}
