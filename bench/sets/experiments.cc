// The paper's experiments. Sizes are fractions of the largest, which in the paper is 2,000,000.
#include "bench/sets/plays.h"

namespace todolist::bench {
namespace {

void enter_searches(const std::string& name, const lineup<int>& entrants, std::size_t n,
                    bool counts_too) {
  const auto input = lazily([n] {
    random_bits random(number("seed"));
    return paper_keys(n, is_set("full") ? 5 * n : std::min(5 * n, number("size") / 10), random);
  });
  for (const structure<int>& entrant : entrants) {
    enter(name, entrant.name, [=](recorder& turn) {
      const race_keys<int>& keys = input.get();
      const script<int> steps = {{step::insert, keys.inserts}, {step::search, keys.searches}};
      settle_heap();
      time_script(entrant, steps, turn);
    });
    const auto count = [=](recorder& turn) {
      const auto set = entrant.make_counting();
      set->run(step::insert, input.get().inserts);
      const double mean = count_comparisons(*set, step::search, input.get().searches, turn).mean;
      turn.add("comparisons_per_log2_n", mean / std::log2(set->size()));
    };
    if (counts_too) enter(name + "/counting", entrant.name, count, 1);
  }
}

structure<int> at_epsilon(structure<int> (*layout)(epsilon), int hundredths) {
  structure<int> entrant = layout(epsilon(hundredths / 100.0));
  entrant.name += (hundredths < 10 ? " ε=0.0" : " ε=0.") + std::to_string(hundredths);
  return entrant;
}

const registration varying_epsilon("experiments", [] {
  const std::vector<int> sample = {2, 5, 10, 15, 20, 28, 35, 45, 56, 68};
  lineup<int> entrants;
  for (const auto layout : {linked<int>, packed<int>, blocked<int>}) {
    for (int hundredths = 2; hundredths <= 68; ++hundredths) {
      if (!is_set("full") && !std::ranges::binary_search(sample, hundredths)) continue;
      entrants.push_back(at_epsilon(layout, hundredths));
    }
  }
  enter_searches("epsilon", entrants, number("size") / (is_set("full") ? 2 : 20),
                 /*counts_too=*/true);
});

const registration varying_size("experiments", [] {
  const std::vector<std::size_t> sample = {1, 3, 8, 20, 80};
  for (std::size_t eightieths = 1; eightieths <= 80; ++eightieths) {
    if (!is_set("full") && !std::ranges::binary_search(sample, eightieths)) continue;
    lineup<int> entrants = {static_tree(),     sorted_array(),
                            std_set<int>(),    scapegoat_tree(),
                            treap(),           skiplist(),
                            absl_btree<int>(), blocked<int>(),
                            packed<int>(),     at_epsilon(packed<int>, 35)};
    const bool thorough = is_set("full") || eightieths <= 20;  // or else these would take too long
    if (thorough) entrants.push_back(linked<int>());
    const std::size_t n = number("size") * eightieths / 80;
    enter_searches("size " + std::to_string(n), entrants, n, thorough);
  }
});

}  // namespace
}  // namespace todolist::bench
