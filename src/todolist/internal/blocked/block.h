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
//
// In memory a block is a header and then some of these columns, each with room for `capacity`:
//
//   payloads   the slots of a leaf, or the children of a branch
//   keys       in a branch; in a leaf only where small keys would otherwise be out in boxes
//   heads      for strings, each relative to the key before it in the band: see keys/heads.h
//   excerpts   in a branch of strings: the part of each key that a search is likely to need
//
// The capacity is 2^b, except that a container's only leaf starts small and doubles.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <new>
#include <type_traits>

#include "todolist/internal/allocation.h"
#include "todolist/internal/blocked/header.h"
#include "todolist/internal/keys/heads.h"
#include "todolist/internal/poison.h"

namespace todolist::internal::blocked {

template <class Shape, bool IsBranch>
using entries_for =
    std::conditional_t<IsBranch, entries<branch_header, block_header*>,
                       entries<std::conditional_t<Shape::is_hooked, hooked_header, block_header>,
                               typename Shape::entry>>;

template <class Shape, bool IsBranch>
struct block : entries_for<Shape, IsBranch> {
  using shape = Shape;
  using cached = typename Shape::cached;
  using typename entries_for<Shape, IsBranch>::payload;
  using entries_for<Shape, IsBranch>::payloads;

  static constexpr bool is_branch = IsBranch;
  static constexpr bool has_heads = Shape::has_heads;
  static constexpr bool has_keys =
      IsBranch || (Shape::is_boxed && Shape::copies_keys && !has_heads);
  static constexpr bool has_excerpts = IsBranch && has_heads;
  static constexpr bool is_padded = IsBranch && Shape::pads_branches;

  static constexpr int lists = Shape::lists;
  static constexpr int width = 1 << lists;
  // A leaf keeps an entry free: the last one is all gap, and an insert goes in before any split.
  static constexpr int most = IsBranch ? width : width - 1;
  static constexpr int fewest = width / 2;  // but for the root

  static block& of(block_header* header) noexcept { return *static_cast<block*>(header); }

  static constexpr std::size_t bytes(int room = width) noexcept {
    return excerpts_offset(room) + (has_excerpts ? column_bytes<excerpt>(room) : 0);
  }
  static constexpr std::size_t bytes_searched() noexcept { return excerpts_offset(width); }

  template <class Allocator>
  static block& make(const Allocator& allocator, int room = width) {
    return start_in(internal::allocate<unit>(allocator, units(room)), room);
  }

  template <class Allocator>
  void release(const Allocator& allocator) noexcept {
    internal::unpoison(this, bytes(room()));
    internal::deallocate(allocator, reinterpret_cast<unit*>(this), units(room()));
  }

  block& emptied() noexcept { return start_in(this, room()); }

  int room() const noexcept { return IsBranch ? width : this->capacity; }

  // A search passes `width` where it knows the room, so that it need not wait for the header.
  cached* keys(int known_room) noexcept {
    return this->template column<cached>(keys_offset(known_room));
  }
  cached* keys() noexcept { return keys(room()); }
  head* heads(int known_room) noexcept {
    return this->template column<head>(heads_offset(known_room));
  }
  head* heads() noexcept { return heads(room()); }
  excerpt* excerpts() noexcept { return this->template column<excerpt>(excerpts_offset(width)); }

  // The column that is quickest to read keys from.
  auto* searched(int known_room) noexcept {
    if constexpr (has_keys) {
      return keys(known_room);
    } else {
      return payloads();
    }
  }
  auto* searched() noexcept { return searched(room()); }

  // The number of keys before the closing one.
  int gap() const noexcept {
    return IsBranch || this->next != nullptr ? this->count - 1 : this->count;
  }

  cached closing_key() noexcept {
    cached key = Shape::no_key();
    if (this->next == nullptr) return key;
    if constexpr (has_keys) {
      key = keys()[this->count - 1];
    } else {
      key.assign(this->slot(this->count - 1));
    }
    return key;
  }

  // The code of the last of n entries, were the others not there.
  head code_across(std::ptrdiff_t index, std::ptrdiff_t n) noexcept {
    const head* const run = heads() + index;
    return Shape::code::code_in(*std::max_element(run, run + n));
  }

  // Makes room for n entries at `index`.
  void open(std::ptrdiff_t index, std::ptrdiff_t n) noexcept {
    const std::ptrdiff_t grown = this->count + n;
    if (index < this->count) shift(index, index + n, grown);
    resize(grown);
  }

  // Removes n entries at `index`.
  void close(std::ptrdiff_t index, std::ptrdiff_t n) noexcept {
    const std::ptrdiff_t left = this->count - n;
    if (index < left) shift(index + n, index, this->count);
    if constexpr (is_padded) std::fill_n(keys() + left, n, Shape::no_key());
    resize(left);
  }

