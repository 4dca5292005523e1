/*
 * Maximum-weight independent set by branch and reduce (optimize/reducer.h). The reductions are neighborhood
 * removal, weight transfer at a simplicial vertex, degree-2 folding, funnels, and unconfined vertices. The
 * bounds are a greedy weighted clique cover and, as long as it pays, the LP of halves.c. A small or dense
 * piece goes to the clique solver instead, as its complement.
 */
#include "core/kinds/cliques/independent_relaxation.h"
#include "core/kinds/cliques/relaxations.h"

enum {
    MOST_CONFINED = 12,    /* vertices of the set S in is_unconfined() */
    HIGHEST_DEGREE = 2000, /* of a vertex whose list a rule may read for another's sake */
    MOST_AT_FUNNEL = 4,
    MOST_AT_MOUTH = 64,
};

typedef struct Independent {
    Reducer reducer;
    Score *amounts; /* by vertex */
    int *counts;
    Record sweeps, flows;
} Independent;

static void decide(Reducer *self, Piece *piece, int vertex, bool is_kept)
{
    (void)self;
    if (!is_kept) {
        piece_remove(piece, vertex);
        return;
    }

    Span around = piece_neighbors(piece, vertex);

    piece_keep(piece, vertex);
    for (int i = 0; i < around.count; i++)
        piece_remove(piece, around.at[i]);
}

static void mark_all(Marks *marks, Span vertices)
{
    marks_clear(marks);
    for (int i = 0; i < vertices.count; i++)
        set_mark(marks, vertices.at[i]);
}

static bool are_adjacent(Piece *piece, int a, int b)
{
    bool is_a_smaller = piece->at[a].count < piece->at[b].count;
    Span around = piece_neighbors(piece, is_a_smaller ? a : b);

    for (int i = 0; i < around.count; i++)
        if (around.at[i] == (is_a_smaller ? b : a))
            return true;
    return false;
}

static bool is_clique(Reducer *self, Piece *piece, Span vertices)
{
    if (vertices.count <= 2)
        return vertices.count < 2 || are_adjacent(piece, vertices.at[0], vertices.at[1]);
    for (int i = 0; i < vertices.count; i++)
        if (piece->at[vertices.at[i]].degree < vertices.count)
            return false;
    mark_all(&self->marks[0], vertices);
    for (int i = 1; i < vertices.count; i++) {
        Span around = piece_neighbors(piece, vertices.at[i]);
        int inside = 0;

        for (int j = 0; j < around.count; j++)
            inside += is_marked(&self->marks[0], around.at[j]);
        if (inside < vertices.count - 1)
            return false;
    }
    return true;
}

/*
 * Weight transfer at a simplicial vertex. At most one neighbor is kept, and then instead of the vertex; so
 * its weight is gained now, and taken off each neighbor's.
 */
static void pass_weight_on(Piece *piece, int vertex, Span around)
{
    piece_keep_unless(piece, vertex, around);
    piece->gained += piece->at[vertex].weight;
    piece_remove(piece, vertex);
    for (int i = 0; i < around.count; i++)
        piece->at[around.at[i]].weight -= piece->at[vertex].weight;
    for (int i = 0; i < around.count; i++)
        if (piece->at[around.at[i]].weight <= 0)
            piece_remove(piece, around.at[i]);
}

/*
 * Folds a vertex of degree 2 whose neighbors are not adjacent. It weighs at least as much as `light`, which
 * is therefore worth keeping only with `heavy`. If it outweighs each of them, the two merge.
 */
static void fold(Reducer *self, Piece *piece, int vertex, int light, int heavy)
{
    Score weight = piece->at[vertex].weight;
    bool merges = piece->at[heavy].weight <= weight;

    assert(piece->at[vertex].degree == 2 && piece->at[light].weight <= weight);
    assert(piece->at[light].weight + piece->at[heavy].weight > weight);
    if (merges && piece->at[light].degree < piece->at[heavy].degree) {
        int other = light;

        light = heavy;
        heavy = other;
    }
    piece_keep_unless(piece, vertex, (Span){&heavy, 1});
    piece_keep_with(piece, heavy, light);
    piece->gained += weight;
    piece_remove(piece, vertex);
    piece->at[heavy].weight -= weight;
    mark_all(&self->marks[0], piece_neighbors(piece, light));

    Span around = piece_neighbors(piece, heavy);

    self->list.count = 0;
    APPEND(self->host, self->list, around.at, around.count);
    if (merges) {
        piece->at[light].weight += piece->at[heavy].weight;
        piece_remove(piece, heavy);
    }
    for (int i = 0; i < self->list.count; i++)
        if (!is_marked(&self->marks[0], self->list.at[i]))
            piece_link(piece, light, self->list.at[i]);
}

