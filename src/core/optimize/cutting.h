/*
 * Branch and cut. The family's bounds and rules are one linear program, to which a kind brings its own
 * inequalities: some at the start, and the rest once a fractional point breaks them.
 */
#ifndef WCENUM_CUTTING_H
#define WCENUM_CUTTING_H

#include "core/optimize/relaxation.h"
#include "core/optimize/simplex.h"

typedef struct Cutting Cutting;

/* A kind's own state starts with this. */
struct Cutting {
    Relaxation relaxation;
    /* Both add rows that every member meets; the second only such as the point, which is by element, breaks.
     */
    void (*start)(Cutting *self, const Family *family);
    void (*separate)(Cutting *self, const double *point);
    Host *host;
    VECTOR(ProgramEntry) row; /* under way */
    /* Private. */
    Simplex *simplex;
    int lasting_rows;
    Ints set;
};

void cutting_init(Cutting *self, Host *host);

static inline void cutting_add_entry(Cutting *self, int element, double factor)
{
    PUSH(self->host, self->row, (ProgramEntry){element, factor});
}

/* Makes a row of the entries since the last one. */
void cutting_close_row(Cutting *self, double least, double most);

#endif
