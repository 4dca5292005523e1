/* The questions of registry.h, as an array. */
#include "core/questions/registry.h"

#define LIST(name) &name##_question,

const Question *const all_questions[] = {QUESTIONS(LIST) NULL};
