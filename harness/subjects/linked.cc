// The linked pair as subjects. They are the twins that the packed layouts are compared with.
#include <string>

#include "harness/subjects/container_subject.h"
#include "harness/subjects/subjects.h"
#include "invariants/layouts/linked_layout.h"

namespace todolist::invariants {

void add_linked(subjects& to, variants wanted) {
  add_subject<linked_set<trace_key, counting<trace_key>>, linked_layout>(to, {"linked"});
  add_subject<linked_working_set<trace_key, counting<trace_key>>, linked_layout>(
      to, {"linked", kind::working});
  if (wanted == variants::main_only) return;

  using three_way = counting<std::string, comparator::three_way>;
  const std::string name = "linked, strings, three-way";
  add_subject<linked_set<std::string, three_way>, linked_layout>(
      to, {name, kind::plain, comparator::three_way, "linked", "linked"});
  add_subject<linked_working_set<std::string, three_way>, linked_layout>(
      to, {name, kind::working, comparator::three_way, "linked", "linked"});
}

}  // namespace todolist::invariants
