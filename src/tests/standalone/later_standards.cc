// C++23's from_range constructors, their guides and insert_range, where the library has them.
#include <algorithm>
#include <concepts>
#include <functional>
#include <memory>
#include <ranges>
#include <sstream>
#include <utility>
#include <vector>

#include "expect.h"
#include "todolist/blocked_map.h"
#include "todolist/blocked_set.h"

#if defined(__cpp_lib_containers_ranges)

namespace {

using std::from_range;
using todolist::blocked_map;
using todolist::blocked_set;

bool holds(const auto& container, const std::vector<int>& keys) {
  return std::ranges::equal(container, keys);
}

template <class Range>
concept insertable = requires(blocked_set<int> set, Range range) { set.insert_range(range); };
static_assert(insertable<std::vector<short>> && !insertable<std::vector<int*>> && !insertable<int>);

void constructs() {
  const std::vector<int> keys{3, 1, 2, 1};
  const std::allocator<int> allocator;
  const todolist::epsilon half(0.5);
  EXPECT(holds(blocked_set(from_range, keys), {1, 2, 3}));
  EXPECT(holds(blocked_set(from_range, keys, allocator), {1, 2, 3}));
  EXPECT(holds(blocked_set(from_range, keys, {}, allocator), {1, 2, 3}));
  EXPECT(holds(blocked_set(from_range, keys, std::greater<>(), {}), {3, 2, 1}));
  EXPECT(holds(blocked_set(from_range, keys, half, std::greater<>()), {3, 2, 1}));
  EXPECT(blocked_set(from_range, keys, half, allocator).get_epsilon().value() == 0.5);
  EXPECT(holds(keys | std::ranges::to<blocked_set>(), {1, 2, 3}));
  EXPECT(holds(todolist::blocked_multiset(from_range, keys), {1, 1, 2, 3}));

  const blocked_map zipped(from_range, std::views::zip(keys, std::views::iota(0L)));
  static_assert(std::same_as<decltype(zipped), const blocked_map<int, long>>);
  EXPECT(zipped == blocked_map<int, long>{{1, 1}, {2, 2}, {3, 0}});
}

void inserts() {
  // Its iterator cannot be copied, and its end is of another type.
  std::istringstream text("5 4 5");
  blocked_set<int> set{4};
  set.insert_range(std::views::istream<int>(text));
  EXPECT(holds(set, {4, 5}));

  std::pair<int, std::unique_ptr<int>> owners[] = {{1, std::make_unique<int>(7)}};
  blocked_map<int, std::unique_ptr<int>> map;
  map.insert_range(owners | std::views::as_rvalue);
  EXPECT(*map.at(1) == 7);
}

}  // namespace

int main() {
  constructs();
  inserts();
  return failures == 0 ? 0 : 1;
}

#else

int main() {
  std::puts("this standard library has no from_range");
  return 1;
}

#endif
