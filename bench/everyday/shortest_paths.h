// Dijkstra's algorithm on a random graph, with a set of (distance, vertex) as its queue.
#pragma once

#include <limits>

#include "bench/core/draws.h"

namespace todolist::bench {

template <class Distance>
class shortest_paths {
 public:
  static constexpr const char* rows = "queue";

  shortest_paths(std::size_t size, random_bits& random) : edges_(size / 4 * degree) {
    for (edge& one : edges_) {
      one = {static_cast<int>(random() % count()), static_cast<int>(1 + random() % 1000)};
    }
  }

  std::size_t count() const { return edges_.size() / degree; }

  // The time is for a vertex, and includes the walk of its edges.
  template <class Library>
  void play(recorder& turn) const {
    constexpr Distance unreached = std::numeric_limits<Distance>::max();
    std::vector<Distance> distances(count(), unreached);
    turn.time("queue", distances.size(), [&] {
      typename Library::template set<std::pair<Distance, int>> queue;
      queue.insert({distances[0] = 0, 0});
      answer order = 0;
      while (!queue.empty()) {
        const auto [distance, from] = *queue.begin();
        queue.erase(queue.begin());
        order = order * 3 + from;
        for (std::size_t i = 0; i < degree; ++i) {
          const auto [to, length] = edges_[from * degree + i];
          if (distance + length >= distances[to]) continue;
          if (distances[to] != unreached) queue.erase({distances[to], to});
          queue.insert({distances[to] = distance + length, to});
        }
      }
      return order;
    });
    for (const Distance distance : distances) turn.note(distance);
  }

 private:
  static constexpr std::size_t degree = 5;

  struct edge {
    int to;
    int length;
  };

  std::vector<edge> edges_;
};

}  // namespace todolist::bench
