// What a claim may say. machine.py gives these their meaning, so the optimizer cannot use them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <new>
#include <type_traits>

namespace todolist::claims {

std::uint64_t any_bits() asm("claim_bits");
void* any_memory(std::size_t bytes, std::size_t alignment) asm("claim_memory");
void suppose(bool condition) asm("claim_suppose");
void check(bool condition, const char* otherwise) asm("claim_check");
// Proves the checks so far, so that the later ones make a smaller problem.
void settle() asm("claim_settle");
void show_bits(const char* name, char format, std::uint64_t bits) asm("claim_show");
void add_column(const char* name, char format, const void* start, std::size_t count,
                std::size_t stride, std::uint64_t (*read)(const void*, int),
                const void* context) asm("claim_column");

// As Python's module `struct` names it.
template <class T>
inline constexpr char format = std::is_pointer_v<T>          ? 'P'
                               : std::is_floating_point_v<T> ? "fd"[sizeof(T) / 8]
                               : std::is_signed_v<T>         ? "bh i   q"[sizeof(T) - 1]
                                                             : "BH I   Q"[sizeof(T) - 1];

template <class T>
std::uint64_t to_bits(T value) {
  std::uint64_t bits = 0;
  std::memcpy(&bits, &value, sizeof value);
  return bits;
}

// A counterexample includes it.
template <class T>
T shown(const char* name, T value) {
  show_bits(name, format<T>, to_bits(value));
  return value;
}

template <class T>
T any() {
  const std::uint64_t bits = any_bits();
  if constexpr (std::is_same_v<T, bool>) return (bits & 1U) != 0;
  T value;
  std::memcpy(&value, &bits, sizeof value);
  return value;
}

// Few bits make small circuits, so `most` is at most 127.
inline int any_from(int least, int most) {
  const int number = any<std::uint8_t>() & 127;
  suppose((least <= number) & (number <= most));
  return number;
}

// Lets `count` entries be read, and nothing between them. The i-th is worked out by `read(i)` when
// it is loaded, so the solver hears of no others. A counterexample lists a column that has a name.
template <class Entry, class Read>
void column(const char* name, const Entry* start, int count, Read read) {
  const auto call = [](const void* kept, int i) {
    return to_bits((*static_cast<const Read*>(kept))(i));
  };
  add_column(name, format<decltype(read(0))>, start, count, sizeof(Entry), call,
             new (any_memory(sizeof read, alignof(Read))) Read(read));
}

}  // namespace todolist::claims
