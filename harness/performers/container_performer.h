// Carries out each call of a script on a real set or map. It judges nothing, since it is compiled
// for every variant, and the runner only once.
#pragma once

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <memory>
#include <optional>
#include <stdexcept>
#include <type_traits>
#include <utility>
#include <vector>

#include "harness/faults/faults.h"
#include "harness/faults/heap.h"
#include "harness/faults/heap_allocator.h"
#include "harness/faults/tracked.h"
#include "harness/performer.h"
#include "harness/performers/held_iterators.h"
#include "harness/variants/container_subject.h"
#include "todolist/epsilon.h"
#include "todolist/internal/container/container.h"
#include "todolist/sorted_unique.h"

namespace todolist::harness {

using tests::tracked;

template <class Key>
using set_allocator = tests::heap_allocator<Key>;
template <class Key, class T>
using map_allocator = tests::heap_allocator<std::pair<const Key, T>>;

// Counts as well, and may throw.
template <class Key>
struct fallible {
  comparison_log* log;

  bool operator()(const Key& a, const Key& b) const {
    tests::fault_point();
    return counting<Key>{log}(a, b);
  }
};

std::size_t erase_doomed(auto& set, auto doomed) { return erase_if(set, doomed); }

// A base class, so that it outlives the containers.
struct two_heaps {
  tests::heap home;
  tests::heap abroad;
};

// Set has a heap_allocator. If Stable, it is held to std::map's rules for iterators and pointers.
template <class Set, class Layout, class Codec, bool Stable>
class container_performer : protected two_heaps,
                            public container_subject<Set, Layout, Codec>,
                            public performer {
  using base = container_subject<Set, Layout, Codec>;
  using base::decode;
  using base::element;
  using base::is_map;
  using base::log_;
  using base::set_;
  using typename base::codec;
  using typename base::key_type;
  using typename base::value_type;
  using allocator = typename Set::allocator_type;
  using position = typename Set::const_iterator;
  using node_type = typename Set::node_type;

 public:
  explicit container_performer(const terms& promised) : base(promised) {}

  performer* as_performer() override { return this; }
  bool has_values() const override { return is_map; }
  bool keeps_addresses() const override {
    return Stable || !std::is_trivially_destructible_v<value_type>;
  }

  outcome perform(const operation& asked, std::size_t ticket) override {
    std::vector<value_type> run;
    for (const auto& [key, value] : asked.run()) run.push_back(element(codec::encode(key), value));
    const key_type key = codec::encode(asked.key);
    const position place = place_for(asked, key, ticket);
    if (asked.what == call::erase_range) {
      range_end_ = set_->lower_bound(codec::encode(asked.key + asked.amount));
    }
    log_.others.clear();

    outcome done;
    const auto [fired, threw] = tests::with_fault_at(asked.fault, [&] {
      done.returned = carry_out(asked, key, place, run.data(), run.data() + run.size());
    });
    if (replaces_main(asked.what)) held_.hold_end(*set_);
    return {done.returned, fired, threw, log_.others.size(), set_->size()};
  }

  void turn_around() override { set_.swap(spare_); }

  void read_elements(std::vector<seen_element>& into) const override {
    into.clear();
    for (const value_type& one : *set_)
      into.push_back({decode(one), value_of(one), &base::key_of(one)});
  }

  std::optional<seen_element> read_node() const override {
    if (!node_) return std::nullopt;
    int value = 0;
    if constexpr (is_map) value = static_cast<int>(node_.mapped());
    return seen_element{codec::decode(node_key()), value, &node_key()};
  }

  const char* hold_iterators(const std::vector<std::size_t>& tickets) override {
    return held_.test_and_hold(*set_, tickets);
  }

  const char* bookkeeping_fault() const override {
    std::size_t steps = 0;
    for (position at = set_->cend(), first = set_->cbegin(); at != first; --at) ++steps;
    if (steps != set_->size()) return "the walk back from end() does not take size() steps";
    if (!held_.end_is_that_of(*set_)) return "an old end() is end() no longer";
    const auto count = static_cast<int>(set_->size() + spare_->size()) + (node_ ? 1 : 0);
    if (abroad.live_bytes() != 0) return "memory is held from an allocator that is not in use";
    if (count == 0 && home.live_bytes() != 0) return "empty containers hold memory";
    const bool alive_is_right = tracked::alive - alive_before_ == count * tracked_in_an_element();
    return alive_is_right ? nullptr : "the wrong number of elements is alive";
  }

 private:
  void start(epsilon eps) override {
    node_ = node_type();
    for (auto* one : {&set_, &spare_})
      one->reset(new Set(eps, base::make_compare(), allocator(home)));
    stale_ = set_->cend();
    held_ = {};
    held_.hold_end(*set_);
    alive_before_ = tracked::alive;
  }

  // The iterator that the call is given. It is an old one where that must be as good as new.
  position place_for(const operation& asked, const key_type& key, std::size_t ticket) const {
    switch (asked.what) {
      case call::insert_hint:
        return set_->cbegin();
      case call::insert_stale_hint:
        return Stable ? set_->cend() : stale_;  // As with std::map, its hints must be valid.
      case call::insert_near_hint:
        return set_->lower_bound(codec::encode(asked.near_key()));
      case call::erase_at:
      case call::extract_at:
      case call::erase_range:
      case call::insert_right_hint:
      case call::insert_node_hint:
      case call::inserter:
        return held_.find(ticket).value_or(set_->lower_bound(key));
      default:
        return set_->cend();
    }
  }

  result carry_out(const operation& asked, const key_type& key, const position& place,
                   const value_type* first, const value_type* last) {
    Set& main = *set_;
    const int value = asked.amount;
    using enum call;
    if constexpr (is_map) {
      using mapped = typename Set::mapped_type;
      switch (asked.what) {
        case emplace:
          return result_of(main.emplace(key, value));
        case try_emplace:
          return result_of(main.try_emplace(key, value));
        case insert_end_hint:
          return result_at(main.try_emplace(place, key, value));
        case insert_right_hint:
          return result_at(main.emplace_hint(place, key, value));
        case insert_or_assign:
          return result_of(main.insert_or_assign(key, mapped(value)));
        case subscript: {
          const mapped assigned(value);
          mapped& target = main[key];
          const result old{asked.key, static_cast<int>(target)};
          target = assigned;
          return old;
        }
        case at:
          try {
            return {asked.key, static_cast<int>(main.at(key))};
          } catch (const std::out_of_range&) {
            return {};
          }
        default:
          break;
      }
    } else if (asked.what == emplace) {
      return result_of(main.emplace(key));
    } else if (asked.what == insert_right_hint) {
      return result_at(main.emplace_hint(place, key));
    }

    switch (asked.what) {
      case insert_copy:
      case try_emplace:
        return result_of(main.insert(static_cast<const value_type&>(element(key, value))));
      case insert_move:
      case insert_or_assign:
        return result_of(main.insert(element(key, value)));
      case subscript:
      case insert_hint:
      case insert_near_hint:
      case insert_end_hint:
        return result_at(main.insert(place, element(key, value)));
      case insert_stale_hint:
        return result_at(stale_ = main.insert(place, element(key, value)));
      case insert_node:
      case insert_node_hint:
        return insert_held(key, asked.what == insert_node ? nullptr : &place);
      case erase_key:
        return {.count = main.erase(key)};
      case erase_at:
        return result_at(place == main.cend() ? place : main.erase(place));
      case extract_key:
        return hold(main.extract(key));
      case extract_at:
        return hold(place == main.cend() ? node_type() : main.extract(place));
      case find:
      case at:
        return result_at(main.find(key));
      case const_find:
        return result_at(std::as_const(main).find(key));
      case contains:
        return {.count = main.contains(key)};
      case lower_bound:
        return result_at(main.lower_bound(key));
      case equal_range: {
        const auto [from, to] = main.equal_range(key);
        return {result_at(from).key, result_at(from).value, main.count(key), result_at(to).key};
      }
      case step_back: {
        position after = main.upper_bound(key);
        return result_at(after == main.cbegin() ? main.cend() : --after);
      }
      case erase_range:
        return result_at(main.erase(place, range_end_));
      case erase_if: {
        const auto doomed = [&](const value_type& one) { return asked.dooms(decode(one)); };
        return {.count = erase_doomed(main, doomed)};
      }
      case inserter:
        std::copy(first, last, std::inserter(main, main.erase(place, place)));
        return {};
      default:
        carry_out_on_all(asked.what, first, last);
        return {};
    }
  }

  void carry_out_on_all(call what, const value_type* first, const value_type* last) {
    Set& main = *set_;
    const epsilon eps = main.get_epsilon();
    const allocator memory(home);
    using enum call;
    switch (what) {
      case insert_range:
      case insert_mixed:
        return main.insert(first, last);
      case merge:
        return main.merge(*spare_);
      case swap:
        return main.swap(*spare_);
      case copy:
        *spare_ = main;
        break;
      case sorted_copy:
        *spare_ = Set(sorted_unique, main.cbegin(), main.cend(), eps, main.key_comp(), memory);
        break;
      case move:
        main = std::move(*spare_);
        break;
      case construct_mixed:
      case construct_sorted:
        set_.reset(new Set(first, last, eps, main.key_comp(), memory));
        break;
      case construct_unique:
        set_.reset(new Set(sorted_unique, first, last, eps, main.key_comp(), memory));
        break;
      case construct_copy:
        set_.reset(new Set(main));
        break;
      case move_abroad:
        main = Set(std::move(main), allocator(abroad));
        break;
      default:
        main.clear();
    }
  }

  result hold(node_type node) {
    node_ = std::move(node);
    const std::optional<seen_element> seen = container_performer::read_node();
    return seen ? result{seen->key, seen->value} : result{};
  }

  result insert_held(const key_type& key, const position* hint) {
    if (node_) node_key() = key;
    if (hint == nullptr) {
      auto returned = set_->insert(std::move(node_));
      node_ = std::move(returned.node);
      return result_at(returned.position, returned.inserted);
    }
    const position at = set_->insert(*hint, std::move(node_));
    return result_at(at, !node_);  // NOLINT(bugprone-use-after-move): a refused node stays.
  }

  key_type& node_key() const {
    if constexpr (is_map) {
      return node_.key();
    } else {
      return node_.value();
    }
  }

  result result_at(const position& at, bool flag = false) const {
    if (at == set_->cend()) return {};
    return {decode(*at), value_of(*at), flag};
  }
  result result_of(const std::pair<typename Set::iterator, bool>& returned) const {
    return result_at(returned.first, returned.second);
  }

  static int value_of([[maybe_unused]] const value_type& one) {
    if constexpr (is_map) return static_cast<int>(one.second);
    return 0;
  }

  static int tracked_in_an_element() {
    int count = std::is_same_v<key_type, tracked>;
    if constexpr (is_map) count += std::is_same_v<typename Set::mapped_type, tracked>;
    return count;
  }

  std::unique_ptr<Set> spare_;
  node_type node_;
  position stale_;
  position range_end_;
  std::conditional_t<Stable, held_iterators<Set>, no_held_iterators<Set>> held_;
  int alive_before_ = 0;
};

// A variant that plays scripts as well as traces.
template <class Set, class Layout, class Codec = key_codec<typename Set::key_type>,
          bool Stable = false>
variant performer_of(const terms& promised) {
  return {promised, &make_subject<container_performer<Set, Layout, Codec, Stable>>, true};
}

}  // namespace todolist::harness
