/*
 * The penalty of a set is its cyclomatic number, if it may have no cycle, plus the number of components
 * (pieces) that are not joined as they must be.
 *
 * That takes dynamic connectivity, which is done simply: each vertex has the label of its piece. When two
 * pieces meet, the smaller is renamed. When an element goes, searches from each side of it take turns (as in
 * Even and Shiloach), and stop when only one is left; so that one is never explored to its end.
 */
#include "core/base/marks.h"
#include "core/base/union_find.h"
#include "core/kinds/connected/linking.h"

typedef struct Fragment {
    int size, terminals;
} Fragment;

/* A search from one side. Its queue is a list through `next`, from `head` to `tail`. */
typedef struct Side {
    int source, head, tail, length;
} Side;

typedef struct Pieces {
    Penalty penalty;
    Host *host;
    const Graph *graph;
    Linking linking;
    bool on_edges;
    bool has_refused; /* the last flip was refused, so the one that undoes it has nothing to do */
    const int *element_of_arc;
    const bool *is_terminal;
    int terminal_count, absent_terminals;
    int *label;
    Fragment *pieces; /* by label */
    Ints spare_labels;
    int edge_count, vertex_count, piece_count;
    int anchored_count, lone_count; /* pieces with a terminal; single vertices without one */
    int inner_count;                /* in a packing: the edges, present or not, with both ends in one piece */
    /* For searches. */
    Marks seen;                   /* labels */
    int64_t *stamps, first_stamp; /* by vertex: `first_stamp` plus the side that has reached it, or less */
    int *queue, *next, *side_root, *turns;
    Side *sides;
} Pieces;

static void count_piece(Pieces *self, int label, int sign)
{
    Fragment piece = self->pieces[label];

    self->piece_count += piece.size ? sign : 0;
    self->anchored_count += piece.terminals ? sign : 0;
    self->lone_count += piece.size == 1 && !piece.terminals ? sign : 0;
}

static void change_piece(Pieces *self, int label, int size, int terminals)
{
    count_piece(self, label, -1);
    self->pieces[label].size += size;
    self->pieces[label].terminals += terminals;
    assert(self->pieces[label].terminals >= 0 && self->pieces[label].terminals <= self->pieces[label].size);
    count_piece(self, label, 1);
    if (self->pieces[label].size == 0)
        self->spare_labels.at[self->spare_labels.count++] = label;
}

static inline void rename_vertex(Pieces *self, int vertex, int label)
{
    if (self->linking.is_packing)
        for_each_neighbor (neighbor, self->graph, vertex)
            self->inner_count +=
                (self->label[neighbor] == label) - (self->label[neighbor] == self->label[vertex]);
    self->label[vertex] = label;
}

/* Gives the label to all that `start` reaches among the vertices with its own. */
static void rename_from(Pieces *self, const bool *is_present, int start, int label)
{
    int old = self->label[start], count = 1, terminals = 0, *queue = self->queue;

    rename_vertex(self, queue[0] = start, label);
    for (int i = 0; i < count; i++) {
        terminals += self->is_terminal[queue[i]];
        for_each_arc (arc, self->graph, queue[i])
            if (is_present[self->element_of_arc[arc]] && self->label[self->graph->arc_heads[arc]] == old)
                rename_vertex(self, queue[count++] = self->graph->arc_heads[arc], label);
        host_tick(self->host, 4 + graph_degree(self->graph, queue[i]));
    }
    change_piece(self, old, -count, -terminals);
    change_piece(self, label, count, terminals);
}

static void link_ends(Pieces *self, const bool *is_present, int a, int b)
{
    bool a_is_smaller = self->pieces[self->label[a]].size <= self->pieces[self->label[b]].size;

    self->edge_count++;
    if (self->label[a] != self->label[b])
        rename_from(self, is_present, a_is_smaller ? a : b, self->label[a_is_smaller ? b : a]);
}

/*
 * Explores one vertex of a side. Returns how many other sides it has met, which become part of it. The vertex
 * stays in the queue meanwhile, so that appending needs no branch, which could not be predicted.
 */
static int advance(Pieces *self, const bool *is_present, int number)
{
    Side side = self->sides[number];
    int64_t first = self->first_stamp, own = first + number;
    int vertex = side.head, met = 0;

    for_each_arc (arc, self->graph, vertex) {
        int head = self->graph->arc_heads[arc];
        int64_t stamp = self->stamps[head];
        bool is_linked = is_present[self->element_of_arc[arc]], is_new = is_linked & (stamp < first);

        self->next[side.tail] = head;
        side.tail += (head - side.tail) * is_new;
        side.length += is_new;
        self->stamps[head] = stamp + (own - stamp) * is_new;
        if (!(is_linked & (stamp >= first) & (stamp != own)))
            continue;

        int other = find_root(self->side_root, (int)(stamp - first));

        if (other != number) {
            self->side_root[other] = number;
            self->next[side.tail] = self->sides[other].head;
            side.tail = self->sides[other].tail;
            side.length += self->sides[other].length;
            met++;
        }
    }
    side.head = self->next[vertex];
    side.length--;
    self->sides[number] = side;
    host_tick(self->host, 3 + 2 * (int64_t)graph_degree(self->graph, vertex));
    return met;
}

/*
 * The sources of the first `count` sides were in one piece. Each piece that they now make gets a label.
 * False, with nothing changed, if that would break a wall.
 */
