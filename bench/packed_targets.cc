// The targets for a working-todolist's time, and for packed_set's updates at every size.
#include <algorithm>
#include <cstddef>
#include <map>
#include <string>
#include <vector>

#include "bench/benchmarks.h"
#include "bench/contenders/contenders.h"
#include "bench/harness/measure.h"
#include "bench/scoreboard.h"

namespace todolist::bench {
namespace {

using enum operation;
using enum rule;
using targets = std::vector<target>;
using results = std::vector<side_by_side>;

lineup<int> working_pair() { return {working<int>(), std_set<int>()}; }

results time_hits(const scale& run, const targets& rows) {
  random_bits random(run.seed);
  const workload<int> keys = paper_workload(run.size, 0, random);
  filled_lineup<int> pair(working_pair(), keys.inserts, comparator::plain);
  const std::size_t count = run.size / 10;
  const std::map<std::string, std::vector<int>> hits = {
      {"working-64-hot", draws(keys.present, 64, count, random)},
      {"working-1024-hot", draws(keys.present, 1024, count, random)},
      {"working-16384-hot", draws(keys.present, 16384, count, random)},
      {"working-zipf", zipf_draws(keys.present, 1, count, random)},
      {"working-uniform", draws(keys.present, run.size, count, random)}};
  results figures;
  for (const target& row : rows) {
    const std::vector<samples> times = pair.time_finds(row.name, hits.at(row.name), run.repeats);
    figures.push_back({times[0], times[1]});
  }
  return figures;
}

results time_updates(const lineup<int>& pair, std::size_t n, const scale& run,
                     const targets& rows) {
  random_bits random(run.seed);
  std::vector<script<int>> scripts(std::max<std::size_t>(1, run.size / 10 / n));
  for (auto& one : scripts) one = paper_workload(n, 0, random).steps({erase});
  const std::vector<timings> times = time_scripts(rows[0].name, pair, scripts, run.repeats);
  results figures;
  for (const target& row : rows) {
    const auto of = [&](const timings& one) {
      return row.judged_by == bytes ? one.bytes_a_key : one.nanoseconds.at(row.op);
    };
    figures.push_back({of(times[0]), of(times[1])});
  }
  return figures;
}

// Sets the slowest update beside the time that the peer takes for all of its inserts.
results time_pauses(const scale& run, const targets& rows) {
  random_bits random(run.seed);
  const workload<int> keys = paper_workload(run.size, 0, random);
  const auto slowest = time_slowest<int>(rows[0].name, {working<int>()}, keys.steps({erase}), 2);
  const auto peer = time_scripts<int>(rows[0].name, {std_set<int>()}, {keys.steps({})}, 3);
  const double filling = peer[0].nanoseconds.at(insert).median() * static_cast<double>(run.size);
  results figures;
  for (const target& row : rows) {
    figures.push_back({samples({slowest[0].at(row.op)}), samples({filling})});
  }
  return figures;
}

std::vector<contest> packed_contests(const scale& run) {
  const std::string random = with_commas(run.size) + " random";
  std::vector<contest> all = {
      {random,
       {{"working-64-hot", find, time_ratio, 3},
        {"working-1024-hot", find, time_ratio, 1.3},
        {"working-16384-hot", find, time_ratio, 1},
        {"working-zipf", find, time_ratio, 1.6},
        {"working-uniform", find, time_ratio, 2.2}},
       [&run](const targets& rows) { return time_hits(run, rows); }},
      {random,
       {{"working-insert", insert, time_ratio, 5},
        {"working-erase", erase, time_ratio, 3.7},
        {"working-memory", insert, bytes, 150}},
       [&run](const targets& rows) { return time_updates(working_pair(), run.size, run, rows); }},
      {random,
       {{"working-slowest-insert", insert, time_ratio, 0.13},
        {"working-slowest-erase", erase, time_ratio, 0.12}},
       [&run](const targets& rows) { return time_pauses(run, rows); }}};
  for (std::size_t n = 100; n <= run.size; n *= 10) {
    all.push_back({with_commas(n) + " random",
                   {{"packed-insert-" + std::to_string(n), insert, time_ratio, 3},
                    {"packed-erase-" + std::to_string(n), erase, time_ratio, 3}},
                   [&run, n](const targets& rows) {
                     return time_updates({packed<int>(), std_set<int>()}, n, run, rows);
                   }});
  }
  return all;
}

}  // namespace

void run_packed_targets(const packed_targets_options& options) {
  const std::vector<contest> chosen = choose(packed_contests(options.run), options.only);
  print(describe_machine() + "\n" + describe_repeats(options.run.repeats) +
        "\nThe peer is std::set. A slowest update is set beside all of its inserts together.");
  if (options.run.size != packed_targets_options().run.size) {
    print("The targets are set for " + with_commas(packed_targets_options().run.size) +
          " inserts, so these verdicts do not count.");
  }
  print(score(chosen));
}

}  // namespace todolist::bench
