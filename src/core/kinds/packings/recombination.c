/* Trees are drawn by Wilson's loop-erased random walks, on a compact copy of the region. */
#include "core/kinds/packings/recombination.h"

RegionTree region_tree_new(Host *host, const Graph *graph)
{
    int count = graph->vertex_count;

    return (RegionTree){NEW_ARRAY(host, int, count), NEW_ARRAY(host, int, count),
                        NEW_ARRAY(host, int, count)};
}

Districting *districting_new(Host *host, const Family *family, uint64_t seed)
{
    const Graph *graph = family->graph;
    Districting *self = NEW(host, Districting);
    int count = graph->vertex_count;

    *self = (Districting){
        .host = host,
        .graph = graph,
        .random = random_seeded(seed),
        .part = NEW_ZEROED(host, int, count),
        .in_forest = NEW_ZEROED(host, bool, graph->edge_count),
        .vertices = {NEW_ARRAY(host, int, count), 0, count},
        .number = ints_filled(host, count, -1),
        .first_arc = NEW_ZEROED(host, int, count + 1),
        .heads = NEW_ARRAY(host, int, graph->first_arc[count]),
        .edges = NEW_ARRAY(host, int, graph->first_arc[count]),
        .tree = region_tree_new(host, graph),
        .sums = NEW_ARRAY(host, Amount, count),
        .is_below = NEW_ARRAY(host, bool, count),
    };
    for (int i = 0; i < family_part_bounds(family).count; i++)
        if (weighs_parts(&family_part_bounds(family).at[i]))
            PUSH(host, self->bounds, family_part_bounds(family).at[i]);
    return self;
}

void merge_parts(Districting *self, int vertex, int a, int b)
{
    const Graph *graph = self->graph;
    int *vertices = self->vertices.at, count = 1, arcs = 0;

    for (int i = 0; i < self->vertices.count; i++)
        self->number[vertices[i]] = -1;
    vertices[0] = vertex;
    self->number[vertex] = 0;
    for (int i = 0; i < count; self->first_arc[++i] = arcs) {
        for_each_arc (arc, graph, vertices[i]) {
            int head = graph->arc_heads[arc];

            if (self->part[head] != a && self->part[head] != b)
                continue;
            if (self->number[head] < 0)
                vertices[self->number[head] = count++] = head;
            self->heads[arcs] = self->number[head];
            self->edges[arcs++] = graph->arc_edges[arc];
        }
    }
    self->vertices.count = count;
    host_tick(self->host, 20 + 2 * (int64_t)arcs);
}

int merge_at_random(Districting *self)
{
    for (assert(self->cut_edges > 0);; host_tick(self->host, 3)) {
        int link = random_below(&self->random, self->graph->edge_count);
        Edge ends = self->graph->edges[link];

        if (self->part[ends.source] != self->part[ends.target]) {
            merge_parts(self, ends.source, self->part[ends.source], self->part[ends.target]);
            return link;
        }
    }
}

void draw_tree(Districting *self)
{
    int count = self->vertices.count, placed = 1, *way_out = self->tree.parent_edge;
    const int *first_arc = self->first_arc, *heads = self->heads;
    bool *is_placed = self->is_below;
    Random random = self->random;

    memset(is_placed, 0, (size_t)count);
    is_placed[self->tree.order[0] = 0] = true;
    for (int start = 1; start < count; start++) {
        int length = 0;

        /* A later exit from a vertex replaces an earlier one, which erases the loop between them. */
        for (int at = start; !is_placed[at]; at = heads[way_out[at]], host_tick(self->host, 2))
            way_out[at] = first_arc[at] + random_below(&random, first_arc[at + 1] - first_arc[at]);
        for (int at = start; !is_placed[at]; at = heads[way_out[at]])
            length++;
        placed += length;
        for (int at = start, place = placed; !is_placed[at]; at = self->tree.parent[at]) {
            is_placed[self->tree.order[--place] = at] = true;
            self->tree.parent[at] = heads[way_out[at]];
            self->tree.parent_edge[at] = self->edges[way_out[at]];
        }
    }
    self->random = random;
}

void link_trees(Districting *self, int link)
{
    self->tree.order[0] = 0;
    self->tree.parent_edge[0] = -1;
    for (int i = 0, placed = 1; i < placed; i++, host_tick(self->host, 5)) {
        int at = self->tree.order[i];

        for (int arc = self->first_arc[at]; arc < self->first_arc[at + 1]; arc++) {
            int edge = self->edges[arc];

            if ((self->in_forest[edge] || edge == link) && edge != self->tree.parent_edge[at]) {
                self->tree.order[placed++] = self->heads[arc];
                self->tree.parent[self->heads[arc]] = at;
                self->tree.parent_edge[self->heads[arc]] = edge;
            }
        }
    }
}

void weigh_subtrees(Districting *self, const PartBounds *bounds)
{
    for (int i = 0; i < self->vertices.count; i++)
        self->sums[i] = part_weight(bounds, self->vertices.at[i]);
    for (int i = self->vertices.count - 1; i > 0; i--)
        self->sums[self->tree.parent[self->tree.order[i]]] += self->sums[self->tree.order[i]];
    host_tick(self->host, 2 * (int64_t)self->vertices.count);
}

int try_cut(Districting *self, int vertex)
{
    int growth = 0;

    self->is_below[0] = false;
    for (int i = 1; i < self->vertices.count; i++)
        self->is_below[self->tree.order[i]] =
            self->tree.order[i] == vertex || self->is_below[self->tree.parent[self->tree.order[i]]];
    for (int at = 0; at < self->vertices.count; at++, host_tick(self->host, 5))
        for (int arc = self->first_arc[at]; arc < self->first_arc[at + 1]; arc++)
            growth += (self->is_below[at] != self->is_below[self->heads[arc]]) -
                      (self->part[self->vertices.at[at]] != self->part[self->vertices.at[self->heads[arc]]]);
    return growth / 2;
}

void keep_tree(Districting *self, int cut)
{
    for (int arc = 0; arc < self->first_arc[self->vertices.count]; arc++)
        self->in_forest[self->edges[arc]] = false;
    for (int at = 1; at < self->vertices.count; at++, host_tick(self->host, 3))
        self->in_forest[self->tree.parent_edge[at]] = at != cut;
}

bool make_cut(Districting *self, int vertex, int growth, int below, int above)
{
    int of_root = self->part[self->vertices.at[0]];
    bool has_changed = false;

    for (int at = 0; at < self->vertices.count; at++) {
        int *part = &self->part[self->vertices.at[at]];

        has_changed |= self->is_below[at] == (*part == of_root);
        *part = self->is_below[at] ? below : above;
    }
    self->cut_edges += growth;
    keep_tree(self, vertex);
    return has_changed;
}
