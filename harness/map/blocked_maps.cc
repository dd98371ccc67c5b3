// The blocked maps, in a file of their own so that a change to another engine leaves it built.
#include "harness/map/subject_of.h"
#include "todolist/blocked_map.h"

namespace todolist::invariants {

template <class Key, class T, class Compare, class Allocator>
using tiny_blocked_map = internal::blocked_map_of<2, Key, T, Compare, Allocator>;

std::vector<map_variant> blocked_maps() {
  return {variant_of<map_of_ints<blocked_map>>("blocked_ints", kind::plain),
          variant_of<map_of_tracked<tiny_blocked_map>>("tiny_blocks_tracked", kind::plain)};
}

}  // namespace todolist::invariants
