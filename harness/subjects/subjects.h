// The library's containers as subjects for the lockstep runner.
#pragma once

#include <algorithm>
#include <cstdint>
#include <initializer_list>
#include <string_view>
#include <vector>

#include "harness/subject.h"

namespace todolist::invariants {

// Each layout's main subject has 64-bit keys and a counting binary comparator, and bears the
// layout's name: "linked", "packed" or "blocked". The variants have other keys, comparators and
// block sizes, since those take other paths through the code.
enum class variants : std::uint8_t { main_only, all };

// Subjects of both kinds.
void add_linked(subjects& to, variants wanted = variants::all);

// These come after add_linked, which has their twins.
void add_packed_plain(subjects& to, variants wanted);
void add_packed_working(subjects& to, variants wanted);
inline void add_packed(subjects& to, variants wanted = variants::all) {
  add_packed_plain(to, wanted);
  add_packed_working(to, wanted);
}

// There is no blocked working-todolist.
void add_blocked(subjects& to, variants wanted = variants::all);

inline subjects all_subjects(variants wanted = variants::all) {
  subjects all;
  add_linked(all, wanted);
  add_packed(all, wanted);
  add_blocked(all, wanted);
  return all;
}

// Those of all_subjects() that have one of these names.
inline subjects subjects_named(std::initializer_list<std::string_view> names) {
  subjects named = all_subjects();
  std::erase_if(named, [&](const auto& one) {
    return std::find(names.begin(), names.end(), one->promised().name) == names.end();
  });
  return named;
}

}  // namespace todolist::invariants
