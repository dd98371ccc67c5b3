// What maps have and sets have not. As in container.h, the classes have no name of their own.
#pragma once

#include <cstring>
#include <memory>
#include <stdexcept>
#include <tuple>
#include <type_traits>
#include <utility>

#include "todolist/internal/container/adding.h"
#include "todolist/internal/container/arguments.h"
#include "todolist/internal/container/bookmark.h"
#include "todolist/internal/container/container.h"
#include "todolist/internal/container/placing.h"
#include "todolist/internal/failure.h"
#include "todolist/internal/keys/ordering.h"

// In each of these, x is the key or stands in for it.
namespace todolist::internal::mapping {

template <class Map, class Sought>
auto& at(Map& map, const Sought& x) {
  const auto position = map.find(x);
  if (position == map.end()) internal::fail<std::out_of_range>("at: the key is not in the map");
  return position->second;
}

template <class Core, class Hint, class Sought, class... Args>
inline typename Core::cursor insert(Core& core, Hint near, placing::fate& result, Sought&& x,
                                    Args&&... args) {
  const auto make_slot = [&] {
    return internal::make_slot<typename Core::slot>(
        core.allocator, std::piecewise_construct, std::forward_as_tuple(std::forward<Sought>(x)),
        std::forward_as_tuple(std::forward<Args>(args)...));
  };
  using elements = typename Core::elements;
  constexpr bool only_copies = copied_from<typename elements::key_type, Sought&&> &&
                               copied_from<typename elements::mapped_type, Args&&...>;
  return adding::insert<only_copies ? appetite::none : appetite::may_take>(
      core, near, internal::sought_for<Core>(x), make_slot, result);
}

// It answers "true" whenever it has used up its arguments, as libstdc++ does.
template <class Core, class Hint, class... Args>
inline adding::outcome<Core> try_emplace(Core& core, const Hint& hint, Args&&... args) {
  placing::fate result;
  const auto at = mapping::insert(core, core.hint_of(hint), result, std::forward<Args>(args)...);
  return {core.iterator_at(at), result.is_new || result.was_overtaken};
}

template <class Core, class Sought>
inline typename Core::elements::mapped_type& subscript(Core& core, Sought&& x) {
  placing::fate result;
  const auto at = mapping::insert(core, no_hint(), result, std::forward<Sought>(x));
  internal::stop_unless(keeps_every_place<Core> || !result.is_gone,
                        "a destructor or the allocator erased the element that [] was to return");
  return at.element().second;
}

// Returns where the element is afterwards.
template <class Core, class Value>
typename Core::cursor assign(Core& core, const typename Core::cursor& at, Value&& value) {
  if constexpr (with_boxes<Core>) {
    auto& target = at.element().second;  // The value's conversion runs first, and may outdate `at`.
    return internal::across(core, at, [&] { target = std::forward<Value>(value); }).at;
  } else if constexpr (std::is_trivially_assignable_v<typename Core::elements::mapped_type&,
                                                      Value>) {
    at.element().second = std::forward<Value>(value);
    return at;
  } else {
    // The program's code could move an element that has no box from under its own assignment.
    typename Core::slot copy = at.slot();
    const auto kept =
        internal::across(core, at, [&] { copy.element().second = std::forward<Value>(value); });
    if (!kept.has_moved_on) {
      std::memcpy(static_cast<void*>(std::addressof(kept.at.element().second)),
                  std::addressof(copy.element().second), sizeof copy.element().second);
    }
    return kept.at;
  }
}

template <class Core, class Hint, class Sought, class Value>
adding::outcome<Core> insert_or_assign(Core& core, const Hint& hint, Sought&& x, Value&& value) {
  auto result =
      mapping::try_emplace(core, hint, std::forward<Sought>(x), std::forward<Value>(value));
  if (result.second) return result;
  // NOLINTNEXTLINE(bugprone-use-after-move): nothing was moved if the key was present.
  const auto at = mapping::assign(core, core.cursor_of(result.first), std::forward<Value>(value));
  return {core.iterator_at(at), false};
}

}  // namespace todolist::internal::mapping

namespace todolist::internal::facade {

template <class Self, class Engine, class Core = container_core<Engine, true>>
class todolist_multimap : public todolist_container<Self, Engine, Core> {
 public:
  using key_type = typename Core::key_type;
  using mapped_type = typename Core::elements::mapped_type;
  using value_type = typename Core::value_type;
  using key_compare = typename Core::key_compare;
  using iterator = typename Core::iterator;
  using const_iterator = typename Core::const_iterator;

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
    friend todolist_multimap;
    value_compare(key_compare compare) : comp(std::forward<key_compare>(compare)) {}

    key_compare comp;  // named by the standard
  };

  using todolist_container<Self, Engine, Core>::todolist_container;
  using todolist_container<Self, Engine, Core>::erase;
  using todolist_container<Self, Engine, Core>::insert;

  value_compare value_comp() const { return value_compare(this->key_comp()); }

