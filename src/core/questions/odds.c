/* From chances to odds, and back. */
#include "core/questions/odds.h"

#include <float.h>

#include "core/base/text.h"

Odds odds_of_chances(Host *host, const double *chances, int count)
{
    Odds odds = {NEW_ARRAY(host, Real, count), REAL_ONE};
    Real against = REAL_ONE;

    for (int element = 0; element < count; element++, host_tick(host, 20)) {
        double chance = chances[element];
        bool is_new = element == 0 || chance != chances[element - 1];

        if (chance == 0)
            PUSH(host, odds.impossible, element);
        if (chance == 1)
            PUSH(host, odds.sure, element);
        if (is_new)
            against = chance == 1 ? REAL_ONE : real_complement(chance);
        odds.by_element[element] =
            is_new ? real_divided(real_of_double(chance), against) : odds.by_element[element - 1];
        odds.of_none = real_times(odds.of_none, against);
    }
    return odds;
}

Family *family_as_certain(Host *host, const Family *family, const Odds *odds)
{
    Family *fixed = family_copy(host, family);

    family_fix(host, fixed, span_of(&odds->sure), true);
    family_fix(host, fixed, span_of(&odds->impossible), false);
    return fixed;
}

double chance_as_double(Host *host, Real chance)
{
    double rounded = real_to_double(chance);

    if (chance.high && rounded < DBL_MIN)
        host->methods->warn(
            host,
            text_printf(host, "the probability, about 2^%.0f, is too small for a float8, and %s",
                        real_log2(chance), rounded == 0 ? "is given as 0" : "has lost digits"),
            "If all elements have the same chance, its logarithm can be worked out from wc_count_by_size().");
    return MIN(rounded, 1);
}

void lower_odds(Task *task, Substitution by)
{
    Real *odds = NEW_ARRAY(task->host, Real, by.image_count);

    for (int image = 0; image < by.image_count; image++)
        odds[image] = REAL_ONE;
    for (int i = 0; i < by.kept.count; i++, host_tick(task->host, 5))
        odds[by.image[by.kept.at[i]]] = real_times(odds[by.image[by.kept.at[i]]], task->odds[by.kept.at[i]]);
    task->odds = odds;
}

const char *example_of_odds(Task *task, int number)
{
    Real *odds = NEW_ARRAY(task->host, Real, task->family->element_count);

    for (int element = 0; element < task->family->element_count; element++)
        odds[element] = real_of_double(1 + element % 2);
    task->odds = odds;
    return number == 0 ? "varied chances" : NULL;
}
