// The packed working pair with their whole interface.
#include <compare>
#include <functional>
#include <string>

#include "harness/performers/container_performer.h"
#include "todolist/packed_working_map.h"
#include "todolist/packed_working_set.h"
#include "todolist/verify/layouts/working_layout.h"

namespace todolist::harness {
namespace {

template <class Key, class Compare, class Codec = key_codec<Key>>
variant working_set_of(const char* name) {
  return performer_of<packed_working_set<Key, Compare, set_allocator<Key>>, working_layout, Codec>(
      twin_of_linked(name, kind::working));
}

template <class Key, class Compare>
variant working_map_of(const char* name) {
  return performer_of<packed_working_map<Key, Key, Compare, map_allocator<Key, Key>>,
                      working_layout>(twin_of_linked(name, kind::working));
}

const enrolment working_performers{
    working_map_of<int, std::less<int>>("packed, map of int"),
    working_map_of<tracked, fallible<tracked>>("packed, map of tracked"),
    working_set_of<std::string, std::compare_three_way, path_codec>(
        "packed, set of paths, std::compare_three_way"),
};

}  // namespace
}  // namespace todolist::harness
