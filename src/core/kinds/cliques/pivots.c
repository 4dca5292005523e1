/*
 * Counts cliques without visiting them, by the succinct clique tree of Pivoter (Jain and Seshadhri). Cliques
 * that lie among a pivot and its neighbors may have it or not, so the pivot is set aside as *free*; the
 * others *hold* a vertex that is not adjacent to it. Each leaf is then some held vertices and some free ones,
 * and only their numbers are tallied.
 *
 * Here all universal candidates are freed at once, and the last two levels are counted from degrees.
 *
 * Frequencies come from the same tree. A held vertex is in all cliques of the leaves below it, and a free one
 * in those that take it. So each level sums both numbers over its leaves, and hands them to its own vertices.
 */
#include "core/base/cpu.h"
#include "core/kinds/cliques/clique_graph.h"
#include "core/kinds/cliques/clique_shares.h"
#include "core/kinds/registry.h"
#include "core/methods/registry.h"
#include "core/questions/registry.h"

typedef struct Level {
    int held, free;
    int vertex; /* that has led here, by rank; it is the pivot if `is_pivot` */
    bool is_pivot;
} Level;

typedef struct Pivoting {
    Host *host;
    Matrix matrix;
    int most_held, side;
    uint64_t *tallies; /* a square of that side, by the numbers held and free */
    /* For each level: its candidates, and those of them that still need a branch. */
    Level *levels;
    Mask *sets;
    /* For frequencies; else NULL. Their levels are one deeper, below that of the whole graph. */
    CliqueShares *shares;
    Span later;       /* the rank of each vertex of the matrix */
    Mask *universals; /* by level */
} Pivoting;

static inline void tally(Pivoting *self, const Level *own, int more_held, int64_t count)
{
    if (self->shares) {
        shares_add_leaves(self->shares, (int)(own - self->levels) + 1, own->held + more_held, own->free,
                          (uint64_t)count);
        return;
    }

    Level level = *own;

    assert(level.held + more_held < self->side && level.free < self->side && count >= 0);
    self->tallies[(size_t)(level.held + more_held) * (size_t)self->side + (size_t)level.free] +=
        (uint64_t)count;
}

/* Of the last two levels: each candidate alone, and with each of its neighbors. */
static inline void share_last_levels(Pivoting *self, const Level *level, const Mask *open, int words)
{
    for_each_in_bitset (vertex, open, words) {
        shares_add_held(self->shares, self->later.at[vertex], level->held + 1, level->free, 1);
        shares_add_held(self->shares, self->later.at[vertex], level->held + 2, level->free,
                        (uint64_t)bitset_count_common(open, matrix_row(&self->matrix, vertex), words));
    }
}

static inline void leave_level(Pivoting *self, int depth, int words)
{
    if (!self->shares)
        return;
    for_each_in_bitset (vertex, self->universals + (size_t)depth * (size_t)words, words)
        shares_hand_out(self->shares, depth + 1, self->later.at[vertex], true);
    shares_hand_out(self->shares, depth + 1, self->levels[depth].vertex, self->levels[depth].is_pivot);
    shares_close_level(self->shares, depth + 1);
}

/*
 * Frees the candidates that are adjacent to all others. Returns the pivot, or -1 if it has tallied the level.
 */
static inline int choose_pivot(Pivoting *self, Level *level, Mask *open, Mask *universal, int words)
{
    int count = bitset_count_common(open, open, words), pivot = -1, most = -1, freed = 0;
    int64_t arcs = 0;

    for (int word = 0; word < words; word++) {
        universal[word] = 0;
        for_each_bit (place, level->held + 1 < self->most_held ? open[word] : 0) {
            int degree = bitset_count_common(
                open, self->matrix.bits.at + (size_t)(64 * word + place) * (size_t)words, words);

            arcs += degree;
            universal[word] |= degree == count - 1 ? bit_at(place) : 0;
            pivot = degree > most && degree < count - 1 ? 64 * word + place : pivot;
            most = degree < count - 1 ? MAX(most, degree) : most;
        }
    }
    host_tick(self->host, 8 + count * (words + 1) / 3);
    for (int word = 0; word < words; word++) {
        freed += count_bits(universal[word]);
        open[word] &= ~universal[word];
    }
    level->free += freed;
    /*
     * Where no three more can be held, the cliques of the rest are the empty set, its vertices and its edges.
     */
    if (most - freed > 1 && level->held + 2 < self->most_held)
        return pivot;
    if (self->shares)
        share_last_levels(self, level, open, words);
    tally(self, level, 0, 1);
    tally(self, level, 1, count - freed);
    tally(self, level, 2, (arcs - (int64_t)freed * (2 * count - 1 - freed)) / 2);
    return -1;
}

static inline void search_in_words(Pivoting *self, int words)
{
    for (int depth = 0; depth >= 0;) {
        Mask *open = self->sets + 2 * (size_t)depth * (size_t)words, *branches = open + words;
        int vertex = choose_pivot(self, &self->levels[depth], open,
                                  self->universals + (size_t)depth * (size_t)words, words);
        bool is_pivot = vertex >= 0;

        for (int word = 0; word < words && is_pivot; word++)
            branches[word] = open[word] & ~matrix_row(&self->matrix, vertex)[word];
        while (vertex < 0) {
            leave_level(self, depth, words);
            if (--depth < 0)
                return;
            open -= 2 * (size_t)words;
            vertex = bitset_next(open + words, words, 0);
        }
        bitset_remove(open, vertex);
        bitset_remove(open + words, vertex);
        for (int word = 0; word < words; word++)
            open[2 * words + word] = open[word] & matrix_row(&self->matrix, vertex)[word];
        self->levels[depth + 1] =
            (Level){self->levels[depth].held + !is_pivot, self->levels[depth].free + is_pivot,
                    self->later.at[vertex], is_pivot};
        depth++;
    }
}

