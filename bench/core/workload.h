// A workload is a name under which several libraries are entered to do the same work. Each run of
// each library is a *turn*, and each turn is one benchmark of Google Benchmark.
#pragma once

#include <algorithm>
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
inline std::map<std::string, std::string> settings = {{"epsilon", "0.2"}};
inline std::size_t number(const std::string& name) { return std::stoull(settings.at(name)); }
inline bool is_set(const std::string& name) { return settings[name] == "True"; }

// A sum over all that a piece of work found. It keeps the work from being optimized away, and every
// turn at a workload must give the same one.
using answer = std::uint64_t;

// Joins two answers so that their order matters.
inline answer followed_by(answer first, answer second) {
  return (first + second + 1) * 0x9E3779B97F4A7C15;
}

// The same in a timed loop, where it must cost next to nothing.
inline void mix(answer& so_far, answer more) { so_far = so_far * 31 + more; }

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

inline std::string with_commas(std::size_t count) {
  std::string digits = std::to_string(count);
  for (std::size_t end = digits.size(); end > 3; end -= 3) digits.insert(end - 3, 1, ',');
  return digits;
}

// The item with that name, which is added if there is none.
template <class Item>
Item& named(std::vector<Item>& items, const std::string& name) {
  const auto found = std::ranges::find(items, name, &Item::name);
  return found == items.end() ? items.emplace_back(name) : *found;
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

  // The input has been made, and has `count` of the things that the workload is about.
  void begin(std::size_t count) {
    about = with_commas(count) + " " + about;
    settle_heap();
  }

  // The figure will be the sum of its amounts over the sum of what they are among.
  void add(const std::string& name, double amount, std::size_t among = 1) {
    tally& sum = named(tallies, name);
    sum.amount += amount;
    sum.among += static_cast<double>(among);
  }

  // Times `work`, which does `operations` of them. It returns an answer, or adds to the one given.
  void time(const std::string& name, std::size_t operations, const auto& work) {
    add(name, time_of([&] { note(apart(work)); }), operations);
  }

  // The same for a step that is taken with each of the items.
  void time_each(const std::string& name, const auto& items, const auto& step) {
    time(name, items.size(), [&](answer& sum) {
      for (const auto& item : items) step(item, sum);
    });
  }

  // Records what the heap has gained since it held `bytes_before`.
  void weigh(std::size_t bytes_before, std::size_t keys) {
    add("bytes", static_cast<double>(heap_bytes()) - static_cast<double>(bytes_before), keys);
  }

  void note(answer found) { answers = followed_by(answers, found); }

  // No loop competes with another for registers, and each has its own line in a profile.
  [[gnu::noinline]] static answer apart(const std::invocable auto& work) { return work(); }
  [[gnu::noinline]] static answer apart(const std::invocable<answer&> auto& work) {
    answer sum = 0;
    return work(sum), sum;
  }

  std::string about;  // the workload in words, such as "104,334 words → int"
  std::vector<tally> tallies;
  answer answers = 0;
};

struct entry {
  std::string library;
  std::function<void(recorder&)> play;
  std::size_t runs;
};

struct workload {
  std::string name;  // Those that agree up to the first slash may share input, and get one process.
  std::vector<entry> entries = {};
};

inline std::vector<workload> workloads;

inline void enter(const std::string& name, const std::string& library,
                  const std::function<void(recorder&)>& play,
                  std::size_t runs = number("repeats")) {
  named(workloads, name).entries.push_back({library, play, runs});
}

inline std::multimap<std::string, void (*)()> registrations;

// A global of this type has `tools/bench NAME` call the function, which enters workloads.
struct registration {
  registration(const char* name, void (*function)()) { registrations.emplace(name, function); }
};

// An input that is made when a turn first asks for it, so that only the chosen workloads cost time.
auto lazily(auto make) { return std::async(std::launch::deferred, make).share(); }

}  // namespace todolist::bench
