/*
 * MMCS (Murakami and Uno), on bitsets. An edge that only one chosen element hits is *critical* for that, and
 * a set is minimal while each of its elements has such an edge. The search branches on the candidates of an
 * edge that is not hit yet.
 *
 * It departs from MMCS in three ways. A candidate that would take the last critical edge of some element is
 * dropped at once, so the choice of an edge sees only true candidates. Those that would complete the set are
 * one wildcard. And so are twins, which are in the same edges.
 */
#include "core/search/transversals.h"

#include "core/base/cpu.h"
#include "core/base/groups.h"
#include "core/base/intern.h"
#include "core/base/sort.h"

enum {
    MOST_INTERSECTED = 6, /* edges, after which the candidates that are left are tested one by one */
    MOST_COMPARED = 100,  /* edges, for the one to branch on */
};

/* The bitsets of one depth. */
typedef struct Level {
    Mask *candidates, *branches; /* of classes of twins */
    Mask *unhit, *critical;      /* of edges */
} Level;

typedef struct Transversals {
    RowStream stream;
    Host *host;
    int max_size, element_count;
    bool as_complements;

    Groups twins; /* the elements of each class */
    int class_words, edge_words;
    Mask *classes_in; /* by edge */
    Mask *edges_with; /* by class */

    Words levels;
    Ints chosen;   /* classes; one fewer than there are levels */
    Mask *last;    /* the classes that complete the set */
    Mask *scratch; /* of classes */
    bool is_started, has_edges;

    Ids elements;
    bool *is_in_block;
    RowDraft draft;
    Row row;
} Transversals;

static Level level_at(const Transversals *self, int depth)
{
    Mask *first = self->levels.at + (size_t)depth * 2 * (size_t)(self->class_words + self->edge_words);

    return (Level){first, first + self->class_words, first + 2 * (size_t)self->class_words,
                   first + 2 * (size_t)self->class_words + self->edge_words};
}

static inline const Mask *classes_in(const Transversals *self, int edge)
{
    return self->classes_in + (size_t)edge * (size_t)self->class_words;
}

static inline const Mask *edges_with(const Transversals *self, int class)
{
    return self->edges_with + (size_t) class * (size_t)self->edge_words;
}

/* Moves to `found` the candidates that are in each edge that both sets have. There is such an edge. */
static inline bool take_common(Transversals *self, Mask *candidates, const Mask *edges, const Mask *also,
                               Mask *found)
{
    int words = self->class_words, word = 0, read = 0;
    Mask any = 1;

    memcpy(found, candidates, (size_t)words * sizeof *found);
    for (; word < self->edge_words && read < MOST_INTERSECTED && any; word++) {
        for (Mask left = edges[word] & also[word]; left && any; left &= left - 1, read++) {
            const Mask *classes = classes_in(self, 64 * word + lowest_bit(left));

            any = 0;
            for (int i = 0; i < words; i++)
                any |= found[i] &= classes[i];
        }
    }
    host_tick(self->host, 3 + word / 4 + read * words);
    if (!any)
        return false;
    any = 0;
    for_each_in_bitset (class, found, words) {
        const Mask *own = edges_with(self, class);
        int rest = word;

        while (rest < self->edge_words && !(edges[rest] & also[rest] & ~own[rest]))
            rest++;
        bitset_remove(rest < self->edge_words ? found : candidates, class);
        any |= rest == self->edge_words;
        host_tick(self->host, 2 + (rest - word) / 3);
    }
    return any;
}

static inline void choose_branches(Transversals *self, Level level)
{
    int best = -1, fewest = INT32_MAX, compared = 0;

    for (int word = 0; word < self->edge_words && compared < MOST_COMPARED && fewest > 1; word++) {
        for_each_bit (place, level.unhit[word]) {
            int count =
                bitset_count_common(classes_in(self, 64 * word + place), level.candidates, self->class_words);

            best = count < fewest ? 64 * word + place : best;
            fewest = MIN(fewest, count);
            compared++;
        }
    }
    for (int i = 0; i < self->class_words; i++) {
        level.branches[i] =
            self->chosen.count + 2 <= self->max_size ? level.candidates[i] & classes_in(self, best)[i] : 0;
        level.candidates[i] &= ~level.branches[i];
    }
    host_tick(self->host, 5 + self->edge_words / 4 + compared * self->class_words / 2);
}

/* Returns whether some candidates complete the set. */
static inline bool open_level(Transversals *self, Level level)
{
    bool has_last = self->chosen.count < self->max_size &&
                    take_common(self, level.candidates, level.unhit, level.unhit, self->last);

    choose_branches(self, level);
    return has_last;
}

/* A later branch may take the earlier ones again, but not the other way round, so each set comes once. */
static inline bool descend(Transversals *self, int class)
{
    int depth = self->chosen.count;
    int64_t size = 2 * (int64_t)(self->class_words + self->edge_words);

    self->levels.count = (int)((depth + 1) * size);
    RESERVE(self->host, self->levels, size);
    Level above = level_at(self, depth), level = level_at(self, depth + 1);
    const Mask *hit = edges_with(self, class);

    memcpy(level.candidates, above.candidates, (size_t)self->class_words * sizeof(Mask));
    bitset_remove(above.branches, class);
    bitset_add(above.candidates, class);
    for (int word = 0; word < self->edge_words; word++) {
        level.unhit[word] = above.unhit[word] & ~hit[word];
        level.critical[word] = (above.critical[word] & ~hit[word]) | (above.unhit[word] & hit[word]);
    }
    PUSH(self->host, self->chosen, class);
    for (int i = 0; i < self->chosen.count; i++)
        take_common(self, level.candidates, level.critical, edges_with(self, self->chosen.at[i]),
                    self->scratch);
    host_tick(self->host, 10 + self->edge_words / 2);
    return open_level(self, level);
}

