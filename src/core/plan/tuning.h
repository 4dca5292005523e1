/* The scheduler's constants. scheduler.c derives the policy that they belong to. Work is in standard ticks.
 */
#ifndef WCENUM_TUNING_H
#define WCENUM_TUNING_H

#define SECONDS_PER_TICK 3e-9

#define TRIVIAL_TICKS 1e6
#define TRIVIAL_TICKS_PER_ELEMENT 4000
#define ESTIMATING_SHARE 0.0625
#define FIRST_PAUSE 3e5
#define PAUSE_GROWTH 4
#define PAUSE_GROWTH_OF_GUESS 2
#define FORESIGHT 8
#define LEAST_CREDIT 0.2
#define GUESSED_TICKS 2e9
#define OVERDUE_FACTOR 3
#define OVERDUE_SHARE 0.25
#define SHORTEST_TRIAL 5e4
#define SHORT_TRY 5e8
#define LONGEST_WAIT 1e13
#define MARGIN_OF_ERROR 30
#define OUT_OF_REACH_TICKS 3e11
#define TICKS_UNTIL_NOTICE 3e8

#define LEAST_SHARE_DROPPED 0.0625
#define PLANNING_SHARE 0.15
#define HOPELESS_SHARE 0.04
#define EXACT_SHARE 0.1
#define PROMISING_SHARE 0.6
#define BOUNDING_SHARE 0.1
#define LANDMARKS_SHARE 0.04
#define MOST_LANDMARKS_SHARE 0.5
#define FIRST_TRIAL_SHARE 0.04
#define SECOND_TRIAL_SHARE 0.12
#define BENEFIT_OF_DOUBT 2.0
#define HOPELESS_FACTOR 1000.0

static inline double pace_of_method(const char *name)
{
    (void)name;
    return 1;
}

#endif
