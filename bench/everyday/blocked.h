// The blocked pair, judged by Abseil with the standard containers looking on.
#pragma once

#include <memory>
#include <vector>

#include "bench/everyday/job.h"
#include "bench/everyday/players.h"
#include "todolist/blocked_map.h"
#include "todolist/blocked_set.h"

namespace todolist::bench::everyday {

struct blocked {
  static constexpr const char* name = "blocked";
  template <class Key>
  using set = blocked_set<Key>;
  template <class Key, class Mapped>
  using map = blocked_map<Key, Mapped>;

  template <class Game>
  static std::vector<player> players(const std::shared_ptr<Game>& game) {
    const peers others = peers_of(game);
    return {player_of<blocked>(game), others.abseil, others.standard};
  }
};

// Copying and memory have the same targets for every kind of element.
inline std::vector<row> life_cycle_rows(double find_target = 0, double update_target = 0) {
  return {{step::insert, update_target},
          {step::find, find_target},
          {step::iterate},
          {step::copy, 1.2},
          {step::recopy, 1.2},
          {step::erase, update_target},
          {step::bytes, 1.25}};
}

}  // namespace todolist::bench::everyday
