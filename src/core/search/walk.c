/* The walk as a stream of rows, and its cost by Knuth's random probing, here with importance sampling. */
#include "core/search/walk.h"

#include "core/base/random.h"

static void list_all(Walk *walk, Ids *to, const Ints *from, int first)
{
    int count = from->count - first;

    RESERVE(walk->host, *to, count + 1);

    const int *source = from->at;
    int64_t *target = to->at + to->count;

    for (int i = 0; i < count; i++)
        target[i] = source[first + i];
    to->count += count;
}

static const Row *finish_row(Walk *walk, RowBlock block)
{
    list_all(walk, &walk->draft.required, &walk->chosen, 0);
    draft_add(walk->host, &walk->draft, block, walk->listed.at);
    draft_finish(walk->host, &walk->draft, &walk->row);
    return &walk->row;
}

static const Row *next_row(RowStream *stream)
{
    Walk *walk = (Walk *)stream;

    draft_undo(&walk->draft, (DraftMark){0});
    walk->listed.count = 0;
    if (walk->has_empty_set) {
        walk->has_empty_set = false;
        return &walk->row;
    }
    while (walk_advance(walk)) {
        Step *step = &LAST(walk->steps);

        while (walk_room(walk) == 2 && step->pair < walk->waiting.count) {
            int vertex = walk->waiting.at[step->pair++];

            for_each_neighbor (neighbor, walk->graph, vertex)
                if (!walk->is_seen[neighbor])
                    PUSH(walk->host, walk->listed, neighbor);
            host_tick(walk->host, graph_degree(walk->graph, vertex));
            if (walk->listed.count) {
                PUSH(walk->host, walk->draft.required, vertex);
                return finish_row(walk, (RowBlock){.quota = quota_between(1, 1), .size = walk->listed.count});
            }
        }

        RowBlock block = walk_last_block(walk);
        const Row *row = NULL;

        if (!quota_is_empty(block.quota)) {
            list_all(walk, &walk->listed, &walk->pool, 0);
            list_all(walk, &walk->listed, &walk->waiting, step->next);
            row = finish_row(walk, block);
        }
        walk_take_back(walk);
        if (row)
            return row;
    }
    return NULL;
}

Walk *walk_new(Host *host, const Family *family)
{
    Walk *walk = NEW(host, Walk);
    const Graph *graph = family->graph;
    Span roots = {NULL, graph->vertex_count};

    *walk = (Walk){
        .stream = {next_row},
        .host = host,
        .graph = graph,
        .min_size = family->min_size,
        .max_size = family->max_size,
        .is_seen = NEW_ZEROED(host, char, graph->vertex_count),
    };
    for (int i = 0; i < family->rules.all.count; i++) {
        Span elements = rule_elements(&family->rules, &family->rules.all.at[i]);

        if (!rule_only_excludes(&family->rules.all.at[i]))
            roots = elements;
        for (int j = 0; j < elements.count && rule_only_excludes(&family->rules.all.at[i]); j++)
            walk->is_seen[elements.at[j]] = true;
    }
    walk->has_empty_set = family->min_size == 0 && !roots.at;
    if (family->max_size == 0 || family->min_size > family->max_size)
        return walk;

    /* Hubs go first: once they have been roots, no later set has to look at their neighbors. */
    APPEND(host, walk->roots, roots.at ? roots.at : graph_hubs_first(host, graph), roots.count);
    host_begin(host, "walking from each vertex", walk->roots.count);
    return walk;
}

/* Knuth's estimate of a tree's size: one random descent, each step weighted by the choices above it. */
static double probe(Walk *walk, int root, Random *random)
{
    double ways = 1, ticks = 0;

    walk_take(walk, root, 0);
    for (;;) {
        int first = LAST(walk->steps).next, choices = walk->waiting.count - first;

        ticks += ways * (15 + (double)walk_count_pairs(walk));
        if (walk_room(walk) <= 2 || choices == 0 || ways > 1e30)
            break;
        /* Early choices leave the most to choose from, so they are drawn more often, and weighted less. */
        int choice = 0;

        for (; choice < choices - 1 && random_below(random, choices + 1 - choice) > 1; choice++)
            ways *= (double)(choices + 1 - choice) / (choices - 1 - choice);
        if (choice < choices - 1)
            ways *= (choices + 1 - choice) / 2.0;
        walk_take(walk, walk->waiting.at[first + choice], first + choice + 1);
    }
    while (walk->steps.count)
        walk_take_back(walk);
    return ticks;
}

double *walk_root_costs(Host *host, const Family *family, Ints *roots)
{
    enum {
        REPEATS = 4
    };
    Walk *walk = walk_new(host, family);
    Random random = random_seeded(1);
    double *costs = NEW_ZEROED(host, double, walk->roots.count);

    *roots = walk->roots;
    /* Probes thin out along the roots, since the first are by far the dearest. */
    for (int i = 0, stride = 1; i < roots->count; i += stride, stride = 1 + i / 64) {
        bool is_excluded = walk->is_seen[roots->at[i]];

        walk->is_seen[roots->at[i]] = true;
        for (int repeat = 0; repeat < REPEATS && !is_excluded; repeat++)
            costs[i] += probe(walk, roots->at[i], &random) / REPEATS;
        for (int j = i; j < i + stride && j < roots->count; j++) {
            walk->is_seen[roots->at[j]] = true;
            costs[j] = costs[i];
        }
    }
    return costs;
}

double walk_estimate(Host *host, const Family *family)
{
    MemoryMark mark = host_mark(host);
    Ints roots;
    const double *costs = walk_root_costs(host, family, &roots);
    double ticks = 0;

    for (int i = 0; i < roots.count; i++)
        ticks += costs[i];
    host_release_since(host, mark);
    return ticks;
}
