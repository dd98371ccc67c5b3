// Takes Google Benchmark's flags and the settings, or --compiler to say how it was built. It exits
// with 1 if a container gave a wrong result or the machine failed, and with 2 for bad input.
#include <benchmark/benchmark.h>

#include <iostream>

#include "bench/core/workload.h"

namespace todolist::bench {

// What the blocked search uses.
#if defined(__x86_64__)
static const char* vectors() { return __builtin_cpu_supports("avx2") ? "AVX2" : "SSE2"; }
#elif defined(__aarch64__)
static const char* vectors() { return "NEON"; }
#else
static const char* vectors() { return "no vectors"; }
#endif

static void take_turn(benchmark::State& state, const workload& work, const entry& player) {
  static std::map<std::string, answer> first_answers;
  recorder turn;
  for ([[maybe_unused]] auto once : state) player.play(turn);
  if (turn.answers != first_answers.try_emplace(work.name, turn.answers).first->second) {
    throw wrong_result(work.name + ": " + player.library + " and " + work.entries[0].library +
                       " answer differently");
  }
  for (const auto& [name, amount, among] : turn.tallies) state.counters[name] = amount / among;
  state.SetLabel(turn.about);
}

// In each run a different library goes first. Google Benchmark's own interleaving is a shuffle,
// which would part the two sides of a ratio.
static void register_turns(const workload& work) {
  for (std::size_t run = 0; run < std::ranges::max(work.entries, {}, &entry::runs).runs; ++run) {
    for (std::size_t place = 0; place < work.entries.size(); ++place) {
      const entry& player = work.entries[(place + run) % work.entries.size()];
      if (run >= player.runs) continue;
      const auto name = work.name + "/" + player.library + "/run:" + std::to_string(run + 1);
      const auto take = [&](benchmark::State& state) { take_turn(state, work, player); };
      benchmark::RegisterBenchmark(name.c_str(), take)->Iterations(1);
    }
  }
}

static int run(const std::vector<std::string>& words) {
  for (const std::string& word : words) {
    if (word == "--compiler") return !(std::cout << __VERSION__ << '\n' << vectors());
    if (word.starts_with('-')) throw std::invalid_argument("unrecognized flag: " + word);
    settings[word.substr(0, word.find('='))] = word.substr(word.find('=') + 1);
  }
  for (const auto& [benchmark, enter_workloads] : registrations) {
    if (benchmark == settings["benchmark"]) enter_workloads();
  }
  std::ranges::for_each(workloads, register_turns);
  return benchmark::RunSpecifiedBenchmarks() > 0 ? 0 : 2;
}

}  // namespace todolist::bench

int main(int argc, char** argv) try {
  benchmark::Initialize(&argc, argv);
  return todolist::bench::run({argv + 1, argv + argc});
} catch (const todolist::bench::wrong_result& error) {
  std::cerr << "WRONG RESULT: " << error.what() << '\n';
  return 1;
} catch (const std::bad_alloc&) {
  std::cerr << "out of memory; try fewer keys\n";
  return 1;
} catch (const std::invalid_argument& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
