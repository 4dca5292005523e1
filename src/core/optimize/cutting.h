/*
 * Branch and cut. The family's bounds and rules are one linear program, to which each kind brings its own
 * inequalities: some at the start, and the rest once a fractional point breaks them.
 */
#ifndef WCENUM_CUTTING_H
#define WCENUM_CUTTING_H

#include "core/optimize/cut_pool.h"
#include "core/optimize/relaxation.h"

typedef struct Cuts Cuts;

/* A kind's own state starts with this. All but `separate` may be NULL. */
struct Cuts {
    /* Both add rows that every member meets; or, where the probe allows dominance, some best one. */
    void (*start)(Cuts *self, CutPool *pool, Probe *probe);
    void (*separate)(Cuts *self, CutPool *pool);
    /* Offers members that are like the pool's point. Without it, a dive does. */
    void (*round)(Cuts *self, const CutPool *pool, Probe *probe);
    /* An open element that must be branched on before any fractional one; or -1. */
    int (*advise)(Cuts *self, const CutPool *pool, const Search *search);
    Relaxation
        *first; /* a cheap one, which is asked before the program unless a least size makes it useless */
    bool orients_edges;
};

bool family_has_cuts(const Family *family);
void add_cutting_relaxations(Host *host, const Family *family, Relaxations *relaxations);

#endif
