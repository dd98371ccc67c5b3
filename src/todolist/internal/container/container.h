// What the standard's four containers have in common. Each member hands its work to the core.
//
// A class that derives from a container sees every name in here, private or not, before the names
// of its own program. So there is no helper and no alias, and the two names that the standard lacks
// start with the library's.
#pragma once

#include <cstddef>
#include <initializer_list>
#include <iterator>
#include <memory>
#include <stdexcept>
#include <type_traits>
#include <utility>

#include "todolist/epsilon.h"
#include "todolist/internal/container/adding.h"
#include "todolist/internal/container/arguments.h"
#include "todolist/internal/container/container_core.h"
#include "todolist/internal/container/deduction.h"
#include "todolist/internal/container/filling.h"
#include "todolist/internal/container/finding.h"
#include "todolist/internal/container/free_functions.h"
#include "todolist/internal/container/leaving.h"
#include "todolist/internal/container/merging.h"
#include "todolist/internal/failure.h"
#include "todolist/internal/inspection.h"

namespace todolist::internal {

template <class T, class Parameter>
concept like = std::is_convertible_v<T, Parameter>;

// Unlike the tag itself, this cannot be meant by `{}`.
template <class Core>
struct named_tag {
  named_tag(typename Core::sorted_tag tag) noexcept : given(tag) {}
  typename Core::sorted_tag given;
};

namespace facade {

// Self is the public class, such as packed_set. The base is empty, and is there so that lookup by
// argument finds std::size and the like, as it does for std::set.
template <class Self, class Engine, class Core>
class todolist_container : std::indirectly_readable_traits<void> {
 public:
  using key_type = typename Core::key_type;
  using value_type = typename Core::value_type;
  using key_compare = typename Core::key_compare;
  using allocator_type = typename Core::allocator_type;
  using size_type = std::size_t;
  using difference_type = std::ptrdiff_t;
  using reference = value_type&;
  using const_reference = const value_type&;
  using pointer = typename std::allocator_traits<allocator_type>::pointer;
  using const_pointer = typename std::allocator_traits<allocator_type>::const_pointer;
  using iterator = typename Core::iterator;
  using const_iterator = typename Core::const_iterator;
  using reverse_iterator = std::reverse_iterator<iterator>;
  using const_reverse_iterator = std::reverse_iterator<const_iterator>;
  using node_type = typename Core::node_type;

  static_assert(std::is_same_v<typename allocator_type::value_type, value_type>,
                "the allocator's value_type must be the container's");

  todolist_container() noexcept(std::is_nothrow_default_constructible_v<key_compare> &&
                                std::is_nothrow_copy_constructible_v<key_compare> &&
                                std::is_nothrow_default_constructible_v<allocator_type>)
      : todolist_core_(epsilon(), key_compare(), allocator_type()) {}

  // After each source of elements come the standard's two forms, and then the same two with ε.
  // Those are the less specialized templates, so that `{}` means ε only where nothing else fits.
  explicit todolist_container(const key_compare& compare,
                              const allocator_type& allocator = allocator_type())
      : todolist_core_(epsilon(), compare, allocator) {}
  explicit todolist_container(const allocator_type& allocator)
      : todolist_core_(epsilon(), key_compare(), allocator) {}
  template <like<epsilon> E = epsilon>
  explicit todolist_container(const E& eps, const key_compare& compare = key_compare(),
                              const allocator_type& allocator = allocator_type())
      : todolist_core_(eps, compare, allocator) {}
  template <like<epsilon> E = epsilon>
  todolist_container(const E& eps, const allocator_type& allocator)
      : todolist_core_(eps, key_compare(), allocator) {}

  template <input_cursor Iterator>
  todolist_container(Iterator first, Iterator last, const key_compare& compare = key_compare(),
                     const allocator_type& allocator = allocator_type())
      : todolist_container(first, last, epsilon(), compare, allocator) {}
  template <input_cursor Iterator>
  todolist_container(Iterator first, Iterator last, const allocator_type& allocator)
      : todolist_container(first, last, epsilon(), key_compare(), allocator) {}
  template <input_cursor Iterator, like<epsilon> E = epsilon,
            like<const key_compare&> C = key_compare>
  todolist_container(Iterator first, Iterator last, const E& eps, C&& compare = C(),
                     const allocator_type& allocator = allocator_type())
      : todolist_core_(eps, std::forward<C>(compare), allocator) {
    adding::insert_range(todolist_core_, first, last);
  }
  template <input_cursor Iterator, like<epsilon> E = epsilon>
  todolist_container(Iterator first, Iterator last, const E& eps, const allocator_type& allocator)
      : todolist_container(first, last, eps, key_compare(), allocator) {}

