// Enters libraries of sets and maps for the same everyday work.
#pragma once

#include <absl/container/btree_map.h>
#include <absl/container/btree_set.h>

#include <map>
#include <set>

#include "bench/everyday/games.h"
#include "todolist/blocked_map.h"
#include "todolist/blocked_set.h"
#include "todolist/stable_map.h"
#include "todolist/stable_set.h"

namespace todolist::bench {

template <template <class...> class Set, template <class...> class Map,
          template <class...> class Multimap>
struct library {
  template <class Key>
  using set = Set<Key>;
  template <class Key, class Mapped>
  using map = Map<Key, Mapped>;
  template <class Key, class Mapped>
  using multimap = Multimap<Key, Mapped>;
};

struct standard_library : library<std::set, std::map, std::multimap> {
  static constexpr const char* name = "std";
};

struct abseil_library : library<absl::btree_set, absl::btree_map, absl::btree_multimap> {
  static constexpr const char* name = "Abseil";
};

struct stable_library : library<stable_set, stable_map, stable_multimap> {
  static constexpr const char* name = "stable";
};

struct blocked_library : library<blocked_set, blocked_map, blocked_multimap> {
  static constexpr const char* name = "blocked";
};

// The libraries are ours and then its baselines.
template <class... Libraries>
struct contest {
  // The workload is a name, a slash, and the figures that the play records.
  static void add(const std::string& workload, const std::string& about, auto game,
                  auto... arguments) {
    const auto play = lazily([=] {
      keep_freed_memory();
      random_bits random(number("seed"));
      return game(number("size"), random, arguments...);
    });
    (add_library<Libraries>(workload, about, play), ...);
  }

  template <class Key, class Mapped = void>
  static void add_life(const std::string& name, const std::string& about, key_source<Key> source,
                       int share) {
    add(name + "/insert,find,iterate,copy,recopy,erase,bytes", about, life_cycle<Key, Mapped>,
        source, share);
  }

  template <class Key>
  static void add_tiny(const std::string& name, const std::string& keys, key_source<Key> source,
                       int each) {
    const std::string count = std::to_string(each);
    add("tiny-" + name + "-" + count + "/insert,find,bytes",
        "maps of " + count + " " + keys + " → int", tiny_maps<Key>, source, each);
  }

 private:
  template <class Library>
  static void add_library(const std::string& workload, const std::string& about, auto play) {
    const auto take_turn = [=](recorder& turn) {
      play.wait();
      settle_heap();
      play.get()(Library(), turn);
      turn.about += " " + about;
    };
    // As a third, the standard library is slow and only there for scale.
    const bool for_scale = sizeof...(Libraries) > 2 && std::same_as<Library, standard_library>;
    if (for_scale && is_set("without_std")) return;
    enter(workload, Library::name, take_turn,
          for_scale ? (number("repeats") + 1) / 2 : number("repeats"));
  }
};

using everyday = contest<blocked_library, abseil_library, standard_library>;

}  // namespace todolist::bench
