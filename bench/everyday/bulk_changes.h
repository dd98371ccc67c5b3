// Calls that add or erase many elements of a set at once.
#pragma once

#include <iterator>
#include <optional>

#include "bench/core/loops.h"
#include "bench/everyday/keys.h"

namespace todolist::bench {

template <class Key>
class bulk_changes {
 public:
  static constexpr const char* rows = "from-sorted,inserter,erase-range,erase-if,merge";

  bulk_changes(std::size_t size, random_bits& random, key_source<Key> source, std::size_t share)
      : sorted_(source(size / share, random)) {
    // Half of the keys go, in ranges of every length up to a few thousand.
    for (std::size_t first = 0;;) {
      const std::size_t length = 1 + random() % std::min<std::size_t>(4000, sorted_.size() / 4 + 1);
      if (first + length >= sorted_.size()) break;
      ranges_.emplace_back(sorted_[first], sorted_[first + length]);
      in_ranges_ += length;
      first += 2 * length;
    }
    ranges_ = shuffled(std::move(ranges_), random);
    for (const Key& key : sorted_) {
      const auto side = random() % 21;  // One key in 21 is on both.
      if (side <= 10) halves_[0].push_back(key);
      if (side >= 10) halves_[1].push_back(key);
    }
  }

  std::size_t count() const { return sorted_.size(); }

  template <class Library>
  void play(recorder& turn) const {
    using set = typename Library::template set<Key>;
    const auto time_making = [&](const char* row, const auto& make) {
      settle_heap();
      std::optional<set> made;
      turn.time(row, count(), [&] { return make(made), made->size(); });
      turn.note(digest(*made));
    };
    const auto time_erasing = [&](const char* row, std::size_t operations, const auto& erase) {
      settle_heap();
      set keys(sorted_.begin(), sorted_.end());
      turn.time(row, operations, [&] { return erase(keys), keys.size(); });
      turn.note(digest(keys));
    };
    time_making("from-sorted", [&](auto& made) { made.emplace(sorted_.begin(), sorted_.end()); });
    time_making("inserter", [&](auto& made) {
      set& keys = made.emplace();
      std::copy(sorted_.begin(), sorted_.end(), std::inserter(keys, keys.end()));
    });
    time_erasing("erase-range", in_ranges_, [&](set& keys) {
      for (const auto& [low, high] : ranges_) {
        keys.erase(keys.lower_bound(low), keys.lower_bound(high));
      }
    });
    time_erasing("erase-if", count(), [](set& keys) {
      erase_if(keys, [](const Key& key) { return fingerprint(key) % 3 == 0; });
    });
    settle_heap();
    set target(halves_[0].begin(), halves_[0].end());
    set source(halves_[1].begin(), halves_[1].end());
    turn.time("merge", source.size(), [&] { return target.merge(source), source.size(); });
    turn.note(digest(target));
  }

 private:
  std::vector<Key> sorted_;
  std::vector<Key> halves_[2];
  std::vector<std::pair<Key, Key>> ranges_;
  std::size_t in_ranges_ = 0;
};

}  // namespace todolist::bench
