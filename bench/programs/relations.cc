// Programs that keep a set for each vertex, block or word, and combine them.
#include <iterator>

#include "bench/core/game.h"

namespace todolist::bench {
namespace {

// Builds a graph with a few hubs, counts its triangles, and removes every third vertex.
void graph_adjacency(std::size_t size, random_bits& random, recorder& turn) {
  const std::size_t vertices = size / 70;
  const auto edges = list_of(5 * vertices, [&] {
    return std::pair{below(vertices, random), skewed_below(vertices, random)};
  });
  turn.time("run", edges.size(), [&](answer& sum) {
    std::vector<set<int>> neighbours(vertices);
    for (const auto& [from, to] : edges) {
      if (from != to && neighbours[from].insert(to).second) neighbours[to].insert(from);
    }
    for (const auto& [from, to] : edges) {
      for (const int third : neighbours[from]) sum += neighbours[to].count(third);
    }
    for (std::size_t gone = 0; gone < vertices; gone += 3) {
      for (const int other : neighbours[gone]) neighbours[other].erase(static_cast<int>(gone));
      neighbours[gone].clear();
    }
    for (const set<int>& around : neighbours) mix(sum, around.size());
  });
}

struct basic_block {
  std::vector<int> reads;
  std::vector<int> writes;
  std::size_t jumps_to = 0;
};

// A compiler finds the live variables of each function.
void dataflow_sets(std::size_t size, random_bits& random, recorder& turn) {
  const auto functions = list_of(1 + size / 5000, [&] {
    const std::size_t blocks = 4 + below(60, random);
    const auto variable = [&] { return below(blocks, random); };
    return list_of(blocks, [&] {
      return basic_block{list_of(2, variable), list_of(3, variable), random() % blocks};
    });
  });
  turn.time_each("run", functions, [&](const std::vector<basic_block>& blocks, answer& sum) {
    std::vector<set<int>> live_in(blocks.size() + 1);
    for (bool changed = true; changed;) {
      changed = false;
      for (std::size_t i = blocks.size(); i-- > 0;) {
        set<int> live = live_in[i + 1];
        const set<int>& after_jump = live_in[blocks[i].jumps_to];
        live.insert(after_jump.begin(), after_jump.end());
        for (const int variable : blocks[i].writes) live.erase(variable);
        live.insert(blocks[i].reads.begin(), blocks[i].reads.end());
        if (live == live_in[i]) continue;
        live_in[i] = std::move(live);
        changed = true;
      }
    }
    for (const set<int>& live : live_in) {
      for (const int variable : live) mix(sum, variable);
    }
  });
}

// Indexes documents by their words, and finds those that have both words of a query.
void inverted_index(std::size_t size, random_bits& random, recorder& turn) {
  const std::vector<std::string> words = random_names(5000, random);
  const auto any_word = [&] { return skewed_below(words.size(), random); };
  const auto documents = list_of(1 + size / 600, [&] { return list_of(50, any_word); });
  const auto queries = list_of(size / 200, [&] { return std::pair{any_word(), any_word()}; });
  turn.time("run", documents.size(), [&](answer& sum) {
    map<std::string, set<int>> index;
    for (std::size_t id = 0; id < documents.size(); ++id) {
      for (const int word : documents[id]) index[words[word]].insert(static_cast<int>(id));
    }
    for (const auto& [one, other] : queries) {
      const auto first = index.find(words[one]);
      const auto second = index.find(words[other]);
      if (first == index.end() || second == index.end()) continue;
      set<int> both;
      std::set_intersection(first->second.begin(), first->second.end(), second->second.begin(),
                            second->second.end(), std::inserter(both, both.end()));
      for (const int id : both) mix(sum, id);
    }
    sum += index.size();
  });
}

const registration relations("programs", [] {
  enter_program("adjacency", "A graph's sets of neighbours", graph_adjacency);
  enter_program("dataflow", "Sets in a dataflow analysis", dataflow_sets);
  enter_program("index", "An index from words to sets of documents", inverted_index);
});

}  // namespace
}  // namespace todolist::bench
