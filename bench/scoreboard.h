// Chooses rows, measures their jobs, and says which targets are met.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "bench/benchmark.h"
#include "bench/job.h"

namespace todolist::bench {

struct measured_job : outcome {
  std::vector<row> rows;

  // The row's result in each run, beside the baseline or a later side.
  samples result_of(const row& one, std::size_t side = 1) const;
};

using measured_jobs = std::vector<measured_job>;

// Keeps the rows whose name contains one of `patterns`, or all if there are none. Throws
// harness::input_error, with every row's name, for a pattern that matches none.
jobs choose(jobs all, const std::vector<std::string>& patterns);

// Prints the machine and `about_baselines`, and measures the rows that `given` chooses.
measured_jobs measure(const jobs& all, const options& given, const std::string& about_baselines);

// The geometric mean of the rows of speed, or 0 if there are none. Copying counts once, so recopy
// is left out.
double mean_speed(const measured_jobs& measured, std::size_t side = 1);

struct mean_target {
  std::string name;
  double speed;
  double target;
};

// A table with a line for each row and each mean, and then how many targets are met.
std::string verdicts(const measured_jobs& measured, const std::vector<mean_target>& means = {});

}  // namespace todolist::bench
