/*
 * A set grows from its first vertex in the order of roots. The vertices next to it wait in one list;
 * each in turn is taken, which adds its unseen neighbors to the list, and then left out for good. One with
 * no unseen neighbor needs no branch, and goes to a pool. With room for two more vertices the sets are
 * "any two that wait" and, for each that waits, "it and one unseen neighbor": no more branches either.
 */
#include "core/search/walk.h"

#include "core/row/measure.h"

typedef struct Step {
    int next;                      /* the first vertex of `waiting` that is neither taken nor left out */
    int waiting_count, pool_count; /* before this step added to them */
    int pair;                      /* with room for two: the next of `waiting` to pair with a neighbor */
} Step;

typedef struct Walk {
    RowStream stream;
    Host *host;
    const Graph *graph;
    int min_size, max_size;
    bool has_empty_set;
    Ints roots;
    int next_root;
    char *is_seen; /* or excluded, or an earlier root */
    Ints chosen, waiting, pool;
    VECTOR(Step) steps;
    RowDraft draft;
    Ids listed;
    Row row;
} Walk;

static bool excludes(const Rule *rule)
{
    return rule->list_size ? rule->premise_size == 0 && rule->quota.most == 0 : rule->premise_size == 1;
}

/* "At least one of these" names the roots. */
static bool names_roots(const Rule *rule)
{
    return rule->premise_size == 0 && rule->list_size > 0 && quota_is(rule->quota, 1, rule->list_size);
}

bool walk_suits(const Family *family)
{
    int root_rules = 0;

    if (family->terms.count != 1 || !family->terms.at[0].kind->is_connectivity ||
        family->max_size > MAX(family->element_count / 4, 6) || family->max_size >= family->element_count)
        return false;
    for (int i = 0; i < family->rules.all.count; i++)
        if (!excludes(&family->rules.all.at[i]) &&
            (!names_roots(&family->rules.all.at[i]) || ++root_rules > 1))
            return false;
    return true;
}

static void take(Walk *walk, int vertex, int next)
{
    Host *host = walk->host;
    Ints *waiting = &walk->waiting;

    PUSH(host, walk->steps, (Step){next, waiting->count, walk->pool.count, next});
    PUSH(host, walk->chosen, vertex);
    RESERVE(host, *waiting, graph_degree(walk->graph, vertex) + 1);
    for_each_neighbor (neighbor, walk->graph, vertex) {
        waiting->at[waiting->count] = neighbor;
        waiting->count += !walk->is_seen[neighbor];
        walk->is_seen[neighbor] = true;
    }
    host_tick(host, 10 + graph_degree(walk->graph, vertex));
}

static void take_back(Walk *walk)
{
    Step step = POP(walk->steps);

    while (walk->waiting.count > step.waiting_count)
        walk->is_seen[POP(walk->waiting)] = false;
    walk->pool.count = step.pool_count;
    walk->chosen.count--;
}

static int room(const Walk *walk)
{
    return walk->max_size - walk->chosen.count;
}

/* Goes on to the next step that has no more branches. False at the end. */
static bool advance(Walk *walk)
{
    while (walk->steps.count == 0) {
        if (walk->next_root == walk->roots.count)
            return false;

        int root = walk->roots.at[walk->next_root++];

        walk->host->steps_done = walk->next_root;
        if (!walk->is_seen[root]) {
            walk->is_seen[root] = true;
            take(walk, root, 0);
        }
    }
    while (room(walk) > 2 && LAST(walk->steps).next < walk->waiting.count) {
        int next = ++LAST(walk->steps).next, vertex = walk->waiting.at[next - 1];

        take(walk, vertex, next);
        if (walk->waiting.count == LAST(walk->steps).waiting_count) {
            take_back(walk);
            PUSH(walk->host, walk->pool, vertex);
        }
    }
    return true;
}

/* The block over the pool and the waiting vertices, with which a step without branches ends. */
static RowBlock last_block(const Walk *walk)
{
    int size = walk->pool.count + walk->waiting.count - LAST(walk->steps).next;

    return (RowBlock){.quota =
                          quota_left(quota_between(walk->min_size, walk->max_size), walk->chosen.count, size),
                      .size = size};
}

