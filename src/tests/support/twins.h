// One of our containers beside the standard's, which is the control. What compiles there must
// compile here, and give the same.
#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <set>
#include <stdexcept>
#include <type_traits>

#include "src/tests/support/subject.h"

namespace todolist::tests {

// Any result, as a number.
template <class Container, class Result>
long as_number(Container& container, const Result& result) {
  if constexpr (requires { result.second, result.first; }) {
    return 100 * tests::as_number(container, result.first) +
           tests::as_number(container, result.second);
  } else if constexpr (requires { result.inserted; }) {
    return 100 * tests::as_number(container, result.position) + result.inserted;
  } else if constexpr (std::is_convertible_v<Result, typename Container::const_iterator>) {
    return std::distance<typename Container::const_iterator>(container.begin(), result);
  } else if constexpr (requires { result.size(); }) {
    return static_cast<long>(result.size());
  } else if constexpr (requires { result.empty(); }) {
    return result.empty();
  } else {
    return static_cast<long>(result);
  }
}

template <class Container, class Call>
long outcome(Container& container, Call call) {
  try {
    if constexpr (std::is_void_v<std::invoke_result_t<Call, Container&>>) {
      call(container);
      return 0;
    } else {
      return tests::as_number(container, call(container));
    }
  } catch (const std::out_of_range&) {
    return -1;
  }
}

inline void expect_same(const char* what, long ours, long theirs, bool same_contents) {
  EXPECT_EQ(ours, theirs) << what;
  EXPECT_TRUE(same_contents) << what;
}

template <class Ours, class Control>
struct twins {
  Ours ours;
  Control control;

  // With `BothWays`, what does not compile there must not compile here.
  template <bool BothWays, class Call>
  void check(const char* what, Call call) const {
    if constexpr (!std::is_invocable_v<Call, Control&>) {
      EXPECT_FALSE((BothWays && std::is_invocable_v<Call, Ours&>)) << what << " compiles";
    } else if constexpr (!std::is_invocable_v<Call, Ours&>) {
      ADD_FAILURE() << what << " does not compile";
    } else {
      auto [a, b] = *this;
      const long result = tests::outcome(a, call);
      const long right = tests::outcome(b, call);
      expect_same(what, result, right, std::ranges::equal(a, b));
    }
  }
};

// Inserts `all` and erases every second, and now and then looks for each of them as a Probe.
template <class Key, class Compare, class Probe = Key>
void expect_std_sets_answers(const auto& all) {
  set<Key, Compare> ours;
  std::set<Key, Compare> right;
  const auto agree = [&] {
    return std::ranges::equal(ours, right) && std::ranges::all_of(all, [&](const Probe& x) {
             const auto bound = right.lower_bound(x);
             return ours.contains(x) == right.contains(x) && ours.count(x) == right.count(x) &&
                    ours.lower_bound(x) == (bound == right.end() ? ours.end() : ours.find(*bound));
           });
  };
  for (std::size_t i = 0; i < all.size(); ++i) {
    ASSERT_EQ(ours.insert(Key(all[i])).second, right.insert(Key(all[i])).second);
    ASSERT_TRUE((i % 100 != 10 && i + 1 < all.size()) || agree());
  }
  for (std::size_t i = 0; i < all.size(); i += 2) {
    ASSERT_EQ(ours.erase(Key(all[i])), right.erase(Key(all[i])));
  }
  ASSERT_TRUE(agree());
}

// Macros, since a literal, NULL and braces are what they are only where they are written. In the
// expression, `c` is the container and `C` its type.
#define CHECK_WAYS(both_ways, both, ...)                                                         \
  both.template check<both_ways>(                                                                \
      #__VA_ARGS__, [&]<class C>([[maybe_unused]] C& c) -> std::decay_t<decltype(__VA_ARGS__)> { \
        return __VA_ARGS__;                                                                      \
      })
#define CHECK(both, ...) CHECK_WAYS(true, both, __VA_ARGS__)

}  // namespace todolist::tests
