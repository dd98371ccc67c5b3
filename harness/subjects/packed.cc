// packed_set as subjects.
#include <cstdint>
#include <functional>
#include <string>

#include "harness/subjects/container_subject.h"
#include "harness/subjects/subjects.h"
#include "invariants/layouts/packed_layout.h"
#include "todolist/packed_set.h"

namespace todolist::invariants {

void add_packed_plain(subjects& to, variants wanted) {
  const auto twin = [](const char* name) {
    return terms{name, kind::plain, comparator::binary, "linked", "linked"};
  };
  add_subject<packed_set<trace_key, counting<trace_key>>, packed_layout>(to, twin("packed"));
  if (wanted == variants::main_only) return;

  add_subject<packed_set<int>, packed_layout>(to, twin("packed, int"));
  add_subject<packed_set<std::string>, packed_layout>(to, twin("packed, strings"));
  add_subject<packed_set<std::uint64_t, std::greater<>>, packed_layout,
              reversed_codec<std::uint64_t>>(to, twin("packed, unsigned, std::greater"));
}

}  // namespace todolist::invariants
