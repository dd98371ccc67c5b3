// The driver's calls on one type of container. This is all of it that is compiled for each type.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <forward_list>
#include <iterator>
#include <memory>
#include <optional>
#include <stdexcept>
#include <type_traits>
#include <utility>
#include <vector>

#include "todolist/sorted_equivalent.h"
#include "todolist/sorted_unique.h"
#include "todolist/verify/any_container.h"
#include "todolist/verify/any_keys.h"
#include "todolist/verify/container_check.h"
#include "todolist/verify/element_maker.h"

namespace todolist::invariants::driver {

inline std::uint64_t hash_of_bytes(const void* bytes, std::size_t count) {
  std::uint64_t hash = 0;
  for (std::size_t i = 0; i < count; ++i) {
    hash = hash * 257 + static_cast<const unsigned char*>(bytes)[i];
  }
  return hash;
}

// Whether `build` returns. Without exceptions a refusal stops the program, with its own message.
bool is_accepted(const auto& build) {
#if defined(__cpp_exceptions) || defined(_CPPUNWIND)
  try {
    build();
  } catch (const std::invalid_argument&) {
    return false;
  }
#else
  build();
#endif
  return true;
}

struct no_probes {
  void operator()(int /*number*/) const {}
};

template <class Container, class MakeKey, class MakeProbe = no_probes>
class driven_container final : public any_container {
  using key_type = typename Container::key_type;
  using value_type = typename Container::value_type;
  using probe_type = std::decay_t<std::invoke_result_t<MakeProbe&, int>>;
  static constexpr bool is_whole = has_node_handles<Container>;
  static constexpr bool is_multi = has_equal_keys<Container>;
  static constexpr bool has_ranks = requires(Container& set) { set.nth(0); };

 public:
  static constexpr bool has_probes = !std::is_same_v<MakeProbe, no_probes>;
  static_assert(
      !has_probes || requires { typename Container::key_compare::is_transparent; },
      "todolist: probes need a comparator that declares is_transparent");

  driven_container(Container& set, MakeKey make_key, MakeProbe make_probe = {})
      : set_(set),
        keys_(std::in_place, invariants::comparator_of(set)),
        maker_(std::move(make_key)),
        make_probe_(std::move(make_probe)) {}

  const any_keys& keys() const override { return *keys_; }
  void copy_comparator_again() override { keys_.emplace(invariants::comparator_of(set_)); }
  kind structure() const override { return layout_for<Container>::structure; }

  bool supports(const call& made) const override {
    using enum action;
    const action what = made.what;
    if (what == rank) return has_ranks;
    if (made.by_probe)
      return is_whole && (erases_by_probe || (what != erase && what != reinsert_node));
    return is_whole || what == insert || what == erase || what == find || what == lower_bound ||
           what == copy || what == move;
  }

  const void* make_key(int number) override {
    return std::addressof(made_keys_.emplace_front([&] { return maker_.key(number); }).value);
  }

  const void* make_probe([[maybe_unused]] int number) override {
    if constexpr (has_probes) {
      return std::addressof(made_probes_.emplace_front([&] { return make_probe_(number); }).value);
    }
    return nullptr;
  }

  std::size_t size() const override { return set_.size(); }
  violations verify() const override { return invariants::check_container(set_, *keys_); }

  std::vector<sighting> walk([[maybe_unused]] way taken) const override {
    std::vector<sighting> all;
    if constexpr (has_ranks) {
      for (std::size_t i = 0; taken == way::by_nth; ++i) {
        const iterator at = set_.nth(i);
        if (at != set_.end()) all.emplace_back(sighting_of(*at)).place = set_.index_of(at);
        if (i == set_.size()) return all;
      }
    }
    if constexpr (is_whole) {
      if (taken == way::backwards) {
        for (auto at = set_.end(); at != set_.begin();) all.push_back(sighting_of(*--at));
        return {all.rbegin(), all.rend()};
      }
    }
    for (const value_type& element : set_) all.push_back(sighting_of(element));
    return all;
  }

  answer perform(const call& made, const operand& x, const operand& y) override {
    const action what = made.what;
    if constexpr (has_probes && is_whole) {
      if (x.is == operand::probe) return seek(what, *static_cast<const probe_type*>(x.address));
    }
    if (what == action::insert) return answer_to(insert(set_, x.number));
    if (what == action::copy) {
      copy();
    } else if (what == action::move) {
      if constexpr (can_be_replaced) replace_with(Container(std::move(set_)));
    } else if constexpr (is_whole) {
      const auto bound = [&](const operand& of) {
        return driver::stepped(set_, set_.lower_bound(*static_cast<const key_type*>(of.address)),
                               made.steps);
      };
      if (what == action::insert_with_hint) return {seen_at(insert_at(bound(y), x.number))};
      if (what == action::erase_at) return {seen_at(erase_at(bound(x)))};
      if (what == action::erase_range) return {seen_at(erase_range(bound(x), bound(y)))};
      if (what == action::clear) set_.clear();
    }
    return seek(what, *static_cast<const key_type*>(x.address));
  }

  values merge([[maybe_unused]] int first, [[maybe_unused]] int last) override {
    values made;
    if constexpr (is_multi) {
      Container source(set_.get_epsilon(), set_.key_comp(), set_.get_allocator());
      for (; first <= last; ++first) made.push_back(value_in(*insert(source, first)));
      set_.merge(source);
    }
    return made;
  }

