/*
 * What the conditions share that hold a whole family with elements of its own: projections, and minimal and
 * maximal members. They judge only the elements that stand for those, and leave any others free.
 */
#ifndef WCENUM_NESTED_H
#define WCENUM_NESTED_H

#include "core/conditions/registry.h"
#include "core/family/family_io.h"
#include "core/search/search.h"

enum {
    HAS_NESTED = HAS_PROJECTION | HAS_EXTREMES
};

typedef struct Nested {
    Family *family;
    Ints elements;   /* by its element: that of the outer family, or -1 if it is hidden */
    bool is_maximal; /* for extremes */
} Nested;

/* A copy of a family that hides none of its elements. */
Nested nested_whole(Host *host, const Family *family);
Family *family_projected(Host *host, const Family *family, Span elements);
Family *family_extremes(Host *host, const Family *family, bool is_maximal);

/* Its one restriction, if that is nested and has the family's elements in their order, and nothing else is
 * asked. */
const Nested *family_as_nested(const Family *family);
/* Whether it has all the family's elements in their order, and implies each of its terms. */
bool nested_covers(const Nested *nested, const Family *family);

/* The parts of a Condition. `word` starts its text. */
void nested_print(FamilyPrinter *printer, const Family *family, const Nested *nested, const char *word);
Nested nested_scan(FamilyParser *parser, const Family *family, bool may_hide);
void nested_write(FamilyWriter *writer, const Family *family, const void *own);
Nested nested_read(FamilyReader *reader, const Family *family, bool may_hide);
void nested_impose(Host *host, Family *to, int place, const Nested *nested, const Ints *places);
Families nested_operands(const void *own);

/* A search of the nested family that follows the outer one: nested_propagator.c. */
typedef struct Follower {
    Propagator propagator;
    const Nested *nested;
    Search *search;
    SearchMark start;
    int open_count; /* of the elements that are not hidden, after catching up */
    Advice advice;
    VECTOR(SearchMark) marks;
    Ints tried, set;
} Follower;

/* Sets all but `propagate`. */
void follower_init(Follower *self, Host *host, const Nested *nested);
/* As Condition.new_propagator: it asks for a member of the nested family that fits the outer decisions. */
Propagator *follower_new(Host *host, const Family *family, const void *own);
/* Takes over the outer decisions, and hands back what they force. False if no member is left. */
bool follower_catch_up(Follower *self, Search *outer);
/* Goes on to a member, trying each element first as `present_first` says. False if there is none. */
bool follower_find_member(Follower *self, bool present_first);

#endif
