// States of the blocked engine, at the widths that ship, that random calls all but never reach.
#include <gtest/gtest.h>

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <string>
#include <vector>

#include "proptests/shapes/library_traits.h"
#include "todolist/blocked_set.h"
#include "todolist/verify.h"

namespace todolist::shapes {
namespace {

// Rising inserts leave the branches half full. Thinning each leaf to half then lowers H(n) and
// merges no block, so only a rebuild can make the branches fewer.
TEST(blocks_of_64, are_rebuilt_at_a_small_epsilon) {
  blocked_set<int> set(epsilon(0.001));
  // A root of three children in the fourth band makes 20 lists, which 2^17 keys are too few for.
  for (int key = 0; fills_of(set).size() < 4 || fills_of(set)[3][0] < 3;) {
    for (const int end = key + 1000; key < end; ++key) set.insert(key);
  }
  ASSERT_EQ(to_string(verify(set)), "");
  const block_fills before = fills_of(set);
  ASSERT_GT(before[0][0], 32);

  std::vector<int> kept;
  int key = 0;
  for (const int count : before[0]) {
    for (int i = 32; i < count; ++i) ASSERT_EQ(set.erase(key++), 1U);
    for (int i = 0; i < std::min(count, 32); ++i) kept.push_back(key++);
  }
  const block_fills after = fills_of(set);
  EXPECT_EQ(after[0].size(), before[0].size());
  EXPECT_LT(after[1].size(), before[1].size());
  ASSERT_EQ(to_string(verify(set)), "");
  ASSERT_EQ(std::vector<int>(set.begin(), set.end()), kept);
  for (std::size_t i = 1; i < kept.size(); ++i)
    ASSERT_EQ(*set.lower_bound(kept[i - 1] + 1), kept[i]);
}

// Takes a hint at each place in turn, erases up to two keys there, and inserts at and around it.
template <class Set>
void try_stale_hints(typename Set::key_type (*key)(int)) {
  Set full;
  for (int n = 0; fills_of(full).empty() || fills_of(full)[0].size() < 3; n += 2)
    full.insert(key(n + 4));
  for (int place = 0; place < std::ssize(full); ++place) {
    for (const int erased : {1, 2}) {
      for (int offset = -3; offset <= 2; ++offset) {
        Set set = full;
        const int n = (2 * place) + 4;
        const auto hint = set.insert(set.end(), key(n));
        for (int i = 0; i < erased; ++i) set.erase(key(n - (2 * i)));
        const std::size_t size = set.size() + 1 - set.count(key(n + offset));
        ASSERT_EQ(*set.insert(hint, key(n + offset)), key(n + offset));
        ASSERT_EQ(set.size(), size);
        ASSERT_EQ(to_string(verify(set)), "") << "hint at " << n << ", key " << n + offset;
      }
    }
  }
}

TEST(a_stale_hint, does_no_harm_at_any_place_in_a_leaf) {
  try_stale_hints<blocked_set<int>>([](int n) { return n; });
  try_stale_hints<blocked_set<std::string>>([](int n) { return std::to_string(1000 + n); });
}

}  // namespace
}  // namespace todolist::shapes
