/*
 * Three bounds: from the degrees and the cyclomatic number; from a greedy packing of short cycles and cliques
 * (local ratio), with the first bound on what that leaves; and from an LP of clique inequalities, since a
 * forest has at most two vertices of a clique.
 */
#include "core/kinds/forests/cycle_bounds.h"

#include "core/base/amount.h"
#include "core/base/bits.h"

enum {
    CLIQUE_ROUNDS = 30
};

CycleBounds cycle_bounds_new(Host *host, int count)
{
    CycleBounds self = {NULL,
                        NEW_ARRAY(host, Score, count),
                        NEW_ARRAY(host, bool, count),
                        NEW_ARRAY(host, int, count),
                        NEW_ARRAY(host, int, count),
                        NEW_ARRAY(host, int, count),
                        marks_new(host, count)};

    RESERVE(host, self.queue, count + 1);
    RESERVE(host, self.cycle, count + 1);
    RESERVE(host, self.order, count + 1);
    RESERVE(host, self.heap, count + 1);
    program_reset(host, &self.program);
    return self;
}

static void begin(CycleBounds *self, Piece *piece)
{
    self->piece = piece;
    for (int vertex = 0; vertex < piece->count; vertex++) {
        self->unpaid[vertex] = piece->at[vertex].is_special ? -NO_SCORE : piece->at[vertex].weight;
        self->degrees[vertex] = piece->at[vertex].degree;
        self->is_spent[vertex] = false;
    }
    host_tick(piece->host, piece->count);
}

/*
 * The degree bound, on the vertices that are not spent. Dropping a vertex lowers the cyclomatic number by at
 * most its degree less one, and that number must reach 0. The cheapest way to do so is a fractional knapsack.
 */
static Score loss_of_rest(CycleBounds *self)
{
    const Piece *piece = self->piece;
    int64_t twice = 0;
    Score loss = 0;

    self->heap.count = 0;
    for (int vertex = 0; vertex < piece->count; vertex++) {
        if (self->is_spent[vertex])
            continue;
        assert(self->degrees[vertex] >= 2);
        twice += self->degrees[vertex] - 2;
        if (!piece->at[vertex].is_special)
            heap_insert(&self->heap, (double)self->unpaid[vertex] / (self->degrees[vertex] - 1), vertex);
    }
    host_tick(piece->host, 4 * (int64_t)piece->count);
    for (int64_t cycles = twice / 2 + 1; cycles > 0 && self->heap.count; host_tick(piece->host, 10)) {
        int vertex = heap_pop(&self->heap).item, ended = self->degrees[vertex] - 1;

        loss += cycles >= ended ? self->unpaid[vertex]
                                : (Score)divide_up((Amount)self->unpaid[vertex] * cycles, ended);
        cycles -= ended;
    }
    /* The order by doubles may be a little off. */
    return loss - (loss >> 48);
}

Score loss_by_degrees(CycleBounds *self, Piece *piece)
{
    begin(self, piece);
    return loss_of_rest(self);
}

/* Takes a vertex out of the count, and with it all that this leaves outside the 2-core. */
static void spend(CycleBounds *self, int first)
{
    self->is_spent[first] = true;
    self->queue.at[0] = first;
    for (self->queue.count = 1; self->queue.count;) {
        Span around = piece_neighbors(self->piece, POP(self->queue));

        for (int i = 0; i < around.count; i++) {
            if (!self->is_spent[around.at[i]] && --self->degrees[around.at[i]] <= 1) {
                self->is_spent[around.at[i]] = true;
                self->queue.at[self->queue.count++] = around.at[i];
            }
        }
    }
}

static int weight_of_cycle(const CycleBounds *self, int a, int b)
{
    return self->depths[a] + self->depths[b];
}

/*
 * Searches breadth first for a short cycle near the root, and puts it in `cycle`. Its weight is the sum of
 * the depths of the ends of its closing edge, in which special vertices do not count. False if it finds none
 * lighter than `heaviest`.
 */
static bool find_cycle(CycleBounds *self, int root, int heaviest)
{
    int ends[2] = {-1, -1};

    marks_clear(&self->is_seen);
    set_mark(&self->is_seen, root);
    self->before[root] = -1;
    self->depths[root] = 0;
    self->queue.at[0] = root;
    self->queue.count = 1;
    for (int next = 0; next < self->queue.count && 2 * self->depths[self->queue.at[next]] < heaviest;
         next++) {
        int vertex = self->queue.at[next], back = 0;
        Span around = piece_neighbors(self->piece, vertex);

        for (int i = 0; i < around.count; i++) {
            int other = around.at[i];

            if (self->is_spent[other] || (other == self->before[vertex] && !back++))
                continue;
            if (mark_new(&self->is_seen, other)) {
                self->before[other] = vertex;
                self->depths[other] = self->depths[vertex] + !self->piece->at[other].is_special;
                self->queue.at[self->queue.count++] = other;
            } else if (weight_of_cycle(self, vertex, other) < heaviest) {
                heaviest = weight_of_cycle(self, vertex, other);
                ends[0] = vertex;
                ends[1] = other;
            }
        }
    }
    if (ends[0] < 0)
        return false;
    marks_clear(&self->is_seen);
    for (int vertex = ends[0]; vertex >= 0; vertex = self->before[vertex])
        set_mark(&self->is_seen, vertex);
    for (self->cycle.count = 0; !is_marked(&self->is_seen, ends[1]); ends[1] = self->before[ends[1]])
        self->cycle.at[self->cycle.count++] = ends[1];
    for (; ends[0] != self->before[ends[1]]; ends[0] = self->before[ends[0]])
        self->cycle.at[self->cycle.count++] = ends[0];
    return true;
}

