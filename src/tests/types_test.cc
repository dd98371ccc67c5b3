// What the compiler can check: member types, concepts, noexcept and deduction guides.
#include <gtest/gtest.h>

#include <compare>
#include <concepts>
#include <functional>
#include <iterator>
#include <memory_resource>
#include <ranges>
#include <tuple>
#include <type_traits>
#include <utility>

#include "harness/faults/heap_allocator.h"
#include "harness/faults/tracked.h"
#include "src/tests/support/contents.h"
#include "src/tests/support/subject.h"

namespace todolist::tests {
namespace {

using std::same_as;

template <class C, class Key, class Value>
constexpr bool has_the_standard_types() {
  using iterator = typename C::iterator;
  using const_iterator = typename C::const_iterator;
  static_assert(same_as<typename C::key_type, Key>);
  static_assert(same_as<typename C::value_type, Value>);
  static_assert(same_as<typename C::key_compare, std::less<Key>>);
  static_assert(same_as<typename C::allocator_type, std::allocator<Value>>);
  static_assert(same_as<typename C::reference, Value&>);
  static_assert(same_as<typename C::const_reference, const Value&>);
  static_assert(same_as<typename C::pointer, Value*>);
  static_assert(same_as<typename C::const_pointer, const Value*>);
  static_assert(std::unsigned_integral<typename C::size_type>);
  static_assert(same_as<typename C::difference_type, std::iter_difference_t<iterator>>);
  static_assert(same_as<typename C::reverse_iterator, std::reverse_iterator<iterator>>);
  static_assert(same_as<typename C::const_reverse_iterator, std::reverse_iterator<const_iterator>>);
  if constexpr (!same_as<decltype(C().emplace()), iterator>) {
    static_assert(same_as<decltype(C::insert_return_type::position), iterator>);
    static_assert(same_as<decltype(C::insert_return_type::node), typename C::node_type>);
  }

  static_assert(std::bidirectional_iterator<iterator>);
  static_assert(std::bidirectional_iterator<const_iterator>);
  static_assert(same_as<typename std::iterator_traits<iterator>::iterator_category,
                        std::bidirectional_iterator_tag>);
  static_assert(same_as<std::iter_value_t<const_iterator>, Value>);
  static_assert(same_as<std::iter_reference_t<const_iterator>, const Value&>);
  static_assert(std::convertible_to<iterator, const_iterator>);
  static_assert(std::equality_comparable_with<iterator, const_iterator>);

  static_assert(std::regular<C> && std::three_way_comparable<C>);
  static_assert(std::ranges::bidirectional_range<C> && std::ranges::bidirectional_range<const C>);
  static_assert(std::ranges::common_range<C> && std::ranges::sized_range<C>);
  static_assert(same_as<std::ranges::iterator_t<const C>, const_iterator>);

  using level = decltype(std::declval<const C&>().level(0));
  static_assert(std::ranges::forward_range<level>);
  static_assert(same_as<std::ranges::range_reference_t<level>, const Key&>);

  static_assert(std::is_nothrow_move_constructible_v<C> && std::is_nothrow_move_assignable_v<C>);
  static_assert(std::is_nothrow_swappable_v<C> && noexcept(std::declval<C&>().clear()));
  static_assert(noexcept(std::declval<C&>().begin()) && noexcept(std::declval<C&>().end()));
  static_assert(std::movable<typename C::node_type> && !std::copyable<typename C::node_type>);
  static_assert(std::is_nothrow_move_constructible_v<typename C::node_type>);

  static_assert(!std::convertible_to<epsilon, C> && !std::convertible_to<std::less<Key>, C>);
  static_assert(!std::convertible_to<std::allocator<Value>, C>);
  return true;
}

static_assert(has_the_standard_types<set<int>, int, int>());
static_assert(has_the_standard_types<map<int, int>, int, std::pair<const int, int>>());
static_assert(
    has_the_standard_types<map<tracked, tracked>, tracked, std::pair<const tracked, tracked>>());

template <class Self, class Engine, class Core>
constexpr bool keeps_the_contract(
    const internal::facade::todolist_container<Self, Engine, Core>* /*set*/) {
  return internal::engine<Engine>;
}
static_assert(keeps_the_contract(static_cast<set<int>*>(nullptr)));
static_assert(keeps_the_contract(static_cast<map<tracked, tracked>*>(nullptr)));

static_assert(same_as<decltype(map<int, char>::node_type().mapped()), char&>);

// No iterator lets a key be overwritten.
static_assert(same_as<std::iter_reference_t<set<int>::iterator>, const int&>);
static_assert(same_as<std::iter_reference_t<map<int, int>::iterator>, std::pair<const int, int>&>);
static_assert(!std::convertible_to<map<int, int>::const_iterator, map<int, int>::iterator>);

// Between unequal allocators that stay put, a move assignment has to allocate.
static_assert(!std::is_nothrow_move_assignable_v<set<int, std::less<int>, heap_allocator<int>>>);

static_assert(same_as<pmr::PUBLIC_SET<int>::allocator_type, std::pmr::polymorphic_allocator<int>> &&
              same_as<pmr::PUBLIC_MAP<int, char>::allocator_type,
                      std::pmr::polymorphic_allocator<std::pair<const int, char>>>);

// Only a transparent comparator lets a lookup take something that is not a key.
template <class C, class Probe>
concept can_probe = requires(C container, Probe probe) { container.find(probe); };
static_assert(!can_probe<set<tracked>, int>);

// `Held` are the key and any mapped type.
template <template <class...> class Template, class... Held>
struct guides {
  template <class... Arguments>
  using deduced = decltype(Template(std::declval<Arguments>()...));

