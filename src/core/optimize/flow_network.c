#include "core/optimize/flow_network.h"

#include "core/base/bits.h"

FlowNetwork flow_network_new(Host *host, int node_count)
{
    FlowNetwork self = {host,
                        node_count,
                        .first_arc = ints_filled(host, node_count, -1),
                        NEW_ARRAY(host, int, node_count),
                        marks_new(host, node_count),
                        marks_new(host, node_count)};

    RESERVE(host, self.side, node_count + 1);
    return self;
}

void flow_network_clear(FlowNetwork *self)
{
    for (; self->arcs.count; host_tick(self->host, 1))
        self->first_arc[POP(self->arcs).head] = -1;
    self->used.count = 0;
    marks_clear(&self->is_sink);
}

int flow_network_add(FlowNetwork *self, int tail, int head, double capacity, double capacity_back)
{
    PUSH(self->host, self->arcs, (FlowArc){head, self->first_arc[tail], capacity, capacity});
    PUSH(self->host, self->arcs, (FlowArc){tail, self->first_arc[head], capacity_back, capacity_back});
    self->first_arc[head] = self->arcs.count - 1;
    host_tick(self->host, 4);
    return self->first_arc[tail] = self->arcs.count - 2;
}

void flow_network_drain(FlowNetwork *self)
{
    while (self->used.count) {
        FlowArc *pair = &self->arcs.at[POP(self->used) & ~1];

        pair[0].room = pair[0].capacity;
        pair[1].room = pair[1].capacity;
    }
}

void flow_network_widen(FlowNetwork *self, int arc, double more)
{
    self->arcs.at[arc].room += more;
    PUSH(self->host, self->used, arc);
}

/* Returns the nearest sink, or -1. */
static int search_from(FlowNetwork *self, int source)
{
    marks_clear(&self->is_inside);
    set_mark(&self->is_inside, source);
    self->side.at[0] = source;
    self->side.count = 1;
    for (int next = 0; next < self->side.count; next++) {
        for (int arc = self->first_arc[self->side.at[next]]; arc >= 0; arc = self->arcs.at[arc].next) {
            int head = self->arcs.at[arc].head;

            host_tick(self->host, 1);
            if (self->arcs.at[arc].room <= NO_FLOW || !mark_new(&self->is_inside, head))
                continue;
            self->came_by[self->side.at[self->side.count++] = head] = arc;
            if (is_marked(&self->is_sink, head))
                return head;
        }
    }
    return -1;
}

double flow_network_send(FlowNetwork *self, int source, double wanted)
{
    assert(!is_marked(&self->is_sink, source));
    for (int sink; wanted > 0 && (sink = search_from(self, source)) >= 0;) {
        double amount = wanted;

        for (int at = sink; at != source; at = self->arcs.at[self->came_by[at] ^ 1].head)
            amount = MIN(amount, self->arcs.at[self->came_by[at]].room);
        for (int at = sink; at != source; at = self->arcs.at[self->came_by[at] ^ 1].head) {
            self->arcs.at[self->came_by[at]].room -= amount;
            flow_network_widen(self, self->came_by[at] ^ 1, amount);
        }
        wanted -= amount;
    }
    return wanted;
}
