// The packed maps, in a file of their own so that a change to another engine leaves it built.
#include "harness/map/subject_of.h"
#include "todolist/packed_map.h"

namespace todolist::invariants {

std::vector<map_variant> packed_maps() {
  return {variant_of<map_of_ints<packed_map>>("packed_ints", kind::plain),
          variant_of<map_of_tracked<packed_map>>("packed_tracked", kind::plain)};
}

}  // namespace todolist::invariants
