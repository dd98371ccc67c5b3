// What the blocks of one container hold, given its keys and its order.
//
// An element starts with its key, so a shape need not know the rest of it. Containers that differ
// only in their mapped types then share the code that searches and updates leaves.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <type_traits>

#include "todolist/internal/allocation.h"
#include "todolist/internal/blocked/block.h"
#include "todolist/internal/blocked/leaf_heads.h"
#include "todolist/internal/blocked/tree.h"
#include "todolist/internal/hardware.h"
#include "todolist/internal/keys/heads.h"
#include "todolist/internal/keys/key_kind.h"

namespace todolist::internal::blocked {

// An entry that starts with its key: an element, or a copy of a key.
template <class Key, std::size_t Bytes = sizeof(Key)>
struct key_in_entry {
  alignas(Key) unsigned char bytes[Bytes];

  const Key& key() const noexcept {
    return *static_cast<const Key*>(static_cast<const void*>(bytes));
  }
};

// An entry that points to a box, whose element starts so many bytes in.
template <class Key, std::size_t Offset>
struct key_in_box {
  void* box;

  const void* address() const noexcept { return static_cast<const unsigned char*>(box) + Offset; }
  const Key& key() const noexcept { return *static_cast<const Key*>(address()); }
};

// Where the elements are: in the leaves, in boxes, or in boxes that point back to their leaves.
enum class holding : std::uint8_t { in_leaves, boxed, hooked };

// The bytes of an entry in each column.
struct entry_sizes {
  std::size_t payload, key, code, weight;
};

consteval block_layout columns_of(int most, std::size_t unit, std::size_t header, entry_sizes of) {
  const std::size_t start = internal::round_up(header, unit);
  // With four entries or more, an even number of bytes for each leaves a word aligned.
  const std::size_t searched =
      internal::round_up(of.payload + of.key + of.code, of.weight > 1 ? 2 : 1);
  return {{header, 0, of.payload},
          {start, of.payload, of.key},
          {start, of.payload + of.key, of.code},
          {start, searched, of.weight},
          {start, searched + of.weight, 0},
          most};
}

inline constexpr int widest = 64;

// b, for entries of this size. Wider blocks mean fewer bands and headers, but more to load and to
// shift.
constexpr int lists_for(std::size_t entry_bytes) noexcept { return entry_bytes <= 12 ? 6 : 5; }

inline constexpr unsigned char zeros[most_copied_number_bytes] = {};

// Bits is b, the number of lists in a band, or 0 to suit the entries.
template <class Key, class Compare, holding How, std::size_t EntryBytes, std::size_t EntryAlignment,
          int Bits, std::size_t BoxOffset = 0>
struct shape {
  using key_type = Key;
  using boxed_key = key_in_box<Key, BoxOffset>;

  static constexpr bool is_boxed = How != holding::in_leaves;
  static constexpr bool is_hooked = How == holding::hooked;
  static constexpr std::size_t entry_bytes = EntryBytes;

  static constexpr key_kind kind = kind_of<Key, Compare, is_hooked>;
  static constexpr bool is_rising = rising_order<Compare, Key>;
  static constexpr bool copies_keys = internal::is_copied(kind);
  static constexpr bool has_heads = kind == key_kind::string;
  // A comparator with no state is taken not to care which keys it is shown, but only how many.
  static constexpr bool is_stateless = std::is_empty_v<Compare>;

  // A branch of integers fills its unused keys with the last one in the order, which no search
  // passes. Its search then need not wait to learn the count.
  static constexpr bool pads_branches = kind == key_kind::number && std::is_integral_v<Key>;

  // What a search reads in a branch, and in a leaf.
  using branch_key = std::conditional_t<copies_keys, key_in_entry<Key>, boxed_key>;
  using leaf_key = std::conditional_t<is_boxed, branch_key, key_in_entry<Key, EntryBytes>>;

