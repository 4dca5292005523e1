/*
 * A memoized depth-first search on an explicit stack. A part is met twice: first it is expanded, which pushes
 * the parts of its sons, and once those are solved it gets its node. Nothing is evicted from the cache.
 */
#include "core/circuit/splitter.h"

enum {
    UNSEEN = -3,
    EXPANDED = -2,
};

Splitter splitter_new(Host *host, int element_count, void (*expand)(Splitter *self, int part))
{
    Splitter self = {circuit_draft(host, element_count), expand};

    RESERVE(host, self.draft.arcs, 1);
    return self;
}

void splitter_add_son(Splitter *self, int decided)
{
    self->last_son = self->sons.count;
    APPEND(self->draft.host, self->sons, ((int[]){decided, 0}), 2);
}

void splitter_add_part(Splitter *self, const void *key, size_t size)
{
    assert(self->last_son + 2 + self->sons.at[self->last_son + 1] == self->sons.count);

    Host *host = self->draft.host;
    int part = intern(host, &self->keys, key, size);

    if (part == self->parts.count)
        PUSH(host, self->parts, (SplitPart){UNSEEN, 0});
    PUSH(host, self->sons, part);
    PUSH(host, self->stack, part);
    self->sons.at[self->last_son + 1]++;
}

/* Returns where the next son starts. */
static int add_to_sum(Splitter *self, int *sum, int first)
{
    const int *son = self->sons.at + first;

    self->factors.count = 0;
    for (int i = 0; i < son[1]; i++)
        PUSH(self->draft.host, self->factors, self->parts.at[son[2 + i]].node);
    circuit_add(&self->draft, sum, son[0], circuit_product(&self->draft, self->factors.at, son[1]));
    return first + 2 + son[1];
}

void splitter_solve(Splitter *self, int *root)
{
    while (self->stack.count) {
        int number = LAST(self->stack), node = NODE_EMPTY;
        SplitPart part = self->parts.at[number];

        if (part.node == UNSEEN) {
            self->parts.at[number] = (SplitPart){EXPANDED, self->sons.count};
            self->expand(self, number);
            continue;
        }
        self->stack.count--;
        if (part.node != EXPANDED)
            continue;
        add_to_sum(self, &node, add_to_sum(self, &node, part.first_son));
        self->parts.at[number].node = node;
        self->sons.count = part.first_son;
        self->draft.host->steps_done++;
    }
    add_to_sum(self, root, 0);
    self->sons.count = 0;
}
