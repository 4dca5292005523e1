/*
 * libFuzzer's entry. The first byte picks one of the three types and text or bytes; or from 6 on, a formula,
 * a DIMACS file or a table of gates. Whatever is accepted must come back the same through both forms, and be
 * safe to use.
 */
#include "core/conditions/compiled.h"
#include "core/conditions/gates.h"
#include "core/family/family_io.h"
#include "core/graph/graph_io.h"
#include "core/plan/asking.h"
#include "core/questions/best.h"
#include "core/questions/count.h"
#include "core/questions/importance.h"
#include "core/questions/probability.h"
#include "core/questions/registry.h"
#include "core/row/measure.h"
#include "core/row/row_io.h"
#include "core/search/rows.h"
#include "harness.h"

typedef struct Input {
    const uint8_t *bytes;
    size_t size;
    bool accepted;
} Input;

typedef struct Forms {
    Text text;
    Writer writer;
} Forms;

static void use_family(Host *host, const Family *family)
{
    RowStream *rows = family_rows(host, family, ROWS_SOON);
    Natural count = family_count(host, family), listed = {0}, cardinality = {0};

    for (const Row *row; (row = rows->next(rows));) {
        row_cardinality(host, row, &cardinality);
        natural_add(host, &listed, limbs_of(&cardinality));
    }
    CHECK(limbs_compare(limbs_of(&count), limbs_of(&listed)) == 0);
}

/* A forged circuit need not agree with its description, but each pass over it must be safe. */
static void use_circuit(Host *host, const Family *family)
{
    const double halves[] = {0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5};
    RowStream *rows = family_answer((Task){host, family, &rows_question}).rows;
    Stream *sets[] = {family_answer((Task){host, family, &sample_question, 1}).sets,
                      family_answer((Task){host, family, &best_question, 1, .weights = halves}).sets};
    Natural cardinality = {0};

    for (const Row *row; (row = rows->next(rows));)
        row_cardinality(host, row, &cardinality);
    for (int i = 0; i < 2; i++)
        sets[i]->next(sets[i]);
    family_count(host, family);
    family_answer((Task){host, family, &sizes_question});
    family_importance(host, family, halves);
}

static Forms forms_of(Host *host, int type, bool is_text, const char *data, size_t size, bool use)
{
    Forms forms = {{.host = host}, writer_open(host)};
    if (type == 0) {
        const Graph *graph = is_text ? graph_parse(host, data) : graph_unpack(host, data, size);

        graph_print(&forms.text, graph);
        edge_list_write(&forms.writer, edge_list_of_graph(host, graph));
    } else if (type == 1) {
        Row row = is_text ? row_parse(host, data) : row_receive(host, data, size);
        Stream *sets = rows_expand(host, row_slices(host, &row, 0, UNBOUNDED));
        const Ids *first = sets->next(sets);

        CHECK(first && row_contains(host, &row, first->at, first->count));
        row_print(&forms.text, &row);
        row_write(&forms.writer, &row, NULL);
    } else {
        Family *family = is_text ? family_parse(host, data) : family_unpack(host, data, size);

        family_check_circuits(host, family);
        family_print(&forms.text, family);
        family_write(&forms.writer, family);
        if (use && family->element_count <= 12 &&
            (!family_given(family) || family_given(family)->vertex_count <= 12))
            (writer_format(&forms.writer) >= FORMAT_OF_CIRCUITS ? use_circuit : use_family)(
                host, family_open(host, family));
    }
    return forms;
}

/* Each line is "gate,type,k,input". */
static NamedFormula read_gates(Host *host, char *text)
{
    GateTable *table = gate_table_new(host);

    for (char *line; (line = strsep(&text, "\n"));) {
        GateRow row = {strsep(&line, ",")};

        row.type = strsep(&line, ",");
        const char *k = strsep(&line, ",");

        row.input = line;
        row.has_k = k && text_to_integer(k, &row.k);
        if (row.input)
            gate_table_add(table, row);
    }
    return gate_table_finish(table, NULL);
}

/* The text of the family that a reader of formulas makes. */
static char *text_of_formula(Host *host, int reader, char *data)
{
    Text text = {.host = host};

    family_print(&text, reader == 0 ? dimacs_parse(host, data)
                                    : family_of_formula(host, reader == 1 ? formula_parse(host, data)
                                                                          : read_gates(host, data)));
    return text_string(&text);
}

static void try_input(Host *host, void *argument)
{
    Input *input = argument;
    int choice = input->bytes[0] % 9, type = MIN(choice / 2, 2);
    bool is_text = choice % 2 || choice >= 6;
    /* Bytes get no terminator, so that reading past their end is seen. */
    char *data = NEW_ZEROED(host, char, input->size - 1 + is_text);

    copy_bytes(data, input->bytes + 1, input->size - 1);

    if (choice >= 6) {
        data = text_of_formula(host, choice - 6, data);
        input->accepted = true;
    }
    Forms first = forms_of(host, type, is_text, data, input->size - 1, true);
    const char *text = text_string(&first.text);

    input->accepted = true;

    Forms by_text = forms_of(host, type, true, text, 0, false);
    Forms by_bytes =
        forms_of(host, type, false, first.writer.bytes.at, (size_t)first.writer.bytes.count, false);

    CHECK(strcmp(text_string(&by_text.text), text) == 0 && strcmp(text_string(&by_bytes.text), text) == 0);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    Input input = {bytes, size, false};
    TestHost test;

    test_host_init(&test, 64 << 20);
    CHECK(size == 0 || test_host_run(&test, try_input, &input) || !input.accepted ||
          test.code == FAIL_MEMORY_LIMIT);
    return 0;
}
