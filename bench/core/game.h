// A *game* is a function of (size, random, turn, arguments...) that makes its input, and times some
// work on it with `set` and `map`. BUILD has its file compiled once for each library, so that none
// uses up another's share of inlining.
#pragma once

#include "bench/core/chosen_containers.h"
#include "bench/core/draws.h"

namespace todolist::bench {

// The workload is a name, a slash, and the figures that the game records.
void enter_game_as(const std::string& library, const std::string& workload,
                   const std::string& about, auto game, auto... arguments) {
  const auto play = [=](recorder& turn) {
    turn.about = about;
    keep_freed_memory();
    settle_heap();
    random_bits random(number("seed"));
    game(number("size"), random, turn, arguments...);
  };
  // As a third, the standard library is slow and only there for scale.
  const bool for_scale = library == "std" && settings["benchmark"] == "everyday";
  if (for_scale && is_set("without_std")) return;
  enter(workload, library, play, for_scale ? (number("repeats") + 1) / 2 : number("repeats"));
}

static void enter_game(auto... details) { enter_game_as(CHOSEN_NAME, details...); }

// What a small program times as "run" makes and destroys every container that it uses.
static void enter_program(const std::string& name, const std::string& about, auto game) {
  enter_game(CHOSEN_CONTEST "-" + name + "/run", about, game);
}

}  // namespace todolist::bench
