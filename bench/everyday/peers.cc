// Abseil's B-trees and the standard containers, playing each game.
#include <absl/container/btree_map.h>
#include <absl/container/btree_set.h>

#include <cstdint>
#include <map>
#include <memory>
#include <set>
#include <string>
#include <tuple>
#include <utility>

#include "bench/everyday/bulk_changes.h"
#include "bench/everyday/life_cycle.h"
#include "bench/everyday/players.h"
#include "bench/everyday/shortest_paths.h"
#include "bench/everyday/tiny_maps.h"

namespace todolist::bench::everyday {

struct abseil_library {
  static constexpr const char* name = "Abseil";
  template <class Key>
  using set = absl::btree_set<Key>;
  template <class Key, class Mapped>
  using map = absl::btree_map<Key, Mapped>;
};

struct standard_library {
  static constexpr const char* name = "std";
  template <class Key>
  using set = std::set<Key>;
  template <class Key, class Mapped>
  using map = std::map<Key, Mapped>;
};

template <class Game>
peers peers_of(const std::shared_ptr<Game>& game) {
  return {player_of<abseil_library>(game), player_of<standard_library>(game)};
}

template peers peers_of(const std::shared_ptr<life_cycle<int>>&);
template peers peers_of(const std::shared_ptr<life_cycle<int, int>>&);
template peers peers_of(const std::shared_ptr<life_cycle<std::uint64_t, std::uint64_t>>&);
template peers peers_of(const std::shared_ptr<life_cycle<int, record>>&);
template peers peers_of(const std::shared_ptr<life_cycle<std::pair<int, int>>>&);
template peers peers_of(const std::shared_ptr<life_cycle<std::tuple<int, int, int>>>&);
template peers peers_of(const std::shared_ptr<life_cycle<std::string>>&);
template peers peers_of(const std::shared_ptr<life_cycle<std::string, int>>&);
template peers peers_of(const std::shared_ptr<tiny_maps<int>>&);
template peers peers_of(const std::shared_ptr<tiny_maps<std::string>>&);
template peers peers_of(const std::shared_ptr<bulk_changes<int>>&);
template peers peers_of(const std::shared_ptr<bulk_changes<std::string>>&);
template peers peers_of(const std::shared_ptr<shortest_paths<int>>&);
template peers peers_of(const std::shared_ptr<shortest_paths<std::int64_t>>&);

}  // namespace todolist::bench::everyday
