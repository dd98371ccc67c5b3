// Google Benchmark microbenchmarks, named operation/structure/inserts. An iteration is one pass
// over many keys, and the counter `each` is the time for one of them.
//
//   tools/bench micro --benchmark_filter='search/blocked_set'
#include <benchmark/benchmark.h>

#include <cstddef>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "bench/contenders/contenders.h"
#include "bench/harness/machine.h"
#include "bench/harness/workloads.h"

namespace todolist::bench {
namespace {

using enum step;

void time_pass(benchmark::State& state, contender<int>& container, step op,
               const std::vector<int>& keys) {
  const stopwatch watch;
  benchmark::DoNotOptimize(container.run(op, keys));
  state.SetIterationTime(watch.nanoseconds() / 1e9);
  benchmark::Counter& each = state.counters["each"];
  each.flags = benchmark::Counter::kIsRate | benchmark::Counter::kInvert;
  each.value += static_cast<double>(op == iterate ? container.size() : keys.size());
}

// Every pass gets new keys, or the processor would learn a small container's branches by heart.
void update(benchmark::State& state, const structure<int>& entrant, step op) {
  random_bits random;
  settle_heap();
  for ([[maybe_unused]] auto pass : state) {
    const workload<int> keys = paper_workload(state.range(), 0, random);
    const auto container = entrant.make(comparator::plain);
    if (op == erase) container->run(insert, keys.inserts);
    time_pass(state, *container, op, op == erase ? keys.present : keys.inserts);
  }
}

// Google Benchmark calls this again and again to choose a number of passes, so the last container
// is kept: a large one takes a minute to fill.
void lookup(benchmark::State& state, const structure<int>& entrant, step op) {
  static std::pair<std::string, std::size_t> kept_for;
  static std::unique_ptr<contender<int>> container;
  static workload<int> keys;
  static std::vector<int> hits;
  const std::size_t n = state.range();
  if (kept_for != std::pair(entrant.name, n)) {
    kept_for = {entrant.name, n};
    random_bits random;
    keys = paper_workload(n, 200'000, random);
    hits = draws(keys.present, n, keys.searches.size(), random);
    container = entrant.make(comparator::plain);
    settle_heap();
    container->run(insert, keys.inserts);
  }
  for ([[maybe_unused]] auto pass : state) {
    time_pass(state, *container, op, op == find ? hits : keys.searches);
  }
}

void register_all() {
  for (const structure<int>& entrant : {linked<int>(), packed<int>(), blocked<int>(),
                                        working<int>(), std_set<int>(), absl_btree<int>()}) {
    for (int n = 1000; n <= 10'000'000; n *= 10) {
      const auto add = [&](auto measure, step op) {
        benchmark::RegisterBenchmark((name_of(op) + "/" + entrant.name).c_str(), measure, entrant,
                                     op)
            ->Arg(n)
            ->UseManualTime()
            ->Unit(benchmark::kMillisecond);
      };
      for (const step op : {insert, erase}) add(update, op);
      for (const step op : {search, chained_search, iterate, find}) add(lookup, op);
    }
  }
}

}  // namespace
}  // namespace todolist::bench

int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  if (benchmark::ReportUnrecognizedArguments(argc, argv)) return 2;
  benchmark::AddCustomContext("Build", todolist::bench::describe_machine());
  todolist::bench::register_all();
  return benchmark::RunSpecifiedBenchmarks() > 0 ? 0 : 2;
}
