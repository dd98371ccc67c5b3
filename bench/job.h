// A job is one contest, and the rows that a benchmark reports of it. A benchmark with targets is a
// list of jobs, and --only chooses among their rows.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "bench/harness/runner.h"
#include "bench/harness/samples.h"

namespace todolist::bench {

// How a row's result comes from our figure and the baseline's.
enum class rule : std::uint8_t {
  speed,     // the baseline's over ours, which should be at least the target
  multiple,  // ours over the baseline's, which should be at most the target
  amount,    // ours alone, which should be at most the target
};

inline constexpr double no_target = 0;

struct row {
  std::string name;
  quantity shows;
  rule judged_by = rule::speed;
  double target = no_target;
  double (samples::*statistic)() const = &samples::median;  // of the runs' results
};

struct outcome {
  std::string keys;  // in words, such as "104,334 words → int"
  results sides;     // ours, then the baseline, then any other
};

struct job {
  std::vector<row> rows;
  // Makes the keys, and has the contestants take turns.
  std::function<outcome(const schedule&)> measure;
};

using jobs = std::vector<job>;

}  // namespace todolist::bench
