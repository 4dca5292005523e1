/*
 * The unique table, the cache of results, and the operations by Shannon expansion. Minimal sets are found as
 * Rauzy does for fault trees. Garbage is collected by compacting, which keeps children before their parents.
 */
#include "core/diagram/diagram.h"

enum {
    FEWEST_BUCKETS = 64,
    DEEPEST = 12000, /* calls, of about a hundred bytes each */
    TICKS_PER_STEP = 10,
};

typedef enum Operation {
    AND = 1,
    XOR,
    UNION,
    INTERSECTION,
    DIFFERENCE,
    PRODUCT,
    WITHOUT_SUPERSETS,
    WITHOUT_SUBSETS,
    MINIMAL,
    MAXIMAL,
} Operation;

static inline uint32_t place_of(const Diagrams *self, int a, int b, int c)
{
    uint64_t mixed =
        ((uint64_t)(uint32_t)a << 32 | (uint32_t)b) * 0x9e3779b97f4a7c15 + (uint64_t)c * 0xd6e8feb86659fd93;

    return (uint32_t)((mixed ^ mixed >> 32) * 0x9e3779b97f4a7c15 >> 32) & self->mask;
}

/* Empties the cache, and files the nodes in that many buckets. */
static void rehash(Diagrams *self, size_t count)
{
    if (count > (size_t)self->mask + 1 || !self->buckets) {
        self->buckets = host_resize(self->host, self->buckets, count, sizeof *self->buckets);
        self->results = host_resize(self->host, self->results, count / 2, sizeof *self->results);
    }
    self->mask = (uint32_t)count - 1;
    for (size_t done = 0; done < count; done += FEWEST_BUCKETS, host_tick(self->host, FEWEST_BUCKETS / 2)) {
        memset(self->buckets + done, 0, FEWEST_BUCKETS * sizeof *self->buckets);
        memset(self->results + done / 2, 0, FEWEST_BUCKETS / 2 * sizeof *self->results);
    }
    for (int number = 1; number < self->nodes.count; number++, host_tick(self->host, 2)) {
        DiagramNode *node = &self->nodes.at[number];
        int *bucket = &self->buckets[place_of(self, node->low, node->high, node->level)];

        node->next = *bucket;
        *bucket = number;
    }
}

Diagrams *diagrams_new(Host *host)
{
    Diagrams *self = NEW(host, Diagrams);

    self->host = host;
    PUSH(host, self->nodes, (DiagramNode){LEVEL_OF_CONSTANTS});
    rehash(self, FEWEST_BUCKETS);
    return self;
}

/* `number` first flags the nodes that are reached. */
void diagrams_collect(Diagrams *self, Ref *roots, int count)
{
    DiagramNode *nodes = self->nodes.at;
    int *number = ints_filled(self->host, self->nodes.count, 0), kept = 1;

    for (int i = 0; i < count; i++)
        number[roots[i] / 2] = true;
    for (int node = self->nodes.count - 1; node > 0; node--, host_tick(self->host, 1))
        if (number[node])
            number[nodes[node].low / 2] = number[nodes[node].high / 2] = true;
    number[0] = 0;
    for (int node = 1; node < self->nodes.count; node++, host_tick(self->host, 1)) {
        if (number[node]) {
            number[node] = kept;
            nodes[kept++] = (DiagramNode){nodes[node].level, 2 * number[nodes[node].low / 2],
                                          2 * number[nodes[node].high / 2] + (nodes[node].high & 1)};
        }
    }
    for (int i = 0; i < count; i++)
        roots[i] = 2 * number[roots[i] / 2] + (roots[i] & 1);
    host_release(self->host, number);
    self->nodes.count = kept;
    rehash(self, (size_t)self->mask + 1);
}

void diagrams_give_up(Host *host)
{
    host_abandon_attempt(host);
    host_fail(host, FAIL_LIMIT, "Use fewer elements.", "a decision diagram is too large");
}

static inline Ref find_or_add(Diagrams *self, int level, Ref low, Ref high)
{
    int *bucket = &self->buckets[place_of(self, low, high, level)];

    for (int number = *bucket; number; number = self->nodes.at[number].next)
        if (self->nodes.at[number].low == low && self->nodes.at[number].high == high &&
            self->nodes.at[number].level == level)
            return 2 * number;
    if (self->nodes.count == INT32_MAX / 4)
        diagrams_give_up(self->host);
    PUSH(self->host, self->nodes, (DiagramNode){level, low, high, *bucket});
    *bucket = self->nodes.count - 1;
    if ((uint32_t)self->nodes.count > self->mask)
        rehash(self, ((size_t)self->mask + 1) * (self->mask < 1 << 16 ? 4 : 2));
    return 2 * (self->nodes.count - 1);
}

