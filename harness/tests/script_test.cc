// The runner is shown to fail on scripts: each test gives it a real map with one flaw.
#include <gtest/gtest.h>

#include <list>
#include <memory>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "harness/script_runner.h"
#include "harness/variants/container_performer.h"
#include "harness/variants/tuned_variant.h"
#include "todolist/packed_map.h"

namespace todolist::harness {
namespace {

using honest_map = packed_map<int, int, std::less<int>, constructing<entry<int>>>;

std::string planted;  // What the runner should say.
bool is_in_callout = false;

struct flawed_map : honest_map {
  using honest_map::honest_map;
  const_iterator cbegin() const { return planted == "the walk back" ? end() : begin(); }
};

struct flawed_layout {
  static void check(const flawed_map& /*map*/, layout_findings& report) {
    report.expect(planted != "bent in a callout" || !is_in_callout, "bent in a callout");
  }
};

using real_performer = container_performer<flawed_map, flawed_layout, key_codec<int>>;

class flawed_performer final : public real_performer {
 public:
  flawed_performer() : real_performer({.name = "flawed", .same_lists_as = "linked"}) {}
  ~flawed_performer() override {
    for (void* block : leaks_) abroad_.deallocate(block, 8);
  }

  nature get_nature() const override {
    return {.has_values = true,
            .keeps_addresses = planted == "the element has moved",
            .propagates = planted == "the allocator is not"};
  }

  outcome perform(const operation& asked, std::size_t ticket,
                  const tests::callout_action& at_callout) override {
    operation played = asked;
    if (planted == "Lists differ" && asked.what == call::insert_range) {
      for (int key = asked.amount; key-- > 0;) set_->emplace(key, asked.amount);
    }
    if (planted == "Property 4" && asked.what == call::erase_range) ++played.amount;
    if (planted == "some of its work undone" && asked.what == call::erase_range) --played.amount;
    outcome done = real_performer::perform(played, ticket, [&](site where) {
      is_in_callout = true;
      if (at_callout) at_callout(where);
      is_in_callout = false;
    });
    if (planted == "Property 4" && asked.what == call::erase_range) done.threw = true;
    if (planted == "last 7, not key none") done.returned.last = 7;
    if (planted == "it threw after" && asked.what == call::erase_key) done.threw = true;
    if (planted == "did not use up" && done.used_up) done.used_up = false;
    if (planted == "though the key was present" && done.used_up) done.used_up = true;
    if (planted == "Comparisons" && asked.what == costly) done.comparisons = comparisons;
    if (planted == "the wrong number of elements") strays_.emplace_back(1);
    if (planted == "memory is held") leaks_.push_back(abroad_.allocate(8));
    if (planted == "out of balance") ++home_.constructed;
    return done;
  }

  void turn_around() override {
    real_performer::turn_around();
    is_turned_ = !is_turned_;
  }

  seen_elements read_elements() const override {
    seen_elements seen = real_performer::read_elements();
    if (seen.empty()) return seen;
    if (planted == "key 0: the value" || (planted == "as the spare" && is_turned_)) ++seen[0].value;
    if (planted == "key 0: missing") --seen[0].key;
    if (planted == "the size is not") seen.pop_back();
    return seen;
  }

  std::optional<seen_element> read_node() const override {
    std::optional<seen_element> node = real_performer::read_node();
    if (planted == "lost its element") return std::nullopt;
    if (planted == "should be empty") return seen_element{};
    if (planted == "Answer: the value" && node) ++node->value;
    return node;
  }

  static inline call costly = call::find;
  static inline std::size_t comparisons = 0;

 private:
  bool is_turned_ = false;
  std::list<tracked> strays_;
  std::vector<void*> leaks_;
};

std::string verdict(const std::string& flaw) {
  planted = flaw;
  subjects all = subjects_named({"linked"});
  all.push_back(std::make_unique<flawed_performer>());
  const operation nested{.what = call::emplace, .key = 30, .when = {site::destroy}};
  const script played{.operations = {{call::insert_range, 0, 20},
                                     {call::find, 0},
                                     {call::lower_bound, 0},
                                     {call::insert_end_hint, 0},
                                     {call::copy},
                                     {call::erase_key, 5},
                                     {call::extract_at, 5},
                                     {call::insert_node, 5},
                                     {call::try_converted, 6},
                                     {call::try_converted, 6},
                                     {call::clear},
                                     {call::insert_range, 0, 20},
                                     {.what = call::erase_range, .amount = 3, .nested = {nested}}}};
  const auto failed = script_runner(std::move(all)).play(played);
  return failed ? to_string(*failed) : "passed";
}

TEST(scripts, name_each_flaw) {
  for (const char* flaw : {"passed",
                           "last 7, not key none",
                           "it threw after",
                           "Property 4",
                           "some of its work undone",
                           "did not use up",
                           "though the key was present",
                           "key 0: the value",
                           "key 0: missing",
                           "the size is not",
                           "the element has moved",
                           "lost its element",
                           "should be empty",
                           "Answer: the value",
                           "as the spare",
                           "bent in a callout",
                           "Lists differ",
                           "the walk back",
                           "the wrong number of elements",
                           "memory is held",
                           "out of balance",
                           "the allocator is not"}) {
    EXPECT_PRED_FORMAT2(testing::IsSubstring, flaw, verdict(flaw));
  }
  // The script ends with the copy that first puts elements there.
  EXPECT_PRED_FORMAT2(testing::IsNotSubstring, "erase_key", verdict("as the spare"));
}

// Twenty keys make h = 6.
TEST(scripts, bound_the_comparisons_of_each_call) {
  for (const auto& [what, most] : {std::pair{call::find, 8U},
                                   {call::lower_bound, 7},
                                   {call::insert_end_hint, 11},
                                   {call::extract_at, 0},
                                   {call::copy, 0}}) {
    flawed_performer::costly = what;
    flawed_performer::comparisons = most;
    EXPECT_EQ(verdict("Comparisons"), "passed");
    ++flawed_performer::comparisons;
    EXPECT_PRED_FORMAT2(testing::IsSubstring, "# Comparisons", verdict("Comparisons"));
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

}  // namespace
}  // namespace todolist::harness
