/*
 * The Bron-Kerbosch algorithm with Tomita's pivots, in a degeneracy order (Eppstein, Löffler and Strash):
 * each vertex in turn starts the maximal cliques among its later neighbors. Here those are a bit matrix, and
 * the recursion is an explicit stack that stops at each clique.
 *
 * A vertex of the excluded set, X in the literature, is a *threat*: it was passed over, and is adjacent to
 * all that are chosen, so they are not yet a maximal clique.
 */
#include "core/base/cpu.h"
#include "core/base/sort.h"
#include "core/kinds/cliques/clique_graph.h"
#include "core/methods/registry.h"

typedef struct Lister {
    Stream stream;
    Host *host;
    CliqueGraph graph;
    int min_size;
    bool gives_sure_alone;
    int first; /* the vertex that starts the present cliques */
    int *number;
    Matrix matrix; /* the later neighbors, and then the earlier ones, each by its later neighbors */
    /* For each level: its candidates, and those of them that still need a branch; its threats; its choice. */
    int depth;
    Mask *sets;
    Ints threats;
    int *first_threat, *chosen;
    Ids found;
} Lister;

/*
 * An earlier neighbor that is adjacent to all the later ones rules out every clique here, so it is the last.
 */
static void start_at(Lister *self, int first)
{
    const Ranked *ranked = &self->graph.ranked;
    Span later = ranked_later(ranked, first), earlier = ranked_earlier(ranked, first);
    Matrix *matrix = &self->matrix;

    matrix_among(self->host, matrix, ranked, later, self->number);
    RESERVE(self->host, matrix->bits, (int64_t)(later.count + earlier.count) * matrix->words + 1);
    self->threats.count = 0;
    for (int i = 0; i < later.count; i++)
        self->number[later.at[i]] = i;
    for (int i = 0; i < earlier.count && (later.count > 0 || i == 0); i++) {
        Span own = ranked_later(ranked, earlier.at[i]);
        Mask *row = matrix_row(matrix, matrix->count);
        int common = 0;

        memset(row, 0, (size_t)matrix->words * sizeof *row);
        for (int j = own.count - 1; own.at[j] != first; j--) {
            if (self->number[own.at[j]] >= 0) {
                bitset_add(row, self->number[own.at[j]]);
                common++;
            }
        }
        host_tick(self->host, 5 + own.count);
        if (common > 0 || later.count == 0)
            PUSH(self->host, self->threats, matrix->count++);
        if (common == later.count)
            break;
    }
    for (int i = 0; i < later.count; i++)
        self->number[later.at[i]] = -1;
    bitset_fill(self->sets, later.count);
    self->first_threat[0] = self->depth = 0;
}

/*
 * Chooses the pivot that is adjacent to the most candidates; only the other candidates need a branch. Returns
 * whether the chosen vertices are a maximal clique that is large enough.
 */
static inline bool open_level(Lister *self, Mask *open, int words)
{
    int count = bitset_count_common(open, open, words), most = -1, pivot = 0;
    int threats = self->threats.count - self->first_threat[self->depth];
    bool is_large = self->graph.sure.count + 1 + self->depth + count >= self->min_size;

    host_tick(self->host, 8 + (count + threats) * (words + 1) / 3);
    for (int i = self->first_threat[self->depth]; i < self->threats.count && most < count; i++) {
        int degree = bitset_count_common(open, matrix_row(&self->matrix, self->threats.at[i]), words);

        pivot = degree > most ? self->threats.at[i] : pivot;
        most = MAX(most, degree);
    }
    for (int word = 0; word < words; word++) {
        for_each_bit (place, most < count - 1 ? open[word] : 0) {
            int degree = bitset_count_common(open, matrix_row(&self->matrix, 64 * word + place), words);

            pivot = degree > most ? 64 * word + place : pivot;
            most = MAX(most, degree);
        }
    }
    for (int word = 0; word < words; word++)
        open[words + word] = is_large ? open[word] & ~matrix_row(&self->matrix, pivot)[word] : 0;
    return count == 0 && threats == 0 && is_large;
}