  todolist_container(std::initializer_list<value_type> values,
                     const key_compare& compare = key_compare(),
                     const allocator_type& allocator = allocator_type())
      : todolist_container(values, epsilon(), compare, allocator) {}
  todolist_container(std::initializer_list<value_type> values, const allocator_type& allocator)
      : todolist_container(values, epsilon(), key_compare(), allocator) {}
  template <like<epsilon> E = epsilon>
  todolist_container(std::initializer_list<value_type> values, const E& eps,
                     const key_compare& compare = key_compare(),
                     const allocator_type& allocator = allocator_type())
      : todolist_container(values.begin(), values.end(), eps, compare, allocator) {}
  template <like<epsilon> E = epsilon>
  todolist_container(std::initializer_list<value_type> values, const E& eps,
                     const allocator_type& allocator)
      : todolist_container(values, eps, key_compare(), allocator) {}

#ifdef TODOLIST_FROM_RANGE
  template <range_of<value_type> Range>
  todolist_container(std::from_range_t tag, Range&& range,
                     const key_compare& compare = key_compare(),
                     const allocator_type& allocator = allocator_type())
      : todolist_container(tag, range, epsilon(), compare, allocator) {}
  template <range_of<value_type> Range>
  todolist_container(std::from_range_t tag, Range&& range, const allocator_type& allocator)
      : todolist_container(tag, range, epsilon(), key_compare(), allocator) {}
  template <range_of<value_type> Range, like<epsilon> E = epsilon,
            like<const key_compare&> C = key_compare>
  todolist_container(std::from_range_t /*tag*/, Range&& range, const E& eps, C&& compare = C(),
                     const allocator_type& allocator = allocator_type())
      : todolist_core_(eps, std::forward<C>(compare), allocator) {
    adding::insert_range(todolist_core_, std::ranges::begin(range), std::ranges::end(range));
  }
  template <range_of<value_type> Range, like<epsilon> E = epsilon>
  todolist_container(std::from_range_t tag, Range&& range, const E& eps,
                     const allocator_type& allocator)
      : todolist_container(tag, range, eps, key_compare(), allocator) {}
#endif

  template <input_cursor Iterator>
  todolist_container(typename Core::sorted_tag tag, Iterator first, Iterator last,
                     const key_compare& compare = key_compare(),
                     const allocator_type& allocator = allocator_type())
      : todolist_container(tag, first, last, epsilon(), compare, allocator) {}
  template <input_cursor Iterator>
  todolist_container(typename Core::sorted_tag tag, Iterator first, Iterator last,
                     const allocator_type& allocator)
      : todolist_container(tag, first, last, epsilon(), key_compare(), allocator) {}
  template <input_cursor Iterator, like<epsilon> E = epsilon,
            like<const key_compare&> C = key_compare>
  todolist_container(typename Core::sorted_tag /*tag*/, Iterator first, Iterator last, const E& eps,
                     C&& compare = C(), const allocator_type& allocator = allocator_type())
      : todolist_core_(eps, std::forward<C>(compare), allocator) {
    filling::assign_sorted(todolist_core_, first, last);
  }
  template <input_cursor Iterator, like<epsilon> E = epsilon>
  todolist_container(typename Core::sorted_tag tag, Iterator first, Iterator last, const E& eps,
                     const allocator_type& allocator)
      : todolist_container(tag, first, last, eps, key_compare(), allocator) {}

  todolist_container(named_tag<Core> tag, std::initializer_list<value_type> values,
                     const key_compare& compare = key_compare(),
                     const allocator_type& allocator = allocator_type())
      : todolist_container(tag, values, epsilon(), compare, allocator) {}
  todolist_container(named_tag<Core> tag, std::initializer_list<value_type> values,
                     const allocator_type& allocator)
      : todolist_container(tag, values, epsilon(), key_compare(), allocator) {}
  template <like<epsilon> E = epsilon>
  todolist_container(named_tag<Core> tag, std::initializer_list<value_type> values, const E& eps,
                     const key_compare& compare = key_compare(),
                     const allocator_type& allocator = allocator_type())
      : todolist_container(tag.given, values.begin(), values.end(), eps, compare, allocator) {}
  template <like<epsilon> E = epsilon>
  todolist_container(named_tag<Core> tag, std::initializer_list<value_type> values, const E& eps,
                     const allocator_type& allocator)
      : todolist_container(tag, values, eps, key_compare(), allocator) {}

  todolist_container(const Self& other, const allocator_type& allocator)
      : todolist_core_(other.todolist_core_, allocator) {}
  todolist_container(Self&& other, const allocator_type& allocator) noexcept(
      std::is_nothrow_constructible_v<Core, Core, const allocator_type&>)
      : todolist_core_(std::move(other.todolist_core_), allocator) {}

