// packed_set as subjects.
#include <string>

#include "harness/variants/container_subject.h"
#include "todolist/packed_set.h"
#include "todolist/verify/layouts/packed_layout.h"

namespace todolist::harness {
namespace {

template <class Set>
variant packed_subject(const char* name) {
  return subject_of<Set, packed_layout>(twin_of_linked(name, kind::plain));
}

const enrolment packed_subjects{
    packed_subject<packed_set<trace_key, counting<trace_key>>>("packed"),
    packed_subject<packed_set<int>>("packed, int"),
    packed_subject<packed_set<std::string>>("packed, strings"),
};

}  // namespace
}  // namespace todolist::harness
