// Amortized cost, by counting the nodes, links and labels that rebuilds visit. No clock is read.
//
// Each test states c, and holds the mean work of an update to c × log n / ε, or that of an access
// to c × log w / ε. Logarithms are to base 2 - ε, as in the height. The packed layouts have a
// greater c than the linked ones since they count links too, and the copying of a full arena.
//
// Each c was chosen after measuring. It must also be within what is proved for every workload, so
// that no test here lets through more than the rules allow.
#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <iostream>
#include <string>
#include <string_view>

#include "harness/lockstep.h"
#include "harness/patterns.h"
#include "harness/variants/variants.h"
#include "todolist/internal/inspection.h"

namespace todolist::proptests {
namespace {

using harness::burst;
using harness::pattern;
using harness::request;
using harness::trace_maker;
using invariants::kind;

double logarithm(double x, double eps) { return std::log(x) / std::log(2 - eps); }
double log_over_epsilon(double x, double eps) { return logarithm(x, eps) / eps; }

// From proofs/Statements.v. tools/prove has Coq read these three lines, to see that they agree.
double proved_plain_update(double eps, double log) { return ((4 / eps + 1) * (log + 3)) + 49; }
double proved_working_update(double eps, double log) { return (6 / eps / eps * (log + 3)) + 360; }
double proved_access(double eps, double log) { return 6 / eps / eps * (log + 3); }

// One subject alone, since all share the tally.
class meter {
 public:
  meter(std::string_view name, kind structure, double eps)
      : all_(harness::subjects_named({name})), maker_(eps) {
    std::erase_if(all_, [&](const auto& one) { return one->promised().structure != structure; });
    const request start = request::start(structure, eps);
    all_.at(0)->answer(start);
    story_ = std::string(name) + " after " + to_string(start);
  }

  // The work of each request, on average.
  double work(const burst& wanted) {
    story_ += "; " + to_string(wanted);
    internal::tally.work = 0;
    for (const request& asked : maker_.add(wanted)) all_[0]->answer(asked);
    return static_cast<double>(internal::tally.work) / wanted.length;
  }

  const std::string& story() const { return story_; }

 private:
  harness::subjects all_;
  trace_maker maker_;
  std::string story_;  // Enough to make the same requests again.
};

// Grows to about n keys, stays there, and drains, in four different ways.
void expect_updates_within(double c, std::string_view name, kind structure, int n) {
  constexpr pattern lives[][3] = {{pattern::rising, pattern::sliding, pattern::drain_least},
                                  {pattern::falling, pattern::hovering, pattern::drain_greatest},
                                  {pattern::clustered, pattern::duplicates, pattern::drain_middle},
                                  {pattern::scattered, pattern::swinging, pattern::drain_anywhere}};
  for (const double eps : {0.02, 0.2, 0.5, 0.9}) {
    const auto proved = structure == kind::plain ? proved_plain_update : proved_working_update;
    EXPECT_LE(c * log_over_epsilon(n, eps), proved(eps, logarithm(n, eps))) << "epsilon " << eps;
    double most = 0;
    for (const auto& life : lives) {
      meter set(name, structure, eps);
      for (const pattern stage : life) {
        const double cost = set.work({stage, n, 1}) / log_over_epsilon(n, eps);
        EXPECT_LE(cost, c) << set.story();
        most = std::max(most, cost);
      }
    }
    EXPECT_GT(most, 0) << "no work was counted";
    std::cout << name << ", epsilon " << eps << ": c is " << most << '\n';
  }
}

TEST(amortized, linked_and_packed_updates) {
  expect_updates_within(1, "linked", kind::plain, 3000);
  expect_updates_within(4, "linked", kind::working, 1000);
  expect_updates_within(4, "packed, map of int", kind::plain, 5000);
  expect_updates_within(8, "packed, map of int", kind::working, 3000);
}

// Its unit of work is a block.
TEST(amortized, blocked_updates) {
  expect_updates_within(0.01, "blocked, int", kind::plain, 10'000);
  internal::tally = {};
  expect_updates_within(0.05, "blocked, b = 2", kind::plain, 10'000);
  constexpr auto rebuilds = static_cast<std::size_t>(internal::rebuild_cause::top_too_long);
  EXPECT_GT(internal::tally.by_cause[rebuilds], 0U) << "splits and merges were all the work";
}

// A full leaf shares only with a neighbour that has an eighth of its entries free, or else splits.
TEST(amortized, blocked_leaves_seldom_need_help) {
  meter set("blocked, int", kind::plain, 0.2);
  EXPECT_LE(set.work({pattern::scattered, 10'000, 1}), 1.0 / 8) << set.story();
}

TEST(amortized, blocked_merges_count_as_work) {
  meter set("blocked, int", kind::plain, 0.2);
  set.work({pattern::rising, 200, 1});
  EXPECT_GT(set.work({pattern::drain_least, 200, 1}), 0) << set.story();
}

void expect_accesses_within(double c, std::string_view name) {
  // Longer than n, since the packed layout tidies all of its Q once in about that many accesses.
  constexpr int length = 40'000;
  for (const double eps : {0.2, 0.5, 0.9}) {
    std::array sets = {meter(name, kind::working, eps), meter(name, kind::working, eps)};
    sets[0].work({pattern::rising, 1000});
    sets[1].work({pattern::rising, 16'000});
    for (const std::size_t w : {2, 8, 64}) {
      for (const pattern accesses : {pattern::hot_set, pattern::cyclic}) {
        const double most = c * log_over_epsilon(static_cast<double>(w), eps);
        EXPECT_LE(most, proved_access(eps, logarithm(static_cast<double>(w), eps))) << "w " << w;
        const double small = sets[0].work({accesses, length, 1, w});
        const double large = sets[1].work({accesses, length, 1, w});
        EXPECT_LE(small, most) << sets[0].story();
        EXPECT_LE(large, most) << sets[1].story();
        EXPECT_LE(large, 1.5 * small + 1) << "work grows with n: " << sets[1].story();
        EXPECT_TRUE(w < 64 || large > 0) << "no work was counted";
      }
    }
  }
}

TEST(amortized, linked_accesses_cost_log_w) { expect_accesses_within(2, "linked"); }

TEST(amortized, packed_accesses_cost_log_w) { expect_accesses_within(7, "packed, map of int"); }

}  // namespace
}  // namespace todolist::proptests
