/*
 * Data-quality heuristics for keys that are text, one function for each common slip in exporting or loading a
 * table. They are tried in the order of the list in warn_of_odd_keys(), and the first that fires wins.
 */
#include "core/graph/mistakes.h"

#include <inttypes.h>

#include "core/graph/keys.h"

typedef struct Inspection {
    Host *host;
    const NumberedRows *rows;
    const TableFacts *facts;
    const Interner *labels; /* NULL where the keys are the ids */
    int count, integers;    /* of the vertices; of those whose key spells an integer */

    Text likeness;
} Inspection;

const char *vertex_shown(Host *host, const EdgeList *list, int vertex)
{
    if (list->labels)
        return text_printf(host, "\"%s\"", label_shown(host, interned_key(list->labels, vertex)));
    return text_printf(host, "%" PRId64, list->vertex_ids[vertex]);
}

static const char *shown(const Inspection *table, int64_t vertex)
{
    return vertex_shown(table->host, &table->rows->vertices, (int)vertex);
}

static const char *label_of(const Inspection *table, int64_t vertex)
{
    return interned_key(table->labels, (int)vertex);
}

static bool spells_integer(const char *text)
{
    int64_t value;

    return text_to_integer(text, &value);
}

static bool warn(const Inspection *table, const char *message, const char *hint)
{
    table->host->methods->warn(table->host, message, hint);
    return true;
}

static bool looks_like(Inspection *table, int64_t vertex, const char *name)
{
    const char *likeness = label_likeness(&table->likeness, label_of(table, vertex));

    while (name && *name && *likeness == to_lower(*name)) {
        likeness++;
        name++;
    }
    return name && !*name && !*likeness;
}

/* Whether a row holds column names. Names such as "u" and "node1" do not count: they may well be vertices. */
static bool is_header(Inspection *table, const int64_t *ends)
{
    const char *const *columns = table->facts->end_columns;

    if (ends[0] == ends[1])
        return looks_like(table, ends[0], table->facts->vertex_column) && label_of(table, ends[0])[1];
    if (!label_of(table, ends[0])[1])
        return false;
    for (int i = 0; usual_end_names[i][0]; i++)
        if (!strchr(usual_end_names[i][0], '1') && looks_like(table, ends[0], usual_end_names[i][0]))
            for (int j = i; usual_end_names[j][0]; j++)
                if (looks_like(table, ends[1], usual_end_names[j][1]))
                    return true;
    return looks_like(table, ends[0], columns[0]) && looks_like(table, ends[1], columns[1]);
}

/* A header's words are in no other row, though the header may come once for each file that was loaded. */
static bool warn_of_header(Inspection *table)
{
    const int64_t *ends = table->rows->ends;
    int *partner = ints_filled(table->host, table->count, -1);

    for (int i = 0; i < table->rows->end_count; i++, host_tick(table->host, 3))
        if (ends[i] != ends[i ^ 1])
            partner[ends[i]] =
                partner[ends[i]] == -1 || partner[ends[i]] == ends[i ^ 1] ? (int)ends[i ^ 1] : -2;
    for (int i = 0; i < table->rows->end_count; i += 2, host_tick(table->host, 3)) {
        bool stands_alone = ends[i] == ends[i + 1]
                                ? partner[ends[i]] == -1
                                : partner[ends[i]] == ends[i + 1] && partner[ends[i + 1]] == ends[i];

        if (stands_alone && is_header(table, ends + i))
            return warn(table,
                        text_printf(table->host,
                                    "the row with %s looks like a header, but is read as part of the graph",
                                    shown(table, ends[i])),
                        "Load the file with the option HEADER, or leave the row out in a query.");
    }
    return false;
}

/* Two columns that share no key, one of which never repeats, describe things and do not link them. */
static bool warn_of_vertex_table(Inspection *table)
{
    const TableFacts *facts = table->facts;
    const int64_t *ends = table->rows->ends;
    int *uses[2], first = -1;
    bool repeats[2] = {false, false};

    if (!facts->ends_are_guessed ||
        !(facts->ends_differ_in_type ||
          (facts->has_id_column &&
           (strcmp(facts->end_columns[0], "name") == 0 || strcmp(facts->end_columns[0], "label") == 0))))
        return false;
    for (int side = 0; side < 2; side++)
        uses[side] = NEW_ZEROED(table->host, int, table->count);
    for (int i = 0; i < table->rows->end_count; i++, host_tick(table->host, 3)) {
        if (ends[i] == ends[i ^ 1])
            continue;
        if (uses[!(i % 2)][ends[i]])
            return false;
        repeats[i % 2] |= uses[i % 2][ends[i]]++ > 0;
        first = first < 0 ? i : first;
    }
    /* Without an id, a numeric column that repeats may well be the other side of a bipartite graph. */
    return first >= 0 && table->integers < table->count &&
           (facts->has_id_column ? !(repeats[0] && repeats[1]) : !repeats[0] && !repeats[1]) &&
           warn(table,
                text_printf(
                    table->host,
                    "the columns %s and %s are read as the ends of edges, such as from %s to %s, but look "
                    "like a table of vertices",
                    facts->end_columns[0], facts->end_columns[1], shown(table, ends[first]),
                    shown(table, ends[first + 1])),
                "A table of vertices is the second argument: wc_graph(edges, vertices). If these are edges, "
                "name "
                "the columns source and target.");
}

