/*
 * Sparse Gaussian elimination (left-looking LDL^T) in a minimum-degree order. Taking out a vertex is a
 * star-mesh transform: its edges become a mesh among its neighbors, and its total conductance, the pivot, is
 * a factor of the determinant. As in the GTH algorithm (Grassmann, Taksar and Heyman), a pivot is the sum of
 * its column and nothing is subtracted, so real conductances lose no digits.
 *
 * Exact counts are found modulo primes, and put together by the Chinese remainder theorem.
 */
#include "core/kinds/trees/laplacian.h"

#include "core/base/heap.h"
#include "core/base/modular.h"
#include "core/base/sort.h"

#define TICKS_PER_PIVOT 150

typedef struct Mesh {
    Host *host;
    Interner pairs;
    Ints *neighbors;
    int *degree, *place;
} Mesh;

static void add_pair(Mesh *mesh, int a, int b)
{
    Edge pair = edge_between(a, b);
    int known = mesh->pairs.entries.count;

    if (intern(mesh->host, &mesh->pairs, &pair, sizeof pair) < known)
        return;
    PUSH(mesh->host, mesh->neighbors[a], b);
    PUSH(mesh->host, mesh->neighbors[b], a);
    mesh->degree[a]++;
    mesh->degree[b]++;
}

/* Symbolic elimination, by minimum degree. Leaves `heads` as vertices, not yet as places. */
static void take_out_vertices(Mesh *mesh, Laplacian *self, int last)
{
    Heap heap = {0};

    for (int vertex = 0; vertex < self->size; vertex++)
        heap_push(mesh->host, &heap, mesh->degree[vertex], vertex);
    for (int place = 0; place < self->size;) {
        HeapEntry next = heap_pop(&heap);
        int first = self->heads.count;

        if (mesh->place[next.item] >= 0 || next.key != mesh->degree[next.item] ||
            (next.item == last && place < self->size - 1))
            continue;
        for (int i = 0; i < mesh->neighbors[next.item].count; i++)
            if (mesh->place[mesh->neighbors[next.item].at[i]] < 0)
                PUSH(mesh->host, self->heads, mesh->neighbors[next.item].at[i]);
        mesh->place[next.item] = place;
        self->first_entry[++place] = self->heads.count;
        /* Adds the fill. If even the least degree is full, the rest is a clique already. */
        for (int i = first; i < self->heads.count && self->heads.count - first < self->size - place; i++)
            for (int j = first; j < i; j++)
                add_pair(mesh, self->heads.at[i], self->heads.at[j]);
        for (int i = first; i < self->heads.count; i++)
            heap_push(mesh->host, &heap, --mesh->degree[self->heads.at[i]], self->heads.at[i]);
    }
}

static int entry_between(const Laplacian *self, Edge places)
{
    int entry = self->first_entry[places.source];

    for (int count = self->first_entry[places.source + 1] - entry; count > 1; count -= count / 2)
        entry += self->heads.at[entry + count / 2] <= places.target ? count / 2 : 0;
    assert(self->heads.at[entry] == places.target);
    return entry;
}

Laplacian *laplacian_new(Host *host, const Graph *graph, int root)
{
    Laplacian *self = NEW(host, Laplacian);
    int size = graph->vertex_count;

    assert(size > 0);
    *self = (Laplacian){graph, size, NEW_ZEROED(host, int, size + 1),
                        .entry_of_edge = NEW_ARRAY(host, int, graph->edge_count),
                        .place = ints_filled(host, size, -1)};
    RESERVE(host, self->heads, 1);

    MemoryMark mark = host_mark(host);
    Mesh mesh = {host, {{0}}, NEW_ZEROED(host, Ints, size), NEW_ZEROED(host, int, size), self->place};

    for (int edge = 0; edge < graph->edge_count; edge++)
        add_pair(&mesh, graph->edges[edge].source, graph->edges[edge].target);
    take_out_vertices(&mesh, self, root);
    for (int entry = 0; entry < self->heads.count; entry++)
        self->heads.at[entry] = mesh.place[self->heads.at[entry]];
    for (int place = 0; place < size; place++)
        sort_by_key(host, self->heads.at + self->first_entry[place],
                    self->first_entry[place + 1] - self->first_entry[place], NULL);
    for (int edge = 0; edge < graph->edge_count; edge++, host_tick(host, 10))
        self->entry_of_edge[edge] = entry_between(
            self, edge_between(mesh.place[graph->edges[edge].source], mesh.place[graph->edges[edge].target]));
    host_release_since(host, mark);
    groups_reset(host, &self->rows, size);
    for (int place = 0; place < size; place++) {
        for (int entry = self->first_entry[place]; entry < self->first_entry[place + 1]; entry++) {
            PUSH(host, self->column_of, place);
            groups_add(host, &self->rows, self->heads.at[entry], entry);
            self->products += self->first_entry[place + 1] - entry;
        }
    }
    groups_seal(host, &self->rows);
    return self;
}

