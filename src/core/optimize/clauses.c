/*
 * Minimum-weight hitting set, by branch and reduce (reducer.h). The heaviest set that holds no forbidden set
 * whole leaves out the lightest that meets them all. The piece is the incidence graph, in which each
 * forbidden set is a special vertex.
 *
 * The reductions are unit sets and the two dominance rules of set cover. The first bound is a greedy dual
 * solution (local ratio); the second is the LP bound, with reduced-cost fixing.
 */
#include <math.h>

#include "core/optimize/program.h"
#include "core/optimize/reducer.h"

enum {
    LONGEST_COMPARED = 300,
    FIRST_ROUNDS = 400,
    ROUNDS = 40,
};

typedef struct Clauses {
    Reducer reducer;
    Program program;
    Score *unpaid; /* by vertex */
} Clauses;

static void decide(Reducer *self, Piece *piece, int vertex, bool is_kept)
{
    (void)self;
    if (is_kept) {
        piece_keep(piece, vertex);
        return;
    }

    Span sets = piece_neighbors(piece, vertex);

    piece_remove(piece, vertex);
    for (int i = 0; i < sets.count; i++)
        piece_remove(piece, sets.at[i]);
}

/* Lists the other vertices that are next to all the neighbors of this one, which has some. */
static Span find_wider(Reducer *self, Piece *piece, int vertex)
{
    Span own = piece_neighbors(piece, vertex);
    int rarest = own.at[0];

    assert(own.count > 0);
    marks_clear(&self->marks[0]);
    for (int i = 0; i < own.count; i++) {
        set_mark(&self->marks[0], own.at[i]);
        rarest = piece->at[own.at[i]].degree < piece->at[rarest].degree ? own.at[i] : rarest;
    }

    Span others = piece->at[rarest].degree <= LONGEST_COMPARED ? piece_neighbors(piece, rarest) : (Span){0};

    self->list.count = 0;
    for (int i = 0; i < others.count; i++) {
        const PieceVertex *other = &piece->at[others.at[i]];
        const int *heads = piece->heads.at + other->first;
        int spare = others.at[i] == vertex ? -1 : own.count == 1 ? 0 : other->count - own.count, j = 0;

        for (; own.count > 1 && j < other->count && spare >= 0; j++)
            spare -= !is_marked(&self->marks[0], heads[j]);
        host_tick(piece->host, 2 + j);
        if (spare >= 0)
            self->list.at[self->list.count++] = others.at[i];
    }
    return span_of(&self->list);
}

static void reduce(Reducer *self, Piece *piece, int vertex)
{
    const PieceVertex *own = &piece->at[vertex];

    if (own->degree == 0) {
        piece->is_impossible |= own->is_special;
        piece_keep(piece, vertex);
    } else if (own->degree == 1 && own->is_special) {
        decide(self, piece, piece_neighbors(piece, vertex).at[0], false);
    } else if (own->degree <= LONGEST_COMPARED) {
        Span wider = find_wider(self, piece, vertex);

        /*
         * Dominance. A superset of a forbidden set is redundant. An element can be kept if another, no
         * heavier, hits all of its sets.
         */
        for (int i = 0; i < wider.count && !own->is_gone; i++) {
            if (own->is_special)
                piece_remove(piece, wider.at[i]);
            else if (piece->at[wider.at[i]].weight <= own->weight)
                piece_keep(piece, vertex);
        }
    }
}

/*
 * Local ratio: each forbidden set takes the least weight that its elements have left, from each. Short sets
 * go first.
 */
static Score bound(Reducer *reducer, Piece *piece)
{
    Score *unpaid = ((Clauses *)reducer)->unpaid, most = 0;

    for (int vertex = 0; vertex < piece->count; vertex++)
        most += unpaid[vertex] = piece->at[vertex].weight;
    for (int longest = 2; longest / 2 < piece->count; longest *= 2) {
        for (int set = 0; set < piece->count; set++) {
            if (!piece->at[set].is_special || piece->at[set].degree > longest ||
                piece->at[set].degree <= longest / 2)
                continue;

            Span elements = piece_neighbors(piece, set);
            Score least = unpaid[elements.at[0]];

            for (int i = 1; i < elements.count; i++)
                least = MIN(least, unpaid[elements.at[i]]);
            for (int i = 0; i < elements.count; i++)
                unpaid[elements.at[i]] -= least;
            assert(least >= 0);
            most -= least;
        }
        host_tick(piece->host, piece->count);
    }
    return most;
}

static void write_program(Clauses *self, Piece *piece)
{
    Program *program = &self->program;

    program_reset(piece->host, program);
    for (int vertex = 0; vertex < piece->count; vertex++) {
        self->reducer.numbers[vertex] = program->columns.count;
        if (!piece->at[vertex].is_special)
            PUSH(piece->host, program->columns, (ProgramColumn){(double)piece->at[vertex].weight});
    }
    for (int set = 0; set < piece->count; set++) {
        if (!piece->at[set].is_special)
            continue;

        Span elements = piece_neighbors(piece, set);

        for (int i = 0; i < elements.count; i++)
            PUSH(piece->host, program->entries, (ProgramEntry){self->reducer.numbers[elements.at[i]], 1});
        program_close_row(piece->host, program, elements.count - 1, piece->at[set].price, set);
    }
}