  // `Source` is how the elements are given: two iterators or a list, perhaps after a tag.
  template <class... Source>
  static constexpr bool take() {
    using less = std::less<int>;
    using greater = std::greater<int>;
    using custom = heap_allocator<typename Template<Held...>::value_type>;
    static_assert(same_as<deduced<Source...>, Template<Held...>>);
    static_assert(same_as<deduced<Source..., greater>, Template<Held..., greater>>);
    static_assert(same_as<deduced<Source..., custom>, Template<Held..., less, custom>>);
    static_assert(same_as<deduced<Source..., greater, custom>, Template<Held..., greater, custom>>);
    static_assert(same_as<deduced<Source..., epsilon>, Template<Held...>>);
    static_assert(
        same_as<deduced<Source..., epsilon, greater, custom>, Template<Held..., greater, custom>>);
    return true;
  }
};

using entry = std::pair<const int, char>;
using loose_entry = std::pair<int, char>;

static_assert(guides<PUBLIC_SET, int>::take<const int*, const int*>());
static_assert(guides<PUBLIC_SET, int>::take<std::initializer_list<int>>());
static_assert(guides<PUBLIC_SET, int>::take<decltype(sorted_unique), int*, int*>());
static_assert(guides<PUBLIC_MAP, int, char>::take<entry*, entry*>());
static_assert(guides<PUBLIC_MAP, int, char>::take<loose_entry*, loose_entry*>());
static_assert(
    guides<PUBLIC_MAP, int, char>::take<std::tuple<int, char>*, std::tuple<int, char>*>());
static_assert(guides<PUBLIC_MAP, int, char>::take<decltype(sorted_unique), entry*, entry*>());

template <class C>
concept has_ranks = requires(C c) { c.nth(0), c.index_of(c.end()), c.rank(0); };
static_assert(has_ranks<set<int>> == is_blocked && has_ranks<map<int, int>> == is_blocked);

#ifdef PUBLIC_MULTISET
static_assert(has_the_standard_types<multiset<int>, int, int>());
static_assert(has_the_standard_types<multimap<int, char>, int, entry>());
static_assert(same_as<multimap<int, int>::node_type, map<int, int>::node_type>);
static_assert(
    same_as<pmr::PUBLIC_MULTISET<int>::allocator_type, pmr::PUBLIC_SET<int>::allocator_type> &&
    same_as<pmr::PUBLIC_MULTIMAP<int, char>::allocator_type,
            pmr::PUBLIC_MAP<int, char>::allocator_type>);

// The guides are those above, but for the tag.
static_assert(guides<PUBLIC_MULTISET, int>::take<sorted_equivalent_t, int*, int*>());
static_assert(guides<PUBLIC_MULTIMAP, int, char>::take<sorted_equivalent_t, entry*, entry*>());
static_assert(same_as<decltype(PUBLIC_MULTISET{1, 1}), PUBLIC_MULTISET<int>>);
static_assert(same_as<decltype(PUBLIC_MULTIMAP{std::pair{1, 'a'}}), PUBLIC_MULTIMAP<int, char>>);
#endif

template <class Expected, class... Deduced>
concept all_are = (same_as<Expected, Deduced> && ...);

TEST(Deduction, WorksFromBracesAndFromAnotherContainer) {
  const PUBLIC_SET numbers{3, 1, 2};
  const PUBLIC_MAP squares{std::pair{3, 9}, std::pair{2, 4}};
  EXPECT_EQ(keys(numbers), (ints{1, 2, 3}));
  EXPECT_EQ(entries(squares), (int_pairs{{2, 4}, {3, 9}}));

  using greater = std::greater<int>;
  static_assert(all_are<PUBLIC_SET<int>, decltype(PUBLIC_SET(numbers)),
                        decltype(PUBLIC_SET(numbers, numbers.get_allocator()))>);
  static_assert(
      all_are<PUBLIC_SET<int, greater>, decltype(PUBLIC_SET({1}, greater())),
              decltype(PUBLIC_SET({1, 2}, greater(), {})),
              decltype(PUBLIC_SET(numbers.begin(), numbers.end(), epsilon(), greater(), {}))>);
  static_assert(
      all_are<PUBLIC_MAP<int, int>, decltype(PUBLIC_MAP(squares, squares.get_allocator())),
              decltype(PUBLIC_MAP({std::pair{1, 2}}, squares.get_allocator()))>);
  static_assert(
      all_are<PUBLIC_MAP<int, int, greater>, decltype(PUBLIC_MAP({std::pair{1, 2}}, greater())),
              decltype(PUBLIC_MAP({std::pair{1, 2}}, greater(), {}))>);
  static_assert(same_as<decltype(PUBLIC_SET(numbers.begin(), numbers.end(), {},
                                            std::declval<heap_allocator<int>>())),
                        PUBLIC_SET<int, std::less<int>, heap_allocator<int>>>);
}

}  // namespace
}  // namespace todolist::tests