Ref diagram_node(Diagrams *self, Sort sort, int level, Ref low, Ref high)
{
    assert(level < level_of(self, low) && level < level_of(self, high));
    if (high == (sort == BDD ? low : REF_FALSE))
        return low;
    return find_or_add(self, level, low & ~1, sort == BDD ? high ^ (low & 1) : high) | (low & 1);
}

/* Sets the result if it is known. If not, the caller goes one deeper, and ends with leave(). */
static inline bool recall(Diagrams *self, KnownResult *call)
{
    const KnownResult *known = &self->results[place_of(self, call->a, call->b, call->operation) / 2];

    if (known->a == call->a && known->b == call->b && known->operation == call->operation) {
        call->result = known->result;
        return true;
    }
    /* A large table misses the processor's caches. */
    host_tick(self->host, self->mask >> 18 ? 2 * TICKS_PER_STEP : TICKS_PER_STEP);
    if (++self->depth > DEEPEST)
        diagrams_give_up(self->host);
    return false;
}

static inline Ref leave(Diagrams *self, KnownResult call, Ref result)
{
    call.result = result;
    self->results[place_of(self, call.a, call.b, call.operation) / 2] = call;
    self->depth--;
    return result;
}

static inline int upper_level(const Diagrams *self, Ref a, Ref b)
{
    return MIN(level_of(self, a), level_of(self, b));
}

Ref bdd_and(Diagrams *self, Ref a, Ref b)
{
    KnownResult call = {MIN(a, b), MAX(a, b), .operation = AND};

    if (call.a == REF_FALSE || a == (b ^ 1))
        return REF_FALSE;
    if (call.a == REF_TRUE || a == b)
        return call.b;
    if (recall(self, &call))
        return call.result;
    int level = upper_level(self, a, b);
    Ref high_a = high_of(self, BDD, a, level), high_b = high_of(self, BDD, b, level);

    __builtin_prefetch(&self->results[place_of(self, MIN(high_a, high_b), MAX(high_a, high_b), AND) / 2]);
    __builtin_prefetch(&self->nodes.at[high_a / 2]);
    __builtin_prefetch(&self->nodes.at[high_b / 2]);
    Ref low = bdd_and(self, low_of(self, a, level), low_of(self, b, level));

    return leave(self, call, diagram_node(self, BDD, level, low, bdd_and(self, high_a, high_b)));
}

Ref bdd_xor(Diagrams *self, Ref a, Ref b)
{
    KnownResult call = {MIN(a, b) & ~1, MAX(a, b) & ~1, .operation = XOR};
    int sign = (a ^ b) & 1;

    if (call.a == REF_FALSE || call.a == call.b)
        return a ^ b;
    if (recall(self, &call))
        return call.result ^ sign;
    int level = upper_level(self, a, b);
    Ref low = bdd_xor(self, low_of(self, call.a, level), low_of(self, call.b, level));
    Ref high = bdd_xor(self, high_of(self, BDD, call.a, level), high_of(self, BDD, call.b, level));

    return leave(self, call, diagram_node(self, BDD, level, low, high)) ^ sign;
}

/* Union, intersection or difference. */
static Ref combine(Diagrams *self, Operation operation, Ref a, Ref b)
{
    KnownResult call = {a, b, .operation = operation};
    int has_empty = 1 & (operation == UNION ? a | b : operation == INTERSECTION ? a & b : a & ~b);

    if (a / 2 == b / 2)
        return (operation == DIFFERENCE ? 0 : a & ~1) | has_empty;
    if (a <= REF_TRUE || b <= REF_TRUE)
        return (operation == UNION ? (a | b) & ~1 : operation == DIFFERENCE ? a & ~1 : 0) | has_empty;
    if (recall(self, &call))
        return call.result;
    int level = upper_level(self, a, b);
    Ref low = combine(self, operation, low_of(self, a, level), low_of(self, b, level));
    Ref high = combine(self, operation, high_of(self, ZDD, a, level), high_of(self, ZDD, b, level));

    return leave(self, call, diagram_node(self, ZDD, level, low, high));
}

