// The blocked pair, with large containers of numbers, tuples and strings.
#include <limits>

#include "bench/everyday/games.h"

namespace todolist::bench {

// A mapped value that is large and costly to move.
struct record {
  explicit record(int value) { fields.fill(value); }

  friend answer fingerprint(const record& value) { return value.fields.front(); }

  std::string name = "unnamed";
  std::array<std::int64_t, 12> fields;
};

// Dijkstra's algorithm on a random graph, with a set of (distance, vertex) as its queue. The time
// is for a vertex, and includes the walk of its edges.
template <class Distance>
static void shortest_paths(std::size_t size, random_bits& random, recorder& turn) {
  static constexpr std::size_t degree = 5;
  const std::size_t vertices = size / 4;
  const auto edges = list_of(vertices * degree, [&] {
    return std::pair{below(vertices, random), 1 + below(1000, random)};
  });
  turn.begin(vertices);
  constexpr Distance unreached = std::numeric_limits<Distance>::max();
  std::vector<Distance> distances(vertices, unreached);
  turn.time("queue", vertices, [&](answer& order) {
    set<std::pair<Distance, int>> queue;
    queue.insert({distances[0] = 0, 0});
    while (!queue.empty()) {
      const auto [distance, from] = *queue.begin();
      queue.erase(queue.begin());
      order = order * 3 + from;
      for (std::size_t i = 0; i < degree; ++i) {
        const auto [to, length] = edges[from * degree + i];
        if (distance + length >= distances[to]) continue;
        if (distances[to] != unreached) queue.erase({distances[to], to});
        queue.insert({distances[to] = distance + length, to});
      }
    }
  });
  for (const Distance distance : distances) turn.note(distance);
}

const registration everyday("everyday", [] {
  using id = std::uint64_t;
  using pair = std::pair<int, int>;
  using triple = std::tuple<int, int, int>;
  enter_life<set<int>>("int-set", "int", uniform<int>, 1);
  enter_life<map<int, int>>("int-map", "int → int", uniform<int>, 1);
  enter_life<map<id, id>>("id-map", "uint64_t → uint64_t", uniform<id>, 1);
  enter_life<set<double>>("double-set", "double", fractions, 1000);
  enter_life<map<int, record>>("record-map", "int → 128-byte record", uniform<int>, 5);
  enter_game("bulk-int" + bulk_rows, "int", bulk_changes<set<int>>, uniform<int>, 1);
  enter_life<set<pair>>("pair-set", "pairs of int", points<pair>, 2);
  enter_life<set<triple>>("tuple-set", "tuples of three int", points<triple>, 2);
  enter_game("dijkstra-int/queue", "vertices, int distances", shortest_paths<int>);
  enter_game("dijkstra-long/queue", "vertices, int64_t distances", shortest_paths<std::int64_t>);
  enter_life<set<std::string>>("word-set", "words", words, 5);
  enter_life<map<std::string, int>>("word-map", "words → int", words, 5);
  enter_life<map<std::string, int>>("header-map", "header paths → int", header_paths, 5);
  enter_life<map<std::string, int>>("path-map", "file paths → int", home_paths, 5);
  enter_life<map<std::string, int>>("url-map", "URLs → int", urls, 10);
  enter_life<map<std::string, int>>("name-map", "Unicode names → int", printed_by(list_names), 5);
  enter_life<set<std::string>>("symbol-set", "C++ symbols", symbols, 5);
  enter_game("bulk-path" + bulk_rows, "file paths", bulk_changes<set<std::string>>, home_paths, 5);
});

}  // namespace todolist::bench
