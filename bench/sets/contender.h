// The sets that race, each behind one interface. A call runs a whole loop, so the virtual call
// costs nothing, and a set's loops are compiled once however many benchmarks use them.
#pragma once

#include <array>
#include <compare>
#include <cstring>
#include <memory>
#include <span>

#include "bench/core/draws.h"
#include "bench/core/loops.h"
#include "harness/checks.h"
#include "todolist/epsilon.h"

namespace todolist::bench {

enum class step : std::uint8_t { insert, search, chained_search, find, iterate, erase };

inline std::string name_of(step which) {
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
  explicit contender_of(epsilon eps)
    requires std::constructible_from<Set, epsilon>
      : set_(eps) {}
  explicit contender_of(epsilon /*ignored*/) {}

  answer run(step which, std::span<const Key> keys) override {
    if (which == step::search) return search_each(set_, keys);
    if constexpr (requires { set_.build(keys); }) {
      if (which == step::insert) {
        set_.build(sorted_distinct<Key>({keys.begin(), keys.end()}));
        return size();
      }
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
    throw std::logic_error("no loop was compiled for " + name_of(which));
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

// A word in the order of the program's LC_COLLATE locale, which is costly to compare.
struct collated : std::string {
  friend std::weak_ordering operator<=>(const collated& a, const collated& b) {
    return std::strcoll(a.c_str(), b.c_str()) <=> 0;
  }
  friend bool operator==(const collated& a, const collated& b) { return std::is_eq(a <=> b); }
};

// What makes each kind of set, by its name and by whether its comparator counts its calls.
template <class Key>
auto& makers() {
  using maker = std::function<std::unique_ptr<contender<Key>>(epsilon)>;
  static std::map<std::pair<std::string, bool>, maker> known;
  return known;
}

// A global of this type makes a kind of set known.
template <template <class...> class Set, class Key, bool Whole = false,
          class Order = std::less<Key>>
struct named_set {
  explicit named_set(const std::string& name) {
    using counted = contender_of<Set<Key, counting<Order>>, false>;
    using timed = contender_of<Set<Key, Order>, Whole>;
    makers<Key>()[{name, true}] = std::make_unique<counted, epsilon>;
    makers<Key>()[{name, false}] = std::make_unique<timed, epsilon>;
  }
};

// Names of sets. One such as "packed_set ε=0.35" overrules the setting of ε.
using lineup = std::vector<std::string>;

template <class Key>
std::unique_ptr<contender<Key>> empty_set(const std::string& name, bool counts = false) {
  const std::size_t mark = name.find(" ε=");
  const auto eps = mark == name.npos ? settings.at("epsilon") : name.substr(name.rfind('=') + 1);
  return makers<Key>().at({name.substr(0, mark), counts})(epsilon(std::stod(eps)));
}

}  // namespace todolist::bench
