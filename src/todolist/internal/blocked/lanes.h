// Counts the numbers that come before x, a vector register at a time. The compiler's flags choose
// the register; where there is none, vector_bytes is 0 and nothing else here is used.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <type_traits>

#include "todolist/internal/hardware.h"
#include "todolist/internal/keys/key_kind.h"

#if !defined(TODOLIST_GNU_EXTENSIONS)
#define TODOLIST_VECTOR_BYTES 0
#elif defined(__AVX512BW__)
#include <immintrin.h>
#define TODOLIST_VECTOR_BYTES 64
#elif defined(__AVX2__)
#include <immintrin.h>
#define TODOLIST_VECTOR_BYTES 32
#elif defined(__SSE2__)
#include <emmintrin.h>
#define TODOLIST_VECTOR_BYTES 16
#elif defined(__aarch64__)
#include <arm_neon.h>
#define TODOLIST_VECTOR_BYTES 16
#else
#define TODOLIST_VECTOR_BYTES 0
#endif

// Units that are built for different registers must not share these functions.
#define TODOLIST_JOINED(a, b) a##b
#define TODOLIST_LANES_OF(bytes) TODOLIST_JOINED(lanes_of_, bytes)
#define TODOLIST_LANES TODOLIST_LANES_OF(TODOLIST_VECTOR_BYTES)

