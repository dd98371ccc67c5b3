// Ordering and filling containers, and reading them back as ints, which GoogleTest can print.
#pragma once

#include <functional>
#include <memory>
#include <utility>
#include <vector>

namespace todolist::tests {

using ints = std::vector<int>;
using int_pairs = std::vector<std::pair<int, int>>;

inline int comparisons = 0;

int comparisons_in(const auto& call) {
  comparisons = 0;
  call();
  return comparisons;
}

struct counting_less {
  bool operator()(int a, int b) const { return ++comparisons, a < b; }
};

// The same with state.
struct direction {
  bool falling = false;

  bool operator()(int a, int b) const { return ++comparisons, falling ? b < a : a < b; }
};

// A value that runs an action when its last copy is destroyed.
using last_act = std::shared_ptr<void>;

inline last_act ending_with(const std::function<void()>& action) {
  return {nullptr, [action](void*) { action(); }};
}

// first, first + step and so on, short of last.
inline ints span_of(int first, int last, int step = 1) {
  ints result;
  for (int key = first; step > 0 ? key < last : key > last; key += step) result.push_back(key);
  return result;
}

// 0 to n - 1 in a fixed order that jumps about.
inline ints scattered(int n) {
  constexpr long long large_prime = 1'000'000'007;
  ints result;
  for (int i = 0; i < n; ++i) result.push_back(static_cast<int>(i * large_prime % n));
  return result;
}

template <class Key>
int key_of(const Key& key) {
  return static_cast<int>(key);
}
template <class Key, class T>
int key_of(const std::pair<Key, T>& element) {
  return key_of(element.first);
}

template <class Range>
ints keys(const Range& range) {
  ints result;
  for (const auto& element : range) result.push_back(key_of(element));
  return result;
}

template <class Map>
int_pairs entries(const Map& map) {
  int_pairs result;
  for (const auto& [key, value] : map) result.emplace_back(key_of(key), key_of(value));
  return result;
}

template <class Container>
std::vector<ints> lists(const Container& container) {
  std::vector<ints> result;
  for (int i = 0; i <= static_cast<int>(container.height()); ++i) {
    result.push_back(keys(container.level(i)));
  }
  return result;
}

// A map's values are its keys negated.
template <class Container>
auto add(Container& container, int key) {
  if constexpr (requires { typename Container::mapped_type; }) {
    return container.emplace(key, -key);
  } else {
    return container.insert(static_cast<typename Container::key_type>(key));
  }
}

template <class Container, class... Arguments>
Container filled(const ints& with, const Arguments&... arguments) {
  Container container(arguments...);
  for (const int key : with) add(container, key);
  return container;
}

}  // namespace todolist::tests
