// The race behind tools/run: every layout beside std::set and Abseil's B-tree, with the checker
// looking on.
#include <fstream>

#include "bench/sets/plays.h"

namespace todolist::bench {
namespace {

const lineup entrants = {"linked_set",         "packed_set", "blocked_set",    "stable_set",
                         "packed_working_set", "std::set",   "absl::btree_set"};
constexpr std::size_t linked_column = 0;
constexpr std::size_t packed_column = 1;
constexpr std::size_t working_column = 4;  // the last todolist

// The linked layout is slow, and the race has less than a minute.
constexpr std::size_t most_searches = 250'000;

template <class Key>
class race {
 public:
  // Enters the workloads. The steps are the inserts, the searches and the erases of all the keys.
  race(script<Key> steps, random_bits& random) : steps_(std::move(steps)) {
    std::vector<Key>& searches = steps_[step::search];
    std::vector<Key>& erases = steps_[step::erase];
    searches.resize(std::min(searches.size(), most_searches));
    steps_[step::chained_search] = searches;
    steps_[step::find] = draws(shuffled(erases, random), hot_keys, searches.size(), random);
    // The inserts are judged only after the searches, whose caches the checker would disturb.
    keys_after_[step::chained_search] = sorted_distinct(erases);
    const std::size_t tenth = (erases.size() + 9) / 10;
    keys_after_[step::erase] = sorted_distinct<Key>({erases.begin() + tenth, erases.end()});
    erases.resize(tenth);
    for (std::size_t i = 0; i < entrants.size(); ++i) {
      enter("timing", entrants[i], std::bind_front(&race::time, this, i));
    }
    for (std::size_t i = entrants.size(); i-- > 0;) {
      enter("comparisons", entrants[i], std::bind_front(&race::count, this, i), 1);
    }
  }

 private:
  void time(std::size_t column, recorder& turn) {
    settle_heap();
    time_script<Key>(entrants[column], steps_, turn, [&](step done, const contender<Key>& set) {
      if (column <= working_column && keys_after_.contains(done)) check(column, done, set.lists());
    });
    for (const auto& [does, keys] : steps_) turn.add(name_of(does) + " keys", keys.size());
    turn.add("distinct keys", keys_after_[step::chained_search].size());
  }

  // Nothing is timed while comparisons are counted. So linked_set, which takes longer than all of
  // the others together, starts at once on a thread of its own, and its turn comes last.
  void count(std::size_t column, recorder& turn) {
    if (!linked_counts_.valid()) {
      linked_counts_ = std::async(std::launch::async, &race::counts_of, this, linked_column);
    }
    turn = column == linked_column ? linked_counts_.get() : counts_of(column);
  }

  harness::bounds bounds_of(std::size_t column) const {
    using harness::kind;
    return harness::bounds(column == working_column ? kind::working : kind::plain, eps_);
  }

  void require_none(std::size_t column, const harness::violations& found) const {
    if (!found.empty()) throw wrong_result(entrants[column] + " breaks " + to_string(found[0]));
  }

  void check(std::size_t column, step done, const harness::lists_of<Key>& lists) {
    require_none(column, harness::check_lists(bounds_of(column), lists, keys_after_[done]));
    if (column <= packed_column && lists != twin_lists_.try_emplace(done, lists).first->second) {
      throw wrong_result("linked_set and packed_set hold different lists");
    }
  }

  recorder counts_of(std::size_t column) {
    recorder turn;
    const auto set = empty_set<Key>(entrants[column], /*counts=*/true);
    for (const auto& [does, keys] : steps_) {
      if (does == step::insert) set->run(does, keys);
      if (does != step::search && does != step::find) continue;
      const std::size_t most = count_comparisons(*set, does, keys, turn).second;
      if (column > working_column) continue;
      harness::search_facts facts{set->height(), /*tests_equality=*/does == step::find};
      if (does == step::find && column == working_column) facts.w = hot_keys;
      require_none(column, harness::check_comparisons(bounds_of(column), facts, most));
      turn.add(name_of(does) + " bound", bounds_of(column).most_comparisons(facts));
    }
    return turn;
  }

  double eps_ = std::stod(settings.at("epsilon"));
  script<Key> steps_;
  std::map<step, std::vector<Key>> keys_after_;
  std::map<step, harness::lists_of<Key>> twin_lists_;
  std::future<recorder> linked_counts_;
};

// The user's keys are in a file, each ended by a NUL. They are inserted in random order, and the
// searches are drawn from among them.
template <class Key>
void enter_own(const auto& parse, random_bits& random) {
  std::ifstream file(settings["key_file"]);
  std::vector<Key> own;
  for (std::string text; std::getline(file, text, '\0');) own.push_back(parse(text));
  script<Key> keys = {{step::insert, shuffled(own, random)},
                      {step::erase, shuffled(sorted_distinct(own), random)}};
  keys[step::search] = draws(keys[step::erase], own.size(), usual_searches(own.size()), random);
  static race<Key> entered(std::move(keys), random);
}

const registration the_race("race", [] {
  const auto integer = [](const std::string& text) { return std::stoll(text); };
  random_bits random(number("seed"));
  if (settings["kind"] == "strings") return enter_own<std::string>(std::identity(), random);
  if (settings["kind"] == "integers") return enter_own<std::int64_t>(integer, random);
  const std::size_t n = number("size");
  static race<int> entered(paper_keys(n, usual_searches(n), random), random);
});

}  // namespace
}  // namespace todolist::bench