namespace todolist::internal::blocked::inline TODOLIST_LANES {

inline constexpr std::size_t vector_bytes = TODOLIST_VECTOR_BYTES;

// Plain SSE2 has no comparison of 64-bit integers.
template <class Number>
#if defined(__SSE2__) && !defined(__SSE4_2__)
inline constexpr bool has_lanes = !std::is_integral_v<Number> || sizeof(Number) < 8;
#else
inline constexpr bool has_lanes = true;
#endif

#if TODOLIST_VECTOR_BYTES > 0

template <class Lane>
struct vector_of {
  using type [[gnu::vector_size(vector_bytes)]] = Lane;
};

// The same number as a type that can be a lane, which wchar_t and its kin cannot.
template <class Number>
using lane_for = typename std::conditional_t<
    std::is_floating_point_v<Number>, std::type_identity<Number>,
    std::conditional_t<std::is_signed_v<Number>, std::make_signed<Number>,
                       std::make_unsigned<Number>>>::type;

template <class Lane>
inline auto load(const char* numbers) noexcept {
  typename vector_of<Lane>::type some;
  std::memcpy(&some, numbers, vector_bytes);
  return some;
}

// x in every lane. Floating-point arithmetic could flush a tiny x to zero, so it is spread as bits.
template <class Lane>
inline auto broadcast(Lane x) noexcept {
  using vector = typename vector_of<Lane>::type;
  if constexpr (std::is_floating_point_v<Lane>) {
    return std::bit_cast<vector>(blocked::broadcast(std::bit_cast<bits_of<Lane>>(x)));
  } else {
    return x - vector{};
  }
}

#endif

#if TODOLIST_VECTOR_BYTES == 64

// A bit for each lane: whether a < b.
template <class Lane, class Vector>
inline std::uint64_t lanes_less(Vector a, Vector b) noexcept {
  const auto x = std::bit_cast<__m512i>(a);
  const auto y = std::bit_cast<__m512i>(b);
  constexpr bool is_signed = std::is_signed_v<Lane>;
  if constexpr (std::is_same_v<Lane, float>) {
    return _mm512_cmp_ps_mask(a, b, _CMP_LT_OQ);
  } else if constexpr (std::is_same_v<Lane, double>) {
    return _mm512_cmp_pd_mask(a, b, _CMP_LT_OQ);
  } else if constexpr (sizeof(Lane) == 1) {
    return is_signed ? _mm512_cmplt_epi8_mask(x, y) : _mm512_cmplt_epu8_mask(x, y);
  } else if constexpr (sizeof(Lane) == 2) {
    return is_signed ? _mm512_cmplt_epi16_mask(x, y) : _mm512_cmplt_epu16_mask(x, y);
  } else if constexpr (sizeof(Lane) == 4) {
    return is_signed ? _mm512_cmplt_epi32_mask(x, y) : _mm512_cmplt_epu32_mask(x, y);
  } else {
    return is_signed ? _mm512_cmplt_epi64_mask(x, y) : _mm512_cmplt_epu64_mask(x, y);
  }
}

// How many of the sorted numbers in so many registers come before x.
template <std::size_t Registers, bool Rising, class Number>
inline std::size_t count_before(const void* numbers, Number x) noexcept {
  using lane = lane_for<Number>;
  std::size_t count = 0;
  TODOLIST_UNROLL
  for (std::size_t done = 0; done < Registers; ++done) {
    const auto some = blocked::load<lane>(static_cast<const char*>(numbers) + done * vector_bytes);
    const auto xs = blocked::broadcast(static_cast<lane>(x));
    const std::uint64_t before = Rising ? lanes_less<lane>(some, xs) : lanes_less<lane>(xs, some);
    count += static_cast<std::size_t>(std::popcount(before));
  }
  return count;
}

#elif TODOLIST_VECTOR_BYTES > 0

// Each lane of a comparison is all ones or all zeros. narrow() puts two such masks into one, with
// half as many bytes for each lane, and true_bytes() counts the bytes that are ones.
using mask = vector_of<long long>::type;

#if TODOLIST_VECTOR_BYTES == 32
inline mask narrow(mask a, mask b) noexcept { return _mm256_packs_epi16(a, b); }
inline int true_bytes(mask bytes) noexcept {
  return std::popcount(static_cast<unsigned>(_mm256_movemask_epi8(bytes)));
}
#elif defined(__SSE2__)
inline mask narrow(mask a, mask b) noexcept { return _mm_packs_epi16(a, b); }
// SSE2 has no population count, but the true lanes of sorted keys come first.
inline int true_bytes(mask bytes) noexcept {
  return __builtin_ctz(~static_cast<unsigned>(_mm_movemask_epi8(bytes)));
}
#else
inline mask narrow(mask a, mask b) noexcept {
  return std::bit_cast<mask>(vuzp1q_s8(std::bit_cast<int8x16_t>(a), std::bit_cast<int8x16_t>(b)));
}
inline int true_bytes(mask bytes) noexcept { return -vaddvq_s8(std::bit_cast<int8x16_t>(bytes)); }
#endif

// One mask for so many registers of numbers.
template <std::size_t Registers, bool Rising, class Lane>
inline mask mask_before(const char* numbers, Lane x) noexcept {
  if constexpr (Registers == 1) {
    const auto some = blocked::load<Lane>(numbers);
    const auto xs = blocked::broadcast(x);
    return std::bit_cast<mask>(Rising ? some < xs : xs < some);
  } else {
    return blocked::narrow(
        blocked::mask_before<Registers / 2, Rising>(numbers, x),
        blocked::mask_before<Registers / 2, Rising>(numbers + Registers / 2 * vector_bytes, x));
  }
}

// How many of the sorted numbers in so many registers come before x.
template <std::size_t Registers, bool Rising, class Number>
inline std::size_t count_before(const void* numbers, Number x) noexcept {
  // A lane can be narrowed to one byte and no further.
  constexpr std::size_t group = std::min(Registers, sizeof(Number));
  unsigned bytes = 0;
  TODOLIST_UNROLL
  for (std::size_t done = 0; done < Registers; done += group) {
    bytes += static_cast<unsigned>(blocked::true_bytes(
        blocked::mask_before<group, Rising>(static_cast<const char*>(numbers) + done * vector_bytes,
                                            static_cast<lane_for<Number>>(x))));
  }
  return bytes / (sizeof(Number) / group);
}

#else

template <std::size_t Registers, bool Rising, class Number>
std::size_t count_before(const void* numbers, Number x) noexcept = delete;

#endif

}  // namespace todolist::internal::blocked::inline TODOLIST_LANES
