/*
 * Every constant of the planner. scheduler.c derives the policy that they belong to. Work is in standard
 * ticks, each about SECONDS_PER_TICK long.
 */
#ifndef WCENUM_TUNING_H
#define WCENUM_TUNING_H

#define SECONDS_PER_TICK 3e-9

/* Simplifying. With a smaller share of the elements gone, the tree of the whole graph serves as well. */
#define LEAST_SHARE_DROPPED 0.0625
#define SIMPLIFYING_TICKS_PER_ITEM 2000 /* for each element, edge or place in a rule */

/* Estimating. Under a trivial estimate, the other methods are not asked until it has proved wrong. */
#define TRIVIAL_TICKS 1e6
#define TRIVIAL_TICKS_PER_ELEMENT 4000
#define ESTIMATING_SHARE 0.0625 /* of the least estimate or of the run so far, for one more estimate */
#define HASTE_FACTOR 32         /* a hasty estimate is made again once it may take this many times as long */

/* Pausing. */
#define FIRST_PAUSE 3e5 /* a millisecond: most calls are over by then, and never pay for a rival */
#define PAUSE_GROWTH 4
#define PAUSE_GROWTH_OF_GUESS 2

/* Trials of rivals. */
#define SHORTEST_TRIAL 5e4 /* a shorter one would end while it sets up */
#define TRIAL_GROWTH 1.5   /* one that is not this much longer than the last would mostly repeat it */
#define GUESSED_TICKS 2e9  /* for a method that cannot tell, and has no guess of its own */
#define LEAST_CREDIT 0.2   /* of its hope, for a rival whose own estimate is far worse */
#define FORESIGHT 8        /* the horizon is at most this many times what a run has spent */
#define OVERDUE_FACTOR 3   /* most runs end within this many times their estimate */
#define MOST_DOUBT 4       /* as FORESIGHT, for a run that is overdue */
#define OVERDUE_SHARE 0.25 /* for a rival that is overdue too */

/* Giving up, and telling the user. */
#define MARGIN_OF_ERROR 30         /* by which an estimate is seldom off */
#define OUT_OF_REACH_TICKS 3e11    /* a quarter of an hour: past this a method is not counted on */
#define LONGEST_WAIT 1e13          /* past this it gets just a short try */
#define HOPELESS_MEMORY_FACTOR 1e4 /* and so it does past this many times the memory limit */
#define SHORT_TRY 5e8
#define TICKS_UNTIL_NOTICE 3e8
#define EXPLAINING_TICKS 1e8

/* Listings. A method has shown how quick it is once it has this many sets; or one, and this much time. */
#define AUDITION_SETS 32
#define AUDITION_TICKS 1e8
/* Rows get no audition, so a method that gives them one set at a time waits for a trial of this length. */
#define PATIENCE_FOR_CIRCUITS 3e7

/*
 * Anytime questions: shares of the time that is left. An exact answer is promising if its estimate is within
 * BENEFIT_OF_DOUBT times that time, and hopeless past HOPELESS_FACTOR times.
 */
#define PLANNING_SHARE 0.15
#define PROMISING_SHARE 0.6
#define EXACT_SHARE 0.1
#define HOPELESS_SHARE 0.04
#define BENEFIT_OF_DOUBT 2.0
#define HOPELESS_FACTOR 1000.0
#define BOUNDING_SHARE 0.1
#define LANDMARKS_SHARE 0.04
#define MOST_LANDMARKS_SHARE 0.5
#define FIRST_TRIAL_SHARE 0.04
#define SECOND_TRIAL_SHARE 0.12

/*
 * The *pace* of each method: how long one of its ticks takes, in standard ticks. One that is not listed
 * has 1. `make calibrate` measures these, and rewrites the list.
 */
#define PACES(X)             \
    X(bit_search, 2.3)       \
    X(blocks, 1.0)           \
    X(branch_and_bound, 1.4) \
    X(cached_search, 0.9)    \
    X(clusters, 2.0)         \
    X(decision_diagram, 1.6) \
    X(part_by_part, 1.0)     \
    X(pivots, 1.0)           \
    X(row_sum, 0.7)          \
    X(slicing, 1.0)          \
    X(tables, 1.0)           \
    X(walk, 1.3)

#endif
