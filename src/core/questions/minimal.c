/*
 * The inclusion-minimal members, which hold no other, of a family that is closed under supersets: minimal
 * hitting sets (transversals), for example.
 */
#include "core/family/closure.h"
#include "core/questions/registry.h"

static void refuse(const Task *task)
{
    host_fail(task->host, FAIL_ARGUMENT,
              "wc_best(), with weight -1, finds the smallest members of any family. Those are minimal, "
              "but larger ones can be too.",
              "wc_minimal_sets needs a family that is closed under supersets, and %s",
              obstacle_to_closure(task->host, family_without_limits(task->host, task->family),
                                  CLOSED_UNDER_SUPERSETS));
}

const Question minimal_question = {
    .name = "minimal", .activity = "listing", .is_listing = true, .refuse = refuse};