  std::optional<values> assign_sorted([[maybe_unused]] const std::vector<int>& numbers) override {
    values made;
    if constexpr (can_be_built_sorted) {
      std::vector<movable_element> elements;
      elements.reserve(numbers.size());
      for (const int number : numbers) {
        maker_.with_arguments(number, [&](auto&&... arguments) {
          elements.emplace_back(std::forward<decltype(arguments)>(arguments)...);
        });
        if (can_be_replaced) made.push_back(value_in(elements.back()));
      }
      const auto build = [&] {
        replace_with(Container(std::conditional_t<is_multi, sorted_equivalent_t, sorted_unique_t>(),
                               std::make_move_iterator(elements.begin()),
                               std::make_move_iterator(elements.end()), set_.get_epsilon(),
                               set_.key_comp(), set_.get_allocator()));
      };
      if (!driver::is_accepted(build)) return {};
    }
    return made;
  }

 private:
  using iterator = typename Container::iterator;

  // Made in its place, since it may be unable to move.
  template <class T>
  struct kept {
    explicit kept(const auto& make) : value(make()) {}
    T value;
  };

  template <class T>
  struct movable : std::type_identity<T> {};
  template <class Mapped>
  struct movable<std::pair<const key_type, Mapped>>
      : std::type_identity<std::pair<key_type, Mapped>> {};
  using movable_element = typename movable<value_type>::type;

  // A lambda with captures, for one, cannot be swapped.
  static constexpr bool can_be_replaced = std::is_swappable_v<typename Container::key_compare>;

  // erase and extract may convert their argument, and then do not search for the probe.
  static constexpr bool erases_by_probe = !std::is_convertible_v<probe_type, key_type>;

  static constexpr bool can_be_built_sorted =
      is_whole && std::is_move_constructible_v<movable_element>;

  // The members that search for their argument.
  template <class Sought>
  answer seek(action what, const Sought& x) {
    constexpr bool is_key = std::is_same_v<Sought, key_type>;
    if (what == action::find) return {seen_at(set_.find(x))};
    if (what == action::lower_bound) return {seen_at(set_.lower_bound(x))};
    if constexpr (is_key || erases_by_probe) {
      if (what == action::erase) return {.count = set_.erase(x)};
      if constexpr (is_whole) {
        if (what == action::reinsert_node) return answer_to(set_.insert(set_.extract(x)));
      }
    }
    if constexpr (has_ranks) {
      if (what == action::rank) {
        const std::size_t rank = set_.rank(x);
        return {seen_at(set_.nth(std::min(rank, set_.size()))), rank};
      }
    }
    if constexpr (is_whole) {
      if (what == action::upper_bound) return {seen_at(set_.upper_bound(x))};
    }
    if constexpr (is_whole && (has_probes || is_multi)) {
      if (what == action::contains) return {.count = set_.contains(x)};
      if (what == action::count) return {.count = set_.count(x)};
      if (what == action::equal_range) {
        const auto [first, last] = set_.equal_range(x);
        return {.at = seen_at(first), .end = seen_at(last)};
      }
    }
    return {};
  }

  auto insert(Container& target, int number) {
    return maker_.with_arguments(number, [&](auto&&... arguments) {
      if constexpr (is_whole) {
        return target.emplace(std::forward<decltype(arguments)>(arguments)...);
      } else {
        return target.insert(std::forward<decltype(arguments)>(arguments)...);
      }
    });
  }

  answer answer_to(const iterator& added) const { return {seen_at(added), 1}; }
  answer answer_to(const std::pair<iterator, bool>& told) const {
    return {seen_at(told.first), told.second};
  }
  answer answer_to(const auto& of_node) const { return {seen_at(of_node.position)}; }

  iterator insert_at(iterator hint, int number) {
    return maker_.with_arguments(number, [&](auto&&... arguments) {
      return set_.emplace_hint(hint, std::forward<decltype(arguments)>(arguments)...);
    });
  }

  // A wrong comparator gives wrong bounds, which must not make the call itself invalid.
  iterator erase_at(iterator at) { return at == set_.end() ? at : set_.erase(at); }
  iterator erase_range(iterator first, iterator last) {
    iterator at = first;
    while (at != last && at != set_.end()) ++at;
    return at == last ? set_.erase(first, last) : first;
  }

  void copy() {
    if constexpr (surely_copyable<value_type>) {
      // A plain copy may get another allocator, and then could not be swapped in.
      if constexpr (is_whole) {
        replace_with(Container(set_, set_.get_allocator()));
      } else {
        replace_with(Container(set_));
      }
    }
  }

  void replace_with([[maybe_unused]] Container&& other) {
    if constexpr (can_be_replaced && is_whole) {
      set_.swap(other);
    } else if constexpr (can_be_replaced) {
      set_ = std::move(other);
    }
  }

  sighting seen_at(const iterator& at) const {
    if (at == set_.end()) return {};
    sighting seen = sighting_of(*at);
    if constexpr (is_multi) {
      seen.place = set_.index_of(at) - set_.rank(*static_cast<const key_type*>(seen.key));
    }
    return seen;
  }

  sighting sighting_of(const value_type& element) const {
    return {keys_->key_in(std::addressof(element)), value_in(element)};
  }

  static std::uint64_t value_in([[maybe_unused]] const auto& element) {
    if constexpr (has_mapped_values<Container>) {
      using mapped = typename Container::mapped_type;
      if constexpr (std::has_unique_object_representations_v<mapped> ||
                    (std::is_floating_point_v<mapped> && sizeof(mapped) <= 8)) {
        return driver::hash_of_bytes(std::addressof(element.second), sizeof(mapped));
      }
    }
    return 0;
  }

  Container& set_;
  std::optional<keys_of<Container, probe_type>> keys_;
  element_maker<Container, MakeKey> maker_;
  MakeProbe make_probe_;
  std::forward_list<kept<key_type>> made_keys_;
  std::forward_list<kept<std::conditional_t<has_probes, probe_type, key_type>>> made_probes_;
};

}  // namespace todolist::invariants::driver
