// The race, on the paper's keys or on the user's.
#include "bench/race.h"

#include <algorithm>
#include <cstddef>
#include <future>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "bench/contenders/plays.h"
#include "harness/checks.h"

namespace todolist::bench {
namespace {

// The linked layout is slow, and the race has less than a minute.
constexpr std::size_t most_searches = 250'000;

bool is_todolist(std::size_t column) { return column <= working_column; }

invariants::bounds bounds_of(std::size_t column, epsilon eps) {
  using invariants::kind;
  return invariants::bounds(column == working_column ? kind::working : kind::plain, eps.value());
}

void require_none(const std::string& name, const invariants::violations& found) {
  if (!found.empty()) throw wrong_result(name + " breaks " + to_string(found[0]));
}

// Checks the todolists' lists at one point of the script.
template <class Key>
struct checkpoint {
  void check(std::size_t column, const std::string& name, const contender<Key>& container,
             epsilon eps) {
    const invariants::lists_of<Key> lists = container.lists();
    require_none(name, harness::check_lists(bounds_of(column, eps), lists, sorted_keys));
    if (column != linked_column && column != packed_column) return;
    if (twin_lists.empty()) twin_lists = lists;
    if (lists != twin_lists) throw wrong_result("linked_set and packed_set hold different lists");
  }

