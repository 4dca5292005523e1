#include "core/kinds/trees/set_labels.h"

enum {
    RUN_WORDS = 8,
    RUN = 64 * RUN_WORDS
};

static inline Mask *bitset_of(const SetLabels *self, int run, int key)
{
    return self->index.at[run] + (size_t)key * RUN_WORDS;
}

static inline void unite_bitsets(Mask *restrict into, const Mask *restrict other)
{
    for (int word = 0; word < RUN_WORDS; word++)
        into[word] |= other[word];
}

void set_labels_close(SetLabels *self, TerminalSet terminals, Ints *partners)
{
    int number = self->sets.count;
    LabeledSet own = {terminals, terminal_set_size(terminals), number ? LAST(self->sets).end : 0,
                      self->labels.count};

    PUSH(self->host, self->sets, own);
    partners->count = 0;
    for (int run = 0; run < self->index.count;
         run++, host_tick(self->host, 5 + own.size + own.end - own.first)) {
        Mask meeting[RUN_WORDS] = {0}, overlapping[RUN_WORDS] = {0};

        for (int i = own.first; i < own.end; i++)
            unite_bitsets(meeting, bitset_of(self, run, self->labels.at[i].vertex));
        for_each_terminal (terminal, terminals)
            unite_bitsets(overlapping, bitset_of(self, run, self->vertex_count + terminal));
        for (int word = 0; word < RUN_WORDS; word++)
            for_each_bit (place, meeting[word] & ~overlapping[word])
                PUSH(self->host, *partners, run * RUN + 64 * word + place);
    }
    if (number % RUN == 0)
        PUSH(self->host, self->index,
             NEW_ZEROED(self->host, Mask, (size_t)(self->vertex_count + self->terminal_count) * RUN_WORDS));
    for (int i = own.first; i < own.end; i++)
        bitset_add(bitset_of(self, number / RUN, self->labels.at[i].vertex), number % RUN);
    for_each_terminal (terminal, terminals)
        bitset_add(bitset_of(self, number / RUN, self->vertex_count + terminal), number % RUN);
}
