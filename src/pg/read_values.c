/* One reader matches rows to elements; a callback for each sort of value parses and checks its cell. */
#include "pg/read_values.h"

#include <math.h>

#include "utils/datum.h"
#include "utils/lsyscache.h"

#include "pg/cells.h"
#include "pg/element_keys.h"
#include "pg/relation.h"
#include "pg/warnings.h"

typedef union CellValue {
    double number;
    int64_t integer;
} CellValue;

typedef enum Origin {
    NOT_SET,
    SET_BY_KEY,
    SET_BY_ENDS,
} Origin;

/* A row whose key names no edge. Its ends count only where no other row has the edge's key. */
typedef struct KeylessRow {
    Span edges;
    Cell cell;
} KeylessRow;

typedef struct ValueReader ValueReader;

struct ValueReader {
    RelationReader reader;
    const char *key_name, *value_name; /* the key may also be named id */
    const char *value_alias;           /* or NULL */
    /* False if the cell is NULL. */
    bool (*read_value)(ValueReader *self, Cell cell, int element, CellValue *value);
    ElementKeys keys;
    Column value;
    Column costs[2];      /* by Way, if it is a pgRouting table, and each row is read as two arcs */
    bool prices_by_costs; /* and not both arcs by `value` */
    CellValue *values;
    char *origins; /* of Origin, by element */
    VECTOR(KeylessRow) keyless;
    Interner texts; /* for values that are kept as the number of their text */
};

/* A graph that was read without a table's key has numbers of its own, which that key would be taken for. */
static void warn_of_other_key(const ValueReader *self, TupleDesc columns, int key)
{
    if (self->keys.elements == ELEMENTS_EDGES && key >= 0 &&
        key == first_column_among(columns, other_key_names) && !self->keys.graph->edge_labels &&
        !graph_has_own_edge_ids(self->keys.host, self->keys.graph))
        warn_once(
            psprintf("%s go by the column %s, but the edges are numbered from 1 in the order of their ends",
                     self->reader.argument, column_name(columns, key)),
            UNUSED_KEY_HINT);
}

/* The edges of wc_undirected() keep their ids, so the two costs price them as they did the arcs. */
static bool has_reverse_arcs(const ElementKeys *keys, bool by_costs)
{
    return keys->elements == ELEMENTS_EDGES &&
           (keys->graph->is_directed || (by_costs && keys->count > 0 && keys->ids[0] < 0));
}

/* Returns the column of the values, which is `value` unless the costs are those. */
static int choose_costs(ValueReader *self, TupleDesc columns, int value)
{
    int cost = first_column(columns, "cost"), reverse_cost = first_column(columns, "reverse_cost");
    bool by_costs = value == cost || (value < 0 && strcmp(self->value_name, "weight") == 0);
    bool has_both = cost >= 0 && reverse_cost >= 0 && has_reverse_arcs(&self->keys, by_costs);

    self->costs[ALONG] = column_at(columns, has_both ? cost : -1);
    self->costs[AGAINST] = column_at(columns, has_both ? reverse_cost : -1);
    self->prices_by_costs = has_both && by_costs;
    return self->prices_by_costs ? cost : value;
}

static void choose_columns(RelationReader *reader, TupleDesc columns)
{
    ValueReader *self = (ValueReader *)reader;
    int key = find_column(reader, columns, self->key_name), ends[2];
    int value = find_column(reader, columns, self->value_name);

    if (value < 0 && self->value_alias)
        value = find_column(reader, columns, self->value_alias);
    value = choose_costs(self, columns, value);
    if (key < 0)
        key = find_column(reader, columns, "id");
    if (key < 0 && self->keys.elements == ELEMENTS_EDGES && self->keys.graph->is_directed)
        key = find_column(reader, columns, "gid");

    /* With a key the ends are not needed, so it is no error if they cannot be told. */
    bool has_ends = self->keys.elements == ELEMENTS_EDGES && columns->natts > 2 &&
                    !(key >= 0 && has_repeated_ends(columns)) && find_usual_ends(reader, columns, ends);

    if (columns->natts == 2) {
        key = key >= 0 ? key : value == 0;
        value = 1 - key;
    } else if (has_ends && columns->natts == 3 && key < 0) {
        value = 3 - ends[0] - ends[1];
    }
    if ((key < 0 && !has_ends) || value < 0)
        fail_on_columns(
            reader, columns, psprintf("the columns id and %s", self->value_name),
            psprintf("Select the two in a query: 'SELECT a AS id, b AS %s FROM t'.", self->value_name));
    if (!has_ends || !self->keys.graph->is_directed)
        warn_of_other_key(self, columns, key);
    self->keys.key = column_at(columns, key);
    for (int i = 0; i < 2; i++)
        self->keys.ends[i] = column_at(columns, has_ends ? ends[i] : -1);
    self->value = column_at(columns, value);
}

