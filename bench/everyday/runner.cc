// Chooses jobs and measures them.
#include "bench/everyday/runner.h"

#include <array>
#include <utility>

#include "bench/harness/measure.h"
#include "bench/row_filter.h"

namespace todolist::bench::everyday {

std::string name_of(step which) {
  constexpr std::array<const char*, step_count> names = {
      "insert",   "find",        "iterate",  "copy",  "recopy", "erase", "from-sorted",
      "inserter", "erase-range", "erase-if", "queue", "run",    "bytes"};
  return names.at(static_cast<std::size_t>(which));
}

std::string name_of(const std::string& job_name, const row& one) {
  return job_name + "/" + name_of(one.measures);
}

jobs choose(jobs all, const std::vector<std::string>& patterns) {
  row_filter filter(patterns);
  for (job& work : all) {
    std::erase_if(work.rows,
                  [&](const row& one) { return !filter.keeps(name_of(work.name, one)); });
  }
  filter.require_all_matched();
  std::erase_if(all, [](const job& work) { return work.rows.empty(); });
  return all;
}

samples measured_row::ratio_to(std::size_t player) const {
  const samples& ours = of_player.at(0);
  const samples& theirs = of_player.at(player);
  return measures == step::bytes ? ours / theirs : theirs / ours;
}

measured_job measure(const job& work, std::size_t size, std::uint64_t seed, int repeats,
                     bool onlooker) {
  keep_freed_memory();
  progress(work.name + ": making keys");
  match ready = work.prepare(size, seed);
  if (!onlooker) ready.players.resize(2);
  measured_job result{work.name, ready.about, heading_of({}, ready.players), {}};
  std::vector<step> wanted;
  for (const row& one : work.rows) {
    wanted.push_back(one.measures);
    result.rows.push_back({one, std::vector<samples>(ready.players.size())});
  }
  referee judge;
  int onlooker_runs_left = (repeats + 1) / 2;
  take_turns(work.name, ready.players, repeats, [&](std::size_t i) {
    if (i == 2 && onlooker_runs_left-- <= 0) return;
    settle_heap();
    recorder results(wanted);
    ready.players[i].play(results);
    judge.check(work.name + ": " + ready.players[i].name, {results.answers()});
    for (measured_row& one : result.rows) one.of_player[i].add(results.mean(one.measures));
  });
  return result;
}

}  // namespace todolist::bench::everyday
