// The driver's calls on one type of container. This is all of it that is compiled for each type.
#pragma once

#include <cstddef>
#include <cstdint>
#include <iterator>
#include <memory>
#include <type_traits>
#include <utility>
#include <vector>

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

template <class Container, class MakeKey>
class driven_container final : public any_container {
  using key_type = typename Container::key_type;
  using value_type = typename Container::value_type;
  using maker = element_maker<Container, MakeKey>;
  static constexpr bool is_whole = requires { typename Container::node_type; };

 public:
  driven_container(Container& set, MakeKey make)
      : set_(set), keys_(invariants::keys_in(set)), maker_(std::move(make)) {}

  driven_container(const driven_container&) = delete;
  driven_container& operator=(const driven_container&) = delete;
  ~driven_container() override {
    while (made_ != nullptr) delete std::exchange(made_, made_->older);
  }

  const any_keys& keys() const override { return keys_; }

  const void* make_key(int number) override {
    made_ = new made_key{maker_.key(number), made_};
    return std::addressof(made_->key);
  }

  std::size_t size() const override { return set_.size(); }
  violations verify() const override { return invariants::check_container(set_, keys_); }

  std::vector<sighting> forwards() const override {
    std::vector<sighting> all;
    for (const value_type& element : set_) all.push_back(sighting_of(element));
    return all;
  }

  sighting insert(int number, bool& added) override {
    const auto result = maker_.with_arguments(number, [&](auto&&... arguments) {
      if constexpr (is_whole) {
        return set_.emplace(std::forward<decltype(arguments)>(arguments)...);
      } else {
        return set_.insert(std::forward<decltype(arguments)>(arguments)...);
      }
    });
    added = result.second;
    return seen_at(result.first);
  }

  std::size_t erase(const void* key) override { return set_.erase(key_at(key)); }
  sighting find(const void* key) override { return seen_at(set_.find(key_at(key))); }
  sighting lower_bound(const void* key) override { return seen_at(bound(key)); }

  void copy() override {
    if constexpr (surely_copyable<value_type>) {
      // A plain copy may get another allocator, and then could not be swapped in.
      if constexpr (requires { Container(set_, set_.get_allocator()); }) {
        replace_with(Container(set_, set_.get_allocator()));
      } else if constexpr (!is_whole) {
        replace_with(Container(set_));
      }
    }
  }

  void move() override {
    if constexpr (can_be_replaced) replace_with(Container(std::move(set_)));
  }

  bool has_whole_interface() const override { return is_whole; }

  std::vector<sighting> backwards() const override {
    std::vector<sighting> all;
    if constexpr (is_whole) {
      for (auto at = set_.end(), first = set_.begin(); at != first;)
        all.push_back(sighting_of(*--at));
    }
    return all;
  }

  sighting upper_bound([[maybe_unused]] const void* key) override {
    if constexpr (is_whole) return seen_at(set_.upper_bound(key_at(key)));
    return {};
  }

  void clear() override {
    if constexpr (is_whole) set_.clear();
  }

  void assign_sorted([[maybe_unused]] const std::vector<int>& numbers) override {
    if constexpr (can_be_built_sorted()) {
      std::vector<movable_element> elements;
      elements.reserve(numbers.size());
      for (const int number : numbers) {
        maker_.with_arguments(number, [&](auto&&... arguments) {
          elements.emplace_back(std::forward<decltype(arguments)>(arguments)...);
        });
      }
      replace_with(Container(sorted_unique, std::make_move_iterator(elements.begin()),
                             std::make_move_iterator(elements.end()), set_.get_epsilon(),
                             set_.key_comp(), set_.get_allocator()));
    }
  }

  sighting reinsert_node([[maybe_unused]] const void* key) override {
    if constexpr (is_whole) return seen_at(set_.insert(set_.extract(key_at(key))).position);
    return {};
  }

  sighting insert_near([[maybe_unused]] const void* hint, [[maybe_unused]] int number) override {
    if constexpr (is_whole) {
      return seen_at(maker_.with_arguments(number, [&](auto&&... arguments) {
        return set_.emplace_hint(bound(hint), std::forward<decltype(arguments)>(arguments)...);
      }));
    }
    return {};
  }

  sighting erase_at([[maybe_unused]] const void* key) override {
    if constexpr (is_whole) {
      if (const auto at = bound(key); at != set_.end()) return seen_at(set_.erase(at));
    }
    return {};
  }

  sighting erase_range([[maybe_unused]] const void* first,
                       [[maybe_unused]] const void* last) override {
    if constexpr (is_whole) return seen_at(set_.erase(bound(first), bound(last)));
    return {};
  }

 private:
  struct made_key {
    key_type key;
    made_key* older;
  };

  template <class T>
  struct movable : std::type_identity<T> {};
  template <class Mapped>
  struct movable<std::pair<const key_type, Mapped>>
      : std::type_identity<std::pair<key_type, Mapped>> {};
  using movable_element = typename movable<value_type>::type;

  // A lambda with captures, for one, cannot be swapped.
  static constexpr bool can_be_replaced = std::is_swappable_v<typename Container::key_compare>;

  static constexpr bool can_be_built_sorted() {
    if constexpr (is_whole && std::is_move_constructible_v<movable_element>) {
      return std::is_constructible_v<Container, sorted_unique_t, value_type*, value_type*, epsilon,
                                     typename Container::key_compare,
                                     typename Container::allocator_type>;
    } else {
      return false;
    }
  }

  void replace_with([[maybe_unused]] Container&& other) {
    if constexpr (can_be_replaced && is_whole) {
      set_.swap(other);
    } else if constexpr (can_be_replaced) {
      set_ = std::move(other);
    }
  }

  static const key_type& key_at(const void* key) { return keys_of<Container>::key_at(key); }
  typename Container::iterator bound(const void* key) { return set_.lower_bound(key_at(key)); }

  sighting seen_at(const typename Container::iterator& at) const {
    return at == set_.end() ? sighting() : sighting_of(*at);
  }

  sighting sighting_of(const value_type& element) const {
    sighting seen{keys_.key_in(std::addressof(element))};
    if constexpr (has_mapped_values<Container>) {
      using mapped = typename Container::mapped_type;
      if constexpr (std::has_unique_object_representations_v<mapped> ||
                    (std::is_floating_point_v<mapped> && sizeof(mapped) <= 8)) {
        seen.value = driver::hash_of_bytes(std::addressof(element.second), sizeof(mapped));
      }
    }
    return seen;
  }

  Container& set_;
  keys_of<Container> keys_;
  maker maker_;
  made_key* made_ = nullptr;  // the newest
};

}  // namespace todolist::invariants::driver
