// Makes each call on a container and on a std::set with the same order, and compares the two.
#pragma once

#include <cstddef>
#include <cstdint>
#include <iterator>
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
  using position = std::set<entry, by_key>::iterator;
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
    const std::size_t count = matches.size();
    const auto ask = [&] { return tested_.perform(made.what, x, y); };
    switch (made.what) {
      case action::insert:
      case action::insert_with_hint:
        return expect_inserted(ask(), x, matches, made.what == action::insert);
      case action::erase:
        if (count > 1 && !tested_.supports({action::erase_range})) {
          return perform({action::erase, matches.first->number});  // A linked set erases one match.
        }
        expect_count(ask().count, count, filled("erase of A", {x}).c_str());
        return erase(matches);
      case action::erase_at:
        if (matches.first == model_.end()) return;
        expect_at(ask().at, std::next(matches.first), "erase");
        return erase({matches.first, std::next(matches.first)});
      case action::erase_range:
        return erase_between(x, y);
      case action::find:
        return expect_found(ask().at, matches, "find");
      case action::reinsert_node:
        return expect_found(ask().at, matches, "insert of a node");
      case action::lower_bound:
        return expect_at(ask().at, matches.first, "lower_bound");
      case action::upper_bound:
        return expect_at(ask().at, matches.last, "upper_bound");
      case action::contains:
        return expect_count(ask().count, count > 0 ? 1 : 0, "contains");
      case action::count:
        return expect_count(ask().count, count, "count");
      case action::equal_range: {
        const answer given = ask();
        expect_at(given.at, matches.first, "equal_range");
        return expect_at(given.end, matches.last, "equal_range");
      }
      case action::rebuild_sorted:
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
    const auto first = model_.lower_bound(x);
    auto last = first;
    while (last != model_.end() && !trial_.before(x, *last)) ++last;
    if (x.is == operand::key) {
      trial_.examine(x, std::ranges::prev(first, 1, model_.begin()),
                     std::ranges::next(last, 2, model_.end()));
    } else {
      examine(x);
      for (const entry& held : model_)
        trial_.examine_overloads(key(x.number), x, held, probe(held.number));
    }
    return {first, last};
  }

  // These keys may be the proof against the comparator, so they stay if anything is wrong.
  void erase(run doomed) {
    if (doomed.first != model_.begin() && doomed.last != model_.end()) {
      trial_.examine(*std::prev(doomed.first), doomed.first, std::next(doomed.last));
    }
    expect_count(tested_.size(), model_.size() - doomed.size(), "size()");
    changes_ += doomed.size();
    if (!has_failed()) model_.erase(doomed.first, doomed.last);
  }

  // The bounds say which end comes first, since overlapping keys cannot.
  void erase_between(operand x, operand y) {
    run doomed{model_.lower_bound(x), matches_of(y).first};
    if (std::distance(model_.begin(), doomed.last) < std::distance(model_.begin(), doomed.first)) {
      std::swap(x, y);
      std::swap(doomed.first, doomed.last);
    }
    expect_at(tested_.perform(action::erase_range, x, y).at, doomed.last, "erase");
    erase(doomed);
  }

  // The values are made anew, so they are learnt anew.
  void rebuild_sorted() {
    check_whole();
    if (has_failed()) return;
    std::vector<int> numbers;
    for (const entry& held : model_) numbers.push_back(held.number);
    if (!tested_.assign_sorted(numbers)) {
      if (!tested_.assign_sorted(numbers)) fail("sorted_unique refuses keys that are in order");
      return fail("the comparator changes its answers: sorted_unique refused keys once",
                  property::order);
    }
    auto at = model_.begin();
    for (const sighting& given : tested_.forwards()) {
      if (at != model_.end()) (at++)->value = given.value;
    }
    changes_ += model_.size() + 1;
  }

  void check_whole() {
    changes_ = 0;
    if (!recent_.empty()) examine(recent_.back());
    if (!has_failed()) played_.found = tested_.verify();
    if (!has_failed()) expect_contents(tested_.forwards(), "iteration");
    if (!has_failed()) expect_contents(tested_.backwards(), "backward iteration");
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

  void expect_inserted(const answer& given, const operand& x, run matches, bool says_if_added) {
    const bool is_new = matches.first == matches.last;
    if (says_if_added && (given.count > 0) != is_new) {
      fail(filled(is_new ? "insert of A adds nothing" : "insert of A adds a key that was there",
                  {x}));
    }
    const auto right =
        is_new ? model_.insert(matches.last, {x, given.at.value}) : which_of(matches, given.at);
    expect_at(given.at, right, "insert");
  }

  void expect_found(sighting given, run matches, const char* member) {
    if (matches.first == matches.last) return expect_at(given, model_.end(), member);
    const bool takes_any = tested_.structure() == kind::working;
    expect_at(given, takes_any ? which_of(matches, given) : matches.first, member);
  }

  // The match that was given, or else the first.
  position which_of(run matches, sighting given) {
    for (auto at = matches.first; at != matches.last; ++at) {
      if (is_at(given, at)) return at;
    }
    return matches.first;
  }

  void expect_contents(const std::vector<sighting>& given, const char* member) {
    auto at = model_.begin();
    for (const sighting& one : given) {
      expect_at(one, at, member);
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
    if (is_at(given, right)) {
      if (right == model_.end() || given.value == right->value) return;
      return fail(member + filled(" gives A with another value", {*right}));
    }
    const auto known =
        given.key == nullptr ? model_.end() : model_.find(operand{given.key, operand::copy});
    differ(member, is_at(given, known) ? name(known) : "a key that it should not hold",
           name(right));
  }

  void expect_count(std::size_t given, std::size_t right, const char* member) {
    if (given != right) differ(member, std::to_string(given), std::to_string(right));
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
  std::set<entry, by_key> model_{by_key{&trial_}};
  std::vector<operand> keys_;    // by number
  std::vector<operand> probes_;  // by number
  std::vector<operand> recent_;  // those used since the last whole check
  std::size_t changes_ = 0;      // since the last whole check
  outcome played_;
};

}  // namespace todolist::invariants::driver
