// What the linked pair keep besides their lists: counters, down pointers, Q and its cross-links.
#pragma once

#include <cstddef>
#include <memory>
#include <type_traits>

#include "todolist/linked_set.h"
#include "todolist/linked_working_set.h"
#include "todolist/verify/bounds.h"
#include "todolist/verify/layout_findings.h"
#include "todolist/verify/layouts/engine_of.h"

namespace todolist::internal {

template <class Key, class Compare>
struct inspector<linked_set<Key, Compare>> {
  static const Compare& compare(auto& set) { return set.compare_; }
  static auto& list_at(auto& set, int i) { return set.L(static_cast<std::size_t>(i)); }
  static const Key* key_of(const auto* node) { return node->key; }
};

template <class Key, class Compare>
struct inspector<linked_working_set<Key, Compare>> {
  static constexpr std::size_t no_label = linked_working_set<Key, Compare>::no_label;
  static const Compare& compare(auto& set) { return set.compare_; }
  static auto& list_at(auto& set, int i) { return set.L(static_cast<std::size_t>(i)); }
  static auto& queue(auto& set) { return set.queue_; }
  static const Key* key_of(const auto* node) { return std::addressof(node->in_queue->key); }
};

}  // namespace todolist::internal

namespace todolist::invariants {

// A linked set is its own engine.
template <class Key, class Compare>
const auto& engine_of(const linked_set<Key, Compare>& set) {
  return set;
}

template <class Key, class Compare>
const auto& engine_of(const linked_working_set<Key, Compare>& set) {
  return set;
}

struct linked_layout {
  template <class Set>
  static void check(const Set& derived, layout_findings& report) {
    const auto& set = invariants::engine_of(derived);
    using inside = internal::inspector<std::remove_cvref_t<decltype(set)>>;
    for (int i = 0; i <= set.height(); ++i) check_list(set, i, report);
    if constexpr (requires { inside::no_label; }) check_queue(set, report);
  }

  // The linked pair have no key_comp().
  template <class Set>
  static auto key_comp(const Set& set) {
    return internal::inspector<Set>::compare(set);
  }

 private:
  template <class Set>
  static void check_list(const Set& set, int i, layout_findings& report) {
    using inside = internal::inspector<Set>;
    const auto& list = inside::list_at(set, i);
    const auto* below = i < set.height() ? &inside::list_at(set, i + 1).sentinel : nullptr;
    report.expect(list.sentinel.down == below, "the sentinel's down pointer is wrong", i);
    std::size_t count = 0;
    for (const auto* u = list.sentinel.next; u != nullptr; u = u->next, ++count) {
      const auto* key = inside::key_of(u);
      while (below != nullptr) {
        below = below->next;
        if (below != nullptr && inside::key_of(below) == key) break;
      }
      report.expect(u->down == below, "the down pointer misses the key's node below", i, key);
    }
    report.expect(list.size == count, "the size counter is wrong", i);
  }

  template <class Set>
  static void check_queue(const Set& set, layout_findings& report) {
    using inside = internal::inspector<Set>;
    for (const auto& entry : inside::queue(set)) {
      report.next_in_queue(std::addressof(entry.key));
      report.expect(entry.label == inside::no_label, "a label outlived its rebuild", no_list,
                    std::addressof(entry.key));
    }
    const int h = set.height();
    for (const auto* u = inside::list_at(set, h).sentinel.next; u != nullptr; u = u->next) {
      report.expect(u->in_queue->bottom == u, "Q's cross-link misses the key's node", h,
                    inside::key_of(u));
    }
  }
};

template <class Key, class Compare>
struct layout_of<linked_set<Key, Compare>> : linked_layout {
  static constexpr kind structure = kind::plain;
};

template <class Key, class Compare>
struct layout_of<linked_working_set<Key, Compare>> : linked_layout {
  static constexpr kind structure = kind::working;
};

}  // namespace todolist::invariants
