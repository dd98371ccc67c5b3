// Chooses jobs and measures them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "bench/everyday/job.h"
#include "bench/harness/samples.h"

namespace todolist::bench::everyday {

std::string name_of(step which);

// "pair-set/find"
std::string name_of(const std::string& job_name, const row& one);

// Keeps the rows whose name contains one of `patterns`, or all if there are none. Throws
// invariants::input_error for a pattern that matches no row.
jobs choose(jobs all, const std::vector<std::string>& patterns);

struct measured_row : row {
  std::vector<samples> of_player;

  // Our speed as a multiple of a player's, or our bytes as a multiple of its bytes.
  samples ratio_to(std::size_t player) const;
};

struct measured_job {
  std::string name;
  std::string about;
  std::vector<std::string> players;
  std::vector<measured_row> rows;
};

// The players take turns, and answers that differ throw wrong_result. A third player only looks
// on, and is slow, so it sits out the second half of the runs, or all of them unless `onlooker`.
measured_job measure(const job& work, std::size_t size, std::uint64_t seed, int repeats,
                     bool onlooker);

}  // namespace todolist::bench::everyday
