// A game holds its keys, and has a play<Library>() that does the work with Library::set and
// Library::map. This makes players of games.
#pragma once

#include <memory>
#include <string>
#include <utility>

#include "bench/everyday/job.h"

namespace todolist::bench::everyday {

template <class Library, class Game>
player player_of(std::shared_ptr<Game> game) {
  return {Library::name,
          [game = std::move(game)](recorder& results) { game->template play<Library>(results); }};
}

struct peers {
  player abseil;
  player standard;
};

// Instantiated in peers.cc, so that a change to the library does not compile the peers again.
template <class Game>
peers peers_of(const std::shared_ptr<Game>& game);

}  // namespace todolist::bench::everyday
