// The runner is shown to fail on scripts: each test gives it a real map with one flaw.
#include <gtest/gtest.h>

#include <cstdint>
#include <functional>
#include <list>
#include <memory>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "harness/checks.h"
#include "harness/performers/container_performer.h"
#include "harness/script_runner.h"
#include "harness/variants/variants.h"
#include "todolist/packed_map.h"

namespace todolist::harness {
namespace {

enum class flaw : std::uint8_t {
  none,
  answer,
  throws_late,
  compares,
  height,
  value,
  key,
  size,
  moves,
  loses_node,
  keeps_node,
  node_value,
  iterator,
  spare_value,
  layout,
  spare_layout,
  other_lists,
  stray_element,
  stray_memory,
  memory_abroad,
  walk_back,
};
flaw planted = flaw::none;

using honest_map = packed_map<int, int, std::less<int>, map_allocator<int, int>>;

struct flawed_map : honest_map {
  using honest_map::honest_map;
  const_iterator cbegin() const { return planted == flaw::walk_back ? end() : begin(); }
};

struct flawed_layout {
  static void check(const flawed_map& map, layout_findings& report) {
    report.expect(planted != flaw::layout || map.empty(), "bent");
  }
};

using real_performer = container_performer<flawed_map, flawed_layout, key_codec<int>, false>;

class flawed_performer final : public real_performer {
 public:
  flawed_performer() : real_performer(twin_of_linked("flawed", kind::plain)) {}
  ~flawed_performer() override {
    for (const auto& [from, block] : leaks_) from->deallocate(block, 8, 8);
  }

  bool keeps_addresses() const override { return planted == flaw::moves; }

  outcome perform(const operation& asked, std::size_t ticket) override {
    operation played = asked;
    if (planted == flaw::other_lists && asked.what == call::insert_range) {
      played = {call::insert_range, asked.key + asked.amount - 1, asked.amount + 1};
      real_performer::perform(played, ticket);
      played = {call::erase_key, asked.key - 1};
    }
    outcome done = real_performer::perform(played, ticket);
    if (played != asked) done.returned = {};
    if (planted == flaw::answer) done.returned.last = 7;
    if (planted == flaw::throws_late && asked.what == call::erase_key) done.threw = true;
    if (planted == flaw::compares && asked.what == costly) done.comparisons = comparisons;
    if (planted == flaw::height) done.size *= 4;
    if (planted == flaw::stray_element) strays_.emplace_back(1);
    if (planted == flaw::stray_memory) leaks_.emplace_back(&home, home.allocate(8, 8));
    if (planted == flaw::memory_abroad) leaks_.emplace_back(&abroad, abroad.allocate(8, 8));
    return done;
  }

  void turn_around() override {
    real_performer::turn_around();
    turned_ = !turned_;
    if (planted == flaw::spare_layout) planted = flaw::layout;
    if (planted == flaw::layout && !turned_) planted = flaw::spare_layout;
  }

  void read_elements(std::vector<seen_element>& into) const override {
    real_performer::read_elements(into);
    if (into.empty()) return;
    if (planted == flaw::value || (planted == flaw::spare_value && turned_)) ++into[0].value;
    if (planted == flaw::key) --into[0].key;
    if (planted == flaw::size) into.pop_back();
  }

  std::optional<seen_element> read_node() const override {
    std::optional<seen_element> node = real_performer::read_node();
    if (planted == flaw::loses_node) return std::nullopt;
    if (planted == flaw::keeps_node) return seen_element{};
    if (planted == flaw::node_value && node) ++node->value;
    return node;
  }

  const char* hold_iterators(const std::vector<std::size_t>& /*tickets*/) override {
    return planted == flaw::iterator ? "strayed" : nullptr;
  }

  static inline call costly = call::find;
  static inline std::size_t comparisons = 0;

