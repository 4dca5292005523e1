/*
 * DPLL with component caching, as in the #SAT solver sharpSAT (Thurley), for dense rules on a few hundred
 * elements. Clauses and components are bitsets, and there is no clause learning.
 *
 * A component's key is its elements and its shortened clauses, since the clauses that are still whole follow
 * from the elements. The search recurses once for each element at most.
 */
#include "core/base/cpu.h"
#include "core/methods/count/cached_search.h"
#include "core/methods/registry.h"
#include "core/search/clause_set.h"
#include "core/search/search.h"

enum {
    SCORE_OF_PAIR = 4, /* for branching, against 1 of a longer clause */
    DESCRIBE_TICKS = 30000000,
    MOST_FOR_NUMBERS = 127, /* elements, for a count to fit two words */
};

/*
 * A number of sets; or where a circuit is built, a node plus one. Either way, no set is 0 and the empty set
 * is 1.
 */
typedef Wide Value __attribute__((aligned(8)));

/* A component. Its clauses are a range of Counter.lists. */
typedef struct Part {
    Mask elements[CLAUSE_WORDS];
    int first, end;
} Part;

typedef struct Counter {
    Host *host;
    ClauseSet set;
    const int *elements;
    CircuitDraft *circuit; /* or NULL */
    Interner cache;
    VECTOR(Value) values;
    Ints lists;
    VECTOR(Part) parts;
    Words key;
    uint64_t stamp;
    /* The step that is being taken. */
    Part part;
    Mask chosen[2 * CLAUSE_WORDS], free[CLAUSE_WORDS];
    int branch;
    int scores[MOST_IN_CLAUSES];
} Counter;

/*
 * Sets a literal, given as its place in a pair of masks, and all that it implies through the binary clauses.
 * False on a conflict.
 */
static inline bool choose(Counter *self, int place, int words)
{
    Mask waiting[2 * CLAUSE_WORDS], *chosen = self->chosen, clash = 0;

    for (int word = 0; word < 2 * words; word++)
        waiting[word] = word == place >> 6 ? bit_at(place) : 0;
    for (; place >= 0 && !clash; place = bitset_next(waiting, 2 * words, 0)) {
        bool present = place >= 64 * words;
        const Mask *implied =
            self->set.implied + (size_t)(2 * (place - present * 64 * words) + present) * 2 * (size_t)words;

        bitset_add(chosen, place);
        for (int word = 0; word < words; word++) {
            waiting[word] = (waiting[word] | (implied[word] & self->part.elements[word])) & ~chosen[word];
            waiting[words + word] =
                (waiting[words + word] | (implied[words + word] & self->part.elements[word])) &
                ~chosen[words + word];
            clash |= chosen[word] & chosen[words + word];
        }
        host_tick(self->host, 2 * (int64_t)words);
    }
    return !clash;
}

/* What the choices leave of a clause; -1 if they meet it. */
static inline int shorten(Counter *self, int clause, int words)
{
    const Mask *masks = clause_masks(&self->set, clause, words), *chosen = self->chosen;
    Mask met = 0, touched = 0;

    for (int word = 0; word < words; word++) {
        met |= (masks[word] & chosen[word]) | (masks[words + word] & chosen[words + word]);
        touched |= (masks[word] & chosen[words + word]) | (masks[words + word] & chosen[word]);
    }
    if (met || !touched)
        return met ? -1 : clause;
    for (int word = 0, before = 0; word < words; word++) {
        masks = clause_masks(&self->set, clause, words);

        Mask own = masks[word] | masks[words + word], decided = chosen[word] | chosen[words + word];

        for_each_bit (place, own & decided)
            clause = clause_without(&self->set, clause, 64 * word + place,
                                    before + count_bits(own & ~decided & (bit_at(place) - 1)));
        before += count_bits(own & ~decided);
    }
    return clause;
}

