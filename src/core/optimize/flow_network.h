/*
 * Minimum cuts in the support of a fractional point, by shortest augmenting paths. The sinks are a set that
 * only grows, as in the algorithm of Hao and Orlin, so most searches end near their source.
 */
#ifndef WCENUM_FLOW_NETWORK_H
#define WCENUM_FLOW_NETWORK_H

#include "core/base/marks.h"
#include "core/base/vector.h"

#define NO_FLOW 1e-6

/* Arcs 2i and 2i + 1 are opposite. */
typedef struct FlowArc {
    int head, next; /* the next arc from its tail, or -1 */
    double capacity, room;
} FlowArc;

typedef struct FlowNetwork {
    Host *host;
    int node_count;
    VECTOR(FlowArc) arcs;
    int *first_arc, *came_by; /* by node */
    Marks is_sink, is_inside;
    Ints side, used;
} FlowNetwork;

FlowNetwork flow_network_new(Host *host, int node_count);
/* Of its arcs and its sinks. */
void flow_network_clear(FlowNetwork *self);
/* Returns the number of the arc. */
int flow_network_add(FlowNetwork *self, int tail, int head, double capacity, double capacity_back);
/* Takes out all flow. */
void flow_network_drain(FlowNetwork *self);
/* Until the next draining. */
void flow_network_widen(FlowNetwork *self, int arc, double more);
/*
 * Adds flow from a node that is no sink. Returns how much of `wanted` could not be sent. If that is positive,
 * `side` and `is_inside` have the least side of a minimum cut.
 */
double flow_network_send(FlowNetwork *self, int source, double wanted);

#endif
