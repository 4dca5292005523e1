/*
 * A small formula in the tables of a graph. The state has the three-valued truth of each input and gate.
 * Whatever lies only below gates that are known is wiped, so that states with the same future are equal.
 */
#include "core/conditions/gates.h"
#include "core/tables/tracker.h"

enum {
    MOST_TRACKED = 1024 /* inputs and gates */
};

typedef struct GateTracker {
    Tracker tracker;
    const Formula *formula;
    int *input_of; /* by element, or -1 */
    int *uses;     /* by input */
} GateTracker;

static Truth truth_at(const GateTracker *self, const Mask *own, Literal literal)
{
    int place = formula_node(self->formula, literal);

    return truth_through(literal, (Truth)(own[place / 32] >> 2 * (place % 32) & 3));
}

static void set_truth(const GateTracker *self, Mask *own, Literal literal, Truth truth)
{
    int place = formula_node(self->formula, literal), shift = 2 * (place % 32);

    own[place / 32] = (own[place / 32] & ~((Mask)3 << shift)) | (Mask)truth_through(literal, truth) << shift;
}

static bool decide(const Tracker *tracker, Mask *own, StepElement decided, bool present)
{
    const GateTracker *self = (const GateTracker *)tracker;

    if (self->input_of[decided.element] >= 0)
        set_truth(self, own, input_literal(self->input_of[decided.element]), truth_of(present));
    return true;
}

/* The two sides have decided different elements, so they cannot disagree. */
static bool join(const Tracker *tracker, Mask *own, const Mask *other, const Mask *choice)
{
    (void)choice;
    for (int word = 0; word < tracker->words; word++)
        own[word] |= other[word];
    return true;
}

static bool is_known_and_private(const GateTracker *self, const Mask *own, Literal literal)
{
    return !is_gate(literal) && self->uses[index_of(literal)] == 1 && truth_at(self, own, literal) != UNKNOWN;
}

/* Of the inputs that only this gate has, just the number of true ones matters. So those are put first. */
static void sort_private_inputs(const GateTracker *self, Mask *own, Span operands)
{
    int true_ones = 0;

    for (int i = 0; i < operands.count; i++)
        true_ones += is_known_and_private(self, own, operands.at[i]) &&
                     truth_at(self, own, operands.at[i]) == KNOWN_TRUE;
    for (int i = 0; i < operands.count; i++)
        if (is_known_and_private(self, own, operands.at[i]))
            set_truth(self, own, operands.at[i], truth_of(true_ones-- > 0));
}

static void wipe_what_is_settled(const GateTracker *self, Mask *own)
{
    Mask matters[MOST_TRACKED / 32] = {0};

    set_truth(self, matters, formula_top(self->formula), KNOWN_FALSE | KNOWN_TRUE);
    for (int gate = self->formula->gates.count - 1; gate >= 0; gate--) {
        Span operands = gate_operands(self->formula, gate);

        if (!truth_at(self, matters, gate_literal(gate)) || truth_at(self, own, gate_literal(gate)))
            continue;
        sort_private_inputs(self, own, operands);
        for (int i = 0; i < operands.count; i++)
            matters[formula_node(self->formula, operands.at[i]) / 32] |=
                (Mask)3 << 2 * (formula_node(self->formula, operands.at[i]) % 32);
    }
    for (int word = 0; word < self->tracker.words; word++)
        own[word] &= matters[word];
}

static bool is_viable(const Tracker *tracker, Mask *own, const Mask *choice)
{
    const GateTracker *self = (const GateTracker *)tracker;
    bool is_touched = tracker->step->joined || tracker->step->decided.count == 0;

    (void)choice;
    for (int i = 0; i < tracker->step->decided.count; i++)
        is_touched |= self->input_of[tracker->step->decided.at[i].element] >= 0;
    for (int gate = 0; gate < self->formula->gates.count && is_touched; gate++) {
        Span operands = gate_operands(self->formula, gate);
        int tally[3] = {0};

        for (int i = 0; i < operands.count; i++)
            tally[truth_at(self, own, operands.at[i])]++;
        if (truth_at(self, own, gate_literal(gate)) == UNKNOWN)
            set_truth(self, own, gate_literal(gate), gate_truth(self->formula->gates.at[gate], tally));
    }
    if (is_touched)
        wipe_what_is_settled(self, own);
    return truth_at(self, own, formula_top(self->formula)) != KNOWN_FALSE;
}

/* Without a graph, a diagram does the same in a better order. */
Tracker *gates_tracker_new(Host *host, const Family *family, const void *own,
                           const struct TrackerList *beside)
{
    const Formula *formula = own;
    int size = formula_node_count(formula);

    (void)beside;
    if (size > MOST_TRACKED || family->elements == ELEMENTS_PLAIN)
        return NULL;
    GateTracker *self = NEW(host, GateTracker);

    *self = (GateTracker){{.join = join,
                           .decide = decide,
                           .is_viable = is_viable,
                           .words = bitset_words(2 * size),
                           .join_ticks = formula->operands.count,
                           .growth.detail_floor = MIN(formula->inputs.count, formula->gates.count) / 2.0 + 1,
                           .burden = "the tables follow each gate of a formula",
                           .relief = "Write the formula as a conjunction of short rules."},
                          formula,
                          ints_filled(host, family->element_count, -1),
                          NEW_ZEROED(host, int, formula->inputs.count)};
    for (int input = 0; input < formula->inputs.count; input++)
        self->input_of[formula->inputs.at[input]] = input;
    for (int i = 0; i < formula->operands.count; i++)
        if (!is_gate(formula->operands.at[i]))
            self->uses[index_of(formula->operands.at[i])]++;
    return &self->tracker;
}
