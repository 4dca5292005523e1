/* The state of a path or cycle in the tables, as route_tracker.c describes it. */
#ifndef WCENUM_ROUTE_TRACKER_H
#define WCENUM_ROUTE_TRACKER_H

#include "core/tables/tracker.h"

enum {
    /* Up to 64, a byte is a slot plus one. */
    ENDED = 0x7e, /* a forgotten end of the path */
    INSIDE = 0x7f,
    FINISHED = 0x7d, /* as the whole first word; then no edge may come */
};

typedef struct RouteTracker {
    Tracker tracker;
    bool is_cycle;
    const bool *is_terminal;
    int terminal_count, free_ends;
    Span ends;   /* the terminals of a path */
    int counter; /* the place of that byte */
    int label_words;
    /* For this step. */
    Mask terminals, first_end, last_end;
    bool has_all_terminals; /* in the scope or below it */
    Mask ends_to_come;      /* of `ends`: those that are not */
} RouteTracker;

Foresight *route_foresight_new(const Tracker *tracker, Host *host, const Sum *sum);

#endif