/* Goes to the next branch of the deepest level that has one. */
static inline bool descend(Lister *self, int words)
{
    Mask *open = self->sets + 2 * (size_t)self->depth * (size_t)words;
    int vertex;

    while ((vertex = bitset_next(open + words, words, 0)) < 0) {
        if (self->depth == 0)
            return false;
        self->threats.count = self->first_threat[self->depth--];
        self->threats.at[self->threats.count++] = self->chosen[self->depth];
        open -= 2 * (size_t)words;
    }

    int first = self->first_threat[self->depth], end = self->threats.count;

    RESERVE(self->host, self->threats, end - first + 1);
    for (int i = first; i < end; i++) {
        self->threats.at[self->threats.count] = self->threats.at[i];
        self->threats.count += bitset_has(matrix_row(&self->matrix, self->threats.at[i]), vertex);
    }
    bitset_remove(open, vertex);
    bitset_remove(open + words, vertex);
    for (int word = 0; word < words; word++)
        open[2 * words + word] = open[word] & matrix_row(&self->matrix, vertex)[word];
    assert(self->depth < self->graph.ranked.most_later);
    self->chosen[self->depth++] = vertex;
    self->first_threat[self->depth] = end;
    return true;
}

static inline bool advance_in_words(Lister *self, int words)
{
    while (descend(self, words))
        if (open_level(self, self->sets + 2 * (size_t)self->depth * (size_t)words, words))
            return true;
    return false;
}

static bool advance(Lister *self)
{
    while (
        !(self->matrix.words == 1 ? advance_in_words(self, 1) : advance_in_words(self, self->matrix.words))) {
        if (self->first + 1 == self->graph.ranked.count)
            return false;
        start_at(self, ++self->first);
        if (open_level(self, self->sets, self->matrix.words))
            return true;
    }
    return true;
}

VECTOR_COPY(bool, advance, Lister *)

static const Ids *next_clique(Stream *stream)
{
    Lister *self = (Lister *)stream;
    const Ranked *ranked = &self->graph.ranked;
    int count = 0;

    if (!self->gives_sure_alone && !FASTEST(self->host, advance)(self))
        return NULL;
    for (; count < self->graph.sure.count; count++)
        self->found.at[count] = self->graph.sure.at[count];
    for (int i = -1; i < self->depth && !self->gives_sure_alone; i++)
        self->found.at[count++] =
            ranked->vertices[i < 0 ? self->first : ranked_later(ranked, self->first).at[self->chosen[i]]];
    self->gives_sure_alone = false;
    self->found.count = count;
    sort_ids(self->host, self->found.at, count);
    return &self->found;
}

static void run(const Task *task, Estimate *estimated, Answer *answer)
{
    Host *host = task->host;
    Lister *self = NEW(host, Lister);
    CliqueGraph graph = clique_graph_of(task);
    int levels = graph.ranked.most_later + 2;

    (void)estimated;
    *self = (Lister){{next_clique},
                     host,
                     graph,
                     task->family->min_size,
                     .first = -1,
                     .gives_sure_alone = !graph.is_empty && graph.ranked.count == 0 &&
                                         graph.sure.count >= task->family->min_size,
                     .number = ints_filled(host, graph.ranked.count, -1),
                     .sets = NEW_ARRAY(host, Mask, 2 * (size_t)levels * (size_t)bitset_words(levels)),
                     .first_threat = NEW_ARRAY(host, int, levels),
                     .chosen = NEW_ARRAY(host, int, levels)};
    RESERVE(host, self->found, graph.sure.count + levels);
    answer->sets = &self->stream;
}

static bool suits(const Task *task)
{
    return has_clique_graph(task);
}

static Estimate estimate(const Task *task, double rival)
{
    (void)task;
    (void)rival;
    return (Estimate){.perseveres = true, .cause = "the number of maximal sets", .advice = ADVICE_ON_SIZE};
}

const Method maximal_cliques_method = {
    .name = "maximal_cliques",
    .title = "a search with pivots, in an order of degeneracy",
    .questions = {&maximal_question},
    .knows = HAS_FIXED | HAS_MIN_SIZE,
    .suits = suits,
    .estimate = estimate,
    .run = run,
};