double laplacian_ticks(const Laplacian *self)
{
    return self->products * (1 + self->graph->is_directed) + (double)TICKS_PER_PIVOT * self->size;
}

Real laplacian_weigh_trees(Host *host, const Laplacian *self, const Real *conductances)
{
    if (self->graph->is_directed)
        return weigh_arborescences(host, self, conductances);

    MemoryMark mark = host_mark(host);
    Real *values = NEW_ZEROED(host, Real, self->heads.count), *meshed = NEW_ZEROED(host, Real, self->size);
    Real *inverses = NEW_ARRAY(host, Real, self->size), product = REAL_ONE;

    for (int edge = 0; edge < self->graph->edge_count; edge++)
        values[self->entry_of_edge[edge]] =
            real_plus(values[self->entry_of_edge[edge]], conductances ? conductances[edge] : REAL_ONE);
    for (int place = 0; place < self->size - 1 && product.high; place++) {
        Real pivot = {0};

        for (int i = 0; i < group_size(&self->rows, place); i++) {
            int entry = group_items(&self->rows, place)[i],
                end = self->first_entry[self->column_of.at[entry] + 1];
            Real share = real_times(values[entry], inverses[self->column_of.at[entry]]);

            for (int other = entry + 1; other < end; other++)
                meshed[self->heads.at[other]] =
                    real_plus(meshed[self->heads.at[other]], real_times(share, values[other]));
            host_tick(host, 3 * (int64_t)(end - entry));
        }
        for_each_entry (entry, self, place) {
            values[entry] = real_plus(values[entry], meshed[self->heads.at[entry]]);
            meshed[self->heads.at[entry]] = (Real){0};
            pivot = real_plus(pivot, values[entry]);
        }
        inverses[place] = pivot.high ? real_divided(REAL_ONE, pivot) : pivot;
        product = real_times(product, pivot);
        host_tick(host, 50);
    }
    host_release_since(host, mark);
    return product;
}

/* All in Montgomery's form. */
typedef struct Residues {
    Host *host;
    Modulus modulus;
    uint64_t *values, *inverses; /* by entry; of the pivots */
    AlignedWide *sums;           /* by place; zero between uses */
    /* The inverse of the matrix without its last vertex, on the diagonal and at the entries. */
    uint64_t *diagonal, *inverse, *shares;
} Residues;

/* Returns the determinant, which is 0 if the prime divides a pivot. */
static uint64_t factorize(const Laplacian *self, Residues *work)
{
    Modulus modulus = work->modulus;
    uint64_t one = to_montgomery(modulus, 1), product = one;

    memset(work->values, 0, (size_t)self->heads.count * sizeof *work->values);
    for (int edge = 0; edge < self->graph->edge_count; edge++)
        work->values[self->entry_of_edge[edge]] =
            modular_plus(modulus, work->values[self->entry_of_edge[edge]], one);
    for (int place = 0; place < self->size - 1; place++) {
        uint64_t pivot = 0;

        for (int i = 0; i < group_size(&self->rows, place); i++) {
            int entry = group_items(&self->rows, place)[i],
                end = self->first_entry[self->column_of.at[entry] + 1];
            uint64_t share =
                montgomery_times(modulus, work->values[entry], work->inverses[self->column_of.at[entry]]);

            for (int other = entry + 1; other < end; other++)
                work->sums[self->heads.at[other]] = add_modular_product(
                    modulus, work->sums[self->heads.at[other]], share, work->values[other]);
            host_tick(work->host, end - entry);
        }
        for_each_entry (entry, self, place) {
            work->values[entry] = modular_plus(modulus, work->values[entry],
                                               montgomery_reduce(modulus, work->sums[self->heads.at[entry]]));
            work->sums[self->heads.at[entry]] = 0;
            pivot = modular_plus(modulus, pivot, work->values[entry]);
        }
        work->inverses[place] = pivot == one ? one : montgomery_inverse(modulus, pivot);
        product = montgomery_times(modulus, product, pivot);
        host_tick(work->host, TICKS_PER_PIVOT);
    }
    return product;
}

