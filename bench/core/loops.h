// The timed loops, written once and the same for every set and map. None is inlined, so that none
// competes with another for registers and each has its own line in a profile.
#pragma once

#include <bit>
#include <concepts>
#include <string>
#include <tuple>
#include <utility>

#include "bench/core/workload.h"

namespace todolist::bench {

template <class Container>
bool add(Container& container, const typename Container::key_type& key, int value) {
  if constexpr (requires { typename Container::mapped_type; }) {
    return container.try_emplace(key, value).second;
  } else {
    return container.insert(key).second;
  }
}

// A fingerprint is a number that cannot be had without reading the element.
answer fingerprint(std::integral auto key) { return static_cast<answer>(key); }

inline answer fingerprint(double key) { return std::bit_cast<answer>(key); }

inline answer fingerprint(const std::string& key) {
  if (key.empty()) return 0;
  return key.size() << 16 | answer{static_cast<unsigned char>(key.front())} << 8 |
         static_cast<unsigned char>(key.back());
}

// Of a pair or a tuple.
template <class Tuple, std::size_t = std::tuple_size<Tuple>::value>
answer fingerprint(const Tuple& key) {
  return std::apply([](const auto&... parts) { return (fingerprint(parts) + ...); }, key);
}

// Containers agree on it if they have the same elements in the same order.
answer digest(const auto& container) {
  answer so_far = container.size();
  for (const auto& element : container) so_far = followed_by(so_far, fingerprint(element));
  return so_far;
}

answer read(auto& container, const auto& position) {
  return position == container.end() ? 0 : fingerprint(*position);
}

[[gnu::noinline]] answer insert_each(auto& set, const auto& keys) {
  int added = 0;
  for (const auto& key : keys) added += add(set, key, added);
  return added;
}

// The processor may overlap one search with the next.
[[gnu::noinline]] answer search_each(auto& set, const auto& keys) {
  answer sum = 0;
  for (const auto& key : keys) sum += read(set, set.lower_bound(key));
  return sum;
}

// Each key is fetched only once the last answer is in.
[[gnu::noinline]] answer search_in_chain(auto& set, const auto keys) {
  const volatile answer hidden_zero = 0;
  const answer zero = hidden_zero;
  answer sum = 0;
  for (std::size_t i = 0; i < keys.size(); ++i) {
    sum += read(set, set.lower_bound(keys[i + (sum & zero)]));
  }
  return sum;
}

// The set is not const, so each find is an access where that matters.
[[gnu::noinline]] answer find_each(auto& set, const auto& keys) {
  answer sum = 0;
  for (const auto& key : keys) sum += read(set, set.find(key));
  return sum;
}

[[gnu::noinline]] answer read_all(auto& set) {
  answer sum = 0;
  for (const auto& element : set) sum += fingerprint(element);
  return sum;
}

[[gnu::noinline]] answer erase_each(auto& set, const auto& keys) {
  answer erased = 0;
  for (const auto& key : keys) erased += set.erase(key);
  return erased;
}

}  // namespace todolist::bench
