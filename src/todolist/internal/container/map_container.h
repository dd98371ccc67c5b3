// What std::map has and std::set has not.
#pragma once

#include <stdexcept>
#include <tuple>
#include <type_traits>
#include <utility>

#include "todolist/internal/container/container.h"
#include "todolist/internal/container/probes.h"
#include "todolist/internal/failure.h"
#include "todolist/internal/keys/ordering.h"

namespace todolist::internal {

namespace facade {

template <class Self, class Engine>
class map_container : public container<Self, Engine> {
  using base = container<Self, Engine>;

 public:
  using key_type = typename base::key_type;
  using mapped_type = typename Engine::elements::mapped_type;
  using value_type = typename base::value_type;
  using key_compare = typename base::key_compare;
  using iterator = typename base::iterator;
  using const_iterator = typename base::const_iterator;

  class value_compare {
   public:
    auto operator()(const value_type& a, const value_type& b) const {
      if constexpr (three_way<const key_compare, key_type>) {
        return comp(a.first, b.first);
      } else {
        return internal::before(comp, a.first, b.first);
      }
    }

   protected:
    friend map_container;
    value_compare(key_compare compare) : comp(std::forward<key_compare>(compare)) {}

    key_compare comp;  // named by the standard
  };

  using base::base;
  using base::operator=;
  using base::erase;
  using base::insert;

  value_compare value_comp() const { return value_compare(this->key_comp()); }

  mapped_type& operator[](const key_type& key) { return try_emplace(key).first->second; }
  mapped_type& operator[](key_type&& key) { return try_emplace(std::move(key)).first->second; }
  template <stand_in_for<typename base::core> Sought>
  mapped_type& operator[](Sought&& x) {
    return try_emplace(std::forward<Sought>(x)).first->second;
  }

  mapped_type& at(const key_type& key) { return mapped_at(*this, key); }
  const mapped_type& at(const key_type& key) const { return mapped_at(*this, key); }
  template <stand_in_for<typename base::core> Sought>
  mapped_type& at(Sought&& x) {
    return mapped_at(*this, x);
  }
  template <stand_in_for<typename base::core> Sought>
  const mapped_type& at(Sought&& x) const {
    return mapped_at(*this, x);
  }

  template <class Pair>
    requires std::is_constructible_v<value_type, Pair&&>
  std::pair<iterator, bool> insert(Pair&& pair) {
    return this->core_.insert_from(no_hint(), std::forward<Pair>(pair));
  }
  template <class Pair>
    requires std::is_constructible_v<value_type, Pair&&>
  iterator insert(const_iterator hint, Pair&& pair) {
    return this->core_.insert_from(this->core_.hint_of(hint), std::forward<Pair>(pair)).first;
  }

  template <class... Args>
  std::pair<iterator, bool> try_emplace(const key_type& key, Args&&... args) {
    return emplace_absent(no_hint(), key, std::forward<Args>(args)...);
  }
  template <class... Args>
  std::pair<iterator, bool> try_emplace(key_type&& key, Args&&... args) {
    return emplace_absent(no_hint(), std::move(key), std::forward<Args>(args)...);
  }
  template <class... Args>
  iterator try_emplace(const_iterator hint, const key_type& key, Args&&... args) {
    return emplace_absent(this->core_.hint_of(hint), key, std::forward<Args>(args)...).first;
  }
  template <class... Args>
  iterator try_emplace(const_iterator hint, key_type&& key, Args&&... args) {
    return emplace_absent(this->core_.hint_of(hint), std::move(key), std::forward<Args>(args)...)
        .first;
  }
  template <stand_in_for<typename base::core> Sought, class... Args>
  std::pair<iterator, bool> try_emplace(Sought&& x, Args&&... args) {
    return emplace_absent(no_hint(), std::forward<Sought>(x), std::forward<Args>(args)...);
  }
  template <stand_in_for<typename base::core> Sought, class... Args>
  iterator try_emplace(const_iterator hint, Sought&& x, Args&&... args) {
    return emplace_absent(this->core_.hint_of(hint), std::forward<Sought>(x),
                          std::forward<Args>(args)...)
        .first;
  }

  template <class Value>
  std::pair<iterator, bool> insert_or_assign(const key_type& key, Value&& value) {
    return put(no_hint(), key, std::forward<Value>(value));
  }
  template <class Value>
  std::pair<iterator, bool> insert_or_assign(key_type&& key, Value&& value) {
    return put(no_hint(), std::move(key), std::forward<Value>(value));
  }
  template <class Value>
  iterator insert_or_assign(const_iterator hint, const key_type& key, Value&& value) {
    return put(this->core_.hint_of(hint), key, std::forward<Value>(value)).first;
  }
  template <class Value>
  iterator insert_or_assign(const_iterator hint, key_type&& key, Value&& value) {
    return put(this->core_.hint_of(hint), std::move(key), std::forward<Value>(value)).first;
  }
  template <stand_in_for<typename base::core> Sought, class Value>
  std::pair<iterator, bool> insert_or_assign(Sought&& x, Value&& value) {
    return put(no_hint(), std::forward<Sought>(x), std::forward<Value>(value));
  }
  template <stand_in_for<typename base::core> Sought, class Value>
  iterator insert_or_assign(const_iterator hint, Sought&& x, Value&& value) {
    return put(this->core_.hint_of(hint), std::forward<Sought>(x), std::forward<Value>(value))
        .first;
  }

  // Without this, erasing by iterator is ambiguous where anything converts to a key.
  iterator erase(iterator position) { return base::erase(const_iterator(position)); }

 private:
  template <class Map, class Sought>
  static auto& mapped_at(Map& map, const Sought& key) {
    const auto position = map.find(key);
    if (position == map.end()) internal::fail<std::out_of_range>("at: the key is not in the map");
    return position->second;
  }

  // `x` is the key, or stands in for it.
  template <class Hint, class Sought, class... Args>
  std::pair<iterator, bool> emplace_absent(const Hint& hint, Sought&& x, Args&&... args) {
    const auto add = [&]<class Key>(Key&& key) {
      // NOLINTNEXTLINE(bugprone-use-after-move): the tuple holds a reference, and moves nothing.
      return this->core_.try_emplace(hint, key, std::piecewise_construct,
                                     std::forward_as_tuple(std::forward<Key>(key)),
                                     std::forward_as_tuple(std::forward<Args>(args)...));
    };
    if constexpr (std::is_same_v<std::remove_cvref_t<Sought>, std::remove_cvref_t<key_type>>) {
      return add(std::forward<Sought>(x));
    } else {
      return this->insert_by(std::forward<Sought>(x), add);
    }
  }

  template <class Hint, class Key, class Value>
  std::pair<iterator, bool> put(const Hint& hint, Key&& key, Value&& value) {
    auto result = emplace_absent(hint, std::forward<Key>(key), std::forward<Value>(value));
    if (result.second) return result;
    // NOLINTNEXTLINE(bugprone-use-after-move): nothing was moved if the key was present.
    const auto assign = [&] { result.first->second = std::forward<Value>(value); };
    auto& owner = this->core_;
    result.first = owner.iterator_at(owner.across(owner.cursor_of(result.first), assign));
    return result;
  }
};

}  // namespace facade

using facade::map_container;

}  // namespace todolist::internal
