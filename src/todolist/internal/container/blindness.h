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

// The answer is pinned, so that two are known to agree only if the second call could be dropped.
template <class Predicate, class Element>
TODOLIST_NEVER_INLINE unsigned verdict(Predicate& predicate, Element& element) {
  return internal::pinned(static_cast<unsigned>(static_cast<bool>(predicate(element))));
}

// Element is as the predicate is shown it, const or not. Nothing here is ever run.
template <class Element, class Predicate>
TODOLIST_ALWAYS_INLINE bool is_blind([[maybe_unused]] const Predicate& predicate,
                                     [[maybe_unused]] void* container) {
#if defined(TODOLIST_GNU_EXTENSIONS) && defined(__OPTIMIZE__) && !defined(__NVCC__)
  if constexpr (!declared_blind<Predicate> && plain_bytes<Predicate>) {
    bool agree = true;
    if (internal::pinned(false)) {
      Predicate copy = predicate;
      Element element = *static_cast<Element*>(internal::pinned(container));
      const unsigned first = internal::verdict(copy, element);
      internal::pinned<void (*)(void*)>(nullptr)(container);
      const unsigned second = internal::verdict(copy, element);
      agree = __builtin_constant_p(first == second) && first == second;
    }
    return __builtin_constant_p(agree) && agree;
  }
#endif
  return declared_blind<Predicate>;
}

}  // namespace todolist::internal
