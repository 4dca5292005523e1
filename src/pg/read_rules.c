/* Families from tables of arrays, such as wc_models(); and wc_subsets(), from a table of keys. */
#include "pg/cells.h"

#include "utils/lsyscache.h"

#include "core/conditions/intersections.h"
#include "core/family/horn.h"
#include "pg/datums.h"
#include "pg/relation.h"
#include "pg/stored.h"
#include "pg/warnings.h"

typedef struct RuleReader {
    RelationReader reader;
    Host *host;
    int arrays; /* in a row: two for implications, and otherwise one */
    Column columns[2];
    KeyedSets sets;
} RuleReader;

/* NULL for implications. */
typedef void AddRule(Host *host, HornDraft *draft, const Ids *set);

static bool find_arrays(TupleDesc columns, int *found, int wanted)
{
    int count = 0;

    for (int column = 0; column < columns->natts; column++)
        if (type_is_array(column_at(columns, column).type) && count++ < wanted)
            found[count - 1] = column;
    return count == wanted;
}

/* By name, else by type, else by being the only ones: a table loaded from a file has its arrays as text. */
static void choose_columns(RelationReader *reader, TupleDesc columns)
{
    RuleReader *self = (RuleReader *)reader;
    int wanted = self->arrays == 1 ? 1 : 2;
    int found[2] = {find_column(reader, columns, "premise"), find_column(reader, columns, "conclusion")};

    if ((wanted == 1 || found[0] < 0 || found[1] < 0) && !find_arrays(columns, found, wanted) &&
        !find_other_columns(columns, find_column(reader, columns, "id"), found, wanted))
        fail_on_columns(reader, columns,
                        wanted == 1 ? "one array column" : "the array columns premise and conclusion",
                        wanted == 1 ? "Select it in a query: 'SELECT members FROM t'."
                                    : "Name them in a query: 'SELECT a AS premise, b AS conclusion FROM t'.");
    for (int i = 0; i < wanted; i++)
        self->columns[i] = column_at(columns, found[i]);
}

static void take_row(RelationReader *reader, TupleTableSlot *row)
{
    RuleReader *self = (RuleReader *)reader;
    int found = 0;

    for (int i = 0; i < self->arrays; i++)
        found += set_in(self->host, row, self->columns[i], "a rule", &self->sets);
    /* Two NULLs are a blank line of a file. */
    if (found == self->arrays - 1)
        ereport(ERROR, errcode(ERRCODE_NULL_VALUE_NOT_ALLOWED),
                errmsg("%s has a NULL array", reader->argument),
                errhint("Write the empty set as '{}', or leave the row out."));
}

static KeyedSets read_sets(Host *host, FunctionCallInfo fcinfo, const char *argument, int arrays)
{
    RuleReader self = {{argument, false, choose_columns, take_row}, host, arrays};

    host_begin(host, "reading the rules", 0);
    relation_read(&self.reader, fcinfo, 0);
    return self.sets;
}

static Datum read_rules(FunctionCallInfo fcinfo, const char *argument, AddRule *add)
{
    if (PG_ARGISNULL(0))
        PG_RETURN_NULL();

    Host *host = call_begin();
    Ids universe = PG_ARGISNULL(1) ? (Ids){0} : set_argument(host, fcinfo, 1, "universe");
    KeyedSets sets = read_sets(host, fcinfo, argument, add ? 1 : 2);
    const Family *named =
        keyed_sets_to_ids(host, &sets, add == horn_add_clause || add == horn_add_any_clause);
    HornDraft draft = {.named = named};

    if (named && !PG_ARGISNULL(1))
        host_fail(host, FAIL_ARGUMENT, "To add elements by name, intersect the family with wc_subsets().",
                  "the universe has ids, but the %s have names such as \"%s\"", argument,
                  label_shown(host, interned_key(named->labels, named->element_count - 1)));
    for (int number = 0; number < sets.ends.count; number++) {
        Ids set = keyed_set(host, &sets, number),
            conclusion = add ? (Ids){0} : keyed_set(host, &sets, ++number);

        if (add)
            add(host, &draft, &set);
        else
            horn_add_implication(host, &draft, &set, &conclusion);
    }
    return call_end(host, family_datum(host, horn_finish(host, &draft, PG_ARGISNULL(1) ? NULL : &universe)));
}

SQL_FUNCTION(wc_noncovers)
{
    return read_rules(fcinfo, "sets", horn_add_noncover);
}

SQL_FUNCTION(wc_closed_sets)
{
    return read_rules(fcinfo, "implications", NULL);
}

SQL_FUNCTION(wc_horn_models)
{
    return read_rules(fcinfo, "clauses", horn_add_clause);
}

SQL_FUNCTION(wc_models)
{
    return read_rules(fcinfo, "clauses", horn_add_any_clause);
}

SQL_FUNCTION(wc_intersections)
{
    if (PG_ARGISNULL(0))
        PG_RETURN_NULL();

    Host *host = call_begin();
    int min_support =
        check_bounds(host, "min_support", bigint_argument_or(fcinfo, 1, 0), "", PG_INT64_MAX).least;
    KeyedSets sets = read_sets(host, fcinfo, "sets", 1);

    return call_end(host, family_datum(host, family_of_intersections(host, &sets, min_support)));
}

static void choose_key(RelationReader *reader, TupleDesc columns)
{
    int key = columns->natts == 1 ? 0 : find_column(reader, columns, "id");

    if (key < 0)
        fail_on_columns(reader, columns, "a column id, or just one column",
                        "Select it in a query: 'SELECT name FROM t'.");
    ((RuleReader *)reader)->columns[0] = column_at(columns, key);
}

static void take_key(RelationReader *reader, TupleTableSlot *row)
{
    RuleReader *self = (RuleReader *)reader;
    Key key = key_in(row, self->columns[0]);

    if (key.type == KEY_NULL)
        warn_once("elements has a row without a key, which is left out",
                  "Give it a key with coalesce() in a query.");
    else
        key_list_add(self->host, &self->sets.keys, key);
}

SQL_FUNCTION(wc_subsets)
{
    RuleReader self = {{"elements", false, choose_key, take_key}, call_begin()};

    relation_read(&self.reader, fcinfo, 0);
    return call_end(self.host, family_datum(self.host, keyed_sets_universe(self.host, &self.sets)));
}
