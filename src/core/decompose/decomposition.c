/*
 * An anytime portfolio of ordering heuristics: min-fill first, then a few sweeps, then ever longer rounds
 * that each try a fresh order and anneal it or the best so far. An order becomes a tree by symbolic
 * elimination, as in sparse Cholesky factorization: a vertex's scope is its later neighbors and its
 * children's scopes.
 */
#include "core/decompose/decomposition.h"

#include <math.h>

#include "core/base/marks.h"
#include "core/decompose/orders.h"

#define TICKS_PER_STATE 20.0
#define TICKS_PER_BAG 300.0
/* The search for a better order takes this share of what the best one would cost, and at most so long. */
#define SEARCH_SHARE 0.2
#define LONGEST_SEARCH 4e9
#define ROUND_GROWTH 1.3
#define FIRST_ROUND_PER_VERTEX 2e4
/* Estimates can be far too high, so the search also ends once it has stopped gaining. */
#define CLEAR_GAIN 0.85
#define PATIENCE_PER_VERTEX 1e6
/* Past this cost no heuristic will bring the graph within reach. */
#define HOPELESS_TICKS 1e17

/* Builds the tree of an order, and judges it. */
typedef struct Judge {
    Host *host;
    const Graph *graph;
    const Growth *growth;
    Marks marks;
    int *first_child, *next_sibling, *forgotten;
    int *later_first, *later; /* each vertex's neighbors that come after it, by its place */
    BagInputs *inputs;
    Ints scopes;
} Judge;

static bool list_later_neighbors(Judge *judge, const Decomposition *tree)
{
    int count = 0;

    for (int i = 0; i < tree->vertex_count; i++) {
        assert(tree->place[tree->order[i]] == i); /* the order is a permutation */
        judge->later_first[i] = count;
        for_each_neighbor (neighbor, judge->graph, tree->order[i])
            if (tree->place[neighbor] > i)
                judge->later[count++] = neighbor;
        host_tick(judge->host, 4 + graph_degree(judge->graph, tree->order[i]));
        if (count - judge->later_first[i] > MAX_SCOPE)
            return false;
    }
    judge->later_first[tree->vertex_count] = count;
    return true;
}

static Span later_neighbors(const Judge *judge, int place)
{
    return (Span){judge->later + judge->later_first[place],
                  judge->later_first[place + 1] - judge->later_first[place]};
}

/* `from` points to the array's pointer, since the array may be `scopes` itself, which moves as it grows. */
static void add_to_scope(Judge *judge, int first, int count, const int *const *from, int vertex)
{
    RESERVE(judge->host, judge->scopes, count + 1);
    for (int i = first; i < first + count; i++)
        if ((*from)[i] != vertex && mark_new(&judge->marks, (*from)[i]))
            judge->scopes.at[judge->scopes.count++] = (*from)[i];
}

/* Finds the scope and the parent of the vertex at a place, and adds its bag to the estimates. */
static bool add_bag(Judge *judge, Decomposition *tree, int place)
{
    int vertex = tree->order[place], first = judge->scopes.count, parent = -1;
    Span later = later_neighbors(judge, place);

    marks_clear(&judge->marks);
    add_to_scope(judge, 0, later.count, &later.at, vertex);
    for (int child = judge->first_child[vertex]; child >= 0; child = judge->next_sibling[child])
        add_to_scope(judge, tree->scope_first[child], tree->scope_size[child],
                     (const int *const *)&judge->scopes.at, vertex);

    TableShape table = {judge->scopes.count - first, 0, ++judge->forgotten[vertex]};

    if (table.scope_size > MAX_SCOPE)
        return false;
    for (int i = first; i < judge->scopes.count; i++) {
        int above = judge->scopes.at[i];
        Span beyond = later_neighbors(judge, tree->place[above]);

        assert(tree->place[above] > place);
        for (int j = 0; j < beyond.count; j++)
            table.scope_edges += is_marked(&judge->marks, beyond.at[j]);
        parent = parent < 0 || tree->place[above] < tree->place[parent] ? above : parent;
    }

    table.fixed = model_fixed_in(judge->growth, judge->scopes.at + first, table.scope_size);

    double details = model_details(judge->growth, table);
    double choices = model_choices(judge->growth, vertex, later.count, judge->scopes.at + first, table);

    tree->scope_first[vertex] = first;
    tree->scope_size[vertex] = table.scope_size;
    tree->parent[vertex] = parent;
    tree->width = MAX(tree->width, table.scope_size);
    tree->costs[vertex] =
        (BagCost){TICKS_PER_BAG + TICKS_PER_STATE * model_bag_cost(choices, judge->inputs[vertex]),
                  choices * details / 2};
    tree->ticks += tree->costs[vertex].ticks;
    tree->most_states = MAX(tree->most_states, tree->costs[vertex].states);
    if (parent >= 0) {
        judge->next_sibling[vertex] = judge->first_child[parent];
        judge->first_child[parent] = vertex;
        judge->forgotten[parent] += table.forgotten;
        model_add_input(&judge->inputs[parent], details);
    }
    host_tick(judge->host, 40 + 10 * (int64_t)table.scope_size);
    return true;
}

