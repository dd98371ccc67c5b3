// packed_working_set as subjects.
#include <compare>
#include <string>

#include "harness/subjects/container_subject.h"
#include "harness/subjects/subjects.h"
#include "invariants/layouts/working_layout.h"
#include "todolist/packed_working_set.h"

namespace todolist::invariants {

void add_packed_working(subjects& to, variants wanted) {
  const auto twin = [](const char* name) {
    return terms{name, kind::working, comparator::binary, "linked", "linked"};
  };
  add_subject<packed_working_set<trace_key, counting<trace_key>>, working_layout>(to,
                                                                                  twin("packed"));
  if (wanted == variants::main_only) return;

  add_subject<packed_working_set<int>, working_layout>(to, twin("packed, int"));
  add_subject<packed_working_set<std::string, std::compare_three_way>, working_layout>(
      to, twin("packed, strings, std::compare_three_way"));
  add_subject<packed_working_set<std::string, counting<std::string, comparator::three_way>>,
              working_layout>(to, {"packed, strings, three-way", kind::working,
                                   comparator::three_way, "linked", "linked, strings, three-way"});
}

}  // namespace todolist::invariants
