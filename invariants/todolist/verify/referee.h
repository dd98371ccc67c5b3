// Makes each call on a container and on a std::map with the same order, and compares the two.
#pragma once

#include <cstddef>
#include <cstdint>
#include <iterator>
#include <map>
#include <ostream>
#include <string>
#include <utility>
#include <vector>

#include "todolist/verify/any_container.h"
#include "todolist/verify/any_keys.h"
#include "todolist/verify/calls.h"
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
      : tested_(tested),
        keys_(tested.keys()),
        checks_a_doubling_(checks_a_doubling),
        model_(by_key{&keys_}) {}

  // Does nothing once a call has failed.
  void make(const call& next) {
    if (!played_.empty()) return;
    played_.calls.push_back(next);
    perform(next);
    if (tested_.size() != model_.size()) fail("size() is not the standard container's");
    if (changes_ > model_.size() / checks_a_doubling_) check_whole();
  }

  const outcome& finish() {
    if (changes_ > 0) check_whole();
    return played_;
  }

  const outcome& play(const std::vector<call>& calls) {
    for (const call& next : calls) make(next);
    return finish();
  }

 private:
  struct by_key {
    const any_keys* keys;
    bool operator()(const void* a, const void* b) const { return keys->before(a, b); }
  };
  struct entry {
    int number;
    std::uint64_t value;
  };
  using model = std::map<const void*, entry, by_key>;

  void perform(const call& made) {
    const void* const x = key(made.number);
    const void* const y = key(made.other);
    if (!played_.empty()) return;
    switch (made.what) {
      case action::insert:
        return insert(made.number);
      case action::insert_rising:
        for (int n = made.number; n <= made.other; ++n) insert(n);
        return;
      case action::insert_falling:
        for (int n = made.other; n >= made.number; --n) insert(n);
        return;
      case action::erase:
        return erase(made.number);
      case action::erase_rising:
        for (int n = made.number; n <= made.other; ++n) erase(n);
        return;
      case action::find:
        ++changes_;  // A working-todolist adapts.
        return expect_at(tested_.find(x), model_.find(x), "find");
      case action::lower_bound:
        return expect_at(tested_.lower_bound(x), model_.lower_bound(x), "lower_bound");
      case action::copy:
        changes_ += model_.size() + 1;
        return tested_.copy();
      case action::move:
        ++changes_;
        return tested_.move();
      default:
        if (tested_.has_whole_interface()) perform_beyond_linked(made, x, y);
    }
  }

  void perform_beyond_linked(const call& made, const void* x, const void* y) {
    ++changes_;
    switch (made.what) {
      case action::upper_bound:
        return expect_at(tested_.upper_bound(x), model_.upper_bound(x), "upper_bound");
      case action::insert_with_hint: {
        const sighting given = tested_.insert_near(y, made.number);
        return expect_at(given, model_.insert({x, {made.number, given.value}}).first, "insert");
      }
      case action::erase_at:
        if (const auto at = model_.lower_bound(x); at != model_.end()) {
          expect_at(tested_.erase_at(x), model_.erase(at), "erase");
        }
        return;
      case action::erase_range:
        return keys_.before(y, x) ? erase_range(y, x) : erase_range(x, y);
      case action::reinsert_node:
        return expect_at(tested_.reinsert_node(x), model_.find(x), "insert of a node");
      case action::rebuild_sorted:
        return rebuild_sorted();
      default:
        tested_.clear();
        model_.clear();
    }
  }

  void insert(int number) {
    const void* const x = key(number);
    if (!played_.empty()) return;
    ++changes_;
    bool added = false;
    const sighting given = tested_.insert(number, added);
    const auto [at, is_new] = model_.insert({x, {number, given.value}});
    if (added != is_new) {
      return fail("insert of " + name(number) +
                  (added ? " adds a key that was there" : " adds nothing"));
    }
    expect_at(given, at, "insert");
  }

  void erase(int number) {
    const void* const x = key(number);
    if (!played_.empty()) return;
    ++changes_;
    const std::size_t given = tested_.erase(x);
    if (const std::size_t right = model_.erase(x); given != right) {
      fail("erase of " + name(number) + " gives " + std::to_string(given) +
           ", but the standard container gives " + std::to_string(right));
    }
  }

  void erase_range(const void* first, const void* last) {
    const auto from = model_.lower_bound(first);
    const auto to = model_.lower_bound(last);
    auto at = from;
    for (; at != to && at != model_.end(); ++at) ++changes_;
    if (at != to) return fail("the comparator is not a strict weak order", property::order);
    expect_at(tested_.erase_range(first, last), model_.erase(from, to), "erase");
  }

  // The values are made anew, so they are learnt anew.
  void rebuild_sorted() {
    check_whole();
    if (!played_.empty()) return;
    std::vector<int> numbers;
    for (const auto& held : model_) numbers.push_back(held.second.number);
    tested_.assign_sorted(numbers);
    auto at = model_.begin();
    for (const sighting& given : tested_.forwards()) {
      if (at != model_.end()) (at++)->second.value = given.value;
    }
    changes_ += model_.size() + 1;
  }

  void check_whole() {
    changes_ = 0;
    if (played_.empty()) played_.found = tested_.verify();
    if (played_.empty()) expect_contents(tested_.forwards(), "iteration");
    if (played_.empty() && tested_.has_whole_interface()) {
      const std::vector<sighting> reversed = tested_.backwards();
      expect_contents({reversed.rbegin(), reversed.rend()}, "backward iteration");
    }
  }

  void expect_contents(const std::vector<sighting>& given, const char* member) {
    auto at = model_.begin();
    for (const sighting& one : given) {
      expect_at(one, at, member);
      if (!played_.empty()) return;
      ++at;
    }
    expect_at({}, at, member);
  }

  void expect_at(sighting given, model::iterator right, const char* member) {
    const bool is_end = right == model_.end();
    if (given.key == nullptr ? is_end : !is_end && keys_.alike(given.key, right->first)) {
      if (is_end || given.value == right->second.value) return;
      return fail(member + (" gives " + name(right->second.number)) + " with another value");
    }
    std::string wrong = "end()";
    if (given.key != nullptr) {
      const auto known = model_.find(given.key);
      wrong = known != model_.end() ? name(known->second.number) : "a key that it should not hold";
    }
    fail(member + (" gives " + wrong) + ", but the standard container gives " +
         (is_end ? "end()" : name(right->second.number)));
  }

  // The model's own key for a number. The container gets others, which must be equivalent to it.
  const void* key(int number) {
    const auto index = static_cast<std::size_t>(number);
    if (index >= made_.size()) made_.resize(index + 1);
    if (made_[index] != nullptr) return made_[index];
    const void* const made = made_[index] = tested_.make_key(number);
    if (keys_.before(made, made)) {
      fail("the comparator puts " + name(number) + " before itself", property::order);
    } else if (!keys_.alike(made, tested_.make_key(number))) {
      fail("two keys that were made as " + name(number) + " are not equivalent", property::order);
    }
    return made;
  }

  static std::string name(int number) { return "key(" + std::to_string(number) + ")"; }

  void fail(std::string detail, property broken = property::answer) {
    if (played_.empty()) played_.found.push_back({broken, no_list, {}, std::move(detail)});
  }

  any_container& tested_;
  const any_keys& keys_;
  std::size_t checks_a_doubling_;
  model model_;
  std::vector<const void*> made_;  // by number
  std::size_t changes_ = 0;        // since the last whole check
  outcome played_;
};

}  // namespace todolist::invariants::driver