/*
 * Unit propagation. Appends what is left of the part's clauses to the lists, each once. False on a conflict.
 */
static inline bool propagate(Counter *self, int words)
{
    int first = self->lists.count, from = self->part.first, end = self->part.end;

    RESERVE(self->host, self->lists, 2 * (int64_t)(end - from) + 1);
    for (bool has_chosen = true; has_chosen; from = first, end = self->lists.count) {
        has_chosen = false;
        self->lists.count = first;
        self->stamp++;
        host_tick(self->host, 5 + (int64_t)(end - from) * (1 + words));
        for (int i = from; i < end; i++) {
            int number = shorten(self, self->lists.at[i], words);
            Clause *clause = &self->set.clauses.at[MAX(number, 0)];

            if (number < 0 || clause->stamp == self->stamp || (clause->size == 2 && clause->is_given))
                continue;
            clause->stamp = self->stamp;
            if (clause->size > 1)
                self->lists.at[self->lists.count++] = number;
            else if (clause->size == 0 ||
                     !choose(self, bitset_next(clause_masks(&self->set, number, words), 2 * words, 0), words))
                return false;
            has_chosen |= clause->size == 1;
        }
    }
    return true;
}

/*
 * Subsumption, by the clauses that are one literal shorter. A subsumed clause would hold components together,
 * and make equal ones look different.
 */
static inline void drop_implied(Counter *self, int first)
{
    const Clause *clauses = self->set.clauses.at;
    int end = self->lists.count;

    self->lists.count = first;
    for (int i = first; i < end; i++) {
        const Clause *clause = &clauses[self->lists.at[i]];
        bool is_implied = false;

        for (int place = 0; clause->size > 2 && place < clause->size; place++) {
            int shorter = self->set.shorter.at[clause->first_shorter + place];

            is_implied |= shorter >= 0 && clauses[shorter].stamp == self->stamp;
        }
        self->lists.at[self->lists.count] = self->lists.at[i];
        self->lists.count += !is_implied;
    }
}

/* Grows the part from its one element, and moves its clauses to the front of those from `part->first` on. */
static inline void grow_part(Counter *self, Part *part, const Mask *open, int words)
{
    Mask seen[CLAUSE_WORDS] = {0}, *own = part->elements;
    int *list = self->lists.at;

    for (int before = -1; before < part->end;) {
        for (int word = 0; word < words;) {
            if (own[word] == seen[word]) {
                word++;
                continue;
            }

            int place = lowest_bit(own[word] & ~seen[word]);

            seen[word] |= bit_at(place);
            for (int other = 0; other < words; other++)
                own[other] |= self->set.neighbors[(64 * word + place) * words + other] & open[other];
            word = 0;
        }
        before = part->end;
        for (int i = part->end; i < self->lists.count; i++) {
            int clause = list[i];
            const Mask *masks = clause_masks(&self->set, clause, words);
            Mask common = 0;

            for (int word = 0; word < words; word++)
                common |= own[word] & (masks[word] | masks[words + word]);
            for (int word = 0; word < words && common; word++)
                own[word] |= masks[word] | masks[words + word];
            list[i] = common ? list[part->end] : clause;
            if (common)
                list[part->end++] = clause;
        }
        host_tick(self->host, 3 + self->lists.count - before);
    }
}

static inline bool step_in_words(Counter *self, int words)
{
    Mask open[CLAUSE_WORDS];
    int first = self->lists.count;

    memset(self->chosen, 0, 2 * (size_t)words * sizeof(Mask));
    if ((self->branch >= 0 && !choose(self, self->branch, words)) || !propagate(self, words))
        return false;
    drop_implied(self, first);
    for (int word = 0; word < words; word++) {
        open[word] = self->part.elements[word] & ~self->chosen[word] & ~self->chosen[words + word];
        self->free[word] = 0;
    }
    for (int element; (element = bitset_next(open, words, 0)) >= 0;) {
        Part part = {.first = first, .end = first};

        bitset_add(part.elements, element);
        grow_part(self, &part, open, words);
        for (int word = 0; word < words; word++)
            open[word] &= ~part.elements[word];

        int size = bitset_count_common(part.elements, part.elements, words);

        if (size == 1)
            bitset_add(self->free, element);
        else
            PUSH(self->host, self->parts, part);
        first = part.end;
        host_tick(self->host, 3 + size * words / 2);
    }
    return true;
}