/*
 * Turns the order into a postorder, and gives each vertex the least slot that its scope has not taken: a
 * greedy coloring of the filled graph. Both go from the roots down.
 */
static void finish_tree(Judge *judge, Decomposition *tree)
{
    int *run_end = judge->first_child, roots_end = tree->vertex_count;

    for (int i = tree->vertex_count - 1; i >= 0; i--) {
        int vertex = tree->order[i],
            *end = tree->parent[vertex] < 0 ? &roots_end : &run_end[tree->parent[vertex]];
        Span scope = decomposition_scope(tree, vertex);
        Mask taken = 0;

        run_end[vertex] = tree->place[vertex] = *end - 1;
        *end -= judge->forgotten[vertex];
        for (int j = 0; j < scope.count; j++)
            taken |= bit_at(tree->slot[scope.at[j]]);
        tree->slot[vertex] = lowest_bit(~taken);
        assert(count_bits(taken) == scope.count && tree->slot[vertex] <= tree->width);
        assert(tree->parent[vertex] < 0 || tree->place[vertex] < tree->place[tree->parent[vertex]]);
        host_tick(judge->host, 10);
    }
    for (int vertex = 0; vertex < tree->vertex_count; vertex++)
        tree->order[tree->place[vertex]] = vertex;
}

void decomposition_release(Host *host, Decomposition *tree)
{
    if (!tree)
        return;
    host_release(host, tree->order);
    host_release(host, tree->place);
    host_release(host, tree->scopes);
    host_release(host, tree->costs);
    host_release(host, tree);
}

/* Takes over `order`. NULL if there is none, or it is too wide. */
static Decomposition *tree_of_order(Host *host, const Graph *graph, const Growth *growth, int *order,
                                    const char *heuristic)
{
    if (!order)
        return NULL;

    size_t size = (size_t)graph->vertex_count;
    Decomposition *tree = NEW(host, Decomposition);
    int *columns = NEW_ARRAY(host, int, 5 * size);
    Judge judge = {.host = host, .graph = graph, .growth = growth};

    *tree = (Decomposition){heuristic,
                            (int)size,
                            0,
                            order,
                            columns,
                            columns + size,
                            columns + 2 * size,
                            columns + 3 * size,
                            NULL,
                            columns + 4 * size,
                            0,
                            1,
                            NEW_ARRAY(host, BagCost, size)};
    RESERVE(host, judge.scopes, 2 * size + 1);

    MemoryMark mark = host_mark(host);

    judge.marks = marks_new(host, (int)size);
    judge.first_child = ints_filled(host, (int)size, -1);
    judge.next_sibling = NEW_ARRAY(host, int, size);
    judge.forgotten = NEW_ZEROED(host, int, size);
    judge.later_first = NEW_ARRAY(host, int, size + 1);
    judge.later = NEW_ARRAY(host, int, graph->edge_count);
    judge.inputs = NEW_ZEROED(host, BagInputs, size);
    for (int i = 0; i < tree->vertex_count; i++)
        tree->place[order[i]] = i;

    bool fits = list_later_neighbors(&judge, tree);

    for (int i = 0; fits && i < tree->vertex_count; i++)
        fits = add_bag(&judge, tree, i);
    tree->scopes = judge.scopes.at;
    if (fits)
        finish_tree(&judge, tree);
    host_release_since(host, mark);
    if (!fits)
        decomposition_release(host, tree);
    return fits ? tree : NULL;
}

