/* The inclusion-minimal members, which hold no other: minimal hitting sets (transversals), for example. */
#include "core/plan/question.h"
#include "core/questions/registry.h"

const Question minimal_question = {.name = "minimal", .activity = "listing", .is_listing = true};
