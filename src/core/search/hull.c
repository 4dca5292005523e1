/*
 * Membership and the hull (closure) of a set, by propagation alone. For Horn rules the hull is the least
 * model, which forward chaining finds.
 */
#include "core/base/sort.h"
#include "core/search/queries.h"

bool search_has_member(Search *search, const int64_t *ids, int count)
{
    const Family *family = search->family;
    int *elements = NEW_ARRAY(search->host, int, count);
    bool known = true;

    for (int i = 0; i < count && known; i++) {
        elements[i] = ids_find(family->ids, family->element_count, ids[i]);
        known = elements[i] >= 0;

        host_tick(search->host, 10);
    }

    bool is_member = known && search_accepts_exactly(search, (Span){elements, count});

    host_release(search->host, elements);
    return is_member;
}

/* In a family closed under intersection, propagation makes present exactly the elements of the hull. */
bool search_hull(Search *search, Span elements, Ids *hull)
{
    SearchMark mark = search_mark(search);
    bool exists = !search->is_empty;

    for (int i = 0; i < elements.count; i++)
        exists = exists && search_decide(search, elements.at[i], true);
    exists = exists && search_propagate(search, mark) && search_accepts(search, (Span){0});
    hull->count = 0;
    for (int i = 0; i < search->present_count; i++)
        PUSH(search->host, *hull, search->present[i]);
    sort_ids(search->host, hull->at, hull->count);
    search_undo(search, mark);
    return exists;
}
