// The sets that race, each behind one interface. A call runs a whole loop, so the virtual call
// costs nothing, and a set's loops are compiled once however many benchmarks use them.
#pragma once

#include <array>
#include <compare>
#include <cstring>
#include <memory>

#include "bench/core/loops.h"
#include "harness/checks.h"
#include "todolist/epsilon.h"

namespace todolist::bench {

enum class step : std::uint8_t { insert, search, chained_search, find, iterate, erase };

inline const char* name_of(step which) {
  constexpr std::array names = {"insert", "search", "chained_search", "find", "iterate", "erase"};
  return names.at(static_cast<std::size_t>(which));
}

template <class Key>
struct contender {
  virtual ~contender() = default;
  virtual answer run(step which, std::span<const Key> keys) = 0;
  virtual std::size_t size() const = 0;
  virtual int height() const = 0;                    // of a todolist, or else 0
  virtual harness::lists_of<Key> lists() const = 0;  // of a todolist, or else none
};

// Unless Whole, only the loops that insert, search and find are compiled.
template <class Set, bool Whole, class Key = typename Set::key_type>
class contender_of final : public contender<Key> {
  static constexpr bool is_todolist = requires(const Set& set) { set.level(0); };

 public:
  explicit contender_of(const auto&... arguments) : set_(arguments...) {}

  answer run(step which, std::span<const Key> keys) override {
    if (which == step::search) return search_each(set_, keys);
    if constexpr (requires { set_.build(keys); }) {
      if (which == step::insert) return set_.build(keys);
    } else {
      if (which == step::insert) return insert_each(set_, keys);
    }
    if constexpr (requires { set_.find(keys[0]); }) {
      if (which == step::find) return find_each(set_, keys);
    }
    if constexpr (Whole) {
      if (which == step::chained_search) return search_in_chain(set_, keys);
      if (which == step::iterate) return read_all(set_);
      if (which == step::erase) return erase_each(set_, keys);
    }
    throw std::logic_error(std::string("no loop was compiled for ") + name_of(which));
  }

  std::size_t size() const override { return set_.size(); }

  int height() const override {
    if constexpr (is_todolist) return set_.height();
    return 0;
  }

  harness::lists_of<Key> lists() const override {
    if constexpr (is_todolist && Whole) return harness::copy_lists(set_);
    return {};
  }

 private:
  Set set_;
};

// The calls that this thread has made to any counting comparator.
inline thread_local std::uint64_t comparisons_made = 0;

template <class Compare>
struct counting {
  auto operator()(const auto& a, const auto& b) const {
    ++comparisons_made;
    return Compare()(a, b);
  }
};

// A kind of set. It makes empty ones to time, and others whose comparator counts its calls.
template <class Key>
struct structure {
  using maker = std::function<std::unique_ptr<contender<Key>>()>;
  std::string name;
  maker make;
  maker make_counting;
};

template <class Key>
using lineup = std::vector<structure<Key>>;

template <template <class...> class Set, class Key, bool Whole = false,
          class Order = std::less<Key>>
structure<Key> structure_of(const std::string& name, const auto&... arguments) {
  using timed = contender_of<Set<Key, Order>, Whole>;
  using counted = contender_of<Set<Key, counting<Order>>, false>;
  return {name, [=] { return std::make_unique<timed>(arguments...); },
          [=] { return std::make_unique<counted>(arguments...); }};
}

// A word in the order of the program's LC_COLLATE locale, which is costly to compare.
struct collated : std::string {
  friend std::weak_ordering operator<=>(const collated& a, const collated& b) {
    return std::strcoll(a.c_str(), b.c_str()) <=> 0;
  }
  friend bool operator==(const collated& a, const collated& b) { return std::is_eq(a <=> b); }
};

// racer.cc defines each of these for int, std::int64_t and std::string. The last two ignore ε.
template <class Key>
structure<Key> linked(epsilon eps = {});
template <class Key>
structure<Key> packed(epsilon eps = {});
template <class Key>
structure<Key> blocked(epsilon eps = {});
template <class Key>
structure<Key> stable(epsilon eps = {});
template <class Key>
structure<Key> working(epsilon eps = {});
template <class Key>
structure<Key> std_set(epsilon eps = {});
template <class Key>
structure<Key> absl_btree(epsilon eps = {});

// These only insert and look up. The splay tree is for int, std::string and collated.
template <class Key>
structure<Key> splay_tree();
structure<int> scapegoat_tree();
structure<int> treap();
structure<int> skiplist();
structure<int> sorted_array();
structure<int> static_tree();

}  // namespace todolist::bench
