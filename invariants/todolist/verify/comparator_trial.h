// Looks for answers of a comparator that contradict each other, and keeps the first such proof.
//
// Keys may be intervals, so a key may match several others. The order must still be transitive, and
// have no two ordered pairs that are unrelated to each other: those are the orders of intervals.
// But a container with equal keys stores whatever it is given, so there the order must be weak.
#pragma once

#include <deque>
#include <initializer_list>
#include <string>

#include "todolist/verify/any_keys.h"
#include "todolist/verify/violation.h"

namespace todolist::invariants {

class comparator_trial {
 public:
  explicit comparator_trial(const any_keys& keys) : keys_(keys) {}

  bool has_verdict() const { return !verdict_.empty(); }
  const violations& verdict() const { return verdict_; }

  bool before(const operand& a, const operand& b) { return ask(a, b) == response::before; }

  // Negative if a is before b, positive if b is before a, and zero if they match.
  int side(const operand& a, const operand& b) {
    const response forth = ask(a, b);
    const response back = ask(b, a);
    if (forth == response::before && back == response::before) {
      if (a.address == b.address) blame("puts A before itself", {a});
      blame("is not asymmetric: it puts A before B, and B before A", {a, b});
    } else if (forth == response::unordered || back == response::unordered) {
      blame("is only a partial order: it calls A and B unordered", {a, b});
    } else if (!mirrors(forth, back) || !mirrors(back, forth)) {
      blame("contradicts itself: its three-way answers for A and B are not opposites", {a, b});
    }
    if (forth == response::before) return -1;
    return back == response::before ? 1 : 0;
  }

  // Among rising keys, those before x must come first, then its matches, and then those after it.
  template <class Iterator>
  void examine(const operand& x, Iterator first, Iterator last) {
    const bool has_ties = keys_.may_be_equal();
    const operand* low = nullptr;
    int low_side = -1;
    int matches = 0;
    for (; first != last && !has_verdict(); low = &*first++) {
      const operand& high = *first;
      const int high_side = side(high, x);
      if (high_side < low_side && before(*low, high)) {
        constexpr auto form =
            "is not transitive: it puts A before B, and B before C, but not A before C";
        if (high_side < 0) blame(form, {*low, high, x});
        blame(form, {x, *low, high});
      }
      if (has_ties && low != nullptr && high_side != low_side && side(*low, high) == 0) {
        blame("has an equivalence that is not transitive: A matches B, but C tells them apart",
              {*low, high, x});
      }
      const bool may_overlap = high_side == 0 && ++matches >= 2 && (matches == 2 || has_ties);
      if (may_overlap && x.is != operand::probe && before(*low, high))
        examine_overlap(x, *low, high);
      low_side = high_side;
    }
  }

  // The comparator has earlier put each of these keys before the next, or with it if it may.
  template <class Iterator>
  void confirm_order(Iterator first, Iterator last) {
    for (const operand* low = nullptr; first != last; low = &*first++) {
      if (low != nullptr && (keys_.may_be_equal() ? before(*first, *low) : !before(*low, *first)))
        blame("changes its answers: it put A before B, and now does not", {*low, *first});
    }
  }

  // A key, and another key or a probe that was made from the same number.
  void examine_twins(const operand& key, const operand& twin) {
    side(key, key);
    const int order = side(key, twin);
    if (order == 0) return;
    if (twin.is == operand::key) blame("tells apart two keys that were both made as A", {key});
    if (order < 0)
      blame("puts A before B, which should match it. See its overload for (key, probe)",
            {key, twin});
    blame("puts A before B, which should match it. See its overload for (probe, key)", {twin, key});
  }

  // If probes are numbers, then the two overloads must agree on which of two keys comes first.
  void examine_overloads(const operand& a, const operand& probe_a, const operand& b,
                         const operand& probe_b) {
    if (keys_.is_point(probe_a) && side(a, b) != 0 && side(a, probe_b) != side(probe_a, b)) {
      blame("has overloads that disagree: it orders A and B otherwise than C and D",
            {a, probe_b, probe_a, b});
    }
  }

 private:
  static bool mirrors(response forth, response back) {
    return forth == response::after ? back == response::before
                                    : forth != response::equivalent || back != response::before;
  }

  response ask(const operand& a, const operand& b) {
    const response given = keys_.ask(a, b);
    if (given != keys_.ask(a, b)) blame("changes its answers: it gives two for A and B", {a, b});
    return given;
  }

  // x matches both of two keys that are in order.
  void examine_overlap(const operand& x, const operand& low, const operand& high) {
    if (keys_.is_point(x)) {
      blame("has an equivalence that is not transitive: A matches both B and C, but B is before C",
            {x, low, high});
    }
    for (const operand& y : overlapping_) {
      if (side(y, low) == 0 && side(y, high) == 0 && side(x, y) != 0) {
        blame(
            "is only a partial order: it orders A and B, and also C and D, but neither of one pair "
            "with either of the other",
            {x, y, low, high});
      }
    }
    overlapping_.push_front(x);
    if (overlapping_.size() > 16) overlapping_.pop_back();
  }

  void blame(const char* form, std::initializer_list<operand> shown) {
    if (has_verdict()) return;
    verdict_ = {{property::order, no_list, {}, "the comparator " + filled(form, shown)}};
    for (const operand& x : shown) {
      if (x.is == operand::probe) continue;
      if (std::string text = keys_.text(x.address); !text.empty()) verdict_[0].keys.push_back(text);
    }
  }

  const any_keys& keys_;
  std::deque<operand> overlapping_;  // the latest keys to match several
  violations verdict_;
};

}  // namespace todolist::invariants
