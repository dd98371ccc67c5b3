#include "harness/variants/variants.h"

#include <algorithm>
#include <tuple>

namespace todolist::harness {
namespace {

std::vector<variant>& enrolled() {
  static std::vector<variant> all;
  return all;
}

std::vector<variant> those(const auto& wanted) {
  std::vector<variant> some;
  for (const variant& one : enrolled()) {
    if (wanted(one)) some.push_back(one);
  }
  return some;
}

subjects make_those(const auto& wanted) {
  subjects made;
  for (const variant& one : those(wanted)) made.push_back(one.make(one.promised));
  return made;
}

}  // namespace

enrolment::enrolment(std::initializer_list<variant> variants) {
  const auto rank = [](const variant& one) {
    return std::tuple(one.layout() != "linked", one.promised.name, one.promised.structure);
  };
  for (const variant& one : variants) {
    if (one.make == nullptr) continue;
    enrolled().insert(std::ranges::upper_bound(enrolled(), rank(one), {}, rank), one);
  }
}

std::vector<variant> variants_of(kind structure) {
  return those([&](const variant& one) { return one.promised.structure == structure; });
}

std::vector<variant> tuned_variants() {
  return those([](const variant& one) { return one.layout() != "linked"; });
}

std::vector<variant> variants_named(std::string_view name) {
  return those([&](const variant& one) { return one.promised.name == name; });
}

subjects with_twins(const variant& one) {
  subjects made;
  const terms& promised = one.promised;
  for (const variant& other : variants_of(promised.structure)) {
    const std::string& name = other.promised.name;
    if (name == promised.same_lists_as || name == promised.no_more_comparisons_than) {
      made.push_back(std::move(without_twins({other}).front()));
    }
  }
  made.push_back(one.make(one.promised));
  return made;
}

subjects without_twins(std::vector<variant> some) {
  subjects made;
  for (variant& one : some) {
    one.promised.same_lists_as = one.promised.no_more_comparisons_than = "";
    made.push_back(one.make(one.promised));
  }
  return made;
}

subjects subjects_named(const std::vector<std::string_view>& names) {
  return make_those(
      [&](const variant& one) { return std::ranges::count(names, one.promised.name) > 0; });
}

subjects subjects_of_layouts(const std::vector<std::string>& layouts) {
  return make_those(
      [&](const variant& one) { return std::ranges::count(layouts, one.layout()) > 0; });
}

}  // namespace todolist::harness
