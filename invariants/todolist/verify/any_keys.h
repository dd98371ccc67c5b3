// Keys of any type, known by their addresses. The checks and the driver see keys only this way, so
// they ask nothing of a key and are compiled once for all types.
#pragma once

#include <compare>
#include <cstddef>
#include <memory>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>

#include "todolist/verify/escaped.h"

namespace todolist::invariants {

class any_keys {
 public:
  virtual bool before(const void* a, const void* b) const = 0;
  virtual std::string text(const void* key) const = 0;  // Empty if the key cannot be shown.
  virtual const void* key_in(const void* element) const = 0;

  // A comparator that puts a key before itself is reported elsewhere, and not as a difference.
  bool alike(const void* a, const void* b) const { return before(a, b) == before(b, a); }

 protected:
  ~any_keys() = default;
};

inline std::string quoted_start(std::string_view text) {
  constexpr std::size_t most = 60;
  std::string shown = '"' + invariants::escaped(text.substr(0, most), "0123456789abcdef");
  return shown.append(text.size() > most ? "\"..." : "\"");
}

template <class T>
inline constexpr bool is_string = std::is_same_v<T, std::string_view>;
template <class Allocator>
inline constexpr bool is_string<std::basic_string<char, std::char_traits<char>, Allocator>> = true;

// No code of the key's own is run: an operator<< that is declared may still fail to compile.
template <class Key>
std::string text_of([[maybe_unused]] const Key& key) {
  if constexpr (std::is_integral_v<Key> && sizeof(Key) <= sizeof(long long)) {
    return std::to_string(+key);
  } else if constexpr (is_string<Key>) {
    return invariants::quoted_start(key);
  } else {
    return {};
  }
}

template <class Container>
concept has_mapped_values = requires { typename Container::mapped_type; };

// The keys of a Container, in the order of a binary or a three-way comparator.
template <class Container>
class keys_of final : public any_keys {
  using key_type = typename Container::key_type;
  using key_compare = typename Container::key_compare;

 public:
  explicit keys_of(const key_compare& compare) : compare_(compare) {}

  bool before(const void* a, const void* b) const override {
    using result = decltype(compare_(key_at(a), key_at(b)));
    if constexpr (std::is_constructible_v<bool, result>) {
      return static_cast<bool>(compare_(key_at(a), key_at(b)));
    } else {
      return std::is_lt(compare_(key_at(a), key_at(b)));
    }
  }

  std::string text(const void* key) const override { return invariants::text_of(key_at(key)); }

  const void* key_in(const void* element) const override {
    if constexpr (has_mapped_values<Container>) {
      return std::addressof(static_cast<const typename Container::value_type*>(element)->first);
    } else {
      return element;
    }
  }

  static const key_type& key_at(const void* key) { return *static_cast<const key_type*>(key); }

 private:
  mutable std::remove_const_t<key_compare> compare_;  // Its call need not be const.
};

}  // namespace todolist::invariants
