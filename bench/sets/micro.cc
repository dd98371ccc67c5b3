// Microbenchmarks, named operation/structure/inserts, for Google Benchmark's own flags and report.
// An iteration is one pass over many keys, and the counter `each` is the time for one of them.
#include <benchmark/benchmark.h>

#include "bench/sets/plays.h"

namespace todolist::bench {

// Each pass of updates gets new keys, or the processor would learn a small set's branches by heart.
// Lookups keep their set even from call to call, since a large one takes a minute to fill.
static void time_passes(benchmark::State& state, const std::string& entrant, step op) {
  static std::pair<std::string, std::size_t> kept_for;
  static std::unique_ptr<contender<int>> set;
  static script<int> keys;
  const std::size_t n = state.range();
  const bool updates = op == step::insert || op == step::erase;
  benchmark::Counter& each = state.counters["each"];
  each.flags = benchmark::Counter::kIsRate | benchmark::Counter::kInvert;
  random_bits random;
  for ([[maybe_unused]] auto pass : state) {
    if (kept_for != std::pair(entrant, n) || updates) {
      keys = paper_keys(n, updates ? 0 : 200'000, random);
      keys[step::chained_search] = keys[step::search];
      keys[step::find] = draws(keys[step::erase], n, keys[step::search].size(), random);
      set = empty_set<int>(entrant);
      if (!updates || each.value == 0) settle_heap();
      if (op != step::insert) set->run(step::insert, keys[step::insert]);
      kept_for = {entrant, updates ? 0 : n};
    }
    state.SetIterationTime(time_of([&] { set->run(op, keys[op]); }) / 1e9);
    each.value += static_cast<double>(op == step::iterate ? set->size() : keys[op].size());
  }
}

const registration micro("micro", [] {
  using enum step;
  for (const std::string entrant : {"linked_set", "packed_set", "blocked_set", "packed_working_set",
                                    "std::set", "absl::btree_set"}) {
    for (int n = 1000; n <= 10'000'000; n *= 10) {
      for (const step op : {insert, erase, search, chained_search, iterate, find}) {
        const std::string name = name_of(op) + "/" + entrant;
        auto* entered = benchmark::RegisterBenchmark(name.c_str(), time_passes, entrant, op);
        entered->Arg(n)->UseManualTime()->Unit(benchmark::kMillisecond);
      }
    }
  }
});

}  // namespace todolist::bench
