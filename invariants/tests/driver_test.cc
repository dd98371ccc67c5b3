// The driver is shown to fail: on a map with one flaw at a time, and on a wrong overload.
#include <gtest/gtest.h>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <iterator>
#include <sstream>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "todolist/blocked_map.h"
#include "todolist/blocked_set.h"
#include "todolist/linked_set.h"
#include "todolist/verify.h"

namespace todolist {
namespace {

namespace driver = invariants::driver;

std::string flaw;

// A probe is a group of four keys.
struct group {
  int number;
};

struct by_group {
  using is_transparent = void;
  bool operator()(int a, int b) const { return a < b; }
  bool operator()(int a, group b) const { return a / 4 < b.number; }
  bool operator()(group a, int b) const { return a.number < b / 4; }
};

using sound_map = blocked_map<int, int, by_group>;

struct flawed_map : sound_map {
  flawed_map() = default;
  flawed_map(const flawed_map& other, allocator_type memory) : sound_map(other, memory) {}
  flawed_map(sorted_unique_t tag, auto... arguments) : sound_map(tag, arguments...) {
    if (flaw == "refusal" || flaw == "one refusal") {
      if (flaw == "one refusal") flaw = "";
      throw std::invalid_argument("not sorted");
    }
  }

  std::size_t size() const { return sound_map::size() + (flaw == "size" ? 1 : 0); }
  int height() const { return flaw == "height" ? 0 : sound_map::height(); }

  iterator find(auto x) {
    const iterator at = sound_map::find(x);
    if (flaw == "value" && at != end()) ++at->second;
    if (flaw == "neighbour") return sound_map::lower_bound(x);
    if (flaw == "last match" && at != end()) return std::prev(sound_map::upper_bound(x));
    return unless("find", at);
  }
  iterator lower_bound(auto x) {
    return flaw == "lower_bound" ? sound_map::upper_bound(x) : sound_map::lower_bound(x);
  }
  iterator upper_bound(auto x) { return unless("upper_bound", sound_map::upper_bound(x)); }
  auto equal_range(auto x) {
    return std::pair(lower_bound(x), unless("equal", sound_map::upper_bound(x)));
  }
  bool contains(auto x) { return flaw != "contains" && sound_map::contains(x); }
  std::size_t count(auto x) { return flaw == "count" ? contains(x) : sound_map::count(x); }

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

  std::size_t erase(auto x) { return sound_map::erase(x) + (flaw == "erase" ? 1 : 0); }
  iterator erase(iterator at) { return unless("erase_at", sound_map::erase(at)); }
  iterator erase(iterator first, iterator last) {
    return unless("range", sound_map::erase(first, last));
  }

  void swap(flawed_map& other) {
    sound_map::swap(other);
    if (flaw == "swap" && !empty()) insert_or_assign(begin()->first, -1);
    if (flaw == "order" && size() > 2) const_cast<int&>(begin()->first) = 1 << 20;
  }

  iterator unless(const char* planted, iterator right) { return flaw == planted ? end() : right; }
};

using sound_multimap = blocked_multimap<int, int, by_group>;

struct flawed_multimap : sound_multimap {
  using sound_multimap::sound_multimap;

  iterator find(auto x) {
    const iterator at = sound_multimap::find(x);
    return flaw == "any match" && at != end() ? std::prev(upper_bound(x)) : at;
  }
  std::size_t count(auto x) { return flaw == "one" ? contains(x) : sound_multimap::count(x); }
  iterator emplace(int key, int value) {
    return sound_multimap::emplace_hint(flaw == "reversed" ? begin() : end(), key, value);
  }
  iterator emplace_hint(iterator hint, int key, int value) {
    const bool is_far = hint != end() && hint->first < key;
    const bool is_lost = flaw == "no hint" || (flaw == "far hint" && is_far);
    return sound_multimap::emplace_hint(is_lost ? end() : hint, key, value);
  }
  iterator insert(node_type node) {
    return sound_multimap::insert(flaw == "node first" ? begin() : end(), std::move(node));
  }
  using sound_multimap::erase;
  iterator erase(iterator at) {
    return sound_multimap::erase(flaw == "erases by key" ? find(at->first) : at);
  }
  void merge(flawed_multimap& source) {
    while (flaw == "merge" && !source.empty())
      sound_multimap::insert(begin(), source.extract(source.begin()));
    sound_multimap::merge(source);
  }

