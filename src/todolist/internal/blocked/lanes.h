// Counts the numbers that a search passes, a vector register at a time.
//
// Each instruction set is a small class, and the search is a template over those. A build has
// `built_lanes`. One for x86-64 that may not assume AVX2 has that too, and asks the processor.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstring>
#include <type_traits>

#include "todolist/internal/hardware.h"
#include "todolist/internal/keys/key_kind.h"

#if defined(TODOLIST_GNU_EXTENSIONS) && defined(__aarch64__)
#include <arm_neon.h>
#endif

#if defined(TODOLIST_GNU_EXTENSIONS) && defined(__x86_64__) && defined(__SSE2__) && \
    !defined(__AVX2__) && !defined(__NVCC__) && !defined(_MSC_VER)
#define TODOLIST_CHOOSES_LANES
// Tests define this for themselves, so as to run both sides.
#ifndef TODOLIST_HAS_AVX2
#define TODOLIST_HAS_AVX2 __builtin_cpu_supports("avx2")
#endif
#endif

namespace todolist::internal::blocked {

struct no_lanes {
  static constexpr std::size_t bytes = 0;
  template <class Number>
  static constexpr bool compares = false;
};

#ifdef TODOLIST_GNU_EXTENSIONS

template <class Lane, std::size_t Bytes>
struct vector_of {
  using type [[gnu::vector_size(Bytes)]] = Lane;
};

// Each lane of a comparison is all ones or all zeros. narrow() puts two such masks into one, with
// half as many bytes for each lane, and true_bytes() counts the bytes that are ones. Masks go by
// reference, since functions for different instruction sets pass vectors in different ways.

#ifdef __SSE2__

struct sse2 {
  static constexpr std::size_t bytes = 16;
  template <class Number>
  static constexpr bool compares = !std::is_integral_v<Number> || sizeof(Number) < 8;
  using mask = vector_of<short, bytes>::type;

  static void narrow(mask& low, const mask& high) noexcept {
    low = reinterpret_cast<mask>(__builtin_ia32_packsswb128(low, high));
  }
  // There is no population count, but the true lanes of sorted keys come first.
  static int true_bytes(const mask& all) noexcept {
    const int bits =
        __builtin_ia32_pmovmskb128(reinterpret_cast<vector_of<char, bytes>::type>(all));
    return __builtin_ctz(~static_cast<unsigned>(bits));
  }
};

#endif
#if defined(__AVX2__) || defined(TODOLIST_CHOOSES_LANES)

// The builtins spare every program the time that <immintrin.h> takes to compile.
struct avx2 {
  static constexpr std::size_t bytes = 32;
  template <class Number>
  static constexpr bool compares = true;
  using mask = vector_of<short, bytes>::type;

  [[gnu::target("avx2")]] static void narrow(mask& low, const mask& high) noexcept {
    low = reinterpret_cast<mask>(__builtin_ia32_packsswb256(low, high));
  }
  [[gnu::target("avx2")]] static int true_bytes(const mask& all) noexcept {
    const int bits =
        __builtin_ia32_pmovmskb256(reinterpret_cast<vector_of<char, bytes>::type>(all));
    return __builtin_popcount(static_cast<unsigned>(bits));
  }
};

#endif
#ifdef __aarch64__

struct neon {
  static constexpr std::size_t bytes = 16;
  template <class Number>
  static constexpr bool compares = true;
  using mask = int8x16_t;

  static void narrow(mask& low, const mask& high) noexcept { low = vuzp1q_s8(low, high); }
  static int true_bytes(const mask& all) noexcept { return -vaddvq_s8(all); }
};

#endif

// The same number as a type that can be a lane, which wchar_t and its kin cannot.
template <class Number>
using lane_for = typename std::conditional_t<
    std::is_floating_point_v<Number>, std::type_identity<Number>,
    std::conditional_t<std::is_signed_v<Number>, std::make_signed<Number>,
                       std::make_unsigned<Number>>>::type;

// One mask for so many registers of numbers.
template <class Lanes, std::size_t Registers, class Query>
TODOLIST_ALWAYS_INLINE void mark_passed(typename Lanes::mask& passed, const char* numbers,
                                        const Query& query) noexcept {
  if constexpr (Registers == 1) {
    using lane = lane_for<decltype(query.x)>;
    using vector = typename vector_of<lane, Lanes::bytes>::type;
    // Floating-point arithmetic could flush a tiny x to zero, so it is spread as bits.
    using bits = std::conditional_t<std::is_floating_point_v<lane>, bits_of<lane>, lane>;
    const auto xs = reinterpret_cast<vector>(std::bit_cast<bits>(query.x) -
                                             typename vector_of<bits, Lanes::bytes>::type{});
    vector some;
    std::memcpy(&some, numbers, sizeof some);
    passed = reinterpret_cast<typename Lanes::mask>(
        Query::is_rising != Query::is_upper ? some < xs : xs < some);
    if constexpr (Query::is_upper) passed = ~passed;
  } else {
    typename Lanes::mask later;
    blocked::mark_passed<Lanes, Registers / 2>(passed, numbers, query);
    blocked::mark_passed<Lanes, Registers / 2>(later, numbers + Registers / 2 * Lanes::bytes,
                                               query);
    Lanes::narrow(passed, later);
  }
}

// How many of the sorted numbers in so many registers the query passes.
template <class Lanes, std::size_t Registers, class Query>
TODOLIST_ALWAYS_INLINE std::size_t count_passed(const void* numbers, const Query& query) noexcept {
  // A lane can be narrowed to one byte and no further.
  constexpr std::size_t group = std::min(Registers, sizeof query.x);
  unsigned bytes = 0;
  TODOLIST_UNROLL
  for (std::size_t done = 0; done < Registers; done += group) {
    typename Lanes::mask passed;
    blocked::mark_passed<Lanes, group>(
        passed, static_cast<const char*>(numbers) + done * Lanes::bytes, query);
    bytes += static_cast<unsigned>(Lanes::true_bytes(passed));
  }
  return bytes / (sizeof query.x / group);
}

#else

template <class Lanes, std::size_t Registers, class Query>
std::size_t count_passed(const void* numbers, const Query& query) noexcept = delete;

#endif

#if !defined(TODOLIST_GNU_EXTENSIONS)
using built_lanes = no_lanes;
#elif defined(__AVX2__)
using built_lanes = avx2;
#elif defined(__SSE2__)
using built_lanes = sse2;
#elif defined(__aarch64__)
using built_lanes = neon;
#else
using built_lanes = no_lanes;
#endif

}  // namespace todolist::internal::blocked