/* The LP bound. A set's `price` keeps its multiplier as a warm start; an element's is 1 less its LP value. */
static Score tighten(Reducer *reducer, Piece *piece, Score floor)
{
    Clauses *self = (Clauses *)reducer;

    if (piece->bound <= floor)
        return floor;
    write_program(self, piece);

    double most = program_bound(piece->host, &self->program, (double)(floor + 1),
                                reducer->depth < 2 ? FIRST_ROUNDS : ROUNDS);
    double gap = (most - (double)(floor + 1)) * (1 + 1e-9) + 1e-15 * most;

    for (int i = 0; i < self->program.rows.count; i++)
        piece->at[self->program.rows.at[i].name].price = (float)self->program.rows.at[i].price;
    for (int vertex = 0; vertex < piece->count && gap >= 0; vertex++) {
        if (piece->at[vertex].is_special)
            continue;

        const ProgramColumn *column = &self->program.columns.at[reducer->numbers[vertex]];

        piece->at[vertex].price = (float)(1 - column->share);
        if (fabs(column->net) > gap)
            decide(reducer, piece, vertex, column->net > 0);
    }
    return score_below(most);
}

static double urgency(Piece *piece, int vertex)
{
    Span sets = piece_neighbors(piece, vertex);
    double met = 0;

    for (int i = 0; i < sets.count; i++)
        met += 1.0 / piece->at[sets.at[i]].degree;
    return met * (0.1 + piece->at[vertex].price) / (double)piece->at[vertex].weight;
}

/* Counts the dropped elements of each set, and then keeps each one that is not the last to hit some set. */
static void fill(Reducer *self, Piece *piece)
{
    int *left_out = self->numbers;

    memset(left_out, 0, (size_t)piece->count * sizeof *left_out);
    for (int is_filling = 0; is_filling <= 1; is_filling++) {
        for (int vertex = 0; vertex < piece->count; vertex++) {
            Span sets = piece->at[vertex].is_special || piece->is_kept[vertex]
                            ? (Span){0}
                            : piece_neighbors(piece, vertex);
            bool is_needed = !is_filling;

            for (int i = 0; i < sets.count; i++)
                is_needed |= (left_out[sets.at[i]] += !is_filling) == 1;
            for (int i = 0; i < sets.count && !is_needed; i++)
                left_out[sets.at[i]]--;
            piece->is_kept[vertex] |= !is_needed;
        }
    }
}

/* The piece starts with a vertex for each open element. */
static Piece *piece_of_rules(const Rules *rules, bool keeps_absent, const Probe *probe, Ints *elements)
{
    const Search *search = probe->search;
    Host *host = search->host;
    int sign = keeps_absent ? -1 : 1;
    VECTOR(Edge) edges = {0};

    APPEND(host, *elements, search->order, search->open_count);
    for (int number = 0; number < rules->all.count; number++) {
        Span set = rule_elements(rules, &rules->all.at[number]);
        int first = edges.count, i = 0;

        for (; i < set.count; i++) {
            if (is_open(search, set.at[i]) ? sign * probe->scores[set.at[i]] <= 0
                                           : is_present(search, set.at[i]) == keeps_absent)
                break;
            if (is_open(search, set.at[i]))
                PUSH(host, edges, (Edge){search->place[set.at[i]], elements->count});
        }
        host_tick(host, 3 + 2 * (int64_t)i);
        if (i < set.count)
            edges.count = first;
        else
            PUSH(host, *elements, -1);
    }

    Piece *piece = piece_of_edges(host, elements->count, edges.at, edges.count);

    for (int vertex = 0; vertex < piece->count; vertex++) {
        piece->at[vertex].is_special = vertex >= search->open_count;
        piece->at[vertex].weight =
            vertex < search->open_count ? MAX(sign * probe->scores[search->order[vertex]], 0) : 0;
        piece->at[vertex].is_gone = vertex < search->open_count && piece->at[vertex].weight == 0;
    }
    return piece;
}

Score clause_bound(Probe *probe, const Rules *rules, bool keeps_absent)
{
    Host *host = probe->search->host;
    MemoryMark mark = host_mark(host);
    Ints elements = {0};
    Piece *piece = piece_of_rules(rules, keeps_absent, probe, &elements);
    Clauses clauses = {{decide, reduce, bound, tighten, urgency, fill},
                       .unpaid = NEW_ARRAY(host, Score, piece->count)};
    Span open = {probe->search->order, keeps_absent ? probe->search->open_count : 0};

    program_reset(host, &clauses.program);

    Score most = reducer_solve(
        &clauses.reducer, probe, piece,
        (Reading){elements.at, keeps_absent, probe_present_score(probe) + score_of(probe->scores, open)});

    host_release_since(host, mark);
    return most;
}

typedef struct OfRules {
    Relaxation relaxation;
    Rules rules;
    bool keeps_absent;
} OfRules;

static Score bound_of_rules(Relaxation *relaxation, Probe *probe)
{
    const OfRules *self = (OfRules *)relaxation;

    return clause_bound(probe, &self->rules, self->keeps_absent);
}

Relaxation *clause_relaxation(Host *host, const Term *term)
{
    OfRules *self = NEW(host, OfRules);

    *self = (OfRules){{bound_of_rules}, .keeps_absent = term->kind->is_closed_under_supersets};
    term->kind->write_rules(host, term, &self->rules);
    return &self->relaxation;
}
