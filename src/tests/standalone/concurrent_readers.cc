// Threads that share containers, and only read them. tools/portability runs it under
// ThreadSanitizer.
#include <cstdio>
#include <future>
#include <iterator>
#include <type_traits>
#include <vector>

#include "src/tests/support/all_containers.h"
#include "src/tests/support/contents.h"

namespace {

constexpr int size = 500;

// The container holds 0, 2, 4 and so on.
template <class Container>
bool reads_right(Container& container) {
  bool right = std::distance(container.begin(), container.end()) == size;
  for (int key = 0; key < (2 * size) - 1; ++key) {
    const bool present = key % 2 == 0;
    right = right && container.contains(key) == present &&
            (container.find(key) == container.lower_bound(key)) == present;
    if constexpr (requires { container.at(key); }) {
      right = right && (!present || container.at(key) == -key);
    }
    if constexpr (requires { container.equal_range(key); }) {
      right = right && std::prev(container.upper_bound(key)) != container.end();
    }
    if constexpr (requires { container.rank(key); }) {
      right = right && container.index_of(container.nth(container.rank(key))) ==
                           static_cast<unsigned>(key + 1) / 2;
    }
  }
  const auto bottom = container.level(container.height());
  return right && std::distance(bottom.begin(), bottom.end()) == size &&
         Container(container).size() == container.size();
}

// Shared is const where only the const members are promised.
template <class Shared>
bool is_safe_to_share() {
  using todolist::tests::filled, todolist::tests::span_of;
  auto container = filled<std::remove_const_t<Shared>>(span_of(0, 2 * size, 2));
  std::vector<std::future<bool>> readers(4);
  for (auto& reader : readers) {
    reader = std::async(std::launch::async, [&] { return reads_right<Shared>(container); });
  }
  bool right = true;
  for (auto& reader : readers) right = reader.get() && right;
  return right;
}

}  // namespace

int main() {
  const bool right = is_safe_to_share<const todolist::linked_set<int>>() &&
                     is_safe_to_share<const todolist::linked_working_set<int>>() &&
                     is_safe_to_share<todolist::packed_set<int>>() &&
                     is_safe_to_share<const todolist::packed_working_set<int>>() &&
                     is_safe_to_share<const todolist::packed_working_map<int, int>>() &&
                     is_safe_to_share<todolist::blocked_set<int>>() &&
                     is_safe_to_share<todolist::blocked_multiset<int>>() &&
                     is_safe_to_share<todolist::stable_map<int, int>>();
  if (!right) std::puts("a reader got a wrong answer");
  return right ? 0 : 1;
}
