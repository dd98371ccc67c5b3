// Programs whose keys are their own structs, pointers and enums.
#include <compare>
#include <tuple>

#include "bench/core/game.h"

namespace todolist::bench {
namespace {

struct gauge {
  std::string name;
  int host = 0;

  bool operator<(const gauge& other) const {
    return std::tie(name, host) < std::tie(other.name, other.host);
  }
};

// Adds up readings by name and host, and reports after each batch.
void string_struct_keys(std::size_t size, random_bits& random, recorder& turn) {
  const std::vector<std::string> names = random_names(300, random);
  const auto batches = list_of(10, [&] {
    return list_of(size / 80, [&] {
      return gauge{names[skewed_below(names.size(), random)], below(12, random)};
    });
  });
  turn.time_each("run", batches, [&](const std::vector<gauge>& readings, answer& sum) {
    map<gauge, int> totals;
    for (const gauge& reading : readings) ++totals[reading];
    for (const auto& [key, total] : totals) mix(sum, key.name.size() + key.host + total);
  });
}

struct cell {
  int x = 0;
  int y = 0;

  auto operator<=>(const cell&) const = default;
};

// Conway's Life on a board without edges.
void small_struct_keys(std::size_t size, random_bits& random, recorder& turn) {
  const auto seeds = list_of(1500, [&] { return cell{below(64, random), below(64, random)}; });
  const std::size_t generations = 1 + size / 12'000;
  turn.time("run", generations, [&](answer& sum) {
    set<cell> alive(seeds.begin(), seeds.end());
    for (std::size_t generation = 0; generation < generations; ++generation) {
      map<cell, int> crowding;
      for (const cell& one : alive) {
        for (int i = 0; i < 9; ++i) ++crowding[{one.x + i / 3 - 1, one.y + i % 3 - 1}];
      }
      set<cell> next;
      for (const auto& [one, crowd] : crowding) {
        if (crowd == 3 || (crowd == 4 && alive.contains(one))) next.insert(one);
      }
      alive = std::move(next);
    }
    for (const cell& one : alive) mix(sum, one.x * 1000 + one.y);
  });
}

struct object {
  std::vector<const object*> references;
};

// Serializes what each root reaches, with a number for an object that was already written.
void pointer_keys(std::size_t size, random_bits& random, recorder& turn) {
  std::vector<object> heap(4000);
  const auto any_object = [&]() -> const object* { return &heap[below(heap.size(), random)]; };
  for (object& one : heap) one.references = list_of(below(4, random), any_object);
  const auto roots = list_of(1 + size / 8000, any_object);
  turn.time_each("run", roots, [&](const object* root, answer& sum) {
    map<const object*, int> numbers;
    for (std::vector<const object*> pending = {root}; !pending.empty();) {
      const object* next = pending.back();
      pending.pop_back();
      const auto [entry, is_new] = numbers.emplace(next, static_cast<int>(numbers.size()));
      mix(sum, entry->second);
      if (is_new) pending.insert(pending.end(), next->references.begin(), next->references.end());
    }
  });
}

enum class goods : std::uint8_t { wood, stone, iron, gold, wheat, wool, fish, salt, wine, silk };

// Traders in a game gain and spend goods, and keep no entry for what they lack.
void enum_keys(std::size_t size, random_bits& random, recorder& turn) {
  constexpr std::size_t traders = 500;
  const auto trades = list_of(size / 2, [&] {
    const auto what = static_cast<goods>(below(static_cast<int>(goods::silk) + 1, random));
    return std::tuple{below(traders, random), what, below(9, random) - 4};
  });
  turn.time("run", trades.size(), [&](answer& sum) {
    std::vector<map<goods, int>> stocks(traders);
    for (const auto& [trader, what, gain] : trades) {
      map<goods, int>& stock = stocks[trader];
      if (gain > 0) {
        stock[what] += gain;
      } else if (const auto held = stock.find(what); held != stock.end()) {
        held->second += 2 * gain;
        if (held->second <= 0) stock.erase(held);
      }
    }
    for (const map<goods, int>& stock : stocks) {
      for (const auto& [what, amount] : stock) mix(sum, static_cast<int>(what) + amount);
    }
  });
}

const registration own_keys("programs", [] {
  enter_program("string-structs", "Keys that are structs with a string in them",
                string_struct_keys);
  enter_program("small-structs", "Keys that are small structs", small_struct_keys);
  enter_program("pointers", "Keys that are pointers", pointer_keys);
  enter_program("enums", "Keys that are enums", enum_keys);
});

}  // namespace
}  // namespace todolist::bench
