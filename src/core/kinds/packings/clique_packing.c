/*
 * Packings of cliques (paper, 8.2 and 10.2), also called clique partitions or cluster subgraphs; and of
 * independent sets, as those of the complement (8.3). The rules are the transitivity constraints: two edges
 * that meet exclude each other unless a third closes the triangle, and a triangle never has exactly two.
 */
#include "core/kinds/packings/clique_groups.h"
#include "core/kinds/registry.h"
#include "core/tables/tracker.h"

#define MOST_PAIRS 2e7 /* of edges that meet, to be written as rules */

enum {
    HUB_DEGREE = 64 /* rules for pairs give fewer rows, but from here on the kernel could not take them */
};

/* A spoke is an edge at a hub that is in no triangle. All at one hub exclude each other, in a single rule. */
static bool is_spoke(Host *host, const Graph *graph, int vertex, int head)
{
    if (graph_degree(graph, vertex) < HUB_DEGREE)
        return false;

    int sparser = graph_degree(graph, head) < graph_degree(graph, vertex) ? head : vertex;

    for_each_neighbor (third, graph, sparser) {
        host_tick(host, 10);
        if (graph_find_edge(graph, vertex + head - sparser, third) >= 0)
            return false;
    }
    return true;
}

/* The rules between an arc that is no spoke and the later arcs, or any spokes, of its vertex. */
static void write_rules_of_arc(Host *host, const Graph *graph, const bool *spokes, int vertex, int arc,
                               Rules *rules)
{
    int head = graph->arc_heads[arc], end = graph->first_arc[vertex + 1], first = rules->elements.count;

    PUSH(host, rules->elements, graph->arc_edges[arc]);
    for_each_arc (other, graph, vertex)
        if (spokes[other] || (other > arc && graph_find_edge(graph, head, graph->arc_heads[other]) < 0))
            PUSH(host, rules->elements, graph->arc_edges[other]);
    rules_close(host, rules, first, 1, quota_between(0, 0));
    for (int other = arc + 1; other < end && head > vertex; other++) {
        int sides[3] = {graph->arc_edges[arc], graph->arc_edges[other],
                        graph_find_edge(graph, head, graph->arc_heads[other])};

        if (sides[2] >= 0)
            rules_add(host, rules, (Span){0}, (Span){sides, 3}, quota_except(2, 3));
    }
    host_tick(host, 20 * (int64_t)(end - arc));
}

static void write_rules_of_vertex(Host *host, const Graph *graph, const bool *spokes, int vertex,
                                  Rules *rules)
{
    int first = rules->elements.count;

    for_each_arc (arc, graph, vertex)
        if (spokes[arc])
            PUSH(host, rules->elements, graph->arc_edges[arc]);
    rules_close(host, rules, first, 0, quota_between(0, 1));
    for_each_arc (arc, graph, vertex)
        if (!spokes[arc])
            write_rules_of_arc(host, graph, spokes, vertex, arc, rules);
}

static bool write_simple_rules(Host *host, const Graph *graph, Rules *rules)
{
    bool *spokes = NEW_ARRAY(host, bool, 2 * (size_t)graph->edge_count); /* by arc */
    double pairs = 0;

    host_begin(host, "listing the pairs of edges that meet", 0);
    for (int vertex = 0; vertex < graph->vertex_count && pairs <= MOST_PAIRS; vertex++, host_tick(host, 2))
        for_each_arc (arc, graph, vertex)
            if (!(spokes[arc] = is_spoke(host, graph, vertex, graph->arc_heads[arc])))
                pairs += (graph_degree(graph, vertex) - 1) / 2.0;
    for (int vertex = 0; vertex < graph->vertex_count && pairs <= MOST_PAIRS; vertex++)
        write_rules_of_vertex(host, graph, spokes, vertex, rules);
    host_release(host, spokes);
    return pairs <= MOST_PAIRS;
}

/* One of each set of parallel edges stands for the others, which are tied to it. */
static bool write_rules(Host *host, const Term *term, Rules *rules)
{
    const Graph *graph = term->graph;

    if (!graph_has_parallels(graph))
        return write_simple_rules(host, graph, rules);

    Rules simple = {0};

    if (!write_simple_rules(host, graph->simple, &simple))
        return false;
    int *standing_for = NEW_ARRAY(host, int, graph->pair_count);

    for (int pair = 0; pair < graph->pair_count; pair++) {
        Edge ends = graph->simple->edges[pair];
        Span edges = graph_edges_between(graph, ends.source, ends.target);

        standing_for[pair] = edges.at[0];
        for (int i = 1; i < edges.count; i++)
            rules_add(host, rules, (Span){0}, (Span){(int[]){edges.at[0], edges.at[i]}, 2},
                      quota_except(1, 2));
        host_tick(host, 20);
    }
    rules_append(host, rules, &simple, standing_for);
    return true;
}

/*
 * The state is the slots whose part has a forgotten vertex. All neighbors of that vertex were in the scope
 * then, so the part is sealed: it can gain nothing, here or in another table.
 */

static bool introduce(const Tracker *tracker, Mask *own, Mask mates, const Mask *choice)
{
    (void)choice;
    return !(mates & *own) &&
           is_subset(mates, tracker->around_introduced | bit_at(tracker->step->introduced));
}

static bool join(const Tracker *tracker, Mask *own, const Mask *other, const Mask *choice)
{
    int words = label_words(highest_bit(tracker->step->scope | 1) + 1);

    for_each_bit (slot, *other)
        if (!is_subset(labels_class(choice, words, label_of(choice, slot)), *other & ~*own))
            return false;
    *own |= *other;
    return true;
}

static bool forget(const Tracker *tracker, Mask *own, Mask mates, const Mask *choice)
{
    (void)choice;
    *own = (*own | mates) & ~bit_at(tracker->step->forgotten);
    return true;
}

static Tracker *new_tracker(Host *host, const Term *term)
{
    Tracker *tracker = NEW(host, Tracker);

    *tracker = (Tracker){NULL, NULL, introduce, join, NULL, forget, .graph = term->graph, .words = 1};
    tracker->growth = (Growth){.parts_are_cliques = true, .detail = 0.8};
    return tracker;
}

const Kind clique_packing_kind = {
    .name = "clique_packing",
    .description = "a partition of the vertices into cliques, as the edges inside its parts",
    .elements = ELEMENTS_EDGES,
    .closure = CLOSED_UNDER_INTERSECTION,
    .demands = ASKS_PARTITION | ASKS_CONNECTED | ASKS_COMPLETE,
    .write_rules = write_rules,
    .new_propagator = clique_groups_new,
    .new_tracker = new_tracker,
};

const Kind independent_packing_kind = {
    .name = "independent_packing",
    .alias = "coloring",
    .description =
        "a partition of the vertices into independent sets, as the complement's edges inside its parts",
    .elements = ELEMENTS_EDGES,
    .closure = CLOSED_UNDER_INTERSECTION,
    .on_complement = true,
    .demands = ASKS_PARTITION | ASKS_CONNECTED | ASKS_COMPLETE,
    .write_rules = write_rules,
    .new_propagator = clique_groups_new,
    .new_tracker = new_tracker,
};
