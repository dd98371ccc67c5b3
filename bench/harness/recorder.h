// What can be measured, and the recorder that takes it down during one contestant's turn.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <string>

#include "bench/harness/machine.h"

namespace todolist::bench {

// A piece of work that is measured by itself.
enum class step : std::uint8_t {
  insert,
  search,          // lower_bound; the processor may overlap one with the next
  chained_search,  // lower_bound of a key that is fetched only once the last answer is in
  find,            // on a non-const container, so an access where that matters
  iterate,
  copy,
  recopy,  // into the memory that a copy has just freed
  erase,
  slide,      // insert and erase by turns
  digest,     // reads the elements for an answer that depends on their order
  drop_copy,  // digests the copy, and destroys it
  from_sorted,
  inserter,
  erase_range,
  erase_if,
  queue,
  run,  // of a whole program
};

inline std::string name_of(step which) {
  constexpr std::array names = {
      "insert",   "search",      "chained_search", "find",   "iterate",   "copy",
      "recopy",   "erase",       "slide",          "digest", "drop-copy", "from-sorted",
      "inserter", "erase-range", "erase-if",       "queue",  "run"};
  return names.at(static_cast<std::size_t>(which));
}

// Unlike a std::bitset, it can be a template argument.
struct step_set {
  constexpr step_set(std::initializer_list<step> steps) {
    for (const step one : steps) add(one);
  }

  constexpr void add(step one) { bits |= 1U << static_cast<int>(one); }
  constexpr bool has(step one) const { return (bits >> static_cast<int>(one) & 1) != 0; }

  constexpr step_set operator&(step_set other) const {
    other.bits &= bits;
    return other;
  }

  std::uint32_t bits = 0;
};

enum class metric : std::uint8_t {
  nanoseconds,  // the mean of the step's operations
  slowest,      // the nanoseconds of the slowest one
  bytes,
  instructions,
  comparisons,  // the mean
  most_comparisons,
  allowed_comparisons,
};

// One thing about one step. A step alone stands for its time.
struct quantity {
  static constexpr std::size_t steps = static_cast<std::size_t>(step::run) + 1;
  static constexpr std::size_t metrics = static_cast<std::size_t>(metric::allowed_comparisons) + 1;
  static constexpr std::size_t count = steps * metrics;

  constexpr quantity(step which, metric what = metric::nanoseconds) : of(which), in(what) {}

  std::size_t index() const {
    return static_cast<std::size_t>(of) * metrics + static_cast<std::size_t>(in);
  }

  step of;
  metric in;
};

inline constexpr quantity bytes_a_key(step::insert, metric::bytes);

// A sum over all that a piece of work found. It keeps the work from being optimized away, and
// contestants that are given the same work must return the same one.
using answer = std::uint64_t;

// Joins two answers so that their order matters.
inline answer followed_by(answer first, answer second) {
  return (first + second + 1) * 0x9E3779B97F4A7C15;
}

// It allocates nothing, so that it does not disturb the heap that it weighs.
class recorder {
 public:
  explicit recorder(step_set wanted = {}) : wanted_(wanted) {}

  // A contestant may skip a step that is not wanted. If none was named, all are wanted.
  bool wants(step which) const { return wanted_.bits == 0 || wanted_.has(which); }

  // Times `work`, which does `operations` of them and returns an answer.
  template <class Work>
  void time(step which, std::size_t operations, const Work& work) {
    const stopwatch watch;
    const answer found = apart(work);
    add(which, watch.nanoseconds(), operations);
    note(found);
  }

  // Counts what the heap has gained since it held `bytes_before`.
  void weigh(std::size_t bytes_before, std::size_t keys) {
    add(bytes_a_key, static_cast<double>(heap_bytes()) - static_cast<double>(bytes_before), keys);
  }

  // The turn's figure will be the sum of the amounts over the sum of what they are among.
  void add(quantity what, double amount, std::size_t among = 1) {
    tallies_[what.index()].amount += amount;
    tallies_[what.index()].among += static_cast<double>(among);
  }

  // Adds to what the contestants must agree on.
  void note(answer found) { answers_ = followed_by(answers_, found); }

  answer answers() const { return answers_; }

  // Not a number if nothing was added.
  double mean(quantity what) const {
    return tallies_[what.index()].amount / tallies_[what.index()].among;
  }

 private:
  struct tally {
    double amount = 0;
    double among = 0;
  };

  // No loop competes with another for registers, and each has its own line in a profile.
  template <class Work>
  [[gnu::noinline]] static answer apart(const Work& work) {
    return work();
  }

  step_set wanted_;
  std::array<tally, quantity::count> tallies_{};
  answer answers_ = 0;
};

}  // namespace todolist::bench
