/*
 * Simulated annealing over elimination trees. The move is a *rotation*, which swaps a vertex with its parent.
 * Only those two bags change, so a move is judged in the time of one bag, and rotations lead from any tree to
 * any other.
 *
 * Metropolis' rule is applied to the ratio of the two bags' new and old cost, and not to the change of the
 * total, since costs span many orders of magnitude. The temperature falls linearly to zero.
 */
#include <math.h>

#include "core/base/marks.h"
#include "core/decompose/orders.h"

enum {
    MOST_CHILDREN = 40, /* a vertex with more is a hub, and stays where it is */
    SPARE_WIDTH = 3,
    STAGES = 24,
};

#define FIRST_TEMPERATURE 0.25
#define CHEAP_SHARE 0.3

typedef struct TreeNode {
    int parent, first_child, next_sibling;
    TableShape table;
    double details, cost;
} TreeNode;

typedef struct Annealer {
    Host *host;
    const Graph *graph;
    const Growth *growth;
    TreeNode *nodes;
    int *scopes, stride;
    Marks marks;
    double cost;
} Annealer;

static int *scope_of(const Annealer *annealer, int vertex)
{
    return annealer->scopes + (size_t)vertex * (size_t)annealer->stride;
}

static int count_adjacent(const Graph *graph, int vertex, const Marks *marks, const int *marked, int count)
{
    int adjacent = 0;

    if (graph_degree(graph, vertex) <= 4 * count) {
        for_each_neighbor (neighbor, graph, vertex)
            adjacent += is_marked(marks, neighbor);
    } else {
        for (int i = 0; i < count; i++)
            adjacent += graph_find_edge(graph, vertex, marked[i]) >= 0;
    }
    return adjacent;
}

static void mark_all(Annealer *annealer, const int *vertices, int count)
{
    marks_clear(&annealer->marks);
    for (int i = 0; i < count; i++)
        set_mark(&annealer->marks, vertices[i]);
}

static int count_edges(Annealer *annealer, const int *scope, int size)
{
    int ends = 0;

    mark_all(annealer, scope, size);
    for (int i = 0; i < size; i++)
        ends += count_adjacent(annealer->graph, scope[i], &annealer->marks, scope, size);
    return ends / 2;
}

static double bag_cost(Annealer *annealer, int vertex, const int *scope, TableShape table, BagInputs inputs)
{
    mark_all(annealer, scope, table.scope_size);

    int degree = count_adjacent(annealer->graph, vertex, &annealer->marks, scope, table.scope_size);

    return model_bag_cost(model_choices(annealer->growth, vertex, degree, scope, table), inputs);
}

static void adopt(Annealer *annealer, int parent, const int *children, int count)
{
    annealer->nodes[parent].first_child = -1;
    for (int i = 0; i < count; i++) {
        annealer->nodes[children[i]].parent = parent;
        annealer->nodes[children[i]].next_sibling = annealer->nodes[parent].first_child;
        annealer->nodes[parent].first_child = children[i];
    }
}

/* The two vertices after a rotation: index 0 is the one that sinks, and 1 the one that rises. */
typedef struct Rotation {
    int vertex[2];
    int children[2][MOST_CHILDREN + 1], child_count[2];
    BagInputs inputs[2];
    int scope[MAX_SCOPE + 2]; /* of the one that sinks */
    TableShape table;
} Rotation;

/* A child of the rising vertex passes to the sinking one if its scope has that one. False for a hub. */
static bool share_out_children(const Annealer *annealer, Rotation *rotation)
{
    const TreeNode *nodes = annealer->nodes;

    for (int from = 0; from < 2; from++) {
        for (int child = nodes[rotation->vertex[from]].first_child; child >= 0;
             child = nodes[child].next_sibling) {
            int to = from;

            if (child == rotation->vertex[1])
                continue;
            for (int i = 0; to && i < nodes[child].table.scope_size; i++)
                to = scope_of(annealer, child)[i] != rotation->vertex[0];
            if (rotation->child_count[to] == MOST_CHILDREN)
                return false;
            rotation->children[to][rotation->child_count[to]++] = child;
            model_add_input(&rotation->inputs[to], nodes[child].details);
        }
    }
    return true;
}

