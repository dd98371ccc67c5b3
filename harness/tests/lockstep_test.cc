// The runner is shown to fail: each test gives it a subject with one fault.
#include "harness/lockstep.h"

#include <gtest/gtest.h>

#include <functional>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "harness/variants/variants.h"

namespace todolist::harness {
namespace {

// The linked layout, but for what a test sets.
struct impostor : subject {
  explicit impostor(const terms& promised) : subject(promised) {}

  reply answer(const request& asked) override {
    subject& honest = *linked[promised().structure == kind::plain ? 0 : 1];
    reply given = honest.answer(misread(asked));
    tamper(given);
    listings += asked.action == verb::lists ? 1 : 0;
    return given;
  }
  bool fits(trace_key key) const override { return key < 1000; }
  std::optional<int> height() const override { return claimed_height; }
  const std::vector<trace_key>* compared_keys() const override {
    return claimed_path ? &*claimed_path : nullptr;
  }
  violations check_layout(const std::vector<trace_key>& /*queue*/) const override { return faults; }

  subjects linked = subjects_named({"linked"});
  std::function<request(request)> misread = [](request asked) { return asked; };
  std::function<void(reply&)> tamper = [](reply& /*given*/) {};
  std::optional<int> claimed_height;
  std::optional<std::vector<trace_key>> claimed_path;
  violations faults;
  int listings = 0;
};

class lockstep_test : public testing::Test {
 protected:
  // Seats an impostor beside the linked layout, and inserts 1 to n.
  impostor& seat(const terms& promised, int n, check_schedule schedule = {}) {
    subjects all = subjects_named({"linked"});
    auto& added = static_cast<impostor&>(*all.emplace_back(std::make_unique<impostor>(promised)));
    runner = lockstep(std::move(all), schedule);
    EXPECT_FALSE(runner.step(request::start(promised.structure, 0.2)));
    for (int key = 1; key <= n; ++key) EXPECT_FALSE(runner.step(request::insert(key)));
    return added;
  }

  std::string verdict(const request& asked) {
    const auto failed = runner.step(asked);
    return failed ? to_string(failed->broken) : "";
  }