  void swap(Self& other) noexcept(std::is_nothrow_swappable_v<key_compare>) {
    todolist_core_.swap(other.todolist_core_);
  }

  allocator_type get_allocator() const noexcept { return todolist_core_.allocator; }
  key_compare key_comp() const { return todolist_core_.order.compare; }
  epsilon get_epsilon() const noexcept { return todolist_core_.engine.get_epsilon(); }

  [[nodiscard]] bool empty() const noexcept { return todolist_core_.engine.size() == 0; }
  size_type size() const noexcept { return todolist_core_.engine.size(); }
  size_type max_size() const noexcept { return Engine::max_size(todolist_core_.allocator); }

  iterator begin() noexcept { return todolist_core_.iterator_at(todolist_core_.engine.begin()); }
  const_iterator begin() const noexcept {
    return todolist_core_.iterator_at(todolist_core_.engine.begin());
  }
  const_iterator cbegin() const noexcept { return begin(); }
  iterator end() noexcept { return todolist_core_.iterator_at(todolist_core_.engine.end()); }
  const_iterator end() const noexcept {
    return todolist_core_.iterator_at(todolist_core_.engine.end());
  }
  const_iterator cend() const noexcept { return end(); }

  reverse_iterator rbegin() noexcept { return reverse_iterator(end()); }
  const_reverse_iterator rbegin() const noexcept { return const_reverse_iterator(end()); }
  const_reverse_iterator crbegin() const noexcept { return rbegin(); }
  reverse_iterator rend() noexcept { return reverse_iterator(begin()); }
  const_reverse_iterator rend() const noexcept { return const_reverse_iterator(begin()); }
  const_reverse_iterator crend() const noexcept { return rend(); }

  // h: the lists are L_0 to L_h.
  int height() const noexcept { return todolist_core_.engine.height(); }

  // The keys of L_i, until the next change or access. Throws std::out_of_range unless 0 <= i <= h.
  auto level(int i) const {
    if (i < 0 || i > height())
      internal::fail<std::out_of_range>("level(i) needs i from 0 to height()");
    return todolist_core_.engine.level(i);
  }

  typename Core::added insert(const value_type& value) {
    return Core::answer(adding::emplace(todolist_core_, no_hint(), value));
  }
  typename Core::added insert(value_type&& value) {
    return Core::answer(adding::emplace(todolist_core_, no_hint(), std::move(value)));
  }
  iterator insert(const_iterator hint, const value_type& value) {
    return adding::emplace(todolist_core_, hint, value).first;
  }
  iterator insert(const_iterator hint, value_type&& value) {
    return adding::emplace(todolist_core_, hint, std::move(value)).first;
  }
  template <input_cursor Iterator>
  void insert(Iterator first, Iterator last) {
    adding::insert_range(todolist_core_, first, last);
  }
  void insert(std::initializer_list<value_type> values) { insert(values.begin(), values.end()); }

#ifdef TODOLIST_FROM_RANGE
  template <range_of<value_type> Range>
  void insert_range(Range&& range) {
    adding::insert_range(todolist_core_, std::ranges::begin(range), std::ranges::end(range));
  }
#endif

  typename Core::added_node insert(node_type&& node) {
    return adding::insert_node(todolist_core_, node);
  }
  iterator insert(const_iterator hint, node_type&& node) {
    return adding::insert_node(todolist_core_, hint, node).first;
  }

  template <class... Args>
  typename Core::added emplace(Args&&... args) {
    return Core::answer(adding::emplace(todolist_core_, no_hint(), std::forward<Args>(args)...));
  }
  template <class... Args>
  iterator emplace_hint(const_iterator hint, Args&&... args) {
    return adding::emplace(todolist_core_, hint, std::forward<Args>(args)...).first;
  }

  // The source may have another comparator, and may differ in whether its keys are unique.
  template <class OtherSelf, class OtherEngine, class OtherCore>
    requires std::is_same_v<typename OtherCore::node_type, node_type>
  void merge(todolist_container<OtherSelf, OtherEngine, OtherCore>& source) {
    merging::merge(todolist_core_, source.todolist_core_);
  }
  template <class OtherSelf, class OtherEngine, class OtherCore>
    requires std::is_same_v<typename OtherCore::node_type, node_type>
  void merge(todolist_container<OtherSelf, OtherEngine, OtherCore>&& source) {
    merge(source);
  }

  node_type extract(const_iterator position) {
    return leaving::extract(todolist_core_, todolist_core_.cursor_of(position));
  }
  node_type extract(const key_type& key) { return leaving::extract_key(todolist_core_, key); }
  template <erasable_by<Core> Sought>
  node_type extract(Sought&& x) {
    return leaving::extract_first_match(todolist_core_, internal::sought_for<Core>(x));
  }

