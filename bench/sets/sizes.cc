// What size does to the tuned layouts and their peers: the mean costs at each power of ten, and the
// slowest single update.
#include "bench/sets/plays.h"

namespace todolist::bench {
namespace {

// A small set is done too soon to time, so there are many. Each has its own keys, or the processor
// would learn the branches by heart.
std::vector<script<int>> scripts_of_size(std::size_t n) {
  constexpr std::size_t most_erases = 1'000'000;  // emptying the largest sets would take minutes
  random_bits random(number("seed"));
  std::vector<script<int>> scripts(std::max<std::size_t>(1, number("size") / 100 / n));
  for (script<int>& steps : scripts) {
    auto [inserts, searches, present] = paper_keys(n, usual_searches(n), random);
    present.resize(std::min(present.size(), most_erases));
    steps = {{step::insert, inserts}, {step::search, searches}, {step::erase, present}};
  }
  return scripts;
}

void enter_size(std::size_t n, std::size_t runs) {
  const auto scripts = lazily([n] { return scripts_of_size(n); });
  for (const auto& entrant : {packed<int>(), blocked<int>(), std_set<int>(), absl_btree<int>()}) {
    const auto play = [=](recorder& turn) {
      const std::vector<script<int>>& all = scripts.get();
      settle_heap();
      for (const script<int>& steps : all) time_script(entrant, steps, turn);
    };
    enter(with_commas(n), entrant.name, play, runs);
  }
}

const registration sizes("sizes", [] {
  for (std::size_t n = 1000; n < number("size"); n *= 10) enter_size(n, number("repeats"));
  enter_size(number("size"), number("repeats_at_largest"));
});

// An update counts with its best time in any turn so far, because a rebuild recurs at the same
// place and an interrupt does not.
void time_each(contender<int>& set, step update, const std::vector<int>& keys,
               std::vector<float>& best, recorder& turn) {
  for (std::size_t i = 0; i < keys.size(); ++i) {
    best[i] = std::min<float>(best[i], time_of([&] { turn.note(set.run(update, {&keys[i], 1})); }));
  }
  turn.add(name_of(update), std::ranges::max(best));
}

const registration slowest("slowest", [] {
  const epsilon eps(std::stod(settings.at("epsilon")));
  random_bits random(number("seed"));
  const race_keys<int> keys = paper_keys(number("size"), 0, random);
  for (const auto& entrant : {packed<int>(eps), blocked<int>(eps), working<int>(eps),
                              std_set<int>(), absl_btree<int>()}) {
    std::vector<float> inserts(keys.inserts.size(), INFINITY);
    std::vector<float> erases(keys.present.size(), INFINITY);
    enter("updates", entrant.name, [=](recorder& turn) mutable {
      settle_heap();
      const auto set = entrant.make();
      time_each(*set, step::insert, keys.inserts, inserts, turn);
      time_each(*set, step::erase, keys.present, erases, turn);
    });
  }
});

}  // namespace
}  // namespace todolist::bench