static void find_sunken_scope(Annealer *annealer, Rotation *rotation)
{
    int sinking = rotation->vertex[0], size = 1;
    const int *above = scope_of(annealer, sinking);

    marks_clear(&annealer->marks);
    rotation->table.forgotten = 1;
    for (int i = 0; i < rotation->child_count[0]; i++) {
        int child = rotation->children[0][i];

        for (int j = 0; j < annealer->nodes[child].table.scope_size; j++)
            set_mark(&annealer->marks, scope_of(annealer, child)[j]);
        rotation->table.forgotten += annealer->nodes[child].table.forgotten;
    }
    rotation->scope[0] = rotation->vertex[1];
    for (int i = 0; i < annealer->nodes[sinking].table.scope_size; i++)
        if (is_marked(&annealer->marks, above[i]) || graph_find_edge(annealer->graph, sinking, above[i]) >= 0)
            rotation->scope[size++] = above[i];
    rotation->table.scope_size = size;
    rotation->table.scope_edges = count_edges(annealer, rotation->scope, size);
    rotation->table.fixed = model_fixed_in(annealer->growth, rotation->scope, size);
}

static void rotate(Annealer *annealer, Rotation *rotation, double details, const double costs[2])
{
    int sinking = rotation->vertex[0], rising = rotation->vertex[1];
    TreeNode *nodes = annealer->nodes, above = nodes[sinking];

    assert(nodes[rising].parent == sinking && rotation->table.scope_size <= annealer->stride);
    if (above.parent >= 0) {
        int *link = &nodes[above.parent].first_child;

        for (; *link != sinking; link = &nodes[*link].next_sibling)
            host_tick(annealer->host, 2);
        *link = rising;
    }
    annealer->cost += costs[0] + costs[1] - nodes[sinking].cost - nodes[rising].cost;
    memcpy(scope_of(annealer, rising), scope_of(annealer, sinking),
           (size_t)above.table.scope_size * sizeof(int));
    memcpy(scope_of(annealer, sinking), rotation->scope, (size_t)rotation->table.scope_size * sizeof(int));
    nodes[rising] = above;
    nodes[rising].cost = costs[1];
    nodes[sinking] = (TreeNode){.table = rotation->table, .details = details, .cost = costs[0]};
    rotation->children[1][rotation->child_count[1]++] = sinking;
    for (int i = 0; i < 2; i++)
        adopt(annealer, rotation->vertex[i], rotation->children[i], rotation->child_count[i]);
}

static void try_rotation(Annealer *annealer, int rising, double temperature, Random *random)
{
    const TreeNode *nodes = annealer->nodes;
    int sinking = nodes[rising].parent;
    Rotation rotation;

    host_tick(annealer->host, 100 + 15 * (int64_t)nodes[rising].table.scope_size);
    if (sinking < 0)
        return;
    rotation.vertex[0] = sinking;
    rotation.vertex[1] = rising;
    rotation.child_count[0] = rotation.child_count[1] = 0;
    rotation.inputs[0] = rotation.inputs[1] = (BagInputs){0};
    if (!share_out_children(annealer, &rotation))
        return;
    find_sunken_scope(annealer, &rotation);
    if (rotation.table.scope_size > annealer->stride)
        return;

    double details = model_details(annealer->growth, rotation.table);

    model_add_input(&rotation.inputs[1], details);

    double costs[2] = {
        bag_cost(annealer, sinking, rotation.scope, rotation.table, rotation.inputs[0]),
        bag_cost(annealer, rising, scope_of(annealer, sinking), nodes[sinking].table, rotation.inputs[1]),
    };
    /* Bags far cheaper than the average may change freely: that is how the dear ones find room to move. */
    double floor = annealer->cost / annealer->graph->vertex_count * CHEAP_SHARE;
    double ratio = (floor + costs[0] + costs[1]) / (floor + nodes[sinking].cost + nodes[rising].cost);

    if (ratio <= 1 || log(ratio) < -temperature * log(random_fraction(random)))
        rotate(annealer, &rotation, details, costs);
}

