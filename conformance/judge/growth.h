// How a port's time for a request grows with n, and whether that is plainly linear.
#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <utility>
#include <vector>

namespace todolist::conformance {

class growth {
 public:
  static constexpr std::size_t fewest_keys = 128;

  // Noise and garbage collection only ever add time, so each doubling of n keeps its fastest batch.
  void record(std::size_t keys, std::size_t requests, double seconds);

  // By the latest doubling. It never holds for less than a second's worth of batches there.
  bool is_linear() const;

  // In seconds, for each power of two that n has passed.
  std::map<std::size_t, double> time_of_a_request() const;

 private:
  struct doubling {
    double fastest = 0;  // seconds a request
    double spent = 0;
    std::size_t batches = 0;
  };

  std::map<std::size_t, doubling> doublings_;
};

// Such as "12.5".
std::string in_microseconds(double seconds);

// A column for each named trace, and a row for each doubling.
std::string growth_table(const std::vector<std::pair<std::string, growth>>& traces);

}  // namespace todolist::conformance
