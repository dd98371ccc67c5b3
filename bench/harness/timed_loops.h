// The timed loops, written once and the same for every structure.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <span>
#include <stdexcept>
#include <string>
#include <utility>

#include "bench/harness/contender.h"
#include "bench/harness/fingerprint.h"

namespace todolist::bench {

// A Set has as much of the interface of std::set or std::map as its benchmarks need. A static one
// has assign(keys) in place of insert. No loop is inlined into run(), so none competes with
// another for registers, and each has its own line in a profile.
template <class Set>
class timed_loops final : public contender<typename Set::key_type> {
  using key_type = typename Set::key_type;
  using key_span = std::span<const key_type>;

 public:
  template <class... Arguments>
  explicit timed_loops(const Arguments&... arguments) : set_(arguments...) {}

  answer run(operation op, key_span keys) override {
    if (op == operation::insert) return insert(keys);
    if (op == operation::search) return search(keys);
    if (op == operation::chained_search) return chained_search(keys);
    if constexpr (requires { set_.find(keys[0]); }) {
      if (op == operation::find) return find(keys);
    }
    if constexpr (requires { set_.begin(); }) {
      if (op == operation::iterate) return iterate();
    }
    if constexpr (requires { set_.erase(keys[0]); }) {
      if (op == operation::erase) return erase(keys);
      if (op == operation::slide) return slide(keys);
    }
    throw std::logic_error("a benchmark asked a structure for an operation that it lacks");
  }

  std::size_t size() const override { return set_.size(); }

  invariants::lists_of<key_type> lists() const override {
    if constexpr (requires { set_.level(0); }) return invariants::copy_lists(set_);
    return {};
  }

 private:
  answer read(const auto& position) { return position == set_.end() ? 0 : fingerprint(*position); }

  bool add(const key_type& key) {
    if constexpr (requires { typename Set::mapped_type; }) {
      return set_.try_emplace(key, key).second;
    } else {
      return set_.insert(key).second;
    }
  }

  [[gnu::noinline]] answer insert(key_span keys) {
    if constexpr (requires { set_.assign(keys); }) {
      set_.assign(keys);
      return set_.size();
    } else {
      answer added = 0;
      for (const key_type& key : keys) added += add(key);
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
      changes += add(keys[i]);
      changes += set_.erase(keys[i + 1]);
    }
    return changes;
  }

  Set set_;
};

template <class Compare>
struct counting {
  template <class Key>
  auto operator()(const Key& a, const Key& b) const {
    ++comparisons_made;
    return Compare()(a, b);
  }
};

// Set<Key, Compare>(arguments...) as a structure to race.
template <template <class...> class Set, class Key, class Compare = std::less<Key>>
structure<Key> structure_of(std::string name, const auto&... arguments) {
  return {std::move(name), [=](comparator kind) -> std::unique_ptr<contender<Key>> {
            if (kind == comparator::plain) {
              return std::make_unique<timed_loops<Set<Key, Compare>>>(arguments...);
            }
            return std::make_unique<timed_loops<Set<Key, counting<Compare>>>>(arguments...);
          }};
}

// For a structure that is only ever timed, which halves the time to compile it.
template <class Set>
structure<typename Set::key_type> uncounted_structure_of(const std::string& name) {
  return {name, [=](comparator kind) {
            if (kind != comparator::plain) throw std::logic_error(name + " counts no comparisons");
            return std::make_unique<timed_loops<Set>>();
          }};
}

}  // namespace todolist::bench
