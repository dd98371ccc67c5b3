// The variants of the library's containers that this program is linked with. A file adds its own
// with one `enrolment`, so a test that links one engine's file compiles no other engine.
#pragma once

#include <initializer_list>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "harness/subject.h"

namespace todolist::invariants {

// Its name is a layout's, or that and a comma and more. The one without a comma is the layout's
// main variant, which has 64-bit keys and a counting binary comparator.
struct variant {
  terms promised;
  std::unique_ptr<subject> (*maker)(const terms&);
  bool plays_scripts = false;

  std::unique_ptr<subject> make() const { return maker(promised); }
  std::string_view layout() const;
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
const std::vector<variant>& catalog();

std::vector<variant> variants_of(kind structure);
std::vector<variant> performers();

// For a runner that plays one variant: after those that it is compared with, or with no such terms.
subjects with_twins(const variant& one);
subjects without_twins(variant one);

}  // namespace todolist::invariants
