/*
 * At each node: solve, cut, and solve again while that pays; then fix by reduced costs, and advise a branch.
 *
 * Where edges are oriented, each has a third column, which is 1 if the edge is present and is at most the sum
 * of its two arcs. That keeps every row valid at every node.
 */
#include "core/optimize/cutting.h"

#include <math.h>

#include "core/optimize/dive.h"
#include "core/optimize/pseudocosts.h"

#define WHOLE_WITHIN 1e-6
/* Cutting goes on while every few rounds close this share of the gap. */
#define PROGRESS_AT_ROOT 0.01
#define PROGRESS 0.05
#define GUESSED_GAP 0.05 /* of the bound, while there is no member */

enum {
    PATIENCE_AT_ROOT = 12,
    PATIENCE = 4,
    RETIRING_SHARE = 16, /* the program is compacted once it would lose one part in this many */
    ROUNDING_FACTOR = 10 /* a kind's heuristic takes one part in this many of the time */
};

typedef struct Cutting {
    Relaxation relaxation;
    Host *host;
    VECTOR(Cuts *) kinds;
    CutPool *pool;
    Pseudocosts pseudocosts;
    Diver diver;
    int64_t next_rounding; /* in ticks */
    Ints set, fractional;
} Cutting;

/* Each row is scaled by a power of two, which is exact. */
static void add_family_rows(CutPool *pool, const Family *family)
{
    Program program = family_program(pool->host, family);

    for (int i = 0; i < program.rows.count; i++) {
        const ProgramRow *row = &program.rows.at[i];
        double largest = 1;

        for (int j = row->first; j < row->end; j++)
            largest = MAX(largest, fabs(program.entries.at[j].factor));
        for (int j = row->first; j < row->end; j++)
            cut_add_element(pool, program.entries.at[j].column,
                            ldexp(program.entries.at[j].factor, -ilogb(largest)));
        cut_close_lasting(pool, -INFINITY, ldexp(row->limit, -ilogb(largest)));
    }
    host_release(pool->host, program.rows.at);
    host_release(pool->host, program.entries.at);
}

static void set_ranges(Cutting *self, const Probe *probe)
{
    CutPool *pool = self->pool;
    int count = pool->element_count, retired = 0;

    for (int i = 0; i < pool->live.count; i++) {
        int column = pool->live.at[i];
        bool is_sure = is_present(probe->search, column % count),
             is_barred = is_absent(probe->search, column % count);

        retired += pool->is_retired[column] |= probe->is_global && is_barred;
        if (column >= 2 * count)
            simplex_set_range(pool->simplex, column, is_sure, is_sure);
        else
            simplex_set_range(pool->simplex, column, is_sure && !pool->is_oriented,
                              !is_barred && !pool->is_retired[column]);
    }
    host_tick(self->host, 3 * (int64_t)pool->live.count);
    if (RETIRING_SHARE * retired > pool->live.count)
        cut_pool_compact(pool);
}

static void start_program(Cutting *self, Probe *probe)
{
    const Family *family = probe->search->family;
    int count = family->element_count;
    bool is_oriented = false;

    for (int i = 0; i < self->kinds.count; i++) {
        /* Two kinds need not agree on the orientation. */
        self->kinds.at[i]->orients_edges &= !is_oriented;
        is_oriented |= self->kinds.at[i]->orients_edges;
    }

    int columns = is_oriented ? 3 * count : count;
    double *gains = NEW_ZEROED(self->host, double, columns);

    for (int column = 0; column < MIN(columns, 2 * count); column++)
        gains[column] = (double)probe->scores[column % count];
    self->pool =
        cut_pool_new(self->host, simplex_new(self->host, gains, columns), count, columns, is_oriented);
    self->pseudocosts = (Pseudocosts){self->host, NEW_ZEROED(self->host, Pseudocost, count)};
    set_ranges(self, probe);
    for (int i = 0; i < self->kinds.count; i++)
        if (self->kinds.at[i]->start)
            self->kinds.at[i]->start(self->kinds.at[i], self->pool, probe);
    add_family_rows(self->pool, family);
}