  lockstep runner{{}};
  const terms any_lists{"port"};
  const terms twin{"port", kind::plain, comparator::binary, "linked", "linked"};
};

TEST_F(lockstep_test, rejects_a_wrong_answer) {
  seat(any_lists, 1).tamper = [](reply& given) { given.yes = false; };
  EXPECT_EQ(verdict(request::find(1)), "Answer, key 1: replied \"no 2\", not \"yes 2\"\n");
  seat(any_lists, 1).tamper = [](reply& given) { given.key = 5; };
  EXPECT_EQ(verdict(request::lower_bound(0)), "Answer, key 0: replied \"5 1\", not \"1 1\"\n");
}

TEST_F(lockstep_test, bounds_comparisons_by_the_height_before_the_request) {
  seat(any_lists, 1).tamper = [](reply& given) { given.comparisons = 3; };
  EXPECT_EQ(verdict(request::insert(2)), "Comparisons: 3 made, but the bound is 2 at h = 0\n");
  seat(any_lists, 1).tamper = [](reply& given) { given.comparisons = 2; };
  EXPECT_EQ(verdict(request::lower_bound(2)), "Comparisons: 2 made, but the bound is 1 at h = 0\n");
}

TEST_F(lockstep_test, takes_an_unseen_height_from_the_twin_or_else_allows_the_greatest) {
  const check_schedule never{0, 1000};
  seat(any_lists, 2, never).tamper = [](reply& given) { given.comparisons = 6; };
  EXPECT_EQ(verdict(request::find(1)), "Comparisons: 6 made, but the bound is 5 at h = 3\n");
  seat({.name = "port", .same_lists_as = "linked"}, 2, never).tamper = [](reply& given) {
    given.comparisons = 5;
  };
  EXPECT_EQ(verdict(request::find(1)), "Comparisons: 5 made, but the bound is 4 at h = 2\n");
}

TEST_F(lockstep_test, bounds_a_hit_by_its_working_set_number) {
  const auto nine = [](reply& given) { given.comparisons = 9; };
  seat({"port", kind::working}, 20).tamper = nine;
  EXPECT_EQ(verdict(request::lower_bound(20)), "");
  EXPECT_EQ(verdict(request::find(19)), "");
  EXPECT_EQ(verdict(request::find(19)),
            "Comparisons: 9 made, but the bound is 8 at h = 6 and w = 1\n");
  seat({"port", kind::working, comparator::three_way}, 1).tamper = nine;
  EXPECT_EQ(verdict(request::find(1)),
            "Comparisons: 9 made, but the bound is 6 at h = 0 and w = 1\n");
}

TEST_F(lockstep_test, rejects_more_comparisons_than_the_twin) {
  seat(twin, 3).tamper = [](reply& given) { ++given.comparisons; };
  EXPECT_EQ(verdict(request::find(9)), "Comparisons: 2 made, but linked made 1\n");
}

TEST_F(lockstep_test, rejects_a_search_that_leaves_the_lists) {
  seat(twin, 2).claimed_path = {2, 1, 2};
  EXPECT_EQ(verdict(request::find(1)), "");
  seat(twin, 2).claimed_path = {1, 2};
  EXPECT_EQ(verdict(request::find(1)),
            "Search path, key 1: compared with [1 2], but the lists lead past [2 1]\n");
  seat(twin, 2).claimed_path = {2};
  EXPECT_NE(verdict(request::find(1)), "") << "only a working hit may stop early";
}

TEST_F(lockstep_test, rejects_a_wrong_height_between_full_checks) {
  seat(any_lists, 3, {0, 1000}).claimed_height = 9;
  EXPECT_EQ(verdict(request::find(1)), "Height: h is 9, but n = 3 needs 2 or 3\n");
}

TEST_F(lockstep_test, accepts_other_sound_lists_unless_they_were_promised_equal) {
  const auto listing = [&](const terms& promised, const trace_lists& lists) {
    seat(promised, 2).tamper = [=](reply& given) { given.lists = lists; };
    return verdict(request::lists());
  };
  const std::string unlike = ", unlike in linked; no lower list differs\n";
  EXPECT_EQ(listing(any_lists, {{2}, {2}, {1, 2}}), "");
  EXPECT_EQ(listing(twin, {{2}, {2}, {1, 2}}), "Lists differ, L_0, key 2: present" + unlike);
  EXPECT_EQ(listing(twin, {{1}, {1}, {1, 2}}), "Lists differ, L_1, key 1: present" + unlike);
  EXPECT_EQ(listing(twin, {{}, {}, {2}, {1, 2}}), "Lists differ: h = 3, but linked has h = 2\n");
  EXPECT_EQ(listing(any_lists, {{}, {2}, {2}}),
            "Property 4, L_2, key 1: missing from the bottom list\n");
  EXPECT_EQ(listing(twin, {{}, {2}, {2}}),
            "Property 4, L_2, key 1: missing from the bottom list\n"
            "Lists differ, L_2, key 1: missing" +
                unlike);
}

TEST_F(lockstep_test, rejects_a_find_that_is_no_access) {
  impostor& port = seat({"port", kind::working}, 20);
  port.misread = [](request asked) {
    return asked.action == verb::find ? request::lower_bound(asked.key) : asked;
  };
  port.tamper = [](reply& given) { given.key = 0; };
  EXPECT_TRUE(verdict(request::find(1)).starts_with("Property 5"));
}

TEST_F(lockstep_test, prints_a_layout_fault_as_a_trace_that_replays) {
  seat(twin, 2).faults = {{property::layout, 1, {"2"}, "bent"}};
  EXPECT_EQ(to_string(runner.step(request::lower_bound(-5)).value()),
            "# port fails at the end of this trace.\n# Layout, L_1, key 2: bent\n"
            "# actual   [] [2] [1 2]\nnew plain 0.2\ninsert 1\ninsert 2\nlower_bound -5\n");
}

TEST_F(lockstep_test, checks_a_large_set_on_schedule_and_at_the_end) {
  impostor& port = seat(twin, 10, {.always_up_to = 9, .steps_per_key = 0.5});
  EXPECT_EQ(std::exchange(port.listings, 0), 1 + 9);
  for (int step = 0; step < 19; ++step) EXPECT_EQ(verdict(request::find(1)), "");
  EXPECT_EQ(port.listings, 4);

  port.tamper = [](reply& given) {
    if (!given.lists.empty() && given.lists.back().size() == 10) given.lists.back().pop_back();
  };
  const trace ten_inserts(runner.history().begin(), runner.history().begin() + 11);
  EXPECT_EQ(runner.play(ten_inserts).value().requests, ten_inserts);
}

TEST_F(lockstep_test, a_subject_sits_out_from_a_key_that_does_not_fit_until_the_next_start) {
  seat(twin, 2);
  EXPECT_EQ(verdict(request::insert(1000)), "");
  EXPECT_THROW(runner.reply_of("port"), std::invalid_argument);
  EXPECT_FALSE(runner.play({request::erase(1), request::lists()}));
  EXPECT_EQ(to_string(runner.reply_of("port")), "[]");
  EXPECT_EQ(to_string(runner.history()), "new plain 0.2\nerase 1\nlists\n");
}

TEST_F(lockstep_test, refuses_a_kind_that_no_subject_has) {
  runner = lockstep(subjects_named({"blocked"}));
  EXPECT_THROW(runner.step(request::start(kind::working, 0.2)), std::invalid_argument);
}

TEST_F(lockstep_test, stops_a_trace_at_its_first_failure_and_prints_only_the_lists_it_has) {
  seat(any_lists, 0).tamper = [](reply& given) { given.yes = false; };
  EXPECT_EQ(to_string(runner.play({request::insert(1), request::insert(2)}).value()),
            "# port fails at the end of this trace.\n"
            "# Answer, key 1: replied \"no 0\", not \"yes 0\"\nnew plain 0.2\ninsert 1\n");
  seat(twin, 0).tamper = [](reply& given) { given.lists = {{}, {}}; };
  EXPECT_PRED_FORMAT2(testing::IsSubstring, "# expected []\n# actual   [] []\n",
                      to_string(runner.step(request::lists()).value()));
}

}  // namespace
}  // namespace todolist::harness
