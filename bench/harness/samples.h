// Repeated measurements of one quantity.
#pragma once

#include <string>
#include <vector>

namespace todolist::bench {

class samples {
 public:
  samples() = default;
  explicit samples(std::vector<double> values);

  void add(double value) { values_.push_back(value); }
  const std::vector<double>& values() const { return values_; }

  // All but the division need at least one sample.
  double median() const;
  double mean() const;
  double least() const;
  double greatest() const;

  // " (398–455)", or nothing if the samples do not differ.
  std::string range() const;

  // "412 (398–455)": the median and the range.
  std::string text() const;

  // Divides each sample by the one taken beside it, so a slow spell of the machine cancels out.
  // Samples that have none beside them are left out.
  samples operator/(const samples& divisors) const;

 private:
  std::vector<double> values_;
};

}  // namespace todolist::bench
