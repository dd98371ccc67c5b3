// The blocks of a blocked todolist.
//
// The lists are grouped into bands of b, from the bottom. By Property 3, fewer than 2^b keys of a
// band's lowest list lie between two neighbours of the band above. A block is one such gap in a
// sorted array, followed by the key that closes it; the last block of a band has no closing key.
// The j-th key of a gap rises above the band's lowest list once for each trailing zero of j, so
// the lists inside a band need no links, and a binary search of the block is the walk through them.
//
// The bottom band's blocks are leaves, and hold the elements. The others are branches: each entry
// is a block of the band below, with that block's closing key. This is a close cousin of a B+-tree.
// Linking the keys of a band one by one, as the packed layout does, makes an update touch every
// list; here it touches one block, until that overflows.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstring>
#include <type_traits>

namespace todolist::internal::blocked {

struct block_header {
  block_header* parent = nullptr;
  block_header* previous = nullptr;  // in the same band
  block_header* next = nullptr;
  int count = 0;
};

// b for a given key, unless Bits chooses it: a block's keys fill four cache lines where they can.
template <class CachedKey, int Bits>
inline constexpr int band_lists = Bits != 0                ? Bits
                                  : sizeof(CachedKey) <= 4 ? 6
                                                           : 5;

// Payload is what goes with each key: a child in a branch, and a slot in a leaf.
template <class CachedKey, class Payload, int Bits>
struct block : block_header {
  using key_type = typename CachedKey::key_type;
  static constexpr int lists = band_lists<CachedKey, Bits>;
  static constexpr int width = 1 << lists;
  static constexpr bool is_branch = std::is_same_v<Payload, block_header*>;
  static constexpr bool has_payloads = is_branch || !CachedKey::holds_slot;

  // A leaf keeps an entry free: the last one is all gap, and an insert goes in before any split.
  static constexpr int most = is_branch ? width : width - 1;
  static constexpr int fewest = width / 2;  // but for the root

  static_assert(2 <= lists && lists <= 6);

  struct no_payloads {};

  // Padding from `count` on, and where a closing key is absent. A vector load that straddles two
  // cache lines is slow, but asking the allocator for more alignment than this wastes more.
  alignas(std::max_align_t) alignas(CachedKey) CachedKey keys[std::size_t{width}];
  [[no_unique_address]] std::conditional_t<has_payloads, Payload[std::size_t{width}], no_payloads>
      payloads;

  block() noexcept { std::fill_n(keys, width, CachedKey::padding()); }

  static block& of(block_header* header) noexcept { return *static_cast<block*>(header); }

  // The number of keys before the closing one.
  int gap() const noexcept { return is_branch || next != nullptr ? count - 1 : count; }

  CachedKey closing_key() const noexcept {
    return next != nullptr ? keys[count - 1] : CachedKey::padding();
  }

  auto& slot(int index) noexcept {
    if constexpr (has_payloads) {
      return payloads[index];
    } else {
      return keys[index].slot;
    }
  }

  // Makes room for n entries at `index`.
  void open(int index, int n) noexcept {
    count += n;
    copy(*this, index, shifted_end() - index - n, *this, index + n);
  }

  // Removes n entries at `index`.
  void close(int index, int n) noexcept {
    const int end = shifted_end() - n;
    count -= n;
    copy(*this, index + n, end - index, *this, index);
    std::fill_n(keys + end, n, CachedKey::padding());
  }

  void insert_child(int index, const CachedKey& key, block_header* child) noexcept {
    open(index, 1);
    keys[index] = key;
    payloads[index] = child;
    child->parent = this;
  }

  // Moves entries between neighbours until the left one has `left_count`.
  static void share(block& left, block& right, int left_count) noexcept {
    if (left_count > left.count) {
      move(right, 0, left_count - left.count, left, left.count);
    } else {
      move(left, left_count, left.count - left_count, right, 0);
    }
  }

 private:
  // A small block shifts its padding too. Lengths then vary less, and memmove mispredicts less.
  int shifted_end() const noexcept { return !has_payloads && sizeof keys <= 256 ? width : count; }

  static void copy(const block& from, int index, int n, block& to, int at) noexcept {
    const auto entries = static_cast<std::size_t>(n);
    std::memmove(static_cast<void*>(to.keys + at), from.keys + index, entries * sizeof(CachedKey));
    if constexpr (has_payloads) {
      std::memmove(static_cast<void*>(to.payloads + at), from.payloads + index,
                   entries * sizeof(Payload));
    }
  }

  static void move(block& from, int index, int n, block& to, int at) noexcept {
    to.open(at, n);
    copy(from, index, n, to, at);
    from.close(index, n);
    if constexpr (is_branch) {
      for (int i = at; i < at + n; ++i) to.payloads[i]->parent = &to;
    }
  }
};

template <class CachedKey, int Bits>
using branch_block = block<CachedKey, block_header*, Bits>;

}  // namespace todolist::internal::blocked
