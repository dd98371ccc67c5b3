// A dozen everyday map and set types, each with about eight calls. It is compiled and never run.
#include <compare>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "core/chosen_containers.h"

enum class colour : std::uint8_t { red, green, blue };

struct node {
  int weight;
};

struct point {
  int x;
  int y;
  auto operator<=>(const point&) const = default;
};

struct symbol {
  std::string name;
  int scope;
  bool operator<(const symbol& other) const {
    return scope != other.scope ? scope < other.scope : name < other.name;
  }
};

struct account {
  std::string owner;
  std::vector<int> payments;
  double balance = 0;
};

std::size_t set_of_ints(const std::vector<int>& keys, int probe) {
  set<int> seen(keys.begin(), keys.end());
  seen.insert(probe + 1);
  seen.erase(probe - 1);
  std::size_t sum = seen.count(probe);
  if (const auto next = seen.lower_bound(probe); next != seen.end()) seen.erase(next);
  for (const int key : seen) sum += key;
  return sum + seen.size();
}

std::size_t ints_to_ints(const std::vector<int>& keys, int probe) {
  map<int, int> counts;
  for (const int key : keys) ++counts[key];
  counts.insert({probe, 0});
  counts.erase(probe + 1);
  const map<int, int> before = counts;
  if (const auto found = counts.find(probe - 1); found != counts.end()) found->second = 0;
  std::size_t sum = before.at(probe);
  for (const auto& [key, count] : counts) sum += key + count;
  return sum;
}

std::size_t ids_to_strings(const std::vector<std::string>& names, std::uint64_t probe) {
  map<std::uint64_t, std::string> by_id;
  for (const std::string& name : names) by_id.emplace(probe * name.size(), name);
  by_id[probe] = "probe";
  by_id.insert_or_assign(probe + 1, "next");
  by_id.erase(probe + 2);
  std::size_t sum = by_id.contains(probe + 3);
  for (auto it = by_id.upper_bound(probe); it != by_id.end(); ++it) sum += it->second.size();
  return sum;
}

std::size_t set_of_strings(const std::vector<std::string>& words, const std::string& probe) {
  set<std::string> known;
  for (const std::string& word : words) known.insert(word);
  known.insert("the");
  known.erase(probe);
  std::size_t sum = known.count("and");
  if (const auto next = known.lower_bound(probe); next != known.end()) sum += next->size();
  for (const std::string& word : known) sum += word.size();
  return sum + known.size();
}

std::size_t strings_to_ints(const std::vector<std::string>& words, const std::string& probe) {
  map<std::string, int> counts;
  for (const std::string& word : words) ++counts[word];
  counts.try_emplace(probe, 1);
  std::size_t sum = counts.at(probe);
  if (const auto found = counts.find("the"); found != counts.end()) counts.erase(found);
  for (const auto& [word, count] : counts) sum += word.size() * count;
  return sum + counts.size();
}

std::size_t strings_to_strings(const std::string& name, const std::string& value) {
  const map<std::string, std::string> defaults = {{"host", "localhost"}, {"port", "80"}};
  map<std::string, std::string> settings = defaults;
  settings[name] = value;
  settings.erase("proxy");
  std::size_t sum = settings == defaults;
  if (const auto found = settings.find(value); found != settings.end()) sum += found->second.size();
  for (const auto& [key, text] : settings) sum += key.size() + text.size();
  return sum;
}

std::size_t set_of_pointers(const std::vector<node*>& nodes, node* probe) {
  set<node*> visited;
  std::size_t sum = 0;
  for (node* one : nodes) sum += visited.insert(one).second;
  sum += visited.contains(probe);
  visited.erase(probe);
  set<node*> earlier;
  earlier.swap(visited);
  for (const node* one : earlier) sum += one->weight;
  return sum + visited.empty();
}

std::size_t pointers_to_owned(const std::vector<const node*>& nodes, const node* probe) {
  map<const node*, std::unique_ptr<node>> clones;
  for (const node* one : nodes) clones.emplace(one, std::make_unique<node>(*one));
  clones[probe] = std::make_unique<node>();
  clones.erase(nodes.front());
  const auto kept = std::move(clones);
  std::size_t sum = kept.size();
  if (const auto found = kept.find(nodes.back()); found != kept.end()) sum += found->second->weight;
  for (const auto& [original, clone] : kept) sum += original->weight - clone->weight;
  return sum;
}

std::size_t enums_to_vectors(const std::vector<colour>& colours, colour probe) {
  map<colour, std::vector<int>> places;
  int place = 0;
  for (const colour one : colours) places[one].push_back(place++);
  places.try_emplace(probe);
  std::size_t sum = places.at(probe).size() + places.count(colour::red);
  places.erase(colour::green);
  for (const auto& [one, list] : places) sum += list.size();
  places.clear();
  return sum + places.size();
}

std::size_t set_of_pairs(const std::vector<int>& costs, int probe) {
  set<std::pair<int, int>> queue;
  int vertex = 0;
  for (const int cost : costs) queue.emplace(cost, vertex++);
  queue.erase({probe, 0});
  queue.insert({probe, vertex});
  std::size_t sum = queue.rbegin()->first;
  while (!queue.empty()) {
    sum = 3 * sum + queue.begin()->second;
    queue.erase(queue.begin());
  }
  return sum;
}

std::size_t set_of_structs(const std::vector<point>& points, point low, point high) {
  set<point> cells;
  cells.insert(points.begin(), points.end());
  cells.insert(low);
  std::size_t sum = cells.find(high) != cells.end();
  cells.erase(cells.lower_bound(low), cells.upper_bound(high));
  for (const point& cell : cells) sum += cell.x + cell.y;
  return sum + cells.size();
}

std::size_t structs_to_structs(const std::vector<symbol>& symbols, const symbol& probe) {
  map<symbol, account> accounts;
  for (const symbol& one : symbols) accounts[one].payments.push_back(one.scope);
  accounts.emplace(probe, account{probe.name, {}, 1});
  std::size_t sum = accounts.count(symbols.front());
  if (const auto found = accounts.find(symbols.back()); found != accounts.end()) {
    sum += found->second.owner.size();
  }
  for (auto it = accounts.begin(); it != accounts.end();) {
    it = it->second.balance == 0 ? accounts.erase(it) : ++it;
  }
  return sum + accounts.size();
}
