// Makes each call on a container and on a std::multiset with the same order, and compares the two.
// Where keys are unique, the multiset is given no key that it has.
#pragma once

#include <cstddef>
#include <cstdint>
#include <iterator>
#include <optional>
#include <ostream>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "todolist/verify/any_container.h"
#include "todolist/verify/any_keys.h"
#include "todolist/verify/calls.h"
#include "todolist/verify/comparator_trial.h"
#include "todolist/verify/violation.h"

namespace todolist::invariants::driver {

// What came of a play. It prints as the calls that led to a failure, and then the violations.
struct outcome {
  violations found;
  std::vector<call> calls;  // up to the one after which they were found
  std::string start{};      // the seed and ε

  [[nodiscard]] bool empty() const { return found.empty(); }
};

inline outcome with_seed(std::uint64_t seed, outcome played) {
  played.start.append("with seed ").append(std::to_string(seed)).append(", ");
  return played;
}

inline std::string to_string(const outcome& played) {
  if (played.empty()) return {};
  constexpr std::size_t most_shown = 20;
  const std::size_t count = played.calls.size();
  const std::size_t first = count > most_shown ? count - most_shown : 0;
  std::string text =
      played.start + "after " + std::to_string(count) + (count == 1 ? " call" : " calls");
  text += first > 0 ? ", which end with:\n" : ":\n";
  for (std::size_t i = first; i < count; ++i) {
    text.append("  ").append(to_string(played.calls[i])).append("\n");
  }
  return text + invariants::to_string(played.found);
}

inline std::ostream& operator<<(std::ostream& out, const outcome& played) {
  return out << to_string(played);
}

class referee {
 public:
  // A whole check takes linear time, so with n keys it waits for n / checks_a_doubling changes.
  explicit referee(any_container& tested, std::size_t checks_a_doubling = 32)
      : tested_(tested), trial_(tested.keys()), checks_a_doubling_(checks_a_doubling) {}

  // Does nothing once a call has failed.
  void make(const call& next) {
    if (has_failed()) return;
    played_.calls.push_back(next);
    const int low = key(next.number).number;
    const int high = key(next.other).number;
    if (next.what == action::insert_rising) {
      for (int n = low; n <= high; ++n) perform({action::insert, n, n});
    } else if (next.what == action::insert_falling) {
      for (int n = high; n >= low; --n) perform({action::insert, n, n});
    } else if (next.what == action::insert_many) {
      for (int n = low; n <= high; ++n) perform({action::insert, low, low});
    } else if (next.what == action::erase_rising) {
      for (int n = low; n <= high; ++n) perform({action::erase, n, n});
    } else {
      perform(next);
    }
    expect_count(tested_.size(), model_.size(), "size()");
    if (changes_ > model_.size() / checks_a_doubling_) check_whole();
  }

  const outcome& finish() {
    if (changes_ > 0) check_whole();
    if (!played_.empty()) cross_examine();
    if (trial_.has_verdict()) played_.found = trial_.verdict();
    return played_;
  }

  const outcome& play(const std::vector<call>& calls) {
    for (const call& next : calls) make(next);
    return finish();
  }

 private:
  struct entry : operand {
    mutable std::uint64_t value;
  };
  struct by_key {
    using is_transparent = void;
    comparator_trial* trial;
    bool operator()(const operand& a, const operand& b) const { return trial->before(a, b); }
  };
  using position = std::multiset<entry, by_key>::iterator;
  struct run {
    position first;
    position last;
    std::size_t size() const { return static_cast<std::size_t>(std::distance(first, last)); }
  };

  void perform(const call& made) {
    if (has_failed()) return;
    const operand x = made.by_probe ? probe(made.number) : key(made.number);
    const operand y = key(made.other);
    const run matches = matches_of(x);
    if (has_failed() || !tested_.supports(made)) return;
    ++changes_;  // Even a lookup changes a working container.
    const auto ask = [&] { return tested_.perform(made, x, y); };
    switch (made.what) {
      case action::insert:
        return expect_inserted(ask(), x, matches, matches.last, /*says_if_added=*/true);
      case action::insert_with_hint: {
        const auto hint =
            has_ties_ ? stepped(model_, model_.lower_bound(y), made.steps) : matches.last;
        return expect_inserted(ask(), x, matches, hint, /*says_if_added=*/false);
      }
      case action::erase:
        if (matches.size() > 1 && !tested_.supports({action::erase_range})) {
          return perform({action::erase, matches.first->number});  // A linked set erases one match.
        }
        expect_count(ask().count, matches.size(), filled("erase of A", {x}).c_str());
        return erase(matches);
      case action::erase_at: {
        const auto at = stepped(model_, matches.first, made.steps);
        if (at == model_.end()) return;
        return erase({at, std::next(at)}, ask().at);
      }
      case action::erase_range:
        return erase_between(made, x, y);
      case action::find:
        return expect_found(ask().at, matches, "find");
      case action::reinsert_node:
        if (has_ties_ && matches.first != matches.last) {
          return expect_at(ask().at, model_.insert(model_.extract(matches.first)),
                           "insert of a node");
        }
        return expect_found(ask().at, matches, "insert of a node");
      case action::lower_bound:
        expect_at(ask().at, matches.first, "lower_bound");
        return expect_rank(x, matches.first);
      case action::upper_bound:
        return expect_at(ask().at, matches.last, "upper_bound");
      case action::contains:
        return expect_count(ask().count, matches.size() > 0 ? 1 : 0, "contains");
      case action::count:
        return expect_count(ask().count, matches.size(), "count");
      case action::equal_range: {
        const answer given = ask();
        expect_at(given.at, matches.first, "equal_range");
        return expect_at(given.end, matches.last, "equal_range");
      }
      case action::merge:
        return merge(made.number, made.other);
      case action::rebuild_sorted:
      case action::rebuild_equivalent:
        return rebuild_sorted();
      default:
        ask();
        if (made.what == action::copy) changes_ += model_.size();
        if (made.what == action::clear) model_.clear();
    }
  }

