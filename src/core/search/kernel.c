/*
 * AND/OR search with component caching, as in #SAT solvers, but it seeks few rows and not a count. A node
 * splits into sons, each son's rules are reduced and fall into components, and a component is looked up by
 * its list of rules. Two sons that fit one block are merged. Spare time goes into a local search that tries
 * other splits.
 *
 * Planning recurses, but no deeper than DEEPEST plus the 63 elements, whatever the size of the graph.
 */
#include "core/search/kernel.h"

#include "core/search/reach.h"

enum {
    DEEPEST = 128, /* below this, every split decides an element */
    LATE = -1,
    NO_SET = 0,
    PLANNED = 1,
};

static int plan_node(Kernel *kernel, Range rules);

static double son_rows(const Kernel *kernel, const Son *son)
{
    double rows = 1;

    for (int i = 0; i < son->factors.count; i++)
        rows *= kernel->nodes.at[kernel->factors.at[son->factors.first + i]].rows;
    return rows;
}

static void measure_son(const Kernel *kernel, Son *son)
{
    RowBlock block = {
        .quota = son->block.quota, .guard = son->block.guard, .size = count_bits(son->block.list)};
    Quota sizes = block.size ? block_sizes(&block) : quota_between(0, 0);

    son->min_size = count_bits(son->present) + sizes.least;
    son->max_size = count_bits(son->present | son->free) + sizes.most;
    for (int i = 0; i < son->factors.count; i++) {
        const KernelNode *factor = &kernel->nodes.at[kernel->factors.at[son->factors.first + i]];

        son->min_size += factor->min_size;
        son->max_size += factor->max_size;
    }
}

static void set_sons(Kernel *kernel, int number, Son *sons, int count)
{
    KernelNode *node = &kernel->nodes.at[number];

    node->sons = (Range){kernel->sons.count, count};
    node->is_planned = true;
    node->rows = 0;
    node->min_size = MASK_ELEMENTS;
    node->max_size = 0;
    for (int i = 0; i < count; i++) {
        measure_son(kernel, &sons[i]);
        node->rows += son_rows(kernel, &sons[i]);
        node->min_size = MIN(node->min_size, sons[i].min_size);
        node->max_size = MAX(node->max_size, sons[i].max_size);
        PUSH(kernel->host, kernel->sons, sons[i]);
    }
}

/* Sets `components` to the elements of each connected set of the rules, and returns how many there are. */
static int find_components(const MaskRule *rules, int count, Mask components[MASK_ELEMENTS])
{
    int found = 0;

    for (int i = 0; i < count; i++) {
        Mask elements = mask_rule_elements(rules[i]), merged = elements;
        int kept = 0;

        for (int j = 0; j < found; j++) {
            if (components[j] & elements)
                merged |= components[j];
            else
                components[kept++] = components[j];
        }
        components[kept] = merged;
        found = kept + 1;
    }
    return found;
}

/* Plans what `decided` leaves of the rules, over `elements`. */
static int plan_son(Kernel *kernel, Range rules, int known_reduced, Mask elements, Decided decided, Son *son)
{
    MaskRules *stack = &kernel->stack;
    int first = stack->count, factors[MASK_ELEMENTS], outcome = PLANNED;
    Mask components[MASK_ELEMENTS];

    if (rules.count && is_reach_rule(stack->at[rules.first]))
        reach_reduce(kernel->host, stack, stack->at[rules.first], kernel->adjacent, &decided);
    else if (!mask_rules_reduce(kernel->host, stack, rules, known_reduced, &decided))
        return NO_SET;

    int end = stack->count, count = find_components(stack->at + first, end - first, components);

    *son =
        (Son){.present = decided.present & elements, .free = elements & ~(decided.present | decided.absent)};
    for (int i = 0; i < count && outcome == PLANNED; i++) {
        stack->count = end;
        RESERVE(kernel->host, *stack, end - first);
        for (int j = first; count > 1 && j < end; j++)
            if (mask_rule_elements(stack->at[j]) & components[i])
                stack->at[stack->count++] = stack->at[j];
        host_tick(kernel->host, 20 + 2 * (int64_t)(end - first));
        factors[i] =
            plan_node(kernel, count > 1 ? (Range){end, stack->count - end} : (Range){first, end - first});
        outcome = factors[i] == LATE ? LATE : kernel->nodes.at[factors[i]].sons.count > 0;
        son->free &= ~components[i];
    }
    stack->count = first;
    if (outcome == PLANNED) {
        son->factors = (Range){kernel->factors.count, count};
        APPEND(kernel->host, kernel->factors, factors, count);
    }
    return outcome;
}

