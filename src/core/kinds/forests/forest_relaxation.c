/*
 * Minimum-weight feedback vertex set, as the heaviest induced forest, by branch and reduce
 * (optimize/reducer.h). A vertex that is sure to be kept is special (undeletable), and has no weight left.
 * Adjacent ones are contracted, so the piece comes to have double edges, each a cycle of two. Besides the
 * usual rules for degrees up to 2 and for double edges, it has two dominance rules. The bounds are in
 * cycle_bounds.c.
 */
#include "core/base/union_find.h"
#include "core/kinds/forests/cycle_bounds.h"
#include "core/kinds/forests/relaxations.h"
#include "core/optimize/reducer.h"

enum {
    MOST_COMPARED = 100 /* neighbors of a vertex for which another may stand in */
};

typedef struct Forests {
    Reducer reducer;
    CycleBounds bounds;
    Record packings, cliques;
} Forests;

static void decide(Reducer *self, Piece *piece, int vertex, bool is_kept)
{
    PieceVertex *own = &piece->at[vertex];

    (void)self;
    if (!is_kept) {
        piece->is_impossible |= own->is_special;
        piece_remove(piece, vertex);
        return;
    }
    piece->is_kept[vertex] = own->is_special = true;
    piece->gained += own->weight;
    own->weight = 0;
    piece_queue(piece, vertex);
}

static int count_edges(Piece *piece, int a, int b)
{
    bool is_a_smaller = piece->at[a].count < piece->at[b].count;
    Span around = piece_neighbors(piece, is_a_smaller ? a : b);
    int count = 0;

    for (int i = 0; i < around.count; i++)
        count += around.at[i] == (is_a_smaller ? b : a);
    return count;
}

/* Hands the edges of a special vertex to a neighbor, and takes it out. No two vertices get a third edge. */
static void merge_into(Reducer *self, Piece *piece, int vertex, int other)
{
    Span around = piece_neighbors(piece, vertex);
    int loops = -1;

    assert(piece->at[vertex].is_special && piece->at[vertex].weight == 0);
    self->list.count = 0;
    APPEND(self->host, self->list, around.at, around.count);
    piece_remove(piece, vertex);
    for (int i = 0; i < self->list.count; i++) {
        if (self->list.at[i] == other)
            loops++;
        else if (count_edges(piece, other, self->list.at[i]) < 2)
            piece_link(piece, other, self->list.at[i]);
    }
    assert(loops >= 0); /* the two were adjacent */
    if (loops > 0)
        decide(self, piece, other, false);
}

/* A neighbor with two edges to it, or -1. */
static int find_double(Reducer *self, Span around, const Piece *piece, bool must_be_special)
{
    marks_clear(&self->marks[0]);
    for (int i = 0; i < around.count; i++)
        if (!mark_new(&self->marks[0], around.at[i]) &&
            (!must_be_special || piece->at[around.at[i]].is_special))
            return around.at[i];
    return -1;
}

static void reduce_special(Reducer *self, Piece *piece, int vertex, Span around)
{
    int other = around.count == 2 ? around.at[0] : -1, doubled = find_double(self, around, piece, false);

    for (int i = 0; i < around.count; i++)
        other = piece->at[around.at[i]].is_special ? around.at[i] : other;
    if (doubled >= 0)
        decide(self, piece, doubled, false);
    else if (other >= 0 && piece->at[other].is_special && piece->at[other].degree < around.count)
        merge_into(self, piece, other, vertex);
    else if (other >= 0)
        merge_into(self, piece, vertex, other);
}

/* Whether every cycle through the vertex passes one neighbor, which costs no more to drop. */
static bool has_stand_in(const Piece *piece, int vertex, Span around)
{
    for (int i = 0; i < around.count && around.count <= 3; i++) {
        const PieceVertex *other = &piece->at[around.at[i]];
        int elsewhere = 0;

        for (int j = 0; j < around.count; j++)
            elsewhere += around.at[j] != around.at[i];
        if (elsewhere <= 1 && !other->is_special && other->weight <= piece->at[vertex].weight)
            return true;
    }
    return false;
}

/*
 * Whether its neighbors are a clique, none heavier than it, with at most one double edge to it and at most
 * one special vertex. A forest has at most two of them, and the vertex can take the place of one.
 */
