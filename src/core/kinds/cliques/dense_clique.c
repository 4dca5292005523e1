/*
 * Bit-parallel branch and bound with a coloring bound (Tomita; San Segundo), with weight splitting. A clique
 * has at most one vertex of each color class. So classes are taken greedily; each adds its least uncovered
 * weight to the bound, and covers that much of each of its vertices. Only the vertices that are covered after
 * the bound has passed the floor need a branch. The stack is explicit, so the search can return at each
 * better clique.
 *
 * A search that proves long gets more: a local search for a better floor; with equal weights, the stronger
 * bound of color_conflicts.h; and an order of the vertices by color, if some coloring is nearly tight.
 */
#include "core/kinds/cliques/dense_clique.h"

#include "core/base/cpu.h"
#include "core/kinds/cliques/clique_tabu.h"

#define TIGHT_COLORING 1.3 /* times the floor */

enum {
    TICKS_PER_PAIR = 8, /* until a search is long */
    FEWEST_TICKS = 50000,
    LOCAL_SHARE = 12, /* the local search takes one part in this many of the time */
    EFFORT_GROWTH = 3,
    FEWEST_CLASSES = 4,
    MOST_FOR_CONFLICTS = 4096
};

/* Two sets of scratch come first. */
static Mask *candidates_at(const DenseClique *self, int depth)
{
    return self->sets.at + (size_t)(depth + 2) * (size_t)self->matrix.words;
}

/* Lists an independent set of the vertices that are left, and returns its size. */
static inline int take_class(DenseClique *self, int words)
{
    const Mask *left = self->sets.at;
    Mask *open = self->sets.at + words;
    int *members = self->members.at, size = 0;

    for (int word = 0; word < words; word++)
        open[word] = left[word];
    for (int word = 0; word < words; word++) {
        for (Mask own = open[word]; own;) {
            int vertex = 64 * word + lowest_bit(own);
            const Mask *row = self->matrix.bits.at + (size_t)vertex * (size_t)words;

            members[size++] = vertex;
            own &= (own - 1) & ~row[word];
            for (int later = word + 1; later < words; later++)
                open[later] &= ~row[later];
        }
    }
    return size;
}

/* Takes as many classes as the floor allows, and all that those absorb. Returns what they cost. */
static inline Score absorb(DenseClique *self, int words)
{
    ColorConflicts *conflicts = self->conflicts;
    Mask *left = self->sets.at;
    int wanted = (int)MIN((self->floor - self->weight) / self->weights.at[0], self->matrix.count), count = 0;

    if (wanted < FEWEST_CLASSES)
        return 0;
    for (int word = 0; word < words; word++)
        conflicts->levels[0].alive[word] = 0;
    conflicts->single_count = 0;
    for (int size; count < wanted && (size = take_class(self, words)); count++) {
        Mask *own = class_at(conflicts, count, words);

        for (int word = 0; word < words; word++)
            own[word] = 0;
        for (int i = 0; i < size; i++) {
            bitset_add(own, self->members.at[i]);
            conflicts->class_of[self->members.at[i]] = (int16_t)count;
        }
        for (int word = 0; word < words; word++) {
            left[word] &= ~own[word];
            conflicts->levels[0].alive[word] |= own[word];
        }
        conflicts->levels[0].counts[count] = (int16_t)size;
        conflicts->units[conflicts->single_count] = (int16_t)count;
        conflicts->single_count += size == 1;
        conflicts->work += size * (2 + words / 4);
    }
    conflicts->class_count = count;
    for_each_in_bitset (vertex, left, words)
        if (absorbs_vertex(conflicts, vertex, words))
            bitset_remove(left, vertex);
    host_tick(self->host, conflicts->work);
    conflicts->work = 0;
    return count * self->weights.at[0];
}

