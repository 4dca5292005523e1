/*
 * Each node applies the reduction rules until none fits, splits what is left into components, bounds those,
 * and branches on one vertex: first dropped, then kept. The first solution comes from reducing and peeling,
 * which drops a vertex greedily wherever the search would branch. Weights are divided by their greatest
 * common divisor, so that rounding a bound down gains the most.
 */
#include "core/optimize/reducer.h"

#include <math.h>

#include "core/base/heap.h"
#include "core/base/sort.h"

/* It recurses once for each branch, and gives up at a depth from which it would never return anyway. */
enum {
    DEEPEST = 1500
};

/* A long search is paused for a local one. */
#define IMPROVING_SHARE 0.5
#define PAUSES_GROWTH 4

enum {
    FEWEST_TO_IMPROVE = 60,
    TICKS_UNTIL_IMPROVING = 5000 /* for each vertex */
};

typedef VECTOR(Piece *) Pieces;

typedef struct Root {
    Reducer *reducer;
    Probe *probe;
    Piece *piece;
    Reading reading;
    Score unit;
    bool *was_kept; /* by the reductions alone */
    Pieces parts;
    bool **best;
} Root;

/* The probe's floor in the piece's terms: less the base, and in units of the divisor. At least -1. */
static Score root_floor(const Root *root)
{
    root->probe->refresh(root->probe);
    return MAX(root->probe->floor - root->reading.base + root->unit, 0) / root->unit - 1;
}

static void report_bound(const Root *root, Score bound)
{
    root->probe->limit(root->probe, root->reading.base + root->unit * bound);
}

static void reduce_all(Reducer *self, Piece *piece)
{
    while (piece->queued && !piece->is_impossible) {
        int vertex = piece->queue[--piece->queued];

        piece->at[vertex].is_queued = false;
        if (!piece->at[vertex].is_gone)
            self->reduce(self, piece, vertex);
        host_tick(self->host, 5);
    }
}

/* A change may allow a rule further off than the queue reaches. */
static void reduce_thoroughly(Reducer *self, Piece *piece)
{
    for (int left = piece->count, before = INT32_MAX; left < before - before / 64;) {
        reduce_all(self, piece);
        before = left;
        left = 0;
        for (int vertex = 0; vertex < piece->count; vertex++) {
            left += !piece->at[vertex].is_gone;
            if (!piece->at[vertex].is_gone)
                piece_queue(piece, vertex);
        }
    }
    reduce_all(self, piece);
}

/* The components of what is left, with their bounds. The largest comes last. */
static Pieces split(Reducer *self, Piece *piece)
{
    Pieces parts = {0};
    Ints *list = &self->list;

    assert(piece->queued == 0);
    marks_clear(&self->marks[0]);
    for (int first = 0; first < piece->count; first++) {
        if (piece->at[first].is_gone || !mark_new(&self->marks[0], first))
            continue;
        list->at[0] = first;
        list->count = 1;
        for (int next = 0; next < list->count; next++) {
            Span around = piece_neighbors(piece, list->at[next]);

            self->numbers[list->at[next]] = next;
            for (int i = 0; i < around.count; i++)
                if (mark_new(&self->marks[0], around.at[i]))
                    list->at[list->count++] = around.at[i];
        }

        Piece *part = piece_part(piece, span_of(list), self->numbers);

        PUSH(self->host, parts, part);
        if (parts.count > 1 && parts.at[parts.count - 2]->count > part->count) {
            LAST(parts) = parts.at[parts.count - 2];
            parts.at[parts.count - 2] = part;
        }
    }
    for (int i = 0; i < parts.count; i++)
        parts.at[i]->bound = self->bound(self, parts.at[i]);
    return parts;
}

static Score kept_weight(const Piece *piece, const bool *is_kept)
{
    Score weight = 0;

    for (int vertex = 0; vertex < piece->count; vertex++)
        weight += is_kept[vertex] ? piece->at[vertex].weight : 0;
    return weight;
}

static void hand_up(Piece *whole, const Piece *part, const bool *is_kept)
{
    for (int vertex = 0; vertex < part->count; vertex++)
        if (!whole->at[part->at[vertex].origin].is_special)
            whole->is_kept[part->at[vertex].origin] = is_kept[vertex];
}

static Score solve_connected(Reducer *self, Piece *piece, Score floor);

/*
 * Returns the best weight and sets `is_kept`; or NO_SCORE, if that is not above the floor. So do branch() and
 * solve_connected().
 */
static Score solve(Reducer *self, Piece *piece, Score floor)
{
    reduce_all(self, piece);
    if (piece->is_impossible)
        return NO_SCORE;

    Pieces parts = split(self, piece);
    Score total = piece->gained;

    for (int i = 0; i < parts.count; i++)
        total += parts.at[i]->bound;
    for (int i = 0; i < parts.count && total > floor; i++) {
        Piece *part = parts.at[i];
        MemoryMark mark = host_mark(self->host);

        total -= part->bound;
        self->outside += total;

        Score weight = solve_connected(self, part, MAX(floor - total, -1));

        self->outside -= total;
        total += weight;
        if (total < 0)
            return NO_SCORE;
        hand_up(piece, part, part->is_kept);
        host_release_since(self->host, mark);
    }
    if (total <= floor)
        return NO_SCORE;
    piece_unfold(piece);
    return total;
}

