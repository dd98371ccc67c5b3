// The variants of the packed pair.
#include "harness/variants/tuned_variant.h"
#include "todolist/packed_map.h"
#include "todolist/packed_set.h"
#include "todolist/verify/layouts/packed_layout.h"

namespace todolist::harness {
namespace {

template <class Set>
variant packed(const char* name, std::size_t largest_block = PTRDIFF_MAX) {
  return tuned_variant<Set, packed_layout>(
      {name, kind::plain, comparator::binary, "linked", "linked", largest_block});
}

const enrolment packed_variants{
    packed<packed_set<trace_key, counting<trace_key>>>("packed"),
    packed<packed_map<int, int, std::less<int>, pmr<entry<int>>>>("packed, map of int"),
    packed<packed_map<tracked, tracked, counting<tracked>, constructing<entry<tracked>>>>(
        "packed, map of tracked"),
    packed<packed_set<std::string, std::less<>, staying<std::string>>>("packed, strings"),
    packed<packed_set<std::uint64_t, std::greater<>, propagating<std::uint64_t>>>(
        "packed, unsigned, std::greater, limited", 16'000),
};

}  // namespace
}  // namespace todolist::harness
