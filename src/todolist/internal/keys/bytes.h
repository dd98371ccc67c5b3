// Reads strings a word at a time. The last word overlaps the one before it, so that no byte is read
// beyond the end.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string_view>
#include <utility>

#include "todolist/internal/build_options.h"

namespace todolist::internal {

template <class Word>
inline Word word_at(std::string_view text, std::size_t at) noexcept {
  Word word = 0;
  std::memcpy(&word, text.data() + at, sizeof word);
  return word;
}

// Compilers turn this into one load.
template <std::size_t... Place>
inline std::uint64_t big_endian(const char* bytes,
                                std::index_sequence<Place...> /*places*/) noexcept {
  return ((std::uint64_t{static_cast<unsigned char>(bytes[Place])} << (56 - 8 * Place)) | ...);
}

// The eight bytes from `at` as a number that orders them, with zeros for any past the end.
// Precondition: at <= text.size().
inline std::uint64_t digits_at(std::string_view text, std::size_t at) noexcept {
  if (text.size() >= 8) {
    const std::size_t start = std::min(at, text.size() - 8);
    const std::size_t half_shift = 4 * (at - start);  // The whole may be 64.
    return internal::big_endian(text.data() + start, std::make_index_sequence<8>())
           << half_shift << half_shift;
  }
  std::uint64_t all = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    all |= std::uint64_t{static_cast<unsigned char>(text[i])} << (56 - 8 * i);
  }
  return all << 8 * at;
}

// How many bytes a and b have in common at their start, given that it is at least `known`.
inline std::size_t shared_length(std::string_view a, std::string_view b,
                                 std::size_t known = 0) noexcept {
  const std::size_t most = std::min(a.size(), b.size());
  if (most < 8) {
    std::size_t shared = 0;
    while (shared < most && a[shared] == b[shared]) ++shared;
    return shared;
  }
  for (std::size_t at = known;; at += 8) {
    at = std::min(at, most - 8);
    const std::uint64_t differences =
        internal::word_at<std::uint64_t>(a, at) ^ internal::word_at<std::uint64_t>(b, at);
    if (differences == 0 && at + 8 < most) continue;
    const int bits = std::endian::native == std::endian::little ? std::countr_zero(differences)
                                                                : std::countl_zero(differences);
    return at + static_cast<std::size_t>(bits) / 8;
  }
}

// A hash of the length and of a few words towards the end, where neighbours in a sorted list
// differ. Its top bits are the best.
inline std::uint64_t sample_hash(std::string_view text) noexcept {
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
