/*
 * MaxSAT reasoning on a coloring, after Li and Quan. A clique that is as large as the number of color classes
 * has a vertex of each. If unit propagation shows that no clique with a further vertex meets all of some
 * classes, then those and that vertex still give no more than the classes alone: the vertex is *absorbed*,
 * and needs no branch. Each class serves in one such conflict.
 *
 * It is all inline, so that it is compiled with the search for each size and each processor.
 */
#ifndef WCENUM_COLOR_CONFLICTS_H
#define WCENUM_COLOR_CONFLICTS_H

#include "core/graph/matrix.h"

enum {
    NO_CLASS = -1
};

/* Where propagation stands. */
typedef struct Propagation {
    Mask *alive;     /* the vertices of the open classes that fit all that is chosen */
    int16_t *counts; /* of those, by class */
} Propagation;

typedef struct ColorConflicts {
    const Matrix *matrix;
    int class_count;
    Mask *classes;
    Propagation levels[2];       /* before a vertex, and with it. A class that has served counts 0. */
    int16_t *class_of, *killers; /* by vertex; the second is the class whose choice has ruled it out */
    int16_t *units, *guilty;
    int single_count, unit_count; /* the first units are the classes of one vertex */
    uint32_t *visits, visit;      /* by class */
    int work;
} ColorConflicts;

static inline Mask *class_at(const ColorConflicts *self, int number, int words)
{
    return self->classes + (size_t)number * (size_t)words;
}

/* Returns a class that has no vertex left, if there is one now. */
static inline int choose_vertex(ColorConflicts *self, Propagation level, int vertex, int own, int words)
{
    const Mask *row = self->matrix->bits.at + (size_t)vertex * (size_t)words;

    for (int word = 0; word < words && own != NO_CLASS; word++) {
        for_each_bit (place, level.alive[word] & class_at(self, own, words)[word])
            self->killers[64 * word + place] = NO_CLASS;
        level.alive[word] &= ~class_at(self, own, words)[word];
    }
    if (own != NO_CLASS)
        level.counts[own] = 0;
    self->work += 2 + words;
    for (int word = 0; word < words; word++) {
        Mask killed = level.alive[word] & ~row[word];

        level.alive[word] &= row[word];
        for_each_bit (place, killed) {
            int number = self->class_of[64 * word + place], left = --level.counts[number];

            self->killers[64 * word + place] = (int16_t)own;
            self->units[self->unit_count] = (int16_t)number;
            self->unit_count += left == 1;
            self->work++;
            if (left == 0)
                return number;
        }
    }
    return NO_CLASS;
}

static inline int first_alive(const ColorConflicts *self, Propagation level, int number, int words)
{
    int word = 0;

    while (!(level.alive[word] & class_at(self, number, words)[word]))
        word++;
    return 64 * word + lowest_bit(level.alive[word] & class_at(self, number, words)[word]);
}

static inline int propagate_units(ColorConflicts *self, Propagation level, int vertex, int words)
{
    int empty = choose_vertex(self, level, vertex, NO_CLASS, words);

    for (int next = 0; next < self->unit_count && empty == NO_CLASS; next++)
        empty = choose_vertex(self, level, first_alive(self, level, self->units[next], words),
                              self->units[next], words);
    return empty;
}

/* Lists in `guilty` the classes that have led to an empty one, and returns how many they are. */
static inline int blame_classes(ColorConflicts *self, int empty, int words)
{
    int count = 1;

    self->visits[self->guilty[0] = (int16_t)empty] = ++self->visit;
    for (int next = 0; next < count; next++, self->work += 2 + words) {
        for (int word = 0; word < words; word++) {
            for_each_bit (place, class_at(self, self->guilty[next], words)[word]) {
                int16_t killer = self->killers[64 * word + place];

                if (killer != NO_CLASS && self->visits[killer] != self->visit)
                    self->visits[self->guilty[count++] = killer] = self->visit;
            }
        }
    }
    return count;
}

/* A vertex that has no neighbor in a class just joins that. */
static inline bool absorbs_vertex(ColorConflicts *self, int vertex, int words)
{
    const Propagation *base = &self->levels[0];

    for (int word = 0; word < words; word++)
        self->levels[1].alive[word] = base->alive[word];
    memcpy(self->levels[1].counts, base->counts, (size_t)self->class_count * sizeof(int16_t));
    self->unit_count = self->single_count;

    int empty = propagate_units(self, self->levels[1], vertex, words);
    int guilty = empty == NO_CLASS ? 0 : blame_classes(self, empty, words);

    if (guilty == 1) {
        bitset_add(class_at(self, empty, words), vertex);
        bitset_add(base->alive, vertex);
        base->counts[self->class_of[vertex] = (int16_t)empty]++;
    }
    for (int i = 0; i < guilty && guilty > 1; i++) {
        base->counts[self->guilty[i]] = 0;
        for (int word = 0; word < words; word++)
            base->alive[word] &= ~class_at(self, self->guilty[i], words)[word];
    }

    int singles = self->single_count;

    self->single_count = 0;
    for (int i = 0; i < singles; i++)
        if (base->counts[self->units[i]] == 1)
            self->units[self->single_count++] = self->units[i];
    self->work += 6;
    return guilty > 0;
}

#endif
