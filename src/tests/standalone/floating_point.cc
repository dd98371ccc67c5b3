// No answer depends on a floating-point flag or on excess precision. tools/portability builds this
// with fast math in all, part or none of it, and for the x87.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <limits>

#include "expect.h"
#include "todolist/blocked_set.h"
#include "todolist/linked_set.h"
#include "todolist/linked_working_set.h"
#include "todolist/packed_set.h"

bool fill_elsewhere(todolist::blocked_set<double>& set, int n);
bool fill_elsewhere(todolist::packed_set<double>& set, int n);

namespace {

// Keeps the compiler from working the answers out.
volatile double three = 3;

template <class Set>
void finds_numbers(int n) {
  Set set;
  EXPECT(fill_elsewhere(set, n));
  for (int i = 0; i < n; ++i) EXPECT(set.contains(i) && *set.upper_bound(i - 0.5) == i);

  using limits = std::numeric_limits<double>;
  EXPECT(set.lower_bound(limits::max()) == set.end());
  EXPECT(set.insert(limits::max()).second && set.contains(limits::max()));
  // Fast math, even in part, turns errno off, and may forbid a program to make an infinity.
#if !__FINITE_MATH_ONLY__ && !defined(__NO_MATH_ERRNO__)
  EXPECT(set.lower_bound(limits::infinity()) == set.end());
  EXPECT(set.insert(limits::infinity()).second && !set.insert(limits::infinity()).second);
  EXPECT(std::next(set.find(limits::max())) == set.find(limits::infinity()));
#endif
}

template <class Set>
void finds_quotients() {
  Set set;
  for (int i = 0; i < 100; ++i) set.insert(i / three);
  for (int i = 0; i < 100; ++i) EXPECT(!set.insert(i / three).second && set.contains(i / three));
}

std::uint64_t digest_of_thresholds() {
  std::uint64_t digest = 0;
  for (const double eps :
       {0.001, 0.01, 0.02, 0.05, 0.1, 0.125, 0.2, 0.25, 0.3, 0.35, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9}) {
    const volatile double unknown = eps;
    todolist::internal::threshold list{todolist::epsilon(unknown)};
    for (; list.room() < std::size_t{1} << 30U; list.descend()) {
      digest = (digest * 31 + list.cap()) * 31 + list.room();
    }
  }
  return digest;
}

// The linked pair work out the thresholds for themselves.
template <class Set>
void grows_at_the_caps() {
  for (const volatile double eps : {0.001, 0.2, 0.5, 0.9}) {
    Set set{todolist::epsilon(eps)};
    for (int key = 0; key < 200; ++key) {
      set.insert(key);
      EXPECT(set.height() == todolist::internal::least_height(set.get_epsilon(), set.size()));
    }
  }
}

}  // namespace

int main() {
  for (const int n : {2, 200, 5000}) {
    finds_numbers<todolist::blocked_set<double>>(n);
    finds_numbers<todolist::packed_set<double>>(n);
  }
  finds_quotients<todolist::blocked_set<double>>();
  finds_quotients<todolist::packed_set<double>>();
  finds_quotients<todolist::linked_set<double>>();
  grows_at_the_caps<todolist::linked_set<int>>();
  grows_at_the_caps<todolist::linked_working_set<int>>();
  // Python's floats give this from the definitions in docs/algorithm.md.
  EXPECT(digest_of_thresholds() == 690597746158439478U);
  return failures == 0 ? 0 : 1;
}
