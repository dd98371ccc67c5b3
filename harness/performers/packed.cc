// The packed pair with their whole interface.
#include <cstdint>
#include <functional>
#include <utility>

#include "harness/performers/container_performer.h"
#include "todolist/packed_map.h"
#include "todolist/packed_set.h"
#include "todolist/verify/layouts/packed_layout.h"

namespace todolist::harness {
namespace {

template <class Key, class Compare>
variant packed_set_of(const char* name) {
  return performer_of<packed_set<Key, Compare, set_allocator<Key>>, packed_layout>(
      twin_of_linked(name, kind::plain));
}

template <class Key, class Compare>
variant packed_map_of(const char* name) {
  return performer_of<packed_map<Key, Key, Compare, map_allocator<Key, Key>>, packed_layout>(
      twin_of_linked(name, kind::plain));
}

const enrolment packed_performers{
    packed_map_of<int, std::less<int>>("packed, map of int"),
    packed_map_of<tracked, fallible<tracked>>("packed, map of tracked"),
    packed_set_of<std::uint64_t, std::greater<>>("packed, set of unsigned, std::greater"),
};

}  // namespace
}  // namespace todolist::harness