Ref zdd_union(Diagrams *self, Ref a, Ref b)
{
    return combine(self, UNION, a, b);
}

Ref zdd_intersection(Diagrams *self, Ref a, Ref b)
{
    return combine(self, INTERSECTION, a, b);
}

Ref zdd_product(Diagrams *self, Ref a, Ref b)
{
    if (level_of(self, a) > level_of(self, b))
        return zdd_product(self, b, a);
    KnownResult call = {a, b, .operation = PRODUCT};

    if (b <= REF_TRUE)
        return b == REF_TRUE ? a : REF_FALSE;
    if (recall(self, &call))
        return call.result;
    int level = level_of(self, a);
    Ref low = zdd_product(self, low_of(self, a, level), b),
        high = zdd_product(self, high_of(self, ZDD, a, level), b);

    return leave(self, call, diagram_node(self, ZDD, level, low, high));
}

/* The sets of `a` that hold no set of `b`. */
static Ref without_supersets(Diagrams *self, Ref a, Ref b)
{
    if (a == REF_FALSE || a == b || (b & 1))
        return REF_FALSE;
    for (; a > REF_TRUE && level_of(self, b) < level_of(self, a); host_tick(self->host, 1))
        b = low_of(self, b, level_of(self, b));
    KnownResult call = {a, b, .operation = WITHOUT_SUPERSETS};

    if (a == REF_TRUE || b == REF_FALSE)
        return a;
    if (recall(self, &call))
        return call.result;
    int level = level_of(self, a);
    Ref rest = low_of(self, b, level), low = without_supersets(self, low_of(self, a, level), rest);
    Ref high = without_supersets(self, high_of(self, ZDD, a, level), high_of(self, ZDD, b, level));

    return leave(self, call, diagram_node(self, ZDD, level, low, without_supersets(self, high, rest)));
}

/* The sets of `a` that lie in no set of `b`. */
static Ref without_subsets(Diagrams *self, Ref a, Ref b)
{
    KnownResult call = {a, b, .operation = WITHOUT_SUBSETS};

    if (b == REF_FALSE)
        return a;
    if (a <= REF_TRUE || a == b)
        return REF_FALSE;
    if (recall(self, &call))
        return call.result;
    int level = upper_level(self, a, b);
    Ref with = high_of(self, ZDD, b, level), low = without_subsets(self, low_of(self, a, level), with);

    low = without_subsets(self, low, low_of(self, b, level));
    Ref high = without_subsets(self, high_of(self, ZDD, a, level), with);

    return leave(self, call, diagram_node(self, ZDD, level, low, high));
}

/*
 * A set with the top variable is minimal if it is so among those, and holds none without it. In a monotone
 * function it can hold such a one only by being that with the variable added, so a difference will do.
 */
static Ref minimal(Diagrams *self, Sort sort, Ref family, bool is_monotone)
{
    KnownResult call = {family, sort, .operation = MINIMAL};

    if (family == REF_FALSE || (family & 1))
        return family & 1;
    if (recall(self, &call))
        return call.result;
    int level = level_of(self, family);
    Ref low = minimal(self, sort, low_of(self, family, level), is_monotone);
    Ref high = minimal(self, sort, high_of(self, sort, family, level), is_monotone);

    high = is_monotone ? combine(self, DIFFERENCE, high, low) : without_supersets(self, high, low);
    return leave(self, call, diagram_node(self, ZDD, level, low, high));
}

Ref zdd_minimal(Diagrams *self, Ref family)
{
    return minimal(self, ZDD, family, false);
}

Ref bdd_minimal(Diagrams *self, Ref function, bool is_monotone)
{
    return minimal(self, BDD, function, is_monotone);
}

Ref zdd_maximal(Diagrams *self, Ref family)
{
    KnownResult call = {family, .operation = MAXIMAL};

    if (family <= REF_TRUE)
        return family;
    if (recall(self, &call))
        return call.result;
    int level = level_of(self, family);
    Ref high = zdd_maximal(self, high_of(self, ZDD, family, level)),
        low = zdd_maximal(self, low_of(self, family, level));

    return leave(self, call, diagram_node(self, ZDD, level, without_subsets(self, low, high), high));
}
