// The driver is shown to fail: on a map with one flaw at a time, and on a user's own mistakes.
#include <gtest/gtest.h>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <sstream>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "todolist/blocked_map.h"
#include "todolist/linked_set.h"
#include "todolist/verify.h"

namespace todolist {
namespace {

std::string flaw;

using sound_map = blocked_map<int, int>;

struct flawed_map : sound_map {
  using sound_map::sound_map;

  std::size_t size() const { return sound_map::size() + (flaw == "size" ? 1 : 0); }
  int height() const { return flaw == "height" ? 0 : sound_map::height(); }

  iterator find(int x) {
    const iterator at = sound_map::find(x);
    if (flaw == "value" && at != end()) ++at->second;
    if (flaw == "neighbour") return sound_map::lower_bound(x);
    if (flaw == "first" && at != end()) return begin();
    return unless("find", at);
  }
  iterator lower_bound(int x) {
    return flaw == "lower_bound" ? sound_map::upper_bound(x) : sound_map::lower_bound(x);
  }
  iterator upper_bound(int x) { return unless("upper_bound", sound_map::upper_bound(x)); }

  std::pair<iterator, bool> emplace(int key, int value) {
    const auto [at, added] = sound_map::emplace(key, value);
    if (flaw == "other value" && at != begin()) ++begin()->second;
    return {unless("insert", at), (added && flaw != "not added") || flaw == "added"};
  }
  iterator emplace_hint(iterator hint, int key, int value) {
    return unless("hint", sound_map::emplace_hint(hint, key, value));
  }
  insert_return_type insert(node_type node) {
    return sound_map::insert(flaw == "node" ? node_type() : std::move(node));
  }

  std::size_t erase(int x) { return sound_map::erase(x) + (flaw == "count" ? 1 : 0); }
  iterator erase(iterator at) { return unless("erase_at", sound_map::erase(at)); }
  iterator erase(iterator first, iterator last) {
    return unless("range", sound_map::erase(first, last));
  }

  void swap(flawed_map& other) {
    sound_map::swap(other);
    if (flaw == "swap" && !empty()) insert_or_assign(begin()->first, -1);
  }

  iterator unless(const char* planted, iterator right) { return flaw == planted ? end() : right; }
};

int itself(int n) { return n; }

TEST(driver, names_each_flaw) {
  flaw = "";
  EXPECT_EQ(to_string(play_seed<flawed_map>(4, itself)), "");
  for (const auto& [planted, words] : std::vector<std::pair<std::string, std::string>>{
           {"size", "size() is not"},
           {"height", "Height: h is 0"},
           {"find", "find gives end(), but"},
           {"neighbour", "), but the standard container gives end()"},
           {"first", "), but the standard container gives key("},
           {"not added", "adds nothing"},
           {"value", "find gives key("},
           {"other value", "iteration gives key("},
           {"swap", "with another value"},
           {"lower_bound", "but the standard container gives"},
           {"upper_bound", "upper_bound gives end()"},
           {"insert", "insert gives end()"},
           {"added", "adds a key that was there"},
           {"hint", "insert gives end()"},
           {"node", "insert of a node gives end()"},
           {"count", ") gives 1, but the standard container gives 0"},
           {"erase_at", "erase gives end()"},
           {"range", "erase gives end()"}}) {
    flaw = planted;
    const std::string found = to_string(play_seed<flawed_map>(4, itself).found);
    EXPECT_NE(found.find(words), std::string::npos) << planted << ": " << found;
  }
}

// ε = 0.2 and 16 numbers; then insert(key(3)), insert key(5) to key(7), and find(key(6)).
const std::vector<std::uint8_t> three_calls = {0, 0, 0, 3, 0, 0, 7, 5, 0, 2, 17, 6, 0, 0};

TEST(driver, prints_the_calls_that_led_to_a_wrong_answer) {
  flaw = "find";
  flawed_map set;
  EXPECT_EQ(to_string(play_bytes(set, three_calls, itself)),
            "At epsilon 0.200, after 3 calls:\n"
            "  insert(key(3))\n"
            "  insert each of key(5) up to key(7)\n"
            "  find(key(6))\n"
            "Answer: find gives end(), but the standard container gives key(6)\n");
}

TEST(driver, prints_the_seed_and_stops_at_the_first_failure) {
  flaw = "size";
  flawed_map set;
  const outcome played = play_seed(set, 7, itself);
  EXPECT_TRUE(to_string(played).starts_with("At epsilon 0.200, with seed 7, after 1 call:\n"))
      << played;
}

TEST(driver, prints_only_the_latest_calls_and_each_in_words) {
  using invariants::driver::action;
  outcome played{{{property::answer, invariants::no_list, {}, "wrong"}}, {5, {action::find}}};
  for (int what = 0; what <= static_cast<int>(action::clear); ++what) {
    played.calls.push_back({static_cast<action>(what), 1, 2});
  }
  std::ostringstream printed;
  printed << played << played.found.front();
  EXPECT_EQ(printed.str(), R"(after 21 calls, which end with:
  find(key(0))
  find(key(0))
  find(key(0))
  find(key(0))
  insert(key(1))
  insert(lower_bound(key(2)), key(1))
  insert each of key(1) up to key(2)
  insert each of key(2) down to key(1)
  erase(key(1))
  erase(lower_bound(key(1)))
  erase the range between key(1) and key(2)
  erase each of key(1) up to key(2)
  find(key(1))
  lower_bound(key(1))
  upper_bound(key(1))
  insert(extract(key(1)))
  replace the container with a copy
  move the container away and back
  build the container again with sorted_unique
  clear()
Answer: wrong
Answer: wrong)");
}

TEST(driver, takes_a_class_without_epsilon_and_a_key_that_must_be_converted) {
  struct bare : linked_set<double> {};
  const outcome played = play_seed<bare>(4, itself);
  EXPECT_TRUE(played.empty()) << played;
  EXPECT_EQ(played.calls.size(), 250U);
}

TEST(driver, takes_any_bytes) {
  flaw = "";
  for (std::size_t length = 0; length <= three_calls.size(); ++length) {
    const outcome played = play_bytes<flawed_map>({three_calls.data(), length}, itself);
    EXPECT_TRUE(played.empty()) << played;
    EXPECT_EQ(played.calls.size(), length < 2 ? 0 : (length - 2) / 4);
  }
}

TEST(driver, names_a_fault_of_the_users_own_functions) {
  const auto first_fault = [](auto order, std::function<std::string(int)> make_key) {
    linked_set<std::string, std::function<bool(std::string, std::string)>> set(order);
    return to_string(play_bytes(set, three_calls, std::move(make_key)).found);
  };
  int made = 0;
  EXPECT_EQ(first_fault(std::less<>(), [&](int) { return std::to_string(++made); }),
            "Order: two keys that were made as key(3) are not equivalent\n");
  EXPECT_EQ(first_fault(std::less_equal<>(), [](int n) { return std::to_string(n); }),
            "Order: the comparator puts key(3) before itself\n");
}

TEST(driver, refuses_a_container_that_is_not_empty) {
  flawed_map set{{1, 1}};
  EXPECT_THROW(static_cast<void>(play_seed(set, 1, itself)), std::invalid_argument);
}

}  // namespace
}  // namespace todolist