typedef struct Contest {
    Host *host;
    const Graph *graph;
    Growth growth;
    Decomposition *best;
    TreeSearch search;
    int64_t start; /* in ticks, moved back by what earlier parts of the search have spent */
    double end;
} Contest;

static Decomposition *judge_order(Contest *contest, int *order, const char *heuristic)
{
    return tree_of_order(contest->host, contest->graph, &contest->growth, order, heuristic);
}

static double spent(const Contest *contest)
{
    return (double)(host_ticks(contest->host) - contest->start);
}

static void enter(Contest *contest, Decomposition *tree)
{
    bool wins = tree && (!contest->best || tree->ticks < contest->best->ticks);

    if (wins && (!contest->best || tree->ticks < CLEAR_GAIN * contest->best->ticks))
        contest->search.last_gain = spent(contest);
    decomposition_release(contest->host, wins ? contest->best : tree);
    if (wins)
        contest->best = tree;
}

static double ticks_left(const Contest *contest)
{
    /* No order can save the fixed cost of its bags, so that part earns the search no time. */
    double reducible =
        contest->best ? contest->best->ticks - 2 * TICKS_PER_BAG * contest->graph->vertex_count : INFINITY;

    double patience = 4 * contest->search.last_gain + PATIENCE_PER_VERTEX * contest->graph->vertex_count;

    return MIN(MIN(SEARCH_SHARE * reducible, patience), LONGEST_SEARCH) - spent(contest);
}

static void anneal_from(Contest *contest, const Decomposition *start, double ticks)
{
    int *order = order_by_annealing(contest->host, contest->graph, &contest->growth, start, ticks,
                                    &contest->search.random);

    enter(contest, judge_order(contest, order, "annealing"));
}

static void hold_round(Contest *contest)
{
    TreeSearch *search = &contest->search;
    Decomposition *fresh =
        search->rounds % 2
            ? judge_order(contest,
                          order_by_sweep(contest->host, contest->graph, search->variant++, &search->random),
                          "sweep")
            : judge_order(contest, order_by_min_fill(contest->host, contest->graph, &search->random),
                          "min-fill");

    if (ticks_left(contest) > search->round_ticks / 4)
        anneal_from(contest, fresh && search->rounds % 3 ? fresh : contest->best,
                    MIN(search->round_ticks, ticks_left(contest)));
    enter(contest, fresh);
    search->round_ticks *= ROUND_GROWTH;
    search->rounds++;
}

/* It stops only between rounds, so a search that is held in parts finds the same trees as one that is not. */
static Decomposition *hold_contest(Contest *contest)
{
    enum {
        FIRST_SWEEPS = 5
    };
    TreeSearch *search = &contest->search;

    while (search->variant < FIRST_SWEEPS && ticks_left(contest) > 0 && spent(contest) < contest->end)
        enter(contest,
              judge_order(contest,
                          order_by_sweep(contest->host, contest->graph, search->variant++, &search->random),
                          "sweep"));
    for (;;) {
        search->is_over = !contest->best || ticks_left(contest) <= 0 ||
                          (contest->best->ticks >= HOPELESS_TICKS && search->variant >= FIRST_SWEEPS);
        if (search->is_over || spent(contest) + MIN(search->round_ticks, ticks_left(contest)) > contest->end)
            break;
        hold_round(contest);
    }
    search->spent = spent(contest);
    if (contest->best)
        contest->best->search = *search;
    return contest->best;
}

Decomposition *decompose(Host *host, const Graph *graph, Growth growth, double ticks)
{
    Contest contest = {
        host,
        graph,
        growth,
        NULL,
        {.round_ticks = FIRST_ROUND_PER_VERTEX * graph->vertex_count, .random = random_seeded(1)},
        host_ticks(host),
        ticks};

    host_begin(host, "the search for a tree decomposition", 0);
    enter(&contest, judge_order(&contest, order_by_min_fill(host, graph, NULL), "min-fill"));
    return hold_contest(&contest);
}

