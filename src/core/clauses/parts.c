/*
 * Component analysis. A breadth-first search follows the clauses of two literals, which need no list since
 * they are left whenever both variables are. Then one pass over the longer clauses joins those groups by
 * union-find.
 */
#include "core/clauses/parts.h"

#include "core/base/bits.h"
#include "core/base/union_find.h"
#include "core/base/wire.h"

/* For `groups`. Outside a split every variable is ASIDE. */
enum {
    ASIDE = -2,
    UNGROUPED = -1,
};

static int add_entry(Parts *self, const void *key, size_t size)
{
    int entry = intern(self->host, &self->keys, key, size);

    if (entry == self->nodes.count)
        PUSH(self->host, self->nodes, UNSOLVED);
    return entry;
}

Parts *parts_new(Solver *solver, const Cnf *cnf)
{
    Host *host = solver->host;
    int count = cnf->variable_count;
    Parts *self = NEW(host, Parts);

    *self = (Parts){host, cnf, solver, .occurrences = NEW_ARRAY(host, int, count),
                    .groups = ints_filled(host, count, ASIDE)};
    RESERVE(host, self->queue, count + 1);
    RESERVE(host, self->leaders, count + 1);
    RESERVE(host, self->numbers, count + 1);
    RESERVE(host, self->live, 2 * (int64_t)cnf->clauses.ends.count + 1);
    RESERVE(host, self->items, 1);
    groups_reset(host, &self->neighbors, count);
    for (int variable = 0; variable < count; variable++)
        PUSH(host, self->items, variable);
    /* In a part, a clause is twice its number, plus one if it has lost a literal. */
    for (int number = 0; number < cnf->clauses.ends.count; number++, host_tick(host, 2)) {
        Span clause = set_list_at(&cnf->clauses, number);

        if (clause.count > 2)
            PUSH(host, self->items, 2 * number);
        for (int i = 0; i < 2 && clause.count == 2; i++)
            groups_add(host, &self->neighbors, clause.at[i] / 2, clause.at[!i] / 2);
    }
    groups_seal(host, &self->neighbors);
    PUSH(host, self->stack, (Part){0, count, self->items.count - count, add_entry(self, NULL, 0)});
    return self;
}

static void group_by_pairs(Parts *self, Span variables)
{
    int *groups = self->groups, *queue = self->queue.at;
    int64_t read = 0;

    for (int i = 0; i < variables.count; i++)
        groups[variables.at[i]] = is_assigned(self->solver, variables.at[i]) ? ASIDE : UNGROUPED;
    self->leaders.count = 0;
    for (int i = 0; i < variables.count; i++) {
        if (groups[variables.at[i]] != UNGROUPED)
            continue;
        int group = groups[queue[0] = variables.at[i]] = self->leaders.count++;

        self->leaders.at[group] = group;
        for (int next = 0, count = 1; next < count; next++) {
            const int *neighbors = group_items(&self->neighbors, queue[next]);
            int degree = group_size(&self->neighbors, queue[next]), open = 0;

            for (int j = 0; j < degree; j++) {
                open += groups[neighbors[j]] != ASIDE;
                if (groups[neighbors[j]] == UNGROUPED)
                    groups[queue[count++] = neighbors[j]] = group;
            }
            self->occurrences[queue[next]] = open;
            read += degree;
        }
    }
    host_tick(self->host, 3 * (int64_t)variables.count + read / 2);
}

/* Lists in `live` each clause that is left, and a group that it is in. */
static void join_by_clauses(Parts *self, Span clauses)
{
    const signed char *values = self->solver->values;
    int *leaders = self->leaders.at, *live = self->live.at;
    int64_t read = 0;

    for (int i = 0; i < clauses.count; i++) {
        Span clause = set_list_at(&self->cnf->clauses, clauses.at[i] / 2);
        int place = 0, leader = -1, is_shortened = 0;

        while (place < clause.count && values[clause.at[place]] <= 0)
            is_shortened |= values[clause.at[place++]];
        read += place < clause.count ? place : 3 * place;
        if (place < clause.count)
            continue;
        for (place = 0; place < clause.count; place++) {
            int variable = clause.at[place] / 2, group = self->groups[variable];

            if (group == ASIDE)
                continue;
            self->occurrences[variable]++;
            if (leaders[group] == leader || (group = find_root(leaders, group)) == leader)
                continue;
            leaders[MAX(group, leader)] = leader < 0 ? group : MIN(group, leader);
            leader = leaders[group];
        }
        assert(leader >= 0);
        *live++ = clauses.at[i] | (is_shortened & 1);
        *live++ = leader;
    }
    self->live.count = (int)(live - self->live.at);
    host_tick(self->host, 2 * (int64_t)clauses.count + read / 2);
}

