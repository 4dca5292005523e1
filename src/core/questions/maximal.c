/* The inclusion-maximal members, which lie within no other, of a family that is closed under subsets. */
#include "core/family/closure.h"
#include "core/questions/registry.h"

static void refuse(const Task *task)
{
    family_require_closure(task->host, family_without_demands(task->host, task->family), CLOSED_UNDER_SUBSETS,
                           "wc_maximal_sets");
}

const Question maximal_question = {
    .name = "maximal", .activity = "listing", .is_listing = true, .refuse = refuse};
