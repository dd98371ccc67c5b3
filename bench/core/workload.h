// A workload is a name under which several libraries are entered to do the same work. Each run of
// each library is a *turn*, and each turn is one benchmark of Google Benchmark.
#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <future>
#include <map>
#include <stdexcept>
#include <string>
#include <vector>

#include "bench/core/heap.h"

namespace todolist::bench {

// The flags of tools/bench, which has checked them and passes each as NAME=VALUE.
inline std::map<std::string, std::string> settings;
inline std::size_t number(const std::string& name) { return std::stoull(settings.at(name)); }
inline bool is_set(const std::string& name) { return settings[name] == "True"; }

// A sum over all that a piece of work found. It keeps the work from being optimized away, and every
// turn at a workload must give the same one.
using answer = std::uint64_t;

// Joins two answers so that their order matters.
inline answer followed_by(answer first, answer second) {
  return (first + second + 1) * 0x9E3779B97F4A7C15;
}

// Libraries disagree, or one breaks a Property or a bound.
struct wrong_result : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// Returns the nanoseconds that `work` takes.
double time_of(const auto& work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double, std::nano>(std::chrono::steady_clock::now() - start).count();
}

// Takes down the figures of one turn, which become its counters.
struct recorder {
  struct tally {
    std::string name;
    double amount = 0;
    double among = 0;
  };

  // Room is made now, so that recording does not disturb the heap that is being weighed.
  recorder() { tallies.reserve(16); }

  // The figure will be the sum of its amounts over the sum of what they are among.
  void add(const std::string& name, double amount, std::size_t among = 1);

  // Times `work`, which does `operations` of them and returns an answer.
  void time(const char* name, std::size_t operations, const auto& work) {
    const double taken = time_of([&] { note(apart(work)); });
    nanoseconds += taken;
    add(name, taken, operations);
  }

  // Records what the heap has gained since it held `bytes_before`.
  void weigh(std::size_t bytes_before, std::size_t keys) {
    add("bytes", static_cast<double>(heap_bytes()) - static_cast<double>(bytes_before), keys);
  }

  void note(answer found) { answers = followed_by(answers, found); }

  // No loop competes with another for registers, and each has its own line in a profile.
  [[gnu::noinline]] static answer apart(const auto& work) { return work(); }

  std::string about;  // the workload in words, such as "104,334 words → int"
  std::vector<tally> tallies;
  double nanoseconds = 0;
  answer answers = 0;
};

// Workloads whose names agree up to the first slash may share their input, and get one process.
void enter(const std::string& workload, const std::string& library,
           std::function<void(recorder&)> play, std::size_t runs = number("repeats"));

// Runs those turns of the settings' benchmark that Google Benchmark's flags choose, and returns how
// many. Throws wrong_result unless all turns at a workload give the same answers.
std::size_t run_turns();

// A global of this type has `tools/bench BENCHMARK` call `enter_workloads`.
struct registration {
  registration(const char* benchmark, void (*enter_workloads)());
};

// An input that is made when a turn first asks for it, so that only the chosen workloads cost time.
auto lazily(auto make) { return std::async(std::launch::deferred, make).share(); }

std::string with_commas(std::size_t count);

// The keys in the file that a setting names. tools/bench has ended each with a NUL.
std::vector<std::string> keys_in(const std::string& setting);

}  // namespace todolist::bench
