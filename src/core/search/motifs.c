/* A census of patterns. Each is then named by the least code of its adjacency matrix under all permutations.
 */
#include "core/search/motifs.h"

#include "core/base/bits.h"
#include "core/base/sort.h"
#include "core/search/census.h"

enum {
    LARGEST_MOTIF = 5
};

/* A matrix has a bit for each ordered pair. */
static inline Mask pair_bit(int tail, int head)
{
    return bit_at(tail * LARGEST_MOTIF + head);
}

static Mask matrix_of(const Census *census, const Pattern *pattern)
{
    Mask matrix = 0;

    for (; pattern->size > 0; pattern = &census->patterns.at[pattern->parent]) {
        for (int earlier = 0, last = pattern->size - 1; earlier < last; earlier++) {
            int links = pattern->neighbors >> census->link_bits * earlier;

            matrix |= links & LINK_TO ? pair_bit(earlier, last) : 0;
            matrix |= links & (census->links ? LINK_FROM : LINK_TO) ? pair_bit(last, earlier) : 0;
        }
    }
    return matrix;
}

/* Over all ways to fill `image` from `filled` on, with the vertices that are not `taken`. */
static Mask least_matrix(Mask matrix, int size, int *image, int filled, Mask taken)
{
    Mask least = filled < size ? ~(Mask)0 : 0;

    for (int vertex = 0; vertex < size && filled < size; vertex++) {
        image[filled] = vertex;

        Mask own = taken & bit_at(vertex)
                       ? least
                       : least_matrix(matrix, size, image, filled + 1, taken | bit_at(vertex));

        least = MIN(least, own);
    }
    for_each_bit (pair, filled < size ? 0 : matrix)
        least |= pair_bit(image[pair / LARGEST_MOTIF], image[pair % LARGEST_MOTIF]);
    return least;
}

static const Graph *shape_of(Host *host, Mask matrix, int size, bool is_directed)
{
    Edge *edges = NEW_ARRAY(host, Edge, count_bits(matrix));
    int count = 0;

    for_each_bit (pair, matrix)
        if (is_directed || pair / LARGEST_MOTIF < pair % LARGEST_MOTIF)
            edges[count++] = (Edge){pair / LARGEST_MOTIF, pair % LARGEST_MOTIF};
    return graph_unopened(host, (EdgeList){size, count, .edges = edges, .is_directed = is_directed});
}

Motifs graph_motifs(Host *host, const Graph *graph, int size)
{
    int largest = graph->is_directed ? LARGEST_DIRECTED_PATTERN : LARGEST_MOTIF;

    if (size < 1 || size > largest)
        host_fail(host, FAIL_ARGUMENT,
                  "wc_count_by_size() counts larger connected sets, though not by their shape.",
                  "size must be from 1 to %d in a %s, but is %d", largest,
                  graph->is_directed ? "digraph" : "graph", size);

    const char *fixings = NEW_ZEROED(host, char, graph->vertex_count);
    Census census = census_new(host, graph, graph->is_directed, size, fixings);
    Motifs motifs = {0};
    Ints order = {0};

    take_census(&census, fixings);

    int64_t *keys = NEW_ARRAY(host, int64_t, census.patterns.count);

    for (int i = 0; i < census.patterns.count; i++, host_tick(host, 2000)) {
        if (census.patterns.at[i].size == size) {
            Mask matrix =
                least_matrix(matrix_of(&census, &census.patterns.at[i]), size, (int[LARGEST_MOTIF]){0}, 0, 0);

            keys[i] = (int64_t)count_bits(matrix) << 32 | (int64_t)matrix;
            PUSH(host, order, i);
        }
    }
    sort_by_key(host, order.at, order.count, keys);
    for (int i = 0; i < order.count; i++) {
        if (i == 0 || keys[order.at[i]] != keys[order.at[i - 1]])
            PUSH(host, motifs,
                 (Motif){shape_of(host, (uint32_t)keys[order.at[i]], size, graph->is_directed)});
        LAST(motifs).count += census.patterns.at[order.at[i]].tallies[0];
    }
    return motifs;
}
