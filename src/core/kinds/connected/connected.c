/*
 * Connected induced subgraphs (paper, 5.2). A set grows from a root. The open neighbors of the root's
 * component, the front, may be chosen freely. A vertex beyond the front needs a path back, and the rules say
 * so by vertex separators: a present set of vertices needs a present neighbor on the way to the front. Tables
 * keep the usual partition of the bag into components.
 */
#include "core/base/marks.h"
#include "core/base/sort.h"
#include "core/kinds/connected/joining_cuts.h"
#include "core/kinds/connected/linking.h"
#include "core/kinds/connected/linking_relaxation.h"
#include "core/kinds/connected/walk_listing.h"
#include "core/kinds/registry.h"
#include "core/search/spread.h"

enum {
    MOST_RULES = 80
};

typedef struct Connected {
    Propagator propagator;
    const Graph *graph;
    int *roots, cursor;
    Marks seen;
    int *queue, *place;
    Ints level, next_level;
    Spread spread;            /* made only if there is a budget */
    int core_size, front_end; /* `queue` has the root's present component, then the front */
} Connected;

static bool keep_within_budget(Connected *self, Search *search)
{
    spread_from(&self->spread, search, (Span){search->present, 1}, search_budget_left(search));
    search_keep_only(search, span_of(&self->spread.reached));
    for (int i = 0; i < search->present_count; i++)
        if (!is_marked(&self->spread.is_reached, search->present[i]))
            return false;
    return true;
}

/*
 * A 0-1 breadth-first search from the root: a present vertex costs nothing, and an open one a unit of the
 * slack in size. What it does not reach is absent.
 */
static bool propagate(Propagator *propagator, Search *search, SearchMark since)
{
    Connected *self = (Connected *)propagator;
    int present = 0, kept = 0;

    (void)since;
    if (search->budget.costs && !self->spread.graph)
        self->spread = spread_new(search->host, self->graph);
    if (search->present_count == 0)
        return true;
    if (search->budget.costs && !keep_within_budget(self, search))
        return false;
    marks_clear(&self->seen);
    set_mark(&self->seen, search->present[0]);
    self->level.count = 0;
    PUSH(search->host, self->level, search->present[0]);
    for (int cost = 0; self->level.count; cost++) {
        self->next_level.count = 0;
        for (int i = 0; i < self->level.count; i++) {
            int vertex = self->level.at[i];

            present += is_present(search, vertex);
            host_tick(search->host, 4 + 2 * (int64_t)graph_degree(self->graph, vertex));
            for_each_neighbor (neighbor, self->graph, vertex) {
                if (is_absent(search, neighbor) ||
                    (is_open(search, neighbor) && cost == search_slack(search)) ||
                    !mark_new(&self->seen, neighbor))
                    continue;
                PUSH(search->host, *(is_open(search, neighbor) ? &self->next_level : &self->level), neighbor);
                self->queue[kept++] = neighbor;
            }
        }

        Ints finished = self->level;

        self->level = self->next_level;
        self->next_level = finished;
    }
    search_keep_only(search, (Span){self->queue, kept});
    return present == search->present_count;
}

static void find_front(Connected *self, Search *search)
{
    int count = 1;

    assert(search->present_count > 0);
    marks_clear(&self->seen);
    set_mark(&self->seen, self->queue[0] = search->present[0]);
    for (int open = 0; open <= 1; open++) {
        self->core_size = count;
        for (int next = 0; next < (open ? self->core_size : count); next++) {
            for_each_neighbor (neighbor, self->graph, self->queue[next])
                if ((open ? is_open(search, neighbor) : is_present(search, neighbor)) &&
                    mark_new(&self->seen, neighbor))
                    self->queue[count++] = neighbor;
            host_tick(search->host, 2 + graph_degree(self->graph, self->queue[next]));
        }
    }
    self->front_end = count;
}

/* The open vertices beyond the front, and those of the front that touch them, as bits. */
typedef struct Outskirts {
    int count, vertices[64];
    Mask adjacent[64], front;
} Outskirts;

static int count_beyond(const Connected *self, const Search *search, int vertex)
{
    int count = 0;

    for_each_neighbor (neighbor, self->graph, vertex)
        count += !is_absent(search, neighbor) && !is_marked(&self->seen, neighbor);
    host_tick(search->host, 2 + graph_degree(self->graph, vertex));
    return count;
}

