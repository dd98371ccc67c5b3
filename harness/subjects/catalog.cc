#include "harness/subjects/catalog.h"

#include <algorithm>
#include <tuple>

#include "harness/subjects/subjects.h"

namespace todolist::invariants {
namespace {

std::vector<variant>& enrolled() {
  static std::vector<variant> all;
  return all;
}

std::vector<variant> those(const auto& wanted) {
  std::vector<variant> some;
  for (const variant& one : catalog()) {
    if (wanted(one)) some.push_back(one);
  }
  return some;
}

subjects make_those(const auto& wanted) {
  subjects made;
  for (const variant& one : those(wanted)) made.push_back(one.make());
  return made;
}

bool is_among(variants wanted, const variant& one) {
  return wanted == variants::all || one.promised.name == one.layout();
}

}  // namespace

std::string_view variant::layout() const {
  return std::string_view(promised.name).substr(0, promised.name.find(','));
}

std::string variant::title() const { return to_string(promised.structure) + ' ' + promised.name; }

terms twin_of_linked(const char* name, kind structure) {
  return {name, structure, comparator::binary, "linked", "linked"};
}

enrolment::enrolment(std::initializer_list<variant> variants) {
  const auto rank = [](const variant& one) {
    return std::tuple(one.layout() != "linked", one.promised.name, one.promised.structure);
  };
  for (const variant& one : variants) {
    enrolled().insert(std::ranges::upper_bound(enrolled(), rank(one), {}, rank), one);
  }
}

const std::vector<variant>& catalog() { return enrolled(); }

std::vector<variant> variants_of(kind structure) {
  return those([&](const variant& one) { return one.promised.structure == structure; });
}

std::vector<variant> performers() {
  return those([](const variant& one) { return one.plays_scripts; });
}

subjects with_twins(const variant& one) {
  subjects made;
  const terms& promised = one.promised;
  for (const variant& other : variants_of(promised.structure)) {
    const std::string& name = other.promised.name;
    if (name == promised.same_lists_as || name == promised.no_more_comparisons_than) {
      made.push_back(std::move(without_twins(other).front()));
    }
  }
  made.push_back(one.make());
  return made;
}

subjects without_twins(variant one) {
  one.promised.same_lists_as = one.promised.no_more_comparisons_than = "";
  subjects made;
  made.push_back(one.make());
  return made;
}

void add_layout(subjects& to, std::string_view layout, variants wanted) {
  for (const variant& one : catalog()) {
    if (one.layout() == layout && is_among(wanted, one)) to.push_back(one.make());
  }
}

subjects all_subjects(variants wanted) {
  return make_those([&](const variant& one) { return is_among(wanted, one); });
}

subjects subjects_named(std::initializer_list<std::string_view> names) {
  return make_those(
      [&](const variant& one) { return std::ranges::count(names, one.promised.name) > 0; });
}

}  // namespace todolist::invariants
