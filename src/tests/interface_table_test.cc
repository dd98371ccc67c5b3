// A table beside the standard containers: braces as the argument of every member, and the free
// functions beside a program's own templates.
#include <gtest/gtest.h>

#include <compare>
#include <cstddef>
#include <functional>
#include <map>
#include <set>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "src/tests/support/subject.h"
#include "src/tests/support/twins.h"

// A program with templates that take anything. Each gives an answer that the right function does
// not.
namespace greedy {

template <class T>
bool operator==(const T& /*a*/, const T& /*b*/) {
  return false;
}
template <class T>
std::strong_ordering operator<=>(const T& /*a*/, const T& /*b*/) {
  return std::strong_ordering::greater;
}
template <class T>
void swap(T& /*a*/, T& /*b*/) {}
template <class T, class Predicate>
std::size_t erase_if(T& /*container*/, Predicate /*is_doomed*/) {
  return 99;
}

template <class C>
long use_all(C& c) {
  C other = c;
  long answers = c == other;
  answers = 2 * answers + (c != other);
  answers = 2 * answers + std::is_eq(c <=> other);
  answers = 2 * answers + (c.begin() == c.begin());
  answers = 10 * answers + static_cast<long>(erase_if(other, [](const auto&) { return true; }));
  auto node = c.extract(c.begin());
  decltype(node) none;
  swap(node, none);
  swap(c, other);
  return 2 * answers + node.empty();
}

struct key {
  int value;
  bool operator<(const key& other) const { return value < other.value; }
  bool operator==(const key& other) const { return value == other.value; }
};

}  // namespace greedy

// Nothing here is of namespace std.
namespace outside {

struct key {
  int value;
  bool operator==(const key&) const = default;
};

struct order {
  bool operator()(key a, key b) const { return a.value < b.value; }
};

template <class T>
struct allocator {
  using value_type = T;

  allocator() = default;
  template <class U>
  allocator(const allocator<U>& /*other*/) {}
  T* allocate(std::size_t n) { return std::allocator<T>().allocate(n); }
  void deallocate(T* block, std::size_t n) { std::allocator<T>().deallocate(block, n); }
  bool operator==(const allocator&) const = default;
};

template <class C>
long use_all(C& c) {
  return size(c) + 10 * ssize(c) + 100 * distance(begin(c), end(c)) + 1000 * empty(c) +
         10000 * rbegin(c)->value + (addressof(c) == &c);
}

}  // namespace outside

