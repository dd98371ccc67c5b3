// Programs that make, copy and destroy many empty or tiny containers.
#include <array>

#include "bench/core/game.h"

namespace todolist::bench {
namespace {

// Lists the different materials at the corners of each triangle of a mesh.
void short_lived_sets(std::size_t size, random_bits& random, recorder& turn) {
  const auto corner = [&] { return below(6, random); };
  const auto triangles =
      list_of(size / 2, [&] { return std::array{corner(), corner(), corner()}; });
  turn.time_each("run", triangles, [&](const auto& corners, answer& sum) {
    set<int> materials;
    for (const int material : corners) materials.insert(material);
    if (materials.count(0) != 0) return;
    for (const int material : materials) mix(sum, material);
  });
}

struct widget {
  map<std::string, std::string> attributes;
  map<int, int> handlers;
  set<int> classes;
};

// Builds pages of widgets, few of which have anything set, and draws a copy of each page.
void mostly_empty_members(std::size_t size, random_bits& random, recorder& turn) {
  constexpr std::size_t widgets_in_page = 200;
  const auto pages = list_of(1 + size / 5 / widgets_in_page, [&] {
    return list_of(widgets_in_page, [&] { return below(40, random); });
  });
  const std::string title = "title";
  turn.time_each("run", pages, [&](const std::vector<int>& kinds, answer& sum) {
    std::vector<widget> page;
    for (const int kind : kinds) {
      widget made;
      if (kind < 2) made.attributes[title] = "untitled";
      if (kind % 10 == 1) made.handlers[kind] = 1;
      if (kind % 16 == 2) made.classes.insert({kind, 7});
      page.push_back(std::move(made));
    }
    const std::vector<widget> snapshot = page;
    for (const widget& one : snapshot) {
      mix(sum, one.attributes.count(title) + one.classes.count(7));
      for (const auto& [event, handler] : one.handlers) mix(sum, event + handler);
    }
  });
}

// The subset construction, on random automata. These list where each letter may lead from a state.
void sets_as_keys(std::size_t size, random_bits& random, recorder& turn) {
  constexpr std::size_t states = 24;
  const auto targets = [&] {
    return list_of(1 + below(5, random) / 4, [&] { return below(states, random); });
  };
  const auto automata = list_of(1 + size / 20'000, [&] {
    return list_of(states, [&] { return std::array{targets(), targets(), targets()}; });
  });
  turn.time_each("run", automata, [&](const auto& moves, answer& sum) {
    std::vector<set<int>> subsets = {{0}};
    map<set<int>, int> numbers = {{subsets[0], 0}};
    for (std::size_t done = 0; done < subsets.size() && done < 500; ++done) {
      for (std::size_t letter = 0; letter < moves[0].size(); ++letter) {
        set<int> next;
        for (const int from : subsets[done]) {
          next.insert(moves[from][letter].begin(), moves[from][letter].end());
        }
        const auto [entry, is_new] = numbers.try_emplace(next, static_cast<int>(subsets.size()));
        mix(sum, entry->second);
        if (is_new) subsets.push_back(std::move(next));
      }
    }
  });
}

// Follows both branches of each test in a tree, with what is known of the variables on that path.
answer explore(const std::vector<int>& tested, std::size_t node, map<int, int> known) {
  if (node >= tested.size()) {
    answer sum = 0;
    for (const auto& [variable, value] : known) mix(sum, variable + value);
    return sum;
  }
  known[tested[node]] = 0;
  const answer otherwise = explore(tested, 2 * node + 1, known);
  known[tested[node]] = 1;
  return 3 * otherwise + explore(tested, 2 * node + 2, known);
}

void maps_by_value(std::size_t size, random_bits& random, recorder& turn) {
  constexpr std::size_t tests = 255;
  const auto trees = list_of(1 + size / 8 / tests,
                             [&] { return list_of(tests, [&] { return below(12, random); }); });
  turn.time_each("run", trees, [&](const std::vector<int>& tested, answer& sum) {
    mix(sum, explore(tested, 0, {}));
  });
}

// A proxy reads the headers of each request, edits them and writes them out.
void request_headers(std::size_t size, random_bits& random, recorder& turn) {
  const std::vector<std::string> names = {
      "host",   "user-agent",    "accept",         "accept-encoding", "accept-language",
      "cookie", "connection",    "content-length", "content-type",    "cache-control",
      "origin", "authorization", "if-none-match",  "referer",         "if-modified-since"};
  const std::vector<std::string> values = random_names(100, random);
  const auto requests = list_of(size / 25, [&] {
    return list_of(3 + below(10, random), [&] {
      return std::pair{below(names.size(), random), below(values.size(), random)};
    });
  });
  turn.time_each("run", requests, [&](const auto& lines, answer& sum) {
    map<std::string, std::string> headers;
    for (const auto& [name, value] : lines) headers[names[name]] = values[value];
    if (const auto host = headers.find("host"); host != headers.end()) sum += host->second.size();
    sum += headers.count("authorization");
    headers.erase("connection");
    headers.emplace("via", "proxy");
    for (const auto& [name, value] : headers) mix(sum, name.size() + value.size());
  });
}

// An interpreter enters and leaves blocks, declares variables, and looks them up from the inside.
void interpreter_scopes(std::size_t size, random_bits& random, recorder& turn) {
  const std::vector<std::string> names = random_names(60, random);
  const auto code = list_of(
      size / 3, [&] { return std::pair{below(10, random), skewed_below(names.size(), random)}; });
  turn.time("run", code.size(), [&](answer& sum) {
    std::vector<map<std::string, int>> scopes(1);
    for (const std::string& name : names) scopes[0][name] = 0;
    for (const auto& [operation, operand] : code) {
      const std::string& name = names[operand];
      if (operation == 0) {
        if (scopes.size() < 8) scopes.emplace_back();
      } else if (operation == 1) {
        if (scopes.size() > 1) scopes.pop_back();
      } else if (operation < 4) {
        scopes.back()[name] = operand;
      } else {
        for (auto scope = scopes.rbegin(); scope != scopes.rend(); ++scope) {
          const auto variable = scope->find(name);
          if (variable == scope->end()) continue;
          mix(sum, ++variable->second);
          break;
        }
      }
    }
  });
}

const registration short_lives("programs", [] {
  enter_program("short-sets", "Short-lived sets of up to three keys", short_lived_sets);
  enter_program("empty-members", "Objects with mostly empty maps as members", mostly_empty_members);
  enter_program("set-keys", "Small sets as the keys of a map", sets_as_keys);
  enter_program("by-value", "Small maps passed by value", maps_by_value);
  enter_program("headers", "Small maps of strings", request_headers);
  enter_program("scopes", "An interpreter's scopes", interpreter_scopes);
});

}  // namespace
}  // namespace todolist::bench
