// The values of each kind of key that a fast path is likeliest to get wrong.
#pragma once

#include <array>
#include <concepts>
#include <cstddef>
#include <iterator>
#include <limits>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <tuple>
#include <type_traits>
#include <utility>
#include <vector>

#include "invariants/lists.h"

namespace todolist::proptests {

// Both ends, and around zero and each place where the top bit of a byte flips.
template <std::integral Key>
std::vector<Key> awkward(std::type_identity<Key> /*type*/, int reach) {
  std::vector<Key> values;
  const auto add_around = [&](unsigned long long centre) {
    for (int offset = -reach; offset <= reach; ++offset) {
      values.push_back(static_cast<Key>(centre + offset));
    }
  };
  add_around(0);
  for (std::size_t bits = 8; bits <= 8 * sizeof(Key); bits *= 2) {
    add_around(1ULL << (bits - 1));
    add_around(-(1ULL << (bits - 1)));
  }
  return values;
}

// Both zeros, and with either sign the least, the greatest, infinity and some next to 1.
template <std::floating_point Key>
std::vector<Key> awkward(std::type_identity<Key> /*type*/, int reach) {
  using limits = std::numeric_limits<Key>;
  std::vector<Key> values;
  for (const Key value : {Key(0), limits::denorm_min(), limits::max(), limits::infinity()}) {
    values.insert(values.end(), {value, -value});
  }
  for (int i = 0; i < 3 * (reach - 1); ++i) {
    const Key value = 1 + (static_cast<Key>(i) * limits::epsilon());
    values.insert(values.end(), {value, -value});
  }
  return values;
}

// Up to two awkward bytes after a stem that ends at, before or after the edge of what is cached.
template <std::convertible_to<std::string_view> Key>
std::vector<Key> awkward(std::type_identity<Key> /*type*/, int /*reach*/) {
  static const std::set<std::string> texts = [] {
    using namespace std::string_literals;
    std::set<std::string> all;
    const std::array endings = {""s, "\0"s, "\x7f"s, "\x80"s, "\xff"s};
    for (const char filler : {'\0', 'a', '\xff'}) {
      for (const std::size_t stem : {0, 4, 7, 8, 15, 300, 5114}) {
        for (const auto& first : endings) {
          for (const auto& second : endings) all.insert(std::string(stem, filler) + first + second);
        }
      }
    }
    return all;
  }();
  return {texts.begin(), texts.end()};
}

// A pair, a tuple or an array: mixtures of its members' values, in which the first ones often tie.
template <class Key>
  requires requires { std::tuple_size<Key>::value; }
std::vector<Key> awkward(std::type_identity<Key> /*type*/, int /*reach*/) {
  std::vector<Key> values(400);
  unsigned state = 1;
  const auto choose = [&]<class Member>(Member& member) {
    static const std::vector<Member> choices = awkward(std::type_identity<Member>(), 1);
    state = (state * 1103515245U) + 12345U;
    member = choices[(state >> 16U) % choices.size()];
  };
  for (Key& value : values) std::apply([&](auto&... members) { (choose(members), ...); }, value);
  return values;
}

// A trace's key is a rank among the awkward values, as the standard's containers order them. The
// ranks lie evenly about zero, so that a falling order's codec maps them onto each other.
template <class Key>
class awkward_codec {
 public:
  // The keys are from -half() to half() - 1.
  static invariants::trace_key half() { return std::ssize(table().by_rank) / 2; }
  static bool fits(invariants::trace_key /*key*/) { return true; }

  // Equivalent values, such as the two zeros, take turns.
  static Key encode(invariants::trace_key key) {
    static std::size_t turn = 0;
    const std::vector<Key>& alike = table().by_rank[key + half()];
    return alike[++turn % alike.size()];
  }
  static invariants::trace_key decode(const Key& key) { return table().ranks.at(key) - half(); }

 private:
  struct lookup {
    std::map<Key, invariants::trace_key> ranks;
    std::vector<std::vector<Key>> by_rank;

    lookup() {
      const std::vector<Key> values = awkward(std::type_identity<Key>(), 12);
      for (const Key& value : values) ranks[value];
      if (ranks.size() % 2 != 0) ranks.erase(std::next(ranks.begin(), 5));
      for (auto& [value, rank] : ranks) {
        rank = static_cast<invariants::trace_key>(by_rank.size());
        by_rank.emplace_back();
      }
      for (const Key& value : values) {
        if (ranks.contains(value)) by_rank[ranks[value]].push_back(value);
      }
    }
  };

  static const lookup& table() {
    static const lookup made;
    return made;
  }
};

}  // namespace todolist::proptests
