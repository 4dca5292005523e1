/* Looks an element up by its id, by its label or, for an edge, by its two ends. */
#include "pg/element_keys.h"

#include "core/family/names.h"
#include "core/graph/mistakes.h"
#include "pg/call.h"
#include "pg/warnings.h"

enum {
    MOST_SKIPPED = 10000
};

static bool has_names(const Graph *graph)
{
    return graph && graph->labels && !graph->labels_spell_ids;
}

/* `found` is the place of the key among the ids, and `namesake` among the labels. */
static int read_as_id(Key key, int found, int namesake, const int64_t *ids, const char *what)
{
    if (namesake >= 0 && namesake != found)
        warn_once(
            psprintf("the integer key %lld is read as an id, but is also the label of the %s with id %lld",
                     (long long)key.integer, what, (long long)ids[namesake]),
            "To have the keys read as labels, cast them to text.");
    return found;
}

static int vertex_of(const Graph *graph, Key key)
{
    if (key.type != KEY_INTEGER)
        return key.type == KEY_TEXT ? graph_find_label(graph, key.text) : -1;
    return read_as_id(key, ids_find(graph->vertex_ids, graph->vertex_count, key.integer),
                      has_names(graph) ? graph_find_label(graph, key_spelled(key)) : -1, graph->vertex_ids,
                      "vertex");
}

static int plain_element_of(const Family *family, Key key)
{
    if (key.type != KEY_INTEGER)
        return key.type == KEY_TEXT ? family_find_name(family, key.text) : -1;
    return read_as_id(key, ids_find(family->ids, family->element_count, key.integer),
                      family->labels ? family_find_name(family, key_spelled(key)) : -1, family->ids,
                      "element");
}

/* Sets `edges` to those from one of the row's ends to the other, if it has ends that are vertices. */
static bool find_by_ends(const ElementKeys *keys, const TupleTableSlot *row, Span *edges)
{
    int ends[2];

    for (int i = 0; i < 2; i++) {
        Key key = key_in(row, keys->ends[i]);

        /* These are the keys that the graph was made of, so an integer among names is a name too. */
        ends[i] = key.type == KEY_NULL ? -1 : graph_find_label(keys->graph, key_spelled(key));
        if (ends[i] < 0)
            return false;
    }
    *edges = graph_edges_from(keys->graph, ends[keys->way], ends[!keys->way]);
    return true;
}

static Key key_of_row(const ElementKeys *keys, const TupleTableSlot *row)
{
    return keys->way == ALONG ? key_in(row, keys->key) : key_of_reverse_arc(key_in(row, keys->key));
}

static bool joins_same_ends(const Graph *graph, int edge, Span between)
{
    return between.count && edge_key(graph->edges[edge]) == edge_key(graph->edges[between.at[0]]);
}

/* As for vertices, text is a label and an integer an id. But JSON has its ids as text too. */
static int edge_in(const ElementKeys *keys, const TupleTableSlot *row, Key key)
{
    const Interner *labels = keys->graph->edge_labels;
    const char *label = labels && key.type != KEY_NULL ? key_spelled(key) : NULL;
    Span between = {0};
    bool has_ends = find_by_ends(keys, row, &between);
    int64_t id;
    int edge = key_to_integer(key, &id) ? ids_find(keys->ids, keys->count, id) : -1;
    int namesake = label ? intern_find(labels, label, strlen(label)) : -1;

    if (has_ends && namesake >= 0 && !joins_same_ends(keys->graph, namesake, between))
        namesake = -1;
    if (namesake >= 0 && edge >= 0 && namesake != edge)
        warn_once(
            psprintf("the key %s is both the label of one edge and the id of another, and is read as the %s",
                     label, key.type == KEY_TEXT ? "label" : "id"),
            "Text keys are read as labels, and integer keys as ids. A cast in a query chooses.");
    if (namesake >= 0 && key.type == KEY_TEXT)
        return namesake;
    if (edge >= 0 && between.count && !joins_same_ends(keys->graph, edge, between))
        warn_once(
            psprintf("the row with id %lld is read as %s, but has other ends", (long long)id,
                     to_utf8(element_shown(keys, edge))),
            "The graph was made without these ids. Leave the id column out, and the ends name the edges.");
    return edge;
}

Span edges_at_ends(const ElementKeys *keys, const TupleTableSlot *row)
{
    Span between = {0};
    int64_t id;

    if (keys->elements == ELEMENTS_EDGES && !key_to_integer(key_in(row, keys->key), &id))
        find_by_ends(keys, row, &between);
    return between;
}