Decomposition *decompose_in_order(Host *host, const Graph *graph, Growth growth, const int *order)
{
    int *own = NEW_ARRAY(host, int, graph->vertex_count);

    copy_bytes(own, order, (size_t)graph->vertex_count * sizeof *own);
    return tree_of_order(host, graph, &growth, own, "given");
}

Decomposition *decompose_near_order(Host *host, const Graph *graph, Growth growth, const int *order,
                                    double ticks)
{
    Contest contest = {host,
                       graph,
                       growth,
                       decompose_in_order(host, graph, growth, order),
                       {.random = random_seeded(1)},
                       host_ticks(host)};

    if (contest.best && ticks > FIRST_ROUND_PER_VERTEX * graph->vertex_count / 4)
        anneal_from(&contest, contest.best, ticks);
    if (contest.best)
        contest.best->search.is_over = true;
    return contest.best;
}

static Contest resume_contest(Host *host, const Graph *graph, Growth growth, const Decomposition *start)
{
    Contest contest = {host, graph, growth, decompose_in_order(host, graph, growth, start->order),
                       start->search};

    contest.start = host_ticks(host) - (int64_t)start->search.spent;
    contest.best->heuristic = start->heuristic;
    host_begin(host, "the search for a tree decomposition", 0);
    return contest;
}

Decomposition *decompose_further(Host *host, const Graph *graph, Growth growth, const Decomposition *start,
                                 double ticks)
{
    Contest contest = resume_contest(host, graph, growth, start);

    contest.end = start->search.spent + ticks;
    return hold_contest(&contest);
}

typedef struct RoundResult {
    double ticks, spent;
} RoundResult;

/* Gives every member the best tree of all, and returns what the round has cost them together. */
static double pool_trees(Contest *contest, Crew *crew, double own_spent)
{
    Host *host = contest->host;
    Bytes results[LARGEST_CREW] = {{0}}, orders[LARGEST_CREW] = {{0}};
    double all_spent = 0, least = INFINITY;
    int winner = 0;

    crew_pool(host, crew, &(RoundResult){contest->best->ticks, own_spent}, sizeof(RoundResult), results);
    for (int rank = 0; rank < crew->size; rank++) {
        const RoundResult *result = (const RoundResult *)results[rank].at;

        all_spent += result->spent;
        winner = result->ticks < least ? rank : winner;
        least = MIN(least, result->ticks);
    }
    crew_pool(host, crew, contest->best->order,
              crew->rank == winner ? (size_t)contest->graph->vertex_count * sizeof(int) : 0, orders);
    decomposition_release(host, contest->best);
    contest->best = decompose_in_order(host, contest->graph, contest->growth, (const int *)orders[winner].at);
    for (int rank = 0; rank < crew->size; rank++) {
        host_release(host, results[rank].at);
        host_release(host, orders[rank].at);
    }
    return all_spent;
}

Decomposition *decompose_with_crew(Host *host, const Graph *graph, Growth growth, const Decomposition *start,
                                   Crew *crew)
{
    Contest contest = resume_contest(host, graph, growth, start);
    TreeSearch *search = &contest.search;

    search->rounds += crew->rank;
    search->variant += crew->rank;
    search->random = random_seeded((uint64_t)search->rounds);
    search->round_ticks = MIN(search->round_ticks, MAX(ticks_left(&contest) / crew->size,
                                                       FIRST_ROUND_PER_VERTEX * graph->vertex_count));
    hold_round(&contest);
    *search = start->search;
    search->spent += pool_trees(&contest, crew, spent(&contest) - search->spent);
    search->rounds += crew->size;
    search->variant += crew->size;
    search->round_ticks *= pow(ROUND_GROWTH, crew->size);
    if (contest.best->ticks < CLEAR_GAIN * start->ticks)
        search->last_gain = search->spent;
    contest.start = host_ticks(host) - (int64_t)search->spent;
    search->is_over = ticks_left(&contest) <= 0 || contest.best->ticks >= HOPELESS_TICKS;
    contest.best->search = *search;
    contest.best->heuristic = start->heuristic;
    return contest.best;
}
