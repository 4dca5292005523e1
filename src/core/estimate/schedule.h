/*
 * An adaptive annealing schedule. All stages get the same time, and a stage spans a small range of coldness
 * where the energy falls fast.
 */
#ifndef WCENUM_SCHEDULE_H
#define WCENUM_SCHEDULE_H

enum {
    STAGES = 32
};

typedef struct Schedule {
    double warmth[STAGES + 1]; /* exp(-coldness / 2), from 1 down to 0 */
    double energy[STAGES + 1]; /* the total that was seen at each of those */
} Schedule;

Schedule schedule_even(void);
/* `part` is how much of the stage has passed, from 0 to 1. */
double schedule_coldness(const Schedule *schedule, int stage, double part);
/* Moves the stages by the energy that was seen, and forgets that. */
void schedule_revise(Schedule *schedule);

#endif
