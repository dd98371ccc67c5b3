// What the command line exits with.
#pragma once

namespace todolist::conformance {

inline constexpr int all_holds = 0;
inline constexpr int rule_broken = 1;  // by the library or by a port
inline constexpr int bad_input = 2;    // or a bad call

}  // namespace todolist::conformance