/*
 * Takahashi's equations: a column of the inverse follows from the later ones, and needs only their entries.
 */
static void invert_column(const Laplacian *self, Residues *work, int place)
{
    Modulus modulus = work->modulus;
    Wide own = 0;

    for_each_entry (entry, self, place)
        work->shares[self->heads.at[entry]] =
            montgomery_times(modulus, work->values[entry], work->inverses[place]);
    for_each_entry (entry, self, place) {
        int head = self->heads.at[entry];
        uint64_t share = work->shares[head];
        Wide sum = add_modular_product(modulus, work->sums[head], share, work->diagonal[head]);

        /* The later heads of this column are all in that of the head. */
        for (int other = self->first_entry[head], next = entry + 1; next < self->first_entry[place + 1];
             other++) {
            int beyond = self->heads.at[other];

            assert(other < self->first_entry[head + 1]);
            if (beyond != self->heads.at[next])
                continue;
            sum = add_modular_product(modulus, sum, work->shares[beyond], work->inverse[other]);
            work->sums[beyond] =
                add_modular_product(modulus, work->sums[beyond], share, work->inverse[other]);
            next++;
        }
        work->sums[head] = 0;
        work->inverse[entry] = montgomery_reduce(modulus, sum);
        own = add_modular_product(modulus, own, share, work->inverse[entry]);
        host_tick(work->host, 5 + 2 * (int64_t)(self->first_entry[head + 1] - self->first_entry[head]));
    }
    work->diagonal[place] = modular_plus(modulus, work->inverses[place], montgomery_reduce(modulus, own));
}

/* The share of the trees that hold an edge is the effective resistance between its ends. */
static void count_by_edge(const Laplacian *self, Residues *work, uint64_t determinant, uint64_t *counts)
{
    Modulus modulus = work->modulus;

    for (int place = self->size - 2; place >= 0; place--)
        invert_column(self, work, place);
    for (int edge = 0; edge < self->graph->edge_count; edge++, host_tick(work->host, 5)) {
        int entry = self->entry_of_edge[edge];
        uint64_t ends = modular_plus(modulus, work->diagonal[self->column_of.at[entry]],
                                     work->diagonal[self->heads.at[entry]]);
        uint64_t across = modular_plus(modulus, work->inverse[entry], work->inverse[entry]);

        counts[edge] =
            montgomery_times(modulus, determinant, modular_plus(modulus, ends, modulus.prime - across));
    }
}

static bool count_modulo(const Laplacian *self, Residues *work, bool by_edge, uint64_t *residues)
{
    if (self->graph->is_directed)
        return count_arborescences(work->host, self, work->modulus, by_edge, residues);
    residues[0] = montgomery_reduce(work->modulus, factorize(self, work));
    if (residues[0] && by_edge)
        count_by_edge(self, work, residues[0], residues + 1);
    return residues[0] != 0;
}

Polynomial laplacian_count_trees(Host *host, const Laplacian *self, bool by_edge)
{
    int primes = (int)((real_log2(laplacian_weigh_trees(host, self, NULL)) + 1) / PRIME_BITS) + 1;
    Polynomial counts = polynomial_new(host, 0, by_edge ? self->graph->edge_count : 0, primes + 1);
    MemoryMark mark = host_mark(host);
    uint64_t *residues = NEW_ARRAY(host, uint64_t, counts.high + 1);
    Residues work = {host,
                     {bit_at(PRIME_BITS + 1)},
                     NEW_ARRAY(host, uint64_t, self->heads.count),
                     NEW_ARRAY(host, uint64_t, self->size),
                     NEW_ZEROED(host, AlignedWide, self->size),
                     NEW_ZEROED(host, uint64_t, self->size),
                     NEW_ARRAY(host, uint64_t, by_edge ? self->heads.count : 0),
                     NEW_ARRAY(host, uint64_t, self->size)};
    Natural product = {0};

    natural_set(host, &product, 1);
    for (host_begin(host, "the determinant", primes); host->steps_done < primes;) {
        work.modulus = modulus_below(work.modulus.prime);
        if (!count_modulo(self, &work, by_edge, residues))
            continue;
        modular_combine(host, &counts, &product, work.modulus, residues);
        host->steps_done++;
    }
    host_release_since(host, mark);
    return counts;
}
