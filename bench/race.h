// The race behind tools/run: every layout beside std::set and Abseil's B-tree, with the checker
// looking on.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <future>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "bench/benchmarks.h"
#include "bench/contenders/contenders.h"
#include "bench/harness/measure.h"
#include "invariants/checker.h"

namespace todolist::bench {

template <class Key>
class race {
 public:
  enum column : std::uint8_t {
    linked_column,
    packed_column,
    blocked_column,
    stable_column,
    working_column
  };

  static lineup<Key> usual_entrants(epsilon eps) {
    return {linked<Key>(eps),  packed<Key>(eps), blocked<Key>(eps), stable<Key>(eps),
            working<Key>(eps), std_set<Key>(),   absl_btree<Key>()};
  }

  // The first entrants are judged as the todolists that `column` names.
  race(lineup<Key> entrants, workload<Key> keys, const race_options& options, random_bits& random)
      : entrants_(std::move(entrants)), keys_(std::move(keys)), options_(options) {
    // The linked layout is slow, and the race has a minute.
    keys_.searches.resize(std::min<std::size_t>(keys_.searches.size(), 250'000));
    const auto first_kept = keys_.present.begin() + (keys_.present.size() + 9) / 10;
    hot_hits_ = draws(shuffled(keys_.present, random), hot_keys, keys_.searches.size(), random);
    erased_.assign(keys_.present.begin(), first_kept);
    held_after_[operation::chained_search] = sorted_distinct(keys_.present);
    held_after_[operation::erase] = sorted_distinct<Key>({first_kept, keys_.present.end()});
  }

  void run() {
    print(with_commas(keys_.inserts.size()) + " inserts (" + with_commas(keys_.present.size()) +
          " distinct keys), " + with_commas(keys_.searches.size()) + " searches and " +
          with_commas(erased_.size()) + " erases in random order; ε = " +
          brief(options_.eps.value()) + ", seed " + std::to_string(options_.run.seed) + ".");
    const script<Key> steps = {{operation::insert, keys_.inserts},
                               {operation::search, keys_.searches},
                               {operation::chained_search, keys_.searches},
                               {operation::find, hot_hits_},
                               {operation::erase, erased_}};
    const std::vector<timings> times = time_scripts<Key>(
        "timing", entrants_, {steps}, options_.run.repeats,
        [this](std::size_t i, operation op, const auto& container) { check(i, op, container); });
    report(times, count_all());
    print(
        "Checked: all answers agree; linked_set and packed_set hold the same lists; every "
        "todolist\n"
        "keeps its order, height, Properties 1 to 4, space bound and comparison bounds.");
  }

 private:
  struct counted_search {
    comparisons made;
    std::optional<std::size_t> bound;
  };

  struct counts {
    counted_search search;
    counted_search hot_hit;
  };

  std::optional<invariants::bounds> bounds_of(std::size_t i) const {
    if (i > working_column) return std::nullopt;
    return invariants::bounds(
        i == working_column ? invariants::kind::working : invariants::kind::plain,
        options_.eps.value());
  }

  void require_none(std::size_t i, const invariants::violations& found) const {
    if (!found.empty()) throw wrong_result(entrants_[i].name + " breaks " + to_string(found[0]));
  }

  // The inserts are judged only after the searches, whose caches the checker would disturb.
  void check(std::size_t i, operation op, const contender<Key>& container) {
    const auto limits = bounds_of(i);
    if (!limits || !held_after_.contains(op)) return;
    const invariants::lists_of<Key> lists = container.lists();
    require_none(i, check_lists(*limits, lists, held_after_[op]));
    const bool is_twin = i == linked_column || i == packed_column;
    if (is_twin && twin_lists_.try_emplace(op, lists).first->second != lists) {
      throw wrong_result("linked_set and packed_set hold different lists");
    }
  }

  counts count(std::size_t i) const {
    const auto container = entrants_[i].make(comparator::counting);
    container->run(operation::insert, keys_.inserts);
    const int height = static_cast<int>(container->lists().size()) - 1;
    const auto limits = bounds_of(i);
    const auto judged = [&](operation op, const auto& keys, const invariants::search_facts& facts) {
      counted_search result{count_comparisons(*container, op, keys), std::nullopt};
      if (limits) {
        require_none(i, check_comparisons(*limits, facts, result.made.worst));
        result.bound = limits->most_comparisons(facts);
      }
      return result;
    };
    counts made;
    made.search = judged(operation::search, keys_.searches, {height, /*tests_equality=*/false});
    container->run(operation::find, hot_hits_);
    invariants::search_facts hot_hit{height};
    if (i == working_column) hot_hit.w = hot_keys;
    made.hot_hit = judged(operation::find, hot_hits_, hot_hit);
    return made;
  }

  // Nothing is timed here, so the two that are slowest to fill get threads of their own.
  std::vector<counts> count_all() const {
    std::vector<std::future<counts>> pending;
    for (std::size_t i = 0; i < entrants_.size(); ++i) {
      const bool slow = i == linked_column || i == working_column;
      pending.push_back(std::async(slow ? std::launch::async : std::launch::deferred,
                                   [this, i] { return count(i); }));
    }
    std::vector<counts> all(entrants_.size());
    for (std::size_t i = all.size(); i-- > 0;) {
      progress("counting comparisons: " + entrants_[i].name);
      all[i] = pending[i].get();
    }
    if (all[packed_column].search.made.mean > all[linked_column].search.made.mean) {
      throw wrong_result("packed_set makes more comparisons than linked_set");
    }
    referee judge;
    for (std::size_t i = 0; i < all.size(); ++i) {
      judge.check(entrants_[i].name, {all[i].search.made.found, all[i].hot_hit.made.found});
    }
    return all;
  }

  void report(const std::vector<timings>& times, const std::vector<counts>& all) const {
    table results(heading_of({""}, entrants_));
    const auto time_row = [&](const std::string& label, operation op) {
      results.add({label}, times, [&](const timings& t) { return t.nanoseconds.at(op).text(); });
    };
    const auto count_rows = [&](counted_search counts::* which) {
      results.add({"  mean comparisons"}, all,
                  [&](const counts& c) { return figure((c.*which).made.mean); });
      results.add({"  worst ≤ bound"}, all, [&](const counts& c) {
        const auto& [made, bound] = c.*which;
        return std::to_string(made.worst) + (bound ? " ≤ " + std::to_string(*bound) : "");
      });
    };
    time_row("Insert, ns", operation::insert);
    time_row("Erase, ns", operation::erase);
    time_row("Chained search, ns", operation::chained_search);
    time_row("Search, ns", operation::search);
    count_rows(&counts::search);
    time_row("Hit on " + std::to_string(std::min(hot_keys, keys_.present.size())) + " hot keys, ns",
             operation::find);
    count_rows(&counts::hot_hit);
    results.add({"Bytes a key"}, times,
                [](const timings& t) { return figure(t.bytes_a_key.median()); });
    print(results.text());
  }

  lineup<Key> entrants_;
  workload<Key> keys_;
  race_options options_;
  std::vector<Key> hot_hits_;
  std::vector<Key> erased_;
  std::map<operation, std::vector<Key>> held_after_;
  std::map<operation, invariants::lists_of<Key>> twin_lists_;
};

}  // namespace todolist::bench
