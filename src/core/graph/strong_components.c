/*
 * Tarjan's algorithm without recursion. A lowlink here is a place in the stack of waiting vertices and not a
 * preorder number, so a vertex is the root of its component if its lowlink is its own place.
 */
#include "core/graph/strong_components.h"

#include "core/base/bits.h"

typedef struct Descent {
    Host *host;
    int *least; /* -1 until the vertex's component is complete */
    int *low;   /* the lowest place in `waiting` that it is known to reach; -1 until it is visited */
    int *next_arc;
    int *order, unplaced; /* it fills from its end */
    Ints path, waiting;   /* the second has the visited vertices whose components are not complete */
} Descent;

static void enter(Descent *self, int vertex)
{
    self->low[vertex] = self->waiting.count;
    PUSH(self->host, self->waiting, vertex);
    PUSH(self->host, self->path, vertex);
}

static void leave(Descent *self)
{
    int vertex = POP(self->path), first = self->low[vertex], least = vertex;

    if (self->waiting.at[first] != vertex) {
        self->low[LAST(self->path)] = MIN(self->low[LAST(self->path)], first);
        return;
    }
    for (int i = first; i < self->waiting.count; i++)
        least = MIN(least, self->waiting.at[i]);
    for (; self->waiting.count > first; self->waiting.count--) {
        self->least[LAST(self->waiting)] = least;
        if (self->order)
            self->order[--self->unplaced] = LAST(self->waiting);
    }
}

int *strong_components(Host *host, const Groups *heads, int count, int *order)
{
    int *least = ints_filled(host, count, -1);
    MemoryMark mark = host_mark(host);
    Descent self = {host, least, ints_filled(host, count, -1), ints_filled(host, count, 0), order, count};

    for (int root = count - 1; root >= 0; root--) {
        if (self.low[root] < 0)
            enter(&self, root);
        for (; self.path.count > 0; host_tick(host, 5)) {
            int vertex = LAST(self.path);
            int head = self.next_arc[vertex] < group_size(heads, vertex)
                           ? group_items(heads, vertex)[self.next_arc[vertex]++]
                           : -1;

            if (head < 0)
                leave(&self);
            else if (self.low[head] < 0)
                enter(&self, head);
            else if (least[head] < 0)
                self.low[vertex] = MIN(self.low[vertex], self.low[head]);
        }
    }
    host_release_since(host, mark);
    return least;
}
