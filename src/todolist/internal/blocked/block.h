// The blocks of a blocked todolist, as bytes. Nothing here knows the type of a key or its order.
//
// The lists are grouped into bands of b, from the bottom. By Property 3, fewer than 2^b keys of a
// band's lowest list lie between two neighbours of the band above. A block is one such gap in a
// sorted array, followed by the key that closes it; the last block of a band has no closing key.
// The j-th key of a gap rises above the band's lowest list once for each trailing zero of j, so
// the lists inside a band need no links, and a binary search of the block is the walk through them.
//
// The bottom band's blocks are leaves, and hold the elements. The others are branches: each entry
// is a block of the band below, with that block's closing key. So this is a B+-tree.
//
// In memory a block is a header and then some of these columns, each with room for `capacity`:
//
//   payloads   the slots of a leaf, or the children of a branch
//   keys       in a branch; in a leaf only where small keys would otherwise be out in boxes
//   heads      for strings, each relative to the key before it in the band: see keys/heads.h
//   weights    in a branch, for ranks: see ranks.h
//
// The capacity is 2^b, except that a root in either of the two lowest bands starts small and
// doubles.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <new>

#include "todolist/internal/hardware.h"
#include "todolist/internal/keys/heads.h"
#include "todolist/internal/poison.h"

namespace todolist::internal::blocked {

struct tree;

struct block {
  block* parent = nullptr;
  block* previous = nullptr;  // in the same band
  block* next = nullptr;
  int count = 0;
  std::int16_t capacity = 0;
  std::uint8_t band = 0;   // The leaves are band 0.
  std::uint8_t index = 0;  // among its parent's children

  // The number of keys before the closing one.
  int gap() const noexcept { return band > 0 || next != nullptr ? count - 1 : count; }

  unsigned char* bytes_at(std::size_t offset) noexcept {
    return reinterpret_cast<unsigned char*>(this) + offset;
  }
  template <class T>
  T* array_at(std::size_t offset) noexcept {
    return static_cast<T*>(static_cast<void*>(bytes_at(offset)));
  }
};

struct branch : block {
  // Only a container of several leaves needs these four notes. Its root keeps them, since every
  // byte of the container object itself counts where there are many tiny ones.
  block* first_leaf = nullptr;
  block* hinted_leaf = nullptr;  // of the latest insert with a hint, if it is still there
  std::size_t fewest_keys = 0;   // that may have `measured_lists` lists in use
  int measured_lists = 0;

  // So that ranks need no layout. Its width keeps the keys aligned for vector loads.
  std::size_t weights_start = 0;

  // A twig keeps a leaf that a merge has emptied, for its next split. Otherwise an insert and an
  // erase by turns could allocate one each time.
  block* spare_leaf = nullptr;

  static branch& of(block* any) noexcept { return *static_cast<branch*>(any); }
  block** children() noexcept { return array_at<block*>(sizeof(branch)); }
};

// A leaf of a stable container. The first word of each of its boxes is its address plus one, which
// tells that from the links of stable/chain.h.
struct hooked_leaf : block {
  tree* owner = nullptr;  // In the last leaf, this leads iterators on to the container's end().

  static hooked_leaf& of(block* any) noexcept { return *static_cast<hooked_leaf*>(any); }
  static hooked_leaf& linked_by(void* link) noexcept {
    return of(static_cast<block*>(static_cast<void*>(static_cast<unsigned char*>(link) - 1)));
  }
  static void*& link_of(void* box) noexcept { return *static_cast<void**>(box); }

  void** boxes() noexcept { return array_at<void*>(sizeof(hooked_leaf)); }
  void* link() noexcept { return bytes_at(1); }

  // Tells n boxes that have just arrived which leaf they are in.
  void adopt(int first, int n) noexcept {
    for (int i = first; i < first + n; ++i) link_of(boxes()[i]) = link();
  }
};

// Where the slots start in any other leaf. No slot needs more alignment than this.
inline constexpr std::size_t slots_start = 32;
static_assert(sizeof(block) <= slots_start);

struct column {
  std::size_t start = 0;   // in a block with no room
  std::size_t before = 0;  // the bytes that each entry has in earlier columns
  std::size_t size = 0;    // and in this one: 0 if the block has no such column

  constexpr std::size_t offset(int capacity) const noexcept {
    return start + static_cast<std::size_t>(capacity) * before;
  }
  unsigned char* entry(block& in, std::ptrdiff_t index) const noexcept {
    return in.bytes_at(offset(in.capacity) + static_cast<std::size_t>(index) * size);
  }
};

// The blocks of one band.
struct block_layout {
  column payloads, keys, heads, weights, end;
  // A leaf keeps an entry free: the last one is all gap, and an insert goes in before any split.
  int most = 0;

  // The column that is quickest to read keys from. A slot starts with its key, or points to it.
  constexpr const column& searched() const noexcept { return keys.size > 0 ? keys : payloads; }

  head* heads_of(block& in) const noexcept { return in.array_at<head>(heads.offset(in.capacity)); }

  // Sets the count. ASan reports any use of a payload beyond it.
  void resize(block& resized, std::ptrdiff_t count) const noexcept {
    resized.count = static_cast<int>(count);
#ifdef TODOLIST_POISONS
    internal::unpoison(payloads.entry(resized, 0), static_cast<std::size_t>(count) * payloads.size);
    internal::poison(payloads.entry(resized, count),
                     static_cast<std::size_t>(resized.capacity - count) * payloads.size);
#endif
  }

