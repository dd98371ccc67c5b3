// The linked pair as subjects. They are the twins that the packed layouts are compared with.
#include <string>

#include "harness/variants/container_subject.h"
#include "todolist/verify/layouts/linked_layout.h"

namespace todolist::harness {
namespace {

using three_way = counting<std::string, comparator::three_way>;

terms three_way_twin(kind structure) {
  return {"linked, strings, three-way", structure, comparator::three_way, "linked", "linked"};
}

const enrolment linked_subjects{
    subject_of<linked_set<trace_key, counting<trace_key>>, linked_layout>({"linked"}),
    subject_of<linked_working_set<trace_key, counting<trace_key>>, linked_layout>(
        {"linked", kind::working}),
    subject_of<linked_set<std::string, three_way>, linked_layout>(three_way_twin(kind::plain)),
    subject_of<linked_working_set<std::string, three_way>, linked_layout>(
        three_way_twin(kind::working)),
};

}  // namespace
}  // namespace todolist::harness
