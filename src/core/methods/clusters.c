/*
 * Let Z(S) count by size the members within S. It multiplies over the components of S, so log Z adds, and by
 * inclusion and exclusion log Z(V) is a sum of one share for each connected set. A share has no term below
 * the size of its set, and depends only on the set's pattern of edges. So it is enough to tally the patterns
 * of the connected sets up to max_size. The series used is x (log Z)', whose coefficients are integers.
 */
#include "core/methods/clusters.h"

#include <math.h>

#include "core/search/search.h"

enum {
    LARGEST = 8 /* so a vertex's neighbors in a set are a byte, and a share fits 64 bits */
};

/* A connected graph, as the one before it and the neighbors of one more vertex. Number 0 has no vertex. */
typedef struct Pattern {
    int parent, size, neighbors;
    int first_child; /* in Census.children, one for each set of neighbors; 0 where there is none yet */
    uint64_t tally;
} Pattern;

typedef struct Census {
    Host *host;
    const Family *family;
    VECTOR(Pattern) patterns;
    Ints children;
    uint8_t *touches; /* by vertex: its neighbors in the present set, by their places in it */
    bool *was_root;
    int *waiting;
} Census;

bool clusters_suit(const Family *family)
{
    for (int i = 0; i < family->terms.count; i++) {
        const Term *term = &family->terms.at[i];

        if ((!term->kind->is_local && !term->kind->is_connectivity) || term->graph != family->graph)
            return false;
    }
    return family->terms.count > 0 && family->rules.all.count == 0 && family->max_size <= LARGEST &&
           family->min_size <= family->max_size;
}

double clusters_estimate(const Family *family, double walk_ticks)
{
    int size = family->max_size;
    /* Patterns grow far more slowly than sets do. */
    double patterns = MIN(exp2(size * (size - 1) / 2.0), 4 * sqrt(walk_ticks));

    return 2 * walk_ticks + patterns * 100 * exp2(size);
}

static int add_pattern(Census *census, Pattern pattern)
{
    pattern.first_child = census->children.count;
    for (int i = 0; pattern.size < census->family->max_size && i < 1 << pattern.size; i++)
        PUSH(census->host, census->children, 0);
    PUSH(census->host, census->patterns, pattern);
    return census->patterns.count - 1;
}

/* Tallies the set of a pattern and one more vertex, and returns the pattern of that. */
static inline int tally(Census *census, int parent, int vertex)
{
    int neighbors = census->touches[vertex], place = census->patterns.at[parent].first_child + neighbors;

    if (census->children.at[place] == 0) {
        int child = add_pattern(census, (Pattern){parent, census->patterns.at[parent].size + 1, neighbors});

        census->children.at[place] = child;
    }
    census->patterns.at[census->children.at[place]].tally++;
    return census->children.at[place];
}

/*
 * Each vertex that waits, from `first` to `end`, is taken and then left out for good. Recurses up to LARGEST
 * deep.
 */
static void grow(Census *census, int pattern, int first, int end)
{
    const Graph *graph = census->family->graph;
    int size = census->patterns.at[pattern].size;

    host_tick(census->host, 5 + end - first);
    for (int next = first; next < end; next++) {
        int vertex = census->waiting[next], grown = tally(census, pattern, vertex), new_end = end;

        if (size + 1 == census->family->max_size)
            continue;
        for_each_neighbor (neighbor, graph, vertex) {
            if (!census->touches[neighbor] && !census->was_root[neighbor])
                census->waiting[new_end++] = neighbor;
            census->touches[neighbor] ^= 1 << size;
        }
        grow(census, grown, next + 1, new_end);
        for_each_neighbor (neighbor, graph, vertex)
            census->touches[neighbor] ^= 1 << size;
        host_tick(census->host, graph_degree(graph, vertex));
    }
}

static Census take_census(Host *host, const Family *family)
{
    int count = family->element_count;
    const int *roots = graph_hubs_first(host, family->graph);
    Census census = {
        .host = host,
        .family = family,
        .touches = NEW_ZEROED(host, uint8_t, count),
        .was_root = NEW_ZEROED(host, bool, count),
        .waiting = NEW_ARRAY(host, int, count),
    };

    add_pattern(&census, (Pattern){.tally = 1});
    host_begin(host, "tallying the small connected sets", count);
    for (int i = 0; i < count && family->max_size > 0; i++, host->steps_done++) {
        census.waiting[0] = roots[i];
        census.was_root[roots[i]] = true;
        grow(&census, 0, 0, 1);
    }
    return census;
}

