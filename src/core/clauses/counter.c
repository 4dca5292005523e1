/*
 * DPLL with component caching and clause learning, whose trace is a circuit (a decision-DNNF), as in sharpSAT
 * and d4.
 *
 * Learned clauses may link parts, and so can spoil the count of one part if another has no model. As in d4,
 * no part is entered until all are known to have one. That costs little: a part keeps its model, the first
 * branch follows it, and in the second the solver is asked only about the parts that the cache lacks. So
 * nothing wrong is ever cached. A part of hidden variables needs nothing more, which gives projection.
 */
#include "core/clauses/counter.h"

#include <math.h>

#include "core/clauses/parts.h"
#include "core/clauses/preprocess.h"
#include "core/clauses/ranking.h"

/* Scores are in occurrences: of a variable that was in the last conflict, and of one level of the ranking. */
#define SCORE_OF_ACTIVITY 30.0
#define MOST_SCORE_OF_RANK 100.0
#define SCORE_OF_NARROWNESS 10.0

/* Easy formulas end before they are ranked. Rankings then get a share of the time, in rounds that grow. */
#define FIRST_TICKS_PER_LITERAL 50.0
#define ROUND_GROWTH 2
#define FIRST_RANKING_SHARE 0.5
#define RANKING_SHARE 0.08
#define BITS_WORTH_A_RESTART 2

/* What a variable stands for, as nodes of the circuit. */
typedef struct Variable {
    int if_value[2], if_free;
    bool may_branch;
    double priority;
} Variable;

/* A part that is being solved. */
typedef struct Frame {
    int part, literal;
    int first_branch; /* its node, once it is done */
    bool is_second;
    /* The present branch: the node for what it has decided, or NODE_EMPTY; and its parts. */
    int decided, first_part, next_part;
} Frame;

typedef struct Counter {
    Host *host;
    CircuitDraft *draft;
    Variable *variables;
    Solver *solver;
    Parts *parts;
    VECTOR(Frame) frames;
    Ints factors, unsolved;
    const Cnf *cnf;
    Random random;
    double ranked_bits; /* of the ranking in use; infinite before the first */
    bool has_new_ranking;
} Counter;

/* Splits the frame's part. False if what is left has no model. */
static bool split(Counter *self, const Frame *frame, bool has_model)
{
    Parts *parts = self->parts;

    for (int trail_count = -1; trail_count != self->solver->trail_count;) {
        trail_count = self->solver->trail_count;
        parts_pop(parts, frame->first_part);
        parts_split(parts, frame->part);
        self->unsolved.count = 0;
        for (int part = frame->first_part; part < parts->stack.count && !has_model; part++)
            if (*part_node(parts, part) == UNSOLVED)
                APPEND(self->host, self->unsolved, part_variables(parts, part).at,
                       part_variables(parts, part).count);
        if (!solver_extend(self->solver, span_of(&self->unsolved)))
            return false;
    }
    return true;
}

static void add_factor(Counter *self, int node)
{
    if (node != NODE_UNIT)
        PUSH(self->host, self->factors, node);
}

/* The node for the part's variables that are assigned or free now. Learned clauses may assign others too. */
static int decided_node(Counter *self, int part)
{
    Span variables = part_variables(self->parts, part);

    self->factors.count = 0;
    for (int i = 0; i < variables.count; i++)
        if (is_assigned(self->solver, variables.at[i]))
            add_factor(self, self->variables[variables.at[i]]
                                 .if_value[self->solver->values[literal_for(variables.at[i], true)] > 0]);
    for (int i = 0; i < self->parts->free.count; i++)
        add_factor(self, self->variables[self->parts->free.at[i]].if_free);
    return circuit_product(self->draft, self->factors.at, self->factors.count);
}

static void enter_branch(Counter *self, Frame *frame, bool is_alive, bool has_model)
{
    frame->first_part = frame->next_part = self->parts->stack.count;
    frame->decided = is_alive && split(self, frame, has_model) ? decided_node(self, frame->part) : NODE_EMPTY;
    if (frame->decided == NODE_EMPTY)
        parts_pop(self->parts, frame->first_part);
}

