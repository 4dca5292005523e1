/*
 * Monophonically convex sets (paper, 5.1): with two vertices, every chordless path between them. That holds
 * exactly when the neighbors of each component outside the set are a clique (Dourado, Protti and
 * Szwarcfiter), so the hull takes polynomial time.
 */
#include "core/base/union_find.h"
#include "core/kinds/convex/convex.h"
#include "core/kinds/convex/gluing.h"
#include "core/kinds/registry.h"

/* Explores the component outside the set from `start`, until it touches two members that are not adjacent. */
static bool find_distant_pair(Convex *self, Search *search, int start, Edge *pair)
{
    int count = 1, touched_count = 0, *touched = self->scratch;

    self->queue[0] = start;
    marks_clear(&self->other_marks);
    for (int next = 0; next < count; next++) {
        host_tick(search->host, 2 + 2 * (int64_t)graph_degree(self->graph, self->queue[next]));
        for_each_neighbor (to, self->graph, self->queue[next]) {
            if (!is_present(search, to)) {
                if (mark_new(&self->marks, to))
                    self->queue[count++] = to;
            } else if (mark_new(&self->other_marks, to)) {
                for (int i = 0; i < touched_count; i++, host_tick(search->host, 5)) {
                    *pair = (Edge){touched[i], to};
                    if (graph_find_edge(self->graph, touched[i], to) < 0)
                        return true;
                }
                touched[touched_count++] = to;
            }
        }
    }
    return false;
}

/* Adds a shortest path between the pair that runs outside the set, and so has no chord. */
static bool add_detour(Convex *self, Search *search, Edge pair)
{
    int count = 1, *before = self->scratch;

    marks_clear(&self->marks);
    self->queue[0] = pair.source;
    for (int next = 0; !is_marked(&self->marks, pair.target); next++) {
        assert(next < count); /* one component outside the set touches both */
        for_each_neighbor (to, self->graph, self->queue[next]) {
            if ((!is_present(search, to) || to == pair.target) && mark_new(&self->marks, to)) {
                before[to] = self->queue[next];
                self->queue[count++] = to;
            }
        }
        host_tick(search->host, 2 + 2 * (int64_t)graph_degree(self->graph, self->queue[next]));
    }
    for (int vertex = before[pair.target]; vertex != pair.source; vertex = before[vertex])
        if (!search_decide(search, vertex, true))
            return false;
    return true;
}

/* Only a component that touches a new vertex can have gained a distant pair. */
static bool close(Convex *self, Search *search, int first_new)
{
    marks_clear(&self->marks);
    for (int next = first_new; next < search->present_count;) {
        Edge pair = {0};
        bool found = false;

        for_each_neighbor (start, self->graph, search->present[next])
            if (!found && !is_present(search, start) && mark_new(&self->marks, start))
                found = find_distant_pair(self, search, start, &pair);
        host_tick(search->host, 2 + graph_degree(self->graph, search->present[next]));
        if (!found) {
            next++;
        } else if (add_detour(self, search, pair) && search_slack(search) >= 0) {
            marks_clear(&self->marks);
        } else {
            return false;
        }
    }
    return true;
}

static Propagator *new_propagator(Host *host, const Term *term)
{
    return &convex_new(host, term->graph, close)->propagator;
}

/* For each vertex outside the set, the least one of its component there. */
static const int *outside_components(Atom *piece)
{
    const Graph *graph = piece->graph;

    if (!piece->of_piece)
        piece->of_piece = NEW_ARRAY(piece->host, int, graph->vertex_count);

    int *root = piece->of_piece;

    if (piece->is_studied)
        return root;
    for (int vertex = 0; vertex < graph->vertex_count; vertex++)
        root[vertex] = vertex;
    for (int i = 0; i < graph->edge_count; i++, host_tick(piece->host, 4))
        if (!piece->is_member[graph->edges[i].source] && !piece->is_member[graph->edges[i].target])
            unite(root, graph->edges[i].source, graph->edges[i].target);
    flatten_roots(root, graph->vertex_count);
    piece->is_studied = true;
    return root;
}

/* A vertex off the separator reaches a port if it touches the port's component. */
static bool reaches(Atom *piece, Port port)
{
    const int *component = outside_components(piece);

    for (int i = 0; i < piece->members.count; i++) {
        int member = piece->members.at[i], held = 0;

        while (held < port.held.count && port.held.at[held] != member)
            held++;
        if (held < port.held.count)
            continue;
        host_tick(piece->host, 2 + graph_degree(piece->graph, member));
        for_each_neighbor (neighbor, piece->graph, member)
            if (component[neighbor] == component[port.vertex])
                return true;
    }
    return false;
}

static bool passes(Atom *piece, Port a, Port b)
{
    return outside_components(piece)[a.vertex] == outside_components(piece)[b.vertex];
}

const Gluing monophonic_gluing = {.reaches = reaches, .passes = passes};

const Kind monophonic_convex_kind = {
    .name = "monophonic_convex",
    .description = "every chordless path between two vertices of the set lies in it",
    .elements = ELEMENTS_VERTICES,
    .closure = CLOSED_UNDER_INTERSECTION,
    .demands = ASKS_NO_DETOUR | ASKS_MORE,
    .locality = BY_BLOCK,
    .new_propagator = new_propagator,
};
