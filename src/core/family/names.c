/*
 * Plain elements keep their names in the family, and those of a graph in the graph. Families are combined by
 * id, so one with names is first renumbered.
 */
#include "core/family/names.h"

#include <inttypes.h>

#include "core/base/sort.h"
#include "core/family/condition.h"
#include "core/graph/keys.h"
#include "core/graph/lookalikes.h"

static bool name_before(const void *names, int a, int b)
{
    return strcmp(interned_key(names, a), interned_key(names, b)) < 0;
}

/* Sorts `order` by the integers that the names spell. NULL unless each spells one of its own. */
static int64_t *spelled_ids(Host *host, const Interner *names, int *order)
{
    int count = names->entries.count;
    int64_t *ids = NEW_ARRAY(host, int64_t, count);

    for (int i = 0; i < count; i++, host_tick(host, 10))
        if (!text_to_integer(interned_key(names, i), &ids[i]))
            return NULL;
    sort_by_key(host, order, count, ids);
    return sort_distinct_ids(host, ids, count) == count ? ids : NULL;
}

Family *family_of_names(Host *host, const Interner *names, int *elements)
{
    int count = names->entries.count, *order = ints_ascending(host, count);
    int64_t *ids = spelled_ids(host, names, order);
    Interner *labels = NEW(host, Interner);

    if (!ids) {
        ids = NEW_ARRAY(host, int64_t, count);
        for (int i = 0; i < count; i++)
            ids[i] = i + 1;
        sort_by_test(host, order, count, name_before, names);
    }
    for (int i = 0; i < count; i++)
        elements[order[i]] = intern_string(host, labels, interned_key(names, order[i]));
    Family *family = family_of_ids(host, ids, count);

    family->labels = count ? labels : NULL;
    return family;
}

Family *family_without_names(Host *host, const Family *family)
{
    Family *copy = family_of_same_elements(host, family);

    copy->labels = NULL;
    family_impose(host, copy, family);
    return copy;
}

static bool spells_own_id(const Family *family, int element)
{
    int64_t id;

    return text_to_integer(interned_key(family->labels, element), &id) && id == id_at(family->ids, element);
}

bool names_spell_ids(Host *host, const Family *family)
{
    for (int element = 0; element < family->element_count; element++, host_tick(host, 10))
        if (!spells_own_id(family, element))
            return false;
    return true;
}

int family_find_name(const Family *family, const char *name)
{
    int element = family->labels ? intern_find(family->labels, name, strlen(name)) : -1;
    int64_t id;

    if (element >= 0 || !text_to_integer(name, &id))
        return element;
    element = ids_find(family->ids, family->element_count, id);
    return element < 0 || !family->labels || spells_own_id(family, element) ? element : -1;
}

/* The graph that has the labels, and the directions. */
static const Graph *labelled_graph(Host *host, const Family *family)
{
    const Graph *given = family_most_directed(family);

    return family->elements != ELEMENTS_EDGES || given->is_directed
               ? given
               : term_graph_of_elements(host, family->terms.at);
}

const Interner *family_own_labels(Host *host, const Family *family)
{
    return family->elements == ELEMENTS_PLAIN      ? family->labels
           : family->elements == ELEMENTS_VERTICES ? family_given(family)->labels
                                                   : labelled_graph(host, family)->edge_labels;
}

const char *family_label(Host *host, const Family *family, int element)
{
    const Graph *graph = labelled_graph(host, family);

    if (family->elements == ELEMENTS_VERTICES)
        return graph_label(host, graph, element);
    if (family->elements == ELEMENTS_EDGES)
        return graph_edge_label(host, graph, element);
    return family->labels ? interned_key(family->labels, element)
                          : text_printf(host, "%" PRId64, id_at(family->ids, element));
}

static void index_ends(Host *host, LabelIndex *index, int edge, Edge ends)
{
    MemoryMark mark = host_mark(host);
    int number = intern_string(host, &index->ends, graph_ends_label(host, index->graph, ends));

    host_release_since(host, mark);
    if (number == index->edges.count)
        PUSH(host, index->edges, edge);
    else
        index->edges.at[number] = -1;
}

LabelIndex label_index_new(Host *host, const Family *family)
{
    LabelIndex index = {family, labelled_graph(host, family)};

    if (family->elements != ELEMENTS_EDGES || index.graph->edge_labels)
        return index;
    intern_reserve(host, &index.ends);
    for (int edge = 0; edge < family->element_count; edge++, host_tick(host, 100)) {
        Edge ends = graph_oriented(index.graph, edge);

        index_ends(host, &index, edge, ends);
        if (!index.graph->is_directed)
            index_ends(host, &index, edge, (Edge){ends.target, ends.source});
    }
    return index;
}

