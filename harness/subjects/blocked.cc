// blocked_set as subjects. Tiny blocks let a short trace reach many bands.
#include <cstdint>
#include <functional>
#include <memory>
#include <string>

#include "harness/subjects/container_subject.h"
#include "harness/subjects/subjects.h"
#include "invariants/layouts/blocked_layout.h"
#include "todolist/blocked_set.h"

namespace todolist::invariants {
namespace {

template <int Bits, class Key, class Compare = std::less<Key>>
using tiny_set = internal::blocked_set_of<Bits, Key, Compare, std::allocator<Key>>;

}  // namespace

void add_blocked(subjects& to, variants wanted) {
  add_subject<blocked_set<trace_key, counting<trace_key>>, blocked_layout>(to, {"blocked"});
  if (wanted == variants::main_only) return;

  add_subject<blocked_set<int>, blocked_layout>(to, {"blocked, int"});
  add_subject<blocked_set<std::string>, blocked_layout>(
      to, {.name = "blocked, strings", .same_lists_as = "blocked"});
  add_subject<tiny_set<2, trace_key, counting<trace_key>>, blocked_layout>(to, {"blocked, b = 2"});
  add_subject<tiny_set<2, std::string>, blocked_layout>(
      to, {.name = "blocked, b = 2, strings", .same_lists_as = "blocked, b = 2"});
  add_subject<tiny_set<3, std::uint64_t, std::greater<>>, blocked_layout,
              reversed_codec<std::uint64_t>>(to, {"blocked, b = 3, unsigned, std::greater"});
}

}  // namespace todolist::invariants
