// How a port's time for a request grows with n, and whether that is plainly linear.
#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstddef>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "conformance/judge/table.h"

namespace todolist::conformance {

class growth {
 public:
  explicit growth(std::string name) : title(std::move(name)) {}

  std::string title;

  // Noise and garbage collection only ever add time, so each doubling of n keeps its fastest batch.
  void record(std::size_t keys, std::size_t requests, double taken) {
    if (keys < fewest_keys || requests < shortest_batch) return;
    doubling& here = doublings_[std::bit_floor(keys)];
    here.fastest = std::min(here.fastest, taken / static_cast<double>(requests));
    here.spent += taken;
    ++here.batches;
  }

  // By the latest doubling, and never on less than eight batches and a second there.
  bool is_linear() const {
    if (doublings_.size() <= doublings_judged) return false;
    const doubling& latest = doublings_.rbegin()->second;
    if (latest.batches < 8 || latest.spent < 1) return false;

    // The time at n, n/2, n/4 and so on. One that is more than a later one was noise, or warming
    // up.
    std::vector<double> times;
    for (auto at = doublings_.rbegin(); at != doublings_.rend(); ++at) {
      times.push_back(std::min(at->second.fastest, times.empty() ? latest.fastest : times.back()));
    }
    std::size_t steep_rises = 0;
    for (std::size_t i = 0; i < doublings_judged; ++i) {
      if (times[i] >= steep_rise * times[i + 1]) ++steep_rises;
    }
    return steep_rises >= fewest_steep_rises &&
           times.front() >= least_slowdown * std::max(times.back(), least_baseline);
  }

  // A column for each run, and a row for each doubling.
  static std::string table(const std::vector<growth>& runs) {
    std::vector<column> columns{{"keys"}};
    for (const growth& run : runs) {
      const auto& times = run.doublings_;
      column& cells = columns.emplace_back(1, run.title);
      for (std::size_t keys = fewest_keys; times.lower_bound(keys) != times.end(); keys *= 2) {
        cells.push_back(times.contains(keys) ? in_microseconds(times.at(keys).fastest) : "-");
        if (cells.size() > columns[0].size()) columns[0].push_back(in_thousands(keys));
      }
    }
    if (columns[0].size() == 1) return "";
    return "Microseconds a request, in the fastest batch from that many keys to twice as many:\n" +
           side_by_side(columns);
  }

 private:
  static constexpr std::size_t fewest_keys = 128;
  static constexpr std::size_t shortest_batch = 64;  // A shorter one may lack a kind of request.

  // From 128 keys to 200,000, log n grows 2.5 times. The rest is room for cache misses.
  static constexpr double least_slowdown = 20;

  // A port that is faster than this has no cost yet to hide its first cache misses behind.
  static constexpr double least_baseline = 2e-6;

  // When n doubles, linear time does too, less its constant part. A machine that turns slow makes
  // one such step, and a set that outgrows the cache makes another.
  static constexpr double steep_rise = 1.5;
  static constexpr std::size_t doublings_judged = 4;
  static constexpr std::size_t fewest_steep_rises = 3;

  struct doubling {
    double fastest = HUGE_VAL;  // seconds a request
    double spent = 0;
    std::size_t batches = 0;
  };

  static std::string in_microseconds(double time) {
    const auto tenths = std::llround(time * 1e7);
    return in_thousands(tenths / 10) + '.' + std::to_string(tenths % 10);
  }

  std::map<std::size_t, doubling> doublings_;
};

}  // namespace todolist::conformance
