/* Quick evidence that a family is huge: one row of it, or one large member with all its subsets. */
#include "core/search/queries.h"

#include "core/family/closure.h"
#include "core/search/rows.h"

enum {
    TICKS_PER_ELEMENT = 400
};

typedef struct Finding {
    Host *host;
    const Family *family;
    int64_t bits;
} Finding;

static void grow_member(void *argument)
{
    Finding *finding = argument;
    const Family *family = finding->family;

    if (obstacle_to_closure(finding->host, family, CLOSED_UNDER_SUBSETS))
        return;

    Search *search = search_new(finding->host, family);

    for (int element = 0; element < family->element_count && !search->is_empty; element++) {
        SearchMark mark = search_mark(search);

        if (is_open(search, element) && search_decide(search, element, true) &&
            !search_propagate(search, mark)) {
            search_undo(search, mark);
            search_decide(search, element, false);
        }
        /* Propagation may miss that the set is too much already, so each eighth of growth is checked. */
        if (search->present_count <= finding->bits + finding->bits / 8 && element < family->element_count - 1)
            continue;
        if (!search_accepts(search, (Span){0}))
            return;
        finding->bits = search->present_count;
    }
}

/* Of m elements, "at most k" has 2^k choices or more, and so has "exactly k" if 2k ≤ m. */
static void measure_first_row(void *argument)
{
    Finding *finding = argument;
    RowStream *rows = family_rows(finding->host, finding->family, ROWS_SOON);
    const Row *row = rows->next(rows);
    int64_t bits = 0;

    for (int i = 0; row && i < row->blocks.count; i++) {
        const RowBlock *block = &row->blocks.at[i];
        Quota quota = block->quota;

        bits += block->guard       ? block->size
                : quota.least == 0 ? (quota.gap < 0 ? quota.most : block->size - 1)
                                   : MIN(block->size - quota.least, quota.least);
    }
    finding->bits = MAX(finding->bits, bits);
}

int64_t family_bits_at_least(Host *host, const Family *family, int64_t enough)
{
    Finding finding = {host, family, 0};
    double size = (double)family->element_count + family->rules.elements.count +
                  (family->graph ? family->graph->edge_count : 0);

    for (int attempt = 0; attempt < 2 && finding.bits < enough && family->element_count >= enough;
         attempt++) {
        MemoryMark mark = host_mark(host);

        host_attempt(host, TICKS_PER_ELEMENT * size, attempt ? measure_first_row : grow_member, &finding);
        host_release_since(host, mark);
    }
    return finding.bits;
}
