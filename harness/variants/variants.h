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
// comparators and block sizes, since those take other paths through the code.
struct variant {
  terms promised;
  std::unique_ptr<subject> (*maker)(const terms&);
  bool plays_scripts = false;

  std::unique_ptr<subject> make() const { return maker(promised); }
  std::string_view layout() const;
  bool is_main() const { return promised.name == layout(); }
  std::string title() const;  // The kind and the name, which are unique together.
};

template <class Subject>
std::unique_ptr<subject> make_subject(const terms& promised) {
  return std::unique_ptr<subject>(new Subject(promised));
}

// The terms of a packed variant: the lists of the linked layout, with no more comparisons.
terms twin_of_linked(const char* name, kind structure);

struct enrolment {
  enrolment(std::initializer_list<variant> variants);
};

// The linked ones first, and otherwise by name, so that each comes after its twins.
const std::vector<variant>& all_variants();

std::vector<variant> variants_of(kind structure);
std::vector<variant> performers();
std::vector<variant> variants_named(std::string_view name);  // One of each kind, at most.

// For a runner that plays one variant: those that it is compared with, and then itself.
subjects with_twins(const variant& one);

// Subjects that are held to the Properties and the bounds, and compared with no other.
subjects without_twins(std::vector<variant> some);

// These give both kinds, in that order. The caller must ask for the twins too.
subjects main_subjects();
subjects subjects_named(std::initializer_list<std::string_view> names);
subjects subjects_of_layouts(const std::vector<std::string>& layouts);

}  // namespace todolist::harness
