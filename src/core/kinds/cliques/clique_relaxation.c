/*
 * Maximum-weight clique in a sparse graph. In a degeneracy order each vertex has few later neighbors, so the
 * cliques that start at it are a small dense problem (dense_clique.h); a dense graph is one such problem. A
 * greedy coloring of the whole graph gives an early bound, and ends the search if that is met.
 */
#include "core/base/sort.h"
#include "core/kinds/cliques/dense_clique.h"
#include "core/kinds/cliques/relaxations.h"

typedef struct Cliques {
    Relaxation relaxation;
    const Graph *graph;
    int64_t *rank; /* in an order of degeneracy */
} Cliques;

typedef struct CliqueSearch {
    Probe *probe;
    Ranked ranked;
    Score base, best;
    DenseClique dense;
    Ints around, set;
    int *number;
    Score most; /* by colors */
} CliqueSearch;

static Score score_at(const CliqueSearch *self, int rank)
{
    return self->probe->scores[self->ranked.vertices[rank]];
}

static void offer_clique(CliqueSearch *self, int first, Span places)
{
    const Search *search = self->probe->search;

    self->set.count = 0;
    APPEND(search->host, self->set, search->present, search->present_count);
    for (int i = first < 0 ? 0 : -1; i < places.count; i++)
        PUSH(search->host, self->set, self->ranked.vertices[i < 0 ? first : self->around.at[places.at[i]]]);
    self->best = MAX(self->best, score_of(self->probe->scores, span_of(&self->set)));
    self->probe->offer(self->probe, span_of(&self->set));
}

/* `first` may be -1 for none. */
static void search_from(CliqueSearch *self, int first, Span later)
{
    DenseClique *dense = &self->dense;
    Score start = self->base + (first < 0 ? 0 : score_at(self, first)), all = 0;

    self->around.count = dense->weights.count = 0;
    for (int i = later.count - 1; i >= 0; i--) {
        PUSH(dense->host, self->around, later.at[i]);
        PUSH(dense->host, dense->weights, score_at(self, later.at[i]));
        all += LAST(dense->weights);
    }
    host_tick(dense->host, 5 + 2 * (int64_t)later.count);
    if (start > self->best)
        offer_clique(self, first, (Span){0});
    dense->floor = MAX(self->best, self->probe->floor) - start;
    if (all <= dense->floor)
        return;
    matrix_among(dense->host, &dense->matrix, &self->ranked, span_of(&self->around), self->number);
    dense_clique_start(dense);
    while (self->best < self->most && dense_clique_next(dense))
        offer_clique(self, first, span_of(&dense->best));
}

/* Colors greedily from the last vertex back. A clique has one vertex at most of each color. */
static Score bound_by_colors(CliqueSearch *self)
{
    Host *host = self->dense.host;
    int *color = NEW_ARRAY(host, int, self->ranked.count),
        *seen_by = ints_filled(host, self->ranked.most_later + 2, -1);
    Score *heaviest = NEW_ZEROED(host, Score, self->ranked.most_later + 2), bound = self->base;

    for (int vertex = self->ranked.count - 1; vertex >= 0; vertex--) {
        Span later = ranked_later(&self->ranked, vertex);

        for (int i = 0; i < later.count; i++)
            seen_by[color[later.at[i]]] = vertex;
        for (color[vertex] = 0; seen_by[color[vertex]] == vertex;)
            color[vertex]++;
        bound += MAX(score_at(self, vertex) - heaviest[color[vertex]], 0);
        heaviest[color[vertex]] = MAX(heaviest[color[vertex]], score_at(self, vertex));
        host_tick(host, 5 + later.count);
    }
    return bound;
}

static Score bound(Relaxation *relaxation, Probe *probe)
{
    const Cliques *cliques = (Cliques *)relaxation;
    const Search *search = probe->search;
    Host *host = search->host;
    MemoryMark mark = host_mark(host);
    Ints order = {0};

    for (int i = 0; i < search->open_count; i++)
        if (probe->scores[search->order[i]] > 0)
            PUSH(host, order, search->order[i]);
    sort_by_key(host, order.at, order.count, cliques->rank);

    CliqueSearch self = {
        probe,  ranked_graph(host, cliques->graph, span_of(&order)), probe_present_score(probe), NO_SCORE,
        {host}, .number = ints_filled(host, order.count, -1)};
    Score most = bound_by_colors(&self);

    probe->limit(probe, most);
    offer_clique(&self, -1, (Span){0});
    self.most = most;
    if (2 * self.ranked.most_later > order.count)
        search_from(&self, -1, (Span){ints_ascending(host, order.count), order.count});
    else
        for (int first = order.count - 1; first >= 0 && most > MAX(self.best, probe->floor); first--)
            search_from(&self, first, ranked_later(&self.ranked, first));
    assert(self.best <= most);
    host_release_since(host, mark);
    return self.best;
}

Relaxation *clique_relaxation(Host *host, const Term *term)
{
    Cliques *self = NEW(host, Cliques);
    int *order = graph_degeneracy_order(host, term->graph);

    *self = (Cliques){{bound}, term->graph, NEW_ARRAY(host, int64_t, term->graph->vertex_count)};
    for (int i = 0; i < term->graph->vertex_count; i++)
        self->rank[order[i]] = i;
    host_release(host, order);
    return &self->relaxation;
}
