// Pairs and tuples of numbers as keys.
#include <limits>

#include "bench/everyday/contest.h"

namespace todolist::bench {

// Dijkstra's algorithm on a random graph, with a set of (distance, vertex) as its queue. The time
// is for a vertex, and includes the walk of its edges.
template <class Distance>
auto shortest_paths(std::size_t size, random_bits& random) {
  static constexpr std::size_t degree = 5;
  const std::size_t vertices = size / 4;
  const auto edges = list_of(vertices * degree, [&] {
    return std::pair{below(vertices, random), 1 + below(1000, random)};
  });
  return [=]<class Library>(Library, recorder& turn) {
    turn.about = with_commas(vertices);
    constexpr Distance unreached = std::numeric_limits<Distance>::max();
    std::vector<Distance> distances(vertices, unreached);
    turn.time("queue", vertices, [&] {
      typename Library::template set<std::pair<Distance, int>> queue;
      queue.insert({distances[0] = 0, 0});
      answer order = 0;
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
      return order;
    });
    for (const Distance distance : distances) turn.note(distance);
  };
}

const registration pairs("everyday", [] {
  using pair = std::pair<int, int>;
  using triple = std::tuple<int, int, int>;
  everyday::add_life<pair>("pair-set", "pairs of int", points<pair>, 2);
  everyday::add_life<triple>("tuple-set", "tuples of three int", points<triple>, 2);
  everyday::add("dijkstra-int/queue", "vertices, int distances", shortest_paths<int>);
  everyday::add("dijkstra-long/queue", "vertices, int64_t distances", shortest_paths<std::int64_t>);
});

}  // namespace todolist::bench
