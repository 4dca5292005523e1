/*
 * Hopcroft and Tarjan's depth-first search with lowpoints, on an explicit stack, and stacking vertices where
 * they stack edges. A vertex whose subtree reaches no higher than its parent closes a block.
 */
#include "core/graph/blocks.h"

#include "core/base/bits.h"

typedef struct Visit {
    int vertex, next_arc,
        reaches; /* the lowpoint: the least preorder number that its subtree has an edge to */
    int first_waiting;
} Visit;

SetList graph_blocks(Host *host, const Graph *graph)
{
    SetList blocks = {0};
    VECTOR(Visit) path = {0};
    Ints waiting = {0};
    int *number = ints_filled(host, graph->vertex_count, -1), visited = 0;

    for (int root = 0; root < graph->vertex_count; root++) {
        if (number[root] < 0)
            PUSH(host, path, (Visit){root, graph->first_arc[root], number[root] = visited++});
        for (; path.count; host_tick(host, 4)) {
            Visit *visit = &LAST(path);

            if (visit->next_arc < graph->first_arc[visit->vertex + 1]) {
                int head = graph->arc_heads[visit->next_arc++];

                if (number[head] >= 0) {
                    visit->reaches = MIN(visit->reaches, number[head]);
                    continue;
                }
                PUSH(host, path,
                     (Visit){head, graph->first_arc[head], number[head] = visited++, waiting.count});
                PUSH(host, waiting, head);
                continue;
            }

            Visit done = POP(path);

            if (path.count && done.reaches >= number[LAST(path).vertex]) {
                PUSH(host, blocks.elements, LAST(path).vertex);
                set_list_add(host, &blocks,
                             (Span){waiting.at + done.first_waiting, waiting.count - done.first_waiting});
                waiting.count = done.first_waiting;
            } else if (path.count) {
                LAST(path).reaches = MIN(LAST(path).reaches, done.reaches);
            }
        }
    }
    host_release(host, path.at);
    host_release(host, waiting.at);
    host_release(host, number);
    return blocks;
}
