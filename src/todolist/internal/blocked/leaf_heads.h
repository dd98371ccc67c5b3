// Gives a string that has just entered a leaf its head.
#pragma once

#include <cstddef>
#include <string_view>

#include "todolist/internal/blocked/block.h"
#include "todolist/internal/hardware.h"
#include "todolist/internal/keys/bytes.h"
#include "todolist/internal/keys/heads.h"

namespace todolist::internal::blocked {

// Entry points to a string.
template <class Entry, bool Rising>
class leaf_heads {
  using code = head_code<Rising>;

 public:
  // Precondition: the entries before this one have their keys.
  TODOLIST_NEVER_INLINE static head head_at(const block_layout& form, block& leaf,
                                            std::ptrdiff_t index) noexcept {
    const std::string_view key = key_at(form, leaf, index);
    std::size_t shared = 0;
    if (block* const earlier = index > 0 ? &leaf : leaf.previous; earlier != nullptr) {
      const std::ptrdiff_t before = (index > 0 ? index : earlier->count) - 1;
      shared = internal::shared_length(key_at(form, *earlier, before), key);
    }
    return code::of(key, shared) | code::tag_of(key);
  }

  static void code_entry(const block_layout& form, block& leaf, std::ptrdiff_t index,
                         head known) noexcept {
    head* const heads = form.heads_of(leaf) + index;
    heads[0] = known != unknown_head ? known : head_at(form, leaf, index);
    // A new key is never a closing key, so the key after it is in this leaf.
    if (index + 1 == leaf.count || code::code_in(heads[0]) != code::code_in(heads[1])) return;
    const std::string_view after = key_at(form, leaf, index + 1);
    const std::size_t shared =
        internal::shared_length(key_at(form, leaf, index), after, code::offset_in(heads[0]));
    heads[1] = code::recoded(heads[1], code::of(after, shared));
  }

 private:
  static std::string_view key_at(const block_layout& form, block& leaf,
                                 std::ptrdiff_t index) noexcept {
    return leaf.array_at<Entry>(form.payloads.start)[index].key();
  }
};

}  // namespace todolist::internal::blocked
