// The instructions that an empty map takes, and the bytes that a small one does.
#include <array>
#include <cstddef>
#include <memory>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "bench/chosen_containers.h"
#include "bench/harness/machine.h"
#include "bench/programs/instructions.h"
#include "bench/programs/library.h"

namespace todolist::bench::programs {
namespace {

template <class Key>
struct empty_map {
  using type = map<Key, int>;

  type existing;
  alignas(type) std::array<std::byte, sizeof(type)> room;
  Key key{};
  bool found = false;
};

// The mean for `int` and string keys. The compiler cannot see there that the map is empty.
template <class Call>
double on_empty_maps(const Call& call) {
  empty_map<int> numbers;
  empty_map<std::string> strings;
  return (instructions_of(call, numbers) + instructions_of(call, strings)) / 2;
}

double make_empty() {
  return on_empty_maps([](auto& at) { new (at.room.data()) decltype(at.existing); });
}

double move_empty() {
  return on_empty_maps(
      [](auto& at) { new (at.room.data()) decltype(at.existing)(std::move(at.existing)); });
}

double copy_empty() {
  return on_empty_maps([](auto& at) { new (at.room.data()) decltype(at.existing)(at.existing); });
}

double search_empty() {
  return on_empty_maps([](auto& at) { at.found = at.existing.find(at.key) != at.existing.end(); });
}

double destroy_empty() {
  return on_empty_maps([](auto& at) { std::destroy_at(&at.existing); });
}

// The mean over maps filled in different random orders, with the object itself.
template <class Key>
double map_bytes(std::size_t elements) {
  constexpr std::size_t copies = 32;
  random_bits random(elements);
  settle_heap();
  std::vector<map<Key, int>> maps(copies);
  const std::size_t before = heap_bytes();
  for (auto& one : maps) {
    while (one.size() < elements) {
      const int number = static_cast<int>(random());
      if constexpr (std::is_same_v<Key, int>) {
        one.emplace(number, 0);
      } else {
        one.emplace(std::to_string(number), 0);
      }
    }
  }
  return sizeof(maps[0]) + static_cast<double>(heap_bytes() - before) / copies;
}

const bool counts_enrolled = [] {
  library& chosen = library_called(CHOSEN_NAME);
  chosen.empty_map_instructions = {{"make", make_empty},
                                   {"move", move_empty},
                                   {"copy", copy_empty},
                                   {"search", search_empty},
                                   {"destroy", destroy_empty}};
  chosen.map_bytes = {{"int", map_bytes<int>}, {"string", map_bytes<std::string>}};
  return true;
}();

}  // namespace
}  // namespace todolist::bench::programs
