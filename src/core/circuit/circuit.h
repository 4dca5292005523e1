/*
 * A family as a circuit, as in knowledge compilation. A node is a disjoint union of *arcs*; an arc is the
 * product of two nodes over disjoint elements. That is Darwiche's deterministic, decomposable negation normal
 * form (d-DNNF), but zero-suppressed: an element that is not mentioned is absent, so there are no negative
 * literals and no smoothing.
 *
 * Once a method has built one, the questions are passes over it (passes.h). Not every method does: plain
 * counts by tables, by the walk, by determinants and by formulas come straight as numbers.
 */
#ifndef WCENUM_CIRCUIT_H
#define WCENUM_CIRCUIT_H

#include "core/family/rules.h"
#include "core/family/sum.h"
#include "core/graph/graph.h"
#include "core/row/row.h"

/* The nodes without arcs: no set, the empty set alone, and from NODE_UNIT + 1 on each element alone. */
enum {
    NODE_EMPTY = -1,
    NODE_UNIT = 0,
};

static inline int element_node(int element)
{
    return NODE_UNIT + 1 + element;
}

typedef struct Arc {
    int left, right;
} Arc;

/* Arcs lead to lower nodes. Every node with arcs lies below the root, and has a set. */
typedef struct Circuit {
    int element_count, node_count;
    int root;
    int *first_arc;
    Arc *arcs;
} Circuit;

static inline int first_inner_node(const Circuit *circuit)
{
    return element_node(circuit->element_count);
}

static inline bool is_element_node(const Circuit *circuit, int node)
{
    return node > NODE_UNIT && node < first_inner_node(circuit);
}

typedef struct DraftArc {
    int node;
    Arc arc;
} DraftArc;

/* A circuit under construction. A node gets all its arcs before it is used in one. */
typedef struct CircuitDraft {
    Host *host;
    int element_count, node_count;
    VECTOR(DraftArc) arcs;
    int *either; /* for each element, the node "it or nothing", once made */
    Ints scratch;
} CircuitDraft;

CircuitDraft circuit_draft(Host *host, int element_count);

/* Adds left × right to the sum in `*node`, which starts as NODE_EMPTY. */
static inline void circuit_add(CircuitDraft *draft, int *node, int left, int right)
{
    if (left == NODE_EMPTY || right == NODE_EMPTY)
        return;
    if (*node == NODE_EMPTY)
        *node = draft->node_count++;
    assert(*node >= element_node(draft->element_count) && *node < draft->node_count);
    assert(left >= 0 && left < draft->node_count && right >= 0 && right < draft->node_count);
    PUSH(draft->host, draft->arcs, (DraftArc){*node, {left, right}});
    host_tick(draft->host, 4);
}

int circuit_either(CircuitDraft *draft, int element);
/* These three may return a node that is there already, so nothing is added to their result. */
int circuit_times(CircuitDraft *draft, int left, int right);
/* Overwrites `factors`. */
int circuit_product(CircuitDraft *draft, int *factors, int count);
/* The one set that has these elements. */
int circuit_all_of(CircuitDraft *draft, Span elements);
int circuit_row(CircuitDraft *draft, const Row *row);
/* Releases the draft. */
Circuit *circuit_finish(CircuitDraft *draft, int root);

/* Copies another circuit in, with nodes[e] in place of its element e, and returns its root. */
int circuit_import(CircuitDraft *draft, const Circuit *circuit, const int *nodes);
/* The same as a circuit of its own, over so many elements. Releases the other. */
Circuit *circuit_over(Host *host, Circuit *circuit, const int *nodes, int element_count);
/* By node: how often it is a factor. */
int *circuit_uses(Host *host, const Circuit *circuit);
void circuit_release(Host *host, Circuit *circuit);

/* The same sets, in fewer arcs. Releases the given one. */
Circuit *circuit_reduced(Host *host, Circuit *circuit);
/* The circuit of the sets that meet the bound. The given one is either returned as it is, or released. */
Circuit *circuit_within(Host *host, Circuit *circuit, Sum sum);

#endif
