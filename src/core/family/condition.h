/*
 * A condition is a way to narrow a family beyond its kinds, such as a bound on weight. Each has a file in
 * conditions/ and a line in conditions/registry.h. A *restriction* is one use of a condition, as a term is
 * one use of a kind. It judges each set on its own, so a family is the intersection of its restrictions.
 */
#ifndef WCENUM_CONDITION_H
#define WCENUM_CONDITION_H

#include "core/base/groups.h"
#include "core/family/family.h"

/* The readers, writers and engines that a condition plugs into define these. */
struct FamilyParser;
struct FamilyPrinter;
struct FamilyReader;
struct FamilyWriter;
struct FormulaBuilder;
struct Penalties;
struct Propagator;
struct Tracker;
struct TrackerList;

/* From the elements of a family to those of a smaller one. */
typedef struct Substitution {
    Span kept;        /* the elements that have an image, ascending; the others are in no member */
    const int *image; /* by element; -1 for those others */
    int image_count;  /* fewer than are kept if some share an image: each member has all of those or none */
    const bool
        *is_sure; /* by image, or NULL: the caller will make those present, so a rule need not name them */
} Substitution;

/* The elements that share each image. */
Groups substitution_groups(Host *host, Substitution by);

/* For `impose`: a copy of a list of elements, each at its place in the other family. -1 stays as it is. */
Ints elements_at(Host *host, Span elements, const Ints *places);

/* `own` is one restriction of `family`: the condition's own struct, or NULL if its `size` is 0. */
typedef struct Condition {
    size_t size; /* of that struct; 0 for the rules and the sizes, which have fields in every family */
    unsigned (*traits)(const Family *family); /* for those two: which of their HAS_ bits hold */

    /* Its text and its bytes, as docs/formats.md defines them. */
    void (*print)(struct FamilyPrinter *printer, const Family *family, const void *own);
    /* Adds a restriction; or returns false, having taken nothing, if none of this condition comes next. */
    bool (*scan)(struct FamilyParser *parser, Family *family);
    int format; /* the oldest stored format that has it */
    void (*write)(struct FamilyWriter *writer, const Family *family, const void *own);
    void (*read)(struct FamilyReader *reader, Family *family);

    /*
     * Adds it to another family. `places` has its elements among that one's, or is NULL if they are the same.
     */
    void (*impose)(Host *host, Family *to, const Family *family, const void *own, const Ints *places);

    /*
     * The rest may be NULL, but it needs one of the next three. With rules or a sum that say all that it
     * does, every engine has it: search, tables, annealing, and the linear bounds on best sets.
     */
    void (*write_rules)(Host *host, const Family *family, const void *own, Rules *rules);
    bool (*as_sum)(const Family *family, const void *own, Sum *sum); /* false if it asks nothing */
    struct Propagator *(*new_propagator)(Host *host, const Family *family, const void *own);
    /* As a Literal of logic/formula.h, for decision diagrams and clauses. NO_LITERAL if this one has none. */
    int (*as_formula)(struct FormulaBuilder *builder, const Family *family, const void *own);
    /* Its state in counting tables, beside the family's trackers so far. NULL if this one has none. */
    struct Tracker *(*new_tracker)(Host *host, const Family *family, const void *own,
                                   const struct TrackerList *beside);
    /* For annealing. False if this one has none. */
    bool (*add_penalties)(Host *host, const Family *family, const void *own, struct Penalties *penalties);

    /* The families that it is made of: over the same elements, unless it nests them. */
    Families (*operands)(const void *own);
    bool nests; /* it is a Nested (conditions/nested.h) */
    /* Adds it to the smaller family. Without this, a family that has it is not simplified. */
    void (*substitute)(Host *host, Family *to, const Family *family, const void *own, Substitution by);
    /* As in closure.h. Without this, a family that has it is not known to be closed. */
    const char *(*obstacle_to_closure)(Host *host, const Family *family, const void *own, Closure closure);
} Condition;

static inline bool condition_is_linear(const Condition *condition)
{
    return condition->write_rules || condition->as_sum;
}

/* In the order of the text form. Ends with NULL. */
extern const Condition *const all_conditions[];

typedef struct Restriction {
    const Condition *condition;
    const void *own;
    int place, next; /* in all_conditions, and in the family's list */
} Restriction;

/*
 * Goes on from a zeroed restriction through all of a family's. The rules and the sizes are always among them.
 */
bool family_next_restriction(const Family *family, Restriction *restriction);

#define for_each_restriction(each, family) \
    for (Restriction each = {0}; family_next_restriction(family, &(each));)

static inline Families restriction_operands(Restriction restriction)
{
    return restriction.condition->operands ? restriction.condition->operands(restriction.own) : (Families){0};
}

/* Appends a copy of `own` to the list at that place, and returns the copy. */
void *family_restrict(Host *host, Family *family, int place, const void *own);
/* Appends the rules of the restrictions that are rules. */
void family_write_rules(Host *host, const Family *family, Rules *rules);
/* The restrictions that are sums. The sizes come first, since they are the cheapest to enforce. */
Sums family_sums_and_sizes(Host *host, const Family *family);
/* A copy without those. */
Family *family_without_sums_and_sizes(Host *host, const Family *family);

#endif
