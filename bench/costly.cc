// When a working-todolist pays: how costly a comparison must be, and a race with one that is.
#include <algorithm>
#include <clocale>
#include <cstddef>
#include <string>
#include <variant>
#include <vector>

#include "bench/access_patterns.h"
#include "bench/benchmarks.h"
#include "bench/contenders/collated.h"
#include "bench/contenders/contenders.h"
#include "bench/harness/measure.h"
#include "bench/words_of_text.h"
#include "harness/text/input_error.h"

namespace todolist::bench {
namespace {

// The working containers come first.
constexpr std::size_t working_entrants = 2;

template <class Key>
lineup<Key> costly_entrants() {
  return {working<Key>(), working_three_way<Key>(), blocked<Key>(), std_set<Key>(),
          splay_tree<Key>()};
}

struct hit_cost {
  double nanoseconds;
  double comparisons;
};

// The counting comparator is nearly free, yet no container knows its order and takes a fast path.
template <class Key>
std::vector<hit_cost> costs_of(filled_lineup<Key>& counted, const access_pattern<Key>& pattern,
                               int repeats) {
  const std::vector<samples> times = counted.time_finds(pattern.name, pattern.hits, repeats);
  const std::vector<comparisons> made = counted.count_finds(pattern.name, pattern.hits);
  std::vector<hit_cost> costs;
  for (std::size_t i = 0; i < times.size(); ++i) costs.push_back({times[i].median(), made[i].mean});
  return costs;
}

// What each comparison must cost, on top of what was measured, for `ours` to be the faster.
std::string break_even(const hit_cost& ours, const hit_cost& peer) {
  if (ours.comparisons >= peer.comparisons) return "never";
  return figure(
      std::max(0.0, (ours.nanoseconds - peer.nanoseconds) / (peer.comparisons - ours.comparisons)));
}

void print_break_even(const scale& run) {
  random_bits random(run.seed);
  const workload<int> keys = paper_workload(run.size, 0, random);
  const lineup<int> all = costly_entrants<int>();
  filled_lineup<int> counted(all, keys.inserts, comparator::counting);
  table results(heading_of({"Access"}, lineup<int>(all.begin() + working_entrants, all.end())));
  for (const auto& pattern : access_patterns(keys.present, run.size / 10, random)) {
    const std::vector<hit_cost> costs = costs_of(counted, pattern, run.repeats);
    std::vector<std::string> row = {pattern.name};
    for (std::size_t peer = working_entrants; peer < costs.size(); ++peer) {
      row.push_back(break_even(costs[0], costs[peer]) + " / " + break_even(costs[1], costs[peer]));
    }
    results.add(row);
  }
  print("Nanoseconds that a comparison must cost before packed_working_set beats each peer among " +
        with_commas(keys.present.size()) + " keys, with a binary / a three-way comparator:\n\n" +
        results.text());
}

std::vector<collated> to_collated(const std::vector<std::string>& words) {
  std::vector<collated> keys;
  keys.reserve(words.size());
  for (const std::string& word : words) keys.push_back({word});
  return keys;
}

void print_collation(const std::vector<std::string>& text, std::vector<std::string> word_list,
                     const scale& run) {
  random_bits random(run.seed);
  const std::vector<std::string> own_words = sorted_distinct(text);
  word_list.insert(word_list.end(), own_words.begin(), own_words.end());
  const access_pattern<collated> reading = {"the text", to_collated(text)};

  table results(heading_of({"Words", "For a hit"}, costly_entrants<collated>()), 2);
  for (const auto& words : {own_words, sorted_distinct(word_list)}) {
    filled_lineup<collated> counted(costly_entrants<collated>(),
                                    to_collated(shuffled(words, random)), comparator::counting);
    const std::vector<hit_cost> costs = costs_of(counted, reading, run.repeats);
    results.add({with_commas(words.size()), "nanoseconds"}, costs,
                [](const hit_cost& cost) { return figure(cost.nanoseconds); });
    results.add({"", "comparisons"}, costs,
                [](const hit_cost& cost) { return figure(cost.comparisons); });
  }
  print(
      "Finding each word of the text by strcoll, among its own words and then among those of the "
      "word list too:\n\n" +
      results.text());
}

}  // namespace

void run_costly(const costly_options& options) {
  // NOLINTNEXTLINE(concurrency-mt-unsafe): there is one thread.
  if (std::setlocale(LC_COLLATE, options.locale.c_str()) == nullptr) {
    throw invariants::input_error("--locale: this machine has no locale called " +
                                  invariants::excerpt(options.locale));
  }
  const std::vector<std::string> text = words_of_text(options.text);
  const auto word_list = std::get<std::vector<std::string>>(
      invariants::read_key_file(options.word_list, {.type = invariants::key_type::strings}).keys);
  print(describe_machine() + "\nEach time is the median of " + std::to_string(options.run.repeats) +
        " run(s). The text is " + options.text + ", with " + with_commas(text.size()) +
        " words, in the locale " + options.locale + ".");
  print_break_even(options.run);
  print_collation(text, word_list, options.run);
}

}  // namespace todolist::bench
