// Work on a map of numbers that keeps its size.
#pragma once

#include "bench/core/loops.h"
#include "bench/everyday/keys.h"

namespace todolist::bench {

// It is walked backwards, and assigned to the same snapshot again and again.
class snapshots {
 public:
  static constexpr const char* rows = "reverse,assign";

  snapshots(std::size_t size, random_bits& random, std::size_t share)
      : keys_(shuffled(uniform<int>(size / share, random), random)), rounds_(share) {}

  std::size_t count() const { return keys_.size(); }

  template <class Library>
  void play(recorder& turn) const {
    typename Library::template map<int, int> live;
    insert_each(live, keys_);
    auto snapshot = live;
    for (std::size_t round = 0; round < rounds_; ++round) {
      turn.time("reverse", count(), [&] {
        answer sum = 0;
        for (auto at = live.rbegin(); at != live.rend(); ++at) sum += fingerprint(*at);
        return sum;
      });
      ++live[keys_[round % count()]];
      turn.time("assign", count(), [&] { return (snapshot = live).size(); });
    }
    turn.note(digest(snapshot));
  }

 private:
  std::vector<int> keys_;
  std::size_t rounds_;
};

// Its greatest key comes and goes. At some sizes each insert splits a leaf and each erase merges
// it.
class by_turns {
 public:
  static constexpr const char* rows = "turns";

  by_turns(std::size_t size, random_bits& /*random*/, int keys) : turns_(size / 10), keys_(keys) {}

  std::size_t count() const { return keys_; }

  template <class Library>
  void play(recorder& turn) const {
    typename Library::template map<int, int> map;
    for (int key = 0; key < keys_; ++key) map[key] = key;
    turn.time("turns", turns_, [&] {
      answer erased = 0;
      for (std::size_t i = 0; i < turns_; ++i) map[keys_] = 0, erased += map.erase(keys_);
      return erased;
    });
  }

 private:
  std::size_t turns_;
  int keys_;
};

}  // namespace todolist::bench
