/* Rows in the paper's notation (2.1 and 3.3). Wildcards are numbered from 1, in the row's order. */
#include <inttypes.h>

#include "core/base/sort.h"
#include "core/row/row_io.h"

static char *symbol_of(Host *host, const RowBlock *block, int number)
{
    Quota quota = block->quota;
    int size = block->size;

    if (quota.gap >= 0)
        return text_printf(host, "x%d(%d)", number, quota.gap);
    if (quota.least == size || quota.most == 0)
        return text_printf(host, "%s%d", quota.most ? "b" : "c", number);
    if (quota.least == 0) {
        if (quota.most == size - 1 && !block->guard)
            return text_printf(host, "n%d", number);
        if (quota.most == 1)
            return text_printf(host, "eps%d", number);
        if (quota.most == size - 2 && quota.most > 2)
            return text_printf(host, "n%d(2)", number);
        return text_printf(host, "eps%d(%d)", number, quota.most);
    }
    if (quota.least != quota.most && quota.most < size)
        return text_printf(host, "g%d(%d..%d)", number, quota.least, quota.most);

    const char *letter = quota.most == size ? "e" : "g";

    if (quota.least == 1)
        return text_printf(host, "%s%d", letter, number);
    if (quota.least == size - 1 && quota.most < size)
        return text_printf(host, "gamma%d", number);
    return text_printf(host, "%s%d(%d)", letter, number, quota.least);
}

typedef struct Symbols {
    Host *host;
    Ids universe; /* ascending */
    const char **symbols;
} Symbols;

static void place_symbol(Symbols *table, int64_t element, const char *symbol)
{
    int place = ids_find(table->universe.at, table->universe.count, element);

    if (place < 0)
        host_fail(table->host, FAIL_ARGUMENT, "The universe must hold every element of wc_possible(row).",
                  "element %" PRId64 " of the row is not in the universe", element);
    table->symbols[place] = symbol;
    host_tick(table->host, 10);
}

char *row_pattern(Host *host, const Row *row, const int64_t *universe, int count)
{
    Symbols table = {.host = host, .symbols = NEW_ZEROED(host, const char *, count)};
    Text text = {.host = host};
    int number = 0;

    APPEND(host, table.universe, universe, count);
    table.universe.count = sort_distinct_ids(host, table.universe.at, count);
    for (int i = 0; i < row->blocks.count; i++) {
        const RowBlock *block = &row->blocks.at[i];
        const char *symbol = block->quota.least ? "1" : "2";

        if (block->guard || !(block->quota.least == block->size || quota_is_free(block->quota, block->size)))
            symbol = symbol_of(host, block, ++number);
        if (block->guard)
            place_symbol(&table, block->guard_element,
                         text_printf(host, "%sa%d", block->guard == GUARD_ABSENT ? "!" : "", number));
        for (int j = 0; j < block->size; j++)
            place_symbol(&table, block_elements(row, block)[j], symbol);
    }
    text_add(&text, "(");
    for (int place = 0; place < table.universe.count; place++) {
        text_add(&text, place ? "," : "");
        text_add(&text, table.symbols[place] ? table.symbols[place] : "0");
    }
    text_add(&text, ")");
    return text_string(&text);
}
