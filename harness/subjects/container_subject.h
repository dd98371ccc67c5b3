// Makes a subject of any of the library's sets.
#pragma once

#include <compare>
#include <cstddef>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "harness/subject.h"
#include "harness/subjects/key_codec.h"
#include "invariants/layouts/layout_report.h"
#include "todolist/epsilon.h"

namespace todolist::invariants {

struct comparison_log {
  trace_key sought = 0;
  std::vector<trace_key> others;  // What it was compared with.
};

// A comparator that logs each call.
template <class Key, comparator Compares = comparator::binary>
struct counting {
  comparison_log* log;

  auto operator()(const Key& a, const Key& b) const {
    const trace_key first = key_codec<Key>::decode(a);
    log->others.push_back(first == log->sought ? key_codec<Key>::decode(b) : first);
    if constexpr (Compares == comparator::three_way) {
      return a <=> b;
    } else {
      return a < b;
    }
  }
};

// Layout::check(set, report) is the layout's own check.
template <class Set, class Layout, class Codec = key_codec<typename Set::key_type>>
class container_subject final : public subject {
 public:
  using subject::subject;

  reply answer(const request& asked) override {
    log_.sought = asked.key;
    log_.others.clear();
    reply given{.action = asked.action};
    if (asked.action == verb::start) {
      set_ = std::make_unique<Set>(epsilon(asked.eps), make_compare());
      misplaced_iterator_ = false;
    } else if (asked.action == verb::lists) {
      given.lists.reserve(set_->height() + 1);
      for (int i = 0; i <= set_->height(); ++i) given.lists.push_back(decoded(set_->level(i)));
    } else {
      operate(Codec::encode(asked.key), given);
    }
    given.comparisons = log_.others.size();
    return given;
  }

  bool fits(trace_key key) const override { return Codec::fits(key); }
  std::optional<int> height() const override { return set_->height(); }

  const std::vector<trace_key>* compared_keys() const override {
    return counts ? &log_.others : nullptr;
  }

  violations check_layout(const std::vector<trace_key>& queue) const override {
    layout_report<key_type> report(&Codec::decode);
    const std::vector<trace_key> keys = decoded(*set_);
    report.expect(keys == decoded(set_->level(set_->height())), "iteration does not follow L_h");
    report.expect(keys.size() == set_->size(), "size() is not the number of keys");
    report.expect(!misplaced_iterator_, "insert or find returned an iterator to another key");
    Layout::check(*set_, report);
    report.expect_queue(queue);
    return report.found();
  }

 private:
  using key_type = typename Set::key_type;
  using key_compare = typename Set::key_compare;
  static constexpr bool counts = requires(key_compare compare) { compare.log; };

  key_compare make_compare() {
    if constexpr (counts) {
      return {&log_};
    } else {
      return {};
    }
  }

  void operate(const key_type& x, reply& given) {
    if (given.action == verb::insert) {
      const auto [at, added] = set_->insert(x);
      given.yes = added;
      misplaced_iterator_ |= *at != x;
    } else if (given.action == verb::erase) {
      given.yes = set_->erase(x) == 1;
    } else if (given.action == verb::find) {
      const auto at = set_->find(x);
      given.yes = at != set_->end();
      misplaced_iterator_ |= given.yes && *at != x;
    } else if (const auto at = set_->lower_bound(x); at != set_->end()) {
      given.yes = true;
      given.key = Codec::decode(*at);
    }
  }

  template <class Range>
  std::vector<trace_key> decoded(const Range& keys) const {
    scratch_.clear();
    for (const key_type& key : keys) scratch_.push_back(Codec::decode(key));
    return scratch_;
  }

  comparison_log log_;
  std::unique_ptr<Set> set_;
  bool misplaced_iterator_ = false;
  mutable std::vector<trace_key> scratch_;  // Spares decoded() its regrowth.
};

template <class Set, class Layout, class Codec = key_codec<typename Set::key_type>>
void add_subject(subjects& to, const terms& promised) {
  to.push_back(std::make_unique<container_subject<Set, Layout, Codec>>(promised));
}

}  // namespace todolist::invariants
