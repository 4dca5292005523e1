/* Quick evidence that a family is huge: one row of it, or one large member with all its subsets. */
#include "core/search/queries.h"

#include "core/family/closure.h"
#include "core/search/rows.h"

enum {
    TICKS_PER_ELEMENT = 400
};

typedef struct Evidence {
    Host *host;
    const Family *family;
    int64_t bits;
} Evidence;

static void grow_member(void *argument)
{
    Evidence *evidence = argument;
    const Family *family = evidence->family;

    if (obstacle_to_closure(evidence->host, family, CLOSED_UNDER_SUBSETS))
        return;

    Search *search = search_new(evidence->host, family);

    for (int element = 0; element < family->element_count && !search->is_empty; element++) {
        SearchMark mark = search_mark(search);

        if (is_open(search, element) && search_decide(search, element, true) &&
            !search_propagate(search, mark)) {
            search_undo(search, mark);
            search_decide(search, element, false);
        }
        evidence->bits = search->present_count;
    }
}

/* Of m elements, "at most k" has 2^k choices or more, and so has "exactly k" if 2k ≤ m. */
static void measure_first_row(void *argument)
{
    Evidence *evidence = argument;
    RowStream *rows = family_rows(evidence->host, evidence->family, ROWS_SOON);
    const Row *row = rows->next(rows);
    int64_t bits = 0;

    for (int i = 0; row && i < row->blocks.count; i++) {
        const RowBlock *block = &row->blocks.at[i];
        Quota quota = block->quota;

        bits += block->guard       ? block->size
                : quota.least == 0 ? (quota.gap < 0 ? quota.most : block->size - 1)
                                   : MIN(block->size - quota.least, quota.least);
    }
    evidence->bits = MAX(evidence->bits, bits);
}

int64_t family_bits_at_least(Host *host, const Family *family, int64_t enough)
{
    Evidence evidence = {host, family, 0};
    double size = (double)family->element_count + family->rules.elements.count +
                  (family->graph ? family->graph->edge_count : 0);

    for (int attempt = 0; attempt < 2 && evidence.bits < enough && family->element_count >= enough;
         attempt++) {
        MemoryMark mark = host_mark(host);

        host_attempt(host, TICKS_PER_ELEMENT * size, attempt ? measure_first_row : grow_member, &evidence);
        host_release_since(host, mark);
    }
    return evidence.bits;
}
