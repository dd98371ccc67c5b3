// The life of one container: insert, find, iterate, copy and erase, with keys in random order.
#pragma once

#include <optional>

#include "bench/core/loops.h"
#include "bench/everyday/keys.h"

namespace todolist::bench {

// A Mapped of void stands for a set.
template <class Key, class Mapped = void>
class life_cycle {
 public:
  static constexpr const char* rows = "insert,find,iterate,copy,recopy,erase,bytes";

  // Asks for one key for every `share` of the size. A small container is done too soon to time, so
  // it lives many times. Each life has its own order, or the processor would learn the branches.
  life_cycle(std::size_t size, random_bits& random, key_source<Key> source, std::size_t share) {
    const std::vector<Key> keys = source(size / share, random);
    lives_.resize(std::max<std::size_t>(1, size / 10 / keys.size()));
    for (life& one : lives_) {
      one.inserts = in_new_order(keys, random);
      one.finds = draws(keys, keys.size(), std::min<std::size_t>(keys.size(), 500'000), random);
      one.erases = in_new_order(keys, random);
    }
  }

  std::size_t count() const { return lives_[0].inserts.size(); }

  template <class Library>
  void play(recorder& turn) const {
    using type = std::conditional_t<std::is_void_v<Mapped>, typename Library::template set<Key>,
                                    typename Library::template map<Key, Mapped>>;
    for (const life& one : lives_) {
      type container;
      const std::size_t bytes_before = heap_bytes();
      turn.time("insert", count(), [&] { return insert_each(container, one.inserts); });
      turn.weigh(bytes_before, count());
      turn.time("find", one.finds.size(), [&] { return find_each(container, one.finds); });
      turn.time("iterate", count(), [&] { return read_all(container); });
      for (const char* name : {"copy", "recopy"}) {
        std::optional<type> copy;
        turn.time(name, count(), [&] { return copy.emplace(container).size(); });
        turn.note(digest(*copy));
      }
      turn.note(digest(container));
      turn.time("erase", count(), [&] { return erase_each(container, one.erases); });
      turn.note(digest(container));
    }
  }

 private:
  struct life {
    std::vector<Key> inserts, finds, erases;
  };

  // Copied after the shuffle, so that reading the next string is no cache miss.
  static std::vector<Key> in_new_order(const std::vector<Key>& keys, random_bits& random) {
    const std::vector<Key> scattered = shuffled(keys, random);
    return {scattered.begin(), scattered.end()};
  }

  std::vector<life> lives_;
};

}  // namespace todolist::bench
