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
#include "todolist/internal/keys/heads.h"
#include "todolist/internal/poison.h"

namespace todolist::internal::blocked {

struct block_header {
  block_header* parent = nullptr;
  block_header* previous = nullptr;  // in the same band
  block_header* next = nullptr;
  int count = 0;
  std::int16_t capacity = 0;
  std::int16_t band = 0;  // The leaves are band 0.
};

// What only a container of several leaves needs to know. Its root keeps that, since every byte of
// the container object itself counts where there are many tiny ones.
struct branch_header : block_header {
  block_header* first_leaf = nullptr;
  block_header* hinted_leaf = nullptr;  // of the latest insert with a hint, if it is still there
  std::size_t fewest_keys = 0;          // that may have `measured_lists` lists in use
  int measured_lists = 0;
};

// The last leaf of a stable container leads its iterators on to the container's end().
struct hooked_header : block_header {
  const void* owner = nullptr;
};

template <class Shape, bool IsBranch>
struct block
    : std::conditional_t<IsBranch, branch_header,
                         std::conditional_t<Shape::is_hooked, hooked_header, block_header>> {
  using shape = Shape;
  using cached = typename Shape::cached;
  using payload = std::conditional_t<IsBranch, block_header*, typename Shape::entry>;

  static constexpr bool is_branch = IsBranch;
  static constexpr bool has_heads = Shape::has_heads;
  static constexpr bool has_keys =
      IsBranch || (Shape::is_boxed && Shape::copies_keys && !has_heads);
  // The text of a string_view may be gone by the time that an erase would read it.
  static constexpr bool has_excerpts = IsBranch && has_heads && !Shape::copies_keys;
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
  payload* payloads() noexcept { return column<payload>(payloads_offset()); }
  cached* keys(int known_room) noexcept { return column<cached>(keys_offset(known_room)); }
  cached* keys() noexcept { return keys(room()); }
  head* heads(int known_room) noexcept { return column<head>(heads_offset(known_room)); }
  head* heads() noexcept { return heads(room()); }
  excerpt* excerpts() noexcept { return column<excerpt>(excerpts_offset(width)); }

  // The column that is quickest to read keys from.
  auto* searched(int known_room) noexcept {
    if constexpr (has_keys) {
      return keys(known_room);
    } else {
      return payloads();
    }
  }
  auto* searched() noexcept { return searched(room()); }

  auto& slot(int index) noexcept { return payloads()[index].slot; }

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
      key.assign(slot(this->count - 1));
    }
    return key;
  }

  // The code of the last of n entries, were the others not there.
  head code_across(int index, int n) noexcept {
    const head* const run = heads() + index;
    return Shape::code::code_in(*std::max_element(run, run + n));
  }

  // Makes room for n entries at `index`.
  void open(int index, int n) noexcept {
    const int moved = this->count - index;
    resize(this->count + n);
    copy(*this, index, moved, *this, index + n);
  }

  // Removes n entries at `index`.
  void close(int index, int n) noexcept {
    const int left = this->count - n;
    copy(*this, index + n, left - index, *this, index);
    if constexpr (is_padded) std::fill_n(keys() + left, n, Shape::no_key());
    resize(left);
  }

  // Tells n new entries which block they are in, if they are of a kind that knows.
  void adopt([[maybe_unused]] int index, [[maybe_unused]] int n) noexcept {
    if constexpr (IsBranch) {
      for (int i = index; i < index + n; ++i) payloads()[i]->parent = this;
    } else if constexpr (Shape::is_hooked) {
      for (int i = index; i < index + n; ++i) slot(i).hook().leaf = this;
    }
  }

  // Moves entries between neighbours until the left one has `left_count`.
  static void share(block& left, block& right, int left_count) noexcept {
    if (left_count > left.count) {
      move_entries(right, 0, left_count - left.count, left, left.count);
    } else {
      move_entries(left, left_count, left.count - left_count, right, 0);
    }
  }

  // Sets the count. ASan reports any use of a payload beyond it, or of a key that is not padding.
  void resize(int new_count) noexcept {
    this->count = new_count;
    expose(payloads());
    if constexpr (has_keys && !is_padded) expose(keys());
  }

 private:
  static constexpr std::size_t alignment =
      (std::max)({alignof(block_header), alignof(payload), alignof(cached)});
  struct alignas(alignment) unit {
    unsigned char bytes[alignment];
  };

  static constexpr std::size_t round_up(std::size_t n, std::size_t step) noexcept {
    return (n + step - 1) / step * step;
  }
  template <class T>
  static constexpr std::size_t column_bytes(int room) noexcept {
    return round_up(static_cast<std::size_t>(room) * sizeof(T), alignment);
  }
  static constexpr std::size_t payloads_offset() noexcept {
    return round_up(sizeof(block), alignment);
  }
  static constexpr std::size_t keys_offset(int room) noexcept {
    return payloads_offset() + column_bytes<payload>(room);
  }
  static constexpr std::size_t heads_offset(int room) noexcept {
    return keys_offset(room) + (has_keys ? column_bytes<cached>(room) : 0);
  }
  static constexpr std::size_t excerpts_offset(int room) noexcept {
    return heads_offset(room) + (has_heads ? column_bytes<head>(room) : 0);
  }
  static constexpr std::size_t units(int room) noexcept { return bytes(room) / alignment; }

  template <class T>
  T* column(std::size_t offset) noexcept {
    return static_cast<T*>(static_cast<void*>(reinterpret_cast<char*>(this) + offset));
  }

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

  static void copy(block& from, int index, int n, block& to, int at) noexcept {
    if (n == 0) return;
    const auto copy_column = [=](const auto* source, auto* target) {
      std::memmove(static_cast<void*>(target + at), source + index,
                   static_cast<std::size_t>(n) * sizeof *source);
    };
    copy_column(from.payloads(), to.payloads());
    if constexpr (has_keys) copy_column(from.keys(), to.keys());
    if constexpr (has_heads) copy_column(from.heads(), to.heads());
    if constexpr (has_excerpts) copy_column(from.excerpts(), to.excerpts());
  }

  static void move_entries(block& from, int index, int n, block& to, int at) noexcept {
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
