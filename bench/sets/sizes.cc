// What size and ε do to the costs of the layouts and their peers, on the paper's keys.
#include <set>

#include "bench/sets/plays.h"

namespace todolist::bench {
namespace {

// `draw` makes the scripts, each of which an entrant plays on a set of its own.
void enter_scripts(const std::string& name, const lineup& entrants, std::size_t runs,
                   bool counts_too, const auto& draw) {
  const auto scripts = lazily([=] { return draw(random_bits(number("seed"))); });
  for (const std::string& entrant : entrants) {
    const auto time = [=](recorder& turn) {
      scripts.wait();
      settle_heap();
      for (const script<int>& steps : scripts.get()) time_script(entrant, steps, turn);
    };
    const auto count = [=](recorder& turn) {
      const script<int>& steps = scripts.get()[0];
      const auto set = empty_set<int>(entrant, /*counts=*/true);
      set->run(step::insert, steps.at(step::insert));
      const double mean = count_comparisons(*set, step::search, steps.at(step::search), turn).first;
      turn.add("comparisons_per_log2_n", mean / std::log2(set->size()));
    };
    enter(name, entrant, time, runs);
    if (counts_too) enter(name + "/counting", entrant, count, 1);
  }
}

// A small set is done too soon to time, so there are many. Each has its own keys, or the processor
// would learn the branches by heart. Emptying the largest sets would take minutes.
const registration sizes("sizes", [] {
  const lineup entrants = {"packed_set", "blocked_set", "std::set", "absl::btree_set"};
  for (std::size_t power = 1000; power / 10 < number("size"); power *= 10) {
    const std::size_t n = std::min(power, number("size"));
    const std::size_t runs = number(n < number("size") ? "repeats" : "repeats_at_largest");
    enter_scripts(with_commas(n), entrants, runs, /*counts_too=*/false, [n](random_bits random) {
      return list_of(std::max<std::size_t>(1, number("size") / 100 / n), [&] {
        script<int> steps = paper_keys(n, usual_searches(n), random);
        if (steps[step::erase].size() > 1'000'000) steps[step::erase].resize(1'000'000);
        return steps;
      });
    });
  }
});

void enter_experiment(const std::string& name, const lineup& entrants, std::size_t n, bool counts) {
  const std::size_t searches = is_set("full") ? 5 * n : std::min(5 * n, number("size") / 10);
  enter_scripts(name, entrants, number("repeats"), counts, [=](random_bits random) {
    std::vector scripts = {paper_keys(n, searches, random)};
    scripts[0].erase(step::erase);
    return scripts;
  });
}

// Sizes are fractions of the largest, which in the paper is 2,000,000.
const registration experiments("experiments", [] {
  const bool full = is_set("full");
  lineup at_each_epsilon;
  for (const std::string layout : {"linked_set", "packed_set", "blocked_set"}) {
    for (int hundredths = 2; hundredths <= 68; ++hundredths) {
      if (!full && !std::set{2, 5, 10, 15, 20, 28, 35, 45, 56, 68}.contains(hundredths)) continue;
      at_each_epsilon.push_back(layout + " ε=" + std::to_string(hundredths / 100.0).substr(0, 4));
    }
  }
  enter_experiment("epsilon", at_each_epsilon, number("size") / (full ? 2 : 20), /*counts=*/true);

  for (int eightieths = 1; eightieths <= 80; ++eightieths) {
    if (!full && !std::set{1, 3, 8, 20, 80}.contains(eightieths)) continue;
    lineup entrants = {"static tree", "sorted array",     "std::set",        "scapegoat tree",
                       "treap",       "skiplist",         "absl::btree_set", "blocked_set",
                       "packed_set",  "packed_set ε=0.35"};
    const bool thorough = full || eightieths <= 20;  // or else these would take too long
    if (thorough) entrants.emplace_back("linked_set");
    const std::size_t n = number("size") * eightieths / 80;
    enter_experiment("size " + std::to_string(n), entrants, n, thorough);
  }
});

// An update counts with its best time in any turn so far, because a rebuild recurs at the same
// place and an interrupt does not.
const registration slowest("slowest", [] {
  random_bits random(number("seed"));
  script<int> steps = paper_keys(number("size"), 0, random);
  steps.erase(step::search);
  for (const char* entrant :
       {"packed_set", "blocked_set", "packed_working_set", "std::set", "absl::btree_set"}) {
    std::map<step, std::vector<float>> best;
    for (const auto& [update, each] : steps) best[update].assign(each.size(), INFINITY);
    enter("updates", entrant, [=](recorder& turn) mutable {
      settle_heap();
      const auto set = empty_set<int>(entrant);
      for (const auto& [update, each] : steps) {
        for (std::size_t i = 0; i < each.size(); ++i) {
          const float taken = time_of([&] { turn.note(set->run(update, {&each[i], 1})); });
          best[update][i] = std::min(best[update][i], taken);
        }
        turn.add(name_of(update), std::ranges::max(best[update]));
      }
    });
  }
});

}  // namespace
}  // namespace todolist::bench
