// Claims about tuples as one number, and about the heads of strings.
#pragma once

#include <algorithm>
#include <functional>
#include <string_view>
#include <tuple>

#include "proofs/kernels/claim.h"
#include "todolist/internal/keys/heads.h"
#include "todolist/internal/keys/query.h"

namespace todolist::claims {

using internal::head;

// This leaves the padding as it was, which is any bytes at all.
template <class Part>
void fill(const char* name, Part& part) {
  if constexpr (std::is_integral_v<Part>) {
    part = shown(name, any<Part>());
  } else {
    std::apply([&](auto&... parts) { (fill(name, parts), ...); }, part);
  }
}

template <class Tuple, class Order>
void tuple_order() {
  struct entry {
    Tuple kept, x;
    const Tuple& key() const { return kept; }
  }& both = *static_cast<entry*>(any_memory(sizeof(entry), alignof(entry)));
  fill("a part of the key", both.kept);
  fill("a part of x", both.x);
  const auto query = internal::ask<Tuple>(internal::watched_order(Order()), both.x);
  check(query.passes(both) == Order()(both.kept, both.x), "passes is wrong");
  check(query.precedes(both) == Order()(both.x, both.kept), "precedes is wrong");
}

// Up to 65,535 bytes, which start with `prefix`.
inline std::string_view any_text(const char* name, std::string_view prefix = {}) {
  const std::size_t size = any<std::uint16_t>();
  suppose(prefix.size() <= size);
  const auto* const bytes = static_cast<const char*>(any_memory(0, 1));
  column(name, bytes, static_cast<int>(size), [=](std::size_t i) -> unsigned char {
    return i < prefix.size() ? prefix[i] : any<char>();
  });
  return {bytes, size};
}

// A byte of the text, or -1 past its end.
inline int at(std::string_view text, std::size_t i) {
  return i < text.size() ? static_cast<unsigned char>(text[i]) : -1;
}

inline std::size_t any_place(const char* name, std::string_view text) {
  const std::size_t place = shown(name, any<std::uint16_t>());
  suppose(place <= text.size());
  return place;
}

// The code as heads.h describes it: how many symbols are shared, and then the next one. That is
// five bytes, and how many of them there are.
template <bool Rising>
head plain_code(std::size_t symbols, std::string_view rest) {
  std::uint64_t bytes = 0;
  std::uint64_t count = 0;
  for (std::size_t i = 0; i < 5; ++i) {
    const int byte = at(rest, i);
    bytes = bytes << 8U | std::max(byte, 0);
    count += byte >= 0;
  }
  const std::uint64_t symbol = (bytes << 3U | count) ^ (Rising ? 0 : (1ULL << 43U) - 1);
  return static_cast<head>(((1023 - symbols) << 43U | symbol) << 10U);
}

template <bool Rising>
void head_is_plain() {
  using code = internal::head_code<Rising>;
  const std::string_view text = any_text("text");
  const std::size_t shared = any_place("shared bytes", text);
  const std::size_t symbols = std::min<std::uint32_t>(shared, 5 * 1023) / 5;
  const std::string_view rest(text.data() + 5 * symbols, text.size() - 5 * symbols);
  const head made = code::of(text, shared);
  check(made == plain_code<Rising>(symbols, rest), "the code is wrong");
  settle();
  check(code::offset_in(made) == 5 * symbols, "the offset is wrong");
  check(code::byte(text, shared) == (Rising ? 1 : -1) * at(text, shared), "the byte is wrong");
}

// Unpinned, the check would be seen to hold, and the loads would go, bad ones too.
inline void tag_is_inside() {
  const head tag = internal::pinned(internal::any_code::tag_of(any_text("text")));
  check(internal::any_code::code_in(tag) == 0, "the tag spills into the code");
}

// The rules at the top of heads.h, for any p <= x <= y. Then y shares with p the fewer of the
// symbols that x shares with each. Those are cut off here, as no code has them.
template <bool Rising>
void head_rules() {
  using code = internal::any_code;
  const std::size_t px = shown("symbols shared by p and x", any<std::size_t>() & 1023U);
  const std::size_t xy = shown("symbols shared by x and y", any<std::size_t>() & 1023U);
  const std::string_view x = any_text("the rest of x");
  const std::size_t shared = any_place("bytes shared by the rests", x);
  const std::string_view y = any_text("the rest of y", x.substr(0, shared));
  const int of_x = at(x, shared);
  const int of_y = at(y, shared);
  const bool are_equal = of_x < 0 && of_y < 0;
  suppose(are_equal || (Rising ? of_x < of_y : of_x > of_y));
  suppose(xy > px ? shared >= 5 : shared < 5 || xy == 1023);

  const std::string_view deeper = any_text("the rest at the deeper offset");
  const head y_to_p = plain_code<Rising>(std::min(px, xy), y);
  const head x_to_p = px > xy ? plain_code<Rising>(px, deeper) : plain_code<Rising>(px, x);
  const head y_to_x = xy > px ? plain_code<Rising>(xy, deeper) : y_to_p;
  check(x_to_p <= y_to_p, "rule 1 fails");
  check(x_to_p == y_to_p || y_to_x == y_to_p, "rule 2 fails");
  check(y_to_p == std::max(x_to_p, y_to_x), "rule 3 fails");

  const auto any_tag = [] { return any<head>() & code::tag_mask; };
  const head tag = any_tag();
  check(code::joined(x_to_p | any_tag(), y_to_x | tag) == (y_to_p | tag), "joined is wrong");

  // A code that has the end of its string in it is that string's alone, and passing an equal string
  // leaves it as it is. The search for an upper bound counts on both.
  const bool has_an_end = std::min(x.size(), y.size()) < code::step;
  check(x_to_p != y_to_p || !has_an_end || (are_equal && y_to_x == y_to_p), "a tie is not equal");
}

// Its loop is unrolled, so one of the strings has to be short.
template <std::size_t Longest>
void prefix_is_shared() {
  const std::string_view a = any_text("a");
  const auto shared = static_cast<std::size_t>(any_from(0, Longest));
  suppose(shared <= a.size());
  const std::string_view b = any_text("b", a.substr(0, shared));
  suppose(std::min(a.size(), b.size()) <= Longest);
  suppose(at(a, shared) != at(b, shared) || shared == a.size());
  const int known = shown("known", any_from(0, static_cast<int>(shared)));
  check(internal::shared_length(a, b, known) == shared, "the length is wrong");
}

}  // namespace todolist::claims
