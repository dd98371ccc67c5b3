// The headers beside Windows' and Qt's macros, and a program's functions with ordinary names.
// Compiling is the test. unqualified_calls.sh shows that no such function can capture our calls.
#include <algorithm>
#include <compare>
#include <functional>
#include <iterator>
#include <list>
#include <memory>
#include <ranges>
#include <unordered_map>
#include <vector>

#define min(a, b) ((a) < (b) ? (a) : (b))
#define max(a, b) ((a) < (b) ? (b) : (a))
#define near
#define far
#define small char
#define interface struct
#define slots
#define signals public
#define emit
#define foreach(variable, container) for (variable : container)
#define forever for (;;)

#include "src/tests/support/all_containers.h"
#include "src/tests/support/contents.h"
#include "todolist/verify.h"

#if !defined(min) || !defined(max) || !defined(slots) || !defined(small)
#error "a header has taken a macro away"
#endif

namespace {

// Each has the name and shape of a function of ours, which would make the calls below ambiguous.
template <class Compare, class A, class B>
constexpr int before(Compare& /*compare*/, const A& /*a*/, const B& /*b*/) {
  return 0;
}
template <class T>
int pick(bool /*condition*/, T /*yes*/, T /*no*/) {
  return 0;
}
template <class T>
int settled(T /*value*/) {
  return 0;
}
template <class Block, class Query>
int rank_by_lists(const Block& /*block*/, const Query& /*query*/) {
  return 0;
}

template <class T>
int passes_to_its_own_functions(const T& x) {
  return before(x, x, x) + pick(true, &x, &x) + settled(&x) + rank_by_lists(x, x);
}

template <class Range>
bool finds_the_standards_functions(const Range& range) {
  return next(range.begin()) == range.end() && distance(range.begin(), range.end()) == 1 &&
         equal(range.begin(), range.end(), range.begin());
}

template <class Container>
bool gets_along() {
  auto c = todolist::tests::filled<Container>({1});
  int calls = passes_to_its_own_functions(c) + passes_to_its_own_functions(c.begin()) +
              passes_to_its_own_functions(c.level(0)) +
              passes_to_its_own_functions(c.level(0).begin());
  if constexpr (requires { typename Container::node_type; }) {
    calls += passes_to_its_own_functions(typename Container::node_type());
  }
  return calls == 0 && finds_the_standards_functions(c) &&
         finds_the_standards_functions(c.level(0));
}

}  // namespace

int main() {
  const bool all =
      gets_along<todolist::linked_set<int>>() && gets_along<todolist::linked_working_set<int>>() &&
      gets_along<todolist::blocked_set<int>>() && gets_along<todolist::stable_set<int>>() &&
      gets_along<todolist::blocked_multimap<int, int>>() &&
      gets_along<todolist::packed_map<int, int>>() &&
      gets_along<todolist::packed_working_set<int>>();
  return all ? 0 : 1;
}
