// Compares short tuples of integers as single numbers. The standard's operator stops at the first
// part that differs, by a branch that a search mispredicts every other time.
#pragma once

#include <cstddef>
#include <cstdint>
#include <tuple>
#include <type_traits>
#include <utility>

#include "todolist/internal/hardware.h"
#include "todolist/internal/keys/key_kind.h"

namespace todolist::internal {

#if defined(__SIZEOF_INT128__) && defined(TODOLIST_GNU_EXTENSIONS)
__extension__ using widest_unsigned = unsigned __int128;
#else
using widest_unsigned = std::uint64_t;
#endif

// Integers side by side in two words, from the top. Each is aligned as in a struct, so that the
// compiler can load two neighbours at once.
class digits {
 public:
  template <class T>
  TODOLIST_ALWAYS_INLINE void append(const T& part) noexcept {
    if constexpr (std::is_integral_v<T>) {
      constexpr std::size_t bits = 8 * sizeof(T);
      used_ = (used_ + bits - 1) / bits * bits + bits;
      const std::size_t word = (used_ - 1) / 64;
      const std::size_t shift = 64 * (word + 1) - used_;
      words_[word] |= (static_cast<std::uint64_t>(part) & UINT64_MAX >> (64 - bits)) << shift;
      signs_[word] |= std::uint64_t{std::is_signed_v<T>} << (shift + bits - 1);
    } else {
      append(part, std::make_index_sequence<std::tuple_size_v<T>>());
    }
  }

  // With each sign flipped, unsigned order is the order of the parts.
  std::uint64_t word(std::size_t i) const noexcept { return words_[i] ^ signs_[i]; }

 private:
  template <class Tuple, std::size_t... Index>
  TODOLIST_ALWAYS_INLINE void append(const Tuple& parts,
                                     std::index_sequence<Index...> /*all*/) noexcept {
    (append(std::get<Index>(parts)), ...);
  }

  std::uint64_t words_[2] = {};
  std::uint64_t signs_[2] = {};
  std::size_t used_ = 0;
};

template <class Tuple>
TODOLIST_ALWAYS_INLINE auto as_one_number(const Tuple& parts) noexcept {
  digits all;
  all.append(parts);
  if constexpr (sizeof(Tuple) <= 8) {
    return all.word(0);
  } else {
    using wide = std::conditional_t<(sizeof(Tuple) > 8), widest_unsigned, void>;
    return wide{all.word(0)} << 64U | all.word(1);
  }
}

template <class Tuple>
TODOLIST_ALWAYS_INLINE bool tuple_less(const Tuple& a, const Tuple& b) noexcept {
  if constexpr (made_of<std::is_integral, Tuple> && sizeof(Tuple) <= sizeof(widest_unsigned)) {
    return internal::as_one_number(a) < internal::as_one_number(b);
  } else {
    return a < b;
  }
}

}  // namespace todolist::internal
