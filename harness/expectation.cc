// Each call as the requests that it amounts to.
#include "harness/expectation.h"

#include <iterator>
#include <utility>

namespace todolist::harness {

result expectation::apply(const operation& asked) {
  const auto [what, key, amount, fault] = asked;
  auto& elements = main.elements;
  using enum call;
  switch (what) {
    case emplace:
    case insert_copy:
    case insert_move:
    case try_emplace:
      return insert(key, amount);
    case insert_hint:
    case insert_right_hint:
    case insert_near_hint:
    case insert_end_hint:
    case insert_stale_hint:
      return {key, insert(key, amount).value};
    case insert_or_assign: {
      const std::size_t inserted = insert(key, amount).count;
      assign(key, amount);
      return result_at(elements.find(key), inserted != 0);
    }
    case subscript:
      insert(key, 0);
      return assign(key, amount);
    case insert_node:
    case insert_node_hint:
      return this->insert_node(key);
    case erase_key: {
      const auto doomed = elements.find(key);
      if (doomed == elements.end()) return {};
      erase(main, doomed);
      return {.count = 1};
    }
    case erase_at: {
      const auto doomed = elements.lower_bound(key);
      return result_at(doomed == elements.end() ? doomed : erase(main, doomed));
    }
    case extract_key:
      return extract(elements.find(key));
    case extract_at:
      return extract(elements.lower_bound(key));
    case find:
    case at:
      return result_at(access(key));
    case const_find:
      return result_at(elements.find(key));
    case contains:
      return {.count = access(key) != elements.end()};
    case lower_bound:
      return result_at(elements.lower_bound(key));
    case equal_range: {
      const auto [first, last] = elements.equal_range(key);
      result range = result_at(first, first != last);
      range.last = result_at(last).key;
      return range;
    }
    case step_back: {
      const auto after = elements.upper_bound(key);
      return result_at(after == elements.begin() ? elements.end() : std::prev(after));
    }
    default:
      if (!replaces_main(what) && what != copy && what != sorted_copy) {
        return apply_to_many(asked, std::nullopt);
      }
      apply_to_whole(asked);
      return {};
  }
}

void expectation::apply_until(const operation& asked, std::size_t size) {
  if (asked.what == call::move_abroad && size == 0) main = empty();
  apply_to_many(asked, size);
  ++changes;
}

result expectation::apply_to_many(const operation& asked, std::optional<std::size_t> final_size) {
  auto& elements = main.elements;
  const std::size_t old_size = elements.size();
  const auto going_on = [&] { return elements.size() != final_size; };
  auto at = elements.lower_bound(asked.key);
  switch (asked.what) {
    case call::erase_range:
    case call::erase_if: {
      const bool is_range = asked.what == call::erase_range;
      while (going_on() && at != elements.end()) {
        if (is_range && at->first >= asked.key + asked.amount) break;
        at = is_range || asked.dooms(at->first) ? erase(main, at) : std::next(at);
      }
      if (elements.empty()) main.route.reset();  // It may have been cleared instead.
      return is_range ? result_at(at) : result{.count = old_size - elements.size()};
    }
    case call::insert_range:
    case call::inserter:
    case call::insert_mixed:
      for (const auto& [key, value] : asked.run()) {
        if (going_on()) insert(key, value);
      }
      break;
    case call::merge:
      for (at = spare.elements.begin(); going_on() && at != spare.elements.end();) {
        at = insert(at->first, at->second).count != 0 ? erase(spare, at) : std::next(at);
      }
      break;
    default:
      return {};
  }
  // The size does not tell how many keys that were present had been accessed.
  if (final_size && structure_ == kind::working) forget_the_past(main);
  return {};
}

void expectation::apply_to_whole(const operation& asked) {
  ++changes;
  switch (asked.what) {
    case call::swap:
      std::swap(main, spare);
      break;
    case call::copy:
    case call::sorted_copy:
      spare = copy_of(main);
      if (asked.what == call::sorted_copy) forget_the_past(spare);
      break;
    case call::move:
      main = std::exchange(spare, empty());
      break;
    case call::construct_copy:
    case call::move_abroad:
      main = copy_of(main);
      break;
    default:
      main = empty();
      for (const auto& [key, value] : asked.run()) insert(key, value);
      if (asked.what == call::construct_unique) forget_the_past(main);
  }
}

std::size_t expectation::ticket_of_lower_bound(trace_key key) const {
  const auto at = main.elements.lower_bound(key);
  return at == main.elements.end() ? 0 : at->second.ticket;
}

result expectation::result_at(position at, bool flag) const {
  if (at == main.elements.end()) return {};
  return {at->first, at->second.value, flag};
}

result expectation::insert(trace_key key, int value) {
  ++serial_;
  return insert(key, element{has_values_ ? value : 0, serial_, serial_});
}

result expectation::insert(trace_key key, const element& arriving) {
  const auto [at, inserted] = main.elements.try_emplace(key, arriving);
  if (inserted || structure_ == kind::working) send(main, request::insert(key));
  return result_at(at, inserted);
}

result expectation::insert_node(trace_key key) {
  if (!node) return {};
  node->ticket = ++serial_;
  const result returned = insert(key, *node);
  if (returned.count != 0) node.reset();
  return returned;
}

// Returns the old value.
result expectation::assign(trace_key key, int value) {
  ++changes;
  return {key, std::exchange(main.elements.at(key).value, has_values_ ? value : 0)};
}

expectation::position expectation::access(trace_key key) {
  const auto at = main.elements.find(key);
  if (at != main.elements.end() && structure_ == kind::working) send(main, request::find(key));
  return at;
}

expectation::position expectation::erase(side& from, position at) {
  send(from, request::erase(at->first));
  return from.elements.erase(at);
}

result expectation::extract(position at) {
  const result returned = result_at(at);
  node.reset();
  if (at != main.elements.end()) {
    node = at->second;
    erase(main, at);
  }
  return returned;
}

void expectation::send(side& to, const request& asked) {
  ++changes;
  to.set.apply(asked);
  if (to.route) to.route->push_back(asked);
}

expectation::side expectation::copy_of(const side& original) {
  side copy = original;
  for (auto& [key, one] : copy.elements) one.identity = one.ticket = ++serial_;
  return copy;
}

void expectation::forget_the_past(side& of) {
  of.set.forget_accesses();
  of.route.reset();
}

}  // namespace todolist::harness
