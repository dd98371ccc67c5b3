// Each verb on std::map, with the accesses that it makes on a working map.
#include "harness/map/expected_maps.h"

#include <iterator>
#include <utility>

namespace todolist::invariants {

map_answer expected_maps::apply(const map_operation& operation) {
  const auto [verb, key, amount, fault] = operation;
  auto& entries = main_.entries;
  using enum map_verb;
  switch (verb) {
    case emplace:
    case insert_copy:
    case insert_move:
    case try_emplace:
      return insert(key, amount);
    case insert_hint:
      return {key, insert(key, amount)[1]};
    case insert_or_assign: {
      const int inserted = insert(key, amount)[2];
      return {key, entries[key] = amount, inserted};
    }
    case subscript:
      insert(key, 0);
      return {std::exchange(entries[key], amount)};
    case insert_node: {
      if (!held_) return {absent, absent, 0};
      map_answer result = insert(key, *held_);
      if (result[2] != 0) held_.reset();
      return result;
    }
    case erase_key:
      return {static_cast<int>(entries.erase(key))};
    case erase_at: {
      const auto doomed = entries.lower_bound(key);
      return answer(doomed == entries.end() ? doomed : entries.erase(doomed));
    }
    case extract_key:
      return hold(entries.find(key));
    case extract_at:
      return hold(entries.lower_bound(key));
    case find:
      return answer(access(key));
    case const_find:
      return answer(entries.find(key));
    case contains:
      return {access(key) != entries.end()};
    case at:
      return {answer(access(key))[1]};
    case equal_range: {
      const auto [first, last] = entries.equal_range(key);
      return {answer(first)[0], answer(last)[0], first != last};
    }
    case step_back: {
      const auto after = entries.upper_bound(key);
      return answer(after == entries.begin() ? entries.end() : std::prev(after));
    }
    case swap:
      std::swap(main_, spare_);
      return {};
    case copy:
      spare_ = main_;
      return {};
    case sorted_copy:
      spare_ = {.entries = entries, .history = {}};
      return {};
    case move:
      main_ = std::exchange(spare_, {});
      return {};
    case clear:
      main_ = {};
      return {};
    default:
      return apply_to_many(operation, std::nullopt);
  }
}

void expected_maps::apply_until(const map_operation& operation, std::size_t size) {
  apply_to_many(operation, size);
  // The size does not tell how many present keys these had accessed. Forgetting asks no more of
  // Property 5 than the truth would.
  if (operation.verb == map_verb::insert_range || operation.verb == map_verb::merge) {
    main_.history = {};
  }
}

map_answer expected_maps::apply_to_many(const map_operation& operation,
                                        std::optional<std::size_t> final_size) {
  auto& entries = main_.entries;
  const auto going_on = [&] { return entries.size() != final_size; };
  auto at = entries.lower_bound(operation.key);
  switch (operation.verb) {
    case map_verb::insert_range:
      for (const int key : operation.run()) {
        if (going_on()) insert(key, operation.amount);
      }
      return {};
    case map_verb::erase_range:
      while (going_on() && at != entries.end() && at->first < operation.key + operation.amount) {
        at = entries.erase(at);
      }
      return answer(at);
    case map_verb::erase_if: {
      const std::size_t old_size = entries.size();
      while (going_on() && at != entries.end()) {
        at = operation.dooms(at->first) ? entries.erase(at) : std::next(at);
      }
      return {static_cast<int>(old_size - entries.size())};
    }
    case map_verb::merge:
      for (at = spare_.entries.begin(); going_on() && at != spare_.entries.end();) {
        at = insert(at->first, at->second)[2] != 0 ? spare_.entries.erase(at) : std::next(at);
      }
      return {};
    default:
      return {};
  }
}

map_contents expected_maps::contents() const {
  return {{main_.entries.begin(), main_.entries.end()},
          {spare_.entries.begin(), spare_.entries.end()},
          held_};
}

map_answer expected_maps::answer(position at) const {
  if (at == main_.entries.end()) return {absent, absent};
  return {at->first, at->second};
}

map_answer expected_maps::insert(int key, int value) {
  const auto [at, inserted] = main_.entries.emplace(key, value);
  main_.history.record(key);
  return {key, at->second, inserted};
}

expected_maps::position expected_maps::access(int key) {
  const auto at = main_.entries.find(key);
  if (at != main_.entries.end()) main_.history.record(key);
  return at;
}

map_answer expected_maps::hold(position at) {
  held_.reset();
  if (at == main_.entries.end()) return {absent};
  const auto node = main_.entries.extract(at);
  held_ = node.mapped();
  return {node.key()};
}

}  // namespace todolist::invariants
