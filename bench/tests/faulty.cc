// Benchmarks that must fail, to show that the turns are fair and that each check is made.
#include "bench/everyday/games.h"
#include "bench/sets/contender.h"

namespace todolist::bench {

// Only the last turn of the right rotation has another answer.
const registration rotation("rotation", [] {
  static std::string order;
  for (const char* name : {"a", "b", "c"}) {
    const auto play = [name](recorder& turn) { turn.note((order += name) == "abcbcaab"); };
    enter("work", name, play, *name == 'c' ? 2 : 3);
  }
});

// Every sum over the backward set is right, and only its order is wrong.
const registration backward("backward", [] {
  enter_game_as("up", "life", "", life_cycle<set<int>>, uniform<int>, 1);
  enter_game_as("down", "life", "", life_cycle<set<int, std::greater<>>>, uniform<int>, 1);
});

struct tampered : contender<int> {
  answer run(step which, std::span<const int> keys) override {
    comparisons_made += flaw == "comparisons" ? 30 : 0;
    return sound->run(which, keys) + (flaw == "answer" ? 1 : 0);
  }
  std::size_t size() const override { return sound->size(); }
  int height() const override { return sound->height(); }
  harness::lists_of<int> lists() const override {
    harness::lists_of<int> lists = sound->lists();
    if (flaw == "lost") lists.back().pop_back();
    return lists;
  }

  std::unique_ptr<contender<int>> sound;
  std::string flaw = settings.at("flaw");
};

// The set that the settings name has a flaw, or else is a blocked_set in disguise.
const registration flawed_race("race", [] {
  const std::string name = settings["set"],
                    actual = settings["flaw"] == "disguise" ? "blocked_set" : name;
  for (const bool counts : {false, true}) {
    makers<int>()[{name, counts}] = [make = makers<int>()[{actual, counts}]](epsilon eps) {
      auto flawed = std::make_unique<tampered>();
      flawed->sound = make(eps);
      return flawed;
    };
  }
});

}  // namespace todolist::bench
