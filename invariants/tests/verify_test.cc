// verify() and the driver, as a user meets them: on types that offer no more than a container
// needs, and on the mistakes that they should name.
#include "todolist/verify.h"

#include <gtest/gtest.h>

#include <cmath>
#include <compare>
#include <cstddef>
#include <functional>
#include <memory>
#include <memory_resource>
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
  char uses = 0;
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
  expect_sound(blocked_multiset<ticket, by_remainder>(order), make_ticket);
}

TEST(verify, takes_keys_that_cannot_move_and_a_comparator_that_cannot_be_swapped) {
  const auto order = [sign = -1](const pinned& a, const pinned& b) {
    return sign * a.number < sign * b.number;
  };
  expect_sound(stable_set<pinned, decltype(order)>(order), [](int n) { return pinned(n); });
  expect_sound(stable_multiset<pinned, decltype(order)>(order), [](int n) { return pinned(n); });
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
    ++const_cast<char&>(packed.try_emplace({n}).first->first.uses);
    ++const_cast<char&>(blocked.try_emplace({n}).first->first.uses);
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

// Every member that the checker might call is out of reach or means something else.
template <class Base>
struct disguised : Base {
  disguised() { this->insert(7); }
  std::size_t size() const { return 99; }
  int height() const { return -1; }

 private:
  using key_type = void;
  using Base::begin, Base::empty, Base::erase, Base::find, Base::get_epsilon, Base::level;
};

TEST(verify, passes_over_the_members_of_a_derived_class) {
  struct unmade : stable_set<double> {
    unmade() = delete;
  };
  const auto itself = [](int n) { return n; };
  EXPECT_EQ(to_string(verify(disguised<packed_working_set<int>>())), "");
  EXPECT_EQ(to_string(verify(disguised<linked_set<int>>())), "");
  EXPECT_EQ(to_string(play_seed<disguised<packed_working_set<int>>>(4, itself)), "");
  EXPECT_EQ(to_string(play_seed<disguised<linked_set<int>>>(4, itself)), "");
  EXPECT_EQ(to_string(play_seed<unmade>(4, itself)), "");
}

using falling_set = blocked_set<int, std::greater<>>;

TEST(verify, names_the_place_of_a_key_that_was_changed) {
  falling_set set{0, 1, 2, 3, 4};
  const_cast<int&>(*set.find(2)) = 9;
  EXPECT_EQ(to_string(verify(set)),
            "Order, L_3, positions 1 and 2, keys 3 9: not increasing, so a key has changed or the "
            "comparator is inconsistent\n");
}

TEST(verify, takes_equal_keys_only_where_the_container_does) {
  falling_set set{1, 2};
  blocked_multiset<int> multiset{1, 2};
  const_cast<int&>(*set.begin()) = 1;
  const_cast<int&>(*multiset.begin()) = 2;
  EXPECT_EQ(verify(set).at(0).broken, property::order);
  EXPECT_EQ(to_string(verify(multiset)), "");
  const_cast<int&>(*multiset.begin()) = 3;
  EXPECT_EQ(verify(multiset).at(0).broken, property::order);
}

TEST(verify, needs_enough_of_a_run_in_the_list_above) {
  const invariants::keys_of<blocked_multiset<int>> keys({});
  const int seven = 7;
  const auto gaps = [&](std::size_t above, std::size_t below) {
    violations found;
    invariants::list_checker<const void*, invariants::any_keys>(keys, true, found, nullptr)
        .check_gaps({above, &seven}, {below, &seven}, 1);
    return found.size();
  };
  EXPECT_EQ(gaps(2, 5), 0U);
  EXPECT_EQ(gaps(2, 6), 1U);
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
  falling_set set;
  for (int n = 0; n < 200; ++n) set.insert(n);
  auto* const leaf = invariants::blocked_layout::inside::tree(set).begin().leaf;
  auto* const next = std::exchange(leaf->next, leaf->next->next);
  EXPECT_EQ(to_string(verify(set)), "Layout, block 0 of band 0: a forward link is wrong\n");
  leaf->next = next;
}

TEST(verify, holds_size_to_the_keys) {
  struct miscounted : falling_set {
    std::size_t size() const { return 1; }
  };
  EXPECT_EQ(to_string(invariants::check_with_comparator(miscounted())),
            "Property 4: size() counts 1 keys, but iteration meets 0\n");
}

TEST(verify, shows_the_keys_that_convict_a_comparator) {
  const auto order = [](const std::string& a, const std::string& b) { return a != b; };
  linked_set<std::string, decltype(order)> set;
  set.insert("a\n");
  set.insert(std::string(61, 'b'));
  EXPECT_EQ(to_string(verify(set)),
            "Order, keys \"" + std::string(60, 'b') +
                "\"... \"a\\x0a\": the comparator is not asymmetric: it puts element(1) before "
                "element(0), and element(0) before element(1)\n");
}

TEST(verify, takes_neither_a_number_nor_a_nan_for_an_interval) {
  const auto roughly = [](double a, double b) { return a < b - 1.5; };
  stable_set<double, decltype(roughly)> numbers;
  EXPECT_EQ(to_string(play_seed(numbers, 4, [](int n) { return n; }).found),
            "Order, keys 1 0 2: the comparator has an equivalence that is not transitive: "
            "key(1) matches both key(0) and key(2), but key(0) is before key(2)\n");
  EXPECT_EQ(to_string(verify(stable_set<double>{std::nan(""), 1, 2})),
            "Order, key nan: the comparator matches this key with both 0 and 1\n");
  EXPECT_EQ(to_string(verify(blocked_multiset<double>{1, std::nan(""), 0})),
            "Order, keys nan 0 1: the comparator has an equivalence that is not transitive: "
            "element(1) matches element(2), but element(0) tells them apart\n");
  const auto score = [](int n) { return std::pair(n % 2, n % 37 == 9 ? std::nan("") : n); };
  const outcome played = play_seed<stable_set<std::pair<int, double>>>(4, score);
  EXPECT_NE(to_string(played).find(") matches both"), std::string::npos) << played;
}

struct point {
  int x;
  int y;
};

point point_of(int n) { return {n * 7 % 101, n % 5}; }

using three_way = std::function<std::partial_ordering(point, point)>;

template <class Set>
void expect_verdict(const typename Set::key_compare& order, const std::string& words,
                    bool shows_in_keys) {
  const auto expect = [&](const violations& found) {
    ASSERT_EQ(found.size(), words.empty() ? 0 : 1) << words << ": " << found;
    EXPECT_TRUE(found.empty() || found[0].detail.starts_with("the comparator " + words)) << found;
  };
  Set played(order);
  expect(play_seed(played, 4, point_of).found);
  Set filled(order);
  for (int n = 0; n < 300; ++n) filled.insert(point_of(n));
  if (shows_in_keys) expect(verify(filled));
}

template <class Order = std::function<bool(point, point)>>
void expect_verdicts(const std::string& words, std::type_identity_t<Order> order,
                     bool shows_in_keys = true) {
  // It stores more keys, which may give another proof first. Intervals are wrong there too.
  blocked_multiset<point, Order> multiset(order);
  EXPECT_TRUE(play_seed(multiset, 4, point_of).found.at(0).detail.starts_with("the comparator "));
  expect_verdict<stable_set<point, Order>>(order, words, shows_in_keys);
  expect_verdict<packed_set<point, Order>>(order, words, shows_in_keys);
  expect_verdict<packed_working_set<point, Order>>(order, words, shows_in_keys);
  expect_verdict<linked_set<point, Order>>(order, words, shows_in_keys);
  expect_verdict<linked_working_set<point, Order>>(order, words, shows_in_keys);
}

TEST(verify, blames_a_wrong_comparator_in_every_container) {
  expect_verdicts("puts", [](point a, point b) { return a.x <= b.x; });
  expect_verdicts("is not asymmetric", [](point a, point b) { return a.x < b.x || a.y < b.y; });
  expect_verdicts("is not transitive", [](point a, point b) { return (a.x + 1) % 3 == b.x % 3; });
  expect_verdicts("is not transitive",
                  [](point a, point b) { return static_cast<signed char>(3 * (a.x - b.x)) < 0; });
  expect_verdicts("changes", [asked = 0](point a, point b) mutable {
    return (a.x < b.x) != (++asked % 997 == 0);
  });
  expect_verdicts<three_way>("contradicts", [](point a, point b) { return (a.x >= b.x) <=> true; });
  expect_verdicts<three_way>("is only a partial",
                             [](point a, point b) { return a.x <=> b.x + std::nan(""); });
  // The container keeps out the keys that would show these, or this comparator's past.
  expect_verdicts(
      "is only a partial", [](point a, point b) { return a.x < b.x && a.y < b.y; }, false);
  expect_verdicts(
      "changes",
      [asked = 0](point a, point b) mutable { return ++asked > 3000 ? b.x < a.x : a.x < b.x; },
      false);
}

TEST(verify, takes_intervals_that_overlap) {
  expect_verdicts("", [](point a, point b) { return a.x + (a.y * a.y) < b.x; });
}

}  // namespace
}  // namespace todolist
