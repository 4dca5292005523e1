/* The text and stored forms of a quota. A tight quota is written in one way only, so equal ones match. */
#include "core/row/quota.h"

/* The numbers are part of the stored formats. */
typedef enum QuotaShape {
    SHAPE_ALL = 0,
    SHAPE_FREE = 1,
    SHAPE_NONE = 2,
    SHAPE_AT_MOST = 3,
    SHAPE_AT_LEAST = 4,
    SHAPE_EXACTLY = 5,
    SHAPE_EXCEPT = 6,
    SHAPE_BETWEEN = 7,
    SHAPE_COUNT
} QuotaShape;

static const struct {
    const char *name;
    int numbers;
} shapes[SHAPE_COUNT] = {
    {"all", 0},     {"free", 0},    {"none", 0},   {"atmost", 1},
    {"atleast", 1}, {"exactly", 1}, {"except", 1}, {"between", 2},
};

/* A quota as it is written. */
typedef struct Spelling {
    QuotaShape shape;
    int numbers[2];
} Spelling;

static inline Spelling spell(Quota quota, int size)
{
    assert(quota_is_tight(quota, size) && !quota_is_empty(quota));
    if (quota.gap >= 0)
        return (Spelling){SHAPE_EXCEPT, {quota.gap}};
    if (quota.least == size)
        return (Spelling){SHAPE_ALL, {0}};
    if (quota.most == 0)
        return (Spelling){SHAPE_NONE, {0}};
    if (quota.least == 0)
        return (Spelling){quota.most == size ? SHAPE_FREE : SHAPE_AT_MOST, {quota.most}};
    if (quota.most == size)
        return (Spelling){SHAPE_AT_LEAST, {quota.least}};
    return (Spelling){quota.least == quota.most ? SHAPE_EXACTLY : SHAPE_BETWEEN, {quota.least, quota.most}};
}

static inline Quota meaning(Spelling spelling, int size)
{
    int first = spelling.numbers[0];

    switch (spelling.shape) {
    case SHAPE_ALL:
        return quota_between(size, size);
    case SHAPE_FREE:
        return quota_between(0, size);
    case SHAPE_NONE:
        return quota_between(0, 0);
    case SHAPE_AT_MOST:
        return quota_left(quota_between(0, first), 0, size);
    case SHAPE_AT_LEAST:
        return quota_left(quota_between(first, size), 0, size);
    case SHAPE_EXACTLY:
        return quota_left(quota_between(first, first), 0, size);
    case SHAPE_EXCEPT:
        return quota_except(first, size);
    default:
        return quota_left(quota_between(first, spelling.numbers[1]), 0, size);
    }
}

const char *quota_name(Quota quota, int size)
{
    return shapes[spell(quota, size).shape].name;
}

void quota_print(Text *text, Quota quota, int size)
{
    Spelling spelling = spell(quota, size);
    int count = shapes[spelling.shape].numbers;

    text_add(text, shapes[spelling.shape].name);
    for (int i = 0; i < count && i < 2; i++) {
        text_add(text, i ? "," : "(");
        text_add_integer(text, spelling.numbers[i]);
    }
    text_add(text, count ? ")" : "");
}

Quota quota_scan(Scanner *scanner, Ids *elements)
{
    Spelling spelling = {0};
    int first = elements->count;

    scan_peek(scanner);

    const char *start = scanner->at;

    while (!scan_word(scanner, shapes[spelling.shape].name))
        if (++spelling.shape == SHAPE_COUNT)
            scan_fail(scanner, "expected all, free, none, atmost, atleast, exactly, between or except");
    for (int i = 0; i < shapes[spelling.shape].numbers && i < 2; i++) {
        scan_expect(scanner, i ? ',' : '(');
        spelling.numbers[i] = scan_count(scanner);
    }
    if (shapes[spelling.shape].numbers)
        scan_expect(scanner, ')');
    scan_ids(scanner, elements);

    Quota quota = meaning(spelling, elements->count - first);

    if (quota_is_empty(quota)) {
        scanner->at = start;
        scan_fail(scanner, "this block of %d elements allows no set", elements->count - first);
    }
    return quota;
}

char *quota_put(char *at, Quota quota, int size)
{
    Spelling spelling = spell(quota, size);

    *at++ = (char)spelling.shape;
    if (shapes[spelling.shape].numbers > 0)
        at = put_unsigned(at, (uint64_t)spelling.numbers[0]);
    if (shapes[spelling.shape].numbers > 1)
        at = put_unsigned(at, (uint64_t)spelling.numbers[1]);
    return at;
}

Quota quota_read(Reader *reader, int size)
{
    Spelling spelling = {.shape = (QuotaShape)read_below(reader, SHAPE_COUNT)};

    for (int i = 0; i < shapes[spelling.shape].numbers && i < 2; i++)
        spelling.numbers[i] = read_below(reader, size + 1);

    Quota quota = meaning(spelling, size);

    if (quota_is_empty(quota))
        read_fail(reader, "a block allows no set");
    return quota;
}
