/*
 * Function multiversioning by hand: a second copy of a hot function, compiled for AVX2 and the bit
 * instructions that come with it, and chosen at run time. Both copies give the same result and count the same
 * ticks.
 */
#ifndef WCENUM_CPU_H
#define WCENUM_CPU_H

#include "core/base/host.h"

#if defined(__x86_64__)
#define VECTOR_TARGET __attribute__((target("avx2,bmi,bmi2,popcnt"), flatten))
#else
#define VECTOR_TARGET
#endif

static inline bool cpu_has_vectors(void)
{
#if defined(__x86_64__)
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
           __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("popcnt");
#else
    return false;
#endif
}

/*
 * Makes the copy of a function of one argument. What it calls in its own file is inlined into the copy, and
 * so gets the same instructions; recursive calls are the exception.
 */
#define VECTOR_COPY(Result, function, Argument)                            \
    VECTOR_TARGET static Result function##_with_vectors(Argument argument) \
    {                                                                      \
        return function(argument);                                         \
    }

#define FASTEST(host, function) ((host)->uses_vectors ? function##_with_vectors : (function))

#endif
