/* One search lists the sets, and follows their patterns down a trie as it goes. */
#include "core/search/census.h"

#include "core/family/traits.h"
#include "core/graph/direction.h"

static int add_pattern(Census *census, Pattern pattern)
{
    pattern.first_child = census->children.count;
    for (int i = 0; pattern.size < census->max_size && i < 1 << census->link_bits * pattern.size; i++)
        PUSH(census->host, census->children, 0);
    PUSH(census->host, census->patterns, pattern);
    return census->patterns.count - 1;
}

/* Tallies the set of a pattern and one more vertex, and returns the pattern of that. */
static inline int tally(Census *census, int parent, int vertex, int held)
{
    int neighbors = census->touches[vertex], place = census->patterns.at[parent].first_child + neighbors;

    if (census->children.at[place] == 0) {
        int child = add_pattern(census, (Pattern){parent, census->patterns.at[parent].size + 1, neighbors});

        census->children.at[place] = child;
    }
    census->patterns.at[census->children.at[place]].tallies[held]++;
    return census->children.at[place];
}

static inline int link_of(const Census *census, int arc)
{
    return census->links ? census->links[arc] : LINK_TO;
}

static inline void add_series(Series *sum, const Series *term, int max_size)
{
    for (int size = 1; size <= max_size; size++)
        sum->at[size] += term->at[size];
}

/*
 * Lists connected sets as ESU does (Wernicke): each vertex that waits, from `first` to `end`, is taken and
 * then left out for good. In a second census the shares of all those sets are added to `sum`. Recurses up to
 * max_size deep.
 */
static void grow(Census *census, int pattern, int held, int first, int end, Series *sum)
{
    const Graph *graph = census->graph;
    int size = census->patterns.at[pattern].size, max_size = census->max_size,
        shift = census->link_bits * size;

    assert(size < max_size && max_size <= LARGEST_PATTERN);
    host_tick(census->host, (sum ? 6 : 1) * (int64_t)(5 + end - first));
    for (int next = first; next < end; next++) {
        int vertex = census->waiting[next], now_held = held | census->included_bit[vertex];
        int grown = tally(census, pattern, vertex, now_held), new_end = end;
        Series own;

        for (int i = 1; sum && i <= max_size; i++)
            own.at[i] = census->patterns.at[grown].share[i];
        if (size + 1 < max_size) {
            for_each_arc (arc, graph, vertex) {
                int neighbor = graph->arc_heads[arc];

                if (!census->touches[neighbor] && !census->was_root[neighbor])
                    census->waiting[new_end++] = neighbor;
                census->touches[neighbor] ^= link_of(census, arc) << shift;
            }
            grow(census, grown, now_held, next + 1, new_end, sum ? &own : NULL);
            for_each_arc (arc, graph, vertex)
                census->touches[graph->arc_heads[arc]] ^= link_of(census, arc) << shift;
            host_tick(census->host, graph_degree(graph, vertex));
        }
        if (sum) {
            add_series(&census->by_vertex[vertex], &own, max_size);
            add_series(sum, &own, max_size);
        }
    }
}

void take_census(Census *census, const char *fixings)
{
    int count = census->graph->vertex_count;
    const int *roots = graph_hubs_first(census->host, census->graph);

    for (int vertex = 0; vertex < count; vertex++)
        census->was_root[vertex] = fixings[vertex] & FIXED_ABSENT;
    host_begin(census->host, "tallying the small connected sets", count);
    for (int i = 0; i < count && census->max_size > 0; i++, census->host->steps_done++) {
        if (census->was_root[roots[i]])
            continue;
        census->waiting[0] = roots[i];
        census->was_root[roots[i]] = true;
        grow(census, 0, 0, 0, 1, census->by_vertex ? &(Series){0} : NULL);
    }
}

static uint8_t *links_of(Host *host, const Graph *digraph)
{
    const Graph *simple = digraph->simple;
    uint8_t *links = NEW_ARRAY(host, uint8_t, simple->first_arc[simple->vertex_count]);

    for (int vertex = 0; vertex < simple->vertex_count; vertex++) {
        for_each_arc (arc, simple, vertex) {
            links[arc] = (graph_edges_from(digraph, vertex, simple->arc_heads[arc]).count ? LINK_TO : 0) |
                         (graph_edges_from(digraph, simple->arc_heads[arc], vertex).count ? LINK_FROM : 0);
            host_tick(host, 15);
        }
    }
    return links;
}

Census census_new(Host *host, const Graph *graph, bool is_directed, int max_size, const char *fixings)
{
    int count = graph->vertex_count;
    Census census = {
        .host = host,
        .graph = graph->simple,
        .max_size = max_size,
        .link_bits = 1 + is_directed,
        .links = is_directed ? links_of(host, graph) : NULL,
        .touches = NEW_ZEROED(host, uint8_t, count),
        .was_root = NEW_ARRAY(host, bool, count),
        .waiting = NEW_ARRAY(host, int, count),
        .included_bit = NEW_ZEROED(host, uint8_t, count),
    };

    for (int vertex = 0; vertex < count; vertex++)
        if (fixings[vertex] & FIXED_PRESENT)
            census.all_included |= census.included_bit[vertex] = (uint8_t)(census.all_included + 1);
    assert(census.all_included < SUBSETS_OF_INCLUDED);
    add_pattern(&census, (Pattern){0});
    return census;
}
