// The speed and memory targets on the paper's keys and on words: the benchmarks `targets` and
// `packed`. Each job makes its keys from the seed alone, so they do not depend on --only.
#include <absl/container/btree_map.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <numeric>
#include <string>
#include <utility>
#include <vector>

#include "bench/benchmark.h"
#include "bench/contenders/contenders.h"
#include "bench/contenders/plays.h"
#include "bench/contenders/timed_loops.h"
#include "bench/scoreboard.h"
#include "bench/words.h"
#include "todolist/blocked_map.h"

namespace todolist::bench {
namespace {

using enum rule;
using rows = std::vector<row>;

lineup<int> blocked_pair() { return {blocked<int>(), absl_btree<int>()}; }
lineup<int> packed_pair() { return {packed<int>(), std_set<int>()}; }
lineup<int> working_pair() { return {working<int>(), std_set<int>()}; }

// Plays on `pair` the scripts that make_scripts(random) returns.
template <class Key>
job scripted_job(const options& given, const std::string& keys, const lineup<Key>& pair,
                 rows reported,
                 const std::function<std::vector<script<Key>>(random_bits&)>& make_scripts) {
  return {std::move(reported), [=, &given](const schedule& plan) {
            random_bits random(given.seed);
            return outcome{keys, take_turns(plan, timing(pair, make_scripts(random)))};
          }};
}

job paper_job(const options& given, const lineup<int>& pair, std::size_t n, std::size_t searches,
              rows reported) {
  std::vector<step> steps;
  for (const row& one : reported) steps.push_back(one.shows.of);
  std::erase(steps, step::insert);
  return scripted_job<int>(given, with_commas(n) + " random", pair, std::move(reported),
                           [=, &given](random_bits& random) {
                             return paper_scripts(n, searches, given.size / 10,
                                                  sorted_distinct(steps), random);
                           });
}

job words_job(const options& given) {
  return scripted_job<std::string>(
      given, "the word list", {blocked<std::string>(), absl_btree<std::string>()},
      {{"blocked-words-search", step::search, speed, 1},
       {"blocked-words-insert", step::insert, speed, 1}},
      [&given](random_bits& random) {
        return std::vector<script<std::string>>{
            workload_of(word_list(given.word_list), random).steps({step::search})};
      });
}

job map_job(const options& given) {
  using id = std::uint64_t;
  return scripted_job<id>(
      given, with_commas(given.size) + " random uint64_t",
      {single_structure_of<blocked_map<id, id>, searches_only>("blocked_map"),
       single_structure_of<absl::btree_map<id, id>, searches_only>("absl::btree_map")},
      {{"blocked-map-search", step::search, speed, 1.5}}, [n = given.size](random_bits& random) {
        return std::vector<script<id>>{
            paper_workload<id>(n, usual_searches(n), random).steps({step::search})};
      });
}

std::vector<int> rising_keys(std::size_t n) {
  std::vector<int> keys(n);
  std::iota(keys.begin(), keys.end(), 0);
  return keys;
}

// The keys are erased in the order in which they went in.
job sorted_job(const options& given, const std::string& direction) {
  return scripted_job<int>(
      given, with_commas(given.size) + " " + direction, blocked_pair(),
      {{"blocked-" + direction + "-insert", step::insert, speed, 1},
       {"blocked-" + direction + "-erase", step::erase, speed, 1}},
      [=, n = given.size](random_bits&) {
        std::vector<int> keys = rising_keys(n);
        if (direction == "falling") std::reverse(keys.begin(), keys.end());
        return std::vector<script<int>>{{{step::insert, keys}, {step::erase, keys}}};
      });
}

// Inserts a new greatest key and erases the least, until the window has moved its own width.
job window_job(const options& given) {
  return scripted_job<int>(
      given, "a window of " + with_commas(given.size), blocked_pair(),
      {{"blocked-sliding-window", step::slide, speed, 1}}, [n = given.size](random_bits&) {
        const std::vector<int> first = rising_keys(n);
        std::vector<int> moves;
        for (const int least : first) {
          moves.insert(moves.end(), {least + static_cast<int>(n), least});
        }
        return std::vector<script<int>>{{{step::insert, first}, {step::slide, moves}}};
      });
}

// The paper's inserts, and hits on a few of them in place of its searches.
workload<int> hot_workload(const options& given, std::size_t n, std::size_t hits) {
  random_bits random(given.seed);
  workload<int> keys = paper_workload(n, 0, random);
  keys.searches = draws(keys.present, hot_keys, hits, random);
  return keys;
}

std::string hot_of(std::size_t n) { return std::to_string(hot_keys) + " hot of " + with_commas(n); }

outcome count_hot_hits(const options& given, const schedule& plan) {
  const script<int> hits = hot_workload(given, given.size, given.size / 2).steps({step::find});
  return {hot_of(given.size), take_turns({plan.title}, counting_lookups(working_pair(), hits))};
}

// The baseline is the same container with a hundredth of the keys.
outcome time_growth(const options& given, const schedule& plan) {
  const workload<int> many = hot_workload(given, given.size, given.size / 2);
  const workload<int> few = hot_workload(given, given.size / 100, given.size / 2);
  filled_lineup<int> large({working<int>()}, many.inserts, comparator::plain);
  filled_lineup<int> small({working<int>()}, few.inserts, comparator::plain);
  contestants pair = {large.timing_finds(many.searches)[0], small.timing_finds(few.searches)[0]};
  pair[1].has_other_keys = true;
  return {hot_of(given.size), take_turns(plan, pair)};
}

outcome time_hot_strings(const options& given, const schedule& plan) {
  const workload<int> keys = hot_workload(given, given.size / 10, given.size / 50);
  filled_lineup<std::string> pair({working<std::string>(), std_set<std::string>()},
                                  with_long_prefix(keys.inserts), comparator::plain);
  return {hot_of(given.size / 10) + " long strings",
          take_turns(plan, pair.timing_finds(with_long_prefix(keys.searches)))};
}

void run_targets(const options& given) {
  const std::size_t n = given.size;
  const std::size_t small = n / 100;
  const jobs all = {
      words_job(given),  // first, so that a missing word list costs no waiting
      paper_job(given, blocked_pair(), n, usual_searches(n),
                {{"blocked-search", step::search, speed, built_for_this_processor() ? 4.0 : 2.0},
                 {"blocked-chained-search", step::chained_search, speed, 1.3},
                 {"blocked-insert", step::insert, speed, 1.3},
                 {"blocked-erase", step::erase, speed, 1.2},
                 {"blocked-iterate", step::iterate, speed, 1},
                 {"blocked-memory", bytes_a_key, amount, 8}}),
      sorted_job(given, "rising"),
      sorted_job(given, "falling"),
      window_job(given),
      map_job(given),
      paper_job(given, packed_pair(), n, usual_searches(n),
                {{"packed-search", step::search, speed, 2.5},
                 {"packed-insert", step::insert, multiple, 3},
                 {"packed-erase", step::erase, multiple, 3},
                 {"packed-memory", bytes_a_key, amount, 64}}),
      paper_job(given, packed_pair(), small, usual_searches(small),
                {{"packed-small-search", step::search, speed, 2}}),
      {{{"working-comparisons", comparisons_a_find, amount, 13}},
       std::bind_front(count_hot_hits, given)},
      {{{"working-growth", step::find, multiple, 1.5}}, std::bind_front(time_growth, given)},
      {{{"working-strings", step::find, speed, 1}}, std::bind_front(time_hot_strings, given)},
  };
  print(verdicts(measure(
      all, given,
      "The baseline of a blocked row is Abseil's B-tree, and that of the others is std::set, but\n"
      "working-growth sets packed_working_set beside itself at " +
          with_commas(small) + " inserts.")));
}

// The five patterns of access are drawn one after another, and `pattern` is the one to time.
job hits_job(const options& given, const std::string& name, std::size_t pattern, double target) {
  return {{{name, step::find, multiple, target}}, [pattern, &given](const schedule& plan) {
            random_bits random(given.seed);
            const workload<int> keys = paper_workload(given.size, 0, random);
            filled_lineup<int> pair(working_pair(), keys.inserts, comparator::plain);
            const std::size_t count = given.size / 10;
            const std::vector<std::vector<int>> hits = {
                draws(keys.present, 64, count, random), draws(keys.present, 1024, count, random),
                draws(keys.present, 16384, count, random),
                zipf_draws(keys.present, 1, count, random),
                draws(keys.present, given.size, count, random)};
            return outcome{with_commas(given.size) + " random",
                           take_turns(plan, pair.timing_finds(hits[pattern]))};
          }};
}

// Sets the slowest update beside the time that the baseline takes for all of its inserts.
outcome time_pauses(const options& given, const schedule& plan) {
  random_bits random(given.seed);
  const workload<int> keys = paper_workload(given.size, 0, random);
  const figures ours = take_turns(
      {plan.title, 2}, timing_each_operation<int>({working<int>()}, keys.steps({step::erase})))[0];
  const figures theirs =
      take_turns({plan.title, 3}, timing<int>({std_set<int>()}, {keys.steps({})}))[0];
  recorder pauses;
  recorder filling;
  for (const step update : {step::insert, step::erase}) {
    const quantity slowest(update, metric::slowest);
    pauses.add(slowest, ours[slowest].least());
    filling.add(slowest, theirs[step::insert].median() * static_cast<double>(given.size));
  }
  return {with_commas(given.size) + " random", {{ours.name, {pauses}}, {theirs.name, {filling}}}};
}

void run_packed(const options& given) {
  jobs all = {
      hits_job(given, "working-64-hot", 0, 3),
      hits_job(given, "working-1024-hot", 1, 1.3),
      hits_job(given, "working-16384-hot", 2, 1),
      hits_job(given, "working-zipf", 3, 1.6),
      hits_job(given, "working-uniform", 4, 2.2),
      paper_job(given, working_pair(), given.size, 0,
                {{"working-insert", step::insert, multiple, 5},
                 {"working-erase", step::erase, multiple, 3.7},
                 {"working-memory", bytes_a_key, amount, 150}}),
      {{{"working-slowest-insert", {step::insert, metric::slowest}, multiple, 0.13},
        {"working-slowest-erase", {step::erase, metric::slowest}, multiple, 0.12}},
       std::bind_front(time_pauses, given)},
  };
  for (std::size_t n = 100; n <= given.size; n *= 10) {
    all.push_back(paper_job(given, packed_pair(), n, 0,
                            {{"packed-insert-" + std::to_string(n), step::insert, multiple, 3},
                             {"packed-erase-" + std::to_string(n), step::erase, multiple, 3}}));
  }
  print(verdicts(measure(
      all, given,
      "The baseline is std::set. A slowest update is set beside all of its inserts together.")));
}

const bool targets_enrolled = enrol({.name = "targets",
                                     .about = "Measure each speed and memory target",
                                     .run = run_targets,
                                     .flags = {"--only", "--words"},
                                     .repeats = 5});

const bool packed_enrolled =
    enrol({.name = "packed",
           .about = "The targets for packed_working_set and packed_set's updates",
           .run = run_packed,
           .flags = {"--only"},
           .repeats = 5});

}  // namespace
}  // namespace todolist::bench
