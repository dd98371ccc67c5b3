// The variants of the library's containers that this program is linked with. A file adds its own
// with one `enrolment`, so a test that links one engine's file compiles no other engine.
#pragma once

#include <initializer_list>
#include <memory>
#include <string>
#include <string_view>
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

struct enrolment {
  enrolment(std::initializer_list<variant> variants);
};

// In all of these the linked ones come first, and the rest by name, so each follows its twins.
std::vector<variant> variants_of(kind structure);
std::vector<variant> tuned_variants();
std::vector<variant> variants_named(std::string_view name);  // One of each kind, at most.

// For a runner that plays one variant: those that it is compared with, and then itself.
subjects with_twins(const variant& one);

// Subjects that are held to the Properties and the bounds, and compared with no other.
subjects without_twins(std::vector<variant> some);

// These give both kinds. The caller must ask for the twins too.
subjects subjects_named(const std::vector<std::string_view>& names);
subjects subjects_of_layouts(const std::vector<std::string>& layouts);

}  // namespace todolist::harness
