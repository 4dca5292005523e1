/*
 * Fixed-point conversion: decimal digits become integers at one common scale, and bounds are rounded to it.
 */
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

/* The decimals that its last digit other than 0 needs: negative for a multiple of ten. */
static int scale_of(const char *digits)
{
    const char *point = strchr(digits, '.'), *end = digits + strlen(digits), *last = end;

    if (point)
        return (int)(end - point) - 1;
    while (last > digits && last[-1] == '0')
        last--;
    return last == digits ? INT_MIN : (int)(last - end);
}

/* In units of that scale, rounded toward 0. What is too large becomes the limit. */
static Amount amount_of(const char *digits, int scale)
{
    const char *at = digits + (*digits == '-');
    Amount amount = *at > '9' ? AMOUNT_LIMIT : 0;

    for (int left = (int)strcspn(at, ".") + scale; left > 0 && amount < AMOUNT_LIMIT && (*at || amount);
         left--) {
        at += *at == '.';
        amount = 10 * amount + (*at ? *at++ - '0' : 0);
    }
    amount = Min(amount, AMOUNT_LIMIT);
    return *digits == '-' ? -amount : amount;
}

Decimals decimals_of(Host *host, const char *const *digits, int count)
{
    Decimals decimals = {NEW_ARRAY(host, Amount, count), INT_MIN};
    int finest = 0;

    for (int i = 0; i < count; host_tick(host, 10 + (int64_t)strlen(digits[i++]))) {
        if (scale_of(digits[i]) > decimals.scale) {
            decimals.scale = scale_of(digits[i]);
            finest = i;
        }
    }
    decimals.scale = decimals.scale == INT_MIN ? 0 : decimals.scale;
    for (int i = 0; i < count; host_tick(host, 50 + (int64_t)strlen(digits[i++])))
        if (amount_size(decimals.amounts[i] = amount_of(digits[i], decimals.scale)) == AMOUNT_LIMIT)
            host_fail(host, FAIL_LIMIT, "Round the weights to fewer digits, if that is close enough.",
                      "the weight %s is past the limit of 36 digits, counted down to the last digit of %s",
                      text_excerpt(host, digits[i]), text_excerpt(host, digits[finest]));
    return decimals;
}

/* `toward` is 1 to round up, and -1 to round down. */
static Amount rounded(Datum number, int scale, int toward)
{
    const char *digits = digits_of(number);
    Amount amount = amount_of(digits, scale);
    bool is_cut = scale_of(digits) > scale && amount_size(amount) < AMOUNT_LIMIT;

    return amount + (is_cut && (*digits == '-') == (toward < 0) ? toward : 0);
}

Amount bound_from_below(Datum number, int scale)
{
    return rounded(number, scale, 1);
}

Amount bound_from_above(Datum number, int scale)
{
    return rounded(number, scale, -1);
}

/* A whole number is at least x / parts if its multiple is at least the ceiling of x. */
void range_around_mean(Host *host, Amount total, int64 parts, Datum tolerance, Amount *least, Amount *most)
{
    Text size = {.host = host};

    text_add_amount(&size, amount_size(total));

    Datum allowed = DirectFunctionCall2(numeric_mul, numeric_of(text_string(&size)), tolerance);
    Datum divisor = NumericGetDatum(int64_to_numeric(parts));
    /* In two steps, since it is only the share of one part that must be within the limit. */
    Datum spare = DirectFunctionCall1(numeric_floor, total == 0 ? numeric_of("0") : allowed);
    Amount each = bound_from_above(DirectFunctionCall2(numeric_div_trunc, spare, divisor), 0);
    Amount rest =
        each == AMOUNT_LIMIT ? 0 : bound_from_above(DirectFunctionCall2(numeric_mod, spare, divisor), 0);

    *least = divide_up(total - rest, parts) - each;
    *most = divide_down(total + rest, parts) + each;
}

Datum unit_of_scale(int scale)
{
    return numeric_of(psprintf("1e%d", -scale));
}

Datum multiple_of(Host *host, Amount amount, Datum unit)
{
    Text digits = {.host = host};

    text_add_amount(&digits, amount);

    Datum number = numeric_of(text_string(&digits));

    host_release(host, digits.bytes.at);
    return DirectFunctionCall2(numeric_mul, number, unit);
}

void round_to_units(Host *host, Decimals decimals, int count, Datum unit)
{
    const char *digits = digits_of(unit);

    if (*digits == '-' || *digits > '9' || strcmp(digits, "0") == 0)
        host_fail(host, FAIL_ARGUMENT, "Leave it out to count by the exact weights.",
                  "unit must be a positive number, but is %s", text_excerpt(host, digits));

    Datum twice = multiple_of(host, 2, unit), step = multiple_of(host, 2, unit_of_scale(decimals.scale));

    for (int i = 0; i < count; i++, host_tick(host, 300)) {
        Datum raised =
            DirectFunctionCall2(numeric_add, multiple_of(host, amount_size(decimals.amounts[i]), step), unit);
        Amount units = bound_from_above(DirectFunctionCall2(numeric_div_trunc, raised, twice), 0);

        decimals.amounts[i] = decimals.amounts[i] < 0 ? -units : units;
    }
}
