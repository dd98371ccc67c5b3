// The patterns of keys and accesses that random traces are made of.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string>

#include "harness/ranked_keys.h"
#include "harness/trace.h"
#include "todolist/verify/bounds.h"

namespace todolist::harness {

enum class pattern : std::uint8_t {
  // Growing
  rising,
  falling,
  scattered,
  clustered,   // outwards from one key, so that all land in one gap
  duplicates,  // inserts and erases of a handful of keys
  extremes,    // every verb, at the least and greatest 32-bit and 64-bit keys
  // Draining
  drain_least,
  drain_greatest,
  drain_anywhere,
  drain_middle,  // neighbour after neighbour, each just raised by the erase before
  // Steady
  sliding,   // a window of keys moves up
  hovering,  // n goes just over and back under a cap
  swinging,  // n goes just far enough each way to change h
  probes,    // find and lower_bound, at and beside keys
  // Accesses
  uniform,
  zipf,
  hot_set,
  shifting_hot_set,
  cyclic,
  scanning,
};

inline constexpr std::array pattern_names = {
    "rising",   "falling",     "scattered",        "clustered",      "duplicates",
    "extremes", "drain_least", "drain_greatest",   "drain_anywhere", "drain_middle",
    "sliding",  "hovering",    "swinging",         "probes",         "uniform",
    "zipf",     "hot_set",     "shifting_hot_set", "cyclic",         "scanning"};

struct burst {
  pattern follows = pattern::rising;
  int length = 1;  // in requests
  std::uint32_t seed = 0;
  std::size_t hot_keys = 1;  // for hot_set, shifting_hot_set and cyclic
  bool churn = false;        // whether one request in eight is a stray insert or erase
};

std::string to_string(const burst& wanted);

// Makes a trace burst by burst, and follows the keys that it leaves in the set.
class trace_maker {
 public:
  explicit trace_maker(double eps) : limits_(kind::plain, eps) {}

  // The same state and burst give the same requests, on every platform.
  trace add(const burst& wanted);

  const ranked_keys& keys() const { return keys_; }

 private:
  bounds limits_;
  ranked_keys keys_;
};

}  // namespace todolist::harness