  template <class Pair>
    requires std::is_constructible_v<value_type, Pair&&>
  typename Core::added insert(Pair&& pair) {
    return Core::answer(adding::emplace(this->todolist_core_, no_hint(), std::forward<Pair>(pair)));
  }
  template <class Pair>
    requires std::is_constructible_v<value_type, Pair&&>
  iterator insert(const_iterator hint, Pair&& pair) {
    return adding::emplace(this->todolist_core_, hint, std::forward<Pair>(pair)).first;
  }

  // Without this, erasing by iterator is ambiguous where anything converts to a key.
  iterator erase(iterator position) { return erase(const_iterator(position)); }
};

// With unique keys, a map has all those members and some more.
template <class Self, class Engine, class Core = container_core<Engine, false>>
class todolist_map : public todolist_multimap<Self, Engine, Core> {
 public:
  using key_type = typename Core::key_type;
  using mapped_type = typename Core::elements::mapped_type;
  using iterator = typename Core::iterator;
  using const_iterator = typename Core::const_iterator;
  using insert_return_type = typename Core::added_node;

  using todolist_multimap<Self, Engine, Core>::todolist_multimap;

  mapped_type& operator[](const key_type& key) {
    return mapping::subscript(this->todolist_core_, key);
  }
  mapped_type& operator[](key_type&& key) {
    return mapping::subscript(this->todolist_core_, std::move(key));
  }
  template <source_of_key_for<Core> Sought>
  mapped_type& operator[](Sought&& x) {
    return mapping::subscript(this->todolist_core_, std::forward<Sought>(x));
  }

  mapped_type& at(const key_type& key) { return mapping::at(*this, key); }
  const mapped_type& at(const key_type& key) const { return mapping::at(*this, key); }
  template <stand_in_for<Core> Sought>
  mapped_type& at(Sought&& x) {
    return mapping::at(*this, internal::sought_for<Core>(x));
  }
  template <stand_in_for<Core> Sought>
  const mapped_type& at(Sought&& x) const {
    return mapping::at(*this, internal::sought_for<Core>(x));
  }

  template <class... Args>
  std::pair<iterator, bool> try_emplace(const key_type& key, Args&&... args) {
    return mapping::try_emplace(this->todolist_core_, no_hint(), key, std::forward<Args>(args)...);
  }
  template <class... Args>
  std::pair<iterator, bool> try_emplace(key_type&& key, Args&&... args) {
    return mapping::try_emplace(this->todolist_core_, no_hint(), std::move(key),
                                std::forward<Args>(args)...);
  }
  template <class... Args>
  iterator try_emplace(const_iterator hint, const key_type& key, Args&&... args) {
    return mapping::try_emplace(this->todolist_core_, hint, key, std::forward<Args>(args)...).first;
  }
  template <class... Args>
  iterator try_emplace(const_iterator hint, key_type&& key, Args&&... args) {
    return mapping::try_emplace(this->todolist_core_, hint, std::move(key),
                                std::forward<Args>(args)...)
        .first;
  }
  template <source_of_key_for<Core> Sought, class... Args>
  std::pair<iterator, bool> try_emplace(Sought&& x, Args&&... args) {
    return mapping::try_emplace(this->todolist_core_, no_hint(), std::forward<Sought>(x),
                                std::forward<Args>(args)...);
  }
  template <source_of_key_for<Core> Sought, class... Args>
  iterator try_emplace(const_iterator hint, Sought&& x, Args&&... args) {
    return mapping::try_emplace(this->todolist_core_, hint, std::forward<Sought>(x),
                                std::forward<Args>(args)...)
        .first;
  }

  template <class Value>
  std::pair<iterator, bool> insert_or_assign(const key_type& key, Value&& value) {
    return mapping::insert_or_assign(this->todolist_core_, no_hint(), key,
                                     std::forward<Value>(value));
  }
  template <class Value>
  std::pair<iterator, bool> insert_or_assign(key_type&& key, Value&& value) {
    return mapping::insert_or_assign(this->todolist_core_, no_hint(), std::move(key),
                                     std::forward<Value>(value));
  }
  template <class Value>
  iterator insert_or_assign(const_iterator hint, const key_type& key, Value&& value) {
    return mapping::insert_or_assign(this->todolist_core_, hint, key, std::forward<Value>(value))
        .first;
  }
  template <class Value>
  iterator insert_or_assign(const_iterator hint, key_type&& key, Value&& value) {
    return mapping::insert_or_assign(this->todolist_core_, hint, std::move(key),
                                     std::forward<Value>(value))
        .first;
  }
  template <source_of_key_for<Core> Sought, class Value>
  std::pair<iterator, bool> insert_or_assign(Sought&& x, Value&& value) {
    return mapping::insert_or_assign(this->todolist_core_, no_hint(), std::forward<Sought>(x),
                                     std::forward<Value>(value));
  }
  template <source_of_key_for<Core> Sought, class Value>
  iterator insert_or_assign(const_iterator hint, Sought&& x, Value&& value) {
    return mapping::insert_or_assign(this->todolist_core_, hint, std::forward<Sought>(x),
                                     std::forward<Value>(value))
        .first;
  }
};

}  // namespace todolist::internal::facade
