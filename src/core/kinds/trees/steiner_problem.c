#include "core/kinds/trees/steiner_problem.h"

#include "core/base/bits.h"
#include "core/base/sort.h"
#include "core/base/union_find.h"

/* By old vertex, its new number, or -1. Sets the terminals. */
static int *renumber(SteinerProblem *self, int vertex_count, int *new_count)
{
    int *number = ints_filled(self->host, vertex_count, -1);
    bool *was_terminal = self->is_terminal;

    flatten_roots(self->merged, vertex_count);
    for (int vertex = 0; vertex < vertex_count; vertex++)
        if (was_terminal[vertex]) {
            number[self->merged[vertex]] = 0;
            was_terminal[self->merged[vertex]] = true;
        }
    for (int i = 0; i < self->added.count; i++, host_tick(self->host, 2)) {
        Edge ends = {self->merged[self->added.at[i].ends.source],
                     self->merged[self->added.at[i].ends.target]};

        if (ends.source != ends.target)
            number[ends.source] = number[ends.target] = 0;
    }
    self->terminals.count = *new_count = 0;
    for (int vertex = 0; vertex < vertex_count; vertex++) {
        if (self->merged[vertex] != vertex) {
            number[vertex] = number[self->merged[vertex]];
        } else if (number[vertex] == 0) {
            if ((self->is_terminal[*new_count] = was_terminal[vertex]))
                PUSH(self->host, self->terminals, *new_count);
            number[vertex] = (*new_count)++;
        }
    }
    return number;
}

void steiner_rebuild(SteinerProblem *self, int vertex_count)
{
    Host *host = self->host;

    for (int edge = 0; self->graph && edge < self->graph->edge_count; edge++)
        if (!self->is_dropped[edge])
            PUSH(host, self->added, self->edges[edge]);

    int count = self->added.count, kept = 0, *order = ints_ascending(host, count);
    const int *number = renumber(self, vertex_count, &vertex_count);
    int64_t *keys = NEW_ARRAY(host, int64_t, count);
    Edge *ends = NEW_ARRAY(host, Edge, count);

    for (int i = 0; i < count; i++, host_tick(host, 3)) {
        Edge *own = &self->added.at[i].ends;

        *own = edge_between(number[own->source], number[own->target]);
        keys[i] = own->source == own->target ? -1 : edge_key(*own);
    }
    sort_by_key(host, order, count, keys);
    for (int i = 0; i < count; i++, host_tick(host, 3)) {
        SteinerEdge own = self->added.at[order[i]];
        bool is_parallel = i > 0 && keys[order[i]] == keys[order[i - 1]];

        if (keys[order[i]] < 0 || (is_parallel && own.cost >= self->edges[kept - 1].cost))
            continue;
        kept += !is_parallel;
        self->edges[kept - 1] = own;
        ends[kept - 1] = own.ends;
    }
    self->graph = graph_from_list(host, (EdgeList){vertex_count, kept, .edges = ends});
    self->added.count = 0;
    memset(self->is_dropped, false, (size_t)kept);
    for (int vertex = 0; vertex < vertex_count; vertex++)
        self->merged[vertex] = vertex;
}

void steiner_take(SteinerProblem *self, int edge)
{
    const SteinerEdge *own = &self->edges[edge];

    unite(self->merged, own->ends.source, own->ends.target);
    self->is_terminal[own->ends.source] = self->is_terminal[own->ends.target] = true;
    self->is_dropped[edge] = true;
    self->paid += own->cost;
    PUSH(self->host, self->taken, own->path);
}

int steiner_join_paths(SteinerProblem *self, int first, int second)
{
    APPEND(self->host, self->joints, ((int[]){first, second}), 2);
    return self->given_count + self->joints.count / 2 - 1;
}

Ints steiner_taken_edges(SteinerProblem *self)
{
    Ints edges = {0};

    for (; self->taken.count; host_tick(self->host, 3)) {
        int path = POP(self->taken);

        if (path < self->given_count)
            PUSH(self->host, edges, path);
        else
            APPEND(self->host, self->taken, self->joints.at + 2 * (size_t)(path - self->given_count), 2);
    }
    return edges;
}