namespace todolist::tests {
namespace {

// ε makes a few more lists of braces compile here.
#define ALLOW(both, ...) CHECK_WAYS(false, both, __VA_ARGS__)

#define CHECK_MEMBERS(both, ...)           \
  CHECK(both, c.find(__VA_ARGS__));        \
  CHECK(both, c.count(__VA_ARGS__));       \
  CHECK(both, c.contains(__VA_ARGS__));    \
  CHECK(both, c.lower_bound(__VA_ARGS__)); \
  CHECK(both, c.upper_bound(__VA_ARGS__)); \
  CHECK(both, c.equal_range(__VA_ARGS__)); \
  CHECK(both, c.erase(__VA_ARGS__));       \
  CHECK(both, c.extract(__VA_ARGS__));     \
  CHECK(both, c.at(__VA_ARGS__));          \
  CHECK(both, c[__VA_ARGS__]);             \
  CHECK(both, c.try_emplace(__VA_ARGS__)); \
  CHECK(both, c.insert_or_assign(__VA_ARGS__, 7))

#define CHECK_ELEMENTS(both, ...)              \
  CHECK(both, c.insert(__VA_ARGS__));          \
  CHECK(both, c.insert(c.end(), __VA_ARGS__)); \
  ALLOW(both, c = __VA_ARGS__);                \
  ALLOW(both, C(__VA_ARGS__));                 \
  ALLOW(both, C __VA_ARGS__);                  \
  ALLOW(both, C(__VA_ARGS__, c.key_comp()));   \
  ALLOW(both, C(__VA_ARGS__, c.get_allocator()))

using point = std::pair<int, int>;
const std::vector<point> rows{{1, 2}, {3, 4}};

const twins<PUBLIC_SET<point>, std::set<point>> sets{{{0, 0}, {1, 2}, {5, 6}},
                                                     {{0, 0}, {1, 2}, {5, 6}}};
const twins<PUBLIC_MAP<int, int>, std::map<int, int>> maps{{{0, 0}, {1, 2}, {5, 6}},
                                                           {{0, 0}, {1, 2}, {5, 6}}};
const twins<PUBLIC_MAP<point, int>, std::map<point, int>> grids{{{{0, 0}, 1}, {{1, 2}, 3}},
                                                                {{{0, 0}, 1}, {{1, 2}, 3}}};
const twins<PUBLIC_MULTIMAP<point, int>, std::multimap<point, int>> piles{
    {{{0, 0}, 1}, {{0, 0}, 3}}, {{{0, 0}, 1}, {{0, 0}, 3}}};

TEST(InterfaceTable, BracesForAKey) {
  CHECK_MEMBERS(piles, {});
  CHECK_MEMBERS(grids, {1, 2});
  CHECK_MEMBERS(grids, {{}, {}});
  CHECK_MEMBERS(grids, {});
  CHECK_MEMBERS(maps, {5});
  CHECK(sets, c.erase({{}, {}}));
  CHECK(sets, c.extract({{}, {}}));
  CHECK(grids, c.try_emplace(c.end(), {{}, {}}, 1));
  CHECK(grids, c.insert_or_assign(c.end(), {7, 7}, 1));
}

TEST(InterfaceTable, BracesForElements) {
  // After a hint, these two would be taken for the end of a range.
  CHECK(maps, c.insert({}));
  CHECK(maps, c.insert({{}}));
  ALLOW(maps, c = {});
  ALLOW(maps, c = {{}});
  ALLOW(maps, C({}));
  ALLOW(maps, C{{}});
  CHECK_ELEMENTS(maps, {{}, {}});
  CHECK_ELEMENTS(maps, {{3, 4}});
  CHECK_ELEMENTS(maps, {{3, 4}, {7, 8}});
  CHECK_ELEMENTS(maps, {rows.begin(), rows.end()});
  CHECK_ELEMENTS(sets, {{}, {}});
  CHECK_ELEMENTS(piles, {{{0, 0}, 4}, {{0, 0}, 5}});
  CHECK(piles, c.insert({{0, 0}, 4}));
  CHECK(maps, c.insert({3, 4}));
  CHECK(sets, c.insert(c.end(), {3, 4}));
  CHECK_ELEMENTS(sets, {rows.begin(), rows.end()});
}

TEST(InterfaceTable, BracesForAWholeContainer) {
  ALLOW(maps, c = {c});
  ALLOW(maps, c = {c, c.get_allocator()});
  ALLOW(maps, c = {c.begin(), c.find(5), c.key_comp()});
  ALLOW(maps, c = {c.begin(), c.find(5), {}, {}});
  ALLOW(maps, c = {{{3, 4}}, c.key_comp()});
  ALLOW(maps, c = {{{3, 4}}, {}, c.get_allocator()});
  ALLOW(maps, C({}, {}));
  ALLOW(maps, C({}, {}, {}));
  ALLOW(maps, C(c, {}));
  ALLOW(maps, C(std::move(c), {}));
  ALLOW(maps, C(c.key_comp(), {}));
  ALLOW(maps, C(rows.begin(), rows.end(), {}, c.get_allocator()));
  CHECK(maps, c.erase({c.begin()}, {c.find(5)}));
  CHECK(maps, c.insert({c.end()}, {9, 9}));
  CHECK(maps, c.emplace_hint({c.end()}, 9, 9));
  CHECK(maps, c.insert({c.extract(1)}));
  CHECK(maps, c.merge(C{{3, 4}}));
  CHECK(maps, c.swap({}));
}

TEST(InterfaceTable, FreeFunctionsBesideAProgramsTemplates) {
  CHECK(maps, greedy::use_all(c));
  CHECK(sets, greedy::use_all(c));
  CHECK(piles, greedy::use_all(c));
  const twins<PUBLIC_SET<greedy::key>, std::set<greedy::key>> own{{{1}, {2}}, {{1}, {2}}};
  CHECK(own, C().swap(c));
}

TEST(InterfaceTable, FreeFunctionsOfADerivedClass) {
  struct ours : PUBLIC_MAP<int, int> {};
  struct control : std::map<int, int> {};
  const twins<ours, control> derived{{maps.ours}, {maps.control}};
  const auto is_odd = [](const auto& entry) { return entry.first % 2 == 1; };
  CHECK(derived, c == C());
  CHECK(derived, c > C());
  CHECK(derived, erase_if(c, is_odd));
  CHECK(derived, c == std::cref(c));
}

TEST(InterfaceTable, LookupByArgumentReachesStd) {
  using outside::allocator, outside::key, outside::order;
  const twins<PUBLIC_SET<key, order, allocator<key>>, std::set<key, order, allocator<key>>> own{
      {{1}, {2}}, {{1}, {2}}};
  CHECK(own, outside::use_all(c));
}

}  // namespace
}  // namespace todolist::tests