/*
 * A funnel (Xiao and Nagamochi): but for its `mouth`, the vertex's neighbors are a clique, and none outweighs
 * the two, which are equal. Some best set has one of them, and the mouth only beside one of the clique. So
 * they go, and what is next to one no longer goes with what is next to the other.
 */
static void fold_funnel(Reducer *self, Piece *piece, int vertex, int mouth, Span clique)
{
    Span around = piece_neighbors(piece, mouth);
    int beyond[MOST_AT_MOUTH], count = 0;

    piece_keep_unless(piece, mouth, (Span){&vertex, 1});
    piece_keep_unless(piece, vertex, clique);
    piece->gained += piece->at[vertex].weight;
    piece_remove(piece, vertex);
    piece_remove(piece, mouth);
    mark_all(&self->marks[0], clique);
    for (int i = 0; i < around.count; i++) {
        if (is_marked(&self->marks[0], around.at[i]))
            piece_remove(piece, around.at[i]);
        else if (around.at[i] != vertex)
            beyond[count++] = around.at[i];
    }
    for (int i = 0; i < clique.count; i++) {
        if (piece->at[clique.at[i]].is_gone)
            continue;
        mark_all(&self->marks[0], piece_neighbors(piece, clique.at[i]));
        for (int j = 0; j < count; j++)
            if (!is_marked(&self->marks[0], beyond[j]))
                piece_link(piece, clique.at[i], beyond[j]);
    }
}

static void try_funnels(Reducer *self, Piece *piece, int vertex, Span around)
{
    int others[MOST_AT_FUNNEL];

    if (around.count > MOST_AT_FUNNEL)
        return;
    for (int i = 0; i < around.count; i++)
        if (piece->at[others[i] = around.at[i]].weight > piece->at[vertex].weight)
            return;
    for (int i = 0; i < around.count; i++) {
        int mouth = others[i];
        Span clique = {others + 1, around.count - 1};

        others[i] = others[0];
        others[0] = mouth;
        if (piece->at[mouth].weight == piece->at[vertex].weight && piece->at[mouth].degree <= MOST_AT_MOUTH &&
            is_clique(self, piece, clique)) {
            fold_funnel(self, piece, vertex, mouth, clique);
            return;
        }
    }
}

/*
 * Adds a vertex to S. marks[0] has S and its neighbors, `list` those neighbors, and `amounts` the weight of
 * each one's neighbors in S.
 */
static void confine(Independent *self, Piece *piece, int vertex)
{
    Reducer *reducer = &self->reducer;
    Span around = piece_neighbors(piece, vertex);

    set_mark(&reducer->marks[0], vertex);
    for (int i = 0; i < around.count; i++) {
        if (mark_new(&reducer->marks[0], around.at[i])) {
            self->amounts[around.at[i]] = 0;
            reducer->list.at[reducer->list.count++] = around.at[i];
        }
        self->amounts[around.at[i]] += piece->at[vertex].weight;
    }
}

/*
 * Counts the vertex's neighbors outside S and its neighborhood; the count is exact only below 2. Returns -1
 * if the vertex weighs as much as those and its neighbors in S together.
 */
static int count_beyond(Independent *self, Piece *piece, int vertex, int *last)
{
    const PieceVertex *own = &piece->at[vertex];
    const int *heads = piece->heads.at + own->first;
    Score spare = own->weight - self->amounts[vertex];
    int count = 0, i = 0;

    for (; i < own->count && (count < 2 || spare >= 0); i++) {
        if (!is_marked(&self->reducer.marks[0], heads[i]) && !piece->at[heads[i]].is_gone) {
            *last = heads[i];
            spare -= piece->at[heads[i]].weight;
            count++;
        }
    }
    host_tick(piece->host, 3 + i);
    return spare >= 0 ? -1 : count;
}

/*
 * Suppose that every best set holds S, which starts as the vertex. If a neighbor of S could be swapped in but
 * for one other vertex, they all hold that too, and S grows. If nothing stops the swap, the supposition is
 * false, and some best set does without the vertex (Xiao and Nagamochi).
 */