  iterator nth(std::size_t i) { return sound_multimap::nth(flaw == "nth" && i == 9 ? 8 : i); }
  std::size_t index_of(iterator at) {
    return sound_multimap::index_of(at) + (flaw == "index_of" ? 1 : 0);
  }
  std::size_t rank(auto x) {
    const bool is_off = flaw == "index_of" || (flaw == "absent" && !contains(x)) ||
                        (flaw == "beyond" && lower_bound(x) == end());
    return sound_multimap::rank(x) + (is_off ? 1 : 0);
  }
};

int itself(int n) { return n; }
group group_of(int n) { return {n / 4}; }

// play_seed would pass over the members of a derived class, and here they stand for the library's.
template <class Flawed>
std::string found_with(const std::string& planted) {
  flaw = planted;
  Flawed set;
  driver::driven_container driven(set, itself, group_of);
  const auto calls = driver::calls_in(driver::bytes_of_seed(4), /*with_probes=*/true,
                                      driven.keys().may_be_equal());
  return to_string(driver::referee(driven).play(calls).found);
}

template <class Flawed>
void expect_named(const std::vector<std::pair<std::string, std::string>>& flaws) {
  EXPECT_EQ(found_with<Flawed>(""), "");
  for (const auto& [planted, words] : flaws) {
    const std::string found = found_with<Flawed>(planted);
    EXPECT_NE(found.find(words), std::string::npos) << planted << ": " << found;
    EXPECT_EQ(found.find("comparator"), std::string::npos) << planted << ": " << found;
  }
}

TEST(driver, names_each_flaw_of_a_container) {
  expect_named<flawed_map>({{"size", "size() gives"},
                            {"height", "Height: h is 0"},
                            {"order", "not increasing"},
                            {"find", "find gives end(), but"},
                            {"neighbour", "), but the standard container gives end()"},
                            {"last match", "), but the standard container gives key("},
                            {"not added", "adds nothing"},
                            {"value", "find gives key("},
                            {"other value", "iteration gives key("},
                            {"swap", "with another value"},
                            {"lower_bound", "but the standard container gives"},
                            {"upper_bound", "upper_bound gives end()"},
                            {"equal", "equal_range gives end()"},
                            {"contains", "contains gives 0"},
                            {"count", "count gives 1"},
                            {"insert", "insert gives end()"},
                            {"added", "adds a key that was there"},
                            {"hint", "insert gives end()"},
                            {"node", "insert of a node gives end()"},
                            {"erase", "Answer: erase of "},
                            {"erase_at", "erase gives end()"},
                            {"range", "erase gives end()"},
                            {"refusal", "Answer: a sorted build refuses"}});
  EXPECT_TRUE(found_with<flawed_map>("one refusal").starts_with("Order: the comparator changes"));
}

TEST(driver, names_each_flaw_of_equal_keys_and_of_ranks) {
  expect_named<flawed_multimap>({{"any match", "find gives key("},
                                 {"one", "count gives 1"},
                                 {"reversed", "insert gives 0 as the place among equal keys"},
                                 {"no hint", "as the place among equal keys"},
                                 {"far hint", "as the place among equal keys"},
                                 {"node first", "insert of a node gives 0 as the place"},
                                 {"erases by key", "erase gives key("},
                                 {"merge", "with another value"},
                                 {"nth", "Answer: nth "},
                                 {"index_of", "index_of gives 1"},
                                 {"absent", "nth of the rank gives"},
                                 {"beyond", "Answer: rank gives"}});
}

struct order {
  int price;
  int serial;
};

struct by_price {
  using is_transparent = void;
  bool operator()(order a, order b) const { return a.price < b.price; }
  bool operator()(order a, int price) const { return key_first(a.price, price); }
  bool operator()(int price, order b) const { return probe_first(price, b.price); }
  std::function<bool(int, int)> key_first;
  std::function<bool(int, int)> probe_first;
};

template <template <class...> class Set>
void expect_with_overloads(const by_price& compare, const std::string& words) {
  Set<order, by_price> set(compare);
  const auto price = [](int n) { return n % 13; };
  const outcome played = play_seed(set, 4, [&](int n) { return order{price(n), n}; }, price);
  EXPECT_EQ(played.empty(), words.empty()) << played;
  EXPECT_NE(to_string(played.found).find(words), std::string::npos) << played;
}

TEST(driver, names_a_wrong_overload) {
  const std::less<> less;
  const auto late = [](int a, int b) { return a < b - 1; };
  for (const auto& [compare, words] : std::vector<std::pair<by_price, std::string>>{
           {{less, less}, ""},
           {{std::less_equal<>(), less}, "See its overload for (key, probe)"},
           {{less, std::less_equal<>()}, "See its overload for (probe, key)"},
           {{std::greater<>(), less}, "the comparator is not asymmetric"},
           {{std::greater<>(), std::greater<>()}, "the comparator is not transitive"},
           {{late, less}, "the comparator has overloads that disagree"}}) {
    expect_with_overloads<blocked_set>(compare, words);
    expect_with_overloads<linked_set>(compare, words);
  }
}

// ε = 0.2 and 16 numbers; then insert(key(3)), insert key(5) to key(7), and find(key(6)).
const std::vector<std::uint8_t> three_calls = {0, 0, 0, 3, 0, 0, 7, 5, 0, 2, 17, 6, 0, 0};

TEST(driver, prints_the_calls_that_led_to_a_failure) {
  const auto late = [](int a, int b) { return a < b || (a == 7 && b == 6); };
  linked_set<int, decltype(late)> set;
  EXPECT_EQ(to_string(play_bytes(set, three_calls, itself)),
            "At epsilon 0.200, after 2 calls:\n"
            "  insert(key(3))\n"
            "  insert each of key(5) up to key(7)\n"
            "Order, keys 6 7: the comparator is not asymmetric: it puts key(6) before key(7), and "
            "key(7) before key(6)\n");
}

TEST(driver, prints_the_seed_and_needs_equivalent_keys_for_a_number) {
  EXPECT_EQ(to_string(play_seed<sound_map>(7, [made = 0](int) mutable { return ++made; })),
            "At epsilon 0.900, with seed 7, after 1 call:\n"
            "  insert(lower_bound(key(5)), key(5))\n"
            "Order, key 1: the comparator tells apart two keys that were both made as key(5)\n");
}

TEST(driver, prints_only_the_latest_calls) {
  outcome played{{{property::answer, invariants::no_list, {}, "wrong"}},
                 {21, {driver::action::count, 1, 2, /*by_probe=*/true}}};
  std::string expected = "after 21 calls, which end with:\n";
  for (int shown = 0; shown < 20; ++shown) expected += "  count(probe(1))\n";
  std::ostringstream printed;
  printed << played << played.found.front();
  EXPECT_EQ(printed.str(), expected + "Answer: wrong\nAnswer: wrong");
}

template <class Container>
std::uint64_t hash_of_calls() {
  std::string calls;
  for (const auto& made : play_seed<Container>(4, itself).calls) calls += to_string(made);
  return driver::hash_of_bytes(calls.data(), calls.size());
}

TEST(driver, keeps_the_meaning_of_seeds) {
  EXPECT_EQ(hash_of_calls<sound_map>(), 3443079695671833891U);
  EXPECT_EQ(hash_of_calls<sound_multimap>(), 14370422366802231004U);
}

TEST(driver, takes_any_bytes) {
  for (std::size_t length = 0; length <= three_calls.size(); ++length) {
    const outcome played = play_bytes<sound_map>({three_calls.data(), length}, itself);
    EXPECT_TRUE(played.empty()) << played;
    EXPECT_EQ(played.calls.size(), length < 2 ? 0 : (length - 2) / 4);
  }
}

TEST(driver, refuses_a_container_that_is_not_empty) {
  sound_map set{{1, 1}};
  EXPECT_THROW(static_cast<void>(play_seed(set, 1, itself)), std::invalid_argument);
}

}  // namespace
}  // namespace todolist