int only_edge(const ElementKeys *keys, Span edges)
{
    if (edges.count > 1)
        ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                errmsg("a row names %s by its ends, but so do %d parallel edges",
                       element_shown(keys, edges.at[0]), edges.count),
                errhint("Give the edges a column id, here and in %s().",
                        keys->graph->is_directed ? "wc_digraph" : "wc_multigraph"));
    return edges.at[0];
}

int element_in(ElementKeys *keys, const TupleTableSlot *row)
{
    Key key = key_of_row(keys, row);
    int element = keys->elements == ELEMENTS_EDGES      ? edge_in(keys, row, key)
                  : keys->elements == ELEMENTS_VERTICES ? vertex_of(keys->graph, key)
                                                        : plain_element_of(keys->family, key);

    if (element < 0 && key.type != KEY_NULL && keys->skipped.entries.count < MOST_SKIPPED)
        intern(keys->host, &keys->skipped, key_spelled(key), strlen(key_spelled(key)));
    return element;
}

static const char *vertex_name(const ElementKeys *keys, int vertex)
{
    const Graph *graph = keys->graph;

    return from_utf8(vertex_shown(
        keys->host, &(EdgeList){.vertex_ids = graph->vertex_ids, .labels = graph->labels}, vertex));
}

static const char *own_key(const ElementKeys *keys, int element)
{
    if (keys->elements == ELEMENTS_VERTICES)
        return graph_label(keys->host, keys->graph, element);
    if (keys->elements == ELEMENTS_PLAIN)
        return family_label(keys->host, keys->family, element);
    if (keys->graph->edge_labels)
        return interned_key(keys->graph->edge_labels, element);
    return key_spelled(key_integer(keys->ids[element]));
}

const char *element_shown(const ElementKeys *keys, int element)
{
    if (keys->elements == ELEMENTS_VERTICES)
        return vertex_name(keys, element);
    if (keys->elements == ELEMENTS_PLAIN)
        return keys->family->labels
                   ? psprintf("\"%s\"", from_utf8(label_shown(keys->host, own_key(keys, element))))
                   : own_key(keys, element);
    return psprintf("edge %s (%s to %s)",
                    keys->graph->edge_labels
                        ? psprintf("\"%s\"", from_utf8(label_shown(keys->host, own_key(keys, element))))
                        : own_key(keys, element),
                    vertex_name(keys, graph_oriented(keys->graph, element).source),
                    vertex_name(keys, graph_oriented(keys->graph, element).target));
}

/* A skipped key that looks like the element's, or NULL. */
static const char *skipped_lookalike(const ElementKeys *keys, int element)
{
    Text own = {.host = keys->host}, other = {.host = keys->host};
    const char *likeness = label_likeness(&own, own_key(keys, element));

    for (int i = 0; i < keys->skipped.entries.count; i++)
        if (strcmp(label_likeness(&other, interned_key(&keys->skipped, i)), likeness) == 0)
            return interned_key(&keys->skipped, i);
    return NULL;
}

void fail_on_missing(const ElementKeys *keys, int element, const char *value, const char *argument)
{
    const char *lookalike = skipped_lookalike(keys, element);
    const char *skipped = lookalike                     ? lookalike
                          : keys->skipped.entries.count ? interned_key(&keys->skipped, 0)
                                                        : NULL;

    ereport(
        ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
        errmsg("the %s of %s is missing from %s", value, element_shown(keys, element), argument),
        skipped ? errdetail(lookalike ? "The key \"%s\" looks like it, but is not the same."
                                      : "Rows of other keys, such as \"%s\", were skipped.",
                            from_utf8(label_shown(keys->host, skipped)))
                : 0,
        errhint(
            "%s",
            lookalike ? "Clean the keys in a query, with trim(), lower() or a cast."
            : keys->elements == ELEMENTS_EDGES && keys->graph->is_directed && keys->ids[element] < 0
                ? "The arc against a row has its negated id. Give both cost and reverse_cost, or a row of "
                  "its own."
            : keys->elements == ELEMENTS_EDGES
                ? "The elements here are edges, not vertices. Every edge needs a row, with its id or label "
                  "from wc_elements() or with the columns source and target."
                : "Every element needs a row. A LEFT JOIN with coalesce() gives the others a default."));
}
