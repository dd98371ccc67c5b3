// nth, index_of and rank.
#include <gtest/gtest.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <stdexcept>
#include <utility>

#include "src/tests/support/contents.h"
#include "src/tests/support/subject.h"

namespace todolist::tests {
namespace {

// The probes lie between the keys, where none can be found.
void expect_ranks(auto& c) {
  const ints all = keys(c);
  std::size_t i = 0;
  for (auto at = c.begin(); at != c.end(); ++at, ++i) {
    ASSERT_TRUE(c.nth(i) == at && std::as_const(c).nth(i) == at && c.index_of(at) == i) << i;
    const auto [first, last] = std::equal_range(all.begin(), all.end(), all[i]);
    ASSERT_EQ(c.rank(all[i]), static_cast<std::size_t>(first - all.begin()));
    ASSERT_EQ(c.rank(all[i] + 0.5), static_cast<std::size_t>(last - all.begin()));
  }
  ASSERT_TRUE(c.nth(i) == c.end() && c.index_of(c.end()) == i);
  ASSERT_EQ(std::pair(c.rank(-1), c.rank(1000)), std::pair(std::size_t{0}, i));
  EXPECT_THROW(c.nth(i + 1), std::out_of_range);
  EXPECT_THROW(std::as_const(c).nth(SIZE_MAX), std::out_of_range);
}

template <class Container>
void expect_ranks_at_every_size(const ints& order) {
  Container c;
  for (int round = 0; round < 2; ++round) {
    for (const int key : order) {
      add(c, key);
      if (c.size() < 20 || c.size() % 16 == 0) expect_ranks(c);
    }
    for (const int key : order) {
      c.erase(c.find(key));
      if (c.size() < 20 || c.size() % 16 == 0) expect_ranks(c);
    }
  }
}

TEST(Ranks, HoldFromNothingUpAndDownAgain) {
  for (ints order : {span_of(0, 200), span_of(199, -1, -1), scattered(200)}) {
    expect_ranks_at_every_size<map<int, int, std::less<>>>(order);
    for (int& key : order) key /= 7;
    expect_ranks_at_every_size<multiset<int, std::less<>>>(order);
  }
}

}  // namespace
}  // namespace todolist::tests