  iterator erase(const_iterator position) {
    return todolist_core_.iterator_at(
        leaving::erase(todolist_core_, todolist_core_.cursor_of(position)));
  }
  iterator erase(const_iterator first, const_iterator last) {
    return todolist_core_.iterator_at(leaving::erase_range(
        todolist_core_, todolist_core_.cursor_of(first), todolist_core_.cursor_of(last)));
  }
  size_type erase(const key_type& key) { return leaving::erase_matches(todolist_core_, key); }
  template <erasable_by<Core> Sought>
  size_type erase(Sought&& x) {
    return leaving::erase_matches(todolist_core_, internal::sought_for<Core>(x));
  }

  void clear() noexcept { leaving::clear(todolist_core_); }

  iterator find(const key_type& key) { return adding::access(todolist_core_, key); }
  const_iterator find(const key_type& key) const { return finding::find(todolist_core_, key); }
  template <transparent_to<key_compare> Sought>
  iterator find(const Sought& x) {
    return adding::access(todolist_core_, x);
  }
  template <transparent_to<key_compare> Sought>
  const_iterator find(const Sought& x) const {
    return finding::find(todolist_core_, x);
  }

  iterator lower_bound(const key_type& key) { return finding::lower_bound(todolist_core_, key); }
  const_iterator lower_bound(const key_type& key) const {
    return finding::lower_bound(todolist_core_, key);
  }
  template <transparent_to<key_compare> Sought>
  iterator lower_bound(const Sought& x) {
    return finding::lower_bound(todolist_core_, x);
  }
  template <transparent_to<key_compare> Sought>
  const_iterator lower_bound(const Sought& x) const {
    return finding::lower_bound(todolist_core_, x);
  }

  iterator upper_bound(const key_type& key) { return finding::upper_bound(todolist_core_, key); }
  const_iterator upper_bound(const key_type& key) const {
    return finding::upper_bound(todolist_core_, key);
  }
  template <transparent_to<key_compare> Sought>
  iterator upper_bound(const Sought& x) {
    return finding::upper_bound(todolist_core_, x);
  }
  template <transparent_to<key_compare> Sought>
  const_iterator upper_bound(const Sought& x) const {
    return finding::upper_bound(todolist_core_, x);
  }

  std::pair<iterator, iterator> equal_range(const key_type& key) {
    return finding::equal_range(todolist_core_, key);
  }
  std::pair<const_iterator, const_iterator> equal_range(const key_type& key) const {
    return finding::equal_range(todolist_core_, key);
  }
  template <transparent_to<key_compare> Sought>
  std::pair<iterator, iterator> equal_range(const Sought& x) {
    return finding::equal_range(todolist_core_, x);
  }
  template <transparent_to<key_compare> Sought>
  std::pair<const_iterator, const_iterator> equal_range(const Sought& x) const {
    return finding::equal_range(todolist_core_, x);
  }

  bool contains(const key_type& key) const { return find(key) != end(); }
  bool contains(const key_type& key)
    requires Engine::adapts_to_access
  {
    return find(key) != end();
  }
  template <transparent_to<key_compare> Sought>
  bool contains(const Sought& x) const {
    return find(x) != end();
  }
  template <transparent_to<key_compare> Sought>
    requires Engine::adapts_to_access
  bool contains(const Sought& x) {
    return find(x) != end();
  }

  size_type count(const key_type& key) const { return finding::count(todolist_core_, key); }
  template <transparent_to<key_compare> Sought>
  size_type count(const Sought& x) const {
    return finding::count(todolist_core_, x);
  }

  // Ranks. nth throws std::out_of_range unless i <= size().
  iterator nth(size_type i)
    requires with_leaves<Engine>
  {
    return finding::nth(todolist_core_, i);
  }
  const_iterator nth(size_type i) const
    requires with_leaves<Engine>
  {
    return finding::nth(todolist_core_, i);
  }
  size_type index_of(const_iterator position) const noexcept
    requires with_leaves<Engine>
  {
    return todolist_core_.engine.index_of(todolist_core_.cursor_of(position));
  }
  size_type rank(const key_type& key) const
    requires with_leaves<Engine>
  {
    return finding::rank(todolist_core_, key);
  }
  template <transparent_to<key_compare> Sought>
    requires with_leaves<Engine>
  size_type rank(const Sought& x) const {
    return finding::rank(todolist_core_, x);
  }

 protected:
  template <class, class, class>
  friend class todolist_container;
  template <class>
  friend struct internal::inspector;
  friend struct internal::free_functions;

  Core todolist_core_;
};

}  // namespace facade

}  // namespace todolist::internal
