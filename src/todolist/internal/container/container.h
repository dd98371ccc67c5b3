// The part of std::set's and std::map's interface that finds, adds and removes elements.
#pragma once

#include <cstddef>
#include <initializer_list>
#include <iterator>
#include <string_view>
#include <type_traits>
#include <utility>

#include "todolist/internal/container/container_base.h"
#include "todolist/internal/container/deduction.h"
#include "todolist/internal/container/node_handle.h"
#include "todolist/internal/container/probes.h"
#include "todolist/internal/hardware.h"
#include "todolist/internal/keys/known_order.h"
#include "todolist/internal/keys/query.h"

namespace todolist::internal {

namespace facade {

template <class Self, class Engine>
class container : public container_base<Self, Engine> {
  using base = container_base<Self, Engine>;

 public:
  using key_type = typename base::key_type;
  using value_type = typename base::value_type;
  using key_compare = typename base::key_compare;
  using size_type = typename base::size_type;
  using iterator = typename base::iterator;
  using const_iterator = typename base::const_iterator;
  using node_type = typename base::core::node_type;
  using insert_return_type = insert_return<iterator, node_type>;

  using base::base;
  using base::operator=;

  std::pair<iterator, bool> insert(const value_type& value) {
    return core_.insert_from(no_hint(), value);
  }
  std::pair<iterator, bool> insert(value_type&& value) {
    return core_.insert_from(no_hint(), std::move(value));
  }
  iterator insert(const_iterator hint, const value_type& value) {
    return core_.insert_from(core_.hint_of(hint), value).first;
  }
  iterator insert(const_iterator hint, value_type&& value) {
    return core_.insert_from(core_.hint_of(hint), std::move(value)).first;
  }
  template <input_cursor Iterator>
  void insert(Iterator first, Iterator last) {
    core_.insert_range(first, last);
  }
  void insert(std::initializer_list<value_type> values) { insert(values.begin(), values.end()); }

#ifdef TODOLIST_FROM_RANGE
  // Not covered: for C++23, which tools/portability builds.
  template <range_of<value_type> Range>
  void insert_range(Range&& range) {
    core_.insert_range(std::ranges::begin(range), std::ranges::end(range));
  }
#endif

  insert_return_type insert(node_type&& node) {
    auto [position, inserted] = core_.insert_node(no_hint(), node);
    return {position, inserted, std::move(node)};
  }
  iterator insert(const_iterator hint, node_type&& node) {
    return core_.insert_node(core_.hint_of(hint), node).first;
  }

  template <class... Args>
  std::pair<iterator, bool> emplace(Args&&... args) {
    return core_.emplace(no_hint(), std::forward<Args>(args)...);
  }
  template <class... Args>
  iterator emplace_hint(const_iterator hint, Args&&... args) {
    return core_.emplace(core_.hint_of(hint), std::forward<Args>(args)...).first;
  }

  node_type extract(const_iterator position) { return core_.extract(core_.cursor_of(position)); }
  node_type extract(const key_type& key) { return core_.extract_key(key); }
  template <probe_for<typename base::core> Sought>
  node_type extract(Sought&& x) {
    const auto [first, last] = equal_range(x);
    return first == last ? node_type() : extract(first);
  }

  iterator erase(const_iterator position) {
    return core_.iterator_at(core_.erase(core_.cursor_of(position)));
  }
  iterator erase(const_iterator first, const_iterator last) {
    return core_.iterator_at(core_.erase(core_.cursor_of(first), core_.cursor_of(last)));
  }
  size_type erase(const key_type& key) { return core_.extract_key(key) ? 1 : 0; }
  template <probe_for<typename base::core> Sought>
  size_type erase(Sought&& x) {
    const size_type old_size = this->size();
    const auto [first, last] = equal_range(x);
    erase(first, last);
    return old_size - this->size();
  }

  // The source may have another comparator.
  template <class OtherSelf, class OtherEngine>
    requires std::is_same_v<typename container<OtherSelf, OtherEngine>::node_type, node_type>
  void merge(container<OtherSelf, OtherEngine>& source) {
    core_.merge(source.core_);
  }
  template <class OtherSelf, class OtherEngine>
    requires std::is_same_v<typename container<OtherSelf, OtherEngine>::node_type, node_type>
  void merge(container<OtherSelf, OtherEngine>&& source) {
    merge(source);
  }

  iterator find(const key_type& key) { return core_.iterator_at(core_.access(key)); }
  const_iterator find(const key_type& key) const { return core_.iterator_at(core_.find(key)); }
  template <transparent_to<key_compare> Sought>
  iterator find(const Sought& x) {
    return core_.iterator_at(core_.access(x));
  }
  template <transparent_to<key_compare> Sought>
  const_iterator find(const Sought& x) const {
    return core_.iterator_at(core_.find(x));
  }