static void plant_tree(Annealer *annealer, const Decomposition *start)
{
    TreeNode *nodes = annealer->nodes;

    for (int vertex = 0; vertex < start->vertex_count; vertex++)
        nodes[vertex] = (TreeNode){.parent = start->parent[vertex], .first_child = -1, .next_sibling = -1};
    for (int i = 0; i < start->vertex_count; i++) {
        int vertex = start->order[i];
        TreeNode *node = &nodes[vertex];
        Span scope = decomposition_scope(start, vertex);
        BagInputs inputs = {0};

        copy_bytes(scope_of(annealer, vertex), scope.at, (size_t)scope.count * sizeof(int));
        node->table = (TableShape){scope.count, count_edges(annealer, scope.at, scope.count), 1,
                                   model_fixed_in(annealer->growth, scope.at, scope.count)};
        for (int child = node->first_child; child >= 0; child = nodes[child].next_sibling) {
            model_add_input(&inputs, nodes[child].details);
            node->table.forgotten += nodes[child].table.forgotten;
        }
        node->details = model_details(annealer->growth, node->table);
        node->cost = bag_cost(annealer, vertex, scope.at, node->table, inputs);
        annealer->cost += node->cost;
        if (node->parent >= 0) {
            node->next_sibling = nodes[node->parent].first_child;
            nodes[node->parent].first_child = vertex;
        }
        host_tick(annealer->host, 100);
    }
}

/* Breadth first from the roots, filling `order` from the back, so each vertex comes after its children. */
static void list_tree(const Annealer *annealer, int *order)
{
    int size = annealer->graph->vertex_count, first = size;

    for (int vertex = 0; vertex < size; vertex++)
        if (annealer->nodes[vertex].parent < 0)
            order[--first] = vertex;
    for (int next = size - 1; next >= 0; next--)
        for (int child = annealer->nodes[order[next]].first_child; child >= 0;
             child = annealer->nodes[child].next_sibling)
            order[--first] = child;
    assert(first == 0);
}

int *order_by_annealing(Host *host, const Graph *graph, const Growth *growth, const Decomposition *start,
                        double ticks, Random *random)
{
    int size = graph->vertex_count, *order = NEW_ARRAY(host, int, size);
    MemoryMark mark = host_mark(host);
    int stride = MIN(start->width + SPARE_WIDTH, MAX_SCOPE);
    Annealer annealer = {
        .host = host,
        .graph = graph,
        .growth = growth,
        .nodes = NEW_ARRAY(host, TreeNode, size),
        .scopes = NEW_ARRAY(host, int, (size_t)size *(size_t)stride),
        .stride = stride,
        .marks = marks_new(host, size),
    };

    plant_tree(&annealer, start);
    for (int stage = 1; stage <= STAGES; stage++) {
        double temperature = FIRST_TEMPERATURE * (STAGES - stage) / STAGES;

        annealer.cost = 0; /* summed anew, since rounding errors pile up as it falls */
        for (int vertex = 0; vertex < size; vertex++)
            annealer.cost += annealer.nodes[vertex].cost;
        for (int64_t end = host_ticks(host) + (int64_t)(ticks / STAGES); host_ticks(host) < end;) {
            int vertex = random_below(random, size);

            /* Small bags are many and seldom matter, so larger ones are preferred. */
            for (int again = 0; again < 8 && 3 * annealer.nodes[vertex].table.scope_size < start->width;
                 again++)
                vertex = random_below(random, size);
            try_rotation(&annealer, vertex, temperature, random);
        }
    }
    list_tree(&annealer, order);
    host_release_since(host, mark);
    return order;
}
