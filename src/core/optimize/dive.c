/*
 * The choices are taken in batches, which grow while they succeed and shrink when one fails. A single choice
 * that fails is reversed.
 */
#include "core/optimize/dive.h"

/* Takes those of some choices whose elements are open. If that leaves no member, it takes none. */
static bool try_choices(Search *search, Span choices)
{
    SearchMark mark = search_mark(search);

    for (int i = 0; i < choices.count; i++)
        search_decide(search, choices.at[i] / 2, choices.at[i] % 2);
    host_tick(search->host, choices.count);
    if (mark.open_count == search->open_count || search_propagate(search, mark))
        return true;
    search_undo(search, mark);
    return false;
}

void dive(Diver *self, Probe *probe)
{
    Search *search = probe->search;
    SearchMark start = search_mark(search);
    int64_t began = host_ticks(search->host), next_offer = began;
    bool is_alive = true;

    for (self->choices.count = 0; self->preferred.count; host_tick(search->host, 20))
        PUSH(search->host, self->choices, heap_pop(&self->preferred).item);
    for (int next = 0, batch = 1; is_alive && search->open_count > 0;) {
        Span choices = {self->choices.at + next, MIN(batch, self->choices.count - next)};

        assert(choices.count > 0); /* each open element still has its choice to come */
        if (try_choices(search, choices)) {
            next += choices.count;
            batch = MIN(batch + 1 + batch / 2, self->choices.count);
        } else if (batch > 1) {
            batch = (batch + 3) / 4;
        } else {
            is_alive = try_choices(search, (Span){(int[]){self->choices.at[next++] ^ 1}, 1});
        }
        /* Time may run out on the way, and what is there so far is often a member. */
        if (search->open_count == 0 || (probe->is_root && host_ticks(search->host) > next_offer)) {
            probe->offer(probe, (Span){search->present, search->present_count});
            next_offer = host_ticks(search->host) + (host_ticks(search->host) - began) / 4 + 100000;
        }
    }
    search_undo(search, start);
    self->next_dive = host_ticks(search->host) + 8 * (host_ticks(search->host) - began) + 1000;
}
