// The margins of the growth test.
#include "conformance/judge/growth.h"

#include <algorithm>
#include <bit>
#include <cmath>

#include "conformance/judge/table.h"
#include "harness/text/numbers.h"

namespace todolist::conformance {
namespace {

constexpr std::size_t shortest_batch = 64;  // A shorter one may lack a kind of request.
constexpr std::size_t fewest_batches = 8;
constexpr double least_seconds = 1;

// From 128 keys to 200,000, log n grows 2.5 times. The rest is room for cache misses.
constexpr double least_slowdown = 20;

// A port that is faster than this has no cost yet to hide its first cache misses behind.
constexpr double least_baseline = 2e-6;

// When n doubles, linear time does too, less its constant part. A machine that turns slow makes one
// such step, and a set that outgrows the cache makes another.
constexpr double steep_rise = 1.5;
constexpr std::size_t doublings_judged = 4;
constexpr std::size_t fewest_steep_rises = 3;

}  // namespace

void growth::record(std::size_t keys, std::size_t requests, double seconds) {
  if (keys < fewest_keys || requests < shortest_batch) return;
  doubling& here = doublings_[std::bit_floor(keys)];
  const double each = seconds / static_cast<double>(requests);
  here.fastest = here.batches == 0 ? each : std::min(here.fastest, each);
  here.spent += seconds;
  ++here.batches;
}

bool growth::is_linear() const {
  if (doublings_.size() <= doublings_judged) return false;
  const doubling& latest = doublings_.rbegin()->second;
  if (latest.batches < fewest_batches || latest.spent < least_seconds) return false;

  // The time at n, n/2, n/4 and so on. One that is more than a later one was noise, or warming up.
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

std::map<std::size_t, double> growth::time_of_a_request() const {
  std::map<std::size_t, double> times;
  for (const auto& [keys, here] : doublings_) times[keys] = here.fastest;
  return times;
}

std::string in_microseconds(double seconds) {
  const auto tenths = std::llround(seconds * 1e7);
  return harness::in_thousands(tenths / 10) + '.' + std::to_string(tenths % 10);
}

std::string growth_table(const std::vector<std::pair<std::string, growth>>& traces) {
  std::vector<column> columns{{"keys"}};
  for (const auto& [name, measured] : traces) {
    const auto times = measured.time_of_a_request();
    column& cells = columns.emplace_back(1, name);
    for (std::size_t keys = growth::fewest_keys; times.lower_bound(keys) != times.end();
         keys *= 2) {
      cells.push_back(times.contains(keys) ? in_microseconds(times.at(keys)) : "-");
      if (cells.size() > columns[0].size()) columns[0].push_back(harness::in_thousands(keys));
    }
  }
  if (columns[0].size() == 1) return "";
  return "Microseconds a request, in the fastest batch from that many keys to twice as many:\n" +
         side_by_side(columns);
}

}  // namespace todolist::conformance