/* The variable in the most clauses and recent conflicts (VSADS), and high in the ranking. -1 if all are
 * hidden. */
static int choose_variable(const Counter *self, int part)
{
    Span variables = part_variables(self->parts, part);
    double best_score = -1, per_activity = SCORE_OF_ACTIVITY / self->solver->bump;
    int best = -1;

    for (int i = 0; i < variables.count; i++) {
        int variable = variables.at[i];
        double score = self->parts->occurrences[variable] +
                       per_activity * self->solver->activities[variable] + self->variables[variable].priority;

        if (score > best_score && self->variables[variable].may_branch) {
            best_score = score;
            best = variable;
        }
    }
    host_tick(self->host, variables.count);
    return best;
}

static void enter_part(Counter *self, int part)
{
    int variable = choose_variable(self, part);

    if (variable < 0) {
        *part_node(self->parts, part) = NODE_UNIT;
        return;
    }
    PUSH(self->host, self->frames, (Frame){part, literal_for(variable, self->solver->phases[variable])});
    enter_branch(self, &LAST(self->frames), solver_decide(self->solver, LAST(self->frames).literal), true);
    assert(LAST(self->frames).decided != NODE_EMPTY);
}

static int leave_branch(Counter *self, const Frame *frame)
{
    self->factors.count = 0;
    add_factor(self, frame->decided);
    for (int part = frame->first_part; part < self->parts->stack.count; part++)
        add_factor(self, *part_node(self->parts, part));
    parts_pop(self->parts, frame->first_part);
    return circuit_product(self->draft, self->factors.at, self->factors.count);
}

/* Goes on to the second branch, or else ends the part. */
static void finish_branch(Counter *self)
{
    Frame *frame = &LAST(self->frames);
    int node = leave_branch(self, frame), sum = NODE_EMPTY;

    solver_backtrack(self->solver, self->frames.count - 2);
    if (!frame->is_second) {
        frame->is_second = true;
        frame->first_branch = node;
        enter_branch(self, frame, solver_decide(self->solver, frame->literal ^ 1), false);
        return;
    }
    if (node != NODE_EMPTY) {
        circuit_add(self->draft, &sum, frame->first_branch, NODE_UNIT);
        circuit_add(self->draft, &sum, node, NODE_UNIT);
    }
    *part_node(self->parts, frame->part) = node == NODE_EMPTY ? frame->first_branch : sum;
    self->frames.count--;
    self->host->steps_done++;
    if (intern_memory(&self->parts->keys) > self->host->memory_limit / 4)
        parts_forget(self->parts);
}

/* From the top, with all that was cached and learned. */
static void restart(Counter *self)
{
    solver_backtrack(self->solver, 0);
    parts_pop(self->parts, 1);
    self->frames.count = 0;
    PUSH(self->host, self->frames, (Frame){0});
    enter_branch(self, self->frames.at, solver_settle(self->solver), false);
}

/* UNSOLVED if the ticks run out. */
static int search_on(Counter *self, double ticks)
{
    double deadline = (double)host_ticks(self->host) + ticks;

    while ((double)host_ticks(self->host) < deadline) {
        Frame *frame = &LAST(self->frames);

        while (frame->next_part < self->parts->stack.count &&
               *part_node(self->parts, frame->next_part) != UNSOLVED)
            frame->next_part++;
        if (frame->next_part < self->parts->stack.count)
            enter_part(self, frame->next_part);
        else if (self->frames.count > 1)
            finish_branch(self);
        else
            return leave_branch(self, frame);
    }
    return UNSOLVED;
}

/* The first is by the variables' own order, and the later ones break ties at random. A wide tree says little.
 */
