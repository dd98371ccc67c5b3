// Calls that add or erase many elements of a set at once.
#pragma once

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <optional>
#include <utility>
#include <vector>

#include "bench/contenders/elements.h"
#include "bench/harness/recorder.h"
#include "bench/harness/workloads.h"

namespace todolist::bench::everyday {

template <class Key>
class bulk_changes {
 public:
  bulk_changes(std::vector<Key> keys, random_bits& random)
      : sorted_(sorted_distinct(std::move(keys))) {
    // Half of the keys go, in ranges of every length up to a few thousand.
    for (std::size_t first = 0;;) {
      const std::size_t length = 1 + random() % std::min<std::size_t>(4000, sorted_.size() / 4 + 1);
      if (first + length >= sorted_.size()) break;
      ranges_.emplace_back(sorted_[first], sorted_[first + length]);
      in_ranges_ += length;
      first += 2 * length;
    }
    ranges_ = shuffled(std::move(ranges_), random);
  }

  template <class Library>
  void play(recorder& turn) const {
    using set = typename Library::template set<Key>;
    const std::size_t n = sorted_.size();
    const auto time_making = [&](step which, const auto& make) {
      if (!turn.wants(which)) return;
      settle_heap();
      std::optional<set> made;
      turn.time(which, n, [&] { return make(made), made->size(); });
      turn.note(digest(*made));
    };
    const auto time_erasing = [&](step which, std::size_t operations, const auto& erase) {
      if (!turn.wants(which)) return;
      settle_heap();
      set keys(sorted_.begin(), sorted_.end());
      turn.time(which, operations, [&] { return erase(keys), keys.size(); });
      turn.note(digest(keys));
    };
    time_making(step::from_sorted,
                [&](auto& made) { made.emplace(sorted_.begin(), sorted_.end()); });
    time_making(step::inserter, [&](auto& made) {
      set& keys = made.emplace();
      std::copy(sorted_.begin(), sorted_.end(), std::inserter(keys, keys.end()));
    });
    time_erasing(step::erase_range, in_ranges_, [&](set& keys) {
      for (const auto& [low, high] : ranges_) {
        keys.erase(keys.lower_bound(low), keys.lower_bound(high));
      }
    });
    time_erasing(step::erase_if, n, [](set& keys) {
      erase_if(keys, [](const Key& key) { return fingerprint(key) % 3 == 0; });
    });
  }

 private:
  std::vector<Key> sorted_;
  std::vector<std::pair<Key, Key>> ranges_;
  std::size_t in_ranges_ = 0;
};

}  // namespace todolist::bench::everyday
