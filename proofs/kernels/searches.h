// Claims about the search of blocks. They enter where the engines do, so they cover whichever
// kernels the library chooses.
#pragma once

#include <algorithm>
#include <array>
#include <memory>
#include <type_traits>

#include "proofs/kernels/claim.h"
#include "todolist/internal/blocked/engine.h"
#include "todolist/internal/keys/elements.h"
#include "todolist/internal/keys/query.h"
#include "todolist/internal/stable/engine.h"

namespace todolist::claims {

using namespace internal;  // NOLINT(google-build-using-namespace)

template <class Key, class Order>
using set = blocked::engine<set_elements<Key>, Order, std::allocator<Key>>;
template <class Key, class Order, std::size_t MappedBytes>
using map =
    blocked::engine<map_elements<Key, std::array<char, MappedBytes>>, Order, std::allocator<Key>>;
template <class Key, class Order>
using stable_set = stable::engine<set_elements<Key>, Order, std::allocator<Key>>;

// A program's own keys and comparators, which get the scalar searches.
template <std::size_t Bytes>
struct own_key {
  char number;
  char rest[Bytes - 1] = {};
};
struct own_order {
  bool operator()(const auto& a, const auto& b) const { return a.number < b.number; }
};
struct own_order_with_state : own_order {
  int state = 0;
};

enum class bound : bool { lower, upper };

template <class Engine, bound Bound>
class searches {
  using shape = typename Engine::parts::shape;
  using search = typename Engine::parts::search;
  using order = typename Engine::key_compare;
  using key = typename shape::key_type;
  using number = std::conditional_t<std::is_class_v<key>, char, key>;  // that a key is made from
  using block = blocked::block;
  static constexpr int width = shape::width;

 public:
  // Of any capacity. Here `find` has a search of its own.
  void lone_leaf() const {
    const filled leaf = any_leaf(any_capacity(shape::least_capacity), 1, nullptr);
    const blocked::tree tree{leaf.at, leaf.at, static_cast<std::size_t>(leaf.at->count), {}};
    const key x{x_};
    expect(leaf, search::lower_bound(tree, query(x)));
    if constexpr (Bound == bound::lower) {
      settle();
      blocked::position at;
      const bool found = search::find(tree, query(x), at);
      const bool is_there =
          leaf.rank < leaf.at->count && !order()(x, shape::key_at(leaf.at, leaf.rank).key());
      check(!sorted_ || found == is_there, "find is wrong");
      if (found) expect(leaf, at);
    }
  }

  // From a root of any capacity, in band 2 through a branch, to a leaf.
  template <int Band>
  void descent() const {
    const filled leaf = any_leaf(width, width / 2, any<block*>());
    block* const below = Band == 1 ? leaf.at : any_branch("branch", 1, width, width / 2, leaf.at);
    block* const root = any_branch("root", Band, any_capacity(4), 2, below);

    // An x that passes the greatest key need not go down at all.
    block* const last = any_block(0, width, any_from(width / 2, width - 1));
    const auto greatest = shown("the greatest key", any<number>());
    keys(nullptr, &shape::key_at(last, last->count - 1), 1, 1, [=](int) { return greatest; });

    const key x{x_};
    const auto found = search::lower_bound({root, last, any<std::size_t>(), {}}, query(x));
    if (found != blocked::position{last, last->count} || !passes(greatest)) expect(leaf, found);
  }

 private:
  struct filled {
    block* at;
    int rank;
  };

  auto query(const key& x) const {
    using lower = decltype(ask<key>(order_, x));
    return std::conditional_t<Bound == bound::upper, upper_query<lower>, lower>{
        ask<key>(order_, x)};
  }

  // The specification: x's rank is the number of keys of which this holds.
  bool passes(number other) const {
    return Bound == bound::upper ? !order()(key{x_}, key{other}) : order()(key{other}, key{x_});
  }

  // Those keys come first, which is all that std::lower_bound asks. It follows from being sorted,
  // and spares the solver a chain of comparisons.
  number any_key(int i, int rank, bool is_in_place) const {
    const auto made = any<number>();
    suppose(!is_in_place | (passes(made) == (i < rank)));
    return made;
  }

  void expect(filled leaf, blocked::position found) const {
    check(found.leaf == leaf.at && 0 <= found.index && found.index <= leaf.at->gap(),
          "the answer is outside the leaf");
    check(!sorted_ || found.index == leaf.rank, "the place in the leaf is wrong");
  }

  static int any_capacity(int least) {
    const int capacity = shown("the root's capacity", any_from(least, width));
    suppose((capacity & (capacity - 1)) == 0);
    return capacity;
  }

  static block* any_block(int band, int capacity, int count) {
    const std::size_t header = band == 0 ? sizeof(block) : sizeof(blocked::branch);
    auto* const made = static_cast<block*>(any_memory(header, shape::alignment));
    made->band = band;
    made->capacity = capacity;
    made->count = count;
    return made;
  }

  // So many entries may be read. Where they point to boxes, only the first few have one.
  template <class Entry>
  static void keys(const char* name, const Entry* entries, int count, int boxes, auto read) {
    if constexpr (std::is_same_v<Entry, typename shape::boxed_key>) {
      auto* const boxed = static_cast<std::array<char, 128>*>(any_memory(0, alignof(void*)));
      column(name, boxed, boxes, read);
      column(nullptr, entries, count,
             [=](int i) { return i < boxes ? boxed[i].data() - shape::form.box_offset : nullptr; });
    } else {
      column(name, entries, count, read);
    }
  }

  // A search may read the keys of a leaf, but not its vacant entries or its mapped values.
  filled any_leaf(int capacity, int fewest, block* next) const {
    block* const at = any_block(0, capacity, any_from(fewest, std::min(capacity, width - 1)));
    at->next = next;
    shown("the leaf is the last", next == nullptr);
    const int rank = any_from(0, at->gap());
    keys("leaf", shape::leaf_keys(at, capacity), at->count, at->count,
         [=, *this](int i) { return any_key(i, rank, sorted_); });
    return {at, rank};
  }

  // The last branch of a band has no closing key. In any other, the band above has said that x does
  // not pass it, and a padded search counts on that even if the rest are not sorted.
  block* any_branch(const char* name, int band, int capacity, int fewest, block* child) const {
    constexpr bool padded = shape::pads_branches;
    const int count = any_from(fewest, capacity);
    const int used = any_from(count - 1, count);
    const int rank = any_from(0, count - 1);
    block* const at = any_block(band, capacity, count);
    const auto read = [=, *this](int i) {
      const number made = any_key(i, rank, (i < used) & (sorted_ | (padded & (i == count - 1))));
      const auto padding = *static_cast<const number*>(shape::form.no_key);
      suppose((i < used) | (to_bits(made) == to_bits(padding)));
      return made;
    };
    keys(name, shape::branch_keys(at, capacity), padded ? capacity : count, used, read);
    column(nullptr, blocked::branch::of(at).children(), count, [=, *this](int i) {
      check(!sorted_ | (i == rank), "it goes down to the wrong child");
      settle();
      return child;
    });
    return at;
  }

  const watched_order<order>& order_ =
      *new (any_memory(sizeof order_, alignof(void*))) watched_order(order());
  number x_ = shown("x", any<number>());
  // If not, the keys are any at all, NaNs too, and the search need only stay inside its blocks.
  bool sorted_ = shown("sorted", any<bool>());
};

}  // namespace todolist::claims
