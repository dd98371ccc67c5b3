// Reads strings a word at a time. The last word overlaps the one before it, so that no byte is read
// alone and none beyond the end.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string_view>
#include <utility>

#include "todolist/internal/hardware.h"

namespace todolist::internal {

template <class Word>
TODOLIST_ALWAYS_INLINE Word word_at(std::string_view text, std::size_t at) noexcept {
  Word word = 0;
  std::memcpy(&word, text.data() + at, sizeof word);
  return word;
}

// Compilers turn this into one load.
template <std::size_t... Place>
TODOLIST_ALWAYS_INLINE std::uint64_t big_endian(std::string_view text, std::size_t at,
                                                std::index_sequence<Place...> /*places*/) noexcept {
  const char* const bytes = text.data() + at;
  return ((std::uint64_t{static_cast<unsigned char>(bytes[Place])}
           << 8 * (sizeof...(Place) - 1 - Place)) |
          ...);
}

// The eight bytes from `at` as a number that orders them, with zeros for any past the end.
// Precondition: at <= text.size().
TODOLIST_ALWAYS_INLINE std::uint64_t digits_at(std::string_view text, std::size_t at) noexcept {
  const std::size_t size = text.size();
  if (size >= 8) {
    const std::size_t start = std::min(at, size - 8);
    const std::size_t half_shift = 4 * (at - start);  // The whole may be 64.
    return internal::big_endian(text, start, std::make_index_sequence<8>())
           << half_shift << half_shift;
  }
  std::uint64_t all = 0;
  if (size >= 4) {
    const std::make_index_sequence<4> four;
    all = internal::big_endian(text, 0, four) << 32U | internal::big_endian(text, size - 4, four)
                                                           << (64 - 8 * size);
  } else {
    for (std::size_t i = 0; i < size; ++i) {
      all |= std::uint64_t{static_cast<unsigned char>(text[i])} << (56 - 8 * i);
    }
  }
  return all << 8 * at;
}

// Where a and b first differ within the word at `at`, or else the end of that word.
template <class Word>
TODOLIST_ALWAYS_INLINE std::size_t agree_until(std::string_view a, std::string_view b,
                                               std::size_t at) noexcept {
  const Word differences = internal::word_at<Word>(a, at) ^ internal::word_at<Word>(b, at);
  // A bit set at the far end spares the count its test for zero, which would be a branch.
  const int bits = std::endian::native == std::endian::little
                       ? std::countr_zero<Word>(differences | Word{1} << (8 * sizeof(Word) - 1))
                       : std::countl_zero<Word>(differences | 1U);
  return at + static_cast<std::size_t>(bits) / 8 + (differences == 0 ? 1 : 0);
}

// The same for two words, which may overlap.
template <class Word>
TODOLIST_ALWAYS_INLINE std::size_t agree_until(std::string_view a, std::string_view b,
                                               std::size_t first, std::size_t second) noexcept {
  const std::size_t early = internal::agree_until<Word>(a, b, first);
  return internal::pick(early < first + sizeof(Word), early,
                        internal::agree_until<Word>(a, b, second));
}

// How many bytes a and b have in common at their start, given that it is at least `known`.
TODOLIST_ALWAYS_INLINE std::size_t shared_length(std::string_view a, std::string_view b,
                                                 std::size_t known = 0) noexcept {
  const std::size_t most = std::min(a.size(), b.size());
  if (most >= 8) {
    for (std::size_t at = known;; at += 16) {
      const std::size_t shared = internal::agree_until<std::uint64_t>(a, b, std::min(at, most - 8),
                                                                      std::min(at + 8, most - 8));
      if (shared < at + 16) return shared;
    }
  }
  if (most >= 4) return internal::agree_until<std::uint32_t>(a, b, 0, most - 4);
  std::size_t shared = 0;
  while (shared < most && a[shared] == b[shared]) ++shared;
  return shared;
}

// A hash of the length and of a few words towards the end, where neighbours in a sorted list
// differ. Its top bits are the best.
TODOLIST_ALWAYS_INLINE std::uint64_t sample_hash(std::string_view text) noexcept {
  std::uint64_t hash = text.size();
  const auto mix = [&](std::uint64_t word) {
    hash = (std::rotl(hash, 29) ^ word) * 0x9e3779b97f4a7c15U;
  };
  if (text.size() >= 8) {
    const std::size_t last = text.size() - 8;
    mix(internal::word_at<std::uint64_t>(text, last / 2));
    mix(internal::word_at<std::uint64_t>(text, last - std::min<std::size_t>(last, 16)));
    mix(internal::word_at<std::uint64_t>(text, last - std::min<std::size_t>(last, 8)));
    mix(internal::word_at<std::uint64_t>(text, last));
  } else if (text.size() >= 4) {
    mix(internal::word_at<std::uint32_t>(text, 0));
    mix(internal::word_at<std::uint32_t>(text, text.size() - 4));
  } else {
    for (const char byte : text) mix(static_cast<unsigned char>(byte));
  }
  return hash;
}

}  // namespace todolist::internal
