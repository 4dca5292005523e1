/*
 * Parsing by recursive descent, and the delta-encoded stored form. Text and bytes from outside take the same
 * way in: a raw row is read, checked for repeated elements, and made canonical.
 */
#include "core/row/row_io.h"

#include <inttypes.h>

#include "core/base/limits.h"
#include "core/base/sort.h"

void block_print(Text *text, const Row *row, const RowBlock *block)
{
    if (block->guard) {
        text_add(text, block->guard == GUARD_PRESENT ? "if(" : "if(!");
        text_add_integer(text, block->guard_element);
        text_add(text, ")");
    }
    quota_print(text, block->quota, block->size);
    text_add_ids(text, block_elements(row, block), block->size);
}

void row_print(Text *text, const Row *row)
{
    text_add(text, "[");
    for (int i = 0; i < row->blocks.count; i++) {
        text_add(text, i ? " " : "");
        block_print(text, row, &row->blocks.at[i]);
    }
    text_add(text, "]");
}

/* Returns the last block that repeats an element, and sets `element`; or -1. */
static int find_repeat(Host *host, const Row *raw, int64_t *element)
{
    Ids all = row_possible(host, raw);

    for (int i = 1; i < all.count; i++) {
        if (all.at[i - 1] != all.at[i])
            continue;
        *element = all.at[i];
        for (int number = raw->blocks.count - 1;; number--) {
            const RowBlock *block = &raw->blocks.at[number];

            if (block->guard && block->guard_element == *element)
                return number;
            for (int j = 0; j < block->size; j++)
                if (block_elements(raw, block)[j] == *element)
                    return number;
        }
    }
    host_release(host, all.at);
    return -1;
}

static Row make_canonical(Host *host, const Row *raw)
{
    RowDraft draft = {0};
    Row row = {0};

    if (raw->elements.count > MAX_ELEMENTS)
        host_fail(host, FAIL_LIMIT, "Use a smaller row.", "a row of %d elements is past the limit of %d",
                  raw->elements.count, MAX_ELEMENTS);
    for (int i = 0; i < raw->blocks.count; i++)
        draft_add(host, &draft, raw->blocks.at[i], block_elements(raw, &raw->blocks.at[i]));
    draft_finish(host, &draft, &row);
    return row;
}

static void scan_block(Scanner *scanner, Row *raw)
{
    RowBlock block = {.first = raw->elements.count};

    if (scan_word(scanner, "if")) {
        scan_expect(scanner, '(');
        block.guard = scan_symbol(scanner, '!') ? GUARD_ABSENT : GUARD_PRESENT;
        block.guard_element = scan_integer(scanner);
        scan_expect(scanner, ')');
    }
    block.quota = quota_scan(scanner, &raw->elements);
    block.size = raw->elements.count - block.first;
    PUSH(scanner->host, raw->blocks, block);
}

Row row_parse(Host *host, const char *text)
{
    Scanner scanner = {host, text, text, "wcrow",
                       "A row looks like [all{2} free{7} atmost(1){1,4} if(6)none{8,9}]."};
    VECTOR(const char *) starts = {0};
    Row raw = {0};
    int64_t element;

    RESERVE(host, raw.elements, 1);
    scan_expect(&scanner, '[');
    while (!scan_symbol(&scanner, ']')) {
        if (*scanner.at == '\0')
            scan_expect(&scanner, ']');
        PUSH(host, starts, scanner.at);
        scan_block(&scanner, &raw);
    }
    scan_end(&scanner);

    int repeating = find_repeat(host, &raw, &element);

    if (repeating >= 0 && repeating < starts.count) {
        scanner.at = starts.at[repeating];
        scan_fail(&scanner, "element %" PRId64 " appears twice", element);
    }
    return make_canonical(host, &raw);
}

/* Room is taken in batches, so that a long block does not need ten bytes for each element. */
static inline void write_block(Writer *writer, RowBlock block, const int64_t *elements, const int64_t *ids)
{
    enum {
        BATCH = 256,
        OTHER_NUMBERS = 6
    };
    char *at = put_unsigned(writer_room(writer, MIN(block.size, BATCH) + OTHER_NUMBERS), block.guard);
    int64_t before = ids ? ids[elements[0]] : elements[0];

    if (block.guard)
        at = put_unsigned(at, fold_sign(ids ? ids[block.guard_element] : block.guard_element));
    at = put_unsigned(put_unsigned(at, (uint64_t)block.size), id_step(before, NULL));
    for (int i = 1; i < block.size; i++) {
        int64_t id = ids ? ids[elements[i]] : elements[i];

        assert(id > before);
        if (i % BATCH == 0) {
            writer_advance(writer, at);
            at = writer_room(writer, BATCH + OTHER_NUMBERS);
        }
        at = put_unsigned(at, id_step(id, &before));
        before = id;
    }
    writer_advance(writer, quota_put(at, block.quota, block.size));
}

void row_write(Writer *writer, const Row *row, const int64_t *ids)
{
    write_unsigned(writer, (uint64_t)row->blocks.count);
    for (int i = 0; i < row->blocks.count; i++)
        write_block(writer, row->blocks.at[i], block_elements(row, &row->blocks.at[i]), ids);
}

Row row_unpack(Host *host, const void *bytes, size_t size)
{
    Reader reader = reader_open(host, bytes, size, "wcrow");
    int count = read_length(&reader, MAX_ELEMENTS);
    Row row = {0};

    RESERVE(host, row.elements, MIN(size, 256));
    for (int i = 0; i < count; i++) {
        RowBlock block = {.first = row.elements.count, .guard = (Guard)read_below(&reader, GUARD_ABSENT + 1)};

        if (block.guard)
            block.guard_element = read_signed(&reader);
        block.size = read_ids(&reader, &row.elements, MAX_ELEMENTS - row.elements.count);
        block.quota = quota_read(&reader, block.size);
        PUSH(host, row.blocks, block);
    }
    reader_close(&reader);
    return row;
}

Row row_receive(Host *host, const void *bytes, size_t size)
{
    Row raw = row_unpack(host, bytes, size);
    int64_t element;

    if (find_repeat(host, &raw, &element) >= 0)
        host_fail(host, FAIL_BINARY, "The value is damaged, or was not written by wcenum.",
                  "invalid binary wcrow: element %" PRId64 " appears twice", element);
    return make_canonical(host, &raw);
}
