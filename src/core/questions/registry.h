/* Every question. A new one is a file in this folder, a line here, and its SQL function. */
#ifndef WCENUM_QUESTIONS_REGISTRY_H
#define WCENUM_QUESTIONS_REGISTRY_H

#include "core/plan/question.h"

#define QUESTIONS(X)   \
    X(count)           \
    X(sizes)           \
    X(frequencies)     \
    X(sample)          \
    X(best)            \
    X(probability)     \
    X(rows)            \
    X(maximal)         \
    X(minimal)         \
    X(estimate)        \
    X(importance)      \
    X(sample_weighted) \
    X(count_by_weight) \
    X(circuit)

#define DECLARE_QUESTION(name) extern const Question name##_question;
QUESTIONS(DECLARE_QUESTION)

#endif
