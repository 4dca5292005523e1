/*
 * Deletion and contraction, with series-parallel reductions. The search contracts the present edges to
 * clusters and deletes the absent ones. Each block (biconnected component) of what is left is independent of
 * the others, and is one wildcard if it is a cycle or a bundle of parallel edges. In any other block, edges
 * in series or in parallel are twins: one branch decides how many of them are present.
 *
 * All this is worked out afresh at each call, so nothing needs undoing.
 */
#include "core/kinds/connected/linking.h"

#include "core/base/groups.h"
#include "core/base/marks.h"
#include "core/base/union_find.h"
#include "core/graph/blocks.h"

typedef struct Linker {
    Propagator propagator;
    const Graph *graph;
    Span terminals;
    Linking linking;
    int *cluster;
    /* By cluster: 1 if it must be joined. find_blocks() adds those that hang from it in lower blocks. */
    int *required;
    int required_count;
    /* The blocks of the open edges between clusters. */
    SetList blocks;
    Groups edges_of;
    int *block_of; /* by cluster: the block in which it is not the top, or -1 */
    /* For advice, by cluster: its number of edges in one block, and the first two. */
    int *degree, (*incident)[2];
    Marks taken;
} Linker;

typedef struct Block {
    Span clusters, edges;
    int ends; /* clusters through which something must be joined */
    bool top_is_end;
} Block;

static Edge clusters_of(const Linker *self, int edge)
{
    return edge_between(self->cluster[self->graph->edges[edge].source],
                        self->cluster[self->graph->edges[edge].target]);
}

static bool grows_from_root(const Linker *self)
{
    return self->linking.is_one_piece && self->linking.joins == JOINS_TERMINALS;
}

static void require(Linker *self, int vertex)
{
    self->required_count += !self->required[self->cluster[vertex]];
    self->required[self->cluster[vertex]] = 1;
}

/* Returns false if there is a cycle. */
static bool contract(Linker *self, const Search *search)
{
    const Graph *graph = self->graph;
    Joins joins = self->linking.joins;
    bool is_acyclic = true;

    for (int vertex = 0; vertex < graph->vertex_count; vertex++) {
        self->cluster[vertex] = vertex;
        self->required[vertex] = 0;
    }
    for (int i = 0; i < self->terminals.count && joins == JOINS_ALL_TO_TERMINALS; i++)
        self->cluster[self->terminals.at[i]] = self->terminals.at[0];
    for (int i = 0; i < search->present_count; i++, host_tick(search->host, 5))
        is_acyclic &= unite(self->cluster, graph->edges[search->present[i]].source,
                            graph->edges[search->present[i]].target);
    flatten_roots(self->cluster, graph->vertex_count);
    self->required_count = 0;
    for (int vertex = 0; vertex < graph->vertex_count && joins >= JOINS_ALL; vertex++)
        require(self, vertex);
    for (int i = 0; i < self->terminals.count; i++)
        require(self, self->terminals.at[i]);
    for (int i = 0; i < search->present_count && self->linking.is_one_piece; i++)
        require(self, graph->edges[search->present[i]].source);
    host_tick(search->host, 3 * (int64_t)graph->vertex_count);
    return is_acyclic;
}

/* The caller releases what this allocates. Returns whether the required clusters are in one component. */
static bool find_blocks(Linker *self, const Search *search)
{
    Host *host = search->host;
    VECTOR(Edge) edges = {0};
    bool is_joined = self->required_count <= 1;

    for (int i = 0; i < search->open_count; i++) {
        Edge ends = clusters_of(self, search->order[i]);

        if (ends.source != ends.target)
            PUSH(host, edges, ends);
        self->block_of[ends.source] = self->block_of[ends.target] = -1;
    }
    self->blocks =
        graph_blocks(host, graph_from_edges(host, self->graph->vertex_count, edges.at, edges.count));
    for (int number = 0; number < self->blocks.ends.count; number++) {
        Span clusters = set_list_at(&self->blocks, number);

        for (int i = 1; i < clusters.count; i++) {
            self->block_of[clusters.at[i]] = number;
            self->required[clusters.at[0]] += self->required[clusters.at[i]];
        }
        is_joined |= self->required[clusters.at[0]] == self->required_count;
    }
    self->edges_of = (Groups){0};
    groups_reset(host, &self->edges_of, self->blocks.ends.count);
    for (int i = 0; i < search->open_count; i++) {
        Edge ends = clusters_of(self, search->order[i]);
        int a = self->block_of[ends.source], b = self->block_of[ends.target];

        assert(ends.source == ends.target || a >= 0 || b >= 0);
        /* Lower blocks come first. */
        if (ends.source != ends.target)
            groups_add(host, &self->edges_of, a < 0 || b < 0 ? MAX(a, b) : MIN(a, b), search->order[i]);
    }
    groups_seal(host, &self->edges_of);
    return is_joined;
}

