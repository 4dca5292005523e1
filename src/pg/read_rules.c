/* Families from tables of rules: wc_noncovers(), wc_closed_sets(), wc_horn_models() and wc_models(). */
#include "pg/cells.h"

#include "utils/lsyscache.h"

#include "core/family/horn.h"
#include "pg/datums.h"
#include "pg/relation.h"
#include "pg/stored.h"

typedef struct RuleReader {
    RelationReader reader;
    /* For rules of one array; NULL for implications, which have two. */
    void (*add)(Host *host, HornDraft *draft, const Ids *set);
    Host *host;
    HornDraft draft;
    Column columns[2];
    Ids sets[2];
} RuleReader;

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
    int wanted = self->add ? 1 : 2;
    int found[2] = {find_column(reader, columns, "premise"), find_column(reader, columns, "conclusion")};

    if ((self->add || found[0] < 0 || found[1] < 0) && !find_arrays(columns, found, wanted) &&
        !find_other_columns(columns, find_column(reader, columns, "id"), found, wanted))
        fail_on_columns(reader, columns,
                        self->add ? "one array column" : "the array columns premise and conclusion",
                        self->add ? "Select it in a query: 'SELECT members FROM t'."
                                  : "Name them in a query: 'SELECT a AS premise, b AS conclusion FROM t'.");
    for (int i = 0; i < wanted; i++)
        self->columns[i] = column_at(columns, found[i]);
}

static void take_row(RelationReader *reader, TupleTableSlot *row)
{
    RuleReader *self = (RuleReader *)reader;
    bool has_first = set_in(self->host, row, self->columns[0], "a rule", &self->sets[0]);
    bool has_second = !self->add && set_in(self->host, row, self->columns[1], "a rule", &self->sets[1]);

    if (self->add && has_first)
        self->add(self->host, &self->draft, &self->sets[0]);
    else if (has_first && has_second)
        horn_add_implication(self->host, &self->draft, &self->sets[0], &self->sets[1]);
    else if (self->add || has_first || has_second)
        ereport(ERROR, errcode(ERRCODE_NULL_VALUE_NOT_ALLOWED),
                errmsg("%s has a NULL array", reader->argument),
                errhint("Write the empty set as '{}', or leave the row out."));
}

static Datum read_rules(FunctionCallInfo fcinfo, const char *argument,
                        void (*add)(Host *, HornDraft *, const Ids *))
{
    if (PG_ARGISNULL(0))
        PG_RETURN_NULL();

    Host *host = call_begin();
    RuleReader self = {.reader = {argument, false, choose_columns, take_row}, .add = add, .host = host};
    Ids universe = PG_ARGISNULL(1) ? (Ids){0} : set_argument(host, fcinfo, 1, "universe");

    host_begin(host, "reading the rules", 0);
    relation_read(&self.reader, fcinfo, 0);
    return call_end(host,
                    family_datum(host, horn_finish(host, &self.draft, PG_ARGISNULL(1) ? NULL : &universe)));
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
