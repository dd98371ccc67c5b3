// verify() and the driver, as a user meets them: on types that offer no more than a container
// needs, and on the mistakes that they should name.
#include "todolist/verify.h"

#include <gtest/gtest.h>

#include <compare>
#include <cstddef>
#include <functional>
#include <memory>
#include <memory_resource>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

#include "todolist/blocked_map.h"
#include "todolist/blocked_set.h"
#include "todolist/linked_set.h"
#include "todolist/linked_working_set.h"
#include "todolist/packed_map.h"
#include "todolist/packed_set.h"
#include "todolist/packed_working_map.h"
#include "todolist/packed_working_set.h"
#include "todolist/stable_map.h"
#include "todolist/stable_set.h"

namespace todolist {
namespace {

// It has no ==, < or <<, and claims to have a copy that would not compile.
struct ticket {
  std::vector<std::unique_ptr<int>> owned;
  int number;
  void operator&() const = delete;
};

struct pinned {
  explicit pinned(int given) : number(given) {}
  pinned(pinned&&) = delete;
  int number;
};

// Small enough to be copied into blocks, where the copies do not follow `uses`.
struct counted {
  int number;
  mutable char uses = 0;
};

// Three-way, with state and no default.
struct by_remainder {
  explicit by_remainder(int given) : divisor(given) {}
  std::weak_ordering operator()(const auto& a, const auto& b) const {
    return b.number % divisor <=> a.number % divisor;
  }
  int divisor;
};

struct by_number {
  bool operator()(const auto& a, const auto& b) const { return a.number < b.number; }
};

ticket make_ticket(int n) { return {{}, n}; }

template <class Container>
void expect_sound(Container container, auto make_key) {
  EXPECT_EQ(to_string(verify(container)), "");
  const outcome played = play_seed(container, 4, make_key);
  EXPECT_TRUE(played.empty()) << played;
  EXPECT_EQ(played.calls.size(), 250U);
  EXPECT_GT(container.size(), 30U);
}

TEST(verify, takes_keys_that_only_move_and_a_comparator_with_state) {
  const by_remainder order(101);
  expect_sound(linked_set<ticket, by_remainder>(order), make_ticket);
  expect_sound(linked_working_set<ticket, by_number>(), make_ticket);
  expect_sound(packed_set<ticket, by_remainder>(order), make_ticket);
  expect_sound(packed_working_map<ticket, ticket, by_remainder>(order), make_ticket);
}

TEST(verify, takes_keys_that_cannot_move_and_a_comparator_that_cannot_be_swapped) {
  const auto order = [sign = -1](const pinned& a, const pinned& b) {
    return sign * a.number < sign * b.number;
  };
  expect_sound(stable_set<pinned, decltype(order)>(order), [](int n) { return pinned(n); });
}

TEST(verify, takes_an_allocator_with_state_and_a_value_with_no_default) {
  std::pmr::unsynchronized_pool_resource memory;
  expect_sound(pmr::stable_map<std::string, pinned>(&memory),
               [](int n) { return std::pair(std::to_string(n), n); });
}

TEST(verify, lets_copies_of_a_key_differ_where_the_order_does_not_look) {
  packed_map<counted, std::string, by_number> packed;
  blocked_map<counted, std::string, by_number> blocked;
  for (int n = 0; n < 200; ++n) {
    ++packed.try_emplace({n}).first->first.uses;
    ++blocked.try_emplace({n}).first->first.uses;
  }
  EXPECT_EQ(to_string(verify(packed)) + to_string(verify(blocked)), "");
}

TEST(verify, is_no_access) {
  packed_working_set<int> set;
  for (int n = 0; n < 100; ++n) set.insert(n);
  const auto top = [&] { return std::vector<int>(set.level(0).begin(), set.level(0).end()); };
  const std::vector<int> before = top();
  EXPECT_EQ(to_string(verify(set)), "");
  EXPECT_EQ(top(), before);
}

using falling_set = blocked_set<int, std::greater<>>;

struct derived : falling_set {
  std::size_t size() const { return falling_set::size() + extra; }
  std::size_t extra = 0;
};

TEST(verify, names_the_place_of_a_key_that_was_changed) {
  derived set;
  for (int n = 0; n < 5; ++n) set.insert(n);
  ASSERT_EQ(to_string(verify(set)), "");
  const_cast<int&>(*set.find(2)) = 9;
  std::ostringstream printed;
  printed << verify(set);
  EXPECT_EQ(printed.str(), "Order, L_3, positions 1 and 2, keys 3 9: not increasing\n");
}

TEST(verify, names_a_copy_that_a_changed_key_left_stale) {
  blocked_map<counted, std::string, by_number> map;
  for (const int n : {10, 20, 30}) map.try_emplace({n});
  const_cast<int&>(std::next(map.begin())->first.number) = 21;
  EXPECT_EQ(to_string(verify(map)),
            "Property 4, L_2, position 1: missing from the bottom list\n"
            "Property 4, L_2, position 1: not a key of the set\n"
            "Layout, L_2, element 1: a cached key is stale\n");
}

TEST(verify, does_not_follow_a_broken_link) {
  derived set;
  for (int n = 0; n < 200; ++n) set.insert(n);
  auto* const leaf = invariants::blocked_layout::inside::tree(set).begin().leaf;
  auto* const next = std::exchange(leaf->next, leaf->next->next);
  EXPECT_EQ(to_string(verify(set)), "Layout, block 0 of band 0: a forward link is wrong\n");
  leaf->next = next;
}

TEST(verify, holds_size_to_the_keys) {
  derived set;
  set.extra = 1;
  EXPECT_EQ(to_string(verify(set)), "Property 4: size() counts 1 keys, but iteration meets 0\n");
}

using any_order_set =
    linked_set<std::string, std::function<bool(const std::string&, const std::string&)>>;

TEST(verify, names_a_comparator_that_is_not_strict) {
  any_order_set set{std::less_equal<>()};
  set.insert("a");
  EXPECT_EQ(to_string(verify(set)),
            "Order, L_0, position 0: the comparator puts a key before itself\n");
}

TEST(verify, names_a_comparator_that_changed_its_mind) {
  bool falling = false;
  any_order_set set([&](const auto& a, const auto& b) { return falling ? b < a : a < b; });
  set.insert("a\n");
  set.insert(std::string(61, 'b'));
  falling = true;
  EXPECT_EQ(to_string(verify(set)), "Order, L_2, positions 0 and 1, keys \"a\\x0a\" \"" +
                                        std::string(60, 'b') + "\"...: not increasing\n");
}

}  // namespace
}  // namespace todolist
