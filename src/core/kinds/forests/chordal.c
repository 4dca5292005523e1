/*
 * Induced chordal subgraphs (paper, 6.1): the sets that hold no hole, a chordless cycle of four or more.
 * A vertex is on a hole exactly when two of its neighbors that are not adjacent are joined by a path that
 * avoids its other neighbors.
 */
#include "core/kinds/forests/cycle_free.h"
#include "core/kinds/registry.h"
#include "core/tables/tracker.h"

static bool forbids(int length)
{
    return length > 3;
}

/*
 * Explores a component beyond the vertex's neighbors. True if it touches two of them that are not adjacent.
 */
static bool touches_distant_pair(CycleFree *self, Search *search, int start)
{
    int count = 1, touched_count = 0, *touched = self->scratch;

    self->queue[0] = start;
    for (int next = 0; next < count; next++) {
        host_tick(search->host, 2 + 2 * (int64_t)graph_degree(self->graph, self->queue[next]));
        for_each_neighbor (to, self->graph, self->queue[next]) {
            if (!cycle_free_uses(self, search, to))
                continue;
            if (!is_marked(&self->near, to)) {
                if (mark_new(&self->seen, to))
                    self->queue[count++] = to;
                continue;
            }

            int known = 0;

            for (; known < touched_count && touched[known] != to; known++)
                if (graph_find_edge(self->graph, to, touched[known]) < 0)
                    return true;
            host_tick(search->host, 5 * (int64_t)known);
            if (known == touched_count)
                touched[touched_count++] = to;
        }
    }
    return false;
}

static bool closes_cycle(CycleFree *self, Search *search, int vertex)
{
    marks_clear(&self->near);
    marks_clear(&self->seen);
    set_mark(&self->seen, vertex);
    for_each_neighbor (neighbor, self->graph, vertex)
        set_mark(&self->near, neighbor);
    for_each_neighbor (neighbor, self->graph, vertex) {
        if (!cycle_free_uses(self, search, neighbor))
            continue;
        host_tick(search->host, graph_degree(self->graph, neighbor));
        for_each_neighbor (start, self->graph, neighbor)
            if (cycle_free_uses(self, search, start) && !is_marked(&self->near, start) &&
                mark_new(&self->seen, start) && touches_distant_pair(self, search, start))
                return true;
    }
    return false;
}

static Propagator *new_propagator(Host *host, const Term *term)
{
    return cycle_free_new(host, term->graph, forbids, closes_cycle);
}

/*
 * Contracting a component of the forgotten vertices to one vertex neither makes a hole nor removes one
 * that passes outside it. So the state is the components' borders, the present slots that each touches, in
 * descending order. A border that is a clique is on no hole, and is left out; the others number fewer
 * than the slots, or they would close a hole.
 */
typedef struct ChordalTracker {
    Tracker tracker;
    int bits, lane_count;
    Mask adjacent[64];
} ChordalTracker;

typedef struct Borders {
    Mask at[64];
    int count;
} Borders;

static void start(Tracker *tracker, Host *host, const Decomposition *tree)
{
    ChordalTracker *self = (ChordalTracker *)tracker;

    (void)host;
    self->bits = lane_bits_for(bits_through(tree->width));
    self->lane_count = MAX(tree->width, 1);
    tracker->words = lane_words(self->lane_count, self->bits);
}

static void prepare(Tracker *tracker, Extent *tally)
{
    (void)tally;
    for_each_bit (slot, tracker->step->scope)
        ((ChordalTracker *)tracker)->adjacent[slot] = step_neighbors(tracker->step, tracker->graph, slot);
}

static void read_borders(const ChordalTracker *self, const Mask *own, Borders *borders)
{
    for (borders->count = 0; borders->count < self->lane_count; borders->count++)
        if (!(borders->at[borders->count] = lane_of(own, self->bits, borders->count)))
            break;
}

static void write_borders(const ChordalTracker *self, Mask *own, const Borders *borders)
{
    assert(borders->count <= self->lane_count);
    for (int i = 0; i < self->tracker.words; i++)
        own[i] = 0;
    for (int i = 0; i < borders->count; i++)
        lane_set(own, self->bits, i, borders->at[i]);
}