static inline void color_in_words(DenseClique *self, int words)
{
    Mask *left = self->sets.at;
    Score *uncovered = self->uncovered.at, paid = 0, slack = self->floor - self->weight;
    int work = 10;

    for (int word = 0; word < words; word++)
        left[word] = candidates_at(self, self->depth)[word];
    if (self->conflicts)
        paid = absorb(self, words);
    for (int word = 0; word < words; word++)
        for_each_bit (place, left[word])
            uncovered[64 * word + place] = self->weights.at[64 * word + place];
    for (int size; (size = take_class(self, words)); work += size * (2 + words / 4)) {
        Score least = INT64_MAX;

        for (int i = 0; i < size; i++)
            least = MIN(least, uncovered[self->members.at[i]]);
        assert(least > 0);
        paid += least;
        for (int i = 0; i < size; i++) {
            int vertex = self->members.at[i];

            uncovered[vertex] -= least;
            if (uncovered[vertex] > 0)
                continue;
            bitset_remove(left, vertex);
            if (paid > slack)
                self->colored.at[self->colored.count++] = (Colored){vertex, paid};
        }
    }
    host_tick(self->host, work);
}

/* The usual sizes get loops of their own. */
static void color(DenseClique *self)
{
    int words = self->matrix.words;

    RESERVE(self->host, self->colored, self->matrix.count);
    self->starts.at[self->depth] = self->colored.count;
    if (words == 1)
        color_in_words(self, 1);
    else if (words == 2)
        color_in_words(self, 2);
    else if (words == 3)
        color_in_words(self, 3);
    else if (words == 4)
        color_in_words(self, 4);
    else
        color_in_words(self, words);
}

static void start_at_root(DenseClique *self)
{
    self->depth = self->colored.count = 0;
    self->weight = 0;
    bitset_fill(candidates_at(self, 0), self->matrix.count);
    color(self);
}

Score dense_clique_start(DenseClique *self)
{
    Host *host = self->host;
    int count = self->matrix.count;

    assert(self->weights.count == count);
    self->best.count = self->names.count = 0;
    self->conflicts = NULL;
    self->is_long = false;
    self->began = host_ticks(host);
    self->next_effort = self->began + FEWEST_TICKS + (int64_t)TICKS_PER_PAIR * count * count;
    RESERVE(host, self->sets, (int64_t)(count + 4) * self->matrix.words + 1);
    RESERVE(host, self->chosen, count + 1);
    RESERVE(host, self->best, count + 1);
    RESERVE(host, self->starts, count + 1);
    RESERVE(host, self->members, count + 1);
    RESERVE(host, self->uncovered, count + 1);
    start_at_root(self);
    return self->colored.count ? LAST(self->colored).bound : MAX(self->floor, 0);
}

static bool advance(DenseClique *self)
{
    while (self->depth >= 0 && host_ticks(self->host) < self->next_effort) {
        if (self->colored.count == self->starts.at[self->depth] ||
            self->weight + LAST(self->colored).bound <= self->floor) {
            self->colored.count = self->starts.at[self->depth--];
            self->weight -= self->depth < 0 ? 0 : self->weights.at[self->chosen.at[self->depth]];
            continue;
        }

        int vertex = self->chosen.at[self->depth] = POP(self->colored).vertex;
        Mask *open = candidates_at(self, self->depth++), *next = candidates_at(self, self->depth), any = 0;

        assert(bitset_has(open, vertex));
        bitset_remove(open, vertex);
        for (int word = 0; word < self->matrix.words; word++)
            any |= next[word] = open[word] & matrix_row(&self->matrix, vertex)[word];
        self->weight += self->weights.at[vertex];
        color(self);
        if (!any && self->weight > self->floor) {
            self->floor = self->weight;
            self->best.count = 0;
            APPEND(self->host, self->best, self->chosen.at, self->depth);
            return true;
        }
    }
    return false;
}

VECTOR_COPY(bool, advance, DenseClique *)

