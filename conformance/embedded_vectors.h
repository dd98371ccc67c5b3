// Defined in a source file that the BUILD file writes, so that the judge needs no files beside it.
#pragma once

#include <string_view>
#include <utility>
#include <vector>

namespace todolist::conformance {

// The name and the text of each file in conformance/vectors.
std::vector<std::pair<std::string_view, std::string_view>> embedded_vectors();

}  // namespace todolist::conformance
