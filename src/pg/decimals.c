#include "pg/decimals.h"

#include "utils/numeric.h"

static Datum numeric_of(const char *text)
{
    return DirectFunctionCall3(numeric_in, CStringGetDatum(text), ObjectIdGetDatum(InvalidOid),
                               Int32GetDatum(-1));
}

static const char *digits_of(Datum number)
{
    return DatumGetCString(DirectFunctionCall1(numeric_out, DirectFunctionCall1(numeric_trim_scale, number)));
}

const char *digits_of_cell(Cell cell)
{
    if (!cell.is_null && (cell.type == FLOAT4OID || cell.type == FLOAT8OID))
        return digits_of(
            DirectFunctionCall1(cell.type == FLOAT4OID ? float4_numeric : float8_numeric, cell.value));

    const char *text = text_of_number(cell);

    return text ? digits_of(numeric_of(text)) : NULL;
}

static int scale_of(const char *digits)
{
    const char *point = strchr(digits, '.');

    return point ? (int)strlen(point + 1) : 0;
}

/* What is too large becomes the limit. The digits have at most that scale. */
static Amount amount_of(const char *digits, int scale)
{
    Amount amount = 0;

    for (const char *at = digits; *at; at++)
        if (*at != '-' && *at != '.')
            amount = *at > '9' ? AMOUNT_LIMIT : Min(10 * amount + (*at - '0'), AMOUNT_LIMIT);
    for (int left = scale - scale_of(digits); left > 0 && amount > 0 && amount < AMOUNT_LIMIT; left--)
        amount = Min(10 * amount, AMOUNT_LIMIT);
    return *digits == '-' ? -amount : amount;
}

Decimals decimals_of(Host *host, const char *const *digits, int count)
{
    Decimals decimals = {NEW_ARRAY(host, Amount, count)};

    for (int i = 0; i < count; i++, host_tick(host, 10))
        decimals.scale = Max(decimals.scale, scale_of(digits[i]));
    for (int i = 0; i < count; i++, host_tick(host, 50))
        if (amount_size(decimals.amounts[i] = amount_of(digits[i], decimals.scale)) == AMOUNT_LIMIT)
            host_fail(
                host, FAIL_LIMIT,
                "Round the weights to fewer decimals, or divide them and their bounds by a common unit.",
                "the weight %s is past the limit of 36 digits, since some weight has %d decimals",
                text_excerpt(host, digits[i]), decimals.scale);
    return decimals;
}

static Datum scaled(Datum number, int scale)
{
    return DirectFunctionCall2(numeric_mul, number, numeric_of(psprintf("1e%d", scale)));
}

Amount bound_from_below(Datum number, int scale)
{
    return amount_of(digits_of(DirectFunctionCall1(numeric_ceil, scaled(number, scale))), 0);
}

Amount bound_from_above(Datum number, int scale)
{
    return amount_of(digits_of(DirectFunctionCall1(numeric_floor, scaled(number, scale))), 0);
}

/* A whole number is at least x / parts if its multiple is at least the ceiling of x. */
void range_around_mean(Amount total, int64 parts, Datum tolerance, Amount *least, Amount *most)
{
    Datum size = NumericGetDatum(int64_to_numeric((int64)amount_size(total)));
    Amount spare = total == 0 ? 0 : bound_from_above(DirectFunctionCall2(numeric_mul, size, tolerance), 0);

    *least = divide_up(total - spare, parts);
    *most = divide_down(total + spare, parts);
}