/* Makes the clique in `cycle` a larger one, of which all but two must go. */
static void extend_clique(CycleBounds *self)
{
    Span around = piece_neighbors(self->piece, self->cycle.at[0]);

    for (int i = 0; i < around.count; i++) {
        int seen = 0;

        if (self->is_spent[around.at[i]] || self->degrees[around.at[i]] < self->cycle.count)
            continue;

        Span further = piece_neighbors(self->piece, around.at[i]);

        marks_clear(&self->is_seen);
        for (int j = 0; j < further.count; j++)
            set_mark(&self->is_seen, further.at[j]);
        while (seen < self->cycle.count && is_marked(&self->is_seen, self->cycle.at[seen]))
            seen++;
        if (seen == self->cycle.count)
            self->cycle.at[self->cycle.count++] = around.at[i];
    }
}

static Score pay_for_cycle(CycleBounds *self)
{
    bool is_clique = self->cycle.count == 3;
    Score least = -NO_SCORE;

    if (is_clique)
        extend_clique(self);
    for (int i = 0; i < self->cycle.count; i++)
        least = MIN(least, self->unpaid[self->cycle.at[i]]);
    assert(least > 0);
    for (int i = 0; i < self->cycle.count; i++)
        self->unpaid[self->cycle.at[i]] -= least;
    for (int i = 0; i < self->cycle.count; i++)
        if (self->unpaid[self->cycle.at[i]] == 0 && !self->is_spent[self->cycle.at[i]])
            spend(self, self->cycle.at[i]);
    return least * (is_clique ? self->cycle.count - 2 : 1);
}

/*
 * Each cycle takes the least weight that its vertices have left, from each. Short cycles go first, and after
 * each round the degree bound is added for the rest.
 */
Score loss_by_packing(CycleBounds *self, Piece *piece, Score enough)
{
    Score paid = 0, best = 0;

    begin(self, piece);
    self->heap.count = self->order.count = 0;
    for (int vertex = 0; vertex < piece->count; vertex++)
        if (!piece->at[vertex].is_special)
            heap_insert(&self->heap, piece->at[vertex].degree, vertex);
    while (self->heap.count)
        self->order.at[self->order.count++] = heap_pop(&self->heap).item;
    for (int longest = 1; self->order.count && best < enough && longest < 3 * piece->count;
         longest += 1 + longest / 3) {
        int left = 0;
        Score before = paid;

        for (int i = 0; i < self->order.count; i++) {
            while (!self->is_spent[self->order.at[i]] && find_cycle(self, self->order.at[i], longest))
                paid += pay_for_cycle(self);
            if (!self->is_spent[self->order.at[i]])
                self->order.at[left++] = self->order.at[i];
        }
        self->order.count = left;
        if (paid > before) {
            Score rest = loss_of_rest(self);

            best = MAX(best, paid + rest);
        }
    }
    return best;
}

/* Of the vertices in `cycle`, at most that many are kept. */
static void add_row(CycleBounds *self, int most)
{
    for (int i = 0; i < self->cycle.count; i++) {
        if (self->piece->at[self->cycle.at[i]].is_special)
            most--;
        else
            PUSH(self->piece->host, self->program.entries, (ProgramEntry){self->cycle.at[i], 1});
    }
    program_close_row(self->piece->host, &self->program, most, 0, 0);
}

/* Grows a clique from each edge at the vertex that is in none of its cliques yet. `before` marks those. */
static void add_cliques_at(CycleBounds *self, int vertex)
{
    Span around = piece_neighbors(self->piece, vertex);

    for (int i = 0; i < around.count; i++) {
        int first = around.at[i];

        if (self->before[first] == vertex || self->piece->at[first].degree > around.count)
            continue;
        self->cycle.at[0] = first;
        self->cycle.at[1] = vertex;
        self->cycle.count = 2;
        extend_clique(self);
        for (int j = 0; j < self->cycle.count; j++)
            self->before[self->cycle.at[j]] = vertex;
        if (self->cycle.count > 3)
            add_row(self, 2);
    }
}

Score most_kept_by_cliques(CycleBounds *self, Piece *piece, Score floor)
{
    Program *program = &self->program;

    begin(self, piece);
    program_reset(piece->host, program);
    for (int vertex = 0; vertex < piece->count; vertex++) {
        PUSH(piece->host, program->columns, (ProgramColumn){(double)piece->at[vertex].weight});
        self->before[vertex] = -1;
    }
    for (int vertex = 0; vertex < piece->count; vertex++)
        if (piece->at[vertex].degree > 2)
            add_cliques_at(self, vertex);
    return score_below(program_bound(piece->host, program, (double)(floor + 1), CLIQUE_ROUNDS));
}
