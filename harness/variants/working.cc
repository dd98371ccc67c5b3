// packed_working_set as subjects.
#include <string>

#include "harness/variants/container_subject.h"
#include "todolist/packed_working_set.h"
#include "todolist/verify/layouts/working_layout.h"

namespace todolist::harness {
namespace {

template <class... Arguments>
variant working_subject(const terms& promised) {
  return subject_of<packed_working_set<Arguments...>, working_layout>(promised);
}

const enrolment working_subjects{
    working_subject<trace_key, counting<trace_key>>(twin_of_linked("packed", kind::working)),
    working_subject<int>(twin_of_linked("packed, int", kind::working)),
    working_subject<std::string, counting<std::string, comparator::three_way>>(
        {"packed, strings, three-way", kind::working, comparator::three_way, "linked",
         "linked, strings, three-way"}),
};

}  // namespace
}  // namespace todolist::harness
