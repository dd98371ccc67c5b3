// An engine's three searches, as the container layer calls them.
//
// An engine may copy a small key, and the copy does not follow a change to a `mutable` field. That
// is harmless until the field affects a comparison. A checked build finds out by keeping the copies
// that a search ended between. Only if one differs from the true key does it compare again.
#pragma once

#include <array>
#include <compare>
#include <cstring>
#include <memory>
#include <optional>
#include <type_traits>

#include "todolist/internal/container/engine_kinds.h"
#include "todolist/internal/failure.h"
#include "todolist/internal/hardware.h"
#include "todolist/internal/keys/elements.h"
#include "todolist/internal/keys/known_order.h"
#include "todolist/internal/keys/query.h"

namespace todolist::internal::searches {

template <class Engine, class Key = typename Engine::elements::key_type>
concept audited = checked_build && !with_lasting_cursors<Engine> && cacheable_key<Key> &&
                  !std::is_scalar_v<Key> && !has_standard_order<Key>;

template <class Elements, class Query>
class audit : public opaque_query {
  using key_type = typename Elements::key_type;
  using bytes = std::array<unsigned char, sizeof(key_type)>;

 public:
  static constexpr bool is_three_way = requires { requires Query::is_three_way; };

  explicit audit(const Query& base) noexcept : base_(base) {}

  template <class Cached>
  bool passes(const Cached& cached) const {
    const bool passed = base_.passes(cached);
    (passed ? below_ : above_) = bytes_of(cached.key());
    return passed;
  }

  template <class Cached>
  bool precedes(const Cached& cached) const {
    tested_ = bytes_of(cached.key());
    return base_.precedes(cached);
  }

  template <class Cached>
  std::partial_ordering order_of(const Cached& cached) const {
    const std::partial_ordering order = base_.order_of(cached);
    (std::is_lt(order) ? below_ : above_) = bytes_of(cached.key());
    return order;
  }

  // That `at` is the first element which the query does not pass.
  template <class Cursor>
  void confirm_bound(Cursor at) const {
    if (!at.at_end() && differs(above_, at)) confirm(!base_.passes(true_key(at)));
    if (at.at_begin()) return;
    at.retreat();
    if (differs(below_, at)) confirm(base_.passes(true_key(at)));
  }

  // That `at` matches, or else that it is the bound and does not.
  template <class Cursor>
  void confirm_match(Cursor at, bool found) const {
    if (!found) confirm_bound(at);
    if (at.at_end() || !(differs(above_, at) || differs(tested_, at))) return;
    confirm(found == (!base_.passes(true_key(at)) && !base_.precedes(true_key(at))));
  }

 private:
  struct true_key {
    explicit true_key(const auto& cursor) noexcept : held(Elements::key(cursor.element())) {}
    const key_type& key() const noexcept { return held; }

    const key_type& held;
  };

  static bytes bytes_of(const key_type& key) noexcept {
    bytes result;
    std::memcpy(result.data(), static_cast<const void*>(std::addressof(key)), sizeof key);
    return result;
  }

  static bool differs(const std::optional<bytes>& copy, const auto& cursor) noexcept {
    return copy && *copy != bytes_of(true_key(cursor).key());
  }

  static void confirm(bool same_answer) noexcept {
    internal::require(
        same_answer,
        "a mutable field has changed how a key compares, but the container holds copies of it");
  }

  const Query& base_;
  mutable std::optional<bytes> below_;   // the last key passed
  mutable std::optional<bytes> above_;   // the last one not passed
  mutable std::optional<bytes> tested_;  // the last one tested for a match
};

template <class Query>
inline constexpr bool is_audit = false;
template <class Elements, class Query>
inline constexpr bool is_audit<audit<Elements, Query>> = true;

template <class Engine, class Query>
TODOLIST_ALWAYS_INLINE typename Engine::cursor lower_bound(const Engine& engine,
                                                           const Query& query) {
  if constexpr (audited<Engine>) {
    const audit<typename Engine::elements, Query> watched(query);
    const auto at = engine.lower_bound(watched);
    watched.confirm_bound(at);
    return at;
  } else {
    return engine.lower_bound(query);
  }
}

template <class Engine, class Query, class Hint = no_hint>
TODOLIST_ALWAYS_INLINE bool locate(const Engine& engine, const Query& query,
                                   typename Engine::place& place, const Hint& hint = {}) {
  if constexpr (audited<Engine> && !is_audit<Query>) {
    const audit<typename Engine::elements, Query> watched(query);
    const bool found = searches::locate(engine, watched, place, hint);
    if (engine.size() > 0) watched.confirm_match(engine.cursor_at(place), found);
    return found;
  } else if constexpr (std::is_same_v<Hint, no_hint>) {
    return engine.locate(query, place);
  } else {
    return engine.locate_near(hint, query, place);
  }
}

template <class Engine, class Query>
TODOLIST_ALWAYS_INLINE typename Engine::cursor find(const Engine& engine, const Query& query) {
  if constexpr (audited<Engine>) {
    typename Engine::place place;
    return searches::locate(engine, query, place) ? engine.cursor_at(place) : engine.end();
  } else {
    return engine.find(query);
  }
}

}  // namespace todolist::internal::searches
