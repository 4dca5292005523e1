/* The inclusion-maximal members, which lie within no other. */
#include "core/plan/question.h"
#include "core/questions/registry.h"

const Question maximal_question = {.name = "maximal", .activity = "listing", .is_listing = true};
