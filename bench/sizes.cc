// What size does to the tuned layouts and their peers: the mean costs at each power of ten, and
// the slowest single update.
#include <algorithm>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "bench/benchmark.h"
#include "bench/contenders/contenders.h"
#include "bench/contenders/plays.h"

namespace todolist::bench {
namespace {

// Enough to time. Emptying the largest containers would take minutes.
constexpr std::size_t most_erases = 1'000'000;

void run_sizes(const options& given) {
  print(describe_machine() + "\n" + describe_repeats(given.repeats) +
        " Runs at the largest size: " + std::to_string(given.repeats_at_largest) + ".");
  const lineup<int> entrants = {packed<int>(), blocked<int>(), std_set<int>(), absl_btree<int>()};
  std::vector<std::size_t> sizes;
  for (std::size_t n = 1000; n < given.size; n *= 10) sizes.push_back(n);
  sizes.push_back(given.size);

  std::vector<results> times;
  for (const std::size_t n : sizes) {
    const int runs = n == sizes.back() ? given.repeats_at_largest : given.repeats;
    random_bits random(given.seed);  // so that the race has the same keys at this size
    auto scripts =
        paper_scripts(n, usual_searches(n), given.size / 100, {step::search, step::erase}, random);
    std::vector<int>& erased = scripts[0].back().keys;
    erased.resize(std::min(erased.size(), most_erases));
    times.push_back(take_turns({with_commas(n) + " inserts", runs}, timing(entrants, scripts)));
  }

  table lines(heading_of({"", "Inserts"}, entrants));
  const auto add_rows = [&](const std::string& label, quantity shown) {
    for (std::size_t s = 0; s < sizes.size(); ++s) {
      lines.add({s == 0 ? label : "", with_commas(sizes[s])}, times[s],
                [&](const figures& one) { return one[shown].text(); });
    }
    if (sizes.size() < 2) return;
    std::vector<std::string> growth = {"", "last step"};
    for (std::size_t i = 0; i < entrants.size(); ++i) {
      const double before = times[sizes.size() - 2][i][shown].median();
      growth.push_back(figure(times.back()[i][shown].median() / before) + "×");
    }
    lines.add(std::move(growth));
  };
  add_rows("Search, ns", step::search);
  add_rows("Insert, ns", step::insert);
  add_rows("Erase, ns", step::erase);
  add_rows("Bytes a key", bytes_a_key);
  print(lines.text());

  table medians(heading_of({"Inserts"}, entrants), 0);
  for (std::size_t s = 0; s < sizes.size(); ++s) {
    medians.add({with_commas(sizes[s])}, times[s], [](const figures& one) {
      const auto median = [&](step which) { return figure(one[which].median()); };
      return median(step::search) + " / " + median(step::insert) + " / " + median(step::erase);
    });
  }
  print("In short, nanoseconds to search / insert / erase:\n\n" + medians.text());
}

void run_slowest(const options& given) {
  print(describe_machine() + "\n" + with_commas(given.size) +
        " random inserts, then an erase of each key; ε = " + brief(given.eps.value()) +
        ".\nEach update counts with its best time in " + std::to_string(given.repeats) +
        " run(s).");
  const lineup<int> entrants = {packed<int>(given.eps), blocked<int>(given.eps),
                                working<int>(given.eps), std_set<int>(), absl_btree<int>()};
  random_bits random(given.seed);
  const script<int> updates = paper_workload(given.size, 0, random).steps({step::erase});
  const results times =
      take_turns({"timing each update", given.repeats}, timing_each_operation(entrants, updates));

  table lines(heading_of({""}, entrants));
  for (const step update : {step::insert, step::erase}) {
    lines.add({"Slowest " + name_of(update) + ", µs"}, times, [&](const figures& one) {
      return figure(one[{update, metric::slowest}].least() / 1000);
    });
  }
  print(lines.text());
}

const bool sizes_enrolled = enrol({.name = "sizes",
                                   .about = "Time and memory at each power of ten from 1,000",
                                   .run = run_sizes,
                                   .flags = {"--repeats-at-largest"},
                                   .repeats = 3,
                                   .size = 10'000'000});

const bool slowest_enrolled = enrol({.name = "slowest",
                                     .about = "The slowest single update",
                                     .run = run_slowest,
                                     .flags = {"--epsilon"},
                                     .repeats = 2,
                                     .least_size = 1});

}  // namespace
}  // namespace todolist::bench
