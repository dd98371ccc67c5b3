// The blocked layout as subjects.
#include "invariants/subjects/subjects.h"

namespace todolist::invariants {

void add_blocked(subjects& /*to*/, variants /*wanted*/) {}

}  // namespace todolist::invariants
