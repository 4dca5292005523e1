/* Compiled families, and what-ifs on them. */
#include "cases.h"

#include "core/conditions/compiled.h"
#include "core/conditions/sums.h"
#include "core/questions/circuit.h"

static Family *stored_and_read(Host *host, const Family *family)
{
    Text text = {.host = host};
    Writer writer = writer_open(host);

    family_print(&text, family);
    family_write(&writer, family_parse(host, text_string(&text)));

    Family *read = family_unpack(host, writer.bytes.at, (size_t)writer.bytes.count);

    family_check_circuits(host, read);
    return family_open(host, read);
}

static Ints some_elements(Host *host, FamilyCase *made, int most)
{
    Ints elements = {0};

    for (int element = 0; element < made->family->element_count; element++)
        if (random_below(&made->random, made->family->element_count) < most)
            PUSH(host, elements, element);
    return elements;
}

static int count_among(Mask set, const Ints *elements)
{
    int count = 0;

    for (int i = 0; i < elements->count; i++)
        count += (int)(set >> elements->at[i] & 1);
    return count;
}

static void bound_weight(Host *host, FamilyCase *made)
{
    Amount *weights = NEW_ARRAY(host, Amount, 64);

    for (int i = 0; i < 64; i++)
        weights[i] = random_below(&made->random, 7) - 2;
    family_bound_sum(host, made->family, (Sum){weights, 1, 5});

    int kept = 0;

    for (int i = 0; i < made->members.count; i++) {
        Amount weight = 0;

        for_each_bit (element, (Mask)made->members.at[i])
            weight += weights[element];
        if (weight >= 1 && weight <= 5)
            made->members.at[kept++] = made->members.at[i];
    }
    made->members.count = kept;
}

FamilyCase compiled_case(Host *host, FamilyCase made)
{
    made.family = stored_and_read(host, family_compile(host, made.family));
    if (one_in(&made, 2))
        family_expect_what_ifs(host, made.family);
    for (int present = 0; present <= 1; present++) {
        Ints fixed = some_elements(host, &made, 1);

        family_fix(host, made.family, span_of(&fixed), present);
        KEEP_IF(made.members, set, count_among(set, &fixed) == (present ? fixed.count : 0));
    }
    if (one_in(&made, 4)) {
        Ints among = some_elements(host, &made, 3);
        int least = random_below(&made.random, 2), most = least + random_below(&made.random, 2);

        rules_add(host, &made.family->rules, (Span){0}, span_of(&among), quota_between(least, most));
        KEEP_IF(made.members, set, count_among(set, &among) >= least && count_among(set, &among) <= most);
    }
    if (one_in(&made, 4)) {
        family_bound_size(host, made.family, 1, 4);
        KEEP_IF(made.members, set, count_bits(set) >= 1 && count_bits(set) <= 4);
    }
    if (one_in(&made, 4))
        bound_weight(host, &made);
    return made;
}
