// A path is the key's digits in base 4, spread over a fixed text and cut after the last that is not
// zero. The lowest digit is instead a number of NULs at the end.
#include "harness/variants/key_codec.h"

namespace todolist::harness {
namespace {

// Where each digit stands, from the highest.
constexpr std::array<std::size_t, 16> places = {3,  4,  5,  6,  7,  8,  9,  10,
                                                11, 12, 20, 29, 30, 50, 57, 67};
constexpr std::array<char, 4> digit_bytes = {'\0', '\x7f', '\x80', '\xff'};

// Makes every key positive, and gives those near zero the same high digits.
constexpr trace_key bias = 0x1'5555'5400;

}  // namespace

std::string path_codec::encode(trace_key key) {
  std::string text(places.back() + 1, '/');
  for (std::size_t i = 0; i < text.size(); i += 3) text[i] = i % 2 == 0 ? '\xe9' : '\0';
  const trace_key number = key + bias;
  std::size_t length = 0;
  for (std::size_t i = 0; i < places.size(); ++i) {
    const trace_key digit = (number >> (2 * (places.size() - i))) & 3;
    text[places[i]] = digit_bytes[digit];
    if (digit != 0) length = places[i] + 1;
  }
  text.resize(length);
  return text.append(number & 3, '\0');
}

trace_key path_codec::decode(std::string_view text) {
  const std::size_t length = text.find_last_not_of('\0') + 1;
  trace_key number = 0;
  for (const std::size_t place : places) {
    const auto byte = static_cast<unsigned char>(place < length ? text[place] : '\0');
    number = (number * 4) + (byte > 0) + (byte > 0x7f) + (byte > 0x80);
  }
  return (number * 4) + static_cast<trace_key>(text.size() - length) - bias;
}

}  // namespace todolist::harness
