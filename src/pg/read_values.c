#include "pg/read_values.h"

#include <math.h>

#include "pg/cells.h"
#include "pg/relation.h"

typedef union CellValue {
    double number;
    int64_t integer;
} CellValue;

typedef struct ValueReader ValueReader;

struct ValueReader {
    RelationReader reader;
    const char *key_name, *value_name; /* the key may also be named id */
    /* False if the cell is NULL. */
    bool (*read_value)(ValueReader *self, const TupleTableSlot *row, Key key, CellValue *value);
    Host *host;
    const int64_t *ids;
    int count;
    const Interner *labels;
    Column key, value;
    CellValue *values;
    bool *is_set;
    Interner parts;
};

static void choose_columns(RelationReader *reader, TupleDesc columns)
{
    ValueReader *self = (ValueReader *)reader;
    int key = find_column(reader, columns, self->key_name),
        value = find_column(reader, columns, self->value_name);

    if (key < 0)
        key = find_column(reader, columns, "id");
    if (columns->natts == 2) {
        key = key >= 0 ? key : value == 0;
        value = 1 - key;
    }
    if (key < 0 || value < 0)
        fail_on_columns(
            reader, columns, psprintf("the columns id and %s", self->value_name),
            psprintf("Select the two in a query: 'SELECT a AS id, b AS %s FROM t'.", self->value_name));
    self->key = column_at(columns, key);
    self->value = column_at(columns, value);
}

static int element_of(const ValueReader *self, Key key)
{
    int64_t id;

    if (self->labels && key.type == KEY_TEXT)
        return intern_find(self->labels, key.text, strlen(key.text));
    return key_to_integer(key, &id) ? ids_find(self->ids, self->count, id) : -1;
}

static void take_row(RelationReader *reader, TupleTableSlot *row)
{
    ValueReader *self = (ValueReader *)reader;
    Key key = key_in(row, self->key);
    int element = element_of(self, key);
    CellValue value;

    if (element < 0)
        return;
    if (!self->read_value(self, row, key, &value))
        ereport(ERROR, errcode(ERRCODE_NULL_VALUE_NOT_ALLOWED),
                errmsg("the %s of %s is NULL", self->value_name, key_shown(key)),
                errhint("Give it one with coalesce() in a query."));
    if (self->is_set[element] && self->values[element].integer != value.integer)
        ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                errmsg("the %s of %s is repeated with a different value", self->value_name, key_shown(key)),
                errhint("Combine the rows with GROUP BY in a query."));
    self->values[element] = value;
    self->is_set[element] = true;
}

static CellValue *read_values(ValueReader *self, Datum relation)
{
    self->reader.choose_columns = choose_columns;
    self->reader.take_row = take_row;
    self->values = NEW_ARRAY(self->host, CellValue, self->count);
    self->is_set = NEW_ZEROED(self->host, bool, self->count);
    relation_read(&self->reader, relation);
    for (int element = 0; element < self->count; element++)
        if (!self->is_set[element])
            ereport(
                ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                errmsg("the %s of %s is missing from %s", self->value_name,
                       key_shown(self->labels ? (Key){KEY_TEXT, 0, interned_key(self->labels, element)}
                                              : key_integer(self->ids[element])),
                       self->reader.argument),
                errhint(
                    "Every element needs a row. A LEFT JOIN with coalesce() gives the others a default."));
    return self->values;
}

static bool read_weight(ValueReader *self, const TupleTableSlot *row, Key key, CellValue *value)
{
    if (!number_in(row, self->value, &value->number))
        return false;
    if (!isfinite(value->number))
        ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                errmsg("the %s of %s is %g, which is not a finite number", self->value_name, key_shown(key),
                       value->number),
                errhint("To force an element in or out, use wc_restrict()."));
    return true;
}

void check_probability(double probability)
{
    if (!(probability >= 0 && probability <= 1))
        ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                errmsg("a probability must be from 0 to 1, but is %g", probability),
                errhint("Divide percentages by 100."));
}

static bool read_probability(ValueReader *self, const TupleTableSlot *row, Key key, CellValue *value)
{
    if (!read_weight(self, row, key, value))
        return false;
    check_probability(value->number);
    return true;
}

static bool read_whole_weight(ValueReader *self, const TupleTableSlot *row, Key key, CellValue *value)
{
    Key weight = key_in(row, self->value);
    double number;

    if (weight.type == KEY_NULL || key_to_integer(weight, &value->integer))
        return weight.type != KEY_NULL;
    /* Spreadsheets save 1200 as 1200.0 or 1.2e3. */
    if (!number_in(row, self->value, &number) || number != floor(number) || !(fabs(number) < 0x1p53))
        ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                errmsg("the weight of %s is %s, which is not a whole number within bigint", key_shown(key),
                       key_shown(weight)),
                errhint("Scale the weights and their bounds to whole numbers."));
    value->integer = (int64_t)number;
    return true;
}

static bool read_part(ValueReader *self, const TupleTableSlot *row, Key key, CellValue *value)
{
    Key part = key_in(row, self->value);
    const char *name = key_shown(part);

    (void)key;
    value->integer = intern(self->host, &self->parts, name, strlen(name));
    return part.type != KEY_NULL;
}

static ValueReader reader_of_elements(Host *host, const Family *family, const char *argument,
                                      const char *value_name)
{
    return (ValueReader){.reader.argument = argument,
                         .key_name = "element",
                         .value_name = value_name,
                         .host = host,
                         .ids = family->ids,
                         .count = family->element_count,
                         .labels = family->elements == ELEMENTS_VERTICES ? family->graph->labels : NULL};
}

static ValueReader reader_of_vertices(Host *host, const Graph *graph, const char *argument,
                                      const char *value_name)
{
    return (ValueReader){.reader.argument = argument,
                         .key_name = "vertex",
                         .value_name = value_name,
                         .host = host,
                         .ids = graph->vertex_ids,
                         .count = graph->vertex_count,
                         .labels = graph->labels};
}

double *read_weights(Host *host, Datum relation, const Family *family)
{
    ValueReader self = reader_of_elements(host, family, "weights", "weight");

    self.read_value = read_weight;
    return (double *)read_values(&self, relation);
}

double *read_probabilities(Host *host, Datum relation, const Family *family)
{
    ValueReader self = reader_of_elements(host, family, "probabilities", "probability");

    self.read_value = read_probability;
    return (double *)read_values(&self, relation);
}

int64_t *read_whole_weights(Host *host, Datum relation, const Graph *graph)
{
    ValueReader self = reader_of_vertices(host, graph, "weights", "weight");

    self.read_value = read_whole_weight;
    return (int64_t *)read_values(&self, relation);
}

int *read_partition(Host *host, Datum relation, const Graph *graph)
{
    ValueReader self = reader_of_vertices(host, graph, "partition", "part");
    int *part = NEW_ARRAY(host, int, graph->vertex_count);

    self.read_value = read_part;

    const CellValue *values = read_values(&self, relation);

    for (int vertex = 0; vertex < graph->vertex_count; vertex++)
        part[vertex] = (int)values[vertex].integer;
    return part;
}
