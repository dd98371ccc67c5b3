// Many maps of a few elements each, as the fields of records or the edges of a graph are.
#pragma once

#include "bench/core/loops.h"
#include "bench/everyday/keys.h"

namespace todolist::bench {

template <class Key>
class tiny_maps {
 public:
  static constexpr const char* rows = "insert,find,bytes";

  // Each map gets `each` different keys.
  tiny_maps(std::size_t size, random_bits& random, key_source<Key> source, std::size_t each)
      : each_(each), maps_(size / 4 / each) {
    const std::vector<Key> pool = source(size / 10, random);
    while (inserts_.size() < maps_ * each_) {
      const Key& key = pool[random() % pool.size()];
      const auto same_map = inserts_.end() - inserts_.size() % each_;
      if (std::find(same_map, inserts_.end(), key) == inserts_.end()) inserts_.push_back(key);
    }
    while (finds_.size() < inserts_.size()) {
      const std::size_t chosen = random() % inserts_.size();
      finds_.emplace_back(chosen / each_, inserts_[chosen]);
    }
  }

  std::size_t count() const { return maps_; }

  // The maps are made on the clock and on the heap, so their own size counts.
  template <class Library>
  void play(recorder& turn) const {
    const std::size_t bytes_before = heap_bytes();
    std::vector<typename Library::template map<Key, int>> maps;
    maps.reserve(maps_);
    turn.time("insert", inserts_.size(), [&] {
      int added = 0;
      for (auto key = inserts_.begin(); key != inserts_.end();) {
        auto& map = maps.emplace_back();
        for (std::size_t i = 0; i < each_; ++i) added += add(map, *key++, added);
      }
      return added;
    });
    turn.weigh(bytes_before, inserts_.size());
    turn.time("find", finds_.size(), [&] {
      answer sum = 0;
      for (const auto& [map, key] : finds_) sum += look_up(maps[map], key);
      return sum;
    });
    for (const auto& map : maps) turn.note(digest(map));
  }

 private:
  static answer look_up(const auto& map, const Key& key) { return read(map, map.find(key)); }

  std::size_t each_;
  std::size_t maps_;
  std::vector<Key> inserts_;                        // map by map
  std::vector<std::pair<std::size_t, Key>> finds_;  // a random key of a random map
};

}  // namespace todolist::bench