/* Takes the branch in the part. Sets what is chosen and free, and appends the parts that are left. */
static bool step(Counter *self)
{
    int words = self->set.words;

    return words == 1   ? step_in_words(self, 1)
           : words == 2 ? step_in_words(self, 2)
                        : step_in_words(self, words);
}

VECTOR_COPY(bool, step, Counter *)

/* The element of the part that is in the most clauses, with binary ones counting for more. */
static int most_shared(Counter *self)
{
    int words = self->set.words, best = -1;

    for_each_in_bitset (element, self->part.elements, words)
        self->scores[element] =
            SCORE_OF_PAIR * bitset_count_common(self->part.elements,
                                                self->set.neighbors + (size_t)element * (size_t)words, words);
    for (int i = self->part.first; i < self->part.end; i++) {
        const Mask *masks = clause_masks(&self->set, self->lists.at[i], words);
        int score = self->set.clauses.at[self->lists.at[i]].size == 2 ? SCORE_OF_PAIR : 1;

        for (int word = 0; word < words; word++)
            for_each_bit (place, masks[word] | masks[words + word])
                self->scores[64 * word + place] += score;
    }
    for_each_in_bitset (element, self->part.elements, words)
        best = best < 0 || self->scores[element] > self->scores[best] ? element : best;
    host_tick(self->host, 20 + 2 * (int64_t)(self->part.end - self->part.first));
    return best;
}

VECTOR_COPY(int, most_shared, Counter *)

/* Its number in the cache. A part that was not there gets the next one. */
static int number_of_part(Counter *self, const Part *part)
{
    int words = self->set.words, count = 0;

    RESERVE(self->host, self->key, words + part->end - part->first + 1);
    memcpy(self->key.at, part->elements, (size_t)words * sizeof(Mask));

    int *numbers = (int *)(self->key.at + words);

    /* An insertion sort, since the clauses are nearly in order already. */
    for (int i = part->first; i < part->end; i++) {
        int clause = self->lists.at[i], place = count;

        if (self->set.clauses.at[clause].is_given)
            continue;
        for (count++; place > 0 && numbers[place - 1] > clause; place--)
            numbers[place] = numbers[place - 1];
        numbers[place] = clause;
        host_tick(self->host, 1 + (count - place) / 4);
    }
    return intern(self->host, &self->cache, self->key.at,
                  (size_t)words * sizeof(Mask) + (size_t)count * sizeof(int));
}

static Value product_of(Counter *self, Value a, Value b)
{
    return !self->circuit || a <= 1 || b <= 1
               ? a * b
               : (Value)circuit_product(self->circuit, (int[]){(int)a - 1, (int)b - 1}, 2) + 1;
}

/* Of the elements that the last step has made present or left free. */
static Value value_of_step(Counter *self)
{
    int words = self->set.words;
    Value value = 1;

    if (!self->circuit)
        return value << bitset_count_common(self->free, self->free, words);
    for_each_in_bitset (element, self->free, words)
        value = product_of(self, value, (Value)circuit_either(self->circuit, self->elements[element]) + 1);
    for_each_in_bitset (element, self->chosen + words, words)
        value = product_of(self, value, (Value)element_node(self->elements[element]) + 1);
    return value;
}

static Value solve_component(Counter *self, int index);

