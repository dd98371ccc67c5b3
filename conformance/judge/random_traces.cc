// Mixes ε, size, the order of new keys and the choice of old ones.
#include "conformance/judge/random_traces.h"

#include <algorithm>
#include <array>
#include <cstddef>
#include <limits>
#include <random>
#include <vector>

namespace todolist::conformance {
namespace {

using invariants::request;
using invariants::trace_key;

enum class key_order : std::uint8_t { uniform, rising, falling, clustered, any_bits, count };
enum class key_choice : std::uint8_t { uniform, newest, oldest, least, greatest, count };

class trace_maker {
 public:
  trace_maker(invariants::kind structure, std::uint64_t seed, std::uint64_t number)
      : random_(std::mt19937_64(seed)() + (2 * number) + static_cast<std::uint64_t>(structure)) {
    double eps = some_epsilon();
    size_ = 2 + below(50);
    if (number % 10 == 0) size_ = 100 + below(200);
    if (number % 50 == 0) {
      size_ = 1100;  // Enough to overfill L_0 of a working-todolist at the least ε.
      eps = number % 100 == 0 ? 0.2 : 0.001;
    }
    order_ = static_cast<key_order>(below(static_cast<std::size_t>(key_order::count)));
    requests_.push_back(request::start(structure, eps));
  }

  invariants::trace make() {
    choose_anew();
    while (keys_.size() < size_) step(80, 5);
    choose_anew();
    for (std::size_t i = 0; i < 40 + size_; ++i) step(keys_.size() < size_ ? 30 : 10, 20);
    choose_anew();
    while (!keys_.empty()) step(5, 80);
    step(50, 25);
    return requests_;
  }

 private:
  // The standard fixes the engine's output, but not that of its distributions.
  std::size_t below(std::size_t limit) { return random_() % limit; }

  double some_epsilon() {
    constexpr std::array usual = {0.001, 0.01, 0.025, 0.1, 0.2, 0.2, 0.35, 0.5, 0.7, 0.9};
    if (below(3) > 0) return usual.at(below(usual.size()));
    return static_cast<double>(1000 + below(899000)) / 1e6;
  }

  void choose_anew() {
    choice_ = static_cast<key_choice>(below(static_cast<std::size_t>(key_choice::count)));
  }

  trace_key new_key() {
    const auto time = static_cast<trace_key>(requests_.size());
    const auto near = static_cast<trace_key>(below(2 * size_));
    constexpr std::array<trace_key, 4> clusters = {std::numeric_limits<trace_key>::min(),
                                                   trace_key{1} << 53, -5, trace_key{1} << 31};
    switch (order_) {
      case key_order::rising:
        return time;
      case key_order::falling:
        return -time;
      case key_order::clustered:  // Flipping the bits takes the least key to the greatest.
        return (clusters.at(below(clusters.size())) + (near / 2)) ^ (near % 2 == 0 ? 0 : -1);
      case key_order::any_bits:
        return static_cast<trace_key>(random_());
      default:
        return near;
    }
  }

  trace_key old_key() {
    if (keys_.empty() || below(8) == 0) return new_key();
    switch (below(4) == 0 ? key_choice::uniform : choice_) {
      case key_choice::newest:
        return keys_[keys_.size() - 1 - below(std::min<std::size_t>(keys_.size(), 12))];
      case key_choice::oldest:
        return keys_.front();
      case key_choice::least:
        return *std::min_element(keys_.begin(), keys_.end());
      case key_choice::greatest:
        return *std::max_element(keys_.begin(), keys_.end());
      default:
        return keys_[below(keys_.size())];
    }
  }

  void step(std::size_t percent_inserts, std::size_t percent_erases) {
    const std::size_t roll = below(100);
    if (roll < percent_inserts) {
      requests_.push_back(request::insert(below(10) == 0 ? old_key() : new_key()));
      touch(requests_.back().key, true);
    } else if (roll < percent_inserts + percent_erases) {
      requests_.push_back(request::erase(old_key()));
      std::erase(keys_, requests_.back().key);
    } else if (below(4) == 0) {
      requests_.push_back(request::lower_bound(old_key()));
    } else {
      requests_.push_back(request::find(old_key()));
      touch(requests_.back().key, false);
    }
  }

  void touch(trace_key key, bool add) {
    if (std::erase(keys_, key) > 0 || add) keys_.push_back(key);
  }

  std::mt19937_64 random_;
  std::size_t size_ = 0;
  key_order order_ = key_order::uniform;
  key_choice choice_ = key_choice::uniform;
  std::vector<trace_key> keys_;  // Those present, least recently used first.
  invariants::trace requests_;
};

}  // namespace

invariants::trace random_trace(invariants::kind structure, std::uint64_t seed,
                               std::uint64_t number) {
  return trace_maker(structure, seed, number).make();
}

}  // namespace todolist::conformance
