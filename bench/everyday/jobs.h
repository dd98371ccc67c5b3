// The jobs of the benchmarks `everyday` and `stable`. There is a source file for each kind of key,
// so that few container types are compiled twice.
#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

#include "bench/benchmark.h"
#include "bench/harness/workloads.h"
#include "bench/job.h"

namespace todolist::bench::everyday {

// A row without its name. The target is the least speed, or the most bytes, as a multiple of the
// baseline's.
struct aim {
  quantity shows;
  double target = no_target;
};

using aims = std::vector<aim>;

using runner = std::function<results(contestants)>;

// The rows are called "name/find" and so on. `work` makes its keys, and hands its contestants to
// the runner.
job make_job(const options& given, const std::string& name, const aims& reported,
             const std::function<outcome(std::size_t size, random_bits&, const runner&)>& work);

// For the blocked pair.
jobs number_jobs(const options& given);
jobs tuple_jobs(const options& given);
jobs string_jobs(const options& given);
jobs tiny_jobs(const options& given);

// For the stable pair.
jobs stable_jobs(const options& given);

}  // namespace todolist::bench::everyday
