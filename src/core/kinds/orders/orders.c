/* What the propagators of antichains and of convex sets have in common. */
#include "core/kinds/orders/orders.h"

#define TICKS_FOR_RULES 1e7
#define TICKS_FOR_RULES_PER_ITEM 100

static void advise(Propagator *propagator, Search *search, Advice *advice)
{
    const Graph *graph = ((Orderer *)propagator)->floods[ALONG].graph;
    Ints *advised = &advice->elements;

    APPEND(search->host, *advised, search->order, search->open_count);
    for (int i = 1; i < advised->count; i++, host_tick(search->host, 1)) {
        int vertex = advised->at[i];

        if (graph_degree(graph, vertex) > graph_degree(graph, advised->at[0])) {
            advised->at[i] = advised->at[0];
            advised->at[0] = vertex;
        }
    }
    advice->present_first = true;
}

void orderer_start(Orderer *self, Host *host, const Term *term)
{
    self->propagator.advise = advise;
    for (Way way = ALONG; way <= AGAINST; way++)
        self->floods[way] = flood_new(host, term, way);
}

bool order_write_rules(Host *host, const Term *term, Rules *rules)
{
    const Graph *graph = term->given;
    int rule_count = rules->all.count, element_count = rules->elements.count;

    RESERVE(host, rules->all, 1);
    RESERVE(host, rules->elements, 1);

    MemoryMark mark = host_mark(host);
    Search *bare = search_new(host, family_of_ids(host, NULL, graph->vertex_count));
    Propagator *propagator = term->kind->new_propagator(host, term);

    bare->deadline =
        host_ticks(host) + (int64_t)(TICKS_FOR_RULES + TICKS_FOR_RULES_PER_ITEM *
                                                           ((double)graph->vertex_count + graph->edge_count));

    bool is_written = propagator->describe(propagator, bare, rules);

    if (!is_written) {
        rules->all.count = rule_count;
        rules->elements.count = element_count;
    }
    host_release_since(host, mark);
    return is_written;
}
