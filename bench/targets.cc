// Measures each of the project's speed and memory targets side by side with its peer.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <numeric>
#include <string>
#include <variant>
#include <vector>

#include "bench/benchmarks.h"
#include "bench/contenders/contenders.h"
#include "bench/harness/measure.h"
#include "bench/scoreboard.h"

namespace todolist::bench {
namespace {

using enum operation;
using enum rule;
using targets = std::vector<target>;
using results = std::vector<side_by_side>;

// The steps that the rows need after the first insert. The order of `operation` has erase last.
std::vector<operation> steps_for(const targets& rows) {
  std::vector<operation> steps;
  for (const target& row : rows) {
    if (row.op != insert) steps.push_back(row.op);
  }
  return sorted_distinct(steps);
}

class contests {
 public:
  explicit contests(const targets_options& options) : options_(options) {}

  std::vector<contest> all() {
    const std::string random = with_commas(n_) + " random";
    const std::string hot = std::to_string(hot_keys) + " hot of ";
    const double search_speedup = built_for_this_processor() ? 4 : 2;
    return {
        // First, so that a missing word list costs no waiting.
        {"the word list",
         {{"blocked-words-search", search, speedup, 1},
          {"blocked-words-insert", insert, speedup, 1}},
         [this](const targets& rows) { return words(rows); }},
        {random,
         {{"blocked-search", search, speedup, search_speedup},
          {"blocked-chained-search", chained_search, speedup, 1.3},
          {"blocked-insert", insert, speedup, 1.3},
          {"blocked-erase", erase, speedup, 1.2},
          {"blocked-iterate", iterate, speedup, 1},
          {"blocked-memory", insert, bytes, 8}},
         [this](const targets& rows) { return paper(blocked_pair(), n_, rows); }},
        {with_commas(n_) + " rising",
         {{"blocked-rising-insert", insert, speedup, 1},
          {"blocked-rising-erase", erase, speedup, 1}},
         [this](const targets& rows) { return in_order(rising(n_), rows); }},
        {with_commas(n_) + " falling",
         {{"blocked-falling-insert", insert, speedup, 1},
          {"blocked-falling-erase", erase, speedup, 1}},
         [this](const targets& rows) { return in_order(falling(n_), rows); }},
        {"a window of " + with_commas(n_),
         {{"blocked-sliding-window", slide, speedup, 1}},
         [this](const targets& rows) { return window(rows); }},
        {random + " uint64_t",
         {{"blocked-map-search", search, speedup, 1.5}},
         [this](const targets& rows) { return mapping(rows); }},
        {random,
         {{"packed-search", search, speedup, 2.5},
          {"packed-insert", insert, time_ratio, 3},
          {"packed-erase", erase, time_ratio, 3},
          {"packed-memory", insert, bytes, 64}},
         [this](const targets& rows) { return paper(packed_pair(), n_, rows); }},
        {with_commas(small_n_) + " random",
         {{"packed-small-search", search, speedup, 2}},
         [this](const targets& rows) { return paper(packed_pair(), small_n_, rows); }},
        {hot + with_commas(n_),
         {{"working-comparisons", find, mean_comparisons, 13}},
         [this](const targets&) { return hot_comparisons(); }},
        {hot + with_commas(n_),
         {{"working-growth", find, time_ratio, 1.5}},
         [this](const targets&) { return hot_growth(); }},
        {hot + with_commas(n_ / 10) + " long strings",
         {{"working-strings", find, speedup, 1}},
         [this](const targets&) { return hot_strings(); }},
    };
  }

  std::string peers() const {
    return "The peer of a blocked row is Abseil's B-tree, and that of the others is std::set, but\n"
           "working-growth sets packed_working_set beside itself at " +
           with_commas(small_n_) + " inserts.";
  }

 private:
  static lineup<int> packed_pair() { return {packed<int>(), std_set<int>()}; }
  static lineup<int> blocked_pair() { return {blocked<int>(), absl_btree<int>()}; }

  static std::vector<int> rising(std::size_t n) {
    std::vector<int> keys(n);
    std::iota(keys.begin(), keys.end(), 0);
    return keys;
  }

  static std::vector<int> falling(std::size_t n) {
    const std::vector<int> keys = rising(n);
    return {keys.rbegin(), keys.rend()};
  }

  // A contest gets the same keys whichever others run.
  random_bits fresh_random() const { return random_bits(options_.run.seed); }