static bool is_unconfined(Independent *self, Piece *piece, int vertex)
{
    Ints *list = &self->reducer.list;

    marks_clear(&self->reducer.marks[0]);
    list->count = 0;
    for (int size = 0, next = vertex;
         next >= 0 && size < MOST_CONFINED && piece->at[next].degree < HIGHEST_DEGREE; size++) {
        confine(self, piece, next);
        next = -1;
        for (int i = 0, last = -1; i < list->count; i++) {
            int beyond = piece->at[list->at[i]].weight < self->amounts[list->at[i]]
                             ? 2
                             : count_beyond(self, piece, list->at[i], &last);

            if (beyond < 0)
                return true;
            next = beyond == 1 ? last : next;
        }
    }
    return false;
}

static void reduce(Reducer *self, Piece *piece, int vertex)
{
    if (piece->at[vertex].degree > HIGHEST_DEGREE)
        return;

    Span around = piece_neighbors(piece, vertex);
    Score weight = piece->at[vertex].weight, others = 0;

    for (int i = 0; i < around.count && others <= weight; i++)
        others += piece->at[around.at[i]].weight;

    bool is_first_light =
        around.count == 2 && piece->at[around.at[0]].weight <= piece->at[around.at[1]].weight;

    if (others <= weight)
        decide(self, piece, vertex, true);
    else if (is_clique(self, piece, around))
        pass_weight_on(piece, vertex, around);
    else if (around.count == 2 && piece->at[around.at[!is_first_light]].weight <= weight)
        fold(self, piece, vertex, around.at[!is_first_light], around.at[is_first_light]);
    else if (is_unconfined((Independent *)self, piece, vertex))
        piece_remove(piece, vertex);
    else
        try_funnels(self, piece, vertex, around);
}

/* Grows a clique among the vertices with uncovered weight, and covers in each as much as `first` has left. */
static Score pay_for_clique(Independent *self, Piece *piece, int first)
{
    Ints *open = &self->reducer.list;
    Span around = piece_neighbors(piece, first);
    Score price = self->amounts[first];

    open->count = 0;
    for (int i = 0; i < around.count; i++)
        if (self->amounts[around.at[i]] > 0)
            open->at[open->count++] = around.at[i];
    self->amounts[first] = 0;
    while (open->count) {
        int next = open->at[0], kept = 0;

        for (int i = 1; i < open->count; i++)
            next = piece->at[open->at[i]].degree < piece->at[next].degree ? open->at[i] : next;
        self->amounts[next] -= price;
        if (open->count == 1)
            break;
        mark_all(&self->reducer.marks[0], piece_neighbors(piece, next));
        for (int i = 0; i < open->count; i++)
            if (is_marked(&self->reducer.marks[0], open->at[i]))
                open->at[kept++] = open->at[i];
        open->count = kept;
    }
    return price;
}

/* The vertices by ascending degree, in `numbers`. */
static const int *order_by_degree(Independent *self, const Piece *piece)
{
    memset(self->counts, 0, (size_t)(piece->count + 1) * sizeof(int));
    for (int vertex = 0; vertex < piece->count; vertex++)
        self->counts[piece->at[vertex].degree + 1]++;
    for (int degree = 0; degree < piece->count; degree++)
        self->counts[degree + 1] += self->counts[degree];
    for (int vertex = 0; vertex < piece->count; vertex++)
        self->reducer.numbers[self->counts[piece->at[vertex].degree]++] = vertex;
    return self->reducer.numbers;
}

/* A weighted clique cover: an independent set has at most one vertex of each clique. */
static Score bound(Reducer *reducer, Piece *piece)
{
    Independent *self = (Independent *)reducer;
    const int *order = order_by_degree(self, piece);
    Score paid = 0;

    for (int vertex = 0; vertex < piece->count; vertex++)
        self->amounts[vertex] = piece->at[vertex].weight;
    for (int i = 0; i < piece->count; i++, host_tick(piece->host, 5))
        if (self->amounts[order[i]] > 0)
            paid += pay_for_clique(self, piece, order[i]);
    return paid;
}