/* A search over the family's kinds on the graph of a pattern. */
static Search *judge_of(const Census *census, const Pattern *pattern)
{
    Host *host = census->host;
    Edge edges[LARGEST * LARGEST / 2];
    int count = 0;

    for (const Pattern *last = pattern; last->size > 0; last = &census->patterns.at[last->parent])
        for_each_bit (neighbor, (Mask)last->neighbors)
            edges[count++] = (Edge){neighbor, last->size - 1};

    const Graph *graph = graph_from_edges(host, pattern->size, edges, count);
    Family *family = family_of_graph(host, graph, census->family->terms.at[0].kind);

    for (int i = 1; i < census->family->terms.count; i++)
        PUSH(host, family->terms, (Term){census->family->terms.at[i].kind, graph, graph});
    return search_new(host, family);
}

static bool is_member(Search *judge, Mask set)
{
    int elements[LARGEST], count = 0;

    for_each_bit (element, set)
        elements[count++] = element;
    return search_accepts(judge, (Span){elements, count});
}

static void add_share(Search *judge, const Pattern *pattern, int max_size, __int128 *series)
{
    int64_t within[1 << LARGEST][LARGEST + 1], own[LARGEST + 1];
    int subsets = 1 << pattern->size;

    memset(within, 0, (size_t)subsets * sizeof *within);
    for (int set = 0; set < subsets; set++)
        within[set][count_bits((Mask)set)] = is_member(judge, (Mask)set);
    for (int bit = 1; bit < subsets; bit *= 2)
        for (int set = bit; set < subsets; set = (set + 1) | bit)
            for (int size = 0; size <= max_size; size++)
                within[set][size] += within[set ^ bit][size];
    for (int set = 0; set < subsets; set++) {
        int sign = (pattern->size - count_bits((Mask)set)) % 2 ? -1 : 1;

        for (int size = 1; size <= max_size; size++) {
            own[size] = size * within[set][size];
            for (int i = 1; i < size; i++)
                own[size] -= own[i] * within[set][size - i];
            series[size] += (__int128)(sign * own[size]) * pattern->tally;
        }
    }
    host_tick(judge->host, (int64_t)subsets * max_size * max_size / 2);
}

/* Newton's identities: k z[k] is the sum of series[i] z[k - i]. */
static void counts_of_series(Host *host, const __int128 *series, int max_size, Natural *counts)
{
    natural_set(host, &counts[0], 1);
    for (int size = 1; size <= max_size; size++) {
        Natural negative = {0};

        for (int i = 1; i <= size; i++) {
            Wide magnitude = (Wide)(series[i] < 0 ? -series[i] : series[i]);

            natural_add_product(host, series[i] < 0 ? &negative : &counts[size],
                                limbs_trimmed((Limb[]){(Limb)magnitude, (Limb)(magnitude >> 64)}, 2),
                                limbs_of(&counts[size - i]));
        }
        natural_subtract(&counts[size], limbs_of(&negative));
        natural_divide_word(host, &counts[size], (uint64_t)size);
    }
}

Polynomial clusters_count_by_size(Host *host, const Family *family)
{
    Polynomial result = polynomial_new(host, family->min_size, family->max_size, LARGEST / 2 + 1);
    MemoryMark start = host_mark(host);
    Census census = take_census(host, family);
    __int128 series[LARGEST + 1] = {0};
    Natural counts[LARGEST + 1] = {0};
    bool only_connected = false; /* then the tallies are the answer */

    for (int i = 0; i < family->terms.count; i++)
        only_connected |= family->terms.at[i].kind->is_connectivity;
    for (int i = 0; i < census.patterns.count; i++) {
        const Pattern *pattern = &census.patterns.at[i];
        MemoryMark mark = host_mark(host);
        Search *judge = judge_of(&census, pattern);
        bool counts_itself = only_connected && is_member(judge, bits_through(pattern->size - 1));

        if (!only_connected)
            add_share(judge, pattern, family->max_size, series);
        host_release_since(host, mark);
        if (counts_itself)
            natural_add_word(host, &counts[pattern->size], pattern->tally);
    }
    if (!only_connected)
        counts_of_series(host, series, family->max_size, counts);
    for (int size = result.low; size <= result.high; size++)
        copy_bytes(polynomial_slot(&result, size), counts[size].at,
                   (size_t)counts[size].count * sizeof(Limb));
    host_release_since(host, start);
    return result;
}