 private:
  bool turned_ = false;
  std::list<tracked> strays_;
  std::list<std::pair<tests::heap*, void*>> leaks_;
};

std::string verdict(flaw which) {
  planted = which;
  subjects all = subjects_named({"linked"});
  all.push_back(std::make_unique<flawed_performer>());
  const script played{.operations = {{call::insert_range, 0, 20},
                                     {call::find, 0},
                                     {call::at, 0},
                                     {call::lower_bound, 0},
                                     {call::insert_end_hint, 0},
                                     {call::copy},
                                     {call::erase_key, 5},
                                     {call::extract_at, 5},
                                     {call::insert_node, 5},
                                     {call::clear},
                                     {call::copy}}};
  const auto failed = script_runner(std::move(all)).play(played);
  return failed ? to_string(*failed) : "passed";
}

TEST(scripts, name_each_flaw) {
  for (const auto& [which, message] : {
           std::pair{flaw::none, "passed"},
           {flaw::answer, "count 0, last 7, not key none, value 0, count 0, last none"},
           {flaw::throws_late, "Property 4"},
           {flaw::height, "Height"},
           {flaw::value, "key 0: the value is not std::map's"},
           {flaw::key, "key 0: missing"},
           {flaw::size, "the size is not std::map's"},
           {flaw::moves, "the element has moved"},
           {flaw::loses_node, "the node handle lost its element"},
           {flaw::keeps_node, "the node handle should be empty"},
           {flaw::node_value, "Answer: the value is not std::map's"},
           {flaw::iterator, "strayed"},
           {flaw::spare_value, "flawed, as the spare, fails at the end of this script"},
           {flaw::layout, "flawed fails at the end of this script.\n# Layout: bent"},
           {flaw::spare_layout, "as the spare, fails at the end of this script.\n# Layout: bent"},
           {flaw::other_lists, "Same lists"},
           {flaw::stray_element, "the wrong number of elements is alive"},
           {flaw::stray_memory, "empty containers hold memory"},
           {flaw::memory_abroad, "an allocator that is not in use"},
           {flaw::walk_back, "the walk back from end()"},
       }) {
    EXPECT_PRED_FORMAT2(testing::IsSubstring, message, verdict(which));
  }
}

// Twenty keys make h = 6.
TEST(scripts, bound_the_comparisons_of_each_call) {
  for (const auto& [what, most] : {std::pair{call::find, 8U},
                                   {call::at, 8},
                                   {call::lower_bound, 7},
                                   {call::insert_end_hint, 11},
                                   {call::extract_at, 0},
                                   {call::copy, 0}}) {
    flawed_performer::costly = what;
    flawed_performer::comparisons = most;
    EXPECT_EQ(verdict(flaw::compares), "passed");
    ++flawed_performer::comparisons;
    EXPECT_PRED_FORMAT2(testing::IsSubstring, "# Comparisons", verdict(flaw::compares));
  }
}

TEST(scripts, need_a_performer_and_its_twin) {
  EXPECT_THROW(script_runner(subjects_named({"linked"})), std::invalid_argument);
  EXPECT_THROW(script_runner({}), std::invalid_argument);
  subjects alone;
  alone.push_back(std::make_unique<flawed_performer>());
  EXPECT_THROW(script_runner{std::move(alone)}, std::invalid_argument);
}

// A list keeps its iterators, so these go wrong only when it is given the wrong tickets.
TEST(held_iterators, notice_one_that_leads_to_another_element) {
  std::list<int> list{1, 2};
  held_iterators<std::list<int>> held;
  EXPECT_STREQ(held.test_and_hold(list, {1, 2}), nullptr);
  list.push_front(0);
  EXPECT_STREQ(held.test_and_hold(list, {3, 1, 2}), nullptr);
  EXPECT_STREQ(held.test_and_hold(list, {3, 2, 1}), "an old iterator has strayed");
  EXPECT_EQ(**held.find(2), 2);
  EXPECT_FALSE(held.find(99));
  held.hold_end(list);
  EXPECT_TRUE(held.end_is_that_of(list));
  EXPECT_FALSE(held.end_is_that_of({}));
}

TEST(path_codec, keeps_the_order_and_every_key) {
  for (const trace_key start :
       {trace_key{INT32_MIN}, trace_key{-5000}, trace_key{INT32_MAX} - 9999}) {
    for (trace_key key = start; key < start + 9999; ++key) {
      ASSERT_LT(path_codec::encode(key), path_codec::encode(key + 1));
      ASSERT_EQ(path_codec::decode(path_codec::encode(key)), key);
    }
  }
}

}  // namespace
}  // namespace todolist::harness
