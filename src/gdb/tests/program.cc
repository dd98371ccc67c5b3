// Shows gdb each kind of value, beside the text that it should print. tools/debugger runs it.
#include <compare>
#include <cstddef>
#include <iterator>
#include <map>
#include <set>
#include <string>
#include <type_traits>
#include <utility>

#include "todolist/blocked_map.h"
#include "todolist/blocked_set.h"
#include "todolist/linked_set.h"
#include "todolist/linked_working_set.h"
#include "todolist/packed_map.h"
#include "todolist/packed_set.h"
#include "todolist/packed_working_map.h"
#include "todolist/packed_working_set.h"
#include "todolist/stable_map.h"
#include "todolist/stable_set.h"

namespace {

// compare.py stops here, and looks at the caller's `value`.
[[gnu::noinline]] void stop_here(const char* expected) {
  asm volatile("" ::"r"(expected) : "memory");
}

template <class T>
[[gnu::noinline]] void shows(const T& value, const std::string& expected) {
  stop_here(expected.c_str());
  asm volatile("" ::"r"(&value) : "memory");
}

// It needs a box, and more alignment than a header has.
struct alignas(32) wide {
  explicit wide(int number) : n(number) {}
  wide(const wide& other) : n(other.n) {}
  auto operator<=>(const wide&) const = default;
  int n;
};

std::string text(int n) { return std::to_string(n); }
std::string text(const wide& w) { return "{n = " + text(w.n) + "}"; }
[[maybe_unused]] std::string text(const std::string& s) { return '"' + s + '"'; }
template <class Key, class T>
std::string text(const std::pair<const Key, T>& p) {
  return "{first = " + text(p.first) + ", second = " + text(p.second) + "}";
}

template <class T>
T make(int n) {
  if constexpr (std::is_same_v<T, std::string>) {
    return "key " + text(n);
  } else {
    return T(n);
  }
}

template <class Container>
constexpr bool is_map = requires { typename Container::mapped_type; };

template <class Container>
void add(Container& container, int n) {
  auto key = make<typename Container::key_type>(n);
  if constexpr (is_map<Container>) {
    container.emplace(std::move(key), make<typename Container::mapped_type>(-n));
  } else {
    container.insert(std::move(key));
  }
}

template <class Container>
void shows_contents(const Container& container, const std::string& name) {
  std::string items;
  int count = 0;
  for (const auto& element : container) {
    items += count == 0 ? " = {[" : ", [";
    if constexpr (is_map<Container>) {
      items += text(element.first) + "] = " + text(element.second);
    } else {
      items += text(count) + "] = " + text(element);
    }
    ++count;
  }
  shows(container, name + " with " + text(count) + (count == 1 ? " element" : " elements") + items +
                       (count == 0 ? "" : "}"));
}

const std::string nowhere = "non-dereferenceable iterator for associative container";

// Leaves enough elements for several leaves, after erases and with moved nodes. It adds 7 twice.
template <class Container>
Container grown(const std::string& name) {
  Container container;
  shows_contents(container, name);
  shows(typename Container::iterator(), nowhere);
  add(container, 7);
  shows_contents(container, name);
  for (int i = 0; i < 400; ++i) add(container, i * 37 % 400);
  for (int i = 0; i < 400; i += 3) container.erase(make<typename Container::key_type>(i));
  shows_contents(container, name);
  shows(container.begin(), text(*container.begin()));
  const auto later = std::next(std::as_const(container).begin(), 200);
  shows(later, text(*later));
  return container;
}

template <class Container>
void shows_handles(Container& container) {
  const std::string kind = is_map<Container> ? "map" : "set";
  const auto first = container.begin();
  const std::string element = text(*first);
  auto handle = container.extract(first);
  shows(handle,
        "node handle for " + kind + " with element = {[contained value] = " + element + "}");
#ifdef TODOLIST_CHECKED
  shows(first, "invalid iterator");
  handle = {};
  shows(first, "invalid iterator");
#endif
  shows(typename Container::node_type(), "empty node handle for " + kind);
}

template <class Container>
void shows_all(const std::string& short_name) {
  const std::string name = "todolist::" + short_name;
  auto container = grown<Container>(name);
  shows(container.end(), nowhere);
  for (int i = 0; i <= container.height(); ++i) {
    const auto level = container.level(i);
    shows(level.begin(), level.empty() ? nowhere : text(*level.begin()));
  }
  if constexpr (requires { typename Container::node_type; }) shows_handles(container);
  const Container taker = std::move(container);
  // NOLINTNEXTLINE(bugprone-use-after-move): it is empty, and must say so.
  shows_contents(container, name);
}

// gdb has printers for libstdc++'s strings and containers, but not for libc++'s.
#ifdef __GLIBCXX__
using long_key = std::string;
#else
using long_key = wide;
#endif

template <template <class...> class Set>
void shows_sets(const std::string& name) {
  shows_all<Set<int>>(name);
  shows_all<Set<wide>>(name);
}

template <template <class...> class Map>
void shows_maps(const std::string& name) {
  shows_all<Map<int, int>>(name);
  shows_all<Map<long_key, wide>>(name);
}

}  // namespace

int main() {
#if defined(__GLIBCXX__) && !defined(_GLIBCXX_DEBUG)
  // The same expectations hold of the standard's own containers.
  grown<std::set<int>>("std::set");
  grown<std::map<std::string, wide>>("std::map");
#endif
  shows_sets<todolist::linked_set>("linked_set");
  shows_sets<todolist::linked_working_set>("linked_working_set");
  shows_sets<todolist::packed_set>("packed_set");
  shows_maps<todolist::packed_map>("packed_map");
  shows_sets<todolist::packed_working_set>("packed_working_set");
  shows_maps<todolist::packed_working_map>("packed_working_map");
  shows_sets<todolist::blocked_set>("blocked_set");
  shows_maps<todolist::blocked_map>("blocked_map");
  shows_sets<todolist::stable_set>("stable_set");
  shows_maps<todolist::stable_map>("stable_map");
  shows_all<todolist::blocked_multiset<int>>("blocked_multiset");
  shows_all<todolist::blocked_multimap<int, wide>>("blocked_multimap");
  shows_all<todolist::stable_multiset<int>>("stable_multiset");
  shows_all<todolist::stable_multimap<int, int>>("stable_multimap");

  // Types whose names gdb cannot look up.
  struct local {
    short n;
  };
  const auto falling = [](local a, local b) { return a.n > b.n; };
  const todolist::pmr::packed_set<local, decltype(falling)> unnamed({{1}, {2}}, falling);
  shows(unnamed, "todolist::packed_set with 2 elements = {[0] = {n = 2}, [1] = {n = 1}}");
  shows(unnamed.begin(), "{n = 2}");
}
