#include "logic_cases.h"

#include "core/base/sort.h"
#include "core/conditions/gates.h"
#include "core/conditions/intersections.h"
#include "core/conditions/nested.h"
#include "core/conditions/unions.h"

enum {
    MOST_GATES = 14,
    MOST_OPERANDS_OF_GATE = 5,
};

/* An operand below 64 is an element, and from there on an earlier gate. */
typedef struct RandomGate {
    int size, least, operands[MOST_OPERANDS_OF_GATE];
    bool negates[MOST_OPERANDS_OF_GATE];
} RandomGate;

static bool holds(const RandomGate *gates, int count, Mask set)
{
    Mask values = 0;

    for (int number = 0; number < count; number++) {
        int sum = 0;

        for (int i = 0; i < gates[number].size; i++)
            sum += (int)((gates[number].operands[i] < 64 ? set : values) >> gates[number].operands[i] % 64 &
                         1) != gates[number].negates[i];
        values |= (gates[number].least ? sum >= gates[number].least : sum % 2) ? bit_at(number) : 0;
    }
    return values >> (count - 1) & 1;
}

/* Half of them are monotone one way or the other. In half, operands are mostly new ones, which makes modules.
 */
void add_formula(Host *host, FamilyCase *made)
{
    int count = 1 + random_below(&made->random, MOST_GATES), style = random_below(&made->random, 4),
        size = made->family->element_count;
    int next_element = random_below(&made->random, size), next_gate = 0, sharing = one_in(made, 2) ? 1 : 6;
    RandomGate gates[MOST_GATES];
    Literal literals[MOST_GATES], operands[MOST_OPERANDS_OF_GATE];
    FormulaBuilder *builder = formula_builder_new(host);

    for (int number = 0; number < count; number++) {
        RandomGate *gate = &gates[number];

        gate->size = 2 + random_below(&made->random, one_in(made, 3) ? MOST_OPERANDS_OF_GATE - 1 : 2);
        gate->least = (int[]){1, gate->size, 1 + random_below(&made->random, gate->size),
                              style < 2 ? 1 : PARITY}[random_below(&made->random, 7) / 2];
        for (int i = 0; i < gate->size; i++) {
            bool is_shared = one_in(made, sharing),
                 names_gate = (is_shared ? number > 0 : next_gate < number) && !one_in(made, 3);
            int index = names_gate ? (is_shared ? number - 1 - random_below(&made->random, MIN(number, 4))
                                                : next_gate++)
                                   : (is_shared ? random_below(&made->random, size) : next_element++ % size);

            gate->operands[i] = 64 * names_gate + index;
            gate->negates[i] = style < 2 ? style == 1 && !names_gate : one_in(made, 3);
            operands[i] = negated_if(names_gate ? literals[index] : input_literal(index), gate->negates[i]);
        }
        literals[number] = build_like(builder, (Gate){.least = gate->least}, (Span){operands, gate->size});
    }
    family_add_formula(host, made->family, builder, literals[count - 1]);
    KEEP_IF(made->members, set, holds(gates, count, set));
}

/* Every choice of enough sets is tried. */
void add_intersections(Host *host, FamilyCase *made)
{
    int count = random_below(&made->random, 8),
        min_support = one_in(made, 2) ? 0 : random_below(&made->random, 4);
    Mask sets[8], all = 0;
    KeyedSets keyed = {0};
    Ids found = {0};

    for (int number = 0; number < count; number++) {
        sets[number] = random_word(&made->random);
        sets[number] = (sets[number] | random_word(&made->random)) &
                       bits_through(MIN(made->family->element_count, 9) - 1);
        all |= sets[number];
        for_each_bit (element, sets[number])
            key_list_add(host, &keyed.keys, key_integer(made->family->ids[element]));
        PUSH(host, keyed.ends, keyed.keys.values.count);
    }
    for (Mask chosen = 0; chosen < bit_at(count); chosen++) {
        Mask common = all;

        for_each_bit (number, chosen)
            common &= sets[number];
        if (count_bits(chosen) >= min_support)
            PUSH(host, found, (int64_t)common);
    }
    found.count = sort_distinct_ids(host, found.at, found.count);
    made->family = family_intersect(host, made->family, family_of_intersections(host, &keyed, min_support));
    KEEP_IF(made->members, set, ids_find(found.at, found.count, (int64_t)(set & all)) >= 0);
}

Ids extremes_of(Host *host, Ids members, bool is_maximal)
{
    Ids found = {0};

    for (int i = 0; i < members.count; i++) {
        Mask set = (Mask)members.at[is_maximal ? members.count - 1 - i : i];
        int beyond = 0;

        while (beyond < found.count && !(is_maximal ? is_subset(set, (Mask)found.at[beyond])
                                                    : is_subset((Mask)found.at[beyond], set)))
            beyond++;
        if (beyond == found.count)
            PUSH(host, found, (int64_t)set);
    }
    sort_ids(host, found.at, found.count);
    return found;
}

void take_extremes(Host *host, FamilyCase *made, bool is_maximal)
{
    made->family = family_extremes(host, made->family, is_maximal);
    made->members = extremes_of(host, made->members, is_maximal);
}

static Family *power_set_of(Host *host, const Family *family)
{
    Family *none = family_copy(host, family);

    family_make_empty(host, none);
    return family_not(host, none);
}

static Mask squeezed(Mask set, Span elements)
{
    Mask image = 0;

    for (int i = 0; i < elements.count; i++)
        image |= (set >> elements.at[i] & 1) << i;
    return image;
}

void take_projection(Host *host, FamilyCase *made, bool keeps_elements)
{
    const Family *whole = made->family;
    Ints elements = {0};
    Ids traces = made->members;

    for (int element = 0; element < whole->element_count; element++)
        if (!one_in(made, 3) && elements.count < MOST_TRIED)
            PUSH(host, elements, element);
    for (int i = 0; i < traces.count; i++)
        traces.at[i] = (int64_t)squeezed((Mask)traces.at[i], span_of(&elements));
    traces.count = sort_distinct_ids(host, traces.at, traces.count);
    made->family = family_projected(host, whole, span_of(&elements));
    made->members = keeps_elements ? (Ids){0} : traces;
    if (!keeps_elements)
        return;
    made->family = family_intersect(
        host, whole->terms.count ? power_set_of(host, whole) : family_of_same_elements(host, whole),
        made->family);
    for (Mask set = 0; set < bit_at(whole->element_count); set++)
        if (ids_find(traces.at, traces.count, (int64_t)squeezed(set, span_of(&elements))) >= 0)
            PUSH(host, made->members, (int64_t)set);
}

void take_complement(Host *host, FamilyCase *made)
{
    Ids others = {0};

    for (int64_t set = 0; set < 1 << made->family->element_count; set++)
        if (ids_find(made->members.at, made->members.count, set) < 0)
            PUSH(host, others, set);
    made->family = family_not(host, made->family);
    made->members = others;
}
