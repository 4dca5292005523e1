/*
 * Euclid's greatest common divisor, a natural merge sort that drops repeats as it merges, and the text and
 * stored forms. An amount is stored as two digits in base 10^18.
 */
#include "core/base/amount.h"

#include "core/base/bits.h"

Amount common_divisor(Amount a, Amount b)
{
    while (b != 0) {
        Amount rest = a % b;

        a = b;
        b = rest;
    }
    return amount_size(a);
}

static int run_end(const Amounts *amounts, int first)
{
    int end = MIN(first + 1, amounts->count);

    while (end < amounts->count && amounts->at[end - 1] < amounts->at[end])
        end++;
    return end;
}

void sort_distinct_amounts(Host *host, Amounts *amounts, Amounts *spare)
{
    while (run_end(amounts, 0) < amounts->count) {
        const Amount *from = amounts->at;
        int count = 0;

        spare->count = 0;
        RESERVE(host, *spare, amounts->count);
        for (int a = 0; a < amounts->count;) {
            int middle = run_end(amounts, a), b = middle, end = run_end(amounts, middle);

            for (; a < middle || b < end; host_tick(host, 2)) {
                Amount least = b == end || (a < middle && from[a] < from[b]) ? from[a] : from[b];

                a += a < middle && from[a] == least;
                b += b < end && from[b] == least;
                spare->at[count++] = least;
            }
            a = end;
        }
        amounts->count = count;
        copy_bytes(amounts->at, spare->at, (size_t)count * sizeof(Amount));
    }
}

int amounts_find(const Amounts *amounts, Amount amount)
{
    int first = 0;

    for (int count = amounts->count; count > 1; count -= count / 2)
        first += amounts->at[first + count / 2] <= amount ? count / 2 : 0;
    assert(first < amounts->count && amounts->at[first] == amount);
    return first;
}

void text_add_amount(Text *text, Amount amount)
{
    char digits[48], *at = digits + sizeof digits - 1;

    *at = '\0';
    for (Amount left = amount_size(amount); left > 0 || !*at; left /= 10)
        *--at = (char)('0' + (int)(left % 10));
    if (amount < 0)
        *--at = '-';
    text_add(text, at);
}

Amount scan_amount(Scanner *scanner)
{
    bool is_negative = scan_symbol(scanner, '-');
    Amount amount = 0;

    if (scan_peek(scanner) < '0' || *scanner->at > '9')
        scan_fail(scanner, "expected a whole number");
    for (; *scanner->at >= '0' && *scanner->at <= '9'; scanner->at++, host_tick(scanner->host, 2))
        if ((amount = 10 * amount + (*scanner->at - '0')) > AMOUNT_LIMIT)
            scan_fail(scanner, "a weight is out of range");
    return is_negative ? -amount : amount;
}

void write_amount(Writer *writer, Amount amount)
{
    write_signed(writer, (int64_t)(amount % TEN_TO_THE_18));
    write_signed(writer, (int64_t)(amount / TEN_TO_THE_18));
}

Amount read_amount(Reader *reader)
{
    Amount amount = read_signed(reader);

    amount += (Amount)read_signed(reader) * TEN_TO_THE_18;
    if (amount_size(amount) > AMOUNT_LIMIT)
        read_fail(reader, "a weight is out of range");
    return amount;
}