/* Pushes a part for each leader but those of a lone variable, with room for its items. */
static void make_room(Parts *self, Span variables)
{
    int first = self->stack.count, *leaders = self->leaders.at, *numbers = self->numbers.at;

    flatten_roots(leaders, self->leaders.count);
    memset(numbers, -1, (size_t)self->leaders.count * sizeof *numbers);
    self->free.count = 0;
    for (int i = 0; i < variables.count; i++) {
        int variable = variables.at[i];

        if (self->groups[variable] == ASIDE)
            continue;
        int *number = &numbers[leaders[self->groups[variable]]];

        if (self->occurrences[variable] == 0) {
            PUSH(self->host, self->free, variable);
            self->groups[variable] = ASIDE;
            continue;
        }
        if (*number < 0) {
            *number = self->stack.count;
            PUSH(self->host, self->stack, (Part){0});
        }
        self->stack.at[self->groups[variable] = *number].variable_count++;
    }
    for (int i = 1; i < self->live.count; i += 2)
        self->stack.at[self->live.at[i] = numbers[leaders[self->live.at[i]]]].clause_count++;
    for (Part *part = self->stack.at + first; part < self->stack.at + self->stack.count; part++) {
        part->first = part->entry = self->items.count;
        self->items.count += part->variable_count + part->clause_count;
    }
}

/* The key has the gaps between ascending numbers, mostly a byte each. */
static void find_entry(Parts *self, Part *part)
{
    const int *variables = self->items.at + part->first, *clauses = variables + part->variable_count;

    RESERVE(self->host, self->key,
            WIRE_LONGEST_INTEGER * (1 + (int64_t)part->variable_count + part->clause_count));
    char *end = put_unsigned(self->key.at, (uint64_t)part->variable_count);

    for (int i = 0, before = 0; i < part->variable_count; before = variables[i++])
        end = put_unsigned(end, (uint64_t)(variables[i] - before));
    for (int i = 0, before = 0; i < part->clause_count; i++) {
        if (clauses[i] & 1) {
            end = put_unsigned(end, (uint64_t)(clauses[i] / 2 - before));
            before = clauses[i] / 2;
        }
    }
    part->entry = add_entry(self, self->key.at, (size_t)(end - self->key.at));
}

void parts_split(Parts *self, int part)
{
    Part whole = self->stack.at[part];
    int first = self->stack.count;

    RESERVE(self->host, self->items, (int64_t)whole.variable_count + whole.clause_count);
    Span variables = part_variables(self, part);

    group_by_pairs(self, variables);
    join_by_clauses(self, (Span){variables.at + variables.count, whole.clause_count});
    make_room(self, variables);
    /* Until it is looked up, a part's entry is where its next item goes. */
    for (int i = 0; i < variables.count; i++) {
        if (self->groups[variables.at[i]] != ASIDE)
            self->items.at[self->stack.at[self->groups[variables.at[i]]].entry++] = variables.at[i];
        self->groups[variables.at[i]] = ASIDE;
    }
    for (int i = 0; i < self->live.count; i += 2)
        self->items.at[self->stack.at[self->live.at[i + 1]].entry++] = self->live.at[i];
    for (int i = first; i < self->stack.count; i++)
        find_entry(self, &self->stack.at[i]);
    host_tick(self->host, 20 + 2 * (int64_t)variables.count + self->live.count);
}

void parts_pop(Parts *self, int count)
{
    if (count < self->stack.count)
        self->items.count = self->stack.at[count].first;
    self->stack.count = count;
}

void parts_forget(Parts *self)
{
    Ints nodes = self->nodes;

    self->nodes = (Ints){0};
    intern_clear(&self->keys);
    for (int part = 0; part < self->stack.count; part++) {
        int node = nodes.at[self->stack.at[part].entry];

        if (part == 0)
            self->stack.at[0].entry = add_entry(self, NULL, 0);
        else
            find_entry(self, &self->stack.at[part]);
        *part_node(self, part) = node;
    }
    host_release(self->host, nodes.at);
}
