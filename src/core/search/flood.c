/* The queue is kept as the list of what is reached. Cycles are found by Tarjan's strong components. */
#include "core/search/flood.h"

#include "core/graph/strong_components.h"

Flood flood_new(Host *host, const Term *term, Way way)
{
    int size = term->given->vertex_count;

    return (Flood){term->given,
                   term->kind->elements == ELEMENTS_EDGES,
                   way,
                   .is_reached = marks_new(host, size),
                   .reached = NEW_ARRAY(host, int, size),
                   .came_from = NEW_ARRAY(host, int, size),
                   .came_by = NEW_ARRAY(host, int, size)};
}

static inline void reach(Flood *flood, int vertex, int from, int element)
{
    set_mark(&flood->is_reached, vertex);
    flood->reached[flood->count++] = vertex;
    flood->came_from[vertex] = from;
    flood->came_by[vertex] = element;
}

void flood_on(Flood *flood, const Search *search, Through through, int first)
{
    for (int next = first; next < flood->count; next++) {
        int vertex = flood->reached[next];

        for_each_hop (hop, flood->graph, flood->way, vertex)
            if (!is_flooded(flood, hop.end) && can_pass(search, flood_element(flood, hop), through) &&
                (!flood->component || flood->component[hop.end] == flood->component[vertex]))
                reach(flood, hop.end, vertex, flood_element(flood, hop));
        host_tick(search->host, 3 + 2 * (int64_t)hop_count(flood->graph, flood->way, vertex));
    }
}

void flood_also_from(Flood *flood, const Search *search, Span sources, Through through)
{
    int first = flood->count;

    for (int i = 0; i < sources.count; i++)
        if (!is_flooded(flood, sources.at[i]))
            reach(flood, sources.at[i], -1, -1);
    flood_on(flood, search, through, first);
}

void flood_from(Flood *flood, const Search *search, Span sources, Through through)
{
    marks_clear(&flood->is_reached);
    flood->count = 0;
    flood_also_from(flood, search, sources, through);
}

int *cyclic_components(const Flood *flood, const Search *search, Through through, const Marks *without)
{
    Host *host = search->host;
    int size = flood->graph->vertex_count, *cyclic = ints_filled(host, size, -1);
    MemoryMark mark = host_mark(host);
    Groups heads = {0};
    bool has_any = false;

    groups_reset(host, &heads, size);
    for (int vertex = 0; vertex < size; vertex++) {
        for_each_hop (hop, flood->graph, ALONG, vertex)
            if (can_pass(search, flood_element(flood, hop), through) &&
                !(without && is_marked(without, hop.end)))
                groups_add(host, &heads, vertex, hop.end);
        host_tick(host, 2 + hop_count(flood->graph, ALONG, vertex));
    }
    groups_seal(host, &heads);

    const int *least = strong_components(host, &heads, size, NULL);

    for (int vertex = 0; vertex < size; vertex++) {
        if (least[vertex] != vertex) {
            cyclic[vertex] = cyclic[least[vertex]] = least[vertex];
            has_any = true;
        }
    }
    host_release_since(host, mark);
    if (!has_any)
        host_release(host, cyclic);
    return has_any ? cyclic : NULL;
}
