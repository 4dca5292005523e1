/*
 * Propagation finds what the fixed elements force, and under a max_size what a connected set can reach from
 * them. Splitting at components, cut vertices and clique separators is left to the methods that simplify.
 */
#include "core/plan/simplify.h"

#include "core/conditions/sums.h"
#include "core/search/search.h"

/*
 * With fewer gone, the tree of the whole graph serves as well as any, and so fixing an element never costs
 * more.
 */
enum {
    LEAST_SHARE_DROPPED = 16
};

static void add_kept_rule(Host *host, Rules *kept, const Rules *rules, const Rule *rule, const int *number)
{
    Span elements = rule_elements(rules, rule);
    int first = kept->elements.count;

    for (int i = 0; i < elements.count; i++) {
        if (number[elements.at[i]] >= 0) {
            PUSH(host, kept->elements, number[elements.at[i]]);
        } else if (i < rule->premise_size) {
            kept->elements.count = first;
            return;
        }
    }
    rules_close(host, kept, first, rule->premise_size, rule->quota);
}

static void *kept_values(Host *host, const void *values, size_t size, Span kept)
{
    char *own = values ? host_allocate(host, (size_t)kept.count, size) : NULL;

    for (int i = 0; own && i < kept.count; i++)
        memcpy(own + (size_t)i * size, (const char *)values + (size_t)kept.at[i] * size, size);
    return own;
}

static bool may_drop_elements(const Task *task)
{
    return !task->incumbent && task->question != QUESTION_ROWS && task->question != QUESTION_MAXIMAL &&
           task->question != QUESTION_MINIMAL && (task->traits.conditions & HAS_FIXED) &&
           task->family->elements != ELEMENTS_EDGES && (task->traits.locality & BY_SUBGRAPH) &&
           has_only(task->traits, HAS_FIXED | HAS_RULES | HAS_SIZES | HAS_SUMS);
}

Span simplify(Task *task)
{
    Host *host = task->host;
    const Family *family = task->family;
    int count = family->element_count, kept_count = 0;

    if (!may_drop_elements(task))
        return (Span){0};

    int *number = NEW_ARRAY(host, int, count), *kept = NEW_ARRAY(host, int, count);
    MemoryMark mark = host_mark(host);
    const Search *search = search_new(host, family);
    bool is_empty = search->is_empty;

    for (int element = 0; element < count; element++, host_tick(host, 2)) {
        number[element] = is_empty || is_absent(search, element) ? -1 : kept_count;
        if (number[element] >= 0)
            kept[kept_count++] = element;
    }
    host_release_since(host, mark);
    if ((int64_t)(count - kept_count) * LEAST_SHARE_DROPPED < count)
        return (Span){0};

    Span elements = {kept, kept_count};
    Family *smaller = family_kinds_within(host, family, elements);

    smaller->min_size = is_empty ? 1 : family->min_size;
    smaller->max_size = family->max_size;
    for (int i = 0; i < family->rules.all.count && !is_empty; i++)
        add_kept_rule(host, &smaller->rules, &family->rules, &family->rules.all.at[i], number);
    for (const Sum *sum = family_sums(family).at;
         sum && sum < family_sums(family).at + family_sums(family).count; sum++)
        family_bound_sum(
            host, smaller,
            (Sum){kept_values(host, sum->weights, sizeof(Amount), elements), sum->least, sum->most});
    task->family = smaller;
    task->traits = family_traits(smaller);
    task->weights = kept_values(host, task->weights, sizeof *task->weights, elements);
    task->odds = kept_values(host, task->odds, sizeof *task->odds, elements);
    return elements;
}

void lift_answer(const Task *task, const Family *whole, Span kept, Answer *answer)
{
    Host *host = task->host;

    if (task->question == QUESTION_FREQUENCIES) {
        Natural *frequencies = NEW_ZEROED(host, Natural, whole->element_count);

        for (int i = 0; i < kept.count; i++)
            frequencies[kept.at[i]] = answer->frequencies[i];
        answer->frequencies = frequencies;
    } else if (task->question == QUESTION_CIRCUIT) {
        CircuitDraft draft = circuit_draft(host, whole->element_count);
        int *nodes = NEW_ARRAY(host, int, kept.count);

        for (int i = 0; i < kept.count; i++)
            nodes[i] = element_node(kept.at[i]);

        int root = circuit_import(&draft, answer->circuit, nodes);

        circuit_release(host, answer->circuit);
        answer->circuit = circuit_finish(&draft, root);
    } else if (answer->sets) {
        answer->sets = stream_renamed(host, answer->sets, kept.at);
    }
}
