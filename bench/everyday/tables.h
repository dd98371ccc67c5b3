// What is printed of measured jobs. There is at least one, and all have the same players.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "bench/benchmarks.h"
#include "bench/everyday/runner.h"

namespace todolist::bench::everyday {

using measured_jobs = std::vector<measured_job>;

// The machine, and how to read the figures.
void print_preamble(const everyday_options& options);

// Measures the jobs and prints their verdicts. The mean is judged only if no row was left out.
measured_jobs measure_and_judge(const jobs& chosen, const everyday_options& options,
                                std::optional<double> mean_target);

// A line for each row: every player's figure, the ratios, and the verdict on its target. Then how
// many are met, with the geometric mean's target among them if it is given.
std::string verdicts(const measured_jobs& results, std::optional<double> mean_target);

// Our speed as a multiple of a player's, over the timed rows, if there are any. Copying counts
// once, so recopy is left out.
std::optional<double> geometric_mean(const measured_jobs& results, std::size_t player);

// The tables of docs/performance.md: a line for each job, and a column for each step.
std::string summary(const measured_jobs& results);

}  // namespace todolist::bench::everyday
