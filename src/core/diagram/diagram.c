/*
 * The unique table, the cache of results, and the operations by Shannon expansion. Minimal sets are found as
 * Rauzy does for fault trees. Garbage is collected by compacting, which keeps children before their parents.
 */
#include "core/diagram/diagram.h"

enum {
    FEWEST_BUCKETS = 64,
    MISSES_PER_RESULT = 4, /* after which the cache doubles */
    SHARE_OF_CACHE = 4,    /* of the memory limit, at most one part in so many */
    PREFETCH_DISTANCE = 16,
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
} Operation;

static inline uint32_t hash_of(int a, int b, int c)
{
    uint64_t mixed =
        ((uint64_t)(uint32_t)a << 32 | (uint32_t)b) * 0x9e3779b97f4a7c15 + (uint64_t)c * 0xd6e8feb86659fd93;

    return (uint32_t)((mixed ^ mixed >> 32) * 0x9e3779b97f4a7c15 >> 32);
}

static inline KnownResult *place_of(const Diagrams *self, Ref a, Ref b, int operation)
{
    return &self->results[hash_of(a, b, operation) & self->result_mask];
}

static inline uint32_t hash_of_node(const DiagramNode *node)
{
    return hash_of(node->low, node->high, node->level);
}

static void clear_bytes(Host *host, void *memory, size_t size)
{
    enum {
        CHUNK = 1 << 16
    };

    for (size_t done = 0; done < size; done += CHUNK, host_tick(host, (int64_t)MIN(size, CHUNK) / 32))
        memset((char *)memory + done, 0, MIN(size - done, CHUNK));
}

/* Each result is copied to both places that it may have next. */
static void grow_cache(Diagrams *self)
{
    size_t count = (size_t)self->result_mask + 1, size = count * sizeof *self->results;

    self->misses = 0;
    if (2 * size > self->host->memory_limit / SHARE_OF_CACHE || count > INT32_MAX / 2)
        return;
    self->results = host_resize(self->host, self->results, 2 * count, sizeof *self->results);
    for (size_t done = 0; done < count; done += FEWEST_BUCKETS, host_tick(self->host, FEWEST_BUCKETS))
        memcpy(self->results + count + done, self->results + done, FEWEST_BUCKETS * sizeof *self->results);
    self->result_mask = (uint32_t)(2 * count - 1);
}

/* Files the nodes in that many buckets. */
static void rehash(Diagrams *self, size_t count)
{
    host_release(self->host, self->buckets);
    self->buckets = NEW_ARRAY(self->host, uint32_t, count);
    self->mask = (uint32_t)count - 1;
    clear_bytes(self->host, self->buckets, count * sizeof *self->buckets);
    for (int number = 1; number < self->nodes.count; number++, host_tick(self->host, 2)) {
        uint32_t hash = hash_of_node(&self->nodes.at[number]), probe = hash;

        if (number + PREFETCH_DISTANCE < self->nodes.count)
            __builtin_prefetch(
                &self->buckets[hash_of_node(&self->nodes.at[number + PREFETCH_DISTANCE]) & self->mask]);
        while (self->buckets[probe & self->mask])
            probe++;
        self->buckets[probe & self->mask] = (hash & ~self->mask) | (uint32_t)number;
    }
}

Diagrams *diagrams_new(Host *host)
{
    Diagrams *self = NEW(host, Diagrams);

    self->host = host;
    PUSH(host, self->nodes, (DiagramNode){LEVEL_OF_CONSTANTS});
    self->results = NEW_ZEROED(host, KnownResult, FEWEST_BUCKETS);
    self->result_mask = FEWEST_BUCKETS - 1;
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
    clear_bytes(self->host, self->results, ((size_t)self->result_mask + 1) * sizeof *self->results);
    rehash(self, (size_t)self->mask + 1);
}

void diagrams_give_up(Host *host)
{
    host_abandon_attempt(host);
    host_fail(host, FAIL_LIMIT, "Use fewer elements.", "a decision diagram is too large");
}

/* Linear probing. Most nodes are new, and the bits of the hash in a bucket spare reading the others on the
 * way. */
