// Random scripts, on each variant that the test is linked with. They are made as a fuzzer's bytes,
// which a failure prints so that it can be played again.
#include <gtest/gtest.h>
#include <rapidcheck.h>

#include <bit>
#include <csignal>
#include <cstdint>
#include <cstdio>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "harness/script_runner.h"
#include "harness/variants/variants.h"
#include "proptests/batches.h"

namespace todolist::harness {
namespace {

using record = std::vector<int>;  // The bytes of an operation, or of several.

std::string replay_command;

void print_replay_command(int signal) {
  static_cast<void>(std::fputs(replay_command.c_str(), stderr));
  static_cast<void>(std::signal(signal, SIG_DFL));
  static_cast<void>(std::raise(signal));
}

int below(int bound) { return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(0, bound)); }

// Mostly small, and now and then up to 2^bits.
int few(int bits) { return below(1 << below(bits + 1)); }

// A fuzz target reads no more than 64 operations, which limits `most`. Returns the sites whose
// nested calls changed a container.
std::set<site> play(const std::string& format, script (*read)(std::span<const std::uint8_t>),
                    const rc::Gen<record>& records, int most) {
  std::vector<std::uint8_t> bytes(1, below(std::size(script::epsilons)));
  for (const record& one :
       *rc::gen::resize(most, rc::gen::container<std::vector<record>>(records))) {
    bytes.insert(bytes.end(), one.begin(), one.end());
  }
  replay_command = "Replay: bazel run //fuzz:" + format + "_corpus_test -- ";
  for (const std::uint8_t byte : bytes) {
    constexpr const char* digits = "0123456789abcdef";
    replay_command += {digits[byte / 16], digits[byte % 16]};
  }
  replay_command += '\n';

  std::set<site> reached;
  RC_ASSERT(!tuned_variants().empty());
  for (const variant& one : tuned_variants()) {
    script_runner runner(with_twins(one), {.only_after_changes = true});
    if (const auto failed = runner.play(read(bytes))) RC_FAIL(to_string(*failed) + replay_command);
    reached.insert(runner.sites_that_changed().begin(), runner.sites_that_changed().end());
  }
  return reached;
}

// Few keys make hits and duplicates common, and many make tall structures. In a script that
// `keeps_main`, one container grows old.
TEST(scripts, agree_with_std_map_and_survive_faults) {
  EXPECT_TRUE(rc::check([] {
    const int key_bound = 8 << below(7);
    const bool keeps_main = below(3) == 0;
    play("operations", script_from_bytes, rc::gen::exec([=] {
           auto what = static_cast<call>(below(static_cast<int>(call::move_abroad) + 1));
           if (keeps_main && replaces_main(what))
             what = below(2) == 0 ? call::erase_at : call::emplace;
           const int key = below(key_bound);
           return record{static_cast<int>(what), key / 256, key, below(key_bound / 2),
                         below(2) * (1 + few(5))};
         }),
         64);
  }));
}

int any_call(bool (*is_wanted)(call)) {
  return *rc::gen::suchThat(rc::gen::exec([] { return below(call_table.size()); }),
                            [=](int number) { return is_wanted(static_cast<call>(number)); });
}

// An update with up to three calls nested in it, after a run of keys or a look at the ranks. Most
// of the nested calls are near the update's key, and wait for one of its first callouts.
record interrupted_update(int key_bound) {
  using enum call;
  record bytes;
  const auto add = [&](int what, int key, int amount, int cue) {
    bytes.insert(bytes.end(), {what, key, amount, below(8) == 7 ? 1 + few(4) : 0, cue, few(4)});
  };
  const int key = below(key_bound);
  const call run = *rc::gen::element(insert_range, insert_mixed);
  add(static_cast<int>(below(3) > 0 ? run : rank), key, below(key_bound), 0);
  const int holds_a_place = static_cast<int>(*rc::gen::element(
      erase_at, erase_range, erase_if, merge, copy, insert_or_assign, assign_converted,
      insert_right_hint, insert_near_hint, insert_range, insert_made, merge_sibling));
  const int update = any_call([](call what) { return traits_of(what).does > effect::accesses; });
  add(below(2) == 1 ? holds_a_place : update, key, few(std::bit_width(key_bound + 0U)), 0);
  for (int left = 1 + below(3); left > 0; --left) {
    const int upsets = static_cast<int>(
        *rc::gen::element(erase_key, erase_at, erase_range, erase_if, clear, merge_sibling));
    const int where = below(2) == 0 ? 15 : below(static_cast<int>(site::deallocate) + 1);
    add((below(2) == 1 ? upsets : any_call(can_nest)) + (64 * *rc::gen::element(1, 1, 1, 2, 3)),
        few(5) * (1 - (2 * below(2))), few(5),
        where + (below(6) == 5 ? 16 : 0) + (below(8) == 7 ? 32 : 0));
  }
  return bytes;
}

TEST(scripts, let_the_program_act_in_the_middle_of_any_call) {
  std::set<site> reached;
  const auto has_every_site = [&] {
    return reached.size() == static_cast<std::size_t>(site::deallocate) + 1;
  };
  proptests::check_until(has_every_site, [&] {
    const int key_bound = 8 << below(5);
    reached.merge(play("reentry", script_from_reentry_bytes,
                       rc::gen::exec([=] { return interrupted_update(key_bound); }), 12));
  });
  EXPECT_TRUE(has_every_site()) << testing::PrintToString(reached);
}

}  // namespace
}  // namespace todolist::harness

int main(int argc, char** argv) {
  for (const int signal : {SIGABRT, SIGSEGV}) {
    static_cast<void>(std::signal(signal, todolist::harness::print_replay_command));
  }
  todolist::proptests::configure_rapidcheck("max_success=200");
  testing::InitGoogleTest(&argc, argv);
  return RUN_ALL_TESTS();
}
