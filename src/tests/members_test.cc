// A table of the members that look up, insert and erase, beside the standard containers. Each row
// has the same result and leaves the same elements, or compiles for neither.
#include <gtest/gtest.h>

#include <compare>
#include <iterator>
#include <map>
#include <set>
#include <tuple>
#include <utility>

#include "src/tests/support/contents.h"
#include "src/tests/support/subject.h"
#include "src/tests/support/twins.h"

namespace todolist::tests {
namespace {

// A set's element with a value, so that equal keys can be told apart there too.
struct record {
  record(int key = 0, int value = 0) : first(key), second(value) {}
  auto operator<=>(const record&) const = default;

  int first;
  int second;
};

struct by_first {
  bool operator()(const record& a, const record& b) const { return a.first < b.first; }
};

template <class C>
typename C::value_type row(const C& /*c*/, int key, int value = -1) {
  return {key, value};
}

// The place that is so many steps from the lower bound of the key, or the nearer end.
template <class C>
auto place(C& c, int key, int steps = 0) {
  return std::ranges::next(c.lower_bound(key), steps, steps < 0 ? c.begin() : c.end());
}

const auto& lvalue(const auto& x) { return x; }

template <class Twins>
class Members : public testing::Test {
 protected:
  // The keys are even. Their runs end all over the leaves, and the longest fills more than one.
  Members() {
    int value = 0;
    for (const int length : {1, 2, 70, 3, 1, 9}) {
      last_key += 2;
      for (int i = 0; i < length; ++i) {
        both.control.emplace(last_key, ++value);
        both.ours.emplace(last_key, value);
      }
    }
  }

  ints keys_and_gaps() const { return span_of(1, last_key + 2); }

  Twins both;
  int last_key = 0;
};

using all_twins = testing::Types<twins<set<record, by_first>, std::set<record, by_first>>,
#ifdef PUBLIC_MULTISET
                                 twins<multiset<record, by_first>, std::multiset<record, by_first>>,
                                 twins<multimap<int, int>, std::multimap<int, int>>,
#endif
                                 twins<map<int, int>, std::map<int, int>>>;
TYPED_TEST_SUITE(Members, all_twins);

#define ROW(...) CHECK(this->both, __VA_ARGS__)

TYPED_TEST(Members, LookUp) {
  for (const int key : this->keys_and_gaps()) {
    SCOPED_TRACE(key);
    ROW(std::pair(c.find(key), std::as_const(c).find(key)));
    ROW(std::pair(c.lower_bound(key), std::as_const(c).lower_bound(key)));
    ROW(std::pair(c.upper_bound(key), std::as_const(c).upper_bound(key)));
    ROW(std::pair(c.equal_range(key), std::as_const(c).equal_range(key)));
    ROW(std::pair(c.contains(key), std::as_const(c).contains(key)));
    ROW(c.count(key));
    ROW(++c.at(key));
    ROW(std::as_const(c).at(key));
    ROW(std::ranges::prev(c.find(key), 1, c.begin()));
    ROW(std::ranges::prev(c.upper_bound(key), 1, c.begin()));
    ROW(std::pair(c.find(key) == c.cbegin(), c.cend() != c.upper_bound(key)));
  }
}

TYPED_TEST(Members, Insert) {
  for (const int key : this->keys_and_gaps()) {
    SCOPED_TRACE(key);
    const std::pair<short, short> narrow(key, 7);
    ROW(c.insert(row(c, key)));
    ROW(c.insert(lvalue(row(c, key))));
    ROW(c.insert(narrow));
    ROW(c.insert({row(c, key, 1), row(c, 6), row(c, key, 2), row(c, key, 3)}));
    ROW(c.insert(C{row(c, key)}.extract(key)));
    ROW(c.insert(C{row(c, key)}.extract(key)).node);
    ROW(c.insert(c.extract(key)));
    ROW(c.merge(C{row(c, key, 1), row(c, key, 2), row(c, 6)}));
    ROW(c.emplace(key, 7));
    ROW(c.try_emplace(key, 7));
    ROW(c.insert_or_assign(key, 7));
    ROW(c.insert_or_assign(int{key}, 7));
    ROW(std::pair(c[key]++, 0));
    ROW(std::pair(c[int{key}]++, 0));
  }
  ROW(c.emplace());
  ROW(c.emplace(row(c, 3)));
  if constexpr (requires { typename decltype(this->both.ours)::mapped_type; }) {
    ROW(c.emplace(std::piecewise_construct, std::tuple(3), std::tuple()));
  }
  ROW(c.insert(typename C::node_type()).node);
}

// Hints that are right, in the run, beside it, and far before and after it.
TYPED_TEST(Members, InsertWithAHint) {
  for (const int key : this->keys_and_gaps()) {
    for (const int steps : {-99, -2, -1, 0, 1, 2, 3, 63, 99}) {
      SCOPED_TRACE(testing::PrintToString(std::pair(key, steps)));
      const std::pair<short, short> narrow(key, 7);
      ROW(c.insert(place(c, key, steps), row(c, key)));
      ROW(c.insert(place(c, key, steps), lvalue(row(c, key))));
      ROW(c.insert(place(c, key, steps), narrow));
      ROW(c.insert(place(c, key, steps), C{row(c, key)}.extract(key)));
      ROW(c.emplace_hint(place(c, key, steps), key, 7));
      ROW(c.try_emplace(place(c, key, steps), key, 7));
      ROW(c.insert_or_assign(place(c, key, steps), key, 7));
      ROW(c.insert_or_assign(place(c, key, steps), int{key}, 7));
    }
  }
  ROW(c.insert(c.begin(), typename C::node_type()));
}

TYPED_TEST(Members, Erase) {
  for (const int key : span_of(1, this->last_key - 2)) {
    SCOPED_TRACE(key);
    ROW(c.erase(key));
    ROW(c.erase(place(c, key, 1)));
    ROW(c.erase(place(std::as_const(c), key)));
    ROW(c.erase(place(c, key, 1), place(c, key, 40)));
    ROW(c.erase(place(c, key), place(c, key)));
    ROW(c.extract(key));
    ROW(c.extract(place(c, key, 1)).value());
    ROW(c.extract(place(c, key, 1)).mapped());
  }
  const auto is_odd = [](auto& element) { return element.second % 2 == 1; };
  ROW(erase_if(c, is_odd));
  ROW(c.erase(c.begin(), c.end()));
}

TYPED_TEST(Members, TakeWholeContainers) {
  ROW(c = C(c.rbegin(), c.rend()));
  ROW(c = C(std::as_const(c).rbegin(), std::as_const(c).rend()));
  ROW(c = C(c.crbegin(), c.crend()));
  ROW(c = C(c.cbegin(), c.cend()));
  ROW(c = {row(c, 3, 1), row(c, 1), row(c, 3, 2)});
  ROW(std::pair(c == C(c), c == C(c.rbegin(), c.rend())));
  ROW(std::pair(C{row(c, 2, 1)} == c, C() == c));
  ROW(std::pair(c < C{row(c, 2, 2)}, c < C{row(c, 2, 1)}));
  ROW(std::pair(C{row(c, 2, 1)} < c, std::is_eq(c <=> C(c))));
  ROW(std::pair(c.value_comp()(row(c, 1, 9), row(c, 2)), c.value_comp()(row(c, 1), row(c, 1, 9))));
}

}  // namespace
}  // namespace todolist::tests