  bool contains(const key_type& key) const { return core_.find(key) != engine().end(); }
  bool contains(const key_type& key)
    requires Engine::adapts_to_access
  {
    return core_.access(key) != engine().end();
  }
  template <transparent_to<key_compare> Sought>
  bool contains(const Sought& x) const {
    return core_.find(x) != engine().end();
  }
  template <transparent_to<key_compare> Sought>
    requires Engine::adapts_to_access
  bool contains(const Sought& x) {
    return core_.access(x) != engine().end();
  }

  size_type count(const key_type& key) const { return contains(key) ? 1 : 0; }
  template <transparent_to<key_compare> Sought>
  size_type count(const Sought& x) const {
    const auto [first, last] = equal_range(x);
    return static_cast<size_type>(std::distance(first, last));
  }

  TODOLIST_ALWAYS_INLINE iterator lower_bound(const key_type& key) {
    return search(core_.ask(key));
  }
  TODOLIST_ALWAYS_INLINE const_iterator lower_bound(const key_type& key) const {
    return search(core_.ask(key));
  }
  template <transparent_to<key_compare> Sought>
  iterator lower_bound(const Sought& x) {
    return search(core_.ask(x));
  }
  template <transparent_to<key_compare> Sought>
  const_iterator lower_bound(const Sought& x) const {
    return search(core_.ask(x));
  }

  iterator upper_bound(const key_type& key) { return around_key(key).second; }
  const_iterator upper_bound(const key_type& key) const { return around_key(key).second; }
  template <transparent_to<key_compare> Sought>
  iterator upper_bound(const Sought& x) {
    return beyond_matches(x);
  }
  template <transparent_to<key_compare> Sought>
  const_iterator upper_bound(const Sought& x) const {
    return beyond_matches(x);
  }

  std::pair<iterator, iterator> equal_range(const key_type& key) { return around_key(key); }
  std::pair<const_iterator, const_iterator> equal_range(const key_type& key) const {
    return around_key(key);
  }
  template <transparent_to<key_compare> Sought>
  std::pair<iterator, iterator> equal_range(const Sought& x) {
    return around_matches(x);
  }
  template <transparent_to<key_compare> Sought>
  std::pair<const_iterator, const_iterator> equal_range(const Sought& x) const {
    return around_matches(x);
  }

 protected:
  using base::core_;
  using base::engine;

  // Inserts by add(key), where `key` is x or is made of it.
  template <class Sought, class Add>
  std::pair<iterator, bool> insert_by(Sought&& x, Add add) {
    if constexpr (!std::is_convertible_v<Sought, key_type>) {
      return add(std::forward<Sought>(x));
    } else if constexpr (text_order<key_compare, key_type> &&
                         std::is_pointer_v<std::decay_t<Sought>>) {
      return add(std::string_view(x));
    } else {
      // The conversion may round or shorten x, so the key needs a search of its own.
      if (const iterator found = find(x); found != this->end()) return {found, false};
      key_type key = std::forward<Sought>(x);
      return add(std::forward<key_type>(key));
    }
  }

 private:
  template <class, class>
  friend class container;

  template <class Query>
  TODOLIST_ALWAYS_INLINE iterator search(const Query& query) const {
    return core_.iterator_at(core_.lower_bound(query));
  }

  // A key matches one element at most, so one search finds both ends.
  std::pair<iterator, iterator> around_key(const key_type& key) const {
    const iterator first = search(core_.ask(key));
    const bool matches = first != this->end() &&
                         !internal::before(core_.comparator(), key, base::elements::key(*first));
    return {first, matches ? std::next(first) : first};
  }

  template <class Sought>
  iterator beyond_matches(const Sought& x) const {
    const auto lower = core_.ask(x);
    return search(upper_query<decltype(lower)>{lower});
  }

  template <class Sought>
  std::pair<iterator, iterator> around_matches(const Sought& x) const {
    const auto lower = core_.ask(x);
    range_query both(lower);
    const iterator first = search(both);
    both.turn_to_upper_end();
    return {first, search(both)};
  }
};

}  // namespace facade

using facade::container;

}  // namespace todolist::internal

namespace todolist {

template <class Self, class Engine, class Predicate>
std::size_t erase_if(internal::container<Self, Engine>& container, Predicate doomed) {
  const std::size_t old_size = container.size();
  for (auto at = container.begin(); at != container.end();) {
    at = doomed(*at) ? container.erase(at) : std::next(at);
  }
  return old_size - container.size();
}

}  // namespace todolist