static Block block_at(const Linker *self, int number)
{
    Block block = {set_list_at(&self->blocks, number),
                   {group_items(&self->edges_of, number), group_size(&self->edges_of, number)}};
    int below = 0;

    for (int i = 1; i < block.clusters.count; i++) {
        below += self->required[block.clusters.at[i]];
        block.ends += self->required[block.clusters.at[i]] > 0;
    }
    block.top_is_end = below < self->required_count;
    block.ends += block.top_is_end;
    return block;
}

/* What is not joined to the one piece cannot become part of it. */
static void drop_other_components(Linker *self, Search *search)
{
    marks_clear(&self->taken);
    for (int number = self->blocks.ends.count - 1; number >= 0; number--) {
        Block block = block_at(self, number);

        if (self->required[block.clusters.at[0]] || is_marked(&self->taken, block.clusters.at[0])) {
            for (int i = 0; i < block.clusters.count; i++)
                set_mark(&self->taken, block.clusters.at[i]);
            continue;
        }
        for (int i = 0; i < block.edges.count; i++)
            search_decide(search, block.edges.at[i], false);
    }
}

static bool propagate(Propagator *propagator, Search *search, SearchMark since)
{
    Linker *self = (Linker *)propagator;

    (void)since;
    if ((!contract(self, search) && self->linking.is_acyclic) ||
        (self->linking.joins == JOINS_ALL && self->linking.is_one_piece && self->graph->vertex_count == 0))
        return false;
    for (int i = search->open_count - 1; i >= 0 && self->linking.is_acyclic; i--, host_tick(search->host, 2))
        if (clusters_of(self, search->order[i]).source == clusters_of(self, search->order[i]).target)
            search_decide(search, search->order[i], false);
    if (search->open_count == 0 || self->required_count <= !self->linking.is_one_piece)
        return self->required_count <= 1;
    if (self->required_count - 1 > search_slack(search))
        return false;

    MemoryMark mark = host_mark(search->host);
    bool is_joined = find_blocks(self, search);

    for (int number = 0; number < self->blocks.ends.count; number++)
        if (block_at(self, number).edges.count == 1 && block_at(self, number).ends == 2)
            search_decide(search, block_at(self, number).edges.at[0], true);
    if (grows_from_root(self))
        drop_other_components(self, search);
    host_release_since(search->host, mark);
    return is_joined;
}

/* False unless all that the block asks is a number of its edges. */
static bool comes_to_quota(const Linker *self, Block block, Quota *quota)
{
    int tree_size = block.clusters.count - 1;
    bool joins = block.ends >= 2;

    *quota = quota_between(joins ? tree_size : 0, self->linking.is_acyclic ? tree_size : UNBOUNDED);
    if (grows_from_root(self))
        return block.edges.count == 1;
    if (!joins && !self->linking.is_acyclic)
        return true;
    return (tree_size == 1 || block.edges.count == block.clusters.count) &&
           (!joins || block.ends == block.clusters.count);
}

/* The open edges are a tree around the one required cluster, and each needs the one before it. */
static void describe_tree(Linker *self, Search *search, Rules *rules)
{
    int *toward_root = self->degree;

    /* A block that has the root below it points down. */
    for (int downward = 0; downward <= 1; downward++) {
        for (int number = 0; number < self->blocks.ends.count; number++) {
            Block block = block_at(self, number);

            if (!downward)
                toward_root[block.clusters.at[0]] = toward_root[block.clusters.at[1]] = -1;
            else
                toward_root[block.clusters.at[block.top_is_end]] = block.edges.at[0];
        }
    }
    for (int number = 0; number < self->blocks.ends.count; number++) {
        Block block = block_at(self, number);
        int before = toward_root[block.clusters.at[!block.top_is_end]];

        assert(block.edges.count == 1);
        if (before >= 0)
            search_add_rule(search, rules, block.edges, (Span){&before, 1}, quota_between(1, 1));
    }
}

static bool describe(Propagator *propagator, Search *search, Rules *rules)
{
    Linker *self = (Linker *)propagator;
    MemoryMark mark = host_mark(search->host);
    bool is_described = true;
    Quota quota;

    contract(self, search);
    if (grows_from_root(self) && self->required_count == 0)
        return search->open_count <= 1;
    find_blocks(self, search);
    for (int number = 0; number < self->blocks.ends.count && is_described; number++)
        if ((is_described = comes_to_quota(self, block_at(self, number), &quota)))
            search_add_rule(search, rules, (Span){0}, block_at(self, number).edges, quota);
    if (is_described && grows_from_root(self))
        describe_tree(self, search, rules);
    host_release_since(search->host, mark);
    return is_described;
}

