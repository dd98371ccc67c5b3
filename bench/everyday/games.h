// A *game* makes its input from (size, random, arguments...), and returns a play that holds it. A
// play does the work with one library, and begins the turn's `about` with a count. These are the
// games that several files enter.
#pragma once

#include <array>
#include <iterator>
#include <optional>

#include "bench/core/loops.h"
#include "bench/everyday/keys.h"

namespace todolist::bench {

// Copied after the shuffle, so that reading the next string is no cache miss.
template <class Key>
std::vector<Key> in_new_order(const std::vector<Key>& keys, random_bits& random) {
  const std::vector<Key> scattered = shuffled(keys, random);
  return {scattered.begin(), scattered.end()};
}

// The life of a map, or of a set if Mapped is void, with one key for every `share` of the size. A
// small container is done too soon to time, so it lives many times. Each life has its own order, or
// the processor would learn the branches.
template <class Key, class Mapped = void>
auto life_cycle(std::size_t size, random_bits& random, key_source<Key> source, std::size_t share) {
  struct life {
    std::vector<Key> inserts, finds, erases;
  };
  const std::vector<Key> keys = source(size / share, random);
  const std::size_t n = keys.size();
  auto lives = list_of(std::max<std::size_t>(1, size / 10 / n), [&] {
    return life{in_new_order(keys, random),
                draws(keys, n, std::min<std::size_t>(n, 500'000), random),
                in_new_order(keys, random)};
  });
  return [n, lives = std::move(lives)]<class Library>(Library, recorder& turn) {
    using type = std::conditional_t<std::is_void_v<Mapped>, typename Library::template set<Key>,
                                    typename Library::template map<Key, Mapped>>;
    turn.about = with_commas(n);
    for (const life& one : lives) {
      type container;
      const std::size_t bytes_before = heap_bytes();
      turn.time("insert", n, [&] { return insert_each(container, one.inserts); });
      turn.weigh(bytes_before, n);
      turn.time("find", one.finds.size(), [&] { return find_each(container, one.finds); });
      turn.time("iterate", n, [&] { return read_all(container); });
      for (const char* name : {"copy", "recopy"}) {
        std::optional<type> copy;
        turn.time(name, n, [&] { return copy.emplace(container).size(); });
        turn.note(digest(*copy));
      }
      turn.note(digest(container));
      turn.time("erase", n, [&] { return erase_each(container, one.erases); });
      turn.note(digest(container));
    }
  };
}

// Many maps of `each` different keys, as the fields of records or the edges of a graph are. They
// are made on the clock and on the heap, so their own size counts.
template <class Key>
auto tiny_maps(std::size_t size, random_bits& random, key_source<Key> source, std::size_t each) {
  const std::vector<Key> pool = source(size / 10, random);
  std::vector<Key> inserts;  // map by map
  while (inserts.size() < size / 4 / each * each) {
    const Key& key = pool[random() % pool.size()];
    const auto same_map = inserts.end() - inserts.size() % each;
    if (std::find(same_map, inserts.end(), key) == inserts.end()) inserts.push_back(key);
  }
  auto finds = list_of(inserts.size(), [&] {
    const std::size_t chosen = random() % inserts.size();
    return std::pair{chosen / each, inserts[chosen]};
  });
  return [each, inserts = std::move(inserts), finds = std::move(finds)]<class Library>(
             Library, recorder& turn) {
    turn.about = with_commas(inserts.size() / each);
    const std::size_t bytes_before = heap_bytes();
    std::vector<typename Library::template map<Key, int>> maps;
    maps.reserve(inserts.size() / each);
    turn.time("insert", inserts.size(), [&] {
      int added = 0;
      for (auto key = inserts.begin(); key != inserts.end();) {
        auto& map = maps.emplace_back();
        for (std::size_t i = 0; i < each; ++i) added += add(map, *key++, added);
      }
      return added;
    });
    turn.weigh(bytes_before, inserts.size());
    turn.time("find", finds.size(), [&] {
      answer sum = 0;
      for (const auto& [which, key] : finds) {
        const auto& map = maps[which];
        sum += read(map, map.find(key));
      }
      return sum;
    });
    for (const auto& map : maps) turn.note(digest(map));
  };
}

inline const std::string bulk_rows = "/from-sorted,inserter,erase-range,erase-if,merge";

// Calls that add or erase many elements of a set at once.
template <class Key>
auto bulk_changes(std::size_t size, random_bits& random, key_source<Key> source,
                  std::size_t share) {
  std::vector<Key> sorted = source(size / share, random);
  // Half of the keys go, in ranges of every length up to a few thousand.
  std::vector<std::pair<Key, Key>> ranges;
  std::size_t in_ranges = 0;
  for (std::size_t first = 0;;) {
    const std::size_t length = 1 + random() % std::min<std::size_t>(4000, sorted.size() / 4 + 1);
    if (first + length >= sorted.size()) break;
    ranges.emplace_back(sorted[first], sorted[first + length]);
    in_ranges += length;
    first += 2 * length;
  }
  ranges = shuffled(std::move(ranges), random);
  std::array<std::vector<Key>, 2> halves;
  for (const Key& key : sorted) {
    const auto side = random() % 21;  // One key in 21 is on both.
    if (side <= 10) halves[0].push_back(key);
    if (side >= 10) halves[1].push_back(key);
  }
  return [ranges, in_ranges, sorted = std::move(sorted), halves = std::move(halves)]<class Library>(
             Library, recorder& turn) {
    using set = typename Library::template set<Key>;
    turn.about = with_commas(sorted.size());
    const auto time_making = [&](const char* row, const auto& make) {
      settle_heap();
      std::optional<set> made;
      turn.time(row, sorted.size(), [&] { return make(made), made->size(); });
      turn.note(digest(*made));
    };
    const auto time_erasing = [&](const char* row, std::size_t operations, const auto& erase) {
      settle_heap();
      set keys(sorted.begin(), sorted.end());
      turn.time(row, operations, [&] { return erase(keys), keys.size(); });
      turn.note(digest(keys));
    };
    time_making("from-sorted", [&](auto& made) { made.emplace(sorted.begin(), sorted.end()); });
    time_making("inserter", [&](auto& made) {
      set& keys = made.emplace();
      std::copy(sorted.begin(), sorted.end(), std::inserter(keys, keys.end()));
    });
    time_erasing("erase-range", in_ranges, [&](set& keys) {
      for (const auto& [low, high] : ranges) {
        keys.erase(keys.lower_bound(low), keys.lower_bound(high));
      }
    });
    time_erasing("erase-if", sorted.size(), [](set& keys) {
      erase_if(keys, [](const Key& key) { return fingerprint(key) % 3 == 0; });
    });
    settle_heap();
    set target(halves[0].begin(), halves[0].end());
    set other(halves[1].begin(), halves[1].end());
    turn.time("merge", other.size(), [&] { return target.merge(other), other.size(); });
    turn.note(digest(target));
  };
}

}  // namespace todolist::bench