static void link_arcs(CutPool *pool)
{
    for (int edge = 0; edge < pool->element_count; edge++) {
        double share = share_of_element(pool, edge);

        if (share > 1 + WHOLE_WITHIN) {
            cut_add_element(pool, edge, 1);
            cut_close(pool, -INFINITY, 1);
        } else if (share < pool->point[2 * pool->element_count + edge] - WHOLE_WITHIN) {
            cut_add_element(pool, edge, 1);
            cut_add_column(pool, 2 * pool->element_count + edge, -1);
            cut_close(pool, 0, INFINITY);
        }
    }
}

/* Returns whether it has added any. */
static bool add_cuts(Cutting *self, bool is_thorough)
{
    CutPool *pool = self->pool;
    int before = pool->added;

    cut_pool_return_broken(pool);

    bool had_none = pool->added == before;

    for (int i = 0; i < self->kinds.count && (had_none || is_thorough); i++)
        self->kinds.at[i]->separate(self->kinds.at[i], pool);
    if (pool->is_oriented && pool->added == before)
        link_arcs(pool);
    if (pool->added > before)
        cut_pool_drop_idle(pool);
    return pool->added > before;
}

static void read_point(Cutting *self, const Search *search)
{
    self->set.count = self->fractional.count = 0;
    APPEND(self->host, self->set, search->present, search->present_count);
    for (int i = 0; i < search->open_count; i++) {
        double share = share_of_element(self->pool, search->order[i]);

        if (share > 0.5)
            PUSH(self->host, self->set, search->order[i]);
        if (MIN(share, 1 - share) > WHOLE_WITHIN)
            PUSH(self->host, self->fractional, search->order[i]);
    }
    host_tick(self->host, search->open_count);
}

static void round_point(Cutting *self, Probe *probe)
{
    int64_t began = host_ticks(self->host);
    bool has_own = false;

    for (int i = 0; i < self->kinds.count; i++) {
        has_own |= self->kinds.at[i]->round != NULL;
        if (self->kinds.at[i]->round && began >= self->next_rounding)
            self->kinds.at[i]->round(self->kinds.at[i], self->pool, probe);
    }
    if (began >= self->next_rounding)
        self->next_rounding = began + ROUNDING_FACTOR * (host_ticks(self->host) - began);
    if ((has_own && probe->floor > NO_SCORE && probe->may_dominate) || !dive_is_due(&self->diver, self->host))
        return;
    for (int i = 0; i < probe->search->open_count; i++)
        dive_prefer(&self->diver, probe, probe->search->order[i],
                    share_of_element(self->pool, probe->search->order[i]));
    dive(&self->diver, probe);
}

static double enough_for(const Probe *probe)
{
    return probe->floor == NO_SCORE ? -INFINITY : nextafter((double)(probe->floor + 1), -INFINITY);
}

static double gap_of(const Probe *probe, double bound)
{
    return MIN(bound - enough_for(probe), GUESSED_GAP * fabs(bound) + 1);
}

/* Reduced-cost fixing. One of an edge's two arcs can only be fixed for good. */
static void fix_by_nets(Cutting *self, Probe *probe, const Solution *found)
{
    Search *search = probe->search;
    CutPool *pool = self->pool;
    double gap = found->bound - enough_for(probe);
    int before = search->open_count;

    for (int i = search->open_count - 1; i >= 0; i--) {
        int element = search->order[i], barred = 0;

        for (int column = element; pool->is_oriented && column < 2 * pool->element_count;
             column += pool->element_count) {
            barred += pool->is_retired[column] || found->nets[column] < -gap;
            pool->is_retired[column] |= probe->is_global && found->nets[column] < -gap;
        }
        if (pool->is_oriented ? barred == 2 : fabs(found->nets[element]) > gap)
            search_decide(search, element, !pool->is_oriented && found->nets[element] > 0);
    }
    host_tick(self->host, before);
}