static void look_for_rankings(void *argument)
{
    Counter *self = argument;

    do {
        MemoryMark mark = host_mark(self->host);
        Ranking ranking =
            rank_variables(self->host, self->cnf, isinf(self->ranked_bits) ? NULL : &self->random);
        double score = MIN(SCORE_OF_NARROWNESS * MAX(self->cnf->variable_count / ranking.bits - 1, 0),
                           MOST_SCORE_OF_RANK);

        if (ranking.bits < self->ranked_bits - BITS_WORTH_A_RESTART) {
            for (int variable = 0; variable < self->cnf->variable_count; variable++)
                self->variables[variable].priority = score * (ranking.deepest - ranking.depths[variable]);
            self->has_new_ranking = true;
            self->ranked_bits = ranking.bits;
        }
        host_release_since(self->host, mark);
    } while (!self->has_new_ranking);
}

static int search(Counter *self)
{
    double ticks = FIRST_TICKS_PER_LITERAL * (self->cnf->clauses.elements.count + 100);
    int root;

    for (restart(self); (root = search_on(self, ticks)) == UNSOLVED;) {
        ticks *= ROUND_GROWTH;
        self->has_new_ranking = false;
        host_attempt(self->host, ticks * (isinf(self->ranked_bits) ? FIRST_RANKING_SHARE : RANKING_SHARE),
                     look_for_rankings, self);
        if (self->has_new_ranking)
            restart(self);
    }
    return root;
}

static Cnf cnf_of_rules(Host *host, const Rules *rules, int variable_count)
{
    Cnf cnf = {variable_count};

    RESERVE(host, cnf.clauses.elements, rules->elements.count + 1);
    for (int number = 0; number < rules->all.count; number++) {
        const Rule *rule = &rules->all.at[number];
        Span variables = rule_elements(rules, rule);

        assert(rule_is_clause(rule));
        for (int i = 0; i < variables.count; i++, host_tick(host, 1))
            PUSH(host, cnf.clauses.elements, literal_for(variables.at[i], i >= rule->premise_size));
        PUSH(host, cnf.clauses.ends, cnf.clauses.elements.count);
    }
    return cnf;
}

/* Returns the node of the elements that are always present. A defined variable may depend on hidden ones. */
static int describe_variables(Counter *self, const Preprocessed *smaller, Span elements)
{
    bool has_hidden = false;

    self->variables = NEW_ZEROED(self->host, Variable, smaller->cnf.variable_count);
    for (int i = 0; i < elements.count; i++)
        has_hidden |= elements.at[i] == HIDDEN;
    for (int i = 0; i < elements.count; i++, host_tick(self->host, 3)) {
        int image = smaller->images[i], node = elements.at[i] < 0 ? NODE_UNIT : element_node(elements.at[i]);

        if (image == ALWAYS_TRUE)
            add_factor(self, node);
        if (image < 0)
            continue;
        Variable *own = &self->variables[image / 2];

        own->if_value[!(image & 1)] = circuit_times(self->draft, own->if_value[!(image & 1)], node);
        own->may_branch |= elements.at[i] >= 0 || !has_hidden;
    }
    for (Variable *own = self->variables; own < self->variables + smaller->cnf.variable_count; own++) {
        own->if_free = own->may_branch ? NODE_EMPTY : NODE_UNIT;
        for (int value = 0; value <= 1 && own->may_branch; value++)
            circuit_add(self->draft, &own->if_free, own->if_value[value], NODE_UNIT);
    }
    return circuit_product(self->draft, self->factors.at, self->factors.count);
}

Circuit *compile_clauses(Host *host, const Rules *clauses, Span elements, int element_count)
{
    CircuitDraft draft = circuit_draft(host, element_count);
    int root = NODE_EMPTY;

    RESERVE(host, draft.arcs, 1);
    MemoryMark mark = host_mark(host);
    Cnf given = cnf_of_rules(host, clauses, elements.count);
    Preprocessed smaller;

    host_begin(host, "simplifying the clauses", 0);
    if (preprocess(host, &given, &smaller)) {
        Counter self = {
            host,    &draft, .solver = solver_new(host, &smaller.cnf), .cnf = &smaller.cnf, random_seeded(1),
            INFINITY};
        int sure = describe_variables(&self, &smaller, elements);

        self.parts = parts_new(self.solver, &smaller.cnf);
        host_begin(host, "counting by search", 0);
        root = circuit_times(&draft, sure, search(&self));
    }
    host_release_since(host, mark);
    return circuit_finish(&draft, root);
}