  std::vector<Key> sorted_keys;
  invariants::lists_of<Key> twin_lists = {};
};

// Holds the most comparisons that a lookup made to its bound, and records the bound.
void check_bound(std::size_t column, const std::string& name, step lookup, int height, epsilon eps,
                 recorder& turn) {
  invariants::search_facts facts{height, /*tests_equality=*/lookup == step::find};
  if (lookup == step::find && column == working_column) facts.w = hot_keys;
  const invariants::bounds limits = bounds_of(column, eps);
  const auto most = static_cast<std::size_t>(turn.mean({lookup, metric::most_comparisons}));
  require_none(name, harness::check_comparisons(limits, facts, most));
  turn.add({lookup, metric::allowed_comparisons},
           static_cast<double>(limits.most_comparisons(facts)));
}

// Nothing is timed while comparisons are counted. So linked_set, which takes longer than all of the
// others together, starts at once on a thread of its own, and its turn comes last.
results count_in_two_threads(contestants players) {
  std::future<recorder> slowest = std::async(std::launch::async, [own = players[linked_column]] {
    recorder turn;
    own.play(turn);
    return turn;
  });
  players[linked_column].play = [&](recorder& turn) { turn = slowest.get(); };
  std::reverse(players.begin(), players.end());
  results counts = take_turns({"counting comparisons"}, players);
  std::reverse(counts.begin(), counts.end());

  const quantity mean(step::search, metric::comparisons);
  if (counts[packed_column][mean].median() > counts[linked_column][mean].median()) {
    throw wrong_result("packed_set makes more comparisons than linked_set");
  }
  return counts;
}

void report(const results& times, const results& counts, std::size_t hot) {
  table lines(heading_of({""}, times));
  const auto add_times = [&](const std::string& label, step which) {
    lines.add({label + ", ns"}, times, [&](const figures& one) { return one[which].text(); });
  };
  const auto add_counts = [&](step lookup) {
    lines.add({"  mean comparisons"}, counts, [&](const figures& one) {
      return figure(one[{lookup, metric::comparisons}].median());
    });
    std::vector<std::string> worst = {"  worst ≤ bound"};
    for (std::size_t i = 0; i < counts.size(); ++i) {
      const auto count = [&](metric what) { return brief(counts[i][{lookup, what}].median()); };
      worst.push_back(count(metric::most_comparisons) +
                      (is_todolist(i) ? " ≤ " + count(metric::allowed_comparisons) : ""));
    }
    lines.add(worst);
  };
  add_times("Insert", step::insert);
  add_times("Erase", step::erase);
  add_times("Chained search", step::chained_search);
  add_times("Search", step::search);
  add_counts(step::search);
  add_times("Hit on " + std::to_string(hot) + " hot keys", step::find);
  add_counts(step::find);
  lines.add({"Bytes a key"}, times,
            [](const figures& one) { return figure(one[bytes_a_key].median()); });
  print(lines.text());
  print(
      "Checked: all answers agree; linked_set and packed_set hold the same lists; every todolist\n"
      "keeps its order, height, Properties 1 to 4, space bound and comparison bounds.");
}

}  // namespace

template <class Key>
void race(const lineup<Key>& entrants, workload<Key> keys, const options& given,
          random_bits& random) {
  keys.searches.resize(std::min(keys.searches.size(), most_searches));
  const std::vector<Key> hot_hits =
      draws(shuffled(keys.present, random), hot_keys, keys.searches.size(), random);
  const std::size_t erases = (keys.present.size() + 9) / 10;
  const auto first_kept = keys.present.begin() + erases;
  print(with_commas(keys.inserts.size()) + " inserts (" + with_commas(keys.present.size()) +
        " distinct keys), " + with_commas(keys.searches.size()) + " searches and " +
        with_commas(erases) + " erases in random order; ε = " + brief(given.eps.value()) +
        ", seed " + std::to_string(given.seed) + ".");

  const std::vector<script<Key>> timed = {{{step::insert, keys.inserts},
                                           {step::search, keys.searches},
                                           {step::chained_search, keys.searches},
                                           {step::find, hot_hits},
                                           {step::erase, {keys.present.begin(), first_kept}}}};
  // The inserts are judged only after the searches, whose caches the checker would disturb.
  checkpoint<Key> filled{sorted_distinct(keys.present)};
  checkpoint<Key> thinned{sorted_distinct<Key>({first_kept, keys.present.end()})};
  const auto check_lists = [&](std::size_t i, step done, const contender<Key>& set, recorder&) {
    if (!is_todolist(i)) return;
    if (done == step::chained_search) filled.check(i, entrants[i].name, set, given.eps);
    if (done == step::erase) thinned.check(i, entrants[i].name, set, given.eps);
  };
  const results times =
      take_turns({"timing", given.repeats}, timing<Key>(entrants, timed, check_lists));

  const script<Key> counted = {
      {step::insert, keys.inserts}, {step::search, keys.searches}, {step::find, hot_hits}};
  const auto check_bounds = [&](std::size_t i, step done, const contender<Key>& set,
                                recorder& turn) {
    if (is_todolist(i)) check_bound(i, entrants[i].name, done, set.height(), given.eps, turn);
  };
  report(times, count_in_two_threads(counting_lookups<Key>(entrants, counted, check_bounds)),
         std::min(hot_keys, keys.present.size()));
}

template void race(const lineup<int>&, workload<int>, const options&, random_bits&);

namespace {

void run_race(const options& given) {
  random_bits random(given.seed);
  const auto start = [&]<class Key>(const std::string& about_keys, workload<Key> keys) {
    print(describe_machine() + "\n" + about_keys);
    race(race_entrants<Key>(given.eps), std::move(keys), given, random);
  };
  if (!given.key_file) {
    start(
        "Keys of type int, drawn from 0.." + with_commas(5 * given.size - 1) + " as in the paper.",
        paper_workload(given.size, usual_searches(given.size), random));
    return;
  }
  const key_file file = read_key_file(*given.key_file, given.format);
  const std::string type = file.keys.index() == 0 ? "64-bit integers" : "strings";
  const std::string source = *given.key_file == "-" ? "standard input" : *given.key_file;
  std::string about = "Keys from " + source + ", raced as " + type + ".";
  for (const std::string& note : file.notes) about += "\n" + note;
  std::visit([&](const auto& keys) { start(about, workload_of(keys, random)); }, file.keys);
}

const bool race_enrolled =
    enrol({.name = "race",
           .about = "Check every layout, and race it against std::set and absl::btree_set",
           .run = run_race,
           .flags = {"--epsilon", "--keys"},
           .repeats = 1,
           .least_size = 1});

}  // namespace
}  // namespace todolist::bench