/* If a son only says how many of `elements` are present, a bit for each count that it allows; else 0. */
static Mask son_as_counts(const Kernel *kernel, const Son *son, Mask elements)
{
    if (son->factors.count == 1 && !son->present && !son->free && !son->block.list) {
        const KernelNode *factor = &kernel->nodes.at[kernel->factors.at[son->factors.first]];

        if (factor->sons.count != 1)
            return 0;
        son = &kernel->sons.at[factor->sons.first];
    }
    if (son->factors.count || son->block.guard)
        return 0;
    if (son->block.list)
        return son->block.list == elements ? counts_of_quota(son->block.quota) : 0;
    if (son->free)
        return son->free == elements ? every_count(elements) : 0;
    return son->present == elements ? bit_at(count_bits(elements)) : son->present == 0;
}

/* Makes one block of the two sons of a split on `element`, where one will do: so wildcards come about. */
static bool merge_sons(const Kernel *kernel, int element, Mask elements, Son sons[2])
{
    Mask free = sons[0].free & sons[1].free, present = sons[0].present & sons[1].present;
    Mask rest = elements & ~(bit_at(element) | free | present), every = every_count(rest), counts[2];
    MaskBlock block = {.list = rest, .guard_element = element};

    for (int i = 0; i < 2; i++) {
        Son own = sons[i];

        own.free &= rest;
        own.present &= rest;
        counts[i] = son_as_counts(kernel, &own, rest);
        if (!counts[i])
            return false;
    }
    /* If the element counts like any other, it joins the list. If one son allows all, it is a guard. */
    if (counts[0] >> 1 == (counts[1] & every >> 1)) {
        block.list |= bit_at(element);
        if (!quota_of_counts(counts[0] | counts[1] << 1, count_bits(block.list), &block.quota))
            return false;
    } else if (counts[0] == every || counts[1] == every) {
        block.guard = counts[0] == every ? GUARD_PRESENT : GUARD_ABSENT;
        quota_of_counts(counts[0] & counts[1], count_bits(rest), &block.quota);
    } else {
        return false;
    }
    sons[0] = (Son){.present = present, .free = free, .block = block};
    return true;
}

static Mask lowest_bits(Mask mask, int count)
{
    Mask rest = mask;

    for (; count > 0; count--)
        rest &= rest - 1;
    return mask & ~rest;
}

/* These return the number of sons, or LATE. */

static int split_by_count(Kernel *kernel, Range rules, Mask elements, Mask twins, Son *sons)
{
    int size = count_bits(twins), count = 0, least = 0;
    Mask boundaries = split_boundaries(kernel->stack.at + rules.first, rules.count, twins) | bit_at(size);

    for_each_bit (most, boundaries) {
        Mask present = lowest_bits(twins, least);
        Son *son = &sons[count];
        int outcome = plan_son(kernel, rules, rules.count, elements & ~twins,
                               (Decided){present, twins & ~present}, son);

        if (outcome == LATE)
            return LATE;
        if (least == size)
            son->present |= twins;
        else if (most > 0)
            son->block = (MaskBlock){.list = twins, .quota = quota_between(least, most)};
        count += outcome;
        least = most + 1;
    }
    return size == 1 && count == 2 && merge_sons(kernel, lowest_bit(twins), elements, sons) ? 1 : count;
}