static bool split(Pieces *self, const bool *is_present, int count)
{
    int going = count, turn_count = count;

    self->first_stamp += self->graph->vertex_count;
    for (int number = 0; number < count; number++) {
        int source = self->sides[number].source;

        self->side_root[number] = self->turns[number] = number;
        self->sides[number] = (Side){source, source, source, 1};
        self->stamps[source] = self->first_stamp + number;
    }
    for (int turn = 0; going > 1; turn = turn + 1 < turn_count ? turn + 1 : 0) {
        int number = self->turns[turn];

        if (self->side_root[number] != number || self->sides[number].length == 0) {
            self->turns[turn] = self->turns[--turn_count];
            continue;
        }
        going -= advance(self, is_present, number);
        if (self->sides[number].length > 0 || going == 1)
            continue;
        if (self->penalty.is_wall && self->linking.joins == JOINS_ALL)
            return false;
        rename_from(self, is_present, self->sides[number].source, POP(self->spare_labels));
        going--;
    }
    return true;
}

static void add_vertex(Pieces *self, int vertex)
{
    assert(self->spare_labels.count > 0);
    self->vertex_count++;
    change_piece(self, self->label[vertex] = POP(self->spare_labels), 1, self->is_terminal[vertex]);
}

static void judge(Pieces *self)
{
    int cycles = self->edge_count - self->vertex_count + self->piece_count, faults = 0;

    assert(cycles >= 0);
    if (self->linking.is_packing)
        faults = self->inner_count - self->edge_count;
    else if (self->linking.joins == JOINS_ALL)
        faults = self->piece_count - 1;
    else if (self->linking.joins == JOINS_ALL_TO_TERMINALS)
        faults = self->piece_count + self->terminal_count - 2 * self->anchored_count;
    else if (self->linking.joins == JOINS_TERMINALS)
        faults =
            (self->linking.is_one_piece ? self->piece_count - self->lone_count : self->anchored_count) - 1;
    self->penalty.value = MAX(faults, 0) + (self->linking.is_acyclic ? cycles : 0) + self->absent_terminals;
}

/* Whether cycles are a wall, and two of the first `count` sides are in one piece. */
static bool closes_cycle(Pieces *self, int count)
{
    if (!self->penalty.is_wall || !self->linking.is_acyclic)
        return false;
    marks_clear(&self->seen);
    for (int i = 0; i < count; i++)
        if (!mark_new(&self->seen, self->label[self->sides[i].source]))
            return true;
    return false;
}

/* These two return false, with nothing changed, if they see that the step would break a wall. */

static bool flip_edge(Pieces *self, const bool *is_present, int edge)
{
    Edge ends = self->graph->edges[edge];

    self->sides[0] = (Side){ends.source};
    self->sides[1] = (Side){ends.target};
    if (is_present[edge] ? closes_cycle(self, 2) : !split(self, is_present, 2))
        return false;
    if (is_present[edge])
        link_ends(self, is_present, ends.source, ends.target);
    else
        self->edge_count--;
    return true;
}

static bool flip_vertex(Pieces *self, const bool *is_present, int vertex)
{
    int count = 0;

    for_each_neighbor (neighbor, self->graph, vertex) {
        self->sides[count] = (Side){neighbor};
        count += is_present[neighbor];
    }
    host_tick(self->host, 8 + graph_degree(self->graph, vertex));
    if (is_present[vertex] ? closes_cycle(self, count) : count > 1 && !split(self, is_present, count))
        return false;
    self->absent_terminals += is_present[vertex] ? -self->is_terminal[vertex] : self->is_terminal[vertex];
    if (is_present[vertex]) {
        add_vertex(self, vertex);
        for (int i = 0; i < count; i++)
            link_ends(self, is_present, vertex, self->sides[i].source);
    } else {
        self->vertex_count--;
        self->edge_count -= count;
        change_piece(self, self->label[vertex], -1, -self->is_terminal[vertex]);
    }
    return true;
}

static void flip(Penalty *penalty, const bool *is_present, int element)
{
    Pieces *self = (Pieces *)penalty;

    self->has_refused =
        !self->has_refused && !(self->on_edges ? flip_edge : flip_vertex)(self, is_present, element);
    if (self->has_refused)
        penalty->value = 1;
    else
        judge(self);
}

static Anchor anchor_of(Linking linking)
{
    if (linking.joins == JOINS_NOTHING)
        return linking.is_acyclic ? ANCHOR_EMPTY : ANCHOR_NONE;
    return linking.is_acyclic ? ANCHOR_NONE : ANCHOR_FULL;
}

Penalty *linking_penalty_new(Host *host, const Term *term, Linking linking)
{
    Pieces *self = NEW(host, Pieces);
    bool on_edges = term->kind->elements == ELEMENTS_EDGES;
    int size = term->graph->vertex_count;

    *self = (Pieces){
        .penalty = {flip, 0, anchor_of(linking)},
        .on_edges = on_edges,
        .host = host,
        .graph = term->graph,
        .linking = linking,
        .element_of_arc = on_edges ? term->graph->arc_edges : term->graph->arc_heads,
        .is_terminal = term_terminal_flags(host, term),
        .terminal_count = term->terminals.count,
        .absent_terminals = on_edges ? 0 : term->terminals.count,
        .label = NEW_ZEROED(host, int, size),
        .pieces = NEW_ZEROED(host, Fragment, size),
        .spare_labels = {ints_ascending(host, size), size, size},
        .seen = marks_new(host, size),
        .next = NEW_ARRAY(host, int, size),
        .queue = NEW_ARRAY(host, int, size),
        .stamps = NEW_ZEROED(host, int64_t, size),
        .side_root = NEW_ARRAY(host, int, size),
        .turns = NEW_ARRAY(host, int, size),
        .sides = NEW_ARRAY(host, Side, size),
    };
    for (int vertex = 0; vertex < size && on_edges; vertex++, host_tick(host, 5))
        add_vertex(self, vertex);
    judge(self);
    return &self->penalty;
}