static ColorConflicts *conflicts_new(Host *host, const Matrix *matrix)
{
    ColorConflicts *self = NEW(host, ColorConflicts);
    int count = matrix->count + 1;

    *self = (ColorConflicts){matrix,
                             0,
                             NEW_ARRAY(host, Mask, count * matrix->words),
                             .class_of = NEW_ARRAY(host, int16_t, count),
                             NEW_ARRAY(host, int16_t, count),
                             NEW_ARRAY(host, int16_t, count),
                             NEW_ARRAY(host, int16_t, count),
                             .visits = NEW_ZEROED(host, uint32_t, count)};
    for (int level = 0; level < 2; level++)
        self->levels[level] =
            (Propagation){NEW_ARRAY(host, Mask, matrix->words), NEW_ARRAY(host, int16_t, count)};
    return self;
}

/* The adjacency among some vertices, numbered as listed; or its complement. */
static void copy_among(Host *host, Matrix *to, const Matrix *from, Span vertices, bool is_turned)
{
    matrix_clear(host, to, vertices.count, vertices.count);
    for (int i = 0; i < vertices.count; i++, host_tick(host, vertices.count))
        for (int j = 0; j < vertices.count; j++)
            matrix_row(to, i)[j / 64] |=
                (Mask)(i != j && bitset_has(matrix_row(from, vertices.at[i]), vertices.at[j]) != is_turned)
                << j % 64;
}

/*
 * Takes a largest independent set again and again, as far as a short search finds. False if that makes too
 * many.
 */
static bool list_by_color(const DenseClique *self, Ints *order)
{
    Host *host = self->host;
    int count = self->matrix.count;
    DenseClique turned = {host};

    copy_among(host, &turned.matrix, &self->matrix, (Span){ints_ascending(host, count), count}, true);
    for (int vertex = 0; vertex < count; vertex++)
        PUSH(host, turned.weights, 1);
    for (Score paid = 0; order->count < count; paid += self->weights.at[0]) {
        if ((double)paid > TIGHT_COLORING * (double)self->floor)
            return false;
        turned.floor = 0;
        dense_clique_start(&turned);
        for (int i = 0; i < order->count; i++)
            bitset_remove(candidates_at(&turned, 0), order->at[i]);
        turned.colored.count = 0;
        color(&turned);
        while (advance(&turned))
            continue;
        APPEND(host, *order, turned.best.at, turned.best.count);
    }
    return true;
}

/* With equal weights it starts again, since the new bound and order would not mend the branches so far. */
static void strengthen(DenseClique *self)
{
    Host *host = self->host;
    int count = self->matrix.count;

    self->is_long = true;
    for (int vertex = 0; vertex < count; vertex++)
        if (self->weights.at[vertex] != self->weights.at[0] || count > MOST_FOR_CONFLICTS)
            return;
    self->conflicts = conflicts_new(host, &self->matrix);
    RESERVE(host, self->names, count + 1);

    MemoryMark mark = host_mark(host);
    Matrix sorted = {0};

    if (list_by_color(self, &self->names)) {
        copy_among(host, &sorted, &self->matrix, span_of(&self->names), false);
        copy_bytes(self->matrix.bits.at, sorted.bits.at, (size_t)count * (size_t)sorted.words * sizeof(Mask));
    } else {
        self->names.count = 0;
    }
    host_release_since(host, mark);
    start_at_root(self);
}

static void give_names(DenseClique *self)
{
    for (int i = 0; i < self->best.count && self->names.count; i++)
        self->best.at[i] = self->names.at[self->best.at[i]];
}

bool dense_clique_next(DenseClique *self)
{
    Score before = self->floor;

    while (self->floor == before && self->depth >= 0) {
        if (FASTEST(self->host, advance)(self))
            give_names(self);
        if (self->floor > before || self->depth < 0)
            break;

        int64_t spent = host_ticks(self->host) - self->began;

        self->floor = search_clique_locally(self->host, &self->matrix, self->weights.at, self->floor,
                                            self->is_long ? spent / LOCAL_SHARE : spent, &self->best);
        if (self->floor > before)
            give_names(self);
        if (!self->is_long)
            strengthen(self);
        self->next_effort = host_ticks(self->host) + (EFFORT_GROWTH - 1) * spent;
    }
    return self->floor > before;
}
