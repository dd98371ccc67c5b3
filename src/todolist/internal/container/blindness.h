// Whether a predicate can tell what has become of the container that calls it.
//
// std::erase_if erases each element before it asks about the next, and a predicate may look. So
// erasures can be put off only if the predicate touches nothing but itself and its argument. The
// optimizer proves that or fails to: it is asked whether two calls must agree, with a call between
// them that could change everything else. Where it does not know, the answer is no.
#pragma once

#include <type_traits>

#include "todolist/internal/hardware.h"
#include "todolist/internal/keys/parts.h"

namespace todolist::internal {

// For tests, which are seldom optimized.
template <class Predicate>
inline constexpr bool declared_blind = false;

// It is never told to ask, but the optimizer cannot know that. The answer is pinned, so that two
// are known to agree only if the second call could be dropped.
template <class Predicate, class Element>
TODOLIST_NEVER_INLINE unsigned verdict(Predicate& predicate, Element& element, bool asks) {
  return internal::pinned(static_cast<unsigned>(asks && static_cast<bool>(predicate(element))));
}

inline void leave_alone(void* /*container*/) noexcept {}

// Element is as the predicate is shown it, const or not. There is no branch here, so nothing that
// the optimizer knows on one path alone can pass for a proof.
template <class Element, class Predicate>
TODOLIST_ALWAYS_INLINE bool is_blind([[maybe_unused]] const Predicate& predicate,
                                     [[maybe_unused]] const Element& sample,
                                     [[maybe_unused]] void* container) {
#if defined(TODOLIST_GNU_EXTENSIONS) && defined(__OPTIMIZE__) && !defined(__NVCC__)
  if constexpr (!declared_blind<Predicate> && plain_bytes<Predicate>) {
    Predicate copy = predicate;
    Element element = sample;
    const bool asks = internal::pinned(false);
    const unsigned first = internal::verdict(copy, element, asks);
    internal::pinned (&leave_alone)(container);
    const unsigned second = internal::verdict(copy, element, asks);
    return __builtin_constant_p(first == second);
  }
#endif
  return declared_blind<Predicate>;
}

}  // namespace todolist::internal
