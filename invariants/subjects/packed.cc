// The packed layout as subjects.
#include "invariants/subjects/subjects.h"

namespace todolist::invariants {

void add_packed(subjects& /*to*/, variants /*wanted*/) {}

}  // namespace todolist::invariants
