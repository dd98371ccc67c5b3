// Calls every member of every container, so that tools/portability can see them all compile under
// other people's flags. It checks only what must come out the same whatever the flags.
#include <compare>
#include <functional>
#include <iterator>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>

#include "expect.h"
#include "src/tests/support/all_containers.h"

template class todolist::linked_set<int>;
template class todolist::linked_working_set<int>;
template class todolist::linked_working_set<std::string, std::compare_three_way>;

namespace {

template <class C>
concept has_unique_keys = requires { typename C::insert_return_type; };

// Each of these is given a container of one element.
template <class C, class Probe>
void look_up(C& c, const Probe& probe) {
  EXPECT(c.find(probe) == c.begin() && c.contains(probe) && c.lower_bound(probe) == c.begin());
  if constexpr (requires { c.rbegin(); }) {
    EXPECT(c.count(probe) == 1 && c.upper_bound(probe) == c.end());
    EXPECT(c.equal_range(probe) == std::pair(c.begin(), c.end()));
    EXPECT(std::next(c.rbegin()) == c.rend() && std::next(c.crbegin()) == c.crend());
    EXPECT(c.cbegin()++ == c.begin() && c.cend()-- == c.end());
  }
  if constexpr (requires { c.nth(0); }) EXPECT(c.index_of(c.nth(1)) == c.rank(probe) + 1);
}

template <class C>
void copy_and_move(C& c) {
  C other(c);
  c = other;
  C moved(std::move(other));
  c = std::move(moved);
  const auto bottom = c.level(c.height());
  EXPECT(c.size() == 1 && std::distance(bottom.begin(), bottom.end()) == 1);
}

template <class C>
void construct(C& c) {
  const todolist::epsilon eps = c.get_epsilon();
  const auto compare = c.key_comp();
  const auto allocator = c.get_allocator();
  const auto value = *c.begin();
  const std::conditional_t<has_unique_keys<C>, todolist::sorted_unique_t,
                           todolist::sorted_equivalent_t>
      sorted{};
  const auto with = [&](const auto&... options) {
    EXPECT(C(options...).empty() && C(c.begin(), c.end(), options...) == c);
    EXPECT(C({value}, options...) == c && C(sorted, {value}, options...) == c);
  };
  with();
  with(allocator);
  with(compare, allocator);
  with(eps, allocator);
  with(eps, compare, allocator);
  C other(C(c, allocator), allocator);
  other = {value};
  swap(c, other);
  EXPECT(std::is_eq(c <=> other) && c.max_size() > 1);
  static_cast<void>(c.value_comp()(value, value));
}

template <class C, class Probe>
void update(C& c, const typename C::key_type& key, const Probe& probe) {
  using value_type = typename C::value_type;
  const value_type value = *c.begin();
  EXPECT(c.erase(key) == 1);
  c.insert(value);
  EXPECT(c.erase(probe) == 1);
  c.insert(value_type(value));
  c.erase(c.begin());
  c.emplace(value);
  c.insert({value});
  c.insert(c.end(), value);
  c.insert(c.end(), value_type(value));
  c.emplace_hint(c.end(), value);
  EXPECT(c.size() == (has_unique_keys<C> ? 1 : 5));
  c.erase(std::next(c.cbegin()), c.cend());

  typename C::node_type node;
  auto extracted = c.extract(key);
  swap(node, extracted);
  EXPECT(node.get_allocator() == c.get_allocator());
  if constexpr (requires { typename C::mapped_type; }) {
    EXPECT(node.key() == key && node.mapped() == value.second);
  } else {
    EXPECT(node.value() == key);
  }
  c.insert(std::move(node));
  node = c.extract(c.begin());
  c.insert(c.end(), std::move(node));
  c.insert(c.extract(probe));

  C other(c);
  c.clear();
  c.merge(std::move(other));
  EXPECT(erase_if(c, [](const value_type&) { return true; }) == 1);
}

template <class C, class Probe>
void use(C c, const typename C::key_type& key, const Probe& probe) {
  look_up(c, key);
  look_up(c, probe);
  look_up(std::as_const(c), key);
  look_up(std::as_const(c), probe);
  copy_and_move(c);
  construct(c);
  update(c, key, probe);
}

template <class Set>
void use_set() {
  use(Set{1}, 1, typename Set::key_type{1});
}

template <class Map>
void use_map() {
  using key_type = typename Map::key_type;
  const key_type key = "key";
  Map m;
  m[key] = 1;
  m[key_type(key)] = 2;
  EXPECT(!m.try_emplace(key, 3).second && !m.try_emplace(key_type(key), 3).second);
  EXPECT(m.try_emplace(m.end(), key, 3) == m.try_emplace(m.end(), key_type(key), 3));
  EXPECT(!m.insert_or_assign(key, 4).second && !m.insert_or_assign(key_type(key), 4).second);
  EXPECT(m.insert_or_assign(m.end(), key, 4) == m.insert_or_assign(m.end(), key_type(key), 4));
  EXPECT(m.insert(std::pair("key", 5)).first == m.insert(m.end(), std::pair("key", 5)));
  EXPECT(m.at(key) == 4 && std::as_const(m).at(key) == 4 && m.begin()->first == key);
  use(m, key, std::string_view(key));
}

template <class Set>
void use_linked() {
  Set s(todolist::epsilon{0.5});
  s.insert(1);
  look_up(s, 1);
  look_up(std::as_const(s), 1);
  copy_and_move(s);
  EXPECT(s.erase(1) == 1);
}

}  // namespace

// With any argument, it asks for a key that is missing instead.
int main(int argc, char** /*argv*/) {
  if (argc > 1) return todolist::packed_map<std::string, int, std::less<>>().at("missing");
  use_linked<todolist::linked_set<int>>();
  use_linked<todolist::linked_working_set<int>>();
  use_set<todolist::packed_set<short>>();
  use_set<todolist::packed_working_set<double>>();
  use_set<todolist::blocked_set<unsigned char, std::greater<>>>();
  use_set<todolist::blocked_multiset<int>>();
  use_set<todolist::stable_multiset<long>>();
  use(todolist::blocked_multimap<std::string, int, std::less<>>{{"key", 1}}, "key",
      std::string_view("key"));
  use_map<todolist::packed_map<std::string, int, std::less<>>>();
  use_map<todolist::packed_working_map<std::string, int, std::compare_three_way>>();
  use_map<todolist::pmr::blocked_map<std::string, int, std::less<>>>();
  use_map<todolist::pmr::stable_map<std::string, int, std::less<>>>();
  return failures == 0 ? 0 : 1;
}