static bool leads_clique(Reducer *self, Piece *piece, int vertex, Span around)
{
    int size = 0, special = 0;

    marks_clear(&self->marks[0]);
    for (int i = 0; i < around.count; i++) {
        const PieceVertex *other = &piece->at[around.at[i]];

        size += mark_new(&self->marks[0], around.at[i]);
        special += other->is_special;
        if (other->weight > piece->at[vertex].weight || other->degree < size || special > 1)
            return false;
    }
    if (around.count > size + 1)
        return false;
    for (int i = 0; i < around.count; i++) {
        Span further = piece_neighbors(piece, around.at[i]);
        int inside = 0;

        marks_clear(&self->marks[1]);
        for (int j = 0; j < further.count; j++)
            inside += is_marked(&self->marks[0], further.at[j]) && mark_new(&self->marks[1], further.at[j]);
        if (inside < size - 1)
            return false;
    }
    return true;
}

static void reduce(Reducer *self, Piece *piece, int vertex)
{
    if (piece->at[vertex].degree <= 1) {
        piece_keep(piece, vertex);
        return;
    }
    if (!piece->at[vertex].is_special && piece->at[vertex].degree > MOST_COMPARED)
        return;

    Span around = piece_neighbors(piece, vertex);

    if (piece->at[vertex].is_special)
        reduce_special(self, piece, vertex, around);
    else if (find_double(self, around, piece, true) >= 0)
        piece_remove(piece, vertex);
    else if (has_stand_in(piece, vertex, around) || leads_clique(self, piece, vertex, around))
        decide(self, piece, vertex, true);
}

static Score total_weight(const Piece *piece)
{
    Score total = 0;

    for (int vertex = 0; vertex < piece->count; vertex++)
        total += piece->at[vertex].weight;
    return total;
}

static Score bound(Reducer *reducer, Piece *piece)
{
    return total_weight(piece) - loss_by_degrees(&((Forests *)reducer)->bounds, piece);
}

static Score tighten(Reducer *reducer, Piece *piece, Score floor)
{
    Forests *self = (Forests *)reducer;
    Score total = total_weight(piece), most = piece->bound;

    if (most > floor && is_worth_trying(&self->packings)) {
        most = total - loss_by_packing(&self->bounds, piece, total - floor);
        self->packings.successes += most <= floor;
    }
    if (most > floor && is_worth_trying(&self->cliques)) {
        Score by_cliques = most_kept_by_cliques(&self->bounds, piece, floor);

        for (int vertex = 0; vertex < piece->count && by_cliques < MIN(most, piece->bound); vertex++)
            piece->at[vertex].price = (float)self->bounds.program.columns.at[vertex].share;
        self->cliques.successes += by_cliques < MIN(most, piece->bound);
        most = MIN(most, by_cliques);
    }
    return most;
}

static double urgency(Piece *piece, int vertex)
{
    Span around = piece_neighbors(piece, vertex);
    double sure = 0;

    for (int i = 0; i < around.count; i++)
        sure += piece->at[around.at[i]].is_special;
    return (around.count - 1 + 0.3 * sure) * (1.1 - piece->at[vertex].price) /
           (double)piece->at[vertex].weight;
}

static void fill(Reducer *self, Piece *piece)
{
    int *parent = ints_ascending(piece->host, piece->count);

    for (int vertex = 0; vertex < piece->count; vertex++)
        piece->is_kept[vertex] |= piece->at[vertex].is_special;
    for (int is_filling = 0; is_filling <= 1; is_filling++) {
        for (int vertex = 0; vertex < piece->count; vertex++) {
            Span around = piece->is_kept[vertex] == is_filling ? (Span){0} : piece_neighbors(piece, vertex);
            bool closes_cycle = false;

            marks_clear(&self->marks[0]);
            for (int i = 0; i < around.count && is_filling; i++)
                closes_cycle |= piece->is_kept[around.at[i]] &&
                                !mark_new(&self->marks[0], find_root(parent, around.at[i]));
            for (int i = 0; i < around.count && !closes_cycle; i++)
                if (piece->is_kept[around.at[i]])
                    unite(parent, vertex, around.at[i]);
            piece->is_kept[vertex] |= is_filling && !closes_cycle;
        }
    }
}

typedef struct OfGraph {
    Relaxation relaxation;
    const Graph *graph;
} OfGraph;

static Score bound_of_graph(Relaxation *relaxation, Probe *probe)
{
    Host *host = probe->search->host;
    MemoryMark mark = host_mark(host);
    Reading reading = {0};
    Piece *piece = piece_of_search(probe, ((OfGraph *)relaxation)->graph, true, &reading);
    Forests self = {{decide, reduce, bound, tighten, urgency, fill}, cycle_bounds_new(host, piece->count)};

    Score most = reducer_solve(&self.reducer, probe, piece, reading);

    host_release_since(host, mark);
    return most;
}

Relaxation *forest_relaxation(Host *host, const Term *term)
{
    OfGraph *self = NEW(host, OfGraph);

    *self = (OfGraph){{bound_of_graph}, term->graph};
    return &self->relaxation;
}
