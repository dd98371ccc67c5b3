// Microbenchmarks, named operation/structure/inserts, for Google Benchmark's own flags and report.
// An iteration is one pass over many keys, and the counter `each` is the time for one of them.
#include <benchmark/benchmark.h>

#include "bench/sets/plays.h"

namespace todolist::bench {
namespace {

void time_pass(benchmark::State& state, contender<int>& set, step op,
               const std::vector<int>& keys) {
  state.SetIterationTime(time_of([&] { set.run(op, keys); }) / 1e9);
  benchmark::Counter& each = state.counters["each"];
  each.flags = benchmark::Counter::kIsRate | benchmark::Counter::kInvert;
  each.value += static_cast<double>(op == step::iterate ? set.size() : keys.size());
}

// Every pass gets new keys, or the processor would learn a small set's branches by heart.
void update(benchmark::State& state, const structure<int>& entrant, step op) {
  random_bits random;
  settle_heap();
  for ([[maybe_unused]] auto pass : state) {
    const race_keys<int> keys = paper_keys(state.range(), 0, random);
    const auto set = entrant.make();
    if (op == step::erase) set->run(step::insert, keys.inserts);
    time_pass(state, *set, op, op == step::erase ? keys.present : keys.inserts);
  }
}

// Google Benchmark calls this again and again to choose a number of passes, so the last set is
// kept: a large one takes a minute to fill.
void lookup(benchmark::State& state, const structure<int>& entrant, step op) {
  static std::pair<std::string, std::size_t> kept_for;
  static std::unique_ptr<contender<int>> set;
  static race_keys<int> keys;
  static std::vector<int> hits;
  const std::size_t n = state.range();
  if (kept_for != std::pair(entrant.name, n)) {
    kept_for = {entrant.name, n};
    random_bits random;
    keys = paper_keys(n, 200'000, random);
    hits = draws(keys.present, n, keys.searches.size(), random);
    set = entrant.make();
    settle_heap();
    set->run(step::insert, keys.inserts);
  }
  for ([[maybe_unused]] auto pass : state) {
    time_pass(state, *set, op, op == step::find ? hits : keys.searches);
  }
}

const registration micro("micro", [] {
  using enum step;
  for (const auto& entrant : {linked<int>(), packed<int>(), blocked<int>(), working<int>(),
                              std_set<int>(), absl_btree<int>()}) {
    for (int n = 1000; n <= 10'000'000; n *= 10) {
      for (const step op : {insert, erase, search, chained_search, iterate, find}) {
        benchmark::RegisterBenchmark((name_of(op) + ("/" + entrant.name)).c_str(),
                                     op == insert || op == erase ? update : lookup, entrant, op)
            ->Arg(n)
            ->UseManualTime()
            ->Unit(benchmark::kMillisecond);
      }
    }
  }
});

}  // namespace
}  // namespace todolist::bench
