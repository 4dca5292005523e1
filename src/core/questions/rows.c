/* All the members, as disjoint wildcard rows. */
#include "core/questions/registry.h"

static void from_circuit(const Task *task, Circuit *circuit, Answer *answer)
{
    answer->rows = circuit_rows(task->host, circuit);
}

const Question rows_question = {
    .name = "rows",
    .alias = "sets",
    .activity = "listing",
    .is_listing = true,
    .from_circuit = from_circuit,
};
