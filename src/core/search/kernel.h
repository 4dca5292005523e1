/*
 * The paper's splitting of rows, for sets of rules on up to 63 elements, a word at a time.
 *
 * The result is a plan: a node is a connected set of rules, and a union of disjoint sons; a son is a
 * product of decided elements, at most one block, and further nodes. Equal nodes are planned once, so
 * a small plan stands for very many rows, and listing them takes no more search.
 */
#ifndef WCENUM_KERNEL_H
#define WCENUM_KERNEL_H

#include "core/base/intern.h"
#include "core/row/row.h"
#include "core/search/mask_rule.h"

/* A RowBlock in masks. There is none if `list` is empty. */
typedef struct MaskBlock {
    Mask list;
    Quota quota;
    Guard guard;
    int guard_element;
} MaskBlock;

typedef struct Son {
    Mask present, free;
    MaskBlock block;
    Range factors; /* in Kernel.factors */
    int min_size, max_size;
} Son;

typedef struct KernelNode {
    Range sons; /* none if no set meets the rules */
    double rows;
    int min_size, max_size;
    bool is_planned, is_improved;
    int visited;
} KernelNode;

/* Zeroed at first, but for `host`. */
typedef struct Kernel {
    Host *host;
    Interner known; /* the rules of each node */
    VECTOR(KernelNode) nodes;
    VECTOR(Son) sons;
    Ints factors;
    MaskRules stack;
    Interner graphs;
    Mask adjacent[MASK_ELEMENTS]; /* for reach rules */
    int64_t deadline;
    int depth, visit;
} Kernel;

/* Sets the graph of the next reach rule, and returns the number by which the rule names it. */
int kernel_set_graph(Kernel *kernel, const Mask *adjacent, int count);
/* Plans the rules on the kernel's stack, and pops them. Returns the node, or -1 after `ticks`. */
int kernel_plan(Kernel *kernel, int64_t ticks);
/* Spends up to `ticks` on trying other splits below a node, and keeps those that give fewer rows. */
void kernel_improve(Kernel *kernel, int node, int64_t ticks);
/* Forgets every node if they take more than `bytes`. */
void kernel_trim(Kernel *kernel, size_t bytes);

#endif