static void insert_border(Borders *borders, Mask border)
{
    int place = borders->count++;

    for (; place > 0 && borders->at[place - 1] < border; place--)
        borders->at[place] = borders->at[place - 1];
    borders->at[place] = border;
}

static bool is_clique(const ChordalTracker *self, Mask slots)
{
    for_each_bit (slot, slots & (slots - 1))
        if (!is_subset(slots & ~bit_at(slot), self->adjacent[slot]))
            return false;
    return true;
}

/* Whether a new vertex with these neighbors, among the `present` slots, is on a hole. */
static bool makes_hole(const ChordalTracker *self, const Borders *borders, Mask present, Mask neighbors)
{
    if (is_clique(self, neighbors))
        return false;
    for (int i = 0; i < borders->count; i++)
        if (!is_clique(self, borders->at[i] & neighbors))
            return true;
    for (Mask unseen = present & ~neighbors; unseen;) {
        Mask reached = bit_at(lowest_bit(unseen));

        for (Mask front = reached; front; front = reached & unseen) {
            unseen &= ~front;
            for_each_bit (slot, front)
                reached |= self->adjacent[slot];
            for (int i = 0; i < borders->count; i++)
                reached |= borders->at[i] & front ? borders->at[i] : 0;
        }
        if (!is_clique(self, reached & neighbors))
            return true;
    }
    return false;
}

static bool introduce(const Tracker *tracker, Mask *own, Mask mates, const Mask *choice)
{
    const ChordalTracker *self = (const ChordalTracker *)tracker;
    Borders borders;

    (void)choice;
    if (!has_several_bits(mates & tracker->around_introduced))
        return true;
    read_borders(self, own, &borders);
    return !makes_hole(self, &borders, mates & ~bit_at(tracker->step->introduced),
                       mates & tracker->around_introduced);
}

static bool join(const Tracker *tracker, Mask *own, const Mask *other, const Mask *choice)
{
    const ChordalTracker *self = (const ChordalTracker *)tracker;
    Borders borders, added;

    read_borders(self, other, &added);
    if (added.count == 0)
        return true;
    read_borders(self, own, &borders);
    for (int i = 0; i < added.count; i++) {
        if (makes_hole(self, &borders, *choice, added.at[i]))
            return false;
        insert_border(&borders, added.at[i]);
    }
    write_borders(self, own, &borders);
    return true;
}

static bool forget(const Tracker *tracker, Mask *own, Mask mates, const Mask *choice)
{
    const ChordalTracker *self = (const ChordalTracker *)tracker;
    Mask forgotten = bit_at(tracker->step->forgotten), merged = mates & tracker->around_forgotten;
    Borders borders;
    int kept = 0;

    (void)choice;
    if (!mates)
        return true;
    read_borders(self, own, &borders);
    for (int i = 0; i < borders.count; i++) {
        if (borders.at[i] & forgotten)
            merged |= borders.at[i] & ~forgotten;
        else
            borders.at[kept++] = borders.at[i];
    }
    borders.count = kept;
    if (!is_clique(self, merged))
        insert_border(&borders, merged);
    write_borders(self, own, &borders);
    return true;
}

static Tracker *new_tracker(Host *host, const Term *term)
{
    ChordalTracker *self = NEW(host, ChordalTracker);

    self->tracker = (Tracker){start, prepare, introduce, join, NULL, forget, .graph = term->graph};
    self->tracker.growth = (Growth){.detail = 1.0, .detail_relief = 0.3};
    return &self->tracker;
}

const Kind chordal_kind = {
    .name = "chordal",
    .description = "the set induces no chordless cycle of four or more vertices",
    .elements = ELEMENTS_VERTICES,
    .closure = CLOSED_UNDER_SUBSETS,
    .demands = ASKS_MORE,
    .locality = BY_SUBGRAPH | BY_COMPONENT | BY_BLOCK,
    .new_propagator = new_propagator,
    .new_tracker = new_tracker,
};
