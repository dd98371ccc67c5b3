// The library's containers as subjects for the lockstep runner.
#pragma once

#include <cstdint>

#include "invariants/subject.h"

namespace todolist::invariants {

// Each layout's main subject has 64-bit keys and a counting binary comparator, and bears the
// layout's name: "linked", "packed" or "blocked". The variants have other keys, comparators and
// block sizes, since those take other paths through the code.
enum class variants : std::uint8_t { main_only, all };

// Each adds subjects of both kinds, except that there is no blocked working-todolist.
void add_linked(subjects& to, variants wanted = variants::all);
void add_packed(subjects& to, variants wanted = variants::all);  // after add_linked: their twins
void add_blocked(subjects& to, variants wanted = variants::all);

inline subjects all_subjects(variants wanted = variants::all) {
  subjects all;
  add_linked(all, wanted);
  add_packed(all, wanted);
  add_blocked(all, wanted);
  return all;
}

}  // namespace todolist::invariants
