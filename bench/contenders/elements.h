// Adds and reads the elements of sets and maps alike.
#pragma once

#include <concepts>
#include <string>
#include <tuple>
#include <utility>

#include "bench/harness/recorder.h"

namespace todolist::bench {

template <class Container>
concept is_map = requires { typename Container::mapped_type; };

template <class Container>
bool add(Container& container, const typename Container::key_type& key, int value) {
  if constexpr (is_map<Container>) {
    return container.try_emplace(key, value).second;
  } else {
    return container.insert(key).second;
  }
}

// A fingerprint is a number that cannot be had without reading the element.
template <std::integral Key>
answer fingerprint(Key key) {
  return static_cast<answer>(key);
}

inline answer fingerprint(const std::string& key) {
  if (key.empty()) return 0;
  return key.size() << 16 | answer{static_cast<unsigned char>(key.front())} << 8 |
         static_cast<unsigned char>(key.back());
}

template <class... Parts>
answer fingerprint(const std::tuple<Parts...>& key) {
  return std::apply([](const Parts&... parts) { return (fingerprint(parts) + ...); }, key);
}

template <class Key, class T>
answer fingerprint(const std::pair<Key, T>& element) {
  return fingerprint(element.first) + fingerprint(element.second);
}

// Containers agree on it if they have the same elements in the same order.
template <class Container>
answer digest(const Container& container) {
  answer so_far = container.size();
  for (const auto& element : container) so_far = followed_by(so_far, fingerprint(element));
  return so_far;
}

}  // namespace todolist::bench
