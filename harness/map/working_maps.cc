// The working maps, in a file of their own so that a change to another engine leaves it built.
#include "harness/map/subject_of.h"
#include "todolist/packed_working_map.h"

namespace todolist::invariants {

std::vector<map_variant> working_maps() {
  return {variant_of<map_of_ints<packed_working_map>>("working_ints", kind::working),
          variant_of<map_of_tracked<packed_working_map>>("working_tracked", kind::working)};
}

}  // namespace todolist::invariants
