// A number that cannot be had without reading the element.
#pragma once

#include <concepts>
#include <string>
#include <tuple>
#include <utility>

#include "bench/harness/contender.h"

namespace todolist::bench {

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

}  // namespace todolist::bench