  // A pointer counts as 8 bytes, so that the lists are the same on every platform.
  static constexpr std::size_t leaf_entry_bytes = sizeof(leaf_key) + (is_boxed ? 8 : 0);
  static constexpr int lists = Bits != 0     ? Bits
                               : copies_keys ? blocked::lists_for(leaf_entry_bytes)
                               : has_heads   ? 5
                                             : 6;
  static constexpr int width = 1 << lists;
  static_assert(2 <= lists && width <= widest);

  // The allocator would round less than a word up. Beside a box, a few vacant entries are cheap.
  static constexpr int least_capacity = is_boxed || EntryBytes <= 2 ? 4 : EntryBytes <= 4 ? 2 : 1;

  static constexpr std::size_t alignment =
      (std::max)({alignof(block), alignof(head), alignof(branch_key), EntryAlignment});

  static consteval const void* no_key() noexcept {
    if constexpr (pads_branches) {
      return &last_in_order<Key, is_rising>;
    } else {
      return zeros;
    }
  }

  using heads = leaf_heads<boxed_key, is_rising>;
  static consteval decltype(layout::code_entry) code_entry() noexcept {
    if constexpr (has_heads) return &heads::code_entry;
    return nullptr;
  }

  static constexpr std::size_t leaf_copy_bytes = (is_boxed && copies_keys) ? sizeof(Key) : 0;
  static constexpr std::size_t head_bytes = has_heads ? sizeof(head) : 0;
  static consteval block_layout branches_with(std::size_t weight_bytes) noexcept {
    return blocked::columns_of(width, alignment, sizeof(branch),
                               {sizeof(block*), sizeof(branch_key), head_bytes, weight_bytes});
  }
  static constexpr layout form{
      .leaves =
          blocked::columns_of(width - 1, alignment, is_hooked ? sizeof(hooked_leaf) : slots_start,
                              {EntryBytes, leaf_copy_bytes, head_bytes, 0}),
      .twigs = branches_with(1),
      .branches = branches_with(sizeof(std::size_t)),
      .lists = lists,
      .least_capacity = least_capacity,
      .unit = alignment,
      .is_boxed = is_boxed,
      .is_hooked = is_hooked,
      .box_offset = BoxOffset,
      .no_key = no_key(),
      .code_entry = code_entry()};

  // A search passes `width` where it knows the capacity, so that it need not wait for the header.
  static const leaf_key* leaf_keys(block* leaf, int capacity) noexcept {
    constexpr column keys = form.leaves.searched();
    return leaf->array_at<leaf_key>(keys.offset(capacity));
  }
  static const branch_key* branch_keys(block* above, int capacity) noexcept {
    return above->array_at<branch_key>(form.branches.keys.offset(capacity));
  }
  static const leaf_key& key_at(block* leaf, std::ptrdiff_t index) noexcept {
    return leaf_keys(leaf, leaf->capacity)[index];
  }
  // Never a copy.
  static const auto& own_key_at(position at) noexcept {
    using slot = std::conditional_t<is_boxed, boxed_key, leaf_key>;
    return at.leaf->array_at<slot>(form.leaves.payloads.start)[at.index];
  }
};

// The sizes that its blocks may have, rising.
template <class Shape>
struct block_sizes {
  static constexpr auto bytes = [] {
    std::array<std::size_t, 2 * (Shape::lists + 1) + 1> all{};
    all.back() = Shape::form.bytes(2, Shape::width);
    for (std::size_t i = 0; i + 1 < all.size(); ++i) {
      all[i] = Shape::form.bytes(static_cast<int>(i % 2), 1 << i / 2);
    }
    std::sort(all.begin(), all.end());
    return all;
  }();
};

// For a block that is likely not in the cache. Its lines are asked for all at once, so that the
// search waits for memory one time and not at each step.
template <class Shape>
TODOLIST_ALWAYS_INLINE void prefetch_block(const block* cold, int band) noexcept {
  constexpr std::size_t of_leaf = Shape::form.leaves.end.offset(Shape::width);
  constexpr std::size_t of_twig = Shape::form.twigs.end.offset(Shape::width);
  if (band == 0) {
    internal::prefetch(cold, of_leaf + 1);
  } else {
    internal::prefetch(cold, of_twig + 1);
  }
}

}  // namespace todolist::internal::blocked
