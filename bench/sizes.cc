// What size does to the tuned layouts and their peers: the mean costs at each power of ten, and
// the slowest single update.
#include <algorithm>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "bench/benchmarks.h"
#include "bench/contenders/contenders.h"
#include "bench/harness/measure.h"

namespace todolist::bench {

using enum operation;

// Enough to time. Emptying the largest containers would take minutes.
constexpr std::size_t most_erases = 1'000'000;

void run_sizes(const sizes_options& options) {
  print(describe_machine() + "\n" + describe_repeats(options.run.repeats) +
        " Runs at the largest size: " + std::to_string(options.repeats_at_largest) + ".");
  const lineup<int> entrants = {packed<int>(), blocked<int>(), std_set<int>(), absl_btree<int>()};
  std::vector<std::size_t> sizes;
  for (std::size_t n = 1000; n < options.run.size; n *= 10) sizes.push_back(n);
  sizes.push_back(options.run.size);

  std::vector<std::vector<timings>> times;
  for (const std::size_t n : sizes) {
    const int repeats = n == sizes.back() ? options.repeats_at_largest : options.run.repeats;
    random_bits random(options.run.seed);  // so that the race has the same keys at this size
    auto scripts = paper_scripts(n, options.run.size / 100, {search, erase}, random);
    std::vector<int>& erased = scripts[0].back().keys;
    erased.resize(std::min(erased.size(), most_erases));
    times.push_back(time_scripts(with_commas(n) + " inserts", entrants, scripts, repeats));
  }

  table results(heading_of({"", "Inserts"}, entrants));
  const auto add_rows = [&](const std::string& label, const auto& pick) {
    for (std::size_t s = 0; s < sizes.size(); ++s) {
      results.add({s == 0 ? label : "", with_commas(sizes[s])}, times[s],
                  [&](const timings& one) { return pick(one).text(); });
    }
    if (sizes.size() < 2) return;
    std::vector<std::string> growth = {"", "last step"};
    for (std::size_t i = 0; i < entrants.size(); ++i) {
      const double before = pick(times[sizes.size() - 2][i]).median();
      growth.push_back(figure(pick(times.back()[i]).median() / before) + "×");
    }
    results.add(std::move(growth));
  };
  add_rows("Search, ns", [](const timings& one) { return one.nanoseconds.at(search); });
  add_rows("Insert, ns", [](const timings& one) { return one.nanoseconds.at(insert); });
  add_rows("Erase, ns", [](const timings& one) { return one.nanoseconds.at(erase); });
  add_rows("Bytes a key", [](const timings& one) { return one.bytes_a_key; });
  print(results.text());

  table medians(heading_of({"Inserts"}, entrants), 0);
  for (std::size_t s = 0; s < sizes.size(); ++s) {
    medians.add({with_commas(sizes[s])}, times[s], [](const timings& one) {
      const auto median = [&](operation op) { return figure(one.nanoseconds.at(op).median()); };
      return median(search) + " / " + median(insert) + " / " + median(erase);
    });
  }
  print("In short, nanoseconds to search / insert / erase:\n\n" + medians.text());
}

void run_slowest(const slowest_options& options) {
  print(describe_machine() + "\n" + with_commas(options.run.size) +
        " random inserts, then an erase of each key; ε = " + brief(options.eps.value()) +
        ".\nEach update counts with its best time in " + std::to_string(options.run.repeats) +
        " run(s).");
  const lineup<int> entrants = {packed<int>(options.eps), blocked<int>(options.eps),
                                working<int>(options.eps), std_set<int>(), absl_btree<int>()};
  random_bits random(options.run.seed);
  const script<int> steps = paper_workload(options.run.size, 0, random).steps({erase});
  const auto slowest = time_slowest("timing each update", entrants, steps, options.run.repeats);

  table results(heading_of({""}, entrants));
  const auto add_row = [&](const std::string& label, operation op) {
    results.add({label}, slowest, [&](const auto& one) { return figure(one.at(op) / 1000); });
  };
  add_row("Slowest insert, µs", insert);
  add_row("Slowest erase, µs", erase);
  print(results.text());
}

}  // namespace todolist::bench
