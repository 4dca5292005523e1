/*
 * The Nemhauser-Trotter reduction. The half-integral LP of independent sets is solved as a maximum flow in
 * the bipartite double cover, by Dinic's algorithm: each vertex has a sender and a receiver, both with its
 * weight as their capacity, and each edge joins the sender of either end to the receiver of the other.
 *
 * Take a set of nodes that no residual arc leaves, with no receiver that has room and no vertex twice. Its
 * senders are an independent set that some best one contains. Such sets are found by a search from each
 * sender, within a budget, and not by strong components; so some may be missed.
 */
#include "core/kinds/cliques/independent_relaxation.h"

typedef struct Flow {
    Host *host;
    Piece *piece;
    /* Node 2v sends for vertex v, and node 2v + 1 receives. */
    Score *spare;          /* by node */
    Score *sent;           /* by arc, from its tail to its head */
    int *reverse;          /* by arc */
    int *level, *next_arc; /* by node */
    Ints nodes;
} Flow;

static int end_of_arcs(const Flow *flow, int node)
{
    return flow->piece->at[node / 2].first + flow->piece->at[node / 2].count;
}

/*
 * The node to which an arc leads in the residual graph, or -1. A sender can always send more, and a receiver
 * can give back what it got.
 */
static inline int across(const Flow *flow, int node, int arc)
{
    return node % 2 == 0 || flow->sent[flow->reverse[arc]] > 0 ? 2 * flow->piece->heads.at[arc] + !(node % 2)
                                                               : -1;
}

static void find_reverses(Flow *flow)
{
    const Piece *piece = flow->piece;
    int *filled = NEW_ZEROED(flow->host, int, piece->count),
        *heads = NEW_ARRAY(flow->host, int, piece->heads.count);

    /* Transposing sorts each list; then one more pass pairs each arc with its reverse. */
    for (int vertex = 0; vertex < piece->count; vertex++, host_tick(flow->host, 5))
        for (int arc = piece->at[vertex].first; arc < end_of_arcs(flow, 2 * vertex); arc++)
            heads[piece->at[piece->heads.at[arc]].first + filled[piece->heads.at[arc]]++] = vertex;
    memcpy(piece->heads.at, heads, (size_t)piece->heads.count * sizeof *heads);
    for (int vertex = piece->count - 1; vertex >= 0; vertex--, host_tick(flow->host, 5))
        for (int arc = piece->at[vertex].first; arc < end_of_arcs(flow, 2 * vertex); arc++)
            flow->reverse[arc] = piece->at[heads[arc]].first + --filled[heads[arc]];
}

/* Breadth first from the senders with weight left. Returns whether a receiver with room was reached. */
static bool find_levels(Flow *flow)
{
    bool has_room = false;

    flow->nodes.count = 0;
    for (int node = 0; node < 2 * flow->piece->count; node++) {
        flow->level[node] = node % 2 == 0 && flow->spare[node] > 0 ? 0 : -1;
        flow->next_arc[node] = flow->piece->at[node / 2].first;
        if (flow->level[node] == 0)
            flow->nodes.at[flow->nodes.count++] = node;
    }
    for (int i = 0; i < flow->nodes.count; i++) {
        int node = flow->nodes.at[i];

        has_room |= node % 2 && flow->spare[node] > 0;
        for (int arc = flow->next_arc[node], next; arc < end_of_arcs(flow, node); arc++) {
            if ((next = across(flow, node, arc)) >= 0 && flow->level[next] < 0) {
                flow->level[next] = flow->level[node] + 1;
                flow->nodes.at[flow->nodes.count++] = next;
            }
        }
        host_tick(flow->host, 4 + flow->piece->at[node / 2].count);
    }
    return has_room;
}

static void push_along_path(Flow *flow)
{
    Span path = span_of(&flow->nodes);
    Score amount = MIN(flow->spare[path.at[0]], flow->spare[LAST(path)]);

    for (int i = 1; i < path.count - 1; i += 2)
        amount = MIN(amount, flow->sent[flow->reverse[flow->next_arc[path.at[i]]]]);
    assert(path.count % 2 == 0 && amount > 0);
    for (int i = 0; i < path.count - 1; i++) {
        int arc = flow->next_arc[path.at[i]];

        flow->sent[i % 2 ? flow->reverse[arc] : arc] += i % 2 ? -amount : amount;
    }
    flow->spare[path.at[0]] -= amount;
    flow->spare[LAST(path)] -= amount;
    host_tick(flow->host, 2 * (int64_t)path.count);
}