static void list_all(Walk *walk, Ids *to, const Ints *from, int first)
{
    RESERVE(walk->host, *to, from->count - first + 1);
    for (int i = first; i < from->count; i++)
        to->at[to->count++] = from->at[i];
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
    while (advance(walk)) {
        Step *step = &LAST(walk->steps);

        while (room(walk) == 2 && step->pair < walk->waiting.count) {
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

        RowBlock block = last_block(walk);
        const Row *row = NULL;

        if (!quota_is_empty(block.quota)) {
            list_all(walk, &walk->listed, &walk->pool, 0);
            list_all(walk, &walk->listed, &walk->waiting, step->next);
            row = finish_row(walk, block);
        }
        take_back(walk);
        if (row)
            return row;
    }
    return NULL;
}

static Walk *walk_new(Host *host, const Family *family)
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

        if (!excludes(&family->rules.all.at[i]))
            roots = elements;
        for (int j = 0; j < elements.count && excludes(&family->rules.all.at[i]); j++)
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

RowStream *walk_rows(Host *host, const Family *family)
{
    return &walk_new(host, family)->stream;
}

/* The sets of a step with room for two that reach beyond the waiting vertices. */
static uint64_t count_pairs(const Walk *walk)
{
    const int *first_arc = walk->graph->first_arc, *heads = walk->graph->arc_heads;
    uint64_t arcs = 0, seen = 0;

    for (int i = LAST(walk->steps).next; i < walk->waiting.count; i++) {
        int arc = first_arc[walk->waiting.at[i]], end = first_arc[walk->waiting.at[i] + 1];

        arcs += (uint64_t)(end - arc);
        for (; arc < end; arc++)
            seen += (uint64_t)walk->is_seen[heads[arc]];
    }
    host_tick(walk->host, (int64_t)arcs);
    return arcs - seen;
}

void walk_count(Host *host, const Family *family, Natural *count)
{
    RESERVE(host, *count, 1); /* before the mark, so that it outlives the walk */

    MemoryMark mark = host_mark(host);
    Walk *walk = walk_new(host, family);
    Natural large = {0};
    uint64_t small = walk->has_empty_set;

    natural_set(host, count, 0);
    for (; advance(walk); take_back(walk)) {
        RowBlock block = last_block(walk);
        uint64_t size = (uint64_t)block.size;

        if (room(walk) == 2)
            small += count_pairs(walk);
        if (block.quota.most <= 2) {
            small += quota_allows(block.quota, 0) + quota_allows(block.quota, 1) * size +
                     quota_allows(block.quota, 2) * (size * (size - 1) / 2);
        } else if (!quota_is_empty(block.quota)) {
            row_cardinality(host, &(Row){.blocks = {&block, 1, 1}}, &large);
            natural_add(host, count, limbs_of(&large));
        }
        if (small >= bit_at(62)) {
            natural_add_word(host, count, small);
            small = 0;
        }
    }
    natural_add_word(host, count, small);
    host_release_since(host, mark);
}

/* Knuth's estimate of a tree's size: one random descent, each step weighted by the choices above it. */
static double probe(Walk *walk, int root, Random *random)
{
    double ways = 1, ticks = 0;

    take(walk, root, 0);
    for (;;) {
        int first = LAST(walk->steps).next, choices = walk->waiting.count - first;

        ticks += ways * 30;
        if (room(walk) == 2)
            ticks += ways * 2 * (double)count_pairs(walk);
        if (room(walk) <= 2 || choices == 0 || ways > 1e30)
            break;
        /* Early choices leave the most to choose from, so they are drawn more often, and weighted less. */
        int choice = 0;

        for (; choice < choices - 1 && random_below(random, choices + 1 - choice) > 1; choice++)
            ways *= (double)(choices + 1 - choice) / (choices - 1 - choice);
        if (choice < choices - 1)
            ways *= (choices + 1 - choice) / 2.0;
        take(walk, walk->waiting.at[first + choice], first + choice + 1);
    }
    while (walk->steps.count)
        take_back(walk);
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
