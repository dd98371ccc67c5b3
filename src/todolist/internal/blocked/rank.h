// The search of one block: how many keys of its gap come before x.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <type_traits>

#include "todolist/internal/hardware.h"

namespace todolist::internal::blocked {

// The bytes in a vector register, or 0 for the portable path.
#if !defined(TODOLIST_GNU_EXTENSIONS)
inline constexpr std::size_t vector_bytes = 0;
#elif defined(__AVX512BW__)
inline constexpr std::size_t vector_bytes = 64;
#elif defined(__AVX2__)
inline constexpr std::size_t vector_bytes = 32;
#elif defined(__SSE2__) || defined(__ARM_NEON)
inline constexpr std::size_t vector_bytes = 16;
#else
inline constexpr std::size_t vector_bytes = 0;
#endif

#ifdef TODOLIST_GNU_EXTENSIONS

template <class Lane, std::size_t Bytes>
struct vector_of {
  using type [[gnu::vector_size(Bytes)]] = Lane;
};

// The same number as a type that can be a lane, which wchar_t and its kin cannot.
template <class Number>
using lane_for = typename std::conditional_t<
    std::is_floating_point_v<Number>, std::type_identity<Number>,
    std::conditional_t<std::is_signed_v<Number>, std::make_signed<Number>,
                       std::make_unsigned<Number>>>::type;

// The sum of a vector's lanes, by adding its halves.
template <class Lane, std::size_t Bytes>
TODOLIST_ALWAYS_INLINE int sum_of_lanes(typename vector_of<Lane, Bytes>::type lanes) noexcept {
  if constexpr (Bytes == 2 * sizeof(Lane)) {
    return static_cast<int>(lanes[0] + lanes[1]);
  } else {
    typename vector_of<Lane, Bytes / 2>::type halves[2];
    std::memcpy(&halves, &lanes, Bytes);
    return sum_of_lanes<Lane, Bytes / 2>(halves[0] + halves[1]);
  }
}

// How many of the Count numbers at `keys` come before x.
template <int Count, bool Rising, class Number>
TODOLIST_ALWAYS_INLINE int count_before(const void* keys, Number x) noexcept {
  constexpr std::size_t all_bytes = Count * sizeof(Number);
  constexpr std::size_t bytes = std::min(vector_bytes, all_bytes);
  using vector = typename vector_of<lane_for<Number>, bytes>::type;
  const auto lane = static_cast<lane_for<Number>>(x);
  decltype(vector{} < vector{}) counts{};  // a true lane is -1
#pragma GCC unroll 16
  for (std::size_t offset = 0; offset < all_bytes; offset += bytes) {
    vector some;
    std::memcpy(&some, static_cast<const char*>(keys) + offset, bytes);
    counts -= Rising ? some < lane : some > lane;
  }
  return sum_of_lanes<std::remove_reference_t<decltype(counts[0])>, bytes>(counts);
}

#endif

// The todolist search through the block's lists: one comparison in each at most. Where the next key
// of a list is the closing one, the band above has already said that it is not before x.
template <class Block, class Query>
TODOLIST_ALWAYS_INLINE int rank_by_lists(const Block& block, const Query& query) {
  const int gap = block.gap();
  int rank = 0;
  for (int step = Block::width / 2; step > 0; step /= 2) {
    if (rank + step <= gap && query.passes(block.keys[rank + step - 1])) rank += step;
  }
  return rank;
}

template <class Block, class Query>
TODOLIST_ALWAYS_INLINE int rank(const Block& block, const Query& query) {
#ifdef TODOLIST_GNU_EXTENSIONS
  if constexpr (Query::is_numeric && vector_bytes > 0) {
    const int rank = count_before<Block::width, Query::is_rising>(block.keys, query.number());
    return std::is_floating_point_v<std::remove_cvref_t<decltype(query.number())>>
               ? std::min(rank, block.gap())
               : rank;
  }
#endif
  return rank_by_lists(block, query);
}

}  // namespace todolist::internal::blocked
