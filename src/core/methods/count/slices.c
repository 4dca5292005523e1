/*
 * The element to fix is chosen greedily. Elements are ranked by their *stake*, the cost of the bags that
 * fixing them would relieve, and the first few are tried in the cost model. Each half then has the
 * elimination order adapted to it.
 */
#include "core/methods/count/slices.h"

#include <math.h>

#include "core/search/queries.h"
#include "core/search/rows.h"

/* The shares of a slice's cost that go into choosing its element, and into fitting the tree to each half. */
#define CHOOSING_SHARE 0.002
#define FITTING_SHARE 0.01
#define LONGEST_FITTING 1e8
/* Above 1, so that even halves are worth some more work in all. */
#define DISLIKE_OF_DEAR_HALVES 1.5

enum {
    MOST_CANDIDATES = 8
};

void slice_release(Host *host, const Slice *slice)
{
    host_release(host, slice->fixings);
    host_release(host, slice->order);
}

static Slice slice_new(Host *host, const Family *family)
{
    int vertex_count =
        family->elements == ELEMENTS_EDGES ? family->graph->vertex_count : family->element_count;
    return (Slice){NEW_ARRAY(host, char, family->element_count), NEW_ARRAY(host, int, vertex_count)};
}

static void take_tree(Slice *slice, const Decomposition *tree)
{
    copy_bytes(slice->order, tree->order, (size_t)tree->vertex_count * sizeof *slice->order);
    slice->ticks = tree->ticks;
    slice->most_states = tree->most_states;
}

Slice slice_of_whole(Host *host, const Family *family, const Decomposition *tree)
{
    Slice slice = {family_fixings(host, family), NEW_ARRAY(host, int, tree->vertex_count)};

    take_tree(&slice, tree);
    return slice;
}

Family *slice_family(Host *host, const Family *family, const Slice *slice)
{
    Family *narrowed = family_copy(host, family);
    char *known = family_fixings(host, family);
    Ints fixed = {0};

    for (int present = 0; present <= 1; present++) {
        fixed.count = 0;
        for (int element = 0; element < family->element_count; element++, host_tick(host, 1))
            if (slice->fixings[element] & ~known[element] & (present ? FIXED_PRESENT : FIXED_ABSENT))
                PUSH(host, fixed, element);
        family_fix(host, narrowed, span_of(&fixed), present);
    }
    host_release(host, fixed.at);
    host_release(host, known);
    return narrowed;
}

/* Fixing elements adds no edge to the graph of the tables, so the order of the whole is never too wide. */
static TableProblem *fitted_tables(Host *host, const Family *family, const Slice *slice, double ticks)
{
    TableProblem *problem = table_problem_new(host, slice_family(host, family, slice));

    table_problem_survey(host, problem);
    problem->tree = decompose_near_order(host, problem->graph, problem->growth, slice->order, ticks);
    assert(problem->tree);
    return problem;
}

TableProblem *slice_tables(Host *host, const Family *family, const Slice *slice)
{
    return fitted_tables(host, family, slice, 0);
}

typedef struct Bisection {
    Host *host;
    const Family *family;
    const Slice *slice;
    const TableProblem *problem;
    double *stakes; /* by element; -1 once it is fixed, or has been tried */
} Bisection;

static void add_stake(Bisection *cut, Span elements, double ticks)
{
    for (int i = 0; i < elements.count; i++)
        cut->stakes[elements.at[i]] += ticks;
    host_tick(cut->host, 4 + elements.count);
}

/* A vertex matters to the bags that hold it, and an edge of a packing to those that hold both its ends. */
static void stake_choices(Bisection *cut, int vertex)
{
    const Decomposition *tree = cut->problem->tree;
    const Graph *edges_of = cut->problem->edges_of;
    Span scope = decomposition_scope(tree, vertex);

    for (int i = 0; i <= scope.count; i++) {
        int member = i < scope.count ? scope.at[i] : vertex;

        if (!edges_of)
            add_stake(cut, (Span){&member, 1}, tree->costs[vertex].ticks);
        for (int j = 0; edges_of && j < i; j++)
            add_stake(cut, graph_edges_between(edges_of, member, scope.at[j]), tree->costs[vertex].ticks);
    }
}

/*
 * Where states make no choice on the scope, an edge matters to the bags whose scope it enters from below, and
 * the less if others enter at the same vertex.
 */
static void stake_entering_edges(Bisection *cut, int vertex, int first_below)
{
    const Decomposition *tree = cut->problem->tree;
    const Graph *graph = cut->problem->edges_of;
    Span scope = decomposition_scope(tree, vertex);

    for (int i = 0; i < scope.count; i++) {
        int entering[2], count = 0;

        for_each_arc (arc, graph, scope.at[i]) {
            int place = tree->place[graph->arc_heads[arc]];

            if (place >= first_below && place <= tree->place[vertex] &&
                cut->slice->fixings[graph->arc_edges[arc]] != FIXED_ABSENT)
                entering[count++ > 0] = graph->arc_edges[arc];
        }
        if (count > 0)
            add_stake(cut, (Span){entering, MIN(count, 2)}, tree->costs[vertex].ticks / count / count);
        host_tick(cut->host, graph_degree(graph, scope.at[i]));
    }
}