static int most_urgent(Reducer *self, Piece *piece)
{
    int chosen = -1;
    double most = 0;

    for (int vertex = 0; vertex < piece->count; vertex++) {
        double urgency = piece->at[vertex].is_special ? 0 : self->urgency(piece, vertex);

        if (!piece->at[vertex].is_special && (chosen < 0 || urgency > most)) {
            chosen = vertex;
            most = urgency;
        }
    }
    host_tick(self->host, 2 * (int64_t)piece->count);
    return chosen;
}

static Score branch(Reducer *self, Piece *piece, Score floor)
{
    int vertex = most_urgent(self, piece);
    Score best = NO_SCORE;

    assert(vertex >= 0 && piece->at[vertex].weight > 0);
    for (int is_kept = 0; is_kept <= 1 && piece->bound > floor; is_kept++) {
        MemoryMark mark = host_mark(self->host);
        Piece *copy = piece_copy(piece);

        if (!is_kept && self->drop_with)
            self->drop_with(self, copy, vertex);
        self->decide(self, copy, vertex, is_kept);

        Score weight = solve(self, copy, floor);

        if (weight > floor) {
            best = floor = weight;
            memcpy(piece->is_kept, copy->is_kept, (size_t)piece->count);
        }
        host_release_since(self->host, mark);
    }
    return best;
}

static Score solve_connected(Reducer *self, Piece *piece, Score floor)
{
    floor = MAX(floor, root_floor(self->root) - self->outside);
    if (self->tighten) {
        Score bound = self->tighten(self, piece, floor);

        piece->bound = MIN(piece->bound, bound);
    }
    if (piece->bound <= floor)
        return NO_SCORE;
    if (self->depth == 0)
        report_bound(self->root, self->outside + piece->bound);
    if (++self->depth > DEEPEST)
        host_abandon_attempt(self->host);

    bool has_changed = false;

    for (int vertex = 0; vertex < piece->count && !has_changed; vertex++)
        has_changed = piece->at[vertex].is_gone || piece->at[vertex].is_queued;

    Score weight = has_changed ? solve(self, piece, floor) : branch(self, piece, floor);

    assert(weight == NO_SCORE || (weight > floor && weight <= piece->bound));
    self->depth--;
    return weight;
}

/* Drops the most urgent vertex whenever no rule applies. Returns what it keeps. */
static bool *peel(Reducer *self, Piece *piece)
{
    Piece *copy = piece_copy(piece), *result = piece_copy(piece);
    Heap heap = {0};

    for (int vertex = 0; vertex < copy->count; vertex++)
        if (!copy->at[vertex].is_special)
            heap_push(self->host, &heap, -self->urgency(copy, vertex), vertex);
    while (heap.count) {
        HeapEntry top = heap_pop(&heap);

        if (copy->at[top.item].is_gone || copy->at[top.item].is_special)
            continue;

        double key = -self->urgency(copy, top.item);

        if (key > top.key) {
            heap_push(self->host, &heap, key, top.item);
        } else {
            self->decide(self, copy, top.item, false);
            reduce_all(self, copy);
        }
    }
    piece_unfold(copy);
    memcpy(result->is_kept, copy->is_kept, (size_t)copy->count);
    if (self->fill)
        self->fill(self, result);
    return result->is_kept;
}

static void offer_best(const Root *root)
{
    const Search *search = root->probe->search;
    Piece *piece = root->piece;
    bool *is_taken = NEW_ZEROED(piece->host, bool, search->open_count);
    Ints set = {0};

    memcpy(piece->is_kept, root->was_kept, (size_t)piece->count);
    for (int i = 0; i < root->parts.count; i++)
        hand_up(piece, root->parts.at[i], root->best[i]);
    piece_unfold(piece);
    for (int vertex = 0; vertex < piece->count; vertex++) {
        int element = root->reading.elements[vertex];

        if (piece->is_kept[vertex] && element >= 0 && is_open(search, element))
            is_taken[search->place[element]] = true;
    }
    APPEND(piece->host, set, search->present, search->present_count);
    for (int i = 0; i < search->open_count; i++)
        if (is_taken[i] != root->reading.keeps_absent)
            PUSH(piece->host, set, search->order[i]);
    root->probe->offer(root->probe, span_of(&set));
}

typedef struct PartSearch {
    Root *root;
    int number;
    Piece *intact; /* the search spoils the part itself */
    Score weight;
    double spent;
} PartSearch;

static void search_part(void *argument)
{
    PartSearch *self = argument;
    Root *root = self->root;

    self->weight = solve_connected(root->reducer, root->parts.at[self->number],
                                   kept_weight(self->intact, root->best[self->number]));
}