static int split_all_or_not(Kernel *kernel, Range rules, Mask elements, Mask shared, Son *sons)
{
    MaskRules *stack = &kernel->stack;
    Range extended = {stack->count, rules.count + 1};

    RESERVE(kernel->host, *stack, extended.count);
    copy_bytes(stack->at + extended.first, stack->at + rules.first, (size_t)rules.count * sizeof(MaskRule));
    stack->count += extended.count;
    LAST(*stack) = (MaskRule){shared, 0, 0};

    int without = plan_son(kernel, extended, rules.count, elements, (Decided){0}, sons);

    stack->count = extended.first;
    if (without == LATE)
        return LATE;

    int with = plan_son(kernel, rules, rules.count, elements, (Decided){shared, 0}, sons + without);

    return with == LATE ? LATE : without + with;
}

static Mask elements_of(const Kernel *kernel, Range rules)
{
    Mask elements = 0;

    for (int i = 0; i < rules.count; i++)
        elements |= mask_rule_elements(kernel->stack.at[rules.first + i]);
    return elements;
}

/* Gives the node the sons of this split, unless it has fewer rows as it is. False if time ran out. */
static bool try_split(Kernel *kernel, int number, Range rules, Split split)
{
    Son few[3],
        *sons = count_bits(split.elements) < 3 ? few : NEW_ARRAY(kernel->host, Son, MASK_ELEMENTS + 1);
    double rows = 0;

    kernel->depth++;

    int count = (split.shape == SPLIT_BY_COUNT ? split_by_count : split_all_or_not)(
        kernel, rules, elements_of(kernel, rules), split.elements, sons);

    kernel->depth--;
    for (int i = 0; i < count; i++)
        rows += son_rows(kernel, &sons[i]);
    if (count != LATE && (!kernel->nodes.at[number].is_planned || rows < kernel->nodes.at[number].rows))
        set_sons(kernel, number, sons, count);
    if (sons != few)
        host_release(kernel->host, sons);
    return count != LATE;
}

static bool rule_as_block(MaskRule rule, MaskBlock *block)
{
    *block = (MaskBlock){.list = rule.premise, .quota = quota_between(0, count_bits(rule.premise) - 1)};
    if (!rule.list)
        return true;
    if (has_several_bits(rule.premise)) {
        /* A Horn clause: without its conclusion, not the whole premise. */
        block->guard = GUARD_ABSENT;
        block->guard_element = lowest_bit(rule.list);
        return !has_several_bits(rule.list);
    }
    *block = (MaskBlock){.list = rule.list};
    if (rule.premise) {
        block->guard = GUARD_PRESENT;
        block->guard_element = lowest_bit(rule.premise);
    }
    return quota_of_counts(rule.counts, count_bits(rule.list), &block->quota);
}

static int plan_node(Kernel *kernel, Range rules)
{
    const MaskRule *first = kernel->stack.at + rules.first;
    int number = intern(kernel->host, &kernel->known, first, (size_t)rules.count * sizeof(MaskRule));
    Son whole = {0};

    if (number == kernel->nodes.count)
        PUSH(kernel->host, kernel->nodes, (KernelNode){0});
    if (kernel->nodes.at[number].is_planned)
        return number;
    if (rules.count == 1 && !is_reach_rule(*first) && rule_as_block(*first, &whole.block)) {
        set_sons(kernel, number, &whole, 1);
        return number;
    }
    if (host_ticks(kernel->host) > kernel->deadline)
        return LATE;

    Split split;

    if (is_reach_rule(*first))
        reach_splits(kernel->host, *first, kernel->adjacent, &split, 1);
    else
        split = best_looking_split(kernel->host, first, rules.count);

    if (kernel->depth > DEEPEST)
        split = (Split){SPLIT_BY_COUNT, bit_at(lowest_bit(split.elements))};
    host_tick(kernel->host, 150);
    return try_split(kernel, number, rules, split) ? number : LATE;
}

