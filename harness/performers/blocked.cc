// The blocked pair with their whole interface.
#include <cstdint>
#include <functional>
#include <string>
#include <utility>

#include "harness/performers/container_performer.h"
#include "todolist/blocked_map.h"
#include "todolist/blocked_set.h"
#include "todolist/verify/layouts/blocked_layout.h"

namespace todolist::harness {
namespace {

template <int Bits, class Key, class Compare, class Codec = key_codec<Key>>
variant tiny_set_of(const char* name) {
  using set = internal::blocked_set_of<Bits, Key, Compare, set_allocator<Key>>;
  return performer_of<set, blocked_layout, Codec>({name});
}

template <int Bits, class Key, class Compare>
variant tiny_map_of(const char* name) {
  using map = internal::blocked_map_of<Bits, Key, Key, Compare, map_allocator<Key, Key>>;
  return performer_of<map, blocked_layout>({name});
}

template <class Key, class Codec = key_codec<Key>>
variant full_map_of(const char* name) {
  using map = blocked_map<Key, int, std::less<Key>, map_allocator<Key, int>>;
  return performer_of<map, blocked_layout, Codec>({name});
}

const enrolment blocked_performers{
    full_map_of<int>("blocked, map of int"),
    full_map_of<std::string, path_codec>("blocked, map of paths"),
    full_map_of<std::pair<int, int>>("blocked, map of pairs"),
    tiny_map_of<2, tracked, fallible<tracked>>("blocked, b = 2, map of tracked"),
    tiny_set_of<2, std::string, std::greater<>, path_codec>(
        "blocked, b = 2, set of paths, std::greater"),
    tiny_set_of<3, std::uint64_t, std::greater<>>("blocked, b = 3, set of unsigned, std::greater"),
};

}  // namespace
}  // namespace todolist::harness
