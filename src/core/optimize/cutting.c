/* At each node: solve, cut, and solve again while that pays; then fix by reduced costs, and advise a branch.
 */
#include "core/optimize/cutting.h"

#include <math.h>

#define WHOLE_WITHIN 1e-6

enum {
    MOST_FAMILY_ROWS = MOST_SIMPLEX_ROWS / 4,
    ROUNDS_AT_ROOT = 200,
    ROUNDS = 8
};

void cutting_close_row(Cutting *self, double least, double most)
{
    simplex_add_row(self->simplex, self->row.at, self->row.count, least, most);
    self->row.count = 0;
}

/* Each row is scaled by a power of two, which is exact. */
static void add_family_rows(Cutting *self, const Family *family)
{
    Program program = family_program(self->host, family);

    for (int i = 0; i < MIN(program.rows.count, MOST_FAMILY_ROWS); i++) {
        const ProgramRow *row = &program.rows.at[i];
        double largest = 1;

        for (int j = row->first; j < row->end; j++)
            largest = MAX(largest, fabs(program.entries.at[j].factor));
        for (int j = row->first; j < row->end; j++)
            cutting_add_entry(self, program.entries.at[j].column,
                              ldexp(program.entries.at[j].factor, -ilogb(largest)));
        cutting_close_row(self, -INFINITY, ldexp(row->limit, -ilogb(largest)));
    }
}

static void start_program(Cutting *self, const Probe *probe)
{
    const Family *family = probe->search->family;
    double *gains = NEW_ARRAY(self->host, double, family->element_count);

    for (int element = 0; element < family->element_count; element++)
        gains[element] = (double)probe->scores[element];
    self->simplex = simplex_new(self->host, gains, family->element_count);
    self->start(self, family);
    add_family_rows(self, family);
    self->lasting_rows = simplex_row_count(self->simplex);
}

/* Advises the most fractional element, weighted by its score; or offers the point, if it is whole. */
static void read_point(Cutting *self, Probe *probe, const double *point)
{
    const Search *search = probe->search;
    double most = 0;

    self->set.count = 0;
    APPEND(self->host, self->set, search->present, search->present_count);
    probe->element = -1;
    for (int i = 0; i < search->open_count; i++) {
        int element = search->order[i];
        double doubt = MIN(point[element], 1 - point[element]),
               worth = doubt * doubt * (1 + fabs((double)probe->scores[element]));

        if (point[element] > 0.5)
            PUSH(self->host, self->set, element);
        if (doubt > WHOLE_WITHIN && worth > most) {
            most = worth;
            probe->element = element;
            probe->present_first = true;
        }
    }
    host_tick(self->host, search->open_count);
    if (probe->element < 0)
        probe->offer(probe, span_of(&self->set));
}

static double enough_for(const Probe *probe)
{
    return probe->floor == NO_SCORE ? -INFINITY : nextafter((double)(probe->floor + 1), -INFINITY);
}

static Score bound(Relaxation *relaxation, Probe *probe)
{
    Cutting *self = (Cutting *)relaxation;
    Search *search = probe->search;
    Solution found;

    if (!self->simplex)
        start_program(self, probe);
    for (int element = 0; element < search->family->element_count; element++)
        simplex_set_range(self->simplex, element, is_present(search, element), !is_absent(search, element));
    for (int left = probe->is_root ? ROUNDS_AT_ROOT : ROUNDS;; left--) {
        simplex_drop_idle_rows(self->simplex, self->lasting_rows);
        found = simplex_solve(self->simplex, enough_for(probe));
        if (score_below(found.bound) <= probe->floor)
            return score_below(found.bound);
        probe->limit(probe, score_below(found.bound));

        int rows = simplex_row_count(self->simplex);

        if (found.is_optimal && left > 0)
            self->separate(self, found.values);
        if (simplex_row_count(self->simplex) == rows)
            break;
    }
    if (found.is_optimal)
        read_point(self, probe, found.values);
    for (int i = search->open_count - 1; i >= 0 && score_below(found.bound) > probe->floor; i--)
        if (found.bound - fabs(found.nets[search->order[i]]) < enough_for(probe))
            search_decide(search, search->order[i], found.nets[search->order[i]] > 0);
    return score_below(found.bound);
}

void cutting_init(Cutting *self, Host *host)
{
    self->relaxation = (Relaxation){bound, .knows_conditions = true};
    self->host = host;
    RESERVE(host, self->row, 1);
    RESERVE(host, self->set, 1);
}
