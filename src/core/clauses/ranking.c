/*
 * Nested dissection along a tree decomposition, as in sharpSAT-TD (Korhonen and Jarvisalo). The bag at the
 * centroid of the tree is decided first, then those at the centroids of the subtrees that it leaves, and so
 * on. So even a long chain is halved at each step. What is too dense to eliminate is one bag, and goes first.
 */
#include "core/clauses/ranking.h"

#include <math.h>

#include "core/decompose/orders.h"

enum {
    LONGEST_CLIQUE = 16, /* a longer clause gets a vertex of its own */
    WIDEST = 80,
    UNRANKED = -1,
};

static const Graph *primal_graph(Host *host, const Cnf *cnf)
{
    VECTOR(Edge) edges = {0};
    int vertex_count = cnf->variable_count;

    for (int number = 0; number < cnf->clauses.ends.count; number++) {
        Span clause = set_list_at(&cnf->clauses, number);

        for (int i = 0; i < clause.count; i++, host_tick(host, MIN(clause.count, LONGEST_CLIQUE))) {
            if (clause.count > LONGEST_CLIQUE)
                PUSH(host, edges, (Edge){clause.at[i] / 2, vertex_count});
            for (int j = 0; j < i && clause.count <= LONGEST_CLIQUE; j++)
                PUSH(host, edges, edge_between(clause.at[i] / 2, clause.at[j] / 2));
        }
        vertex_count += clause.count > LONGEST_CLIQUE;
    }
    return graph_from_edges(host, vertex_count, edges.at, edges.count);
}

/* Its nodes are the places in the order of elimination, so each comes before its parent. */
typedef struct Tree {
    Ints order;
    SetList scopes;
    int *parent; /* -1 for a root, and for a node whose parent is cut out */
    bool *is_cut_out;
} Tree;

static Tree eliminate(Host *host, const Graph *graph, Random *random)
{
    Tree tree = {0};

    RESERVE(host, tree.scopes.elements, 1);
    RESERVE(host, tree.scopes.ends, 1);
    tree.order = eliminate_by_min_fill(host, graph, random, WIDEST, &tree.scopes);
    tree.parent = ints_filled(host, tree.order.count, -1);
    tree.is_cut_out = NEW_ZEROED(host, bool, tree.order.count);
    int *place = ints_filled(host, graph->vertex_count, -1);

    for (int node = tree.order.count - 1; node >= 0; node--) {
        Span scope = set_list_at(&tree.scopes, node);

        place[tree.order.at[node]] = node;
        for (int i = 0; i < scope.count; i++, host_tick(host, 2))
            if (place[scope.at[i]] >= 0 && (tree.parent[node] < 0 || place[scope.at[i]] < tree.parent[node]))
                tree.parent[node] = place[scope.at[i]];
    }
    return tree;
}

/* Cuts the centroid out of each subtree that is left, and ranks its bag. Returns whether there was any. */
static bool rank_centroids(Host *host, Tree *tree, int *depths, int depth)
{
    int count = tree->order.count, *sizes = ints_filled(host, count, 1), *root = NEW_ARRAY(host, int, count);
    bool has_any = false;

    for (int node = 0; node < count; node++, host_tick(host, 6)) {
        if (tree->parent[node] >= 0 && (tree->is_cut_out[node] || tree->is_cut_out[tree->parent[node]]))
            tree->parent[node] = -1;
        if (tree->parent[node] >= 0)
            sizes[tree->parent[node]] += sizes[node];
    }
    for (int node = count - 1; node >= 0; node--)
        root[node] = tree->parent[node] < 0 ? node : root[tree->parent[node]];
    /* The centroid is the lowest node with more than half of its subtree below it. */
    for (int node = 0; node < count; node++) {
        Span scope = set_list_at(&tree->scopes, node);

        if (tree->is_cut_out[node] || sizes[node] <= sizes[root[node]] / 2 || sizes[root[node]] == INT32_MAX)
            continue;
        sizes[root[node]] = INT32_MAX;
        tree->is_cut_out[node] = has_any = true;
        for (int i = -1; i < scope.count; i++, host_tick(host, 1)) {
            int *own = &depths[i < 0 ? tree->order.at[node] : scope.at[i]];

            *own = *own == UNRANKED ? depth : *own;
        }
    }
    host_release(host, sizes);
    host_release(host, root);
    return has_any;
}

Ranking rank_variables(Host *host, const Cnf *cnf, Random *random)
{
    const Graph *graph = primal_graph(host, cnf);
    Tree tree = eliminate(host, graph, random);
    Ranking ranking = {ints_filled(host, graph->vertex_count, 0)};
    double choices = 2;

    for (int node = 0; node < tree.order.count; node++, host_tick(host, 5)) {
        ranking.depths[tree.order.at[node]] = UNRANKED;
        choices += exp2(set_list_at(&tree.scopes, node).count);
    }
    ranking.bits = MAX(log2(choices), graph->vertex_count - tree.order.count);
    while (rank_centroids(host, &tree, ranking.depths, ranking.deepest + 1))
        ranking.deepest++;
    return ranking;
}