static inline Ref find_or_add(Diagrams *self, DiagramNode node)
{
    uint32_t hash = hash_of_node(&node), probe = hash;

    for (uint32_t bucket; (bucket = self->buckets[probe & self->mask]); probe++)
        if (((bucket ^ hash) & ~self->mask) == 0 &&
            memcmp(&self->nodes.at[bucket & self->mask], &node, sizeof node) == 0)
            return 2 * (int)(bucket & self->mask);
    if (self->nodes.count == INT32_MAX / 4)
        diagrams_give_up(self->host);
    self->buckets[probe & self->mask] = (hash & ~self->mask) | (uint32_t)self->nodes.count;
    PUSH(self->host, self->nodes, node);
    if ((uint32_t)self->nodes.count > self->mask / 3 * 2)
        rehash(self, ((size_t)self->mask + 1) * (self->mask < 1 << 16 ? 4 : 2));
    return 2 * (self->nodes.count - 1);
}

Ref diagram_node(Diagrams *self, Sort sort, int level, Ref low, Ref high)
{
    assert(level < level_of(self, low) && level < level_of(self, high));
    if (high == (sort == BDD ? low : REF_FALSE))
        return low;
    return find_or_add(self, (DiagramNode){level, low & ~1, sort == BDD ? high ^ (low & 1) : high}) |
           (low & 1);
}

/* Sets the result if it is known. If not, the caller goes one deeper, and ends with leave(). */
static inline bool recall(Diagrams *self, KnownResult *call)
{
    const KnownResult *known = place_of(self, call->a, call->b, call->operation);

    if (known->a == call->a && known->b == call->b && known->operation == call->operation) {
        call->result = known->result;
        return true;
    }
    /* A large table misses the processor's caches. */
    host_tick(self->host, self->result_mask >> 16 ? 2 * TICKS_PER_STEP : TICKS_PER_STEP);
    if (++self->misses > MISSES_PER_RESULT * (int64_t)self->result_mask)
        grow_cache(self);
    if (++self->depth > DEEPEST)
        diagrams_give_up(self->host);
    return false;
}

static inline Ref leave(Diagrams *self, KnownResult call, Ref result)
{
    call.result = result;
    *place_of(self, call.a, call.b, call.operation) = call;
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

    __builtin_prefetch(place_of(self, MIN(high_a, high_b), MAX(high_a, high_b), AND));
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

int *diagram_reach(const Diagrams *self, Sort sort, const Ref *roots, int count, int unreached)
{
    int *flags = ints_filled(self->host, 2 * (int64_t)self->nodes.count, unreached);

    for (int i = 0; i < count; i++)
        flags[roots[i]] = 0;
    for (Ref ref = 2 * self->nodes.count - 1; ref > REF_TRUE; ref--, host_tick(self->host, 1))
        if (flags[ref] != unreached)
            flags[low_of(self, ref, level_of(self, ref))] =
                flags[high_of(self, sort, ref, level_of(self, ref))] = 0;
    return flags;
}

/*
 * A set with the top variable is minimal if it is so among those, and holds none without it. In a monotone
 * family it can hold such a one only by being that with the variable added, so a difference will do. Likewise
 * for maximal ones.
 */
Ref diagram_extremes(Diagrams *self, Sort sort, Ref root, bool is_maximal, bool is_monotone)
{
    Ref *extremes = diagram_reach(self, sort, &root, 1, -1);

    assert(sort == ZDD || !is_maximal);
    extremes[REF_FALSE] = REF_FALSE;
    extremes[REF_TRUE] = REF_TRUE;
    for (Ref ref = REF_TRUE + 1; ref <= root; ref++, host_tick(self->host, 1)) {
        if (extremes[ref] < 0)
            continue;
        int level = level_of(self, ref);
        Ref low = extremes[low_of(self, ref, level)], high = extremes[high_of(self, sort, ref, level)];

        if (is_maximal)
            low = is_monotone ? combine(self, DIFFERENCE, low, high) : without_subsets(self, low, high);
        else
            high = is_monotone ? combine(self, DIFFERENCE, high, low) : without_supersets(self, high, low);
        extremes[ref] = diagram_node(self, ZDD, level, low, high);
    }
    root = extremes[root];
    host_release(self->host, extremes);
    return root;
}
