// Carries out each verb on a real map.
#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <iterator>
#include <memory>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "harness/faults/faults.h"
#include "harness/faults/heap_allocator.h"
#include "harness/faults/tracked.h"
#include "harness/map/map_subject.h"
#include "src/tests/support/contents.h"
#include "todolist/epsilon.h"
#include "todolist/internal/container/container.h"
#include "todolist/sorted_unique.h"

namespace todolist::invariants {

template <class Map>
class subject_of : public map_subject {
  using element = typename Map::key_type;
  using entry = typename Map::value_type;
  using position = typename Map::const_iterator;

 public:
  explicit subject_of(double eps)
      : main_(epsilon(eps), typename Map::allocator_type(memory_)), spare_(main_) {}

  map_answer apply(const map_operation& operation) override {
    const auto key = static_cast<element>(operation.key);
    auto value = static_cast<element>(operation.amount);
    using enum map_verb;
    switch (operation.verb) {
      case emplace:
        return answer(main_.emplace(operation.key, operation.amount));
      case insert_copy:
        return answer(main_.insert(static_cast<const entry&>(entry(key, value))));
      case insert_move:
        return answer(main_.insert(entry(key, value)));
      case insert_hint:
        return answer(main_.insert(main_.begin(), entry(key, value)));
      case try_emplace:
        return answer(main_.try_emplace(key, std::move(value)));
      case insert_or_assign:
        return answer(main_.insert_or_assign(key, value));
      case subscript:
        return assign(main_[key], value);
      case insert_node:
        return insert_held(key);
      case erase_key:
        return {static_cast<int>(main_.erase(key))};
      case erase_at: {
        const position at = main_.lower_bound(key);
        return answer(at == main_.end() ? at : main_.erase(at));
      }
      case extract_key:
        return hold(main_.extract(key));
      case extract_at: {
        const position at = main_.lower_bound(key);
        return hold(at == main_.end() ? typename Map::node_type() : main_.extract(at));
      }
      case find:
        return answer(main_.find(key));
      case const_find:
        return answer(std::as_const(main_).find(key));
      case contains:
        return {main_.contains(key)};
      case at:
        return value_at(key);
      case equal_range: {
        const auto [first, last] = main_.equal_range(key);
        return {answer(first)[0], answer(last)[0], static_cast<int>(main_.count(key))};
      }
      case step_back: {
        const position after = main_.upper_bound(key);
        return answer(after == main_.begin() ? main_.cend() : std::prev(after));
      }
      default:
        return apply_to_many(operation);
    }
  }

  map_contents contents() const override {
    map_contents result{tests::entries(main_), tests::entries(spare_), std::nullopt};
    if (held_) result.held = tests::key_of(held_.mapped());
    return result;
  }

  lists_of<int> main_lists() const override { return tests::lists(main_); }
  lists_of<int> spare_lists() const override { return tests::lists(spare_); }

  const char* bookkeeping_fault() const override {
    std::size_t steps = 0;
    for (position at = main_.end(), first = main_.begin(); at != first; --at) ++steps;
    if (steps != main_.size()) return "the walk back from end() does not take size() steps";
    const std::size_t count = main_.size() + spare_.size() + (held_ ? 1 : 0);
    if (count == 0 && memory_.live_bytes() != 0) return "empty maps hold memory";
    const int expected = std::is_same_v<element, tests::tracked> ? 2 * static_cast<int>(count) : 0;
    return tests::tracked::alive == expected ? nullptr : "the wrong number of elements is alive";
  }

 private:
  map_answer apply_to_many(const map_operation& operation) {
    switch (operation.verb) {
      case map_verb::insert_range: {
        tests::int_pairs run;
        for (const int key : operation.run()) run.emplace_back(key, operation.amount);
        main_.insert(run.begin(), run.end());
        break;
      }
      case map_verb::erase_range: {
        const position first = main_.lower_bound(static_cast<element>(operation.key));
        const auto bound = static_cast<element>(operation.key + operation.amount);
        return answer(main_.erase(first, main_.lower_bound(bound)));
      }
      case map_verb::erase_if: {
        const auto doomed = [&](const entry& e) { return operation.dooms(tests::key_of(e)); };
        return {static_cast<int>(todolist::erase_if(main_, doomed))};
      }
      case map_verb::merge:
        main_.merge(spare_);
        break;
      case map_verb::swap:
        swap(main_, spare_);
        break;
      case map_verb::copy:
        spare_ = main_;
        break;
      case map_verb::sorted_copy:
        spare_ = Map(sorted_unique, main_.begin(), main_.end(), main_.get_epsilon(),
                     main_.get_allocator());
        break;
      case map_verb::move:
        main_ = std::move(spare_);
        break;
      default:
        main_.clear();
    }
    return {};
  }

  map_answer answer(const position& at) const {
    if (at == main_.end()) return {absent, absent};
    return {tests::key_of(at->first), tests::key_of(at->second)};
  }
  map_answer answer(const std::pair<typename Map::iterator, bool>& result) const {
    map_answer numbers = answer(result.first);
    numbers.push_back(result.second);
    return numbers;
  }

  static map_answer assign(element& target, const element& value) {
    const int old = tests::key_of(target);
    target = value;
    return {old};
  }

  map_answer value_at(const element& key) {
    try {
      return {tests::key_of(main_.at(key))};
    } catch (const std::out_of_range&) {
      return {absent};
    }
  }

  map_answer hold(typename Map::node_type node) {
    held_ = std::move(node);
    return {held_ ? tests::key_of(held_.key()) : absent};
  }

  map_answer insert_held(const element& key) {
    if (held_) held_.key() = key;
    auto result = main_.insert(std::move(held_));
    held_ = std::move(result.node);
    return answer(std::pair(result.position, result.inserted));
  }

  tests::heap memory_;
  Map main_;
  Map spare_;
  typename Map::node_type held_;
};

template <template <class...> class Map>
using map_of_ints = Map<int, int, std::less<int>, tests::heap_allocator<std::pair<const int, int>>>;

template <template <class...> class Map>
using map_of_tracked = Map<tests::tracked, tests::tracked, tests::fallible_less,
                           tests::heap_allocator<std::pair<const tests::tracked, tests::tracked>>>;

template <class Map>
map_variant variant_of(const char* name, kind structure) {
  return {name, structure, [](double eps) -> std::unique_ptr<map_subject> {
            return std::unique_ptr<map_subject>(new subject_of<Map>(eps));
          }};
}

}  // namespace todolist::invariants
