// Repeated measurements of one quantity.
#include "bench/harness/samples.h"

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <utility>

#include "bench/harness/report.h"

namespace todolist::bench {

samples::samples(std::vector<double> values) : values_(std::move(values)) {}

double samples::median() const {
  std::vector<double> sorted = values_;
  std::sort(sorted.begin(), sorted.end());
  return (sorted.at(sorted.size() / 2) + sorted.at((sorted.size() - 1) / 2)) / 2;
}

double samples::mean() const {
  return std::accumulate(values_.begin(), values_.end(), 0.0) / static_cast<double>(values_.size());
}

double samples::least() const { return *std::min_element(values_.begin(), values_.end()); }

double samples::greatest() const { return *std::max_element(values_.begin(), values_.end()); }

std::string samples::range() const {
  const std::string low = figure(least());
  const std::string high = figure(greatest());
  return low == high ? "" : " (" + low + "–" + high + ")";
}

std::string samples::text() const { return figure(median()) + range(); }

samples samples::operator/(const samples& divisors) const {
  samples ratios;
  const std::size_t pairs = std::min(values_.size(), divisors.values_.size());
  for (std::size_t i = 0; i < pairs; ++i) ratios.add(values_[i] / divisors.values_[i]);
  return ratios;
}

}  // namespace todolist::bench
