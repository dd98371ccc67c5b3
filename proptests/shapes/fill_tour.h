// Grows and drains a blocked or stable container so that its blocks pass through every fill, and
// searches each new fill at every rank.
#pragma once

#include <string>

#include "proptests/shapes/specimen.h"

namespace todolist::shapes {

// What went wrong, or which fills were never reached. Empty if all is well.
std::string tour_every_fill(const species& tested);

}  // namespace todolist::shapes