static bool find_next(Transversals *self)
{
    for (;;) {
        int class = bitset_next(level_at(self, self->chosen.count).branches, self->class_words, 0);

        if (class >= 0 ? descend(self, class) : self->chosen.count == 0)
            return class >= 0;
        self->chosen.count -= class < 0;
    }
}

VECTOR_COPY(bool, find_next, Transversals *)

static void add_twins(Transversals *self, int class)
{
    for (int i = 0; i < group_size(&self->twins, class); i++) {
        PUSH(self->host, self->elements, group_items(&self->twins, class)[i]);
        self->is_in_block[LAST(self->elements)] = true;
    }
}

static void end_block(Transversals *self)
{
    int size = self->elements.count, count = self->as_complements ? size - 1 : 1;

    if (size == 1 && count == 1)
        PUSH(self->host, self->draft.required, self->elements.at[0]);
    else if (count > 0)
        draft_add(self->host, &self->draft, (RowBlock){quota_between(count, count), .size = size},
                  self->elements.at);
    self->elements.count = 0;
}

static const Row *make_row(Transversals *self)
{
    draft_undo(&self->draft, (DraftMark){0});
    for (int i = 0; i < self->chosen.count; i++) {
        add_twins(self, self->chosen.at[i]);
        end_block(self);
    }
    for_each_in_bitset (class, self->last, self->class_words)
        add_twins(self, class);
    if (self->has_edges)
        end_block(self);
    for (int element = 0; element < self->element_count && self->as_complements; element++) {
        if (!self->is_in_block[element])
            PUSH(self->host, self->draft.required, element);
        self->is_in_block[element] = false;
    }
    draft_finish(self->host, &self->draft, &self->row);
    return &self->row;
}

static const Row *next_row(RowStream *stream)
{
    Transversals *self = (Transversals *)stream;
    bool is_first = !self->is_started;

    self->is_started = true;
    if (!self->has_edges)
        return is_first && self->max_size >= 0 ? make_row(self) : NULL;
    return (is_first && open_level(self, level_at(self, 0))) || FASTEST(self->host, find_next)(self)
               ? make_row(self)
               : NULL;
}

/* Returns the number of classes. An element in no edge is in none. */
static int find_twins(Transversals *self, const SetList *edges, int *class_of)
{
    Host *host = self->host;
    Groups by_element = {0};
    Interner known = {0};

    groups_reset(host, &by_element, self->element_count);
    for (int edge = 0; edge < edges->ends.count; edge++)
        for (int i = 0; i < set_list_at(edges, edge).count; i++)
            groups_add(host, &by_element, set_list_at(edges, edge).at[i], edge);
    groups_seal(host, &by_element);
    groups_reset(host, &self->twins, self->element_count);
    for (int element = 0; element < self->element_count; element++)
        if (group_size(&by_element, element))
            groups_add(host, &self->twins,
                       class_of[element] = intern(host, &known, group_items(&by_element, element),
                                                  (size_t)group_size(&by_element, element) * sizeof(int)),
                       element);
    groups_seal(host, &self->twins);
    return known.entries.count;
}

RowStream *minimal_hitting_sets(Host *host, const Hypergraph *hypergraph, bool as_complements)
{
    const SetList *edges = &hypergraph->edges;
    Transversals *self = NEW(host, Transversals);
    int *class_of = NEW_ARRAY(host, int, hypergraph->element_count);

    *self = (Transversals){{next_row},
                           host,
                           hypergraph->max_size,
                           hypergraph->element_count,
                           as_complements,
                           .has_edges = edges->ends.count > 0,
                           .is_in_block = NEW_ZEROED(host, bool, hypergraph->element_count)};
    int class_count = find_twins(self, edges, class_of);

    self->class_words = bitset_words(class_count);
    self->edge_words = bitset_words(edges->ends.count);
    self->classes_in = NEW_ZEROED(host, Mask, (size_t)edges->ends.count * (size_t)self->class_words);
    self->edges_with = NEW_ZEROED(host, Mask, (size_t)class_count * (size_t)self->edge_words);
    self->last = NEW_ZEROED(host, Mask, self->class_words);
    self->scratch = NEW_ARRAY(host, Mask, self->class_words);
    /* Short edges come first, where the search looks first. */
    int *order = ints_ascending(host, edges->ends.count);
    int64_t *sizes = NEW_ARRAY(host, int64_t, edges->ends.count);

    for (int edge = 0; edge < edges->ends.count; edge++)
        sizes[edge] = set_list_at(edges, edge).count;
    sort_by_key(host, order, edges->ends.count, sizes);
    for (int edge = 0; edge < edges->ends.count; edge++) {
        Span elements = set_list_at(edges, order[edge]);

        for (int i = 0; i < elements.count; i++, host_tick(host, 2)) {
            bitset_add((Mask *)classes_in(self, edge), class_of[elements.at[i]]);
            bitset_add((Mask *)edges_with(self, class_of[elements.at[i]]), edge);
        }
    }
    RESERVE(host, self->levels, 2 * (self->class_words + self->edge_words) + 1);
    Level top = level_at(self, 0);

    bitset_fill(top.candidates, class_count);
    bitset_fill(top.unhit, edges->ends.count);
    memset(top.critical, 0, (size_t)self->edge_words * sizeof(Mask));
    return &self->stream;
}
