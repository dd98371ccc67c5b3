// The variants of the stable pair. A script holds their iterators from one call to the next.
#include "harness/variants/tuned_variant.h"
#include "todolist/stable_map.h"
#include "todolist/stable_set.h"
#include "todolist/verify/layouts/blocked_layout.h"

namespace todolist::harness {
namespace {

using internal::stable_map_of, internal::stable_multimap_of, internal::stable_set_of;

template <class Set, class... Codec>
variant stable(const char* name) {
  return tuned_variant<Set, blocked_layout, Codec...>({.name = name, .keeps_iterators = true});
}

const enrolment stable_variants{
    stable<stable_set<trace_key, counting<trace_key>>>("stable"),
    stable<stable_map<int, int, std::less<>, pmr<entry<int>>>>("stable, map of int"),
    stable<stable_map_of<2, int, tracked, std::less<int>, std::allocator<entry<int, tracked>>>>(
        "stable, b = 2, map to tracked"),
    stable<stable_map_of<2, tracked, tracked, counting<tracked>, propagating<entry<tracked>>>>(
        "stable, b = 2, map of tracked"),
    stable<stable_set_of<2, std::string, std::less<>, constructing<std::string>>, path_codec>(
        "stable, b = 2, paths"),
    stable<stable_multimap_of<3, int, int, std::greater<>>, spread_codec>(
        "stable, b = 3, multimap of int"),
    stable<stable_multimap_of<2, std::string, int, std::less<>, pmr<entry<std::string, int>>>,
           path_codec>("stable, b = 2, multimap of paths"),
    stable<
        stable_multimap_of<2, tracked, tracked, counting<tracked>, constructing<entry<tracked>>>>(
        "stable, b = 2, multimap of tracked"),
};

}  // namespace
}  // namespace todolist::harness
