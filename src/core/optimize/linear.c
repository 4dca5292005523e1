/*
 * The LP relaxation of the bounds on size and weight and of all rules, which serves every family. A rule with
 * a premise becomes a big-M inequality. The program is solved only approximately (program.h), with the last
 * node's prices as a warm start. Its result also drives reduced-cost fixing, the choice of a branch, and a
 * diving heuristic that finds members.
 */
#include <math.h>

#include "core/family/condition.h"
#include "core/optimize/program.h"
#include "core/optimize/relaxation.h"

enum {
    ROUNDS_AT_ROOT = 400,
    ENTRIES_AT_ROOT = 10000000, /* over all those rounds */
    ROUNDS = 25,
};

typedef struct Linear {
    Relaxation relaxation;
    Host *host;
    Program whole, open;  /* over the elements, and over the places of the open ones */
    Ints forced, choices; /* each twice an element, plus 1 for present */
    Heap preferred;
    int64_t next_dive; /* in ticks */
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

/* Takes those of some choices whose elements are open. If that leaves no member, it takes none. */
static bool try_choices(Search *search, Span choices)
{
    SearchMark mark = search_mark(search);

    for (int i = 0; i < choices.count; i++)
        search_decide(search, choices.at[i] / 2, choices.at[i] % 2);
    host_tick(search->host, choices.count);
    if (mark.open_count == search->open_count || search_propagate(search, mark))
        return true;
    search_undo(search, mark);
    return false;
}

/*
 * Diving: decides the elements in the order of `choices`, and propagates. The batches grow while they succeed
 * and shrink when one fails; a single choice that fails is reversed.
 */
static void dive(Linear *self, Probe *probe)
{
    Search *search = probe->search;
    SearchMark start = search_mark(search);
    int64_t began = host_ticks(self->host), next_offer = began;
    bool is_alive = true;

    for (int next = 0, batch = 1; is_alive && search->open_count > 0;) {
        Span choices = {self->choices.at + next, MIN(batch, self->choices.count - next)};

        assert(choices.count > 0); /* each open element still has its choice to come */
        if (try_choices(search, choices)) {
            next += choices.count;
            batch = MIN(batch + 1 + batch / 2, self->choices.count);
        } else if (batch > 1) {
            batch = (batch + 3) / 4;
        } else {
            is_alive = try_choices(search, (Span){(int[]){self->choices.at[next++] ^ 1}, 1});
        }
        /* Time may run out on the way, and what is there so far is often a member. */
        if (search->open_count == 0 || (probe->is_root && host_ticks(self->host) > next_offer)) {
            probe->offer(probe, (Span){search->present, search->present_count});
            next_offer = host_ticks(self->host) + (host_ticks(self->host) - began) / 4 + 100000;
        }
    }
    search_undo(search, start);
    self->next_dive = host_ticks(self->host) + 8 * (host_ticks(self->host) - began) + 1000;
}

/*
 * Orders the dive: first the elements that gain, to be made present, the most wanted first; then the others,
 * to be made absent, the least wanted first.
 */
static void list_preferences(Linear *self, const Probe *probe)
{
    double scale = 1;

    for (int i = 0; i < self->open.columns.count; i++)
        scale = MAX(scale, fabs(self->open.columns.at[i].gain));
    self->preferred.count = 0;
    for (int i = 0; i < self->open.columns.count; i++) {
        const ProgramColumn *column = &self->open.columns.at[i];
        double wish = column->share + column->net / scale;
        bool gains = column->gain > 0;

        heap_push(self->host, &self->preferred, gains ? -wish : 4 + wish,
                  2 * probe->search->order[i] + gains);
    }
    for (self->choices.count = 0; self->preferred.count; host_tick(self->host, 20))
        PUSH(self->host, self->choices, heap_pop(&self->preferred).item);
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
    if (host_ticks(self->host) >= self->next_dive) {
        list_preferences(self, probe);
        dive(self, probe);
    }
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
