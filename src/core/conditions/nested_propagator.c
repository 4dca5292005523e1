/*
 * A nested family in the search. Its own search replays the outer decisions at each call. What that cannot
 * settle, such as whether hidden elements can be chosen at all, takes a depth-first search once the outer
 * elements are decided.
 */
#include "core/conditions/nested.h"

bool follower_catch_up(Follower *self, Search *outer)
{
    const int *elements = self->nested->elements.at;
    int count = self->nested->elements.count;
    bool is_alive = !self->search->is_empty;

    search_undo(self->search, self->start);
    host_tick(outer->host, 10 + 3 * (int64_t)count);
    for (int i = 0; i < count && is_alive; i++)
        is_alive = elements[i] < 0 || is_open(outer, elements[i]) ||
                   search_decide(self->search, i, is_present(outer, elements[i]));
    if (!is_alive || !search_propagate(self->search, self->start))
        return false;
    self->open_count = 0;
    for (int i = 0; i < count; i++) {
        if (elements[i] >= 0 && is_open(self->search, i))
            self->open_count++;
        else if (elements[i] >= 0)
            search_decide(outer, elements[i], is_present(self->search, i));
    }
    return true;
}

bool follower_find_member(Follower *self, bool present_first)
{
    Search *search = self->search;

    self->marks.count = self->tried.count = 0;
    while (search->open_count > 0) {
        SearchMark mark = search_mark(search);

        search_advise(search, &self->advice);
        PUSH(search->host, self->marks, mark);
        PUSH(search->host, self->tried,
             self->advice.elements.count ? self->advice.elements.at[0] : search->order[0]);
        search_decide(search, LAST(self->tried), present_first);
        while (!search_propagate(search, mark)) {
            if (self->marks.count == 0)
                return false;
            search_undo(search, mark = POP(self->marks));
            search_decide(search, POP(self->tried), !present_first);
        }
    }
    return true;
}

static int first_open(const Follower *self, const Search *outer)
{
    for (int i = 0; i < self->nested->elements.count; i++, host_tick(outer->host, 1))
        if (self->nested->elements.at[i] >= 0 && is_open(outer, self->nested->elements.at[i]))
            return self->nested->elements.at[i];
    return -1;
}

static bool describe(Propagator *propagator, Search *outer, Rules *rules)
{
    (void)rules;
    return first_open((Follower *)propagator, outer) < 0;
}

static void advise(Propagator *propagator, Search *outer, Advice *advice)
{
    Follower *self = (Follower *)propagator;
    int element = first_open(self, outer);

    if (element < 0)
        return;
    SearchMark mark = search_mark(outer);

    if (follower_catch_up(self, outer)) {
        search_advise(self->search, &self->advice);
        if (self->advice.elements.count && self->nested->elements.at[self->advice.elements.at[0]] >= 0)
            element = self->nested->elements.at[self->advice.elements.at[0]];
    }
    search_undo(outer, mark);
    PUSH(outer->host, advice->elements, element);
}

void follower_init(Follower *self, Host *host, const Nested *nested)
{
    *self = (Follower){{NULL, describe, advise}, nested, search_new(host, nested->family)};
    self->start = search_mark(self->search);
    RESERVE(host, self->advice.elements, 1);
    RESERVE(host, self->marks, 1);
    RESERVE(host, self->tried, 1);
    RESERVE(host, self->set, nested->elements.count + 1);
}

static bool propagate(Propagator *propagator, Search *search, SearchMark since)
{
    Follower *self = (Follower *)propagator;

    (void)since;
    return follower_catch_up(self, search) && (self->open_count > 0 || follower_find_member(self, false));
}

Propagator *follower_new(Host *host, const Family *family, const void *own)
{
    Follower *self = NEW(host, Follower);

    (void)family;
    follower_init(self, host, own);
    self->propagator.propagate = propagate;
    return &self->propagator;
}