  // Into entries that have been opened.
  TODOLIST_ALWAYS_INLINE void copy(block& from, std::ptrdiff_t index, std::ptrdiff_t n, block& to,
                                   std::ptrdiff_t at) const noexcept {
    copy_column(payloads, from, index, n, to, at);
    copy_column(keys, from, index, n, to, at);
    if (heads.size + weights.size > 0) copy_rest(from, index, n, to, at);
  }

  // A leaf has keys or heads beside its slots, but never both. This is its layout for moving
  // entries, in which either counts as keys. A caller that knows them to be Boxed may say so.
  template <bool Boxed = false>
  TODOLIST_ALWAYS_INLINE constexpr block_layout of_two_columns() const noexcept {
    const std::size_t slot = Boxed ? sizeof(void*) : payloads.size;
    const column beside{keys.start, slot, keys.size + heads.size};
    return {{payloads.start, 0, slot}, beside, {}, {}, {end.start, Boxed ? 8 : end.before}, most};
  }

  // Makes room for n entries at `index`.
  TODOLIST_ALWAYS_INLINE void open(block& in, std::ptrdiff_t index,
                                   std::ptrdiff_t n) const noexcept {
    const std::ptrdiff_t grown = in.count + n;
    if (index < in.count) shift(in, index, index + n, grown);
    resize(in, grown);
  }

  // Removes n entries at `index`.
  TODOLIST_ALWAYS_INLINE void close(block& in, std::ptrdiff_t index,
                                    std::ptrdiff_t n) const noexcept {
    const std::ptrdiff_t left = in.count - n;
    if (index < left) shift(in, index + n, index, in.count);
    resize(in, left);
  }

  // The code of the last of n entries, were the others not there.
  head code_across(block& in, std::ptrdiff_t index, std::ptrdiff_t n) const noexcept {
    const head* const run = heads_of(in) + index;
    head greatest = run[0];
    for (std::ptrdiff_t i = 1; i < n; ++i) greatest = run[i] > greatest ? run[i] : greatest;
    return any_code::code_in(greatest);
  }

 private:
  TODOLIST_ALWAYS_INLINE static void copy_column(const column& part, block& from,
                                                 std::ptrdiff_t index, std::ptrdiff_t n, block& to,
                                                 std::ptrdiff_t at) noexcept {
    if (part.size == 0) return;
    std::memmove(part.entry(to, at), part.entry(from, index),
                 static_cast<std::size_t>(n) * part.size);
  }

  TODOLIST_NEVER_INLINE void copy_rest(block& from, std::ptrdiff_t index, std::ptrdiff_t n,
                                       block& to, std::ptrdiff_t at) const noexcept {
    copy_column(heads, from, index, n, to, at);
    copy_column(weights, from, index, n, to, at);
  }

  // Moves the entries from one index to another, as far as `stop`. A leaf of a few bytes a key
  // moves its vacant ones too. Lengths then vary less, and memmove mispredicts less.
  TODOLIST_ALWAYS_INLINE void shift(block& in, std::ptrdiff_t from, std::ptrdiff_t to,
                                    std::ptrdiff_t stop) const noexcept {
    if (end.before <= 4) stop = in.capacity;
    resize(in, stop);
    copy(in, from, stop - (from > to ? from : to), in, to);
  }
};

// All that splitting, merging and rebuilding know of a container's types. shape.h works it out.
struct layout {
  block_layout leaves;
  block_layout twigs;  // the branches of band 1, which differ from the others only in their weights
  block_layout branches;
  int lists = 0;                 // b
  int least_capacity = 0;        // of a lone leaf
  std::size_t unit = 0;          // Memory comes in units of this size and alignment.
  bool is_boxed = false;         // whether the slots point to the elements
  bool is_hooked = false;        // whether the leaves are hooked_leaf
  std::size_t box_offset = 0;    // where an element starts in its box
  const void* no_key = nullptr;  // what a branch has in place of a key that it lacks
  // For strings. It writes the head of a new entry, which the search may know, and mends the next.
  void (*code_entry)(const block_layout& leaves, block& leaf, std::ptrdiff_t index,
                     head known) noexcept = nullptr;

  constexpr int width() const noexcept { return 1 << lists; }
  constexpr int fewest() const noexcept { return width() / 2; }  // but for the root
  // The capacity of a root with so many entries: four, doubled as needed, up to the width.
  constexpr int root_capacity(std::size_t count) const noexcept {
    int capacity = 4;
    while (static_cast<std::size_t>(capacity) < count && capacity < width()) capacity *= 2;
    return capacity;
  }
  constexpr const block_layout& in_band(int band) const noexcept {
    return band == 0 ? leaves : band == 1 ? twigs : branches;
  }
  constexpr std::size_t bytes(int band, int capacity) const noexcept {
    return (in_band(band).end.offset(capacity) + unit - 1) & ~(unit - 1);
  }

  void start(block& fresh, int band, int capacity) const noexcept {
    fresh.capacity = static_cast<std::int16_t>(capacity);
    fresh.band = static_cast<std::uint8_t>(band);
    in_band(band).resize(fresh, 0);
  }

  block& start_leaf(void* memory, int capacity) const noexcept {
    block& made = is_hooked ? *::new (memory) hooked_leaf : *::new (memory) block;
    start(made, 0, capacity);
    return made;
  }
};

}  // namespace todolist::internal::blocked
