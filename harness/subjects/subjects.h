// The library's containers as subjects for the lockstep runner.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <string_view>

#include "harness/subject.h"

namespace todolist::invariants {

// Each layout's main subject has 64-bit keys and a counting binary comparator, and bears the
// layout's name. The variants have other keys, comparators and block sizes, since those take other
// paths through the code.
enum class variants : std::uint8_t { main_only, all };

// A layout's subjects of both kinds. The packed ones come after the linked, which are their twins.
void add_layout(subjects& to, std::string_view layout, variants wanted = variants::all);
inline void add_linked(subjects& to, variants wanted = variants::all) {
  add_layout(to, "linked", wanted);
}
inline void add_packed(subjects& to, variants wanted = variants::all) {
  add_layout(to, "packed", wanted);
}
inline void add_blocked(subjects& to, variants wanted = variants::all) {
  add_layout(to, "blocked", wanted);
}

subjects all_subjects(variants wanted = variants::all);

// Those of all_subjects() that have one of these names.
subjects subjects_named(std::initializer_list<std::string_view> names);

}  // namespace todolist::invariants