/* The search learns of a better set by the probe's floor. */
static double improve_in_pause(void *argument)
{
    PartSearch *self = argument;
    MemoryMark mark = host_mark(self->intact->host);

    self->root->reducer->improve(self->intact, self->root->best[self->number], IMPROVING_SHARE * self->spent);
    offer_best(self->root);
    host_release_since(self->intact->host, mark);
    return self->spent *= PAUSES_GROWTH;
}

/* Sets the part's best weight. Returns whether that is of a set that was not offered yet. */
static bool solve_root_part(Root *root, int number, Score *weight)
{
    Piece *part = root->parts.at[number];
    Host *host = part->host;
    MemoryMark mark = host_mark(host);
    PartSearch self = {root, number, piece_copy(part), .spent = (double)TICKS_UNTIL_IMPROVING * part->count};

    if (!root->reducer->improve || part->count < FEWEST_TO_IMPROVE) {
        search_part(&self);
    } else if (host_attempt_with_pauses(host, self.spent, search_part, improve_in_pause, &self) !=
               OUTCOME_DONE) {
        host_abandon_attempt(host);
        host_require_memory(host, INFINITY);
    }

    Score known = kept_weight(self.intact, root->best[number]);

    host_release_since(host, mark);
    if (self.weight > known)
        root->best[number] = part->is_kept;
    *weight = MAX(self.weight, known);
    return self.weight > known;
}

/* Each part is solved against its own peeled solution, so that there is always a whole one to offer. */
static Score solve_parts(Root *root, Score total)
{
    bool has_improved = false;

    for (int i = 0; i < root->parts.count && total > root_floor(root); i++) {
        Score others = root->reducer->outside = total - root->parts.at[i]->bound;

        if (has_improved && i == root->parts.count - 1)
            offer_best(root);
        report_bound(root, total);
        has_improved |= solve_root_part(root, i, &total);
        total += others;
    }
    if (has_improved && total > root_floor(root))
        offer_best(root);
    return total;
}

static Score divide_weights(Piece *piece)
{
    Score *weights = NEW_ARRAY(piece->host, Score, piece->count);

    for (int vertex = 0; vertex < piece->count; vertex++)
        weights[vertex] = piece->at[vertex].weight;

    Score unit = scores_divisor(piece->host, weights, piece->count);

    for (int vertex = 0; vertex < piece->count && unit > 1; vertex++)
        piece->at[vertex].weight /= unit;
    return unit;
}

Score reducer_solve(Reducer *self, Probe *probe, Piece *piece, Reading reading)
{
    Host *host = self->host = piece->host;
    Root root = {self, probe, piece, reading, divide_weights(piece), NEW_ARRAY(host, bool, piece->count)};

    self->root = &root;
    self->marks[0] = marks_new(host, piece->count);
    self->marks[1] = marks_new(host, piece->count);
    self->numbers = NEW_ARRAY(host, int, piece->count);
    RESERVE(host, self->list, piece->count + 1);
    reduce_thoroughly(self, piece);
    if (piece->is_impossible)
        return NO_SCORE;
    memcpy(root.was_kept, piece->is_kept, (size_t)piece->count);
    root.parts = split(self, piece);
    root.best = NEW_ARRAY(host, bool *, root.parts.count);

    Score total = piece->gained;

    for (int i = 0; i < root.parts.count; i++)
        total += root.parts.at[i]->bound;
    if (total > root_floor(&root)) {
        for (int i = 0; i < root.parts.count; i++)
            root.best[i] = peel(self, root.parts.at[i]);
        offer_best(&root);
        total = solve_parts(&root, total);
    }
    return reading.base + root.unit * total;
}

Piece *piece_of_search(const Probe *probe, const Graph *graph, bool with_present, Reading *reading)
{
    const Search *search = probe->search;
    Host *host = search->host;
    int *number = ints_filled(host, graph->vertex_count, -1), sign = reading->keeps_absent ? -1 : 1;
    Ints vertices = {0};
    VECTOR(Edge) edges = {0};

    reading->base = probe_present_score(probe);
    for (int i = 0; i < search->open_count; i++) {
        reading->base += reading->keeps_absent ? probe->scores[search->order[i]] : 0;
        if (sign * probe->scores[search->order[i]] > 0)
            PUSH(host, vertices, search->order[i]);
    }

    int choosable = vertices.count;

    APPEND(host, vertices, search->present, with_present ? search->present_count : 0);
    for (int i = 0; i < vertices.count; i++) {
        number[vertices.at[i]] = i;
        for_each_neighbor (neighbor, graph, vertices.at[i])
            if (number[neighbor] >= 0)
                PUSH(host, edges, (Edge){number[neighbor], i});
        host_tick(host, 3 + graph_degree(graph, vertices.at[i]));
    }

    Piece *piece = piece_of_edges(host, vertices.count, edges.at, edges.count);

    for (int i = 0; i < vertices.count; i++) {
        piece->at[i].is_special = i >= choosable;
        piece->at[i].weight = i < choosable ? sign * probe->scores[vertices.at[i]] : 0;
    }
    reading->elements = vertices.at;
    return piece;
}
