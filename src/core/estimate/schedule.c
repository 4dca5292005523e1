/* The stages are moved toward equal thermodynamic length, as measured by the energies of earlier runs. */
#include "core/estimate/schedule.h"

#include <assert.h>
#include <math.h>

#include "core/base/bits.h"

#define LEAST_WARMTH 1e-7
#define KEPT_SHARE 0.4 /* of the old stages, since the energies are noisy */

Schedule schedule_even(void)
{
    Schedule schedule = {0};

    for (int i = 0; i <= STAGES; i++)
        schedule.warmth[i] = 1 - (double)i / STAGES;
    return schedule;
}

static double warmth_at(const Schedule *schedule, int stage, double part)
{
    assert(stage >= 0 && stage < STAGES);
    return schedule->warmth[stage] + part * (schedule->warmth[stage + 1] - schedule->warmth[stage]);
}

double schedule_coldness(const Schedule *schedule, int stage, double part)
{
    return -2 * log(MAX(warmth_at(schedule, stage, part), LEAST_WARMTH));
}

/*
 * The chain's lag in a stage goes with the fall in energy times the rise in coldness. The square root of that
 * is the stage's length, and the lags have the least sum when all lengths are equal.
 */
void schedule_revise(Schedule *schedule)
{
    Schedule old = *schedule;
    double shares[STAGES], total = 0, passed = 0;

    for (int i = 0; i < STAGES; i++) {
        double rise = 2 * log(old.warmth[i] / MAX(old.warmth[i + 1], old.warmth[i] / 8));

        total += shares[i] = sqrt(fabs(old.energy[i] - old.energy[i + 1]) * rise + 1e-9);
    }
    for (int i = 0; i < STAGES; i++)
        shares[i] = KEPT_SHARE + (1 - KEPT_SHARE) * STAGES * shares[i] / total;
    *schedule = (Schedule){.warmth = {1}};
    for (int i = 1, from = 0; i < STAGES; i++) {
        while (passed + shares[from] < i)
            passed += shares[from++];
        schedule->warmth[i] = warmth_at(&old, from, (i - passed) / shares[from]);
    }
}
