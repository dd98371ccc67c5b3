#include "bench/race/race.h"

namespace todolist::bench {
namespace {

constexpr std::size_t linked_column = 0;
constexpr std::size_t packed_column = 1;
constexpr std::size_t working_column = 4;  // the last todolist

// The linked layout is slow, and the race has less than a minute.
constexpr std::size_t most_searches = 250'000;

template <class Key>
class race {
 public:
  race(const lineup<Key>& entrants, epsilon eps, race_keys<Key> keys, random_bits& random)
      : entrants_(entrants), eps_(eps) {
    keys.searches.resize(std::min(keys.searches.size(), most_searches));
    const auto first_kept = keys.present.begin() + (keys.present.size() + 9) / 10;
    steps_ = {
        {step::insert, keys.inserts},
        {step::search, keys.searches},
        {step::chained_search, keys.searches},
        {step::find, draws(shuffled(keys.present, random), hot_keys, keys.searches.size(), random)},
        {step::erase, {keys.present.begin(), first_kept}}};
    // The inserts are judged only after the searches, whose caches the checker would disturb.
    keys_after_[step::chained_search] = sorted_distinct(keys.present);
    keys_after_[step::erase] = sorted_distinct<Key>({first_kept, keys.present.end()});
  }

  void time(std::size_t column, recorder& turn) {
    settle_heap();
    time_script<Key>(entrants_[column], steps_, turn, [&](step done, const contender<Key>& set) {
      if (column <= working_column && keys_after_.contains(done)) check(column, done, set.lists());
    });
    for (const auto& [does, keys] : steps_)
      turn.add(std::string(name_of(does)) + " keys", keys.size());
    turn.add("distinct keys", keys_after_[step::chained_search].size());
  }

  // Nothing is timed while comparisons are counted. So linked_set, which takes longer than all of
  // the others together, starts at once on a thread of its own, and its turn comes last.
  void count(std::size_t column, recorder& turn) {
    if (!linked_counts_.valid()) {
      linked_counts_ = std::async(std::launch::async, &race::counts_of, this, linked_column);
    }
    turn = column == linked_column ? linked_counts_.get() : counts_of(column);
    if (column == linked_column && search_means_[packed_column] > search_means_[linked_column]) {
      throw wrong_result("packed_set makes more comparisons than linked_set");
    }
  }

 private:
  harness::bounds bounds_of(std::size_t column) const {
    using harness::kind;
    return harness::bounds(column == working_column ? kind::working : kind::plain, eps_.value());
  }

  void require_none(std::size_t column, const harness::violations& found) const {
    if (!found.empty())
      throw wrong_result(entrants_[column].name + " breaks " + to_string(found[0]));
  }

  void check(std::size_t column, step done, const harness::lists_of<Key>& lists) {
    require_none(column, harness::check_lists(bounds_of(column), lists, keys_after_[done]));
    if (column <= packed_column && lists != twin_lists_.try_emplace(done, lists).first->second) {
      throw wrong_result("linked_set and packed_set hold different lists");
    }
  }

  recorder counts_of(std::size_t column) {
    recorder turn;
    const auto set = entrants_[column].make_counting();
    for (const auto& [does, keys] : steps_) {
      if (does == step::insert) set->run(does, keys);
      if (does != step::search && does != step::find) continue;
      const comparisons made = count_comparisons(*set, does, keys, turn);
      if (column > working_column) continue;
      if (does == step::search) search_means_[column] = made.mean;
      harness::search_facts facts{set->height(), /*tests_equality=*/does == step::find};
      if (does == step::find && column == working_column) facts.w = hot_keys;
      require_none(column, harness::check_comparisons(bounds_of(column), facts, made.most));
      turn.add(std::string(name_of(does)) + " bound", bounds_of(column).most_comparisons(facts));
    }
    return turn;
  }

  lineup<Key> entrants_;
  epsilon eps_;
  script<Key> steps_;
  std::map<step, std::vector<Key>> keys_after_;
  std::map<step, harness::lists_of<Key>> twin_lists_;
  std::array<double, working_column + 1> search_means_{};
  std::future<recorder> linked_counts_;
};

// The user's keys are inserted in random order, and the searches are drawn from among them.
template <class Key>
void enter_own_keys(const std::vector<Key>& own, epsilon eps, random_bits& random) {
  race_keys<Key> keys{shuffled(own, random), {}, shuffled(sorted_distinct(own), random)};
  keys.searches = draws(keys.present, own.size(), usual_searches(own.size()), random);
  enter_race(race_entrants<Key>(eps), eps, std::move(keys), random);
}

const registration the_race("race", [] {
  const epsilon eps(std::stod(settings.at("epsilon")));
  random_bits random(number("seed"));
  if (settings.contains("strings")) return enter_own_keys(keys_in("strings"), eps, random);
  if (settings.contains("integers")) {
    std::vector<std::int64_t> integers;
    for (const std::string& key : keys_in("integers")) integers.push_back(std::stoll(key));
    return enter_own_keys(integers, eps, random);
  }
  const std::size_t n = number("size");
  enter_race(race_entrants<int>(eps), eps, paper_keys(n, usual_searches(n), random), random);
});

}  // namespace

template <class Key>
void enter_race(const lineup<Key>& entrants, epsilon eps, race_keys<Key> keys,
                random_bits& random) {
  const auto game = std::make_shared<race<Key>>(entrants, eps, std::move(keys), random);
  for (std::size_t i = 0; i < entrants.size(); ++i) {
    enter("timing", entrants[i].name, std::bind_front(&race<Key>::time, game, i));
  }
  for (std::size_t i = entrants.size(); i-- > 0;) {
    enter("comparisons", entrants[i].name, std::bind_front(&race<Key>::count, game, i), 1);
  }
}

template void enter_race(const lineup<int>&, epsilon, race_keys<int>, random_bits&);

}  // namespace todolist::bench
