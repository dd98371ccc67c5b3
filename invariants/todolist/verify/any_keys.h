// Keys of any type, known by their addresses. The checks and the driver see keys only this way, so
// they ask nothing of a key and are compiled once for all types.
#pragma once

#include <array>
#include <compare>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <cstring>
#include <initializer_list>
#include <limits>
#include <memory>
#include <string>
#include <string_view>
#include <type_traits>

namespace todolist::invariants {

// Something that the comparator takes. A report calls it by its role and its number.
struct operand {
  enum role : std::uint8_t { key, probe, element, copy };

  const void* address = nullptr;
  role is = key;
  int number = 0;
};

// The form, with the names of the operands in place of A, B, C and D.
inline std::string filled(std::string_view form, std::initializer_list<operand> operands) {
  constexpr std::array roles = {"key(", "probe(", "element("};
  std::string text;
  for (const char letter : form) {
    if (const std::size_t index = std::string_view("ABCD").find(letter); index < operands.size()) {
      const operand& x = operands.begin()[index];
      text += x.is == operand::copy ? "a copy of an element's key"
                                    : roles.at(x.is) + std::to_string(x.number) + ')';
    } else {
      text += letter;
    }
  }
  return text;
}

// A binary comparator gives one of the first two, and a three-way one any but the second.
enum class response : std::uint8_t { before, not_before, after, equivalent, unordered };

class any_keys {
 public:
  virtual bool may_be_equal() const = 0;  // in one container
  virtual bool before(const void* a, const void* b) const = 0;
  virtual response ask(const operand& a, const operand& b) const = 0;
  virtual bool is_point(const operand& x) const = 0;    // Whether it cannot be an interval.
  virtual std::string text(const void* key) const = 0;  // Empty if the key cannot be shown.
  virtual const void* key_in(const void* element) const = 0;

  // A comparator that puts a key before itself is reported elsewhere, and not as a difference.
  bool alike(const void* a, const void* b) const { return before(a, b) == before(b, a); }

 protected:
  ~any_keys() = default;
};

template <class T>
inline constexpr bool is_string = std::is_same_v<T, std::string_view>;
template <class Allocator>
inline constexpr bool is_string<std::basic_string<char, std::char_traits<char>, Allocator>> = true;

// The start of `text` in quotes, with \xNN for each byte that is not printable ASCII.
inline std::string excerpt(std::string_view text, char quote = '\'') {
  constexpr std::size_t most = 60;
  constexpr std::string_view digits = "0123456789abcdef";
  std::string shown{quote};
  for (const char letter : text.substr(0, most)) {
    const auto byte = static_cast<unsigned char>(letter);
    const std::string code{'\\', 'x', digits[byte / 16U], digits[byte % 16U]};
    shown += byte >= ' ' && byte <= '~' ? std::string{letter} : code;
  }
  return shown.append(1, quote).append(text.size() > most ? "..." : "");
}

// No code of the key's own is run: an operator<< that is declared may still fail to compile.
template <class Key>
std::string text_of([[maybe_unused]] const Key& key) {
  if constexpr (std::is_integral_v<Key> && sizeof(Key) <= sizeof(long long)) {
    return std::to_string(+key);
  } else if constexpr (std::is_floating_point_v<Key>) {
    std::array<char, 32> digits{};
    std::snprintf(digits.data(), digits.size(), "%.15g", static_cast<double>(key));
    return digits.data();
  } else if constexpr (is_string<Key>) {
    return invariants::excerpt(key, '"');
  } else {
    return {};
  }
}

// Whether an object's bytes include the NaN that arithmetic on a Float gives.
template <class Float>
bool holds_nan(const void* object, std::size_t size) {
  const Float nan = std::numeric_limits<Float>::quiet_NaN();
  for (std::size_t at = 0; at + sizeof nan <= size; at += alignof(Float)) {
    for (const Float signed_nan : {nan, -nan}) {
      if (std::memcmp(static_cast<const char*>(object) + at, &signed_nan, sizeof nan) == 0)
        return true;
    }
  }
  return false;
}

template <class Container>
concept has_mapped_values = requires { typename Container::mapped_type; };
template <class Container>
concept has_node_handles = requires { typename Container::node_type; };  // All but the linked sets.
template <class Container>
concept has_equal_keys =
    has_node_handles<Container> && !requires { typename Container::insert_return_type; };

// The keys of a Container, and any probes, in the order of a binary or a three-way comparator.
template <class Container, class Probe = void>
class keys_of final : public any_keys {
  using key_type = typename Container::key_type;
  using key_compare = typename Container::key_compare;

 public:
  explicit keys_of(const key_compare& compare) : compare_(compare) {}

  bool may_be_equal() const override { return has_equal_keys<Container>; }
  bool before(const void* a, const void* b) const override {
    return response_to<key_type, key_type>(a, b) == response::before;
  }

  response ask(const operand& a, const operand& b) const override {
    if constexpr (!std::is_void_v<Probe>) {
      if (a.is == operand::probe) return response_to<Probe, key_type>(a.address, b.address);
      if (b.is == operand::probe) return response_to<key_type, Probe>(a.address, b.address);
    }
    return response_to<key_type, key_type>(a.address, b.address);
  }

  bool is_point(const operand& x) const override {
    if (x.is == operand::probe) return std::is_arithmetic_v<Probe>;
    if (std::is_arithmetic_v<key_type> || has_equal_keys<Container>) return true;
    return !std::has_unique_object_representations_v<key_type> &&
           (invariants::holds_nan<double>(x.address, sizeof(key_type)) ||
            invariants::holds_nan<float>(x.address, sizeof(key_type)));
  }

  std::string text(const void* key) const override {
    return invariants::text_of(*static_cast<const key_type*>(key));
  }

  const void* key_in(const void* element) const override {
    if constexpr (has_mapped_values<Container>) {
      return std::addressof(static_cast<const typename Container::value_type*>(element)->first);
    } else {
      return element;
    }
  }

 private:
  template <class A, class B>
  response response_to(const void* a, const void* b) const {
    auto result = compare_(*static_cast<const A*>(a), *static_cast<const B*>(b));
    if constexpr (std::is_constructible_v<bool, decltype(result)&>) {
      return static_cast<bool>(result) ? response::before : response::not_before;
    } else {
      if (std::is_lt(result)) return response::before;
      if (std::is_gt(result)) return response::after;
      return std::is_eq(result) ? response::equivalent : response::unordered;
    }
  }

  mutable std::remove_const_t<key_compare> compare_;  // Its call need not be const.
};

}  // namespace todolist::invariants
