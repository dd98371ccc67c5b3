// The games that several files enter.
#pragma once

#include <array>
#include <iterator>
#include <optional>

#include "bench/core/game.h"
#include "bench/core/loops.h"
#include "bench/everyday/keys.h"

namespace todolist::bench {

// The keys to insert, to find and to erase in each life of a container. A small one is done too
// soon to time, so it lives many times. Each life has its own order, or the processor would learn
// the branches.
template <class Key>
auto lives_of(const std::vector<Key>& keys, std::size_t size, random_bits& random) {
  const auto in_new_order = [&] {
    const std::vector<Key> scattered = shuffled(keys, random);
    // In a copy, reading the next string is no cache miss.
    return std::vector<Key>(scattered.begin(), scattered.end());
  };
  const std::size_t n = keys.size(), finds = std::min<std::size_t>(n, 500'000);
  return list_of(std::max<std::size_t>(1, size / 10 / n), [&] {
    return std::array{in_new_order(), draws(keys, n, finds, random), in_new_order()};
  });
}

// The life of a set or a map, with one key for every `share` of the size.
template <class Container>
void life_cycle(std::size_t size, random_bits& random, recorder& turn,
                key_source<typename Container::key_type> source, std::size_t share) {
  const auto lives = lives_of(source(size / share, random), size, random);
  const std::size_t n = lives[0][0].size();
  turn.begin(n);
  for (const auto& [inserts, finds, erases] : lives) {
    Container container;
    const std::size_t bytes_before = heap_bytes();
    turn.time("insert", n, [&] { return insert_each(container, inserts); });
    turn.weigh(bytes_before, n);
    turn.time("find", finds.size(), [&] { return find_each(container, finds); });
    turn.time("iterate", n, [&] { return read_all(container); });
    for (const char* name : {"copy", "recopy"}) {
      std::optional<Container> copy;
      turn.time(name, n, [&] { return copy.emplace(container).size(); });
      turn.note(digest(*copy));
    }
    turn.note(digest(container));
    turn.time("erase", n, [&] { return erase_each(container, erases); });
    turn.note(digest(container));
  }
}

template <class Container>
static void enter_life(const std::string& name, auto about, auto source, int share) {
  enter_game(name + "/insert,find,iterate,copy,recopy,erase,bytes", about, life_cycle<Container>,
             source, share);
}

// Many maps of `each` different keys, as the fields of records or the edges of a graph are. They
// are made on the clock and on the heap, so their own size counts.
template <class Map, class Key = typename Map::key_type>
static void tiny_maps(std::size_t size, random_bits& random, recorder& turn, key_source<Key> source,
                      std::size_t each) {
  std::vector<Key> inserts;  // map by map
  for (const auto pool = source(size / 10, random); inserts.size() < size / 4 / each * each;) {
    const Key& key = pool[random() % pool.size()];
    const auto same_map = inserts.end() - inserts.size() % each;
    if (std::find(same_map, inserts.end(), key) == inserts.end()) inserts.push_back(key);
  }
  const auto finds = list_of(inserts.size(), [&] {
    const std::size_t chosen = random() % inserts.size();
    return std::pair{chosen / each, inserts[chosen]};
  });
  turn.begin(inserts.size() / each);
  const std::size_t bytes_before = heap_bytes();
  std::vector<Map> maps;
  maps.reserve(inserts.size() / each);
  turn.time("insert", inserts.size(), [&](answer& added) {
    for (auto key = inserts.cbegin(); key != inserts.cend();) {
      Map& one = maps.emplace_back();
      for (std::size_t i = 0; i < each; ++i) added += add(one, *key++, added);
    }
  });
  turn.weigh(bytes_before, inserts.size());
  turn.time_each("find", finds, [&](const auto& asked, answer& sum) {
    const Map& one = maps[asked.first];
    sum += read(one, one.find(asked.second));
  });
  for (const Map& one : maps) turn.note(digest(one));
}

template <class Key>
static void enter_tiny(const std::string& name, const std::string& keys, auto source, int each) {
  const std::string count = std::to_string(each);
  enter_game("tiny-" + name + "-" + count + "/insert,find,bytes",
             "maps of " + count + " " + keys + " → int", tiny_maps<map<Key, int>>, source, each);
}

inline const std::string bulk_rows = "/from-sorted,inserter,erase-range,erase-if,merge";

// Calls that add or erase many elements of a set at once.
template <class Set, class Key = typename Set::key_type>
void bulk_changes(std::size_t size, random_bits& random, recorder& turn, key_source<Key> source,
                  std::size_t share) {
  const std::vector<Key> sorted = source(size / share, random);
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
  turn.begin(sorted.size());
  std::optional<Set> keys;
  const auto time_change = [&](const char* row, std::size_t operations, const auto& change) {
    turn.time(row, operations, [&] { return change(), keys->size(); });
    turn.note(digest(*keys));
    keys.reset();
    settle_heap();
  };
  const auto fill = [&] { keys.emplace(sorted.begin(), sorted.end()); };
  time_change("from-sorted", sorted.size(), fill);
  time_change("inserter", sorted.size(), [&] {
    Set& made = keys.emplace();
    std::copy(sorted.begin(), sorted.end(), std::inserter(made, made.end()));
  });
  fill();
  time_change("erase-range", in_ranges, [&] {
    for (const auto& [low, high] : ranges) {
      keys->erase(keys->lower_bound(low), keys->lower_bound(high));
    }
  });
  fill();
  time_change("erase-if", sorted.size(),
              [&] { erase_if(*keys, [](const Key& key) { return fingerprint(key) % 3 == 0; }); });
  keys.emplace(halves[0].begin(), halves[0].end());
  Set other(halves[1].begin(), halves[1].end());
  turn.time("merge", other.size(), [&] { return keys->merge(other), other.size(); });
  turn.note(digest(*keys));
}

}  // namespace todolist::bench
