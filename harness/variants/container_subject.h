// Makes a subject of any of the library's sets and maps.
#pragma once

#include <algorithm>
#include <compare>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <memory>
#include <optional>
#include <type_traits>
#include <vector>

#include "harness/checks.h"
#include "harness/either_lanes.h"
#include "harness/faults/faults.h"
#include "harness/faults/heap.h"
#include "harness/subject.h"
#include "harness/variants/key_codec.h"
#include "harness/variants/variants.h"
#include "todolist/epsilon.h"
#include "todolist/verify/any_keys.h"

namespace todolist::harness {

struct comparison_log {
  trace_key sought = 0;
  std::vector<trace_key> others;  // What it was compared with.
};

// A comparator that logs each call, and is a fault point.
template <class Key, comparator Compares = comparator::binary>
struct counting {
  comparison_log* log;
  bool is_falling = false;

  auto operator()(const Key& a, const Key& b) const {
    tests::fault_point();
    const trace_key first = key_codec<Key>::decode(a);
    log->others.push_back(first == log->sought ? key_codec<Key>::decode(b) : first);
    if constexpr (Compares == comparator::three_way) {
      return a <=> b;
    } else {
      return is_falling ? b < a : a < b;
    }
  }
};

// Layout::check(set, report) is the layout's own check.
template <class Set, class Layout, class Codec = key_codec<typename Set::key_type>>
class container_subject : public subject {
 public:
  explicit container_subject(const terms& promised, std::size_t largest_block = PTRDIFF_MAX)
      : subject(promised), home_(largest_block), abroad_(largest_block) {}

  reply answer(const request& asked) final {
    log_.sought = asked.key;
    log_.others.clear();
    reply given{.action = asked.action};
    if (asked.action == verb::start) {
      start(epsilon(asked.eps));
      misplaced_iterator_ = false;
    } else if (asked.action == verb::lists) {
      read_lists(given.lists);
    } else if constexpr (!has_equal_keys<Set>) {
      may_use_avx2 = (asked.key & 1) == 0;
      operate(codec::encode(asked.key), given);
    }
    given.comparisons = log_.others.size();
    return given;
  }

  void read_lists(trace_lists& into) final {
    into.resize(set_->height() + 1);
    for (int i = 0; i <= set_->height(); ++i) {
      into[i].clear();
      for (const key_type& key : set_->level(i)) into[i].push_back(codec::decode(key));
    }
  }

  bool fits(trace_key key) const final { return codec::fits(key); }
  std::optional<int> height() const final { return set_->height(); }

  const std::vector<trace_key>* compared_keys() const final {
    return counts && !has_equal_keys<Set> ? &log_.others : nullptr;
  }

  violations check_layout(const std::vector<trace_key>& queue) const final {
    layout_findings report;
    const Set& set = *set_;
    const auto bottom = set.level(set.height());
    const auto size = static_cast<std::size_t>(std::distance(bottom.begin(), bottom.end()));
    const auto has_key = [](const value_type& one, const key_type& x) { return key_of(one) == x; };
    report.expect(std::equal(set.begin(), set.end(), bottom.begin(), bottom.end(), has_key),
                  "iteration does not follow L_h");
    report.expect(size == set.size(), "size() is not the number of keys");
    report.expect(!misplaced_iterator_, "insert or find returned an iterator to another key");
    Layout::check(set, report);
    const auto key_in = [](const void* at) { return decode(*static_cast<const value_type*>(at)); };
    const bool has_queue = promised().structure == kind::working;
    return violations_in(report, key_in, queue, has_queue ? size - queue.size() : 0);
  }

 protected:
  using key_type = typename Set::key_type;
  using value_type = typename Set::value_type;
  using key_compare = typename Set::key_compare;
  using codec = codec_under<Codec, key_compare>;
  static constexpr bool is_map = requires { typename Set::mapped_type; };
  static constexpr bool counts = requires(key_compare compare) { compare.log; };

  virtual void start(epsilon eps) { set_ = make_empty(eps, 100); }

  std::unique_ptr<Set> make_empty(epsilon eps, [[maybe_unused]] int tag) {
    key_compare compare{};
    if constexpr (counts) compare.log = &log_;
    if constexpr (requires { typename Set::allocator_type; }) {
      return std::make_unique<Set>(eps, compare, allocator_on(home_, tag));
    } else {
      return std::make_unique<Set>(eps, compare);
    }
  }

  static auto allocator_on([[maybe_unused]] tests::heap& source, [[maybe_unused]] int tag = 0) {
    using allocator = typename Set::allocator_type;
    if constexpr (std::is_constructible_v<allocator, tests::heap&, int>) {
      return allocator(source, tag);
    } else if constexpr (std::is_constructible_v<allocator, tests::heap*>) {
      return allocator(&source);
    } else {
      return allocator();
    }
  }

  static value_type element(const key_type& key, [[maybe_unused]] int value) {
    if constexpr (is_map) {
      return value_type(key, value);
    } else {
      return key;
    }
  }

  static const key_type& key_of(const value_type& element) {
    if constexpr (is_map) {
      return element.first;
    } else {
      return element;
    }
  }

  static trace_key decode(const value_type& element) { return codec::decode(key_of(element)); }

  mutable tests::heap home_;
  mutable tests::heap abroad_;
  comparison_log log_;
  std::unique_ptr<Set> set_;

 private:
  void operate(const key_type& x, reply& given) {
    if (given.action == verb::insert) {
      const auto [at, added] = set_->insert(element(x, 0));
      given.yes = added;
      misplaced_iterator_ |= key_of(*at) != x;
    } else if (given.action == verb::erase) {
      // Under a comparator of the program's own, erase also tests whether x has a second match.
      if constexpr (counts && requires { set_->extract(x); }) {
        given.yes = !set_->extract(x).empty();
      } else {
        given.yes = set_->erase(x) == 1;
      }
    } else if (given.action == verb::find) {
      const auto at = set_->find(x);
      given.yes = at != set_->end();
      misplaced_iterator_ |= given.yes && key_of(*at) != x;
    } else if (const auto at = set_->lower_bound(x); at != set_->end()) {
      given.yes = true;
      given.key = decode(*at);
    }
  }

  bool misplaced_iterator_ = false;
};

// A variant that plays traces.
template <class Set, class Layout, class Codec = key_codec<typename Set::key_type>>
variant subject_of(const terms& promised) {
  return {promised, &make_subject<container_subject<Set, Layout, Codec>>};
}

}  // namespace todolist::harness
