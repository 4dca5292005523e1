/*
 * The LP relaxation of the bounds on size and weight and of all rules, which serves every family. A rule with
 * a premise becomes a big-M inequality. The program is solved only approximately (program.h), with the last
 * node's prices as a warm start. Its result also drives reduced-cost fixing, the choice of a branch, and a
 * diving heuristic that finds members.
 */
#include <math.h>

#include "core/family/condition.h"
#include "core/optimize/dive.h"

enum {
    ROUNDS_AT_ROOT = 400,
    ENTRIES_AT_ROOT = 10000000, /* over all those rounds */
    ROUNDS = 25,
};

typedef struct Linear {
    Relaxation relaxation;
    Host *host;
    Program whole, open; /* over the elements, and over the places of the open ones */
    Ints forced;         /* each twice an element, plus 1 for present */
    Diver diver;
} Linear;

static void add_entries(Linear *self, Span elements, double factor)
{
    for (int i = 0; i < elements.count && factor != 0; i++)
        PUSH(self->host, self->whole.entries, (ProgramEntry){elements.at[i], factor});
}

/* With the whole premise present, `sign` times the number present in the list is at most `most`. */
static void add_implication(Linear *self, Span premise, Span list, int sign, int most)
{
    double leeway = (sign > 0 ? list.count : 0) - most;

    add_entries(self, premise, leeway);
    add_entries(self, list, sign);
    program_close_row(self->host, &self->whole, most + leeway * premise.count, 0, 0);
}

static void add_rule(Linear *self, const Rules *rules, const Rule *rule)
{
    Span premise = rule_premise(rules, rule), list = rule_list(rules, rule);
    Quota quota = rule->quota;

    if (list.count == 0) {
        add_implication(self, (Span){0}, premise, 1, premise.count - 1);
    } else if (quota.most == 0 || quota.least == list.count) {
        for (int i = 0; i < list.count; i++)
            add_implication(self, premise, (Span){list.at + i, 1}, quota.most ? -1 : 1, quota.most ? -1 : 0);
    } else {
        add_implication(self, premise, list, 1, quota.most);
        add_implication(self, premise, list, -1, -quota.least);
    }
}

static void add_sum(Linear *self, Sum sum, int element_count)
{
    Extent extent = sum_extent(&sum, element_count);
    double size = (double)(extent.heaviest - extent.lightest);
    double rounding = size < 0x1p52 ? 0 : size * element_count * 0x1p-50;

    for (int sign = 1; sign >= -1; sign -= 2) {
        for (int element = 0; element < element_count; element++)
            add_entries(self, (Span){&element, 1}, sign * (double)sum_weight(&sum, element));
        program_close_row(self->host, &self->whole, (double)(sign > 0 ? sum.most : -sum.least) + rounding, 0,
                          0);
    }
}

static void write_open_program(Linear *self, const Probe *probe)
{
    const Search *search = probe->search;
    const Program *whole = &self->whole;

    program_reset(self->host, &self->open);
    for (int i = 0; i < search->open_count; i++)
        PUSH(self->host, self->open.columns, (ProgramColumn){(double)probe->scores[search->order[i]]});
    for (int number = 0; number < whole->rows.count; number++) {
        const ProgramRow *row = &whole->rows.at[number];
        double limit = row->limit;

        RESERVE(self->host, self->open.entries, row->end - row->first);
        for (const ProgramEntry *entry = whole->entries.at + row->first; entry < whole->entries.at + row->end;
             entry++) {
            if (is_open(search, entry->column))
                self->open.entries.at[self->open.entries.count++] =
                    (ProgramEntry){search->place[entry->column], entry->factor};
            else if (is_present(search, entry->column))
                limit -= entry->factor;
        }
        program_close_row(self->host, &self->open, limit, row->price, number);
    }
    host_tick(self->host, whole->entries.count / 2);
}

static void dive_by_shares(Linear *self, Probe *probe)
{
    const ProgramColumn *columns = self->open.columns.at;
    double scale = 1;

    for (int i = 0; i < self->open.columns.count; i++)
        scale = MAX(scale, fabs(columns[i].gain));
    for (int i = 0; i < self->open.columns.count; i++)
        dive_prefer(&self->diver, probe, probe->search->order[i], columns[i].share + columns[i].net / scale);
    dive(&self->diver, probe);
}

/*
 * Reduced-cost fixing: lists in `forced` the elements whose |net| exceeds the gap to the floor. Of the others
 * it advises the most fractional, weighted by gain.
 */
static void read_columns(Linear *self, Probe *probe, double gap)
{
    double most = -INFINITY;

    self->forced.count = 0;
    for (int i = 0; i < self->open.columns.count; i++) {
        const ProgramColumn *column = &self->open.columns.at[i];
        double worth = MIN(column->share, 1 - column->share) * fabs(column->gain) + 1e-6 * fabs(column->net);

        if (fabs(column->net) > gap) {
            PUSH(self->host, self->forced, 2 * probe->search->order[i] + (column->net > 0));
        } else if (worth > most) {
            most = worth;
            probe->element = probe->search->order[i];
            probe->present_first = column->share >= 0.5;
        }
    }
}

static Score bound(Relaxation *relaxation, Probe *probe)
{
    Linear *self = (Linear *)relaxation;
    Score present = probe_present_score(probe);

    write_open_program(self, probe);

    double enough = probe->floor == NO_SCORE ? -INFINITY : (double)(probe->floor + 1 - present);
    double most = program_bound(
        self->host, &self->open, enough,
        probe->is_root ? MAX(MIN(ROUNDS_AT_ROOT, ENTRIES_AT_ROOT / (self->open.entries.count + 1)), 1)
                       : ROUNDS);
    Score result = present + MAX(MIN(score_below(most), 2 * MOST_SCORE), -4 * MOST_SCORE);

    for (int i = 0; i < self->open.rows.count; i++)
        self->whole.rows.at[self->open.rows.at[i].name].price = self->open.rows.at[i].price;
    if (result <= probe->floor)
        return result;
    probe->limit(probe, result);
    read_columns(self, probe, (most - enough) * (1 + 1e-9) + 1e-15 * fabs(enough));
    if (dive_is_due(&self->diver, self->host))
        dive_by_shares(self, probe);
    for (int i = 0; i < self->forced.count; i++)
        search_decide(probe->search, self->forced.at[i] / 2, self->forced.at[i] % 2);
    return result;
}

Program family_program(Host *host, const Family *family)
{
    Linear *self = &(Linear){.host = host};
    Sums sums = family_sums_and_sizes(host, family);
    Rules rules = {0};

    for (int i = 0; i < sums.count; i++)
        add_sum(self, sums.at[i], family->element_count);
    family_write_rules(host, family, &rules);
    for (const Term *term = family->terms.at; term && term < family->terms.at + family->terms.count; term++)
        if (term->kind->write_rules)
            term->kind->write_rules(host, term, &rules);
    for (int i = 0; i < rules.all.count; i++)
        add_rule(self, &rules, &rules.all.at[i]);
    host_release(host, rules.all.at);
    host_release(host, rules.elements.at);
    return self->whole;
}

Relaxation *linear_relaxation(Host *host, const Family *family)
{
    Linear *self = NEW(host, Linear);

    *self = (Linear){{bound}, host, family_program(host, family)};
    program_reset(host, &self->open);
    return &self->relaxation;
}
