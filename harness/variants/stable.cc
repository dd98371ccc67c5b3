// The variants of the stable pair. A script holds their iterators from one call to the next.
#include "harness/variants/tuned_variant.h"
#include "todolist/stable_map.h"
#include "todolist/stable_set.h"
#include "todolist/verify/layouts/blocked_layout.h"

namespace todolist::harness {
namespace {

using internal::with_bits;

template <class Set, class... Codec>
variant stable(const char* name) {
  return tuned_variant<Set, blocked_layout, Codec...>({.name = name, .keeps_iterators = true});
}

const enrolment stable_variants{
    stable<stable_set<trace_key, counting<trace_key>>>("stable"),
    stable<stable_map<int, int, std::less<>, pmr<entry<int>>>>("stable, map of int"),
    stable<with_bits<
        2, stable_map<int, tracked, std::less<int>, std::allocator<entry<int, tracked>>>>>(
        "stable, b = 2, map to tracked"),
    stable<
        with_bits<2, stable_map<tracked, tracked, counting<tracked>, propagating<entry<tracked>>>>>(
        "stable, b = 2, map of tracked"),
    stable<with_bits<2, stable_set<std::string, std::less<>, constructing<std::string>>>,
           path_codec>("stable, b = 2, paths"),
    stable<with_bits<3, stable_multimap<int, int, std::greater<>>>, spread_codec>(
        "stable, b = 3, multimap of int"),
    stable<
        with_bits<2, stable_multimap<std::string, int, std::less<>, pmr<entry<std::string, int>>>>,
        path_codec>("stable, b = 2, multimap of paths"),
    stable<with_bits<
        2, stable_multimap<tracked, tracked, counting<tracked>, constructing<entry<tracked>>>>>(
        "stable, b = 2, multimap of tracked"),
};

}  // namespace
}  // namespace todolist::harness