static void advise(Cutting *self, Probe *probe, double bound)
{
    const CutPool *pool = self->pool;
    double most = -1;

    probe->present_first = true;
    for (int i = 0; i < self->kinds.count && probe->element < 0; i++)
        if (self->kinds.at[i]->advise)
            probe->element = self->kinds.at[i]->advise(self->kinds.at[i], pool, probe->search);
    if (probe->element >= 0 || self->fractional.count == 0)
        return;
    if (!pool->is_oriented) {
        probe->element = choose_fractional(&self->pseudocosts, pool->simplex, pool->point,
                                           span_of(&self->fractional), gap_of(probe, bound));
        probe->present_first = pool->point[probe->element] >= 0.4;
        return;
    }
    for (int i = 0; i < self->fractional.count; i++) {
        int edge = self->fractional.at[i];
        double share = share_of_element(pool, edge),
               worth = share * (1 - share) * (1 + fabs((double)probe->scores[edge]));

        probe->element = worth > most ? edge : probe->element;
        most = MAX(most, worth);
    }
}

/* A whole point is always checked, since it would else pass for a member. */
static Solution solve_and_cut(Cutting *self, Probe *probe)
{
    int patience = probe->is_global ? PATIENCE_AT_ROOT : PATIENCE, stalled = 0;
    double progress = probe->is_global ? PROGRESS_AT_ROOT : PROGRESS, goal = INFINITY;

    for (;; stalled++) {
        Solution found = simplex_solve(self->pool->simplex, enough_for(probe));

        if (!found.is_optimal || score_below(found.bound) <= probe->floor)
            return found;
        probe->limit(probe, score_below(found.bound));
        self->pool->point = found.values;
        read_point(self, probe->search);
        if (found.bound < goal) {
            goal = found.bound - progress * gap_of(probe, found.bound);
            stalled = 0;
        }
        if (probe->is_global)
            round_point(self, probe);
        if (score_below(found.bound) <= probe->floor || (stalled >= patience && self->fractional.count > 0) ||
            !add_cuts(self, probe->is_global))
            return found;
        if (probe->is_global) {
            fix_by_nets(self, probe, &found);
            set_ranges(self, probe);
        }
    }
}

static Score bound(Relaxation *relaxation, Probe *probe)
{
    Cutting *self = (Cutting *)relaxation;

    if (!self->pool)
        start_program(self, probe);
    set_ranges(self, probe);

    Solution found = solve_and_cut(self, probe);
    Score most = score_below(found.bound);

    if (most > probe->floor && found.is_optimal && self->fractional.count == 0)
        probe->offer(probe, span_of(&self->set));
    else if (most > probe->floor && found.is_optimal)
        round_point(self, probe);
    if (most <= probe->floor)
        return most;
    fix_by_nets(self, probe, &found);
    if (found.is_optimal) {
        read_point(self, probe->search);
        advise(self, probe, found.bound);
    }
    return most;
}

bool family_has_cuts(const Family *family)
{
    for (int i = 0; i < family->terms.count; i++)
        if (family->terms.at[i].kind->new_cuts)
            return true;
    return false;
}

void add_cutting_relaxations(Host *host, const Family *family, Relaxations *relaxations)
{
    Cutting *self = NEW(host, Cutting);

    *self = (Cutting){{bound}, host};
    for (int i = 0; i < family->terms.count; i++) {
        const Term *term = &family->terms.at[i];
        Cuts *cuts = term->kind->new_cuts ? term->kind->new_cuts(host, term) : NULL;

        if (cuts)
            PUSH(host, self->kinds, cuts);
        if (cuts && cuts->first && family->min_size == 0)
            PUSH(host, *relaxations, cuts->first);
    }
    PUSH(host, *relaxations, &self->relaxation);
}
