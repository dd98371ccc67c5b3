// When a working-todolist pays: how costly a comparison must be, and a race with one that is.
#include <algorithm>
#include <clocale>
#include <compare>
#include <cstddef>
#include <functional>
#include <set>
#include <string>
#include <vector>

#include "bench/access_patterns.h"
#include "bench/benchmark.h"
#include "bench/contenders/collated.h"
#include "bench/contenders/contenders.h"
#include "bench/contenders/plays.h"
#include "bench/contenders/timed_loops.h"
#include "bench/words.h"
#include "harness/text/input_error.h"
#include "todolist/blocked_set.h"
#include "todolist/packed_working_set.h"

namespace todolist::bench {
namespace {

// The working containers come first.
constexpr std::size_t working_entrants = 2;

lineup<int> int_entrants() {
  return {working<int>(), working_three_way<int>(), blocked<int>(), std_set<int>(),
          splay_tree<int>()};
}

template <template <class...> class Set, class Compare = std::less<collated>>
structure<collated> collating(const std::string& name) {
  using set = Set<collated, counting<Compare>>;
  return single_structure_of<set, finds_only, comparator::counting>(name);
}

lineup<collated> collated_entrants() {
  return {collating<packed_working_set>("packed_working_set"),
          collating<packed_working_set, std::compare_three_way>("packed_working_set <=>"),
          collating<blocked_set>("blocked_set"), collating<std::set>("std::set"),
          splay_tree<collated>()};
}

struct hit_cost {
  double nanoseconds;
  double comparisons;
};

// The counting comparator is nearly free, yet no container knows its order and takes a fast path.
template <class Key>
std::vector<hit_cost> costs_of(filled_lineup<Key>& counted, const access_pattern<Key>& pattern,
                               int repeats) {
  const results times = take_turns({pattern.name, repeats}, counted.timing_finds(pattern.hits));
  const results counts = take_turns({pattern.name}, counted.counting_finds(pattern.hits));
  std::vector<hit_cost> costs;
  for (std::size_t i = 0; i < times.size(); ++i) {
    costs.push_back({times[i][step::find].median(), counts[i][comparisons_a_find].median()});
  }
  return costs;
}

// What each comparison must cost, on top of what was measured, for `ours` to be the faster.
std::string break_even(const hit_cost& ours, const hit_cost& other) {
  if (ours.comparisons >= other.comparisons) return "never";
  return figure(std::max(
      0.0, (ours.nanoseconds - other.nanoseconds) / (other.comparisons - ours.comparisons)));
}

void print_break_even(const options& given) {
  random_bits random(given.seed);
  const workload<int> keys = paper_workload(given.size, 0, random);
  const lineup<int> all = int_entrants();
  filled_lineup<int> counted(all, keys.inserts, comparator::counting);
  table lines(heading_of({"Access"}, lineup<int>(all.begin() + working_entrants, all.end())));
  for (const auto& pattern : access_patterns(keys.present, given.size / 10, random)) {
    const std::vector<hit_cost> costs = costs_of(counted, pattern, given.repeats);
    std::vector<std::string> row = {pattern.name};
    for (std::size_t i = working_entrants; i < costs.size(); ++i) {
      row.push_back(break_even(costs[0], costs[i]) + " / " + break_even(costs[1], costs[i]));
    }
    lines.add(row);
  }
  print(
      "Nanoseconds that a comparison must cost before packed_working_set beats each other set "
      "among " +
      with_commas(keys.present.size()) + " keys, with a binary / a three-way comparator:\n\n" +
      lines.text());
}

std::vector<collated> to_collated(const std::vector<std::string>& words) {
  std::vector<collated> keys;
  keys.reserve(words.size());
  for (const std::string& word : words) keys.push_back({word});
  return keys;
}

void print_collation(const std::vector<std::string>& text, std::vector<std::string> more_words,
                     const options& given) {
  random_bits random(given.seed);
  const std::vector<std::string> own_words = sorted_distinct(text);
  more_words.insert(more_words.end(), own_words.begin(), own_words.end());
  const access_pattern<collated> reading = {"the text", to_collated(text)};

  table lines(heading_of({"Words", "For a hit"}, collated_entrants()), 2);
  for (const auto& words : {own_words, sorted_distinct(more_words)}) {
    filled_lineup<collated> counted(collated_entrants(), to_collated(shuffled(words, random)),
                                    comparator::counting);
    const std::vector<hit_cost> costs = costs_of(counted, reading, given.repeats);
    lines.add({with_commas(words.size()), "nanoseconds"}, costs,
              [](const hit_cost& cost) { return figure(cost.nanoseconds); });
    lines.add({"", "comparisons"}, costs,
              [](const hit_cost& cost) { return figure(cost.comparisons); });
  }
  print(
      "Finding each word of the text by strcoll, among its own words and then among those of the "
      "word list too:\n\n" +
      lines.text());
}

void run_costly(const options& given) {
  // NOLINTNEXTLINE(concurrency-mt-unsafe): there is one thread.
  if (std::setlocale(LC_COLLATE, given.locale.c_str()) == nullptr) {
    throw harness::input_error("--locale: this machine has no locale called " +
                               harness::excerpt(given.locale));
  }
  const std::vector<std::string> text = words_of_text(given.text);
  const std::vector<std::string> more_words = word_list(given.word_list);
  print(describe_machine() + "\nEach time is the median of " + std::to_string(given.repeats) +
        " run(s). The text is " + given.text + ", with " + with_commas(text.size()) +
        " words, in the locale " + given.locale + ".");
  print_break_even(given);
  print_collation(text, more_words, given);
}

const bool costly_enrolled = enrol({.name = "costly",
                                    .about = "What a comparison must cost for a working set to win",
                                    .run = run_costly,
                                    .flags = {"--text", "--words", "--locale"},
                                    .repeats = 3});

}  // namespace
}  // namespace todolist::bench
