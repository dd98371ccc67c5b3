// The life of one container: insert, find, iterate, copy and erase, with keys in random order.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <vector>

#include "bench/everyday/elements.h"
#include "bench/everyday/job.h"
#include "bench/harness/workloads.h"

namespace todolist::bench::everyday {

template <class Key, class Mapped = void>
class life_cycle {
 public:
  // A small container is done too soon to time, so it lives again until about `least_inserts` are
  // made. Each life has its own order, or the processor would learn the branches by heart.
  life_cycle(const std::vector<Key>& distinct_keys, std::size_t least_inserts, random_bits& random)
      : lives_(std::max<std::size_t>(1, least_inserts / distinct_keys.size())) {
    const std::size_t n = distinct_keys.size();
    for (life& one : lives_) {
      one.inserts = in_new_order(distinct_keys, random);
      one.finds = draws(distinct_keys, n, std::min(n, most_finds), random);
      one.erases = in_new_order(distinct_keys, random);
    }
  }

  template <class Library>
  void play(recorder& results) const {
    for (const life& one : lives_) live<container_of<Library, Key, Mapped>>(one, results);
  }

 private:
  static constexpr std::size_t most_finds = 500'000;

  struct life {
    std::vector<Key> inserts;
    std::vector<Key> finds;
    std::vector<Key> erases;
  };

  // Copied after the shuffle, so that reading the next string is no cache miss.
  static std::vector<Key> in_new_order(const std::vector<Key>& keys, random_bits& random) {
    const std::vector<Key> scattered = shuffled(keys, random);
    return {scattered.begin(), scattered.end()};
  }

  template <class Container>
  static void live(const life& keys, recorder& results) {
    const std::size_t n = keys.inserts.size();
    const std::size_t bytes_before = heap_bytes();
    Container container;
    results.time(step::insert, n, [&] {
      int added = 0;
      for (const Key& key : keys.inserts) added += add(container, key, added);
      return added;
    });
    results.weigh(bytes_before, n);
    if (results.wants(step::find)) {
      results.time(step::find, keys.finds.size(), [&] {
        answer sum = 0;
        for (const Key& key : keys.finds) sum += look_up(container, key);
        return sum;
      });
    }
    if (results.wants(step::iterate)) {
      results.time(step::iterate, n, [&] {
        answer sum = 0;
        for (const auto& element : container) sum += bench::fingerprint(element);
        return sum;
      });
    }
    if (results.wants(step::copy) || results.wants(step::recopy)) {
      for (const step which : {step::copy, step::recopy}) {
        std::optional<Container> copy;
        results.time(which, n, [&] { return copy.emplace(container).size(); });
        note_contents(*copy, results);
      }
    }
    note_contents(container, results);
    if (results.wants(step::erase)) {
      results.time(step::erase, n, [&] {
        answer erased = 0;
        for (const Key& key : keys.erases) erased += container.erase(key);
        return erased;
      });
      note_contents(container, results);
    }
  }

  std::vector<life> lives_;
};

}  // namespace todolist::bench::everyday
