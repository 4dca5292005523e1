/*
 * A union or its negation in the dynamic program over a tree decomposition, by the product construction on
 * automata: the trackers of all operands run side by side. An operand whose trackers reject a state has
 * failed. That sets its bit in the state and zeroes its words, so that all its failed states are one.
 */
#include <math.h>

#include "core/conditions/unions.h"
#include "core/tables/table_problem.h"

typedef struct OperandTrackers {
    Trackers own;
    const Tracker *first, *last; /* of those and the ones inside them, in the order of their words */
} OperandTrackers;

typedef struct UnionTracker {
    Tracker tracker;
    const OperandTrackers *operands;
    int count;
    bool is_negated;
} UnionTracker;

static void fail_operand(const UnionTracker *self, Mask *own, int number)
{
    const OperandTrackers *operand = &self->operands[number];

    assert(number < self->count);
    bitset_add(own, number);
    if (operand->first)
        memset(own + (operand->first->offset - self->tracker.offset), 0,
               (size_t)(operand->last->offset + operand->last->words - operand->first->offset) * sizeof *own);
}

/* Calls a function of each tracker of each live operand. `shift` leads from `own` to that tracker's words. */
#define PASS_ON(function, ...)                                                                             \
    const UnionTracker *self = (const UnionTracker *)tracker;                                              \
                                                                                                           \
    for (int number = 0; number < self->count; number++) {                                                 \
        const Trackers *inner = &self->operands[number].own;                                               \
                                                                                                           \
        for (int i = 0; i < inner->count && !bitset_has(own, number); i++) {                               \
            int shift = inner->at[i]->offset - tracker->offset;                                            \
                                                                                                           \
            if (inner->at[i]->function && !inner->at[i]->function(inner->at[i], own + shift, __VA_ARGS__)) \
                fail_operand(self, own, number);                                                           \
        }                                                                                                  \
    }

static bool introduce(const Tracker *tracker, Mask *own, Mask mates, const Mask *choice)
{
    PASS_ON(introduce, mates, choice)
    return true;
}

static bool join(const Tracker *tracker, Mask *own, const Mask *other, const Mask *choice)
{
    for (int i = 0; i < tracker->words; i++)
        for_each_bit (place, other[i] & ~own[i])
            fail_operand((const UnionTracker *)tracker, own, 64 * i + place);
    PASS_ON(join, other + shift, choice)
    return true;
}

static bool decide(const Tracker *tracker, Mask *own, StepElement decided, bool present)
{
    PASS_ON(decide, decided, present)
    return true;
}

static bool forget(const Tracker *tracker, Mask *own, Mask mates, const Mask *choice)
{
    PASS_ON(forget, mates, choice)
    return true;
}

static bool is_viable(const Tracker *tracker, Mask *own, const Mask *choice)
{
    int failed = 0;

    PASS_ON(is_viable, choice)
    for (int i = 0; i < tracker->words; i++)
        failed += count_bits(own[i]);
    return self->is_negated ? failed == self->count || !tracker->step->is_last : failed < self->count;
}

/* Which of the first operands have failed. */
static double progress(const Tracker *tracker, const Mask *own, const Mask *choice)
{
    (void)tracker;
    (void)choice;
    return (double)(*own & bits_through(5));
}

/* Adds them to the problem. NULL if some constraint has none. */
static OperandTrackers *trackers_of_operands(Host *host, TableProblem *problem, Families families)
{
    OperandTrackers *operands = NEW_ZEROED(host, OperandTrackers, families.count);

    for (int i = 0; i < families.count; i++) {
        int first = problem->trackers.count;
        TrackerList list = {problem};

        if (!tracker_list_add_family(host, &list, families.at[i], NULL))
            return NULL;
        operands[i].own = list.own;
        for (int j = first; j < problem->trackers.count; j++) {
            assert(!problem->trackers.at[j]->ways); /* which is not passed on */
            problem->trackers.at[j]->is_inner = true;
            operands[i].first = problem->trackers.at[first];
            operands[i].last = problem->trackers.at[j];
        }
    }
    return operands;
}

Tracker *union_tracker_new(Host *host, const Family *family, const void *own, const TrackerList *beside)
{
    Union asked = union_without_repeats(host, family, own);
    const OperandTrackers *operands = trackers_of_operands(host, beside->problem, asked.operands);
    int count = asked.operands.count;

    if (!operands)
        return NULL;

    UnionTracker *self = NEW(host, UnionTracker);
    Growth *growth = &self->tracker.growth;

    *self = (UnionTracker){{NULL, NULL, introduce, join, decide, forget, is_viable, NULL, progress,
                            .words = bitset_words(count)},
                           operands,
                           count,
                           asked.is_negated};
    /* The states of the operands are mostly settled by the same few choices. */
    for (int number = 0; number < count; number++) {
        for (int i = 0; i < operands[number].own.count; i++) {
            const Growth *inner = &operands[number].own.at[i]->growth;

            growth->detail = MAX(growth->detail, inner->detail) + 0.2 * MIN(growth->detail, inner->detail);
            growth->detail_floor += inner->detail_floor;
        }
    }
    growth->detail_floor += log2(1 + count);
    self->tracker.burden = "the tables follow each family of a union or difference";
    self->tracker.relief = "Combine fewer families.";
    return &self->tracker;
}
