// How the rebuilding work of an access grows as ε falls. The paper claims O(log w / ε).
//
// Keys n - 1 down to 0 have been accessed, and then w - 1 down to 0 are, again and again. The keys
// from w on are only counted, so n can be 2^900 and no result is an effect of a small set.
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <vector>

#include "todolist/internal/inspection.h"
#include "todolist/linked_working_set.h"

namespace todolist::proptests {
namespace {

enum class rule {
  ours,
  papers,        // After every access, rebuild from the first L_i within (2 - ε/2)^i.
  doubled_room,  // Ours, with room(i) = ⌊(2/ε) p(i)⌋.
};

constexpr int rounds = 3;

class cycling_set {
 public:
  cycling_set(rule followed, double eps, double n, int w)
      : rule_(followed), eps_(eps), n_(n), w_(w) {
    std::vector<int> all(static_cast<std::size_t>(w));
    std::iota(all.begin(), all.end(), 0);
    for (double p = 1; lists_.empty() || std::floor(lists_.back().p) < n; p *= 2 - eps) {
      lists_.push_back({p, all, n - w});
    }
    rebuild(lists_.size() - 1, 0);
  }

  double work_per_access() {
    double work = 0;
    for (int turn = rounds * w_ - 1; turn >= 0; --turn) work += access(turn % w_);
    return work / (rounds * w_);
  }

 private:
  struct list {
    double p;
    std::vector<int> hot;  // Its keys below w. If cap(i) >= w, it always has them all.
    double cold;           // The number of the others.

    double size() const { return static_cast<double>(hot.size()) + cold; }
  };

  double limit(std::size_t i) const {
    if (rule_ == rule::papers) return std::pow(2 - eps_ / 2, static_cast<double>(i));
    return std::floor((rule_ == rule::ours ? 1 / eps_ + 1 : 2 / eps_) * lists_[i].p);
  }

  double access(int key) {
    for (std::size_t i = 0; lists_[i].p < w_; ++i) {
      std::vector<int>& hot = lists_[i].hot;
      const auto at = std::ranges::lower_bound(hot, key);
      if (at == hot.end() || *at != key) hot.insert(at, key);
    }
    std::size_t start = 0;
    while (lists_[start].size() > limit(start)) ++start;
    return rebuild(start, key);
  }

  // Returns the labels and nodes visited.
  double rebuild(std::size_t i, int latest) {
    double work = i > 0 ? std::min(n_, std::floor(lists_[i - 1].p)) : 0;
    for (std::size_t j = i; j > 0; --j) {
      const list& below = lists_[j];
      list& above = lists_[j - 1];
      const double cap = std::floor(above.p);
      bool passed_over = false;
      if (cap < w_) {
        above.hot.clear();
        for (const int key : below.hot) {
          const int position = (key - latest + w_) % w_ + 1;
          passed_over = !passed_over && position > cap;
          if (!passed_over) above.hot.push_back(key);
        }
      }
      const double recent = std::clamp(cap - w_, 0.0, below.cold);
      above.cold = recent + std::floor((below.cold - recent + (passed_over ? 1 : 0)) / 2);
      work += below.size();
    }
    return work;
  }

  rule rule_;
  double eps_;
  double n_;
  int w_;
  std::vector<list> lists_;
};

// The c for which an access costs c × log w / ε. The paper's claim is that c is bounded.
double constant(rule followed, double eps, int w) {
  const double work = cycling_set(followed, eps, 0x1p900, w).work_per_access();
  return work * eps * std::log(2 - eps) / std::log(w);
}

TEST(working_bound, the_counting_model_does_the_work_of_the_library) {
  constexpr int w = 256;
  for (const double eps : {0.4, 0.2, 0.1}) {
    linked_working_set<int> set{epsilon(eps)};
    double p = 1;
    while (p < 3000) p *= 2 - eps;
    const int n = static_cast<int>(p) + 1;  // So that the last insert rebuilds every list.
    for (int key = n - 1; key >= 0; --key) set.insert(key);
    internal::tally.work = 0;
    for (int turn = rounds * w - 1; turn >= 0; --turn) set.insert(turn % w);
    EXPECT_GT(internal::tally.work, 0U);
    EXPECT_DOUBLE_EQ(cycling_set(rule::ours, eps, n, w).work_per_access(),
                     static_cast<double>(internal::tally.work) / (rounds * w));
  }
}

TEST(working_bound, fails_for_the_papers_own_rule_with_two_keys) {
  for (const double eps : {0.4, 0.2, 0.1}) {
    EXPECT_GT(constant(rule::papers, eps / 2, 2), 1000 * constant(rule::papers, eps, 2)) << eps;
  }
}

TEST(working_bound, needs_a_longer_top_list_than_property_1_allows) {
  constexpr int w = 4096;
  EXPECT_GT(constant(rule::ours, 0.05, w), 3 * constant(rule::ours, 0.4, w));
  EXPECT_LT(constant(rule::doubled_room, 0.05, w), constant(rule::doubled_room, 0.4, w));
}

}  // namespace
}  // namespace todolist::proptests
