/*
 * Large neighborhood search (Shaw), in the pauses of a slow proof. A few elements that are near each other
 * are freed, the others stay as in a good member, and branch and bound solves that subproblem.
 *
 * Half the time one free element is forced to change, and a member that is just as good is then accepted, so
 * that the search moves along plateaus. The size of a neighborhood adapts to what can be solved in time.
 */
#include "core/base/random.h"
#include "core/optimize/brancher.h"

#define TICKS_BEFORE_IMPROVING 1e7
#define SHARE 0.15 /* of the proof's time, where only the proof matters */
#define TICKS_PER_STEP 1e6

typedef struct Improver {
    const Family *family;
    Incumbent *incumbent;
    bool is_timed;
    Bounding bounding;
    double spent, ticks;
    double size; /* of a neighborhood: it grows while those are solved in time */
    Random random;
    /* Where the local search stands. It is an incumbent of its own, so that its floor can be lowered. */
    Incumbent *current;
    Brancher *explorer;
    bool *is_free;
    Ints freed;
} Improver;

static void free_element(Improver *self, int element)
{
    if (!self->is_free[element] && self->freed.count < self->size) {
        self->is_free[element] = true;
        self->freed.at[self->freed.count++] = element;
    }
}

/* A hub gives only a few of its neighbors, or it would fill the neighborhood alone. */
static void free_some(Improver *self, Span elements)
{
    int first = random_below(&self->random, MAX(elements.count, 1));

    for (int i = 0; i < MIN(elements.count, 4 + self->size / 8); i++)
        free_element(self, elements.at[(first + i) % elements.count]);
}

/* Breadth first from a few random centers. Without a graph, every element is such a center. */
static void choose_neighborhood(Improver *self)
{
    const Family *family = self->family;
    const Graph *graph = family->graph;
    Span best = incumbent_best(self->current);
    int centers = 1 + random_below(&self->random, 3);

    while (self->freed.count)
        self->is_free[POP(self->freed)] = false;
    for (int next = 0; self->freed.count < MIN(self->size, family->element_count);
         host_tick(self->incumbent->host, 30)) {
        if (next == self->freed.count || centers-- > 0) {
            free_element(self, best.count && random_below(&self->random, 2)
                                   ? best.at[random_below(&self->random, best.count)]
                                   : random_below(&self->random, family->element_count));
            continue;
        }

        int element = self->freed.at[next++];

        if (family->elements == ELEMENTS_VERTICES) {
            free_some(self, graph_neighbors(graph, element));
        } else if (family->elements == ELEMENTS_EDGES) {
            free_some(self, graph_edges_at(graph, graph->edges[element].source));
            free_some(self, graph_edges_at(graph, graph->edges[element].target));
        }
    }
}

static void explore(void *argument)
{
    Improver *self = argument;

    int flipped = random_below(&self->random, 2) ? self->freed.at[0] : -1;

    self->current->floor = self->current->known.at[0].score - (flipped >= 0);
    if (brancher_explore(self->explorer, self->is_free, flipped, self->ticks))
        self->size *= 1.25;
    incumbent_add(self->incumbent, incumbent_best(self->current));
}

static void improve(void *argument)
{
    Improver *self = argument;
    Host *host = self->incumbent->host;
    int count = self->family->element_count;

    incumbent_add(self->current, incumbent_best(self->incumbent));
    self->is_free = NEW_ZEROED(host, bool, count);
    self->freed = (Ints){NEW_ARRAY(host, int, count), 0, count};
    self->ticks = TICKS_PER_STEP + 200.0 * count;
    while (!incumbent_is_proven(self->incumbent)) {
        MemoryMark mark = host_mark(host);

        /* A brancher that was interrupted cannot be used again. */
        self->explorer = brancher_new(self->family, self->current, BY_RELAXATIONS);
        do {
            self->size = MIN(MAX(self->size / 1.15, 8), count);
            choose_neighborhood(self);
        } while (host_attempt(host, 2 * self->ticks, explore, self) == OUTCOME_DONE &&
                 !incumbent_is_proven(self->incumbent));
        host_release_since(host, mark);
    }
}

static double improve_in_pause(void *argument)
{
    Improver *self = argument;
    Host *host = self->incumbent->host;
    MemoryMark mark = host_mark(host);
    double next = MAX(self->spent, TICKS_BEFORE_IMPROVING);
    bool could_end_proof = self->incumbent->bound == self->incumbent->floor + 1;

    if (self->incumbent->best >= 0 && self->family->element_count > 0)
        host_attempt(host, (self->is_timed || could_end_proof ? 1 : SHARE) * next, improve, self);
    host_release_since(host, mark);
    self->spent += next;
    return incumbent_is_proven(self->incumbent) ? PAUSE_GIVES_UP : next;
}

static void prove(void *argument)
{
    const Improver *self = argument;

    brancher_prove(brancher_new(self->family, self->incumbent, self->bounding));
}

void optimize_by_branching(const Family *family, Incumbent *incumbent, bool is_timed, Bounding bounding)
{
    Host *host = incumbent->host;
    MemoryMark mark = host_mark(host);
    Improver self = {family,
                     incumbent,
                     is_timed,
                     bounding,
                     .size = 40,
                     .random = random_seeded((uint64_t)incumbent->floor),
                     .current = incumbent_beside(incumbent)};

    host_attempt_with_pauses(host, TICKS_BEFORE_IMPROVING, prove, improve_in_pause, &self);
    /* The proof has run out of memory, but the time can still be used. */
    if (is_timed && incumbent->best >= 0 && !incumbent_is_proven(incumbent))
        improve(&self);
    host_release_since(host, mark);
}
