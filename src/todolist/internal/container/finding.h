// A container's searches. None of them changes it.
#pragma once

#include <cstddef>
#include <stdexcept>
#include <type_traits>
#include <utility>

#include "todolist/internal/container/audit.h"
#include "todolist/internal/container/engine_contract.h"
#include "todolist/internal/container/range_queries.h"
#include "todolist/internal/failure.h"
#include "todolist/internal/hardware.h"
#include "todolist/internal/keys/query.h"

namespace todolist::internal::finding {

template <class Sought, class Core>
concept in_known_order =
    decltype(std::declval<const Core&>().ask(std::declval<const Sought&>()))::is_known;

// Even a key may match several elements, as an interval does. That is rare, and so it is searched
// for once and its neighbour is tested.
template <class Sought, class Core>
concept likely_one_match =
    !Core::has_equal_keys && (std::is_same_v<Sought, std::remove_cv_t<typename Core::key_type>> ||
                              in_known_order<Sought, Core>);

// Among unique keys in a known order, only a NaN can match more than once.
template <class Query>
bool may_match_more([[maybe_unused]] const Query& query) noexcept {
  if constexpr (Query::is_known && !Query::matches_once) {
    return query.has_nan();
  } else {
    return !Query::matches_once;
  }
}

template <class Core>
using range = std::pair<typename Core::cursor, typename Core::cursor>;

template <class Core>
std::size_t distance([[maybe_unused]] const Core& core, typename Core::cursor first,
                     const typename Core::cursor& last) noexcept {
  if constexpr (with_leaves<typename Core::engine_type>) {
    return core.engine.distance(first, last);
  } else {
    std::size_t steps = 0;
    for (; !(first == last); first.advance()) ++steps;
    return steps;
  }
}

// The first element that the query does not pass.
template <class Core, class Query>
typename Core::cursor bound(const Core& core, Query query) {
  if constexpr (audited<Core, Query>) {
    audit<Core, Query> checked(core, query);
    const auto at = core.engine.lower_bound(checked.query());
    checked.confirm_bound(at);
    return at;
  } else {
    return core.engine.lower_bound(query);
  }
}

// Finds where x is or would go, and says whether it is there.
template <class Core, class Query>
bool locate(const Core& core, Query query, typename Core::place& found, no_hint /*hint*/ = {}) {
  if constexpr (audited<Core, Query>) {
    audit<Core, Query> checked(core, query);
    const bool is_there = core.engine.locate(checked.query(), found);
    if (core.engine.size() > 0) checked.confirm_match(core.engine.cursor_at(found), is_there);
    return is_there;
  } else {
    return core.engine.locate(query, found);
  }
}

// Whether x matches at `at`, which is its lower bound or comes after a match.
template <class Core, class Query>
bool matches(const Core& /*core*/, Query query, const typename Core::cursor& at) {
  return !at.at_end() && !query.precedes(own_key<Core>(at));
}

template <class Core, class Query>
TODOLIST_NEVER_INLINE bool locate_near(const Core& core, Query query, typename Core::place& found,
                                       typename Core::cursor hint) {
  if (!core.engine.step_to_bound(hint, query, found)) return finding::locate(core, query, found);
  return finding::matches(core, query, core.engine.cursor_at(found));
}

// The same as the other locate, in a few comparisons if x belongs within one place of the hint.
template <class Core, class Query>
inline bool locate(const Core& core, Query query, typename Core::place& found,
                   const typename Core::cursor& hint) {
  // A checked build takes no short cut, so that it sees each hint.
  return (checked_build || !core.engine.is_beyond_all(query, found)) &&
         finding::locate_near(core, query, found, hint);
}

// The place among equal keys that is as near as can be to just before the hint.
template <class Core, class Query>
TODOLIST_NEVER_INLINE void locate_among_equals(const Core& core, Query query,
                                               typename Core::place& found,
                                               typename Core::cursor hint) {
  const auto is_too_early = [&] { return !hint.at_end() && query.passes(own_key<Core>(hint)); };
  if (is_too_early()) {
    hint.advance();
    if (is_too_early()) return static_cast<void>(finding::locate(core, query, found));
  } else if (!hint.at_begin()) {
    auto before = hint;
    before.retreat();
    if (query.precedes(own_key<Core>(before))) {
      return static_cast<void>(finding::locate(core, upper_query<Query>{query}, found));
    }
  }
  core.engine.locate(hint, found);
}

// The query whose lower bound is the place of a new element with the key x.
template <class Core, class Sought>
auto ask_place_of(const Core& core, const Sought& x) noexcept {
  if constexpr (Core::has_equal_keys) {
    return upper_query<decltype(core.ask(x))>{core.ask(x)};
  } else {
    return core.ask(x);
  }
}

// Finds where a new element with the key x would go, and says whether one that is there keeps it
// out.
template <class Core, class Sought, class Hint>
inline bool locate_new(const Core& core, const Sought& x, typename Core::place& found,
                       const Hint& hint) {
  const auto query = finding::ask_place_of(core, x);
  if constexpr (!Core::has_equal_keys) {
    return finding::locate(core, query, found, hint);
  } else {
    if constexpr (!std::is_same_v<Hint, no_hint>) {
      if (core.engine.size() > 0) {
        if (checked_build || !hint.at_end() || !core.engine.is_beyond_all(query, found)) {
          finding::locate_among_equals(core, core.ask(x), found, hint);
        }
        return false;
      }
    }
    finding::locate(core, query, found);
    return false;
  }
}

// The same as locate, at the first match. A search that adapts to access stops at whichever it
// meets, and has no comparison to spare for a key of the program's own type.
template <class Core, class Sought>
bool locate_first(const Core& core, const Sought& x, typename Core::place& found) {
  const auto query = core.ask(x);
  if (!finding::locate(core, query, found)) return false;
  if constexpr (Core::engine_type::adapts_to_access && !decltype(query)::matches_once &&
                (in_known_order<Sought, Core> || !likely_one_match<Sought, Core>)) {
    auto before = core.engine.cursor_at(found);
    if (!finding::may_match_more(query) || before.at_begin()) return true;
    before.retreat();
    if (query.passes(own_key<Core>(before))) return true;
    // A comparator that contradicts itself may have no bound.
    if (const auto first = finding::bound(core, query); !first.at_end()) {
      core.engine.locate(first, found);
    }
  }
  return true;
}

template <class Core, class Sought>
typename Core::iterator find(const Core& core, const Sought& x) {
  if constexpr (audited<Core, decltype(core.ask(x))> || Core::engine_type::adapts_to_access) {
    typename Core::place found;
    const bool is_there = finding::locate_first(core, x, found);
    return core.iterator_at(is_there ? core.engine.cursor_at(found) : core.engine.end());
  } else {
    return core.iterator_at(core.engine.find(core.ask(x)));
  }
}

template <class Core, class Sought>
typename Core::iterator lower_bound(const Core& core, const Sought& x) {
  return core.iterator_at(finding::bound(core, core.ask(x)));
}

template <class Core, class Query>
bool is_only_match(const Core& core, Query query, const typename Core::place& found) {
  if constexpr (audited<Core, Query>) {
    audit<Core, Query> checked(core, query);
    const bool is_alone = core.engine.is_only_match(checked.query(), found);
    auto next = core.engine.cursor_at(found);
    next.advance();
    checked.confirm_test(next, !is_alone);
    return is_alone;
  } else {
    return core.engine.is_only_match(query, found);
  }
}

// All the matches, given one. It walks, for callers that go on to visit each of them.
template <class Core, class Query>
range<Core> matches_around(const Core& core, Query query, typename Core::cursor match) {
  auto last = match;
  do {
    last.advance();
  } while (finding::matches(core, query, last));
  if constexpr (Core::engine_type::adapts_to_access) {
    for (auto before = match; !match.at_begin(); match = before) {
      before.retreat();
      if (query.passes(own_key<Core>(before))) break;
    }
  }
  return {match, last};
}

// Two searches can pass each other if the comparator contradicts itself, or if a key is a NaN.
template <class Query, class Core>
range<Core> in_order([[maybe_unused]] const Core& core, const typename Core::cursor& first,
                     const typename Core::cursor& last) noexcept {
  if constexpr (with_leaves<typename Core::engine_type> && !Query::matches_once) {
    if (core.engine.distance(first, last) > core.engine.size()) return {first, first};
  }
  return {first, last};
}

template <class Core, class Sought>
range<Core> all_matches(const Core& core, const Sought& x) {
  auto query = core.ask(x);
  if constexpr (in_known_order<Sought, Core> && Core::has_equal_keys) {
    const auto first = finding::bound(core, query);
    if (!finding::matches(core, query, first)) return {first, first};
    const auto last = finding::bound(core, upper_query<decltype(query)>{query});
    return finding::in_order<decltype(query)>(core, first, last);
  } else if constexpr (in_known_order<Sought, Core>) {
    const auto first = finding::bound(core, query);
    auto last = first;
    while (finding::matches(core, query, last)) {
      last.advance();
      if (!finding::may_match_more(query)) break;
    }
    return {first, last};
  } else {
    range_search search;
    const range_query<decltype(query)> both{{}, query, search};
    const auto first = finding::bound(core, both);
    if constexpr (likely_one_match<Sought, Core>) {
      auto last = first;
      for (int tests = 0; tests < 2; ++tests, last.advance()) {
        if (!finding::matches(core, query, last)) return {first, last};
      }
    }
    search.turn_to_upper_end();
    return finding::in_order<decltype(query)>(core, first, finding::bound(core, both));
  }
}

template <class Core, class Sought>
auto equal_range(const Core& core, const Sought& x) {
  const auto [first, last] = finding::all_matches(core, x);
  return std::pair(core.iterator_at(first), core.iterator_at(last));
}

template <class Core, class Sought>
typename Core::iterator upper_bound(const Core& core, const Sought& x) {
  if constexpr (in_known_order<Sought, Core> && !Core::has_equal_keys) {
    return finding::equal_range(core, x).second;
  } else {
    return core.iterator_at(finding::bound(core, upper_query<decltype(core.ask(x))>{core.ask(x)}));
  }
}

template <class Core, class Sought>
std::size_t rank(const Core& core, const Sought& x) {
  if constexpr (audited<Core, decltype(core.ask(x))>) {
    return core.engine.index_of(finding::bound(core, core.ask(x)));
  } else {
    return core.engine.rank(core.ask(x));
  }
}

template <class Core>
typename Core::iterator nth(const Core& core, std::size_t i) {
  if (i < core.engine.size()) return core.iterator_at(core.engine.nth(i));
  if (i > core.engine.size()) internal::fail<std::out_of_range>("nth(i) needs i from 0 to size()");
  return core.iterator_at(core.engine.end());
}

template <class Core, class Query>
TODOLIST_NEVER_INLINE std::size_t count_around(const Core& core, Query query,
                                               typename Core::cursor match) {
  const auto [first, last] = finding::matches_around(core, query, match);
  return finding::distance(core, first, last);
}

template <class Core, class Sought>
std::size_t count(const Core& core, const Sought& x) {
  if constexpr (in_known_order<Sought, Core> && !Core::has_equal_keys) {
    return core.cursor_of(finding::find(core, x)).at_end() ? 0 : 1;
  } else if constexpr (likely_one_match<Sought, Core>) {
    const auto query = core.ask(x);
    typename Core::place found;
    if (!finding::locate(core, query, found)) return 0;
    if (finding::is_only_match(core, query, found)) [[likely]] {
      return 1;
    }
    return finding::count_around(core, query, core.engine.cursor_at(found));
  } else {
    const auto [first, last] = finding::all_matches(core, x);
    return finding::distance(core, first, last);
  }
}

}  // namespace todolist::internal::finding
