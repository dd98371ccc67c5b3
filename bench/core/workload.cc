#include "bench/core/workload.h"

#include <benchmark/benchmark.h>

#include <algorithm>
#include <fstream>
#include <optional>
#include <utility>

namespace todolist::bench {
namespace {

struct entry {
  std::string library;
  std::function<void(recorder&)> play;
  std::size_t runs;
};

struct entered_workload {
  std::string name;
  std::vector<entry> entries = {};
  std::optional<answer> first_answers = {};
};

std::vector<entered_workload> entered;

auto& registrations() {
  static std::multimap<std::string, void (*)()> by_benchmark;
  return by_benchmark;
}

void take_turn(benchmark::State& state, entered_workload* work, std::size_t i) {
  recorder turn;
  for ([[maybe_unused]] auto once : state) {
    work->entries[i].play(turn);
    state.SetIterationTime(turn.nanoseconds / 1e9);
  }
  if (!work->first_answers) work->first_answers = turn.answers;
  if (turn.answers != work->first_answers) {
    throw wrong_result(work->name + ": " + work->entries[i].library + " and " +
                       work->entries[0].library + " answer differently");
  }
  for (const auto& [name, amount, among] : turn.tallies) state.counters[name] = amount / among;
  state.SetLabel(turn.about);
}

}  // namespace

void recorder::add(const std::string& name, double amount, std::size_t among) {
  auto sum = std::ranges::find(tallies, name, &tally::name);
  if (sum == tallies.end()) sum = tallies.insert(sum, {name});
  sum->amount += amount;
  sum->among += static_cast<double>(among);
}

void enter(const std::string& workload, const std::string& library,
           std::function<void(recorder&)> play, std::size_t runs) {
  auto work = std::ranges::find(entered, workload, &entered_workload::name);
  if (work == entered.end()) work = entered.insert(work, {workload});
  work->entries.push_back({library, std::move(play), runs});
}

// In each run a different library goes first. Google Benchmark's own interleaving is a shuffle,
// which would part the two sides of a ratio.
std::size_t run_turns() {
  for (const auto& [benchmark, enter_workloads] : registrations()) {
    if (benchmark == settings["benchmark"]) enter_workloads();
  }
  std::vector<entered_workload> workloads = std::exchange(entered, {});
  for (entered_workload& work : workloads) {
    const std::vector<entry>& entries = work.entries;
    for (std::size_t run = 0; run < std::ranges::max(entries, {}, &entry::runs).runs; ++run) {
      for (std::size_t place = 0; place < entries.size(); ++place) {
        const std::size_t i = (place + run) % entries.size();
        if (run >= entries[i].runs) continue;
        const auto name = work.name + "/" + entries[i].library + "/run:" + std::to_string(run + 1);
        benchmark::RegisterBenchmark(name.c_str(), take_turn, &work, i)
            ->Iterations(1)
            ->UseManualTime();
      }
    }
  }
  return benchmark::RunSpecifiedBenchmarks();
}

registration::registration(const char* benchmark, void (*enter_workloads)()) {
  registrations().emplace(benchmark, enter_workloads);
}

std::string with_commas(std::size_t count) {
  std::string digits = std::to_string(count);
  for (std::size_t end = digits.size(); end > 3; end -= 3) digits.insert(end - 3, 1, ',');
  return digits;
}

std::vector<std::string> keys_in(const std::string& setting) {
  std::ifstream file(settings.at(setting));
  std::vector<std::string> keys;
  for (std::string key; std::getline(file, key, '\0');) keys.push_back(key);
  return keys;
}

}  // namespace todolist::bench
