// A program's own types, as awkward as std::map allows. Built with WITH_STD, it is its own control.
// Otherwise FAMILY is stable, blocked, packed or packed_working. The first two
// may be WITH_EQUAL_KEYS. It must compile with no warning at
// any level of optimization.
#include <array>
#include <chrono>
#include <functional>
#include <iterator>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "expect.h"

#ifdef WITH_STD
#include <map>
#include <set>
#define SET std::set
#define MAP std::map
#define MULTIMAP std::multimap
#else
#include "src/tests/support/all_containers.h"
#ifndef FAMILY
#define FAMILY stable
#endif
#define JOINED(family, kind) todolist::family##_##kind
#define NAMED(family, kind) JOINED(family, kind)
#define SET NAMED(FAMILY, set)
#define MAP NAMED(FAMILY, map)
#ifdef WITH_EQUAL_KEYS
#define MULTIMAP NAMED(FAMILY, multimap)
#endif
#endif

// Its operators catch whatever they can.
namespace greedy {

struct small_key {
  int value;
  bool operator<(const small_key& other) const { return value < other.value; }
};

struct large_key {
  int value;
  std::string text = {};
  bool operator<(const large_key& other) const { return value < other.value; }
};

template <class T>
void operator&(T&&) = delete;
template <class A, class B>
void operator,(A&&, B&&) = delete;

}  // namespace greedy

struct never_complete;

bool needs_no_mapped_type(MAP<int, never_complete>& a, MAP<int, never_complete>& b) {
  a.swap(b);
  static_cast<void>(a.get_allocator());
  return a.empty() && b.size() > 1 && a.key_comp()(1, 2);
}

auto has_ends_with_no_mapped_type(MAP<int, never_complete>& m) {
  return m.size() > 1 ? m.begin() : m.end();
}

struct tag {
  bool operator<(const tag& /*other*/) const { return false; }
};

struct tree {
  MAP<int, tree> children;
  MAP<int, tree>::iterator favourite;
  std::vector<MAP<std::string, std::pair<int, tree>>> others;
};

namespace {

// A derived class must find these, and not members of its base.
constexpr int base = 1, container = 1, container_base = 1, map_container = 1, set_container = 1,
              core = 1, core_ = 1, engine = 1, elements = 1, list = 1, search = 1, put = 1,
              cursor = 1, compare = 1, allocator = 1, traits = 1, node = 1, path = 1, entry = 1,
              less = 1, settle = 1, key_iterator = 1, queue_ = 1;

template <class Container>
struct derived;

#define DERIVE_FROM(...)                                                                       \
  template <>                                                                                  \
  struct derived<__VA_ARGS__> : __VA_ARGS__ {                                                  \
    static constexpr int found = base + container + container_base + map_container +           \
                                 set_container + core + core_ + engine + elements + list +     \
                                 search + put + cursor + compare + allocator + traits + node + \
                                 path + entry + less + settle + key_iterator + queue_;         \
  };                                                                                           \
  static_assert(derived<__VA_ARGS__>::found == 23)

DERIVE_FROM(SET<int>);
DERIVE_FROM(MAP<int, int>);

template <class Map>
void use(typename Map::key_type (*key_for)(int)) {
  using mapped = typename Map::mapped_type;
  Map m;
  for (int i = 0; i < 100; ++i) {
    if constexpr (requires { m[key_for(i)]; }) {
      m[key_for(i)];
      m.insert_or_assign(key_for(0), mapped());
    } else {
      m.emplace_hint(m.begin(), key_for(i), mapped());
    }
  }
  m.emplace(key_for(100), mapped());
  m.erase(key_for(2));
  m.erase(m.begin());
  m.erase(m.lower_bound(key_for(10)), m.upper_bound(key_for(19)));
  Map other;
  other = m;
  m.clear();
  m.insert(other.extract(key_for(50)));
  m.insert(other.begin(), std::next(other.begin(), 2));
  other.erase(other.begin());
  other.erase(other.begin());
  m.merge(other);
  other = std::move(m);
  EXPECT(other.size() == 89 && other.count(key_for(50)) == 1);
}

}  // namespace

int main() {
  use<MAP<greedy::small_key, char>>([](int i) { return greedy::small_key{i}; });
  use<MAP<greedy::large_key, std::vector<int>>>([](int i) { return greedy::large_key{i}; });
  use<MAP<std::pair<std::chrono::microseconds, int>, std::function<void()>>>(
      [](int i) { return std::pair(std::chrono::microseconds(i), 0); });
  use<MAP<std::array<long, 5>, std::shared_ptr<int>>>([](int i) { return std::array<long, 5>{i}; });
#ifdef MULTIMAP
  use<MULTIMAP<greedy::small_key, char>>([](int i) { return greedy::small_key{i}; });
#endif
  SET<tag> tags;
  tags.emplace();
  tree root;
  root.favourite = root.children.try_emplace(1).first;
  return failures == 0 ? 0 : 1;
}