static int find_edge(Host *host, const LabelIndex *index, const char *label)
{
    const Graph *graph = index->graph;
    int number = intern_find(graph->edge_labels ? graph->edge_labels : &index->ends, label, strlen(label));
    int64_t id;

    if (graph->edge_labels)
        return number;
    if (number >= 0 && index->edges.at[number] < 0)
        host_fail(host, FAIL_ARGUMENT, "Name one by its id, or give the edges text keys in a column id.",
                  "several parallel edges are labelled \"%s\"", label_shown(host, label));
    if (number >= 0)
        return index->edges.at[number];
    return text_to_integer(label, &id) ? ids_find(graph->edge_ids, graph->edge_count, id) : -1;
}

int label_index_require(Host *host, const LabelIndex *index, const char *label)
{
    const Family *family = index->family;
    int element = family->elements == ELEMENTS_EDGES      ? find_edge(host, index, label)
                  : family->elements == ELEMENTS_VERTICES ? graph_find_label(index->graph, label)
                                                          : family_find_name(family, label);

    if (element >= 0)
        return element;
    const Interner *labels = index->edges.count ? &index->ends : family_own_labels(host, family);

    host_fail(
        host, FAIL_ARGUMENT,
        hint_at_nearest(host, labels, label, "wc_elements() lists the labels; letter case and spaces count."),
        "the family has no element named \"%s\"", label_shown(host, label));
}

static bool has_all_names(Host *host, const Family *family, const Family *of)
{
    for (int element = 0; element < of->element_count; element++, host_tick(host, 20))
        if (family_find_name(family, interned_key(of->labels, element)) < 0)
            return false;
    return true;
}

/* A slip of the pen would add an element, and double the count without a word. */
static void warn_of_slip(Host *host, const Family *larger, const Family *smaller)
{
    enum {
        MOST_COMPARED = 1000000
    };
    int64_t compared = 0;

    for (int element = 0; element < smaller->element_count && compared < MOST_COMPARED; element++) {
        const char *name = interned_key(smaller->labels, element), *near;

        if (family_find_name(larger, name) >= 0)
            continue;
        compared += larger->element_count;
        if ((near = nearest_label(host, larger->labels, name)) && !differ_in_digits(name, near) &&
            family_find_name(smaller, near) < 0) {
            host->methods->warn(host,
                                text_printf(host,
                                            "\"%s\" is in only one of the families, and the other has \"%s\"",
                                            label_shown(host, name), label_shown(host, near)),
                                "They are taken for two elements. If they are one, spell them alike.");
            return;
        }
    }
}

Family *power_set_of_all_names(Host *host, const Family *a, const Family *b)
{
    Interner names = {0};

    if (has_all_names(host, a, b))
        return family_of_same_elements(host, a);
    if (has_all_names(host, b, a))
        return family_of_same_elements(host, b);
    warn_of_slip(host, a->element_count < b->element_count ? b : a,
                 a->element_count < b->element_count ? a : b);
    for (int element = 0; element < a->element_count; element++)
        intern_string(host, &names, interned_key(a->labels, element));
    for (int element = 0; element < b->element_count; element++)
        if (family_find_name(a, interned_key(b->labels, element)) < 0)
            intern_string(host, &names, interned_key(b->labels, element));
    return family_of_names(host, &names, NEW_ARRAY(host, int, names.entries.count));
}

Family *family_under_ids_of(Host *host, const Family *named, const Family *model)
{
    LabelIndex index = label_index_new(host, model);
    int count = named->element_count, *order = ints_ascending(host, count);
    int64_t *wanted = NEW_ARRAY(host, int64_t, count), *ids = NEW_ARRAY(host, int64_t, count);
    Ints places = {NEW_ARRAY(host, int, count), count, count};

    for (int element = 0; element < count; element++, host_tick(host, 20))
        wanted[element] =
            id_at(model->ids, label_index_require(host, &index, interned_key(named->labels, element)));
    sort_by_key(host, order, count, wanted);
    for (int i = 0; i < count; i++) {
        ids[i] = wanted[order[i]];
        places.at[order[i]] = i;
        if (i > 0 && ids[i] == ids[i - 1])
            host_fail(host, FAIL_ARGUMENT, "Spell them alike.", "\"%s\" and \"%s\" name the same element",
                      label_shown(host, interned_key(named->labels, order[i - 1])),
                      label_shown(host, interned_key(named->labels, order[i])));
    }
    Family *renumbered = family_of_ids(host, ids, count);

    family_impose_at(host, renumbered, named, &places);
    return renumbered;
}