/* Whether the label is other keys in brackets, or several with a separator between them. */
static bool is_list(Inspection *table, const char *label)
{
    static const char separators[] = "{}[],;| \t\"'";
    bool is_bracketed = *label == '{' || *label == '[', all_integers = true;
    int items = 0, known = 0;

    if (!label[strcspn(label, separators)])
        return false;
    if (table->facts->one_end_is_array)
        return is_bracketed;
    for (const char *at = label; *(at += strspn(at, separators)); items++, host_tick(table->host, 20)) {
        size_t length = strcspn(at, separators);

        known += intern_find(table->labels, at, length) >= 0;
        all_integers &= strspn(at, "0123456789") >= length;
        at += length;
    }
    if (is_bracketed)
        return known > 0;
    if (items < 2 || spells_integer(label_likeness(&table->likeness, label)))
        return false;
    return all_integers ? known > 0 : known == items && !strchr(label, ' ');
}

static bool warn_of_lists(Inspection *table)
{
    for (int vertex = 0; vertex < table->count; vertex++, host_tick(table->host, 20))
        if (is_list(table, label_of(table, vertex)))
            return warn(table,
                        text_printf(table->host,
                                    "the key %s looks like a list of vertices, but is read as one",
                                    shown(table, vertex)),
                        "Give each edge a row, with unnest() or string_to_table(): 'SELECT id AS source, "
                        "unnest(neighbors) AS target FROM t'. Pass the vertices too, or those without a "
                        "neighbor are lost.");
    return false;
}

static bool warn_of_blemishes(Inspection *table)
{
    for (int vertex = 0; vertex < table->count; vertex++, host_tick(table->host, 30)) {
        const char *blemish = label_blemish(label_of(table, vertex));

        if (blemish)
            return warn(table, text_printf(table->host, "the key %s has %s", shown(table, vertex), blemish),
                        "Save the file as plain UTF-8 and load it again, or take the character out with "
                        "replace() in a query.");
    }
    return false;
}

static bool warn_of_spellings(Inspection *table)
{
    Interner seen = {0};
    int numbers = 0, disguised = -1;

    for (int vertex = 0; vertex < table->count; vertex++) {
        const char *likeness = label_likeness(&table->likeness, label_of(table, vertex));
        int first = intern(table->host, &seen, likeness, strlen(likeness));
        bool is_number = spells_integer(likeness);

        if (first != vertex)
            return warn(table,
                        text_printf(table->host, "labels %s and %s look alike but are different vertices",
                                    shown(table, first), shown(table, vertex)),
                        is_number
                            ? "If they are one number, cast the keys in a query: source::numeric."
                            : "If they are one vertex, clean the keys in a query, with trim(), lower() or "
                              "normalize(key, NFKC).");
        numbers += is_number;
        if (is_number && disguised < 0 && !spells_integer(label_of(table, vertex)))
            disguised = vertex;
    }
    return numbers == table->count && disguised >= 0 &&
           warn(table,
                text_printf(
                    table->host,
                    "all keys are whole numbers but %s is not spelled as an integer, so all are labels, "
                    "numbered from 1",
                    shown(table, disguised)),
                "To have the numbers as ids, cast the keys in a query: source::numeric.");
}

static bool means_missing(const Inspection *table, const char *label)
{
    static const char *const always[] = {"NULL", "null", "N/A", "n/a", "#N/A", "\\N", "NaN", "nan"};
    /* These are also a country, a town and so on. */
    static const char *const among_numbers[] = {"NA", "None", "-", "?", "."};

    for (size_t i = 0; i < sizeof always / sizeof *always; i++)
        if (strcmp(label, always[i]) == 0)
            return true;
    for (size_t i = 0; i < sizeof among_numbers / sizeof *among_numbers; i++)
        if (table->integers == table->count - 1 && strcmp(label, among_numbers[i]) == 0)
            return true;
    return false;
}

static bool warn_of_missing_values(Inspection *table)
{
    for (int vertex = 0; vertex < table->count; vertex++, host_tick(table->host, 20))
        if (means_missing(table, label_of(table, vertex)))
            return warn(table,
                        text_printf(table->host,
                                    "the key %s looks like a missing value, but is read as a vertex",
                                    shown(table, vertex)),
                        "Turn it into NULL with nullif() in a query, or with the option NULL of COPY.");
    return false;
}

/*
 * Words among integers are mostly a note that was loaded as data: if they are few, or never meet the
 * integers.
 */
static bool warn_of_stray_text(Inspection *table)
{
    const int64_t *ends = table->rows->ends;
    int strays = table->count - table->integers, stray = 0;

    if (strays == 0 || strays >= table->integers)
        return false;
    for (int i = 0; strays > table->count / 5 && i < table->rows->end_count;
         i += 2, host_tick(table->host, 20))
        if (spells_integer(label_of(table, ends[i])) != spells_integer(label_of(table, ends[i + 1])))
            return false;
    while (spells_integer(label_of(table, stray)))
        stray++;
    return warn(
        table,
        text_printf(table->host, "most keys are integers but %s is not, so all keys are labels",
                    shown(table, stray)),
        "If its row is not an edge, leave it out in a query. Otherwise wc_ids() and wc_labels() translate.");
}

void warn_of_odd_keys(Host *host, const NumberedRows *rows, const TableFacts *facts)
{
    static bool (*const checks[])(Inspection *) = {
        warn_of_header,    warn_of_lists,          warn_of_vertex_table, warn_of_blemishes,
        warn_of_spellings, warn_of_missing_values, warn_of_stray_text,
    };
    MemoryMark mark = host_mark(host);
    Inspection table = {
        host, rows, facts, rows->vertices.labels, rows->vertices.vertex_count, .likeness = {.host = host}};

    for (int vertex = 0; table.labels && vertex < table.count; vertex++, host_tick(host, 10))
        table.integers += spells_integer(label_of(&table, vertex));
    for (size_t i = 0; table.labels && i < sizeof checks / sizeof *checks; i++)
        if (checks[i](&table))
            break;
    host_release_since(host, mark);
}
