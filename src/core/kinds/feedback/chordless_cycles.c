/*
 * The chordless cycles of a digraph, by backtracking from each vertex in turn. A finished vertex is removed,
 * and with it all that is then a source or a sink. There is no bound on the delay, only a deadline.
 */
#include "core/kinds/feedback/feedback.h"

typedef struct CycleLister {
    Search *search;
    Rules *rules;
    Span elements;
    const Groups *next;
    bool *is_gone, *leads_to_start;
    int *degrees[2];
    /* By vertex: how many of the path lead to it, and how many but the first it leads to. */
    int *touches;
    int *cursor;
    Ints path, cycle, leaving;
} CycleLister;

#define for_each_next(other, self, way, vertex)                                     \
    for (const int *(other) = group_items(&(self)->next[way], vertex),              \
                   *other##_end = (other) + group_size(&(self)->next[way], vertex); \
         (other) < other##_end; (other)++)

static void remove_vertex(CycleLister *self, int first)
{
    Host *host = self->search->host;

    self->is_gone[first] = true;
    for (PUSH(host, self->leaving, first); self->leaving.count;) {
        int vertex = POP(self->leaving);

        for (Way way = ALONG; way <= AGAINST; way++) {
            for_each_next (other, self, way, vertex) {
                if (--self->degrees[!way][*other] == 0 && !self->is_gone[*other]) {
                    self->is_gone[*other] = true;
                    PUSH(host, self->leaving, *other);
                }
            }
            host_tick(host, 2 + group_size(&self->next[way], vertex));
        }
    }
}

static void touch_around_tip(CycleLister *self, int change)
{
    for (Way way = ALONG; way <= (self->path.count > 1 ? AGAINST : ALONG); way++) {
        for_each_next (other, self, way, LAST(self->path))
            self->touches[*other] += change;
        host_tick(self->search->host, 2 + group_size(&self->next[way], LAST(self->path)));
    }
}

static void step_to(CycleLister *self, int vertex)
{
    PUSH(self->search->host, self->path, vertex);
    self->cursor[vertex] = 0;
    touch_around_tip(self, 1);
}

static void forbid_path_and(CycleLister *self, int last)
{
    Search *search = self->search;

    self->cycle.count = 0;
    for (int i = 0; i <= self->path.count; i++)
        PUSH(search->host, self->cycle, self->elements.at[i < self->path.count ? self->path.at[i] : last]);
    search_forbid(search, self->rules, span_of(&self->cycle));
    search_charge_for_cycle(search);
}

static bool list_through(CycleLister *self, int start)
{
    for_each_next (other, self, AGAINST, start)
        self->leads_to_start[*other] = true;
    for (step_to(self, start); self->path.count; host_tick(self->search->host, 3)) {
        int tip = LAST(self->path);

        if (search_is_late(self->search))
            return false;
        if (self->cursor[tip] == group_size(&self->next[ALONG], tip)) {
            touch_around_tip(self, -1);
            self->path.count--;
            continue;
        }

        int vertex = group_items(&self->next[ALONG], tip)[self->cursor[tip]++];

        if (self->is_gone[vertex] || self->touches[vertex] != 1 || vertex == start)
            continue;
        if (self->leads_to_start[vertex])
            forbid_path_and(self, vertex);
        else if (self->path.count + 2 <= search_slack(self->search))
            step_to(self, vertex);
    }
    for_each_next (other, self, AGAINST, start)
        self->leads_to_start[*other] = false;
    return true;
}

bool forbid_chordless_cycles(Search *search, Rules *rules, Span elements, const Groups next[2])
{
    Host *host = search->host;
    int count = elements.count;
    CycleLister self = {search,
                        rules,
                        elements,
                        next,
                        NEW_ZEROED(host, bool, count),
                        NEW_ZEROED(host, bool, count),
                        {NEW_ARRAY(host, int, count), NEW_ARRAY(host, int, count)},
                        NEW_ZEROED(host, int, count),
                        NEW_ARRAY(host, int, count)};

    for (int vertex = 0; vertex < count; vertex++)
        for (Way way = ALONG; way <= AGAINST; way++)
            self.degrees[way][vertex] = group_size(&next[way], vertex);
    for (int vertex = 0; vertex < count; vertex++) {
        for_each_next (other, &self, ALONG, vertex) {
            if (*other == vertex) {
                forbid_path_and(&self, vertex);
                remove_vertex(&self, vertex);
            }
        }
    }
    for (int start = 0; start < count; start++) {
        if (self.is_gone[start])
            continue;
        if (!list_through(&self, start))
            return false;
        remove_vertex(&self, start);
    }
    return true;
}
