/* Every method. Those that are quick to estimate come first, since a cheap one spares asking the others. */
#ifndef WCENUM_METHOD_REGISTRY_H
#define WCENUM_METHOD_REGISTRY_H

#include "core/conditions/registry.h"
#include "core/plan/planner.h"
#include "core/questions/circuit.h"

#define METHODS(X)           \
    X(stored_circuit)        \
    X(description)           \
    X(color_search)          \
    X(row_search)            \
    X(maximal_connected)     \
    X(maximal_cliques)       \
    X(hitting_sets)          \
    X(maximal_search)        \
    X(minimal_by_complement) \
    X(minimal_by_trial)      \
    X(extremes_by_rows)      \
    X(conjunction)           \
    X(decision_diagram)      \
    X(clause_search)         \
    X(unfolding)             \
    X(set_diagram)           \
    X(extremes_listed)       \
    X(cheapest_paths)        \
    X(cheapest_beginnings)   \
    X(along_order)           \
    X(near_best)             \
    X(steiner_reductions)    \
    X(terminal_sets)         \
    X(growth)                \
    X(branch_and_cut)        \
    X(branch_and_bound)      \
    X(determinant)           \
    X(merged_search)         \
    X(pruned_search)         \
    X(half_paths)            \
    X(pivots)                \
    X(formulas)              \
    X(walk)                  \
    X(clusters)              \
    X(colorings)             \
    X(part_by_part)          \
    X(two_parts)             \
    X(order_search)          \
    X(tables)                \
    X(slicing)               \
    X(weighing)              \
    X(inclusion_exclusion)   \
    X(rejection)             \
    X(components)            \
    X(blocks)                \
    X(atoms)                 \
    X(hull_search)           \
    X(bit_search)            \
    X(cached_search)         \
    X(row_sum)               \
    X(component_cases)       \
    X(operand_cases)         \
    X(grown_sample)          \
    X(thinned_colorings)     \
    X(annealing)             \
    X(thinned_tables)        \
    X(thinned_search)

#define DECLARE_METHOD(name) extern const Method name##_method;
METHODS(DECLARE_METHOD)

#endif