/* Maps one component of what lies beyond the front. False if it is too large. */
static bool map_outskirts(Connected *self, Search *search, int start, Outskirts *map)
{
    *map = (Outskirts){.count = 1, .vertices = {start}};
    self->place[start] = 0;
    for (int i = 0; i < map->count; i++) {
        if (map->front & bit_at(i))
            continue;
        host_tick(search->host, 4 + 3 * (int64_t)graph_degree(self->graph, map->vertices[i]));
        for_each_neighbor (neighbor, self->graph, map->vertices[i]) {
            int *place = &self->place[neighbor];

            if (!is_open(search, neighbor))
                continue;
            if (*place >= map->count || map->vertices[*place] != neighbor) {
                if (map->count == 64)
                    return false;
                map->vertices[ *place = map->count++] = neighbor;
                map->front |= is_marked(&self->seen, neighbor) ? bit_at(*place) : 0;
            }
            map->adjacent[i] |= bit_at(*place);
            map->adjacent[*place] |= bit_at(i);
        }
    }
    return true;
}

static Mask neighbors_of(const Outskirts *map, Mask vertices)
{
    Mask neighbors = 0;

    for_each_bit (i, vertices)
        neighbors |= map->adjacent[i];
    return neighbors;
}

/* The neighbors of an island from which the front can be reached without coming back to it. */
static Mask exits_of(const Outskirts *map, Mask island)
{
    Mask shore = neighbors_of(map, island) & ~island, reached = map->front & ~shore;

    for (Mask newest = reached; newest; reached |= newest)
        newest = neighbors_of(map, newest) & ~(reached | shore);
    return shore & (map->front | neighbors_of(map, reached));
}

static Span list_of(const Outskirts *map, Mask vertices, int *list)
{
    int count = 0;

    for_each_bit (i, vertices)
        list[count++] = map->vertices[i];
    return (Span){list, count};
}

/*
 * An island is a connected set beyond the front, and its rule says that if it is present, so is one of its
 * exits. Islands start as single vertices and grow by one exit at a time, so a component that misses the root
 * holds an island but none of its exits. An island with a single exit need not grow: that exit's own rules
 * take over. False if there are too many islands.
 */
static bool describe_outskirts(Search *search, const Outskirts *map, Rules *rules)
{
    Mask islands[MOST_RULES];
    int count = 0, premise[64], list[64];

    for_each_bit (i, bits_through(map->count - 1) & ~map->front)
        islands[count++] = bit_at(i);
    for (int next = 0; next < count; next++) {
        Mask exits = exits_of(map, islands[next]);

        search_add_rule(search, rules, list_of(map, islands[next], premise), list_of(map, exits, list),
                        quota_between(1, UNBOUNDED));
        for_each_bit (exit, has_several_bits(exits) ? exits & ~map->front : 0) {
            int known = 0;

            while (known < count && islands[known] != (islands[next] | bit_at(exit)))
                known++;
            if (known == MOST_RULES)
                return false;
            islands[known] = islands[next] | bit_at(exit);
            count += known == count;
        }
        host_tick(search->host, 100 + count);
    }
    return true;
}

/* With nothing else to ask, all beyond the front is one rule, if the kernel can take that. */
static bool describe_reach(Connected *self, Search *search, Rules *rules)
{
    int first = rules->elements.count;

    for (int i = self->core_size; i < self->front_end; i++)
        if (count_beyond(self, search, self->queue[i]))
            PUSH(search->host, rules->elements, self->queue[i]);

    int front_size = rules->elements.count - first;

    APPEND(search->host, rules->elements, self->level.at, self->level.count);
    if (self->level.count)
        PUSH(search->host, rules->all, (Rule){first, front_size, self->level.count, quota_between(0, 0)});
    search->reach_graph = self->graph;
    return front_size + self->level.count <= search->most_in_reach;
}

