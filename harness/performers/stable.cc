// The stable pair with their whole interface, and with iterators held from one call to the next.
#include <functional>
#include <string>

#include "harness/performers/container_performer.h"
#include "todolist/stable_map.h"
#include "todolist/stable_set.h"
#include "todolist/verify/layouts/blocked_layout.h"

namespace todolist::harness {
namespace {

template <class Set, class Codec = key_codec<typename Set::key_type>>
variant stable_performer(const char* name) {
  return performer_of<Set, blocked_layout, Codec, /*Stable=*/true>({name});
}

template <class Key, class Compare>
using tiny_stable_set = internal::stable_set_of<2, Key, Compare, set_allocator<Key>>;
template <class Key, class Compare>
using tiny_stable_map = internal::stable_map_of<2, Key, Key, Compare, map_allocator<Key, Key>>;

const enrolment stable_performers{
    stable_performer<stable_map<int, int, std::less<>, map_allocator<int, int>>>(
        "stable, map of int"),
    stable_performer<tiny_stable_map<tracked, fallible<tracked>>>("stable, b = 2, map of tracked"),
    stable_performer<tiny_stable_set<std::string, std::less<>>, path_codec>(
        "stable, b = 2, set of paths"),
};

}  // namespace
}  // namespace todolist::harness