static void push_from(Flow *flow, int sender)
{
    Ints *path = &flow->nodes;

    path->at[0] = sender;
    for (path->count = 1; path->count && flow->spare[sender] > 0; host_tick(flow->host, 3)) {
        int node = LAST(*path), next;

        if (node % 2 && flow->spare[node] > 0) {
            push_along_path(flow);
            path->count = 1;
        } else if (flow->next_arc[node] == end_of_arcs(flow, node)) {
            flow->level[POP(*path)] = -1;
        } else if ((next = across(flow, node, flow->next_arc[node])) >= 0 &&
                   flow->level[next] == flow->level[node] + 1) {
            path->at[path->count++] = next;
        } else {
            flow->next_arc[node]++;
        }
    }
}

/* Lists all that a sender reaches. False if that has both nodes of a vertex, or a receiver with room. */
static bool reaches_closed_set(Flow *flow, Marks *is_reached, int sender)
{
    marks_clear(is_reached);
    set_mark(is_reached, sender);
    flow->nodes.at[0] = sender;
    flow->nodes.count = 1;
    for (int i = 0; i < flow->nodes.count; i++) {
        int node = flow->nodes.at[i];

        if (is_marked(is_reached, node ^ 1) || (node % 2 && flow->spare[node] > 0))
            return false;
        for (int arc = flow->piece->at[node / 2].first, next; arc < end_of_arcs(flow, node); arc++)
            if ((next = across(flow, node, arc)) >= 0 && flow->level[next & ~1] != INT32_MAX &&
                mark_new(is_reached, next))
                flow->nodes.at[flow->nodes.count++] = next;
        host_tick(flow->host, 4 + flow->piece->at[node / 2].count);
    }
    return true;
}

/*
 * Returns vertices that are 1 in some best solution of the LP. Senders with weight left go first, since their
 * searches cannot fail. A vertex that is settled gets the level INT32_MAX.
 */
static Ints whole_vertices(Flow *flow)
{
    Marks is_reached = marks_new(flow->host, 2 * flow->piece->count);
    int64_t patience = 4 * (int64_t)flow->piece->heads.count;
    Ints kept = {0};

    for (int is_sure = 1; is_sure >= 0; is_sure--) {
        for (int sender = 0; sender < 2 * flow->piece->count && (is_sure || patience > 0); sender += 2) {
            int64_t began = host_ticks(flow->host);

            if (flow->level[sender] == INT32_MAX || (flow->spare[sender] > 0) != is_sure)
                continue;
            if (!reaches_closed_set(flow, &is_reached, sender)) {
                patience -= host_ticks(flow->host) - began;
                continue;
            }
            for (int i = 0; i < flow->nodes.count; i++) {
                flow->level[flow->nodes.at[i] & ~1] = INT32_MAX;
                if (flow->nodes.at[i] % 2 == 0)
                    PUSH(flow->host, kept, flow->nodes.at[i] / 2);
            }
        }
    }
    return kept;
}

Score settle_whole_vertices(Reducer *reducer, Piece *piece)
{
    Host *host = piece->host;
    MemoryMark mark = host_mark(host);
    int nodes = 2 * piece->count;
    Flow flow = {host,
                 piece,
                 NEW_ARRAY(host, Score, nodes),
                 NEW_ZEROED(host, Score, piece->heads.count),
                 NEW_ARRAY(host, int, piece->heads.count),
                 NEW_ARRAY(host, int, nodes),
                 NEW_ARRAY(host, int, nodes)};
    Score twice = 0;

    assert(piece->queued == 0); /* no vertex is gone, so the lists can be read as they are */
    RESERVE(host, flow.nodes, nodes);
    find_reverses(&flow);
    for (int node = 0; node < nodes; node++)
        flow.spare[node] = piece->at[node / 2].weight;
    while (find_levels(&flow))
        for (int sender = 0; sender < nodes; sender += 2)
            if (flow.level[sender] == 0)
                push_from(&flow, sender);
    for (int sender = 0; sender < nodes; sender += 2)
        twice += piece->at[sender / 2].weight + flow.spare[sender];

    Ints kept = whole_vertices(&flow);

    for (int i = 0; i < kept.count; i++)
        reducer->decide(reducer, piece, kept.at[i], true);
    host_release_since(host, mark);
    return twice / 2;
}
