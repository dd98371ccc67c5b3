// What cannot be seen from the command line: that the traces reach each rule, that the reports and
// pictures agree with the reference, the verdict on growth, and that `run` notices a faulty layout.
#include <gtest/gtest.h>

#include <algorithm>
#include <cstddef>
#include <functional>
#include <optional>
#include <random>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "conformance/draw/picture.h"
#include "conformance/judge/growth.h"
#include "conformance/judge/report.h"
#include "conformance/judge/traces.h"
#include "conformance/player.h"
#include "harness/text/testing.h"

namespace todolist::conformance {
namespace {

// Holds the pictures and the reports' account of each request to what the reference does.
void note_rules_reached(const trace& requests, std::set<std::string>& reached) {
  lockstep linked(reference("linked"));
  trace_lists before, after;
  for (const request& asked : requests) {
    ASSERT_FALSE(linked.quick_step(asked));
    before = std::exchange(after, linked.lists_of_subject(reference_name));
    if (!has_key(asked)) continue;
    const request& start = linked.history().front();
    const reply& right = linked.reply_of(reference_name);
    EXPECT_EQ(full_search(before, start.structure, asked).size(), right.comparisons);
    if (asked.action == verb::find) {
      const std::string said =
          (right.yes ? "found after " : "absent after ") + std::to_string(right.comparisons) + ' ';
      EXPECT_NE(picture_of(before, start.structure, asked.key).caption.find(said), said.npos);
    }
    const auto step = settling_for({start.structure, start.eps}, before, asked);
    if (!step) {
      EXPECT_EQ(after, before);
    } else if (step->rule == 1) {
      EXPECT_EQ(after.size(), step->start + 1U);
      reached.insert(to_string(start.structure) + (after.size() > before.size() ? " up" : " down"));
    } else {
      EXPECT_TRUE(std::equal(after.begin() + step->start, after.end(),
                             step->spliced.begin() + step->start, step->spliced.end()));
      reached.insert(to_string(start.structure) + ' ' + std::to_string(step->rule));
    }
  }
}

TEST(Traces, ReachEverySettleRule) {
  std::set<std::string> by_vectors, at_random;
  for (const auto& [name, requests] : vector_files(0)) note_rules_reached(requests, by_vectors);
  for (int number = 1; number < 10; ++number) {
    note_rules_reached(random_trace(kind::plain, 1, number), at_random);
    note_rules_reached(random_trace(kind::working, 1, number), at_random);
  }
  const std::set<std::string> all = {"plain 0",    "plain up",     "plain down",
                                     "plain 2",    "plain 3",      "working 0",
                                     "working up", "working down", "working 3"};
  EXPECT_EQ(by_vectors, all);
  EXPECT_EQ(at_random, all);
}

TEST(Traces, DependOnTheSeed) {
  EXPECT_NE(random_trace(kind::plain, 5, 1), random_trace(kind::plain, 6, 1));
}

TEST(Traces, ReachTheMostListsThatTheirSizeAllows) {
  for (const kind structure : {kind::plain, kind::working}) {
    const trace requests = random_trace(structure, 1, 25);
    EXPECT_LT(requests.size(), 10'000U);  // A longer failure would be saved, and not printed.
    EXPECT_EQ(requests.front(), request::start(structure, 0.9));
    const std::size_t most_keys = std::ranges::max(sizes_after(requests));
    EXPECT_EQ(bounds(structure, 0.9).least_height(most_keys), 75);
  }
}

TEST(Traces, FillTheLongestTopList) {
  lockstep linked(reference("linked"));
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
  model set(kind::working);
  std::set<std::size_t> ages;
  for (const request& asked : large.requests) {
    const auto w = set.keys().contains(asked.key) ? set.history().w(asked.key) : std::nullopt;
    if (w && asked.action == verb::find) ages.insert(std::bit_floor(*w));
    if (has_key(asked)) set.apply(asked);
  }
  for (std::size_t age = 1; age < 3000; age *= 2) EXPECT_TRUE(ages.contains(age)) << age;
}

TEST(Looks, FollowEachChangeOfHeight) {
  const trace requests = make_large_trace(request::start(kind::plain, 0.2), 1, 3000).requests;
  const looks look_after = usual_looks(requests, /*sparse=*/true);
  const auto linked = std::move(reference("linked").front());
  std::optional<int> h;
  for (std::size_t i = 0; i < requests.size(); ++i) {
    linked->answer(requests[i]);
    EXPECT_TRUE(std::exchange(h, linked->height()) == linked->height() || look_after[i]) << i;
  }
  EXPECT_LT(std::ranges::count(look_after, true), 200);
}

// The n at which a port fails, or 0, given its microseconds a request at each n.
double fails_at(const std::function<double(double)>& microseconds) {
  growth measured("");
  for (int n = 128; n < 200'000; n += n < 1024 ? 16 : 128) {
    measured.record(n, 256, 256e-6 * microseconds(n));
    if (measured.is_linear()) return n;
  }
  return 0;
}

// A slow runtime, whose steps cost four times as much once they miss the cache.
double logarithmic(double n) { return 5 + (std::log2(n) * (n < 20'000 ? 2 : 8)); }

TEST(Growth, LessThanLinearPassesAndSoDoesWhatIsTooCheapToMatter) {
  EXPECT_EQ(fails_at([](double n) { return std::pow(std::log2(n), 3); }), 0);
  EXPECT_EQ(fails_at([](double n) { return 10 * std::sqrt(n); }), 0);
  EXPECT_EQ(fails_at([](double n) { return 50 * std::min(n, 1001.0); }), 0);  // a scan of L_0
  EXPECT_EQ(fails_at([](double n) { return 0.1 + (n / 10'000); }), 0);
  for (double slow = 200; slow < 400'000; slow *= 1.5) {  // where the machine turns slow
    EXPECT_EQ(fails_at([&](double n) { return logarithmic(n) * (n < slow ? 1 : 100); }), 0);
  }
}

TEST(Growth, LinearFailsSoonAfterItIsPlain) {
  for (const double per_key : {0.001, 0.01, 0.1, 1.0}) {
    const double plain_at = 20 * (5 + (128 * per_key)) / per_key;
    const double n = fails_at([&](double keys) { return 5 + (per_key * keys); });
    EXPECT_TRUE(plain_at / 2 < n && n < plain_at * 3) << per_key;
  }
  EXPECT_NE(fails_at([](double n) { return (n < 1000 ? 500 : 5) + (n / 100); }), 0);  // warming up
}

TEST(Growth, NoiseNeitherFailsAPortNorSavesOne) {
  std::mt19937 random(1);
  const auto pause = [&](double n) { return random() % 4 == 0 ? 0 : n / 10; };
  for (int run = 0; run < 20; ++run) {
    EXPECT_EQ(fails_at([&](double n) { return logarithmic(n) + (pause(n) / 100); }), 0);
    EXPECT_NE(fails_at([&](double n) { return 5 + (n / 100) + pause(n); }), 0);
  }
}

TEST(Growth, TheTableHasTheFastestFullBatchOfEachDoubling) {
  growth measured("mine");
  measured.record(130, 100, 3e-4);
  measured.record(255, 100, 2.5e-4);
  measured.record(200, 10, 1e-6);
  measured.record(600, 100, 0.12345);
  EXPECT_TRUE(growth::table({measured}).ends_with("mine\n128    2.5\n256    -\n512    1,234.5\n"));
}

// The linked layout, except that its lists lose the key 0 from the bottom.
struct forgetful : subject {
  using subject::subject;
  reply answer(const request& asked) override {
    reply given = real.front()->answer(asked);
    if (!given.lists.empty()) std::erase(given.lists.back(), 0);
    return given;
  }
  subjects real = reference("linked");
};

const enrolment faulty{{{"forgetful"}, make_subject<forgetful>}};

std::string verdict(const std::string& text, bool thorough = false) {
  return reading(text, [&](line_reader& lines) -> std::string {
    player layout("forgetful", thorough, lines);
    try {
      while (const auto line = lines.next()) layout.play(parse_request(*line, lines).value());
      layout.check_structure();
    } catch (const violation_error& error) {
      const std::string message = error.what();
      return message.substr(0, message.find(": forgetful breaks a rule"));
    }
    return "all holds";
  });
}

TEST(Player, ChecksALongTraceAtItsEndsAndInBetweenOnlyIfThorough) {
  EXPECT_EQ(verdict("insert 1\ninsert 0\nerase 0\n"), "f:2");
  std::string text;
  for (std::size_t i = 0; i < player::closely_watched; ++i) {
    text += "insert " + std::to_string(1 + (i % 50)) + '\n';
  }
  text += "lists\ninsert 0\n";
  EXPECT_EQ(verdict(text), "f:5002");
  EXPECT_EQ(verdict(text + "new plain 0.2\n"), "f:5002");
  EXPECT_EQ(verdict(text + "erase 0\n", true), "f:5002");
  EXPECT_EQ(verdict(text + "erase 0\n"), "all holds");
}

}  // namespace
}  // namespace todolist::conformance