  template <class Key>
  results time(const lineup<Key>& pair, const std::vector<script<Key>>& scripts,
               const targets& rows) const {
    const std::vector<timings> times = time_scripts(rows[0].name, pair, scripts, repeats_);
    results figures;
    for (const target& row : rows) {
      const auto of = [&](const timings& one) {
        return row.judged_by == bytes ? one.bytes_a_key : one.nanoseconds.at(row.op);
      };
      figures.push_back({of(times[0]), of(times[1])});
    }
    return figures;
  }

  results paper(const lineup<int>& pair, std::size_t n, const targets& rows) const {
    random_bits random = fresh_random();
    return time(pair, paper_scripts(n, n_ / 10, steps_for(rows), random), rows);
  }

  results in_order(const std::vector<int>& keys, const targets& rows) const {
    return time(blocked_pair(), {{{insert, keys}, {erase, keys}}}, rows);
  }

  // Inserts a new greatest key and erases the least, until the window has moved its own width.
  results window(const targets& rows) const {
    const std::vector<int> first = rising(n_);
    std::vector<int> moves;
    for (const int least : first) moves.insert(moves.end(), {least + static_cast<int>(n_), least});
    return time(blocked_pair(), {{{insert, first}, {slide, moves}}}, rows);
  }

  results mapping(const targets& rows) const {
    random_bits random = fresh_random();
    const auto keys = paper_workload<std::uint64_t>(n_, usual_searches(n_), random);
    return time<std::uint64_t>({blocked_mapping(), absl_btree_mapping()}, {keys.steps({search})},
                               rows);
  }

  results words(const targets& rows) const {
    random_bits random = fresh_random();
    const auto list = std::get<std::vector<std::string>>(
        invariants::read_key_file(options_.word_list, {.type = invariants::key_type::strings})
            .keys);
    return time<std::string>({blocked<std::string>(), absl_btree<std::string>()},
                             {workload_of(list, random).steps(steps_for(rows))}, rows);
  }

  // The paper's inserts, and hits on a few of them in place of its searches.
  workload<int> hot_workload(std::size_t n, std::size_t hits) const {
    random_bits random = fresh_random();
    workload<int> keys = paper_workload(n, 0, random);
    keys.searches = draws(keys.present, hot_keys, hits, random);
    return keys;
  }

  results hot_comparisons() const {
    const workload<int> keys = hot_workload(n_, n_ / 2);
    filled_lineup<int> pair({working<int>(), std_set<int>()}, keys.inserts, comparator::counting);
    const std::vector<comparisons> made = pair.count_finds("working-comparisons", keys.searches);
    return {{samples({made[0].mean}), samples({made[1].mean})}};
  }

  results hot_growth() const {
    const workload<int> many = hot_workload(n_, n_ / 2);
    const workload<int> few = hot_workload(small_n_, n_ / 2);
    filled_lineup<int> large({working<int>()}, many.inserts, comparator::plain);
    filled_lineup<int> small({working<int>()}, few.inserts, comparator::plain);
    side_by_side times;
    for (int repeat = 0; repeat < repeats_; ++repeat) {
      times.ours.add(large.time_finds("working-growth", many.searches, 1)[0].median());
      times.peer.add(small.time_finds("working-growth", few.searches, 1)[0].median());
    }
    return {times};
  }

  results hot_strings() const {
    const workload<int> keys = hot_workload(n_ / 10, n_ / 50);
    filled_lineup<std::string> pair({working<std::string>(), std_set<std::string>()},
                                    with_long_prefix(keys.inserts), comparator::plain);
    const std::vector<samples> times =
        pair.time_finds("working-strings", with_long_prefix(keys.searches), repeats_);
    return {{times[0], times[1]}};
  }

  const targets_options& options_;
  const std::size_t n_ = options_.run.size;
  const std::size_t small_n_ = n_ / 100;
  const int repeats_ = options_.run.repeats;
};

}  // namespace

void run_targets(const targets_options& options) {
  contests defined(options);
  const std::vector<contest> chosen = choose(defined.all(), options.only);
  print(describe_machine() + "\n" + describe_repeats(options.run.repeats) + "\n" + defined.peers());
  if (options.run.size != targets_options().run.size) {
    print("The targets are set for " + with_commas(targets_options().run.size) +
          " inserts, so these verdicts do not count.");
  }
  print(score(chosen));
}

}  // namespace todolist::bench