/* Returns an edge at a cluster of the least degree, where twins are soonest made. */
static int count_degrees(Linker *self, Block block)
{
    int sparsest = block.clusters.at[0];

    for (int i = 0; i < block.clusters.count; i++)
        self->degree[block.clusters.at[i]] = 0;
    for (int i = 0; i < 2 * block.edges.count; i++) {
        Edge ends = clusters_of(self, block.edges.at[i / 2]);
        int cluster = i % 2 ? ends.source : ends.target;

        self->incident[cluster][MIN(self->degree[cluster], 1)] = block.edges.at[i / 2];
        self->degree[cluster]++;
    }
    for (int i = 0; i < block.clusters.count; i++)
        sparsest =
            self->degree[block.clusters.at[i]] < self->degree[sparsest] ? block.clusters.at[i] : sparsest;
    return self->incident[sparsest][0];
}

static bool advise_parallels(Linker *self, Host *host, Block block, Advice *advice)
{
    Interner pairs = {0};
    Edge repeated = {0};

    for (int i = 0, known = 0; i < block.edges.count && known == i; i++) {
        repeated = clusters_of(self, block.edges.at[i]);
        intern(host, &pairs, &repeated, sizeof repeated);
        known = pairs.entries.count;
    }
    if (pairs.entries.count == block.edges.count)
        return false;
    for (int i = 0; i < block.edges.count; i++)
        if (edge_key(clusters_of(self, block.edges.at[i])) == edge_key(repeated))
            PUSH(host, advice->elements, block.edges.at[i]);
    advise_choice(advice, 0, 0);
    advise_choice(advice, 1, self->linking.is_acyclic ? 1 : advice->elements.count);
    return true;
}

/*
 * Whether the cluster lies between two edges in series. If all clusters of the block are ends, such a chain
 * may lack at most one edge. Otherwise it must pass through no end, and it only matters whether it is whole.
 */
static bool is_inside_chain(const Linker *self, Block block, int cluster)
{
    bool is_end = cluster == block.clusters.at[0] ? block.top_is_end : self->required[cluster] > 0;

    return self->degree[cluster] == 2 && (!is_end || block.ends == block.clusters.count);
}

static bool advise_series(Linker *self, Host *host, Block block, Advice *advice)
{
    int start = 0;

    while (start < block.clusters.count && !is_inside_chain(self, block, block.clusters.at[start]))
        start++;
    if (start == block.clusters.count)
        return false;
    for (int side = 0; side <= 1; side++) {
        int cluster = block.clusters.at[start], edge = self->incident[cluster][side];

        for (;; edge = self->incident[cluster][self->incident[cluster][0] == edge]) {
            PUSH(host, advice->elements, edge);
            cluster = clusters_of(self, edge).source + clusters_of(self, edge).target - cluster;
            if (!is_inside_chain(self, block, cluster))
                break;
        }
    }
    advise_choice(advice, advice->elements.count, advice->elements.count);
    advise_choice(advice, block.ends == block.clusters.count ? advice->elements.count - 1 : 0,
                  advice->elements.count - 1);
    return true;
}

static void advise(Propagator *propagator, Search *search, Advice *advice)
{
    Linker *self = (Linker *)propagator;
    Host *host = search->host;
    MemoryMark mark = host_mark(host);
    Quota quota;

    contract(self, search);
    if (grows_from_root(self) && self->required_count == 0) {
        APPEND(host, advice->elements, search->order, search->open_count);
        return;
    }
    find_blocks(self, search);
    for (int number = 0; number < self->blocks.ends.count && advice->elements.count == 0; number++) {
        Block block = block_at(self, number);

        if (comes_to_quota(self, block, &quota))
            continue;

        int edge = count_degrees(self, block);

        host_tick(host, 10 * (int64_t)block.edges.count);
        if (!search->takes_twins || (!advise_parallels(self, host, block, advice) &&
                                     (grows_from_root(self) || !advise_series(self, host, block, advice))))
            PUSH(host, advice->elements, edge);
    }
    host_release_since(host, mark);
}

Propagator *linking_propagator_new(Host *host, const Term *term, Linking linking)
{
    Linker *self = NEW(host, Linker);
    int size = term->graph->vertex_count;

    *self = (Linker){
        .propagator = {propagate, describe, advise, .fits_each_open = linking.joins == JOINS_NOTHING},
        .graph = term->graph,
        .terminals = term->terminals,
        .linking = linking,
        .cluster = NEW_ARRAY(host, int, size),
        .required = NEW_ARRAY(host, int, size),
        .block_of = NEW_ARRAY(host, int, size),
        .degree = NEW_ARRAY(host, int, size),
        .incident = host_allocate(host, (size_t)size, sizeof *self->incident),
        .taken = marks_new(host, size),
    };
    return &self->propagator;
}