static void search(Pivoting *self)
{
    if (self->matrix.words == 1)
        search_in_words(self, 1);
    else if (self->matrix.words == 2)
        search_in_words(self, 2);
    else
        search_in_words(self, self->matrix.words);
}

VECTOR_COPY(void, search, Pivoting *)

/* Multiplies by 1 + x for each free vertex, by Horner's rule. */
static Natural *sizes_of_tallies(const Pivoting *self, int sure, int largest)
{
    Host *host = self->host;
    Natural *sizes = NEW_ZEROED(host, Natural, sure + largest + 1), *own = sizes + sure;

    for (int free = self->side - 1; free >= 0; free--) {
        for (int size = largest; size >= 0; size--, host_tick(host, 5)) {
            if (size > 0 && own[size - 1].count)
                natural_add(host, &own[size], limbs_of(&own[size - 1]));
            if (self->tallies[(size_t)size * (size_t)self->side + (size_t)free])
                natural_add_word(host, &own[size],
                                 self->tallies[(size_t)size * (size_t)self->side + (size_t)free]);
        }
    }
    return sizes;
}

static void answer_by_shares(const Task *task, const CliqueGraph *graph, const CliqueShares *shares,
                             Answer *answer)
{
    answer->frequencies = NEW_ZEROED(task->host, Natural, task->family->element_count);
    for (int i = 0; i < graph->sure.count; i++)
        natural_copy(task->host, &answer->frequencies[graph->sure.at[i]], shares_total(shares));
    for (int rank = 0; rank < graph->ranked.count; rank++)
        natural_copy(task->host, &answer->frequencies[graph->ranked.vertices[rank]],
                     share_of_vertex(shares, rank));
}

static void run(const Task *task, Estimate *estimated, Answer *answer)
{
    Host *host = task->host;
    CliqueGraph graph = clique_graph_of(task);
    const Ranked *ranked = &graph.ranked;
    int side = ranked->most_later + 4, *number = ints_filled(host, ranked->count, -1);
    int largest = MAX(MIN(task->family->max_size - graph.sure.count, ranked->most_later + 1), 0);
    size_t words = (size_t)side * (size_t)bitset_words(side);
    CliqueShares shares;
    Pivoting self = {host,
                     {0},
                     largest,
                     side,
                     .levels = NEW_ZEROED(host, Level, side),
                     NEW_ARRAY(host, Mask, 2 * words),
                     .universals = NEW_ARRAY(host, Mask, words)};

    (void)estimated;
    if (task->question == &frequencies_question) {
        shares =
            clique_shares_new(host, ranked->count, side, task->family->min_size - graph.sure.count, largest);
        shares_add_leaves(self.shares = &shares, 0, 0, 0, !graph.is_empty);
    } else {
        self.tallies = NEW_ZEROED(host, uint64_t, (size_t)side * (size_t)side);
        tally(&self, self.levels, 0, !graph.is_empty);
    }
    host_begin(host, "counting cliques", ranked->count);
    for (int first = 0; first < ranked->count; host->steps_done = ++first) {
        matrix_among(host, &self.matrix, ranked, self.later = ranked_later(ranked, first), number);
        bitset_fill(self.sets, self.matrix.count);
        self.levels[0] = (Level){1, 0, first};
        FASTEST(host, search)(&self);
    }
    if (self.shares) {
        answer_by_shares(task, &graph, &shares, answer);
        return;
    }

    Natural *sizes = sizes_of_tallies(&self, graph.sure.count, largest);

    for (int size = 0; size <= graph.sure.count + largest && size < task->family->min_size; size++)
        sizes[size].count = 0;
    answer_from_sizes(task, polynomial_of_naturals(host, sizes, graph.sure.count + largest + 1), answer);
}

static bool suits(const Task *task)
{
    return has_clique_graph(task);
}

/* It is at its best on a sparse graph. On a dense one, other methods can split the sparse complement. */
static Estimate estimate(const Task *task, double rival)
{
    const Graph *graph = task->family->graph;
    double share = (double)graph->pair_count / (double)(graph->pair_count + graph_missing_pairs(graph) + 1);
    double density = task->traits.kind == &clique_kind ? share : 1 - share;

    (void)rival;
    return (Estimate){.ticks = INFINITY,
                      .hope = density < 0.8 ? 1 : 0.02,
                      .is_promising = density < 0.8,
                      .perseveres = true,
                      .cause = "the number of large sets that overlap",
                      .advice = ADVICE_ON_SIZE,
                      .is_last_resort = true};
}

const Method pivots_method = {
    .name = "pivots",
    .title = "counting cliques with pivots",
    .questions = {&frequencies_question},
    .counts_by_size = true,
    .knows = HAS_FIXED | HAS_SIZES,
    .suits = suits,
    .estimate = estimate,
    .run = run,
};
