// The bytes of a map of each size up to 300, with the object itself.
#include <list>

#include "bench/core/game.h"

namespace todolist::bench {
namespace {

// Each figure is the mean over maps that are filled in different random orders.
template <class Key>
void weigh_maps(const std::string& name, Key (*key_of)(int), recorder& turn) {
  for (std::size_t elements = 1; elements <= 300; ++elements) {
    random_bits random(elements);
    settle_heap();
    std::vector<map<Key, int>> maps(32);
    const std::size_t before = heap_bytes();
    for (auto& one : maps) {
      while (one.size() < elements) one.emplace(key_of(static_cast<int>(random())), 0);
    }
    const std::size_t bytes = heap_bytes() - before + maps.size() * sizeof(maps[0]);
    turn.add(name + " " + std::to_string(elements), bytes, maps.size());
  }
}

const registration small_map_bytes("programs", [] {
  const auto play = [](recorder& turn) {
    if (heap_bytes() == 0) throw std::invalid_argument("counting bytes needs glibc's malloc");
    turn.tallies.reserve(600);
    const std::list<char> ballast(50'000);  // fills the holes for which malloc would round up
    weigh_maps<int>("int", [](int key) { return key; }, turn);
    weigh_maps<std::string>("string", [](int key) { return std::to_string(key); }, turn);
  };
  enter("bytes/mean-int,worst-int,mean-string,worst-string", CHOSEN_NAME, play, 1);
});

}  // namespace
}  // namespace todolist::bench
