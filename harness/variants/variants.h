// The variants of the library's containers that this program is linked with. A file adds its own
// with one `enrolment`, so a test that links one engine's file compiles no other engine.
#pragma once

#include <algorithm>
#include <initializer_list>
#include <iterator>
#include <memory>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

#include "harness/subject.h"

namespace todolist::harness {

// Its name is a layout's, or that and a comma and more. The one without a comma is the layout's
// main variant, which has 64-bit keys and a counting binary comparator. The others have other keys,
// comparators, allocators and block sizes, since those take other paths through the code.
struct variant {
  terms promised;
  std::unique_ptr<subject> (*make)(const terms&);  // Null if it has no part in this program.

  std::string layout() const { return promised.name.substr(0, promised.name.find(',')); }
};

template <class Subject>
std::unique_ptr<subject> make_subject(const terms& promised) {
  return std::unique_ptr<subject>(new Subject(promised));
}

// The linked ones come first, and the rest by name, so each follows its twins.
inline std::vector<variant>& enrolled() {
  static std::vector<variant> all;
  return all;
}

struct enrolment {
  enrolment(std::initializer_list<variant> variants) {
    const auto rank = [](const variant& one) {
      return std::tuple(one.layout() != "linked", one.promised.name, one.promised.structure);
    };
    for (const variant& one : variants) {
      if (one.make == nullptr) continue;
      enrolled().insert(std::ranges::upper_bound(enrolled(), rank(one), {}, rank), one);
    }
  }
};

std::vector<variant> variants_where(const auto& wanted) {
  std::vector<variant> some;
  std::ranges::copy_if(enrolled(), std::back_inserter(some), wanted);
  return some;
}

inline std::vector<variant> tuned_variants() {
  return variants_where([](const variant& one) { return one.layout() != "linked"; });
}

// One of each kind for each name, at most.
inline std::vector<variant> variants_named(const std::vector<std::string_view>& names) {
  return variants_where(
      [&](const auto& one) { return std::ranges::count(names, one.promised.name) > 0; });
}

// The caller must ask for the twins too.
inline subjects subjects_of(const std::vector<variant>& some) {
  subjects made;
  for (const variant& one : some) made.push_back(one.make(one.promised));
  return made;
}

inline subjects subjects_named(const std::vector<std::string_view>& names) {
  return subjects_of(variants_named(names));
}

inline subjects subjects_of_layouts(const std::vector<std::string>& layouts) {
  return subjects_of(variants_where(
      [&](const auto& one) { return std::ranges::count(layouts, one.layout()) > 0; }));
}

// Subjects that are held to the Properties and the bounds, and compared with no other.
inline subjects without_twins(std::vector<variant> some) {
  for (variant& one : some) one.promised.same_lists_as = one.promised.no_more_comparisons_than = "";
  return subjects_of(some);
}

// For a runner that plays one variant: those that it is compared with, and then itself.
inline subjects with_twins(const variant& one) {
  const terms& promised = one.promised;
  auto twins = variants_named({promised.same_lists_as, promised.no_more_comparisons_than});
  std::erase_if(twins,
                [&](const auto& twin) { return twin.promised.structure != promised.structure; });
  subjects made = without_twins(twins);
  made.push_back(one.make(promised));
  return made;
}

}  // namespace todolist::harness
