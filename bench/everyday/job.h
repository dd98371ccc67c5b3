// A job is one kind of everyday work, which each library does in turn with the same keys.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "bench/harness/contender.h"
#include "bench/harness/machine.h"

namespace todolist::bench::everyday {

// What a job can measure. `bytes` is memory, and the others are times.
enum class step : std::uint8_t {
  insert,
  find,
  iterate,
  copy,
  recopy,  // into the memory that a copy has just freed
  erase,
  from_sorted,
  inserter,
  erase_range,
  erase_if,
  queue,
  run,  // of a whole program
  bytes,
};

inline constexpr std::size_t step_count = static_cast<std::size_t>(step::bytes) + 1;

// Takes down what one library does in one run of a job.
class recorder {
 public:
  explicit recorder(const std::vector<step>& wanted) {
    for (const step one : wanted) of(one).wanted = true;
  }

  bool wants(step which) const { return of(which).wanted; }

  // Times `work`, which does `operations` of them and returns an answer.
  template <class Work>
  void time(step which, std::size_t operations, const Work& work) {
    const stopwatch watch;
    const answer found = apart(work);
    of(which).add(watch.nanoseconds(), operations);
    note(found);
  }

  // Counts what the heap has gained since it held `bytes_before`.
  void weigh(std::size_t bytes_before, std::size_t keys) {
    of(step::bytes)
        .add(static_cast<double>(heap_bytes()) - static_cast<double>(bytes_before), keys);
  }

  // Adds to what the libraries must agree on, in which order matters.
  void note(answer found) { answers_ = (answers_ + found + 1) * 0x9E3779B97F4A7C15; }

  answer answers() const { return answers_; }

  // Nanoseconds an operation, or bytes a key.
  double mean(step which) const { return of(which).amount / of(which).count; }

 private:
  struct tally {
    bool wanted = false;
    double amount = 0;
    double count = 0;

    void add(double more, std::size_t among) {
      amount += more;
      count += static_cast<double>(among);
    }
  };

  // No loop competes with another for registers, and each has its own line in a profile.
  template <class Work>
  [[gnu::noinline]] static answer apart(const Work& work) {
    return work();
  }

  tally& of(step which) { return tallies_[static_cast<std::size_t>(which)]; }
  const tally& of(step which) const { return tallies_[static_cast<std::size_t>(which)]; }

  std::array<tally, step_count> tallies_{};
  answer answers_ = 0;
};

// One library's way through a job.
struct player {
  std::string name;
  std::function<void(recorder&)> play;
};

// A job with its keys made.
struct match {
  std::string about;            // the container and its size
  std::vector<player> players;  // ours, the peer that it is judged by, and perhaps one more
};

// A step to report, with its target if it has one: the least speed, or the most bytes, as a
// multiple of the peer's.
struct row {
  step measures;
  double target = 0;
};

struct job {
  std::string name;
  std::vector<row> rows;
  std::function<match(std::size_t size, std::uint64_t seed)> prepare;
};

using jobs = std::vector<job>;

}  // namespace todolist::bench::everyday
