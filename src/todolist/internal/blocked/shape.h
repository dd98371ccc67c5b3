// What the blocks of one container hold, given its elements and its order.
#pragma once

#include <bit>
#include <type_traits>

#include "todolist/internal/keys/cached_key.h"
#include "todolist/internal/keys/heads.h"
#include "todolist/internal/keys/key_kind.h"
#include "todolist/internal/keys/slot.h"

namespace todolist::internal::blocked {

// Bits is b, the number of lists in a band, or 0 to suit the elements.
template <class Elements, class Slot, class Compare, int Bits>
struct shape {
  using key_type = typename Elements::key_type;
  using slot = Slot;

  static constexpr bool is_boxed =
      !std::is_base_of_v<inline_slot<typename Elements::value_type>, Slot>;

  // Whether each box points back to its leaf.
  static constexpr bool is_hooked = requires(Slot& made) { made.hook().leaf; };

  static constexpr key_kind kind = kind_of<key_type, Compare, is_hooked>;
  static constexpr bool is_rising = rising_order<Compare, key_type>;

  static constexpr bool has_heads = kind == key_kind::string;
  using code = head_code<is_rising>;

  // What a leaf holds for an element, and what a branch holds for a key.
  using entry = key_in_slot<Elements, Slot>;
  static constexpr bool copies_keys = is_copied(kind);
  using cached = std::conditional_t<copies_keys, copied_key<Elements, Slot>, entry>;

  // A branch of integers fills its unused keys with the last one in the order, which no search
  // passes. Its search then need not wait to learn the count.
  static constexpr bool pads_branches = kind == key_kind::number && std::is_integral_v<key_type>;

  // What stands where there is no key. No comparator is ever shown it.
  static cached no_key() noexcept {
    if constexpr (pads_branches) {
      return std::bit_cast<cached>(last_in_order<key_type, is_rising>);
    } else {
      return {};
    }
  }

  // Wider blocks mean fewer bands and headers, but more to load and to shift.
  static constexpr bool has_small_entries =
      copies_keys && (is_boxed ? sizeof(cached) <= 4 : sizeof(Slot) <= 12);
  static constexpr int lists = Bits != 0 ? Bits : has_small_entries ? 6 : 5;
  static_assert(2 <= lists && lists <= 6);
};

}  // namespace todolist::internal::blocked