static void set_value(ValueReader *self, int element, Cell cell, Origin origin)
{
    CellValue value;

    if (!self->read_value(self, cell, element, &value))
        ereport(ERROR, errcode(ERRCODE_NULL_VALUE_NOT_ALLOWED),
                errmsg("the %s of %s is NULL", self->value_name, element_shown(&self->keys, element)),
                errhint("Give it one with coalesce() in a query."));
    if (self->origins[element] && self->values[element].integer != value.integer)
        ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                errmsg("the %s of %s is repeated with a different value", self->value_name,
                       element_shown(&self->keys, element)),
                errhint("Combine the rows with GROUP BY in a query."));
    self->values[element] = value;
    self->origins[element] = (char)origin;
}

static Cell kept_cell(Host *host, Cell cell)
{
    if (cell.is_null || get_typbyval(cell.type))
        return cell;

    int length = get_typlen(cell.type);
    Datum plain = length == -1 ? PointerGetDatum(PG_DETOAST_DATUM(cell.value)) : cell.value;
    Size size = datumGetSize(plain, false, length);

    cell.value = PointerGetDatum(memcpy(NEW_ARRAY(host, char, size), DatumGetPointer(plain), size));
    return cell;
}

static void take_value(ValueReader *self, const TupleTableSlot *row, Cell cell)
{
    int element = element_in(&self->keys, row);
    Span edges = element < 0 ? edges_at_ends(&self->keys, row) : (Span){0};

    if (element >= 0)
        set_value(self, element, cell, SET_BY_KEY);
    else if (edges.count && self->keys.key.number < 0)
        set_value(self, only_edge(&self->keys, edges), cell, SET_BY_ENDS);
    else if (edges.count)
        PUSH(self->keys.host, self->keyless, (KeylessRow){edges, kept_cell(self->keys.host, cell)});
}

static void take_row(RelationReader *reader, TupleTableSlot *row)
{
    ValueReader *self = (ValueReader *)reader;

    if (self->costs[ALONG].number < 0) {
        take_value(self, row, cell_in(row, self->value));
        return;
    }
    for (Way way = ALONG; way <= AGAINST; way++) {
        self->keys.way = way;
        if (!is_negative(cell_in(row, self->costs[way])))
            take_value(self, row, cell_in(row, self->prices_by_costs ? self->costs[way] : self->value));
    }
}

static void take_keyless_row(ValueReader *self, KeylessRow row)
{
    bool is_needed = false;

    for (int i = 0; i < row.edges.count; i++, host_tick(self->keys.host, 50))
        is_needed |= self->origins[row.edges.at[i]] != SET_BY_KEY;
    if (is_needed)
        set_value(self, only_edge(&self->keys, row.edges), row.cell, SET_BY_ENDS);
}

static CellValue *read_values(ValueReader *self, FunctionCallInfo fcinfo, int number)
{
    self->reader.takes_json = true;
    self->reader.choose_columns = choose_columns;
    self->reader.take_row = take_row;
    self->values = NEW_ARRAY(self->keys.host, CellValue, self->keys.count);
    self->origins = NEW_ZEROED(self->keys.host, char, self->keys.count);
    relation_read(&self->reader, fcinfo, number);
    for (int i = 0; i < self->keyless.count; i++)
        take_keyless_row(self, self->keyless.at[i]);
    for (int element = 0; element < self->keys.count; element++)
        if (self->origins[element] == NOT_SET)
            fail_on_missing(&self->keys, element, self->value_name, self->reader.argument);
    return self->values;
}

static _Noreturn void fail_on_infinite(const ValueReader *self, int element, double number)
{
    ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
            errmsg("the %s of %s is %g, which is not a finite number", self->value_name,
                   element_shown(&self->keys, element), number),
            errhint("To force an element in or out, use wc_restrict()."));
    pg_unreachable();
}

static bool read_weight(ValueReader *self, Cell cell, int element, CellValue *value)
{
    if (!number_of_cell(cell, &value->number))
        return false;
    if (!isfinite(value->number))
        fail_on_infinite(self, element, value->number);
    value->number += 0.0; /* -0 becomes 0, so that equal values are equal bits */
    return true;
}

void check_probability(double probability)
{
    if (!(probability >= 0 && probability <= 1))
        ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                errmsg("a probability must be from 0 to 1, but is %g", probability),
                errhint("Divide percentages by 100."));
}

static bool read_probability(ValueReader *self, Cell cell, int element, CellValue *value)
{
    if (!read_weight(self, cell, element, value))
        return false;
    check_probability(value->number);
    return true;
}

static bool read_whole_weight(ValueReader *self, Cell cell, int element, CellValue *value)
{
    Key weight = key_of_cell(cell);
    double number;

    if (weight.type == KEY_NULL || key_to_integer(weight, &value->integer))
        return weight.type != KEY_NULL;
    /* Spreadsheets save 1200 as 1200.0 or 1.2e3. */
    if (!number_of_cell(cell, &number) || number != floor(number) || !(fabs(number) < 0x1p53))
        ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                errmsg("the weight of %s is %s, which is not a whole number within bigint",
                       element_shown(&self->keys, element), key_shown(weight)),
                errhint("Scale the weights and their bounds to whole numbers."));
    value->integer = (int64_t)number;
    return true;
}