  // A key is examined against its neighbours, and a probe against every key.
  run matches_of(const operand& x) {
    recent_.push_back(x);
    if (has_ties_ && x.is == operand::key) {  // A run may be long, so only its end is examined.
      const auto [first, last] = model_.equal_range(entry{x, 0});
      trial_.examine(x, stepped(model_, last, -2), stepped(model_, last, 2));
      return {first, last};
    }
    const auto first = model_.lower_bound(x);
    auto last = first;
    while (last != model_.end() && !trial_.before(x, *last)) ++last;
    if (x.is == operand::key) {
      trial_.examine(x, stepped(model_, first, -1), stepped(model_, last, 2));
    } else {
      examine(x);
      for (const entry& held : model_)
        trial_.examine_overloads(key(x.number), x, held, probe(held.number));
    }
    return {first, last};
  }

  // These keys may be the proof against the comparator, so they stay if anything is wrong.
  void erase(run doomed, std::optional<sighting> next = {}) {
    if (next) expect_element(*next, doomed.last, "erase");
    if (doomed.first != model_.begin() && doomed.last != model_.end()) {
      trial_.examine(*std::prev(doomed.first), doomed.first, std::next(doomed.last));
    }
    expect_count(tested_.size(), model_.size() - doomed.size(), "size()");
    changes_ += doomed.size();
    if (has_failed()) return;
    model_.erase(doomed.first, doomed.last);
    if (next) expect_at(*next, doomed.last, "erase");
  }

  // The bounds say which end comes first, since overlapping keys cannot.
  void erase_between(const call& made, operand x, operand y) {
    run doomed{model_.lower_bound(x), matches_of(y).first};
    if (std::distance(model_.begin(), doomed.last) < std::distance(model_.begin(), doomed.first)) {
      std::swap(x, y);
      std::swap(doomed.first, doomed.last);
    }
    erase({stepped(model_, doomed.first, made.steps), stepped(model_, doomed.last, made.steps)},
          tested_.perform(made, x, y).at);
  }

  void merge(int number, int last) {
    for (const std::uint64_t value : tested_.merge(number, last)) {
      const operand x = key(number++);
      model_.insert(matches_of(x).last, {x, value});
    }
    changes_ += model_.size();
  }

  // The values are made anew, so they are learnt anew.
  void rebuild_sorted() {
    check_whole();
    if (has_failed()) return;
    std::vector<int> numbers;
    for (const entry& held : model_) numbers.push_back(held.number);
    const auto values = tested_.assign_sorted(numbers);
    if (!values) {
      if (!tested_.assign_sorted(numbers)) fail("a sorted build refuses keys that are in order");
      return fail("the comparator changes its answers: a sorted build refused keys once",
                  property::order);
    }
    auto at = model_.begin();
    for (const std::uint64_t value : *values) (at++)->value = value;
    changes_ += model_.size() + 1;
  }

  void check_whole() {
    changes_ = 0;
    if (!recent_.empty()) examine(recent_.back());
    if (!has_failed()) played_.found = tested_.verify();
    expect_contents(way::forwards, "iteration");
    expect_contents(way::backwards, "backward iteration");
    if (tested_.supports({action::rank})) expect_contents(way::by_nth, "nth");
    if (!has_failed()) recent_.clear();
  }

  // Before the container is blamed, the comparator is asked about every key that could have misled
  // it. Then it is asked over and over, since it may be wrong only now and then.
  void cross_examine() {
    constexpr std::size_t most_pairs = 250'000;
    for (const operand& x : recent_) examine(x);
    for (std::size_t pairs = 0; pairs < most_pairs && !model_.empty();) {
      for (auto at = model_.begin(); at != model_.end() && pairs < most_pairs; ++at) {
        examine(*at);
        pairs += model_.size();
      }
      trial_.confirm_order(model_.begin(), model_.end());
    }
    tested_.copy_comparator_again();  // The state of the container's own may have drifted.
    trial_.confirm_order(model_.begin(), model_.end());
  }