static Score tighten(Reducer *reducer, Piece *piece, Score floor)
{
    Independent *self = (Independent *)reducer;
    int64_t count = piece->count;

    if (piece->bound <= floor)
        return floor;
    if (solve_on_bits(piece, &floor, reducer->depth == 0))
        return floor;
    if (is_worth_trying(&self->sweeps)) {
        for (int vertex = 0; vertex < count; vertex++)
            if (is_unconfined(self, piece, vertex))
                piece_remove(piece, vertex);
        self->sweeps.successes += piece->queued > 0;
    }
    if (piece->queued > 0 || !is_worth_trying(&self->flows))
        return piece->bound;

    Score most = settle_whole_vertices(reducer, piece);

    self->flows.successes += most <= floor || piece->queued > 0;
    return most;
}

static double urgency(Piece *piece, int vertex)
{
    Span around = piece_neighbors(piece, vertex);
    double others = 0;

    for (int i = 0; i < around.count; i++)
        others +=
            (double)piece->at[around.at[i]].weight * (1 + 1e-4 * MIN(piece->at[around.at[i]].degree, 100));
    return others - (double)piece->at[vertex].weight;
}

/*
 * A *mirror* is two steps from the vertex, and its neighbors leave of the vertex's only a clique (Fomin,
 * Grandoni and Kratsch). A set that has a mirror has at most one of the vertex's neighbors; unless that is
 * heavier, the vertex could take its place, and the other branch has that set.
 */
static void drop_mirrors(Reducer *reducer, Piece *piece, int vertex)
{
    Independent *self = (Independent *)reducer;
    Span around = piece_neighbors(piece, vertex);
    Ints *seconds = &reducer->list;
    int rest[MOST_AT_FUNNEL];

    seconds->count = 0;
    mark_all(&reducer->marks[1], around);
    set_mark(&reducer->marks[1], vertex);
    for (int i = 0; i < around.count; i++) {
        Span further = piece_neighbors(piece, around.at[i]);

        if (piece->at[around.at[i]].weight > piece->at[vertex].weight)
            return;
        self->counts[around.at[i]] = self->counts[vertex] = 0;
        for (int j = 0; j < further.count; j++) {
            if (mark_new(&reducer->marks[1], further.at[j]))
                self->counts[seconds->at[seconds->count++] = further.at[j]] = 0;
            self->counts[further.at[j]]++;
        }
    }
    for (int i = 0, count = 0; i < seconds->count; i++, count = 0) {
        if (around.count - self->counts[seconds->at[i]] > MOST_AT_FUNNEL)
            continue;
        mark_all(&reducer->marks[1], piece_neighbors(piece, seconds->at[i]));
        for (int j = 0; j < around.count; j++)
            if (!is_marked(&reducer->marks[1], around.at[j]))
                rest[count++] = around.at[j];
        if (is_clique(reducer, piece, (Span){rest, count}))
            piece_remove(piece, seconds->at[i]);
    }
}

static void fill(Reducer *self, Piece *piece)
{
    (void)self;
    for (int vertex = 0; vertex < piece->count; vertex++) {
        Span around = piece_neighbors(piece, vertex);
        bool is_blocked = false;

        for (int i = 0; i < around.count; i++)
            is_blocked |= piece->is_kept[around.at[i]];
        piece->is_kept[vertex] = !is_blocked;
    }
}

Score solve_independent(Probe *probe, Piece *piece, Reading reading)
{
    Independent self = {{decide, reduce, bound, tighten, urgency, fill, anneal_independent, drop_mirrors},
                        NEW_ARRAY(piece->host, Score, piece->count),
                        NEW_ARRAY(piece->host, int, piece->count + 2)};

    return reducer_solve(&self.reducer, probe, piece, reading);
}

typedef struct OfGraph {
    Relaxation relaxation;
    const Graph *graph;
    bool keeps_absent;
} OfGraph;

static Score bound_of_graph(Relaxation *relaxation, Probe *probe)
{
    const OfGraph *self = (OfGraph *)relaxation;
    MemoryMark mark = host_mark(probe->search->host);
    Reading reading = {.keeps_absent = self->keeps_absent};
    Piece *piece = piece_of_search(probe, self->graph, false, &reading);
    Score most = solve_independent(probe, piece, reading);

    host_release_since(probe->search->host, mark);
    return most;
}

Relaxation *independent_relaxation(Host *host, const Term *term)
{
    OfGraph *self = NEW(host, OfGraph);

    *self = (OfGraph){{bound_of_graph}, term->graph, term->kind->is_closed_under_supersets};
    return &self->relaxation;
}