  // Fills in all of a leaf's entry but the head.
  void hold(std::ptrdiff_t index, const typename Shape::slot& made) noexcept {
    this->slot(index) = made;
    adopt(index, 1);
    if constexpr (has_keys) keys()[index].assign(made);
  }

  // Tells n new entries which block they are in, if they are of a kind that knows.
  void adopt([[maybe_unused]] std::ptrdiff_t index, [[maybe_unused]] std::ptrdiff_t n) noexcept {
    if constexpr (IsBranch) {
      for (std::ptrdiff_t i = index; i < index + n; ++i) payloads()[i]->parent = this;
    } else if constexpr (Shape::is_hooked) {
      for (std::ptrdiff_t i = index; i < index + n; ++i) this->slot(i).hook().leaf = this;
    }
  }

  // Moves entries between neighbours until the left one has `left_count`.
  static void share(block& left, block& right, std::ptrdiff_t left_count) noexcept {
    if (left_count > left.count) {
      move_entries(right, 0, left_count - left.count, left, left.count);
    } else {
      move_entries(left, left_count, left.count - left_count, right, 0);
    }
  }

  // Sets the count. ASan reports any use of a payload beyond it, or of a key that is not padding.
  void resize(std::ptrdiff_t new_count) noexcept {
    this->count = static_cast<int>(new_count);
    expose(payloads());
    if constexpr (has_keys && !is_padded) expose(keys());
  }

 private:
  static constexpr std::size_t alignment =
      (std::max)({alignof(block_header), alignof(payload), alignof(cached)});
  struct alignas(alignment) unit {
    unsigned char bytes[alignment];
  };

  template <class T>
  static constexpr std::size_t column_bytes(int room) noexcept {
    return internal::round_up(static_cast<std::size_t>(room) * sizeof(T), alignment);
  }
  static constexpr std::size_t keys_offset(int room) noexcept {
    return internal::round_up(block::payloads_offset, alignment) + column_bytes<payload>(room);
  }
  static constexpr std::size_t heads_offset(int room) noexcept {
    return keys_offset(room) + (has_keys ? column_bytes<cached>(room) : 0);
  }
  static constexpr std::size_t excerpts_offset(int room) noexcept {
    return heads_offset(room) + (has_heads ? column_bytes<head>(room) : 0);
  }
  static constexpr std::size_t units(int room) noexcept { return bytes(room) / alignment; }

  static block& start_in(void* memory, int room) noexcept {
    block& fresh = *::new (memory) block;
    fresh.capacity = static_cast<std::int16_t>(room);
    // A search reads these two beyond the count.
    if constexpr (is_padded) std::fill_n(fresh.keys(), room, Shape::no_key());
    if constexpr (has_heads) std::fill_n(fresh.heads(), room, 0);
    fresh.resize(0);
    return fresh;
  }

  template <class T>
  void expose(T* values) noexcept {
    internal::unpoison(values, static_cast<std::size_t>(this->count) * sizeof(T));
    internal::poison(values + this->count,
                     static_cast<std::size_t>(room() - this->count) * sizeof(T));
  }

  static void copy(block& from, std::ptrdiff_t index, std::ptrdiff_t n, block& to,
                   std::ptrdiff_t at) noexcept {
    const auto copy_column = [=](const auto* source, auto* target) {
      std::memmove(static_cast<void*>(target + at), source + index,
                   static_cast<std::size_t>(n) * sizeof *source);
    };
    copy_column(from.payloads(), to.payloads());
    if constexpr (has_keys) copy_column(from.keys(), to.keys());
    if constexpr (has_heads) copy_column(from.heads(), to.heads());
    if constexpr (has_excerpts) copy_column(from.excerpts(), to.excerpts());
  }

  // Moves the entries from one index to another, as far as `end`. A small block moves its vacant
  // ones too. Lengths then vary less, and memmove mispredicts less.
  void shift(std::ptrdiff_t from, std::ptrdiff_t to, std::ptrdiff_t end) noexcept {
    if constexpr (bytes() <= block::payloads_offset + 256) end = room();
    resize(end);
    copy(*this, from, end - (std::max)(from, to), *this, to);
  }

  static void move_entries(block& from, std::ptrdiff_t index, std::ptrdiff_t n, block& to,
                           std::ptrdiff_t at) noexcept {
    to.open(at, n);
    copy(from, index, n, to, at);
    from.close(index, n);
    to.adopt(at, n);
  }
};

template <class Shape>
using leaf_block = block<Shape, false>;
template <class Shape>
using branch_block = block<Shape, true>;

}  // namespace todolist::internal::blocked