  void examine(const operand& x) { trial_.examine(x, model_.begin(), model_.end()); }

  void expect_inserted(const answer& given, const operand& x, run matches, position hint,
                       bool says_if_added) {
    const bool is_new = has_ties_ || matches.first == matches.last;
    if (says_if_added && (given.count > 0) != is_new) {
      fail(filled(is_new ? "insert of A adds nothing" : "insert of A adds a key that was there",
                  {x}));
    }
    const auto right =
        is_new ? model_.insert(hint, {x, given.at.value}) : which_of(matches, given.at);
    expect_at(given.at, right, "insert");
  }

  void expect_found(sighting given, run matches, const char* member) {
    if (matches.first == matches.last) return expect_at(given, model_.end(), member);
    const bool takes_any = tested_.structure() == kind::working;
    expect_at(given, takes_any ? which_of(matches, given) : matches.first, member);
  }

  // Counting the model's keys would take linear time. The whole check holds nth to such a count.
  void expect_rank(const operand& x, position bound) {
    if (has_failed() || !tested_.supports({action::rank})) return;
    const answer given = tested_.perform({action::rank}, x, x);
    expect_at(given.at, bound, "nth of the rank");
    if (bound == model_.end()) expect_count(given.count, model_.size(), "rank");
  }

  // The match that was given, or else the first.
  position which_of(run matches, sighting given) {
    for (auto at = matches.first; at != matches.last; ++at) {
      if (is_at(given, at)) return at;
    }
    return matches.first;
  }

  void expect_contents(way taken, const char* member) {
    if (has_failed()) return;
    auto at = model_.begin();
    std::size_t index = 0;
    for (const sighting& one : tested_.walk(taken)) {
      expect_element(one, at, member);
      if (one.place) expect_count(*one.place, index++, "index_of");
      if (has_failed()) return;
      ++at;
    }
    expect_at({}, at, member);
  }

  // The trial is slower, so it is asked only to confirm a difference.
  bool is_at(sighting given, position at) {
    if (at == model_.end()) return given.key == nullptr;
    return given.key != nullptr && (tested_.keys().alike(given.key, at->address) ||
                                    trial_.side({given.key, operand::copy}, *at) == 0);
  }

  void expect_at(sighting given, position right, const char* member) {
    expect_element(given, right, member);
    if (!given.place || has_failed()) return;
    std::size_t ties = 0;
    for (const auto first = model_.lower_bound(*right); right != first && right != model_.begin();
         --right) {
      ++ties;
    }
    expect_count(*given.place, ties, member, " as the place among equal keys");
  }

  void expect_element(sighting given, position right, const char* member) {
    if (is_at(given, right)) {
      if (right == model_.end() || given.value == right->value) return;
      return fail(member + filled(" gives A with another value", {*right}));
    }
    const auto known =
        given.key == nullptr ? model_.end() : model_.find(operand{given.key, operand::copy});
    differ(member, is_at(given, known) ? name(known) : "a key that it should not hold",
           name(right));
  }

  void expect_count(std::size_t given, std::size_t right, const char* member,
                    const char* things = "") {
    if (given != right) differ(member, std::to_string(given) + things, std::to_string(right));
  }

  void differ(const char* member, const std::string& given, const std::string& right) {
    fail(member + (" gives " + given) + ", but the standard container gives " + right);
  }

  std::string name(position at) const { return at == model_.end() ? "end()" : filled("A", {*at}); }

  // The model's own key for a number. The container gets others, which must be equivalent to it.
  operand key(int number) {
    operand& made = place_for(keys_, number);
    if (made.address != nullptr) return made;
    made = {tested_.make_key(number), operand::key, number};
    trial_.examine_twins(made, {tested_.make_key(number), operand::key, number});
    if (model_.size() <= 128) examine(made);
    return made;
  }

  operand probe(int number) {
    operand& made = place_for(probes_, number);
    if (made.address != nullptr) return made;
    made = {tested_.make_probe(number), operand::probe, number};
    trial_.examine_twins(key(number), made);
    return made;
  }

  static operand& place_for(std::vector<operand>& made, int number) {
    const auto index = static_cast<std::size_t>(number);
    if (index >= made.size()) made.resize(index + 1);
    return made[index];
  }

  bool has_failed() const { return !played_.empty() || trial_.has_verdict(); }

  void fail(std::string detail, property broken = property::answer) {
    if (!has_failed()) played_.found.push_back({broken, no_list, {}, std::move(detail)});
  }

  any_container& tested_;
  comparator_trial trial_;
  std::size_t checks_a_doubling_;
  bool has_ties_ = tested_.keys().may_be_equal();
  std::multiset<entry, by_key> model_{by_key{&trial_}};
  std::vector<operand> keys_;    // by number
  std::vector<operand> probes_;  // by number
  std::vector<operand> recent_;  // those used since the last whole check
  std::size_t changes_ = 0;      // since the last whole check
  outcome played_;
};

}  // namespace todolist::invariants::driver
