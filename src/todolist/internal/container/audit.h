// How a checked build stops at a key that has been changed in place.
//
// An engine may copy a key or a part of it, and the copy does not follow a change made through
// `mutable` or const_cast. That is harmless until it affects a search, so each search's result is
// held to the elements' own keys. Where a program can count comparisons, the audit keeps the copies
// that the search ended between, and compares again only if one differs from its key.
#pragma once

#include <array>
#include <compare>
#include <cstring>
#include <functional>
#include <memory>
#include <optional>

#include "todolist/internal/container/engine_contract.h"
#include "todolist/internal/failure.h"
#include "todolist/internal/keys/key_kind.h"
#include "todolist/internal/keys/query.h"

namespace todolist::internal {

// The key of the element at a cursor, as a query takes it.
template <class Core>
class own_key {
 public:
  explicit own_key(const typename Core::cursor& at) noexcept
      : key_(Core::elements::key(at.element())) {}
  const typename Core::key_type& key() const noexcept { return key_; }

 private:
  const typename Core::key_type& key_;
};

template <class Core, class Query>
concept audited = checked_build &&
                  (Query::is_known ||
                   internal::is_copied(kind_of<typename Core::key_type, typename Core::key_compare,
                                               with_lasting_cursors<typename Core::engine_type>>));

template <class Core, class Query>
class audit {
  using key_type = typename Core::key_type;
  using cursor = typename Core::cursor;
  using bytes = std::array<unsigned char, sizeof(key_type)>;

 public:
  audit(const Core& core, Query asked) noexcept : core_(core), asked_(asked) {}

  // What the engine is to be asked.
  auto query() noexcept {
    if constexpr (Query::is_known) {
      return asked_;
    } else {
      return watched{{}, *this};
    }
  }

  // That `at` is the first element which the query does not pass.
  void confirm_bound(cursor at) const {
    if (!at.at_end() && may_differ(above_, at)) confirm(!asked_.passes(own_key<Core>(at)));
    if (at.at_begin()) return;
    at.retreat();
    if (may_differ(below_, at)) confirm(asked_.passes(own_key<Core>(at)));
  }

  // That `at` matches, or else that it is the bound and does not.
  void confirm_match(const cursor& at, bool found) const {
    if (!found) confirm_bound(at);
    if (at.at_end() || !(may_differ(above_, at) || may_differ(tested_, at))) return;
    confirm(found == (!asked_.passes(own_key<Core>(at)) && !asked_.precedes(own_key<Core>(at))));
  }

  // That the one test for a match, which was made at `at`, is right.
  void confirm_test(const cursor& at, bool matched) const {
    if (at.at_end() || !may_differ(tested_, at)) return;
    confirm(matched == !asked_.precedes(own_key<Core>(at)));
  }

 private:
  struct watched : opaque_query {
    static constexpr bool is_three_way = Query::is_three_way;

    audit& notes;

    bool passes(const auto& cached) const {
      const bool passed = notes.asked_.passes(cached);
      (passed ? notes.below_ : notes.above_) = bytes_of(cached.key());
      return passed;
    }

    bool precedes(const auto& cached) const {
      notes.tested_ = bytes_of(cached.key());
      return notes.asked_.precedes(cached);
    }

    std::partial_ordering order_of(const auto& cached) const {
      const std::partial_ordering order = notes.asked_.order_of(cached);
      (std::is_lt(order) ? notes.below_ : notes.above_) = bytes_of(cached.key());
      return order;
    }
  };

  static bytes bytes_of(const key_type& key) noexcept {
    bytes result;
    std::memcpy(result.data(), static_cast<const void*>(std::addressof(key)), sizeof key);
    return result;
  }

  static bool may_differ(const std::optional<bytes>& copy, const cursor& at) noexcept {
    return Query::is_known || (copy && *copy != bytes_of(own_key<Core>(at).key()));
  }

  void confirm(bool same_answer) const noexcept {
    internal::require(same_answer || meets_nan(), key_was_edited);
  }

  // A NaN gives wrong answers too, and must not stop the program.
  bool meets_nan() const noexcept {
    if constexpr (Query::is_known && !Query::is_text) {
      const auto is_nan = [](const key_type& key) { return !std::equal_to<>()(key, key); };
      for (cursor at = core_.engine.begin(); !at.at_end(); at.advance()) {
        if (is_nan(own_key<Core>(at).key())) return true;
      }
      return asked_.has_nan();
    }
    return false;
  }

  const Core& core_;
  Query asked_;
  std::optional<bytes> below_;   // the last key passed
  std::optional<bytes> above_;   // the last one not passed
  std::optional<bytes> tested_;  // the last one tested for a match
};

}  // namespace todolist::internal