static bool describe(Propagator *propagator, Search *search, Rules *rules)
{
    Connected *self = (Connected *)propagator;
    Outskirts map;

    if (search->present_count == 0)
        return search->open_count <= 1;
    find_front(self, search);
    if (self->core_size < search->present_count)
        return false;
    self->level.count = 0;
    for (int i = 0; i < search->open_count; i++)
        if (!is_marked(&self->seen, search->order[i]))
            PUSH(search->host, self->level, search->order[i]);
    if (search->most_in_reach && search->propagators.count == 1)
        return describe_reach(self, search, rules);
    sort_by_key(search->host, self->level.at, self->level.count, NULL);
    for (int i = 0; i < self->level.count; i++) {
        if (is_marked(&self->seen, self->level.at[i]))
            continue;
        if (!map_outskirts(self, search, self->level.at[i], &map) || !describe_outskirts(search, &map, rules))
            return false;
        for (int j = 0; j < map.count; j++)
            set_mark(&self->seen, map.vertices[j]);
    }
    return true;
}

static void advise(Propagator *propagator, Search *search, Advice *advice)
{
    Connected *self = (Connected *)propagator;
    int best = -1, best_score = 0;

    if (search->present_count == 0) {
        PUSH(search->host, advice->elements, search_next_open(search, self->roots, &self->cursor));
        advice->present_first = true;
        return;
    }
    find_front(self, search);
    for (int i = self->core_size; i < self->front_end; i++) {
        int score = count_beyond(self, search, self->queue[i]);

        if (score > best_score) {
            best = self->queue[i];
            best_score = score;
        }
    }
    if (best >= 0)
        PUSH(search->host, advice->elements, best);
}

static Propagator *new_propagator(Host *host, const Term *term)
{
    const Graph *graph = term->graph;
    Connected *self = NEW(host, Connected);

    *self = (Connected){
        .propagator = {propagate, describe, advise, .leads = true},
        .graph = graph,
        .roots = graph_hubs_first(host, graph),
        .seen = marks_new(host, graph->vertex_count),
        .queue = NEW_ARRAY(host, int, graph->vertex_count),
        .place = NEW_ZEROED(host, int, graph->vertex_count),
    };
    return &self->propagator;
}

/*
 * The state labels the present slots by their component so far. When the last slot of a component is
 * forgotten, that component is the whole set, and the state becomes FINISHED: nothing more may be present.
 */
#define FINISHED UINT64_C(0x7f)

static void start(Tracker *tracker, Host *host, const Decomposition *tree)
{
    (void)host;
    tracker->words = label_words(tree->width + 1);
}

static bool introduce(const Tracker *tracker, Mask *own, Mask mates, const Mask *choice)
{
    int introduced = tracker->step->introduced;

    (void)choice;
    if (!mates || *own == FINISHED)
        return !mates;
    label_toggle(own, introduced, introduced + 1);
    for_each_bit (slot, mates & tracker->around_introduced)
        labels_merge(own, tracker->words, introduced, slot);
    return true;
}

static bool join(const Tracker *tracker, Mask *own, const Mask *other, const Mask *choice)
{
    if (*other == FINISHED) {
        bool was_empty = *own != FINISHED && !*choice;

        *own = FINISHED;
        return was_empty;
    }
    for_each_bit (slot, labels_followers(other, tracker->words))
        labels_merge(own, tracker->words, slot, label_of(other, slot) - 1);
    return true;
}

static bool forget(const Tracker *tracker, Mask *own, Mask mates, const Mask *choice)
{
    (void)choice;
    assert(!mates || labels_are_canonical(own, tracker->words, mates));
    if (!mates || labels_remove(own, tracker->words, tracker->step->forgotten))
        return true;
    *own = FINISHED;
    return !has_several_bits(mates);
}

static Tracker *new_tracker(Host *host, const Term *term)
{
    Tracker *tracker = NEW(host, Tracker);

    *tracker = (Tracker){start, NULL, introduce, join, NULL, forget, .graph = term->graph};
    tracker->growth = (Growth){.detail = 0.8, .detail_relief = 0.5};
    return tracker;
}

static Penalty *new_penalty(Host *host, const Term *term)
{
    return linking_penalty_new(host, term, (Linking){JOINS_ALL});
}

const Kind connected_kind = {
    .name = "connected",
    .description = "the set induces a connected subgraph",
    .elements = ELEMENTS_VERTICES,
    .has_no_dead_ends = true,
    .demands = ASKS_CONNECTED,
    .locality = BY_SUBGRAPH | BY_BLOCK,
    .own_listing = &walk_listing,
    .new_propagator = new_propagator,
    .new_tracker = new_tracker,
    .new_relaxation = connected_relaxation,
    .new_cuts = separator_cuts,
    .new_penalty = new_penalty,
};
