/* The recursive method: a descent that takes each arc in proportion to the odds of its sets. */
#include "core/questions/sample_weighted.h"

#include "core/base/sort.h"
#include "core/plan/asking.h"
#include "core/questions/odds.h"
#include "core/questions/registry.h"
#include "core/questions/reservoir.h"

typedef struct Descent {
    Stream stream;
    Host *host;
    const Circuit *circuit;
    const Real *odds; /* by node */
    Random random;
    Ints pending;
    Ids found;
} Descent;

Stream *family_sample_weighted(Host *host, const Family *family, const double *chances, int wanted,
                               uint64_t seed)
{
    Odds odds = odds_of_chances(host, chances, family->element_count);

    return family_answer((Task){host, family_as_certain(host, family, &odds), &sample_weighted_question,
                                wanted, seed, .odds = odds.by_element})
        .sets;
}

/* The running sum is made just as the node's own was, so it ends above the draw. */
static Arc draw_arc(Descent *self, int node)
{
    const Arc *arc = self->circuit->arcs + self->circuit->first_arc[node];
    const Arc *last = self->circuit->arcs + self->circuit->first_arc[node + 1] - 1;
    Real drawn = arc < last ? real_draw_below(self->odds[node], &self->random) : (Real){0}, sum = {0};

    for (; arc < last; arc++, host_tick(self->host, 6)) {
        sum = real_plus(sum, real_times(self->odds[arc->left], self->odds[arc->right]));
        if (real_is_below(drawn, sum))
            break;
    }
    return *arc;
}

static const Ids *next_draw(Stream *stream)
{
    Descent *self = (Descent *)stream;
    const Circuit *circuit = self->circuit;

    if (circuit->root == NODE_EMPTY || !self->odds[circuit->root].high)
        return NULL;
    self->found.count = 0;
    for (PUSH(self->host, self->pending, circuit->root); self->pending.count; host_tick(self->host, 5)) {
        int node = POP(self->pending);

        if (is_element_node(circuit, node)) {
            PUSH(self->host, self->found, node - element_node(0));
        } else if (node != NODE_UNIT) {
            Arc arc = draw_arc(self, node);

            PUSH(self->host, self->pending, arc.left);
            PUSH(self->host, self->pending, arc.right);
        }
    }
    sort_distinct_ids(self->host, self->found.at, self->found.count);
    return &self->found;
}

static void from_circuit(const Task *task, Circuit *circuit, Answer *answer)
{
    Descent *self = NEW(task->host, Descent);

    host_begin(task->host, "sampling", 0);
    *self = (Descent){{next_draw},
                      task->host,
                      circuit,
                      circuit_odds_of_nodes(task->host, circuit, task->odds),
                      random_seeded(task->seed)};
    answer->sets = &self->stream;
    answer->odds = circuit->root == NODE_EMPTY ? (Real){0} : self->odds[circuit->root];
}

static bool falls_to_summand(Host *host, Random *random, const Answer *sum, const Answer *summand)
{
    (void)host;
    return real_is_below(real_draw_below(sum->odds, random), summand->odds);
}

static void add(const Task *task, Answer *sum, const Answer *summand)
{
    sum->odds = real_plus(sum->odds, summand->odds);
    if (summand->odds.high)
        reservoir_add(task, sum, summand, falls_to_summand);
}

const Question sample_weighted_question = {
    .name = "sample_weighted",
    .from_circuit = from_circuit,
    .start_sum = reservoir_start,
    .add = add,
    .finish_sum = reservoir_finish,
    .can_substitute = can_always_substitute,
    .lower = lower_odds,
    .lift = lift_sets,
    .make_example = example_of_odds,
};
