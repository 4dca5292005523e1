/*
 * The volume algorithm (Barahona and Anbil): a subgradient method whose direction comes from a running mean
 * of the subproblems' solutions, which also estimates the primal solution. Any prices give a valid bound, so
 * it may stop at any time. Here the mean has a fixed weight, each row is scaled by its norm, and the first
 * few rows get an exact line search at the end.
 */
#include "core/optimize/program.h"

#include <math.h>

#include "core/base/bits.h"

enum {
    FEW_ROWS = 4 /* so many rows get an exact line search; a program with no more gets nothing else */
};

#define SMOOTHING 0.15
#define FIRST_STEP 0.3
#define LAST_STEP 1e-4

void program_reset(Host *host, Program *program)
{
    program->columns.count = program->rows.count = program->entries.count = 0;
    RESERVE(host, program->columns, 1);
    RESERVE(host, program->rows, 1);
    RESERVE(host, program->entries, 1);
    RESERVE(host, program->heap, 1);
}

void program_close_row(Host *host, Program *program, double limit, double price, int name)
{
    int first = program->rows.count ? LAST(program->rows).end : 0;
    double most = 0, squares = 0;

    assert(price >= 0);
    for (int i = first; i < program->entries.count; i++) {
        most += MAX(program->entries.at[i].factor, 0);
        squares += program->entries.at[i].factor * program->entries.at[i].factor;
    }
    host_tick(host, 5 + program->entries.count - first);
    if (most <= limit || squares == 0)
        program->entries.count = first;
    else
        PUSH(host, program->rows,
             (ProgramRow){first, program->entries.count, limit, price, name, price, 0, 1 / squares});
}

/* The Lagrangian bound at the trial prices, plus a bound on its rounding error. Sets each `net`. */
static double evaluate(Host *host, Program *program)
{
    ProgramColumn *columns = program->columns.at;
    double bound = 0, size = 0;

    for (int i = 0; i < program->columns.count; i++) {
        columns[i].net = columns[i].gain;
        size += fabs(columns[i].gain);
    }
    for (const ProgramRow *row = program->rows.at; row < program->rows.at + program->rows.count; row++) {
        if (row->trial == 0)
            continue;
        assert(row->trial > 0);
        bound += row->trial * row->limit;
        size += row->trial * (fabs(row->limit) + (row->end - row->first) / sqrt(row->scale));
        for (int i = row->first; i < row->end; i++)
            columns[program->entries.at[i].column].net -= row->trial * program->entries.at[i].factor;
    }
    for (int i = 0; i < program->columns.count; i++)
        bound += MAX(columns[i].net, 0);
    host_tick(host, 10 + program->columns.count + program->rows.count + program->entries.count / 3);
    return bound + size * 0x1p-52 * (program->columns.count + program->rows.count + 4);
}

/*
 * Exact line search, as for a fractional knapsack: raises the row's price from 0 until the columns that still
 * gain fit it.
 */
static void settle_row(Host *host, Program *program, ProgramRow *row)
{
    double used = 0;

    row->trial = 0;
    evaluate(host, program);
    program->heap.count = 0;
    for (int i = row->first; i < row->end; i++) {
        double factor = program->entries.at[i].factor,
               net = program->columns.at[program->entries.at[i].column].net;

        used += net > 0 ? factor : 0;
        if ((net > 0) == (factor > 0))
            heap_push(host, &program->heap, net / factor, i);
    }
    while (used > row->limit && program->heap.count) {
        HeapEntry turn = heap_pop(&program->heap);

        row->trial = MAX(turn.key, 0);
        used -= fabs(program->entries.at[turn.item].factor);
    }
    row->price = row->trial;
}

/* Returns the square of the length of the direction. */
static double update_means(Host *host, Program *program, double weight)
{
    ProgramColumn *columns = program->columns.at;
    double length = 0;

    for (int i = 0; i < program->columns.count; i++)
        columns[i].share += weight * ((columns[i].net > 0) - columns[i].share);
    for (ProgramRow *row = program->rows.at; row < program->rows.at + program->rows.count; row++) {
        double excess = -row->limit;

        for (int i = row->first; i < row->end; i++)
            excess += program->entries.at[i].factor * columns[program->entries.at[i].column].share;
        row->excess = row->price > 0 || excess > 0 ? excess : 0;
        length += row->excess * row->excess * row->scale;
    }
    host_tick(host, program->columns.count + program->rows.count + program->entries.count / 3);
    return length;
}

/* A start where no row has a price yet: each column offers an equal share of its gain to each of its rows. */
static void share_gains(Host *host, Program *program)
{
    ProgramColumn *columns = program->columns.at;
    const ProgramEntry *entries = program->entries.at;

    for (int i = 0; i < program->rows.count; i++)
        if (program->rows.at[i].price > 0)
            return;
    for (int i = 0; i < program->entries.count; i++)
        columns[entries[i].column].share++;
    for (ProgramRow *row = program->rows.at; row < program->rows.at + program->rows.count; row++) {
        double least = INFINITY;

        for (int i = row->first; i < row->end; i++)
            least = MIN(least, columns[entries[i].column].gain / columns[entries[i].column].share /
                                   entries[i].factor);
        row->price = row->trial = MAX(least, 0);
    }
    host_tick(host, 4 * (int64_t)program->entries.count);
}

static void improve_prices(Host *host, Program *program, double enough, int rounds)
{
    ProgramRow *rows = program->rows.at;
    share_gains(host, program);

    double best = evaluate(host, program), step = FIRST_STEP, gains = 0;

    for (int i = 0; i < program->columns.count; i++) {
        gains += fabs(program->columns.at[i].gain);
        program->columns.at[i].share = program->columns.at[i].net > 0;
    }
    for (int round = 0, failures = 0; round < rounds && best >= enough && step > LAST_STEP; round++) {
        double length = update_means(host, program, round ? SMOOTHING : 1);
        double gap = isinf(enough) ? 0.05 * gains : MIN(best - enough + 0.01 * gains, 0.2 * gains);

        if (length < 1e-12)
            break;
        for (int i = 0; i < program->rows.count; i++)
            rows[i].trial = MAX(rows[i].price + step * gap / length * rows[i].excess * rows[i].scale, 0);

        double bound = evaluate(host, program);

        if (bound < best) {
            for (int i = 0; i < program->rows.count; i++)
                rows[i].price = rows[i].trial;
            best = bound;
            step = MIN(1.2 * step, 2);
            failures = 0;
        } else if (++failures % (3 + rounds / 40) == 0) {
            step *= 0.6;
        }
    }
    for (int i = 0; i < program->rows.count; i++)
        rows[i].trial = rows[i].price;
}

double program_bound(Host *host, Program *program, double enough, int rounds)
{
    int rows = program->rows.count;

    assert(program->entries.count == (rows ? LAST(program->rows).end : 0));
    if (rows > FEW_ROWS)
        improve_prices(host, program, enough, rounds);
    for (int i = 0; i < MIN(rows, FEW_ROWS); i++)
        settle_row(host, program, &program->rows.at[i]);

    double bound = evaluate(host, program);

    if (rows <= FEW_ROWS)
        update_means(host, program, 1);
    return bound;
}