int kernel_plan(Kernel *kernel, int64_t ticks)
{
    Range rules = {0, kernel->stack.count};
    Son son;

    kernel->deadline = host_ticks(kernel->host) + ticks;

    int outcome = plan_son(kernel, rules, 0, elements_of(kernel, rules), (Decided){0}, &son);

    kernel->stack.count = 0;
    if (outcome == LATE)
        return LATE;

    /* The root is not reduced and is never looked up, so it goes by a key that no list of rules has. */
    int number = intern(kernel->host, &kernel->known, &kernel->nodes.count, sizeof kernel->nodes.count);

    assert(number == kernel->nodes.count);
    PUSH(kernel->host, kernel->nodes, (KernelNode){.is_improved = true});
    set_sons(kernel, number, &son, outcome);
    return number;
}

static void try_other_splits(Kernel *kernel, int number)
{
    Range rules = {kernel->stack.count, kernel->known.entries.at[number].size / (int)sizeof(MaskRule)};
    Split splits[MOST_SPLITS];
    bool in_time = true;

    APPEND(kernel->host, kernel->stack, interned_key(&kernel->known, number), rules.count);

    const MaskRule *first = kernel->stack.at + rules.first;
    int count = is_reach_rule(*first)
                    ? reach_splits(kernel->host, *first, kernel->adjacent, splits, MOST_SPLITS)
                    : promising_splits(kernel->host, first, rules.count, splits);

    for (int i = 0; i < count && in_time && kernel->nodes.at[number].rows > 1; i++)
        in_time = try_split(kernel, number, rules, splits[i]);
    kernel->nodes.at[number].is_improved = in_time;
    kernel->stack.count = rules.first;
}

/* Improves the nodes of at most `most_rows` rows below this one, and brings the counts of rows up to date. */
static void improve_below(Kernel *kernel, int number, double most_rows)
{
    KernelNode *node = &kernel->nodes.at[number];
    double rows = 0;

    if (node->visited == kernel->visit || node->rows <= 1 || kernel->depth > DEEPEST)
        return;
    node->visited = kernel->visit;
    if (!node->is_improved && node->rows <= most_rows && host_ticks(kernel->host) < kernel->deadline)
        try_other_splits(kernel, number);
    kernel->depth++;
    for (int i = 0; i < kernel->nodes.at[number].sons.count; i++) {
        Son son = kernel->sons.at[kernel->nodes.at[number].sons.first + i];

        for (int j = 0; j < son.factors.count; j++)
            improve_below(kernel, kernel->factors.at[son.factors.first + j], most_rows);
        rows += son_rows(kernel, &son);
    }
    kernel->depth--;
    kernel->nodes.at[number].rows = rows;
    host_tick(kernel->host, 30);
}

void kernel_improve(Kernel *kernel, int node, int64_t ticks)
{
    kernel->deadline = host_ticks(kernel->host) + ticks;
    /* Small nodes first: they are the cheapest to try, and each is a factor of many rows. */
    for (int64_t most_rows = 8; host_ticks(kernel->host) < kernel->deadline; most_rows *= 8) {
        double before = kernel->nodes.at[node].rows;

        kernel->visit++;
        improve_below(kernel, node, (double)most_rows);
        if (before <= (double)most_rows || most_rows > INT32_MAX)
            break;
    }
}

int kernel_set_graph(Kernel *kernel, const Mask *adjacent, int count)
{
    assert(count <= MASK_ELEMENTS);
    copy_bytes(kernel->adjacent, adjacent, (size_t)count * sizeof *adjacent);
    return intern(kernel->host, &kernel->graphs, adjacent, (size_t)count * sizeof *adjacent);
}

void kernel_trim(Kernel *kernel, size_t bytes)
{
    if (intern_memory(&kernel->known) + intern_memory(&kernel->graphs) +
            (size_t)kernel->nodes.count * sizeof(KernelNode) + (size_t)kernel->sons.count * sizeof(Son) +
            (size_t)kernel->factors.count * sizeof(int) <=
        bytes)
        return;
    intern_clear(&kernel->known);
    intern_clear(&kernel->graphs);
    kernel->nodes.count = kernel->sons.count = kernel->factors.count = 0;
}
