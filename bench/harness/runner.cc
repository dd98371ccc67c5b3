// Contestants take turns at the same work.
#include "bench/harness/runner.h"

#include <cmath>
#include <cstddef>

#include "bench/harness/report.h"

namespace todolist::bench {

samples figures::operator[](quantity what) const {
  samples values;
  for (const recorder& turn : turns) {
    if (std::isnan(turn.mean(what))) {
      throw std::logic_error(name + " recorded no such figure for " + name_of(what.of));
    }
    values.add(turn.mean(what));
  }
  return values;
}

results take_turns(const schedule& plan, const contestants& players) {
  results all;
  for (const contestant& player : players) {
    // Room is made now, so that nothing that lasts is allocated between the turns.
    all.emplace_back(figures{player.name, {}}).turns.reserve(plan.runs);
  }
  for (int run = 0; run < plan.runs; ++run) {
    for (std::size_t place = 0; place < players.size(); ++place) {
      const std::size_t i = (place + run) % players.size();
      const contestant& player = players[i];
      if (player.sits_out_later_runs && 2 * run >= plan.runs) continue;
      progress(plan.title + ", run " + std::to_string(run + 1) + " of " +
               std::to_string(plan.runs) + ": " + player.name);
      recorder& turn = all[i].turns.emplace_back(plan.wanted);
      player.play(turn);
      if (!player.has_other_keys && turn.answers() != all[0].turns[0].answers()) {
        throw wrong_result(plan.title + ": " + player.name + " and " + all[0].name +
                           " answer differently");
      }
    }
  }
  return all;
}

}  // namespace todolist::bench
