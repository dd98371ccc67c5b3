// The timed loops, written once and the same for every container.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>

#include "bench/contenders/contender.h"
#include "bench/contenders/elements.h"

namespace todolist::bench {

// Only insert and the loops of Steps are compiled, so Set needs only the members that they call. A
// static set has assign(keys) in place of insert. No loop is inlined into run(), so none competes
// with another for registers, and each has its own line in a profile.
template <class Set, step_set Steps>
class timed_loops final : public contender<typename Set::key_type> {
  using key_type = typename Set::key_type;
  using key_span = std::span<const key_type>;
  static constexpr bool shows_lists = !is_map<Set> && requires(const Set& set) { set.level(0); };

 public:
  template <class... Arguments>
  explicit timed_loops(const Arguments&... arguments) : set_(arguments...) {}

  answer run(step which, key_span keys) override {
    if (which == step::insert) return insert(keys);
    if constexpr (Steps.has(step::search)) {
      if (which == step::search) return search(keys);
    }
    if constexpr (Steps.has(step::chained_search)) {
      if (which == step::chained_search) return chained_search(keys);
    }
    if constexpr (Steps.has(step::find)) {
      if (which == step::find) return find(keys);
    }
    if constexpr (Steps.has(step::iterate)) {
      if (which == step::iterate) return iterate();
    }
    if constexpr (Steps.has(step::erase)) {
      if (which == step::erase) return erase(keys);
    }
    if constexpr (Steps.has(step::slide)) {
      if (which == step::slide) return slide(keys);
    }
    if constexpr (Steps.has(step::copy)) {
      if (which == step::copy || which == step::recopy) return copy();
      if (which == step::drop_copy) return drop_copy();
      if (which == step::digest) return digest(set_);
    }
    throw std::logic_error("a benchmark asked for " + name_of(which) + ", which was not compiled");
  }

  std::size_t size() const override { return set_.size(); }

  int height() const override {
    if constexpr (shows_lists) return set_.height();
    return 0;
  }

  invariants::lists_of<key_type> lists() const override {
    if constexpr (shows_lists) return harness::copy_lists(set_);
    return {};
  }

 private:
  answer read(const auto& position) { return position == set_.end() ? 0 : fingerprint(*position); }

  [[gnu::noinline]] answer insert(key_span keys) {
    if constexpr (requires { set_.assign(keys); }) {
      set_.assign(keys);
      return set_.size();
    } else {
      int added = 0;
      for (const key_type& key : keys) added += add(set_, key, added);
      return added;
    }
  }

  [[gnu::noinline]] answer search(key_span keys) {
    answer sum = 0;
    for (const key_type& key : keys) sum += read(set_.lower_bound(key));
    return sum;
  }

  [[gnu::noinline]] answer chained_search(key_span keys) {
    const volatile answer hidden_zero = 0;
    const answer zero = hidden_zero;
    answer sum = 0;
    for (std::size_t i = 0; i < keys.size(); ++i) {
      sum += read(set_.lower_bound(keys[i + (sum & zero)]));
    }
    return sum;
  }

  [[gnu::noinline]] answer find(key_span keys) {
    answer sum = 0;
    for (const key_type& key : keys) sum += read(set_.find(key));
    return sum;
  }

  [[gnu::noinline]] answer iterate() {
    answer sum = 0;
    for (const auto& element : set_) sum += fingerprint(element);
    return sum;
  }

  [[gnu::noinline]] answer erase(key_span keys) {
    answer erased = 0;
    for (const key_type& key : keys) erased += set_.erase(key);
    return erased;
  }

  [[gnu::noinline]] answer slide(key_span keys) {
    answer changes = 0;
    for (std::size_t i = 0; i + 1 < keys.size(); i += 2) {
      changes += add(set_, keys[i], 0);
      changes += set_.erase(keys[i + 1]);
    }
    return changes;
  }

  [[gnu::noinline]] answer copy() { return copy_.emplace(set_).size(); }

  answer drop_copy() {
    const answer contents = copy_ ? digest(*copy_) : 0;
    copy_.reset();
    return contents;
  }

  Set set_;
  std::optional<Set> copy_;
};

template <class Compare>
struct counting {
  template <class Key>
  auto operator()(const Key& a, const Key& b) const {
    ++comparisons_made;
    return Compare()(a, b);
  }
};

inline constexpr step_set searches_only = {step::search};
inline constexpr step_set finds_only = {step::find};
inline constexpr step_set lookups = {step::search, step::find};

// What the race, the targets and the microbenchmarks ask of a set. Only int keys slide.
template <class Key>
inline constexpr step_set usual_steps = [] {
  step_set steps = {step::search, step::chained_search, step::find, step::iterate, step::erase};
  if (std::is_same_v<Key, int>) steps.add(step::slide);
  return steps;
}();

// Set<Key, Compare>(arguments...). The copy that counts comparisons only inserts and looks up.
template <template <class...> class Set, class Key, step_set Steps = usual_steps<Key>,
          class Compare = std::less<Key>>
structure<Key> structure_of(std::string name, const auto&... arguments) {
  using timed = timed_loops<Set<Key, Compare>, Steps>;
  using counted = timed_loops<Set<Key, counting<Compare>>, Steps & lookups>;
  return {std::move(name), [=](comparator kind) -> std::unique_ptr<contender<Key>> {
            if (kind == comparator::plain) return std::make_unique<timed>(arguments...);
            return std::make_unique<counted>(arguments...);
          }};
}

// For a container that is needed with one kind of comparator alone, which Set has.
template <class Set, step_set Steps, comparator Kind = comparator::plain>
structure<typename Set::key_type> single_structure_of(const std::string& name) {
  return {name, [](comparator kind) -> std::unique_ptr<contender<typename Set::key_type>> {
            if (kind != Kind) throw std::logic_error("that comparator was not compiled");
            return std::make_unique<timed_loops<Set, Steps>>();
          }};
}

}  // namespace todolist::bench