static Value solve_branch(Counter *self, const Part *part, int branch)
{
    int first_part = self->parts.count, first_clause = self->lists.count;

    self->part = *part;
    self->branch = branch;

    Value value = FASTEST(self->host, step)(self) ? value_of_step(self) : 0;

    for (int i = first_part; i < self->parts.count && value; i++)
        value = product_of(self, value, solve_component(self, i));
    self->parts.count = first_part;
    self->lists.count = first_clause;
    return value;
}

static Value solve_component(Counter *self, int index)
{
    Part part = self->part = self->parts.at[index];
    int number = number_of_part(self, &part), node = NODE_EMPTY;

    if (number < self->values.count)
        return self->values.at[number];
    assert(number == self->values.count);
    PUSH(self->host, self->values, 0);
    self->host->steps_done++;

    int element = FASTEST(self->host, most_shared)(self);
    Value absent = solve_branch(self, &part, element),
          present = solve_branch(self, &part, 64 * self->set.words + element);

    if (!self->circuit)
        return self->values.at[number] = absent + present;
    circuit_add(self->circuit, &node, (int)absent - 1, NODE_UNIT);
    circuit_add(self->circuit, &node, (int)present - 1, NODE_UNIT);
    return self->values.at[number] = (unsigned)(node + 1);
}

static bool suits(const Task *task)
{
    for (int i = 0; i < task->family->terms.count; i++)
        if (!task->family->terms.at[i].kind->write_rules)
            return false;
    return task->family->element_count <= MOST_IN_CLAUSES;
}

/* Without the bounds on size and weight, which are applied to the finished circuit. */
static bool write_clauses(const Task *task, Search **search, ClauseSet *set)
{
    Rules rules = {0};

    *search = search_new(task->host, family_without_sums_and_sizes(task->host, task->family));
    return ((*search)->is_empty || search_describe(*search, &rules, DESCRIBE_TICKS)) &&
           clause_set_of_rules(task->host, set, &rules, (*search)->place, (*search)->open_count);
}

static Estimate estimate(const Task *task, double rival)
{
    MemoryMark mark = host_mark(task->host);
    Search *search;
    ClauseSet set;
    bool has_clauses = write_clauses(task, &search, &set);

    (void)rival;
    host_release_since(task->host, mark);
    return has_clauses ? estimate_cached_search(task, is_for_clause_search(task->family) ? 0.1 : 0.4)
                       : DECLINED;
}

static void run(const Task *task, Estimate *estimated, Answer *answer)
{
    Host *host = task->host;
    CircuitDraft draft = circuit_draft(host, task->family->element_count);
    Counter *self = NEW(host, Counter);
    Search *search;
    Part whole = {0};

    (void)estimated;
    write_clauses(task, &search, &self->set);
    self->host = host;
    self->elements = search->order;
    if (task->question != &count_question || search->open_count > MOST_FOR_NUMBERS ||
        !has_only(task->traits, HAS_FIXED | HAS_RULES))
        self->circuit = &draft;
    APPEND(host, self->lists, self->set.given.at, self->set.given.count);
    bitset_fill(whole.elements, search->open_count);
    whole.end = self->lists.count;
    host_begin(host, "counting by search", 0);

    Value value = search->is_empty ? 0 : solve_branch(self, &whole, -1);

    intern_release(host, &self->cache);
    host_release(host, self->values.at);
    if (self->circuit) {
        value = product_of(self, value,
                           (Value)circuit_all_of(&draft, (Span){search->present, search->present_count}) + 1);
        answer_within_bounds(task, circuit_finish(&draft, (int)value - 1), answer);
    } else {
        natural_add_wide(host, &answer->count, value);
    }
}

const Method bit_search_method = {
    .name = "bit_search",
    .title = "search on bits, with component splitting and a cache",
    .builds_circuit = true,
    .knows = HAS_FIXED | HAS_RULES | HAS_SIZES | HAS_SUMS,
    .suits = suits,
    .estimate = estimate,
    .run = run,
};
