// What cannot be seen from the command line: that the reports and pictures agree with the
// reference, that the traces reach each rule, and that `run` would notice a faulty layout.
#include <gtest/gtest.h>

#include <algorithm>
#include <bit>
#include <cstddef>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "conformance/draw/picture.h"
#include "conformance/judge/examiner.h"
#include "conformance/judge/looks.h"
#include "conformance/judge/random_traces.h"
#include "conformance/judge/settling.h"
#include "conformance/player.h"
#include "conformance/vectors.h"
#include "harness/full_search.h"
#include "harness/text/protocol.h"
#include "harness/text/testing.h"

namespace todolist::conformance {
namespace {

using harness::request;
using harness::trace;
using harness::trace_lists;
using harness::verb;
using invariants::kind;

struct transition {
  request start, asked;
  trace_lists before, after;
  harness::reply answer;
};

void for_each_operation(const trace& requests, auto visit) {
  harness::lockstep linked(reference());
  trace_lists before;
  for (const request& asked : requests) {
    ASSERT_FALSE(linked.quick_step(asked));
    const trace_lists after = linked.lists_of_subject(reference_name);
    if (asked.action != verb::start && asked.action != verb::lists) {
      visit(transition{linked.history().front(), asked, before, after,
                       linked.reply_of(reference_name)});
    }
    before = after;
  }
}

trace all_vectors() {
  trace all;
  for (const vector_file& file : vector_files()) {
    all.insert(all.end(), file.requests.begin(), file.requests.end());
  }
  return all;
}

trace first_random_traces() {
  trace all;
  for (const kind structure : {kind::plain, kind::working}) {
    for (int number = 1; number < 10; ++number) {
      const trace one = random_trace(structure, 1, number);
      all.insert(all.end(), one.begin(), one.end());
    }
  }
  return all;
}

// Also checks that the reference kept every list that the named rule keeps.
std::set<std::string> rules_reached(const trace& requests) {
  std::set<std::string> reached;
  for_each_operation(requests, [&](const transition& t) {
    const auto step = settling_for({t.start.structure, t.start.eps}, t.before, t.asked);
    if (!step) {
      EXPECT_EQ(t.after, t.before);
      return;
    }
    std::string name = to_string(t.start.structure) + " " + std::to_string(step->rule);
    if (step->rule == 1) {
      EXPECT_EQ(t.after.size(), step->start + 1U);
      name += t.after.size() > t.before.size() ? " up" : " down";
    } else {
      EXPECT_EQ(trace_lists(t.after.begin() + step->start, t.after.end()),
                trace_lists(step->spliced.begin() + step->start, step->spliced.end()));
    }
    reached.insert(name);
  });
  return reached;
}

TEST(Traces, ReachEverySettleRule) {
  const std::set<std::string> all = {"plain 0",   "plain 1 up",   "plain 1 down",
                                     "plain 2",   "plain 3",      "working 0",
                                     "working 3", "working 1 up", "working 1 down"};
  EXPECT_EQ(rules_reached(all_vectors()), all);
  EXPECT_EQ(rules_reached(first_random_traces()), all);
}

TEST(Traces, DependOnTheSeedAndNothingElse) {
  EXPECT_EQ(random_trace(kind::plain, 5, 1), random_trace(kind::plain, 5, 1));
  EXPECT_NE(random_trace(kind::plain, 5, 1), random_trace(kind::plain, 6, 1));
}

TEST(Traces, ReachTheMostListsThatTheirSizeAllows) {
  for (const kind structure : {kind::plain, kind::working}) {
    const trace requests = random_trace(structure, 1, 25);
    EXPECT_LT(requests.size(), 10'000U);  // A longer failure would be saved, and not printed.
    EXPECT_EQ(requests.front(), request::start(structure, 0.9));
    const std::size_t most_keys = std::ranges::max(sizes_after(requests));
    EXPECT_EQ(invariants::bounds(structure, 0.9).least_height(most_keys), 75);
  }
}

TEST(Traces, FillTheLongestTopList) {
  harness::lockstep linked(reference());
  std::size_t longest_top = 0;
  for (const request& asked : random_trace(kind::working, 1, 50)) {
    ASSERT_FALSE(linked.quick_step(asked));
    if (linked.expected().keys().size() < 1200) continue;
    longest_top = std::max(longest_top, linked.lists_of_subject(reference_name).front().size());
  }
  EXPECT_EQ(longest_top, 1001U);  // room(0)
}

TEST(Traces, LargeOnesFindKeysOfEveryAge) {
  const large_trace large = make_large_trace(request::start(kind::plain, 0.2), 1, 3000);
  const std::vector<std::size_t> sizes = sizes_after(large.requests);
  EXPECT_GE(sizes[large.growing - 1], 3000U);
  EXPECT_LE(sizes.back(), 1156U);  // cap(H(3000) - 2)
  harness::model set(kind::working);
  std::set<std::size_t> ages;
  for (const request& asked : large.requests) {
    const auto w = set.w_of_hit(asked);
    if (w && asked.action == verb::find) ages.insert(std::bit_floor(*w));
    if (has_key(asked)) set.apply(asked);
  }
  for (std::size_t age = 1; age < 3000; age *= 2) EXPECT_TRUE(ages.contains(age)) << age;
}

TEST(Looks, FollowEachChangeOfHeight) {
  const trace requests = make_large_trace(request::start(kind::plain, 0.2), 1, 3000).requests;
  const looks look_after = usual_looks(requests, /*sparse=*/true);
  const auto linked = std::move(reference().front());
  std::optional<int> h;
  for (std::size_t i = 0; i < requests.size(); ++i) {
    linked->answer(requests[i]);
    EXPECT_TRUE(std::exchange(h, linked->height()) == linked->height() || look_after[i]) << i;
  }
  EXPECT_LT(std::ranges::count(look_after, true), 200);
}

TEST(FullSearch, MakesAsManyComparisonsAsTheReference) {
  for_each_operation(first_random_traces(), [](const transition& t) {
    EXPECT_EQ(full_search(t.before, t.start.structure, t.asked).size(), t.answer.comparisons);
  });
}

TEST(Pictures, ShowTheSearchThatTheReferenceMakes) {
  for_each_operation(first_random_traces(), [](const transition& t) {
    if (t.asked.action != verb::find) return;
    const std::string expected = std::string(t.answer.yes ? "found" : "absent") + " after " +
                                 std::to_string(t.answer.comparisons) + " comparison";
    const std::string caption = picture_of(t.before, t.start.structure, t.asked.key).caption;
    EXPECT_NE(caption.find(expected), std::string::npos) << caption << ", not " << expected;
  });
}

// The linked layout, except that its lists lose the key 0 from the bottom.
class forgetful final : public harness::subject {
 public:
  forgetful() : subject({"linked"}), real_(std::move(reference().front())) {}

  harness::reply answer(const request& asked) override {
    harness::reply given = real_->answer(asked);
    if (!given.lists.empty()) std::erase(given.lists.back(), 0);
    return given;
  }

  static harness::subjects make(const std::string& /*layout*/, bool /*with_variants*/) {
    harness::subjects one;
    one.push_back(std::make_unique<forgetful>());
    return one;
  }

 private:
  std::unique_ptr<subject> real_;
};

std::string verdict(const std::string& text, bool thorough = false) {
  return harness::reading(text, [&](harness::line_reader& lines) -> std::string {
    player layout({.layout = "", .thorough = thorough}, lines, forgetful::make);
    try {
      while (const auto line = lines.next()) layout.play(parse_request(*line, lines).value());
      layout.finish();
    } catch (const violation_error& error) {
      const std::string message = error.what();
      return message.substr(0, message.find('\n'));
    }
    return "all holds";
  });
}

TEST(Player, NamesTheLineWhereALayoutFails) {
  EXPECT_EQ(verdict("insert 1\n\ninsert 0\nerase 0\n"), "f:3: linked breaks a rule:");
}

TEST(Player, ChecksALongTraceAtItsEndsAndInBetweenOnlyIfThorough) {
  std::string text;
  for (std::size_t i = 0; i < player::closely_watched; ++i) {
    text += "insert " + std::to_string(1 + (i % 50)) + '\n';
  }
  text += "lists\ninsert 0\n";
  const std::string caught = "f:5002: linked breaks a rule:";
  EXPECT_EQ(verdict(text), caught);
  EXPECT_EQ(verdict(text + "new plain 0.2\n"), caught);
  EXPECT_EQ(verdict(text + "erase 0\n", true), caught);
  EXPECT_EQ(verdict(text + "erase 0\n"), "all holds");
}

}  // namespace
}  // namespace todolist::conformance