static bool read_exact_weight(ValueReader *self, Cell cell, int element, CellValue *value)
{
    const char *digits = digits_of_cell(cell);

    if (!digits)
        return false;
    if (strpbrk(digits, "NI"))
        fail_on_infinite(self, element, strtod(digits, NULL));
    value->integer = intern(self->keys.host, &self->texts, digits, strlen(digits));
    return true;
}

static bool read_part(ValueReader *self, Cell cell, int element, CellValue *value)
{
    Key part = key_of_cell(cell);
    const char *name = key_shown(part);

    (void)element;
    value->integer = intern(self->keys.host, &self->texts, name, strlen(name));
    return part.type != KEY_NULL;
}

static ValueReader reader_of_elements(Host *host, const Family *family, const char *argument,
                                      const char *value_name)
{
    return (ValueReader){
        .reader.argument = argument,
        .key_name = "element",
        .value_name = value_name,
        .keys = {host, family->elements, family->ids, family->element_count,
                 family->elements == ELEMENTS_EDGES ? family_oriented(family) : family->graph, family}};
}

static ValueReader reader_of_vertices(Host *host, const Graph *graph, const char *argument,
                                      const char *value_name)
{
    return (ValueReader){.reader.argument = argument,
                         .key_name = "vertex",
                         .value_name = value_name,
                         .keys = {host, ELEMENTS_VERTICES, graph->vertex_ids, graph->vertex_count, graph}};
}

double *read_weights(Host *host, FunctionCallInfo fcinfo, int number, const Family *family)
{
    ValueReader self = reader_of_elements(host, family, "weights", "weight");

    self.read_value = read_weight;
    return (double *)read_values(&self, fcinfo, number);
}

double *read_costs(Host *host, FunctionCallInfo fcinfo, int number, const Family *family)
{
    ValueReader self = reader_of_elements(host, family, "costs", "cost");

    self.value_alias = "weight";
    self.read_value = read_weight;
    return (double *)read_values(&self, fcinfo, number);
}

double *read_probabilities(Host *host, FunctionCallInfo fcinfo, int number, const Family *family)
{
    ValueReader self = reader_of_elements(host, family, "probabilities", "probability");

    self.read_value = read_probability;
    return (double *)read_values(&self, fcinfo, number);
}

static Decimals read_decimals(ValueReader *self, FunctionCallInfo fcinfo, int number)
{
    const char **digits = NEW_ARRAY(self->keys.host, const char *, self->keys.count);

    self->read_value = read_exact_weight;

    const CellValue *values = PG_ARGISNULL(number) ? NULL : read_values(self, fcinfo, number);

    for (int i = 0; i < self->keys.count; i++)
        digits[i] = values ? interned_key(&self->texts, (int)values[i].integer) : "1";
    return decimals_of(self->keys.host, digits, self->keys.count);
}

Decimals read_exact_weights(Host *host, FunctionCallInfo fcinfo, int number, const Family *family)
{
    ValueReader self = reader_of_elements(host, family, "weights", "weight");

    return read_decimals(&self, fcinfo, number);
}

Decimals read_exact_vertex_weights(Host *host, FunctionCallInfo fcinfo, int number, const Graph *graph)
{
    ValueReader self = reader_of_vertices(host, graph, "weights", "weight");

    return read_decimals(&self, fcinfo, number);
}

Amount *read_whole_weights(Host *host, FunctionCallInfo fcinfo, int number, const Graph *graph)
{
    ValueReader self = reader_of_vertices(host, graph, "weights", "weight");
    Amount *weights = NEW_ARRAY(host, Amount, graph->vertex_count);

    self.read_value = read_whole_weight;

    const CellValue *values = read_values(&self, fcinfo, number);

    for (int vertex = 0; vertex < graph->vertex_count; vertex++)
        weights[vertex] = values[vertex].integer;
    return weights;
}

int *read_partition(Host *host, FunctionCallInfo fcinfo, int number, const Graph *graph)
{
    ValueReader self = reader_of_vertices(host, graph, "partition", "part");
    int *part = NEW_ARRAY(host, int, graph->vertex_count);

    self.read_value = read_part;

    const CellValue *values = read_values(&self, fcinfo, number);

    for (int vertex = 0; vertex < graph->vertex_count; vertex++)
        part[vertex] = (int)values[vertex].integer;
    return part;
}

double *same_for_all(Host *host, const Family *family, double value)
{
    double *values = NEW_ARRAY(host, double, family->element_count);

    for (int element = 0; element < family->element_count; element++)
        values[element] = value;
    return values;
}