static void find_stakes(Bisection *cut)
{
    const Decomposition *tree = cut->problem->tree;
    int *first_below = ints_ascending(cut->host, tree->vertex_count); /* by place */

    cut->stakes = NEW_ZEROED(cut->host, double, cut->family->element_count);
    for (int place = 0; place < tree->vertex_count; place++) {
        int vertex = tree->order[place], parent = tree->parent[vertex];

        if (parent >= 0)
            first_below[tree->place[parent]] = MIN(first_below[tree->place[parent]], first_below[place]);
        if (cut->problem->chooses == CHOOSES_NOTHING)
            stake_entering_edges(cut, vertex, first_below[place]);
        else
            stake_choices(cut, vertex);
    }
    for (int element = 0; element < cut->family->element_count; element++)
        if (cut->slice->fixings[element] != UNFIXED)
            cut->stakes[element] = -1;
}

static int take_highest_stake(Bisection *cut)
{
    int best = -1;

    for (int element = 0; element < cut->family->element_count; element++)
        if (cut->stakes[element] >= 0 && (best < 0 || cut->stakes[element] > cut->stakes[best]))
            best = element;
    host_tick(cut->host, cut->family->element_count);
    if (best >= 0)
        cut->stakes[best] = -1;
    return best;
}

/* Also fixes what propagation finds forced, for the model to see. False if that leaves no member. */
static bool make_half(const Bisection *cut, int element, bool present, double fitting, Slice *half)
{
    Host *host = cut->host;
    MemoryMark mark = host_mark(host);

    assert(cut->slice->fixings[element] == UNFIXED);
    copy_bytes(half->fixings, cut->slice->fixings, (size_t)cut->family->element_count);
    take_tree(half, cut->problem->tree);
    half->fixings[element] = present ? FIXED_PRESENT : FIXED_ABSENT;

    const Search *search = search_new(host, slice_family(host, cut->family, half));
    bool is_empty = search->is_empty;

    for (int other = 0; other < cut->family->element_count && !is_empty; other++)
        if (!is_open(search, other))
            half->fixings[other] = is_present(search, other) ? FIXED_PRESENT : FIXED_ABSENT;
    host_release_since(host, mark);
    if (!is_empty)
        take_tree(half, fitted_tables(host, cut->family, half, fitting)->tree);
    host_release_since(host, mark);
    return !is_empty;
}

static int choose_element(Bisection *cut, Slice *scratch)
{
    int64_t start = host_ticks(cut->host);
    double least = INFINITY;
    int best = -1;

    for (int tries = 0, element; tries < MOST_CANDIDATES && (element = take_highest_stake(cut)) >= 0;
         tries++) {
        double dislike = 0;

        for (int present = 0; present <= 1; present++)
            if (make_half(cut, element, present, 0, scratch))
                dislike += pow(scratch->ticks, DISLIKE_OF_DEAR_HALVES);
        if (best < 0 || dislike < least) {
            best = element;
            least = dislike;
        }
        if ((double)(host_ticks(cut->host) - start) > CHOOSING_SHARE * cut->slice->ticks)
            break;
    }
    return best;
}

int slice_in_two(Host *host, const Family *family, const Slice *slice, Slice halves[2])
{
    halves[0] = slice_new(host, family);
    halves[1] = slice_new(host, family);

    MemoryMark mark = host_mark(host);
    Bisection cut = {host, family, slice, slice_tables(host, family, slice)};

    find_stakes(&cut);

    int element = choose_element(&cut, halves), count = 0;

    for (int present = 0; present <= 1 && element >= 0; present++)
        count += make_half(&cut, element, present, MIN(FITTING_SHARE * slice->ticks, LONGEST_FITTING),
                           &halves[count]);
    host_release_since(host, mark);
    for (int unused = count; unused < 2; unused++)
        slice_release(host, &halves[unused]);
    if (count == 2 && halves[1].ticks > halves[0].ticks) {
        Slice dearer = halves[1];

        halves[1] = halves[0];
        halves[0] = dearer;
    }
    return element < 0 ? -1 : count;
}

static Families slice_the_dearest(Host *host, const Family *family, Slice whole, int count)
{
    VECTOR(Slice) slices = {0};
    Families families = {0};

    PUSH(host, slices, whole);
    while (slices.count > 0 && families.count + slices.count < count) {
        Slice *dearest = slices.at, halves[2];

        for (Slice *slice = slices.at; slice < slices.at + slices.count; slice++, host_tick(host, 1))
            dearest = slice->ticks > dearest->ticks ? slice : dearest;

        Slice cut = *dearest;
        int found = slice_in_two(host, family, &cut, halves);

        *dearest = POP(slices);
        APPEND(host, slices, halves, MAX(found, 0));
        if (found < 0)
            PUSH(host, families, slice_family(host, family, &cut));
        slice_release(host, &cut);
    }
    for (int i = 0; i < slices.count; i++)
        PUSH(host, families, slice_family(host, family, &slices.at[i]));
    return families;
}

/* Where a count would search and not fill tables, the pieces that are cheap to list are cheap to count. */
Families family_slices(Host *host, const Family *family, int count)
{
    check_piece_count(host, count);

    TableProblem *problem = count > 1 ? table_problem_new(host, family) : NULL;
    const OwnListing *own = problem ? family_own_listing(family) : NULL;
    double listing = own ? own->ticks_to_count(host, family) : INFINITY;

    if (problem)
        table_problem_decompose(host, problem, listing / 32);
    if (!problem || !problem->tree || listing < problem->tree->ticks)
        return family_split(host, family, count);
    return slice_the_dearest(host, family, slice_of_whole(host, family, problem->tree), count);
}
