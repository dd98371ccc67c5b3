// Targets, and the table that says which of them are met.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "bench/harness/contender.h"
#include "bench/harness/samples.h"

namespace todolist::bench {

enum class rule : std::uint8_t {
  speedup,           // the peer's time over ours is at least the limit
  time_ratio,        // our time over the peer's is at most the limit
  bytes,             // our bytes a key are at most the limit
  mean_comparisons,  // and so are our comparisons
};

struct target {
  std::string name;
  operation op;
  rule judged_by;
  double limit;
};

struct side_by_side {
  samples ours;
  samples peer;
};

// Targets that one run measures together.
struct contest {
  std::string keys;
  std::vector<target> rows;
  std::function<std::vector<side_by_side>(const std::vector<target>& rows)> measure;
};

// Keeps the rows whose name contains one of `patterns`, or all if there are none. Throws
// invariants::input_error for a pattern that matches no row.
std::vector<contest> choose(std::vector<contest> contests,
                            const std::vector<std::string>& patterns);

// Runs the contests. The median decides, and a verdict is marked when some run went the other way.
std::string score(const std::vector<contest>& contests);

}  // namespace todolist::bench
