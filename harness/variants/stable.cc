// stable_set as a subject.
#include "harness/variants/container_subject.h"
#include "todolist/stable_set.h"
#include "todolist/verify/layouts/blocked_layout.h"

namespace todolist::harness {
namespace {

const enrolment stable_subjects{
    subject_of<stable_set<trace_key, counting<trace_key>>, blocked_layout>({"stable"}),
};

}  // namespace
}  // namespace todolist::harness
